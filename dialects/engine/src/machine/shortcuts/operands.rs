//! Reading and writing the operands of an instruction, if they are plain.

use super::parts::Onward;
use super::unchecked::Registers;
use crate::Semantics;
use crate::code::{Element, Register};
use crate::machine::Machine;
use crate::plain::{Holder, Plain};

/// The places of an operand.
pub const REGISTER: u8 = 0;
pub const HANDED_ON: u8 = 1;
pub const VARIABLE: u8 = 2;

pub(super) struct Operands<'m, 'a, S: Semantics> {
    pub machine: &'m mut Machine<'a, S>,
    pub registers: Registers<S::Value>,
    /// What the instruction before has handed on.
    pub last: Plain<S>,
}

impl<'a, S: Semantics> Operands<'_, 'a, S> {
    #[inline(always)]
    pub fn semantics(&self) -> &'a S {
        self.machine.semantics()
    }

    #[inline(always)]
    pub fn read<const PLACE: u8>(&self, register: Register) -> Option<Plain<S>> {
        match PLACE {
            HANDED_ON => Some(self.last),
            VARIABLE => S::kept(&self.machine.state, register.as_variable()),
            _ => self.registers.with(register, |held| held.plain()),
        }
    }

    #[inline(always)]
    pub fn write<const PLACE: u8>(&mut self, register: Register, value: Plain<S>) -> Option<Onward<Plain<S>>> {
        let is_done = match PLACE {
            VARIABLE => S::keep(&mut self.machine.state, register.as_variable(), value),
            _ => self.registers.with(register, |held| held.put(value)),
        };
        is_done.then_some(Onward::With(value))
    }

    #[inline(always)]
    pub fn element<const RANK: u8, const PLACE: u8>(
        &mut self,
        Element { array, row, column, .. }: Element,
        is_for_storing: bool,
    ) -> Option<&mut S::Value> {
        let row = S::plain_index(self.read::<PLACE>(row)?)?;
        let column = if RANK == 2 { S::plain_index(self.read::<REGISTER>(column)?)? } else { 0 };
        let array = S::array(&mut self.machine.arrays, &mut self.machine.state, array, RANK.into())?;
        let position = array.shape.position(RANK.into(), |dimension| [row, column][dimension])?;
        array.values.get_mut(position).filter(|_| !(is_for_storing && array.converts))
    }
}
