//! The six bytes that hold a number (9.2.4). A double holds every such number exactly.

use basic_engine::Exception;
use basic_engine::real::{self, Range};

/// Bytes in a cell.
pub const SIZE: u16 = 6;

pub const LARGEST: f64 = power_of_two(252) - power_of_two(252 - 40);
pub const SMALLEST: f64 = power_of_two(-260);
pub const RANGE: Range = Range::new(SMALLEST, LARGEST);

const FRACTION_BITS: i32 = 40;
const EXCESS: i32 = 64;
const SIGN: u64 = 1 << 47;

/// The first byte is the highest of the 48 bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Cell(pub u64);

impl Cell {
    /// In the integer form if it can be.
    #[inline(always)]
    pub fn of(value: f64) -> Cell {
        match real::short(value) {
            Some(integer) => Cell::of_integer(integer),
            None => {
                real::seldom();
                Cell::floating(value)
            }
        }
    }

    #[inline(always)]
    pub fn of_integer(integer: i16) -> Cell {
        Cell(u64::from(integer as u16) << 16)
    }

    #[inline(always)]
    pub fn floating(value: f64) -> Cell {
        if value.abs() < SMALLEST {
            return Cell(0);
        }
        let (bits, exponent) = (value.to_bits(), binary_exponent(value));
        let (power, fraction) = ((exponent >> 2) + 1, (bits << 11 | 1 << 63) >> (27 - (exponent & 3)));
        Cell(bits >> 16 & SIGN | ((power + EXCESS) as u64) << FRACTION_BITS | fraction)
    }

    #[inline(always)]
    pub fn value(self) -> f64 {
        if self.0 >> 32 == 0 {
            return f64::from((self.0 >> 16) as i16);
        }
        let power = (self.0 >> FRACTION_BITS & 0x7f) as i32 - EXCESS;
        let scale = f64::from_bits((self.0 & SIGN) << 16 | power_of_two(4 * power - FRACTION_BITS).to_bits());
        (self.0 & ((1 << FRACTION_BITS) - 1)) as i64 as f64 * scale
    }

    pub fn bytes(self) -> [u8; SIZE as usize] {
        let [_, _, bytes @ ..] = self.0.to_be_bytes();
        bytes
    }
}

const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

#[inline(always)]
fn binary_exponent(value: f64) -> i32 {
    (value.to_bits() >> 52 & 0x7ff) as i32 - 1023
}

/// The bits of a double that a cell has no room for. The first hex digit of a fraction may have leading zeros.
#[inline(always)]
fn surplus(value: f64) -> u64 {
    0xffff >> (binary_exponent(value) & 3)
}

/// The nearest number that has no more bits than a cell.
#[inline(always)]
pub fn shorten(value: f64) -> f64 {
    f64::from_bits(value.to_bits().wrapping_add(surplus(value) / 2 + 1) & !surplus(value))
}

/// The nearest number that a cell holds.
pub fn round(value: f64) -> Result<f64, Exception> {
    RANGE.flush(shorten(value))
}

/// The value of a decimal or hex constant, which may have a sign. The dump in 9.4 shows that it is cut, not rounded.
pub fn read(constant: &str) -> Result<f64, Exception> {
    if let Some(digits) = constant.strip_suffix(['H', 'h']) {
        let word = u16::from_str_radix(digits.trim_start_matches('-'), 16).map_err(|_| Exception::Overflow)?;
        return Ok(f64::from(word as i16) * if digits.starts_with('-') { -1.0 } else { 1.0 });
    }
    let value: f64 = constant.parse().map_err(|_| Exception::Overflow)?;
    RANGE.flush(f64::from_bits(value.to_bits() & !surplus(value)))
}

#[cfg(test)]
mod tests;
