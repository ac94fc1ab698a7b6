//! Decimal digits of a number, from which dialects build their printed forms.

/// A magnitude, rounded: `0.` then `digits`, times ten to the `point`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Digits {
    /// The significant digits, without trailing zeros. Zero has the one digit `0`.
    pub digits: String,
    /// How many digits stand before the decimal point; negative when zeros follow it.
    pub point: i32,
}

impl Digits {
    /// Rounds the magnitude of a finite number to `width` significant digits.
    pub fn round(value: f64, width: usize) -> Digits {
        let text = format!("{:.*e}", width.saturating_sub(1), value.abs());
        let (significand, exrad) = text.split_once('e').unwrap_or((&text, "0"));
        let mut digits = significand.replace('.', "");
        digits.truncate(digits.trim_end_matches('0').len().max(1));
        Digits { digits, point: exrad.parse().unwrap_or(0) + 1 }
    }

    /// How many digits [`Digits::unscaled`] writes.
    pub fn unscaled_width(&self) -> usize {
        let places = self.point.unsigned_abs() as usize;
        if self.point > 0 { places.max(self.digits.len()) } else { places + self.digits.len() }
    }

    /// Without an exrad: `1200`, `1.5`, `.003`.
    pub fn unscaled(&self) -> String {
        let places = self.point.unsigned_abs() as usize;
        if self.point <= 0 {
            format!(".{}{}", "0".repeat(places), self.digits)
        } else if places >= self.digits.len() {
            format!("{:0<places$}", self.digits)
        } else {
            format!("{}.{}", &self.digits[..places], &self.digits[places..])
        }
    }

    /// With one digit before the point, and a signed exrad: `1.2E+3`, `3.E-3`.
    pub fn scaled(&self) -> String {
        let (first, rest) = self.digits.split_at(1);
        format!("{first}.{rest}E{:+}", self.point - 1)
    }
}
