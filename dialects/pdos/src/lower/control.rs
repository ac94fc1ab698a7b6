//! Conditions, transfers and loops.

use super::Lowerer;
use super::expression::{in_order, operand};
use crate::functions::Function;
use crate::run::{Instruction, Native, Operation};
use crate::statement::{Expr, Transfer, is_text};
use crate::symbols::Symbol;
use basic_engine::syntax::{self, ExprKind, LineRef, Relation};

impl Lowerer<'_> {
    pub(super) fn condition(&mut self, condition: &Expr) {
        let code = &mut *self.code;
        let test = match &condition.kind {
            ExprKind::Own(Function::Relation(relation), sides) if !sides.iter().any(is_text) => {
                let sides = in_order(code, sides, true);
                Instruction::If { left: sides[0], relation: *relation, right: sides[1] }
            }
            _ => Instruction::If { left: code.value(condition), relation: Relation::NotEqual, right: code.temporary() },
        };
        self.guard(test);
    }

    /// Goes to the next line, unless the test skips that jump.
    pub(super) fn guard(&mut self, test: Instruction) {
        self.code.instruction(test);
        let line_end = *self.line_end.get_or_insert_with(|| self.code.label());
        self.code.jump(line_end);
    }

    pub(super) fn transfer(&mut self, transfer: Transfer, line: &Expr) {
        let constant = if let ExprKind::Constant(text) = &line.kind { text.parse().ok() } else { None };
        match (transfer, constant) {
            (Transfer::Goto, Some(number)) => {
                self.code.statement(&syntax::Statement::Goto(LineRef { number, span: line.span }))
            }
            _ => {
                let line = self.code.value(line);
                self.code.instruction(Instruction::Transfer(transfer, line));
            }
        }
    }

    /// Only the chosen line is evaluated, as it may call a function.
    pub(super) fn on(&mut self, index: &Expr, transfer: Transfer, lines: &[Expr]) {
        let (index, done) = (self.code.value(index), self.code.label());
        for (line, choice) in lines.iter().zip(self.code.select(index, lines.len())) {
            self.code.jump(done);
            self.code.place(choice);
            self.transfer(transfer, line);
        }
        self.code.place(done);
    }

    /// An argument is evaluated when the machine code asks for it, and not before.
    pub(super) fn call_code(&mut self, address: &Expr, arguments: &[Expr]) {
        let code = &mut *self.code;
        let (address, run, done) = (code.value(address), code.label(), code.label());
        let entries: Vec<_> = arguments.iter().map(|_| code.label()).collect();
        code.operation(Operation::Native(Native::Enter(address)));
        code.place(run);
        code.operation(Operation::Native(Native::Run { arguments: arguments.len() as u32 }));
        [&done].into_iter().chain(&entries).for_each(|&label| code.jump(label));
        for (argument, entry) in arguments.iter().zip(entries) {
            code.place(entry);
            let argument = operand(code, argument);
            code.operation(Operation::Native(Native::Supply(argument)));
            code.jump(run);
        }
        code.place(done);
    }

    pub(super) fn open_loop(&mut self, variable: Symbol, initial: &Expr, limit: &Expr, step: Option<&Expr>) {
        let code = &mut *self.code;
        let (initial, limit) = (code.value(initial), code.value(limit));
        let step = match step {
            Some(step) => code.value(step),
            None => code.register_holding(1.0),
        };
        code.instruction(Instruction::For { variable, initial, limit, step });
        let exit = code.label();
        code.jump(exit);
        self.loop_exits.entry(variable).or_default().push(exit);
    }

    pub(super) fn close_loop(&mut self, variable: Symbol) {
        self.code.instruction(Instruction::Next(variable));
        self.loop_exits.remove(&variable).into_iter().flatten().for_each(|exit| self.code.place(exit));
    }
}
