//! The forms of expression that the engine leaves to the dialect. Strings are evaluated on a stack.

use super::Code;
use crate::number::Storage;
use crate::run::{Call, Destination, Instruction, Operand, Operation, Place, Target};
use crate::tree::{Argument, Expr, Function, RoutineId, Supplied, Type, Variable};
use basic_engine::code::{ArrayId, Element, Register};
use basic_engine::syntax::ExprKind;

/// The expression as a variable of this storage would hold it.
pub fn kept(expression: &Expr, storage: Storage) -> Expr {
    let is_stored = matches!(expression.kind, ExprKind::Variable(_) | ExprKind::Own(Function::Place(..), _));
    match is_stored && storage.size().is_none() {
        true => expression.clone(),
        false => Expr {
            kind: ExprKind::Builtin(Function::Keep(storage), Some(Box::new(expression.clone()))),
            span: expression.span,
        },
    }
}

pub fn operand(code: &mut Code, expression: &Expr) -> Operand {
    match (&expression.kind, Type::of(expression)) {
        (&ExprKind::Own(Function::Array(array), _), _) => Operand::Table(array.slot),
        (ExprKind::Own(Function::Channel, number), _) => Operand::Number(code.snapshot(&number[0])),
        (_, Type::Number) => Operand::Number(code.snapshot(expression)),
        (_, Type::Text) => {
            push_text(code, expression);
            Operand::Text
        }
    }
}

type Evaluation = fn(&mut Code, &Expr) -> Register;

fn place(code: &mut Code, expression: &Expr, evaluate: Evaluation) -> Place {
    let ExprKind::Own(Function::Place(slot, _), subscripts) = &expression.kind else {
        unreachable!("the parser requires a variable")
    };
    let evaluate = if subscripts.iter().skip(1).any(has_call) { Code::snapshot } else { evaluate };
    let subscripts: Vec<Register> = subscripts.iter().map(|subscript| evaluate(code, subscript)).collect();
    Place {
        slot: *slot,
        subscripts: subscripts.last().map(|&last| [0, 1, 2].map(|at| subscripts.get(at).copied().unwrap_or(last))),
    }
}

pub fn has_call(expression: &Expr) -> bool {
    expression.contains(&|function| matches!(function, Function::Call(..)))
}

/// The engine reaches the numeric arrays, as far as it can number them.
pub fn element(code: &mut Code, Place { slot, subscripts }: &Place, variable: &Expr) -> Option<Element> {
    let ExprKind::Own(_, written) = &variable.kind else { return None };
    Some(code.element(ArrayId(slot.0.try_into().ok()?), &subscripts.as_ref()?[..written.len()]))
}

/// `is_held` says that other code runs before the assignment, so that the subscripts must be copied.
pub fn destination(code: &mut Code, expression: &Expr, is_held: bool) -> Destination {
    let evaluate: Evaluation = if is_held { Code::snapshot } else { Code::value };
    match &expression.kind {
        ExprKind::Variable(variable) => Destination::Register(code.variable(&variable.name.text)),
        ExprKind::Own(Function::Substring, parts) => Destination::Text(
            place(code, &parts[0], Code::snapshot),
            Some([code.snapshot(&parts[1]), code.snapshot(&parts[2])]),
        ),
        ExprKind::Own(Function::Place(_, Type::Text), _) => Destination::Text(place(code, expression, evaluate), None),
        _ => Destination::Number(place(code, expression, evaluate)),
    }
}

pub fn target(code: &mut Code, variable: &Variable) -> Target {
    Target { destination: destination(code, &variable.place, true), storage: variable.storage }
}

pub fn call(code: &mut Code, routine: RoutineId, arguments: Box<[Operand]>, to: Option<Register>) {
    code.instruction(Instruction::Call(Box::new(Call { routine, arguments, to })));
}

pub fn by_reference(code: &mut Code, Argument { value, is_variable }: &Argument) -> Operand {
    match value.kind {
        ExprKind::Variable(_) | ExprKind::Own(Function::Place(..), _) if *is_variable => {
            Operand::Variable(destination(code, value, true))
        }
        _ => operand(code, value),
    }
}

pub fn operands(code: &mut Code, expressions: &[Expr]) -> Box<[Operand]> {
    expressions.iter().map(|expression| operand(code, expression)).collect()
}

fn supplied(code: &mut Code, function: Supplied, arguments: &[Expr], to: Option<Register>) {
    let operands = match (function, arguments) {
        (Supplied::Maxlen, [Expr { kind: ExprKind::Own(Function::Place(slot, _), _), .. }]) => {
            Box::new([Operand::Table(*slot)])
        }
        _ => operands(code, arguments),
    };
    code.operation(Operation::Supplied { function, operands, to });
}

/// Pushes the pieces that `&` joins, and returns how many they are.
pub fn push_pieces(code: &mut Code, expression: &Expr) -> usize {
    let ExprKind::Own(Function::Concatenate, parts) = &expression.kind else {
        push_text(code, expression);
        return 1;
    };
    push_pieces(code, &parts[0]) + push_pieces(code, &parts[1])
}

pub fn push_text(code: &mut Code, expression: &Expr) {
    let (function, parts) = match &expression.kind {
        ExprKind::Own(function, parts) => (*function, parts),
        ExprKind::Text(text) => return code.instruction(Instruction::PushText(text.as_str().into())),
        _ => unreachable!("the parser requires a string"),
    };
    match function {
        Function::Concatenate => {
            let pieces = push_pieces(code, expression);
            code.instruction(Instruction::Concatenate(pieces, None));
        }
        Function::Supplied(function) => supplied(code, function, parts, None),
        Function::Call(routine, _) => {
            let arguments = operands(code, parts);
            call(code, routine, arguments, None);
        }
        _ => {
            let Destination::Text(place, part) = destination(code, expression, false) else {
                unreachable!("it is a string")
            };
            if code.checks_assignment() {
                code.operation(Operation::RequireText(place));
            }
            code.instruction(Instruction::LoadText(place, part));
        }
    }
}

/// False if the engine can lower it.
pub fn lower(code: &mut Code, expression: &Expr, to: Register) -> bool {
    let ExprKind::Own(function, parts) = &expression.kind else { return false };
    match *function {
        Function::Constant(constant) => {
            let from = code.register_holding(constant);
            code.copy(to, from);
        }
        Function::Place(..) => {
            let place = place(code, expression, Code::value);
            match element(code, &place, expression) {
                Some(element) => code.load(element, to),
                None => code.instruction(Instruction::Load { to, place }),
            }
            code.require_assigned(to);
        }
        Function::Binary(function, angles) => {
            let left = if has_call(&parts[1]) { code.snapshot(&parts[0]) } else { code.value(&parts[0]) };
            let right = code.value(&parts[1]);
            code.instruction(Instruction::Binary { to, function, angles, left, right });
        }
        Function::Supplied(function) => supplied(code, function, parts, Some(to)),
        Function::Call(routine, _) => {
            let arguments = operands(code, parts);
            call(code, routine, arguments, Some(to));
            code.require_assigned(to);
        }
        _ => unreachable!("the parser requires a number"),
    }
    true
}
