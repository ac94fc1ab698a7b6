//! Numeric and string expressions (5.3, 6.3).

use super::names::Entity;
use super::supplied::applied;
use super::{Parsed, Parser};
use crate::extensions::ARRAY_PARENTHESES;
use crate::number::{Miss, Number, Size, Storage};
use crate::tree::{ArrayName, Expr, Function, Sizing, Type};
use basic_engine::Text;
use basic_engine::syntax::{Arithmetic, ExprKind, Grammar, Infix, Operators, Reader, parse_above};
use basic_engine::{Diagnostic, Span};

/// Binds tighter than any operator.
pub const PRIMARY: u8 = 4;

pub fn own(function: Function, operands: Vec<Expr>, span: Span) -> Expr {
    Expr { kind: ExprKind::Own(function, operands), span }
}

impl<'a> Grammar<'a> for Parser<'a> {
    type Function = Function;

    const OPERATORS: Operators<Function> = Operators {
        infix: &[
            Infix::own("&", Function::Concatenate, 1),
            Infix::arithmetic("+", Arithmetic::Add, 1),
            Infix::arithmetic("-", Arithmetic::Subtract, 1),
            Infix::arithmetic("*", Arithmetic::Multiply, 2),
            Infix::arithmetic("/", Arithmetic::Divide, 2),
            Infix::arithmetic("^", Arithmetic::Power, 3),
        ],
        sign_precedence: 1,
    };

    fn primary(&mut self, depth: usize) -> Parsed<Expr> {
        let start = self.scanner.next_span();
        let kind = if self.eat("(") {
            let inside = self.operand(0, depth)?;
            self.expect(")").map(|()| inside.kind)?
        } else if self.scanner.sees("\"") {
            ExprKind::Text(self.quoted()?)
        } else if self.sees_name() {
            match self.supplied(depth)? {
                Some(reference) => reference.kind,
                None => self.named(depth)?.kind,
            }
        } else {
            let written = self.numeric_rep()?;
            match self.model.parse(written, self.arithmetic()) {
                Ok(value) => ExprKind::Own(Function::Constant(value), Vec::new()),
                // The engine raises the exception of a constant that is out of range, each time it is evaluated.
                Err(miss) => ExprKind::Constant(if miss == Miss::Overflow { "1E9999" } else { "1E-9999" }.to_owned()),
            }
        };
        let primary = Expr { kind, span: self.scanner.span_from(start) };
        self.settle_type(Type::of(&primary));
        Ok(primary)
    }

    fn inner_sign(&mut self, span: Span) -> Parsed {
        Err(Diagnostic::new(span, "5.3.2", "a sign can only start an expression; put it in parentheses"))
    }
}

impl<'a> Parser<'a> {
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        self.operand(0, 0)
    }

    pub(super) fn numeric(&mut self) -> Parsed<Expr> {
        self.typed(Type::Number, 0, 0)
    }

    pub(super) fn string(&mut self) -> Parsed<Expr> {
        self.typed(Type::Text, 0, 0)
    }

    pub(super) fn typed(&mut self, of: Type, floor: u8, depth: usize) -> Parsed<Expr> {
        let expression = self.operand(floor, depth)?;
        require(of, &expression).map(|()| expression)
    }

    fn operand(&mut self, floor: u8, depth: usize) -> Parsed<Expr> {
        let is_signed = self.scanner.sees("+");
        let expression = parse_above(self, floor, depth)?;
        if is_signed {
            require(Type::Number, &expression)?;
        }
        check_operands(&expression).map(|()| expression)
    }

    pub(super) fn numeric_rep(&mut self) -> Parsed<&'a str> {
        let (written, _) = self.scanner.number().ok_or_else(|| self.expected("an operand"))?;
        self.require_gap();
        Ok(written)
    }

    pub(super) fn quoted(&mut self) -> Parsed<String> {
        let unclosed = || Diagnostic::new(self.scanner.next_span().to(self.span), "6.1.2", "this string is not closed");
        let (value, length) = crate::data::quoted(self.scanner.rest()).ok_or_else(unclosed)?;
        self.scanner.eat(&self.scanner.rest()[..length]);
        Ok(value)
    }

    pub(super) fn whole_number(&self, value: i64) -> Expr {
        own(Function::Constant(Number::whole(value)), Vec::new(), self.scanner.next_span())
    }

    /// An argument of a function or a subprogram, which may be a whole array.
    pub(super) fn argument(&mut self, depth: usize) -> Parsed<Expr> {
        let (name, after) = self.look_at_word();
        let mut inside = after;
        let is_empty = inside.eat("(") && (inside.sees(",") || inside.sees(")"));
        if matches!(self.find(&name), Some(Entity::Array(..))) && (after.sees(",") || after.sees(")") || is_empty) {
            let (start, array) = (self.scanner.next_span(), self.array()?.array);
            if let Some(rank) = self.after("(", Self::formal_rank)? {
                let span = self.scanner.span_from(start);
                self.depart(&ARRAY_PARENTHESES, span, "9.1.2", "an array is passed by its name alone");
                if rank != array.rank {
                    self.complain(span, "7.1.2", "the array has another number of dimensions");
                }
            }
            return Ok(own(Function::Array(array), Vec::new(), self.scanner.span_from(start)));
        }
        self.operand(0, depth)
    }

    pub(super) fn as_written(&self, span: Span) -> Text {
        self.text[span.start - self.span.start..span.end - self.span.start].into()
    }

    /// A variable, or a reference to a function of the program.
    fn named(&mut self, depth: usize) -> Parsed<Expr> {
        let name = self.identifier()?;
        if self.find(&name.text).is_none() && self.scanner.sees("(") && !self.sees_substring() {
            self.undeclared_routine(&name, |kind| !kind.is_procedure());
        }
        let Some(&Entity::Function(id)) = self.find(&name.text) else {
            return Ok(self.variable_named(&name, depth)?.place);
        };
        let arguments = self.parenthesized(|parser| parser.argument(depth))?;
        let span = self.scanner.span_from(name.span);
        self.note_call(id, arguments.iter().map(|argument| (argument, false)), span);
        Ok(own(Function::Call(id, Type::of_name(&name.text)), arguments, span))
    }

    /// The size of a numeric variable or array, under OPTION ARITHMETIC FIXED.
    pub(super) fn size_of(&self, expression: &Expr) -> Option<Size> {
        let default = self.arithmetic().size().filter(|_| Type::of(expression) == Type::Number)?;
        let declared = |entity: &Entity| match (entity, &expression.kind) {
            (Entity::Number(unique, size), ExprKind::Variable(variable)) if *unique == variable.name.text => {
                Some(*size)
            }
            (
                Entity::Referred(own, size) | Entity::Array(ArrayName { slot: own, .. }, size),
                ExprKind::Own(function, _),
            ) => matches!(function, Function::Place(slot, _) | Function::Array(ArrayName { slot, .. }) if slot == own)
                .then_some(*size),
            _ => None,
        };
        self.unit
            .parameters
            .values()
            .chain(self.unit.names.values())
            .find_map(declared)
            .map(|size| size.unwrap_or(default))
    }

    /// An operand of PRINT, WRITE or STR$. Under FIXED a variable and a constant show all their digits, and others no spare zeros.
    pub(super) fn as_printed(&self, expression: Expr) -> (Expr, Sizing) {
        let has_own_digits =
            |expression: &Expr| matches!(expression.kind, ExprKind::Own(Function::Constant(_) | Function::Call(..), _));
        match (self.size_of(&expression), &expression.kind) {
            _ if self.arithmetic().size().is_none() || Type::of(&expression) == Type::Text => {
                (expression, Sizing::Floating)
            }
            (Some(size), _) => (applied(Function::Keep(Storage::Fixed(size)), expression), Sizing::Declared(size)),
            (_, ExprKind::Negate(operand)) if has_own_digits(operand) => (expression, Sizing::Own),
            _ if has_own_digits(&expression) => (expression, Sizing::Own),
            _ => (applied(Function::Trim, expression), Sizing::Own),
        }
    }
}

pub fn require(of: Type, expression: &Expr) -> Parsed {
    match of {
        _ if Type::of(expression) == of => Ok(()),
        Type::Number => Err(Diagnostic::new(expression.span, "5.3.2", "a number is needed here, not a string")),
        Type::Text => Err(Diagnostic::new(expression.span, "6.3.2", "a string is needed here, not a number")),
    }
}

/// Arguments and subscripts have been checked as they were read.
fn check_operands(expression: &Expr) -> Parsed {
    let operands: Vec<&Expr> = match &expression.kind {
        ExprKind::Negate(operand) => vec![operand],
        ExprKind::Binary(_, left, right) => vec![left, right],
        ExprKind::Own(Function::Concatenate, operands) => operands.iter().collect(),
        _ => return Ok(()),
    };
    operands
        .into_iter()
        .try_for_each(|operand| require(Type::of(expression), operand).and_then(|()| check_operands(operand)))
}
