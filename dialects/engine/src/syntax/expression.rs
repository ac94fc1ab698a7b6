//! Expressions, parsed by precedence from a dialect's table of operators.

use super::{Arithmetic, Expr, ExprKind, Reader};
use crate::limits::EXPRESSION_DEPTH;
use crate::{Diagnostic, Span};

/// What an operator does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Operator<F> {
    /// One of the five that every BASIC has.
    Arithmetic(Arithmetic),
    /// One of the dialect's own forms of expression, with two operands.
    Own(F),
}

/// An operator between two operands. Operators of one precedence associate to the left.
#[derive(Debug, Clone, Copy)]
pub struct Infix<F> {
    /// How it is written.
    pub symbol: &'static str,
    /// What it does.
    pub operation: Operator<F>,
    /// Higher binds tighter. The lowest is 1.
    pub precedence: u8,
}

impl<F> Infix<F> {
    /// One of the five.
    pub const fn arithmetic(symbol: &'static str, operation: Arithmetic, precedence: u8) -> Infix<F> {
        Infix { symbol, operation: Operator::Arithmetic(operation), precedence }
    }

    /// Any other.
    pub const fn own(symbol: &'static str, function: F, precedence: u8) -> Infix<F> {
        Infix { symbol, operation: Operator::Own(function), precedence }
    }
}

/// A dialect's operators.
#[derive(Debug, Clone, Copy)]
pub struct Operators<F: 'static> {
    /// A symbol comes before any that it starts with.
    pub infix: &'static [Infix<F>],
    /// A sign covers the operators that bind tighter than this.
    pub sign_precedence: u8,
}

/// What a dialect tells the expression parser.
pub trait Grammar<'a>: Reader<'a> {
    /// Its built-in functions.
    type Function: Copy + 'static;

    /// Its operators.
    const OPERATORS: Operators<Self::Function>;

    /// Reads an operand. An expression within it is parsed at the same `depth`.
    fn primary(&mut self, depth: usize) -> Result<Expr<Self::Function>, Diagnostic>;

    /// Allows or refuses a sign that follows an operator or another sign.
    fn inner_sign(&mut self, _: Span) -> Result<(), Diagnostic> {
        Ok(())
    }
}

/// Reads an expression that stands within `depth` others.
pub fn parse_expression<'a, G: Grammar<'a>>(grammar: &mut G, depth: usize) -> Result<Expr<G::Function>, Diagnostic> {
    parse_above(grammar, 0, depth)
}

/// Reads as far as operators bind tighter than `floor`, as the operand of a dialect's own prefix does.
pub fn parse_above<'a, G: Grammar<'a>>(
    grammar: &mut G,
    floor: u8,
    mut depth: usize,
) -> Result<Expr<G::Function>, Diagnostic> {
    depth += 1;
    let start = grammar.scanner().next_span();
    if depth > EXPRESSION_DEPTH {
        return Err(Diagnostic::limit(start, format!("this expression nests more than {EXPRESSION_DEPTH} deep")));
    }
    let negative = grammar.scanner().eat("-");
    let mut left = if negative || grammar.scanner().eat("+") {
        if floor > 0 {
            grammar.inner_sign(start)?;
        }
        let operand = parse_above(grammar, floor.max(G::OPERATORS.sign_precedence), depth)?;
        let span = start.to(operand.span);
        Expr { kind: if negative { ExprKind::Negate(Box::new(operand)) } else { operand.kind }, span }
    } else {
        grammar.primary(depth)?
    };
    while let Some(infix) = next_infix(grammar).filter(|infix| infix.precedence > floor) {
        grammar.scanner().eat(infix.symbol);
        let right = parse_above(grammar, infix.precedence, depth)?;
        let span = grammar.scanner().span_from(start);
        let kind = match infix.operation {
            Operator::Arithmetic(operation) => ExprKind::Binary(operation, Box::new(left), Box::new(right)),
            Operator::Own(function) => ExprKind::Own(function, vec![left, right]),
        };
        left = Expr { kind, span };
        depth += 1;
    }
    Ok(left)
}

fn next_infix<'a, G: Grammar<'a>>(grammar: &mut G) -> Option<&'static Infix<G::Function>> {
    let scanner = grammar.scanner();
    G::OPERATORS.infix.iter().find(|infix| scanner.sees(infix.symbol))
}
