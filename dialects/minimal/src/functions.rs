//! The implementation-supplied functions (9.4).

use crate::numbers::confine;
use basic_engine::Exception;
use basic_engine::exception::Computed;
use basic_engine::random::Random;
use basic_engine::real::{Elementary, Range};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Of(Elementary),
    Rnd,
}

impl Function {
    pub fn named(name: &str) -> Option<Function> {
        Some(if name == "RND" { Function::Rnd } else { Function::Of(Elementary::named(name)?) })
    }

    pub fn takes_argument(self) -> bool {
        self != Function::Rnd
    }

    pub fn apply(self, x: f64, range: &Range, random: &mut Random) -> Computed<f64> {
        let value = match self {
            Function::Of(function) => function.of(x)?,
            Function::Rnd => random.fraction(),
        };
        if value == 0.0 && self != Function::Of(Elementary::Exp) {
            return Ok(0.0);
        }
        confine(range, value, Exception::FunctionOverflow, Exception::FunctionUnderflow)
    }
}
