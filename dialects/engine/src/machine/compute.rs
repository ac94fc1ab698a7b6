//! What each instruction means. `shortcuts` has quicker ways, which come here for all that is unusual.

use super::Machine;
use crate::code::{Address, Element, Op, Register};
use crate::exception::{Computed, Raised};
use crate::plain::Holder;
use crate::semantics::Flow;
use crate::{Exception, Limit, Semantics};

/// Why the inner loop was left.
pub(super) enum Pause<V> {
    Effect(u32),
    /// An exception, and the register that takes the supplied value.
    Recover(Raised<V>, Register),
    /// An exception with no recovery.
    Fault(Exception),
    Limit(Limit),
    /// A slice of steps is used up. A jump has just been taken.
    Breath,
}

impl<V> From<Exception> for Pause<V> {
    fn from(exception: Exception) -> Pause<V> {
        Pause::Fault(exception)
    }
}

impl<S: Semantics> Machine<'_, S> {
    /// Carries out the instruction before `next`, and returns where the run goes on unless it pauses.
    #[inline(never)]
    pub(super) fn step(&mut self, next: Address) -> Option<Address> {
        self.next = next;
        let target = match self.compute(next) {
            Ok(Flow::Next) => return Some(next),
            Ok(Flow::Skip) => return Some(next + 1),
            Ok(Flow::Return) => return Some(self.calls.pop().unwrap_or(next)),
            Ok(Flow::Jump(target)) => target,
            Ok(Flow::Call(entry)) => {
                self.calls.push(next);
                entry
            }
            Err(pause) => {
                (self.current, self.pause) = (next - 1, Some(pause));
                return None;
            }
        };
        let Some(slice) = self.slice.checked_sub(1) else {
            (self.current, self.next, self.pause) = (next - 1, target, Some(Pause::Breath));
            return None;
        };
        self.slice = slice;
        Some(target)
    }

    #[inline(always)]
    fn compute(&mut self, next: Address) -> Result<Flow, Pause<S::Value>> {
        let (program, semantics) = (self.program, &self.program.semantics);
        let jump_if = |holds: bool, target| Ok(if holds { Flow::Jump(target) } else { Flow::Next });
        let assign = |machine: &mut Self, to, computed: Computed<S::Value>| match computed {
            Ok(value) => Ok(machine.put(to, value).map(|()| Flow::Next)?),
            Err(raised) => Err(Pause::Recover(raised, to)),
        };
        match program.ops[next as usize - 1] {
            Op::Move { to, from } => self.fetch(from).map(|value| assign(self, to, Ok(value)))?,
            Op::Negate { to, from } => self.fetch(from).map(|value| assign(self, to, semantics.negate(&value)))?,
            Op::Operate { operation, to, left, right } => {
                let result = semantics.arithmetic(operation, &self.fetch(left)?, &self.fetch(right)?);
                assign(self, to, result)
            }
            Op::Apply { to, function, argument } => {
                let result = semantics.apply(function, &self.fetch(argument)?, &mut self.random);
                assign(self, to, result)
            }
            Op::Load(element, to) => match self.element(element)?.clone() {
                value if S::NOTICES_UNASSIGNED && !semantics.is_assigned(&value) => Err(S::UNASSIGNED_ELEMENT.into()),
                value => assign(self, to, Ok(value)),
            },
            Op::Store(element, from) => {
                let value = S::admit(&mut self.state, element.array, &self.registers[from.index()])?;
                *self.element(element)? = value;
                Ok(Flow::Next)
            }
            Op::RequireAssigned(variable) if semantics.is_assigned(self.get(variable)) => Ok(Flow::Next),
            Op::RequireAssigned(variable) => {
                let supplied = semantics.integer(0);
                Err(Pause::Recover(Raised { exception: Exception::UnassignedVariable, supplied }, variable))
            }
            Op::Jump(target) => Ok(Flow::Jump(target)),
            Op::JumpIf { relation, left, right, target } => {
                jump_if(semantics.compare(relation, &self.fetch(left)?, &self.fetch(right)?)?, target)
            }
            Op::Select { index, choices } => {
                let choice = u32::try_from(semantics.to_index(self.get(index))).unwrap_or(0);
                Ok(Flow::Jump(next + choice.wrapping_sub(1).min(choices)))
            }
            Op::TestLoop { variable, limit, exit } => jump_if(self.is_past(self.get(variable), limit), exit),
            Op::NextLoop { variable, limit, body, .. } => {
                let value = semantics.advance(self.get(variable), self.get(limit.following()));
                // The test, which stands just before the body, judges a value that is supplied.
                self.next = body - 1;
                assign(self, variable, value)?;
                jump_if(!self.is_past(self.get(variable), limit), body)
            }
            Op::Gosub(target) if self.state.as_mut().enter_gosub(next, program.limits.gosub_depth) => {
                Ok(Flow::Jump(target))
            }
            Op::Gosub(_) => Err(S::TOO_MANY_GOSUBS.map_or(Pause::Limit(Limit::GosubDepth), Pause::Fault)),
            Op::Return => Ok(Flow::Jump(self.state.as_mut().leave_gosub().ok_or(Exception::ReturnWithoutGosub)?)),
            Op::Call(entry) => Ok(Flow::Call(entry)),
            Op::EndCall => Ok(Flow::Return),
            Op::Own(index) => {
                let instruction = &program.instructions[index as usize];
                Ok(semantics.execute(instruction, &mut self.registers, &mut self.state, next)?)
            }
            Op::Effect(index) => Err(Pause::Effect(index)),
        }
    }

    #[inline(always)]
    fn fetch(&mut self, from: Register) -> Result<S::Value, Exception> {
        let Some(variable) = from.variable().filter(|_| S::KEEPS_VARIABLES) else { return Ok(self.get(from).clone()) };
        S::place_variable(&mut self.state, variable)?;
        Ok(S::kept(&self.state, variable).unwrap_or_default().into())
    }

    #[inline(always)]
    pub(super) fn put(&mut self, to: Register, value: S::Value) -> Result<(), Exception> {
        match to.variable().filter(|_| S::KEEPS_VARIABLES) {
            Some(variable) => {
                S::place_variable(&mut self.state, variable)?;
                S::keep(&mut self.state, variable, value.plain().unwrap_or_default());
            }
            None => self.set(to, value),
        }
        Ok(())
    }

    fn element(&mut self, element: Element) -> Result<&mut S::Value, Exception> {
        let (array, rank) = (element.array, element.rank.into());
        S::prepare_array(&mut self.state, array, rank)?;
        let subscript = |dimension| self.program.semantics.subscript(&self.registers[element.subscript(dimension)]);
        (0..rank).try_for_each(|dimension| subscript(dimension).map(drop))?;
        let found = S::array(&mut self.arrays, &mut self.state, array, rank).and_then(|array| {
            array.values.get_mut(array.shape.position(rank, |dimension| subscript(dimension).unwrap_or_default())?)
        });
        found.ok_or(Exception::SubscriptOutOfRange)
    }

    fn is_past(&self, value: &S::Value, limit: Register) -> bool {
        let (zero, step, limit) = (self.program.semantics.integer(0), self.get(limit.following()), self.get(limit));
        if *step > zero { value > limit } else { *step < zero && value < limit }
    }
}
