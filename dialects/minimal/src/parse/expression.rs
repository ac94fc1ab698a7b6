//! Expressions and variables (7.2, 8.2).

use super::words::{is_array_name, is_function_name, is_numeric_name, is_string_name};
use super::{Parsed, Parser};
use crate::extensions::SIGNED_OPERAND;
use crate::functions::Function;
use basic_engine::syntax::{
    Arithmetic, Expr, ExprKind, Grammar, Infix, Name, Operators, Reader, StringExpr, Variable, parse_expression,
};
use basic_engine::{Diagnostic, Span};

impl<'a> Grammar<'a> for Parser<'a> {
    type Function = Function;

    const OPERATORS: Operators<Function> = Operators {
        infix: &[
            Infix::arithmetic("+", Arithmetic::Add, 1),
            Infix::arithmetic("-", Arithmetic::Subtract, 1),
            Infix::arithmetic("*", Arithmetic::Multiply, 2),
            Infix::arithmetic("/", Arithmetic::Divide, 2),
            Infix::arithmetic("^", Arithmetic::Power, 3),
        ],
        sign_precedence: 1,
    };

    fn primary(&mut self, depth: usize) -> Parsed<Expr<Function>> {
        let start = self.scanner.next_span();
        let kind = if let Some((constant, _)) = self.scanner.number() {
            ExprKind::Constant(constant.to_owned())
        } else if self.scanner.eat("(") {
            let inner = parse_expression(self, depth)?;
            self.close_parenthesis()?;
            inner.kind
        } else if let Some(name) = self.word() {
            self.reference(name, depth)?
        } else if self.scanner.sees("\"") {
            return Err(string_for_number(start));
        } else {
            return Err(Diagnostic { clause: Some("8.2"), ..self.expected("a numeric expression") });
        };
        Ok(Expr { kind, span: self.scanner.span_from(start) })
    }

    fn inner_sign(&mut self, span: Span) -> Parsed<()> {
        let message = "a sign cannot follow an operator; put the signed operand in parentheses";
        self.tolerate(&SIGNED_OPERAND, Diagnostic::new(span, "8.2", message));
        Ok(())
    }
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expr<Function>> {
        parse_expression(self, 0)
    }

    /// Reads a string expression if one comes next.
    pub(super) fn string_expression(&mut self) -> Parsed<Option<StringExpr>> {
        if !self.scanner.sees("\"") {
            return Ok(self.string_variable().map(StringExpr::Variable));
        }
        let (text, _) = self.scanner.quoted('"').map_err(unclosed_string)?;
        if self.scanner.sees("\"") && !self.scanner.after_blank() {
            return Err(Diagnostic::new(self.scanner.next_span(), "4.2", "a string cannot hold a quotation mark"));
        }
        Ok(Some(StringExpr::Constant(text.to_owned())))
    }

    pub(super) fn numeric_variable(&mut self) -> Parsed<Variable<Function>> {
        let name = self.word().ok_or_else(|| self.expected("a variable"))?;
        self.variable_named(name, 0)
    }

    fn reference(&mut self, name: Name, depth: usize) -> Parsed<ExprKind<Function>> {
        if let Some(function) = Function::named(&name.text) {
            let mut arguments = self.parenthesized_list(depth)?;
            if arguments.len() != usize::from(function.takes_argument()) {
                let wanted = if function.takes_argument() { "one argument" } else { "no argument" };
                let span = self.scanner.span_from(name.span);
                return Err(Diagnostic::new(span, "8.4", format!("{} takes {wanted}", name.text)));
            }
            Ok(ExprKind::Builtin(function, arguments.pop().map(Box::new)))
        } else if is_function_name(&name.text) {
            let arguments = self.parenthesized_list(depth)?;
            match arguments.get(1) {
                Some(second) => Err(Diagnostic::new(second.span, "8.2", "a function takes at most one argument")),
                None => Ok(ExprKind::Defined(name, arguments)),
            }
        } else if is_string_name(&name.text) {
            Err(string_for_number(name.span))
        } else {
            self.variable_named(name, depth).map(ExprKind::Variable)
        }
    }

    fn variable_named(&mut self, name: Name, depth: usize) -> Parsed<Variable<Function>> {
        if !is_numeric_name(&name.text) {
            let hint = if self.scanner.sees("(") {
                "is neither a function nor an array"
            } else {
                "is no variable: a name is a letter, then perhaps a digit or `$`"
            };
            let message = format!("`{}` {hint}", name.text);
            return Err(Diagnostic::new(name.span, "7.2", message));
        }
        let subscripts = self.parenthesized_list(depth)?;
        if !subscripts.is_empty() && !is_array_name(&name.text) {
            return Err(Diagnostic::new(name.span, "7.2", "the name of an array is a single letter"));
        }
        match subscripts.get(2) {
            Some(third) => Err(Diagnostic::new(third.span, "7.2", "an array has at most two subscripts")),
            None => Ok(Variable { name, subscripts }),
        }
    }

    /// Empty if no parenthesis follows.
    fn parenthesized_list(&mut self, depth: usize) -> Parsed<Vec<Expr<Function>>> {
        if !self.scanner.eat("(") {
            return Ok(Vec::new());
        }
        let items = self.list(|parser| parse_expression(parser, depth))?;
        self.close_parenthesis()?;
        Ok(items)
    }

    fn close_parenthesis(&mut self) -> Parsed<()> {
        self.expect(")").map_err(|fault| Diagnostic { clause: Some("8.2"), ..fault })
    }
}

fn string_for_number(span: Span) -> Diagnostic {
    Diagnostic::new(span, "8.2", "a string cannot stand where a number is needed")
}

pub fn unclosed_string(span: Span) -> Diagnostic {
    Diagnostic::new(span, "4.2", "this string has no closing quotation mark")
}
