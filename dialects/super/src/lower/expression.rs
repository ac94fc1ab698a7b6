//! The forms of expression that the engine leaves to the dialect.

use super::Code;
use crate::functions::{Function, Pure};
use crate::run::{Instruction, Operation};
use crate::statement::{Expr, Variable, array_name, letter_index};
use crate::value::Value;
use basic_engine::code::{Element, Register};
use basic_engine::syntax::ExprKind;

pub fn values(code: &mut Code, expressions: &[Expr]) -> Box<[Register]> {
    expressions.iter().map(|expression| code.value(expression)).collect()
}

pub fn element(code: &mut Code, Variable { name, subscripts }: &Variable) -> Element {
    let subscripts: Vec<Register> = subscripts.iter().map(|subscript| code.operand(subscript)).collect();
    code.element(array_name(name), &subscripts)
}

/// Whether it is sure to give a real number or a string, if no variable is complex.
pub fn is_plain(expression: &Expr) -> bool {
    match &expression.kind {
        ExprKind::Binary(_, left, right) => is_plain(left) && is_plain(right),
        ExprKind::Negate(operand) | ExprKind::Builtin(_, Some(operand)) => is_plain(operand),
        ExprKind::Own(Function::Pure(Pure::Complex), _) | ExprKind::Defined(..) => false,
        ExprKind::Own(_, operands) => operands.iter().all(is_plain),
        _ => true,
    }
}

/// False if the engine can lower it.
pub fn lower(code: &mut Code, expression: &Expr, to: Register) -> bool {
    match &expression.kind {
        ExprKind::Text(text) => {
            let from = code.register_holding(Value::of_text(text));
            code.copy(to, from);
        }
        ExprKind::Variable(variable) if !variable.subscripts.is_empty() => {
            let element = element(code, variable);
            code.load(element, to);
        }
        ExprKind::Defined(name, arguments) => {
            let arguments = values(code, arguments);
            code.instruction(Instruction::Call { to, function: letter_index(&name.text), arguments });
        }
        ExprKind::Own(function, arguments) => {
            let arguments = values(code, arguments);
            match *function {
                Function::Pure(function) => code.instruction(Instruction::Evaluate { to, function, arguments }),
                Function::Random => code.operation(Operation::Random { to, seed: arguments.first().copied() }),
                Function::Position => code.operation(Operation::Position { to, file: arguments.first().copied() }),
            }
        }
        _ => return false,
    }
    true
}
