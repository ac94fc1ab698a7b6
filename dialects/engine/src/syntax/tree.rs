//! The expressions and statements that dialects have in common. `F` is a dialect's set of built-in functions.

use crate::data::Datum;
use crate::{LineNumber, Span};

/// An identifier, in upper case.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Name {
    /// With any type mark.
    pub text: String,
    /// Where it stands.
    pub span: Span,
}

/// An operation on two numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names are the descriptions")]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

/// A comparison.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names are the descriptions")]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    NotLess,
    Greater,
    NotGreater,
}

impl Relation {
    /// Each, at the place of its number.
    pub const ALL: [Relation; 6] = [
        Relation::Equal,
        Relation::NotEqual,
        Relation::Less,
        Relation::NotLess,
        Relation::Greater,
        Relation::NotGreater,
    ];

    /// The relation that holds when this one does not.
    pub fn opposite(self) -> Relation {
        match self {
            Relation::Equal => Relation::NotEqual,
            Relation::NotEqual => Relation::Equal,
            Relation::Less => Relation::NotLess,
            Relation::NotLess => Relation::Less,
            Relation::Greater => Relation::NotGreater,
            Relation::NotGreater => Relation::Greater,
        }
    }

    /// Whether the relation holds between two ordered things.
    #[inline(always)]
    pub fn holds<T: PartialOrd + ?Sized>(self, left: &T, right: &T) -> bool {
        match self {
            Relation::Equal => left == right,
            Relation::NotEqual => left != right,
            Relation::Less => left < right,
            Relation::NotLess => left >= right,
            Relation::Greater => left > right,
            Relation::NotGreater => left <= right,
        }
    }
}

/// A numeric expression.
#[derive(Debug, Clone, PartialEq)]
pub struct Expr<F> {
    /// What it is.
    pub kind: ExprKind<F>,
    /// Where it stands.
    pub span: Span,
}

impl<F> Expr<F> {
    /// Whether any of the dialect's own forms within it is `wanted`.
    pub fn contains(&self, wanted: &impl Fn(&F) -> bool) -> bool {
        match &self.kind {
            ExprKind::Own(function, operands) => wanted(function) || operands.iter().any(|one| one.contains(wanted)),
            ExprKind::Builtin(_, Some(operand)) | ExprKind::Negate(operand) => operand.contains(wanted),
            ExprKind::Binary(_, left, right) => left.contains(wanted) || right.contains(wanted),
            _ => false,
        }
    }
}

/// The forms of a numeric expression.
#[derive(Debug, Clone, PartialEq)]
pub enum ExprKind<F> {
    /// An unsigned constant, as written: its value depends on the number model.
    Constant(String),
    /// A variable or an array element.
    Variable(Variable<F>),
    /// A built-in function, and its argument if it takes one.
    Builtin(F, Option<Box<Expr<F>>>),
    /// A function that the program defines, and its arguments.
    Defined(Name, Vec<Expr<F>>),
    /// A string constant, in a dialect whose values may be of any type.
    Text(String),
    /// A function or an operator that the dialect lowers itself, and its operands.
    Own(F, Vec<Expr<F>>),
    /// A minus sign and its operand.
    Negate(Box<Expr<F>>),
    /// An operator and its operands.
    Binary(Arithmetic, Box<Expr<F>>, Box<Expr<F>>),
}

/// A numeric variable.
#[derive(Debug, Clone, PartialEq)]
pub struct Variable<F> {
    /// Its name, or its array's.
    pub name: Name,
    /// None for a simple variable.
    pub subscripts: Vec<Expr<F>>,
}

/// A string expression.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum StringExpr {
    /// A quoted string, without its marks.
    Constant(String),
    /// A string variable.
    Variable(Name),
}

/// A variable that INPUT or READ assigns.
#[derive(Debug, Clone, PartialEq)]
pub enum Target<F> {
    /// It takes a number.
    Number(Variable<F>),
    /// It takes a string.
    String(Name),
}

/// A line number in a control statement.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LineRef {
    /// The line meant.
    pub number: LineNumber,
    /// Where the reference stands.
    pub span: Span,
}

/// One step of a PRINT statement.
#[derive(Debug, Clone, PartialEq)]
pub enum PrintItem<F> {
    /// Print a number.
    Number(Expr<F>),
    /// Print a string.
    String(StringExpr),
    /// Move to a column.
    Tab(Expr<F>),
    /// Move to the next zone.
    NextZone,
    /// End the line.
    EndLine,
}

/// What an IF statement tests.
#[derive(Debug, Clone, PartialEq)]
pub enum Condition<F> {
    /// Two numbers.
    Numbers(Expr<F>, Relation, Expr<F>),
    /// Two strings.
    Strings(StringExpr, Relation, StringExpr),
}

/// The head of a loop that is paired with its NEXT before the run.
#[derive(Debug, Clone, PartialEq)]
pub struct For<F> {
    /// The control variable.
    pub variable: Name,
    /// Its first value.
    pub initial: Expr<F>,
    /// The value that it may not pass.
    pub limit: Expr<F>,
    /// The increment, if it is not 1.
    pub step: Option<Expr<F>>,
}

/// A function of one line.
#[derive(Debug, Clone, PartialEq)]
pub struct Definition<F> {
    /// The function's name.
    pub name: Name,
    /// Variables that are local to it.
    pub parameters: Vec<Name>,
    /// Its value.
    pub body: Expr<F>,
}

/// A statement that the engine can lower.
#[derive(Debug, Clone, PartialEq)]
#[allow(missing_docs, reason = "each is the statement of that name")]
pub enum Statement<F> {
    Let(Variable<F>, Expr<F>),
    LetString(Name, StringExpr),
    Print(Vec<PrintItem<F>>),
    Input(Vec<Target<F>>),
    Read(Vec<Target<F>>),
    Data(Vec<Datum>),
    Restore,
    Goto(LineRef),
    Gosub(LineRef),
    Return,
    If(Condition<F>, LineRef),
    OnGoto(Expr<F>, Vec<LineRef>),
    For(Box<For<F>>),
    Next(Name),
    Def(Definition<F>),
    Stop,
}

impl<F> Statement<F> {
    /// The lines to which it may transfer control.
    pub fn destinations(&self) -> &[LineRef] {
        match self {
            Statement::Goto(line) | Statement::Gosub(line) | Statement::If(_, line) => std::slice::from_ref(line),
            Statement::OnGoto(_, lines) => lines,
            _ => &[],
        }
    }
}
