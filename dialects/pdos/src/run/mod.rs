//! What the dialect does while a program runs.

mod control;
mod file_verbs;
mod files;
mod input;
mod instruction;
mod layout;
mod native;
mod operand;
mod operation;
mod output;
mod roster;
mod shortcuts;
mod strings;
mod system;
mod system_calls;
mod variables;

use crate::cell;
use crate::fault::{self, Checked};
use crate::functions::{Function, Pure};
use crate::statement::Expr;
use crate::symbols::Symbol;
use basic_engine::code::{Address, Register};
use basic_engine::exception::{Computed, Treatment};
use basic_engine::listing::Listing;
use basic_engine::lower::Lowering;
use basic_engine::machine::{Halt, Marks, Step};
use basic_engine::random::Random;
use basic_engine::real;
use basic_engine::semantics::{Flow, OutOfRange};
use basic_engine::syntax::{Arithmetic, ExprKind};
use basic_engine::{Exception, LineNumber, Profile, Semantics};
pub use control::{Call, enter_trap};
pub use file_verbs::Name;
pub use files::on_disk;
pub use input::Question;
pub use instruction::Instruction;
pub use layout::{Definition, Layout, LineStart};
pub use native::Native;
pub use operand::Operand;
pub use operation::Operation;
pub use output::{Mask, show};
pub use roster::{CONSOLE, FIRST_TASK, TaskNumber};
use shortcuts::Spot;
pub use variables::Place;

pub type Machine<'a> = basic_engine::machine::Machine<'a, PdosSemantics>;

pub struct PdosSemantics {
    pub profile: Profile,
}

#[derive(Default)]
pub struct State {
    pub listing: Listing,
    pub layout: Layout,
    pub variables: variables::Variables,
    pub control: control::Control,
    pub files: files::Files,
    pub system: system::System,
    /// Why the run has paused.
    pub request: Option<Request>,
    units: output::Units,
    /// The calls of machine code that are under way.
    native: Vec<native::Running>,
}

/// What only the workspace can do.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Request {
    Stop(LineNumber),
    Bye,
    Run,
    /// This line changed the listing.
    Edited(LineNumber),
    /// The task gives up the rest of its turn.
    Swap,
}

impl State {
    /// What CLEAR does, and RUN first.
    pub fn clear(&mut self) -> Checked {
        self.control.forget_stacks(&mut self.variables);
        self.variables.clear();
        self.set_labels()
    }

    pub fn set_labels(&mut self) -> Checked {
        self.layout.labels.iter().try_for_each(|&(label, line)| self.variables.set(label, line.into()))
    }

    /// Passes what the tasks share to the one that runs next.
    pub fn hand_over(&mut self, next: &mut State) {
        self.system.hand_over(&mut next.system);
        self.files.hand_over(&mut next.files);
        self.variables.send_mail(&mut next.variables);
    }

    /// What RUN does besides, before the program is laid out.
    pub fn restart(&mut self) {
        (self.control.marks.data.start, self.control.trap, self.control.flag) = (0, None, false);
        self.system.ignores_escape = false;
    }
}

impl AsMut<Marks> for State {
    fn as_mut(&mut self) -> &mut Marks {
        &mut self.control.marks
    }
}

impl Semantics for PdosSemantics {
    type Value = f64;
    type Function = Function;
    type Builtin = Pure;
    type Instruction = Instruction;
    type Operands = [Spot; 2];
    type Operation = Operation;
    type State = State;

    const KEEPS_VARIABLES: bool = true;
    const COMMONEST: &[Pure] = &[Pure::Int, Pure::Abs, Pure::Sqr];

    fn profile(&self) -> &Profile {
        &self.profile
    }

    fn integer(&self, value: i16) -> f64 {
        value.into()
    }

    fn parse(&self, constant: &str) -> Result<f64, OutOfRange<f64>> {
        cell::read(constant).map_err(|_| OutOfRange::Overflow(0.0))
    }

    fn to_f64(&self, value: &f64) -> f64 {
        *value
    }

    fn to_index(&self, value: &f64) -> i64 {
        *value as i64
    }

    fn arithmetic(&self, operation: Arithmetic, left: &f64, right: &f64) -> Computed<f64> {
        Ok(cell::round(real::operate(operation, *left, *right)?)?)
    }

    #[inline(always)]
    fn plain_arithmetic(&self, operation: Arithmetic, left: f64, right: f64) -> Option<f64> {
        cell::RANGE.plain_result(operation, left, right, Some(cell::shorten))
    }

    fn negate(&self, value: &f64) -> Computed<f64> {
        Ok(0.0 - value)
    }

    fn apply(&self, function: Pure, argument: &f64, random: &mut Random) -> Computed<f64> {
        Ok(function.of(*argument, random)?)
    }

    #[inline(always)]
    fn plain_apply(&self, function: Pure, x: f64) -> Option<f64> {
        cell::RANGE.plain_value(function.elementary()?, x, Some(cell::shorten))
    }

    #[inline(always)]
    fn kept(state: &State, variable: u32) -> Option<f64> {
        state.variables.get(Symbol(variable))
    }

    #[inline(always)]
    fn keep(state: &mut State, variable: u32, value: f64) -> bool {
        state
            .variables
            .placed(Symbol(variable))
            .map(|address| state.variables.memory.set_number(address, value))
            .is_some()
    }

    fn place_variable(state: &mut State, variable: u32) -> Checked {
        state.variables.simple(Symbol(variable)).map(drop)
    }

    fn treat(&self, exception: Exception) -> Treatment {
        fault::treat(exception)
    }

    fn may_assign(expression: &Expr) -> bool {
        crate::lower::expression::has_call(expression)
    }

    fn lower(code: &mut Lowering<Self>, expression: &Expr, to: Register) -> bool {
        crate::lower::expression::lower(code, expression, to)
    }

    fn own_variable(expression: &Expr) -> Option<Register> {
        let ExprKind::Own(Function::Variable(symbol), subscripts) = &expression.kind else { return None };
        subscripts.is_empty().then(|| Register::of_variable(symbol.0))
    }

    fn lane(instruction: &Instruction) -> Option<(u8, [Spot; 2])> {
        shortcuts::lane(instruction)
    }

    #[inline(always)]
    fn plain_execute(&self, lane: u8, operands: &[Spot; 2], registers: &mut [f64], state: &mut State) -> Option<Flow> {
        shortcuts::take(lane, operands, registers, state)
    }

    fn execute(
        &self,
        instruction: &Instruction,
        registers: &mut [f64],
        state: &mut State,
        next: Address,
    ) -> Checked<Flow> {
        instruction.execute(registers, state, next)
    }

    fn operate(&self, operation: &Operation, machine: &mut Machine<'_>) -> Step {
        // So that a task can lose its turn between two accesses to a file, as it would on a clock.
        if machine.state.system.roster.tasks.len() > 1 {
            machine.count_step();
        }
        operation.carry_out(&self.profile, machine)?;
        let roster = &machine.state.system.roster;
        if roster.is_overdue && !roster.has_lock() {
            machine.state.request = Some(Request::Swap);
            return Err(Halt::Pause);
        }
        Ok(())
    }
}
