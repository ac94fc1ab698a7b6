//! Binary numbers, for the dialects that keep them in doubles. A dialect adds its rounding and its exceptions.

use crate::Exception;
use crate::syntax::Arithmetic::{self, Add, Divide, Multiply, Power, Subtract};

/// The magnitudes from machine infinitesimal to machine infinity.
#[derive(Debug, Clone, Copy)]
pub struct Range {
    /// The bits of the greatest magnitude below it, and of the greatest within it. Magnitudes are ordered as their bits are.
    below: u64,
    highest: u64,
    /// Their difference.
    breadth: u64,
}

/// A dialect's rounding, which drops at most the last 24 bits of a double.
pub type Rounding = Option<fn(f64) -> f64>;

/// A function of one number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is the function of that name")]
pub enum Elementary {
    Int,
    Abs,
    Sgn,
    Sqr,
    Atn,
    Cos,
    Exp,
    Fix,
    Log,
    Log10,
    Sin,
    Tan,
}

const fn magnitude(value: f64) -> u64 {
    value.to_bits() << 1
}

impl Range {
    /// From `smallest` to `largest`.
    pub const fn new(smallest: f64, largest: f64) -> Range {
        let (below, highest) = (magnitude(smallest) - 1, magnitude(largest));
        Range { below, highest, breadth: highest.saturating_sub(below) }
    }

    /// Machine infinity.
    pub fn largest(&self) -> f64 {
        f64::from_bits(self.highest >> 1)
    }

    /// Whether all of `other` lies within it.
    pub fn includes(&self, other: &Range) -> bool {
        self.below <= other.below && other.highest <= self.highest
    }

    /// Whether the magnitude of `value` lies below it, as that of zero does.
    #[inline(always)]
    pub fn underflows(&self, value: f64) -> bool {
        magnitude(value) <= self.below
    }

    /// Whether it lies above, as that of a NaN does.
    #[inline(always)]
    pub fn overflows(&self, value: f64) -> bool {
        magnitude(value) > self.highest
    }

    /// A rounded result as it is kept, in a dialect that says nothing of underflow.
    pub fn flush(&self, value: f64) -> Result<f64, Exception> {
        if self.overflows(value) {
            Err(Exception::Overflow)
        } else {
            Ok(if self.underflows(value) { 0.0 } else { value })
        }
    }

    /// The result of an operator, if it is sure to raise nothing.
    #[inline(always)]
    pub fn plain_result(&self, operation: Arithmetic, left: f64, right: f64, rounding: Rounding) -> Option<f64> {
        let result = rounded(unchecked(operation, left, right), rounding);
        let is_plain = match operation {
            // A sum of zero wraps round, and passes with no guess for the processor to miss.
            Add | Subtract => magnitude(result).wrapping_sub(1) >= self.below && !self.overflows(result),
            _ => self.contains(result),
        };
        if !is_plain {
            seldom();
            return (result == 0.0 && !may_underflow(operation, left, right)).then_some(0.0);
        }
        Some(result)
    }

    /// The same for a function.
    #[inline(always)]
    pub fn plain_value(&self, function: Elementary, x: f64, rounding: Rounding) -> Option<f64> {
        match function {
            Elementary::Int => quick_floor(x),
            Elementary::Abs | Elementary::Sgn => Some(function.unchecked(x)),
            _ => Some(rounded(function.unchecked(x), rounding)).filter(|&value| self.contains(value)),
        }
    }

    #[inline(always)]
    fn contains(&self, value: f64) -> bool {
        self.highest.wrapping_sub(magnitude(value)) < self.breadth
    }
}

/// Has the compiler put a branch out of the straight path.
#[cold]
#[inline(always)]
pub fn seldom() {}

/// Whole numbers take the other branch, so that the processor need not wait for their rounding.
#[inline(always)]
fn rounded(exact: f64, rounding: Rounding) -> f64 {
    let Some(round) = rounding.filter(|_| exact.to_bits() & 0xff_ffff != 0) else { return exact };
    std::hint::black_box(());
    round(exact)
}

/// The result of an operator, before it is rounded and held to a range.
pub fn operate(operation: Arithmetic, left: f64, right: f64) -> Result<f64, Exception> {
    match operation {
        Divide if right == 0.0 => Err(Exception::DivisionByZero),
        Power if left == 0.0 && right < 0.0 => Err(Exception::ZeroToNegativePower),
        Power if left < 0.0 && right.fract() != 0.0 => Err(Exception::NegativeToFractionalPower),
        _ => Ok(unchecked(operation, left, right)),
    }
}

/// Whether a result of zero would be an underflow.
#[inline(always)]
pub fn may_underflow(operation: Arithmetic, left: f64, right: f64) -> bool {
    !matches!(operation, Add | Subtract) && left != 0.0 && right != 0.0
}

#[inline(always)]
fn unchecked(operation: Arithmetic, left: f64, right: f64) -> f64 {
    match operation {
        Add => left + right,
        Subtract => left - right,
        Multiply => left * right,
        Divide => left / right,
        Power if right == 2.0 => left * left,
        Power if right == 3.0 => left * left * left,
        Power if right == 0.5 => left.sqrt(),
        Power => libm::pow(left, right),
    }
}

impl Elementary {
    /// One of the ten that BASIC has always had.
    pub fn named(name: &str) -> Option<Elementary> {
        use Elementary::*;
        let names = ["ABS", "ATN", "COS", "EXP", "INT", "LOG", "SGN", "SIN", "SQR", "TAN"];
        Some([Abs, Atn, Cos, Exp, Int, Log, Sgn, Sin, Sqr, Tan][names.iter().position(|known| *known == name)?])
    }

    /// Its value, before that is rounded and held to a range.
    pub fn of(self, x: f64) -> Result<f64, Exception> {
        match self {
            Elementary::Log | Elementary::Log10 if x <= 0.0 => Err(Exception::LogarithmDomain),
            Elementary::Sqr if x < 0.0 => Err(Exception::SquareRootDomain),
            _ => Ok(self.unchecked(x)),
        }
    }

    #[inline(always)]
    fn unchecked(self, x: f64) -> f64 {
        match self {
            Elementary::Int => x.floor(),
            Elementary::Abs => x.abs(),
            Elementary::Sgn => f64::from(x > 0.0) - f64::from(x < 0.0),
            Elementary::Sqr => x.sqrt(),
            Elementary::Atn => libm::atan(x),
            Elementary::Cos => libm::cos(x),
            Elementary::Exp => libm::exp(x),
            Elementary::Fix => libm::trunc(x),
            Elementary::Log => libm::log(x),
            Elementary::Log10 => libm::log10(x),
            Elementary::Sin => libm::sin(x),
            Elementary::Tan => libm::tan(x),
        }
    }
}

/// Adding this to a magnitude below 2^51 leaves no bit for a fraction, and the whole number in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;
const ROUNDER_REACH: f64 = (1u64 << 51) as f64;

/// The largest integer not above `value`. Baseline x86-64 has no instruction for it, and the call is slow.
#[inline(always)]
fn quick_floor(value: f64) -> Option<f64> {
    // Within its reach, a sum with this has sixteen bits after its point, which are then cleared.
    const OFFSET: f64 = (3u64 << 35) as f64;
    const OFFSET_REACH: f64 = (1u64 << 35) as f64;
    let floor = f64::from_bits((value + OFFSET).to_bits() & !0xffff) - OFFSET;
    if !(floor <= value && value.abs() < OFFSET_REACH) {
        seldom();
        let nearest = (value + ROUNDER) - ROUNDER;
        return (value.abs() < ROUNDER_REACH).then_some(nearest - if nearest > value { 1.0 } else { 0.0 });
    }
    Some(floor)
}

/// `value`, if it is a whole number of 16 bits.
#[inline(always)]
pub fn short(value: f64) -> Option<i16> {
    let short = (value + ROUNDER).to_bits() as i16;
    (f64::from(short) == value).then_some(short)
}

/// The same for 32 bits.
#[inline(always)]
pub fn whole(value: f64) -> Option<i32> {
    let whole = (value + ROUNDER).to_bits() as i32;
    (f64::from(whole) == value).then_some(whole)
}
