//! Bounds on resources, so that no program exhausts the host.

/// How deep an expression may nest. Each operator of a chain counts as a level.
pub const EXPRESSION_DEPTH: usize = 200;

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
}
