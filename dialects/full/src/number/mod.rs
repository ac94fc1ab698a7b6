//! The number models of 5.6 and 15.1, in one type.

pub mod decimal;
pub mod functions;
mod model;
mod quick;
pub mod radix;
mod series;
mod slow;
#[cfg(test)]
mod tests;
mod wide;

pub use decimal::{Decimal, Rounding, WORKING_DIGITS};
pub use model::{Miss, Model};
use std::cmp::Ordering;

/// The digits of a variable under OPTION ARITHMETIC DECIMAL, the standard's m.
pub const PRECISION: u32 = 15;

/// The exponent of a number whose coefficient holds the bits of a binary double.
const NATIVE: i32 = i32::MIN;
/// The exponent of the zero that marks a variable as unassigned.
const UNASSIGNED: i32 = -2_000_000;

/// A decimal or a binary number. It is not an enum, so that one comparison finds two small integers.
#[derive(Debug, Clone, Copy)]
pub struct Number(Decimal);

#[derive(Debug, Clone, Copy)]
pub enum Form {
    Decimal(Decimal),
    Native(f64),
}

/// What a variable can hold.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Storage {
    #[default]
    Decimal,
    Native,
    Fixed(Size),
}

/// The digits before and after the point of a fixed-point number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Size {
    pub integer: u8,
    pub fraction: u8,
}

impl Storage {
    /// Whether two units have the same ARITHMETIC option.
    pub fn agrees_with(self, other: Storage) -> bool {
        std::mem::discriminant(&self) == std::mem::discriminant(&other)
    }

    pub fn size(self) -> Option<Size> {
        if let Storage::Fixed(size) = self { Some(size) } else { None }
    }
}

impl Size {
    /// The size that a number is written in (15.1.4).
    pub fn of(value: Decimal) -> Size {
        let fraction = (-value.exponent).clamp(0, 99) as u8;
        let integer = if value.coefficient == 0 { i32::from(fraction == 0) } else { value.point() };
        Size { integer: integer.clamp(0, 99) as u8, fraction }
    }

    /// None if the integer part does not fit.
    pub fn fit(self, value: Decimal) -> Option<Decimal> {
        let rounded = value.to_places(self.fraction.into(), Rounding::HalfAway);
        let fits = rounded.coefficient == 0 || rounded.point() <= self.integer.into();
        fits.then(|| rounded.with_places(self.fraction.into()).unwrap_or(rounded))
    }
}

impl Number {
    pub const ZERO: Number = Number(Decimal::ZERO);
    pub const UNASSIGNED: Number = Number(Decimal { coefficient: 0, exponent: UNASSIGNED });

    #[inline(always)]
    pub fn whole(value: i64) -> Number {
        Number(Decimal::rounded(value.into(), 0, WORKING_DIGITS))
    }

    #[inline(always)]
    pub fn native(value: f64) -> Number {
        Number(Decimal { coefficient: value.to_bits() as i64, exponent: NATIVE })
    }

    #[inline(always)]
    pub fn form(self) -> Form {
        match self.0.exponent {
            NATIVE => Form::Native(f64::from_bits(self.0.coefficient as u64)),
            _ => Form::Decimal(self.0),
        }
    }

    #[inline(always)]
    pub fn is_assigned(self) -> bool {
        self.0.exponent != UNASSIGNED
    }

    #[inline(always)]
    pub fn to_f64(self) -> f64 {
        match self.form() {
            Form::Decimal(value) => value.to_f64(),
            Form::Native(value) => value,
        }
    }

    /// A binary number gives the digits that it is sure of.
    pub fn to_decimal(self) -> Decimal {
        match self.form() {
            Form::Decimal(_) if !self.is_assigned() => Decimal::ZERO,
            Form::Decimal(value) => value,
            Form::Native(value) => Decimal::from_f64(value, PRECISION),
        }
    }

    /// INT(X+.5), or the nearest that the type holds (5.2.4).
    #[inline(always)]
    pub fn index(self) -> i64 {
        if self.0.exponent == 0 { self.0.coefficient } else { self.rounded_index() }
    }

    #[inline(never)]
    fn rounded_index(self) -> i64 {
        match self.form() {
            Form::Native(value) if f64::from(value as i32) == value => value as i64,
            Form::Native(value) => (value + 0.5).floor() as i64,
            Form::Decimal(value) => {
                let whole = value.to_places(0, Rounding::HalfUp).with_places(0);
                whole.map_or(value.coefficient.signum() * i64::MAX, |whole| whole.coefficient)
            }
        }
    }

    #[inline(always)]
    pub fn negated(self) -> Number {
        match self.form() {
            Form::Decimal(value) => Number(value.negated()),
            Form::Native(value) => Number::native(0.0 - value),
        }
    }

    #[inline(always)]
    pub fn sign(self) -> Ordering {
        self.compare(Number::ZERO)
    }

    #[inline(always)]
    pub fn compare(self, other: Number) -> Ordering {
        if self.0.exponent == other.0.exponent && self.0.exponent != NATIVE {
            self.0.coefficient.cmp(&other.0.coefficient)
        } else {
            self.compare_scaled(other)
        }
    }

    #[inline(never)]
    fn compare_scaled(self, other: Number) -> Ordering {
        match (self.form(), other.form()) {
            (Form::Decimal(left), Form::Decimal(right)) => left.compare(right),
            _ => self.to_f64().partial_cmp(&other.to_f64()).unwrap_or(Ordering::Equal),
        }
    }

    /// As PRINT writes it, without its blanks (10.3.4).
    pub fn printed(self, width: usize) -> String {
        let value = self.to_decimal().to_digits(PRECISION.max(width as u32));
        let digits = self.to_decimal().to_digits(width as u32).digits();
        let sign = if value.coefficient < 0 { "-" } else { "" };
        match digits.unscaled() {
            _ if digits.unscaled_width() > width => format!("{sign}{}", digits.scaled()),
            unscaled if value.is_whole() || unscaled.contains('.') => format!("{sign}{unscaled}"),
            unscaled => format!("{sign}{unscaled}."),
        }
    }

    /// The same under OPTION ARITHMETIC FIXED: unscaled, with every digit that it has (15.1.4).
    pub fn printed_fixed(self) -> String {
        let value = self.to_decimal();
        let (digits, places) = (value.coefficient.unsigned_abs().to_string(), value.exponent.unsigned_abs() as usize);
        let sign = if value.coefficient < 0 { "-" } else { "" };
        if value.exponent >= 0 {
            return format!("{sign}{digits}{}", "0".repeat(if value.coefficient == 0 { 0 } else { places }));
        }
        let digits = "0".repeat(places.saturating_sub(digits.len())) + &digits;
        let (integer, fraction) = digits.split_at(digits.len() - places);
        format!("{sign}{integer}.{fraction}")
    }
}

impl Default for Number {
    fn default() -> Number {
        Number::ZERO
    }
}

impl basic_engine::plain::Scalar for Number {
    const ONE: Number = Number(Decimal { coefficient: 1, exponent: 0 });

    #[inline(always)]
    fn as_whole(self) -> Option<i64> {
        (self.0.exponent == 0).then_some(self.0.coefficient)
    }
}

impl From<Decimal> for Number {
    #[inline(always)]
    fn from(value: Decimal) -> Number {
        Number(value)
    }
}

impl PartialEq for Number {
    #[inline(always)]
    fn eq(&self, other: &Number) -> bool {
        self.compare(*other) == Ordering::Equal
    }
}

impl PartialOrd for Number {
    #[inline(always)]
    fn partial_cmp(&self, other: &Number) -> Option<Ordering> {
        Some(self.compare(*other))
    }
}
