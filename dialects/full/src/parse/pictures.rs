//! Graphic input, DRAW and transforms (ANSI 13.4, 13.5).

use super::graphics::graphic;
use super::{Parsed, Parser};
use crate::graphics::{Action, Device, Locate, Term, Verb};
use crate::tree::{Array, Expr, Graphic, Redim, RoutineKind, Statement, Type};
use basic_engine::Diagnostic;
use basic_engine::syntax::Reader;

const TRANSFORM_FUNCTIONS: [&str; 4] = ["SHIFT", "SCALE", "ROTATE", "SHEAR"];

impl Parser<'_> {
    /// What follows LOCATE or GET.
    pub(super) fn locate(&mut self, verb: Verb, of_arrays: bool) -> Parsed<Statement> {
        let devices = [("POINT", Device::Point), ("CHOICE", Device::Choice), ("VALUE", Device::Value)];
        let mut device = self.choice(&devices[..if of_arrays || verb == Verb::Transformed { 1 } else { 3 }])?;
        let number =
            self.after("(", |parser| parser.numeric().and_then(|number| parser.expect(")").map(|()| number)))?;
        let mut operands = vec![number.unwrap_or(self.whole_number(1))];
        let has_range = device == Device::Value && self.eat(", RANGE");
        if has_range {
            operands.extend([self.numeric()?, self.expect("TO").and_then(|()| self.numeric())?]);
        }
        let has_start = self.eat(", AT");
        if has_start {
            operands.extend(if device == Device::Point { self.points(1)? } else { vec![self.numeric()?] });
        }
        self.expect(":")?;
        let (mut variables, mut arrays) = (Vec::new(), Vec::new());
        if of_arrays {
            let grows;
            (arrays, grows) = self.located_arrays()?;
            device = Device::Points { grows };
        } else {
            variables.push(self.variable_of(Type::Number)?);
            if device == Device::Point {
                variables.push(self.expect(",").and_then(|()| self.variable_of(Type::Number))?);
            }
        }
        let action = Action::Locate(Locate { device, verb, has_range, has_start });
        Ok(Statement::Graphic(Box::new(Graphic { action, operands, variables, arrays })))
    }

    /// Two vectors or a matrix, and whether their length is left open.
    fn located_arrays(&mut self) -> Parsed<(Vec<(Array, Redim)>, bool)> {
        let is_pair = self.ahead().any(|(next, depth, _)| next == ',' && depth == 0);
        let (rank, open_length) = if is_pair { (1, "( ? )") } else { (2, "( ? , )") };
        let (mut arrays, mut grows) = (Vec::new(), false);
        while arrays.is_empty() || (is_pair && arrays.len() == 1 && self.eat(",")) {
            let (start, array) = (self.scanner.next_span(), self.numeric_array(rank)?);
            if arrays.is_empty() {
                grows = self.eat(open_length);
            } else if grows {
                self.expect(open_length)?;
            }
            let redim = if grows { Vec::new() } else { self.redim()? };
            if !redim.is_empty() && redim.len() != usize::from(rank) {
                let span = self.scanner.span_from(start);
                return Err(Diagnostic::new(span, self.clause, "the array has another number of dimensions"));
            }
            arrays.push((array, redim));
        }
        Ok((arrays, grows))
    }

    pub(super) fn draw(&mut self) -> Parsed<Statement> {
        let (picture, arguments) = self.invocation(RoutineKind::Picture)?;
        let (terms, operands) = self.after("WITH", Self::transform)?.unwrap_or_default();
        let transform = graphic(Action::Transform { terms, is_assigned: false }, operands);
        Ok(Statement::Draw { picture, arguments, transform: Box::new(transform) })
    }

    /// Whether the rest of a MAT statement has a term that only a transform can have, or three arrays.
    pub(super) fn sees_transform(&mut self) -> bool {
        let (before, mut arrays) = (self.scanner, 0);
        let found = loop {
            let (word, after) = self.look_at_word();
            let is_function = TRANSFORM_FUNCTIONS.contains(&word.as_str()) && after.sees("(") && !self.is_taken(&word);
            arrays += usize::from(self.sees_array());
            let is_transform = is_function || word == "TRANSFORM" || arrays == 3;
            if is_transform || !(self.sees_array() && after.sees("*")) {
                break is_transform;
            }
            self.scanner = after;
            self.eat("*");
        };
        self.scanner = before;
        found
    }

    pub(super) fn transform_assignment(&mut self, target: Array) -> Parsed<Statement> {
        self.need_graphics("a transform");
        self.clause = "13.5.2";
        if target.array.rank != 2 {
            return Err(Diagnostic::new(
                self.span,
                self.clause,
                "a transform is assigned to an array of two dimensions",
            ));
        }
        let (terms, operands) = self.transform()?;
        let (action, arrays) = (Action::Transform { terms, is_assigned: true }, vec![(target, Vec::new())]);
        Ok(Statement::Graphic(Box::new(Graphic { action, operands, variables: Vec::new(), arrays })))
    }

    fn transform(&mut self) -> Parsed<(Vec<Term>, Vec<Expr>)> {
        let (mut terms, mut operands) = (Vec::new(), Vec::new());
        while terms.is_empty() || self.eat("*") {
            if self.eat("TRANSFORM") {
                terms.push(Term::Current);
            } else if self.sees_array() {
                terms.push(Term::Array);
                operands.push(self.array_operand(2)?);
            } else {
                let start = self.scanner.next_span();
                let function = self.choice(&TRANSFORM_FUNCTIONS.map(|name| (name, name)))?;
                let arguments = self.parenthesized(Self::numeric)?;
                // No OPTION ANGLE may follow any of the four (5.6.2).
                let angles = self.angles();
                terms.push(match (function, arguments.len()) {
                    ("SHIFT", 2) => Term::Shift,
                    ("SCALE", count @ (1 | 2)) => Term::Scale { is_uniform: count == 1 },
                    ("ROTATE", 1) => Term::Rotate(angles),
                    ("SHEAR", 1) => Term::Shear(angles),
                    _ => {
                        let message = match function {
                            "SHIFT" => "SHIFT takes two numbers".to_owned(),
                            "SCALE" => "SCALE takes one number or two".to_owned(),
                            _ => format!("{function} takes one number"),
                        };
                        return Err(Diagnostic::new(self.scanner.span_from(start), "13.5.2", message));
                    }
                });
                operands.extend(arguments);
            }
        }
        Ok((terms, operands))
    }
}
