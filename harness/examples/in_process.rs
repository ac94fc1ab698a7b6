//! The suites as the `cargo test` of a BASIC that is written in Rust. Run it with `cargo test --example in-process`.
//!
//! In your own crate this file is `tests/conformance.rs`, with `harness = false`, and `interpret` calls your
//! interpreter. Here this project's engine plays that part.

use basic_conform::{Conformance, Console};
use basic_engine::{Dialect, Ending, Host, HostError, Options, Output, Report, Source};
use basic_minimal::Minimal;
use std::hash::{BuildHasher, RandomState};
use std::process::ExitCode;

fn main() -> ExitCode {
    Conformance::new("example", interpret).suite("nbs").run()
}

fn interpret(program: &str, console: &mut Console) {
    match Minimal.compile(&Source::new(program), &Options::new(Minimal.profile())) {
        Err(faults) => console.report(&faults[0].message),
        Ok(program) => {
            if let Ending::Fatal(report) = program.run(&mut Terminal(console)) {
                console.report(&report.to_string());
            }
        }
    }
}

/// Connects the interpreter's input and output to the harness.
struct Terminal<'a>(&'a mut Console);

impl Host for Terminal<'_> {
    fn write(&mut self, output: Output<'_>) -> Result<(), HostError> {
        self.0.print(&output.text());
        Ok(())
    }

    fn read_reply(&mut self) -> Result<String, HostError> {
        self.0.input().ok_or(HostError::NoReply)
    }

    fn report(&mut self, report: Report) -> Result<(), HostError> {
        self.0.report(&report.to_string());
        Ok(())
    }

    fn seed(&mut self) -> u64 {
        RandomState::new().hash_one(())
    }
}
