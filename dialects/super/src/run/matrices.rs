//! MAT assignments.

use super::SuperSemantics;
use super::variables::Variables;
use crate::fault::{Checked, Fault};
use crate::statement::{ArrayName, MatValue};
use crate::value::Value;
use basic_engine::code::Register;
use basic_engine::machine::Metered;
use basic_engine::matrix::{Matrix, Pattern};
use basic_engine::syntax::Arithmetic;

/// A pivot this much smaller than the largest element leaves no trustworthy digit.
const NEGLIGIBLE: f64 = 1e-10;

/// The elements of an array, all of which must have values.
pub fn operand(variables: &mut Variables, name: ArrayName) -> Checked<Matrix<Value>> {
    let array = &mut variables.matrix(name)?.array;
    let elements = array
        .elements()
        .iter()
        .map(|value| value.settled().or(Err(Fault::ElementUndefined)))
        .collect::<Result<_, _>>()?;
    Ok(Matrix { rows: array.shape().rows(), columns: array.shape().columns(), elements })
}

pub fn assign(
    model: &Metered<'_, '_, &SuperSemantics>,
    variables: &mut Variables,
    target: ArrayName,
    value: &MatValue<Register>,
    registers: &[Value],
) -> Checked {
    let shape = variables.matrix(target)?.array.shape().clone();
    model.meter.spend(shape.size())?;
    let extents = (shape.rows(), shape.columns());
    let matrices_only = matches!(
        value,
        MatValue::Binary(_, Arithmetic::Multiply, _)
            | MatValue::Transposed(_)
            | MatValue::Inverse(_)
            | MatValue::Pattern(Pattern::Identity)
    );
    require(!matrices_only || shape.rank() == 2, Fault::NotAMatrix)?;
    let mut fetch = |name| {
        require(variables.matrix(name)?.array.shape().rank() == shape.rank(), Fault::NotAMatrix)?;
        operand(variables, name)
    };
    let result = match *value {
        MatValue::Copy(array) => fetch(array)?,
        MatValue::Scaled(factor, array) => {
            fetch(array)?.combined(model, Arithmetic::Multiply, |_| &registers[factor.index()])?
        }
        MatValue::Binary(left, Arithmetic::Multiply, right) => {
            let (left, right) = (fetch(left)?, fetch(right)?);
            require(left.columns == right.rows && (left.rows, right.columns) == extents, Fault::Unconformable)?;
            left.times(model, &right)?
        }
        MatValue::Binary(left, operation, right) => {
            let (left, right) = (fetch(left)?, fetch(right)?);
            require((left.rows, left.columns) == (right.rows, right.columns), Fault::Unconformable)?;
            left.combined(model, operation, |index| &right.elements[index])?
        }
        MatValue::Transposed(array) => fetch(array)?.transposed(),
        MatValue::Inverse(array) => {
            let matrix = fetch(array)?;
            require(matrix.rows == matrix.columns, Fault::Unconformable)?;
            let magnitude = |value: &Value| value.parts().map_or(0.0, |(real, imaginary)| libm::hypot(real, imaginary));
            matrix.inverse(model, magnitude, NEGLIGIBLE)?.ok_or(Fault::Singular)?
        }
        MatValue::Pattern(pattern) => {
            require(pattern != Pattern::Identity || extents.0 == extents.1, Fault::Unconformable)?;
            let elements = (0..shape.size()).map(|position| Value::truth(pattern.has_one(position, extents.0)));
            Matrix { rows: extents.0, columns: extents.1, elements: elements.collect() }
        }
    };
    require((result.rows, result.columns) == extents, Fault::Unconformable)?;
    let table = variables.matrix(target)?;
    for (place, value) in table.array.elements().iter_mut().zip(&result.elements) {
        *place = table.element.admit(value)?;
    }
    Ok(())
}

fn require(holds: bool, fault: Fault) -> Checked {
    if holds { Ok(()) } else { Err(fault.into()) }
}
