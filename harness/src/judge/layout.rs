//! Columns, line breaks and number forms, for the cases that test them.

use super::align::{Alignment, Found, Place};
use super::expected::{Expected, Item, Number};
use super::form::form_fault;
use super::printed::{Line, Printed};
use crate::model::number::Wanted;
use crate::model::outcome::{Failure, Kind};
use crate::model::symptom::Symptom;
use crate::support::text::{count, quote};
use basic_engine::{Dialect, Profile};

/// What must lie between two visible items.
#[derive(Default)]
struct Gap {
    line_breaks: usize,
    /// The position from which `blanks` count, if it is not the end of the item before.
    from: Option<usize>,
    blanks: usize,
    /// A prompt or a report lies between, so the number of line breaks is the processor's affair.
    interrupted: bool,
}

pub struct Misplaced {
    pub item: usize,
    pub failure: Failure,
}

/// Checks the layout of output whose words and numbers have all been found.
pub fn check(
    expected: &Expected,
    alignment: &Alignment,
    printed: &Printed,
    profile: &Profile,
    dialect: &dyn Dialect,
) -> Result<(), Misplaced> {
    let mut found = alignment.found.iter();
    let mut previous = Place::default();
    let mut gap = Gap { from: Some(0), ..Gap::default() };
    let mut line_started = false;
    // After a report within a line, nothing fixes the columns of the rest.
    let mut disturbed = false;
    // How much wider than the reference's the line's numbers are, by zeros that are optional, since the last move.
    let mut surplus = 0;
    for item in &expected.items {
        match item {
            Item::Blanks(blanks) => gap.blanks += blanks,
            Item::MoveTo(filled) => (gap.from, gap.blanks) = (Some(*filled), 0),
            Item::EndLine | Item::Wrap | Item::Prompt => {
                let interrupted = gap.interrupted || disturbed || *item == Item::Prompt;
                gap = Gap { line_breaks: gap.line_breaks + 1, from: Some(0), blanks: 0, interrupted };
                disturbed &= *item == Item::Wrap;
                line_started = false;
                surplus = if *item == Item::Wrap { surplus } else { 0 };
            }
            Item::Report(_) => {
                gap.interrupted = true;
                disturbed |= line_started || gap.from != Some(0) || gap.blanks > 0;
            }
            Item::Word(_) | Item::Number(_) => {
                let Some(found) = found.next() else { break };
                let between = &printed.lines[previous.line..found.start.line];
                gap.interrupted |= between.iter().any(Line::is_interrupted);
                disturbed |= line_started && between.iter().any(|line| line.report.is_some());
                let (line, own) = (&printed.lines[found.start.line].text, optional_zeros(item, found));
                let filled =
                    || printed.lines[previous.line].text.get(..previous.offset).map_or(0, |text| text.chars().count());
                disturbed |= surplus + own > 0 && may_be_displaced(&gap, filled(), surplus, found, profile);
                surplus = own + if gap.from.is_some() { 0 } else { surplus };
                let misplaced = || if disturbed { None } else { place_fault(&gap, previous, found, line) };
                if let Some(mut failure) = shape_fault(item, found, line, profile, dialect).or_else(misplaced) {
                    failure.reason += &format!(", in output line {}, {}", found.start.line + 1, quote(line));
                    return Err(Misplaced { item: found.item, failure });
                }
                (previous, gap, line_started) = (found.end, Gap::default(), true);
            }
        }
    }
    Ok(())
}

/// How many more characters a number has than the reference gives it.
fn optional_zeros(item: &Item, found: &Found) -> usize {
    let Item::Number(Number { form: Some(form), .. }) = item else { return 0 };
    width(found).saturating_sub(form.trim().len())
}

fn width(found: &Found) -> usize {
    found.end.offset.saturating_sub(found.start.offset)
}

/// Whether wider numbers may rightly have taken the line past a zone, a column or the margin. `filled` is where the last ends.
fn may_be_displaced(gap: &Gap, filled: usize, surplus: usize, found: &Found, profile: &Profile) -> bool {
    // A number is followed by a blank.
    let (end, zone) = (filled + 1, |filled: usize| filled / profile.zone_width);
    match gap.from {
        None => filled + gap.blanks + width(found) + 1 > profile.margin,
        Some(from) if surplus == 0 => from + gap.blanks + width(found) + 1 > profile.margin,
        Some(from) => zone(end) != zone(end.saturating_sub(surplus)) || (gap.line_breaks == 0 && end > from),
    }
}

fn wrong(symptom: Symptom, reason: String) -> Option<Failure> {
    Some(Failure::new(Kind::WrongLayout, reason).showing(symptom))
}

fn shape_fault(item: &Item, found: &Found, line: &str, profile: &Profile, dialect: &dyn Dialect) -> Option<Failure> {
    let actual = line.get(found.start.offset..found.end.offset).filter(|_| found.start.line == found.end.line);
    match (item, actual) {
        (Item::Word(word), _) if actual != Some(word) => {
            wrong(Symptom::BrokenUp, format!("{} is broken up", quote(word)))
        }
        (Item::Number(Number { wanted: Wanted::Near(value), form: Some(form), .. }), Some(actual)) => {
            let spelled = if dialect.may_print_small_e() { actual.replace('e', "E") } else { actual.to_owned() };
            let fault = form_fault(&spelled, form, *value, profile)?;
            wrong(Symptom::Form(fault.to_owned()), format!("{} must be printed like `{form}`: {fault}", quote(actual)))
        }
        _ => None,
    }
}

fn place_fault(gap: &Gap, previous: Place, found: &Found, line: &str) -> Option<Failure> {
    let subject = quote(&line[found.start.offset..found.end.offset]);
    let line_breaks = found.start.line - previous.line;
    if line_breaks != gap.line_breaks && !gap.interrupted {
        let reason = format!("{subject} must follow {}, not {line_breaks}", count(gap.line_breaks, "line break"));
        return wrong(Symptom::ExtraBreak(line_breaks > gap.line_breaks), reason);
    }
    let before = &line[..found.start.offset];
    let from = match gap.from {
        Some(from) => from,
        None => before.get(..previous.offset).filter(|_| line_breaks == 0)?.chars().count(),
    };
    let (wanted, actual) = (from + gap.blanks + 1, before.chars().count() + 1);
    if before.contains('\t') {
        return wrong(Symptom::TabCharacter, format!("a tab character, and not spaces, stands before {subject}"));
    }
    if wanted == actual {
        return None;
    }
    wrong(Symptom::of_columns(wanted, actual), format!("{subject} must start in column {wanted}, not {actual}"))
}
