//! Jumps within a statement, from which a dialect builds its own control structures.

use super::Lowering;
use super::statement::UNAIMED;
use crate::code::{Address, Op, Register};
use crate::syntax::Relation;
use crate::{Exception, Semantics};

/// A place in the code, which may be used before it is placed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Label(usize);

#[derive(Default)]
pub(super) struct Labels {
    places: Vec<Address>,
    uses: Vec<(Address, Label)>,
}

impl Labels {
    pub fn add(&mut self) -> Label {
        self.places.push(UNAIMED);
        Label(self.places.len() - 1)
    }
}

impl<S: Semantics> Lowering<S> {
    /// A new label. It must be placed before the program is sealed.
    pub fn label(&mut self) -> Label {
        self.labels.add()
    }

    /// Puts a label at the next instruction.
    pub fn place(&mut self, label: Label) {
        self.labels.places[label.0] = self.next_address();
    }

    /// Where a label has been placed.
    pub fn address_of(&self, label: Label) -> Address {
        self.labels.places[label.0]
    }

    /// Makes the jumps to a label that has no place raise an exception, each in its own line.
    pub fn fail_to(&mut self, label: Label, exception: Exception) {
        let jumps: Vec<_> = self.labels.uses.extract_if(.., |(_, target)| *target == label).collect();
        jumps.into_iter().for_each(|(jump, _)| self.fail_at(jump, exception));
    }

    /// Adds a jump, which is one instruction.
    pub fn jump(&mut self, label: Label) {
        self.emit_to(Op::Jump(UNAIMED), label);
    }

    /// Adds a jump that is taken if the relation holds.
    pub fn jump_when(&mut self, left: Register, relation: Relation, right: Register, label: Label) {
        self.emit_to(Op::JumpIf { relation, left, right, target: UNAIMED }, label);
    }

    /// Adds a jump to the label that `index` chooses, counting from 1, among so many new ones. With any other index the run goes on.
    pub fn select(&mut self, index: Register, choices: usize) -> Vec<Label> {
        self.emit(Op::Select { index, choices: choices as u32 });
        let labels: Vec<Label> = (0..choices).map(|_| self.label()).collect();
        labels.iter().for_each(|&label| self.jump(label));
        labels
    }

    /// Adds a copy of one register to another.
    pub fn copy(&mut self, to: Register, from: Register) {
        self.emit(Op::Move { to, from });
    }

    pub(super) fn emit_to(&mut self, jump: Op<S::Builtin>, label: Label) {
        let address = self.emit(jump);
        self.labels.uses.push((address, label));
    }

    pub(super) fn resolve_labels(&mut self) {
        for (address, label) in std::mem::take(&mut self.labels.uses) {
            match self.address_of(label) {
                UNAIMED => self.fail_at(address, Exception::MissingLine),
                destination => self.aim(address, destination),
            }
        }
    }
}
