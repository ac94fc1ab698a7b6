//! Branches, loops and modifiers.

use super::Lowerer;
use crate::functions::{Function, Pure};
use crate::run::{Instruction, Range};
use crate::statement::{Action, Clause, Expr, Loop, Modifier, Run, RunEnd, Test};
use crate::value::Value;
use basic_engine::Exception;
use basic_engine::code::Register;
use basic_engine::lower::Label;
use basic_engine::syntax::{ExprKind, LineRef, Name, Relation, Statement};

impl Lowerer<'_> {
    pub(super) fn modified(&mut self, action: &Action, modifiers: &[Modifier]) {
        let Some((outermost, inner)) = modifiers.split_last() else { return self.action(action) };
        let (again, done) = (self.code.label(), self.code.label());
        match outermost {
            Modifier::If(Test { condition, wanted }) | Modifier::While(Test { condition, wanted }) => {
                self.code.place(again);
                self.jump_unless(condition, *wanted, done);
            }
            Modifier::For(head) => {
                let body = self.code.label();
                self.passes(head, again, body, false);
                self.code.jump(done);
                self.code.place(body);
            }
        }
        self.modified(action, inner);
        if !matches!(outermost, Modifier::If(_)) {
            self.code.jump(again);
        }
        self.code.place(done);
    }

    pub(super) fn conditional(&mut self, condition: &Expr, then: &Clause, otherwise: Option<&Clause>) {
        if let (Action::Common(Statement::Goto(line)), [], None, Some(_)) =
            (&then.action, &then.modifiers[..], otherwise, self.line_start)
        {
            let line = self.code.line(line.number);
            return self.jump_unless(condition, false, line);
        }
        let (untrue, done) = (self.code.label(), self.code.label());
        self.jump_unless(condition, true, untrue);
        self.clause(then);
        if otherwise.is_some() {
            self.code.jump(done);
        }
        self.code.place(untrue);
        otherwise.into_iter().for_each(|clause| self.clause(clause));
        self.code.place(done);
    }

    pub(super) fn computed_jump(&mut self, index: &Expr, lines: &[LineRef], returns: bool) {
        if !returns {
            return self.code.statement(&Statement::OnGoto(index.clone(), lines.to_vec()));
        }
        let (index, done) = (self.code.value(index), self.code.label());
        let choices = self.code.select(index, lines.len());
        self.code.fail(Exception::OnIndexOutOfRange);
        for (&line, choice) in lines.iter().zip(choices) {
            self.code.place(choice);
            self.code.statement(&Statement::Gosub(line));
            self.code.jump(done);
        }
        self.code.place(done);
    }

    /// Only the run shows which NEXT comes back to a FOR. A loop that makes no pass goes on after the next in the text.
    pub(super) fn open_loop(&mut self, head: &Loop) {
        let variable = self.code.variable(&head.variable.text);
        let (again, body, no_pass) = (self.code.label(), self.code.label(), self.code.label());
        self.code.instruction(Instruction::OpenLoop(variable));
        self.code.jump(again);
        self.passes(head, again, body, true);
        self.code.instruction(Instruction::CloseLoop);
        self.code.jump(no_pass);
        self.code.place(body);
        self.unmatched.push((variable, no_pass));
    }

    pub(super) fn next(&mut self, name: &Name) {
        let variable = self.code.variable(&name.text);
        self.code.instruction(Instruction::Next(variable));
        for (_, no_pass) in self.unmatched.extract_if(.., |(open, _)| *open == variable) {
            self.code.place(no_pass);
        }
    }

    /// Code that goes to `body` with each value of the variable, and falls through after the last. The body comes back to `again`.
    fn passes(&mut self, Loop { variable, runs }: &Loop, again: Label, body: Label, has_next: bool) {
        let variable = self.code.variable(&variable.text);
        if let [only] = &runs[..] {
            return self.run(variable, only, again, body, has_next);
        }
        let (current, start) = (self.code.temporary(), self.code.label());
        self.code.jump(start);
        self.code.place(again);
        let resumptions = self.code.select(current, runs.len());
        self.code.place(start);
        for (index, (run, again)) in runs.iter().zip(resumptions).enumerate() {
            let place = self.code.register_holding(Value::Real(index as f64 + 1.0));
            self.code.copy(current, place);
            self.run(variable, run, again, body, false);
        }
    }

    fn run(
        &mut self,
        variable: Register,
        Run { first, step, end }: &Run,
        again: Label,
        body: Label,
        is_whole_loop: bool,
    ) {
        let first = self.code.snapshot(first);
        let limit = if let RunEnd::To(limit) = end { Some(self.code.snapshot(limit)) } else { None };
        let step = match step {
            Some(step) => self.code.snapshot(step),
            None => self.code.register_holding(Value::Real(1.0)),
        };
        let (range, done) =
            (Range { variable, limit, step, is_whole_loop: is_whole_loop && limit.is_some() }, self.code.label());
        let entry = if matches!(end, RunEnd::While(_)) { self.code.label() } else { body };
        self.code.instruction(Instruction::Start(range, first));
        self.code.jump(entry);
        self.code.jump(done);
        self.code.place(again);
        if !matches!(end, RunEnd::Once) {
            self.code.instruction(Instruction::Advance(range));
        }
        match end {
            RunEnd::Once => {}
            RunEnd::To(_) => self.code.jump(body),
            RunEnd::While(Test { condition, wanted }) => {
                self.code.place(entry);
                self.jump_unless(condition, !wanted, body);
            }
        }
        self.code.place(done);
    }

    /// Jumps unless the condition has the truth that is `wanted`.
    fn jump_unless(&mut self, condition: &Expr, wanted: bool, label: Label) {
        let (left, relation, right) = match &condition.kind {
            ExprKind::Own(Function::Pure(Pure::Compare(relation)), operands) => {
                (self.code.operand(&operands[0]), *relation, self.code.operand(&operands[1]))
            }
            _ => (self.code.value(condition), Relation::NotEqual, self.code.temporary()),
        };
        self.code.jump_when(left, if wanted { relation.opposite() } else { relation }, right, label);
    }
}
