//! The number model: binary doubles, held within the profile's range. No value is infinite or NaN.

use basic_engine::digits::Digits;
use basic_engine::exception::{Computed, Raised};
use basic_engine::semantics::OutOfRange;
use basic_engine::syntax::Arithmetic;
use basic_engine::{Exception, Profile};

/// The magnitudes from machine infinitesimal to machine infinity.
#[derive(Debug, Clone, Copy)]
pub struct Range {
    smallest: f64,
    largest: f64,
    /// The bits of `smallest` and the distance to those of `largest`, shifted to drop the sign.
    lowest_bits: u64,
    bits_between: u64,
}

impl Range {
    pub fn new(profile: &Profile) -> Range {
        let (smallest, largest) = (profile.smallest(), profile.largest());
        let lowest_bits = smallest.to_bits() << 1;
        Range { smallest, largest, lowest_bits, bits_between: (largest.to_bits() << 1) - lowest_bits }
    }

    /// Magnitudes are ordered as their bits are, so one comparison tests both ends.
    #[inline(always)]
    fn contains(&self, value: f64) -> bool {
        (value.to_bits() << 1).wrapping_sub(self.lowest_bits) <= self.bits_between
    }

    /// Brings a result that is not truly zero into the range.
    pub fn confine(&self, value: f64, overflow: Exception, underflow: Exception) -> Computed<f64> {
        if self.contains(value) {
            Ok(value)
        } else if value.abs() < self.smallest {
            Err(Raised { exception: underflow, supplied: 0.0 })
        } else {
            Err(Raised { exception: overflow, supplied: self.largest.copysign(value) })
        }
    }

    pub fn parse(&self, constant: &str) -> Result<f64, OutOfRange<f64>> {
        let significand = constant.split(['E', 'e']).next().unwrap_or(constant);
        if !significand.contains(|c| matches!(c, '1'..='9')) {
            return Ok(0.0);
        }
        let value = constant.parse().unwrap_or(0.0);
        self.confine(value, Exception::Overflow, Exception::Underflow).map_err(|raised| match raised.exception {
            Exception::Overflow => OutOfRange::Overflow(raised.supplied),
            _ => OutOfRange::Underflow(raised.supplied),
        })
    }

    #[inline(always)]
    pub fn arithmetic(&self, operation: Arithmetic, left: f64, right: f64) -> Computed<f64> {
        let result = match operation {
            Arithmetic::Add => left + right,
            Arithmetic::Subtract => left - right,
            Arithmetic::Multiply => left * right,
            Arithmetic::Divide => left / right,
            Arithmetic::Power if right == 2.0 && self.contains(left * left) => left * left,
            Arithmetic::Power => return self.power(left, right),
        };
        if self.contains(result) {
            return Ok(result);
        }
        let truly_zero = match operation {
            Arithmetic::Multiply => left == 0.0 || right == 0.0,
            Arithmetic::Divide => left == 0.0 && right != 0.0,
            _ => result == 0.0,
        };
        if truly_zero { Ok(0.0) } else { Err(self.out_of_range(operation, left, right, result)) }
    }

    #[cold]
    fn out_of_range(&self, operation: Arithmetic, left: f64, right: f64, result: f64) -> Raised<f64> {
        if operation == Arithmetic::Divide && right == 0.0 {
            // 8.5: the numerator gives the sign, so 0/0 is positive.
            let supplied = if left < 0.0 { -self.largest } else { self.largest };
            Raised { exception: Exception::DivisionByZero, supplied }
        } else if result.abs() < self.smallest {
            Raised { exception: Exception::Underflow, supplied: 0.0 }
        } else {
            Raised { exception: Exception::Overflow, supplied: self.largest.copysign(result) }
        }
    }

    #[inline(never)]
    fn power(&self, base: f64, exponent: f64) -> Computed<f64> {
        if exponent == 0.0 {
            Ok(1.0)
        } else if base == 0.0 && exponent < 0.0 {
            Err(Raised { exception: Exception::ZeroToNegativePower, supplied: self.largest })
        } else if base == 0.0 {
            Ok(0.0)
        } else if base < 0.0 && floor(exponent) != exponent {
            Err(Raised { exception: Exception::NegativeToFractionalPower, supplied: 0.0 })
        } else {
            let result = match exponent {
                2.0 => base * base,
                3.0 => base * base * base,
                0.5 => base.sqrt(),
                _ => libm::pow(base, exponent),
            };
            self.confine(result, Exception::Overflow, Exception::Underflow)
        }
    }
}

/// Adding this to a magnitude below 2^51 leaves no bit for a fraction, and the whole number in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;
const ROUNDER_REACH: f64 = (1u64 << 51) as f64;

/// The largest integer not above `value`. Baseline x86-64 has no instruction for it, and the call is slow.
#[inline(always)]
pub fn floor(value: f64) -> f64 {
    if value.abs() < ROUNDER_REACH {
        let nearest = (value + ROUNDER) - ROUNDER;
        nearest - if nearest > value { 1.0 } else { 0.0 }
    } else {
        libm::floor(value)
    }
}

/// The nearest integer, with halves rounded up: INT(X+.5).
#[inline(always)]
pub fn round(value: f64) -> i64 {
    let whole = (value + ROUNDER).to_bits() as i32;
    if f64::from(whole) == value { i64::from(whole) } else { round_fraction(value) }
}

#[cold]
fn round_fraction(value: f64) -> i64 {
    floor(value + 0.5) as i64
}

/// A number as PRINT writes it (14.4).
pub fn format(value: f64, profile: &Profile) -> String {
    let sign = if value < 0.0 { '-' } else { ' ' };
    let digits = Digits::round(value, profile.significance_width);
    let magnitude = match &profile.infinity_text {
        Some(word) if value.abs() == profile.largest() => word.clone(),
        _ if digits.unscaled_width() <= profile.significance_width => digits.unscaled(),
        _ => digits.scaled(),
    };
    format!("{sign}{magnitude} ")
}
