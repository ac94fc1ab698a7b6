//! Which way suits an instruction.

use super::operands::{HANDED_ON, REGISTER, VARIABLE};
use super::parts::*;
use super::ways::{Way, general, pair, single};
use crate::Semantics;
use crate::code::{Element, Op, Register};
use std::marker::PhantomData;

/// Gives `$way` for each value that the constants before it may have, chosen by the values that they do have.
macro_rules! made_for {
    ($maker:ident => $part:ty) => { $maker.way::<$part>() };
    ($name:ident in $values:tt = $value:expr, $($rest:tt)*) => { made_for!(@ $name $values $value, ($($rest)*)) };
    (@ $name:ident [$($choice:tt $(if $is_possible:expr)?),*] $value:expr, $rest:tt) => {
        match $value as u8 {
            $($choice $(if $is_possible)? => {
                const $name: u8 = $choice;
                made_for! $rest
            })*
            _ => None,
        }
    };
    ($name:ident at $place:expr, $($rest:tt)*) => {
        made_for!($name in [REGISTER, HANDED_ON, VARIABLE if S::KEEPS_VARIABLES] = $place, $($rest)*)
    };
    ($name:ident into $place:expr, $($rest:tt)*) => {
        made_for!($name in [REGISTER, VARIABLE if S::KEEPS_VARIABLES] = $place, $($rest)*)
    };
}

/// `handed_on` is the register whose value the instruction before hands on. The way may take in the `next` instruction.
pub(super) fn way<S: Semantics>(
    op: Op<S::Builtin>,
    next: Option<Op<S::Builtin>>,
    handed_on: Option<Register>,
    lane: Option<u8>,
) -> Way<S> {
    part(op, handed_on, lane, First { next, result: op.result() }).unwrap_or(general)
}

/// Makes a way, once its part is known.
trait Maker<S: Semantics> {
    fn way<P: Part>(self) -> Option<Way<S>>;
}

struct First<S: Semantics> {
    next: Option<Op<S::Builtin>>,
    result: Option<Register>,
}

impl<S: Semantics> Maker<S> for First<S> {
    fn way<P: Part>(self) -> Option<Way<S>> {
        // A dialect's own variables would make the pairs too many.
        let both = match const { P::LEADS && !S::KEEPS_VARIABLES } {
            true => self.next.and_then(|next| part(next, self.result, None, After::<P>(PhantomData))),
            false => None,
        };
        both.or(Some(single::<S, P>))
    }
}

struct After<P>(PhantomData<P>);

impl<S: Semantics, P: Part> Maker<S> for After<P> {
    fn way<Q: Part>(self) -> Option<Way<S>> {
        if const { Q::FOLLOWS } { Some(pair::<S, P, Q>) } else { None }
    }
}

fn part<S: Semantics>(
    op: Op<S::Builtin>,
    handed_on: Option<Register>,
    lane: Option<u8>,
    maker: impl Maker<S>,
) -> Option<Way<S>> {
    let home = |register: Register| if register.variable().is_some() { VARIABLE } else { REGISTER };
    let place = |register| if Some(register) == handed_on { HANDED_ON } else { home(register) };
    match op {
        Op::Move { to, from } => made_for!(T into home(to), F at place(from), maker => Move<T, F>),
        Op::Operate { operation, to, left, right } => made_for!(
            O in [0, 1, 2, 3, 4] = operation, T into home(to), L at place(left), R at place(right), maker => Operate<O, T, L, R>
        ),
        Op::Negate { to, from } => made_for!(T into home(to), F at place(from), maker => Negate<T, F>),
        Op::Apply { to, function, argument } => {
            let common = S::COMMONEST.iter().position(|&common| common == function).unwrap_or(3);
            made_for!(F in [0, 1, 2, 3] = common, T into home(to), A at place(argument), maker => Apply<F, T, A>)
        }
        Op::Load(Element { rank, row, .. }, _) => made_for!(N in [1, 2] = rank, R at place(row), maker => Load<N, R>),
        Op::Store(Element { rank, row, .. }, from) => {
            made_for!(N in [1, 2] = rank, R at place(row), F at place(from), maker => Store<N, R, F>)
        }
        Op::JumpIf { relation, left, right, .. } => made_for!(
            C in [0, 1, 2, 3, 4, 5] = relation, L at place(left), R at place(right), maker => JumpIf<C, L, R>
        ),
        Op::Select { index, .. } => made_for!(I at place(index), maker => Select<I>),
        Op::RequireAssigned(_) => maker.way::<RequireAssigned>(),
        Op::Jump(_) => maker.way::<Jump>(),
        Op::NextLoop { is_by_one, .. } => made_for!(B in [0, 1] = is_by_one, maker => NextLoop<B>),
        Op::TestLoop { .. } => maker.way::<TestLoop>(),
        Op::Own(_) => made_for!(
            L in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23] = lane?, maker => Own<L>
        ),
        _ => None,
    }
}
