//! Arithmetic within the range that a profile gives.

use super::decimal::COEFFICIENT_LIMIT;
use super::{Decimal, Form, NATIVE, Number, PRECISION, Rounding, Storage, UNASSIGNED, WORKING_DIGITS, functions};
use crate::exceptions::Code;
use basic_engine::Profile;
use basic_engine::exception::{Computed, Raised};
use basic_engine::syntax::Arithmetic;

const VARIABLE_LIMIT: u64 = 10u64.pow(PRECISION);

#[derive(Debug, Clone, Copy)]
pub struct Model {
    pub largest: Decimal,
    pub smallest: Decimal,
    pub largest_native: f64,
    pub smallest_native: f64,
    /// Any coefficient is within the range at these exponents.
    safe_exponents: [i32; 2],
    /// Any whole number of less magnitude has a coefficient of its own, and is within the range.
    whole_limit: u64,
}

/// How a value misses the range.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Miss {
    Overflow,
    Underflow,
}

impl Miss {
    /// For an underflow that is not reported.
    pub fn zero_or(self, overflow: Code) -> Result<Number, Code> {
        if self == Miss::Underflow { Ok(Number::ZERO) } else { Err(overflow) }
    }

    #[cold]
    pub fn raised(self, overflow: Code, underflow: Code) -> Raised<Number> {
        if self == Miss::Overflow { overflow } else { underflow }.into()
    }
}

impl Model {
    pub fn new(profile: &Profile) -> Model {
        let (largest_native, smallest_native) = (profile.largest(), profile.smallest());
        let inward = |bound: f64, rounding| {
            let shortest = Decimal::parse(&format!("{bound:e}"), WORKING_DIGITS);
            shortest.to_places(PRECISION as i32 - shortest.point(), rounding)
        };
        let (largest, smallest) = (inward(largest_native, Rounding::Floor), inward(smallest_native, Rounding::Ceiling));
        let safe_exponents = [smallest.point(), largest.point() - 1 - WORKING_DIGITS as i32];
        let whole_limit = COEFFICIENT_LIMIT.min(largest.to_f64() as u64);
        Model { largest, smallest, largest_native, smallest_native, safe_exponents, whole_limit }
    }

    #[inline(always)]
    pub fn confine(&self, value: Decimal) -> Result<Number, Miss> {
        let [lowest, highest] = self.safe_exponents;
        if (lowest..=highest).contains(&value.exponent) { Ok(value.into()) } else { self.confine_extreme(value) }
    }

    #[cold]
    fn confine_extreme(&self, value: Decimal) -> Result<Number, Miss> {
        match value.abs() {
            Decimal { coefficient: 0, .. } => Ok(Number::ZERO),
            magnitude if magnitude.compare(self.largest).is_gt() => Err(Miss::Overflow),
            magnitude if magnitude.compare(self.smallest).is_lt() => Err(Miss::Underflow),
            _ => Ok(value.into()),
        }
    }

    /// `may_be_zero` says that a zero is exact, and no underflow.
    #[inline(always)]
    pub fn confine_native(&self, value: f64, may_be_zero: bool) -> Result<Number, Miss> {
        match value.abs() {
            magnitude if (self.smallest_native..=self.largest_native).contains(&magnitude) => Ok(Number::native(value)),
            0.0 if may_be_zero => Ok(Number::native(0.0)),
            ..1.0 => Err(Miss::Underflow),
            _ => Err(Miss::Overflow),
        }
    }

    /// The value of a numeric constant, which may have a sign.
    pub fn parse(&self, constant: &str, arithmetic: Storage) -> Result<Number, Miss> {
        let value = Decimal::parse(constant, if arithmetic.size().is_some() { WORKING_DIGITS } else { PRECISION });
        match arithmetic {
            Storage::Native => self.confine_native(constant.parse().unwrap_or(0.0), value.coefficient == 0),
            Storage::Fixed(_) if value.coefficient != 0 && value.point() > WORKING_DIGITS as i32 => Err(Miss::Overflow),
            Storage::Fixed(_) => self.confine(value.with_places(0).unwrap_or(value)),
            Storage::Decimal => {
                let value = value.trimmed();
                self.confine(value.with_places(0).filter(|whole| whole.point() <= PRECISION as i32).unwrap_or(value))
            }
        }
    }

    /// What a variable holds when it is given `value` (5.5.4, 15.1.4).
    #[inline(always)]
    pub fn keep(&self, value: Number, storage: Storage) -> Result<Number, Code> {
        match storage {
            Storage::Decimal if Model::fits_variable(value) => Ok(value),
            Storage::Native if value.0.exponent == NATIVE => Ok(value),
            _ => self.convert(value, storage),
        }
    }

    #[inline(never)]
    fn convert(&self, value: Number, storage: Storage) -> Result<Number, Code> {
        match storage {
            Storage::Decimal => Ok(value.to_decimal().to_digits(PRECISION).into()),
            Storage::Native => Ok(Number::native(value.to_f64())),
            Storage::Fixed(size) => size.fit(value.to_decimal()).map(Number).ok_or(Code::FixedOverflow),
        }
    }

    /// Whether it is a decimal that a variable holds as it is.
    #[inline(always)]
    pub fn fits_variable(value: Number) -> bool {
        value.0.exponent > UNASSIGNED && value.0.coefficient.unsigned_abs() < VARIABLE_LIMIT
    }

    #[inline(always)]
    pub fn arithmetic(&self, operation: Arithmetic, left: Number, right: Number) -> Computed<Number> {
        self.exactly(operation, left, right).map_or_else(|| self.scaled_arithmetic(operation, left, right), Ok)
    }

    /// The result, if 64 bits give it with no rounding.
    #[inline(always)]
    pub fn exactly(&self, operation: Arithmetic, Number(left): Number, Number(right): Number) -> Option<Number> {
        if left.exponent | right.exponent == 0 {
            let (left, right) = (left.coefficient, right.coefficient);
            let exact = match operation {
                Arithmetic::Add => left + right,
                Arithmetic::Subtract => left - right,
                Arithmetic::Multiply => left.checked_mul(right)?,
                Arithmetic::Divide => (left.checked_rem(right)? == 0).then(|| left / right)?,
                Arithmetic::Power => return None,
            };
            return (exact.unsigned_abs() < self.whole_limit).then_some(Decimal::whole(exact).into());
        }
        let exact = match operation {
            _ if left.exponent == NATIVE || right.exponent == NATIVE => return None,
            Arithmetic::Add => left.exactly_plus(right)?,
            Arithmetic::Subtract => left.exactly_plus(right.negated())?,
            Arithmetic::Multiply => left.exactly_times(right)?,
            Arithmetic::Divide | Arithmetic::Power => return None,
        };
        let [lowest, highest] = self.safe_exponents;
        (lowest <= exact.exponent && exact.exponent <= highest).then_some(exact.into())
    }

    /// The next value of a loop's variable, which is decimal or native.
    #[inline(always)]
    pub fn advance(&self, value: Number, step: Number) -> Computed<Number> {
        let sum = self.arithmetic(Arithmetic::Add, value, step)?;
        Ok(if sum.0.exponent == NATIVE { sum } else { self.keep(sum, Storage::Decimal).unwrap_or(sum) })
    }

    #[inline(never)]
    pub fn scaled_arithmetic(&self, operation: Arithmetic, left: Number, right: Number) -> Computed<Number> {
        let result = match (operation, left.form(), right.form()) {
            (Arithmetic::Power, ..) => return functions::power(self, left, right),
            (Arithmetic::Divide, ..) if right.sign().is_eq() => return Err(Code::DivisionByZero.into()),
            (_, Form::Decimal(left), Form::Decimal(right)) => self.confine(unbounded(operation, left, right)),
            _ => {
                let (left, right) = (left.to_f64(), right.to_f64());
                match operation {
                    Arithmetic::Add => self.confine_native(left + right, true),
                    Arithmetic::Subtract => self.confine_native(left - right, true),
                    Arithmetic::Multiply => self.confine_native(left * right, left == 0.0 || right == 0.0),
                    _ => self.confine_native(left / right, left == 0.0),
                }
            }
        };
        result.map_err(|miss| miss.raised(Code::Overflow, Code::Underflow))
    }

    /// The same model with no bounds on decimal exponents, for the steps of a calculation whose result is checked.
    pub fn widened(&self) -> Model {
        Model { safe_exponents: [-500_000, 500_000], largest_native: f64::MAX, whole_limit: COEFFICIENT_LIMIT, ..*self }
    }

    /// Checks a result of the widened model.
    pub fn check(&self, value: Number) -> Result<Number, Miss> {
        match value.form() {
            Form::Decimal(value) => self.confine(value),
            Form::Native(value) => self.confine_native(value, true),
        }
    }
}

#[inline(always)]
fn unbounded(operation: Arithmetic, left: Decimal, right: Decimal) -> Decimal {
    match operation {
        Arithmetic::Add => left.plus(right),
        Arithmetic::Subtract => left.plus(right.negated()),
        Arithmetic::Multiply => left.times(right),
        _ => left.over(right),
    }
}
