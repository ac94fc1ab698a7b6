//! Matrix algebra, in a dialect's own arithmetic. Elements are stored row by row.

use crate::syntax::Arithmetic::{self, Add, Divide, Multiply, Subtract};
use crate::{Exception, Semantics};

/// The elements of a matrix, with its extents.
#[derive(Debug, Clone, PartialEq)]
pub struct Matrix<V> {
    /// How many rows it has.
    pub rows: usize,
    /// How many columns it has.
    pub columns: usize,
    /// Row by row.
    pub elements: Vec<V>,
}

/// The arithmetic that matrices are worked in.
pub trait Field {
    /// An element.
    type Value;

    /// A small whole number.
    fn whole(&self, value: i16) -> Self::Value;

    /// The result of an operator.
    fn apply(&self, operation: Arithmetic, left: &Self::Value, right: &Self::Value) -> Result<Self::Value, Exception>;
}

impl<S: Semantics> Field for &S {
    type Value = S::Value;

    fn whole(&self, value: i16) -> S::Value {
        self.integer(value)
    }

    fn apply(&self, operation: Arithmetic, left: &S::Value, right: &S::Value) -> Result<S::Value, Exception> {
        self.arithmetic(operation, left, right).map_err(|raised| raised.exception)
    }
}

impl<V: Clone> Matrix<V> {
    /// A matrix whose elements `element` gives, by row and column.
    pub fn build<E>(
        rows: usize,
        columns: usize,
        mut element: impl FnMut(usize, usize) -> Result<V, E>,
    ) -> Result<Matrix<V>, E> {
        let elements =
            (0..rows * columns).map(|index| element(index / columns, index % columns)).collect::<Result<_, E>>()?;
        Ok(Matrix { rows, columns, elements })
    }

    fn at(&self, row: usize, column: usize) -> &V {
        &self.elements[row * self.columns + column]
    }

    /// The rows as columns.
    pub fn transposed(&self) -> Matrix<V> {
        let Ok(matrix) = Matrix::build::<std::convert::Infallible>(self.columns, self.rows, |row, column| {
            Ok(self.at(column, row).clone())
        });
        matrix
    }

    /// Applies an operation to each element and the one that `other` gives for its index.
    pub fn combined<'a, S: Field<Value = V>>(
        &self,
        model: &S,
        operation: Arithmetic,
        other: impl Fn(usize) -> &'a V,
    ) -> Result<Matrix<V>, Exception>
    where
        V: 'a,
    {
        Matrix::build(self.rows, self.columns, |row, column| {
            model.apply(operation, self.at(row, column), other(row * self.columns + column))
        })
    }

    /// The product. `right` has as many rows as this has columns.
    pub fn times<S: Field<Value = V>>(&self, model: &S, right: &Matrix<V>) -> Result<Matrix<V>, Exception> {
        Matrix::build(self.rows, right.columns, |row, column| {
            (0..self.columns).try_fold(model.whole(0), |sum, inner| {
                model.apply(Add, &sum, &model.apply(Multiply, self.at(row, inner), right.at(inner, column))?)
            })
        })
    }

    /// The inverse of a square matrix, by Gauss-Jordan elimination with complete pivoting.
    ///
    /// There is none if a pivot's `magnitude` is at most `negligible` times that of the largest element.
    pub fn inverse<S: Field<Value = V>>(
        mut self,
        model: &S,
        magnitude: impl Fn(&V) -> f64,
        negligible: f64,
    ) -> Result<Option<Matrix<V>>, Exception> {
        let size = self.rows;
        let threshold = self.elements.iter().map(&magnitude).fold(0.0, f64::max) * negligible;
        let mut swaps = Vec::new();
        let mut open: Vec<usize> = (0..size).collect();
        loop {
            let candidates = open.iter().flat_map(|&row| open.iter().map(move |&column| (row, column)));
            let largest =
                candidates.max_by(|a, b| magnitude(self.at(a.0, a.1)).total_cmp(&magnitude(self.at(b.0, b.1))));
            let Some((row, pivot)) = largest else { break };
            if magnitude(self.at(row, pivot)) <= threshold {
                return Ok(None);
            }
            // The pivot is brought to the diagonal by swapping rows, which the inverse undoes by swapping columns.
            (0..size).for_each(|column| self.elements.swap(row * size + column, pivot * size + column));
            swaps.push((row, pivot));
            open.retain(|&index| index != pivot);
            self.eliminate(model, pivot)?;
        }
        for (first, second) in swaps.into_iter().rev() {
            (0..size).for_each(|row| self.elements.swap(row * size + first, row * size + second));
        }
        Ok(Some(self))
    }

    /// The determinant of a square matrix, by Bareiss's elimination, which is exact for whole numbers.
    pub fn determinant<S: Field<Value = V>>(
        mut self,
        model: &S,
        magnitude: impl Fn(&V) -> f64,
    ) -> Result<V, Exception> {
        let (size, mut previous, mut sign) = (self.rows, model.whole(1), 1);
        for pivot in 0..size {
            let largest =
                (pivot..size).max_by(|&a, &b| magnitude(self.at(a, pivot)).total_cmp(&magnitude(self.at(b, pivot))));
            let Some(row) = largest.filter(|&row| magnitude(self.at(row, pivot)) > 0.0) else {
                return Ok(model.whole(0));
            };
            (0..size).for_each(|column| self.elements.swap(row * size + column, pivot * size + column));
            sign *= if row == pivot { 1 } else { -1 };
            for (row, column) in (pivot + 1..size).flat_map(|row| (pivot + 1..size).map(move |column| (row, column))) {
                let kept = model.apply(Multiply, self.at(row, column), self.at(pivot, pivot))?;
                let taken = model.apply(Multiply, self.at(row, pivot), self.at(pivot, column))?;
                self.elements[row * size + column] =
                    model.apply(Divide, &model.apply(Subtract, &kept, &taken)?, &previous)?;
            }
            previous = self.at(pivot, pivot).clone();
        }
        model.apply(Multiply, &previous, &model.whole(sign))
    }

    /// Clears a column, building the inverse in its place.
    fn eliminate<S: Field<Value = V>>(&mut self, model: &S, pivot: usize) -> Result<(), Exception> {
        let size = self.rows;
        let divisor = std::mem::replace(&mut self.elements[pivot * size + pivot], model.whole(1));
        for column in 0..size {
            self.elements[pivot * size + column] = model.apply(Divide, self.at(pivot, column), &divisor)?;
        }
        for row in (0..size).filter(|&row| row != pivot) {
            let factor = std::mem::replace(&mut self.elements[row * size + pivot], model.whole(0));
            for column in 0..size {
                let part = model.apply(Multiply, self.at(pivot, column), &factor)?;
                self.elements[row * size + column] = model.apply(Subtract, self.at(row, column), &part)?;
            }
        }
        Ok(())
    }
}

/// What ZER, CON and IDN fill a matrix with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names are the descriptions")]
pub enum Pattern {
    Zeros,
    Ones,
    Identity,
}

impl Pattern {
    /// Each with its keyword.
    pub const ALL: [(&str, Pattern); 3] = [("CON", Pattern::Ones), ("IDN", Pattern::Identity), ("ZER", Pattern::Zeros)];

    /// Whether the element at this position is a one. An identity has so many rows.
    pub fn has_one(self, position: usize, rows: usize) -> bool {
        self == Pattern::Ones || (self == Pattern::Identity && position.is_multiple_of(rows + 1))
    }
}
