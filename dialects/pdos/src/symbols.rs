//! Names, as numbers. A simple variable and an array of one name are two symbols (9.2.5).

use std::collections::HashMap;
use std::rc::Rc;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(pub u32);

impl Symbol {
    pub const COM: Symbol = Symbol(0);
    pub const MAIL: Symbol = Symbol(1);

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    Simple,
    Array,
}

pub struct Symbols {
    known: HashMap<(Rc<str>, Shape), Symbol>,
    names: Vec<Rc<str>>,
}

impl Default for Symbols {
    fn default() -> Symbols {
        let mut symbols = Symbols { known: HashMap::new(), names: Vec::new() };
        symbols.find("COM", Shape::Array);
        symbols.find("MAIL", Shape::Array);
        symbols
    }
}

impl Symbols {
    pub fn find(&mut self, name: &str, shape: Shape) -> Symbol {
        let name: Rc<str> = name.into();
        *self.known.entry((name.clone(), shape)).or_insert_with(|| {
            self.names.push(name);
            Symbol(self.names.len() as u32 - 1)
        })
    }

    pub fn name(&self, symbol: Symbol) -> &Rc<str> {
        &self.names[symbol.index()]
    }

    pub fn count(&self) -> usize {
        self.names.len()
    }
}
