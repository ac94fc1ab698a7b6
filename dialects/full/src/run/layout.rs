//! What a run looks up in its program.

use crate::number::Storage;
use crate::tree::{Declared, Parameter, RoutineId};
use basic_engine::LineNumber;
use basic_engine::code::{Address, Register};
use std::ops::Range;

#[derive(Default)]
pub struct Layout {
    pub routines: Vec<Routine>,
    /// One for each line, in order.
    pub statements: Vec<StatementStart>,
    pub protections: Vec<Protection>,
    /// In the order of the text. With none, there is a main program.
    pub sections: Vec<RoutineId>,
    pub slots: usize,
}

#[derive(Default)]
pub struct Routine {
    pub entry: Address,
    pub is_unit: bool,
    pub is_picture: bool,
    pub urgency: i64,
    pub arithmetic: Storage,
    pub parameters: Vec<Parameter<Register>>,
    pub result: Option<Parameter<Register>>,
    /// Those that an invocation must save if another is under way.
    pub registers: Range<usize>,
    /// Those among them that start unassigned.
    pub variables: Range<usize>,
    pub tables: Vec<Declared>,
    pub slots: Range<usize>,
    /// A unit's own among the program's.
    pub data: Range<usize>,
}

#[derive(Clone, Copy)]
pub struct StatementStart {
    pub line: LineNumber,
    pub address: Address,
    /// Where CONTINUE goes.
    pub continuation: Address,
    /// The block that protects it.
    pub protection: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Protection {
    pub handler: Address,
    /// After END WHEN.
    pub end: Address,
    pub outer: Option<usize>,
}

impl Layout {
    /// The index of the statement that holds the instruction before `next`.
    pub fn index_before(&self, next: Address) -> usize {
        self.statements.partition_point(|statement| statement.address < next).saturating_sub(1)
    }

    pub fn statement_before(&self, next: Address) -> StatementStart {
        self.statements[self.index_before(next)]
    }
}
