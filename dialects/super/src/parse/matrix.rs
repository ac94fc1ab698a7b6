//! The MAT statements.

use super::{Parsed, Parser};
use crate::statement::{Action, ArrayName, Declared, MatValue, Origin, Spacing, array_name};
use basic_engine::matrix::Pattern;
use basic_engine::syntax::{Arithmetic, Reader};

impl Parser<'_> {
    pub(super) fn matrix(&mut self) -> Parsed<Action> {
        if self.scanner.eat("READ") {
            Ok(Action::MatRead(Origin::Data, self.list(Parser::declared_array)?))
        } else if self.scanner.eat("INPUT") {
            Ok(Action::MatRead(self.origin()?, self.list(Parser::declared_array)?))
        } else if self.scanner.eat("PRINT") {
            self.matrix_print()
        } else if self.scanner.eat("WRITE") {
            self.require_on().and_then(|()| self.matrix_print())
        } else {
            self.matrix_assignment()
        }
    }

    fn declared_array(&mut self) -> Parsed<Declared> {
        let declared = self.declared()?;
        Parser::require_array_name(&declared.name).map(|()| declared)
    }

    fn array(&mut self) -> Parsed<ArrayName> {
        let name = self.name()?;
        Parser::require_array_name(&name).map(|()| array_name(&name))
    }

    fn matrix_print(&mut self) -> Parsed<Action> {
        let destination = self.destination()?;
        let mut arrays = Vec::new();
        loop {
            let (array, spacing) = (self.array()?, self.spacing());
            arrays.push((array, spacing.unwrap_or(Spacing::Normal)));
            if spacing.is_none() || self.at_end_of_action() {
                return Ok(Action::MatPrint(destination, arrays));
            }
        }
    }

    fn matrix_assignment(&mut self) -> Parsed<Action> {
        let mut target = Declared { name: self.name()?, dimensions: Vec::new(), longest: None };
        Parser::require_array_name(&target.name)?;
        self.expect("=")?;
        let operand = |parser: &mut Self| parser.array().and_then(|array| parser.expect(")").map(|()| array));
        let operators = [("+", Arithmetic::Add), ("-", Arithmetic::Subtract), ("*", Arithmetic::Multiply)];
        let value = if let Some(pattern) = self.choose(&Pattern::ALL) {
            target.dimensions = self.parenthesized(Parser::dimension)?;
            MatValue::Pattern(pattern)
        } else if let Some(array) = self.after(&["TRN("], operand)? {
            MatValue::Transposed(array)
        } else if let Some(array) = self.after(&["INV("], operand)? {
            MatValue::Inverse(array)
        } else if let Some(factor) = self.after(&["("], Parser::expression)? {
            self.expect(")*")?;
            MatValue::Scaled(factor, self.array()?)
        } else {
            let left = self.array()?;
            match self.choose(&operators) {
                Some(operation) => MatValue::Binary(left, operation, self.array()?),
                None => MatValue::Copy(left),
            }
        };
        Ok(Action::MatLet(target, value))
    }
}
