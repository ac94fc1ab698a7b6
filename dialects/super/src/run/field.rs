//! One field of a picture.

use crate::fault::{Checked, Fault};
use crate::numbers::{DIGITS_KEPT, rounded, scaled, sign};
use crate::statement::Style;
use crate::value::Value;
use basic_engine::digits::Digits;

/// The sign, E, and the exponent with its sign.
const E_OVERHEAD: usize = 5;

#[derive(Debug, Clone, Copy)]
pub struct Field {
    pub symbol: char,
    /// The symbols before the point.
    pub whole: usize,
    /// Those after it. With none, there is no point.
    pub places: usize,
}

impl Field {
    pub fn width(self) -> usize {
        self.whole + self.places + usize::from(self.places > 0)
    }

    pub fn fill(self, value: &Value, style: Style) -> Checked<String> {
        let (is_free, floats) =
            (style == Style::Form && self.symbol == '#' && self.width() == 1, matches!(self.symbol, '$' | '*'));
        let filled = match value {
            Value::Text(text) if is_free => Some(text.to_string()),
            Value::Text(text) if floats => self.justify(text),
            Value::Text(text) => Some(text.chars().chain(std::iter::repeat(' ')).take(self.width()).collect()),
            _ if is_free => Some(free(value.real()?)),
            _ if self.symbol == '#' => self.exponential(value.real()?),
            _ if floats && style == Style::Form => self.justify(&self.decimal(value.real()?.abs())),
            _ => self.justify(&self.decimal(value.real()?)),
        };
        Ok(filled.ok_or(Fault::CannotFit)?)
    }

    /// A `$` or `*` field must have room for one such symbol.
    fn justify(self, text: &str) -> Option<String> {
        let spare = self.width().checked_sub(text.chars().count())?;
        let padding = match self.symbol {
            '$' => " ".repeat(spare.checked_sub(1)?) + "$",
            '*' => "*".repeat(spare.checked_sub(1)? + 1),
            _ => " ".repeat(spare),
        };
        Some(padding + text)
    }

    /// Past the digits that are kept, whole places are zeros and decimal places are blanks.
    fn decimal(self, value: f64) -> String {
        let places = self.places as i32;
        let Digits { digits, point } = rounded(value, DIGITS_KEPT, Digits::round(value, DIGITS_KEPT).point + places);
        let is_zero = digits == "0";
        let point = if is_zero && places > 0 { 0 } else { point };
        let digit = |index: i32| usize::try_from(index).ok().and_then(|index| digits.chars().nth(index)).unwrap_or('0');
        let fraction = (point..point + places).map(|index| if index < DIGITS_KEPT as i32 { digit(index) } else { ' ' });
        let minus = (value < 0.0 && !is_zero).then_some('-');
        minus.into_iter().chain((0..point).map(digit)).chain((places > 0).then_some('.')).chain(fraction).collect()
    }

    fn exponential(self, value: f64) -> Option<String> {
        let (before, after) = match self.places {
            0 => (0, self.whole.checked_sub(E_OVERHEAD + 1)?),
            places => (self.whole, places.checked_sub(E_OVERHEAD)?),
        };
        let width = Some(before + after).filter(|width| *width > 0)?;
        let Digits { digits, point } = rounded(value, DIGITS_KEPT, width as i32);
        let padding = |index: usize| if index < DIGITS_KEPT.max(before) { '0' } else { ' ' };
        let digits: String = digits.chars().chain((digits.len()..width).map(padding)).collect();
        let exponent = if value == 0.0 { 0 } else { point - before as i32 };
        Some(format!("{}{}.{}E{exponent:+03}", sign(value), &digits[..before], &digits[before..]))
    }
}

/// Every digit that is kept, and always a point.
fn free(value: f64) -> String {
    let digits = Digits::round(value, DIGITS_KEPT);
    let text = if (0..=DIGITS_KEPT as i32).contains(&digits.point) { digits.unscaled() } else { scaled(&digits) };
    format!("{}{text}{}", sign(value), if text.contains('.') { "" } else { "." })
}
