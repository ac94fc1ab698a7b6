//! The implementation-supplied functions (9.4).

use crate::numbers::{Range, floor};
use basic_engine::Exception;
use basic_engine::exception::{Computed, Raised};
use basic_engine::random::Random;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Abs,
    Atn,
    Cos,
    Exp,
    Int,
    Log,
    Rnd,
    Sgn,
    Sin,
    Sqr,
    Tan,
}

impl Function {
    pub fn named(name: &str) -> Option<Function> {
        Some(match name {
            "ABS" => Function::Abs,
            "ATN" => Function::Atn,
            "COS" => Function::Cos,
            "EXP" => Function::Exp,
            "INT" => Function::Int,
            "LOG" => Function::Log,
            "RND" => Function::Rnd,
            "SGN" => Function::Sgn,
            "SIN" => Function::Sin,
            "SQR" => Function::Sqr,
            "TAN" => Function::Tan,
            _ => return None,
        })
    }

    pub fn takes_argument(self) -> bool {
        self != Function::Rnd
    }

    #[inline(always)]
    pub fn apply(self, x: f64, range: &Range, random: &mut Random) -> Computed<f64> {
        match self {
            // These cannot leave the range, and stand for MOD, rounding and tests in most programs.
            Function::Int => Ok(floor(x)),
            Function::Abs => Ok(x.abs()),
            Function::Sgn => Ok(sign(x)),
            _ => self.evaluate(x, range, random),
        }
    }

    #[inline(never)]
    fn evaluate(self, x: f64, range: &Range, random: &mut Random) -> Computed<f64> {
        let fatal = |exception| Err(Raised { exception, supplied: 0.0 });
        let value = match self {
            Function::Abs => x.abs(),
            Function::Atn => libm::atan(x),
            Function::Cos => libm::cos(x),
            Function::Exp => libm::exp(x),
            Function::Int => floor(x),
            Function::Log if x <= 0.0 => return fatal(Exception::LogarithmDomain),
            Function::Log => libm::log(x),
            Function::Rnd => random.fraction(),
            Function::Sgn => sign(x),
            Function::Sin => libm::sin(x),
            Function::Sqr if x < 0.0 => return fatal(Exception::SquareRootDomain),
            Function::Sqr => x.sqrt(),
            Function::Tan => libm::tan(x),
        };
        if value == 0.0 && self != Function::Exp {
            return Ok(0.0);
        }
        range.confine(value, Exception::FunctionOverflow, Exception::FunctionUnderflow)
    }
}

#[inline(always)]
fn sign(x: f64) -> f64 {
    if x == 0.0 { 0.0 } else { 1f64.copysign(x) }
}
