//! The choices that specifications leave to an implementation.

use serde::{Deserialize, Serialize};

/// An implementation's choices.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Profile {
    /// Significant digits that PRINT shows.
    pub significance_width: usize,
    /// Digits of a printed exrad. It also bounds the range of numbers.
    pub exrad_width: usize,
    /// Characters on an output line.
    pub margin: usize,
    /// Characters in a print zone.
    pub zone_width: usize,
    /// Print zones on a line. By default, as many as fit whole.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub zones: Option<usize>,
    /// The longest string that a variable holds.
    pub string_limit: usize,
    /// The largest magnitude.
    pub machine_infinity: f64,
    /// The smallest magnitude other than zero.
    pub machine_infinitesimal: f64,
    /// The word printed for machine infinity, where it is not printed as a number.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub infinity_text: Option<String>,
    /// What using a variable before assigning it does.
    pub unassigned: Unassigned,
}

/// What using a variable before assigning it does.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Unassigned {
    /// It is zero, or empty.
    Zero,
    /// The same, after a report.
    Report,
    /// A fatal exception.
    Fatal,
}

/// A choice that no processor could work with.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{key} must be {range}")]
pub struct ProfileError {
    /// The choice.
    pub key: &'static str,
    /// The values that it may have.
    pub range: &'static str,
}

impl Profile {
    /// The string limit of an implementation that has none.
    pub const NO_STRING_LIMIT: usize = 1_000_000;

    /// Checks that the choices are workable. They may still be below a standard's minimum.
    pub fn validate(&self) -> Result<(), ProfileError> {
        let require = |holds: bool, key, range| if holds { Ok(()) } else { Err(ProfileError { key, range }) };
        require((1..=17).contains(&self.significance_width), "significance_width", "from 1 to 17")?;
        require((1..=9).contains(&self.exrad_width), "exrad_width", "from 1 to 9")?;
        require((1..=10_000).contains(&self.margin), "margin", "from 1 to 10000")?;
        require((1..=self.margin).contains(&self.zone_width), "zone_width", "from 1 to the margin")?;
        let most_zones = self.margin.div_ceil(self.zone_width);
        require(
            (1..=most_zones).contains(&self.zone_count()),
            "zones",
            "from 1 to as many as start within the margin",
        )?;
        require(self.string_limit <= Self::NO_STRING_LIMIT, "string_limit", "at most 1000000")?;
        require((2.0..=f64::MAX).contains(&self.machine_infinity), "machine_infinity", "finite, and at least 2")?;
        let tiny = self.machine_infinitesimal;
        require(tiny > 0.0 && tiny < 1.0, "machine_infinitesimal", "between 0 and 1")
    }

    /// Print zones on a line.
    pub fn zone_count(&self) -> usize {
        self.zones.unwrap_or(self.margin / self.zone_width.max(1))
    }

    /// Machine infinity, lowered if its exrad would not fit the exrad width.
    pub fn largest(&self) -> f64 {
        match self.exrad_width {
            1 => self.machine_infinity.min(9e9),
            2 => self.machine_infinity.min(9e99),
            _ => self.machine_infinity,
        }
    }

    /// Machine infinitesimal, raised if its exrad would not fit the exrad width.
    pub fn smallest(&self) -> f64 {
        match self.exrad_width {
            1 => self.machine_infinitesimal.max(1e-9),
            2 => self.machine_infinitesimal.max(1e-99),
            _ => self.machine_infinitesimal,
        }
    }
}
