//! The stacks of GOSUBs, loops and calls, and the IF flag.

use super::operand::{Given, Operand};
use super::variables::{Plan, Variables};
use super::{Layout, Machine};
use crate::cell::{self, Cell};
use crate::fault::{Checked, Fault};
use crate::memory::Memory;
use crate::symbols::Symbol;
use basic_engine::code::{Address, Register};
use basic_engine::machine::Marks;
use basic_engine::semantics::Flow;
use std::ops::Range;

const DEEPEST_STACK: usize = 10_000;
/// What a call takes of the heap for itself, which bounds recursion.
const FRAME_SIZE: usize = 12;

pub struct Call {
    pub to: Register,
    pub function: Symbol,
    pub arguments: Box<[Operand]>,
    /// The registers that the caller may still need.
    pub live: Range<usize>,
}

#[derive(Default)]
pub struct Control {
    pub flag: bool,
    /// The line that ERROR has named.
    pub trap: Option<f64>,
    pub marks: Marks,
    loops: Vec<Loop>,
    calls: Vec<Frame>,
    /// The variables that calls have hidden, with where they were.
    hidden: Vec<(Symbol, Option<u16>)>,
    saved_registers: Vec<f64>,
}

pub struct Loop {
    variable: u16,
    /// How many calls were under way. A function has loops of its own.
    calls: usize,
    limit: f64,
    step: f64,
    /// The step and the limit, if it counts up in whole numbers.
    pub counting: Option<[i16; 2]>,
    pub body: Address,
}

struct Frame {
    function: Symbol,
    result: f64,
    to: Register,
    back: Address,
    live: Range<usize>,
    /// What the heap and the stacks held before it.
    heap: u16,
    hidden: usize,
    loops: usize,
}

/// Goes to `line` as by a GOSUB from the current statement, whose RETURN leads to the next line.
pub fn enter_trap(machine: &mut Machine<'_>, line: f64) -> Checked {
    let (layout, from) = (&machine.state.layout, machine.next_address());
    let (target, back) = (layout.address_of(line)?, layout.skip(from, 0.0).unwrap_or(layout.end));
    machine.state.control.push_gosub(back)?;
    machine.jump(target);
    Ok(())
}

fn is_within(value: f64, limit: f64, step: f64) -> bool {
    if step < 0.0 { value >= limit } else { value <= limit }
}

impl Control {
    pub fn forget_stacks(&mut self, variables: &mut Variables) {
        while self.drop_call(variables).is_ok() {}
        self.marks.gosubs.clear();
        self.loops.clear();
    }

    pub fn calls(&self) -> usize {
        self.calls.len()
    }

    pub fn push_gosub(&mut self, back: Address) -> Checked {
        Ok(self.marks.enter_gosub(back, DEEPEST_STACK).then_some(()).ok_or(Fault::StackFull)?)
    }

    /// The lines are counted from that of the GOSUB, whose last instruction stands just before `back`.
    pub fn leave_gosub(&mut self, layout: &Layout, lines: Option<f64>) -> Checked<Address> {
        let back = self.marks.leave_gosub().ok_or(Fault::NoGosub)?;
        lines.map_or(Ok(back), |lines| layout.skip(back, lines))
    }

    fn find_loop(&self, variable: u16) -> Option<usize> {
        self.loops.iter().rposition(|open| open.variable == variable && open.calls == self.calls.len())
    }

    /// False if the body is not to run at all (9.1.3).
    pub fn open_loop(&mut self, variable: u16, initial: f64, limit: f64, step: f64, body: Address) -> Checked<bool> {
        // A loop that was left by a jump is still on the stack, perhaps beneath some that are running.
        if let Some(abandoned) = self.find_loop(variable) {
            self.loops.remove(abandoned);
        }
        if self.loops.len() >= DEEPEST_STACK {
            return Err(Fault::StackFull.into());
        }
        let runs = is_within(initial, limit, step);
        let counting = (step >= 1.0 && f64::from(step as i16) == step).then(|| [step as i16, limit.floor() as i16]);
        self.loops.extend(runs.then_some(Loop { variable, calls: self.calls.len(), limit, step, counting, body }));
        Ok(runs)
    }

    /// The innermost loop, if that is the variable's.
    #[inline(always)]
    pub fn same_loop(&self, variable: u16) -> Option<&Loop> {
        self.loops.last().filter(|open| open.variable == variable && open.calls == self.calls.len())
    }

    pub fn next_pass(&mut self, variable: u16, memory: &mut Memory) -> Checked<Flow> {
        let index = self.find_loop(variable).ok_or(Fault::NextWithoutFor)?;
        let Loop { limit, step, body, .. } = self.loops[index];
        let value = cell::round(memory.cell(variable).value() + step)?;
        memory.set_cell(variable, Cell::of(value));
        let goes_on = is_within(value, limit, step);
        self.loops.truncate(index + usize::from(goes_on));
        Ok(if goes_on { Flow::Jump(body) } else { Flow::Next })
    }

    /// Binds each parameter to its argument's address. What is no variable is first put on the heap.
    pub fn call(
        &mut self,
        call: &Call,
        registers: &[f64],
        variables: &mut Variables,
        layout: &Layout,
        back: Address,
    ) -> Checked<Address> {
        let definition =
            layout.functions.get(&call.function).filter(|found| found.parameters.len() >= call.arguments.len());
        let definition = definition.ok_or(Fault::NoSuchFunction)?;
        let heap = variables.push(FRAME_SIZE)?;
        let (&Call { to, function, .. }, hidden, loops) = (call, self.hidden.len(), self.loops.len());
        self.calls.push(Frame { function, result: 0.0, to, back, live: call.live.clone(), heap, hidden, loops });
        self.saved_registers.extend_from_slice(&registers[call.live.clone()]);
        for (position, &parameter) in definition.parameters.iter().enumerate() {
            let argument =
                call.arguments.get(position).map_or(Given::Number(0.0), |argument| argument.given(registers));
            let address = argument.address().or_else(|_| {
                let length = if let Given::Constant(text) = &argument { text.len() + 1 } else { 0 };
                let bytes = argument.bytes(&variables.memory, length.max(cell::SIZE.into()));
                variables.push(bytes.len()).inspect(|&address| _ = variables.memory.write(address, &bytes))
            })?;
            self.hidden.push((parameter, variables.bind(parameter, Some(address))));
        }
        Ok(definition.entry)
    }

    pub fn make_local(&mut self, symbol: Symbol, plan: &Plan, variables: &mut Variables) -> Checked {
        self.calls.last().ok_or(Fault::OutsideFunction)?;
        let address = variables.push(plan.size().into())?;
        self.hidden.push((symbol, variables.lay_out(symbol, plan, address)));
        Ok(())
    }

    pub fn set_result(&mut self, function: Symbol, value: f64) -> Checked {
        self.calls.iter_mut().rfind(|frame| frame.function == function).ok_or(Fault::OutsideFunction)?.result = value;
        Ok(())
    }

    pub fn end_call(&mut self, registers: &mut [f64], variables: &mut Variables) -> Checked<Address> {
        let Frame { result, to, back, ref live, .. } = *self.calls.last().ok_or(Fault::OutsideFunction)?;
        registers[live.clone()].copy_from_slice(&self.saved_registers[self.saved_registers.len() - live.len()..]);
        registers[to.index()] = result;
        self.drop_call(variables).map(|()| back)
    }

    pub fn drop_call(&mut self, variables: &mut Variables) -> Checked {
        let frame = self.calls.pop().ok_or(Fault::OutsideFunction)?;
        self.hidden.drain(frame.hidden..).rev().for_each(|(symbol, address)| _ = variables.bind(symbol, address));
        self.saved_registers.truncate(self.saved_registers.len() - frame.live.len());
        self.loops.truncate(frame.loops);
        variables.heap = frame.heap;
        Ok(())
    }

    /// Follows the variables that FREE has moved.
    pub fn relocate(&mut self, moved: impl Fn(u16) -> u16) {
        let hidden = self.hidden.iter_mut().filter_map(|(_, address)| address.as_mut());
        self.loops
            .iter_mut()
            .map(|open| &mut open.variable)
            .chain(hidden)
            .for_each(|address| *address = moved(*address));
    }
}
