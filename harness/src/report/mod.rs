//! Renders results. Nothing here runs or judges anything.

pub mod diagnostics;
pub mod text;

use crate::golden;
use crate::outcome::{Kind, Verdict};
use crate::results::tally::Tally;
use crate::results::{CaseResult, Results};
use crate::subject::About;
use crate::text::squeeze;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

pub fn render(results: &Results, format: Format) -> String {
    match format {
        Format::Text => text::render(results),
        Format::Json => serde_json::to_string_pretty(results).unwrap_or_default() + "\n",
    }
}

/// Whether an implementation conforms, and to what. A run of part of a suite can only show that it does not.
pub fn statement(results: &Results, about: &About) -> String {
    let tally = Tally::of(results.cases_of(about));
    let suites: Vec<_> =
        results.suites.iter().filter(|suite| results.cases_of(about).any(|case| case.suite == suite.name)).collect();
    let mut specifications: Vec<&str> = suites.iter().map(|suite| suite.specification.as_str()).collect();
    specifications.sort_unstable();
    specifications.dedup();
    let specifications = specifications.join(" and ");
    if tally.counted() == 0 {
        format!("was not tested against {specifications}: no selected case counts")
    } else if !tally.conforms() {
        format!("does not conform to {specifications}")
    } else if tally.total() < suites.iter().map(|suite| suite.size).sum() {
        format!("meets {specifications} in the selected cases")
    } else {
        format!("conforms to {specifications}")
    }
}

/// The part of the diff between the reference's transcript and a failed run that shows the failure best.
///
/// Reports are in the implementation's own words, so they are left out unless the failure is about them.
fn diff_from_reference(case: &CaseResult) -> Option<String> {
    let about_output = matches!(case.kind?, Kind::WrongOutput | Kind::WrongLayout);
    let shown = |transcript: &String| {
        let lines = transcript.lines().filter(|line| !about_output || line.starts_with(['|', '>']));
        lines.flat_map(|line| [line, "\n"]).collect::<String>()
    };
    let expected = case.expected.as_ref().filter(|_| case.verdict == Verdict::Fail)?;
    let diff = golden::diff(&shown(expected), &shown(case.actual.as_ref()?), "reference");
    let (header, hunks) = diff.split_once("\n@@")?;
    let reason = squeeze(&case.reason);
    let quoted = |row: &str| {
        let text = row.strip_prefix(['+', '-']).map(|text| squeeze(text.trim_matches('|')));
        text.is_some_and(|text| reason.contains(&format!("`{text}`")))
    };
    let telling = hunks.split("\n@@").find(|hunk| hunk.lines().any(quoted));
    Some(format!("{header}\n@@{}", telling.unwrap_or(hunks)))
}
