//! Runs register code.

mod compute;
mod effects;
mod input;

use crate::array::Array;
use crate::code::{Address, Program, Register};
use crate::random::Random;
use crate::terminal::Terminal;
use crate::{Exception, Executable, Host, HostError, Limit, LineNumber, Report, Semantics, Severity};
use compute::Pause;
use std::rc::Rc;

/// How a run ended.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Ending {
    /// At END or STOP.
    Normal,
    /// By a fatal exception.
    Fatal(Report),
    /// At a bound on resources, in this line.
    Limit(Limit, LineNumber),
    /// The host could not go on, in this line.
    Host(HostError, LineNumber),
}

/// Why a run cannot take another step. The machine adds the line.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Halt {
    /// END or STOP.
    Stop,
    /// A fatal exception.
    Fatal(Exception),
    /// The host could not go on.
    Host(HostError),
}

impl From<HostError> for Halt {
    fn from(error: HostError) -> Halt {
        Halt::Host(error)
    }
}

/// The result of one instruction.
pub type Step<T = ()> = Result<T, Halt>;

/// The state of one run.
pub struct Machine<'a, S: Semantics> {
    program: &'a Program<S>,
    /// The terminal, and through it the host.
    pub terminal: Terminal<'a>,
    /// The sequence that RND draws from.
    pub random: Random,
    /// The instruction to carry out next.
    next: Address,
    /// The instruction that left the inner loop.
    current: Address,
    steps_left: u64,
    registers: Vec<S::Value>,
    strings: Vec<Option<Rc<str>>>,
    arrays: Vec<Array<S::Value>>,
    gosubs: Vec<Address>,
    calls: Vec<Address>,
    data_read: usize,
}

impl<S: Semantics> Executable for Program<S> {
    fn run(&self, host: &mut dyn Host) -> Ending {
        let mut machine = Machine {
            program: self,
            terminal: Terminal::new(host, self.semantics.profile()),
            random: Random::default(),
            next: 0,
            current: 0,
            steps_left: self.limits.steps,
            registers: self.registers.clone(),
            strings: self.strings.clone(),
            arrays: self.arrays.iter().map(|&shape| Array::filled(shape, self.initial.clone())).collect(),
            gosubs: Vec::new(),
            calls: Vec::new(),
            data_read: 0,
        };
        machine.run()
    }
}

impl<S: Semantics> Machine<'_, S> {
    fn run(&mut self) -> Ending {
        let program = self.program;
        loop {
            let step = match self.compute() {
                Pause::Effect(index) => self.carry_out(&program.effects[index as usize]),
                Pause::Recover(raised, to) => self.raise(raised.exception).map(|()| self.set(to, raised.supplied)),
                Pause::Fault(exception) => Err(Halt::Fatal(exception)),
                Pause::Limit(limit) => return Ending::Limit(limit, self.line()),
            };
            match step {
                Ok(()) => {}
                Err(Halt::Stop) => return Ending::Normal,
                Err(Halt::Fatal(exception)) => return Ending::Fatal(self.report_of(exception)),
                Err(Halt::Host(error)) => return Ending::Host(error, self.line()),
            }
        }
    }

    /// Reports an exception from which the caller can recover, unless the dialect holds it fatal.
    pub fn raise(&mut self, exception: Exception) -> Step {
        let report = self.report_of(exception);
        if report.treatment.severity == Severity::Fatal {
            return Err(Halt::Fatal(exception));
        }
        Ok(self.terminal.host().report(report)?)
    }

    /// What a register holds.
    pub fn get(&self, register: Register) -> &S::Value {
        &self.registers[register.0 as usize]
    }

    /// Assigns a register.
    pub fn set(&mut self, register: Register, value: S::Value) {
        self.registers[register.0 as usize] = value;
    }

    fn report_of(&self, exception: Exception) -> Report {
        Report { exception, line: self.line(), treatment: self.program.semantics.treat(exception) }
    }

    fn line(&self) -> LineNumber {
        let address = self.calls.first().map_or(self.current, |after_call| after_call - 1);
        self.program.lines[address as usize]
    }
}
