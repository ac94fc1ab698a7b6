//! What the tests of the dialects share. Each includes this folder by its path.

#![allow(dead_code, reason = "no one dialect needs all of it")]

pub mod described;
mod drive;
mod script;
pub mod shortcuts;

#[allow(unused_imports, reason = "no one dialect needs all of it")]
pub use script::{Script, Signal, numbered};
