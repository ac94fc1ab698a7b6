//! Where strings, arrays and the numbers of suspended invocations are kept.

use crate::exceptions::{Checked, Code};
use crate::number::{Model, Number, Storage};
use crate::tree::{ArrayName, Slot, Type, Value};
use basic_engine::Limits;
use basic_engine::Text;
use basic_engine::array::{Bounds, Shape};
use basic_engine::code::Register;
use basic_engine::limits::TextBudget;
use basic_engine::text::is_longer;

/// An array, or a simple string variable as an array of no dimensions. It keeps its declared number of elements.
#[derive(Clone)]
pub struct Table {
    pub shape: Shape,
    /// One of these is empty.
    pub numbers: Vec<Number>,
    /// None has not been assigned.
    pub texts: Vec<Option<Text>>,
    pub longest: usize,
}

#[derive(Debug, Clone, Copy)]
pub enum Location {
    Register(usize),
    Saved(usize),
    /// An element; the first, for a whole array.
    Table(u32, u32),
}

#[derive(Clone, Copy)]
pub struct Place {
    pub slot: Slot,
    /// Those beyond the array's dimensions are not used.
    pub subscripts: Option<[Register; 3]>,
}

/// The first and the last character of a substring.
pub type Part = Option<[Register; 2]>;

#[derive(Clone, Copy)]
pub enum Destination {
    Register(Register),
    Number(Place),
    Text(Place, Part),
}

#[derive(Clone, Copy)]
pub struct Target {
    pub destination: Destination,
    pub storage: Storage,
}

#[derive(Default)]
pub struct Store {
    /// By slot.
    pub bindings: Vec<Location>,
    pub tables: Vec<Table>,
    /// The elements of them all.
    pub elements: usize,
    pub saved: Vec<Number>,
    pub budget: TextBudget,
}

impl Table {
    pub fn new(of: Type, shape: Shape, longest: usize, initial: Number) -> Table {
        let size = |wanted| if of == wanted { shape.size() } else { 0 };
        Table { numbers: vec![initial; size(Type::Number)], texts: vec![None; size(Type::Text)], shape, longest }
    }

    pub fn capacity(&self) -> usize {
        self.numbers.len() + self.texts.len()
    }

    pub fn text(&self, index: usize) -> Text {
        self.texts[index].clone().unwrap_or_default()
    }

    pub fn get(&self, index: usize) -> Value {
        self.numbers.get(index).map_or_else(|| Value::Text(self.text(index)), |&number| Value::Number(number))
    }

    pub fn set_text(&mut self, index: usize, text: Text, part: Option<[i64; 2]>) -> Checked {
        let text = match part {
            Some(part) => {
                let old = self.text(index);
                let range = substring(&old, part);
                [&old[..range.start], &text, &old[range.end..]].concat().into()
            }
            None => text,
        };
        if is_longer(&[&text], self.longest) {
            return Err(Code::AssignedTooLong);
        }
        self.texts[index] = Some(text);
        Ok(())
    }

    pub fn set(&mut self, model: &Model, index: usize, value: Value, storage: Storage) -> Checked {
        match value {
            Value::Number(number) => model.keep(number, storage).map(|kept| self.numbers[index] = kept),
            Value::Text(text) => self.set_text(index, text, None),
        }
    }

    pub fn reshape(&mut self, bounds: &[Bounds]) -> Checked {
        let shape = Shape::of(bounds);
        if shape.size() > self.capacity() {
            return Err(Code::RedimTooLarge);
        }
        self.shape = shape;
        Ok(())
    }

    /// Gives it new extents from the lower bounds that it has (7.2.4).
    pub fn resize(&mut self, extents: &[usize]) -> Checked {
        let resized = |(old, &extent): (&Bounds, &usize)| {
            Bounds::new(old.lower(), old.lower().saturating_add(extent.min(1 << 60) as i64 - 1))
        };
        self.reshape(&self.shape.bounds().iter().zip(extents).map(resized).collect::<Vec<_>>())
    }

    pub fn extents(&self) -> Vec<usize> {
        self.shape.bounds().iter().map(|bounds| bounds.extent()).collect()
    }
}

/// The bytes of the characters from the first to the last, each brought within the string (6.2.4).
pub fn substring(text: &str, [first, last]: [i64; 2]) -> std::ops::Range<usize> {
    let offset = |characters: i64| match (characters.max(0) as usize).min(text.len()) {
        characters if text.as_bytes()[..characters].is_ascii() => characters,
        characters => text.char_indices().nth(characters).map_or(text.len(), |(offset, _)| offset),
    };
    let start = offset(first.saturating_sub(1));
    start..offset(last).max(start)
}

pub fn indexes(part: Part, registers: &[Number]) -> Option<[i64; 2]> {
    part.map(|part| part.map(|register| registers[register.index()].index()))
}

impl Store {
    /// Returns where its first element is.
    pub fn add(&mut self, table: Table) -> Location {
        self.elements += table.capacity();
        self.tables.push(table);
        Location::Table(self.tables.len() as u32 - 1, 0)
    }

    /// Gives an array new bounds, and more elements if it needs them. Those that it has keep their order.
    pub fn grow(&mut self, array: &ArrayName, bounds: &[Bounds], initial: Number, limits: &Limits) -> Checked {
        let size = Shape::of(bounds).size();
        let added = size.saturating_sub(self.table(array.slot).capacity());
        self.elements =
            self.elements.checked_add(added).filter(|&all| all <= limits.array_elements).ok_or(Code::Storage)?;
        let table = self.table_mut(array.slot);
        match array.of {
            Type::Number => table.numbers.extend(std::iter::repeat_n(initial, added)),
            Type::Text => table.texts.extend(std::iter::repeat_n(None, added)),
        }
        table.reshape(bounds)
    }

    pub fn keep_tables(&mut self, count: usize) {
        self.elements -= self.tables.drain(count..).map(|table| table.capacity()).sum::<usize>();
    }

    #[inline(always)]
    pub fn element(location: Location) -> (usize, usize) {
        match location {
            Location::Table(table, index) => (table as usize, index as usize),
            _ => unreachable!("only a simple numeric variable is elsewhere"),
        }
    }

    #[inline(always)]
    pub fn table(&self, slot: Slot) -> &Table {
        &self.tables[Store::element(self.bindings[slot.0 as usize]).0]
    }

    pub fn table_mut(&mut self, slot: Slot) -> &mut Table {
        &mut self.tables[Store::element(self.bindings[slot.0 as usize]).0]
    }

    #[inline(always)]
    pub fn locate(&self, place: &Place, registers: &[Number]) -> Checked<Location> {
        let bound = self.bindings[place.slot.0 as usize];
        let Some(subscripts) = &place.subscripts else { return Ok(bound) };
        let (table, _) = Store::element(bound);
        let index = self.tables[table]
            .shape
            .position(self.tables[table].shape.rank(), |dimension| registers[subscripts[dimension].index()].index());
        Ok(Location::Table(table as u32, index.ok_or(Code::Subscript)? as u32))
    }

    pub fn locate_destination(&self, destination: &Destination, registers: &[Number]) -> Checked<Location> {
        match destination {
            Destination::Register(register) => Ok(Location::Register(register.index())),
            Destination::Number(place) | Destination::Text(place, _) => self.locate(place, registers),
        }
    }

    #[inline(always)]
    pub fn number<'a>(&'a mut self, location: Location, registers: &'a mut [Number]) -> &'a mut Number {
        match location {
            Location::Table(table, index) => &mut self.tables[table as usize].numbers[index as usize],
            Location::Register(index) => &mut registers[index],
            Location::Saved(index) => &mut self.saved[index],
        }
    }

    pub fn text(&self, location: Location) -> &Option<Text> {
        let (table, index) = Store::element(location);
        &self.tables[table].texts[index]
    }

    /// The value is of the destination's type.
    pub fn assign(&mut self, model: &Model, target: &Target, value: Value, registers: &mut [Number]) -> Checked {
        let location = self.locate_destination(&target.destination, registers)?;
        match (value, target.destination) {
            (Value::Number(number), _) => {
                model.keep(number, target.storage).map(|kept| *self.number(location, registers) = kept)
            }
            (Value::Text(text), destination) => {
                self.budget.spend(&text);
                let part = if let Destination::Text(_, part) = destination { indexes(part, registers) } else { None };
                let (table, index) = Store::element(location);
                self.tables[table].set_text(index, text, part)
            }
        }
    }
}

impl Destination {
    pub fn of(&self) -> Type {
        if matches!(self, Destination::Text(..)) { Type::Text } else { Type::Number }
    }
}
