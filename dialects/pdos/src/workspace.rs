//! A program with its variables, and the runs that it makes: through traps, chains and its own edits.

use crate::fault::{self, NOT_SUPPORTED};
use crate::lower::{Code, Lowerer};
use crate::parse;
use crate::run::{CONSOLE, Machine, PdosSemantics, Request, State, enter_trap};
use crate::statement::{Entry, Statement};
use crate::symbols::Symbols;
use crate::tasks::Tasks;
use crate::verbs::Verb;
use basic_engine::code::Address;
use basic_engine::limits::STEPS_OF_LOADING;
use basic_engine::listing::{ALL_LINES, Listing};
use basic_engine::machine::Memory;
use basic_engine::profile::Unassigned;
use basic_engine::random::Random;
use basic_engine::source::DIRECT;
use basic_engine::{Ending, Exception, Host, HostError, Limit, LineNumber, Options, Profile, Report};

pub enum Outcome {
    Stopped(LineNumber),
    /// By BYE.
    Left,
    Ended(Ending),
}

pub struct Workspace<'a> {
    options: &'a Options,
    /// Whether TRACE may come from a direct statement.
    is_direct: bool,
    pub symbols: Symbols,
    /// The code of the listing and of the direct statements since, unless the listing has been edited.
    code: Option<Code>,
    pub memory: Memory<PdosSemantics>,
    steps_left: u64,
    /// The tasks that it and they have created. Only the first task has any.
    others: Tasks<'a>,
}

/// How a turn ended.
pub enum Turn {
    /// The task goes on at this address in its next.
    Over(Address),
    Last(Outcome),
}

impl<'a> Workspace<'a> {
    pub fn new(options: &'a Options, is_direct: bool) -> Workspace<'a> {
        let (symbols, memory) = Default::default();
        Workspace { options, is_direct, symbols, code: None, memory, steps_left: 0, others: Tasks::default() }
    }

    pub fn state(&self) -> &State {
        &self.memory.state
    }

    pub fn state_mut(&mut self) -> &mut State {
        &mut self.memory.state
    }

    /// Passes what the tasks share to the one that runs next.
    pub fn hand_over(&mut self, next: &mut Workspace<'_>) {
        self.memory.state.hand_over(&mut next.memory.state);
        (next.memory.filled, next.steps_left) = (self.memory.filled, self.steps_left);
    }

    /// Prints whole lines, if the task has a terminal.
    pub fn say(&mut self, message: &str, host: &mut dyn Host) -> Result<(), HostError> {
        if self.state().system.roster.port() != CONSOLE {
            return Ok(());
        }
        self.memory.terminal(host, &self.options.profile).say(message)
    }

    /// The listing, to be changed. A suspended run is lost, but not its variables.
    pub fn edit(&mut self) -> &mut Listing {
        self.code = None;
        self.memory.abandon_run();
        let state = &mut self.memory.state;
        state.control.forget_stacks(&mut state.variables);
        &mut state.listing
    }

    pub fn erase(&mut self) {
        *self.edit() = Listing::default();
        self.memory.state.variables.clear();
        self.memory.state.variables.clear_com();
        self.memory.state.restart();
    }

    pub fn run(&mut self, host: &mut dyn Host) -> Outcome {
        self.execute(&[Statement::Verb(Verb::Run, Vec::new())], host)
    }

    pub fn execute(&mut self, statements: &[Statement], host: &mut dyn Host) -> Outcome {
        let mut code = self.take_code();
        let start = Lowerer::new(&mut code, &self.symbols, self.is_direct).direct(statements);
        self.code = Some(code);
        self.resume(start, host)
    }

    /// None if no run is suspended.
    pub fn go_on(&mut self, host: &mut dyn Host) -> Option<Outcome> {
        self.memory.suspended.take().map(|address| self.resume(address, host))
    }

    fn take_code(&mut self) -> Code {
        if let Some(code) = self.code.take() {
            return code;
        }
        let statements = |(_, text)| match parse::typed(text, &mut self.symbols) {
            Ok(Entry::Line(number, body)) => Some((number, body.statements)),
            _ => None,
        };
        let lines: Vec<_> = self.memory.state.listing.select(&[ALL_LINES]).filter_map(statements).collect();
        let is_trace = |statement: &Statement| matches!(statement, Statement::Verb(Verb::Trace, _));
        let traced = self.is_direct || lines.iter().flat_map(|(_, statements)| statements).any(is_trace);
        let profile = Profile { unassigned: Unassigned::Zero, ..self.options.profile.clone() };
        let mut code = Code::new(PdosSemantics { profile }, self.options.limits);
        self.memory.state.layout = Lowerer::new(&mut code, &self.symbols, traced).program(&lines);
        self.memory.registers.clear();
        code
    }

    /// Runs a task until its turn is over. One that is alone has no end to its turn.
    pub fn take_turn(&mut self, mut start: Address, host: &mut dyn Host) -> Turn {
        Turn::Last(loop {
            let (ending, line) = self.run_machine(start, host);
            let next = match self.memory.state.request.take() {
                None if matches!(ending, Ending::Limit(Limit::Steps, _)) && self.steps_left > 0 => {
                    return Turn::Over(self.memory.next);
                }
                Some(Request::Swap) if self.steps_left == 0 => break Outcome::Ended(Ending::Limit(Limit::Steps, line)),
                Some(Request::Swap) => return Turn::Over(self.memory.next),
                None => break Outcome::Ended(ending),
                Some(Request::Bye) => break Outcome::Left,
                Some(Request::Stop(DIRECT)) => break Outcome::Ended(Ending::Normal),
                Some(Request::Stop(line)) => break Outcome::Stopped(line),
                Some(Request::Edited(DIRECT)) => {
                    self.edit();
                    break Outcome::Ended(Ending::Normal);
                }
                Some(Request::Edited(line)) => {
                    self.lay_out_again().set_labels().map(|()| self.state().layout.address_after(line))
                }
                Some(Request::Run) => self.restart(host).map(|()| 0),
            };
            self.steps_left = self.steps_left.saturating_sub(STEPS_OF_LOADING.min(self.options.limits.steps / 8));
            start = match next {
                _ if self.steps_left == 0 => break Outcome::Ended(Ending::Limit(Limit::Steps, line)),
                Err(exception) => break failure(exception, line),
                Ok(address) => address,
            };
        })
    }

    /// Runs the first task, and the others between its turns. They stand still while it is stopped.
    fn resume(&mut self, mut start: Address, host: &mut dyn Host) -> Outcome {
        self.steps_left = self.options.limits.steps;
        let mut others = std::mem::take(&mut self.others);
        let outcome = loop {
            start = match self.take_turn(start, host) {
                Turn::Over(next) => next,
                Turn::Last(outcome) => break outcome,
            };
            let outcome = others.take_turns(self, self.options, host);
            // The WAIT is carried out again: to report a deadlock, or after a break.
            start -= Address::from(self.memory.state.system.roster.stop_waiting());
            let line = self.state().layout.line_before(start + 1);
            match outcome {
                Ok(()) if host.interrupts() == 0 || self.state().system.is_deaf() => {}
                Ok(()) => {
                    self.memory.next = start;
                    break Outcome::Ended(Ending::Interrupted(line));
                }
                Err(ending) => break Outcome::Ended(ending),
            }
        };
        self.others = others;
        let layout = &self.memory.state.layout;
        match outcome {
            Outcome::Stopped(_) | Outcome::Ended(Ending::Interrupted(_)) => {
                self.memory.suspended = Some(self.memory.next).filter(|&next| next <= layout.end);
            }
            // A line that was broken off, as at INPUT, starts again.
            Outcome::Ended(Ending::Host(HostError::Interrupted, line)) => {
                self.memory.suspended = layout.address_of(line.into()).ok()
            }
            _ => {}
        }
        self.memory.state.files.save(host).map_or_else(|exception| failure(exception, DIRECT), |()| outcome)
    }

    fn lay_out_again(&mut self) -> &mut State {
        self.edit();
        self.code = Some(self.take_code());
        self.memory.state.variables.admit(self.symbols.count());
        &mut self.memory.state
    }

    pub fn restart(&mut self, host: &mut dyn Host) -> fault::Checked {
        self.memory.random = Random::default();
        let state = self.lay_out_again();
        state.restart();
        state.clear()?;
        state.files.close_all(host)
    }

    /// Returns how the machine stopped, and in which line.
    fn run_machine(&mut self, start: Address, host: &mut dyn Host) -> (Ending, LineNumber) {
        let mut code = self.take_code();
        self.memory.state.variables.admit(self.symbols.count());
        let allowed = self.state().system.roster.steps_of_turn().min(self.steps_left);
        let stop = self.memory.lend(code.seal(), host, start, |machine| {
            machine.allow_steps(allowed);
            let ending = run_through_traps(machine);
            self.steps_left -= allowed - machine.steps_left();
            (ending, machine.line())
        });
        self.code = Some(code);
        stop
    }
}

fn run_through_traps(machine: &mut Machine<'_>) -> Ending {
    loop {
        match machine.run() {
            Ending::Interrupted(_) | Ending::Host(HostError::Interrupted, _) if machine.state.system.is_deaf() => {}
            Ending::Fatal(report) => {
                machine.state.system.roster.is_locked_by_file = false;
                if !trap(machine, &report) {
                    return Ending::Fatal(report);
                }
            }
            ending => return ending,
        }
    }
}

/// False if no ERROR statement awaits this error.
fn trap(machine: &mut Machine<'_>, report: &Report) -> bool {
    let Some(number) = report.treatment.code.filter(|&number| number != NOT_SUPPORTED && report.line != DIRECT) else {
        return false;
    };
    (machine.state.system.error_number, machine.state.system.error_line) = (number, report.line);
    machine.state.control.trap.take().is_some_and(|line| enter_trap(machine, line).is_ok())
}

fn failure(exception: Exception, line: LineNumber) -> Outcome {
    Outcome::Ended(Ending::Fatal(Report { exception, line, treatment: fault::treat(exception) }))
}
