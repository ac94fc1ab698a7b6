//! What a run looks up in its program.

use crate::fault::{Checked, Fault};
use crate::symbols::Symbol;
use basic_engine::LineNumber;
use basic_engine::code::Address;
use basic_engine::source::DIRECT;
use std::collections::HashMap;

#[derive(Default)]
pub struct Layout {
    /// In order.
    pub lines: Vec<LineStart>,
    /// Where a run goes after the last line.
    pub end: Address,
    pub labels: Vec<(Symbol, LineNumber)>,
    pub functions: HashMap<Symbol, Definition>,
}

#[derive(Clone, Copy)]
pub struct LineStart {
    pub number: LineNumber,
    pub address: Address,
    /// How many data the earlier lines hold.
    pub data_before: usize,
}

pub struct Definition {
    pub entry: Address,
    pub parameters: Vec<Symbol>,
}

impl Layout {
    pub fn address_of(&self, line: f64) -> Checked<Address> {
        let index = self.lines.binary_search_by_key(&(line as LineNumber), |line| line.number);
        Ok(self.lines[index.map_err(|_| Fault::NoSuchLine)?].address)
    }

    /// Where the first line with a higher number starts.
    pub fn address_after(&self, line: LineNumber) -> Address {
        self.lines.get(self.lines.partition_point(|known| known.number <= line)).map_or(self.end, |line| line.address)
    }

    /// The index of the line whose instruction stands before `next`. A direct statement has none.
    pub fn index_before(&self, next: Address) -> Option<usize> {
        self.lines.partition_point(|line| line.address < next).checked_sub(1).filter(|_| next <= self.end)
    }

    pub fn line_before(&self, next: Address) -> LineNumber {
        self.index_before(next).map_or(DIRECT, |index| self.lines[index].number)
    }

    /// Where a run goes that passes over `lines` lines after the one that holds the instruction before `next`.
    pub fn skip(&self, next: Address, lines: f64) -> Checked<Address> {
        let index = self.index_before(next).and_then(|index| (index + 1).checked_add_signed(lines as isize));
        match index {
            Some(index) if index == self.lines.len() => Ok(self.end),
            _ => Ok(index.and_then(|index| self.lines.get(index)).ok_or(Fault::NoSuchLine)?.address),
        }
    }
}
