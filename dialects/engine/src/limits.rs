//! Bounds on resources, so that no program exhausts the host.

use crate::Text;

/// How deep an expression may nest. Each operator of a chain counts as a level.
pub const EXPRESSION_DEPTH: usize = 200;

/// The largest file of a program, in bytes. Full BASIC's 50,000 longest lines fit.
pub const LARGEST_SOURCE: usize = 8 << 20;

/// What loading a program counts against the step limit, so that a chain with no end meets it soon.
pub const STEPS_OF_LOADING: u64 = 100_000;

/// Bounds on one run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Limits {
    /// Jumps, loop passes and calls. Code between them is straight, so this bounds the run.
    pub steps: u64,
    /// GOSUBs that await a RETURN.
    pub gosub_depth: usize,
    /// Elements of all arrays together.
    pub array_elements: usize,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { steps: u64::MAX, gosub_depth: 1_000_000, array_elements: 16_000_000 }
    }
}

/// The bound that a run met.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum Limit {
    /// [`Limits::steps`].
    #[error("the step limit was reached")]
    Steps,
    /// [`Limits::gosub_depth`].
    #[error("too many GOSUBs await a RETURN")]
    GosubDepth,
    /// [`crate::Host::is_out_of_time`].
    #[error("the time ran out")]
    Time,
}

/// Holds all the strings of a run to [`TextBudget::MOST_BYTES`], without following each one.
#[derive(Debug, Default)]
pub struct TextBudget {
    /// Since they were last counted.
    made: usize,
}

impl TextBudget {
    /// The bytes that strings may take together.
    pub const MOST_BYTES: usize = 256 << 20;

    /// Notes a string that has been made or kept.
    pub fn spend(&mut self, text: &str) {
        self.made += text.len();
    }

    /// Adds to a string, and notes what that takes.
    pub fn append(&mut self, text: &mut Text, more: &str) {
        self.made += more.len() + if text.share() < text.len() { text.len() } else { 0 };
        text.append(more);
    }

    /// Whether the strings that are `held` take too much. They are counted only once many have been made.
    pub fn is_exceeded<'a, I: Iterator<Item = &'a Text>>(&mut self, held: impl FnOnce() -> I) -> bool {
        if self.made < Self::MOST_BYTES / 8 {
            return false;
        }
        self.made = 0;
        held().map(Text::share).sum::<usize>() > Self::MOST_BYTES
    }
}
