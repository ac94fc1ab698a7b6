//! Parallel sections, and the declarations that they share (ANSI section 14).

use super::blocks::{Block, Role};
use super::names::Unit;
use super::uses::Used;
use super::{Parsed, Parser};
use crate::modules::REAL_TIME;
use crate::parallel::{Exchange, Field, Port};
use crate::tree::{Parallel, RoutineId, RoutineKind, Statement, Type};
use basic_engine::syntax::{Name, Reader};
use basic_engine::{Diagnostic, LineNumber, Span};
use std::collections::HashMap;
use std::rc::Rc;

pub const CLAUSE: &str = "14";
const DEFAULT_URGENCY: i64 = 4;
/// No line could list more.
const MOST_FIELDS: i64 = 10_000;

enum Declared {
    Structure(Rc<[Field]>),
    /// With what can be done at it.
    Port(Rc<Port>, &'static [Exchange]),
}

#[derive(Default)]
pub struct Sections {
    ids: HashMap<String, RoutineId>,
    declared: HashMap<String, Declared>,
    pub has_begun: bool,
    /// The first line that needs a program of sections, and the first that only a main program can have.
    pub first_use: Option<(Option<LineNumber>, Span)>,
    pub first_of_main: Option<(Option<LineNumber>, Span)>,
}

impl Parser<'_> {
    pub(super) fn need_sections(&mut self, what: &str) {
        self.need(REAL_TIME, what);
        self.sections.first_use.get_or_insert((self.number, self.span));
    }

    pub(super) fn check_sections(&mut self) {
        let (misplaced, message) = match self.sections.has_begun {
            true => (self.sections.first_of_main, "in a program of parallel sections, this belongs within one"),
            false => (self.sections.first_use, "this needs a program of parallel sections"),
        };
        self.faults.extend(misplaced.map(|(line, span)| Diagnostic::new(span, CLAUSE, message).on(line)));
    }

    fn section_named(&mut self, name: &Name) -> RoutineId {
        let known = self.sections.ids.get(&name.text).copied();
        let id = known.unwrap_or_else(|| self.new_routine(&name.text, RoutineKind::Section, true));
        self.sections.ids.insert(name.text.clone(), id);
        id
    }

    pub(super) fn section_line(&mut self) -> Parsed<Statement> {
        if !std::mem::replace(&mut self.sections.has_begun, true) {
            self.close("PARACT", |block| *block == Block::Routine(RoutineKind::Main))?;
        } else if self.blocks.innermost().is_some() {
            self.complain(self.span, CLAUSE, "a section cannot start before the unit above it has ended");
            self.check_closed();
        }
        self.open(Block::Routine(RoutineKind::Section));
        let name = self.routine_identifier()?;
        let id = self.section_named(&name);
        self.unit = Unit { id, ..Unit::default() };
        self.note_line(Role::Closed);
        if std::mem::replace(&mut self.routine(id).is_defined, true) {
            self.complain(name.span, CLAUSE, format!("`{}` is defined twice", name.text));
        }
        self.routine(id).slots = self.program.slots..self.program.slots;
        self.routine(id).urgency = self.after("URGENCY", Self::integer)?.unwrap_or(DEFAULT_URGENCY);
        Ok(Statement::Begin(id))
    }

    pub(super) fn start(&mut self) -> Parsed<Parallel> {
        let name = self.routine_identifier()?;
        let id = self.section_named(&name);
        self.note_use(Used::Declaration(id, RoutineKind::Section, None), name.span);
        Ok(Parallel::Start(id))
    }

    fn declare_shared(&mut self, name: Name, declared: Declared) -> Parsed<Statement> {
        if self.sections.has_begun || self.unit.id != RoutineId::default() {
            return Err(Diagnostic::new(self.span, CLAUSE, "this must come before the first section"));
        }
        match self.sections.declared.insert(name.text.clone(), declared) {
            Some(_) => Err(Diagnostic::new(name.span, CLAUSE, format!("`{}` is declared twice", name.text))),
            None => Ok(Statement::Nothing),
        }
    }

    pub(super) fn structure(&mut self) -> Parsed<Statement> {
        let (name, mut fields) = (self.routine_identifier()?, Vec::new());
        self.expect(":")?;
        self.list(|parser| {
            let start = parser.scanner.next_span();
            let count = if parser.sees_digit() {
                parser.integer().and_then(|count| parser.expect("OF").map(|()| count))?
            } else {
                1
            };
            let of = parser.choice(&[("NUMERIC", Type::Number), ("STRING", Type::Text)])?;
            let extents: Vec<usize> = parser.parenthesized(|parser| Ok(parser.integer()? as usize))?;
            if !(1..=MOST_FIELDS - fields.len() as i64).contains(&count) || extents.contains(&0) {
                let message = format!("a structure has from 1 to {MOST_FIELDS} items, none of them empty");
                return Err(Diagnostic::new(parser.scanner.span_from(start), CLAUSE, message));
            }
            fields.extend(std::iter::repeat_n(Field { of, extents }, count as usize));
            Ok(())
        })?;
        self.declare_shared(name, Declared::Structure(fields.into()))
    }

    pub(super) fn process_port(&mut self) -> Parsed<Statement> {
        let (input, output): (&[_], &[_]) = (&[Exchange::In], &[Exchange::Out]);
        let takes = self.choice(&[("INPUT", input), ("OUTPUT", output), ("OUTIN", &[Exchange::In, Exchange::Out])])?;
        let statement = self.port_declaration(takes)?;
        self.scanner.sees("\"").then(|| self.quoted()).transpose().map(|_| statement)
    }

    pub(super) fn port_declaration(&mut self, takes: &'static [Exchange]) -> Parsed<Statement> {
        let name = self.routine_identifier()?;
        let structure = self.expect("OF").and_then(|()| self.routine_identifier())?;
        let Some(Declared::Structure(fields)) = self.sections.declared.get(&structure.text) else {
            return Err(Diagnostic::new(structure.span, CLAUSE, "no earlier line declares this structure"));
        };
        let port = Rc::new(Port { name: name.text.as_str().into(), fields: fields.clone() });
        self.declare_shared(name, Declared::Port(port, takes))
    }

    pub(super) fn port(&mut self, exchange: Exchange) -> Parsed<Rc<Port>> {
        let name = self.routine_identifier()?;
        match self.sections.declared.get(&name.text) {
            Some(Declared::Port(port, takes)) if takes.contains(&exchange) => Ok(port.clone()),
            _ => Err(Diagnostic::new(
                name.span,
                CLAUSE,
                format!("`{}` is not declared as a port of the kind and direction that this needs", name.text),
            )),
        }
    }
}
