//! Puts into words the first place at which output is not as expected.

use super::align::{Alignment, Mismatch, Place};
use super::expected::{Expected, Item};
use super::printed::Printed;
use crate::model::number::{Spelling, Wanted};
use crate::model::outcome::{Failure, Kind};
use crate::model::symptom::Symptom;
use crate::support::text::{quote, squeeze};
use basic_engine::Severity;

/// None if the output is as expected. `must_stop` says that a fatal exception ends the expected output.
pub fn failure(alignment: &Alignment, expected: &Expected, printed: &Printed, must_stop: bool) -> Option<Failure> {
    let line_at = |at: Place| format!("output line {}, {}", at.line + 1, quote(printed.lines[at.line].text.trim()));
    let mismatch = alignment.mismatch?;
    if let Mismatch::Short { item } | Mismatch::Wrong { item, .. } = mismatch
        && let Some(garbled) = garbled_line(alignment, expected, printed, item)
    {
        let reason = format!("expected {}, found {}", quote(&rest_of_line(expected, item)), quote(garbled.trim()));
        return Some(Failure::new(Kind::WrongOutput, reason).showing(Symptom::WrongText));
    }
    Some(match mismatch {
        Mismatch::Short { item } => stopped(printed, &point_reached(expected, printed, item), expected, item),
        Mismatch::Long { at } if must_stop => {
            Failure::new(Kind::RanOn, format!("the run had to stop at the exception, but went on to {}", line_at(at)))
        }
        Mismatch::Long { at } => {
            Failure::new(Kind::WrongOutput, format!("the output had to end, but goes on to {}", line_at(at)))
                .showing(Symptom::ExtraOutput)
        }
        Mismatch::Wrong { item, at } => {
            let rest = &printed.lines[at.line].text[at.offset..];
            let (wanted, found) = match &expected.items[item] {
                Item::Number(number) => (number.wanted.to_string(), rest.split_whitespace().next().unwrap_or(rest)),
                _ => (quote(&rest_of_line(expected, item)), rest.trim_end()),
            };
            let symptom = symptom(&expected.items[item], found);
            let line = *expected.line_around(item).start();
            let numbers = expected.items[line..*expected.line_around(item).end()]
                .iter()
                .filter(|item| matches!(item, Item::Number(_)));
            // A case's own text need not be broken into lines as the output is.
            let text = &printed.lines[at.line].text;
            let may_be_joined = !expected.events.is_empty() || text[..at.offset].ends_with(|last| last != ' ');
            let is_crowded = may_be_joined && numbers.count() > text.split_whitespace().count();
            let whole = is_crowded.then(|| {
                format!("; numbers may have run together, as {} is due", quote(&rest_of_line(expected, line)))
            });
            let undue = printed.sure_reports().nth(expected.reports_due(item));
            let undue = undue.map(|report| format!("; the run also drew the report {}", quote(report.trim())));
            let (found, undue) = (quote(found), whole.into_iter().chain(undue).collect::<String>());
            Failure::new(Kind::WrongOutput, format!("expected {wanted}, found {found} in {}{undue}", line_at(at)))
                .showing(symptom)
        }
    })
}

/// After a number it is not known how far the line got, since numbers may have run together.
fn point_reached(expected: &Expected, printed: &Printed, item: usize) -> String {
    let start = *expected.line_around(item).start();
    let is_after_number = expected.items[start..item].iter().any(|item| matches!(item, Item::Number(_)));
    match printed
        .lines
        .iter()
        .rfind(|line| !line.text.trim().is_empty())
        .filter(|_| is_after_number && !rest_of_line(expected, item).is_empty())
    {
        Some(last) => {
            format!("at {}, where {} is due", quote(last.text.trim()), quote(&rest_of_line(expected, start)))
        }
        None => format!("before printing {}", quote(&rest_of_line(expected, item))),
    }
}

fn symptom(wanted: &Item, found: &str) -> Symptom {
    // With no blank after a number, the next word joins it. `0V` is still a zero.
    let digits = Spelling::COMMON.length(found).filter(|&length| !found[..length].ends_with(char::is_alphabetic));
    let value = Spelling::COMMON.value(&found[..digits.unwrap_or(found.len())]);
    let (Item::Number(number), Some(found)) = (wanted, value) else {
        return Symptom::WrongText;
    };
    let wanted = if let Wanted::Near(value) = number.wanted { Some(value) } else { number.likely };
    wanted.map_or(Symptom::WrongNumber, |wanted| Symptom::of_numbers(wanted, found))
}

/// The failure of a run that ended too soon. With no output and no exception to meet, that is a rejection.
pub fn stopped(printed: &Printed, when: &str, expected: &Expected, item: usize) -> Failure {
    let (past, due) = (expected.reports_past(item), expected.reports_due(item));
    let Some(first) = printed.first_report(past).filter(|_| printed.closes_with_report()) else {
        return Failure::new(Kind::StoppedEarly, format!("the run ended {when}, with no report"));
    };
    let report = quote(first);
    if !printed.shows_a_run() && due == 0 {
        let reason = format!("the program is valid, but was refused, or stopped before it printed anything: {report}");
        return Failure::new(Kind::Rejected, reason).noting(output_within(first));
    }
    // One report more than there are exceptions may show that the run got past those.
    let later = printed.first_report(due).filter(|later| printed.reports().count() > due && *later != first);
    let later = later.map(|later| format!(" and then {}", quote(later))).unwrap_or_default();
    let exceptions =
        expected.items.iter().filter_map(|item| if let Item::Report(met) = item { Some(met) } else { None });
    let nonfatal = exceptions.take(due).skip(past).find(|met| met.treatment.severity != Severity::Fatal);
    let duty = nonfatal.map(|met| format!("if it was stopped by the exception in line {}, it had to go on", met.line));
    let reason = format!("the run stopped {when}, after the report {report}{later}");
    Failure::new(Kind::StoppedEarly, reason).noting(output_within(first)).noting(duty)
}

/// A report may start on a line that the program has left open.
fn output_within(report: &str) -> Option<String> {
    let (number, rest) = report.split_at(Spelling::COMMON.length(report)?);
    let is_joined = rest.starts_with(char::is_alphabetic) && number.contains(char::is_numeric);
    is_joined.then(|| format!("the {} before that report is probably output, and wrong", quote(number)))
}

/// A line that was taken for a report, but stands where `item` should and looks like output: a string has been damaged.
fn garbled_line<'a>(alignment: &'a Alignment, expected: &Expected, printed: &Printed, item: usize) -> Option<&'a str> {
    let report = alignment.reports.iter().find(|report| report.before == item)?;
    let start: String = rest_of_line(expected, item).chars().take(3).collect();
    let at_exception = expected.items[item..*expected.line_around(item).end()].iter().any(Item::is_report);
    let is_doubtful = printed.sure_reports().all(|sure| sure != report.text);
    ((is_doubtful || squeeze(&report.text).starts_with(&start)) && !at_exception).then_some(&report.text)
}

fn rest_of_line(expected: &Expected, item: usize) -> String {
    let words = expected.items[item..].iter().take_while(|item| !item.ends_line()).map(|item| match item {
        Item::Word(word) => word.clone(),
        Item::Number(number) => format!(" {number}"),
        _ => " ".to_owned(),
    });
    squeeze(&words.collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::judge::expected::Number;

    #[test]
    fn a_number_is_read_up_to_the_word_that_joins_it() {
        let wanted = Item::Number(Number { wanted: Wanted::Near(5e-22), form: None, likely: None });
        assert_eq!(symptom(&wanted, "0V"), Symptom::Zero);
        assert_eq!(symptom(&wanted, "0"), Symptom::Zero);
        assert_eq!(symptom(&wanted, "INFO"), Symptom::WrongText);
    }
}
