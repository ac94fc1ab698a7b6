//! What the dialect does while a program runs.

mod calls;
mod chain;
mod channels;
mod file_statements;
mod graphics;
mod handlers;
mod instruction;
mod layout;
mod matrices;
mod operation;
mod parallel;
mod reading;
mod receiver;
mod sink;
mod store;
mod supplied;
mod trace;
mod writing;

use crate::exceptions::{self, Checked, Code};
use crate::number::functions::Unary;
use crate::number::{Decimal, Form, Miss, Model, Number, PRECISION, Rounding, Storage};
use crate::tree::{Builtin, Expr, Function, Slot};
use basic_engine::Text;
use basic_engine::array::{Array, Elements};
use basic_engine::code::{Address, ArrayId, Register};
use basic_engine::exception::{Computed, Treatment};
use basic_engine::lower::Lowering;
use basic_engine::machine::{Marks, Step};
use basic_engine::profile::Unassigned;
use basic_engine::random::Random;
use basic_engine::semantics::{Flow, OutOfRange};
use basic_engine::syntax::Arithmetic;
use basic_engine::text::is_longer;
use basic_engine::{Exception, Options, Profile, Report, Semantics};
pub use calls::Call;
pub use chain::Compiled;
pub use channels::{Approach, TemplateSource};
pub use file_statements::FileOperation;
pub use graphics::GraphicOperation;
pub use instruction::Instruction;
pub use layout::{Layout, Protection, Routine, StatementStart};
pub use matrices::MatOperation;
pub use operation::Operation;
pub use parallel::ParallelOperation;
pub use reading::Read;
pub use receiver::Receiver;
use std::rc::Rc;
pub use store::{Destination, Place, Target};
use store::{Location, Store};
pub use writing::Write;

type Machine<'a> = basic_engine::machine::Machine<'a, FullSemantics>;

pub struct FullSemantics {
    options: Options,
    model: Model,
    /// What a numeric variable holds before it is assigned.
    initial: Number,
}

/// Where an operation finds something that has been evaluated.
#[derive(Clone, Copy)]
pub enum Operand {
    Number(Register),
    /// On the stack of strings.
    Text,
    Table(Slot),
    /// To be passed by reference.
    Variable(Destination),
}

#[derive(Default)]
pub struct State {
    layout: Rc<Layout>,
    store: store::Store,
    /// The strings that are being evaluated.
    texts: Vec<Text>,
    marks: Marks,
    frames: Vec<calls::Frame>,
    /// How many frames each routine has.
    invocations: Vec<usize>,
    /// The bindings that those frames have replaced.
    hidden: Vec<store::Location>,
    handlers: Vec<handlers::Handling>,
    /// The address after an instruction whose nonfatal exception EXIT HANDLER has handed back.
    declined: Option<Address>,
    files: channels::Files,
    writings: Vec<sink::Writing>,
    readings: Vec<reading::Reading>,
    /// Whether each unit has DEBUG on.
    debugging: Vec<bool>,
    display: crate::graphics::Display,
    /// For the picture that is about to be invoked.
    next_transform: Option<Rc<graphics::Transform>>,
    /// Lent to the section that is running.
    world: parallel::World,
    request: Option<Request>,
}

/// Why a run has paused.
enum Request {
    Chain(Box<Compiled>, Vec<calls::Passed>),
    /// EXIT HANDLER has passed an exception on to the end.
    Fail(Report),
    /// A parallel section gives way.
    Wait,
    EndSection,
}

impl State {
    fn push_new_text(&mut self, text: Text) -> Checked {
        self.store.budget.spend(&text);
        self.texts.push(text);
        self.check_texts()
    }

    /// Joins strings on the stack. The `receiver` lets go of its own once it is sure to take them, so that the first grows in place.
    fn join(
        &mut self,
        semantics: &FullSemantics,
        count: usize,
        receiver: Option<&Place>,
        registers: &[Number],
    ) -> Checked {
        self.check_texts()?;
        let first = self.texts.len() - count;
        let pieces: Vec<&str> = self.texts[first..].iter().map(|piece| &**piece).collect();
        if is_longer(&pieces, semantics.longest_text()) {
            return Err(Code::TextOverflow);
        }
        if let Some((table, index)) =
            receiver.and_then(|place| self.store.locate(place, registers).ok()).map(Store::element)
            && !is_longer(&pieces, self.store.tables[table].longest)
        {
            self.store.tables[table].texts[index] = None;
        }
        let (joined, later) = self.texts[first..].split_at_mut(1);
        later.iter().for_each(|piece| self.store.budget.append(&mut joined[0], piece));
        self.texts.truncate(first + 1);
        Ok(())
    }

    fn check_texts(&mut self) -> Checked {
        let held = || self.store.tables.iter().flat_map(|table| table.texts.iter().flatten()).chain(&self.texts);
        if self.store.budget.is_exceeded(held) { Err(Code::Storage) } else { Ok(()) }
    }

    /// Assigns an element of a string table, or a part of it.
    fn set_text(&mut self, (table, index): (usize, usize), text: Text, part: Option<[i64; 2]>) -> Checked {
        self.store.tables[table].set_text(index, text, part)?;
        if part.is_some() {
            self.store.budget.spend(&self.store.tables[table].text(index));
        }
        self.check_texts()
    }

    fn pop_text(&mut self) -> Text {
        self.texts.pop().unwrap_or_default()
    }
}

impl AsMut<Marks> for State {
    fn as_mut(&mut self) -> &mut Marks {
        &mut self.marks
    }
}

impl Operand {
    /// Zero, unless it is a number.
    fn number(self, registers: &[Number]) -> Number {
        if let Operand::Number(register) = self { registers[register.index()] } else { Number::ZERO }
    }
}

impl FullSemantics {
    pub fn new(options: &Options) -> FullSemantics {
        let initial = if options.profile.unassigned == Unassigned::Zero { Number::ZERO } else { Number::UNASSIGNED };
        FullSemantics { options: options.clone(), model: Model::new(&options.profile), initial }
    }

    fn longest_text(&self) -> usize {
        self.options.profile.string_limit
    }

    /// MAXNUM, in the arithmetic of the unit that is running.
    fn maxnum(&self, state: &State) -> Number {
        let is_native = state.layout.routines[state.frame().routine.0].arithmetic == Storage::Native;
        if is_native { Number::native(self.model.largest_native) } else { self.model.largest.into() }
    }
}

impl Semantics for FullSemantics {
    type Value = Number;
    type Function = Function;
    type Builtin = Builtin;
    type Instruction = Instruction;
    type Operands = ();
    type Operation = Operation;
    type State = State;

    const TOO_MANY_GOSUBS: Option<Exception> = Some(Exception::Own(Code::Storage as i32));
    const COMMONEST: &[Builtin] = &[Builtin::Keep(Storage::Decimal)];

    fn profile(&self) -> &Profile {
        &self.options.profile
    }

    fn integer(&self, value: i16) -> Number {
        Decimal::whole(value.into()).into()
    }

    fn unassigned(&self) -> Number {
        Number::UNASSIGNED
    }

    fn is_assigned(&self, value: &Number) -> bool {
        value.is_assigned()
    }

    fn parse(&self, constant: &str) -> Result<Number, OutOfRange<Number>> {
        self.model.parse(constant, Storage::Decimal).map_err(|miss| match miss {
            Miss::Overflow => OutOfRange::Overflow(Number::ZERO),
            Miss::Underflow => OutOfRange::Underflow(Number::ZERO),
        })
    }

    fn to_f64(&self, value: &Number) -> f64 {
        value.to_f64()
    }

    fn to_index(&self, value: &Number) -> i64 {
        value.index()
    }

    fn arithmetic(&self, operation: Arithmetic, left: &Number, right: &Number) -> Computed<Number> {
        self.model.arithmetic(operation, *left, *right)
    }

    #[inline(always)]
    fn plain_arithmetic(&self, operation: Arithmetic, left: Number, right: Number) -> Option<Number> {
        self.model.exactly(operation, left, right)
    }

    fn advance(&self, value: &Number, step: &Number) -> Computed<Number> {
        self.model.advance(*value, *step)
    }

    #[inline(always)]
    fn plain_advance(&self, value: Number, step: Number) -> Option<Number> {
        self.model.exactly(Arithmetic::Add, value, step).filter(|&sum| Model::fits_variable(sum))
    }

    fn negate(&self, value: &Number) -> Computed<Number> {
        Ok(value.negated())
    }

    #[inline(always)]
    fn plain_apply(&self, function: Builtin, argument: Number) -> Option<Number> {
        match (function, argument.form()) {
            (Builtin::Keep(Storage::Decimal), _) if Model::fits_variable(argument) => Some(argument),
            (Builtin::Unary(Unary::Int, _), Form::Decimal(x)) => Some(x.to_places(0, Rounding::Floor).into()),
            (Builtin::Unary(function, angles), _) => function.of(&self.model, angles, argument).ok(),
            _ => None,
        }
    }

    fn apply(&self, function: Builtin, argument: &Number, random: &mut Random) -> Computed<Number> {
        match function {
            Builtin::Keep(storage) => Ok(self.model.keep(*argument, storage)?),
            Builtin::Unary(function, angles) => function.of(&self.model, angles, *argument),
            Builtin::Trim => Ok(argument.to_decimal().trimmed().into()),
            Builtin::Random => Ok(Decimal {
                coefficient: (random.bits() % 10u64.pow(PRECISION)) as i64,
                exponent: -(PRECISION as i32),
            }
            .into()),
        }
    }

    #[inline(always)]
    fn array<'a>(
        _: &'a mut [Array<Number>],
        state: &'a mut State,
        id: ArrayId,
        _: usize,
    ) -> Option<Elements<'a, Number>> {
        let &Location::Table(table, _) = state.store.bindings.get(usize::from(id.0))? else { return None };
        let table = state.store.tables.get_mut(table as usize)?;
        Some(Elements { shape: &table.shape, values: &mut table.numbers, converts: false })
    }

    fn treat(&self, exception: Exception) -> Treatment {
        let treatment = exceptions::treat(exception);
        let is_fatal =
            self.options.profile.unassigned == Unassigned::Fatal && matches!(treatment.code, Some(3101 | 3102));
        if is_fatal { Treatment { severity: basic_engine::Severity::Fatal, ..treatment } } else { treatment }
    }

    fn intercepts(state: &mut State, next: Address) -> bool {
        state.intercepts(next)
    }

    fn constant(function: &Function) -> Option<Number> {
        if let Function::Constant(value) = function { Some(*value) } else { None }
    }

    fn may_assign(expression: &Expr) -> bool {
        crate::lower::expression::has_call(expression)
    }

    fn lower(code: &mut Lowering<Self>, expression: &Expr, to: Register) -> bool {
        crate::lower::expression::lower(code, expression, to)
    }

    fn execute(
        &self,
        instruction: &Instruction,
        registers: &mut [Number],
        state: &mut State,
        next: Address,
    ) -> Result<Flow, Exception> {
        Ok(instruction.execute(self, registers, state, next)?)
    }

    fn operate(&self, operation: &Operation, machine: &mut Machine<'_>) -> Step {
        operation.carry_out(self, machine)
    }
}
