//! Transfers and blocks.

use super::Lowerer;
use super::expression::{destination, kept, push_text};
use crate::exceptions::Code;
use crate::number::Number;
use crate::run::{Instruction, Operation, ParallelOperation, Protection};
use crate::tree::{Condition, Departure, Expr, Function, Parallel, Statement, Type, Variable};
use basic_engine::LineNumber;
use basic_engine::code::Register;
use basic_engine::lower::Label;
use basic_engine::syntax::{self, ExprKind};

/// A block that awaits its last line.
pub struct Open<'a> {
    kind: Kind<'a>,
    /// After that line.
    end: Label,
}

enum Kind<'a> {
    Do {
        top: Label,
    },
    /// The engine's loop, on a register.
    For(&'a Variable),
    /// A loop on a parameter or a fixed-point variable, or one that is traced.
    ForReferred {
        variable: &'a Variable,
        step: Register,
        test: Label,
    },
    /// Where the next test is, until an alternative has none.
    If {
        otherwise: Option<Label>,
    },
    /// A string subject is on the stack until an alternative is chosen.
    Select {
        subject: Option<Register>,
        otherwise: Option<Label>,
        no_case: Label,
        has_arm: bool,
    },
    Protected(usize),
    Handler,
    /// With its first line, and where its last frees the names.
    Seize(LineNumber, Label),
}

impl<'a> Lowerer<'a> {
    fn push(&mut self, kind: Kind<'a>) -> Label {
        let end = self.code.label();
        self.open.push(Open { kind, end });
        *self.structure_end.insert(end)
    }

    /// The innermost protection block, unless a handler lies between.
    pub(super) fn protection(&self) -> Option<usize> {
        self.open.iter().rev().find_map(|open| match open.kind {
            Kind::Protected(block) => Some(Some(block)),
            Kind::Handler => Some(None),
            _ => None,
        })?
    }

    /// An alternative ends before the line that starts the next, so that RETRY can go to that line.
    pub(super) fn before_line(&mut self, statement: &Statement) {
        let starts_alternative = match statement {
            Statement::Parallel(parallel) => matches!(**parallel, Parallel::Case(..)),
            other => matches!(other, Statement::Else(_) | Statement::Case(_)),
        };
        let Some(Open { kind, end }) = self.open.last_mut().filter(|_| starts_alternative) else { return };
        let (otherwise, has_arm) = match kind {
            Kind::If { otherwise } => (otherwise, true),
            Kind::Select { otherwise, has_arm, .. } => (otherwise, std::mem::replace(has_arm, true)),
            _ => return,
        };
        if has_arm {
            self.code.jump(*end);
        }
        otherwise.take().into_iter().for_each(|label| self.code.place(label));
        self.structure_end = Some(*end);
    }

    pub(super) fn control(&mut self, statement: &'a Statement) {
        match statement {
            Statement::Goto(line) => self.code.statement(&syntax::Statement::Goto(*line)),
            Statement::Gosub(line) => self.code.statement(&syntax::Statement::Gosub(*line)),
            Statement::Return => self.code.statement(&syntax::Statement::Return),
            Statement::On { index, choices, otherwise } => self.on(index, choices, otherwise.as_deref()),
            Statement::If { condition, then, otherwise } => self.one_line_if(condition, then, otherwise.as_deref()),
            Statement::IfThen(condition) => {
                let otherwise = Some(self.unless(condition));
                self.push(Kind::If { otherwise });
            }
            Statement::Else(condition) => {
                let next = condition.as_ref().map(|condition| self.unless(condition));
                if let Some(Open { kind: Kind::If { otherwise }, .. }) = self.open.last_mut() {
                    *otherwise = next;
                }
            }
            Statement::Select(subject) => self.select(subject),
            Statement::Case(intervals) => {
                let Some(Open { kind: Kind::Select { subject, otherwise, .. }, end }) = self.open.last_mut() else {
                    return;
                };
                self.code.instruction(Instruction::Case(*subject, intervals.clone().map(Vec::into_boxed_slice)));
                *otherwise = intervals.as_ref().map(|_| self.code.label());
                self.code.jump(otherwise.unwrap_or(*end));
            }
            Statement::Do(condition) => {
                let top = self.line_start.unwrap_or_else(|| self.label_here());
                let end = self.push(Kind::Do { top });
                condition.iter().for_each(|condition| self.branch(condition, false, end));
            }
            Statement::For { variable, initial, limit, step } => {
                self.open_loop(variable, initial, limit, step.as_ref())
            }
            Statement::ExitDo | Statement::ExitFor => self.exit_loop(matches!(statement, Statement::ExitDo)),
            Statement::ExitSeize => {
                self.exit_block(|open| if let Kind::Seize(_, release) = open.kind { Some(release) } else { None })
            }
            Statement::When(name) => {
                let outer = self.protection();
                let handler =
                    name.as_deref().map(|name| self.detached_handler(name)).unwrap_or_else(|| self.code.label());
                let end = self.push(Kind::Protected(self.protections.len()));
                self.protections.push([handler, end]);
                self.layout.protections.push(Protection { handler: 0, end: 0, outer });
            }
            Statement::Use => {
                let Some(Open { kind, end }) = self.open.last_mut() else { return };
                let Kind::Protected(block) = std::mem::replace(kind, Kind::Handler) else { return };
                self.code.jump(*end);
                self.code.place(self.protections[block][0]);
            }
            Statement::Handler(name) => {
                let (end, handler) = (self.push(Kind::Handler), self.detached_handler(name));
                self.code.jump(end);
                self.code.place(handler);
            }
            _ => self.close_block(statement),
        }
    }

    fn detached_handler(&mut self, name: &'a str) -> Label {
        *self.detached.entry(name).or_insert_with(|| self.code.label())
    }

    fn close_block(&mut self, last: &Statement) {
        let Some(Open { kind, end }) = self.open.pop() else { return };
        match (kind, last) {
            (Kind::Do { top }, Statement::Loop(Some(condition))) => self.branch(condition, true, top),
            (Kind::Do { top }, _) => self.code.jump(top),
            (Kind::For(variable), _) => {
                let name = syntax::Name { text: String::new(), span: variable.place.span };
                self.code.statement(&syntax::Statement::Next(name));
            }
            (Kind::ForReferred { variable, step, test }, _) => {
                let destination = destination(&mut self.code, &variable.place, false);
                self.code.instruction(Instruction::Advance { destination, step, storage: variable.storage });
                self.trace(variable, destination);
                self.code.jump(test);
            }
            (Kind::If { otherwise }, _) => otherwise.into_iter().for_each(|label| self.code.place(label)),
            (Kind::Select { otherwise: Some(otherwise), no_case, .. }, _) => {
                self.code.jump(end);
                self.code.place(otherwise);
                self.code.jump(no_case);
            }
            (Kind::Seize(line, release), _) => {
                self.code.place(release);
                self.parallel_operation(ParallelOperation::Release(line));
            }
            (Kind::Handler, _) => self.code.operation(Operation::Leave(Departure::End)),
            (Kind::Select { .. } | Kind::Protected(_), _) => {}
        }
        self.code.place(end);
    }

    pub(super) fn open_seize(&mut self) {
        let (line, release) = (self.layout.statements.last().map_or(0, |statement| statement.line), self.code.label());
        self.push(Kind::Seize(line, release));
    }

    fn exit_loop(&mut self, is_do: bool) {
        self.exit_block(|open| match open.kind {
            Kind::Do { .. } => is_do.then_some(open.end),
            Kind::For(_) | Kind::ForReferred { .. } => (!is_do).then_some(open.end),
            _ => None,
        });
    }

    /// Leaves the innermost block that has a `way_out`.
    fn exit_block(&mut self, way_out: impl Fn(&Open<'_>) -> Option<Label>) {
        let found = self.open.iter().enumerate().rev().find_map(|(index, open)| Some((index, way_out(open)?)));
        let Some((index, label)) = found else { return };
        if self.open[index..].iter().any(|open| matches!(open.kind, Kind::Handler)) {
            self.code.operation(Operation::Leave(Departure::Abandon));
        }
        self.code.jump(label);
    }

    fn open_loop(&mut self, variable: &'a Variable, initial: &Expr, limit: &Expr, step: Option<&Expr>) {
        // A fixed-point variable's size does not bound its limit or its step.
        let own = |value: &Expr| {
            if variable.storage.size().is_some() { value.clone() } else { kept(value, variable.storage) }
        };
        let (initial, limit) = (own(initial), own(limit));
        let one = Expr { kind: ExprKind::Own(Function::Constant(Number::whole(1)), Vec::new()), span: limit.span };
        let step = step.map(own);
        match &variable.place.kind {
            ExprKind::Variable(simple) if variable.storage.size().is_none() && !self.is_traced() => {
                let head = syntax::For { variable: simple.name.clone(), initial, limit, step };
                self.code.statement(&syntax::Statement::For(Box::new(head)));
                self.push(Kind::For(variable));
            }
            _ => {
                let [limit, step, from] =
                    [&limit, &step.unwrap_or(one), &initial].map(|value| self.code.snapshot(value));
                let destination = destination(&mut self.code, &variable.place, false);
                self.code.instruction(Instruction::Assign { from, destination, storage: variable.storage });
                self.trace(variable, destination);
                let test = self.label_here();
                let (value, end) =
                    (self.code.value(&variable.place), self.push(Kind::ForReferred { variable, step, test }));
                self.code.instruction(Instruction::TestLoop { value, limit, step });
                self.code.jump(end);
            }
        }
    }

    /// The exception of a SELECT that chooses nothing belongs to its first line.
    pub(super) fn select(&mut self, subject: &Expr) {
        let number = (Type::of(subject) == Type::Number).then(|| self.code.snapshot(subject));
        if number.is_none() {
            push_text(&mut self.code, subject);
        }
        let first = self.code.label();
        self.code.jump(first);
        let no_case = self.label_here();
        self.code.fail(Code::NoCase);
        self.push(Kind::Select { subject: number, otherwise: Some(first), no_case, has_arm: false });
    }

    fn on(&mut self, index: &Expr, choices: &'a [Statement], otherwise: Option<&'a Statement>) {
        let (index, done) = (self.code.value(index), self.code.label());
        let labels = self.code.select(index, choices.len());
        match otherwise {
            Some(statement) => self.statement(statement),
            None => self.code.fail(Code::OnIndex),
        }
        for (choice, label) in choices.iter().zip(labels) {
            self.code.jump(done);
            self.code.place(label);
            self.statement(choice);
        }
        self.code.place(done);
    }

    fn one_line_if(&mut self, condition: &Condition, then: &'a Statement, otherwise: Option<&'a Statement>) {
        if let (Statement::Goto(line), None) = (then, otherwise) {
            let line = self.code.line(line.number);
            return self.branch(condition, true, line);
        }
        let mut skip = self.unless(condition);
        self.statement(then);
        if let Some(statement) = otherwise {
            let done = self.code.label();
            self.code.jump(done);
            self.code.place(std::mem::replace(&mut skip, done));
            self.statement(statement);
        }
        self.code.place(skip);
    }
}
