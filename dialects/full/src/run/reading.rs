//! READ, INPUT and LINE INPUT, an item at a time (10.1, 10.2, 10.5, 11.4).

use super::channels::{self, Channel, Intent};
use super::receiver::{Codes, DATA, FILE, Field, REPLY, Receiver};
use super::{Approach, FullSemantics, Machine, Target};
use crate::exceptions::{Checked, Code};
use crate::files::template::{Cursor, Position};
use crate::files::{File, Mode, Organization, Record, RecordType};
use crate::number::Decimal;
use crate::tree::{InputVerb, Value};
use basic_engine::Semantics;
use basic_engine::Text;
use basic_engine::code::{Address, Register};
use basic_engine::data::Datum;
use basic_engine::machine::Step;
use chrono::NaiveDateTime;
use std::collections::VecDeque;
use std::time::Duration;

pub enum Read {
    /// From the unit's DATA.
    Data {
        receiver: Receiver,
        recovers: bool,
    },
    /// The prompt is on the stack.
    Start {
        verb: InputVerb,
        approach: Approach,
        has_prompt: bool,
        timeout: Option<Register>,
        skips_rest: bool,
    },
    /// Takes the first reply or record.
    Fetch,
    /// `start` is where its subscripts are evaluated.
    Item {
        receiver: Receiver,
        start: Address,
    },
    End {
        elapsed: Option<Target>,
    },
}

/// A statement that is under way.
pub struct Reading {
    channel: Channel,
    /// Whether each reply is one string.
    takes_lines: bool,
    skips_rest: bool,
    /// Whether the data go on in the next reply or element, and whether they need not.
    continues: bool,
    may_stop: bool,
    pending: VecDeque<Field>,
    cursor: Option<Cursor>,
    prompt: Option<Text>,
    /// A reply that has been typed, and not yet found well formed.
    typed: Option<String>,
    /// The item and the element at which the current reply starts, which is where a new one must.
    restart: (Address, usize),
    /// The element at which the next item starts.
    element: usize,
    asked_at: NaiveDateTime,
    patience: Option<Duration>,
}

impl Read {
    pub(super) fn carry_out(&self, semantics: &FullSemantics, machine: &mut Machine<'_>) -> Step {
        match *self {
            Read::Data { ref receiver, recovers } => return read_data(semantics, machine, receiver, recovers),
            Read::Start { verb, ref approach, has_prompt, timeout, skips_rest } => {
                return start(machine, verb, approach, has_prompt, timeout, skips_rest);
            }
            _ => {}
        }
        // It goes back on the stack even after an exception, as EXIT HANDLER may have this step made again.
        let Some(mut reading) = machine.state.readings.pop() else { return Ok(()) };
        let is_finished = match *self {
            Read::Item { ref receiver, start } => reading.item(semantics, machine, receiver, start).map(|()| false),
            Read::End { ref elapsed } => reading.end(semantics, machine, elapsed.as_ref()),
            _ => reading.fetch(machine, (machine.next_address(), 0)).map(|()| false),
        };
        if is_finished != Ok(true) {
            machine.state.readings.push(reading);
        }
        is_finished.map(drop)
    }
}

fn read_data(semantics: &FullSemantics, machine: &mut Machine<'_>, receiver: &Receiver, recovers: bool) -> Step {
    let first = machine.state.marks.data.start;
    for element in 0..receiver.count(machine) {
        let Some(datum) = machine.next_datum() else {
            return recovers.then(|| channels::recover(machine)).ok_or(Code::OutOfData.into());
        };
        let taken = receiver.take(semantics, machine, element, &Field::Written(datum.clone()), &DATA);
        if taken == Err(Code::DatumUnderflow.into()) {
            // EXIT HANDLER will have the same data read again.
            machine.state.marks.data.start = first;
        }
        taken??;
    }
    Ok(())
}

fn start(
    machine: &mut Machine<'_>,
    verb: InputVerb,
    approach: &Approach,
    has_prompt: bool,
    timeout: Option<Register>,
    skips_rest: bool,
) -> Step {
    let channel = approach.channel(machine)?;
    let prompt = has_prompt.then(|| machine.state.pop_text());
    let seconds = timeout.map(|seconds| machine.get(seconds).to_f64());
    if seconds.is_some_and(|seconds| seconds < 0.0) {
        return Err(Code::NegativeTimeout.into());
    }
    let check = |file: &File| match file.structure {
        _ if file.mode == Mode::Output => Err(Code::ReadAccess),
        structure if verb != InputVerb::Read && structure.record_type != RecordType::Display => {
            Err(Code::InputNotDisplay)
        }
        structure if skips_rest && structure.organization == Organization::Stream => Err(Code::SkipOnStream),
        _ => Ok(()),
    };
    let intent = Intent { check: &check, needs_found: Some(true), moves_values: true, continues_line: false };
    let Some(ready) = approach.prepare(machine, channel, &intent)? else { return Ok(()) };
    let reading = Reading {
        channel,
        takes_lines: verb == InputVerb::Line,
        skips_rest,
        continues: false,
        may_stop: false,
        pending: VecDeque::new(),
        cursor: ready.cursor,
        prompt,
        typed: None,
        restart: (0, 0),
        element: 0,
        asked_at: machine.terminal.host().now(),
        patience: seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()),
    };
    machine.state.readings.push(reading);
    Ok(())
}

impl Reading {
    fn codes(&self) -> &'static Codes {
        if self.channel == Channel::ZERO { &REPLY } else { &FILE }
    }

    /// Takes the next reply or file element, whose data are for the items from `restart` on.
    fn fetch(&mut self, machine: &mut Machine<'_>, restart: (Address, usize)) -> Step {
        self.restart = restart;
        if self.channel != Channel::ZERO {
            let file = machine.state.file(self.channel)?;
            match file.take()? {
                Record::Text(text) => self.split(&text).ok_or(Code::RecordMalformed)?,
                Record::Items(items) => {
                    self.pending = items.iter().map(|item| Field::Typed(item.value.clone())).collect();
                    self.may_stop = file.structure.organization == Organization::Stream;
                    self.continues = self.may_stop;
                }
            }
            return Ok(());
        }
        loop {
            let reply = self.typed.take().map_or_else(|| self.ask(machine), Ok)?;
            if self.split(&reply).is_some() {
                return Ok(());
            }
            machine.raise(Code::ReplyMalformed.into()).inspect_err(|_| self.typed = Some(reply))?;
        }
    }

    fn ask(&self, machine: &mut Machine<'_>) -> Step<String> {
        self.prompt.iter().try_for_each(|prompt| machine.terminal.text(prompt))?;
        let prompt = if self.prompt.is_some() { "" } else { FullSemantics::PROMPT };
        let Some(patience) = self.patience else { return Ok(machine.terminal.ask(prompt)?) };
        let spent = (machine.terminal.host().now() - self.asked_at).to_std().unwrap_or_default();
        Ok(machine.terminal.ask_within(prompt, patience.saturating_sub(spent))?.ok_or(Code::Timeout)?)
    }

    /// None if it is malformed.
    fn split(&mut self, text: &str) -> Option<()> {
        let (data, continues) = if self.takes_lines {
            (vec![Datum { text: text.into(), numeric: false }], true)
        } else {
            crate::data::list(text).ok()?
        };
        (self.pending, self.continues, self.may_stop) =
            (data.into_iter().map(Field::Written).collect(), continues, self.takes_lines);
        Some(())
    }

    /// For a reply, asks again and goes back to its first variable. In a file it is fatal.
    fn refuse(&mut self, machine: &mut Machine<'_>, code: Code) -> Step {
        if self.typed.is_none() {
            machine.raise(code.into())?;
        }
        self.fetch(machine, self.restart)?;
        self.element = self.restart.1;
        machine.jump(self.restart.0);
        Ok(())
    }

    fn item(
        &mut self,
        semantics: &FullSemantics,
        machine: &mut Machine<'_>,
        receiver: &Receiver,
        start: Address,
    ) -> Step {
        let growing = if let Receiver::Array { array, grows: true, .. } = receiver { Some(array.slot) } else { None };
        while self.element < receiver.count(machine) {
            if self.pending.is_empty() && self.continues {
                self.prompt = None;
                self.fetch(machine, (start, self.element))?;
            }
            if let Some(slot) = growing.filter(|_| self.pending.is_empty()) {
                machine.state.store.table_mut(slot).resize(&[self.element])?;
                break;
            }
            self.pass_over_skipped(receiver)?;
            let Some(field) = self.pending.front() else { return self.refuse(machine, self.codes().too_few) };
            if let Err(code) = receiver.take(semantics, machine, self.element, field, self.codes())? {
                return self.refuse(machine, code);
            }
            self.pending.pop_front();
            self.element += 1;
        }
        self.element = 0;
        Ok(())
    }

    fn pass_over_skipped(&mut self, receiver: &Receiver) -> Checked {
        let (Some(cursor), is_array) = (&mut self.cursor, matches!(receiver, Receiver::Array { .. })) else {
            return Ok(());
        };
        let (skipped, field) = cursor
            .advance(Position { starts_array: is_array && self.element == 0, continues_array: self.element > 0 })?;
        self.pending.drain(..skipped.len().min(self.pending.len()));
        if field.of() == receiver.of() { Ok(()) } else { Err(Code::WrongFieldType) }
    }

    /// False if a reply has been asked for again.
    fn end(&mut self, semantics: &FullSemantics, machine: &mut Machine<'_>, elapsed: Option<&Target>) -> Step<bool> {
        if !self.skips_rest && (!self.pending.is_empty() || (self.continues && !self.may_stop)) {
            return self.refuse(machine, self.codes().too_many).map(|()| false);
        }
        if let Some(target) = elapsed {
            let milliseconds = (machine.terminal.host().now() - self.asked_at).num_milliseconds().max(1);
            let (seconds, (registers, state)) = (Decimal { coefficient: milliseconds, exponent: -3 }, machine.parts());
            state.store.assign(&semantics.model, target, Value::Number(seconds.into()), registers)?;
        }
        Ok(true)
    }
}
