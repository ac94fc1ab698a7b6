//! Quick ways to assign a real number and to make another pass of a loop.

use super::{Instruction, State};
use crate::numbers::Numbers;
use crate::value::Value;
use basic_engine::code::Register;
use basic_engine::plain::Holder;
use basic_engine::semantics::Flow;
use basic_engine::syntax::Arithmetic::Add;

const ASSIGN: u8 = 0;
const INCREASE: u8 = 1;
const NEXT: u8 = 2;

pub fn lane(instruction: &Instruction) -> Option<(u8, [Register; 2])> {
    match *instruction {
        Instruction::Assign { to, from } => Some((ASSIGN, [to, from])),
        Instruction::Increase(to, by) => Some((INCREASE, [to, by])),
        Instruction::Next(to) => Some((NEXT, [to, to])),
        _ => None,
    }
}

#[inline(always)]
pub fn take(
    lane: u8,
    [to, from]: [Register; 2],
    numbers: &Numbers,
    registers: &mut [Value],
    state: &State,
) -> Option<Flow> {
    let at = |register: Register| registers.get(register.index())?.plain();
    let (value, flow) = match lane {
        ASSIGN => (at(from)?, Flow::Next),
        INCREASE => (numbers.plain_result(Add, at(to)?, at(from)?)?, Flow::Next),
        NEXT => {
            let (range, body) = state.control.simple_loop(to)?;
            let (step, limit) = (at(range.step)?, at(range.limit?)?);
            let value = numbers.plain_result(Add, at(to)?, step)?;
            (if step < 0.0 { value >= limit } else { value <= limit }).then_some((value, Flow::Jump(body)))?
        }
        _ => return None,
    };
    (state.variables.kind(to).takes_real() && registers.get_mut(to.index())?.put(value)).then_some(flow)
}
