//! Exceptions on their way to a handler, and the ways out of one (12.1.4).

use super::{Machine, Request, State, StatementStart};
use crate::tree::Departure;
use basic_engine::code::Address;
use basic_engine::machine::{Fence, Halt, Step};
use basic_engine::{Ending, Report, Severity};

const PROPAGATED: i64 = 100_000;

/// An exception, as it stands in one invocation.
#[derive(Clone, Copy)]
pub struct Pending {
    /// As it first occurred.
    report: Report,
    has_left_routine: bool,
    /// The address after the instruction that caused it, or made the call that did.
    from: Address,
}

/// A handler that is running.
pub struct Handling {
    pending: Pending,
    statement: StatementStart,
    protection: usize,
    fence: Fence,
}

impl Handling {
    pub fn extype(&self) -> i64 {
        let code = i64::from(self.pending.report.treatment.code.unwrap_or_default());
        let added = if code < 0 { -PROPAGATED } else { PROPAGATED };
        code + if self.pending.has_left_routine { added } else { 0 }
    }

    pub fn exline(&self) -> i64 {
        self.statement.line.into()
    }
}

impl State {
    pub(super) fn intercepts(&mut self, next: Address) -> bool {
        self.declined.take() != Some(next) && self.layout.statement_before(next).protection.is_some()
    }
}

/// Runs until something happens that no handler takes.
pub fn run(machine: &mut Machine<'_>) -> Ending {
    loop {
        match machine.run() {
            Ending::Fatal(report) if catch(machine, report) => {}
            ending => return ending,
        }
    }
}

fn catch(machine: &mut Machine<'_>, report: Report) -> bool {
    let from = machine.next_address();
    let protection = machine.state.layout.statement_before(from).protection;
    propagate(machine, Pending { report, has_left_routine: false, from }, protection)
}

fn propagate(machine: &mut Machine<'_>, mut pending: Pending, mut protection: Option<usize>) -> bool {
    loop {
        if let Some(protection) = protection {
            let state = &mut machine.state;
            let statement = state.layout.statement_before(pending.from);
            let depth = state.frames.len();
            state.world.release(|site| (site.depth, site.protection) == (depth, Some(protection)));
            state.handlers.push(Handling { pending, statement, protection, fence: state.marks.fence() });
            let handler = state.layout.protections[protection].handler;
            machine.jump(handler);
            return true;
        }
        if machine.state.frames.len() == 1 {
            return false;
        }
        // The exception that is on its way matters more than a failure to close a file.
        let _ = super::channels::close_local(machine);
        let (registers, state) = machine.parts();
        pending = Pending { has_left_routine: true, from: state.leave(registers).back, ..pending };
        protection = state.layout.statement_before(pending.from).protection;
    }
}

pub fn depart(machine: &mut Machine<'_>, departure: Departure) -> Step {
    let state = &mut machine.state;
    let Some(Handling { pending, statement, protection, fence }) = state.handlers.pop() else { return Ok(()) };
    let protection = state.layout.protections[protection];
    state.marks.lift(fence);
    let has_recovery = pending.report.treatment.severity != Severity::Fatal;
    let next = match departure {
        // The instruction is carried out again, and this time takes the standard's own recovery.
        Departure::Pass if has_recovery && protection.outer.is_none() => {
            state.declined = Some(pending.from);
            machine.jump(pending.from - 1);
            return Ok(());
        }
        Departure::Pass if propagate(machine, pending, protection.outer) => return Ok(()),
        Departure::Pass => {
            machine.state.request = Some(Request::Fail(pending.report));
            return Err(Halt::Pause);
        }
        Departure::Retry => statement.address,
        Departure::Continue => statement.continuation,
        Departure::End => protection.end,
        Departure::Abandon => machine.next_address(),
    };
    machine.state.abandon_statements();
    machine.jump(next);
    Ok(())
}
