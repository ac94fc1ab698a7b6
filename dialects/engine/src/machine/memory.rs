//! What outlives a run in direct mode.

use super::Machine;
use crate::array::Array;
use crate::code::{Address, Program};
use crate::random::Random;
use crate::terminal::Terminal;
use crate::{Host, Profile, Semantics, Text};

/// The variables and stacks of a machine that is not running.
pub struct Memory<S: Semantics> {
    /// What the dialect keeps.
    pub state: S::State,
    /// Variables, constants and intermediate results. Those of code that was added later are missing.
    pub registers: Vec<S::Value>,
    /// Where a suspended run would go on.
    pub next: Address,
    /// Where the user may have a run go on, until the program is edited.
    pub suspended: Option<Address>,
    /// How many characters the terminal's line holds.
    pub filled: usize,
    /// The sequence that RND draws from.
    pub random: Random,
    strings: Vec<Option<Text>>,
    arrays: Vec<Array<S::Value>>,
}

impl<S: Semantics> Default for Memory<S> {
    fn default() -> Memory<S> {
        Memory {
            state: S::State::default(),
            registers: Vec::new(),
            next: 0,
            suspended: None,
            filled: 0,
            random: Random::default(),
            strings: Vec::new(),
            arrays: Vec::new(),
        }
    }
}

impl<S: Semantics> Memory<S> {
    /// Lends all this to a machine that will start at `start`, and keeps what that leaves.
    pub fn lend<T>(
        &mut self,
        program: &Program<S>,
        host: &mut dyn Host,
        start: Address,
        drive: impl FnOnce(&mut Machine<'_, S>) -> T,
    ) -> T {
        let (suspended, mut machine) = (self.suspended, Machine::resume(program, host, std::mem::take(self), start));
        let outcome = drive(&mut machine);
        *self = Memory { suspended, ..machine.suspend() };
        outcome
    }

    /// Forgets the run that was suspended, but not its variables.
    pub fn abandon_run(&mut self) {
        self.suspended = None;
        self.state.as_mut().gosubs.clear();
    }

    /// The terminal, with the line that the last run left open. The caller ends that line.
    pub fn terminal<'a>(&mut self, host: &'a mut dyn Host, profile: &Profile) -> Terminal<'a> {
        Terminal::new(host, profile).continuing(std::mem::take(&mut self.filled))
    }
}

impl<'a, S: Semantics> Machine<'a, S> {
    /// A machine that will start at `next`. `memory` is new, or comes from this program before more was added to it.
    pub fn resume(program: &'a Program<S>, host: &'a mut dyn Host, memory: Memory<S>, next: Address) -> Self {
        let Memory { state, mut registers, filled, random, mut strings, mut arrays, .. } = memory;
        registers.extend_from_slice(&program.registers[registers.len()..]);
        strings.extend_from_slice(&program.strings[strings.len()..]);
        let new_shapes = &program.arrays[arrays.len()..];
        arrays.extend(new_shapes.iter().map(|shape| Array::filled(shape.clone(), program.initial.clone())));
        // Only a sequence that nothing has drawn from starts where the host says.
        let random = if random == Random::default() { Random::seeded(host.first_seed()) } else { random };
        Machine {
            program,
            shortcuts: &program.shortcuts,
            is_followed: host.follows_lines(),
            terminal: Terminal::new(host, program.semantics.profile()).continuing(filled),
            random,
            state,
            next,
            current: next,
            has_jumped: false,
            steps_left: program.limits.steps,
            slice: 0,
            registers,
            strings,
            arrays,
            pause: None,
            calls: Vec::new(),
        }
    }

    /// Stops, keeping all but the functions that were being evaluated.
    pub fn suspend(self) -> Memory<S> {
        let Machine { state, registers, next, random, strings, arrays, .. } = self;
        Memory { state, registers, next, suspended: None, filled: self.terminal.filled(), random, strings, arrays }
    }
}
