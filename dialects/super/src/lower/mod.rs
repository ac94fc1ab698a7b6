//! Turns statements into the engine's code and the dialect's own instructions.

mod control;
pub mod expression;
mod transfer;

use crate::fault::Fault;
use crate::run::{Instruction, Operation, SuperSemantics};
use crate::statement::{Action, Assignment, Clause, Declared, Dimension, MatValue, Variable, array_name, letter_index};
use crate::value::Kind;
use basic_engine::code::{Address, Register};
use basic_engine::lower::{Label, Lowering};
use basic_engine::syntax::{Arithmetic, Definition, ExprKind, Statement};
use basic_engine::{LineNumber, Options};
use std::collections::HashSet;

pub type Code = Lowering<SuperSemantics>;

struct Lowerer<'a> {
    code: &'a mut Code,
    /// Where the line being lowered starts; none for a direct statement.
    line_start: Option<Address>,
    /// For each FOR statement so far whose NEXT has not come, where it goes if it makes no pass.
    unmatched: Vec<(Register, Label)>,
    /// The names that any statement declares; None if more may come, or if one is complex.
    declared: Option<HashSet<&'a str>>,
}

/// False at a declaration of complex numbers.
fn gather_declared<'a>(clause: &'a Clause, names: &mut HashSet<&'a str>) -> bool {
    match &clause.action {
        Action::Declare(kind, declared) => {
            names.extend(declared.iter().filter(|one| one.dimensions.is_empty()).map(|one| one.name.text.as_str()));
            *kind != Kind::Complex
        }
        Action::If { then, otherwise, .. } => otherwise.iter().chain([then]).all(|inner| gather_declared(inner, names)),
        _ => true,
    }
}

pub fn start(options: &Options) -> Code {
    Lowering::new(SuperSemantics::new(&options.profile), options.limits)
}

/// Adds a whole program in place of any before it, and returns where it starts. `is_whole` if no direct statement will follow.
pub fn program<'a>(
    code: &mut Code,
    lines: impl Iterator<Item = (LineNumber, &'a Clause)> + Clone,
    is_whole: bool,
) -> Address {
    let mut names = HashSet::new();
    let declared = (is_whole && lines.clone().all(|(_, clause)| gather_declared(clause, &mut names))).then_some(names);
    code.forget_lines();
    let start = code.next_address();
    let mut lowerer = Lowerer { code, line_start: None, unmatched: Vec::new(), declared };
    for (number, clause) in lines {
        lowerer.code.start_line(number);
        lowerer.line_start = Some(lowerer.code.next_address());
        lowerer.clause(clause);
    }
    lowerer.code.statement(&Statement::Stop);
    for (_, label) in lowerer.unmatched {
        code.fail_to(label, Fault::ForWithoutNext.into());
    }
    start
}

/// Adds a direct statement, and returns where it starts.
pub fn direct(code: &mut Code, clause: &Clause) -> Address {
    let start = code.start_direct();
    Lowerer { code, line_start: None, unmatched: Vec::new(), declared: None }.clause(clause);
    start
}

impl Lowerer<'_> {
    /// One reply, or one picture, serves every pass that the modifiers make.
    fn clause(&mut self, Clause { action, modifiers }: &Clause) {
        let has_picture = matches!(action, Action::Print(to, _) | Action::MatPrint(to, _) if to.picture.is_some());
        if has_picture || matches!(action, Action::Read(..) | Action::MatRead(..)) {
            self.code.operation(Operation::Begin { restart: self.line_start });
        }
        self.modified(action, modifiers);
        if has_picture {
            self.code.operation(Operation::EndPicture);
        }
    }

    fn action(&mut self, action: &Action) {
        match action {
            Action::Common(statement) => {
                // The manual's note on running a program: a direct GO TO starts the data again.
                if self.line_start.is_none() && matches!(statement, Statement::Goto(_)) {
                    self.code.restore(0);
                }
                self.code.statement(statement);
            }
            Action::Let(assignments) => assignments.iter().for_each(|assignment| self.assignment(assignment)),
            Action::Print(destination, items) => self.print(destination, items),
            Action::Read(origin, targets) => self.read(origin, targets),
            Action::If { condition, then, otherwise } => self.conditional(condition, then, otherwise.as_deref()),
            Action::On { index, lines, returns } => self.computed_jump(index, lines, *returns),
            Action::For(head) => self.open_loop(head),
            Action::Next(names) => names.iter().for_each(|name| self.next(name)),
            Action::Def(definition) => self.define(definition),
            Action::Declare(kind, names) => names.iter().for_each(|declared| self.declare(*kind, declared)),
            Action::Base(base) => {
                let base = self.code.value(base);
                self.code.instruction(Instruction::Base(base));
            }
            Action::SupplyZeros(supplied) => self.code.instruction(Instruction::SupplyZeros(*supplied)),
            Action::Open { name, mode, number } => {
                let (name, number) = (self.code.value(name), self.code.value(number));
                self.code.operation(Operation::Open { name, mode: *mode, number });
            }
            Action::Close(numbers) => numbers.iter().for_each(|number| {
                let number = self.code.value(number);
                self.code.operation(Operation::Close(number));
            }),
            Action::MatRead(origin, arrays) => self.read_matrices(origin, arrays),
            Action::MatPrint(destination, arrays) => {
                self.select(destination);
                arrays.iter().for_each(|&(array, spacing)| self.code.operation(Operation::PrintMatrix(array, spacing)));
            }
            Action::MatLet(target, value) => self.matrix_assignment(target, value),
            Action::Pause => self.code.operation(Operation::Pause),
            Action::Quit => self.code.operation(Operation::Quit),
            Action::Remark => {}
        }
    }

    fn assignment(&mut self, Assignment { targets, value }: &Assignment) {
        if let [Variable { name, subscripts }] = &targets[..]
            && let (ExprKind::Binary(operation, left, right), []) = (&value.kind, &subscripts[..])
        {
            let to = self.code.variable(&name.text);
            let is_same = matches!(&left.kind, ExprKind::Variable(one) if one.name.text == name.text && one.subscripts.is_empty());
            if is_same && *operation == Arithmetic::Add && !matches!(right.kind, ExprKind::Constant(_)) {
                let by = self.code.operand(right);
                return self.code.instruction(Instruction::Increase(to, by));
            }
            // What an operator gives needs no conversion, for a variable that has no declaration.
            if self.declared.as_ref().is_some_and(|all| !all.contains(name.text.as_str()))
                && expression::is_plain(value)
            {
                return self.code.compute(value, to);
            }
        }
        let from = if targets.len() == 1 { self.code.value(value) } else { self.code.snapshot(value) };
        targets.iter().for_each(|target| self.assign(target, from));
    }

    fn assign(&mut self, variable: &Variable, from: Register) {
        if variable.subscripts.is_empty() {
            let to = self.code.variable(&variable.name.text);
            return self.code.instruction(Instruction::Assign { to, from });
        }
        let element = expression::element(self.code, variable);
        self.code.store(element, from);
    }

    fn define(&mut self, Definition { name, parameters, body }: &Definition<crate::functions::Function>) {
        let parameters = parameters.iter().map(|parameter| self.code.variable(&parameter.text)).collect();
        let after = self.code.label();
        self.code.instruction(Instruction::Define { function: letter_index(&name.text), parameters });
        self.code.jump(after);
        let result = self.code.value(body);
        self.code.instruction(Instruction::Return(result));
        self.code.place(after);
    }

    fn declare(&mut self, kind: Kind, declared: &Declared) {
        if declared.dimensions.is_empty() {
            let variable = self.code.variable(&declared.name.text);
            self.code.instruction(Instruction::Declare(variable, kind));
        }
        self.dimension(Some(kind), declared);
    }

    /// Does nothing for a bare name. Without a `kind`, the array keeps the one that it has.
    fn dimension(&mut self, kind: Option<Kind>, Declared { name, dimensions, longest }: &Declared) {
        if dimensions.is_empty() {
            return;
        }
        let bounds = |Dimension { lower, upper }: &Dimension<_>| Dimension {
            lower: lower.as_ref().map(|lower| self.code.value(lower)),
            upper: self.code.value(upper),
        };
        let dimensions = dimensions.iter().map(bounds).collect();
        let longest = longest.as_ref().map(|longest| self.code.value(longest));
        self.code.instruction(Instruction::Dimension { array: array_name(name), dimensions, kind, longest });
    }

    fn matrix_assignment(&mut self, target: &Declared, value: &MatValue<crate::statement::Expr>) {
        self.dimension(None, target);
        let value = match *value {
            MatValue::Scaled(ref factor, array) => MatValue::Scaled(self.code.value(factor), array),
            MatValue::Copy(array) => MatValue::Copy(array),
            MatValue::Binary(left, operation, right) => MatValue::Binary(left, operation, right),
            MatValue::Transposed(array) => MatValue::Transposed(array),
            MatValue::Inverse(array) => MatValue::Inverse(array),
            MatValue::Pattern(pattern) => MatValue::Pattern(pattern),
        };
        self.code.operation(Operation::Matrix(array_name(&target.name), value));
    }
}
