//! The statements that move data in and out, an item at a time, and those on files.

use super::Lowerer;
use super::expression::{operand, push_text, target};
use crate::run::{Approach, FileOperation, Instruction, Operation, Read, Receiver, TemplateSource, Write};
use crate::tree::{
    Access, ArrayName, Form, Input, InputItem, InputVerb, Output, OutputItem, Recovery, Redim, Statement,
};
use basic_engine::syntax::PrintItem;

impl<'a> Lowerer<'a> {
    /// Strings are left on the stack: a key, then a template.
    fn approach(&mut self, access: &Access) -> Approach {
        let channel = self.code.snapshot(&access.channel);
        let setter = access
            .setter
            .as_ref()
            .map(|(search, value)| (*search, value.as_ref().map(|value| operand(&mut self.code, value))));
        let template = access.template.as_ref().map(|template| match template {
            Form::Text(text) => {
                push_text(&mut self.code, text);
                TemplateSource::Text
            }
            Form::Line(line) => match self.statement_at(line.number) {
                Statement::Template(template) => TemplateSource::Line(template.clone()),
                _ => unreachable!("the parser has checked the line"),
            },
        });
        Approach {
            channel,
            setter,
            recovers_if_there: access.recovery.as_ref().map(|recovery| recovery.if_there),
            template,
        }
    }

    /// An operation that is to recover skips the jump that follows it.
    fn recover(&mut self, recovery: &'a Option<Recovery>) {
        if let Some(Recovery { action, .. }) = recovery {
            let normal = self.code.label();
            self.code.jump(normal);
            self.statement(action);
            self.code.place(normal);
        }
    }

    pub(super) fn push_image(&mut self, image: &Form) {
        match image {
            Form::Text(format) => push_text(&mut self.code, format),
            Form::Line(line) => match self.statement_at(line.number) {
                Statement::Image(format) => self.code.instruction(Instruction::PushText(format.clone())),
                _ => unreachable!("the parser has checked the line"),
            },
        }
    }

    pub(super) fn redim(&mut self, array: ArrayName, redim: &Redim) {
        if !redim.is_empty() {
            let bounds =
                redim.iter().map(|bounds| bounds.each_ref().map(|bound| operand(&mut self.code, bound))).collect();
            self.code.operation(Operation::Redim(array, bounds));
        }
    }

    pub(super) fn output(&mut self, output: &'a Output) {
        let approach = self.approach(&output.access);
        output.image.iter().for_each(|image| self.push_image(image));
        let of_arrays = matches!(output.items.first(), Some(OutputItem::Array { .. }));
        let start = Write::Start { verb: output.verb, approach, has_image: output.image.is_some(), of_arrays };
        self.code.operation(Operation::Write(start));
        self.recover(&output.access.recovery);
        for (position, item) in output.items.iter().enumerate() {
            let step = match item {
                OutputItem::Value(value, sizing) => Write::Value(operand(&mut self.code, value), *sizing),
                OutputItem::Layout(PrintItem::Tab(column)) => Write::Tab(self.code.value(column)),
                OutputItem::Layout(_) => Write::NextZone,
                &OutputItem::Array { array, storage, packed } => {
                    Write::Array { array, storage, packed, is_first: position == 0 }
                }
            };
            self.code.operation(Operation::Write(step));
        }
        self.code.operation(Operation::Write(Write::End {
            ends_line: output.ends_line && (output.image.is_some() || !of_arrays),
        }));
    }

    pub(super) fn input(&mut self, input: &'a Input) {
        let is_data = input.verb == InputVerb::Data;
        if !is_data {
            let approach = self.approach(&input.access);
            input.prompt.iter().for_each(|prompt| push_text(&mut self.code, prompt));
            let timeout = input.timeout.as_ref().map(|seconds| self.code.value(seconds));
            let (verb, has_prompt, skips_rest) = (input.verb, input.prompt.is_some(), input.skips_rest);
            self.code.operation(Operation::Read(Read::Start { verb, approach, has_prompt, timeout, skips_rest }));
            self.recover(&input.access.recovery);
            self.code.operation(Operation::Read(Read::Fetch));
        }
        for item in &input.items {
            let start = self.next_address();
            let receiver = self.receiver(item);
            let destination = if let Receiver::Variable(target) = receiver { Some(target.destination) } else { None };
            if is_data {
                self.code
                    .operation(Operation::Read(Read::Data { receiver, recovers: input.access.recovery.is_some() }));
                self.recover(&input.access.recovery);
            } else {
                self.code.operation(Operation::Read(Read::Item { receiver, start }));
            }
            match item {
                InputItem::Variable(variable) => {
                    destination.into_iter().for_each(|destination| self.trace(variable, destination))
                }
                InputItem::Array(array, _) | InputItem::Vector(array) => self.trace_array(array),
            }
        }
        if !is_data {
            let elapsed = input.elapsed.as_ref().map(|variable| target(&mut self.code, variable));
            self.code.operation(Operation::Read(Read::End { elapsed }));
        }
    }

    fn receiver(&mut self, item: &InputItem) -> Receiver {
        match item {
            InputItem::Variable(variable) => Receiver::Variable(target(&mut self.code, variable)),
            InputItem::Vector(array) => Receiver::Array { array: array.array, storage: array.storage, grows: true },
            InputItem::Array(array, redim) => {
                self.redim(array.array, redim);
                Receiver::Array { array: array.array, storage: array.storage, grows: false }
            }
        }
    }

    pub(super) fn file_statement(&mut self, statement: &'a Statement) {
        let code = &mut self.code;
        let (channel, operation) = match statement {
            Statement::Open { channel, name, attributes, collation } => {
                let channel = code.snapshot(channel);
                push_text(code, name);
                let attributes =
                    attributes.iter().map(|(attribute, value)| (*attribute, operand(code, value))).collect();
                (channel, FileOperation::Open { attributes, collation: *collation })
            }
            Statement::Close(channel) => (code.value(channel), FileOperation::Close),
            Statement::Erase { channel, rest } => (code.value(channel), FileOperation::Erase { rest: *rest }),
            Statement::SetLayout { channel, margin, value } => {
                (code.snapshot(channel), FileOperation::SetLayout { margin: *margin, value: code.value(value) })
            }
            Statement::Ask(channel, items) => {
                let channel = code.snapshot(channel);
                for (query, variable) in items {
                    let target = target(&mut self.code, variable);
                    self.code.operation(Operation::File(channel, FileOperation::Ask(*query, target)));
                    self.trace(variable, target.destination);
                }
                return;
            }
            Statement::Position(access) | Statement::Delete(access) => {
                let approach = self.approach(access);
                self.code
                    .operation(Operation::Position { approach, deletes: matches!(statement, Statement::Delete(_)) });
                return self.recover(&access.recovery);
            }
            _ => return,
        };
        code.operation(Operation::File(channel, operation));
    }
}
