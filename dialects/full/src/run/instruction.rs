//! The instructions that run within the engine's inner loop.

use super::store::{Part, Store, indexes, substring};
use super::{Call, Destination, FullSemantics, Place, State, Target};
use crate::exceptions::{Checked, Code};
use crate::number::functions::{Angles, Binary};
use crate::number::{Number, Storage};
use crate::tree::{Interval, Value};
use basic_engine::Text;
use basic_engine::code::{Address, Register};
use basic_engine::semantics::Flow;
use basic_engine::syntax::{Arithmetic, Relation};
use std::ops::RangeBounds;

/// Those that test are followed by a jump, which they skip if the run is to go straight on.
pub enum Instruction {
    Load {
        to: Register,
        place: Place,
    },
    Assign {
        from: Register,
        destination: Destination,
        storage: Storage,
    },
    Binary {
        to: Register,
        function: Binary,
        angles: Angles,
        left: Register,
        right: Register,
    },
    PushText(Text),
    LoadText(Place, Part),
    /// The string stays on the stack for the next variable, unless this is the last.
    StoreText {
        place: Place,
        part: Part,
        is_last: bool,
    },
    /// Joins so many strings, for the variable that is about to take them if that is known.
    Concatenate(usize, Option<Place>),
    /// The jump is taken if the relation holds.
    CompareTexts(Relation),
    /// A number, or else the string on the stack; and the items of a CASE, unless it is CASE ELSE.
    Case(Option<Register>, Option<Box<[Interval]>>),
    TestLoop {
        value: Register,
        limit: Register,
        step: Register,
    },
    Advance {
        destination: Destination,
        step: Register,
        storage: Storage,
    },
    Call(Box<Call>),
    EndCall,
}

impl Instruction {
    pub(super) fn execute(
        &self,
        semantics: &FullSemantics,
        registers: &mut [Number],
        state: &mut State,
        next: Address,
    ) -> Checked<Flow> {
        let (model, at) = (&semantics.model, |register: Register| registers[register.index()]);
        let skip_if = |holds: bool| Ok(if holds { Flow::Skip } else { Flow::Next });
        match *self {
            Instruction::Load { to, ref place } => {
                let location = state.store.locate(place, registers)?;
                registers[to.index()] = *state.store.number(location, registers);
            }
            Instruction::Assign { from, destination, storage } => {
                state.store.assign(model, &Target { destination, storage }, Value::Number(at(from)), registers)?;
            }
            Instruction::Binary { to, function, angles, left, right } => {
                registers[to.index()] = function.of(model, angles, at(left), at(right))?
            }
            Instruction::PushText(ref text) => state.texts.push(text.clone()),
            Instruction::LoadText(ref place, part) => {
                let text = state.store.text(state.store.locate(place, registers)?).clone().unwrap_or_default();
                match indexes(part, registers) {
                    Some(part) => state.push_new_text(text[substring(&text, part)].into())?,
                    None => state.texts.push(text),
                }
            }
            Instruction::StoreText { ref place, part, is_last } => {
                let text = if is_last { state.pop_text() } else { state.texts.last().cloned().unwrap_or_default() };
                state.set_text(
                    Store::element(state.store.locate(place, registers)?),
                    text,
                    indexes(part, registers),
                )?;
            }
            Instruction::Concatenate(pieces, ref receiver) => {
                state.join(semantics, pieces, receiver.as_ref(), registers)?
            }
            Instruction::CompareTexts(relation) => {
                let (right, left) = (state.pop_text(), state.pop_text());
                return skip_if(!relation.holds(&left, &right));
            }
            Instruction::Case(number, ref items) => {
                let subject = number.map_or_else(|| Value::Text(state.pop_text()), |number| Value::Number(at(number)));
                let matches = items.as_ref().is_none_or(|items| items.iter().any(|item| item.contains(&subject)));
                if let (Value::Text(text), false) = (subject, matches) {
                    state.texts.push(text);
                }
                return skip_if(matches);
            }
            Instruction::TestLoop { value, limit, step } => {
                return skip_if(at(step).sign().is_eq() || at(value).compare(at(limit)) != at(step).sign());
            }
            Instruction::Advance { destination, step, storage } => {
                let (step, location) = (at(step), state.store.locate_destination(&destination, registers)?);
                let variable = state.store.number(location, registers);
                let sum = model.widened().arithmetic(Arithmetic::Add, *variable, step).map_err(|_| Code::Overflow)?;
                *variable = model.keep(model.check(sum).or_else(|miss| miss.zero_or(Code::Overflow))?, storage)?;
            }
            Instruction::Call(ref call) => return state.call(semantics, call, registers, next).map(Flow::Jump),
            Instruction::EndCall => return Ok(Flow::Jump(state.end_call(registers))),
        }
        Ok(Flow::Next)
    }
}
