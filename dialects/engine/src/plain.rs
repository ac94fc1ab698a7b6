//! *Plain* values: the commonest kind of a dialect, which is quick to compute with and to store.

use crate::{Semantics, real};

/// A plain value. Its default is zero.
pub trait Scalar: Copy + Default + PartialOrd {
    /// The step of most loops.
    const ONE: Self;

    /// The same number as an integer. It may decline.
    fn as_whole(self) -> Option<i64>;

    /// A factor that does just what dividing by this does, if there is one.
    fn reciprocal(self) -> Option<Self> {
        None
    }
}

/// A value that may be plain.
pub trait Holder: From<Self::Plain> {
    /// The plain kind.
    type Plain: Scalar;

    /// What it holds, if that is plain.
    fn plain(&self) -> Option<Self::Plain>;

    /// Replaces what it holds. It may decline, unless that is plain.
    fn put(&mut self, plain: Self::Plain) -> bool;
}

/// The plain values of a dialect.
pub type Plain<S> = <<S as Semantics>::Value as Holder>::Plain;

impl<T: Scalar> Holder for T {
    type Plain = T;

    #[inline(always)]
    fn plain(&self) -> Option<T> {
        Some(*self)
    }

    #[inline(always)]
    fn put(&mut self, plain: T) -> bool {
        *self = plain;
        true
    }
}

impl Scalar for f64 {
    const ONE: f64 = 1.0;

    #[inline(always)]
    fn as_whole(self) -> Option<i64> {
        real::whole(self).map(i64::from)
    }

    fn reciprocal(self) -> Option<f64> {
        real::whole(self).filter(|whole| whole.count_ones() == 1).map(|_| 1.0 / self)
    }
}
