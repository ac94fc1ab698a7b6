//! A parsed line.

use crate::functions::Function;
use basic_engine::syntax::{Name, Statement};
use basic_engine::{Diagnostic, LineNumber, Span};

pub struct Line {
    /// None if it is missing or invalid.
    pub number: Option<LineNumber>,
    pub span: Span,
    pub body: Body,
}

pub enum Body {
    Common(Statement<Function>),
    Dim(Vec<Declaration>),
    OptionBase(i64),
    Randomize,
    Remark,
    End,
    /// A statement that did not parse, with its keyword if it has one. Rules that depend on it are not applied.
    Faulty(Option<Keyword>),
}

/// One array of a DIM statement.
pub struct Declaration {
    pub name: Name,
    pub upper_bounds: Vec<i64>,
}

/// The word that opens a statement.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Keyword {
    Data,
    Def,
    Dim,
    End,
    For,
    Go,
    Gosub,
    Goto,
    If,
    Input,
    Let,
    Next,
    On,
    Option,
    Print,
    Randomize,
    Read,
    Rem,
    Restore,
    Return,
    Stop,
}

impl Line {
    pub fn statement(&self) -> Option<&Statement<Function>> {
        match &self.body {
            Body::Common(statement) => Some(statement),
            _ => None,
        }
    }

    pub fn is_faulty(&self, keyword: Keyword) -> bool {
        matches!(self.body, Body::Faulty(found) if found == Some(keyword))
    }

    pub fn fault(&self, span: Span, clause: &'static str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(span, clause, message).on(self.number)
    }

    /// How a message about another line refers to this one.
    pub fn place(&self) -> String {
        self.number.map_or_else(|| "an unnumbered line".to_owned(), |number| format!("line {number}"))
    }
}
