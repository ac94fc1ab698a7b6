//! Draws choices from the tape, and keeps what the pieces of one program unit need.

use super::exact::Exact;
use super::piece::{Condition, Label, Level, Line, Number, Piece, constant, whole};
use super::tape::{Sort, Tape};
use super::world::{Meaning, World};
use std::cmp::Ordering;
use std::rc::Rc;

const DEEPEST_TERM: usize = 3;

/// What a unit has besides its statements. Each part is written only once something has asked for it.
#[derive(Default)]
pub struct Unit {
    pub options: Vec<Line>,
    pub declarations: Vec<Line>,
    /// What gives variables their first values, which a specification may leave open.
    pub preparations: Vec<Piece>,
    /// Subroutines and handlers, after the last statement.
    pub tail: Vec<Line>,
    prepared: Vec<String>,
}

/// What the statement that is being written stands within.
#[derive(Clone, Default)]
pub struct Context {
    pub depth: usize,
    /// Each statement that leaves a block, with the line that starts the block.
    pub exits: Vec<(&'static str, Label)>,
    /// Variables that may be read, besides the unit's own.
    pub readable: Vec<String>,
    /// Whether it is in a handler, a subroutine or an internal routine, where no routine or handler may start.
    pub is_confined: bool,
    pub is_protected: bool,
}

pub struct Writer {
    pub tape: Tape,
    pub unit: Unit,
    pub context: Context,
    /// The external routines.
    pub units: Vec<Line>,
    /// Whether numbers are decimal. If not, fractions are quarters.
    pub is_decimal: bool,
    labels: usize,
    files: usize,
    term_depth: usize,
}

impl Writer {
    pub fn new(tape: Tape, is_decimal: bool) -> Writer {
        let (unit, context, units) = Default::default();
        Writer { tape, unit, context, units, is_decimal, labels: 0, files: 0, term_depth: 0 }
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.tape.below(bound)
    }

    /// The simplest is 1, or the nearest to it.
    pub fn between(&mut self, least: i64, most: i64) -> i64 {
        let count = most - least + 1;
        least + (1.clamp(least, most) - least + self.below(count as usize) as i64) % count
    }

    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == times - 1
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    pub fn label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    /// A name that no other has.
    pub fn name(&mut self, stem: &str) -> String {
        format!("{stem}{}", self.label().0)
    }

    /// A new one, as short as any processor may need.
    pub fn file_name(&mut self) -> String {
        self.files += 1;
        format!("F{}", self.files)
    }

    /// Some steps, of which shrinking may leave out any.
    pub fn steps(&mut self, least: usize, most: usize, mut step: impl FnMut(&mut Writer)) {
        self.list(least, most, |writer| writer.part(Sort::Part, &mut step));
    }

    pub fn part<T>(&mut self, sort: Sort, make: impl FnOnce(&mut Writer) -> T) -> T {
        self.tape.enter(sort);
        let made = make(self);
        self.tape.leave();
        made
    }

    /// Shrinking may make it shorter than `least`. `make` enters a part of its own.
    pub fn list<T>(&mut self, least: usize, most: usize, mut make: impl FnMut(&mut Writer) -> T) -> Vec<T> {
        self.part(Sort::List, |writer| (0..writer.tape.length(least, most)).map(|_| make(writer)).collect())
    }

    /// An expression. `make` gets a choice below `simple` or, unless it is nested too deep, below `all`.
    pub fn term<T>(&mut self, sort: Sort, [simple, all]: [usize; 2], make: impl FnOnce(&mut Writer, usize) -> T) -> T {
        self.term_depth += 1;
        let term = self.part(sort, |writer| {
            let is_simple =
                writer.term_depth > DEEPEST_TERM || writer.below(2 + usize::from(writer.term_depth == 1)) == 0;
            let choice = if is_simple { writer.below(simple) } else { simple + writer.below(all - simple) };
            make(writer, choice)
        });
        self.term_depth -= 1;
        term
    }

    /// What `make` writes in a changed context.
    pub fn inside<T>(&mut self, change: impl FnOnce(&mut Context), make: impl FnOnce(&mut Writer) -> T) -> T {
        let outer = self.context.clone();
        self.context.depth += 1;
        change(&mut self.context);
        let made = make(self);
        self.context = outer;
        made
    }

    /// True the first time that it is asked for a name, in this unit.
    pub fn is_new(&mut self, name: &str) -> bool {
        let is_new = self.unit.prepared.iter().all(|known| known != name);
        self.unit.prepared.extend(is_new.then(|| name.to_owned()));
        is_new
    }

    pub fn declare(&mut self, line: impl Into<String>) {
        let line = line.into();
        if self.is_new(&line) {
            self.unit.declarations.push(line.into());
        }
    }

    pub fn prepare(&mut self, lines: Vec<String>, action: impl Fn(&mut World) + 'static) {
        let action: Meaning = Rc::new(move |world| {
            action(world);
            Ok(())
        });
        self.unit.preparations.push(Piece { lines: lines.into_iter().map(Line::from).collect(), action });
    }

    /// One of the unit's three numeric variables.
    pub fn scalar(&mut self) -> &'static str {
        let (name, first) = self.pick(&[("A", 3), ("B", -2), ("C1", 7)]);
        if self.is_new(name) {
            self.prepare(vec![format!("LET {name}={first}")], move |world| world.set(name, Exact::whole(first)));
        }
        name
    }

    /// The same, or a variable of a loop or a routine.
    pub fn readable(&mut self) -> String {
        let own = self.below(self.context.readable.len() * 2 + 1).checked_sub(1);
        own.map(|index| self.context.readable[index / 2].clone()).unwrap_or_else(|| self.scalar().to_owned())
    }

    pub fn value(&mut self) -> Exact {
        match self.below(8) {
            0..4 => Exact::whole(self.between(-4, 9)),
            4 => Exact::whole(self.between(-120, 300)),
            5 if self.is_decimal => Exact::hundredths(self.between(-999, 999)),
            _ => Exact::hundredths(self.between(-18, 18) * 25),
        }
    }

    pub fn small(&mut self, least: i64, most: i64) -> Number {
        whole(self.between(least, most))
    }

    /// Two numbers, joined by one of the four operators.
    pub fn arithmetic(&mut self, operand: fn(&mut Writer) -> Number) -> Number {
        let (operator, left) = (self.below(4), operand(self));
        match operator {
            0 => left.infix("+", Level::Sum, operand(self), Exact::plus),
            1 => left.infix("-", Level::Sum, operand(self), Exact::minus),
            2 => left.infix("*", Level::Product, operand(self), Exact::times),
            _ => {
                let divisor = self.pick(if self.is_decimal { &[2, 4, 5, -10] } else { &[2, 4, -2] });
                left.infix("/", Level::Product, constant(Exact::whole(divisor)), Exact::over)
            }
        }
    }

    /// `spellings` are further ones, each with the index of the usual one.
    pub fn relation<T: Ord + Clone + 'static>(
        &mut self,
        left: super::piece::Term<T>,
        right: super::piece::Term<T>,
        spellings: &[(&'static str, usize)],
    ) -> Condition {
        const HOLDS: [fn(Ordering) -> bool; 6] =
            [Ordering::is_eq, Ordering::is_ne, Ordering::is_lt, Ordering::is_le, Ordering::is_gt, Ordering::is_ge];
        let usual = [("=", 0), ("<>", 1), ("<", 2), ("<=", 3), (">", 4), (">=", 5)];
        let (symbol, index) = self.pick(&[&usual, spellings].concat());
        left.infix(symbol, Level::Relation, right, move |left, right| Some(HOLDS[index](left.cmp(&right))))
    }

    pub fn word(&mut self) -> &'static str {
        self.pick(&["AB", "A", "ABC", "BANANA", "B", "OAK TREE", "Z", "AN"])
    }
}
