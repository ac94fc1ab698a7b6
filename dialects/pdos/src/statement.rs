//! What the parser yields.

use crate::fault::Fault;
use crate::functions::{Function, Query};
use crate::symbols::Symbol;
use crate::verbs::Verb;
use basic_engine::LineNumber;
use basic_engine::data::Datum;
use basic_engine::listing::Lines;
use basic_engine::syntax::ExprKind;

pub type Expr = basic_engine::syntax::Expr<Function>;

/// One line, as it is typed.
pub enum Entry {
    Line(LineNumber, Body),
    Deletion(LineNumber),
    Direct(Body),
    Command(Command),
}

pub struct Body {
    pub statements: Vec<Statement>,
    /// The same in reverse Polish order, for LISTRP.
    pub polish: String,
}

/// What cannot stand in a program (9.2.1).
pub enum Command {
    Files,
    List(Lines),
    ListPolish(Lines),
    New,
    Renumber { first: LineNumber, step: LineNumber },
    Size,
    Stack,
}

pub enum Statement {
    Verb(Verb, Vec<Expr>),
    /// The value may be a string.
    Let(Expr, Expr),
    /// A variable, a string, and the variable for the character that ends its number (9.4.12).
    Convert([Expr; 3]),
    Compose(Expr, Vec<Piece<Expr>>),
    Set(Query, Vec<Expr>, Expr),
    SetResult(Symbol, Expr),
    If(Expr),
    /// THEN, or ELSE.
    When(bool),
    Transfer(Transfer, Expr),
    On(Expr, Transfer, Vec<Expr>),
    Skip(Expr),
    Return(Option<Expr>),
    For {
        variable: Symbol,
        initial: Expr,
        limit: Expr,
        step: Option<Expr>,
    },
    Next(Symbol),
    Defn(Symbol, Vec<Symbol>),
    FnEnd,
    Call(Vec<Expr>),
    /// The address of machine code, and its arguments.
    CallCode(Expr, Vec<Expr>),
    Label(Symbol),
    Declare(Storage<Expr>, Vec<Declaration<Expr>>),
    Equate(Vec<(Symbol, Expr)>),
    Data(Vec<Datum>),
    Read(Vec<Expr>),
    Print(Vec<PrintItem<Expr>>),
    Input(Vec<InputItem>),
    /// Each list starts with its command.
    File(Vec<Vec<Expr>>),
    Unsupported(Fault),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Transfer {
    Goto,
    Gosub,
}

/// Where a declared variable is put.
#[derive(Clone, Copy)]
pub enum Storage<T> {
    Variables,
    Heap,
    At(T),
}

/// A simple variable has no bounds.
pub struct Declaration<T> {
    pub symbol: Symbol,
    pub bounds: Vec<T>,
}

/// One link of a string assignment (9.4). What it does also depends on whether its source is a string.
pub struct Piece<T> {
    pub operator: StringOperator,
    pub source: T,
    /// What follows a comma or a semicolon.
    pub number: Option<T>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StringOperator {
    /// None, or `&`.
    Assign,
    /// `;`
    Replace,
    /// `\`
    Splice,
    /// `#`
    Convert,
    /// `%`
    Bytes,
}

pub enum PrintItem<T> {
    Value(T),
    /// A mask, or a number in hex.
    Convert(T),
    Tab(T),
    Cursor(T, T),
    Screen(T),
    NextZone,
    EndLine,
}

pub enum InputItem {
    Print(PrintItem<Expr>),
    Trap(Expr),
    Length(Length<Expr>),
    Variable { variable: Expr, prompted: bool, keeps_line: bool },
}

#[derive(Clone, Copy)]
pub struct Length<T> {
    pub characters: T,
    pub exact: bool,
}

pub fn is_text(expression: &Expr) -> bool {
    matches!(expression.kind, ExprKind::Text(_) | ExprKind::Own(Function::Text, _))
}

/// Whether it has an address.
pub fn is_variable(expression: &Expr) -> bool {
    matches!(expression.kind, ExprKind::Own(Function::Variable(_) | Function::Byte | Function::Text, _))
}
