//! The registers, as the shortcuts reach them: with no test of bounds.
//!
//! That test would be a sixth of their work. In its place `Lowering::emit` refuses an instruction that names a register which the
//! program lacks, `Machine::resume` makes them all, and none is ever removed. So this may be given only a register that an
//! instruction of the machine's program names, and that is no variable of the dialect's own.
#![allow(unsafe_code)]

use crate::code::Register;

#[inline(always)]
pub(super) fn named<V>(registers: &mut [V], register: Register) -> &mut V {
    // SAFETY: the head of this file gives the reason.
    unsafe { registers.get_unchecked_mut(register.index()) }
}
