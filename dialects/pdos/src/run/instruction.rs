//! The instructions that run within the engine's inner loop.

use super::operand::{Operand, signed};
use super::{Call, Place, State};
use crate::cell::Cell;
use crate::fault::Checked;
use crate::forms::word;
use crate::functions::Logic;
use crate::statement::Transfer;
use crate::symbols::Symbol;
use basic_engine::code::{Address, Register};
use basic_engine::semantics::Flow;
use basic_engine::syntax::Relation;

/// Those that test skip the next instruction, a jump, if the run is to go straight on.
pub enum Instruction {
    Load {
        to: Register,
        place: Place,
    },
    Store {
        place: Place,
        from: Register,
    },
    StoreCell {
        place: Place,
        cell: Cell,
    },
    Copy {
        to: Place,
        from: Place,
    },
    Locate {
        to: Register,
        place: Place,
    },
    Equate {
        symbol: Symbol,
        address: Register,
    },
    Compare {
        to: Register,
        left: Register,
        relation: Relation,
        right: Register,
    },
    /// Two strings, and perhaps how many characters count.
    CompareTexts {
        to: Register,
        relation: Relation,
        operands: Box<[Operand]>,
    },
    Logic {
        to: Register,
        left: Register,
        logic: Logic,
        right: Register,
    },
    If {
        left: Register,
        relation: Relation,
        right: Register,
    },
    When(bool),
    Transfer(Transfer, Register),
    Skip(Register),
    Return(Option<Register>),
    For {
        variable: Symbol,
        initial: Register,
        limit: Register,
        step: Register,
    },
    Next(Symbol),
    Call(Box<Call>),
    SetResult {
        function: Symbol,
        from: Register,
    },
    EndCall,
}

fn skip_if(holds: bool) -> Checked<Flow> {
    Ok(if holds { Flow::Skip } else { Flow::Next })
}

impl Instruction {
    pub(super) fn execute(&self, registers: &mut [f64], state: &mut State, next: Address) -> Checked<Flow> {
        let State { variables, control, layout, .. } = state;
        let at = |register: Register| registers[register.index()];
        match *self {
            Instruction::Load { to, ref place } => {
                let address = variables.locate(place, registers)?;
                registers[to.index()] = variables.memory.cell(address).value();
            }
            Instruction::Store { ref place, from } => {
                let address = variables.locate(place, registers)?;
                variables.memory.set_cell(address, Cell::of(at(from)));
            }
            Instruction::Copy { ref to, ref from } => {
                let (from, to) = (variables.locate(from, registers)?, variables.locate(to, registers)?);
                variables.memory.set_cell(to, variables.memory.cell(from));
            }
            Instruction::If { left, relation, right } => {
                variables.place_all(&[left, right])?;
                control.flag =
                    relation.holds(&variables.operand(left, registers), &variables.operand(right, registers));
                return skip_if(control.flag);
            }
            Instruction::Next(variable) => {
                return control.next_pass(variables.simple(variable)?, &mut variables.memory);
            }
            Instruction::StoreCell { ref place, cell } => {
                let address = variables.locate(place, registers)?;
                variables.memory.set_cell(address, cell);
            }
            Instruction::Locate { to, ref place } => {
                registers[to.index()] = signed(variables.locate(place, registers)?)
            }
            Instruction::Equate { symbol, address } => _ = variables.bind(symbol, Some(word(at(address))?)),
            Instruction::Compare { to, left, relation, right } => {
                registers[to.index()] = relation.holds(&at(left), &at(right)).into();
            }
            Instruction::CompareTexts { to, relation, ref operands } => {
                let given = super::operand::all(operands, registers);
                registers[to.index()] = super::strings::compare(&variables.memory, relation, &given)?.into();
            }
            Instruction::Logic { to, left, logic, right } => registers[to.index()] = logic.of(at(left), at(right))?,
            Instruction::When(flag) => return skip_if(control.flag == flag),
            Instruction::Transfer(transfer, line) => {
                let target = layout.address_of(at(line))?;
                if transfer == Transfer::Gosub {
                    control.push_gosub(next)?;
                }
                return Ok(Flow::Jump(target));
            }
            Instruction::Skip(lines) => return layout.skip(next, at(lines)).map(Flow::Jump),
            Instruction::Return(lines) => return control.leave_gosub(layout, lines.map(at)).map(Flow::Jump),
            Instruction::For { variable, initial, limit, step } => {
                variables.set(variable, at(initial))?;
                let address = variables.simple(variable)?;
                return skip_if(control.open_loop(address, at(initial), at(limit), at(step), next + 1)?);
            }
            Instruction::Call(ref call) => {
                return control.call(call, registers, variables, layout, next).map(Flow::Jump);
            }
            Instruction::SetResult { function, from } => control.set_result(function, at(from))?,
            Instruction::EndCall => return control.end_call(registers, variables).map(Flow::Jump),
        }
        Ok(Flow::Next)
    }
}
