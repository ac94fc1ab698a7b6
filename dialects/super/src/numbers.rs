//! The number model: 38 bits of significand, written with 11 digits and printed with 8.

use crate::fault::{Checked, Fault};
use crate::value::Value;
use basic_engine::data::is_numeric_constant;
use basic_engine::digits::Digits;
use basic_engine::real::{self, Elementary, Range};
use basic_engine::syntax::Arithmetic;
use basic_engine::text::is_longer;
use basic_engine::{Exception, Profile, Text};

pub const DIGITS_KEPT: usize = 11;

/// The bits of a double's significand that are rounded away.
const SPARE_BITS: u32 = 53 - 38;

#[derive(Debug, Clone)]
pub struct Numbers {
    range: Range,
    digits_printed: usize,
    longest_string: usize,
}

#[inline(always)]
fn shorten(value: f64) -> f64 {
    f64::from_bits(value.to_bits().wrapping_add(1 << (SPARE_BITS - 1)) >> SPARE_BITS << SPARE_BITS)
}

impl Numbers {
    pub fn new(profile: &Profile) -> Numbers {
        Numbers {
            range: Range::new(profile.smallest(), shorten(profile.largest().min(1e300))),
            digits_printed: profile.significance_width,
            longest_string: profile.string_limit,
        }
    }

    /// A result as it is stored.
    pub fn keep(&self, exact: f64) -> Checked<f64> {
        self.range.flush(shorten(exact))
    }

    #[inline(always)]
    pub fn plain_result(&self, operation: Arithmetic, left: f64, right: f64) -> Option<f64> {
        self.range.plain_result(operation, left, right, Some(shorten))
    }

    #[inline(always)]
    pub fn plain_value(&self, function: Elementary, x: f64) -> Option<f64> {
        self.range.plain_value(function, x, Some(shorten))
    }

    /// A written number, which may have a sign and blanks.
    pub fn read(&self, text: &str) -> Checked<f64> {
        let text: String = text.split_whitespace().collect();
        let exact: f64 = text.parse().ok().filter(|_| is_numeric_constant(&text)).ok_or(Fault::NotANumber)?;
        if !exact.is_finite() {
            return Err(Exception::Overflow);
        }
        let Digits { digits, point } = rounded(exact, 15, DIGITS_KEPT as i32);
        self.keep(format!("0.{digits}e{point}").parse::<f64>().unwrap_or_default().copysign(exact))
    }

    /// As PRINT writes it, with the place for its sign.
    pub fn format(&self, value: f64) -> String {
        let digits = rounded(value, DIGITS_KEPT, self.digits_printed as i32);
        let is_plain = (0..=self.digits_printed as i32).contains(&digits.point);
        format!("{}{}", sign(value), if is_plain { digits.unscaled() } else { scaled(&digits) })
    }

    pub fn blanks(&self, length: usize) -> Checked<Value> {
        if length > self.longest_string {
            Err(Exception::StringOverflow)
        } else {
            Ok(Value::Text(" ".repeat(length).into()))
        }
    }

    pub fn append(&self, text: &mut Text, more: &str) -> Checked {
        (!is_longer(&[text, more], self.longest_string)).then(|| text.append(more)).ok_or(Exception::StringOverflow)
    }

    pub fn real(&self, operation: Arithmetic, left: f64, right: f64) -> Checked<f64> {
        match real::operate(operation, left, right) {
            Err(Exception::DivisionByZero | Exception::ZeroToNegativePower) => Ok(self.range.largest()),
            result => self.keep(result?),
        }
    }

    /// An operator on any two values.
    pub fn mixed(&self, operation: Arithmetic, left: &Value, right: &Value) -> Checked<Value> {
        if operation == Arithmetic::Add && (left.is_text() || right.is_text()) {
            let mut joined = left.text()?.into();
            return self.append(&mut joined, right.text()?).map(|()| Value::Text(joined));
        }
        let ((a, b), (c, d)) = (left.parts()?, right.parts()?);
        if ![left.settled()?, right.settled()?].iter().any(|value| matches!(value, Value::Complex(..))) {
            return self.real(operation, a, c).map(Value::Real);
        }
        let (real, imaginary) = match operation {
            Arithmetic::Add => (a + c, b + d),
            Arithmetic::Subtract => (a - c, b - d),
            Arithmetic::Multiply => product((a, b), (c, d)),
            Arithmetic::Divide if (c, d) == (0.0, 0.0) => (self.range.largest(), 0.0),
            Arithmetic::Divide => product((a, b), reciprocal((c, d))),
            Arithmetic::Power if (a, b) == (0.0, 0.0) => (self.real(operation, a, c)?, 0.0),
            Arithmetic::Power => power((a, b), (c, d)),
        };
        Ok(Value::Complex(self.keep(real)?, self.keep(imaginary)?))
    }
}

type Complex = (f64, f64);

fn product((a, b): Complex, (c, d): Complex) -> Complex {
    (a * c - b * d, a * d + b * c)
}

fn reciprocal((real, imaginary): Complex) -> Complex {
    let square = real * real + imaginary * imaginary;
    (real / square, -imaginary / square)
}

fn power(base: Complex, (real, imaginary): Complex) -> Complex {
    // Multiplying keeps a part that should be zero exactly so.
    if imaginary == 0.0 && real.fract() == 0.0 && real.abs() <= 64.0 {
        let factor = if real < 0.0 { reciprocal(base) } else { base };
        return (0..real.abs() as u8).fold((1.0, 0.0), |result, _| product(result, factor));
    }
    let logarithm = (libm::log(libm::hypot(base.0, base.1)), libm::atan2(base.1, base.0));
    let (size, angle) = product(logarithm, (real, imaginary));
    (libm::exp(size) * libm::cos(angle), libm::exp(size) * libm::sin(angle))
}

pub fn sign(value: f64) -> char {
    if value < 0.0 { '-' } else { ' ' }
}

/// The E form of the manual, in which every digit follows the point.
pub fn scaled(digits: &Digits) -> String {
    format!(".{}E{:+03}", digits.digits, digits.point)
}

/// The first `trusted` digits of a number, rounded half up to `width`, which may be zero or less.
///
/// Rounding twice makes 2.045 round up as it was written, though it is stored as a little less.
pub fn rounded(value: f64, trusted: usize, width: i32) -> Digits {
    let all = Digits::round(value, trusted);
    let Ok(width) = usize::try_from(width) else { return Digits::round(0.0, 1) };
    let Some(&first_dropped) = all.digits.as_bytes().get(width) else { return all };
    let kept = all.digits[..width].parse::<u64>().unwrap_or(0) + u64::from(first_dropped >= b'5');
    let digits = Digits::round(kept as f64, 15);
    if kept == 0 { digits } else { Digits { point: all.point + digits.point - width as i32, ..digits } }
}
