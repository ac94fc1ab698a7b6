//! The options that say where results go.

use super::{Exit, print};
use crate::error::Result;
use crate::report::{self, Format};
use crate::results::{CaseResult, Results};
use clap::Args;

#[derive(Args)]
pub struct OutputOptions {
    /// What goes to standard output
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
}

impl OutputOptions {
    pub(super) fn write(&self, results: &Results) -> Result<Exit> {
        print(&report::render(results, self.format))?;
        Ok(if results.cases.iter().any(CaseResult::needs_attention) { Exit::Failure } else { Exit::Success })
    }
}
