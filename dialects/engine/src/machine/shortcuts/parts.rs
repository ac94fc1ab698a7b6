//! What a way does for one instruction. The constants of a part say which operator it is for, and where its operands are.

use super::operands::{HANDED_ON, Operands, REGISTER};
use super::unchecked::{Cursor, Distance, misled};
use crate::Semantics;
use crate::code::{Address, Op};
use crate::plain::{Holder, Plain, Scalar};
use crate::semantics::Flow;
use crate::syntax::{Arithmetic, Relation};

const OPERATIONS: [Arithmetic; 5] =
    [Arithmetic::Add, Arithmetic::Subtract, Arithmetic::Multiply, Arithmetic::Divide, Arithmetic::Power];

pub(super) trait Part {
    /// Whether it may be the first of a pair, and whether the second. Every pair is compiled, so only the commonest may.
    const LEADS: bool = false;
    const FOLLOWS: bool = false;

    /// `None` has changed nothing, and leaves it all to `compute`.
    fn attempt<'a, S: Semantics>(_: Operands<'_, 'a, S>, at: Cursor<'a, S>) -> Option<Onward<Plain<S>>>;
}

pub(super) enum Onward<P> {
    /// To the next instruction, handing a value on.
    With(P),
    Skip,
    By(Distance),
    To(Address),
    /// As if the instruction before that one had just handed the value on.
    Back(Distance, P),
}

/// Defines the part for each kind of instruction, under the same name.
macro_rules! parts {
    (|$operands:ident, $at:ident| $($name:ident<$($constant:ident),*> $fields:tt $(, $role:ident if $holds:expr)* => $body:block)*) => {$(
        pub(super) struct $name<$(const $constant: u8),*>;

        impl<$(const $constant: u8),*> Part for $name<$($constant),*> {
            $(const $role: bool = $holds;)*

            #[inline(always)]
            #[allow(unused_variables, unused_mut)]
            fn attempt<'a, S: Semantics>(mut $operands: Operands<'_, 'a, S>, $at: Cursor<'a, S>) -> Option<Onward<Plain<S>>> {
                let Op::$name $fields = $at.get().op else { misled() };
                Some($body)
            }
        }
    )*};
}

parts! { |it, at|
    Move<T, F> { to, from } => {
        it.read::<F>(from).and_then(|value| it.write::<T>(to, value))?
    }

    Operate<O, T, L, R> { to, left, right, .. }, LEADS if O < 4 && L + R < 2, FOLLOWS if Self::LEADS => {
        let (left, right) = (it.read::<L>(left)?, it.read::<R>(right)?);
        it.write::<T>(to, it.semantics().plain_arithmetic(OPERATIONS[O as usize], left, right)?)?
    }

    Negate<T, F> { to, from } => {
        let (zero, value) = (Plain::<S>::default(), it.read::<F>(from)?);
        it.write::<T>(to, it.semantics().plain_arithmetic(Arithmetic::Subtract, zero, value)?)?
    }

    Apply<F, T, A> { to, function, argument }, LEADS if F < 2 && A == HANDED_ON, FOLLOWS if Self::LEADS => {
        let function = S::COMMONEST.get(F as usize).copied().unwrap_or(function);
        let argument = it.read::<A>(argument)?;
        it.write::<T>(to, it.semantics().plain_apply(function, argument)?)?
    }

    Load<N, R> (element, to), LEADS if true, FOLLOWS if true => {
        let value = it.element::<N, R>(element, false)?.plain()?;
        it.write::<REGISTER>(to, value)?
    }

    Store<N, R, F> (element, from), LEADS if N == 1 && R + F < 2, FOLLOWS if R + F < 2 => {
        let value = it.read::<F>(from)?;
        it.element::<N, R>(element, true)?.put(value).then_some(Onward::With(it.last))?
    }

    RequireAssigned<> (variable) => {
        it.registers.with(variable, |value| it.semantics().is_assigned(value)).then_some(Onward::With(it.last))?
    }

    Jump<> (target), FOLLOWS if true => {
        Onward::By(Distance::held_as(target))
    }

    JumpIf<C, L, R> { left, right, target, .. }, FOLLOWS if L + R < 2 => {
        let (left, right) = (it.read::<L>(left)?, it.read::<R>(right)?);
        if Relation::ALL[C as usize].holds(&left, &right) { Onward::By(Distance::held_as(target)) } else { Onward::With(it.last) }
    }

    Select<I> { index, choices } => {
        let index = it.read::<I>(index)?;
        // A wrong guess at this branch is found out sooner than one at a computed target.
        if index == Plain::<S>::ONE {
            return Some(Onward::By(Distance::NONE));
        }
        let choice = u32::try_from(S::plain_index(index)?).ok().filter(|choice| (1..=choices).contains(choice))?;
        Onward::To(it.machine.address_of(at) + choice)
    }

    Own<LANE> (_) => {
        match it.semantics().plain_execute(LANE, &at.get().operands, &mut it.machine.registers, &mut it.machine.state)? {
            Flow::Next => Onward::With(it.last),
            Flow::Skip => Onward::Skip,
            Flow::Jump(target) => Onward::To(target),
            Flow::Call(_) | Flow::Return => return None,
        }
    }

    TestLoop<> { variable, limit, .. } => {
        let read = |register| it.read::<REGISTER>(register);
        let value = read(variable)?;
        (read(limit.following())? > Plain::<S>::default() && value <= read(limit)?).then_some(Onward::With(value))?
    }

    NextLoop<BY_ONE> { variable, limit, body, .. }, FOLLOWS if true => {
        let read = |register| it.read::<REGISTER>(register);
        let step = if BY_ONE == 1 { Plain::<S>::ONE } else { read(limit.following())? };
        let (value, limit) = (read(variable)?, read(limit)?);
        let (value, zero) = (it.semantics().plain_advance(value, step)?, Plain::<S>::default());
        let goes_on = if step > zero { value <= limit } else { (step < zero).then(|| value >= limit)? };
        // It was plain when it was read.
        it.registers.with(variable, |held| held.put(value));
        if goes_on { Onward::Back(Distance::held_as(body), value) } else { Onward::With(value) }
    }
}
