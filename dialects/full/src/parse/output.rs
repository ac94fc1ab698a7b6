//! PRINT, WRITE and REWRITE, with their MAT forms (10.3 to 10.5, 11.3, 11.5).

use super::blocks::Role;
use super::files::Controls;
use super::names::Entity;
use super::{Parsed, Parser};
use crate::tree::{Output, OutputItem, OutputVerb, Statement};
use basic_engine::Diagnostic;
use basic_engine::syntax::{PrintItem, Reader};

impl Parser<'_> {
    pub(super) fn image_line(&mut self) -> Parsed<Statement> {
        self.note_line(Role::Image);
        let format = self.scanner.rest().strip_prefix(':').ok_or_else(|| self.expected("`:`"))?;
        self.scanner.take_while(|_| true);
        Ok(Statement::Image(format.into()))
    }

    pub(super) fn output(&mut self, verb: OutputVerb, of_arrays: bool) -> Parsed<Statement> {
        let is_print = verb == OutputVerb::Print;
        let channel = (!is_print || self.scanner.sees("#")).then(|| self.channel()).transpose()?;
        let has_channel = channel.is_some();
        if has_channel && verb != OutputVerb::Rewrite {
            self.clause = "11.3.2";
        }
        let mut output =
            Output { verb, access: self.plain_access(channel), image: None, items: Vec::new(), ends_line: true };
        let takes = Controls { if_there: verb != OutputVerb::Rewrite, enhanced: !is_print, template: !is_print };
        while has_channel && self.eat(",") {
            if is_print && self.eat("USING") {
                let image = self.line_or_string(Role::Image)?;
                self.once(&mut output.image, image)?;
            } else if !self.control(&mut output.access, takes)? {
                return Err(self.expected("a control that this statement takes"));
            }
        }
        if !has_channel && self.sees_using() {
            self.word();
            self.clause = "10.4.2";
            output.image = Some(self.line_or_string(Role::Image)?);
        }
        if has_channel || output.image.is_some() {
            if is_print && !of_arrays && self.at_statement_end() {
                return Ok(Statement::Output(Box::new(output)));
            }
            self.expect(":")?;
        }
        match (is_print && output.image.is_none(), of_arrays) {
            (true, false) => self.print_list(&mut output)?,
            (true, true) => self.array_print_list(&mut output)?,
            (false, _) => {
                let items = self.list(|parser| if of_arrays { parser.array_item() } else { parser.value_item() })?;
                for item in items {
                    // On a display file, the commas of WRITE are those of PRINT.
                    let is_spaced = !is_print && !of_arrays && !output.items.is_empty();
                    output
                        .items
                        .extend(is_spaced.then_some(OutputItem::Layout(PrintItem::NextZone)).into_iter().chain([item]));
                }
                output.ends_line = !(is_print && self.eat(";"));
            }
        }
        Ok(Statement::Output(Box::new(output)))
    }

    /// USING may also be the name of a variable, an array or a function.
    fn sees_using(&self) -> bool {
        let (word, after) = self.look_at_word();
        let starts_image = match after.peek() {
            Some('(') => !matches!(self.find("USING"), Some(Entity::Array(..) | Entity::Function(_))),
            next => next.is_some_and(|next| next.is_ascii_alphanumeric() || next == '"') && !after.sees("ELSE"),
        };
        word == "USING" && starts_image
    }

    fn value_item(&mut self) -> Parsed<OutputItem> {
        let value = self.expression()?;
        let (value, sizing) = self.as_printed(value);
        Ok(OutputItem::Value(value, sizing))
    }

    fn array_item(&mut self) -> Parsed<OutputItem> {
        let (array, before) = (self.array()?, self.scanner);
        let packed = before.sees(";");
        Ok(OutputItem::Array { array: array.array, storage: array.storage, packed })
    }

    fn print_list(&mut self, output: &mut Output) -> Parsed {
        let mut follows_item = false;
        while !self.at_statement_end() {
            let separator = self.try_choice(&[(",", true), (";", false)]);
            let (word, after) = self.look_at_word();
            match separator {
                Some(is_comma) => output.items.extend(is_comma.then_some(OutputItem::Layout(PrintItem::NextZone))),
                None if follows_item => return Err(self.expected("`;` or `,`")),
                None if word == "TAB" && after.sees("(") && !self.is_taken("TAB") => {
                    self.unit.names.insert(word, Entity::Supplied);
                    self.scanner = after;
                    let Ok([column]) = <[_; 1]>::try_from(self.parenthesized(Self::numeric)?) else {
                        return Err(Diagnostic::new(self.span, "10.3.2", "TAB takes one number"));
                    };
                    output.items.push(OutputItem::Layout(PrintItem::Tab(column)));
                }
                None => output.items.push(self.value_item()?),
            }
            follows_item = separator.is_none();
            output.ends_line = follows_item;
        }
        Ok(())
    }

    fn array_print_list(&mut self, output: &mut Output) -> Parsed {
        loop {
            output.items.push(self.array_item()?);
            if !(self.eat(",") || self.eat(";")) || self.at_statement_end() {
                return Ok(());
            }
        }
    }
}
