//! The statements of input and output.

use super::{Parsed, Parser};
use crate::statement::{Action, Destination, Expr, Mode, Origin, PrintItem, Spacing, Style};
use basic_engine::data::Datum;
use basic_engine::syntax::{ExprKind, Reader};

impl Parser<'_> {
    pub(super) fn print(&mut self) -> Parsed<Action> {
        let destination = self.destination()?;
        let mut items = Vec::new();
        while !self.at_end_of_action() {
            items.push(match self.spacing() {
                Some(spacing) => PrintItem::Space(spacing),
                None if matches!(items.last(), None | Some(PrintItem::Space(_))) => self.print_item()?,
                None => return Err(self.expected("`,`, `;` or `:`")),
            });
        }
        if !matches!(items.last(), Some(PrintItem::Space(_))) {
            items.push(PrintItem::Space(Spacing::NewLine));
        }
        // A picture does all the spacing.
        items.retain(|item| destination.picture.is_none() || !matches!(item, PrintItem::Space(_)));
        Ok(Action::Print(destination, items))
    }

    fn print_item(&mut self) -> Parsed<PrintItem> {
        if !self.scanner.eat("TAB(") {
            return self.expression().map(PrintItem::Value);
        }
        let (column, file) = (self.expression()?, self.after(&[","], Parser::expression)?);
        self.expect(")").map(|()| PrintItem::Tab { column, file })
    }

    pub(super) fn spacing(&mut self) -> Option<Spacing> {
        self.choose(&[(",", Spacing::Normal), (";", Spacing::Packed), (":", Spacing::Joined)])
    }

    pub(super) fn require_on(&self) -> Parsed<()> {
        if self.scanner.sees("ON") { Ok(()) } else { Err(self.expected("ON and a file number")) }
    }

    pub(super) fn destination(&mut self) -> Parsed<Destination> {
        let file = self.after(&["ON"], Parser::expression)?;
        let style = self.choose(&[("INIMAGE", Style::Image), ("INFORM", Style::Form)]);
        let picture = style.map(|style| self.expression().map(|text| (style, text))).transpose()?;
        if (file.is_some() || picture.is_some()) && !self.at_end_of_action() {
            self.expect(":")?;
        }
        Ok(Destination { file, picture })
    }

    pub(super) fn origin(&mut self) -> Parsed<Origin> {
        let Some(file) = self.after(&["FROM"], Parser::expression)? else { return Ok(Origin::Terminal) };
        self.expect(":").map(|()| Origin::File(file))
    }

    /// Any unquoted item counts as numeric here: whether it may be a string depends on the variable that takes it.
    pub(super) fn datum(&mut self) -> Parsed<Datum> {
        if let Some(text) = self.string()? {
            return Ok(Datum { text: text.into(), numeric: false });
        }
        match self.scanner.take_while(|next| !matches!(next, ',' | '!')).0.trim_end() {
            "" => Err(self.expected("a number or a string")),
            text => Ok(Datum { text: text.replace('\n', "").into(), numeric: true }),
        }
    }

    pub(super) fn open(&mut self) -> Parsed<Action> {
        let start = self.scanner.next_span();
        let name = match self.file_name()? {
            Some(name) => Expr { kind: ExprKind::Text(format!("/{name}/")), span: self.scanner.span_from(start) },
            None => self.expression()?,
        };
        let before_number =
            self.choose(&[(",", ","), ("FOR", "AS FILE")]).ok_or_else(|| self.expected("`,` or FOR"))?;
        let binary = self.choose(&[("SYMBOLIC", false), ("BINARY", true)]);
        let output =
            self.choose(&[("INPUT", false), ("OUTPUT", true)]).ok_or_else(|| self.expected("INPUT or OUTPUT"))?;
        self.expect(before_number)?;
        Ok(Action::Open { name, mode: Mode { output, binary }, number: self.expression()? })
    }
}
