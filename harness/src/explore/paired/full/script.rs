//! Statements that run only once, so that what they do is known as they are written.

use crate::explore::paired::piece::{Label, Line, MARK, Piece, words};
use crate::explore::paired::world::{Exception, Stop, known};
use crate::explore::paired::writer::Writer;
use std::fmt::Display;

#[derive(Default)]
pub struct Script {
    lines: Vec<Line>,
    output: String,
    replies: Vec<String>,
    reported: Option<Exception>,
    stop: Option<Stop>,
}

/// `|` parts the lines, and one that starts with a label has that label.
pub fn lines(text: &str) -> impl Iterator<Item = Line> {
    text.split('|').filter(|line| !line.is_empty()).map(|line| {
        let labelled = line.strip_prefix(MARK).and_then(|rest| rest.split_once(MARK));
        let labelled = labelled.and_then(|(label, rest)| Some(Line::at(Label(label.parse().ok()?), rest.trim_start())));
        labelled.unwrap_or_else(|| line.into())
    })
}

impl Script {
    pub fn of(text: impl AsRef<str>) -> Script {
        Script { lines: lines(text.as_ref()).collect(), ..Script::default() }
    }

    pub fn add(&mut self, text: impl AsRef<str>) -> &mut Script {
        self.lines.extend(lines(text.as_ref()));
        self
    }

    /// Expects these words next.
    pub fn printing(&mut self, values: impl IntoIterator<Item = impl Display>) -> &mut Script {
        self.output += &words(values);
        self
    }

    pub fn show(&mut self, items: impl Display, values: impl IntoIterator<Item = impl Display>) -> &mut Script {
        self.add(format!("PRINT {items}")).printing(values)
    }

    /// The length shows the blanks, which the judge does not count.
    pub fn show_text(&mut self, text: &str, value: &str) -> &mut Script {
        self.show(format!("\"<\"&{text}&\">\";LEN({text})"), [format!("<{value}> {}", value.len())])
    }

    pub fn reply(&mut self, reply: impl Into<String>) -> &mut Script {
        self.replies.push(reply.into());
        self
    }

    /// Statements in a block that shows the code of their exception.
    pub fn raises(&mut self, text: impl Display, code: i32) -> &mut Script {
        self.add(format!("WHEN EXCEPTION IN|{text}|USE|PRINT EXTYPE|END WHEN")).printing([code])
    }

    /// Expects the report of a nonfatal exception.
    pub fn reporting(&mut self, line: Label, code: i32) -> &mut Script {
        self.reported = Some(Exception { code, line });
        self
    }

    /// The run goes no further.
    pub fn stopping(&mut self, stop: Stop) -> &mut Script {
        self.stop = Some(stop);
        self
    }

    pub fn piece(&mut self) -> Piece {
        let Script { lines, output, replies, reported, stop } = std::mem::take(self);
        Piece::new(lines, move |world| {
            known((reported.is_none() || world.reported.is_none()).then_some(()))?;
            world.reported = world.reported.or(reported);
            world.output += &output;
            world.replies.extend(replies.iter().cloned());
            stop.map_or(Ok(()), Err)
        })
    }

    /// In a unit of its own, where its names, options, data and channels are its own too.
    pub fn in_unit(&mut self, writer: &mut Writer) -> Piece {
        let (name, body) = (writer.name("R"), self.piece());
        writer.units.extend(body.between(format!("EXTERNAL SUB {name}"), "END SUB"));
        writer.declare(format!("DECLARE EXTERNAL SUB {name}"));
        Piece { lines: vec![format!("CALL {name}").into()], ..body }
    }

    /// Defines a routine for the lines that follow. `parameters` have their parentheses.
    pub fn define(&mut self, writer: &mut Writer, routine: &Routine, parameters: &str, body: &str) -> &mut Script {
        let definition = routine.definition(parameters, body);
        if !routine.is_external {
            return self.add(definition);
        }
        writer.units.extend(lines(&definition));
        self.add(routine.declaration())
    }
}

/// A subprogram, or a numeric function whose value is of no interest.
pub struct Routine {
    pub name: String,
    pub is_sub: bool,
    pub is_external: bool,
}

impl Routine {
    pub fn random(writer: &mut Writer) -> Routine {
        Routine { name: writer.name("R"), is_sub: !writer.one_in(2), is_external: writer.one_in(2) }
    }

    pub fn kind(&self) -> &'static str {
        if self.is_sub { "SUB" } else { "FUNCTION" }
    }

    fn title(&self) -> String {
        format!("{}{} {}", if self.is_external { "EXTERNAL " } else { "" }, self.kind(), self.name)
    }

    pub fn declaration(&self) -> String {
        format!("DECLARE {}", self.title())
    }

    pub fn definition(&self, parameters: &str, body: &str) -> String {
        let value = if self.is_sub { String::new() } else { format!("LET {}=0", self.name) };
        format!("{}{parameters}|{value}|{body}|END {}", self.title(), self.kind())
    }

    pub fn call(&self, arguments: &str) -> String {
        format!("{}{}{arguments}", if self.is_sub { "CALL " } else { "LET Y=" }, self.name)
    }
}

/// The options of a unit that bear on numbers (5.6).
#[derive(Clone, Copy)]
pub struct Options {
    pub is_native: bool,
    pub is_degrees: bool,
    /// Whether the defaults are written out.
    is_explicit: bool,
}

impl Options {
    pub fn random(writer: &mut Writer) -> Options {
        Options { is_native: writer.one_in(3), is_degrees: writer.one_in(3), is_explicit: writer.one_in(4) }
    }

    pub fn script(self) -> Script {
        let option = |is_on, [default, other]: [&'static str; 2]| {
            if is_on { Some(other) } else { self.is_explicit.then_some(default) }
        };
        let arithmetic = option(self.is_native, ["ARITHMETIC DECIMAL", "ARITHMETIC NATIVE"]);
        let list: Vec<_> =
            arithmetic.into_iter().chain(option(self.is_degrees, ["ANGLE RADIANS", "ANGLE DEGREES"])).collect();
        if list.is_empty() { Script::default() } else { Script::of(format!("OPTION {}", list.join(", "))) }
    }
}
