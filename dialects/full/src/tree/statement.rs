//! Statements.

use super::{
    Access, Array, ArrayName, Condition, Expr, Form, Input, InputItem, Interval, Output, Redim, RoutineId, Variable,
};
use crate::files::{Attribute, Collation, Query, Template};
use crate::graphics::Action;
use crate::parallel::Wish;
use basic_engine::Text;
use basic_engine::data::Datum;
use basic_engine::matrix::Pattern;
use basic_engine::syntax::LineRef;
use std::rc::Rc;

pub enum Statement {
    Nothing,
    Let(Vec<Variable>, Expr),
    Mat(Box<Mat>),
    /// MAT REDIM, an extension.
    Redim(Vec<(ArrayName, Redim)>),
    Randomize,
    Goto(LineRef),
    Gosub(LineRef),
    Return,
    /// Each choice is a GOTO or a GOSUB.
    On {
        index: Expr,
        choices: Vec<Statement>,
        otherwise: Option<Box<Statement>>,
    },
    If {
        condition: Condition,
        then: Box<Statement>,
        otherwise: Option<Box<Statement>>,
    },
    IfThen(Condition),
    /// ELSEIF, or ELSE.
    Else(Option<Condition>),
    Select(Expr),
    /// None for CASE ELSE.
    Case(Option<Vec<Interval>>),
    /// END IF, or END SELECT.
    EndChoice,
    /// With the condition on which the loop goes on.
    Do(Option<Condition>),
    Loop(Option<Condition>),
    ExitDo,
    For {
        variable: Variable,
        initial: Expr,
        limit: Expr,
        step: Option<Expr>,
    },
    Next,
    ExitFor,
    Stop,
    /// The first line of a routine, or of the main program.
    Begin(RoutineId),
    Def(RoutineId, Box<Statement>),
    /// The last line of one.
    Finish,
    Exit,
    Call(RoutineId, Vec<Argument>),
    Chain(Expr, Vec<Expr>),
    /// With the name of a detached handler.
    When(Option<String>),
    Use,
    EndWhen,
    Handler(String),
    EndHandler,
    Leave(Departure),
    Cause(Expr),
    Debug(bool),
    Break,
    /// With the channel, if it is switched on.
    Trace(Option<Expr>),
    Data(Vec<Datum>),
    Restore(Option<LineRef>),
    Image(Text),
    Template(Rc<Template>),
    Output(Box<Output>),
    Input(Box<Input>),
    Open {
        channel: Expr,
        name: Expr,
        attributes: Vec<(Attribute, Expr)>,
        collation: Option<Collation>,
    },
    Close(Expr),
    Erase {
        channel: Expr,
        rest: bool,
    },
    Position(Access),
    Delete(Access),
    SetLayout {
        channel: Expr,
        margin: bool,
        value: Expr,
    },
    Ask(Expr, Vec<(Query, Variable)>),
    Graphic(Box<Graphic>),
    Label {
        action: Action,
        point: Vec<Expr>,
        image: Option<Form>,
        values: Vec<Expr>,
    },
    /// `transform` is the statement that evaluates it.
    Draw {
        picture: RoutineId,
        arguments: Vec<Argument>,
        transform: Box<Statement>,
    },
    Parallel(Box<Parallel>),
    EndSeize,
    ExitSeize,
}

pub enum Parallel {
    Start(RoutineId),
    Stop,
    Signal(Text),
    Delay(Expr),
    Until(Expr),
    Await {
        offer: Offer,
        timeout: Option<Expr>,
        receivers: Vec<InputItem>,
    },
    Seize(Offer, Option<Expr>),
    Select {
        offers: Vec<Offer>,
        timeout: Option<Expr>,
        choice: Expr,
    },
    /// With the CASE that tests the choice.
    Case(Statement, Vec<InputItem>),
}

pub struct Offer {
    pub wish: Wish,
    /// The values that are given, or the arrays among the receivers.
    pub operands: Vec<Expr>,
}

pub struct Graphic {
    pub action: Action,
    pub operands: Vec<Expr>,
    pub variables: Vec<Variable>,
    /// Those that are assigned to. They follow the other operands.
    pub arrays: Vec<(Array, Redim)>,
}

pub struct Argument {
    pub value: Expr,
    /// Whether it is a variable, to be passed by reference.
    pub is_variable: bool,
}

/// A way out of a handler (12.1.4).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Departure {
    Retry,
    Continue,
    Pass,
    End,
    /// By EXIT DO or EXIT FOR.
    Abandon,
}

pub struct Mat {
    pub target: Array,
    pub part: Option<[Expr; 2]>,
    pub value: MatValue<Expr>,
}

/// `T` is a scalar.
pub enum MatValue<T> {
    Combine(ArrayName, basic_engine::syntax::Arithmetic, ArrayName),
    Scale(Option<T>, ArrayName),
    /// CON, IDN or ZER; or NUL$ after a string.
    Fill {
        pattern: Pattern,
        scalar: Option<T>,
        redim: Vec<[T; 2]>,
    },
    Transpose(ArrayName),
    Inverse(ArrayName),
    Join(Vec<Strings<T>>),
}

pub enum Strings<T> {
    Scalar(T),
    Array(ArrayName, Option<[T; 2]>),
}
