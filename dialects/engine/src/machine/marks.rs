//! Where a run stands in its GOSUBs and its DATA.

use crate::code::Address;
use std::ops::Range;

/// A dialect's state holds these, so that its calls and handlers can set them aside.
pub struct Marks {
    /// Where each GOSUB that awaits a RETURN goes back to, the latest last.
    pub gosubs: Vec<Address>,
    /// How many of those RETURN cannot reach.
    fenced: usize,
    /// The places of the data that may still be read, among the program's.
    pub data: Range<usize>,
}

impl Default for Marks {
    fn default() -> Marks {
        Marks { gosubs: Vec::new(), fenced: 0, data: 0..usize::MAX }
    }
}

/// What [`Marks::fence`] has put out of reach.
#[derive(Clone, Copy, Default)]
pub struct Fence(usize, usize);

impl Marks {
    /// Notes a GOSUB. False if `most` are noted already.
    pub fn enter_gosub(&mut self, back: Address, most: usize) -> bool {
        (self.gosubs.len() < most).then(|| self.gosubs.push(back)).is_some()
    }

    /// Where RETURN goes, if anywhere.
    pub fn leave_gosub(&mut self) -> Option<Address> {
        if self.gosubs.len() > self.fenced { self.gosubs.pop() } else { None }
    }

    /// Puts the GOSUBs so far out of the reach of RETURN.
    pub fn fence(&mut self) -> Fence {
        Fence(std::mem::replace(&mut self.fenced, self.gosubs.len()), self.gosubs.len())
    }

    /// Undoes that, and forgets the later ones.
    pub fn lift(&mut self, Fence(fenced, gosubs): Fence) {
        self.fenced = fenced;
        self.gosubs.truncate(gosubs);
    }
}

impl AsMut<Marks> for Marks {
    fn as_mut(&mut self) -> &mut Marks {
        self
    }
}
