//! What a program's meaning acts on: variables, handlers and what has been printed.

use super::exact::Exact;
use super::piece::Label;
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

const MOST_STEPS: usize = 400;
/// With a few characters round it, a string still fits the narrowest line.
const LONGEST_TEXT: usize = 18;
/// What crossing the bounds of a routine adds to a code.
const PROPAGATED: i32 = 100_000;

pub type Cell<T> = Rc<RefCell<T>>;
pub type Outcome<T = ()> = Result<T, Stop>;
pub type Meaning<T = ()> = Rc<dyn Fn(&mut World) -> Outcome<T>>;

/// Why the next statement is not the one that follows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    /// The specification leaves open what happens.
    Open,
    /// An exception that no handler has seen.
    Trouble(i32),
    /// One that this invocation's handlers have all passed on.
    Unhandled(Exception),
    /// One that a call has passed on.
    Propagated(Exception),
    /// To the end of the block or the routine that starts at this line.
    Leave(Label),
    /// STOP.
    Halted,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Exception {
    pub code: i32,
    pub line: Label,
}

/// How a handler ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Departure {
    End,
    Continue,
    Retry,
    Pass,
}

#[derive(Clone)]
pub struct Handler {
    pub block: Label,
    pub body: Meaning,
    pub departure: Departure,
}

#[derive(Clone)]
pub struct List {
    pub lower: i64,
    pub cells: Vec<Cell<Exact>>,
}

#[derive(Clone, Default)]
pub struct Scope {
    pub numbers: HashMap<String, Cell<Exact>>,
    pub texts: HashMap<String, Cell<String>>,
    pub lists: HashMap<String, List>,
}

#[derive(Default)]
pub struct World {
    pub scope: Scope,
    /// Of this invocation, the innermost last.
    pub handlers: Vec<Handler>,
    /// What EXTYPE and EXLINE give.
    pub handled: Option<Exception>,
    /// The nonfatal exception that has been reported.
    pub reported: Option<Exception>,
    pub output: String,
    pub replies: Vec<String>,
    steps: usize,
}

pub fn cell<T>(value: T) -> Cell<T> {
    Rc::new(RefCell::new(value))
}

pub fn known<T>(value: Option<T>) -> Outcome<T> {
    value.ok_or(Stop::Open)
}

pub fn short(text: String) -> Outcome<String> {
    known((text.len() <= LONGEST_TEXT).then_some(text))
}

impl List {
    pub fn element(&self, subscript: i64) -> Outcome<Cell<Exact>> {
        known(usize::try_from(subscript - self.lower).ok().and_then(|index| self.cells.get(index)).cloned())
    }

    pub fn copied(&self) -> List {
        List { lower: self.lower, cells: self.cells.iter().map(|own| cell(*own.borrow())).collect() }
    }
}

impl World {
    pub fn step(&mut self) -> Outcome {
        self.steps += 1;
        known((self.steps <= MOST_STEPS).then_some(()))
    }

    pub fn number(&self, name: &str) -> Outcome<Exact> {
        known(self.scope.numbers.get(name).map(|own| *own.borrow()))
    }

    pub fn set(&mut self, name: &str, value: Exact) {
        *self.scope.numbers.entry(name.to_owned()).or_default().borrow_mut() = value;
    }

    pub fn print(&mut self, line: &str) {
        self.output.extend([line, "\n"]);
    }

    /// Carries out the statement in `line`. None if a handler goes on after it.
    pub fn attempt<T>(&mut self, line: Label, action: &dyn Fn(&mut World) -> Outcome<T>) -> Outcome<Option<T>> {
        loop {
            self.step()?;
            let (first, code) = match action(self) {
                Err(Stop::Trouble(code)) => (Exception { code, line }, code),
                Err(Stop::Propagated(first)) => (first, first.code + PROPAGATED),
                other => return other.map(Some),
            };
            if !self.handle(first, Exception { code, line })? {
                return Ok(None);
            }
        }
    }

    /// True if the statement is to be tried again.
    fn handle(&mut self, first: Exception, seen: Exception) -> Outcome<bool> {
        known(self.handled.is_none().then_some(()))?;
        for (passed, Handler { block, body, departure }) in self.handlers.clone().into_iter().rev().enumerate() {
            self.handled = Some(seen);
            body(self).map_err(|_| Stop::Open)?;
            self.handled = None;
            match departure {
                Departure::End => return Err(Stop::Leave(block)),
                Departure::Pass => {}
                _ if passed > 0 => return Err(Stop::Open),
                _ => return Ok(departure == Departure::Retry),
            }
        }
        Err(Stop::Unhandled(first))
    }

    /// Runs the body of a routine, which starts at `heading`, in a scope of its own.
    pub fn invoke(&mut self, heading: Label, scope: Scope, body: &Meaning) -> Outcome {
        let outer = (std::mem::replace(&mut self.scope, scope), std::mem::take(&mut self.handlers));
        let outcome = body(self);
        (self.scope, self.handlers) = outer;
        match outcome {
            Err(Stop::Unhandled(exception)) => Err(Stop::Propagated(exception)),
            other => left(heading, other),
        }
    }
}

/// The outcome of a block, for which leaving it is no stop.
pub fn left(heading: Label, outcome: Outcome) -> Outcome {
    if outcome == Err(Stop::Leave(heading)) { Ok(()) } else { outcome }
}
