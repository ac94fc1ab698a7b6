//! The number model: binary doubles, held within the profile's range. No value is infinite or NaN.

use basic_engine::digits::Digits;
use basic_engine::exception::{Computed, Raised};
use basic_engine::real::{self, Range};
use basic_engine::semantics::OutOfRange;
use basic_engine::syntax::Arithmetic;
use basic_engine::{Exception, Profile};

/// The shortcuts keep to this range, as a constant is quicker to test. It lies just within the least that conforms (6.4).
pub const PLAIN: Range = Range::new(1.0 / PLAIN_BOUND, PLAIN_BOUND.next_down());
const PLAIN_BOUND: f64 = (1u128 << 126) as f64;

/// Brings a result that is not truly zero into the range.
pub fn confine(range: &Range, value: f64, overflow: Exception, underflow: Exception) -> Computed<f64> {
    if range.underflows(value) {
        Err(Raised { exception: underflow, supplied: 0.0 })
    } else if range.overflows(value) {
        Err(Raised { exception: overflow, supplied: range.largest().copysign(value) })
    } else {
        Ok(value)
    }
}

pub fn parse(range: &Range, constant: &str) -> Result<f64, OutOfRange<f64>> {
    let significand = constant.split(['E', 'e']).next().unwrap_or(constant);
    if !significand.contains(|c| matches!(c, '1'..='9')) {
        return Ok(0.0);
    }
    let value = constant.parse().unwrap_or(0.0);
    confine(range, value, Exception::Overflow, Exception::Underflow).map_err(|raised| match raised.exception {
        Exception::Overflow => OutOfRange::Overflow(raised.supplied),
        _ => OutOfRange::Underflow(raised.supplied),
    })
}

pub fn arithmetic(range: &Range, operation: Arithmetic, left: f64, right: f64) -> Computed<f64> {
    // 8.5: the numerator gives the sign, so 0/0 is positive.
    let supplied = if left < 0.0 { -range.largest() } else { range.largest() };
    let result = real::operate(operation, left, right).map_err(|exception| Raised { exception, supplied })?;
    if result == 0.0 && !real::may_underflow(operation, left, right) {
        return Ok(0.0);
    }
    confine(range, result, Exception::Overflow, Exception::Underflow)
}

/// The whole number that `value` is, or is very near. For any other value it is a number that no array reaches.
#[inline(always)]
pub fn nearest_index(value: f64) -> Option<i64> {
    // A sum of this size has sixteen bits after its point.
    const OFFSET: f64 = (3u64 << 35) as f64;
    Some((value + OFFSET).to_bits().wrapping_sub(OFFSET.to_bits()).rotate_right(16) as i64)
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
