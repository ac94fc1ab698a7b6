//! Assigns one datum to a variable or an array, whether it comes from DATA, a reply or a file.

use super::{FullSemantics, Machine, Target};
use crate::exceptions::{Checked, Code};
use crate::number::{Miss, Number, Storage};
use crate::tree::{ArrayName, Type, Value};
use basic_engine::data::Datum;
use basic_engine::machine::Step;

#[derive(Clone, Copy)]
pub enum Receiver {
    Variable(Target),
    /// One that `grows` takes as many data as there are.
    Array {
        array: ArrayName,
        storage: Storage,
        grows: bool,
    },
}

#[derive(Clone)]
pub enum Field {
    Written(Datum),
    Typed(Value),
}

/// The codes of one source of data.
pub struct Codes {
    not_numeric: Code,
    overflow: Code,
    underflow: Code,
    too_long: Code,
    pub too_few: Code,
    pub too_many: Code,
}

pub const DATA: Codes =
    Codes { overflow: Code::DatumOverflow, underflow: Code::DatumUnderflow, too_long: Code::DatumTooLong, ..FILE };
pub const FILE: Codes = Codes {
    not_numeric: Code::DatumNotNumeric,
    overflow: Code::FileOverflow,
    underflow: Code::FileUnderflow,
    too_long: Code::FileTooLong,
    too_few: Code::RecordTooFew,
    too_many: Code::RecordTooMany,
};
pub const REPLY: Codes = Codes {
    not_numeric: Code::ReplyNotNumeric,
    overflow: Code::ReplyOverflow,
    underflow: Code::ReplyUnderflow,
    too_long: Code::ReplyTooLong,
    too_few: Code::ReplyTooFew,
    too_many: Code::ReplyTooMany,
};

impl Receiver {
    pub(super) fn of(&self) -> Type {
        match self {
            Receiver::Variable(target) => target.destination.of(),
            Receiver::Array { array, .. } => array.of,
        }
    }

    /// How many data it takes, at most.
    pub(super) fn count(&self, machine: &Machine<'_>) -> usize {
        match self {
            Receiver::Variable(_) => 1,
            Receiver::Array { grows: true, .. } => usize::MAX,
            Receiver::Array { array, .. } => machine.state.store.table(array.slot).shape.size(),
        }
    }

    /// The inner error is one of `codes`, for a datum that does not suit.
    pub(super) fn take(
        &self,
        semantics: &FullSemantics,
        machine: &mut Machine<'_>,
        element: usize,
        field: &Field,
        codes: &Codes,
    ) -> Step<Checked> {
        let (Receiver::Variable(Target { storage, .. }) | Receiver::Array { storage, .. }) = *self;
        let value = match (field, self.of()) {
            (Field::Typed(Value::Number(number)), Type::Number) => semantics.model.check(*number).map(Value::Number),
            (Field::Typed(text @ Value::Text(_)), Type::Text) => Ok(text.clone()),
            (Field::Typed(_), _) => return Ok(Err(Code::WrongValueType)),
            (Field::Written(datum), Type::Text) => Ok(Value::Text(datum.text.clone())),
            (Field::Written(datum), _) if datum.numeric => {
                semantics.model.parse(&datum.text, storage).map(Value::Number)
            }
            (Field::Written(_), _) => return Ok(Err(codes.not_numeric)),
        };
        let value = match value {
            Ok(value) => value,
            Err(Miss::Underflow) => machine.raise(codes.underflow.into()).map(|()| Value::Number(Number::ZERO))?,
            Err(Miss::Overflow) => return Ok(Err(codes.overflow)),
        };
        let (registers, state) = machine.parts();
        let assigned = match self {
            Receiver::Variable(target) => state.store.assign(&semantics.model, target, value, registers),
            Receiver::Array { array, .. } => match state.store.table_mut(array.slot) {
                table if element < table.capacity() => table.set(&semantics.model, element, value, storage),
                _ => Err(Code::RedimTooLarge),
            },
        };
        match assigned {
            Err(Code::AssignedTooLong) => Ok(Err(codes.too_long)),
            assigned => Ok(Ok(assigned?)),
        }
    }
}
