//! Programs in which each piece is made together with its meaning, so that no reference is needed to predict them.
//!
//! A piece whose result the specification leaves open says so when it is run, and is then left out.

mod exact;
pub mod full;
pub mod pdos;
mod piece;
mod tape;
pub mod tymshare;
mod world;
mod writer;

use super::Language;
use super::case::{DONE, Demand, Printed, Raised, Requirement};
use basic_engine::LineNumber;
use basic_engine::random::Random;
use piece::{Label, Line, MARK, Piece};
use std::collections::HashMap;
use tape::{Node, Sort, Tape};
use world::{Exception, Stop, World};
use writer::{Unit, Writer};

/// No dialect needs a longer line.
const LONGEST_LINE: usize = 120;

pub struct Grammar {
    is_decimal: bool,
    module: Option<&'static str>,
    statement: fn(&mut Writer) -> Piece,
    most_statements: usize,
    /// The statements of a program that tests layout, if there are such.
    layout: Option<fn(&mut Writer) -> Piece>,
    /// The one statement of a program that must be refused, if there are such.
    fault: Option<fn(&mut Writer) -> Piece>,
    /// A line that may end the main program's text.
    last_line: Option<&'static str>,
    /// The styles in which a program may be written. The first is the plainest.
    styles: &'static [Style],
}

/// A way to write a program that does not change its meaning.
#[derive(Clone, Copy)]
struct Style {
    /// The number of a line, from its index and the count of lines.
    number: fn(usize, usize) -> usize,
    /// A whole line, from its number and its statement.
    spell: fn(LineNumber, &str) -> String,
}

const PLAIN: Style = Style { number: |index, _| 100 + index * 10, spell: |number, text| format!("{number} {text}") };

/// A tape, played back.
struct Written {
    lines: Vec<Line>,
    preparations: Piece,
    statements: Vec<Piece>,
    tests_layout: bool,
    /// An index of the grammar's styles.
    style: usize,
    tree: Node,
}

impl Grammar {
    fn write(&self, tape: Tape) -> Written {
        let mut writer = Writer::new(tape, self.is_decimal);
        let fault = self.fault.filter(|_| writer.one_in(4));
        let layout = self.layout.filter(|_| fault.is_none() && writer.one_in(5));
        let (style, least, most) =
            if fault.is_some() { (0, 1, 1) } else { (writer.below(self.styles.len()), 2, self.most_statements) };
        let statement = fault.or(layout).unwrap_or(self.statement);
        let statements = writer.list(least, most, |writer| writer.part(Sort::Statement, statement));
        let Writer { unit: Unit { options, declarations, preparations, tail, .. }, units, tape, .. } = writer;
        let preparations = Piece::all(preparations);
        let mut lines =
            [options, declarations, preparations.lines.clone(), Piece::all(statements.clone()).lines].concat();
        lines.push(format!("PRINT \"{DONE}\"").into());
        lines.extend((!tail.is_empty()).then(|| "STOP".into()).into_iter().chain(tail));
        lines.extend(self.last_line.map(Line::from).into_iter().chain(units));
        Written { lines, preparations, statements, tests_layout: layout.is_some(), style, tree: tape.finish() }
    }

    fn size(&self, tree: &Node) -> (usize, usize, usize) {
        let Written { lines, style, .. } = self.write(Tape::playing(tree.clone()));
        (lines.len(), style, lines.iter().map(|line| line.text.len()).sum())
    }
}

impl Written {
    /// With the statement that stopped the run, and why.
    fn run(&self) -> (World, Option<(usize, Stop)>) {
        let mut world = World::default();
        let mut pieces = [&self.preparations].into_iter().chain(&self.statements).enumerate();
        let stop = pieces.find_map(|(index, piece)| Some((index.saturating_sub(1), piece.run(&mut world).err()?)));
        // A requirement names one exception at most.
        let stop = stop.map(|(index, stop)| match stop {
            Stop::Unhandled(_) if world.reported.is_some() => (index, Stop::Open),
            _ => (index, stop),
        });
        (world, stop)
    }
}

fn is_long(line: &Line) -> bool {
    line.text.len() > LONGEST_LINE
}

impl Language for Grammar {
    type Program = Node;

    /// Statements are left out until what is left has one right answer.
    fn program(&self, random: Random) -> Node {
        let mut written = self.write(Tape::fresh(random));
        loop {
            let open = written.run().1.filter(|(_, stop)| *stop == Stop::Open).map(|(index, _)| index);
            let last = written.statements.len().checked_sub(1).filter(|_| written.lines.iter().any(is_long));
            let long = written.statements.iter().position(|piece| piece.lines.iter().any(is_long)).or(last);
            let Some(index) = open.or(long) else { return written.tree };
            written.tree.children[0].children.remove(index);
            written = self.write(Tape::playing(written.tree));
        }
    }

    fn requirement(&self, tree: &Node) -> Option<Requirement> {
        let written =
            Some(self.write(Tape::playing(tree.clone()))).filter(|written| !written.lines.iter().any(is_long))?;
        let (style, count) = (self.styles[written.style], written.lines.len());
        let numbered = || written.lines.iter().zip((0..).map(|index| (style.number)(index, count) as LineNumber));
        let numbers: HashMap<Label, LineNumber> =
            numbered().filter_map(|(line, number)| Some((line.label?, number))).collect();
        let resolved = |text: &str| {
            let part = |(index, part): (usize, &str)| match part.parse().ok().filter(|_| index % 2 == 1) {
                Some(label) => numbers.get(&Label(label)).map(LineNumber::to_string),
                None => Some(part.to_owned()),
            };
            text.split(MARK).enumerate().map(part).collect::<Option<String>>()
        };
        let spelled = |text: &str, number| Some((style.spell)(number, &resolved(text)?) + "\n");
        let as_written = |line: &Line, number: LineNumber| match line.opening {
            Some(opening) => Some(format!("{}{}\n", opening.replace("{}", &number.to_string()), line.text)),
            None => spelled(&line.text, number),
        };
        let mends = numbered()
            .filter_map(|(line, number)| Some([as_written(line, number)?, spelled(line.mended.as_ref()?, number)?]));
        let (twin, (mut world, stop)) = (mends.collect::<Vec<_>>(), written.run());
        let (exception, is_fatal) = match stop {
            None | Some((_, Stop::Halted)) => (world.reported, false),
            Some((_, Stop::Unhandled(exception))) => (Some(exception), true),
            Some(_) => return None,
        };
        let raised = match exception {
            Some(Exception { code, line }) => Some(Raised { line: *numbers.get(&line)?, code: Some(code), is_fatal }),
            None => None,
        };
        if stop.is_none() {
            world.print(DONE);
        }
        let output = resolved(&world.output)?;
        let printed = if written.tests_layout { Printed::Exactly(output) } else { Printed::Words(output) };
        let demand = if twin.is_empty() { Demand::Run { raised, printed } } else { Demand::Rejection { twin } };
        let text = numbered().map(|(line, number)| as_written(line, number)).collect::<Option<_>>()?;
        Some(Requirement { text, replies: world.replies, requires: None, module: self.module, demand })
    }

    fn cuts(&self, tree: &Node, stage: usize) -> Option<Vec<Node>> {
        let size = self.size(tree);
        let played = tree.cuts(stage)?.into_iter().filter(|cut| self.size(cut) < size);
        Some(played.map(|cut| self.write(Tape::playing(cut)).tree).collect())
    }
}
