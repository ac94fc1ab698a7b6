//! Turns lines into register code, and notes what a run must look up: lines, labels, functions and data.

mod control;
pub mod expression;
mod transfer;

use crate::cell::{self, Cell};
use crate::fault::Fault;
use crate::functions::Function;
use crate::run::{Definition, Instruction, Layout, LineStart, Operation, PdosSemantics};
use crate::statement::{Declaration, Expr, Piece, Statement, Storage, is_text, is_variable};
use crate::symbols::{Symbol, Symbols};
use crate::verbs::Verb;
use basic_engine::LineNumber;
use basic_engine::code::{Address, Register};
use basic_engine::lower::{Label, Lowering};
use basic_engine::source::DIRECT;
use basic_engine::syntax::{self, ExprKind};
use expression::{address, has_call, operand, operands, place};
use std::collections::HashMap;

pub type Code = Lowering<PdosSemantics>;

pub struct Lowerer<'a> {
    code: &'a mut Code,
    symbols: &'a Symbols,
    /// Whether TRACE may be on. Only then do lines and assignments stop to ask.
    traced: bool,
    layout: Layout,
    line: LineNumber,
    /// Where a false condition goes, if this line has one.
    line_end: Option<Label>,
    /// The exits of the loops that have not met a NEXT.
    loop_exits: HashMap<Symbol, Vec<Label>>,
    /// Where a run goes that meets a DEFN.
    function_ends: Vec<Label>,
}

impl<'a> Lowerer<'a> {
    pub fn new(code: &'a mut Code, symbols: &'a Symbols, traced: bool) -> Lowerer<'a> {
        let (layout, loop_exits, function_ends) = Default::default();
        Lowerer { code, symbols, traced, layout, line: DIRECT, line_end: None, loop_exits, function_ends }
    }

    pub fn program(mut self, lines: &[(LineNumber, Vec<Statement>)]) -> Layout {
        for (number, statements) in lines {
            self.line = *number;
            self.code.start_line(*number);
            let (address, data_before) = (self.code.next_address(), self.code.data_count());
            self.layout.lines.push(LineStart { number: *number, address, data_before });
            if self.traced {
                self.code.operation(Operation::TraceLine);
            }
            self.statements(statements);
            if matches!(statements.first(), Some(Statement::FnEnd)) {
                self.function_ends.drain(..).for_each(|label| self.code.place(label));
            }
        }
        self.layout.end = self.code.next_address();
        self.close(if lines.is_empty() { Verb::End } else { Verb::Stop })
    }

    /// Returns the address of a line that has no number.
    pub fn direct(mut self, statements: &[Statement]) -> Address {
        let start = self.code.start_direct();
        self.statements(statements);
        self.close(Verb::End);
        start
    }

    fn close(mut self, verb: Verb) -> Layout {
        self.function_ends.drain(..).for_each(|label| self.code.place(label));
        self.code.operation(Operation::Verb(verb, Box::default()));
        for exit in self.loop_exits.into_values().flatten() {
            self.code.fail_to(exit, Fault::ForWithoutNext.into());
        }
        self.layout
    }

    fn statements(&mut self, statements: &[Statement]) {
        statements.iter().for_each(|statement| self.statement(statement));
        self.line_end.take().into_iter().for_each(|label| self.code.place(label));
    }

    fn statement(&mut self, statement: &Statement) {
        let code = &mut *self.code;
        let operation = match statement {
            Statement::Verb(verb, given) => Operation::Verb(*verb, operands(code, given)),
            Statement::Let(variable, value) => return self.assign(variable, value),
            Statement::Convert(parts) => Operation::Convert(operands(code, parts)),
            Statement::Compose(variable, pieces) => {
                let target = address(code, variable);
                let piece = |Piece { operator, source, number }: &Piece<Expr>| Piece {
                    operator: *operator,
                    source: operand(code, source),
                    number: number.as_ref().map(|number| operand(code, number)),
                };
                Operation::Compose { target, pieces: pieces.iter().map(piece).collect() }
            }
            Statement::Set(query, arguments, value) => {
                Operation::Set { query: *query, operands: operands(code, arguments), value: code.value(value) }
            }
            Statement::SetResult(function, value) => {
                let from = code.value(value);
                return code.instruction(Instruction::SetResult { function: *function, from });
            }
            Statement::Declare(storage, declarations) => return self.declare(storage, declarations),
            Statement::Equate(equations) => {
                return equations.iter().for_each(|(symbol, address)| {
                    let address = code.value(address);
                    code.instruction(Instruction::Equate { symbol: *symbol, address });
                });
            }
            Statement::Call(calls) => return calls.iter().for_each(|call| _ = code.value(call)),
            Statement::CallCode(address, arguments) => return self.call_code(address, arguments),
            Statement::Defn(name, parameters) => {
                let end = code.label();
                code.jump(end);
                self.function_ends.push(end);
                let definition = Definition { entry: code.next_address(), parameters: parameters.clone() };
                self.layout.functions.insert(*name, definition);
                return;
            }
            Statement::Label(symbol) => return self.layout.labels.push((*symbol, self.line)),
            Statement::Data(data) => return code.statement(&syntax::Statement::Data(data.clone())),
            Statement::Unsupported(fault) => return code.fail(*fault),
            Statement::Read(variables) => return self.read(variables),
            Statement::Print(items) => return self.print(items),
            Statement::Input(items) => return self.input(items),
            Statement::File(commands) => return self.file(commands),
            Statement::If(condition) => return self.condition(condition),
            Statement::When(flag) => return self.guard(Instruction::When(*flag)),
            Statement::Transfer(transfer, line) => return self.transfer(*transfer, line),
            Statement::On(index, transfer, lines) => return self.on(index, *transfer, lines),
            Statement::Skip(lines) => {
                let lines = code.value(lines);
                return code.instruction(Instruction::Skip(lines));
            }
            Statement::Return(lines) => {
                let lines = lines.as_ref().map(|lines| code.value(lines));
                return code.instruction(Instruction::Return(lines));
            }
            Statement::For { variable, initial, limit, step } => {
                return self.open_loop(*variable, initial, limit, step.as_ref());
            }
            Statement::Next(variable) => return self.close_loop(*variable),
            Statement::FnEnd => return code.instruction(Instruction::EndCall),
        };
        code.operation(operation);
    }

    fn assign(&mut self, variable: &Expr, value: &Expr) {
        let code = &mut *self.code;
        if is_text(value) {
            let operands = Box::new([operand(code, variable), operand(code, value)]);
            return code.operation(Operation::Convert(operands));
        }
        let place = place(code, variable, !self.traced && !has_call(value));
        let (symbol, shown) = (place.symbol, self.traced.then(|| place.clone()));
        let is_computed = !matches!(value.kind, ExprKind::Own(..));
        match floating_constant(value) {
            Some(cell) => code.instruction(Instruction::StoreCell { place, cell }),
            None if is_variable(value) => {
                let from = expression::place(code, value, true);
                code.instruction(Instruction::Copy { to: place, from })
            }
            None if place.subscripts.is_empty() && is_computed => code.compute(value, Register::of_variable(symbol.0)),
            None => {
                let from = code.value(value);
                code.instruction(Instruction::Store { place, from })
            }
        }
        if let Some(place) = shown {
            code.operation(Operation::TraceAssignment { name: self.symbols.name(symbol).clone(), place });
        }
    }

    fn declare(&mut self, storage: &Storage<Expr>, declarations: &[Declaration<Expr>]) {
        let code = &mut *self.code;
        let storage = match storage {
            Storage::Variables => Storage::Variables,
            Storage::Heap => Storage::Heap,
            Storage::At(address) => {
                // Each declaration moves this register past itself.
                Storage::At(code.snapshot(address))
            }
        };
        for Declaration { symbol, bounds } in declarations {
            let bounds = bounds.iter().map(|bound| code.value(bound)).collect();
            code.operation(Operation::Declare(storage, Declaration { symbol: *symbol, bounds }));
        }
    }
}

/// 9.2.4 shows 1.0 in the floating form, and 1 as an integer.
fn floating_constant(value: &basic_engine::syntax::Expr<Function>) -> Option<Cell> {
    match &value.kind {
        ExprKind::Constant(text) if text.contains('.') => cell::read(text).ok().map(Cell::floating),
        _ => None,
    }
}
