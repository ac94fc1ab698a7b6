//! Channels, the statements on a whole file (11.1), and the controls of record operations (11.2).

use super::blocks::Role;
use super::{Parsed, Parser};
use crate::files::{Attribute, Query, Search, Template, Worded};
use crate::modules::{INTERNAL_FILES, NATIVE_FILES};
use crate::tree::{Access, Expr, Form, Recovery, Statement, Type};
use basic_engine::Diagnostic;
use basic_engine::syntax::{ExprKind, Reader};
use std::rc::Rc;

const CORE_SETTERS: [(&str, Search); 4] =
    [("BEGIN", Search::Begin), ("END", Search::End), ("NEXT", Search::Next), ("SAME", Search::Same)];

const ENHANCED_SETTERS: [(&str, Search); 6] = [
    ("RECORD", Search::Record),
    ("KEY >=", Search::KeyOrLater),
    ("KEY =>", Search::KeyOrLater),
    ("KEY >", Search::LaterKey),
    ("KEY =", Search::Key),
    ("KEY", Search::Key),
];

/// Which controls a statement takes.
#[derive(Clone, Copy)]
pub struct Controls {
    pub if_there: bool,
    /// RECORD and KEY.
    pub enhanced: bool,
    pub template: bool,
}

impl Parser<'_> {
    pub(super) fn channel(&mut self) -> Parsed<Expr> {
        self.routine(self.unit.id).has_channels = true;
        self.expect("#").and_then(|()| self.numeric())
    }

    pub(super) fn plain_access(&self, channel: Option<Expr>) -> Access {
        Access { channel: channel.unwrap_or(self.whole_number(0)), setter: None, recovery: None, template: None }
    }

    /// `#n:` if it comes next, or else channel zero.
    fn channel_setter(&mut self) -> Parsed<Option<Expr>> {
        self.scanner
            .sees("#")
            .then(|| self.channel().and_then(|channel| self.expect(":").map(|()| channel)))
            .transpose()
    }

    /// Fills a place that a statement has only one of.
    pub(super) fn once<T>(&self, place: &mut Option<T>, value: T) -> Parsed<bool> {
        match place.replace(value) {
            Some(_) => Err(Diagnostic::new(self.span, self.clause, "this statement has an item twice")),
            None => Ok(true),
        }
    }

    /// Reads one control that record operations share. False if none comes next.
    pub(super) fn control(&mut self, access: &mut Access, takes: Controls) -> Parsed<bool> {
        if let Some(search) = self.try_choice(&CORE_SETTERS) {
            return self.once(&mut access.setter, (search, None));
        }
        if let Some(setter) = takes.enhanced.then(|| self.enhanced_setter()).transpose()?.flatten() {
            if takes.if_there && matches!(setter.0, Search::KeyOrLater | Search::LaterKey) {
                return Err(Diagnostic::new(self.span, "11.3.2", "WRITE takes only an exact key"));
            }
            return self.once(&mut access.setter, setter);
        }
        if let Some(recovery) = self.recovery(takes.if_there)? {
            return self.once(&mut access.recovery, recovery);
        }
        if takes.template && self.eat("WITH") {
            self.need(NATIVE_FILES, "a template");
            let template = self.line_or_string(Role::Template)?;
            return self.once(&mut access.template, template);
        }
        Ok(false)
    }

    fn enhanced_setter(&mut self) -> Parsed<Option<(Search, Option<Expr>)>> {
        let Some(search) = self.try_choice(&ENHANCED_SETTERS) else { return Ok(None) };
        self.need(INTERNAL_FILES, "RECORD or KEY");
        Ok(Some((search, Some(if search == Search::Record { self.numeric()? } else { self.string()? }))))
    }

    pub(super) fn recovery(&mut self, if_there: bool) -> Parsed<Option<Recovery>> {
        self.after(if if_there { "IF THERE" } else { "IF MISSING" }, |parser| {
            parser.expect("THEN")?;
            let start = parser.scanner.next_span();
            match parser.after("EXIT", Self::exit)? {
                Some(Statement::Exit) => {
                    Err(Diagnostic::new(start, "10.1.2", "the action is EXIT DO, EXIT FOR or a line number"))
                }
                Some(exit) => Ok(Recovery { if_there, action: Box::new(exit) }),
                None => Ok(Recovery { if_there, action: Box::new(Statement::Goto(parser.reference(Role::Target)?)) }),
            }
        })
    }

    pub(super) fn line_or_string(&mut self, role: Role) -> Parsed<Form> {
        if self.sees_digit() { self.reference(role).map(Form::Line) } else { self.string().map(Form::Text) }
    }

    pub(super) fn template_line(&mut self) -> Parsed<Statement> {
        self.note_line(Role::Template);
        self.expect(":")?;
        Template::parse(&mut self.scanner)
            .map(|template| Statement::Template(Rc::new(template)))
            .ok_or_else(|| self.expected("a valid template"))
    }

    pub(super) fn delete(&mut self) -> Parsed<Statement> {
        let channel = self.channel()?;
        let mut access = self.plain_access(Some(channel));
        while self.eat(",") {
            if !self.control(&mut access, Controls { if_there: false, enhanced: true, template: false })? {
                return Err(self.expected("a record setter, or IF MISSING"));
            }
        }
        Ok(Statement::Delete(access))
    }

    fn unknown_object(&self, verb: &str) -> Diagnostic {
        let message =
            format!("{verb} takes a channel, MARGIN, ZONEWIDTH or an attribute of graphics, and this is none");
        Diagnostic::new(self.scanner.next_span().to(self.span), self.clause, message)
    }

    pub(super) fn set(&mut self) -> Parsed<Statement> {
        let channel = self.channel_setter()?;
        if channel.is_none() || self.scanner.sees("MARGIN") || self.scanner.sees("ZONEWIDTH") {
            let margin = self.try_choice(&[("MARGIN", true), ("ZONEWIDTH", false)]);
            let margin = margin.ok_or_else(|| self.unknown_object("SET"))?;
            return Ok(Statement::SetLayout {
                channel: self.plain_access(channel).channel,
                margin,
                value: self.numeric()?,
            });
        }
        self.clause = "11.2.2";
        let mut access = self.plain_access(channel);
        access.setter = match self.after("POINTER", |parser| parser.choice(&CORE_SETTERS))? {
            Some(search) => Some((search, None)),
            None => self.enhanced_setter()?,
        };
        if access.setter.is_none() || self.eat(",") {
            let recovery = self.recovery(false)?.map_or_else(|| self.recovery(true), |recovery| Ok(Some(recovery)))?;
            access.recovery =
                Some(recovery.ok_or_else(|| self.expected("POINTER, MARGIN, ZONEWIDTH, IF MISSING or IF THERE"))?);
        }
        Ok(Statement::Position(access))
    }

    pub(super) fn ask(&mut self) -> Parsed<Statement> {
        let (channel, mut items) = (self.channel_setter()?, Vec::new());
        self.clause = if channel.is_some() { "11.1.2" } else { "10.3.2" };
        self.list(|parser| {
            let is_known = |query: &Query| {
                *query != Query::Length && (channel.is_some() || matches!(query, Query::Margin | Query::ZoneWidth))
            };
            let query = Query::named(&parser.look_at_word().0).filter(is_known).ok_or_else(|| {
                if channel.is_some() { parser.expected("an attribute") } else { parser.unknown_object("ASK") }
            })?;
            if items.iter().any(|&(asked, _)| asked == query) {
                return Err(parser.expected("an attribute that has not been asked for"));
            }
            if matches!(query, Query::Collate | Query::Key | Query::Record) {
                parser.need(INTERNAL_FILES, query.word());
            }
            parser.word();
            for query in [query].into_iter().chain((query == Query::RecordSize).then_some(Query::Length)) {
                items.push((query, parser.variable_of(if query.is_numeric() { Type::Number } else { Type::Text })?));
            }
            Ok(())
        })?;
        Ok(Statement::Ask(self.plain_access(channel).channel, items))
    }

    pub(super) fn open_statement(&mut self) -> Parsed<Statement> {
        let channel = self.channel()?;
        self.expect(": NAME")?;
        let (name, mut attributes) = (self.string()?, Vec::new());
        while self.eat(",") {
            let is_new = |attribute: &Attribute| {
                *attribute != Attribute::Length && !attributes.iter().any(|(given, _)| given == attribute)
            };
            let attribute = Attribute::named(&self.look_at_word().0).filter(is_new);
            let attribute = attribute.ok_or_else(|| self.expected("an attribute that has not been given"))?;
            self.word();
            attributes.push((attribute, self.attribute_value(attribute)?));
            if attribute == Attribute::RecordSize && self.eat("LENGTH") {
                attributes.push((Attribute::Length, self.numeric()?));
            }
        }
        Ok(Statement::Open { channel, name, attributes, collation: self.unit.collation })
    }

    /// A keyword stands for the string that spells it.
    fn attribute_value(&mut self, attribute: Attribute) -> Parsed<Expr> {
        let (span, (word, _)) = (self.scanner.next_span(), self.look_at_word());
        match (attribute, word.as_str()) {
            (Attribute::Collate, _) | (Attribute::Organization, "RELATIVE" | "KEYED") => {
                self.need(INTERNAL_FILES, "a relative or keyed file")
            }
            (Attribute::RecordType, "NATIVE") => self.need(NATIVE_FILES, "a native file"),
            _ => {}
        }
        if attribute.has_value(&word) { Ok(Expr { kind: ExprKind::Text(self.word()), span }) } else { self.string() }
    }
}
