//! What a variable holds, and what a declaration lets it hold.

use crate::fault::{Checked, Fault};
use basic_engine::plain::Holder;
use basic_engine::{Exception, Text};
use std::cmp::Ordering;

#[derive(Debug, Clone, Default, PartialEq, PartialOrd)]
pub enum Value {
    Real(f64),
    Complex(f64, f64),
    Text(Text),
    #[default]
    Undefined,
    /// The zero or null string of VAR = ZERO, which VAR = UNDEF takes back.
    Supplied(Kind),
}

/// A declared type.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd)]
pub enum Kind {
    #[default]
    Any,
    Integer,
    Real,
    Logical,
    Complex,
    String,
}

impl From<f64> for Value {
    fn from(real: f64) -> Value {
        Value::Real(real)
    }
}

impl Holder for Value {
    type Plain = f64;

    #[inline(always)]
    fn plain(&self) -> Option<f64> {
        if let Value::Real(real) = *self { Some(real) } else { None }
    }

    #[inline(always)]
    fn put(&mut self, real: f64) -> bool {
        let Value::Real(own) = self else { return false };
        own.put(real)
    }
}

impl Value {
    pub fn truth(holds: bool) -> Value {
        Value::Real(f64::from(u8::from(holds)))
    }

    pub fn of_text(text: &str) -> Value {
        Value::Text(text.into())
    }

    /// A number or a string.
    pub fn settled(&self) -> Checked<Value> {
        Ok(match self {
            Value::Undefined => return Err(Exception::UnassignedVariable),
            Value::Supplied(Kind::String) => Value::of_text(""),
            Value::Supplied(Kind::Complex) => Value::Complex(0.0, 0.0),
            Value::Supplied(_) => Value::Real(0.0),
            value => value.clone(),
        })
    }

    /// The real and the imaginary part.
    pub fn parts(&self) -> Checked<(f64, f64)> {
        match *self {
            Value::Real(real) => Ok((real, 0.0)),
            Value::Complex(real, imaginary) => Ok((real, imaginary)),
            Value::Text(_) | Value::Supplied(Kind::String) => Err(Fault::NumberWanted.into()),
            Value::Supplied(_) => Ok((0.0, 0.0)),
            Value::Undefined => Err(Exception::UnassignedVariable),
        }
    }

    pub fn real_part(&self) -> Checked<f64> {
        Ok(self.parts()?.0)
    }

    /// A number that must not be complex.
    pub fn real(&self) -> Checked<f64> {
        if matches!(self, Value::Complex(..)) { Err(Fault::RealWanted.into()) } else { self.real_part() }
    }

    /// Truncated, as subscripts and file numbers are.
    pub fn whole(&self) -> Checked<i64> {
        Ok(self.real_part()? as i64)
    }

    pub fn is_true(&self) -> Checked<bool> {
        Ok(self.real_part()? != 0.0)
    }

    pub fn is_text(&self) -> bool {
        matches!(self, Value::Text(_) | Value::Supplied(Kind::String))
    }

    pub fn text(&self) -> Checked<&str> {
        match self {
            Value::Text(text) => Ok(text),
            Value::Supplied(Kind::Any | Kind::String) => Ok(""),
            Value::Undefined => Err(Exception::UnassignedVariable),
            _ => Err(Fault::StringWanted.into()),
        }
    }

    /// Complex numbers compare by their real parts, and strings by the manual's codes.
    pub fn order(&self, other: &Value) -> Checked<Ordering> {
        if self.is_text() || other.is_text() {
            return Ok(self.text()?.chars().map(code).cmp(other.text()?.chars().map(code)));
        }
        Ok(self.real_part()?.partial_cmp(&other.real_part()?).unwrap_or(Ordering::Equal))
    }
}

/// The manual's codes are in the order of ASCII, as it was when it had arrows.
fn code(character: char) -> char {
    match character {
        '↑' => '^',
        '←' => '_',
        other => other,
    }
}

impl Kind {
    /// Whether it takes a real number as it is.
    #[inline(always)]
    pub fn takes_real(self) -> bool {
        matches!(self, Kind::Any | Kind::Real)
    }

    /// What a variable of this kind holds once `value` is assigned to it.
    pub fn admit(self, value: &Value) -> Checked<Value> {
        Ok(match (self, value) {
            (Kind::Any | Kind::String, Value::Text(_)) => value.clone(),
            (Kind::Any, Value::Supplied(Kind::String)) | (Kind::String, _) => Value::of_text(value.text()?),
            (Kind::Any | Kind::Real, _) => Value::Real(value.real_part()?),
            (Kind::Integer, _) => Value::Real(value.real_part()?.trunc()),
            (Kind::Logical, _) => Value::truth(value.is_true()?),
            (Kind::Complex, _) => value.parts().map(|(real, imaginary)| Value::Complex(real, imaginary))?,
        })
    }
}
