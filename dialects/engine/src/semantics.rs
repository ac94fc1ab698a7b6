//! The seam between the machine and a dialect.

use crate::array::{Array, Elements};
use crate::code::{Address, ArrayId, Register};
use crate::data::Datum;
use crate::exception::{Computed, Treatment};
use crate::lower::Lowering;
use crate::machine::{Machine, Marks, Step};
use crate::plain::{Holder, Plain, Scalar};
use crate::random::Random;
use crate::syntax::{Arithmetic, Expr, Relation};
use crate::{Exception, Profile};

/// How a written number misses the range of a number model, and the value that stands for it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum OutOfRange<V> {
    /// It is too large.
    Overflow(V),
    /// It is too small.
    Underflow(V),
}

/// Where the run goes after one of a dialect's own instructions.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    /// To the next instruction.
    Next,
    /// Past the next instruction, which is usually a jump.
    Skip,
    /// To an address that an earlier instruction noted.
    Jump(Address),
    /// Into a function, to come back to the next instruction.
    Call(Address),
    /// Back from a function.
    Return,
}

/// A dialect's number model, functions, exception policy and own operations.
///
/// The machine is compiled once for each implementor, so nothing here costs a dynamic call.
pub trait Semantics: Sized {
    /// What a numeric variable holds.
    type Value: Clone + PartialOrd + Holder;
    /// The built-in functions, and its own forms of expression.
    type Function: Copy + Into<Self::Builtin>;
    /// A function that the engine applies. It must fit an instruction: four bytes.
    type Builtin: Copy + PartialEq + 'static;
    /// Its own operations that touch only registers and [`Self::State`]. They run within the inner loop.
    type Instruction;
    /// What its shortcuts need to know of one of those.
    type Operands: Default;
    /// Its own operations that need the whole machine.
    type Operation;
    /// What those keep during a run.
    type State: Default + AsMut<Marks>;

    /// What INPUT prints to ask for a reply.
    const PROMPT: &'static str = "? ";

    /// The exception for one GOSUB too many, if that is not a limit.
    const TOO_MANY_GOSUBS: Option<Exception> = None;

    /// Whether it keeps its simple variables itself, all of them plain. An operand may then be [one of those](Register::of_variable).
    const KEEPS_VARIABLES: bool = false;

    /// Whether its operators, relations and functions raise the exception for a variable that has no value.
    const NOTICES_UNASSIGNED: bool = false;

    /// The exception that loading an element with no value then raises.
    const UNASSIGNED_ELEMENT: Exception = Exception::UnassignedVariable;

    /// Up to three functions that are common and cheap enough for shortcuts of their own.
    const COMMONEST: &[Self::Builtin] = &[];

    /// The implementation-defined choices.
    fn profile(&self) -> &Profile;

    /// Whether the `plain_` methods hold under those choices.
    fn takes_shortcuts(&self) -> bool {
        true
    }

    /// A small whole number.
    fn integer(&self, value: i16) -> Self::Value;

    /// The mark of a variable that has not been assigned, in a dialect that can tell.
    fn unassigned(&self) -> Self::Value {
        self.integer(0)
    }

    /// Whether `value` is other than that mark.
    fn is_assigned(&self, _value: &Self::Value) -> bool {
        true
    }

    /// The value of a numeric constant, which may have a sign.
    fn parse(&self, constant: &str) -> Result<Self::Value, OutOfRange<Self::Value>>;

    /// A number as PRINT writes it, with its blanks. Only the engine's own PRINT asks.
    fn format(&self, value: &Self::Value) -> String {
        format!(" {} ", self.to_f64(value))
    }

    /// The nearest binary double.
    fn to_f64(&self, value: &Self::Value) -> f64;

    /// The whole number that `value` stands for as a subscript, an index or a column.
    fn to_index(&self, value: &Self::Value) -> i64;

    /// The same, if it may stand as a subscript.
    fn subscript(&self, value: &Self::Value) -> Result<i64, Exception> {
        Ok(self.to_index(value))
    }

    /// The result of an operator.
    fn arithmetic(&self, operation: Arithmetic, left: &Self::Value, right: &Self::Value) -> Computed<Self::Value>;

    /// The same, if the result is plain and there is no exception. This and the other `plain_` methods may always decline.
    fn plain_arithmetic(&self, _: Arithmetic, _left: Plain<Self>, _right: Plain<Self>) -> Option<Plain<Self>> {
        None
    }

    /// The same for a function.
    fn plain_apply(&self, _: Self::Builtin, _: Plain<Self>) -> Option<Plain<Self>> {
        None
    }

    /// The same for a subscript or an index.
    #[inline(always)]
    fn plain_index(value: Plain<Self>) -> Option<i64> {
        value.as_whole()
    }

    /// The same for a loop's variable.
    fn plain_advance(&self, _value: Plain<Self>, _step: Plain<Self>) -> Option<Plain<Self>> {
        None
    }

    /// The next value of a loop's variable.
    #[inline(always)]
    fn advance(&self, value: &Self::Value, step: &Self::Value) -> Computed<Self::Value> {
        self.arithmetic(Arithmetic::Add, value, step)
    }

    /// `value` with the other sign.
    fn negate(&self, value: &Self::Value) -> Computed<Self::Value>;

    /// Whether a relation holds between two values, if they can be compared.
    #[inline(always)]
    fn compare(&self, relation: Relation, left: &Self::Value, right: &Self::Value) -> Result<bool, Exception> {
        Ok(relation.holds(left, right))
    }

    /// The value of a built-in function. One that takes no argument is given zero.
    fn apply(&self, function: Self::Builtin, argument: &Self::Value, random: &mut Random) -> Computed<Self::Value>;

    /// An array that can take `rank` subscripts: one of those that were `declared` to the engine, or one of its own.
    #[inline(always)]
    fn array<'a>(
        declared: &'a mut [Array<Self::Value>],
        _: &'a mut Self::State,
        array: ArrayId,
        _rank: usize,
    ) -> Option<Elements<'a, Self::Value>> {
        declared.get_mut(usize::from(array.0)).map(Array::opened)
    }

    /// Makes or refuses an array that it does not have.
    fn prepare_array(_: &mut Self::State, _: ArrayId, _rank: usize) -> Result<(), Exception> {
        Ok(())
    }

    /// What an element holds once `value` is assigned to it.
    fn admit(_: &mut Self::State, _: ArrayId, value: &Self::Value) -> Result<Self::Value, Exception> {
        Ok(value.clone())
    }

    /// One of the variables that it keeps itself, if that has a place.
    fn kept(_: &Self::State, _variable: u32) -> Option<Plain<Self>> {
        None
    }

    /// Assigns one. False if it has no place.
    fn keep(_: &mut Self::State, _variable: u32, _: Plain<Self>) -> bool {
        false
    }

    /// Gives one a place, unless it has one.
    fn place_variable(_: &mut Self::State, _variable: u32) -> Result<(), Exception> {
        Ok(())
    }

    /// The data of a reply, if it is well formed. Only the engine's own INPUT asks.
    fn split_reply(&self, _reply: &str) -> Option<Vec<Datum>> {
        None
    }

    /// How grave an exception is, and its wording.
    fn treat(&self, exception: Exception) -> Treatment;

    /// Whether the program takes over an exception in the instruction before `next`, which then ends the machine's run.
    fn intercepts(_: &mut Self::State, _next: Address) -> bool {
        false
    }

    /// The value of one of the dialect's own forms of expression, if it is a constant.
    fn constant(_: &Self::Function) -> Option<Self::Value> {
        None
    }

    /// The same for one that is a variable which it keeps itself.
    fn own_variable(_: &Expr<Self::Function>) -> Option<Register> {
        None
    }

    /// Whether evaluating it may change a variable, so that an operand to its left must be read first.
    fn may_assign(_: &Expr<Self::Function>) -> bool {
        false
    }

    /// Lowers an expression so that its value ends in `to`; or declines, and leaves it to the engine.
    fn lower(_: &mut Lowering<Self>, _expression: &Expr<Self::Function>, _to: Register) -> bool {
        false
    }

    /// Carries out one of the dialect's own instructions. `next` is the address after it.
    fn execute(
        &self,
        instruction: &Self::Instruction,
        registers: &mut [Self::Value],
        state: &mut Self::State,
        next: Address,
    ) -> Result<Flow, Exception>;

    /// Which of its shortcuts suits an instruction, if any does. There may be 24, and each is compiled by itself.
    fn lane(_: &Self::Instruction) -> Option<(u8, Self::Operands)> {
        None
    }

    /// Carries out an instruction on plain values, in its lane. It may skip or jump. If it declines, it has changed nothing.
    fn plain_execute(&self, _lane: u8, _: &Self::Operands, _: &mut [Self::Value], _: &mut Self::State) -> Option<Flow> {
        None
    }

    /// Carries out one of the dialect's own operations.
    fn operate(&self, operation: &Self::Operation, machine: &mut Machine<'_, Self>) -> Step;
}
