//! Declarations and arrays, which a program makes and changes as it runs.

use crate::fault::{Checked, Fault};
use crate::statement::{ARRAY_NAMES, ArrayName};
use crate::value::{Kind, Value};
use basic_engine::array::{Array, Bounds, Elements, Shape};
use basic_engine::code::Register;
use basic_engine::limits::TextBudget;
use basic_engine::profile::Unassigned;
use basic_engine::{Exception, Profile};

const MOST_ELEMENTS: usize = 4_000_000;
const IMPLICIT_BOUND: i64 = 10;

/// What RUN does not reset.
#[derive(Debug, Clone, Copy)]
pub struct Settings {
    pub supplies_zeros: bool,
    pub base: i64,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings { supplies_zeros: false, base: 1 }
    }
}

impl Settings {
    pub fn of(profile: &Profile) -> Settings {
        Settings { supplies_zeros: profile.unassigned == Unassigned::Zero, ..Settings::default() }
    }

    /// What a variable holds until it is assigned.
    fn initial(self, kind: Kind) -> Value {
        if self.supplies_zeros { Value::Supplied(kind) } else { Value::Undefined }
    }

    fn refresh(self, value: &mut Value, kind: Kind) {
        if matches!(value, Value::Undefined | Value::Supplied(_)) {
            *value = self.initial(kind);
        }
    }
}

pub struct Variables {
    pub settings: Settings,
    /// By register. Those past the end are undeclared.
    kinds: Vec<Kind>,
    tables: [Option<Table>; ARRAY_NAMES],
    budget: TextBudget,
}

pub struct Table {
    pub array: Array<Value>,
    pub element: ElementType,
}

#[derive(Debug, Clone, Copy, Default)]
pub struct ElementType {
    pub kind: Kind,
    /// The most characters, in a TEXT array.
    pub longest: Option<usize>,
}

impl ElementType {
    pub fn admit(self, value: &Value) -> Checked<Value> {
        match self.longest {
            Some(longest) => Ok(Value::of_text(&value.text()?.chars().take(longest).collect::<String>())),
            None => self.kind.admit(value),
        }
    }
}

impl Default for Variables {
    fn default() -> Variables {
        Variables {
            settings: Settings::default(),
            kinds: Vec::new(),
            tables: std::array::from_fn(|_| None),
            budget: TextBudget::default(),
        }
    }
}

impl Variables {
    #[inline(always)]
    pub fn kind(&self, variable: Register) -> Kind {
        self.kinds.get(variable.index()).copied().unwrap_or_default()
    }

    /// Notes a value that an array or a call now keeps. `hidden` is what the calls keep.
    pub fn keep<'a>(&'a mut self, value: &Value, hidden: impl Iterator<Item = &'a Value>) -> Checked {
        let Value::Text(text) = value else { return Ok(()) };
        self.budget.spend(text);
        let values = self.tables.iter_mut().flatten().flat_map(|table| &*table.array.elements()).chain(hidden);
        let held = || values.filter_map(|value| if let Value::Text(text) = value { Some(text) } else { None });
        if self.budget.is_exceeded(held) { Err(Exception::StringOverflow) } else { Ok(()) }
    }

    pub fn element_type(&self, name: ArrayName) -> ElementType {
        self.tables[usize::from(name.0)].as_ref().map(|table| table.element).unwrap_or_default()
    }

    pub fn declare(&mut self, variable: Register, kind: Kind, registers: &mut [Value]) {
        self.kinds.resize(self.kinds.len().max(variable.index() + 1), Kind::Any);
        self.kinds[variable.index()] = kind;
        self.settings.refresh(&mut registers[variable.index()], kind);
    }

    /// Gives zeros to the simple variables that have no value, or takes them back.
    pub fn apply_settings(&self, registers: &mut [Value]) {
        for (index, value) in registers.iter_mut().enumerate() {
            self.settings.refresh(value, self.kinds.get(index).copied().unwrap_or_default());
        }
    }

    pub fn supply_zeros(&mut self, supplied: bool, registers: &mut [Value]) {
        if std::mem::replace(&mut self.settings.supplies_zeros, supplied) == supplied {
            return;
        }
        self.apply_settings(registers);
        for Table { array, element } in self.tables.iter_mut().flatten() {
            array.elements().iter_mut().for_each(|value| self.settings.refresh(value, element.kind));
        }
    }

    /// Makes an array anew.
    pub fn dimension(&mut self, name: ArrayName, dimensions: &[Bounds], element: ElementType) -> Checked {
        let shape = Shape::of(dimensions);
        let others = self.tables.iter().enumerate().filter(|(index, _)| *index != usize::from(name.0));
        let in_use: usize = others.filter_map(|(_, table)| Some(table.as_ref()?.array.shape().size())).sum();
        match shape.size() {
            0 => return Err(Fault::EmptyDimension.into()),
            size if size > MOST_ELEMENTS - in_use => return Err(Fault::ArraysTooLarge.into()),
            _ => {}
        }
        let initial = match element.kind {
            Kind::Integer | Kind::Logical => Value::Real(0.0),
            kind => self.settings.initial(kind),
        };
        self.tables[usize::from(name.0)] = Some(Table { array: Array::filled(shape, initial), element });
        Ok(())
    }

    /// A vector or a matrix that has been dimensioned.
    pub fn matrix(&mut self, name: ArrayName) -> Checked<&mut Table> {
        let table = self.tables[usize::from(name.0)].as_mut().ok_or(Fault::Undimensioned)?;
        if table.array.shape().rank() > 2 { Err(Fault::NotAMatrix.into()) } else { Ok(table) }
    }

    /// The first use of a vector or a matrix dimensions it.
    pub fn prepare(&mut self, name: ArrayName, rank: usize) -> Checked {
        match &self.tables[usize::from(name.0)] {
            Some(table) if table.array.shape().rank() == rank => Ok(()),
            Some(_) => Err(Fault::SubscriptCount.into()),
            None if rank > 2 => Err(Fault::Undimensioned.into()),
            None => {
                let bounds = [Bounds::new(self.settings.base, IMPLICIT_BOUND); 2];
                self.dimension(name, &bounds[..rank], ElementType::default())
            }
        }
    }

    #[inline(always)]
    pub fn elements(&mut self, name: ArrayName, rank: usize) -> Option<Elements<'_, Value>> {
        let Table { array, element } = self.tables.get_mut(usize::from(name.0))?.as_mut()?;
        (array.shape().rank() == rank).then(|| Elements { converts: !element.kind.takes_real(), ..array.opened() })
    }
}
