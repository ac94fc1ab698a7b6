//! Its numbers and functions: what the machine asks of a dialect.

use basic_engine::code::Address;
use basic_engine::digits::Digits;
use basic_engine::exception::{Computed, Raised, Treatment};
use basic_engine::machine::{Machine, Marks, Step};
use basic_engine::random::Random;
use basic_engine::semantics::{Flow, OutOfRange};
use basic_engine::syntax::Arithmetic;
use basic_engine::{Exception, Profile, Semantics, Severity};
use std::convert::Infallible;

#[derive(Clone, Copy, PartialEq)]
pub enum Function {
    Abs,
    Int,
    Rnd,
    Sqr,
}

pub const FUNCTIONS: [(&str, Function); 4] =
    [("ABS", Function::Abs), ("INT", Function::Int), ("RND", Function::Rnd), ("SQR", Function::Sqr)];

pub struct Numbers(pub Profile);

impl Semantics for Numbers {
    type Value = f64;
    type Function = Function;
    type Builtin = Function;
    // The engine has every statement that it needs.
    type Instruction = Infallible;
    type Operands = ();
    type Operation = Infallible;
    type State = Marks;

    fn profile(&self) -> &Profile {
        &self.0
    }

    fn integer(&self, value: i16) -> f64 {
        value.into()
    }

    fn parse(&self, constant: &str) -> Result<f64, OutOfRange<f64>> {
        constant.parse().ok().filter(|value: &f64| value.is_finite()).ok_or(OutOfRange::Overflow(self.0.largest()))
    }

    fn format(&self, value: &f64) -> String {
        let digits = Digits::round(*value, self.0.significance_width);
        let is_short = digits.unscaled_width() <= self.0.significance_width;
        format!(
            "{}{} ",
            if *value < 0.0 { '-' } else { ' ' },
            if is_short { digits.unscaled() } else { digits.scaled() }
        )
    }

    fn to_f64(&self, value: &f64) -> f64 {
        *value
    }

    fn to_index(&self, value: &f64) -> i64 {
        *value as i64
    }

    fn arithmetic(&self, operation: Arithmetic, left: &f64, right: &f64) -> Computed<f64> {
        let result = match operation {
            Arithmetic::Add => left + right,
            Arithmetic::Subtract => left - right,
            Arithmetic::Multiply => left * right,
            Arithmetic::Divide => left / right,
            Arithmetic::Power => left.abs().powf(*right),
        };
        Some(result)
            .filter(|result| result.is_finite())
            .ok_or(Raised { exception: Exception::Overflow, supplied: self.0.largest() })
    }

    fn negate(&self, value: &f64) -> Computed<f64> {
        Ok(-value)
    }

    fn apply(&self, function: Function, x: &f64, random: &mut Random) -> Computed<f64> {
        Ok(match function {
            Function::Abs => x.abs(),
            Function::Int => x.trunc(),
            Function::Rnd => random.fraction(),
            Function::Sqr => x.abs().sqrt(),
        })
    }

    fn treat(&self, exception: Exception) -> Treatment {
        let (severity, message) = match exception {
            Exception::Overflow | Exception::ConstantOverflow => (Severity::Nonfatal, "overflow"),
            Exception::OutOfData => (Severity::Fatal, "out of data"),
            _ => (Severity::Fatal, "the program cannot go on"),
        };
        Treatment { severity, clause: "2", message, code: None }
    }

    fn execute(&self, instruction: &Infallible, _: &mut [f64], _: &mut Marks, _: Address) -> Result<Flow, Exception> {
        match *instruction {}
    }

    fn operate(&self, operation: &Infallible, _: &mut Machine<'_, Self>) -> Step {
        match *operation {}
    }
}
