//! Expressions, variables and conditions.

use super::RoutineId;
use crate::number::functions::{Angles, Binary, Unary};
use crate::number::{Number, Storage};
use basic_engine::Text;
use basic_engine::syntax::{ExprKind, Relation};
use std::ops::Bound;

/// A simple numeric variable is the engine's kind, under a name that is unique in the program.
pub type Expr = basic_engine::syntax::Expr<Function>;

/// A string variable, an array or a parameter of a subprogram: a name whose storage is found as the program runs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Slot(pub u32);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Number,
    Text,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ArrayName {
    pub slot: Slot,
    pub of: Type,
    pub rank: u8,
}

/// The forms of expression that are the dialect's own.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Function {
    Constant(Number),
    Keep(Storage),
    Trim,
    Unary(Unary, Angles),
    Random,
    Binary(Binary, Angles),
    Supplied(Supplied),
    /// An element, whose operands are its subscripts; or a simple variable that is no register.
    Place(Slot, Type),
    Substring,
    Concatenate,
    /// A whole array, as an argument.
    Array(ArrayName),
    Channel,
    Call(RoutineId, Type),
}

/// The functions that the engine applies.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Builtin {
    Keep(Storage),
    Trim,
    Unary(Unary, Angles),
    Random,
}

impl From<Function> for Builtin {
    fn from(function: Function) -> Builtin {
        match function {
            Function::Keep(storage) => Builtin::Keep(storage),
            Function::Trim => Builtin::Trim,
            Function::Unary(function, angles) => Builtin::Unary(function, angles),
            Function::Random => Builtin::Random,
            _ => unreachable!("the dialect lowers the others"),
        }
    }
}

/// The supplied functions that touch strings, arrays or the state of the run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Supplied {
    Bstr,
    Bval,
    Chr { native: bool },
    Date,
    DateText,
    Det,
    Dot,
    Exline,
    Extext,
    Extype,
    Lbound,
    Lcase,
    Len,
    Ltrim,
    Maxlen,
    Maxsize,
    Mid,
    Ord { native: bool },
    Pos,
    Repeat,
    Rtrim,
    Size,
    Str { fixed: bool },
    Time,
    TimeText,
    Ubound,
    Ucase,
    Using,
    Val(Storage),
}

/// Something that is assigned to.
pub struct Variable {
    pub place: Expr,
    pub storage: Storage,
    /// As it is written, for TRACE.
    pub name: Text,
}

pub struct Array {
    pub array: ArrayName,
    pub storage: Storage,
    pub name: Text,
}

pub enum Condition {
    Any(Vec<Condition>),
    All(Vec<Condition>),
    Not(Box<Condition>),
    Compare(Expr, Relation, Expr),
}

#[derive(Debug, Clone, PartialEq, PartialOrd)]
pub enum Value {
    Number(Number),
    Text(Text),
}

pub type Interval = (Bound<Value>, Bound<Value>);

/// Lower and upper bounds.
pub type Redim = Vec<[Expr; 2]>;

impl Type {
    pub fn of_name(name: &str) -> Type {
        if name.ends_with('$') { Type::Text } else { Type::Number }
    }

    pub fn of(expression: &Expr) -> Type {
        use Supplied::*;
        match &expression.kind {
            ExprKind::Text(_) | ExprKind::Own(Function::Substring | Function::Concatenate, _) => Type::Text,
            ExprKind::Own(
                Function::Place(_, of) | Function::Call(_, of) | Function::Array(ArrayName { of, .. }),
                _,
            ) => *of,
            ExprKind::Own(
                Function::Supplied(
                    Bstr
                    | Chr { .. }
                    | DateText
                    | Extext
                    | Lcase
                    | Ltrim
                    | Mid
                    | Repeat
                    | Rtrim
                    | Str { .. }
                    | TimeText
                    | Ucase
                    | Using,
                ),
                _,
            ) => Type::Text,
            _ => Type::Number,
        }
    }
}
