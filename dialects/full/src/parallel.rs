//! Real time (ANSI section 14): what sections can offer one another.

use crate::exceptions::Code;
use crate::tree::Type;
use basic_engine::Text;
use std::rc::Rc;

/// Shared data, a message port or a process port.
pub struct Port {
    pub name: Text,
    pub fields: Rc<[Field]>,
}

/// An item of a structure.
#[derive(Clone, PartialEq, Eq)]
pub struct Field {
    pub of: Type,
    /// Empty for a single value.
    pub extents: Vec<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exchange {
    Put,
    Get,
    Send,
    Receive,
    Out,
    In,
}

impl Exchange {
    /// Whether the values go from the section.
    pub fn gives(self) -> bool {
        matches!(self, Exchange::Put | Exchange::Send | Exchange::Out)
    }
}

/// Something that a section may have to wait for.
#[derive(Clone)]
pub enum Wish {
    Exchange(Exchange, Rc<Port>),
    Event(Text),
    Seize(Rc<[Text]>),
}

impl Wish {
    pub fn timeout(&self) -> Code {
        match self {
            Wish::Exchange(Exchange::Send, _) => Code::SendTimeout,
            Wish::Exchange(..) => Code::ReceiveTimeout,
            Wish::Event(_) => Code::EventTimeout,
            Wish::Seize(_) => Code::SeizeTimeout,
        }
    }
}
