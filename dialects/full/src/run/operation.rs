//! The operations that need the whole machine.

use super::{Approach, Destination, FileOperation, FullSemantics, Machine, MatOperation, Operand, Place, Read, Write};
use super::{chain, channels, file_statements, handlers, matrices, supplied, trace};
use crate::exceptions::Code;
use crate::tree::{ArrayName, Departure, Supplied};
use basic_engine::Exception;
use basic_engine::Text;
use basic_engine::code::Register;
use basic_engine::machine::Step;
use basic_engine::random::Random;

pub enum Operation {
    /// A string result goes to the stack.
    Supplied {
        function: Supplied,
        operands: Box<[Operand]>,
        to: Option<Register>,
    },
    RequireText(Place),
    Randomize,
    Mat(Box<MatOperation>),
    Redim(ArrayName, Box<[[Operand; 2]]>),
    /// The same, but the array may outgrow its declaration.
    Resize(ArrayName, Box<[[Operand; 2]]>),
    Chain(Box<[Operand]>),
    Cause(Register),
    Leave(Departure),
    Debug(bool),
    Break,
    Trace(Option<Register>),
    TraceLine,
    TraceValue {
        name: Text,
        destination: Destination,
    },
    TraceArray {
        name: Text,
        array: ArrayName,
    },
    Write(Write),
    Read(Read),
    File(Register, FileOperation),
    /// SET with a record setter, or DELETE.
    Position {
        approach: Approach,
        deletes: bool,
    },
    CloseLocalChannels,
    Parallel(Box<super::ParallelOperation>),
    Graphic(Box<super::GraphicOperation>),
}

impl Operation {
    pub(super) fn carry_out(&self, semantics: &FullSemantics, machine: &mut Machine<'_>) -> Step {
        let (registers, state) = machine.parts();
        match self {
            Operation::Supplied { function, operands, to } => {
                supplied::apply(semantics, machine, *function, operands, *to)?
            }
            Operation::RequireText(place) => {
                let location = state.store.locate(place, registers)?;
                if state.store.text(location).is_none() {
                    machine.raise(Code::UnassignedText.into())?;
                    let (table, index) = super::store::Store::element(location);
                    machine.state.store.tables[table].texts[index] = Some(Text::default());
                }
            }
            Operation::Randomize => machine.random = Random::seeded(machine.terminal.host().seed()),
            Operation::Mat(operation) => operation.carry_out(semantics, machine)?,
            Operation::Redim(array, bounds) => {
                state.store.table_mut(array.slot).reshape(&matrices::bounds(bounds, registers)?)?
            }
            Operation::Resize(array, bounds) => state.store.grow(
                array,
                &matrices::bounds(bounds, registers)?,
                semantics.initial,
                &semantics.options.limits,
            )?,
            Operation::Chain(operands) => chain::chain(semantics, machine, operands)?,
            Operation::Cause(code) => {
                return Err(Exception::Caused(
                    registers[code.index()].index().clamp(i32::MIN.into(), i32::MAX.into()) as i32
                )
                .into());
            }
            Operation::Leave(departure) => handlers::depart(machine, *departure)?,
            Operation::Debug(is_on) => *state.debugging() = *is_on,
            Operation::Break if *state.debugging() => machine.raise(Code::Break.into())?,
            Operation::Break => {}
            Operation::Trace(channel) => state.set_trace(channel.map(|channel| registers[channel.index()]))?,
            Operation::TraceLine => trace::line(machine)?,
            Operation::TraceValue { name, destination } => trace::value(semantics, machine, name, destination)?,
            Operation::TraceArray { name, array } => trace::array(semantics, machine, name, *array)?,
            Operation::Write(step) => step.carry_out(semantics, machine)?,
            Operation::Read(step) => {
                step.carry_out(semantics, machine)?;
                machine.state.check_texts()?
            }
            Operation::File(channel, operation) => operation.carry_out(semantics, machine, *channel)?,
            Operation::Position { approach, deletes } => file_statements::position(machine, approach, *deletes)?,
            Operation::Graphic(operation) => operation.carry_out(semantics, machine)?,
            Operation::Parallel(operation) => operation.carry_out(semantics, machine)?,
            Operation::CloseLocalChannels => channels::close_local(machine)?,
        }
        Ok(())
    }
}
