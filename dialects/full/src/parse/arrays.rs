//! MAT statements (7.2, 7.3).

use super::expression::PRIMARY;
use super::names::Setting;
use super::{Parsed, Parser};
use crate::extensions::MAT_REDIM;
use crate::graphics::Verb;
use crate::modules::INTERNAL_FILES;
use crate::tree::{ArrayName, Expr, InputVerb, Mat, MatValue, OutputVerb, Redim, Statement, Strings, Type};
use basic_engine::Diagnostic;
use basic_engine::matrix::Pattern;
use basic_engine::syntax::{Arithmetic, Reader};

const OPERATORS: [(&str, Arithmetic); 3] =
    [("+", Arithmetic::Add), ("-", Arithmetic::Subtract), ("*", Arithmetic::Multiply)];

impl Parser<'_> {
    pub(super) fn mat(&mut self) -> Parsed<Statement> {
        if !self.look_at_word().1.sees("=") {
            let outputs =
                [("PRINT", OutputVerb::Print), ("WRITE", OutputVerb::Write), ("REWRITE", OutputVerb::Rewrite)];
            let inputs = [("READ", InputVerb::Read), ("INPUT", InputVerb::Input), ("LINE INPUT", InputVerb::Line)];
            self.clause = "10.5.2";
            if let Some(verb) = self.try_choice(&outputs) {
                if verb == OutputVerb::Rewrite {
                    self.need(INTERNAL_FILES, "REWRITE");
                }
                return self.output(verb, true);
            }
            if let Some(verb) = self.try_choice(&inputs) {
                return self.input(verb, true);
            }
            if let Some(verb) = self.try_choice(&[("GRAPH", Verb::Plain), ("PLOT", Verb::Transformed)]) {
                self.clause = "13.3.2";
                self.need_graphics("the MAT form");
                return self.array_output(verb);
            }
            if let Some(verb) = self.try_choice(&[("LOCATE", Verb::Plain), ("GET", Verb::Transformed)]) {
                self.clause = "13.4.2";
                self.need_graphics("graphic input");
                return self.locate(verb, true);
            }
        }
        let start = self.scanner.next_span();
        if !self.sees_array() && self.eat("REDIM") {
            let message = "REDIM is no MAT statement; the nearest is MAT A = ZER(n), which also clears the array";
            self.depart(&MAT_REDIM, self.scanner.span_from(start), "7.2.2", message);
            return self.list(Self::resized).map(Statement::Redim);
        }
        let target = self.array()?;
        let ArrayName { of, rank, .. } = target.array;
        self.clause = if of == Type::Text { "7.3.2" } else { "7.2.2" };
        let part = if of == Type::Text { self.substring(0)? } else { None };
        self.expect("=")?;
        if of == Type::Number && self.sees_transform() {
            return self.transform_assignment(target);
        }
        let start = self.scanner.next_span();
        let value = if of == Type::Text { self.string_arrays()? } else { self.numeric_arrays()? };
        if rank_of(&value, rank) != Some(rank) {
            let message = match value {
                MatValue::Join(operands) if operands.iter().all(|operand| matches!(operand, Strings::Scalar(_))) => {
                    "MAT needs an array or NUL$ among its operands"
                }
                _ => "the numbers of dimensions do not fit this operation and its target",
            };
            return Err(Diagnostic::new(self.scanner.span_from(start), self.clause, message));
        }
        Ok(Statement::Mat(Box::new(Mat { target, part, value })))
    }

    fn resized(&mut self) -> Parsed<(ArrayName, Redim)> {
        let (start, array, redim) = (self.scanner.next_span(), self.array()?.array, self.redim()?);
        if redim.len() != usize::from(array.rank) {
            return Err(Diagnostic::new(
                self.scanner.span_from(start),
                "7.2.2",
                "the array has another number of dimensions",
            ));
        }
        Ok((array, redim))
    }

    pub(super) fn array_of(&mut self, of: Type) -> Parsed<ArrayName> {
        match (self.scanner.next_span(), self.array()?.array) {
            (_, array) if array.of == of => Ok(array),
            (start, _) => {
                Err(Diagnostic::new(self.scanner.span_from(start), self.clause, "this array is of the other type"))
            }
        }
    }

    fn numeric_arrays(&mut self) -> Parsed<MatValue<Expr>> {
        let (word, after) = self.look_at_word();
        if matches!(word.as_str(), "TRN" | "INV") && after.sees("(") && !self.is_taken(&word) {
            self.eat(&format!("{word} ("));
            let array = self.array_of(Type::Number)?;
            return self
                .expect(")")
                .map(|()| if word == "TRN" { MatValue::Transpose(array) } else { MatValue::Inverse(array) });
        }
        if self.sees_array() && !after.sees("(") {
            let left = self.array_of(Type::Number)?;
            return Ok(match self.try_choice(&OPERATORS) {
                Some(operator) => MatValue::Combine(left, operator, self.array_of(Type::Number)?),
                None => MatValue::Scale(None, left),
            });
        }
        let mut scalar = None;
        if !Pattern::ALL.iter().any(|(name, _)| *name == word) {
            scalar = Some(self.typed(Type::Number, PRIMARY, 0)?);
            self.expect("*")?;
        }
        let Some(pattern) = self.try_choice(&Pattern::ALL) else {
            return Ok(MatValue::Scale(scalar, self.array_of(Type::Number)?));
        };
        self.settle(Setting::Base);
        Ok(MatValue::Fill { pattern, scalar, redim: self.redim()? })
    }

    fn string_arrays(&mut self) -> Parsed<MatValue<Expr>> {
        let mut operands = Vec::new();
        while operands.is_empty() || (operands.len() == 1 && self.eat("&")) {
            if !matches!(operands[..], [Strings::Array(..)]) && self.eat("NUL$") {
                let scalar = operands
                    .pop()
                    .and_then(|operand| if let Strings::Scalar(scalar) = operand { Some(scalar) } else { None });
                return Ok(MatValue::Fill { pattern: Pattern::Ones, scalar, redim: self.redim()? });
            }
            operands.push(self.string_operand()?);
        }
        Ok(MatValue::Join(operands))
    }

    fn string_operand(&mut self) -> Parsed<Strings<Expr>> {
        let before = self.scanner;
        if self.sees_array() {
            let array = self.array_of(Type::Text)?;
            if !self.scanner.sees("(") || self.sees_substring() {
                return Ok(Strings::Array(array, self.substring(0)?));
            }
            self.scanner = before;
        }
        self.typed(Type::Text, PRIMARY, 0).map(Strings::Scalar)
    }

    pub(super) fn redim(&mut self) -> Parsed<Redim> {
        self.parenthesized(|parser| {
            let first = parser.numeric()?;
            Ok(match parser.after("TO", Self::numeric)? {
                Some(upper) => [first, upper],
                None => [parser.whole_number(parser.default_lower_bound()), first],
            })
        })
    }
}

/// The dimensions of a value, if its operands agree. `target` is those of the array that it is for.
fn rank_of(value: &MatValue<Expr>, target: u8) -> Option<u8> {
    match value {
        MatValue::Combine(left, Arithmetic::Multiply, right) => match (left.rank, right.rank) {
            (2, 2) => Some(2),
            (1, 2) | (2, 1) => Some(1),
            _ => None,
        },
        MatValue::Combine(left, _, right) => (left.rank == right.rank).then_some(left.rank),
        MatValue::Scale(_, array) => Some(array.rank),
        MatValue::Fill { pattern: Pattern::Identity, redim, .. } => (redim.len() <= 2).then_some(2),
        MatValue::Fill { redim, .. } if redim.is_empty() => Some(target),
        MatValue::Fill { redim, .. } => redim.len().try_into().ok(),
        MatValue::Transpose(array) | MatValue::Inverse(array) => (array.rank == 2).then_some(2),
        MatValue::Join(operands) => {
            let mut ranks = operands
                .iter()
                .filter_map(|operand| if let Strings::Array(array, _) = operand { Some(array.rank) } else { None });
            ranks.next().filter(|&first| ranks.all(|rank| rank == first))
        }
    }
}
