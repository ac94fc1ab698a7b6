//! Register code: a program with every name and jump resolved.

use crate::array::Shape;
use crate::data::Datum;
use crate::machine::Shortcut;
use crate::syntax::{Arithmetic, Relation};
use crate::{Exception, Limits, LineNumber, Semantics, Text};

/// The place of a number: a variable, a constant or an intermediate result.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Register(pub(crate) u32);

impl Register {
    const OWN: u32 = 1 << 31;

    /// Stands for a variable that the dialect [keeps itself](Semantics::KEEPS_VARIABLES), by its own number.
    pub fn of_variable(variable: u32) -> Register {
        Register(variable | Register::OWN)
    }

    /// That number, if it stands for one.
    #[inline(always)]
    pub fn variable(self) -> Option<u32> {
        self.0.checked_sub(Register::OWN)
    }

    /// The same, where it is known to.
    #[inline(always)]
    pub fn as_variable(self) -> u32 {
        self.0 & !Register::OWN
    }

    /// Its index among the registers.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub(crate) fn following(self) -> Register {
        Register(self.0 + 1)
    }
}

/// The place of a string: a variable or a constant.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct StringRegister(pub u32);

/// An array, by the engine's number for it or by the [dialect's](Semantics::array).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ArrayId(pub u16);

/// The place of an instruction.
pub type Address = u32;

/// An array and the registers of its subscripts. Any after the second follow `column`.
#[derive(Debug, Clone, Copy)]
#[repr(Rust, packed)]
pub struct Element {
    pub(crate) rank: u8,
    pub(crate) array: ArrayId,
    pub(crate) row: Register,
    pub(crate) column: Register,
}

impl Element {
    pub(crate) fn subscript(self, dimension: usize) -> usize {
        if dimension == 0 { self.row.index() } else { self.column.index() + dimension - 1 }
    }
}

/// An instruction, in sixteen bytes.
#[derive(Debug, Clone, Copy)]
#[rustfmt::skip]
pub(crate) enum Op<F> {
    Move { to: Register, from: Register },
    Negate { to: Register, from: Register },
    Operate { operation: Arithmetic, to: Register, left: Register, right: Register },
    Apply { to: Register, function: F, argument: Register },
    Load(Element, Register),
    Store(Element, Register),
    RequireAssigned(Register),
    Jump(Address),
    JumpIf { relation: Relation, left: Register, right: Register, target: Address },
    /// Goes to one of the `choices` jumps that follow, or past them.
    Select { index: Register, choices: u32 },
    /// Leaves a loop whose variable is past its limit. The step is in the register after the limit.
    TestLoop { variable: Register, limit: Register, exit: Address },
    /// Adds the step and repeats the test, which stands just before `body`.
    NextLoop { variable: Register, limit: Register, body: Address, is_by_one: bool },
    Gosub(Address),
    Return,
    Call(Address),
    EndCall,
    /// One of [`Program::instructions`].
    Own(u32),
    /// Leaves the inner loop to carry out one of [`Program::effects`].
    Effect(u32),
}

impl<F> Op<F> {
    /// Whether each register that it names is one of the first `count`, or is a variable of the dialect's where one may stand.
    pub(crate) fn stays_within(&self, count: usize) -> bool {
        let exists = |register: Register| register.index() < count;
        let are_known = |all: &[Register]| all.iter().all(|&one| exists(one) || one.variable().is_some());
        match *self {
            Op::Move { to, from } | Op::Negate { to, from } => are_known(&[to, from]),
            Op::Apply { to, argument, .. } => are_known(&[to, argument]),
            Op::Operate { to, left, right, .. } => are_known(&[to, left, right]),
            Op::JumpIf { left, right, .. } => are_known(&[left, right]),
            Op::Load(Element { row, column, .. }, value) | Op::Store(Element { row, column, .. }, value) => {
                [row, column, value].into_iter().all(exists)
            }
            Op::RequireAssigned(only) | Op::Select { index: only, .. } => exists(only),
            Op::TestLoop { variable, limit, .. } | Op::NextLoop { variable, limit, .. } => {
                exists(variable) && exists(limit) && exists(limit.following())
            }
            Op::Jump(_) | Op::Gosub(_) | Op::Return | Op::Call(_) | Op::EndCall | Op::Own(_) | Op::Effect(_) => true,
        }
    }

    /// The register whose value its shortcut hands on.
    pub(crate) fn result(&self) -> Option<Register> {
        match *self {
            Op::Move { to, .. } | Op::Negate { to, .. } | Op::Load(_, to) => Some(to),
            Op::Operate { to, .. } | Op::Apply { to, .. } | Op::TestLoop { variable: to, .. } => Some(to),
            _ => None,
        }
    }

    /// The address that it may go to.
    pub(crate) fn target_mut(&mut self) -> Option<&mut Address> {
        match self {
            Op::Jump(target) | Op::Gosub(target) | Op::JumpIf { target, .. } => Some(target),
            Op::TestLoop { exit: target, .. } | Op::NextLoop { body: target, .. } => Some(target),
            _ => None,
        }
    }
}

/// Where a datum goes.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Slot {
    Number(Register),
    String(StringRegister),
}

/// An instruction that touches strings, data or the host.
pub(crate) enum Effect<O> {
    Raise(Exception),
    /// An exception with no recovery.
    Fail(Exception),
    AssignString {
        to: StringRegister,
        from: StringRegister,
    },
    /// Skips the next instruction unless the relation holds.
    CompareStrings(StringRegister, Relation, StringRegister),
    PrintNumber(Register),
    PrintString(StringRegister),
    Tab(Register),
    NextZone,
    EndLine,
    /// Asks until a whole reply fits these slots, then fills them.
    Input(Vec<Slot>),
    Read(Slot),
    /// With the place of the next datum.
    Restore(usize),
    Stop,
    Own(O),
}

/// A program, ready to run.
pub struct Program<S: Semantics> {
    pub(crate) semantics: S,
    pub(crate) limits: Limits,
    pub(crate) ops: Vec<Op<S::Builtin>>,
    /// The same instructions, as far as they have been sealed.
    pub(crate) shortcuts: Vec<Shortcut<S>>,
    /// The line that each instruction came from.
    pub(crate) lines: Vec<LineNumber>,
    pub(crate) instructions: Vec<S::Instruction>,
    pub(crate) effects: Vec<Effect<S::Operation>>,
    pub(crate) registers: Vec<S::Value>,
    /// `None` is a variable that has not been assigned.
    pub(crate) strings: Vec<Option<Text>>,
    pub(crate) arrays: Vec<Shape>,
    /// What variables and array elements hold at the start.
    pub(crate) initial: S::Value,
    pub(crate) data: Vec<Datum>,
}
