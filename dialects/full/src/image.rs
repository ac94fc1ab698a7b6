//! Format strings (10.4).

use crate::exceptions::{Checked, Code, NO_PLACE_FOR_MINUS};
use crate::extensions::MINUS_IN_DIGITS;
use crate::number::{Decimal, Rounding, WORKING_DIGITS};
use crate::tree::Value;
use basic_engine::{Exception, Options};

pub struct Image {
    /// Each with the literal string before it.
    pub items: Vec<(String, Item)>,
    pub tail: String,
}

#[derive(Default)]
pub struct Item {
    pub width: usize,
    justifier: Option<u8>,
    floating: Vec<u8>,
    /// Digit places and commas.
    integer: Vec<u8>,
    /// The places after the point, if there is one.
    fraction: Option<usize>,
    exrad: usize,
}

fn run_of(mark: u8, text: &[u8]) -> usize {
    text.iter().take_while(|&&next| next == mark).count()
}

impl Image {
    pub fn parse(format: &str) -> Checked<Image> {
        let (mut image, mut rest) = (Image { items: Vec::new(), tail: String::new() }, format.as_bytes());
        while let Some(&first) = rest.first() {
            if let Some(item) = Item::longest(rest) {
                rest = &rest[item.width..];
                image.items.push((std::mem::take(&mut image.tail), item));
            } else if first.is_ascii_alphanumeric() || b"':=!()?;/ _".contains(&first) {
                image.tail.push(first.into());
                rest = &rest[1..];
            } else {
                return Err(Code::BadFormat);
            }
        }
        Ok(image)
    }

    /// The literal string before an item, or after the last.
    pub fn literal(&self, item: usize) -> &str {
        self.items.get(item).map_or(&self.tail, |(literal, _)| literal)
    }
}

impl Item {
    fn longest(text: &[u8]) -> Option<Item> {
        let justifier = text.first().copied().filter(|first| matches!(first, b'<' | b'>'));
        let text = &text[usize::from(justifier.is_some())..];
        let leading = text.first().filter(|first| b"+-$".contains(first)).map_or(0, |&first| run_of(first, text));
        let closes = |last: &u8| if text[0] == b'$' { matches!(last, b'+' | b'-') } else { *last == b'$' };
        let (floating, text) =
            text.split_at(leading + usize::from(leading > 0 && text.get(leading).is_some_and(closes)));
        let mut length = 0;
        if let Some(&place @ (b'#' | b'%' | b'*')) = text.first() {
            length = run_of(place, text);
            while text[length..].starts_with(&[b',', place]) {
                length += 1 + run_of(place, &text[length + 1..]);
            }
        }
        let (integer, text) = text.split_at(length);
        let fraction = text.strip_prefix(b".").map(|after| run_of(b'#', after)).filter(|&places| places + length > 0);
        if integer.is_empty() && fraction.is_none() {
            return justifier.map(|_| Item { width: 1, ..Item::default() });
        }
        let fraction_width = fraction.map_or(0, |places| places + 1);
        let exrad = Some(run_of(b'^', &text[fraction_width..])).filter(|&carets| carets >= 3).unwrap_or(0);
        let width = usize::from(justifier.is_some()) + floating.len() + integer.len() + fraction_width + exrad;
        let mut item =
            Item { width, justifier, floating: floating.to_vec(), integer: integer.to_vec(), fraction, exrad };
        // For a number, the justifier stands for the character on its right.
        if justifier.is_some() && floating.is_empty() {
            item.integer.insert(0, integer.first().copied().unwrap_or(b'#'));
        }
        Some(item)
    }

    pub fn field(&self, value: &Value, options: &Options) -> Result<String, Exception> {
        let mut text = match value {
            Value::Number(number) => self.number(number.to_decimal())?,
            Value::Text(text) => text.to_string(),
        };
        let has_sign = self.floating.iter().any(|mark| b"+-".contains(mark));
        if matches!(value, Value::Number(number) if number.sign().is_lt()) && !has_sign && text.len() == self.width + 1
        {
            text = self
                .with_minus_in_digits(&text)
                .filter(|_| options.allows(&MINUS_IN_DIGITS))
                .ok_or(NO_PLACE_FOR_MINUS)?;
        }
        let spare = self.width.checked_sub(text.chars().count()).ok_or(Code::FieldOverflow)?;
        let before = match (value, self.justifier) {
            (Value::Number(_), _) | (_, Some(b'>')) => spare,
            (_, Some(_)) => 0,
            (_, None) => spare / 2,
        };
        Ok([" ".repeat(before), text, " ".repeat(spare - before)].concat())
    }

    /// The sign takes a place that holds no digit of the number: the last blank, or else the first zero or asterisk.
    fn with_minus_in_digits(&self, signed: &str) -> Option<String> {
        let (before, after) = signed.split_once('-')?;
        let digits = after.trim_start_matches(' ');
        match after.len() - digits.len() {
            0 if self.integer.len() > 1 || after.starts_with("0.") => {
                Some([before, "-", after.strip_prefix(['0', '*'])?].concat())
            }
            blanks => Some([before, &" ".repeat(blanks.checked_sub(1)?), "-", digits].concat()),
        }
    }

    fn number(&self, value: Decimal) -> Checked<String> {
        let places = self.integer.iter().filter(|&&mark| mark != b',').count();
        let (fraction, mut magnitude, mut exrad) = (self.fraction.unwrap_or(0), value.abs(), String::new());
        if self.exrad > 0 {
            magnitude = magnitude.to_digits((places + fraction).min(WORKING_DIGITS as usize) as u32);
            let exponent = if magnitude.coefficient == 0 { 0 } else { magnitude.point() - places as i32 };
            magnitude.exponent -= exponent;
            let digits = exponent.unsigned_abs().to_string();
            let zeros = (self.exrad - 2).checked_sub(digits.len()).ok_or(Code::ExradOverflow)?;
            exrad = format!("E{}{}{digits}", if exponent < 0 { '-' } else { '+' }, "0".repeat(zeros));
        }
        let rounded = magnitude.to_places(fraction as i32, Rounding::HalfAway);
        let scaled = match rounded.coefficient {
            0 => "0".repeat(fraction.max(1)),
            digits => digits.to_string() + &"0".repeat((rounded.exponent + fraction as i32) as usize),
        };
        let scaled = "0".repeat(fraction.saturating_sub(scaled.len())) + &scaled;
        let (integer, decimals) = scaled.split_at(scaled.len() - fraction);
        let point = if self.fraction.is_some() { "." } else { "" };
        Ok([self.sign(value.coefficient < 0), &self.integer_part(integer), point, decimals, &exrad].concat())
    }

    /// Digits beyond the places go in front, where floating characters may have left room.
    fn integer_part(&self, digits: &str) -> String {
        let (mut digits, mut filled) = (digits.chars().rev().peekable(), Vec::new());
        let filler = match self.integer.first() {
            Some(b'%') => '0',
            Some(b'*') => '*',
            _ => ' ',
        };
        for &mark in self.integer.iter().rev() {
            filled.push(match mark {
                b',' if digits.peek().is_some() || filler == '0' => ',',
                b',' => filler,
                _ => digits.next().unwrap_or(filler),
            });
        }
        filled.into_iter().chain(digits).rev().collect()
    }

    fn sign(&self, negative: bool) -> &'static str {
        let [plain, minus] = match (self.floating.first(), self.floating.last()) {
            (Some(b'-'), Some(b'$')) => [" $", "-$"],
            (Some(b'+'), Some(b'$')) => ["+$", "-$"],
            (Some(b'$'), Some(b'-')) => ["$ ", "$-"],
            (Some(b'$'), Some(b'+')) => ["$+", "$-"],
            (Some(b'-'), _) => [" ", "-"],
            (Some(b'+'), _) => ["+", "-"],
            (Some(_), _) => ["$", "$-"],
            (None, _) => ["", "-"],
        };
        if negative { minus } else { plain }
    }
}
