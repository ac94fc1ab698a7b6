//! The instructions that touch strings or the terminal.

use super::{Halt, Machine, Step};
use crate::code::{Effect, Register, StringRegister};
use crate::text::is_longer;
use crate::{Exception, Semantics, Text};

impl<S: Semantics> Machine<'_, S> {
    pub(super) fn carry_out(&mut self, effect: &Effect<S::Operation>) -> Step {
        let semantics = &self.program.semantics;
        match *effect {
            Effect::Raise(exception) => self.raise(exception)?,
            Effect::Fail(exception) => return Err(Halt::Fatal(exception)),
            Effect::AssignString { to, from } => {
                let text = self.string(from)?;
                if !self.fits_variable(&text) {
                    return Err(Halt::Fatal(Exception::StringOverflow));
                }
                self.set_string(to, text);
            }
            Effect::CompareStrings(left, relation, right) => {
                if !relation.holds(&self.string(left)?, &self.string(right)?) {
                    self.next += 1;
                }
            }
            Effect::PrintNumber(register) => {
                let value = self.get(register);
                let (text, value) = (semantics.format(value), semantics.to_f64(value));
                self.terminal.number(&text, value)?;
            }
            Effect::PrintString(register) => {
                let text = self.string(register)?;
                self.terminal.text(&text)?;
            }
            Effect::Tab(column) => self.tab(column)?,
            Effect::NextZone => self.terminal.next_zone()?,
            Effect::EndLine => self.terminal.end_line()?,
            Effect::Input(ref slots) => self.input(slots)?,
            Effect::Read(slot) => self.read(slot)?,
            Effect::Restore(place) => self.state.as_mut().data.start = place,
            Effect::Stop => return Err(Halt::Stop),
            Effect::Own(ref operation) => semantics.operate(operation, self)?,
        }
        Ok(())
    }

    fn tab(&mut self, column: Register) -> Step {
        let column = self.program.semantics.to_index(self.get(column));
        if column < 1 {
            self.raise(Exception::TabBelowOne)?;
        }
        Ok(self.terminal.tab(column.max(1).unsigned_abs())?)
    }

    fn string(&mut self, register: StringRegister) -> Step<Text> {
        if self.strings[register.0 as usize].is_none() {
            self.raise(Exception::UnassignedVariable)?;
        }
        Ok(self.strings[register.0 as usize].get_or_insert_default().clone())
    }

    pub(super) fn set_string(&mut self, register: StringRegister, text: Text) {
        self.strings[register.0 as usize] = Some(text);
    }

    pub(super) fn fits_variable(&self, text: &str) -> bool {
        !is_longer(&[text], self.program.semantics.profile().string_limit)
    }
}
