//! Array assignments (7.2, 7.3), DET and DOT.

use super::store::{Store, Table, substring};
use super::{FullSemantics, Machine, Operand};
use crate::exceptions::{Checked, Code};
use crate::number::{Decimal, Form, Miss, Model, Number, Storage};
use crate::tree::{ArrayName, MatValue, Strings, Type};
use basic_engine::Exception;
use basic_engine::Text;
use basic_engine::array::Bounds;
use basic_engine::limits::TextBudget;
use basic_engine::machine::{Meter, Metered, Step};
use basic_engine::matrix::{Field, Matrix, Pattern};
use basic_engine::syntax::Arithmetic;
use basic_engine::text::is_longer;

pub struct MatOperation {
    pub target: ArrayName,
    pub storage: Storage,
    pub part: Option<[Operand; 2]>,
    pub value: MatValue<Operand>,
}

/// An array's value, which no variable holds yet.
struct Computed<T> {
    extents: Vec<usize>,
    elements: Vec<T>,
}

/// Arithmetic whose steps cannot underflow. It is the results that are held to the range.
pub struct Widened(pub Model);

type Wide<'a, 'b> = Metered<'a, 'b, Widened>;

fn wide<'a, 'b>(model: &Model, meter: &'a Meter<'b>) -> Wide<'a, 'b> {
    Metered { field: Widened(model.widened()), meter }
}

impl Field for Widened {
    type Value = Number;

    fn whole(&self, value: i16) -> Number {
        Number::whole(value.into())
    }

    fn apply(&self, operation: Arithmetic, left: &Number, right: &Number) -> Result<Number, Exception> {
        let underflows = |exception| exception == Code::Underflow.into();
        self.0
            .arithmetic(operation, *left, *right)
            .or_else(|raised| if underflows(raised.exception) { Ok(Number::ZERO) } else { Err(raised.exception) })
    }
}

pub fn bounds(redim: &[[Operand; 2]], registers: &[Number]) -> Checked<Vec<Bounds>> {
    const FARTHEST: i64 = 1 << 59;
    let bounds = |pair: &[Operand; 2]| match pair.map(|bound| bound.number(registers).index()) {
        [lower, upper] if lower > upper => Err(Code::EmptyRedim),
        [lower, upper] if lower < -FARTHEST || upper > FARTHEST => Err(Code::RedimTooLarge),
        [lower, upper] => Ok(Bounds::new(lower, upper)),
    };
    redim.iter().map(bounds).collect()
}

fn matrix(table: &Table) -> Matrix<Number> {
    let rows = table.shape.rows();
    Matrix { rows, columns: table.shape.size() / rows, elements: table.numbers[..table.shape.size()].to_vec() }
}

fn magnitude(number: &Number) -> f64 {
    match number.form() {
        Form::Decimal(value) if value.coefficient != 0 => {
            (value.coefficient as f64).abs() * libm::exp10(value.exponent.clamp(-320, 280).into())
        }
        _ => number.to_f64().abs(),
    }
}

pub fn determinant(model: &Model, meter: &Meter<'_>, table: &Table) -> Checked<Number> {
    let square = Some(matrix(table)).filter(|matrix| matrix.rows == matrix.columns).ok_or(Code::DetNotSquare)?;
    let value = square.determinant(&wide(model, meter), magnitude).map_err(|_| Code::DetOverflow)?;
    model.check(value).or_else(|miss| miss.zero_or(Code::DetOverflow))
}

pub fn dot(model: &Model, meter: &Meter<'_>, left: &Table, right: &Table) -> Checked<Number> {
    if left.extents() != right.extents() {
        return Err(Code::Unconformable);
    }
    let product =
        matrix(left).transposed().times(&wide(model, meter), &matrix(right)).map_err(|_| Code::DetOverflow)?;
    model.check(product.elements[0]).or_else(|miss| miss.zero_or(Code::DetOverflow))
}

/// Rows and then columns are first brought near 1 by powers of ten, so that only a loss of digits looks singular.
fn inverse(field: &Wide<'_, '_>, table: &Table) -> Checked<Matrix<Number>> {
    let mut square = Some(matrix(table)).filter(|matrix| matrix.rows == matrix.columns).ok_or(Code::InvNotSquare)?;
    let (size, mut factors) = (square.rows, Vec::new());
    let scale_rows = |matrix: &Matrix<Number>, factors: &[Number]| {
        matrix.combined(field, Arithmetic::Multiply, |index| &factors[index / size]).map_err(|_| Code::MatOverflow)
    };
    for _ in 0..2 {
        let point = |row: &[Number]| {
            row.iter().filter(|element| element.sign().is_ne()).map(|element| element.to_decimal().point()).max()
        };
        let own: Vec<Number> = square
            .elements
            .chunks(size)
            .map(|row| Decimal { coefficient: 1, exponent: 1 - point(row).unwrap_or(1) }.into())
            .collect();
        square = scale_rows(&square, &own)?.transposed();
        factors.push(own);
    }
    let is_native = square.elements.iter().any(|element| matches!(element.form(), Form::Native(_)));
    let inverse =
        square.inverse(field, magnitude, if is_native { 1e-15 } else { 3e-17 }).map_err(|_| Code::MatOverflow)?;
    factors
        .iter()
        .rev()
        .try_fold(inverse.ok_or(Code::Singular)?, |inverse, factors| Ok(scale_rows(&inverse, factors)?.transposed()))
}

impl MatOperation {
    pub(super) fn carry_out(&self, semantics: &FullSemantics, machine: &mut Machine<'_>) -> Step {
        if self.target.of == Type::Text {
            machine.metered(|meter, _, state| Ok(meter.spend(state.store.table(self.target.slot).capacity())?))?;
            return Ok(self.assign_texts(semantics, machine)?);
        }
        let model = &semantics.model;
        let Computed { extents, mut elements } = machine.metered(|meter, registers, state| {
            let computed = self.numbers(&wide(model, meter), &state.store, registers)?;
            meter.spend(computed.elements.len())?;
            Ok(computed)
        })?;
        let mut underflows = false;
        for element in &mut elements {
            let checked = model.check(*element).inspect_err(|&miss| underflows |= miss == Miss::Underflow);
            *element = model.keep(checked.or_else(|miss| miss.zero_or(Code::MatOverflow))?, self.storage)?;
        }
        if underflows {
            machine.raise(Code::MatUnderflow.into())?;
        }
        let target = machine.state.store.table_mut(self.target.slot);
        target.resize(&extents)?;
        target.numbers[..elements.len()].copy_from_slice(&elements);
        Ok(())
    }

    /// The extents of a redim, which must fit the target before any element is made.
    fn filled_extents(
        &self,
        store: &Store,
        redim: &[[Operand; 2]],
        is_identity: bool,
        registers: &[Number],
    ) -> Checked<Vec<usize>> {
        let target = store.table(self.target.slot);
        let extents = match bounds(redim, registers)?[..] {
            [] => target.extents(),
            [side] if is_identity => vec![side.extent(); 2],
            ref given => given.iter().map(|bounds| bounds.extent()).collect(),
        };
        if is_identity && extents[0] != extents[1] {
            return Err(Code::IdnNotSquare);
        }
        let size = extents.iter().fold(1usize, |size, &extent| size.saturating_mul(extent));
        if size > target.capacity() { Err(Code::RedimTooLarge) } else { Ok(extents) }
    }

    fn numbers(&self, field: &Wide<'_, '_>, store: &Store, registers: &[Number]) -> Checked<Computed<Number>> {
        let table = |array: &ArrayName| store.table(array.slot);
        let (extents, result) = match &self.value {
            MatValue::Combine(left, Arithmetic::Multiply, right) => {
                let (first, second) = (
                    if left.rank == 1 { matrix(table(left)).transposed() } else { matrix(table(left)) },
                    matrix(table(right)),
                );
                let extents =
                    [(left, first.rows), (right, second.columns)].into_iter().filter(|(array, _)| array.rank == 2);
                if first.columns != second.rows {
                    return Err(Code::Unconformable);
                }
                if first.rows * second.columns > table(&self.target).capacity() {
                    return Err(Code::RedimTooLarge);
                }
                (extents.map(|(_, extent)| extent).collect(), first.times(field, &second))
            }
            MatValue::Combine(left, _, right) if table(left).extents() != table(right).extents() => {
                return Err(Code::Unconformable);
            }
            MatValue::Combine(left, operator, right) => (
                table(left).extents(),
                matrix(table(left)).combined(field, *operator, |index| &table(right).numbers[index]),
            ),
            MatValue::Scale(None, array) => (table(array).extents(), Ok(matrix(table(array)))),
            MatValue::Scale(Some(factor), array) => {
                let factor = factor.number(registers);
                (table(array).extents(), matrix(table(array)).combined(field, Arithmetic::Multiply, |_| &factor))
            }
            MatValue::Transpose(array) => {
                (table(array).extents().into_iter().rev().collect(), Ok(matrix(table(array)).transposed()))
            }
            MatValue::Inverse(array) => (table(array).extents(), Ok(inverse(field, table(array))?)),
            MatValue::Fill { pattern, scalar, redim } => {
                let extents = self.filled_extents(store, redim, *pattern == Pattern::Identity, registers)?;
                let one = scalar.map_or(Number::whole(1), |scalar| scalar.number(registers));
                let element = |index| if pattern.has_one(index, extents[0]) { one } else { Number::ZERO };
                let elements = (0..extents.iter().product()).map(element).collect();
                return Ok(Computed { extents, elements });
            }
            MatValue::Join(_) => unreachable!("the parser joins only strings"),
        };
        Ok(Computed { extents, elements: result.map_err(|_| Code::MatOverflow)?.elements })
    }

    /// At most one operand is a single string.
    fn assign_texts(&self, semantics: &FullSemantics, machine: &mut Machine<'_>) -> Checked {
        let (registers, state) = machine.parts();
        let indexes = |part: &Option<[Operand; 2]>| part.map(|part| part.map(|index| index.number(registers).index()));
        let Computed { extents, elements } = match &self.value {
            MatValue::Fill { scalar, redim, .. } => {
                let text = scalar.map(|_| state.pop_text()).unwrap_or_default();
                let extents = self.filled_extents(&state.store, redim, false, registers)?;
                Computed { elements: vec![text; extents.iter().product()], extents }
            }
            MatValue::Join(operands) => {
                let scalar = if operands.iter().any(|operand| matches!(operand, Strings::Scalar(_))) {
                    state.pop_text()
                } else {
                    Text::default()
                };
                let array = |operand: &Strings<Operand>| {
                    if let Strings::Array(array, _) = operand {
                        Some(state.store.table(array.slot).extents())
                    } else {
                        None
                    }
                };
                let mut sizes = operands.iter().filter_map(array);
                let extents = sizes.next().filter(|first| sizes.all(|other| other == *first)).ok_or(Code::TextSizes)?;
                let piece = |operand: &Strings<Operand>, index: usize| match operand {
                    Strings::Scalar(_) => scalar.clone(),
                    Strings::Array(array, part) => {
                        let text = state.store.table(array.slot).text(index);
                        indexes(part).map_or(text.clone(), |part| text[substring(&text, part)].into())
                    }
                };
                let mut room = TextBudget::MOST_BYTES;
                let element = |index| {
                    let joined = operands
                        .iter()
                        .map(|operand| piece(operand, index))
                        .reduce(|left, right| [&*left, &*right].concat().into());
                    let joined = joined
                        .filter(|joined| !is_longer(&[joined], semantics.longest_text()))
                        .ok_or(Code::MatTextOverflow)?;
                    room = room.checked_sub(joined.len()).ok_or(Code::Storage)?;
                    Ok(joined)
                };
                Computed { elements: (0..extents.iter().product()).map(element).collect::<Checked<_>>()?, extents }
            }
            _ => unreachable!("the parser does no algebra on strings"),
        };
        state.store.table_mut(self.target.slot).resize(&extents)?;
        let (table, _) = Store::element(state.store.bindings[self.target.slot.0 as usize]);
        elements.into_iter().enumerate().try_for_each(|(index, text)| {
            state.store.budget.spend(&text);
            state.set_text((table, index), text, indexes(&self.part))
        })
    }
}
