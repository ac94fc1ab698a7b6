//! `run` and `lint`: one program on a built-in dialect.

use super::options::Language;
use super::{Exit, complain, note};
use crate::console::Console;
use crate::error::{Error, Result};
use crate::report::diagnostics;
use basic_engine::{Ending, Executable, HostError, Source};
use clap::Args;
use std::io::Write;
use std::path::{Path, PathBuf};

/// Runs a program on a built-in dialect
#[derive(Args)]
#[command(after_help = "Example:\n  basic-conform run game.bas --allow lower-case --profile margin=80,zone_width=16")]
pub struct Run {
    /// The program
    file: PathBuf,
    #[command(flatten)]
    language: Language,
}

/// Reports every fault in programs, without running them
#[derive(Args)]
#[command(after_help = "Example:\n  basic-conform lint *.bas --allow long-lines")]
pub struct Lint {
    /// The programs
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    language: Language,
}

impl Run {
    pub(super) fn execute(self) -> Result<Exit> {
        let Some(program) = compile(&self.file, &self.language)? else { return Ok(Exit::Rejected) };
        let mut console = Console::new();
        let ending = program.run(&mut console);
        console.finish()?;
        let complaint = match ending {
            Ending::Normal => return Ok(Exit::Success),
            Ending::Host(HostError::Device(kind), _) => return Err(Error::Output(kind.into())),
            Ending::Fatal(report) => report.to_string(),
            Ending::Limit(limit, line) => format!("stopped in line {line}: {limit}"),
            Ending::Host(error, line) => format!("stopped in line {line}: {error}"),
        };
        note(&complaint);
        Ok(Exit::Failure)
    }
}

impl Lint {
    pub(super) fn execute(self) -> Result<Exit> {
        self.language.options()?;
        let exits = self.files.iter().map(|file| match compile(file, &self.language) {
            Ok(Some(_)) => Exit::Success,
            Ok(None) => Exit::Rejected,
            Err(error) => complain(error),
        });
        let exits: Vec<Exit> = exits.collect();
        // A file that was not read outweighs one that was rejected.
        Ok(if exits.contains(&Exit::Trouble) {
            Exit::Trouble
        } else {
            exits.into_iter().max().unwrap_or(Exit::Success)
        })
    }
}

/// None if the program is rejected, in which case its faults have been shown.
fn compile(file: &Path, language: &Language) -> Result<Option<Box<dyn Executable>>> {
    let (dialect, options) = (language.dialect.find()?, language.options()?);
    let source = Source::from_bytes(&std::fs::read(file).map_err(Error::file(file))?);
    match dialect.compile(&source, &options) {
        Ok(program) => Ok(Some(program)),
        Err(faults) => {
            let rendered = diagnostics::render(&faults, &source, &file.display().to_string(), dialect);
            anstream::stderr().write_all(rendered.as_bytes())?;
            Ok(None)
        }
    }
}
