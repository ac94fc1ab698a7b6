//! The `main.rs` of the faulty processor: `runner FILE` runs a Minimal BASIC program on the standard streams.
//!
//! It is compiled only in the copy that `processor.rs` makes.

use basic_engine::{Dialect, Ending, Host, HostError, Options, Output, Report, Source};
use basic_minimal::Minimal;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufWriter, StdoutLock, Write};
use std::process::ExitCode;

struct Stdio {
    out: BufWriter<StdoutLock<'static>>,
}

fn device(error: io::Error) -> HostError {
    HostError::Device(error.kind())
}

impl Host for Stdio {
    fn write(&mut self, output: Output<'_>) -> Result<(), HostError> {
        self.out.write_all(output.text().as_bytes()).map_err(device)
    }

    fn read_reply(&mut self) -> Result<String, HostError> {
        self.out.flush().map_err(device)?;
        io::stdin().lines().next().ok_or(HostError::NoReply)?.map_err(device)
    }

    fn report(&mut self, report: Report) -> Result<(), HostError> {
        // The report must not overtake what was printed before it.
        self.out.flush().map_err(device)?;
        complain(&report);
        Ok(())
    }

    fn seed(&mut self) -> u64 {
        RandomState::new().hash_one(std::process::id())
    }
}

/// One write, so that a reader never sees half a report.
fn complain(message: &dyn std::fmt::Display) {
    let line = format!("{message}\n");
    eprint!("{line}");
}

fn main() -> io::Result<ExitCode> {
    let file = std::env::args_os().nth(1).ok_or_else(|| io::Error::other("usage: runner FILE"))?;
    let source = Source::from_bytes(&std::fs::read(file)?);
    let options = Options::new(Minimal.profile());
    let program = match Minimal.compile(&source, &options) {
        Ok(program) => program,
        Err(faults) => {
            for fault in faults {
                let place = fault.line.map(|line| format!(" in line {line}")).unwrap_or_default();
                complain(&format_args!("error{place}: {}", fault.message));
            }
            return Ok(ExitCode::FAILURE);
        }
    };

    let mut host = Stdio { out: BufWriter::new(io::stdout().lock()) };
    let ending = program.run(&mut host);
    host.out.flush()?;
    match ending {
        Ending::Normal | Ending::Paused | Ending::Interrupted(_) => return Ok(ExitCode::SUCCESS),
        Ending::Fatal(report) => complain(&report),
        Ending::Limit(limit, line) => complain(&format_args!("error in line {line}: {limit}")),
        Ending::Host(error, line) => complain(&format_args!("error in line {line}: {error}")),
    }
    Ok(ExitCode::FAILURE)
}
