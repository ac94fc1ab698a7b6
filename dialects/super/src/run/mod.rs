//! What the dialect does while a program runs.

mod binary;
mod field;
mod files;
mod input;
mod instruction;
mod items;
mod matrices;
mod operation;
mod output;
mod picture;
mod shortcuts;
mod variables;

use crate::fault::{self, Checked, Fault};
use crate::functions::{Function, Pure};
use crate::numbers::Numbers;
use crate::statement::{ArrayName, Expr};
use crate::value::Value;
use basic_engine::array::{Array, Elements};
use basic_engine::code::{Address, ArrayId, Program, Register};
use basic_engine::exception::{Computed, Treatment};
use basic_engine::lower::Lowering;
use basic_engine::machine::{Marks, Memory, Step};
use basic_engine::profile::Unassigned;
use basic_engine::random::Random;
use basic_engine::real::Elementary;
use basic_engine::semantics::{Flow, OutOfRange};
use basic_engine::syntax::{Arithmetic, Relation};
use basic_engine::{Ending, Exception, Host, Profile, Semantics};
pub use input::{Owner, Supply};
pub use instruction::{Instruction, Range};
pub use operation::Operation;
pub use variables::Settings;

type Machine<'a> = basic_engine::machine::Machine<'a, SuperSemantics>;

pub struct SuperSemantics {
    profile: Profile,
    numbers: Numbers,
}

#[derive(Default)]
pub struct State {
    pub variables: variables::Variables,
    pub control: instruction::Control,
    pub marks: Marks,
    /// Whether QUIT has been executed.
    pub quit: bool,
    files: files::Files,
    reply: input::Reply,
    printing: output::Printing,
}

/// No variable has a value yet.
pub fn new_memory(settings: Settings) -> Memory<SuperSemantics> {
    let mut memory = Memory::<SuperSemantics>::default();
    memory.state.variables.settings = settings;
    memory
}

/// Runs until something ends or suspends the run.
pub fn from(
    program: &Program<SuperSemantics>,
    host: &mut dyn Host,
    memory: &mut Memory<SuperSemantics>,
    start: Address,
) -> Ending {
    let ending = memory.lend(program, host, start, |machine| {
        let (registers, state) = machine.parts();
        // A direct statement may have brought new variables.
        state.variables.apply_settings(registers);
        machine.run()
    });
    memory.state.control.abandon_calls(&mut memory.registers);
    ending
}

impl SuperSemantics {
    pub fn new(profile: &Profile) -> SuperSemantics {
        // Every use of a variable is checked, as VAR = UNDEF may come at any time.
        SuperSemantics {
            profile: Profile { unassigned: Unassigned::Fatal, ..profile.clone() },
            numbers: Numbers::new(profile),
        }
    }
}

impl AsMut<Marks> for State {
    fn as_mut(&mut self) -> &mut Marks {
        &mut self.marks
    }
}

const fn elementary(function: Elementary) -> Function {
    Function::Pure(Pure::Real(function))
}

impl Semantics for SuperSemantics {
    type Value = Value;
    type Function = Function;
    type Builtin = Function;
    type Instruction = Instruction;
    type Operands = [Register; 2];
    type Operation = Operation;
    type State = State;

    const NOTICES_UNASSIGNED: bool = true;
    const UNASSIGNED_ELEMENT: Exception = Exception::Own(Fault::ElementUndefined as i32);
    const COMMONEST: &[Function] =
        &[elementary(Elementary::Int), elementary(Elementary::Sqr), Function::Pure(Pure::Abs)];

    fn profile(&self) -> &Profile {
        &self.profile
    }

    fn integer(&self, value: i16) -> Value {
        Value::Real(value.into())
    }

    fn unassigned(&self) -> Value {
        Value::Undefined
    }

    #[inline(always)]
    fn is_assigned(&self, value: &Value) -> bool {
        !matches!(value, Value::Undefined)
    }

    fn parse(&self, constant: &str) -> Result<Value, OutOfRange<Value>> {
        self.numbers.read(constant).map(Value::Real).map_err(|_| OutOfRange::Overflow(Value::Undefined))
    }

    fn to_f64(&self, value: &Value) -> f64 {
        value.real_part().unwrap_or_default()
    }

    fn to_index(&self, value: &Value) -> i64 {
        value.whole().unwrap_or_default()
    }

    fn subscript(&self, value: &Value) -> Checked<i64> {
        value.whole()
    }

    fn arithmetic(&self, operation: Arithmetic, left: &Value, right: &Value) -> Computed<Value> {
        Ok(self.numbers.mixed(operation, left, right)?)
    }

    #[inline(always)]
    fn plain_arithmetic(&self, operation: Arithmetic, left: f64, right: f64) -> Option<f64> {
        self.numbers.plain_result(operation, left, right)
    }

    #[inline(always)]
    fn plain_apply(&self, function: Function, x: f64) -> Option<f64> {
        match function {
            Function::Pure(Pure::Real(function)) => self.numbers.plain_value(function, x),
            _ => (function == Function::Pure(Pure::Abs)).then_some(x.abs()),
        }
    }

    fn negate(&self, value: &Value) -> Computed<Value> {
        self.arithmetic(Arithmetic::Subtract, &Value::Real(0.0), value)
    }

    fn compare(&self, relation: Relation, left: &Value, right: &Value) -> Checked<bool> {
        Ok(relation.holds(&(left.order(right)? as i8), &0))
    }

    fn apply(&self, function: Function, argument: &Value, _: &mut Random) -> Computed<Value> {
        let Function::Pure(function) = function else { unreachable!("the others are lowered to operations") };
        Ok(function.of(&self.numbers, |place| (place == 0).then_some(argument))?)
    }

    #[inline(always)]
    fn array<'a>(
        _: &'a mut [Array<Value>],
        state: &'a mut State,
        id: ArrayId,
        rank: usize,
    ) -> Option<Elements<'a, Value>> {
        state.variables.elements(id, rank)
    }

    fn prepare_array(state: &mut State, array: ArrayName, rank: usize) -> Checked {
        state.variables.prepare(array, rank)
    }

    fn admit(State { variables, control, .. }: &mut State, array: ArrayName, value: &Value) -> Checked<Value> {
        variables.keep(value, control.hidden())?;
        variables.element_type(array).admit(value)
    }

    fn treat(&self, exception: Exception) -> Treatment {
        fault::treat(exception)
    }

    fn lower(code: &mut Lowering<Self>, expression: &Expr, to: Register) -> bool {
        crate::lower::expression::lower(code, expression, to)
    }

    fn lane(instruction: &Instruction) -> Option<(u8, [Register; 2])> {
        shortcuts::lane(instruction)
    }

    #[inline(always)]
    fn plain_execute(
        &self,
        lane: u8,
        operands: &[Register; 2],
        registers: &mut [Value],
        state: &mut State,
    ) -> Option<Flow> {
        shortcuts::take(lane, *operands, &self.numbers, registers, state)
    }

    fn execute(
        &self,
        instruction: &Instruction,
        registers: &mut [Value],
        state: &mut State,
        next: Address,
    ) -> Checked<Flow> {
        instruction.execute(self, registers, state, next)
    }

    fn operate(&self, operation: &Operation, machine: &mut Machine<'_>) -> Step {
        operation.carry_out(self, machine)
    }
}
