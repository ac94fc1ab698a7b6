//! Turns checked statements into register code.
//!
//! The dialect has already enforced its static rules: every array and function that it leaves to the engine exists, and
//! its loops nest.

mod expression;
mod function;
mod labels;
mod statement;

use crate::array::Shape;
use crate::code::{Address, ArrayId, Effect, Op, Program, Register, StringRegister};
use crate::profile::Unassigned;
use crate::source::DIRECT;
use crate::{Exception, Limits, LineNumber, Semantics, Text};
pub use labels::Label;
use std::collections::HashMap;
use std::rc::Rc;

/// A program under construction.
pub struct Lowering<S: Semantics> {
    program: Program<S>,
    line: LineNumber,
    /// How many registers there were when it started.
    registers_before_line: usize,
    line_starts: HashMap<LineNumber, Label>,
    labels: labels::Labels,
    variables: HashMap<String, Register>,
    /// The parameters of the function being lowered, which hide variables.
    parameters: HashMap<String, Register>,
    strings: HashMap<String, StringRegister>,
    arrays: HashMap<String, ArrayId>,
    functions: HashMap<String, Rc<function::Function<S::Function>>>,
    /// The test at the head of each loop that awaits its NEXT, and whether it has no STEP.
    open_loops: Vec<(Address, bool)>,
    /// Where the code ended when it was last sealed.
    sealed_at: Option<Address>,
}

impl<S: Semantics> Lowering<S> {
    /// An empty program.
    pub fn new(semantics: S, limits: Limits) -> Lowering<S> {
        let initial = match semantics.profile().unassigned {
            Unassigned::Zero => semantics.integer(0),
            Unassigned::Report | Unassigned::Fatal => semantics.unassigned(),
        };
        let program = Program {
            semantics,
            limits,
            initial,
            ops: Vec::new(),
            shortcuts: Vec::new(),
            lines: Vec::new(),
            instructions: Vec::new(),
            effects: Vec::new(),
            registers: Vec::new(),
            strings: Vec::new(),
            arrays: Vec::new(),
            data: Vec::new(),
        };
        Lowering {
            program,
            line: 0,
            registers_before_line: 0,
            line_starts: HashMap::new(),
            labels: labels::Labels::default(),
            variables: HashMap::new(),
            parameters: HashMap::new(),
            strings: HashMap::new(),
            arrays: HashMap::new(),
            functions: HashMap::new(),
            open_loops: Vec::new(),
            sealed_at: None,
        }
    }

    /// Gives an array its shape. This comes before any use of it.
    pub fn declare_array(&mut self, name: &str, shape: Shape) {
        self.arrays.insert(name.to_owned(), ArrayId(self.program.arrays.len() as u16));
        self.program.arrays.push(shape);
    }

    /// Starts the line to which the next statements belong.
    pub fn start_line(&mut self, number: LineNumber) {
        (self.line, self.registers_before_line) = (number, self.program.registers.len());
        let start = self.line(number);
        self.place(start);
    }

    /// The start of a line. If there is no such line, a jump to it is an exception.
    pub fn line(&mut self, number: LineNumber) -> Label {
        *self.line_starts.entry(number).or_insert_with(|| self.labels.add())
    }

    /// Adds one of the dialect's own operations.
    pub fn operation(&mut self, operation: S::Operation) {
        self.effect(Effect::Own(operation));
    }

    /// Adds one of the dialect's own instructions.
    pub fn instruction(&mut self, instruction: S::Instruction) {
        self.emit(Op::Own(self.program.instructions.len() as u32));
        self.program.instructions.push(instruction);
    }

    /// Adds an exception that has no recovery.
    pub fn fail(&mut self, exception: impl Into<Exception>) {
        self.effect(Effect::Fail(exception.into()));
    }

    /// How many data there are so far.
    pub fn data_count(&self) -> usize {
        self.program.data.len()
    }

    /// Adds a RESTORE, to the datum that has so many before it.
    pub fn restore(&mut self, before: usize) {
        self.effect(Effect::Restore(before));
    }

    /// Forgets the lines and their data, so that an edited program can be lowered again with the same variables.
    pub fn forget_lines(&mut self) {
        self.line_starts.clear();
        self.program.data.clear();
    }

    /// Starts a statement that belongs to no line, and returns its address.
    pub fn start_direct(&mut self) -> Address {
        (self.line, self.registers_before_line, self.sealed_at) = (DIRECT, self.program.registers.len(), None);
        self.next_address()
    }

    /// The registers that this line has brought so far. A call that may recurse must save the results among them.
    pub fn line_registers(&self) -> std::ops::Range<usize> {
        self.registers_before_line..self.program.registers.len()
    }

    /// Resolves the jumps so far. Running off the end stops the run, and a jump to a missing line is an exception.
    pub fn seal(&mut self) -> &Program<S> {
        if self.sealed_at == Some(self.next_address()) {
            return &self.program;
        }
        self.effect(Effect::Stop);
        self.resolve_labels();
        crate::machine::extend_shortcuts(&mut self.program);
        self.sealed_at = Some(self.next_address());
        &self.program
    }

    /// The program, sealed.
    pub fn finish(mut self) -> Program<S> {
        self.seal();
        self.program
    }

    /// Where the next instruction will be.
    pub fn next_address(&self) -> Address {
        self.program.ops.len() as Address
    }

    fn emit(&mut self, op: Op<S::Builtin>) -> Address {
        const { assert!(size_of::<Op<S::Builtin>>() == 16) };
        // The shortcuts rely on this.
        assert!(op.stays_within(self.program.registers.len()));
        let address = self.next_address();
        self.program.ops.push(op);
        self.program.lines.push(self.line);
        address
    }

    fn effect(&mut self, effect: Effect<S::Operation>) {
        self.emit(Op::Effect(self.program.effects.len() as u32));
        self.program.effects.push(effect);
    }

    /// Makes a jump lead to an exception in its own line.
    fn fail_at(&mut self, jump: Address, exception: Exception) {
        self.line = self.program.lines[jump as usize];
        self.aim(jump, self.next_address());
        self.effect(Effect::Fail(exception));
    }

    fn aim(&mut self, jump: Address, destination: Address) {
        if let Some(target) = self.program.ops[jump as usize].target_mut() {
            *target = destination;
        }
    }

    /// A new register that starts with `value`.
    pub fn register_holding(&mut self, value: S::Value) -> Register {
        self.program.registers.push(value);
        Register(self.program.registers.len() as u32 - 1)
    }

    /// Registers are never shared, so a result outlives any call that follows it.
    pub fn temporary(&mut self) -> Register {
        self.register_holding(self.program.semantics.integer(0))
    }

    /// The register of a simple variable.
    pub fn variable(&mut self, name: &str) -> Register {
        if let Some(&register) = self.parameters.get(name).or_else(|| self.variables.get(name)) {
            return register;
        }
        let register = self.register_holding(self.program.initial.clone());
        self.variables.insert(name.to_owned(), register);
        register
    }

    fn string_holding(&mut self, value: Option<Text>) -> StringRegister {
        self.program.strings.push(value);
        StringRegister(self.program.strings.len() as u32 - 1)
    }

    fn string_variable(&mut self, name: &str) -> StringRegister {
        if let Some(&register) = self.strings.get(name) {
            return register;
        }
        let register = self.string_holding((!self.checks_assignment()).then(|| "".into()));
        self.strings.insert(name.to_owned(), register);
        register
    }

    /// Whether using a variable before assigning it is an exception.
    pub fn checks_assignment(&self) -> bool {
        self.program.semantics.profile().unassigned != Unassigned::Zero
    }
}
