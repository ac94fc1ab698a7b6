//! READ, INPUT and LINE INPUT, with their MAT forms (10.1, 10.2, 10.5, 11.4).

use super::files::Controls;
use super::{Parsed, Parser};
use crate::tree::{Input, InputItem, InputVerb, Statement, Type};
use basic_engine::Diagnostic;
use basic_engine::syntax::{Reader, Scanner};

impl Parser<'_> {
    pub(super) fn input(&mut self, verb: InputVerb, of_arrays: bool) -> Parsed<Statement> {
        let channel = self.scanner.sees("#").then(|| self.channel()).transpose()?;
        let (has_channel, is_read) = (channel.is_some(), verb == InputVerb::Read);
        let verb = if is_read && !has_channel { InputVerb::Data } else { verb };
        let access = self.plain_access(channel);
        let mut input =
            Input { verb, access, prompt: None, timeout: None, elapsed: None, items: Vec::new(), skips_rest: false };
        if has_channel {
            self.clause = "11.4.2";
            let takes = Controls { if_there: false, enhanced: is_read, template: is_read };
            while self.eat(",") {
                if !(self.control(&mut input.access, takes)? || (!is_read && self.modifier(&mut input)?)) {
                    return Err(self.expected("a control that this statement takes"));
                }
            }
            self.expect(":")?;
        } else if is_read {
            input.access.recovery = self.recovery(false)?;
            input.access.recovery.iter().try_for_each(|_| self.expect(":"))?;
        } else if self.sees_modifiers() {
            self.list(|parser| {
                parser.modifier(&mut input)?.then_some(()).ok_or_else(|| parser.expected("PROMPT, TIMEOUT or ELAPSED"))
            })?;
            self.expect(":")?;
        }
        while input.items.is_empty() || self.eat(",") {
            if has_channel && !of_arrays && verb != InputVerb::Line && !input.items.is_empty() && self.eat("SKIP REST")
            {
                input.skips_rest = true;
                break;
            }
            let item = match verb {
                _ if of_arrays => self.input_array(verb, input.items.is_empty())?,
                InputVerb::Line => InputItem::Variable(self.variable_of(Type::Text)?),
                _ => InputItem::Variable(self.variable()?),
            };
            let is_alone = matches!(item, InputItem::Vector(_));
            input.items.push(item);
            if is_alone {
                break;
            }
        }
        Ok(Statement::Input(Box::new(input)))
    }

    /// Their words may also be variables, so it is the colon after them that tells.
    fn sees_modifiers(&self) -> bool {
        let rest = self.scanner.rest();
        let starts_else = |offset: usize| {
            rest[..offset].ends_with([' ', ')'])
                && Scanner::worded(basic_engine::source::SourceLine { text: &rest[offset..], offset }).sees("ELSE")
        };
        self.ahead()
            .take_while(|&(_, _, offset)| !starts_else(offset))
            .any(|(next, depth, _)| next == ':' && depth == 0)
    }

    fn modifier(&mut self, input: &mut Input) -> Parsed<bool> {
        if let Some(prompt) = self.after("PROMPT", Self::string)? {
            self.once(&mut input.prompt, prompt)
        } else if let Some(seconds) = self.after("TIMEOUT", Self::numeric)? {
            self.once(&mut input.timeout, seconds)
        } else if let Some(variable) = self.after("ELAPSED", |parser| parser.variable_of(Type::Number))? {
            self.once(&mut input.elapsed, variable)
        } else {
            Ok(false)
        }
    }

    fn input_array(&mut self, verb: InputVerb, is_first: bool) -> Parsed<InputItem> {
        let (start, array) = (self.scanner.next_span(), self.array()?);
        let (of, rank) = (array.array.of, usize::from(array.array.rank));
        let (item, dimensions) = match verb == InputVerb::Input && is_first && self.eat("( ? )") {
            true => (InputItem::Vector(array), 1),
            false => self
                .redim()
                .map(|redim| (redim.len(), redim))
                .map(|(length, redim)| (InputItem::Array(array, redim), length))?,
        };
        let refuse = |message| Err(Diagnostic::new(self.scanner.span_from(start), "10.5.2", message));
        match dimensions {
            _ if verb == InputVerb::Line && of == Type::Number => refuse("MAT LINE INPUT takes string arrays"),
            1.. if dimensions != rank => refuse("the array has another number of dimensions"),
            _ => Ok(item),
        }
    }
}
