//! Lowers one-line functions, and calls of them.

use super::Lowering;
use super::statement::UNAIMED;
use crate::Semantics;
use crate::code::{Address, Op, Register};
use crate::syntax::{Definition, Expr, Name};
use std::collections::HashMap;
use std::rc::Rc;

/// A function of at most this many instructions is written out at each call.
const SHORT: Address = 12;

pub(super) struct Function<F> {
    definition: Definition<F>,
    entry: Address,
    is_short: bool,
    parameters: Vec<Register>,
    result: Register,
}

impl<S: Semantics> Lowering<S> {
    pub(super) fn define(&mut self, definition: &Definition<S::Function>) {
        let skip = self.emit(Op::Jump(UNAIMED));
        let parameters: Vec<_> = definition.parameters.iter().map(|_| self.temporary()).collect();
        let result = self.temporary();
        self.evaluate(definition, &parameters, result);
        let (entry, end) = (skip + 1, self.emit(Op::EndCall));
        self.aim(skip, self.next_address());
        let is_short = end - entry <= SHORT;
        let function = Function { definition: definition.clone(), entry, is_short, parameters, result };
        self.functions.insert(definition.name.text.clone(), Rc::new(function));
    }

    pub(super) fn call(&mut self, name: &Name, arguments: &[Expr<S::Function>], to: Register) {
        let function = Rc::clone(&self.functions[&name.text]);
        // An argument may call the same function, so no parameter is set until all are known.
        let values: Vec<Register> = arguments.iter().map(|argument| self.value(argument)).collect();
        if function.is_short {
            return self.evaluate(&function.definition, &values, to);
        }
        for (&to, from) in function.parameters.iter().zip(values) {
            self.emit(Op::Move { to, from });
        }
        self.emit(Op::Call(function.entry));
        self.emit(Op::Move { to, from: function.result });
    }

    fn evaluate(&mut self, definition: &Definition<S::Function>, arguments: &[Register], to: Register) {
        let names = definition.parameters.iter().map(|name| name.text.clone());
        let own: HashMap<_, _> = names.zip(arguments.iter().copied()).collect();
        let outer = std::mem::replace(&mut self.parameters, own);
        self.compute(&definition.body, to);
        self.parameters = outer;
    }
}
