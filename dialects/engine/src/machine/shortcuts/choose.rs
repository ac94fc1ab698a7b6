//! Which way suits an instruction.

use super::ways::*;
use super::{Way, general};
use crate::Semantics;
use crate::code::{Element, Op, Register};

/// Gives `$way` for each value that the constants before it may have, chosen by the values that they do have.
macro_rules! made_for {
    (=> $way:expr) => { $way };
    ($name:ident in $values:tt = $value:expr, $($rest:tt)*) => { made_for!(@ $name $values $value, ($($rest)*)) };
    (@ $name:ident [$($choice:tt $(if $is_possible:expr)?),*] $value:expr, $rest:tt) => {
        match $value as u8 {
            $($choice $(if $is_possible)? => {
                const $name: u8 = $choice;
                made_for! $rest
            })*
            _ => general,
        }
    };
    ($name:ident at $place:expr, $($rest:tt)*) => {
        made_for!($name in [REGISTER, HANDED_ON, VARIABLE if S::KEEPS_VARIABLES] = $place, $($rest)*)
    };
    ($name:ident into $place:expr, $($rest:tt)*) => {
        made_for!($name in [REGISTER, VARIABLE if S::KEEPS_VARIABLES] = $place, $($rest)*)
    };
}

/// `handed_on` is the register whose value the instruction before hands on.
pub(super) fn way<S: Semantics>(
    op: &Op<S::Builtin>,
    handed_on: Option<Register>,
    instructions: &[S::Instruction],
) -> Way<S> {
    let home = |register: Register| if register.variable().is_some() { VARIABLE } else { REGISTER };
    let place = |register| if Some(register) == handed_on { HANDED_ON } else { home(register) };
    match *op {
        Op::Move { to, from } => made_for!(T into home(to), F at place(from), => copy::<S, T, F>),
        Op::Operate { operation, to, left, right } => made_for!(
            O in [0, 1, 2, 3, 4] = operation, T into home(to), L at place(left), R at place(right), => operate::<S, O, T, L, R>
        ),
        Op::Negate { to, from } => made_for!(T into home(to), F at place(from), => negate::<S, T, F>),
        Op::Apply { to, function, argument } => {
            let common = S::COMMONEST.iter().position(|&common| common == function).unwrap_or(3);
            made_for!(F in [0, 1, 2, 3] = common, T into home(to), A at place(argument), => apply::<S, F, T, A>)
        }
        Op::Load(Element { rank, row, .. }, _) => made_for!(N in [1, 2] = rank, R at place(row), => load::<S, N, R>),
        Op::Store(Element { rank, row, .. }, from) => {
            made_for!(N in [1, 2] = rank, R at place(row), F at place(from), => store::<S, N, R, F>)
        }
        Op::JumpIf { relation, left, right, .. } => made_for!(
            C in [0, 1, 2, 3, 4, 5] = relation, L at place(left), R at place(right), => jump_if::<S, C, L, R>
        ),
        Op::Select { index, .. } => made_for!(I at place(index), => select::<S, I>),
        Op::RequireAssigned(_) => require_assigned,
        Op::Jump(_) => jump,
        Op::NextLoop { is_by_one, .. } => made_for!(B in [0, 1] = is_by_one, => next_loop::<S, B>),
        Op::TestLoop { .. } => test_loop,
        Op::Own(index) => {
            let lane = S::lane(&instructions[index as usize]).unwrap_or(u8::MAX);
            made_for!(L in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13] = lane, => own::<S, L>)
        }
        _ => general,
    }
}
