//! Conditions, as jumps.

use super::Lowerer;
use super::expression::{has_call, push_text};
use crate::run::Instruction;
use crate::tree::{Condition, Type};
use basic_engine::lower::Label;

impl Lowerer<'_> {
    /// Returns the label to which the run goes if the condition is false.
    pub(super) fn unless(&mut self, condition: &Condition) -> Label {
        let label = self.code.label();
        self.branch(condition, false, label);
        label
    }

    /// Jumps if the condition's value is `when`, evaluating no more of it than is needed (8.1.4).
    pub(super) fn branch(&mut self, condition: &Condition, when: bool, label: Label) {
        match condition {
            Condition::Not(inner) => self.branch(inner, !when, label),
            Condition::Any(terms) | Condition::All(terms) => {
                let (deciding, undecided) = (matches!(condition, Condition::Any(_)), self.code.label());
                for (position, term) in terms.iter().enumerate() {
                    let leads_on = deciding != when && position + 1 < terms.len();
                    if leads_on { self.branch(term, deciding, undecided) } else { self.branch(term, when, label) }
                }
                self.code.place(undecided);
            }
            Condition::Compare(left, relation, right) => {
                let (code, relation) = (&mut self.code, if when { *relation } else { relation.opposite() });
                if Type::of(left) == Type::Text {
                    [left, right].into_iter().for_each(|side| push_text(code, side));
                    code.instruction(Instruction::CompareTexts(relation));
                    return code.jump(label);
                }
                let (left, right) =
                    (if has_call(right) { code.snapshot(left) } else { code.value(left) }, code.value(right));
                code.jump_when(left, relation, right, label);
            }
        }
    }
}
