//! Going from one instruction to the next. The calls return after a while, so the stack is bounded even where nothing is optimised.

use super::Shortcut;
use super::operands::Operands;
use super::parts::{Onward, Part};
use super::unchecked::{Cursor, Distance, Registers};
use crate::code::Address;
use crate::machine::{Machine, Pause};
use crate::plain::Plain;
use crate::{Exception, Semantics};

/// After so many instructions the calls return at the next jump. They also return at each address that is a multiple of this.
pub(super) const REACH: usize = if cfg!(all(optimised, not(debug_assertions))) { 1024 } else { 64 };

/// Is given its own instruction, and the result of the one before.
pub(super) type Way<S> = for<'a> fn(&mut Machine<'a, S>, Cursor<'a, S>, Baggage<S>, Plain<S>);

/// What stays in the processor's own registers from one way to the next.
pub(super) struct Baggage<S: Semantics> {
    /// The location that the cursor will have after `REACH` instructions, if it jumps no more.
    horizon: usize,
    registers: Registers<S::Value>,
}

impl<S: Semantics> Clone for Baggage<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Semantics> Copy for Baggage<S> {}

struct Leap<'a, S: Semantics> {
    from: Cursor<'a, S>,
    to: Cursor<'a, S>,
    /// The bytes of code that it passes over. A leap backward wraps round.
    passed: usize,
}

impl<'a, S: Semantics> Leap<'a, S> {
    #[inline(always)]
    fn by(from: Cursor<'a, S>, distance: Distance) -> Self {
        Leap { from, to: from.moved(distance), passed: distance.bytes().cast_unsigned() }
    }

    #[inline(always)]
    fn between(from: Cursor<'a, S>, to: Cursor<'a, S>) -> Self {
        Leap { from, to, passed: to.location().wrapping_sub(from.location() + size_of::<Shortcut<S>>()) }
    }
}

pub(super) fn single<'a, S: Semantics, P: Part>(
    machine: &mut Machine<'a, S>,
    at: Cursor<'a, S>,
    bag: Baggage<S>,
    last: Plain<S>,
) {
    if let Some(value) = machine.take::<P>(at, bag, last) {
        (at.next().get().sequel)(machine, at.next(), bag, value);
    }
}

pub(super) fn pair<'a, S: Semantics, P: Part, Q: Part>(
    machine: &mut Machine<'a, S>,
    at: Cursor<'a, S>,
    bag: Baggage<S>,
    last: Plain<S>,
) {
    if let Some(value) = machine.take::<P>(at, bag, last)
        && let Some(value) = machine.take::<Q>(at.next(), bag, value)
    {
        (at.next().next().get().sequel)(machine, at.next().next(), bag, value);
    }
}

/// The way of an instruction that has no other.
pub(super) fn general<'a, S: Semantics>(machine: &mut Machine<'a, S>, at: Cursor<'a, S>, bag: Baggage<S>, _: Plain<S>) {
    machine.decline(at, bag);
}

/// Returns, to go on from this instruction with a new horizon.
#[cold]
#[inline(never)]
pub(super) fn rest<'a, S: Semantics>(machine: &mut Machine<'a, S>, at: Cursor<'a, S>, _: Baggage<S>, _: Plain<S>) {
    machine.next = machine.address_of(at);
}

impl<'a, S: Semantics> Machine<'a, S> {
    /// Runs from the next instruction until it pauses, or for a while.
    pub(in crate::machine) fn sprint(&mut self) {
        let Some(at) = Cursor::at(self.shortcuts, self.next) else { return self.lose_way() };
        let horizon = at.location() + REACH * size_of::<Shortcut<S>>();
        let bag = Baggage { horizon, registers: Registers::of(&mut self.registers) };
        (at.get().entry)(self, at, bag, Plain::<S>::default());
    }

    /// Carries out one instruction, and returns what it hands on. If it jumps or declines, this goes on with the run instead.
    #[inline(always)]
    fn take<P: Part>(&mut self, at: Cursor<'a, S>, bag: Baggage<S>, last: Plain<S>) -> Option<Plain<S>> {
        debug_assert!((self.address_of(at) as usize) + 1 < self.shortcuts.len());
        match P::attempt(Operands { machine: self, registers: bag.registers, last }, at) {
            Some(Onward::With(value)) => return Some(value),
            Some(Onward::Skip) => self.land(Leap::by(at, Distance::over_one::<S>()), bag, None),
            Some(Onward::By(distance)) => self.count_jump(Leap::by(at, distance), bag, None),
            Some(Onward::Back(distance, value)) => self.count_jump(Leap::by(at, distance), bag, Some(value)),
            Some(Onward::To(target)) => match Cursor::at(self.shortcuts, target) {
                Some(to) => self.count_jump(Leap::between(at, to), bag, None),
                None => self.lose_way(),
            },
            None => self.decline(at, bag),
        }
        None
    }

    #[cold]
    #[inline(never)]
    fn decline(&mut self, at: Cursor<'a, S>, bag: Baggage<S>) {
        match self.step(self.address_of(at) + 1).map(|target| Cursor::at(self.shortcuts, target)) {
            Some(Some(to)) => self.land(Leap::between(at, to), bag, None),
            Some(None) => self.lose_way(),
            None => {}
        }
    }

    #[inline(always)]
    fn count_jump(&mut self, leap: Leap<'a, S>, bag: Baggage<S>, value: Option<Plain<S>>) {
        // Mending it afterwards lets the processor count in place.
        self.slice = self.slice.wrapping_sub(1);
        if self.slice.cast_signed() < 0 { self.end_slice(leap.from, leap.to) } else { self.land(leap, bag, value) }
    }

    #[cold]
    #[inline(never)]
    fn end_slice(&mut self, from: Cursor<'a, S>, to: Cursor<'a, S>) {
        (self.current, self.next) = (self.address_of(from), self.address_of(to));
        (self.slice, self.pause) = (0, Some(Pause::Breath));
    }

    #[inline(always)]
    fn land(&mut self, leap: Leap<'a, S>, bag: Baggage<S>, value: Option<Plain<S>>) {
        let Leap { from, to, passed } = leap;
        if from.location() > bag.horizon {
            return rest(self, to, bag, Plain::<S>::default());
        }
        let way = if value.is_some() { to.get().sequel } else { to.get().entry };
        way(self, to, Baggage { horizon: bag.horizon.wrapping_add(passed), ..bag }, value.unwrap_or_default());
    }

    /// No jump leads outside the program. A panic here would cost each way a frame of the stack.
    #[cold]
    #[inline(never)]
    fn lose_way(&mut self) {
        self.pause = Some(Pause::Fault(Exception::MissingLine));
    }

    #[inline(always)]
    pub(super) fn address_of(&self, at: Cursor<'a, S>) -> Address {
        ((at.location() - self.shortcuts.as_ptr().addr()) / size_of::<Shortcut<S>>()) as Address
    }
}
