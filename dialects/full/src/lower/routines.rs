//! The entries and exits of routines, and the data of units.

use super::Lowerer;
use crate::run::{Instruction, Operation, ParallelOperation, Routine};
use crate::tree::{self, Parameter, ParameterKind, RoutineId, RoutineKind, Statement};
use basic_engine::lower::Label;
use basic_engine::syntax::{self, LineRef};

pub struct Begun {
    id: RoutineId,
    /// Where a run goes that meets its first line.
    after: Label,
}

impl<'a> Lowerer<'a> {
    fn unit(&self) -> Option<&'a tree::Routine> {
        self.routines.first().map(|begun| &self.program.routines[begun.id.0])
    }

    pub(super) fn is_traced(&self) -> bool {
        self.unit().is_some_and(|unit| unit.has_trace)
    }

    pub(super) fn gather_data(&mut self) {
        self.layout.routines.resize_with(self.program.routines.len(), Routine::default);
        let mut unit = RoutineId::default();
        for line in &self.program.lines {
            match &line.statement {
                &Statement::Begin(id) if self.program.routines[id.0].is_unit => {
                    (unit, self.layout.routines[id.0].data.start) = (id, self.code.data_count())
                }
                Statement::Data(data) => {
                    self.data_before.insert(line.number, self.code.data_count());
                    self.code.statement(&syntax::Statement::Data(data.clone()));
                }
                _ => {}
            }
            self.layout.routines[unit.0].data.end = self.code.data_count();
        }
    }

    pub(super) fn restore(&mut self, line: Option<LineRef>) {
        let unit = self.routines.iter().map(|begun| &self.layout.routines[begun.id.0]).rfind(|routine| routine.is_unit);
        let first = unit.map_or(0, |unit| unit.data.start);
        self.code.restore(line.map_or(first, |line| self.data_before[&line.number]));
    }

    /// A routine's registers are one range, which starts with its variables.
    pub(super) fn begin(&mut self, id: RoutineId) {
        let (routine, after) = (&self.program.routines[id.0], self.code.label());
        if !routine.is_unit {
            self.code.jump(after);
        }
        if routine.kind == RoutineKind::Section {
            // A program of sections has no main program to end.
            self.routines.clear();
            self.layout.sections.push(id);
        }
        self.routines.push(Begun { id, after });
        let first = self.code.temporary().index() + 1;
        routine.variables.iter().for_each(|name| _ = self.code.variable(name));
        let variables = first..self.code.temporary().index();
        let mut parameter = |Parameter { kind, size }: &Parameter| {
            let kind = match *kind {
                ParameterKind::Value(ref name) => ParameterKind::Value(self.code.variable(name)),
                ParameterKind::Referred(slot) => ParameterKind::Referred(slot),
                ParameterKind::Text(slot) => ParameterKind::Text(slot),
                ParameterKind::Array(array) => ParameterKind::Array(array),
                ParameterKind::Channel(number) => ParameterKind::Channel(number),
            };
            Parameter { kind, size: *size }
        };
        let (parameters, result) =
            (routine.parameters.iter().map(&mut parameter).collect(), routine.result.as_ref().map(parameter));
        // A unit's first line is executed, as it may hold an exception.
        let first_line = self.layout.statements.last().filter(|_| routine.is_unit).map(|line| line.address);
        self.layout.routines[id.0] = Routine {
            entry: first_line.unwrap_or(self.next_address()),
            is_unit: routine.is_unit,
            urgency: routine.urgency,
            is_picture: routine.kind == RoutineKind::Picture,
            arithmetic: self.unit().map(|unit| unit.arithmetic).unwrap_or_default(),
            parameters,
            result,
            registers: variables.clone(),
            variables,
            tables: routine.tables.clone(),
            slots: routine.slots.clone(),
            data: std::mem::take(&mut self.layout.routines[id.0].data),
        };
    }

    pub(super) fn finish(&mut self) {
        self.leave_routine();
        let Some(Begun { id, after }) = self.routines.pop() else { return };
        self.layout.routines[id.0].registers.end = self.code.temporary().index();
        self.code.place(after);
    }

    pub(super) fn leave_routine(&mut self) {
        let Some(routine) = self.routines.last().map(|begun| &self.program.routines[begun.id.0]) else { return };
        if routine.kind == RoutineKind::Main {
            return self.code.statement(&syntax::Statement::Stop);
        }
        if routine.kind == RoutineKind::Section {
            return self.parallel_operation(ParallelOperation::EndSection);
        }
        if routine.has_channels {
            self.code.operation(Operation::CloseLocalChannels);
        }
        self.code.instruction(Instruction::EndCall);
    }
}
