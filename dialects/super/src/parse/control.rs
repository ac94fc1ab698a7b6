//! IF, ON, FOR and the statement modifiers.

use super::{Parsed, Parser};
use crate::statement::{Action, Clause, Loop, Modifier, Run, RunEnd, Test};
use basic_engine::syntax::{Reader, Statement};

impl Parser<'_> {
    pub(super) fn with_modifiers(&mut self, action: Action) -> Parsed<Clause> {
        let mut modifiers = Vec::new();
        loop {
            modifiers.push(if let Some(test) = self.test("IF", "UNLESS")? {
                Modifier::If(test)
            } else if let Some(test) = self.test("WHILE", "UNTIL")? {
                Modifier::While(test)
            } else if !matches!(action, Action::For(_)) && self.scanner.eat("FOR") {
                Modifier::For(self.loop_head()?)
            } else {
                return Ok(Clause { action, modifiers });
            });
        }
    }

    /// Whether a list that may be empty ends here. The variable I may be followed by FOR, and F by OR.
    pub(super) fn at_end_of_action(&self) -> bool {
        let mut ahead = Parser { scanner: self.scanner, references: Vec::new(), ..*self };
        self.at_end()
            || ["ELSE", "UNLESS", "WHILE", "UNTIL"].iter().any(|word| self.scanner.sees(word))
            || (self.scanner.sees("IF") && !self.scanner.sees("IFOR"))
            || (ahead.scanner.eat("FOR") && ahead.name().is_ok() && ahead.scanner.sees("="))
    }

    pub(super) fn conditional(&mut self) -> Parsed<Action> {
        let condition = self.expression()?;
        self.expect("THEN")?;
        Ok(Action::If { condition, then: self.branch()?, otherwise: self.after(&["ELSE"], Parser::branch)? })
    }

    fn branch(&mut self) -> Parsed<Box<Clause>> {
        if !self.sees_digit() {
            return self.modified().map(Box::new);
        }
        let line = self.line_number()?;
        self.with_modifiers(Action::Common(Statement::Goto(line))).map(Box::new)
    }

    pub(super) fn computed_jump(&mut self) -> Parsed<Action> {
        let index = self.expression()?;
        let returns =
            self.choose(&[("GOTO", false), ("GOSUB", true)]).ok_or_else(|| self.expected("GO TO or GOSUB"))?;
        Ok(Action::On { index, lines: self.list(Parser::line_number)?, returns })
    }

    pub(super) fn loop_head(&mut self) -> Parsed<Loop> {
        let variable = self.name()?;
        self.expect("=")?;
        Ok(Loop { variable, runs: self.list(Parser::run)? })
    }

    fn run(&mut self) -> Parsed<Run> {
        const STEP: &[&str] = &["STEP", "BY"];
        let first = self.expression()?;
        let mut step = self.after(STEP, Parser::expression)?;
        let end = if let Some(limit) = self.after(&["TO"], Parser::expression)? {
            if step.is_none() {
                step = self.after(STEP, Parser::expression)?;
            }
            RunEnd::To(limit)
        } else if let Some(test) = self.test("WHILE", "UNTIL")? {
            RunEnd::While(test)
        } else if step.is_some() {
            return Err(self.expected("TO, WHILE or UNTIL"));
        } else {
            RunEnd::Once
        };
        Ok(Run { first, step, end })
    }

    fn test(&mut self, when_true: &str, when_false: &str) -> Parsed<Option<Test>> {
        let Some(wanted) = self.choose(&[(when_true, true), (when_false, false)]) else { return Ok(None) };
        Ok(Some(Test { condition: self.expression()?, wanted }))
    }
}
