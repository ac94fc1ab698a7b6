//! Turns a program into register code, and notes what a run must look up: routines, statements and handlers.

mod condition;
mod control;
pub mod expression;
mod graphics;
mod parallel;
mod routines;
mod transfer;

use crate::exceptions::Code as Fault;
use crate::run::{Compiled, Destination, FullSemantics, Instruction, Layout, MatOperation, Operation, StatementStart};
use crate::tree::{
    ArrayName, Expr, Function, Line, Mat, MatValue, Program, Redim, RoutineId, Statement, Strings, Type, Variable,
};
use basic_engine::code::Address;
use basic_engine::lower::{Label, Lowering};
use basic_engine::syntax::ExprKind;
use basic_engine::{LineNumber, Options};
use control::Open;
use expression::{destination, has_call, kept, operand, operands, push_text};
use std::collections::HashMap;

pub type Code = Lowering<FullSemantics>;

struct Lowerer<'a> {
    code: Code,
    program: &'a Program,
    layout: Layout,
    /// The routines that are being lowered: a unit, and perhaps one within it.
    routines: Vec<routines::Begun>,
    open: Vec<Open<'a>>,
    /// Where CONTINUE goes from each of the layout's statements.
    continuations: Vec<Label>,
    /// The handler and the end of each of the layout's protection blocks.
    protections: Vec<[Label; 2]>,
    detached: HashMap<&'a str, Label>,
    /// How many data stand before each DATA line.
    data_before: HashMap<LineNumber, usize>,
    /// Where CONTINUE goes from this line, if it is part of a structure.
    structure_end: Option<Label>,
    /// Before anything that traces this line.
    line_start: Option<Label>,
}

pub fn program(program: &Program, options: &Options) -> Compiled {
    let mut lowerer = Lowerer {
        code: Code::new(FullSemantics::new(options), options.limits),
        program,
        layout: Layout { slots: program.slots, ..Layout::default() },
        routines: Vec::new(),
        open: Vec::new(),
        continuations: Vec::new(),
        protections: Vec::new(),
        detached: HashMap::new(),
        data_before: HashMap::new(),
        structure_end: None,
        line_start: None,
    };
    lowerer.gather_data();
    lowerer.begin(RoutineId::default());
    program.lines.iter().for_each(|line| lowerer.line(line));
    let Lowerer { code, mut layout, continuations, protections, .. } = lowerer;
    for (statement, label) in layout.statements.iter_mut().zip(continuations) {
        statement.continuation = code.address_of(label);
    }
    for (block, labels) in layout.protections.iter_mut().zip(protections) {
        [block.handler, block.end] = labels.map(|label| code.address_of(label));
    }
    Compiled { program: code.finish(), layout: layout.into(), options: options.clone(), features: program.features }
}

impl<'a> Lowerer<'a> {
    fn line(&mut self, line: &'a Line) {
        self.before_line(&line.statement);
        self.code.start_line(line.number);
        let start = StatementStart {
            line: line.number,
            address: self.code.next_address(),
            continuation: 0,
            protection: self.protection(),
        };
        self.layout.statements.push(start);
        self.line_start = Some(self.label_here());
        if self.is_traced() {
            self.code.operation(Operation::TraceLine);
        }
        if line.oversized {
            self.code.fail(Fault::SizeTooLarge);
        }
        self.statement(&line.statement);
        let next_line = self.label_here();
        self.continuations.push(self.structure_end.take().unwrap_or(next_line));
    }

    fn label_here(&mut self) -> Label {
        let label = self.code.label();
        self.code.place(label);
        label
    }

    fn next_address(&self) -> Address {
        self.code.next_address()
    }

    /// The line that an image or a template stands in.
    fn statement_at(&self, number: LineNumber) -> &'a Statement {
        let lines = &self.program.lines;
        &lines[lines.partition_point(|line| line.number < number)].statement
    }

    fn statement(&mut self, statement: &'a Statement) {
        let code = &mut self.code;
        let operation = match statement {
            Statement::Nothing | Statement::Data(_) | Statement::Image(_) | Statement::Template(_) => return,
            Statement::Let(variables, value) => return self.assign(variables, value),
            Statement::Mat(mat) => return self.mat(mat),
            Statement::Redim(arrays) => return arrays.iter().for_each(|(array, redim)| self.resize(*array, redim)),
            Statement::Randomize => Operation::Randomize,
            Statement::Stop => return code.statement(&basic_engine::syntax::Statement::Stop),
            Statement::Begin(routine) => return self.begin(*routine),
            Statement::Def(routine, body) => {
                self.begin(*routine);
                self.statement(body);
                return self.finish();
            }
            Statement::Finish => return self.finish(),
            Statement::Exit => return self.leave_routine(),
            Statement::Call(routine, arguments) => {
                let arguments = arguments.iter().map(|argument| expression::by_reference(code, argument)).collect();
                return expression::call(code, *routine, arguments, None);
            }
            Statement::Draw { picture, arguments, transform } => {
                let arguments = arguments.iter().map(|argument| expression::by_reference(code, argument)).collect();
                self.statement(transform);
                return expression::call(&mut self.code, *picture, arguments, None);
            }
            Statement::Parallel(parallel) => return self.parallel(parallel),
            Statement::Graphic(graphic) => return self.graphic(graphic),
            Statement::Label { action, point, image, values } => {
                return self.label(action, point, image.as_ref(), values);
            }
            Statement::Chain(name, arguments) => {
                push_text(code, name);
                Operation::Chain(operands(code, arguments))
            }
            Statement::Cause(exception) => Operation::Cause(code.value(exception)),
            Statement::Leave(departure) => Operation::Leave(*departure),
            Statement::Debug(is_on) => Operation::Debug(*is_on),
            Statement::Break => Operation::Break,
            Statement::Trace(channel) => Operation::Trace(channel.as_ref().map(|channel| code.value(channel))),
            Statement::Restore(line) => return self.restore(*line),
            Statement::Output(output) => return self.output(output),
            Statement::Input(input) => return self.input(input),
            Statement::Open { .. }
            | Statement::Close(_)
            | Statement::Erase { .. }
            | Statement::Position(_)
            | Statement::Delete(_)
            | Statement::SetLayout { .. }
            | Statement::Ask(..) => return self.file_statement(statement),
            _ => return self.control(statement),
        };
        code.operation(operation);
    }

    /// Subscripts come first, then the value, then the assignments (5.5.4).
    fn assign(&mut self, variables: &[Variable], value: &Expr) {
        let is_held = variables.len() > 1 || has_call(value) || self.is_traced();
        let code = &mut self.code;
        let destinations: Vec<_> =
            variables.iter().map(|variable| destination(code, &variable.place, is_held)).collect();
        match (&destinations[..], &value.kind) {
            (&[Destination::Text(place, None)], ExprKind::Own(Function::Concatenate, _)) => {
                let pieces = expression::push_pieces(code, value);
                code.instruction(Instruction::Concatenate(pieces, Some(place)));
            }
            _ if Type::of(value) == Type::Text => push_text(code, value),
            _ => {}
        }
        let shared = (variables.len() > 1 && Type::of(value) == Type::Number).then(|| code.snapshot(value));
        for (position, (variable, &destination)) in variables.iter().zip(&destinations).enumerate() {
            let code = &mut self.code;
            match (destination, shared) {
                (Destination::Text(place, part), _) => {
                    code.instruction(Instruction::StoreText { place, part, is_last: position + 1 == variables.len() })
                }
                (_, Some(from)) => {
                    code.instruction(Instruction::Assign { from, destination, storage: variable.storage })
                }
                (Destination::Register(to), None) => code.compute(&kept(value, variable.storage), to),
                (Destination::Number(place), None) => {
                    let from = code.value(&kept(value, variable.storage));
                    match expression::element(code, &place, &variable.place) {
                        Some(element) => code.store(element, from),
                        None => code.instruction(Instruction::Assign { from, destination, storage: variable.storage }),
                    }
                }
            }
            self.trace(variable, destination);
        }
    }

    fn trace(&mut self, variable: &Variable, destination: Destination) {
        if self.is_traced() {
            self.code.operation(Operation::TraceValue { name: variable.name.clone(), destination });
        }
    }

    fn trace_array(&mut self, array: &crate::tree::Array) {
        if self.is_traced() {
            self.code.operation(Operation::TraceArray { name: array.name.clone(), array: array.array });
        }
    }

    fn resize(&mut self, array: ArrayName, redim: &Redim) {
        let bounds = redim.iter().map(|bounds| bounds.each_ref().map(|bound| operand(&mut self.code, bound))).collect();
        self.code.operation(Operation::Resize(array, bounds));
    }

    fn mat(&mut self, Mat { target, part, value }: &Mat) {
        let mut scalar = |expression: &Expr| operand(&mut self.code, expression);
        let part = part.as_ref().map(|part| part.each_ref().map(&mut scalar));
        let value = match value {
            &MatValue::Combine(left, operator, right) => MatValue::Combine(left, operator, right),
            MatValue::Scale(factor, array) => MatValue::Scale(factor.as_ref().map(scalar), *array),
            MatValue::Fill { pattern, scalar: factor, redim } => MatValue::Fill {
                pattern: *pattern,
                scalar: factor.as_ref().map(&mut scalar),
                redim: redim.iter().map(|bounds| bounds.each_ref().map(&mut scalar)).collect(),
            },
            &MatValue::Transpose(array) => MatValue::Transpose(array),
            &MatValue::Inverse(array) => MatValue::Inverse(array),
            MatValue::Join(joined) => {
                let strings = |strings: &Strings<Expr>| match strings {
                    Strings::Scalar(text) => Strings::Scalar(scalar(text)),
                    Strings::Array(array, part) => {
                        Strings::Array(*array, part.as_ref().map(|part| part.each_ref().map(&mut scalar)))
                    }
                };
                MatValue::Join(joined.iter().map(strings).collect())
            }
        };
        self.code.operation(Operation::Mat(Box::new(MatOperation {
            target: target.array,
            storage: target.storage,
            part,
            value,
        })));
        self.trace_array(target);
    }
}
