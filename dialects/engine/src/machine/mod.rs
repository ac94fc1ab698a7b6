//! Runs register code.

mod compute;
mod effects;
mod input;
mod marks;
mod memory;
mod meter;
mod shortcuts;

use crate::array::Array;
use crate::code::{Address, Program, Register};
use crate::data::Datum;
use crate::random::Random;
use crate::terminal::Terminal;
use crate::{Exception, Executable, Host, HostError, Limit, LineNumber, Report, Semantics, Severity, Text};
use compute::Pause;
pub use marks::{Fence, Marks};
pub use memory::Memory;
pub use meter::{Meter, Metered};
pub(crate) use shortcuts::{Shortcut, extend as extend_shortcuts};

/// How many jumps the inner loop takes before the machine looks at its limits and at the user.
const SLICE: u64 = 10_000;

/// How many effects or slices a run that must stop may take to finish its line. A line may loop for ever.
const GRACE: u32 = 1000;

/// How a run ended.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Ending {
    /// At END or STOP.
    Normal,
    /// By a fatal exception.
    Fatal(Report),
    /// At a bound on resources, in this line.
    Limit(Limit, LineNumber),
    /// The user interrupted it before this line. It can be resumed.
    Interrupted(LineNumber),
    /// A statement suspended it. It can be resumed.
    Paused,
    /// The host could not go on, in this line.
    Host(HostError, LineNumber),
}

impl Ending {
    /// What to tell the user, unless the program meant to end so.
    pub fn complaint(&self) -> Option<String> {
        match self {
            Ending::Normal | Ending::Paused => None,
            Ending::Fatal(report) => Some(report.to_string()),
            Ending::Limit(limit, line) => Some(format!("stopped in line {line}: {limit}")),
            Ending::Interrupted(line) => Some(format!("interrupted before line {line}")),
            Ending::Host(error, line) => Some(format!("stopped in line {line}: {error}")),
        }
    }
}

/// Why a run cannot take another step. The machine adds the line.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Halt {
    /// END or STOP.
    Stop,
    /// The run is suspended after this instruction.
    Pause,
    /// A fatal exception.
    Fatal(Exception),
    /// The host could not go on.
    Host(HostError),
    /// A bound on resources.
    Limit(Limit),
}

impl From<HostError> for Halt {
    fn from(error: HostError) -> Halt {
        Halt::Host(error)
    }
}

impl From<Exception> for Halt {
    fn from(exception: Exception) -> Halt {
        Halt::Fatal(exception)
    }
}

/// The result of one instruction.
pub type Step<T = ()> = Result<T, Halt>;

/// The state of one run.
pub struct Machine<'a, S: Semantics> {
    program: &'a Program<S>,
    shortcuts: &'a [Shortcut<S>],
    /// The terminal, and through it the host.
    pub terminal: Terminal<'a>,
    /// The sequence that RND draws from.
    pub random: Random,
    /// What the dialect keeps.
    pub state: S::State,
    /// The instruction to carry out next.
    next: Address,
    /// The instruction that left the inner loop.
    current: Address,
    /// Why it did, until that is seen to.
    pause: Option<Pause<S::Value>>,
    has_jumped: bool,
    /// Whether the host follows the lines. No shortcut is taken then.
    is_followed: bool,
    steps_left: u64,
    /// The part of those that the inner loop may take.
    slice: u64,
    registers: Vec<S::Value>,
    strings: Vec<Option<Text>>,
    arrays: Vec<Array<S::Value>>,
    calls: Vec<Address>,
}

impl<S: Semantics> Executable for Program<S> {
    fn run(&self, host: &mut dyn Host) -> Ending {
        Machine::resume(self, host, Memory::default(), 0).run()
    }
}

impl<'a, S: Semantics> Machine<'a, S> {
    /// The dialect's number model and choices.
    pub fn semantics(&self) -> &'a S {
        &self.program.semantics
    }

    /// Runs until something ends or suspends the run.
    pub fn run(&mut self) -> Ending {
        let (program, mut grace) = (self.program, GRACE);
        loop {
            let step = match self.proceed() {
                Pause::Effect(index) => self.carry_out(&program.effects[index as usize]),
                Pause::Recover(raised, to) => {
                    self.raise(raised.exception).and_then(|()| Ok(self.put(to, raised.supplied)?))
                }
                Pause::Fault(exception) => Err(Halt::Fatal(exception)),
                Pause::Breath => match self.breathe() {
                    Some(ending) => return ending,
                    None => Ok(()),
                },
                Pause::Limit(limit) => return Ending::Limit(limit, self.line()),
            };
            match step {
                Ok(()) if self.terminal.host().is_out_of_time() => return Ending::Limit(Limit::Time, self.line()),
                Ok(()) if !self.terminal.host().must_stop() => {}
                Ok(()) if grace == 0 || self.starts_line() => return Ending::Host(HostError::Stopped, self.line()),
                Ok(()) => grace -= 1,
                Err(Halt::Stop) => return Ending::Normal,
                Err(Halt::Pause) => return Ending::Paused,
                Err(Halt::Fatal(exception)) => return Ending::Fatal(self.report_of(exception)),
                Err(Halt::Host(error)) => return Ending::Host(error, self.line()),
                Err(Halt::Limit(limit)) => return Ending::Limit(limit, self.line()),
            }
        }
    }

    /// A jump that the dialect made counts as a step, as those of the inner loop do.
    fn proceed(&mut self) -> Pause<S::Value> {
        if std::mem::take(&mut self.has_jumped) {
            match self.slice.checked_sub(1) {
                Some(slice) => self.slice = slice,
                None => return Pause::Breath,
            }
        }
        loop {
            if self.is_followed {
                self.terminal.host().note_line(self.program.lines[self.next as usize]);
                self.next = self.step(self.next + 1).unwrap_or(self.next);
            } else {
                self.sprint();
            }
            if let Some(pause) = self.pause.take() {
                return pause;
            }
        }
    }

    fn starts_line(&self) -> bool {
        let (lines, next) = (&self.program.lines, self.next as usize);
        self.calls.is_empty() && next.checked_sub(1).is_none_or(|before| lines.get(before) != lines.get(next))
    }

    /// One interrupt waits for a line to start, and a second does not.
    fn breathe(&mut self) -> Option<Ending> {
        let interrupts = self.terminal.host().interrupts();
        match interrupts {
            _ if self.steps_left == 0 => return Some(Ending::Limit(Limit::Steps, self.line())),
            1.. if self.starts_line() => return Some(Ending::Interrupted(self.program.lines[self.next as usize])),
            2.. => return Some(Ending::Host(HostError::Interrupted, self.line())),
            _ => self.slice = if interrupts == 0 { SLICE.min(self.steps_left - 1) } else { 0 },
        }
        self.steps_left -= self.slice + 1;
        None
    }

    /// Goes on at an address that the dialect noted.
    pub fn jump(&mut self, address: Address) {
        (self.next, self.has_jumped) = (address, true);
    }

    /// Counts the operation that is being carried out as a step, as if it had jumped.
    pub fn count_step(&mut self) {
        self.has_jumped = true;
    }

    /// The address after the instruction that is being carried out, or that ended the run.
    pub fn next_address(&self) -> Address {
        self.current + 1
    }

    /// The steps that the run may still take. A program that another has started goes on with these.
    pub fn steps_left(&self) -> u64 {
        self.steps_left + self.slice
    }

    /// Sets them, before the run.
    pub fn allow_steps(&mut self, steps: u64) {
        self.steps_left = steps;
    }

    /// The next datum of the program's DATA.
    pub fn next_datum(&mut self) -> Option<&'a Datum> {
        let places = &mut self.state.as_mut().data;
        self.program.data.get(places.start).filter(|_| places.next().is_some())
    }

    /// Every register, and the dialect's state.
    pub fn parts(&mut self) -> (&mut [S::Value], &mut S::State) {
        (&mut self.registers, &mut self.state)
    }

    /// Reports an exception from which the caller can recover, unless the dialect holds it fatal.
    pub fn raise(&mut self, exception: Exception) -> Step {
        let report = self.report_of(exception);
        if report.treatment.severity == Severity::Fatal || S::intercepts(&mut self.state, self.current + 1) {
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

    /// The line being executed. Within a function, that is the line that called it.
    pub fn line(&self) -> LineNumber {
        let address = self.calls.first().map_or(self.current, |after_call| after_call - 1);
        self.program.lines[address as usize]
    }
}
