//! The instructions that need no host: assignment, declarations, loops and functions.

use super::variables::{ElementType, Variables};
use super::{State, SuperSemantics};
use crate::fault::{Checked, Fault};
use crate::functions::Pure;
use crate::numbers::Numbers;
use crate::statement::{ArrayName, Dimension};
use crate::value::{Kind, Value};
use basic_engine::array::Bounds;
use basic_engine::code::{Address, Register};
use basic_engine::semantics::Flow;
use basic_engine::syntax::Arithmetic::Add;
use std::rc::Rc;

const DEEPEST_CALL: usize = 1000;

pub enum Instruction {
    Assign {
        to: Register,
        from: Register,
    },
    /// `V = V + X`, which adds to a string in place.
    Increase(Register, Register),
    Evaluate {
        to: Register,
        function: Pure,
        arguments: Box<[Register]>,
    },
    /// Gives a loop's variable its first value; or skips the next instruction, if that is past the limit.
    Start(Range, Register),
    /// The same, with the variable's next value.
    Advance(Range),
    /// Notes that NEXT goes to the next instruction, and skips that.
    OpenLoop(Register),
    /// Goes on after the NEXT that came back to the innermost loop, if one did.
    CloseLoop,
    Next(Register),
    /// The function's code starts after the next instruction.
    Define {
        function: usize,
        parameters: Rc<[Register]>,
    },
    Call {
        to: Register,
        function: usize,
        arguments: Box<[Register]>,
    },
    Return(Register),
    Declare(Register, Kind),
    Dimension {
        array: ArrayName,
        dimensions: Box<[Dimension<Register>]>,
        kind: Option<Kind>,
        longest: Option<Register>,
    },
    Base(Register),
    SupplyZeros(bool),
}

#[derive(Clone, Copy)]
pub struct Range {
    pub variable: Register,
    pub limit: Option<Register>,
    pub step: Register,
    /// Whether it is all of a FOR statement, which has a limit.
    pub is_whole_loop: bool,
}

/// The loops and calls that are under way, and the functions that have been defined.
#[derive(Default)]
pub struct Control {
    loops: Vec<OpenLoop>,
    functions: [Option<Defined>; 26],
    calls: Vec<Call>,
}

struct OpenLoop {
    variable: Register,
    again: Address,
    after_next: Option<Address>,
    /// Its range and the start of its body, once known, so that NEXT need not go back to the FOR.
    shortcut: Option<(Range, Address)>,
}

struct Defined {
    entry: Address,
    parameters: Rc<[Register]>,
}

/// A parameter is the variable of that name, whose own value is put aside. So the functions that it calls see it too.
struct Call {
    result: Register,
    hidden: Vec<(Register, Value)>,
}

impl Call {
    fn leave(self, registers: &mut [Value]) {
        self.hidden.into_iter().rev().for_each(|(variable, value)| registers[variable.index()] = value);
    }
}

impl Control {
    pub fn hidden(&self) -> impl Iterator<Item = &Value> {
        self.calls.iter().flat_map(|call| &call.hidden).map(|(_, value)| value)
    }

    /// The range and the body of the innermost loop, if that is the variable's and NEXT need not go back to its FOR.
    #[inline(always)]
    pub fn simple_loop(&self, variable: Register) -> Option<(Range, Address)> {
        self.loops.last().filter(|open| open.variable == variable)?.shortcut
    }

    pub fn forget_loops(&mut self) {
        self.loops.clear();
    }

    /// Restores the variables that were hidden when an error stopped the run.
    pub fn abandon_calls(&mut self, registers: &mut [Value]) {
        self.calls.drain(..).rev().for_each(|call| call.leave(registers));
    }

    fn call(
        &mut self,
        result: Register,
        function: usize,
        arguments: &[Register],
        registers: &mut [Value],
    ) -> Checked<Flow> {
        let Defined { entry, parameters } = self.functions[function].as_ref().ok_or(Fault::FunctionUndefined)?;
        if parameters.len() != arguments.len() {
            return Err(Fault::ArgumentCount.into());
        }
        if self.calls.len() == DEEPEST_CALL {
            return Err(Fault::CallsTooDeep.into());
        }
        let values = arguments.iter().map(|argument| registers[argument.index()].clone());
        let mut hidden: Vec<_> = parameters.iter().copied().zip(values).collect();
        hidden.iter_mut().for_each(|(variable, value)| std::mem::swap(value, &mut registers[variable.index()]));
        self.calls.push(Call { result, hidden });
        Ok(Flow::Call(*entry))
    }
}

/// From the end of an `Advance` to the body of its loop, over two jumps and `CloseLoop`.
const TO_BODY: Address = 3;

impl Range {
    fn next_value(self, numbers: &Numbers, registers: &[Value]) -> Checked<f64> {
        numbers.keep(registers[self.variable.index()].real_part()? + registers[self.step.index()].real_part()?)
    }

    /// A value past the limit is not assigned, so the variable leaves the loop with the last that it took.
    fn reach(self, value: f64, variables: &Variables, registers: &mut [Value]) -> Checked<Flow> {
        if let Some(limit) = self.limit {
            let (limit, step) = (registers[limit.index()].real_part()?, registers[self.step.index()].real_part()?);
            let excess = if step < 0.0 { limit - value } else { value - limit };
            // The sum of fractional steps may miss the limit in the digits that are not kept.
            if excess > 0.0
                && (step.fract() == 0.0 || excess > (limit.abs().max(step.abs()) * 5e-11).min(step.abs() / 2.0))
            {
                return Ok(Flow::Skip);
            }
        }
        registers[self.variable.index()] = variables.kind(self.variable).admit(&Value::Real(value))?;
        Ok(Flow::Next)
    }
}

impl Instruction {
    pub fn execute(
        &self,
        semantics: &SuperSemantics,
        registers: &mut [Value],
        state: &mut State,
        next: Address,
    ) -> Checked<Flow> {
        let (State { variables, control, .. }, numbers) = (state, &semantics.numbers);
        let whole = |register: Register| registers[register.index()].whole();
        match *self {
            Instruction::Assign { to, from } => {
                registers[to.index()] = variables.kind(to).admit(&registers[from.index()])?
            }
            Instruction::Increase(to, by) => match (registers[by.index()].clone(), &mut registers[to.index()]) {
                (Value::Text(more), Value::Text(text)) if matches!(variables.kind(to), Kind::Any | Kind::String) => {
                    numbers.append(text, &more)?
                }
                (more, value) => *value = variables.kind(to).admit(&numbers.mixed(Add, value, &more)?)?,
            },
            Instruction::Advance(range) => {
                if let Some(open) = control.loops.last_mut().filter(|_| range.is_whole_loop) {
                    open.shortcut = Some((range, next + TO_BODY));
                }
                let value = range.next_value(numbers, registers)?;
                return range.reach(value, variables, registers);
            }
            Instruction::Next(variable) => {
                let depth =
                    control.loops.iter().rposition(|open| open.variable == variable).ok_or(Fault::NextWithoutFor)?;
                control.loops.truncate(depth + 1);
                let open = &mut control.loops[depth];
                // The last pass, and any error, is left to the FOR.
                if let Some((range, body)) = open.shortcut
                    && let Ok(value) = range.next_value(numbers, registers)
                    && let Ok(Flow::Next) = range.reach(value, variables, registers)
                {
                    return Ok(Flow::Jump(body));
                }
                open.after_next = Some(next);
                return Ok(Flow::Jump(open.again));
            }
            Instruction::Evaluate { to, function, ref arguments } => {
                let argument = |place: usize| arguments.get(place).map(|argument| &registers[argument.index()]);
                registers[to.index()] = function.of(numbers, argument)?;
            }
            Instruction::Start(Range { variable, limit: None, .. }, first) => {
                registers[variable.index()] = variables.kind(variable).admit(&registers[first.index()])?;
            }
            Instruction::Start(range, first) => {
                return range.reach(registers[first.index()].real_part()?, variables, registers);
            }
            Instruction::OpenLoop(variable) => {
                // A loop that was left by a jump stays open until its variable is used again.
                control.loops.retain(|open| open.variable != variable);
                control.loops.push(OpenLoop { variable, again: next, after_next: None, shortcut: None });
                return Ok(Flow::Skip);
            }
            Instruction::CloseLoop => {
                return Ok(control.loops.pop().and_then(|open| open.after_next).map_or(Flow::Next, Flow::Jump));
            }
            Instruction::Define { function, ref parameters } => {
                control.functions[function] = Some(Defined { entry: next + 1, parameters: parameters.clone() });
            }
            Instruction::Call { to, function, ref arguments } => {
                arguments
                    .iter()
                    .try_for_each(|argument| variables.keep(&registers[argument.index()], control.hidden()))?;
                return control.call(to, function, arguments, registers);
            }
            Instruction::Return(from) => {
                if let Some(call) = control.calls.pop() {
                    let (result, value) = (call.result, registers[from.index()].clone());
                    call.leave(registers);
                    registers[result.index()] = value;
                }
                return Ok(Flow::Return);
            }
            Instruction::Declare(variable, kind) => variables.declare(variable, kind, registers),
            Instruction::Dimension { array, ref dimensions, kind, longest } => {
                let base = variables.settings.base;
                let bounds = |bounds: &Dimension<_>| {
                    Ok(Bounds::new(bounds.lower.map_or(Ok(base), whole)?, whole(bounds.upper)?))
                };
                let longest = longest.map(whole).transpose()?.map(|longest| usize::try_from(longest).unwrap_or(0));
                let element = kind.map_or(variables.element_type(array), |kind| ElementType { kind, longest });
                variables.dimension(array, &dimensions.iter().map(bounds).collect::<Checked<Vec<_>>>()?, element)?;
            }
            Instruction::Base(base) => variables.settings.base = whole(base)?,
            Instruction::SupplyZeros(supplied) => variables.supply_zeros(supplied, registers),
        }
        Ok(Flow::Next)
    }
}
