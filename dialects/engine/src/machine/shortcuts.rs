//! Quick ways through the commonest instructions, for plain values that raise nothing. All else is left to `compute`.
//!
//! Each instruction has a function that is made for its operator and the places of its operands. That ends by calling the next
//! one, which an optimiser turns into a jump. It also hands its result on, since reading one back from memory is slow. The slice
//! of code that is passed along shrinks at each call, so the stack is bounded even where nothing is optimised.

use super::{Machine, Pause, registers::named};
use crate::code::{Address, Element, Op, Program, Register};
use crate::plain::{Holder, Plain, Scalar};
use crate::semantics::Flow;
use crate::syntax::{Arithmetic, Relation};
use crate::{Exception, Semantics};

/// The calls return before so many instructions have been carried out.
const REACH: usize = if cfg!(debug_assertions) { 128 } else { 1024 };

/// Is given the code from its own instruction on, and the result of the one before.
type Way<S> = for<'a> fn(&mut Machine<'a, S>, &'a [Shortcut<S>], Plain<S>);

pub(crate) struct Shortcut<S: Semantics> {
    op: Op<S::Builtin>,
    /// Its way after a jump, which takes no result over.
    entry: Way<S>,
    /// The way of the next instruction.
    then: Way<S>,
}

/// The places of an operand.
const REGISTER: u8 = 0;
const HANDED_ON: u8 = 1;
const VARIABLE: u8 = 2;

const OPERATIONS: [Arithmetic; 5] =
    [Arithmetic::Add, Arithmetic::Subtract, Arithmetic::Multiply, Arithmetic::Divide, Arithmetic::Power];

/// Adds the shortcuts for the instructions that have none. Spare ones follow, so that a slice can start anywhere.
pub(crate) fn extend<S: Semantics>(Program { shortcuts, ops, instructions, .. }: &mut Program<S>) {
    shortcuts.truncate(shortcuts.len().saturating_sub(REACH));
    for (address, &op) in ops.iter().enumerate().skip(shortcuts.len()) {
        let then = ops.get(address + 1).map_or(general as Way<S>, |next| way(next, op.result(), instructions));
        shortcuts.push(Shortcut { op, entry: way(&op, None, instructions), then });
    }
    shortcuts.resize_with(ops.len() + REACH, || Shortcut { op: Op::EndCall, entry: general, then: general });
}

/// Gives `$way` for each value that the constants before it may have, chosen by the values that they do have.
macro_rules! made_for {
    (=> $way:expr) => { $way };
    ($name:ident in $values:tt = $value:expr, $($rest:tt)*) => { made_for!(@ $name $values $value, ($($rest)*)) };
    (@ $name:ident [$($choice:tt $(if $is_possible:expr)?),*] $value:expr, $rest:tt) => {
        match $value as u8 {
            $($choice $(if $is_possible)? => {
                const $name: u8 = $choice;
                made_for! $rest
            })*
            _ => general,
        }
    };
    ($name:ident at $place:expr, $($rest:tt)*) => {
        made_for!($name in [REGISTER, HANDED_ON, VARIABLE if S::KEEPS_VARIABLES] = $place, $($rest)*)
    };
    ($name:ident into $place:expr, $($rest:tt)*) => {
        made_for!($name in [REGISTER, VARIABLE if S::KEEPS_VARIABLES] = $place, $($rest)*)
    };
}

/// `handed_on` is the register whose value the instruction before hands on.
fn way<S: Semantics>(op: &Op<S::Builtin>, handed_on: Option<Register>, instructions: &[S::Instruction]) -> Way<S> {
    let home = |register: Register| if register.variable().is_some() { VARIABLE } else { REGISTER };
    let place = |register| if Some(register) == handed_on { HANDED_ON } else { home(register) };
    match *op {
        Op::Move { to, from } => made_for!(T into home(to), F at place(from), => copy::<S, T, F>),
        Op::Operate { operation, to, left, right } => made_for!(
            O in [0, 1, 2, 3, 4] = operation, T into home(to), L at place(left), R at place(right), => operate::<S, O, T, L, R>
        ),
        Op::Negate { to, from } => made_for!(T into home(to), F at place(from), => negate::<S, T, F>),
        Op::Apply { to, function, argument } => {
            let common = S::COMMONEST.iter().position(|&common| common == function).unwrap_or(3);
            made_for!(F in [0, 1, 2, 3] = common, T into home(to), A at place(argument), => apply::<S, F, T, A>)
        }
        Op::Load(Element { rank, row, .. }, _) => made_for!(N in [1, 2] = rank, R at place(row), => load::<S, N, R>),
        Op::Store(Element { rank, .. }, from) => made_for!(N in [1, 2] = rank, F at place(from), => store::<S, N, F>),
        Op::JumpIf { relation, left, right, .. } => made_for!(
            C in [0, 1, 2, 3, 4, 5] = relation, L at place(left), R at place(right), => jump_if::<S, C, L, R>
        ),
        Op::Select { index, .. } => made_for!(I at place(index), => select::<S, I>),
        Op::RequireAssigned(_) => require_assigned,
        Op::Jump(_) => jump,
        Op::NextLoop { is_by_one, .. } => made_for!(B in [0, 1] = is_by_one, => next_loop::<S, B>),
        Op::TestLoop { .. } => test_loop,
        Op::Own(index) => {
            let lane = S::lane(&instructions[index as usize]).unwrap_or(u8::MAX);
            made_for!(L in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13] = lane, => own::<S, L>)
        }
        _ => general,
    }
}

/// Defines a way. Its body gives the value that it hands on, or where it jumps; `None` leaves it all to `compute`.
macro_rules! ways {
    ($(fn $name:ident<$($constant:ident),*>($machine:ident, $last:ident, $op:pat $(, $rest:ident)?) $body:block)*) => {$(
        fn $name<'a, S: Semantics, $(const $constant: u8),*>(machine: &mut Machine<'a, S>, code: &'a [Shortcut<S>], $last: Plain<S>) {
            #[inline(always)]
            fn attempt<S: Semantics, $(const $constant: u8),*>(
                $machine: &mut Machine<'_, S>, op: &Op<S::Builtin>, $last: Plain<S>, _rest: &[Shortcut<S>]
            ) -> Option<Onward<Plain<S>>> {
                let &$op = op else { return None };
                $(let $rest = _rest;)?
                Some($body)
            }
            let [this, rest @ ..] = code else { return general(machine, code, $last) };
            match attempt::<S, $($constant),*>(machine, &this.op, $last, rest) {
                Some(Onward::With(value)) => (this.then)(machine, rest, value),
                Some(Onward::To(target)) => machine.go_to(target, rest.len(), $last),
                None => general(machine, code, $last),
            }
        }
    )*};
}

enum Onward<P> {
    With(P),
    To(Address),
}

ways! {
    fn copy<T, F>(machine, last, Op::Move { to, from }) {
        machine.read_plain::<F>(from, last).and_then(|value| machine.write_plain::<T>(to, value))?
    }

    fn operate<O, T, L, R>(machine, last, Op::Operate { to, left, right, .. }) {
        let (left, right) = (machine.read_plain::<L>(left, last)?, machine.read_plain::<R>(right, last)?);
        machine.write_plain::<T>(to, machine.semantics().plain_arithmetic(OPERATIONS[O as usize], left, right)?)?
    }

    fn negate<T, F>(machine, last, Op::Negate { to, from }) {
        let (zero, value) = (Plain::<S>::default(), machine.read_plain::<F>(from, last)?);
        machine.write_plain::<T>(to, machine.semantics().plain_arithmetic(Arithmetic::Subtract, zero, value)?)?
    }

    fn apply<F, T, A>(machine, last, Op::Apply { to, function, argument }) {
        let function = S::COMMONEST.get(F as usize).copied().unwrap_or(function);
        let argument = machine.read_plain::<A>(argument, last)?;
        machine.write_plain::<T>(to, machine.semantics().plain_apply(function, argument)?)?
    }

    fn load<N, R>(machine, last, Op::Load(element, to)) {
        let value = machine.plain_element::<N, R>(element, last, false)?.plain()?;
        machine.write_plain::<REGISTER>(to, value)?
    }

    fn store<N, F>(machine, last, Op::Store(element, from)) {
        let value = machine.read_plain::<F>(from, last)?;
        machine.plain_element::<N, REGISTER>(element, last, true)?.put(value).then_some(Onward::With(last))?
    }

    fn require_assigned<>(machine, last, Op::RequireAssigned(variable)) {
        machine.semantics().is_assigned(named(&mut machine.registers, variable)).then_some(Onward::With(last))?
    }

    fn jump<>(machine, _last, Op::Jump(target)) {
        machine.count_jump(target)?
    }

    fn jump_if<C, L, R>(machine, last, Op::JumpIf { left, right, target, .. }) {
        let (left, right) = (machine.read_plain::<L>(left, last)?, machine.read_plain::<R>(right, last)?);
        if Relation::ALL[C as usize].holds(&left, &right) { machine.count_jump(target)? } else { Onward::With(last) }
    }

    fn select<I>(machine, last, Op::Select { index, choices }, jumps) {
        let choice = machine.read_plain::<I>(index, last)?.as_whole()?.wrapping_sub(1) as usize;
        let Op::Jump(target) = jumps.get(choice).filter(|_| choice < choices as usize)?.op else { return None };
        // It stands for two jumps.
        machine.slice = machine.slice.checked_sub(2)?;
        Onward::To(target)
    }

    fn own<LANE>(machine, last, Op::Own(index), rest) {
        let (program, next) = (machine.program, machine.address_of(rest));
        let instruction = program.instructions.get(index as usize).filter(|_| machine.slice > 0)?;
        match program.semantics.plain_execute(LANE, instruction, &mut machine.registers, &mut machine.state)? {
            Flow::Next => Onward::With(last),
            Flow::Skip => Onward::To(next + 1),
            Flow::Jump(target) => machine.count_jump(target)?,
            Flow::Call(_) | Flow::Return => return None,
        }
    }

    fn test_loop<>(machine, last, Op::TestLoop { variable, limit, .. }) {
        let mut read = |register| machine.read_plain::<REGISTER>(register, last);
        (read(limit.following())? > Plain::<S>::default() && read(variable)? <= read(limit)?).then_some(Onward::With(last))?
    }

    fn next_loop<BY_ONE>(machine, last, Op::NextLoop { variable, limit, body, .. }) {
        let mut read = |register| machine.read_plain::<REGISTER>(register, last);
        let step = if BY_ONE == 1 { Plain::<S>::ONE } else { read(limit.following())? };
        let (value, limit) = (read(variable)?, read(limit)?);
        let (value, zero) = (machine.semantics().plain_advance(value, step)?, Plain::<S>::default());
        let goes_on = if step > zero { value <= limit } else { (step < zero).then(|| value >= limit)? };
        let onward = if goes_on { machine.count_jump(body)? } else { Onward::With(last) };
        // It was plain when it was read.
        named(&mut machine.registers, variable).put(value);
        onward
    }
}

#[cold]
#[inline(never)]
fn general<'a, S: Semantics>(machine: &mut Machine<'a, S>, code: &'a [Shortcut<S>], last: Plain<S>) {
    machine.next = machine.address_of(code);
    if let Some(reach) = code.len().checked_sub(1)
        && let Some(target) = machine.step(machine.next + 1)
    {
        machine.go_to(target, reach, last);
    }
}

impl<'a, S: Semantics> Machine<'a, S> {
    /// Runs from the next instruction until it pauses, or for a while.
    pub(super) fn sprint(&mut self) {
        self.go_to(self.next, REACH - 1, Plain::<S>::default());
    }

    #[inline(always)]
    fn go_to(&mut self, address: Address, reach: usize, last: Plain<S>) {
        let start = address as usize;
        match self.shortcuts.get(start..start + REACH) {
            Some(code) => (code[0].entry)(self, &code[..reach % REACH], last),
            None => self.lose_way(),
        }
    }

    #[cold]
    #[inline(never)]
    fn lose_way(&mut self) {
        self.pause = Some(Pause::Fault(Exception::MissingLine));
    }

    #[inline(always)]
    fn address_of(&self, code: &[Shortcut<S>]) -> Address {
        ((code.as_ptr().addr() - self.shortcuts.as_ptr().addr()) / size_of::<Shortcut<S>>()) as Address
    }

    #[inline(always)]
    fn count_jump(&mut self, target: Address) -> Option<Onward<Plain<S>>> {
        self.slice = self.slice.checked_sub(1)?;
        Some(Onward::To(target))
    }

    #[inline(always)]
    fn read_plain<const PLACE: u8>(&mut self, register: Register, last: Plain<S>) -> Option<Plain<S>> {
        match PLACE {
            HANDED_ON => Some(last),
            VARIABLE => S::kept(&self.state, register.variable()?),
            _ => named(&mut self.registers, register).plain(),
        }
    }

    #[inline(always)]
    fn write_plain<const PLACE: u8>(&mut self, register: Register, value: Plain<S>) -> Option<Onward<Plain<S>>> {
        let is_done = match PLACE {
            VARIABLE => S::keep(&mut self.state, register.variable()?, value),
            _ => named(&mut self.registers, register).put(value),
        };
        is_done.then_some(Onward::With(value))
    }

    #[inline(always)]
    fn plain_element<const RANK: u8, const PLACE: u8>(
        &mut self,
        Element { array, row, column, .. }: Element,
        last: Plain<S>,
        is_for_storing: bool,
    ) -> Option<&mut S::Value> {
        let row = self.read_plain::<PLACE>(row, last)?.as_whole()?;
        let column = if RANK == 2 { self.read_plain::<REGISTER>(column, last)?.as_whole()? } else { 0 };
        let array = S::array(&mut self.arrays, &mut self.state, array, RANK.into())?;
        let position = array.shape.position(RANK.into(), |dimension| [row, column][dimension])?;
        array.values.get_mut(position).filter(|_| !(is_for_storing && array.converts))
    }
}
