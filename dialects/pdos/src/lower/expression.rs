//! The forms of expression that the engine leaves to the dialect. Every variable is one, as it lives in memory.

use super::Code;
use crate::functions::{Function, Query};
use crate::run::{Call, Instruction, Operand, Operation, Place};
use crate::statement::{Expr, is_text, is_variable};
use basic_engine::code::Register;
use basic_engine::syntax::ExprKind;

pub fn operand(code: &mut Code, expression: &Expr) -> Operand {
    match &expression.kind {
        ExprKind::Text(text) => Operand::Constant(text.as_bytes().into()),
        _ if is_text(expression) => Operand::Text(address(code, expression)),
        _ if is_variable(expression) => Operand::Variable(address(code, expression)),
        _ => Operand::Number(code.value(expression)),
    }
}

pub fn operands(code: &mut Code, expressions: &[Expr]) -> Box<[Operand]> {
    expressions.iter().map(|expression| operand(code, expression)).collect()
}

/// Whether evaluating it may change a variable.
pub fn has_call(expression: &Expr) -> bool {
    expression.contains(&|function| matches!(function, Function::Call(_)))
}

/// Operands in their order. If `may_wait`, a simple variable is read only when it is used, unless a call could change it first.
pub fn in_order(code: &mut Code, expressions: &[Expr], may_wait: bool) -> Box<[Register]> {
    let evaluate = if may_wait && !expressions.iter().any(has_call) { Code::operand } else { Code::value };
    expressions.iter().map(|expression| evaluate(code, expression)).collect()
}

pub fn place(code: &mut Code, variable: &Expr, may_wait: bool) -> Place {
    match &variable.kind {
        ExprKind::Own(Function::Variable(symbol), subscripts) => {
            Place { symbol: *symbol, subscripts: in_order(code, subscripts, may_wait), byte: None }
        }
        ExprKind::Own(Function::Byte, parts) => {
            let element = place(code, &parts[0], false);
            Place { byte: Some(code.value(&parts[1])), ..element }
        }
        ExprKind::Own(Function::Text, parts) => place(code, &parts[0], may_wait),
        _ => unreachable!("the parser requires a variable"),
    }
}

pub fn address(code: &mut Code, variable: &Expr) -> Register {
    let (place, to) = (place(code, variable, true), code.temporary());
    code.instruction(Instruction::Locate { to, place });
    to
}

/// False if the engine can lower it.
pub fn lower(code: &mut Code, expression: &Expr, to: Register) -> bool {
    let ExprKind::Own(function, parts) = &expression.kind else { return false };
    let instruction = match *function {
        Function::Variable(_) | Function::Byte | Function::Text => {
            Instruction::Load { to, place: place(code, expression, true) }
        }
        Function::Query(Query::Adr) => Instruction::Locate { to, place: place(code, &parts[0], true) },
        Function::Call(function) => {
            let arguments = operands(code, parts);
            Instruction::Call(Box::new(Call { to, function, arguments, live: code.line_registers() }))
        }
        Function::Relation(relation) if parts.iter().any(is_text) => {
            Instruction::CompareTexts { to, relation, operands: operands(code, parts) }
        }
        Function::Relation(relation) => {
            Instruction::Compare { to, left: code.value(&parts[0]), relation, right: code.value(&parts[1]) }
        }
        Function::Logic(logic) => {
            Instruction::Logic { to, left: code.value(&parts[0]), logic, right: code.value(&parts[1]) }
        }
        Function::Query(query) => {
            let operands = operands(code, parts);
            code.operation(Operation::Query { to, query, operands });
            return true;
        }
        Function::Pure(_) => unreachable!("these are built-in functions of the engine's kind"),
    };
    code.instruction(instruction);
    true
}
