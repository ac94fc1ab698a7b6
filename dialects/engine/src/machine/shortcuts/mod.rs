//! Quick ways through the commonest instructions, for plain values that raise nothing. All else is left to `compute`.
//!
//! Each instruction has a *way*: a function that is made for its operator and the places of its operands. That ends by calling
//! the next one, which an optimiser turns into a jump. It also hands its result on, since reading one back from memory is slow.
//! The slice of code that is passed along shrinks at each call, so the stack is bounded even where nothing is optimised.

mod choose;
mod ways;

use super::{Machine, Pause};
use crate::code::{Address, Op, Program};
use crate::plain::Plain;
use crate::{Exception, Semantics};
use choose::way;

/// The calls return before so many instructions have been carried out.
const REACH: usize = if cfg!(debug_assertions) { 128 } else { 1024 };

/// Is given the code from its own instruction on, and the result of the one before.
type Way<S> = for<'a> fn(&mut Machine<'a, S>, &'a [Shortcut<S>], Plain<S>);

pub(crate) struct Shortcut<S: Semantics> {
    op: Op<S::Builtin>,
    /// Its way after a jump, which takes no result over.
    entry: Way<S>,
    /// The way of the next instruction.
    then: Way<S>,
}

/// Adds the shortcuts for the instructions that have none. Spare ones follow, so that a slice can start anywhere.
pub(crate) fn extend<S: Semantics>(Program { shortcuts, ops, instructions, .. }: &mut Program<S>) {
    shortcuts.truncate(shortcuts.len().saturating_sub(REACH));
    for (address, &op) in ops.iter().enumerate().skip(shortcuts.len()) {
        let then = ops.get(address + 1).map_or(general as Way<S>, |next| way(next, op.result(), instructions));
        shortcuts.push(Shortcut { op, entry: way(&op, None, instructions), then });
    }
    shortcuts.resize_with(ops.len() + REACH, || Shortcut { op: Op::EndCall, entry: general, then: general });
}

/// The way of an instruction that has no other.
fn general<'a, S: Semantics>(machine: &mut Machine<'a, S>, code: &'a [Shortcut<S>], _: Plain<S>) {
    decline(machine, code);
}

#[cold]
#[inline(never)]
fn decline<'a, S: Semantics>(machine: &mut Machine<'a, S>, code: &'a [Shortcut<S>]) {
    machine.next = machine.address_of(code);
    if let Some(reach) = code.len().checked_sub(1)
        && let Some(target) = machine.step(machine.next + 1)
    {
        machine.go_to(target, reach);
    }
}

impl<'a, S: Semantics> Machine<'a, S> {
    /// Runs from the next instruction until it pauses, or for a while.
    pub(super) fn sprint(&mut self) {
        self.go_to(self.next, REACH - 1);
    }

    #[inline(always)]
    fn go_to(&mut self, address: Address, reach: usize) {
        let start = address as usize;
        match self.shortcuts.get(start..start + REACH) {
            Some(code) => (code[0].entry)(self, &code[..reach % REACH], Plain::<S>::default()),
            None => self.lose_way(),
        }
    }

    #[inline(always)]
    fn go_after(&mut self, address: Address, reach: usize, last: Plain<S>) {
        let start = address as usize;
        match self.shortcuts.get(start..start + REACH) {
            Some(code) => (code[0].then)(self, &code[1..][..reach % REACH], last),
            None => self.lose_way(),
        }
    }

    /// No jump leads outside the program. A panic here would cost each way a frame of the stack.
    #[cold]
    #[inline(never)]
    fn lose_way(&mut self) {
        self.pause = Some(Pause::Fault(Exception::MissingLine));
    }

    #[inline(always)]
    fn address_of(&self, code: &[Shortcut<S>]) -> Address {
        ((code.as_ptr().addr() - self.shortcuts.as_ptr().addr()) / size_of::<Shortcut<S>>()) as Address
    }
}
