//! Assignments, among them the string operations of 9.4.

use super::expression::is_function;
use super::{Parsed, Parser};
use crate::fault::Fault;
use crate::functions::Query;
use crate::statement::{Expr, Piece, Statement, StringOperator, is_text};
use crate::symbols::Shape;
use basic_engine::syntax::Reader;

const OPERATORS: [(&str, StringOperator); 3] =
    [("\\", StringOperator::Splice), ("#", StringOperator::Convert), ("%", StringOperator::Bytes)];

impl Parser<'_, '_> {
    pub(super) fn assignment(&mut self) -> Parsed<Statement> {
        let (before, name) = (self.scanner, self.word());
        if is_function(&name) {
            self.note_word(&name);
            self.expect("=")?;
            return Ok(Statement::SetResult(self.symbols.find(&name, Shape::Simple), self.number()?));
        }
        if let Some(query) = Query::named(&name).filter(|query| query.is_assignable()) {
            let arguments = self.bracketed(|parser| parser.list(Self::any))?;
            self.check_signature(&name, query.signatures(), &arguments, before.next_span())?;
            self.note_word(&name);
            self.expect("=")?;
            return Ok(Statement::Set(query, arguments, self.number()?));
        }
        self.scanner = before;
        let target = self.target()?;
        self.expect("=")?;
        // 9.6.2 puts bytes into a variable that has no `$`.
        if is_text(&target) || self.scanner.sees("%") {
            return Ok(Statement::Compose(target, self.pieces()?));
        }
        let value = self.any()?;
        Ok(match is_text(&value) && self.scanner.eat(",") {
            true => Statement::Convert([target, value, self.target()?]),
            false => Statement::Let(target, value),
        })
    }

    fn pieces(&mut self) -> Parsed<Vec<Piece<Expr>>> {
        let mut pieces = vec![self.piece()?];
        loop {
            let joined = self.scanner.eat("&");
            if !joined && !OPERATORS.iter().any(|(symbol, _)| self.scanner.sees(symbol)) {
                return Ok(pieces);
            }
            pieces.push(self.piece()?);
            self.polish.extend(joined.then(|| "&".to_owned()));
        }
    }

    fn piece(&mut self) -> Parsed<Piece<Expr>> {
        let written = OPERATORS.into_iter().find(|(symbol, _)| self.scanner.eat(symbol));
        let (mut operator, source) = (written.map_or(StringOperator::Assign, |(_, operator)| operator), self.any()?);
        let has_number = is_text(&source)
            && match operator {
                StringOperator::Convert => self.expect(",").map(|()| true)?,
                StringOperator::Assign if self.scanner.eat(";") => {
                    operator = StringOperator::Replace;
                    true
                }
                StringOperator::Assign => self.scanner.eat(","),
                _ => false,
            };
        let number = has_number.then(|| self.number()).transpose()?;
        match written {
            Some((symbol, _)) => self.note_word(symbol),
            None if has_number => self.note_word(if operator == StringOperator::Replace { ";" } else { "," }),
            None => {}
        }
        Ok(Piece { operator, source, number })
    }

    /// What a name that is neither a verb nor assigned to must have been meant for.
    pub(super) fn unknown_verb(&mut self, name: &str, start: basic_engine::Span) -> basic_engine::Diagnostic {
        let message = format!("`{name}` is no verb of chapter 9; {}", super::UNDEFINED_PRIMITIVES);
        self.refuse(Fault::Syntax, self.scanner.span_from(start), message)
    }
}
