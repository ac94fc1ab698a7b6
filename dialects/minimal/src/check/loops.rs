//! For-blocks: pairing, nesting and entry (13.4).

use super::lines::LineIndex;
use crate::statement::{Keyword, Line};
use basic_engine::Diagnostic;
use basic_engine::syntax::{Name, Statement};

/// A FOR that awaits its NEXT.
struct Open<'a> {
    position: usize,
    variable: &'a Name,
}

pub fn check(lines: &[Line], index: &LineIndex, faults: &mut Vec<Diagnostic>) {
    if lines.iter().any(|line| line.is_faulty(Keyword::For) || line.is_faulty(Keyword::Next)) {
        return;
    }
    let known_faults = faults.len();
    let enclosing = pair(lines, faults);
    if faults.len() == known_faults {
        check_entries(lines, index, &enclosing, faults);
    }
}

/// Returns for each line the position of the innermost FOR in whose body it lies. A NEXT is in its own body.
fn pair(lines: &[Line], faults: &mut Vec<Diagnostic>) -> Vec<Option<usize>> {
    let mut open: Vec<Open<'_>> = Vec::new();
    let mut enclosing = Vec::new();
    let controlled_by = |open: &[Open<'_>], name: &Name| open.iter().rposition(|head| head.variable.text == name.text);
    for (position, line) in lines.iter().enumerate() {
        enclosing.push(open.last().map(|head| head.position));
        match line.statement() {
            Some(Statement::For(head)) => {
                let variable = &head.variable;
                if let Some(outer) = controlled_by(&open, variable) {
                    let place = lines[open[outer].position].place();
                    let message = format!("{} already controls the loop that starts in {place}", variable.text);
                    faults.push(line.fault(variable.span, "13.4", message));
                }
                open.push(Open { position, variable });
            }
            Some(Statement::Next(name)) => {
                let own = controlled_by(&open, name);
                match open.last() {
                    Some(inner) if inner.variable.text == name.text => {}
                    Some(inner) => {
                        let (variable, place) = (&inner.variable.text, lines[inner.position].place());
                        let message = format!("expected NEXT {variable}, to close the loop that starts in {place}");
                        faults.push(line.fault(name.span, "13.4", message));
                    }
                    None => faults.push(line.fault(name.span, "13.4", format!("NEXT {} has no FOR", name.text))),
                }
                match own {
                    Some(own) => drop(open.remove(own)),
                    None => drop(open.pop()),
                }
            }
            _ => {}
        }
    }
    for Open { position, variable } in open {
        faults.push(lines[position].fault(variable.span, "13.4", format!("FOR {} has no NEXT", variable.text)));
    }
    enclosing
}

fn check_entries(lines: &[Line], index: &LineIndex, enclosing: &[Option<usize>], faults: &mut Vec<Diagnostic>) {
    for (position, line) in lines.iter().enumerate() {
        for destination in line.statement().map_or(&[][..], |statement| statement.destinations()) {
            let Some(entered) = index.get(&destination.number).and_then(|&target| enclosing[target]) else { continue };
            if !std::iter::successors(enclosing[position], |&head| enclosing[head]).any(|head| head == entered) {
                let message = format!("this enters the loop that starts in {} from outside", lines[entered].place());
                faults.push(line.fault(destination.span, "13.4", message));
            }
        }
    }
}
