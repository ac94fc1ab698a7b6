//! Expressions and statements, each as its text together with its meaning.

use super::exact::Exact;
use super::world::{Meaning, Outcome, World, known};
use std::fmt;
use std::rc::Rc;

/// A line whose number is not yet known. It shows as a mark, in a program and in output alike.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Label(pub usize);

pub const MARK: char = '@';

impl fmt::Display for Label {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{MARK}{}{MARK}", self.0)
    }
}

/// How tightly an expression holds together.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Or,
    And,
    Not,
    Relation,
    Sum,
    Product,
    Power,
    Primary,
}

#[derive(Clone)]
pub struct Term<T> {
    text: String,
    level: Level,
    pub value: Meaning<T>,
}

pub type Number = Term<Exact>;
pub type Text = Term<String>;
pub type Condition = Term<bool>;

impl<T> fmt::Display for Term<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)
    }
}

impl<T: Clone + 'static> Term<T> {
    pub fn new(text: impl Into<String>, value: impl Fn(&mut World) -> Outcome<T> + 'static) -> Term<T> {
        Term { text: text.into(), level: Level::Primary, value: Rc::new(value) }
    }

    pub fn at(self, level: Level) -> Term<T> {
        Term { level, ..self }
    }

    pub fn of(&self, world: &mut World) -> Outcome<T> {
        (self.value)(world)
    }

    /// In parentheses, if it is looser than `level`.
    pub fn within(self, level: Level) -> Term<T> {
        if self.level < level { self.enclosed() } else { self }
    }

    pub fn enclosed(self) -> Term<T> {
        Term { text: format!("({self})"), level: Level::Primary, ..self }
    }

    /// `{}` in `form` stands for this term.
    pub fn map<U: Clone + 'static>(self, form: &str, function: impl Fn(T) -> Option<U> + 'static) -> Term<U> {
        Term::new(form.replace("{}", &self.text), move |world| known(function(self.of(world)?)))
    }

    /// `{0}` and `{1}` in `form` stand for the two terms.
    pub fn with<S: Clone + 'static, U: Clone + 'static>(
        self,
        other: Term<S>,
        form: &str,
        function: impl Fn(T, S) -> Option<U> + 'static,
    ) -> Term<U> {
        let text = form.replace("{0}", &self.text).replace("{1}", &other.text);
        Term::new(text, move |world| known(function(self.of(world)?, other.of(world)?)))
    }

    /// An operator that groups from the left.
    pub fn infix<U: Clone + 'static>(
        self,
        symbol: &str,
        level: Level,
        right: Term<T>,
        function: impl Fn(T, T) -> Option<U> + 'static,
    ) -> Term<U> {
        let right = if right.level <= level { right.enclosed() } else { right };
        self.within(level).with(right, &format!("{{0}}{symbol}{{1}}"), function).at(level)
    }
}

pub fn constant(value: Exact) -> Number {
    Term::new(value.to_string(), move |_| Ok(value)).at(if value < Exact::ZERO { Level::Sum } else { Level::Primary })
}

pub fn whole(value: i64) -> Number {
    constant(Exact::whole(value))
}

pub fn variable(name: &str) -> Number {
    let own = name.to_owned();
    Term::new(name, move |world| world.number(&own))
}

pub fn quoted(text: &str) -> Text {
    let own = text.to_owned();
    Term::new(format!("\"{}\"", text.replace('"', "\"\"")), move |_| Ok(own.clone()))
}

#[derive(Clone)]
pub struct Line {
    pub label: Option<Label>,
    pub text: String,
    /// What a faulty line should have been.
    pub mended: Option<String>,
    /// What a faulty line has in place of its number and the space after that. `{}` stands for the number.
    pub opening: Option<&'static str>,
}

impl<T: Into<String>> From<T> for Line {
    fn from(text: T) -> Line {
        Line { label: None, text: text.into(), mended: None, opening: None }
    }
}

impl Line {
    pub fn at(label: Label, text: impl Into<String>) -> Line {
        Line { label: Some(label), ..Line::from(text) }
    }
}

/// Some lines, and what running them does.
#[derive(Clone)]
pub struct Piece {
    pub lines: Vec<Line>,
    pub action: Meaning,
}

impl Piece {
    pub fn new(lines: Vec<Line>, action: impl Fn(&mut World) -> Outcome + 'static) -> Piece {
        Piece { lines, action: Rc::new(action) }
    }

    /// One statement, at which a handler may take over.
    pub fn simple(line: Label, text: String, action: impl Fn(&mut World) -> Outcome + 'static) -> Piece {
        Piece::new(vec![Line::at(line, text)], move |world| world.attempt(line, &action).map(drop))
    }

    /// Lines that always print the same.
    pub fn printing(lines: impl IntoIterator<Item = impl Into<Line>>, output: impl Into<String>) -> Piece {
        let output = output.into();
        Piece::new(lines.into_iter().map(Into::into).collect(), move |world| {
            world.output += &output;
            Ok(())
        })
    }

    pub fn all(pieces: Vec<Piece>) -> Piece {
        let lines = pieces.iter().flat_map(|piece| piece.lines.clone()).collect();
        Piece::new(lines, move |world| pieces.iter().try_for_each(|piece| piece.run(world)))
    }

    pub fn run(&self, world: &mut World) -> Outcome {
        (self.action)(world)
    }

    /// Its lines, between two others.
    pub fn between(&self, first: impl Into<Line>, last: impl Into<Line>) -> Vec<Line> {
        [&[first.into()], &self.lines[..], &[last.into()]].concat()
    }
}

/// The words of some values, as a line of expected output.
pub fn words(values: impl IntoIterator<Item = impl fmt::Display>) -> String {
    joined(values, " ") + "\n"
}

pub fn joined(values: impl IntoIterator<Item = impl fmt::Display>, separator: &str) -> String {
    values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join(separator)
}
