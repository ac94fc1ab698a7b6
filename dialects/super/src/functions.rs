//! The standard functions, and the operators that the engine lacks.

use crate::fault::Checked;
use crate::numbers::Numbers;
use crate::value::Value;
use basic_engine::real::Elementary;
use basic_engine::syntax::{Arithmetic, Relation};
use std::ops::RangeInclusive;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Function {
    /// It depends on its arguments alone.
    Pure(Pure),
    Random,
    Position,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pure {
    Real(Elementary),
    Fraction,
    Abs,
    Atn,
    Complex,
    RealPart,
    ImaginaryPart,
    Index,
    Left,
    Right,
    Substring,
    Length,
    Space,
    Str,
    Val,
    Mod,
    Compare(Relation),
    Not,
    And,
    Or,
    Implies,
    Equivalent,
}

pub struct Standard {
    pub name: &'static str,
    pub function: Function,
    pub arguments: RangeInclusive<usize>,
}

const fn pure(name: &'static str, function: Pure, arguments: RangeInclusive<usize>) -> Standard {
    Standard { name, function: Function::Pure(function), arguments }
}

const fn real(name: &'static str, function: Elementary) -> Standard {
    pure(name, Pure::Real(function), 1..=1)
}

pub const STANDARD: &[Standard] = &[
    real("SIN", Elementary::Sin),
    real("COS", Elementary::Cos),
    real("TAN", Elementary::Tan),
    real("EXP", Elementary::Exp),
    real("LOG", Elementary::Log),
    real("LOG10", Elementary::Log10),
    real("LGT", Elementary::Log10),
    real("SQR", Elementary::Sqr),
    real("SQRT", Elementary::Sqr),
    real("INT", Elementary::Int),
    real("IP", Elementary::Int),
    real("FIX", Elementary::Fix),
    pure("FP", Pure::Fraction, 1..=1),
    real("SGN", Elementary::Sgn),
    pure("ABS", Pure::Abs, 1..=1),
    pure("ATN", Pure::Atn, 1..=2),
    pure("ATAN", Pure::Atn, 1..=2),
    pure("CMPLX", Pure::Complex, 2..=2),
    pure("REAL", Pure::RealPart, 1..=1),
    pure("IMAG", Pure::ImaginaryPart, 1..=1),
    pure("INDEX", Pure::Index, 2..=2),
    pure("LEFT", Pure::Left, 2..=2),
    pure("RIGHT", Pure::Right, 2..=2),
    pure("SUBSTR", Pure::Substring, 2..=3),
    pure("LENGTH", Pure::Length, 1..=1),
    pure("SPACE", Pure::Space, 1..=1),
    pure("STR", Pure::Str, 1..=1),
    pure("VAL", Pure::Val, 1..=1),
    Standard { name: "RND", function: Function::Random, arguments: 0..=1 },
    Standard { name: "POS", function: Function::Position, arguments: 0..=1 },
];

impl Pure {
    /// `argument` gives each argument by its place. The parser has checked their number.
    pub fn of<'a>(self, numbers: &Numbers, argument: impl Fn(usize) -> Option<&'a Value>) -> Checked<Value> {
        let [first, second] = [0, 1].map(|place| argument(place).unwrap_or(&Value::Undefined));
        let count = |value: &Value| value.whole().map(|count| usize::try_from(count).unwrap_or(0));
        let part = |skipped: usize, length: usize| -> Checked<Value> {
            Ok(Value::of_text(&first.text()?.chars().skip(skipped).take(length).collect::<String>()))
        };
        let number = match self {
            Pure::Real(function) => function.of(first.real()?)?,
            Pure::Fraction => first.real().map(|x| x - x.floor())?,
            Pure::Abs => first.parts().map(|(real, imaginary)| libm::hypot(real, imaginary))?,
            Pure::Atn => libm::atan2(first.real()?, argument(1).map_or(Ok(1.0), Value::real)?),
            Pure::Complex => return Ok(Value::Complex(first.real()?, second.real()?)),
            Pure::RealPart => first.parts()?.0,
            Pure::ImaginaryPart => first.parts()?.1,
            Pure::Index => {
                let text = first.text()?;
                text.find(second.text()?).map_or(0, |at| text[..at].chars().count() + 1) as f64
            }
            Pure::Left => return part(0, count(second)?),
            Pure::Right => return part(first.text()?.chars().count().saturating_sub(count(second)?), usize::MAX),
            Pure::Substring => {
                return part(count(second)?.saturating_sub(1), argument(2).map_or(Ok(usize::MAX), count)?);
            }
            Pure::Length => first.text()?.chars().count() as f64,
            Pure::Space => return count(first).and_then(|length| numbers.blanks(length)),
            Pure::Str => return Ok(Value::of_text(&numbers.format(first.real()?))),
            Pure::Val => numbers.read(first.text()?)?,
            Pure::Mod => {
                let (dividend, divisor) = (first.real()?, second.real()?);
                dividend - numbers.keep(divisor * numbers.real(Arithmetic::Divide, dividend, divisor)?.trunc())?
            }
            Pure::Compare(relation) => return Ok(Value::truth(relation.holds(&(first.order(second)? as i8), &0))),
            Pure::Not => return Ok(Value::truth(!first.is_true()?)),
            Pure::And => return Ok(Value::truth(first.is_true()? & second.is_true()?)),
            Pure::Or => return Ok(Value::truth(first.is_true()? | second.is_true()?)),
            Pure::Implies => return Ok(Value::truth(!first.is_true()? | second.is_true()?)),
            Pure::Equivalent => return Ok(Value::truth(first.is_true()? == second.is_true()?)),
        };
        numbers.keep(number).map(Value::Real)
    }
}
