//! The tasks that are alive, and what each waits for.

use crate::fault::{Checked, Fault};
use std::collections::BTreeMap;
use std::ops::Range;

pub type TaskNumber = u8;

/// The one that the user started.
pub const FIRST_TASK: TaskNumber = 0;
/// The only port that has a terminal.
pub const CONSOLE: u16 = 1;
const MOST_TASKS: TaskNumber = 16;
/// It is prime, so that turns do not keep ending at one place in a loop.
const STEPS_OF_TIC: u64 = 47;

pub struct Task {
    /// The task that lent it memory, while that is alive.
    pub parent: Option<TaskNumber>,
    /// In the addresses of the parent.
    pub memory: Range<u16>,
    /// The length of its turn.
    pub time: u8,
    pub port: u16,
    pub awaited: Option<i32>,
}

pub struct Roster {
    pub tasks: BTreeMap<TaskNumber, Task>,
    pub current: TaskNumber,
    /// Whether the current task keeps the others from running: until it unlocks, and for one FILE statement.
    pub is_locked: bool,
    pub is_locked_by_file: bool,
    /// Whether its turn ran out under a lock, and so ends when that does.
    pub is_overdue: bool,
    /// A task that has just been created, with its monitor line.
    pub newcomer: Option<(TaskNumber, String)>,
}

impl Default for Roster {
    fn default() -> Roster {
        let first = Task { parent: None, memory: 0..0, time: 1, port: CONSOLE, awaited: None };
        Roster {
            tasks: [(FIRST_TASK, first)].into(),
            current: FIRST_TASK,
            is_locked: false,
            is_locked_by_file: false,
            is_overdue: false,
            newcomer: None,
        }
    }
}

impl Roster {
    pub fn port(&self) -> u16 {
        self.tasks.get(&self.current).map_or(CONSOLE, |task| task.port)
    }

    /// It gets the lowest number that is free.
    pub fn add(&mut self, task: Task, commands: String) -> Checked<TaskNumber> {
        let number = (0..MOST_TASKS).find(|number| !self.tasks.contains_key(number)).ok_or(Fault::TooManyTasks)?;
        self.tasks.insert(number, task);
        self.newcomer = Some((number, commands));
        Ok(number)
    }

    pub fn remove(&mut self, number: TaskNumber) {
        self.tasks.remove(&number);
        self.tasks.values_mut().for_each(|task| _ = task.parent.take_if(|parent| *parent == number));
        self.is_locked &= number != self.current;
    }

    /// Whether a task that the current one created has any of these addresses.
    pub fn has_lent(&self, addresses: Range<u16>) -> bool {
        let overlaps = |task: &Task| task.memory.start.max(addresses.start) < task.memory.end.min(addresses.end);
        self.tasks.values().any(|task| task.parent == Some(self.current) && overlaps(task))
    }

    pub fn has_lock(&self) -> bool {
        self.is_locked || self.is_locked_by_file
    }

    /// Whose turn follows that of the current task, which is itself the last in line.
    pub fn next(&self) -> Option<TaskNumber> {
        if self.has_lock() {
            return Some(self.current);
        }
        let in_turn = self.tasks.range(self.current + 1..).chain(self.tasks.range(..=self.current));
        in_turn.filter(|(_, task)| task.awaited.is_none()).map(|(&number, _)| number).next()
    }

    /// Suspends the current task. A deadlock is the error of the first task, unless another holds the lock.
    pub fn wait_for(&mut self, event: i32) -> Checked {
        if self.is_locked || (self.current == FIRST_TASK && self.next() == Some(FIRST_TASK)) {
            return Err(Fault::Deadlock.into());
        }
        self.tasks.entry(self.current).and_modify(|task| task.awaited = Some(event));
        Ok(())
    }

    /// Whether the current task was waiting.
    pub fn stop_waiting(&mut self) -> bool {
        self.tasks.get_mut(&self.current).and_then(|task| task.awaited.take()).is_some()
    }

    pub fn steps_of_turn(&self) -> u64 {
        let shared = self.tasks.get(&self.current).filter(|_| self.tasks.len() > 1);
        shared.map_or(u64::MAX, |task| STEPS_OF_TIC * u64::from(task.time))
    }

    pub fn wake(&mut self, event: i32) {
        self.tasks.values_mut().for_each(|task| _ = task.awaited.take_if(|awaited| *awaited == event));
    }
}

#[cfg(test)]
mod tests;
