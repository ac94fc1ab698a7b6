//! Variables, arrays and substrings (5.2, 6.2).

use super::expression::{own, require};
use super::names::Entity;
use super::{Parsed, Parser};
use crate::tree::{Array, Expr, Function, Type, Variable};
use basic_engine::syntax::{self, ExprKind, Name, Reader};
use basic_engine::{Diagnostic, Span};

impl Parser<'_> {
    pub(super) fn sees_array(&self) -> bool {
        matches!(self.find(&self.look_at_word().0), Some(Entity::Array(..)))
    }

    pub(super) fn array(&mut self) -> Parsed<Array> {
        let name = self.identifier()?;
        match self.find(&name.text) {
            Some(&Entity::Array(array, size)) => {
                Ok(Array { array, storage: self.storage(size), name: self.as_written(name.span) })
            }
            _ => Err(undeclared(&name)),
        }
    }

    pub(super) fn variable(&mut self) -> Parsed<Variable> {
        let name = self.identifier()?;
        self.variable_named(&name, 0)
    }

    pub(super) fn variable_of(&mut self, of: Type) -> Parsed<Variable> {
        let variable = self.variable()?;
        require(of, &variable.place).map(|()| variable)
    }

    pub(super) fn variable_named(&mut self, name: &Name, depth: usize) -> Parsed<Variable> {
        let of = Type::of_name(&name.text);
        let is_subscripted = self.scanner.sees("(") && !(of == Type::Text && self.sees_substring());
        let entity = match self.find(&name.text).cloned() {
            Some(Entity::Supplied) | None if is_subscripted => return Err(undeclared(name)),
            Some(Entity::Supplied) | None => self.declare_simple(name, None, None),
            Some(entity) => entity,
        };
        let subscripts = if is_subscripted {
            self.parenthesized(|parser| parser.typed(Type::Number, 0, depth))?
        } else {
            Vec::new()
        };
        let span = self.scanner.span_from(name.span);
        let (mut place, size) = match entity {
            Entity::Array(array, size) if usize::from(array.rank) == subscripts.len() => {
                (own(Function::Place(array.slot, of), subscripts, span), size)
            }
            Entity::Array(array, _) => {
                return Err(Diagnostic::new(
                    span,
                    "7.1.2",
                    format!(
                        "`{}` is an array, and takes {}",
                        name.text,
                        ["one subscript", "two subscripts", "three subscripts"][usize::from(array.rank) - 1]
                    ),
                ));
            }
            Entity::Function(_) | Entity::Supplied => {
                return Err(Diagnostic::new(span, "4.4.2", format!("`{}` is a function", name.text)));
            }
            _ if is_subscripted => {
                return Err(Diagnostic::new(span, "4.4.2", format!("`{}` is a simple variable", name.text)));
            }
            Entity::Number(unique, size) => (register(unique, span), size),
            Entity::Referred(slot, size) => (own(Function::Place(slot, of), subscripts, span), size),
            Entity::Text(slot) => (own(Function::Place(slot, of), subscripts, span), None),
        };
        if of == Type::Text
            && let Some([first, last]) = self.substring(depth)?
        {
            place = own(Function::Substring, vec![place, first, last], self.scanner.span_from(name.span));
        }
        self.settle_type(of);
        Ok(Variable { place, storage: self.storage(size), name: self.as_written(name.span) })
    }

    pub(super) fn sees_substring(&self) -> bool {
        self.scanner.sees("(")
            && self.ahead().take_while(|&(_, depth, _)| depth > 0).any(|(next, depth, _)| next == ':' && depth == 1)
    }

    pub(super) fn substring(&mut self, depth: usize) -> Parsed<Option<[Expr; 2]>> {
        self.after("(", |parser| {
            let first = parser.typed(Type::Number, 0, depth)?;
            parser.expect(":")?;
            let last = parser.typed(Type::Number, 0, depth)?;
            parser.expect(")").map(|()| [first, last])
        })
    }
}

pub fn register(unique: String, span: Span) -> Expr {
    Expr {
        kind: ExprKind::Variable(syntax::Variable { name: Name { text: unique, span }, subscripts: Vec::new() }),
        span,
    }
}

fn undeclared(name: &Name) -> Diagnostic {
    Diagnostic::new(name.span, "7.1.2", format!("`{}` has not been declared as an array or a function", name.text))
}
