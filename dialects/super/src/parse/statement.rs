//! Tells statements apart, and reads those that assign and declare.

use super::{Parsed, Parser};
use crate::statement::{Action, Assignment, Clause, Declared, Dimension, Origin};
use crate::value::Kind;
use basic_engine::Diagnostic;
use basic_engine::syntax::{Definition, Reader, Statement};

struct Keyword {
    word: &'static str,
    clause: &'static str,
    read: fn(&mut Parser<'_>) -> Parsed<Action>,
}

const fn keyword(word: &'static str, clause: &'static str, read: fn(&mut Parser<'_>) -> Parsed<Action>) -> Keyword {
    Keyword { word, clause, read }
}

const KEYWORDS: &[Keyword] = &[
    keyword("LET", "1. Assignment statement", |parser| parser.assignments()),
    keyword("PRINT", "2. The PRINT zones", |parser| parser.print()),
    keyword("WRITE", "2. Output to a file", |parser| parser.require_on().and_then(|()| parser.print())),
    keyword("INPUT", "1. INPUT", |parser| Ok(Action::Read(parser.origin()?, parser.list(Parser::variable)?))),
    keyword("READ", "1. READ and DATA", |parser| Ok(Action::Read(Origin::Data, parser.list(Parser::variable)?))),
    keyword("RESTORE", "1. READ and DATA", |_| Ok(Action::Common(Statement::Restore))),
    keyword("GOTO", "1. GO TO", |parser| Ok(Action::Common(Statement::Goto(parser.line_number()?)))),
    keyword("GOSUB", "2. Subroutines", |parser| Ok(Action::Common(Statement::Gosub(parser.line_number()?)))),
    keyword("RETURN", "2. Subroutines", |_| Ok(Action::Common(Statement::Return))),
    keyword("STOP", "2. STOP or END", |_| Ok(Action::Common(Statement::Stop))),
    keyword("END", "2. STOP or END", |_| Ok(Action::Common(Statement::Stop))),
    keyword("PAUSE", "2. Program control", |_| Ok(Action::Pause)),
    keyword("QUIT", "2. Program control", |_| Ok(Action::Quit)),
    keyword("IF", "2. Additional IF statement features", |parser| parser.conditional()),
    keyword("ON", "2. Computed GO TO and GOSUB", |parser| parser.computed_jump()),
    keyword("FOR", "1. FOR and NEXT", |parser| parser.loop_head().map(Action::For)),
    keyword("NEXT", "1. FOR and NEXT", |parser| parser.list(Parser::name).map(Action::Next)),
    keyword("DEF", "2. Programmer defined functions", |parser| parser.definition()),
    keyword("DIM", "2. The DIM command", |parser| parser.declarations(Kind::Any)),
    keyword("INTEGER", "3. Declaration statements", |parser| parser.declarations(Kind::Integer)),
    keyword("REAL", "3. Declaration statements", |parser| parser.declarations(Kind::Real)),
    keyword("LOGICAL", "3. Declaration statements", |parser| parser.declarations(Kind::Logical)),
    keyword("COMPLEX", "3. Declaration statements", |parser| parser.declarations(Kind::Complex)),
    keyword("STRING", "3. Declaration statements", |parser| parser.declarations(Kind::String)),
    keyword("TEXT", "2. Declaring string variables", |parser| {
        Ok(Action::Declare(Kind::String, parser.list(Parser::text_array)?))
    }),
    keyword("BASE", "2. The BASE command", |parser| parser.expression().map(Action::Base)),
    keyword("VAR=ZERO", "1. Variables", |_| Ok(Action::SupplyZeros(true))),
    keyword("VAR=UNDEF", "1. Variables", |_| Ok(Action::SupplyZeros(false))),
    keyword("OPEN", "2. Opening a file", |parser| parser.open()),
    keyword("CLOSE", "2. Closing a file", |parser| parser.list(Parser::expression).map(Action::Close)),
    keyword("MAT", "2. Matrix operations", |parser| parser.matrix()),
];

const INDIRECT_ONLY: [&str; 5] = ["DATA", "DEF", "FOR", "NEXT", "PAUSE"];

impl Parser<'_> {
    /// A whole statement.
    pub(super) fn statement(&mut self) -> Parsed<Clause> {
        let mut ahead = self.scanner;
        let action = if self.at_end() || self.scanner.sees("REM") {
            self.scanner.take_while(|_| true);
            Action::Remark
        } else if self.line.is_some() && self.scanner.eat("DATA") {
            self.clause = "1. READ and DATA";
            Action::Common(Statement::Data(self.list(Parser::datum)?))
        } else if self.line.is_none() && ahead.eat("Q") && (ahead.at_end() || ahead.sees("!")) {
            self.scanner = ahead;
            Action::Quit
        } else {
            return self.modified();
        };
        Ok(Clause { action, modifiers: Vec::new() })
    }

    /// A statement that may stand after THEN or ELSE.
    pub(super) fn modified(&mut self) -> Parsed<Clause> {
        if let Some(word) = INDIRECT_ONLY.iter().find(|word| self.line.is_none() && self.scanner.sees(word)) {
            return Err(Diagnostic::new(self.scanner.next_span(), "Appendix A", format!("{word} needs a line number")));
        }
        let action = match KEYWORDS.iter().find(|keyword| self.scanner.eat(keyword.word)) {
            Some(keyword) => {
                self.clause = keyword.clause;
                (keyword.read)(self)?
            }
            None => self.require_assignment().and_then(|()| self.assignments())?,
        };
        self.with_modifiers(action)
    }

    /// No variable has two letters, so those start a word that is out of place.
    fn require_assignment(&self) -> Parsed<()> {
        let mut ahead = self.scanner;
        match ahead.take_while(|next| next.is_ascii_alphabetic()) {
            (word, span) if word.len() > 1 => Err(Diagnostic::new(
                span,
                "Appendix A",
                format!("`{word}` is no variable, and starts no statement that may stand here"),
            )),
            _ => Ok(()),
        }
    }

    fn assignments(&mut self) -> Parsed<Action> {
        let assignment = |parser: &mut Self| {
            let targets = parser.list(Parser::variable)?;
            parser.expect("=")?;
            Ok(Assignment { targets, value: parser.expression()? })
        };
        self.list(assignment).map(Action::Let)
    }

    fn definition(&mut self) -> Parsed<Action> {
        let name = self.function_name()?;
        let parameters = self.parenthesized(Parser::name)?;
        self.expect("=")?;
        Ok(Action::Def(Definition { name, parameters, body: self.expression()? }))
    }

    fn declarations(&mut self, kind: Kind) -> Parsed<Action> {
        Ok(Action::Declare(kind, self.list(Parser::declared)?))
    }

    pub(super) fn declared(&mut self) -> Parsed<Declared> {
        let (name, dimensions) = (self.name()?, self.parenthesized(Parser::dimension)?);
        if !dimensions.is_empty() {
            Parser::require_array_name(&name)?;
        }
        Ok(Declared { name, dimensions, longest: None })
    }

    fn text_array(&mut self) -> Parsed<Declared> {
        let declared = self.declared()?;
        if declared.dimensions.is_empty() {
            return Err(self.expected("`(`, as TEXT declares only arrays"));
        }
        self.expect(":")?;
        Ok(Declared { longest: Some(self.expression()?), ..declared })
    }

    pub(super) fn dimension(&mut self) -> Parsed<Dimension<crate::statement::Expr>> {
        let first = self.expression()?;
        Ok(match self.after(&[":"], Parser::expression)? {
            Some(upper) => Dimension { lower: Some(first), upper },
            None => Dimension { lower: None, upper: first },
        })
    }
}
