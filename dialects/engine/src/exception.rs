//! What can go wrong in a run. A dialect decides how grave each is, and words it.

use crate::LineNumber;
use serde::{Deserialize, Serialize};

/// A circumstance in which a statement cannot be carried out as written.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[allow(missing_docs, reason = "the names are the descriptions")]
pub enum Exception {
    ConstantOverflow,
    ConstantUnderflow,
    Overflow,
    Underflow,
    DivisionByZero,
    ZeroToNegativePower,
    NegativeToFractionalPower,
    FunctionOverflow,
    FunctionUnderflow,
    LogarithmDomain,
    SquareRootDomain,
    SubscriptOutOfRange,
    UnassignedVariable,
    StringOverflow,
    ReturnWithoutGosub,
    OnIndexOutOfRange,
    TabBelowOne,
    OutOfData,
    DatumNotNumeric,
    DatumOverflow,
    DatumUnderflow,
    DatumTooLong,
    ReplyMalformed,
    ReplyTooFewData,
    ReplyTooManyData,
    ReplyNotNumeric,
    ReplyOverflow,
    ReplyUnderflow,
    ReplyTooLong,
    MissingLine,
    /// One that only a dialect knows, by its own code.
    #[serde(skip)]
    Own(i32),
    /// One that the program itself raises, by its code.
    #[serde(skip)]
    Caused(i32),
}

/// What a specification demands when an exception occurs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    /// Report it and stop.
    Fatal,
    /// Report it, recover and go on.
    Nonfatal,
    /// Recover and go on. The report is only recommended.
    Advisory,
}

/// A dialect's treatment of one exception.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Treatment {
    /// How grave it is.
    pub severity: Severity,
    /// The clause that says so.
    pub clause: &'static str,
    /// What the user is told.
    pub message: &'static str,
    /// Its number, in a dialect that numbers exceptions.
    pub code: Option<i32>,
}

/// An exception that occurred.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Report {
    /// Which one.
    pub exception: Exception,
    /// The line being executed. Within a function, that is the line that called it.
    pub line: LineNumber,
    /// What the dialect makes of it.
    pub treatment: Treatment,
}

impl std::fmt::Display for Report {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Treatment { severity, clause, message, code } = self.treatment;
        let grade = if severity == Severity::Fatal { "fatal exception" } else { "exception" };
        let code = code.map(|code| format!(" {code}")).unwrap_or_default();
        write!(out, "{grade}{code} in line {}: {message} (clause {clause})", self.line)
    }
}

/// An exception in computing a value.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Raised<V> {
    /// Which one.
    pub exception: Exception,
    /// The value to go on with, if the run goes on.
    pub supplied: V,
}

/// A value, or the exception that computing it raised.
pub type Computed<V> = Result<V, Raised<V>>;

impl<V: Default> From<Exception> for Raised<V> {
    fn from(exception: Exception) -> Raised<V> {
        Raised { exception, supplied: V::default() }
    }
}

/// Lets `?` raise a dialect's own enum of exceptions, each as the [`Exception::Own`] of its number.
#[macro_export]
macro_rules! own_exceptions {
    ($own:ty) => {
        impl From<$own> for $crate::Exception {
            fn from(own: $own) -> Self {
                $crate::Exception::Own(own as i32)
            }
        }

        impl From<$own> for $crate::machine::Halt {
            fn from(own: $own) -> Self {
                $crate::Exception::from(own).into()
            }
        }
    };
}
