//! Lowers the common statements.

use super::Lowering;
use crate::code::{Address, Effect, Op, Slot};
use crate::syntax::{Condition, For, LineRef, PrintItem, Statement, Target};
use crate::{Exception, Semantics};

/// The target of a jump until it is known.
pub(super) const UNAIMED: Address = Address::MAX;

impl<S: Semantics> Lowering<S> {
    /// Adds a statement to the current line.
    pub fn statement(&mut self, statement: &Statement<S::Function>) {
        match statement {
            Statement::Let(variable, value) => match self.declared_element(variable) {
                Some(element) => {
                    let from = self.value(value);
                    self.store(element, from);
                }
                None => {
                    let to = self.variable(&variable.name.text);
                    self.compute(value, to);
                }
            },
            Statement::LetString(name, value) => {
                let effect = Effect::AssignString { to: self.string_variable(&name.text), from: self.string(value) };
                self.effect(effect);
            }
            Statement::Print(items) => items.iter().for_each(|item| self.print(item)),
            Statement::Input(targets) => {
                let slots: Vec<Slot> = targets.iter().map(|target| self.slot_for(target)).collect();
                self.effect(Effect::Input(slots.clone()));
                targets.iter().zip(slots).for_each(|(target, slot)| self.assign(target, slot));
            }
            Statement::Read(targets) => targets.iter().for_each(|target| {
                let slot = self.slot_for(target);
                self.effect(Effect::Read(slot));
                self.assign(target, slot);
            }),
            Statement::Data(data) => self.program.data.extend_from_slice(data),
            Statement::Restore => self.restore(0),
            Statement::Goto(line) => self.transfer(Op::Jump(UNAIMED), line),
            Statement::Gosub(line) => self.transfer(Op::Gosub(UNAIMED), line),
            Statement::Return => {
                self.emit(Op::Return);
            }
            Statement::If(condition, line) => {
                let jump = self.jump_if(condition);
                self.transfer(jump, line);
            }
            Statement::OnGoto(index, lines) => {
                let index = self.value(index);
                self.emit(Op::Select { index, choices: lines.len() as u32 });
                lines.iter().for_each(|line| self.transfer(Op::Jump(UNAIMED), line));
                self.fail(Exception::OnIndexOutOfRange);
            }
            Statement::For(head) => self.open_loop(head),
            Statement::Next(_) => self.close_loop(),
            Statement::Def(definition) => self.define(definition),
            Statement::Stop => self.effect(Effect::Stop),
        }
    }

    fn transfer(&mut self, jump: Op<S::Builtin>, line: &LineRef) {
        let start = self.line(line.number);
        self.emit_to(jump, start);
    }

    fn jump_if(&mut self, condition: &Condition<S::Function>) -> Op<S::Builtin> {
        match condition {
            Condition::Numbers(left, relation, right) => {
                Op::JumpIf { relation: *relation, left: self.value(left), right: self.value(right), target: UNAIMED }
            }
            Condition::Strings(left, relation, right) => {
                let effect = Effect::CompareStrings(self.string(left), *relation, self.string(right));
                self.effect(effect);
                Op::Jump(UNAIMED)
            }
        }
    }

    fn print(&mut self, item: &PrintItem<S::Function>) {
        let effect = match item {
            PrintItem::Number(value) => Effect::PrintNumber(self.value(value)),
            PrintItem::String(value) => Effect::PrintString(self.string(value)),
            PrintItem::Tab(column) => Effect::Tab(self.value(column)),
            PrintItem::NextZone => Effect::NextZone,
            PrintItem::EndLine => Effect::EndLine,
        };
        self.effect(effect);
    }

    /// Where a datum waits until the variables before its own have been assigned.
    fn slot_for(&mut self, target: &Target<S::Function>) -> Slot {
        match target {
            Target::Number(_) => Slot::Number(self.temporary()),
            Target::String(name) => Slot::String(self.string_variable(&name.text)),
        }
    }

    fn assign(&mut self, target: &Target<S::Function>, slot: Slot) {
        let (Target::Number(variable), Slot::Number(from)) = (target, slot) else { return };
        match self.declared_element(variable) {
            Some(element) => self.store(element, from),
            None => {
                let to = self.variable(&variable.name.text);
                self.emit(Op::Move { to, from });
            }
        }
    }

    /// The limit and the step are evaluated before the variable is assigned.
    fn open_loop(&mut self, head: &For<S::Function>) {
        let limit = self.temporary();
        let step = self.register_holding(self.program.semantics.integer(1));
        self.compute(&head.limit, limit);
        if let Some(increment) = &head.step {
            self.compute(increment, step);
        }
        let variable = self.variable(&head.variable.text);
        self.compute(&head.initial, variable);
        let test = self.emit(Op::TestLoop { variable, limit, exit: UNAIMED });
        self.open_loops.push((test, head.step.is_none()));
    }

    fn close_loop(&mut self) {
        let Some((test, is_by_one)) = self.open_loops.pop() else { return };
        if let Op::TestLoop { variable, limit, .. } = self.program.ops[test as usize] {
            self.emit(Op::NextLoop { variable, limit, body: test + 1, is_by_one });
            self.aim(test, self.next_address());
        }
    }
}
