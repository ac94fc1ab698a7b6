//! Splits a program file into statements, each of which may take several lines.

use basic_engine::Source;
use basic_engine::source::SourceLine;
use basic_engine::syntax::Scanner;

pub struct File<'a> {
    pub statements: Vec<SourceLine<'a>>,
    /// The closing RUN or GO TO of a self-starting file.
    pub starter: Option<SourceLine<'a>>,
}

pub fn split(source: &Source) -> File<'_> {
    let mut lines: Vec<SourceLine<'_>> = source.lines().filter(|line| !line.text.trim().is_empty()).collect();
    let starter = lines.pop_if(|last| starts_program(*last));
    let mut statements: Vec<SourceLine<'_>> = Vec::new();
    for line in lines {
        let is_numbered = line.text.trim_start().starts_with(|first: char| first.is_ascii_digit());
        match statements.last_mut().filter(|open| !is_numbered || ends_in_string(**open)) {
            Some(open) => open.text = &source.text()[open.offset..line.span().end],
            None => statements.push(line),
        }
    }
    File { statements, starter }
}

fn starts_program(line: SourceLine<'_>) -> bool {
    let mut scanner = Scanner::packed(line);
    let is_command = scanner.eat("RUN") || (scanner.eat("GOTO") && scanner.number().is_some());
    is_command && (scanner.at_end() || scanner.sees("!"))
}

/// A statement that is already too long takes no more lines, so that one lost quotation mark hides few other faults.
fn ends_in_string(statement: SourceLine<'_>) -> bool {
    let mut scanner = Scanner::packed(statement);
    scanner.take_while(|character| character.is_ascii_digit() || character == ' ');
    if scanner.sees("REM") || statement.text.chars().nth(crate::parse::LONGEST_STATEMENT).is_some() {
        return false;
    }
    loop {
        scanner.take_while(|character| !matches!(character, '"' | '\'' | '!'));
        match scanner.peek() {
            None | Some('!') => return false,
            Some(mark) if scanner.quoted(mark).is_err() => return true,
            Some(_) => {}
        }
    }
}
