//! Quick ways to assign a real number and to make another pass of a loop.

use super::{Instruction, State};
use crate::numbers::Numbers;
use crate::value::Value;
use basic_engine::code::Register;
use basic_engine::plain::Holder;
use basic_engine::semantics::Flow;
use basic_engine::syntax::Arithmetic::Add;

pub fn lane(instruction: &Instruction) -> Option<u8> {
    match instruction {
        Instruction::Assign { .. } => Some(0),
        Instruction::Increase(..) => Some(1),
        Instruction::Next(_) => Some(2),
        _ => None,
    }
}

#[inline(always)]
pub fn take(
    lane: u8,
    instruction: &Instruction,
    numbers: &Numbers,
    registers: &mut [Value],
    state: &State,
) -> Option<Flow> {
    let at = |register: Register| registers.get(register.index())?.plain();
    let (to, value, flow) = match (lane, instruction) {
        (0, &Instruction::Assign { to, from }) => (to, at(from)?, Flow::Next),
        (1, &Instruction::Increase(to, by)) => (to, numbers.plain_result(Add, at(to)?, at(by)?)?, Flow::Next),
        (2, &Instruction::Next(to)) => {
            let (range, body) = state.control.simple_loop(to)?;
            let (step, limit) = (at(range.step)?, at(range.limit?)?);
            let value = numbers.plain_result(Add, at(to)?, step)?;
            (if step < 0.0 { value >= limit } else { value <= limit }).then_some((to, value, Flow::Jump(body)))?
        }
        _ => return None,
    };
    (state.variables.kind(to).takes_real() && registers.get_mut(to.index())?.put(value)).then_some(flow)
}
