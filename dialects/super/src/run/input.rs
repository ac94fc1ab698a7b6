//! INPUT and READ, one item at a time.

use super::files::{self, Channel};
use super::items::Items;
use super::{Machine, SuperSemantics};
use crate::fault::{Checked, Fault};
use crate::statement::ArrayName;
use crate::value::{Kind, Value};
use basic_engine::code::{Address, Register};
use basic_engine::data::Datum;
use basic_engine::machine::{Halt, Step};
use basic_engine::terminal::END_OF_DATA;
use basic_engine::{Exception, Semantics};

#[derive(Clone, Copy)]
pub enum Supply {
    Data,
    Terminal,
    File(Register),
}

/// Whose declaration says how an item is read.
#[derive(Clone, Copy)]
pub enum Owner {
    Variable(Register),
    Array(ArrayName),
}

/// What has been typed for the statement under way.
#[derive(Default)]
pub struct Reply {
    items: Items,
    prompted: bool,
    /// What was typed after Control-Q, if the items were followed by that.
    retyped: Option<String>,
    /// The same, once the statement has started again.
    typed_ahead: Option<String>,
    restart: Option<Address>,
}

impl Reply {
    pub fn begin(&mut self, restart: Option<Address>) {
        *self = Reply { restart, typed_ahead: self.typed_ahead.take(), ..Reply::default() };
    }

    /// Control-A and Control-W reach back no further than the start of an item, which was stored when it ended.
    fn take(&mut self, typed: &str, for_string: bool) {
        let (mut text, mut stored, mut quote) = (String::new(), 0, None);
        let mut keys = typed.trim_end_matches(END_OF_DATA).chars();
        while let Some(key) = keys.next() {
            match key {
                '\x01' | '←' if text.len() > stored => drop(text.pop()),
                '\x01' | '←' => {}
                '\x17' => text.truncate(stored),
                '\x11' => {
                    text.truncate(stored - usize::from(quote.is_some()));
                    self.retyped = Some(keys.collect());
                    break;
                }
                _ => {
                    text.push(key);
                    let opens = quote.is_none() && matches!(key, '"' | '\'') && text.len() == stored + 1;
                    if opens || quote == Some(key) || (quote.is_none() && (key == ',' || (key == ' ' && !for_string))) {
                        (stored, quote) = (text.len(), opens.then_some(key));
                    }
                }
            }
        }
        self.items = Items::new(text);
    }
}

/// The next value for a variable. None if the user has made the statement start again.
pub fn read(
    semantics: &SuperSemantics,
    machine: &mut Machine<'_>,
    supply: Supply,
    owner: Owner,
) -> Step<Option<Value>> {
    let kind = match owner {
        Owner::Variable(variable) => machine.state.variables.kind(variable),
        Owner::Array(array) => machine.state.variables.element_type(array).kind,
    };
    let mut next = || item(semantics, machine, supply, kind);
    match next()? {
        Some(Value::Real(real)) if kind == Kind::Complex => Ok(next()?
            .map(|imaginary| imaginary.real().map(|imaginary| Value::Complex(real, imaginary)))
            .transpose()?),
        value => Ok(value),
    }
}

pub fn read_matrix(semantics: &SuperSemantics, machine: &mut Machine<'_>, supply: Supply, array: ArrayName) -> Step {
    for index in 0..machine.state.variables.matrix(array)?.array.shape().size() {
        let Some(value) = read(semantics, machine, supply, Owner::Array(array))? else { break };
        let table = machine.state.variables.matrix(array)?;
        table.array.elements()[index] = table.element.admit(&value)?;
    }
    Ok(())
}

fn item(semantics: &SuperSemantics, machine: &mut Machine<'_>, supply: Supply, kind: Kind) -> Step<Option<Value>> {
    let datum = match supply {
        Supply::Data => machine.next_datum().ok_or(Exception::OutOfData)?.clone(),
        Supply::Terminal => return typed(semantics, machine, kind),
        Supply::File(number) => match machine.state.files.get(files::number(machine.get(number))?)? {
            Channel::Keyboard => return typed(semantics, machine, kind),
            Channel::Symbolic(items) => items.next(kind == Kind::String).ok_or(Fault::EndOfFile)?,
            Channel::Binary(values) => return Ok(Some(values.next().ok_or(Fault::EndOfFile)?)),
            Channel::Printer | Channel::Output(_) => return Err(Fault::WrongDirection.into()),
        },
    };
    Ok(Some(convert(semantics, datum, kind)?))
}

fn typed(semantics: &SuperSemantics, machine: &mut Machine<'_>, kind: Kind) -> Step<Option<Value>> {
    loop {
        let reply = &mut machine.state.reply;
        match reply.items.next(kind == Kind::String).map(|datum| convert(semantics, datum, kind)) {
            Some(Ok(value)) => return Ok(Some(value)),
            Some(Err(_)) => {
                reply.begin(reply.restart);
                machine.raise(Exception::ReplyNotNumeric)?;
            }
            None if reply.retyped.is_some() => {
                let restart = reply.restart.ok_or(Halt::Stop)?;
                reply.typed_ahead = reply.retyped.take().filter(|retyped| !retyped.is_empty());
                machine.jump(restart);
                return Ok(None);
            }
            None => {
                let prompt = if std::mem::replace(&mut reply.prompted, true) { "" } else { SuperSemantics::PROMPT };
                let typed = reply.typed_ahead.take().map_or_else(|| machine.terminal.ask(prompt), Ok)?;
                reply.take(&typed, kind == Kind::String);
            }
        }
    }
}

fn convert(semantics: &SuperSemantics, Datum { text, numeric }: Datum, kind: Kind) -> Checked<Value> {
    match kind {
        Kind::String => Ok(Value::Text(text)),
        Kind::Any if !numeric => Ok(Value::Text(text)),
        _ if !numeric => Err(Exception::DatumNotNumeric),
        _ => semantics.numbers.read(&text).map(Value::Real).map_err(|exception| {
            if exception == Fault::NotANumber.into() { Exception::DatumNotNumeric } else { exception }
        }),
    }
}
