//! Where variables lie in memory: they grow down, and the heap of calls grows up to meet them.

use crate::cell;
use crate::fault::{Checked, Fault};
use crate::memory::Memory;
use crate::symbols::Symbol;
use basic_engine::code::Register;
use std::ops::Range;

const HEAP: u16 = 0x3000;
/// The dump in 9.4 ends here.
const TOP: u16 = 0xDEB6;
const COM: u16 = 0xE000;
const MAIL: u16 = 0x2E00;
pub const COM_ELEMENTS: u16 = COM + ENTRY_SIZE;
const LAST_OF_COM: u16 = 15;
/// Stands for the count of a descriptor's last entry.
pub const LAST_ENTRY: u16 = 0xFFFF;
pub const ENTRY_SIZE: u16 = 4;

/// A variable or an element.
#[derive(Clone)]
pub struct Place {
    pub symbol: Symbol,
    pub subscripts: Box<[Register]>,
    /// An index of bytes, from 1.
    pub byte: Option<Register>,
}

pub struct Variables {
    pub memory: Memory,
    /// The address of each simple variable and each array's descriptor that has been placed.
    addresses: Vec<Option<u16>>,
    /// The lowest address that variables take.
    bottom: u16,
    /// The address after the variables. FREE lowers it.
    top: u16,
    /// The address after the heap.
    pub heap: u16,
    /// Where the heap starts. A task that another created has only as many bytes above it as it was lent.
    floor: u16,
}

/// An array's descriptor, and how many bytes its elements take; or no descriptor, and one cell.
pub struct Plan {
    descriptor: Vec<u8>,
    size: u16,
}

impl Plan {
    pub fn of(bounds: &[f64]) -> Checked<Plan> {
        let (mut words, mut elements) = (Vec::new(), 1u16);
        for &bound in bounds.iter().rev() {
            if bound <= -1.0 {
                return Err(Fault::BadSubscript.into());
            }
            elements = (bound as u16)
                .checked_add(1)
                .and_then(|extent| elements.checked_mul(extent))
                .ok_or(Fault::OutOfMemory)?;
            words.extend([bound as u16, elements]);
        }
        words.last_mut().into_iter().for_each(|count| *count = LAST_ENTRY);
        let size = u16::try_from(usize::from(elements) * usize::from(cell::SIZE) + 2 * words.len());
        Ok(Plan {
            descriptor: words.into_iter().flat_map(u16::to_be_bytes).collect(),
            size: size.map_err(|_| Fault::OutOfMemory)?,
        })
    }

    pub fn size(&self) -> u16 {
        self.size
    }
}

impl Default for Variables {
    fn default() -> Variables {
        let mut variables = Variables {
            memory: Memory::default(),
            addresses: vec![None; 2],
            bottom: TOP,
            top: TOP,
            heap: HEAP,
            floor: HEAP,
        };
        variables.clear();
        variables
    }
}

impl Variables {
    /// Makes room for the symbols that new lines have brought.
    pub fn admit(&mut self, symbols: usize) {
        self.addresses.resize(symbols, None);
    }

    /// Forgets every variable but COM and MAIL.
    pub fn clear(&mut self) {
        self.addresses.fill(None);
        (self.bottom, self.top, self.heap) = (TOP, TOP, self.floor);
        for (symbol, address) in [(Symbol::COM, COM), (Symbol::MAIL, MAIL)] {
            self.memory.write(address, [LAST_OF_COM, LAST_ENTRY].map(u16::to_be_bytes).as_flattened());
            self.bind(symbol, Some(address));
        }
    }

    pub fn clear_com(&mut self) {
        self.memory.zero(COM + ENTRY_SIZE, (LAST_OF_COM + 1) * cell::SIZE);
    }

    pub fn confine_to(&mut self, bytes: usize) {
        self.floor = TOP - (bytes as u16 & !1);
        self.clear();
    }

    /// MAIL is the same array in every task.
    pub fn send_mail(&self, to: &mut Variables) {
        let mail: Vec<u8> =
            self.memory.bytes(MAIL + ENTRY_SIZE).take(((LAST_OF_COM + 1) * cell::SIZE).into()).collect();
        to.memory.write(MAIL + ENTRY_SIZE, &mail);
    }

    /// Returns where the symbol was.
    pub fn bind(&mut self, symbol: Symbol, address: Option<u16>) -> Option<u16> {
        std::mem::replace(&mut self.addresses[symbol.index()], address)
    }

    pub fn free(&self) -> Range<u16> {
        self.heap..self.bottom
    }

    /// What FREE has given up.
    pub fn released(&self) -> Range<u16> {
        self.top..TOP
    }

    pub fn used(&self) -> usize {
        (self.bottom..self.top).len()
    }

    #[inline(always)]
    pub fn placed(&self, symbol: Symbol) -> Option<u16> {
        *self.addresses.get(symbol.index())?
    }

    #[inline(always)]
    pub fn get(&self, symbol: Symbol) -> Option<f64> {
        Some(self.memory.number(self.placed(symbol)?))
    }

    /// What a register holds, or the variable that it stands for.
    #[inline(always)]
    pub fn operand(&self, register: Register, registers: &[f64]) -> Option<f64> {
        match register.variable() {
            Some(symbol) => self.get(Symbol(symbol)),
            None => registers.get(register.index()).copied(),
        }
    }

    /// Places the variables among some operands.
    pub fn place_all(&mut self, operands: &[Register]) -> Checked {
        operands.iter().filter_map(|operand| operand.variable()).try_for_each(|one| self.simple(Symbol(one)).map(drop))
    }

    /// The address of a simple variable, which is placed at its first use.
    pub fn simple(&mut self, symbol: Symbol) -> Checked<u16> {
        let address = self.placed(symbol).map_or_else(|| self.take(cell::SIZE), Ok)?;
        self.bind(symbol, Some(address));
        Ok(address)
    }

    pub fn set(&mut self, symbol: Symbol, value: f64) -> Checked {
        self.simple(symbol).map(|address| self.memory.set_number(address, value))
    }

    pub fn locate(&mut self, place: &Place, registers: &[f64]) -> Checked<u16> {
        if place.subscripts.is_empty() {
            return self.simple(place.symbol);
        }
        self.place_all(&place.subscripts)?;
        let address = self.element(place, registers)?;
        let Some(index) = place.byte else { return Ok(address) };
        Ok(address.wrapping_add(crate::forms::word(registers[index.index()])?).wrapping_sub(1))
    }

    /// The descriptor is read each time, as EQUATE and MEMW may have changed it.
    fn element(&self, place: &Place, registers: &[f64]) -> Checked<u16> {
        let descriptor = self.addresses[place.symbol.index()].ok_or(Fault::Undimensioned)?;
        let word = |entry: u16, offset: u16| self.memory.word(descriptor.wrapping_add(entry * ENTRY_SIZE + offset));
        let rank = (1..8).find(|rank| word(rank - 1, 2) == LAST_ENTRY).ok_or(Fault::Undimensioned)?;
        let mut index = 0u16;
        for (&subscript, dimension) in place.subscripts.iter().zip(1..) {
            let subscript = self.operand(subscript, registers).unwrap_or_default();
            let entry = rank.checked_sub(dimension).ok_or(Fault::BadSubscript)?;
            if !(subscript > -1.0 && subscript < f64::from(word(entry, 0)) + 1.0) {
                return Err(Fault::BadSubscript.into());
            }
            let stride = if entry == 0 { 1 } else { word(entry - 1, 2) };
            index = index.wrapping_add((subscript as u16).wrapping_mul(stride));
        }
        Ok(descriptor.wrapping_add(rank * ENTRY_SIZE).wrapping_add(index.wrapping_mul(cell::SIZE)))
    }

    /// A DIM that is executed again, as the menu of 9.6.7 does, takes no more room.
    pub fn dimension(&mut self, symbol: Symbol, plan: &Plan) -> Checked {
        let is_same = |old: u16| self.memory.bytes(old).take(plan.descriptor.len()).eq(plan.descriptor.iter().copied());
        if !self.addresses[symbol.index()].is_some_and(is_same) {
            let address = self.take(plan.size)?;
            self.lay_out(symbol, plan, address);
        }
        Ok(())
    }

    /// Returns where the symbol was.
    pub fn lay_out(&mut self, symbol: Symbol, plan: &Plan, address: u16) -> Option<u16> {
        self.memory.write(address, &plan.descriptor);
        self.bind(symbol, Some(address))
    }

    fn take(&mut self, size: u16) -> Checked<u16> {
        self.bottom = self.bottom.checked_sub(size).filter(|&bottom| bottom >= self.heap).ok_or(Fault::OutOfMemory)?;
        self.memory.zero(self.bottom, size);
        Ok(self.bottom)
    }

    /// Zeroed bytes on the heap, at an even address.
    pub fn push(&mut self, size: usize) -> Checked<u16> {
        let size = size.next_multiple_of(2);
        if size > self.free().len() {
            return Err(Fault::OutOfMemory.into());
        }
        let address = self.heap;
        self.heap += size as u16;
        self.memory.zero(address, size as u16);
        Ok(address)
    }

    /// Moves every variable down (9.6.3), and returns what that does to an address.
    pub fn lower_by(&mut self, distance: f64) -> Checked<impl Fn(u16) -> u16 + use<>> {
        if !(-(self.released().len() as f64)..=self.free().len() as f64).contains(&distance) {
            return Err(Fault::OutOfMemory.into());
        }
        let (old, distance) = (self.bottom..self.top, (distance as i32 / 2 * 2) as u16);
        let contents: Vec<u8> = self.memory.bytes(old.start).take(old.len()).collect();
        (self.bottom, self.top) = (old.start.wrapping_sub(distance), old.end.wrapping_sub(distance));
        self.memory.write(self.bottom, &contents);
        let moved = move |address: u16| if old.contains(&address) { address.wrapping_sub(distance) } else { address };
        self.addresses.iter_mut().flatten().for_each(|address| *address = moved(*address));
        Ok(moved)
    }
}
