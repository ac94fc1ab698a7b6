//! Loops, decisions (section 8) and protection blocks (12.1).

use super::blocks::{Block, Role};
use super::{Parsed, Parser};
use crate::tree::{Condition, Departure, RoutineKind, Statement, Type};
use basic_engine::Diagnostic;
use basic_engine::syntax::{ExprKind, Reader};

impl Parser<'_> {
    pub(super) fn on(&mut self) -> Parsed<Statement> {
        let index = self.numeric()?;
        let is_gosub = self.choice(&[("GOTO", false), ("GO TO", false), ("GOSUB", true), ("GO SUB", true)])?;
        let choices = self.list(|parser| {
            parser.reference(Role::Target).map(if is_gosub { Statement::Gosub } else { Statement::Goto })
        })?;
        Ok(Statement::On { index, choices, otherwise: self.after("ELSE", Self::imperative)?.map(Box::new) })
    }

    pub(super) fn conditional(&mut self) -> Parsed<Statement> {
        // A block is opened even after a fault in the condition, so that its END IF is not blamed too.
        let opens_block =
            self.text.rsplit([' ', ')', '"']).next().is_some_and(|last| last.eq_ignore_ascii_case("THEN"));
        let condition = self.condition().and_then(|condition| self.expect("THEN").map(|()| condition));
        if condition.as_ref().map_or(opens_block, |_| self.scanner.at_end()) {
            self.open(Block::If);
            self.open(Block::Arm { is_last: false });
            return condition.map(Statement::IfThen);
        }
        let (condition, then) = (condition?, self.if_clause()?);
        Ok(Statement::If { condition, then, otherwise: self.after("ELSE", Self::if_clause)? })
    }

    fn if_clause(&mut self) -> Parsed<Box<Statement>> {
        self.clause = "8.4.2";
        if self.sees_digit() { self.reference(Role::Target).map(Statement::Goto) } else { self.imperative() }
            .map(Box::new)
    }

    /// Ends one alternative of a block, and starts the next.
    pub(super) fn next_arm(&mut self, words: &str, is_last: bool, is_wanted: impl Fn(&Block) -> bool) -> Parsed {
        let follows_last = self.blocks.innermost() == Some(&mut Block::Arm { is_last: true });
        self.reach(words, is_wanted)?;
        if follows_last {
            self.complain(self.span, "8.4.2", format!("{words} cannot follow the block's ELSE"));
        }
        self.open(Block::Arm { is_last });
        self.note_line(Role::Closed);
        Ok(())
    }

    pub(super) fn else_line(&mut self, has_condition: bool) -> Parsed<Statement> {
        self.next_arm(if has_condition { "ELSEIF" } else { "ELSE" }, !has_condition, |block| *block == Block::If)?;
        let condition =
            has_condition.then(|| self.condition().and_then(|condition| self.expect("THEN").map(|()| condition)));
        condition.transpose().map(Statement::Else)
    }

    pub(super) fn select_line(&mut self) -> Parsed<Statement> {
        let subject = self.expression();
        self.open(Block::Select(subject.as_ref().ok().map(Type::of), Vec::new()));
        subject.map(Statement::Select)
    }

    pub(super) fn case_line(&mut self) -> Parsed<Statement> {
        let (is_else, is_first) = (self.eat("ELSE"), matches!(self.blocks.innermost(), Some(Block::Select(..))));
        self.next_arm("CASE", is_else, |block| matches!(block, Block::Select(..)))?;
        if is_else && is_first {
            return Err(Diagnostic::new(self.span, "8.4.2", "another CASE must come before CASE ELSE"));
        }
        if is_else {
            return Ok(Statement::Case(None));
        }
        let (of, mut earlier) =
            self.blocks.selection().map(|(of, earlier)| (of, std::mem::take(earlier))).unwrap_or_default();
        let items = self.list(|parser| parser.case_item(of, &mut earlier));
        self.blocks.selection().into_iter().zip([earlier]).for_each(|((_, kept), all)| *kept = all);
        Ok(Statement::Case(Some(items?.concat())))
    }

    pub(super) fn end_choice(&mut self, is_if: bool) -> Parsed<Statement> {
        if matches!(self.blocks.innermost(), Some(Block::Select(..))) && !is_if {
            self.complain(self.span, "8.4.2", "SELECT needs at least one CASE");
        }
        let words = if is_if { "END IF" } else { "END SELECT" };
        self.reach(words, |block| if is_if { *block == Block::If } else { matches!(block, Block::Select(..)) })?;
        self.note_line(Role::Target);
        self.leave_block();
        Ok(Statement::EndChoice)
    }

    pub(super) fn do_line(&mut self) -> Parsed<Statement> {
        self.open(Block::Do);
        self.loop_condition().map(Statement::Do)
    }

    pub(super) fn loop_line(&mut self) -> Parsed<Statement> {
        self.close("LOOP", |block| *block == Block::Do)?;
        self.loop_condition().map(Statement::Loop)
    }

    fn loop_condition(&mut self) -> Parsed<Option<Condition>> {
        let Some(is_until) = self.try_choice(&[("WHILE", false), ("UNTIL", true)]) else { return Ok(None) };
        self.condition().map(|condition| Some(if is_until { Condition::Not(Box::new(condition)) } else { condition }))
    }

    pub(super) fn for_line(&mut self) -> Parsed<Statement> {
        let block = Block::For(self.look_at_word().0);
        if self.blocks.around().any(|outer| *outer == block) {
            self.complain(self.span, "8.3.2", "an enclosing FOR has the same variable");
        }
        self.open(block);
        let variable = self.variable_of(Type::Number)?;
        if matches!(&variable.place.kind, ExprKind::Own(_, subscripts) if !subscripts.is_empty()) {
            return Err(Diagnostic::new(variable.place.span, "8.3.2", "the variable of a FOR is a simple one"));
        }
        self.expect("=")?;
        let initial = self.numeric()?;
        self.expect("TO")?;
        Ok(Statement::For { variable, initial, limit: self.numeric()?, step: self.after("STEP", Self::numeric)? })
    }

    pub(super) fn next_line(&mut self) -> Parsed<Statement> {
        let named = self.identifier().map(|name| Block::For(name.text));
        let is_open = |named: &Block| self.blocks.around().any(|block| block == named);
        match named.clone().ok().filter(is_open) {
            Some(named) => self.close("NEXT", |block| *block == named).map(|()| Statement::Next),
            None => {
                self.close("NEXT", |block| matches!(block, Block::For(_)))?;
                named.and(Err(Diagnostic::new(self.span, "8.3.2", "NEXT must name the variable of its FOR")))
            }
        }
    }

    pub(super) fn exit(&mut self) -> Parsed<Statement> {
        let word = self.choice(&[
            ("DO", "DO"),
            ("FOR", "FOR"),
            ("FUNCTION", "FUNCTION"),
            ("SUB", "SUB"),
            ("PICTURE", "PICTURE"),
            ("SEIZE", "SEIZE"),
        ])?;
        let is_loop = matches!(word, "DO" | "FOR");
        let is_barrier = |block: &Block| matches!(block, Block::Routine(_)) || (is_loop && *block == Block::Seize);
        let reach = self.blocks.around().position(is_barrier).unwrap_or(0);
        let found = self.blocks.around().take(reach + 1).find_map(|block| match (word, block) {
            ("DO", Block::Do) => Some(Statement::ExitDo),
            ("SEIZE", Block::Seize) => Some(Statement::ExitSeize),
            ("FOR", Block::For(_)) => Some(Statement::ExitFor),
            ("FUNCTION", Block::Routine(RoutineKind::Function))
            | ("SUB", Block::Routine(RoutineKind::Sub))
            | ("PICTURE", Block::Routine(RoutineKind::Picture)) => Some(Statement::Exit),
            _ => None,
        });
        let clause = match word {
            "FUNCTION" => "9.1.2",
            "SUB" => "9.2.2",
            "PICTURE" => "13.5.2",
            "SEIZE" => "14",
            _ => "8.3.2",
        };
        found.ok_or_else(|| Diagnostic::new(self.span, clause, format!("EXIT {word} is not within a {word}")))
    }

    pub(super) fn when_line(&mut self) -> Parsed<Statement> {
        if self.blocks.is_in_handler() {
            self.complain(self.span, "12.1.2", "a handler cannot hold a protection block");
        }
        self.open(Block::When(self.scanner.sees("USE")));
        let name = self.choice(&[("IN", false), ("USE", true)])?.then(|| self.routine_identifier()).transpose()?;
        Ok(Statement::When(name.map(|name| self.use_handler(name))))
    }

    pub(super) fn use_line(&mut self) -> Parsed<Statement> {
        let is_second = self.blocks.is_in_handler();
        self.reach("USE", |block| *block == Block::When(false) && !is_second)?;
        self.open(Block::Use);
        Ok(Statement::Use)
    }

    pub(super) fn end_when(&mut self) -> Parsed<Statement> {
        if self.blocks.innermost() == Some(&mut Block::When(false)) {
            self.complain(self.span, "12.1.2", "WHEN EXCEPTION IN needs a USE");
        }
        self.close("END WHEN", |block| matches!(block, Block::When(_))).map(|()| Statement::EndWhen)
    }

    pub(super) fn handler_line(&mut self) -> Parsed<Statement> {
        if !matches!(self.blocks.innermost(), Some(Block::Routine(_))) {
            self.complain(self.span, "12.1.2", "a detached handler cannot stand within a block");
        }
        self.open(Block::Handler);
        self.routine_identifier().map(|name| Statement::Handler(self.define_handler(name)))
    }

    pub(super) fn departure(&mut self, departure: Departure) -> Parsed<Statement> {
        match self.blocks.is_in_handler() {
            true => Ok(Statement::Leave(departure)),
            false => Err(Diagnostic::new(self.span, "12.1.2", "this can be used only in a handler")),
        }
    }
}
