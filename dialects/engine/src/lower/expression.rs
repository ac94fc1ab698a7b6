//! Lowers expressions. Operands are evaluated from left to right.

use super::Lowering;
use crate::code::{ArrayId, Effect, Element, Op, Register, StringRegister};
use crate::plain::{Holder, Scalar};
use crate::semantics::OutOfRange;
use crate::syntax::{Arithmetic, Expr, ExprKind, StringExpr, Variable};
use crate::{Exception, Semantics};

impl<S: Semantics> Lowering<S> {
    /// Returns the register in which the value will be found.
    pub fn value(&mut self, expression: &Expr<S::Function>) -> Register {
        if let ExprKind::Own(function, _) = &expression.kind
            && let Some(known) = S::constant(function)
        {
            return self.register_holding(known);
        }
        match &expression.kind {
            ExprKind::Constant(text) => self.constant(text),
            ExprKind::Variable(Variable { name, subscripts }) if subscripts.is_empty() => {
                let register = self.variable(&name.text);
                self.require_assigned(register);
                register
            }
            _ => self.snapshot(expression),
        }
    }

    /// The same for an operator, a relation or a subscript, which may itself notice a variable that has no value.
    pub fn operand(&mut self, expression: &Expr<S::Function>) -> Register {
        match &expression.kind {
            ExprKind::Variable(Variable { name, subscripts }) if S::NOTICES_UNASSIGNED && subscripts.is_empty() => {
                self.variable(&name.text)
            }
            _ => S::own_variable(expression).unwrap_or_else(|| self.value(expression)),
        }
    }

    /// The value in a register of its own, which no later assignment changes.
    pub fn snapshot(&mut self, expression: &Expr<S::Function>) -> Register {
        let to = self.temporary();
        self.compute(expression, to);
        to
    }

    /// Leaves the value in `to`, which is written last and so may be an operand.
    pub fn compute(&mut self, expression: &Expr<S::Function>, to: Register) {
        if S::lower(self, expression, to) {
            return;
        }
        let op = match &expression.kind {
            ExprKind::Variable(variable) => match self.declared_element(variable) {
                Some(element) => {
                    self.load(element, to);
                    return self.require_assigned(to);
                }
                None => Op::Move { to, from: self.value(expression) },
            },
            ExprKind::Constant(_) => Op::Move { to, from: self.value(expression) },
            ExprKind::Text(_) | ExprKind::Own(..) => unreachable!("the dialect lowers what only it parses"),
            ExprKind::Negate(operand) => Op::Negate { to, from: self.operand(operand) },
            ExprKind::Builtin(function, argument) => {
                let argument = match argument {
                    Some(argument) => self.operand(argument),
                    None => self.temporary(),
                };
                Op::Apply { to, function: (*function).into(), argument }
            }
            ExprKind::Defined(name, arguments) => return self.call(name, arguments, to),
            ExprKind::Binary(operation, left, right) => {
                let left = if S::may_assign(right) { self.snapshot(left) } else { self.operand(left) };
                let (operation, right) = match self.reciprocal(right).filter(|_| *operation == Arithmetic::Divide) {
                    Some(factor) => (Arithmetic::Multiply, self.register_holding(factor)),
                    None => (*operation, self.operand(right)),
                };
                Op::Operate { operation, to, left, right }
            }
        };
        self.emit(op);
    }

    fn reciprocal(&self, divisor: &Expr<S::Function>) -> Option<S::Value> {
        let ExprKind::Constant(text) = &divisor.kind else { return None };
        self.program.semantics.parse(text).ok()?.plain()?.reciprocal().map(Into::into)
    }

    pub(super) fn string(&mut self, expression: &StringExpr) -> StringRegister {
        match expression {
            StringExpr::Constant(text) => self.string_holding(Some(text.as_str().into())),
            StringExpr::Variable(name) => self.string_variable(&name.text),
        }
    }

    /// Evaluates the subscripts, unless the variable is simple.
    pub(super) fn declared_element(&mut self, variable: &Variable<S::Function>) -> Option<Element> {
        let subscripts: Vec<_> = variable.subscripts.iter().map(|subscript| self.value(subscript)).collect();
        (!subscripts.is_empty()).then(|| self.element(self.arrays[&variable.name.text], &subscripts))
    }

    /// The element that these subscripts choose. There are from 1 to 255.
    pub fn element(&mut self, array: ArrayId, subscripts: &[Register]) -> Element {
        let (row, mut later) = (subscripts[0], subscripts[1..].to_vec());
        for subscript in later.iter_mut().filter(|_| subscripts.len() > 2) {
            let from = std::mem::replace(subscript, self.temporary());
            self.copy(*subscript, from);
        }
        Element { rank: subscripts.len() as u8, array, row, column: later.first().copied().unwrap_or(row) }
    }

    /// Adds an assignment to an element.
    pub fn store(&mut self, element: Element, from: Register) {
        self.emit(Op::Store(element, from));
    }

    /// Adds a copy of an element to a register.
    pub fn load(&mut self, element: Element, to: Register) {
        self.emit(Op::Load(element, to));
    }

    /// A constant out of range raises its exception each time it is evaluated.
    fn constant(&mut self, text: &str) -> Register {
        let value = self.program.semantics.parse(text).unwrap_or_else(|missed| {
            let (exception, supplied) = match missed {
                OutOfRange::Overflow(supplied) => (Exception::ConstantOverflow, supplied),
                OutOfRange::Underflow(supplied) => (Exception::ConstantUnderflow, supplied),
            };
            self.effect(Effect::Raise(exception));
            supplied
        });
        self.register_holding(value)
    }

    /// Checks a value that has been loaded, if the profile asks for that.
    pub fn require_assigned(&mut self, register: Register) {
        if self.checks_assignment() {
            self.emit(Op::RequireAssigned(register));
        }
    }
}
