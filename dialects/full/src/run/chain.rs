//! Runs a program, and those that it chains to (9.3).

use super::calls::{Frame, Passed};
use super::parallel::scheduler;
use super::store::{Location, Table};
use super::{FullSemantics, Layout, Machine, Operand, Request, channels, handlers};
use crate::exceptions::{self, Checked, Code};
use crate::number::Number;
use crate::tree::{Parameter, ParameterKind, RoutineId, Type};
use basic_engine::Text;
use basic_engine::array::{Bounds, Shape};
use basic_engine::code::{Program, Register};
use basic_engine::limits::STEPS_OF_LOADING;
use basic_engine::machine::{Halt, Memory, Step};
use basic_engine::{Ending, Executable, Features, Host, Limit, Options, Source};
use std::rc::Rc;

pub struct Compiled {
    pub program: Program<FullSemantics>,
    pub layout: Rc<Layout>,
    pub options: Options,
    pub features: Features,
}

/// What one program of a chain leaves to the next.
pub struct Relay {
    arguments: Vec<Passed>,
    pub steps: u64,
    filled: usize,
}

impl Executable for Compiled {
    fn run(&self, host: &mut dyn Host) -> Ending {
        let arguments = self.layout.routines[0].parameters.iter().map(absent).collect();
        let mut relay = Relay { arguments, steps: self.options.limits.steps, filled: 0 };
        let mut outcome = self.run_link(host, &mut relay);
        loop {
            match outcome {
                Ok(next) => outcome = next.run_link(host, &mut relay),
                Err(ending) => return ending,
            }
        }
    }

    fn features(&self) -> Features {
        self.features
    }
}

/// The argument of a program that is run by itself.
fn absent(parameter: &Parameter<Register>) -> Passed {
    match parameter.kind {
        ParameterKind::Array(array) => {
            Passed::Copy(Table::new(array.of, Shape::of(&vec![Bounds::new(1, 1); array.rank.into()]), 0, Number::ZERO))
        }
        ParameterKind::Text(_) => Passed::Text(Text::default()),
        _ => Passed::Number(Number::ZERO),
    }
}

impl Compiled {
    /// Returns the program that this one chains to.
    fn run_link(&self, host: &mut dyn Host, relay: &mut Relay) -> Result<Box<Compiled>, Ending> {
        let arguments = std::mem::take(&mut relay.arguments);
        if !self.layout.sections.is_empty() {
            return scheduler::run(self, host, relay);
        }
        let mut machine = self.started(host, RoutineId::default(), arguments, relay)?;
        let ending = handlers::run(&mut machine);
        relay.conclude(machine, ending)
    }

    /// A machine at the start of the main program, or of a parallel section.
    pub(super) fn started<'a>(
        &'a self,
        host: &'a mut dyn Host,
        unit: RoutineId,
        arguments: Vec<Passed>,
        relay: &Relay,
    ) -> Result<Machine<'a>, Ending> {
        let (mut memory, layout) = (Memory::<FullSemantics>::default(), &self.layout);
        let (state, routines) = (&mut memory.state, layout.routines.len());
        (state.layout, state.invocations, state.debugging) = (layout.clone(), vec![0; routines], vec![false; routines]);
        (state.store.bindings, memory.next) = (vec![Location::Saved(0); layout.slots], layout.routines[unit.0].entry);
        let line = layout.statement_before(memory.next + 1).line;
        let mut machine = self.resumed(host, memory, relay);
        let (registers, state) = machine.parts();
        let entered = state.enter(&FullSemantics::new(&self.options), unit, arguments, registers, Frame::default());
        entered.map(|()| machine).map_err(|code| exceptions::ending(code, line))
    }

    pub(super) fn resumed<'a>(
        &'a self,
        host: &'a mut dyn Host,
        mut memory: Memory<FullSemantics>,
        relay: &Relay,
    ) -> Machine<'a> {
        let next = memory.next;
        memory.filled = relay.filled;
        let mut machine = Machine::resume(&self.program, host, memory, next);
        machine.allow_steps(relay.steps);
        machine
    }
}

impl Relay {
    pub(super) fn take_over(&mut self, machine: &Machine<'_>) {
        (self.steps, self.filled) = (machine.steps_left(), machine.terminal.filled());
    }

    /// Closes the files of a machine that has stopped, and returns the program that it chains to.
    pub(super) fn conclude(&mut self, mut machine: Machine<'_>, ending: Ending) -> Result<Box<Compiled>, Ending> {
        let (closed, line) = (channels::close_all(&mut machine), machine.line());
        self.take_over(&machine);
        match (machine.state.request.take(), closed) {
            (Some(Request::Fail(report)), _) => Err(Ending::Fatal(report)),
            (_, Err(code)) if matches!(ending, Ending::Normal | Ending::Paused) => Err(exceptions::ending(code, line)),
            (Some(Request::Chain(next, arguments)), _) => {
                self.steps = self.steps.checked_sub(STEPS_OF_LOADING).ok_or(Ending::Limit(Limit::Steps, line))?;
                self.arguments = arguments;
                Ok(next)
            }
            _ => Err(ending),
        }
    }
}

/// The program's name is on the stack, beneath the strings among the arguments.
pub fn chain(semantics: &FullSemantics, machine: &mut Machine<'_>, operands: &[Operand]) -> Step {
    let (registers, state) = machine.parts();
    let (arguments, name) = (state.pass(operands, false, registers)?, state.pop_text());
    let arithmetic = state.layout.routines[state.frame().routine.0].arithmetic;
    let disk = machine.terminal.host().disk().ok_or(Code::NoProgram)?;
    let bytes = ["", ".BAS"].iter().find_map(|extension| disk.read_program(&format!("{name}{extension}")).ok());
    let program = crate::parse::program(&Source::from_bytes(&bytes.ok_or(Code::NoProgram)?), &semantics.options);
    let next = crate::lower::program(&program.map_err(|_| Code::NoProgram)?, &semantics.options);
    let main = &next.layout.routines[0];
    if main.parameters.len() != arguments.len() {
        return Err(Code::ChainArguments.into());
    }
    let types: Vec<Type> = main
        .parameters
        .iter()
        .zip(&arguments)
        .map(|(parameter, argument)| agreed(parameter, argument))
        .collect::<Checked<_>>()?;
    if types.contains(&Type::Number) && !main.arithmetic.agrees_with(arithmetic) {
        return Err(Code::ChainArithmetic.into());
    }
    machine.state.request = Some(Request::Chain(Box::new(next), arguments));
    Err(Halt::Pause)
}

fn agreed(parameter: &Parameter<Register>, argument: &Passed) -> Checked<Type> {
    match (&parameter.kind, argument) {
        (ParameterKind::Value(_), Passed::Number(_)) => Ok(Type::Number),
        (ParameterKind::Text(_), Passed::Text(_)) => Ok(Type::Text),
        (ParameterKind::Array(array), Passed::Copy(table)) if table.numbers.is_empty() == (array.of == Type::Text) => {
            if table.shape.rank() == usize::from(array.rank) {
                Ok(array.of)
            } else {
                Err(Code::ChainDimensions)
            }
        }
        _ => Err(Code::ChainArguments),
    }
}
