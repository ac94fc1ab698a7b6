//! The ways themselves. Their constants say which operator each is for, and where its operands are.

use super::{Shortcut, decline};
use crate::Semantics;
use crate::code::{Address, Element, Op, Register};
use crate::machine::{Machine, registers::named};
use crate::plain::{Holder, Plain, Scalar};
use crate::semantics::Flow;
use crate::syntax::{Arithmetic, Relation};

/// The places of an operand.
pub const REGISTER: u8 = 0;
pub const HANDED_ON: u8 = 1;
pub const VARIABLE: u8 = 2;

const OPERATIONS: [Arithmetic; 5] =
    [Arithmetic::Add, Arithmetic::Subtract, Arithmetic::Multiply, Arithmetic::Divide, Arithmetic::Power];

/// Defines a way. Its body gives the value that it hands on, or where it jumps; `None` leaves it all to `compute`.
macro_rules! ways {
    ($(fn $name:ident<$($constant:ident),*>($machine:ident, $last:ident, $op:pat $(, $rest:ident)?) $body:block)*) => {$(
        pub(super) fn $name<'a, S: Semantics, $(const $constant: u8),*>(machine: &mut Machine<'a, S>, code: &'a [Shortcut<S>], $last: Plain<S>) {
            #[inline(always)]
            fn attempt<S: Semantics, $(const $constant: u8),*>(
                $machine: &mut Machine<'_, S>, op: &Op<S::Builtin>, $last: Plain<S>, _rest: &[Shortcut<S>]
            ) -> Option<Onward<Plain<S>>> {
                let &$op = op else { return None };
                $(let $rest = _rest;)?
                Some($body)
            }
            let [this, rest @ ..] = code else { return decline(machine, code) };
            match attempt::<S, $($constant),*>(machine, &this.op, $last, rest) {
                Some(Onward::With(value)) => (this.then)(machine, rest, value),
                Some(Onward::To(target)) => machine.go_to(target, rest.len()),
                Some(Onward::After(address, value)) => machine.go_after(address, rest.len(), value),
                None => decline(machine, code),
            }
        }
    )*};
}

enum Onward<P> {
    With(P),
    To(Address),
    /// As if the instruction at this address had just handed a value on.
    After(Address, P),
}

ways! {
    fn copy<T, F>(machine, last, Op::Move { to, from }) {
        machine.read_plain::<F>(from, last).and_then(|value| machine.write_plain::<T>(to, value))?
    }

    fn operate<O, T, L, R>(machine, last, Op::Operate { to, left, right, .. }) {
        let (left, right) = (machine.read_plain::<L>(left, last)?, machine.read_plain::<R>(right, last)?);
        machine.write_plain::<T>(to, machine.semantics().plain_arithmetic(OPERATIONS[O as usize], left, right)?)?
    }

    fn negate<T, F>(machine, last, Op::Negate { to, from }) {
        let (zero, value) = (Plain::<S>::default(), machine.read_plain::<F>(from, last)?);
        machine.write_plain::<T>(to, machine.semantics().plain_arithmetic(Arithmetic::Subtract, zero, value)?)?
    }

    fn apply<F, T, A>(machine, last, Op::Apply { to, function, argument }) {
        let function = S::COMMONEST.get(F as usize).copied().unwrap_or(function);
        let argument = machine.read_plain::<A>(argument, last)?;
        machine.write_plain::<T>(to, machine.semantics().plain_apply(function, argument)?)?
    }

    fn load<N, R>(machine, last, Op::Load(element, to)) {
        let value = machine.plain_element::<N, R>(element, last, false)?.plain()?;
        machine.write_plain::<REGISTER>(to, value)?
    }

    fn store<N, R, F>(machine, last, Op::Store(element, from)) {
        let value = machine.read_plain::<F>(from, last)?;
        machine.plain_element::<N, R>(element, last, true)?.put(value).then_some(Onward::With(last))?
    }

    fn require_assigned<>(machine, last, Op::RequireAssigned(variable)) {
        machine.semantics().is_assigned(named(&mut machine.registers, variable)).then_some(Onward::With(last))?
    }

    fn jump<>(machine, _last, Op::Jump(target)) {
        machine.count_jump(target)?
    }

    fn jump_if<C, L, R>(machine, last, Op::JumpIf { left, right, target, .. }) {
        let (left, right) = (machine.read_plain::<L>(left, last)?, machine.read_plain::<R>(right, last)?);
        if Relation::ALL[C as usize].holds(&left, &right) { machine.count_jump(target)? } else { Onward::With(last) }
    }

    fn select<I>(machine, last, Op::Select { index, choices }, jumps) {
        let choice = usize::try_from(S::plain_index(machine.read_plain::<I>(index, last)?)? - 1).ok()?;
        let Op::Jump(target) = jumps.get(choice).filter(|_| choice < choices as usize)?.op else { return None };
        // It stands for two jumps.
        machine.slice = machine.slice.checked_sub(2)?;
        Onward::To(target)
    }

    fn own<LANE>(machine, last, Op::Own(index), rest) {
        let (program, next) = (machine.program, machine.address_of(rest));
        let instruction = program.instructions.get(index as usize).filter(|_| machine.slice > 0)?;
        match program.semantics.plain_execute(LANE, instruction, &mut machine.registers, &mut machine.state)? {
            Flow::Next => Onward::With(last),
            Flow::Skip => Onward::To(next + 1),
            Flow::Jump(target) => machine.count_jump(target)?,
            Flow::Call(_) | Flow::Return => return None,
        }
    }

    fn test_loop<>(machine, last, Op::TestLoop { variable, limit, .. }) {
        let mut read = |register| machine.read_plain::<REGISTER>(register, last);
        let value = read(variable)?;
        (read(limit.following())? > Plain::<S>::default() && value <= read(limit)?).then_some(Onward::With(value))?
    }

    fn next_loop<BY_ONE>(machine, last, Op::NextLoop { variable, limit, body, .. }) {
        let mut read = |register| machine.read_plain::<REGISTER>(register, last);
        let step = if BY_ONE == 1 { Plain::<S>::ONE } else { read(limit.following())? };
        let (value, limit) = (read(variable)?, read(limit)?);
        let (value, zero) = (machine.semantics().plain_advance(value, step)?, Plain::<S>::default());
        let goes_on = if step > zero { value <= limit } else { (step < zero).then(|| value >= limit)? };
        let onward = if goes_on { machine.count_jump(body).and(Some(Onward::After(body - 1, value)))? } else { Onward::With(last) };
        // It was plain when it was read.
        named(&mut machine.registers, variable).put(value);
        onward
    }
}

impl<S: Semantics> Machine<'_, S> {
    #[inline(always)]
    fn count_jump(&mut self, target: Address) -> Option<Onward<Plain<S>>> {
        self.slice = self.slice.checked_sub(1)?;
        Some(Onward::To(target))
    }

    #[inline(always)]
    fn read_plain<const PLACE: u8>(&mut self, register: Register, last: Plain<S>) -> Option<Plain<S>> {
        match PLACE {
            HANDED_ON => Some(last),
            VARIABLE => S::kept(&self.state, register.variable()?),
            _ => named(&mut self.registers, register).plain(),
        }
    }

    #[inline(always)]
    fn write_plain<const PLACE: u8>(&mut self, register: Register, value: Plain<S>) -> Option<Onward<Plain<S>>> {
        let is_done = match PLACE {
            VARIABLE => S::keep(&mut self.state, register.variable()?, value),
            _ => named(&mut self.registers, register).put(value),
        };
        is_done.then_some(Onward::With(value))
    }

    #[inline(always)]
    fn plain_element<const RANK: u8, const PLACE: u8>(
        &mut self,
        Element { array, row, column, .. }: Element,
        last: Plain<S>,
        is_for_storing: bool,
    ) -> Option<&mut S::Value> {
        let row = S::plain_index(self.read_plain::<PLACE>(row, last)?)?;
        let column = if RANK == 2 { S::plain_index(self.read_plain::<REGISTER>(column, last)?)? } else { 0 };
        let array = S::array(&mut self.arrays, &mut self.state, array, RANK.into())?;
        let position = array.shape.position(RANK.into(), |dimension| [row, column][dimension])?;
        array.values.get_mut(position).filter(|_| !(is_for_storing && array.converts))
    }
}
