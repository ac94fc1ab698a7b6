//! INPUT and READ: fitting data to variables.

use super::{Halt, Machine, Step};
use crate::code::Slot;
use crate::data::Datum;
use crate::semantics::OutOfRange;
use crate::{Exception, Semantics};

/// How a datum fails to suit its variable.
enum Misfit<V> {
    NotNumeric,
    TooLong,
    Range(OutOfRange<V>),
}

impl<S: Semantics> Machine<'_, S> {
    pub(super) fn read(&mut self, slot: Slot) -> Step {
        let datum = self.next_datum().ok_or(Exception::OutOfData)?;
        match self.misfit(slot, datum) {
            None => {}
            Some(Misfit::NotNumeric) => return Err(Halt::Fatal(Exception::DatumNotNumeric)),
            Some(Misfit::TooLong) => return Err(Halt::Fatal(Exception::DatumTooLong)),
            Some(Misfit::Range(OutOfRange::Overflow(_))) => self.raise(Exception::DatumOverflow)?,
            Some(Misfit::Range(OutOfRange::Underflow(_))) => self.raise(Exception::DatumUnderflow)?,
        }
        self.fill(slot, datum);
        Ok(())
    }

    /// Nothing is assigned until a whole reply has been found valid.
    pub(super) fn input(&mut self, slots: &[Slot]) -> Step {
        let data = loop {
            let reply = self.terminal.ask(S::PROMPT)?;
            match self.validate(&reply, slots) {
                Ok(data) => break data,
                Err(exception) => self.raise(exception)?,
            }
        };
        for (&slot, datum) in slots.iter().zip(&data) {
            // Underflow is the only misfit that a valid reply has.
            if self.misfit(slot, datum).is_some() {
                self.raise(Exception::ReplyUnderflow)?;
            }
            self.fill(slot, datum);
        }
        Ok(())
    }

    fn validate(&self, reply: &str, slots: &[Slot]) -> Result<Vec<Datum>, Exception> {
        let data = self.program.semantics.split_reply(reply).ok_or(Exception::ReplyMalformed)?;
        match data.len().cmp(&slots.len()) {
            std::cmp::Ordering::Less => return Err(Exception::ReplyTooFewData),
            std::cmp::Ordering::Greater => return Err(Exception::ReplyTooManyData),
            std::cmp::Ordering::Equal => {}
        }
        for (&slot, datum) in slots.iter().zip(&data) {
            match self.misfit(slot, datum) {
                None | Some(Misfit::Range(OutOfRange::Underflow(_))) => {}
                Some(Misfit::NotNumeric) => return Err(Exception::ReplyNotNumeric),
                Some(Misfit::TooLong) => return Err(Exception::ReplyTooLong),
                Some(Misfit::Range(OutOfRange::Overflow(_))) => return Err(Exception::ReplyOverflow),
            }
        }
        Ok(data)
    }

    fn misfit(&self, slot: Slot, datum: &Datum) -> Option<Misfit<S::Value>> {
        match slot {
            Slot::String(_) => (!self.fits_variable(&datum.text)).then_some(Misfit::TooLong),
            Slot::Number(_) if !datum.numeric => Some(Misfit::NotNumeric),
            Slot::Number(_) => self.program.semantics.parse(&datum.text).err().map(Misfit::Range),
        }
    }

    fn fill(&mut self, slot: Slot, datum: &Datum) {
        match slot {
            Slot::String(register) => self.set_string(register, datum.text.clone()),
            Slot::Number(register) => {
                let (Ok(value) | Err(OutOfRange::Overflow(value) | OutOfRange::Underflow(value))) =
                    self.program.semantics.parse(&datum.text);
                self.set(register, value);
            }
        }
    }
}
