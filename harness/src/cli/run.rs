//! `run`, `repl` and `lint`: one program on a built-in dialect.

use super::options::Language;
use super::{Exit, complain, note, print};
use crate::console::{Console, FolderDisk};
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
    #[command(flatten)]
    disk: DiskOption,
}

/// Types programs and commands to a built-in dialect, in its direct mode
#[derive(Args)]
#[command(after_help = "Example:\n  basic-conform repl --dialect super")]
pub struct Repl {
    /// A program to load first
    file: Option<PathBuf>,
    #[command(flatten)]
    language: Language,
    #[command(flatten)]
    disk: DiskOption,
}

#[derive(Args)]
struct DiskOption {
    /// The folder that holds the program's files. It can reach no other
    #[arg(long, value_name = "DIR", default_value = ".")]
    disk: PathBuf,
}

impl DiskOption {
    fn console(&self) -> Result<Console> {
        Ok(Console::new(FolderDisk::open(&self.disk).map_err(Error::file(&self.disk))?))
    }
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
        let mut console = self.disk.console()?;
        let ending = program.run(&mut console);
        console.finish()?;
        let announcement = match &ending {
            Ending::Host(HostError::Device(kind), _) => return Err(Error::Output((*kind).into())),
            Ending::Fatal(report) => self.language.dialect.find()?.announce(report),
            _ => None,
        };
        match (announcement, ending.complaint()) {
            (Some(message), _) => print(&format!("{message}\n"))?,
            (None, Some(complaint)) => note(&complaint),
            (None, None) => return Ok(Exit::Success),
        }
        Ok(Exit::Failure)
    }
}

impl Repl {
    pub(super) fn execute(self) -> Result<Exit> {
        let (dialect, options) = (self.language.dialect.find()?, self.language.options()?);
        let bytes = self.file.as_ref().map(|file| std::fs::read(file).map_err(Error::file(file))).transpose()?;
        let mut console = self.disk.console()?.conversing()?;
        let outcome = dialect.converse(&Source::from_bytes(&bytes.unwrap_or_default()), &options, &mut console);
        console.finish()?;
        match outcome {
            Err(HostError::Device(kind)) => Err(Error::Output(kind.into())),
            _ => Ok(Exit::Success),
        }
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
