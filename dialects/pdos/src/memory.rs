//! The 64 KiB address space. Addresses wrap round, so no access can leave it.

use crate::cell::{self, Cell};
use basic_engine::real::seldom;

const SIZE: usize = 1 << 16;
/// So many of the first bytes are kept again after the last, so that reading a cell need not wrap.
const ECHO: usize = cell::SIZE as usize;
const LAST_WHOLE: usize = SIZE - ECHO;

#[derive(Clone, PartialEq, Eq)]
pub struct Memory(Box<[u8; SIZE + ECHO]>);

impl Default for Memory {
    fn default() -> Memory {
        Memory(Box::new([0; SIZE + ECHO]))
    }
}

impl Memory {
    #[inline(always)]
    pub fn byte(&self, address: u16) -> u8 {
        self.0[usize::from(address)]
    }

    #[inline(always)]
    pub fn set_byte(&mut self, address: u16, byte: u8) {
        self.0[usize::from(address)] = byte;
        self.0.get_mut(SIZE + usize::from(address)).into_iter().for_each(|echo| *echo = byte);
    }

    #[inline(always)]
    pub fn word(&self, address: u16) -> u16 {
        u16::from_be_bytes(self.chunk(address))
    }

    #[inline(always)]
    pub fn words(&self, address: u16) -> [u16; 2] {
        let both = u32::from_be_bytes(self.chunk(address));
        [(both >> 16) as u16, both as u16]
    }

    /// The word that holds this byte, as the processor reads it.
    pub fn aligned(&self, address: u16) -> u16 {
        self.word(address & !1)
    }

    pub fn set_aligned(&mut self, address: u16, word: u16) {
        self.write(address & !1, &word.to_be_bytes());
    }

    #[inline(always)]
    pub fn cell(&self, address: u16) -> Cell {
        // Read in the pieces that are written, so that the processor can forward them.
        let [a, b, c, d, e, f] = self.chunk(address);
        Cell(u64::from(u32::from_be_bytes([a, b, c, d])) << 16 | u64::from(u16::from_be_bytes([e, f])))
    }

    #[inline(always)]
    pub fn set_cell(&mut self, address: u16, cell: Cell) {
        let start = usize::from(address);
        self.0[start..][..ECHO].copy_from_slice(&cell.bytes());
        if !(ECHO..LAST_WHOLE).contains(&start) {
            seldom();
            if start < ECHO { self.0.copy_within(..ECHO, SIZE) } else { self.0.copy_within(SIZE.., 0) }
        }
    }

    #[inline(always)]
    fn chunk<const N: usize>(&self, address: u16) -> [u8; N] {
        self.0[usize::from(address)..].first_chunk().copied().unwrap_or([0; N])
    }

    #[inline(always)]
    pub fn number(&self, address: u16) -> f64 {
        let Some(integer) = self.integer(address) else {
            seldom();
            return self.cell(address).value();
        };
        integer.into()
    }

    /// What a cell holds, if it has the integer form.
    #[inline(always)]
    pub fn integer(&self, address: u16) -> Option<i16> {
        u16::try_from(u32::from_be_bytes(self.chunk(address))).ok().map(|word| word as i16)
    }

    #[inline(always)]
    pub fn set_number(&mut self, address: u16, value: f64) {
        self.set_cell(address, Cell::of(value));
    }

    /// Every byte once, from an address.
    pub fn bytes(&self, address: u16) -> impl Iterator<Item = u8> {
        let (before, after) = self.0[..SIZE].split_at(address.into());
        after.iter().chain(before).copied()
    }

    /// The bytes up to a null.
    pub fn text(&self, address: u16) -> Vec<u8> {
        self.bytes(address).take_while(|&byte| byte != 0).collect()
    }

    /// Returns the address after them.
    pub fn write(&mut self, address: u16, bytes: &[u8]) -> u16 {
        bytes.iter().fold(address, |address, &byte| {
            self.set_byte(address, byte);
            address.wrapping_add(1)
        })
    }

    /// Returns the address of the null.
    pub fn write_text(&mut self, address: u16, text: &[u8]) -> u16 {
        let end = self.write(address, text);
        self.set_byte(end, 0);
        end
    }

    pub fn zero(&mut self, address: u16, length: u16) {
        (0..length).for_each(|offset| self.set_byte(address.wrapping_add(offset), 0));
    }
}
