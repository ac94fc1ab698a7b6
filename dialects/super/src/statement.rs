//! What the parser yields.

use crate::functions::Function;
use crate::value::Kind;
use basic_engine::LineNumber;
use basic_engine::listing::Lines;
use basic_engine::matrix::Pattern;
use basic_engine::syntax::{self, Arithmetic, LineRef, Name};

pub type Expr = syntax::Expr<Function>;
pub type Variable = syntax::Variable<Function>;

/// All that is typed before one Carriage Return.
pub enum Entry {
    Line(LineNumber, Clause),
    /// A line number alone.
    Deletion(LineNumber),
    Direct(Clause),
    Command(Command),
}

/// A statement and its modifiers, of which the last is the outermost.
pub struct Clause {
    pub action: Action,
    pub modifiers: Vec<Modifier>,
}

pub enum Modifier {
    If(Test),
    While(Test),
    For(Loop),
}

/// A condition, and the truth that it must have: false for UNLESS and UNTIL.
pub struct Test {
    pub condition: Expr,
    pub wanted: bool,
}

pub struct Loop {
    pub variable: Name,
    pub runs: Vec<Run>,
}

/// One entry of a FOR list.
pub struct Run {
    pub first: Expr,
    pub step: Option<Expr>,
    pub end: RunEnd,
}

pub enum RunEnd {
    Once,
    To(Expr),
    While(Test),
}

pub enum Action {
    Common(syntax::Statement<Function>),
    Let(Vec<Assignment>),
    Print(Destination, Vec<PrintItem>),
    Read(Origin, Vec<Variable>),
    If { condition: Expr, then: Box<Clause>, otherwise: Option<Box<Clause>> },
    On { index: Expr, lines: Vec<LineRef>, returns: bool },
    For(Loop),
    Next(Vec<Name>),
    Def(syntax::Definition<Function>),
    Declare(Kind, Vec<Declared>),
    Base(Expr),
    SupplyZeros(bool),
    Open { name: Expr, mode: Mode, number: Expr },
    Close(Vec<Expr>),
    MatRead(Origin, Vec<Declared>),
    MatPrint(Destination, Vec<(ArrayName, Spacing)>),
    MatLet(Declared, MatValue<Expr>),
    Pause,
    Quit,
    Remark,
}

pub struct Assignment {
    pub targets: Vec<Variable>,
    pub value: Expr,
}

pub struct Destination {
    pub file: Option<Expr>,
    pub picture: Option<(Style, Expr)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Image,
    Form,
}

pub enum PrintItem {
    Value(Expr),
    Tab { column: Expr, file: Option<Expr> },
    Space(Spacing),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Spacing {
    Normal,
    Packed,
    Joined,
    NewLine,
}

pub enum Origin {
    Data,
    Terminal,
    File(Expr),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Mode {
    pub output: bool,
    /// None if the statement does not say.
    pub binary: Option<bool>,
}

/// A name in DIM, a declaration or a MAT statement.
pub struct Declared {
    pub name: Name,
    pub dimensions: Vec<Dimension<Expr>>,
    /// The most characters of a TEXT element.
    pub longest: Option<Expr>,
}

pub struct Dimension<T> {
    pub lower: Option<T>,
    pub upper: T,
}

/// A letter, perhaps with `$`.
pub type ArrayName = basic_engine::code::ArrayId;

pub const ARRAY_NAMES: usize = 52;

pub fn array_name(name: &Name) -> ArrayName {
    basic_engine::code::ArrayId(letter_index(&name.text) as u16 * 2 + u16::from(name.text.ends_with('$')))
}

/// The place in the alphabet of a name's first letter.
pub fn letter_index(name: &str) -> usize {
    name.bytes().next().map_or(0, |letter| usize::from(letter - b'A'))
}

/// The right side of a MAT assignment. `T` stands for a scalar.
pub enum MatValue<T> {
    Copy(ArrayName),
    Scaled(T, ArrayName),
    Binary(ArrayName, Arithmetic, ArrayName),
    Transposed(ArrayName),
    Inverse(ArrayName),
    Pattern(Pattern),
}

/// What only direct mode can do.
pub enum Command {
    Run,
    Go,
    List(Vec<Lines>),
    Delete(Vec<Lines>),
    DeleteAll,
    Renumber(Lines, Numbering),
    Save(String, Vec<Lines>),
    Load(String),
    Tape,
    Tabs(Vec<usize>),
    Edit { line: LineNumber, shown: bool },
}

#[derive(Debug, Clone, Copy)]
pub enum Numbering {
    From { first: LineNumber, step: LineNumber },
    Add(LineNumber),
}
