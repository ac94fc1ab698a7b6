//! How the shortcuts reach their code and the registers: with no test of bounds, as those tests would be a large share of their work.
//!
//! In their place each instruction is checked once, when it is made:
//!
//! - `Lowering::emit` refuses one that names a register which the program lacks. `Machine::resume` makes them all, and none is
//!   ever removed.
//! - `extend` leaves to `compute` an instruction that could lead outside the program, as the last one could.
//! - `choose` gives an instruction only a part that is made for its kind.
#![allow(unsafe_code)]

use super::Shortcut;
use crate::Semantics;
use crate::code::{Address, Register};
use std::marker::PhantomData;
use std::ptr::NonNull;

/// A machine's registers during one sprint, which never moves them.
pub(super) struct Registers<V>(*mut V);

impl<V> Clone for Registers<V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for Registers<V> {}

impl<V> Registers<V> {
    #[allow(clippy::ptr_arg, reason = "a vector's own pointer stays valid when a slice is borrowed from it")]
    pub fn of(all: &mut Vec<V>) -> Self {
        Registers(all.as_mut_ptr())
    }

    /// `register` must be named by an instruction of the machine's program, and be no variable of the dialect's own.
    #[inline(always)]
    pub fn with<T>(self, register: Register, act: impl FnOnce(&mut V) -> T) -> T {
        // SAFETY: the first check at the head of this file. No part holds another reference to a register meanwhile.
        act(unsafe { &mut *self.0.add(register.index()) })
    }
}

/// Stands where a part has been given an instruction of another kind.
#[inline(always)]
pub(super) fn misled() -> ! {
    // SAFETY: the third check.
    unsafe { std::hint::unreachable_unchecked() }
}

/// From the shortcut after a jump to its target, in bytes.
#[derive(Clone, Copy)]
pub(super) struct Distance(i32);

impl Distance {
    pub const NONE: Distance = Distance(0);

    pub const fn over_one<S: Semantics>() -> Distance {
        Distance(size_of::<Shortcut<S>>() as i32)
    }

    #[inline(always)]
    pub fn bytes(self) -> isize {
        self.0 as isize
    }

    /// `target` must be that of the instruction which a shortcut holds.
    #[inline(always)]
    pub fn held_as(target: Address) -> Distance {
        Distance(target.cast_signed())
    }
}

/// One of a program's shortcuts.
pub(super) struct Cursor<'a, S: Semantics>(NonNull<Shortcut<S>>, PhantomData<&'a [Shortcut<S>]>);

impl<S: Semantics> Clone for Cursor<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Semantics> Copy for Cursor<'_, S> {}

impl<'a, S: Semantics> Cursor<'a, S> {
    #[inline(always)]
    pub fn at(code: &'a [Shortcut<S>], address: Address) -> Option<Self> {
        code.get(address as usize)?;
        // SAFETY: the address has just been tested. The pointer is to all of the code, so that it may move within that.
        Some(Cursor(unsafe { NonNull::from(code).cast().add(address as usize) }, PhantomData))
    }

    #[inline(always)]
    pub fn get(self) -> &'a Shortcut<S> {
        // SAFETY: a cursor stays within the code that it was made from.
        unsafe { self.0.as_ref() }
    }

    /// Only the way of this instruction may ask.
    #[inline(always)]
    pub fn next(self) -> Self {
        // SAFETY: the second check.
        Cursor(unsafe { self.0.add(1) }, PhantomData)
    }

    /// The same, with the distance of this instruction's own jump.
    #[inline(always)]
    pub fn moved(self, Distance(bytes): Distance) -> Self {
        // SAFETY: the second check.
        Cursor(unsafe { self.next().0.byte_offset(bytes as isize) }, PhantomData)
    }

    /// Where it lies in memory.
    #[inline(always)]
    pub fn location(self) -> usize {
        self.0.addr().get()
    }
}
