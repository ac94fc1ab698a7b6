//! Line numbers, END (5.2, 5.4) and the lines that control statements name (12.4).

use crate::statement::{Body, Keyword, Line};
use basic_engine::{Diagnostic, LineNumber, Span};
use std::collections::HashMap;

/// Where each line number stands in the program.
pub type LineIndex = HashMap<LineNumber, usize>;

pub fn check(lines: &[Line], faults: &mut Vec<Diagnostic>) -> LineIndex {
    let mut index = LineIndex::new();
    let mut previous = 0;
    for (position, line) in lines.iter().enumerate() {
        let Some(number) = line.number else { continue };
        if index.insert(number, position).is_some() {
            faults.push(line.fault(line.span, "5.4", format!("line number {number} is used twice")));
        } else if number < previous {
            faults.push(line.fault(line.span, "5.4", format!("line {number} cannot follow line {previous}")));
        }
        previous = number;
    }
    check_end(lines, faults);
    for line in lines {
        for destination in line.statement().map_or(&[][..], |statement| statement.destinations()) {
            if !index.contains_key(&destination.number) {
                faults.push(line.fault(destination.span, "12.4", format!("there is no line {}", destination.number)));
            }
        }
    }
    index
}

fn check_end(lines: &[Line], faults: &mut Vec<Diagnostic>) {
    let Some((last, body)) = lines.split_last() else {
        faults.push(Diagnostic::new(Span::default(), "5.2", "the program is empty; it needs at least an END line"));
        return;
    };
    for line in body.iter().filter(|line| matches!(line.body, Body::End)) {
        faults.push(line.fault(line.span, "5.2", "END must be the last line; STOP ends a run elsewhere"));
    }
    if !lines.iter().any(|line| matches!(line.body, Body::End) || line.is_faulty(Keyword::End)) {
        faults.push(last.fault(last.span, "5.2", "the last line must be END"));
    }
}
