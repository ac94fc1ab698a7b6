//! The options that say where results go.

use super::{Exit, print};
use crate::error::Result;
use crate::report::{self, Format};
use crate::results::{CaseResult, Results};
use clap::Args;
use std::path::PathBuf;

/// The formats of the subcommands that list things.
#[derive(Debug, Clone, Copy, Default, clap::ValueEnum)]
pub enum Listing {
    #[default]
    Text,
    Json,
}

#[derive(Args)]
pub struct OutputOptions {
    /// What goes to standard output
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// A folder for index.html, results.json and every other format
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
}

impl OutputOptions {
    pub(super) fn write(&self, results: &Results) -> Result<Exit> {
        if let Some(folder) = &self.out {
            report::write_all(results, folder)?;
        }
        print(&report::render(results, self.format)?)?;
        Ok(if results.cases.iter().any(CaseResult::needs_attention) { Exit::Failure } else { Exit::Success })
    }
}
