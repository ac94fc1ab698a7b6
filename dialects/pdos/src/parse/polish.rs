//! Expressions in reverse Polish order, as LISTRP shows them.

use super::Parser;
use super::expression::INFIX;
use crate::functions::Function;
use crate::statement::Expr;
use basic_engine::syntax::{ExprKind, Operator};

impl Parser<'_, '_> {
    pub(super) fn noted(&mut self, expression: Expr) -> Expr {
        self.note(&expression);
        expression
    }

    pub(super) fn note_word(&mut self, word: &str) {
        self.polish.push(word.to_owned());
    }

    fn note(&mut self, expression: &Expr) {
        let (operands, word): (Vec<&Expr>, String) = match &expression.kind {
            ExprKind::Constant(text) => (Vec::new(), text.clone()),
            ExprKind::Text(text) if text.contains('"') => (Vec::new(), format!("'{text}'")),
            ExprKind::Text(text) => (Vec::new(), format!("\"{text}\"")),
            ExprKind::Negate(operand) => (vec![operand], "NEG".to_owned()),
            ExprKind::Binary(operation, left, right) => (vec![left, right], symbol(Operator::Arithmetic(*operation))),
            ExprKind::Builtin(function, argument) => {
                (argument.as_deref().into_iter().collect(), self.name(*function, 0))
            }
            ExprKind::Own(function, operands) => (operands.iter().collect(), self.name(*function, operands.len())),
            ExprKind::Variable(_) | ExprKind::Defined(..) => unreachable!("the parser makes its own forms of these"),
        };
        operands.into_iter().for_each(|operand| self.note(operand));
        self.polish.push(word);
    }

    fn name(&self, function: Function, operands: usize) -> String {
        match function {
            Function::Pure(function) => function.name().to_owned(),
            Function::Query(query) => query.name().to_owned(),
            Function::Variable(name) | Function::Call(name) if operands == 0 => self.symbols.name(name).to_string(),
            Function::Variable(name) | Function::Call(name) => {
                format!("{}[{}]", self.symbols.name(name), ",".repeat(operands - 1))
            }
            Function::Byte => "[;]".to_owned(),
            Function::Text => "$".to_owned(),
            Function::Relation(_) | Function::Logic(_) => symbol(Operator::Own(function)),
        }
    }
}

fn symbol(operator: Operator<Function>) -> String {
    INFIX.iter().find(|infix| infix.operation == operator).map_or("", |infix| infix.symbol).to_owned()
}
