//! Quick ways through elements, IF and NEXT, for variables that have been placed and subscripts that are whole.

use super::variables::{ENTRY_SIZE, LAST_ENTRY, Variables};
use super::{Instruction, Place, State};
use crate::cell::{self, Cell};
use crate::symbols::Symbol;
use basic_engine::code::Register;
use basic_engine::real;
use basic_engine::semantics::Flow;
use basic_engine::syntax::Relation;

/// The lanes before these are those of IF, by its relation. LOAD and STORE have one for each number of subscripts up to two.
const LOAD: u8 = 6;
const STORE: u8 = 9;
const COPY: u8 = 12;
const NEXT: u8 = 13;

pub fn lane(instruction: &Instruction) -> Option<u8> {
    let rank =
        |place: &Place| (place.byte.is_none() && place.subscripts.len() <= 2).then_some(place.subscripts.len() as u8);
    match instruction {
        Instruction::If { relation, .. } => Some(*relation as u8),
        Instruction::Load { place, .. } => rank(place).map(|rank| LOAD + rank),
        Instruction::Store { place, .. } => rank(place).map(|rank| STORE + rank),
        Instruction::Copy { to, from } => rank(to).and(rank(from)).and(Some(COPY)),
        Instruction::Next(_) => Some(NEXT),
        _ => None,
    }
}

#[inline(always)]
pub fn take(lane: u8, instruction: &Instruction, registers: &mut [f64], state: &mut State) -> Option<Flow> {
    let State { variables, control, .. } = state;
    match (lane, instruction) {
        (..LOAD, &Instruction::If { left, right, .. }) => {
            let (left, right) = (variables.operand(left, registers)?, variables.operand(right, registers)?);
            control.flag = Relation::ALL[usize::from(lane)].holds(&left, &right);
            return Some(if control.flag { Flow::Skip } else { Flow::Next });
        }
        (LOAD..STORE, Instruction::Load { to, place }) => {
            let address = find(variables, place.symbol, place.subscripts.get(..usize::from(lane - LOAD))?, registers)?;
            *registers.get_mut(to.index())? = variables.memory.number(address);
        }
        (STORE..COPY, Instruction::Store { place, from }) => {
            let address = find(variables, place.symbol, place.subscripts.get(..usize::from(lane - STORE))?, registers)?;
            variables.memory.set_number(address, *registers.get(from.index())?);
        }
        (COPY, Instruction::Copy { to, from }) => {
            let from = find(variables, from.symbol, &from.subscripts, registers)?;
            let to = find(variables, to.symbol, &to.subscripts, registers)?;
            variables.memory.set_cell(to, variables.memory.cell(from));
        }
        (NEXT, &Instruction::Next(variable)) => {
            let address = variables.placed(variable)?;
            let open = control.same_loop(address)?;
            let [step, limit] = open.counting?;
            let value = variables.memory.integer(address)?.checked_add(step).filter(|&value| value <= limit)?;
            variables.memory.set_cell(address, Cell::of_integer(value));
            return Some(Flow::Jump(open.body));
        }
        _ => return None,
    }
    Some(Flow::Next)
}

#[inline(always)]
fn find(variables: &Variables, symbol: Symbol, subscripts: &[Register], registers: &[f64]) -> Option<u16> {
    let start = variables.placed(symbol)?;
    let word = |index: u16| variables.memory.word(start.wrapping_add(2 * index));
    let (offset, index) = match *subscripts {
        [] => return Some(start),
        [only] if word(1) == LAST_ENTRY => (ENTRY_SIZE, subscript(variables, only, word(0), registers)?),
        [row, column] if word(1) != LAST_ENTRY && word(3) == LAST_ENTRY => {
            let row = subscript(variables, row, word(2), registers)?.wrapping_mul(word(1));
            (2 * ENTRY_SIZE, row.wrapping_add(subscript(variables, column, word(0), registers)?))
        }
        _ => return None,
    };
    Some(start.wrapping_add(offset).wrapping_add(index.wrapping_mul(cell::SIZE)))
}

#[inline(always)]
fn subscript(variables: &Variables, register: Register, bound: u16, registers: &[f64]) -> Option<u16> {
    let whole = match register.variable() {
        Some(symbol) => variables.memory.integer(variables.placed(Symbol(symbol))?)?.into(),
        None => real::whole(*registers.get(register.index())?)?,
    };
    (whole as u32 <= u32::from(bound)).then_some(whole as u16)
}
