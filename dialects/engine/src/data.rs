//! Lists of data, as DATA statements and replies hold them.

use crate::syntax::Scanner;
use crate::{Span, Text};

/// One item of a list.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Datum {
    /// Without quotation marks, or the blanks round an unquoted item.
    pub text: Text,
    /// Whether it may go to a numeric variable. In [`read_list`], that is an unquoted numeric constant.
    pub numeric: bool,
}

/// Why a list is malformed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ListFault {
    /// Nothing stands where a datum should.
    Empty(Span),
    /// A quoted string has no closing mark.
    Unclosed(Span),
    /// Something other than a comma follows a quoted string.
    AfterQuote(Span),
    /// An unquoted string holds a character that it may not.
    Character(Span, char),
}

/// Reads the rest of a line as data separated by commas. `is_plain` tells the characters, blanks aside, that need no quotes.
pub fn read_list(scanner: &mut Scanner<'_>, is_plain: impl Fn(char) -> bool) -> Result<Vec<Datum>, ListFault> {
    let mut data = Vec::new();
    loop {
        data.push(read_datum(scanner, &is_plain)?);
        if scanner.at_end() {
            return Ok(data);
        }
        if !scanner.eat(",") {
            return Err(ListFault::AfterQuote(scanner.next_span()));
        }
    }
}

fn read_datum(scanner: &mut Scanner<'_>, is_plain: impl Fn(char) -> bool) -> Result<Datum, ListFault> {
    if scanner.peek() == Some('"') {
        let (text, _) = scanner.quoted('"').map_err(ListFault::Unclosed)?;
        return Ok(Datum { text: text.into(), numeric: false });
    }
    let (text, _) = scanner.take_while(|c| c != ',' && c != '"' && (c == ' ' || is_plain(c)));
    let text = text.trim_end_matches(' ');
    match scanner.peek() {
        Some(',') | None if text.is_empty() => Err(ListFault::Empty(scanner.next_span())),
        Some(',') | None => Ok(Datum { text: text.into(), numeric: is_numeric_constant(text) }),
        Some(other) => Err(ListFault::Character(scanner.next_span(), other)),
    }
}

/// Whether all of `text` is one number, perhaps with a sign.
pub fn is_numeric_constant(text: &str) -> bool {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    Scanner::over(unsigned).number().is_some_and(|(number, _)| number == unsigned)
}
