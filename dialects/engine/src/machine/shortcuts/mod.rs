//! Quick ways through the commonest instructions, for plain values that raise nothing. All else is left to `compute`.
//!
//! Each instruction has a *way*: a function that is made for its operator and the places of its operands, and often for those of
//! the next instruction too. That ends by calling the next way, which an optimiser turns into a jump. It also hands its result on,
//! since reading one back from memory is slow.

mod choose;
mod operands;
mod parts;
mod unchecked;
mod ways;

use crate::Semantics;
use crate::code::{Op, Program};
use ways::{REACH, Way, general, rest};

pub(crate) struct Shortcut<S: Semantics> {
    /// In place of a target it holds a `Distance`.
    op: Op<S::Builtin>,
    /// Those of an instruction of the dialect's own.
    operands: S::Operands,
    /// Its way after a jump, which takes no result over.
    entry: Way<S>,
    /// Its way after the instruction before it.
    sequel: Way<S>,
}

/// Adds the shortcuts for the instructions that have none.
pub(crate) fn extend<S: Semantics>(Program { shortcuts, ops, instructions, semantics, .. }: &mut Program<S>) {
    for address in shortcuts.len()..ops.len() {
        let (op, is_rest) = (held::<S>(ops, address).filter(|_| semantics.takes_shortcuts()), address % REACH == 0);
        let next = held::<S>(ops, address + 1).filter(|_| (address + 1) % REACH != 0);
        let own = if let Some(Op::Own(index)) = op { S::lane(&instructions[index as usize]) } else { None };
        let (lane, operands) = own.unzip();
        let way = |handed_on| op.map_or(general as Way<S>, |op| choose::way(op, next, handed_on, lane));
        let sequel = if is_rest { rest } else { way(ops[address - 1].result()) };
        shortcuts.push(Shortcut {
            op: op.unwrap_or(Op::EndCall),
            operands: operands.unwrap_or_default(),
            entry: way(None),
            sequel,
        });
    }
}

/// An instruction as its shortcut holds it, if all that it may lead to lies within the program.
fn held<S: Semantics>(ops: &[Op<S::Builtin>], address: usize) -> Option<Op<S::Builtin>> {
    let mut op = *ops.get(address)?;
    ops.get(address + if matches!(op, Op::Own(_)) { 2 } else { 1 })?;
    if let Some(target) = op.target_mut() {
        ops.get(*target as usize)?;
        let bytes = (i64::from(*target) - address as i64 - 1) * size_of::<Shortcut<S>>() as i64;
        *target = i32::try_from(bytes).ok()?.cast_unsigned();
    }
    Some(op)
}
