//! Finds the numeric names that a statement uses, for a dialect's static rules.

use super::{Condition, Expr, ExprKind, Name, PrintItem, Statement, Target, Variable};

/// One use of a name.
#[derive(Debug, Clone, Copy)]
pub enum Use<'a> {
    /// A variable, with this many subscripts.
    Variable(&'a Name, usize),
    /// A function that the program defines, with this many arguments.
    Function(&'a Name, usize),
}

impl<F> Statement<F> {
    /// The uses, in the order of the text. A definition's own name and parameter list are not uses.
    pub fn uses(&self) -> Vec<Use<'_>> {
        let mut uses = Uses(Vec::new());
        match self {
            Statement::Let(variable, value) => {
                uses.variable(variable);
                uses.expression(value);
            }
            Statement::Print(items) => items.iter().for_each(|item| {
                if let PrintItem::Number(value) | PrintItem::Tab(value) = item {
                    uses.expression(value);
                }
            }),
            Statement::Input(targets) | Statement::Read(targets) => targets.iter().for_each(|target| {
                if let Target::Number(variable) = target {
                    uses.variable(variable);
                }
            }),
            Statement::If(Condition::Numbers(left, _, right), _) => {
                uses.expression(left);
                uses.expression(right);
            }
            Statement::OnGoto(index, _) => uses.expression(index),
            Statement::For(head) => {
                uses.0.push(Use::Variable(&head.variable, 0));
                [&head.initial, &head.limit].into_iter().chain(&head.step).for_each(|value| uses.expression(value));
            }
            Statement::Def(definition) => uses.expression(&definition.body),
            _ => {}
        }
        uses.0
    }
}

struct Uses<'a>(Vec<Use<'a>>);

impl<'a> Uses<'a> {
    fn variable<F>(&mut self, variable: &'a Variable<F>) {
        self.0.push(Use::Variable(&variable.name, variable.subscripts.len()));
        variable.subscripts.iter().for_each(|subscript| self.expression(subscript));
    }

    fn expression<F>(&mut self, expression: &'a Expr<F>) {
        match &expression.kind {
            ExprKind::Constant(_) | ExprKind::Text(_) | ExprKind::Builtin(_, None) => {}
            ExprKind::Variable(variable) => self.variable(variable),
            ExprKind::Builtin(_, Some(operand)) | ExprKind::Negate(operand) => self.expression(operand),
            ExprKind::Defined(name, arguments) => {
                self.0.push(Use::Function(name, arguments.len()));
                arguments.iter().for_each(|argument| self.expression(argument));
            }
            ExprKind::Own(_, operands) => operands.iter().for_each(|operand| self.expression(operand)),
            ExprKind::Binary(_, left, right) => {
                self.expression(left);
                self.expression(right);
            }
        }
    }
}
