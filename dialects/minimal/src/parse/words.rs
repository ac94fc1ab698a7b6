//! Keywords, names and line numbers, with the rules on the spaces round them (5.4).

use super::{Parsed, Parser};
use crate::statement::Keyword;
use basic_engine::Diagnostic;
use basic_engine::syntax::{LineRef, Name};

/// The keywords that open a statement, each with the clause of its syntax. A keyword comes before any that it starts with.
const OPENERS: &[(&str, Keyword, &str)] = &[
    ("DATA", Keyword::Data, "17.2"),
    ("DEF", Keyword::Def, "10.2"),
    ("DIM", Keyword::Dim, "18.2"),
    ("END", Keyword::End, "5.2"),
    ("FOR", Keyword::For, "13.2"),
    ("GOSUB", Keyword::Gosub, "12.2"),
    ("GOTO", Keyword::Goto, "12.2"),
    ("GO", Keyword::Go, "12.2"),
    ("IF", Keyword::If, "12.2"),
    ("INPUT", Keyword::Input, "15.2"),
    ("LET", Keyword::Let, "11.2"),
    ("NEXT", Keyword::Next, "13.2"),
    ("ON", Keyword::On, "12.2"),
    ("OPTION", Keyword::Option, "18.2"),
    ("PRINT", Keyword::Print, "14.2"),
    ("RANDOMIZE", Keyword::Randomize, "20.2"),
    ("READ", Keyword::Read, "16.2"),
    ("REM", Keyword::Rem, "19.2"),
    ("RESTORE", Keyword::Restore, "16.2"),
    ("RETURN", Keyword::Return, "12.2"),
    ("STOP", Keyword::Stop, "12.2"),
];

/// The keywords that may follow an expression.
const JOINERS: &[&str] = &["THEN", "TO", "STEP", "GOTO", "GO"];

impl Parser<'_> {
    pub(super) fn opening_keyword(&mut self) -> Option<Keyword> {
        let &(word, keyword, clause) = OPENERS.iter().find(|(word, ..)| self.scanner.sees(word))?;
        self.clause = clause;
        self.eat_keyword(word).then_some(keyword)
    }

    pub(super) fn eat_keyword(&mut self, word: &str) -> bool {
        let start = self.scanner.next_span();
        // A line with no number has a fault of its own.
        let spaced = self.scanner.after_blank() || self.scanner.at_start();
        if !self.scanner.eat(word) {
            return false;
        }
        let followed = self.scanner.after_blank() || self.scanner.at_end();
        for (_, side) in [(spaced, "precede"), (followed, "follow")].iter().filter(|(present, _)| !present) {
            let message = format!("a space must {side} the keyword {word}");
            self.faults.push(Diagnostic::new(self.scanner.span_from(start), "5.4", message));
        }
        true
    }

    pub(super) fn keyword(&mut self, word: &str) -> Parsed<()> {
        if self.eat_keyword(word) { Ok(()) } else { Err(self.expected(word)) }
    }

    /// Reads the name that comes next, whether or not it is a valid one.
    pub(super) fn word(&mut self) -> Option<Name> {
        let mut ahead = self.scanner;
        let (word, _) = ahead.take_while(|c| c.is_ascii_alphanumeric() || c == '$');
        if !word.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return None;
        }
        // In `IF A=BTHEN 10` the name is B, and the fault is the missing space.
        let word = word.to_ascii_uppercase();
        let short = if word[1..].starts_with(|c: char| c.is_ascii_digit() || c == '$') { 2 } else { 1 };
        let joined =
            JOINERS.iter().any(|joiner| word[short..].trim_end_matches(|c: char| c.is_ascii_digit()) == *joiner);
        let text = if joined { word[..short].to_owned() } else { word };
        let start = self.scanner.next_span();
        self.scanner.eat(&text);
        Some(Name { text, span: self.scanner.span_from(start) })
    }

    pub(super) fn simple_variable(&mut self) -> Parsed<Name> {
        self.name_such_that(is_numeric_name, "a simple numeric variable")
    }

    pub(super) fn name_such_that(&mut self, is_valid: fn(&str) -> bool, what: &str) -> Parsed<Name> {
        let before = self.scanner;
        self.word().filter(|name| is_valid(&name.text)).ok_or_else(|| {
            self.scanner = before;
            self.expected(what)
        })
    }

    pub(super) fn string_variable(&mut self) -> Option<Name> {
        self.name_such_that(is_string_name, "a string variable").ok()
    }

    pub(super) fn line_number(&mut self) -> Parsed<LineRef> {
        let (digits, span) = self.scanner.take_while(|c| c.is_ascii_digit());
        match digits.parse() {
            _ if digits.is_empty() => Err(self.expected("a line number")),
            Ok(0) => Err(Diagnostic::new(span, "5.4", "a line number cannot be zero")),
            Ok(number) if digits.len() <= 4 => Ok(LineRef { number, span }),
            _ => Err(Diagnostic::new(span, "5.2", "a line number has at most four digits")),
        }
    }
}

pub fn is_array_name(name: &str) -> bool {
    matches!(name.as_bytes(), [b'A'..=b'Z'])
}

pub fn is_numeric_name(name: &str) -> bool {
    matches!(name.as_bytes(), [b'A'..=b'Z'] | [b'A'..=b'Z', b'0'..=b'9'])
}

pub fn is_string_name(name: &str) -> bool {
    matches!(name.as_bytes(), [b'A'..=b'Z', b'$'])
}

pub fn is_function_name(name: &str) -> bool {
    matches!(name.as_bytes(), [b'F', b'N', b'A'..=b'Z'])
}
