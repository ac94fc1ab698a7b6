//! A conformance harness for BASIC implementations.

mod baseline;
mod case;
mod cli;
mod console;
mod dialects;
mod error;
mod files;
mod golden;
mod judge;
mod outcome;
mod probe;
mod profile;
mod report;
mod results;
mod runner;
mod subject;
mod suite;
mod text;
mod transcript;

#[doc(hidden)]
pub use cli::main;
