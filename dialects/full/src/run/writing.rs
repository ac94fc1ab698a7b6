//! PRINT, WRITE and REWRITE, an item at a time (10.3 to 10.5, 11.3, 11.5).

use super::channels::{Channel, Intent};
use super::file_statements::{WIDEST_MOVE, check_modifiable};
use super::sink::Writing;
use super::{Approach, FullSemantics, Machine, Operand};
use crate::exceptions::{Checked, Code};
use crate::files::template::Position;
use crate::files::{File, Mode, Organization, RecordType, Search};
use crate::image::Image;
use crate::number::Storage;
use crate::tree::{ArrayName, OutputVerb, Sizing, Value};
use basic_engine::HostError;
use basic_engine::code::Register;
use basic_engine::machine::Step;

pub enum Write {
    /// The image is on the stack.
    Start {
        verb: OutputVerb,
        approach: Approach,
        has_image: bool,
        of_arrays: bool,
    },
    Value(Operand, Sizing),
    Tab(Register),
    NextZone,
    Array {
        array: ArrayName,
        storage: Storage,
        packed: bool,
        is_first: bool,
    },
    End {
        ends_line: bool,
    },
}

fn check(file: &File, verb: OutputVerb, search: Option<Search>) -> Checked {
    match verb {
        OutputVerb::Rewrite => check_modifiable(file),
        _ if file.mode == Mode::Input => Err(Code::WriteAccess),
        OutputVerb::Print if file.structure.record_type != RecordType::Display => Err(Code::PrintNotDisplay),
        _ if file.structure.organization == Organization::Keyed
            && !matches!(search, Some(Search::Key | Search::Record)) =>
        {
            Err(Code::NoExactKey)
        }
        _ => Ok(()),
    }
}

impl Write {
    pub(super) fn carry_out(&self, semantics: &FullSemantics, machine: &mut Machine<'_>) -> Step {
        if let &Write::Start { verb, ref approach, has_image, of_arrays } = self {
            return start(machine, verb, approach, has_image, of_arrays);
        }
        // It goes back on the stack even after an exception, as EXIT HANDLER may have this step made again.
        let Some(mut writing) = machine.state.writings.pop() else { return Ok(()) };
        let outcome = self.step(semantics, machine, &mut writing);
        if outcome.is_err() || !matches!(self, Write::End { .. }) {
            machine.state.writings.push(writing);
        }
        outcome
    }

    fn step(&self, semantics: &FullSemantics, machine: &mut Machine<'_>, writing: &mut Writing) -> Step {
        match *self {
            Write::Start { .. } => Ok(()),
            Write::Value(Operand::Number(register), sizing) => {
                writing.put(semantics, machine, &Value::Number(*machine.get(register)), sizing, Position::default())
            }
            Write::Value(_, sizing) => {
                let text = Value::Text(machine.state.texts.last().cloned().unwrap_or_default());
                writing
                    .put(semantics, machine, &text, sizing, Position::default())
                    .map(|()| drop(machine.state.pop_text()))
            }
            Write::Tab(column) => {
                let column = machine.get(column).index();
                if column < 1 {
                    machine.raise(Code::TabBelowOne.into())?;
                }
                let column = column.max(1) as u64;
                writing.lay_out(semantics, machine, |terminal| {
                    match (column - 1) % terminal.layout().margin as u64 > WIDEST_MOVE as u64 {
                        true => Err(HostError::OutputLimit),
                        false => terminal.tab(column),
                    }
                })
            }
            Write::NextZone => writing.lay_out(semantics, machine, |terminal| terminal.next_zone()),
            Write::Array { array, storage, packed, is_first } => {
                writing.put_array(semantics, machine, array, storage, packed, is_first)
            }
            Write::End { ends_line } => writing.end(semantics, machine, ends_line),
        }
    }
}

fn start(machine: &mut Machine<'_>, verb: OutputVerb, approach: &Approach, has_image: bool, of_arrays: bool) -> Step {
    if verb == OutputVerb::Rewrite && machine.state.channel(*machine.get(approach.channel))? == Channel::ZERO {
        return Err(Code::ModifyChannelZero.into());
    }
    let channel = approach.channel(machine)?;
    let format = has_image.then(|| machine.state.pop_text());
    let intent = Intent {
        check: &|file| check(file, verb, approach.setter.map(|(search, _)| search)),
        needs_found: Some(verb == OutputVerb::Rewrite),
        moves_values: true,
        continues_line: verb == OutputVerb::Print && !of_arrays,
    };
    let Some(ready) = approach.prepare(machine, channel, &intent)? else { return Ok(()) };
    let image = format.map(|format| Image::parse(&format)).transpose()?;
    let writing = Writing::new(channel, machine.state.files.get(&channel), verb, ready, image);
    if of_arrays && channel == Channel::ZERO {
        machine.terminal.close_line()?;
    }
    machine.state.writings.push(writing);
    Ok(())
}
