//! Quick ways through elements, IF and NEXT, for variables that have been placed and subscripts that are whole.

use super::variables::{ENTRY_SIZE, LAST_ENTRY, Variables};
use super::{Instruction, Place, State};
use crate::cell::{self, Cell};
use crate::symbols::Symbol;
use basic_engine::code::Register;
use basic_engine::real;
use basic_engine::semantics::Flow;
use basic_engine::syntax::Relation;

/// The lanes before these are those of IF, by its relation. Each place has from none to two subscripts, and a lane for each.
const LOAD: u8 = 6;
const STORE: u8 = 9;
const COPY: u8 = 12;
const NEXT: u8 = 21;

/// A register or a variable, with any subscripts.
#[derive(Default)]
pub struct Spot {
    base: Register,
    subscripts: [Register; 2],
}

impl Spot {
    fn at(base: Register) -> Spot {
        Spot { base, ..Spot::default() }
    }

    /// With its number of subscripts.
    fn of(place: &Place) -> Option<(u8, Spot)> {
        let (mut spot, rank) = (Spot::at(Register::of_variable(place.symbol.0)), place.subscripts.len());
        spot.subscripts.get_mut(..rank)?.copy_from_slice(&place.subscripts);
        place.byte.is_none().then_some((rank as u8, spot))
    }
}

/// The destination comes first.
pub fn lane(instruction: &Instruction) -> Option<(u8, [Spot; 2])> {
    match *instruction {
        Instruction::If { left, relation, right } => Some((relation as u8, [left, right].map(Spot::at))),
        Instruction::Load { to, ref place } => Spot::of(place).map(|(rank, from)| (LOAD + rank, [Spot::at(to), from])),
        Instruction::Store { ref place, from } => {
            Spot::of(place).map(|(rank, to)| (STORE + rank, [to, Spot::at(from)]))
        }
        Instruction::Copy { ref to, ref from } => {
            let ((to_rank, to), (from_rank, from)) = Spot::of(to).zip(Spot::of(from))?;
            Some((COPY + 3 * to_rank + from_rank, [to, from]))
        }
        Instruction::Next(variable) => Some((NEXT, [Spot::at(Register::of_variable(variable.0)), Spot::default()])),
        _ => None,
    }
}

#[inline(always)]
pub fn take(lane: u8, [first, second]: &[Spot; 2], registers: &mut [f64], state: &mut State) -> Option<Flow> {
    let State { variables, control, .. } = state;
    match lane {
        ..LOAD => {
            let (left, right) = (variables.operand(first.base, registers)?, variables.operand(second.base, registers)?);
            control.flag = Relation::ALL[usize::from(lane)].holds(&left, &right);
            return Some(if control.flag { Flow::Skip } else { Flow::Next });
        }
        LOAD..STORE => {
            let address = find(variables, second, lane - LOAD, registers)?;
            *registers.get_mut(first.base.index())? = variables.memory.number(address);
        }
        STORE..COPY => {
            let address = find(variables, first, lane - STORE, registers)?;
            variables.memory.set_number(address, *registers.get(second.base.index())?);
        }
        COPY..NEXT => {
            let from = find(variables, second, (lane - COPY) % 3, registers)?;
            let to = find(variables, first, (lane - COPY) / 3, registers)?;
            variables.memory.set_cell(to, variables.memory.cell(from));
        }
        NEXT => {
            let address = find(variables, first, 0, registers)?;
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
fn find(variables: &Variables, spot: &Spot, rank: u8, registers: &[f64]) -> Option<u16> {
    let (start, [row, column]) = (variables.placed(Symbol(spot.base.as_variable()))?, spot.subscripts);
    let entry = |index: u16| variables.memory.words(start.wrapping_add(index * ENTRY_SIZE));
    let index = match (rank, entry(0), entry(1)) {
        (0, ..) => return Some(start),
        (1, [bound, LAST_ENTRY], _) => subscript(variables, row, bound, registers)?,
        (2, [last_column, stride], [last_row, LAST_ENTRY]) if stride != LAST_ENTRY => {
            let row = subscript(variables, row, last_row, registers)?.wrapping_mul(stride);
            row.wrapping_add(subscript(variables, column, last_column, registers)?)
        }
        _ => return None,
    };
    Some(start.wrapping_add(u16::from(rank) * ENTRY_SIZE).wrapping_add(index.wrapping_mul(cell::SIZE)))
}

#[inline(always)]
fn subscript(variables: &Variables, register: Register, bound: u16, registers: &[f64]) -> Option<u16> {
    let whole = match register.variable() {
        Some(symbol) => variables.memory.integer(variables.placed(Symbol(symbol))?)?,
        None => {
            real::seldom();
            real::short(*registers.get(register.index())?)?
        }
    };
    (i32::from(whole) as u32 <= u32::from(bound)).then_some(whole as u16)
}
