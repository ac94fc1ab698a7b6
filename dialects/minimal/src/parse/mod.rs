//! The syntax of a line. Each line is read alone, so one fault hides no other.

mod expression;
mod statement;
mod words;

use crate::characters::Characters;
use crate::extensions::{LONG_LINES, LOWER_CASE};
use crate::statement::{Body, Line};
use basic_engine::source::SourceLine;
use basic_engine::syntax::foreign_character;
use basic_engine::syntax::{Reader, Scanner};
use basic_engine::{Diagnostic, Extension, LineNumber, Options, Source, Span};

const LONGEST_LINE: usize = 72;

type Parsed<T> = Result<T, Diagnostic>;

struct Parser<'a> {
    scanner: Scanner<'a>,
    options: &'a Options,
    /// The clause that gives the syntax of the statement being read.
    clause: &'static str,
    /// Faults after which the line can still be read.
    faults: Vec<Diagnostic>,
}

pub fn program(source: &Source, options: &Options, faults: &mut Vec<Diagnostic>) -> Vec<Line> {
    let lines = source.lines().filter(|text| !text.text.trim().is_empty());
    lines
        .map(|text| {
            let mut parser = Parser { scanner: Scanner::new(text), options, clause: "5.2", faults: Vec::new() };
            let line = parser.line(text);
            faults.extend(parser.faults.into_iter().map(|fault| fault.on(line.number)));
            line
        })
        .collect()
}

impl Parser<'_> {
    fn line(&mut self, text: SourceLine<'_>) -> Line {
        self.check_length(text);
        self.check_characters(text);
        let number = self.own_number(text);
        let mut keyword = None;
        let body = self.statement(&mut keyword).unwrap_or_else(|fault| {
            // A character outside the set has been reported already.
            if !self.faults.iter().any(|known| known.clause == Some("4.2") && known.span.start == fault.span.start) {
                self.faults.push(fault);
            }
            Body::Faulty(keyword)
        });
        Line { number, span: text.span(), body }
    }

    fn own_number(&mut self, text: SourceLine<'_>) -> Option<LineNumber> {
        if self.scanner.after_blank() {
            let blanks = Span { start: text.offset, end: self.scanner.next_span().start };
            self.faults.push(Diagnostic::new(blanks, "5.4", "a line cannot begin with a space"));
        }
        match self.line_number() {
            Ok(line) => Some(line.number),
            Err(fault) => {
                self.faults.push(fault);
                None
            }
        }
    }

    fn check_length(&mut self, text: SourceLine<'_>) {
        if let Some((excess, _)) = text.text.char_indices().nth(LONGEST_LINE) {
            let span = Span { start: text.offset + excess, ..text.span() };
            let message =
                format!("this line has {} characters; the limit is {LONGEST_LINE}", text.text.chars().count());
            self.tolerate(&LONG_LINES, Diagnostic::new(span, "5.4", message));
        }
    }

    /// Reports the first lower-case letter, and the first other stranger.
    fn check_characters(&mut self, text: SourceLine<'_>) {
        let characters = Characters::new(self.options);
        for lower_case in [true, false] {
            let wanted = |c: char| !characters.contains(c) && c.is_ascii_lowercase() == lower_case;
            if let Some((at, character)) = text.text.char_indices().find(|&(_, c)| wanted(c)) {
                let span = Span { start: text.offset + at, end: text.offset + at + character.len_utf8() };
                let fault = Diagnostic::new(span, "4.2", foreign_character(character));
                self.faults.push(if lower_case { fault.unless(LOWER_CASE.name) } else { fault });
            }
        }
    }

    /// Notes a fault unless `extension` is on. Either way, reading goes on as if it were.
    fn tolerate(&mut self, extension: &Extension, fault: Diagnostic) {
        if !self.options.allows(extension) {
            self.faults.push(fault.unless(extension.name));
        }
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let mut ahead = self.scanner;
        let (word, span) = ahead.take_while(|c| c.is_ascii_alphanumeric() || c == '$');
        let (found, span) = match self.scanner.peek() {
            None => ("the end of the line".to_owned(), span),
            Some(character) if word.is_empty() => (format!("`{character}`"), self.scanner.next_span()),
            Some(_) => (format!("`{word}`"), span),
        };
        Diagnostic::new(span, self.clause, format!("expected {what}, found {found}"))
    }
}

impl<'a> Reader<'a> for Parser<'a> {
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    fn lacks(&mut self, what: &str) -> Diagnostic {
        self.expected(what)
    }
}
