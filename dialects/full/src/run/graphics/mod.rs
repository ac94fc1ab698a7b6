//! Carries out the statements of section 13.

mod attributes;
mod locator;
mod output;
mod transforms;

use super::{FullSemantics, Machine, Operand, Target};
use crate::graphics::Action;
use crate::number::{Number, Storage};
use crate::tree::{Slot, Value};
use basic_engine::Text;
use basic_engine::machine::Step;
use basic_engine::plot::{Point, Primitive};
pub use transforms::Transform;

pub struct GraphicOperation {
    pub action: Action,
    pub operands: Box<[Operand]>,
    pub targets: Box<[Target]>,
    /// That of each array that is assigned to.
    pub storages: Box<[Storage]>,
}

/// The operands of a statement, evaluated.
#[derive(Default)]
struct Given {
    values: Vec<Value>,
    numbers: Vec<Number>,
    texts: Vec<Text>,
    arrays: Vec<Slot>,
}

impl Given {
    /// The numbers from `first` on, in pairs.
    fn points(&self, first: usize) -> Vec<Point> {
        self.numbers[first..].chunks_exact(2).map(|pair| Point { x: pair[0].to_f64(), y: pair[1].to_f64() }).collect()
    }
}

impl GraphicOperation {
    pub(super) fn carry_out(&self, semantics: &FullSemantics, machine: &mut Machine<'_>) -> Step {
        let given = self.given(machine);
        let mut results = Vec::new();
        match self.action {
            Action::Set(attribute) => attributes::set(machine, attribute, &given)?,
            Action::Ask { about, has_status } => {
                let status;
                (results, status) = attributes::ask(machine, about, &given);
                results.truncate(self.targets.len() - usize::from(has_status));
                results.push(Value::Number(Number::whole(status)));
            }
            Action::Clear => clear(machine)?,
            Action::Figure { kind, verb, keeps_beam } => {
                output::figure(machine, kind, verb, keeps_beam, given.points(0))?
            }
            Action::ArrayFigure { kind, verb } => output::array_figure(machine, kind, verb, &given)?,
            Action::Label { verb, has_image } => output::label(machine, verb, has_image, &given)?,
            Action::Cells(verb) => output::cells(machine, verb, &given)?,
            Action::Locate(locate) => results = locator::locate(semantics, machine, locate, &given, &self.storages)?,
            Action::Transform { ref terms, is_assigned } => {
                let storage = self.storages.first().copied().filter(|_| is_assigned);
                transforms::evaluate(&semantics.model, &mut machine.state, terms, &given, storage)?
            }
        }
        // The strings stay on the stack until now, as EXIT HANDLER may have the operation made again.
        let (registers, state) = machine.parts();
        state.texts.truncate(state.texts.len() - given.texts.len());
        for (target, value) in self.targets.iter().zip(results) {
            state.store.assign(&semantics.model, target, value, registers)?;
        }
        Ok(())
    }

    fn given(&self, machine: &mut Machine<'_>) -> Given {
        let (registers, state) = machine.parts();
        let texts = self.operands.iter().filter(|operand| matches!(operand, Operand::Text)).count();
        let mut given = Given { texts: state.texts[state.texts.len() - texts..].to_vec(), ..Given::default() };
        let mut texts = given.texts.iter();
        for operand in &self.operands {
            match operand {
                Operand::Table(slot) => given.arrays.push(*slot),
                Operand::Text => given.values.extend(texts.next().cloned().map(Value::Text)),
                number => {
                    given.numbers.push(number.number(registers));
                    given.values.push(Value::Number(number.number(registers)));
                }
            }
        }
        given
    }
}

fn send(machine: &mut Machine<'_>, primitives: impl IntoIterator<Item = Primitive>) -> Step {
    for primitive in primitives {
        machine.state.display.is_clear = primitive == Primitive::Clear;
        machine.terminal.host().plot(primitive)?;
    }
    Ok(())
}

fn clear(machine: &mut Machine<'_>) -> Step {
    machine.state.display.beam = None;
    send(machine, (!machine.state.display.is_clear).then_some(Primitive::Clear))
}
