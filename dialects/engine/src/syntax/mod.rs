//! The parts from which a dialect builds its parser, and the trees that the parser yields.

mod characters;
mod expression;
mod reader;
mod scanner;
mod tree;
mod walk;

pub use characters::{Advice, foreign_character, look_alike};
pub use expression::{Grammar, Infix, Operator, Operators, parse_above, parse_expression};
pub use reader::Reader;
pub use scanner::{Scanner, is_name_character};
pub use tree::*;
pub use walk::Use;
