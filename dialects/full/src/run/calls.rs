//! Invocations of routines (section 9).
//!
//! A routine's variables are registers, whoever calls it. If it is entered again, those of the earlier invocation are saved
//! until the later one ends, and an argument that refers to one of them is led to the saved copy.

use super::channels::Channel;
use super::graphics::Transform;
use super::store::{Location, Store, Table};
use super::{FullSemantics, Operand, Routine, State};
use crate::exceptions::{Checked, Code};
use crate::number::{Number, Storage};
use crate::tree::{Parameter, ParameterKind, RoutineId, Type};
use basic_engine::Text;
use basic_engine::array::Shape;
use basic_engine::code::{Address, Register};
use basic_engine::machine::Fence;
use std::ops::Range;
use std::rc::Rc;

const DEEPEST_CALLS: usize = 100_000;
const MOST_SAVED: usize = 8_000_000;
/// Arrays and string variables, of all invocations together.
const MOST_TABLES: usize = 1_000_000;

pub struct Call {
    pub routine: RoutineId,
    pub arguments: Box<[Operand]>,
    /// Where a numeric function's value goes.
    pub to: Option<Register>,
}

/// An argument that has been evaluated.
pub enum Passed {
    Number(Number),
    Text(Text),
    Reference(Location),
    Copy(Table),
    Channel(Channel),
}

#[derive(Default)]
pub struct Frame {
    pub routine: RoutineId,
    /// The frame of the unit that it is part of, which holds the fields from `trace` on.
    pub unit: usize,
    pub back: Address,
    to: Option<Register>,
    saves_registers: bool,
    /// What the stacks held before it.
    pub heights: Heights,
    saved: usize,
    hidden: usize,
    tables: usize,
    handlers: usize,
    fence: Fence,
    /// Where the caller stands in its own data, if this is a unit.
    outer_data: Option<Range<usize>>,
    /// Its parameters that are channels.
    pub channels: Vec<(i64, Channel)>,
    /// What PLOT is subject to, if a picture is being drawn.
    pub transform: Option<Rc<Transform>>,
    /// Where the trace goes, if it is on.
    pub trace: Option<Channel>,
    /// The index of the statement that was started last, in a unit that has TRACE.
    pub last_statement: Option<usize>,
}

/// Of the stacks that a statement uses.
#[derive(Clone, Copy, Default)]
pub struct Heights {
    texts: usize,
    writings: usize,
    readings: usize,
}

impl State {
    pub(super) fn frame(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    pub(super) fn unit(&mut self) -> &mut Frame {
        let unit = self.frame().unit;
        &mut self.frames[unit]
    }

    /// Forgets what the interrupted statements of the current invocation had begun.
    pub(super) fn abandon_statements(&mut self) {
        let heights = self.frame().heights;
        self.texts.truncate(heights.texts);
        self.writings.truncate(heights.writings);
        self.readings.truncate(heights.readings);
    }

    /// Takes the strings among `operands` from the stack. Arrays are copied unless they go `by_reference`.
    pub(super) fn pass(
        &mut self,
        operands: &[Operand],
        by_reference: bool,
        registers: &[Number],
    ) -> Checked<Vec<Passed>> {
        let first_text = self.texts.len() - operands.iter().filter(|operand| matches!(operand, Operand::Text)).count();
        let mut texts = self.texts.drain(first_text..);
        let pass = |operand: &Operand| {
            Ok(match operand {
                Operand::Number(register) => Passed::Number(registers[register.index()]),
                Operand::Text => Passed::Text(texts.next().unwrap_or_default()),
                Operand::Table(slot) if by_reference => Passed::Reference(self.store.bindings[slot.0 as usize]),
                Operand::Table(slot) => Passed::Copy(self.store.table(*slot).clone()),
                Operand::Variable(variable) => Passed::Reference(self.store.locate_destination(variable, registers)?),
            })
        };
        operands.iter().map(pass).collect()
    }

    #[inline(never)]
    pub(super) fn call(
        &mut self,
        semantics: &FullSemantics,
        call: &Call,
        registers: &mut [Number],
        back: Address,
    ) -> Checked<Address> {
        let layout = self.layout.clone();
        let routine = &layout.routines[call.routine.0];
        let mut arguments = self.pass(&call.arguments, routine.result.is_none(), registers)?;
        for (parameter, argument) in routine.parameters.iter().zip(&mut arguments) {
            if let (ParameterKind::Channel(_), &Passed::Number(number)) = (&parameter.kind, &*argument) {
                *argument = Passed::Channel(self.channel(number)?);
            }
        }
        self.enter(semantics, call.routine, arguments, registers, Frame { back, to: call.to, ..Frame::default() })?;
        Ok(routine.entry)
    }

    /// `frame` says where the invocation returns to. An exception leaves the caller as it was.
    pub(super) fn enter(
        &mut self,
        semantics: &FullSemantics,
        id: RoutineId,
        mut arguments: Vec<Passed>,
        registers: &mut [Number],
        frame: Frame,
    ) -> Checked {
        let layout = self.layout.clone();
        let (routine, store) = (&layout.routines[id.0], &mut self.store);
        routine
            .parameters
            .iter()
            .zip(&mut arguments)
            .try_for_each(|(parameter, argument)| fit(semantics, routine, parameter, argument))?;
        let copied =
            arguments.iter().map(|argument| if let Passed::Copy(table) = argument { table.capacity() } else { 0 });
        let needed: usize = copied.chain(routine.tables.iter().map(|table| table.shape.size())).sum();
        if self.frames.len() >= DEEPEST_CALLS
            || store.saved.len() + self.hidden.len() > MOST_SAVED
            || store.tables.len() > MOST_TABLES
            || store.elements + needed > semantics.options.limits.array_elements
        {
            return Err(Code::Storage);
        }
        let heights = Heights { texts: self.texts.len(), writings: self.writings.len(), readings: self.readings.len() };
        let mut frame = Frame {
            routine: id,
            unit: self.frames.last().filter(|_| !routine.is_unit).map_or(self.frames.len(), |caller| caller.unit),
            saves_registers: self.invocations[id.0] > 0,
            heights,
            saved: store.saved.len(),
            hidden: self.hidden.len(),
            tables: store.tables.len(),
            handlers: self.handlers.len(),
            fence: self.marks.fence(),
            outer_data: routine.is_unit.then(|| std::mem::replace(&mut self.marks.data, routine.data.clone())),
            transform: self
                .next_transform
                .take()
                .filter(|_| routine.is_picture)
                .or_else(|| self.frames.last()?.transform.clone()),
            ..frame
        };
        self.invocations[id.0] += 1;
        self.hidden.extend_from_slice(&store.bindings[routine.slots.clone()]);
        if frame.saves_registers {
            store.saved.extend_from_slice(&registers[routine.registers.clone()]);
        }
        registers[routine.variables.clone()].fill(semantics.initial);
        for declared in &routine.tables {
            let longest = declared.longest.unwrap_or(usize::MAX).min(semantics.longest_text());
            store.bindings[declared.slot.0 as usize] =
                store.add(Table::new(declared.of, declared.shape.clone(), longest, semantics.initial));
        }
        for (parameter, argument) in routine.parameters.iter().zip(arguments) {
            let slot = match (&parameter.kind, &argument) {
                (&(ParameterKind::Referred(slot) | ParameterKind::Text(slot)), _) => slot,
                (ParameterKind::Array(array), _) => array.slot,
                (ParameterKind::Value(register), &Passed::Number(number)) => {
                    registers[register.index()] = number;
                    continue;
                }
                (&ParameterKind::Channel(number), &Passed::Channel(channel)) => {
                    frame.channels.push((number, channel));
                    continue;
                }
                _ => continue,
            };
            store.bindings[slot.0 as usize] = match argument {
                Passed::Reference(Location::Register(index))
                    if frame.saves_registers && routine.registers.contains(&index) =>
                {
                    Location::Saved(frame.saved + index - routine.registers.start)
                }
                other => house(store, other, semantics.longest_text()),
            };
        }
        self.frames.push(frame);
        Ok(())
    }

    #[inline(never)]
    pub(super) fn end_call(&mut self, registers: &mut [Number]) -> Address {
        let result = self.layout.routines[self.frame().routine.0].result.as_ref().map(|result| &result.kind);
        let (number, text) = match result {
            Some(ParameterKind::Value(register)) => (registers[register.index()], None),
            Some(&ParameterKind::Text(slot)) => (Number::ZERO, Some(self.store.table(slot).text(0))),
            _ => (Number::ZERO, None),
        };
        let Frame { back, to, .. } = self.leave(registers);
        to.into_iter().for_each(|to| registers[to.index()] = number);
        self.texts.extend(text);
        back
    }

    /// Undoes the latest invocation.
    pub(super) fn leave(&mut self, registers: &mut [Number]) -> Frame {
        self.abandon_statements();
        let frame = self.frames.pop().unwrap_or_default();
        let routine = &self.layout.routines[frame.routine.0];
        if frame.saves_registers {
            registers[routine.registers.clone()]
                .copy_from_slice(&self.store.saved[frame.saved..][..routine.registers.len()]);
        }
        self.store.bindings[routine.slots.clone()].copy_from_slice(&self.hidden[frame.hidden..]);
        self.invocations[frame.routine.0] -= 1;
        self.world.release(|site| site.depth > self.frames.len());
        self.display.beam.take_if(|_| routine.is_picture);
        self.hidden.truncate(frame.hidden);
        self.store.saved.truncate(frame.saved);
        self.store.keep_tables(frame.tables);
        self.marks.lift(frame.fence);
        frame.outer_data.iter().for_each(|data| self.marks.data = data.clone());
        self.handlers.truncate(frame.handlers);
        frame
    }
}

/// A value is assigned to its parameter (9.1.4, 15.2.4).
fn fit(
    semantics: &FullSemantics,
    routine: &Routine,
    parameter: &Parameter<Register>,
    argument: &mut Passed,
) -> Checked {
    let storage = parameter.size.map_or(routine.arithmetic, Storage::Fixed);
    let keep = |number: &mut Number| semantics.model.keep(*number, storage).map(|kept| *number = kept);
    match argument {
        Passed::Number(number) => keep(number),
        Passed::Copy(table) => {
            table.longest = semantics.longest_text();
            table.numbers.iter_mut().take(table.shape.size()).filter(|number| number.is_assigned()).try_for_each(keep)
        }
        _ => Ok(()),
    }
}

/// Gives an argument a place, unless it has one.
fn house(store: &mut Store, argument: Passed, longest: usize) -> Location {
    match argument {
        Passed::Reference(location) => location,
        Passed::Copy(table) => store.add(table),
        Passed::Text(text) => store
            .add(Table { texts: vec![Some(text)], ..Table::new(Type::Text, Shape::of(&[]), longest, Number::ZERO) }),
        Passed::Number(number) => {
            store.saved.push(number);
            Location::Saved(store.saved.len() - 1)
        }
        Passed::Channel(_) => unreachable!("a channel has no slot"),
    }
}
