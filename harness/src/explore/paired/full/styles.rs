//! Ways to number and spell the same lines (4.1 to 4.3).

use crate::explore::paired::{PLAIN, Style};
use basic_engine::LineNumber;

const LONGEST_LINE: usize = 132;
const HIGHEST_NUMBER: usize = 50_000;

pub(in crate::explore::paired) const ALL: &[Style] = &[
    PLAIN,
    PLAIN,
    PLAIN,
    Style { number: |index, _| index + 1, ..PLAIN },
    Style { number: |index, count| HIGHEST_NUMBER - (count - 1 - index) * 7, ..PLAIN },
    Style { spell: |number, text| format!("{number:05}   {text}  "), ..PLAIN },
    Style { spell: |number, text| respelled(number, text, |text| outside_quotes(text, str::to_lowercase)), ..PLAIN },
    Style { spell: in_both_cases, ..PLAIN },
    Style { spell: |number, text| respelled(number, text, |text| format!("{text} ! A \"NOTE &")), ..PLAIN },
    Style { spell: |number, text| respelled(number, text, |text| text.replacen(' ', " &\n& ", 1)), ..PLAIN },
    Style { spell: |number, text| respelled(number, text, continued_everywhere), ..PLAIN },
    Style { spell: |number, text| respelled(number, text, spaced), ..PLAIN },
    Style { spell: longest, ..PLAIN },
];

/// Whether each character is part of what the line says.
fn is_literal(text: &str) -> bool {
    ["DATA ", "IMAGE ", "REM", "!"].iter().any(|word| text.starts_with(word))
}

fn respelled(number: LineNumber, text: &str, respell: fn(&str) -> String) -> String {
    let new = if is_literal(text) { text.to_owned() } else { respell(text) };
    Some(format!("{number} {new}")).filter(|line| line.len() <= LONGEST_LINE).unwrap_or((PLAIN.spell)(number, text))
}

fn outside_quotes(text: &str, change: fn(&str) -> String) -> String {
    let part = |(index, part): (usize, &str)| if index % 2 == 0 { change(part) } else { part.to_owned() };
    text.split('"').enumerate().map(part).collect::<Vec<_>>().join("\"")
}

/// A name is then met in capitals and in small letters.
fn in_both_cases(number: LineNumber, text: &str) -> String {
    let respell = if number % 20 == 0 { str::to_owned } else { |text: &str| outside_quotes(text, str::to_lowercase) };
    respelled(number, text, respell)
}

fn continued_everywhere(text: &str) -> String {
    outside_quotes(text, |part| part.replace(' ', "& ! MORE\n&"))
}

fn spaced(text: &str) -> String {
    outside_quotes(text, |part| part.replace('(', " ( ").replace(')', " ) ").replace(',', " , ").replace(':', " : "))
}

fn longest(number: LineNumber, text: &str) -> String {
    let line = (PLAIN.spell)(number, text);
    if is_literal(text) { line } else { format!("{:.<LONGEST_LINE$}", line + " !") }
}
