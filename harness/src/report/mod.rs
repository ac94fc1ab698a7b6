//! Renders results. Nothing here runs or judges anything.

pub mod changes;
pub mod diagnostics;
mod html;
mod junit;
mod markdown;
mod tap;
pub mod text;

use crate::error::{Error, Result};
use crate::files::write_whole;
use crate::golden;
use crate::outcome::{Kind, Verdict};
use crate::results::tally::Tally;
use crate::results::{CaseResult, Results};
use crate::subject::About;
use crate::text::squeeze;
use std::path::Path;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
    Junit,
    Tap,
    Markdown,
}

pub fn render(results: &Results, format: Format) -> Result<String> {
    Ok(match format {
        Format::Text => text::render(results),
        Format::Json => {
            serde_json::to_string_pretty(results).map_err(|problem| Error::invalid("JSON", problem))? + "\n"
        }
        Format::Junit => junit::render(results)?,
        Format::Tap => tap::render(results),
        Format::Markdown => markdown::render(results),
    })
}

/// Writes every format into `folder`, and touches no other file there. The index comes last, as it links to the rest.
pub fn write_all(results: &Results, folder: &Path) -> Result<()> {
    let formats = [("json", Format::Json), ("xml", Format::Junit), ("tap", Format::Tap), ("md", Format::Markdown)];
    for (extension, format) in formats {
        write_whole(&folder.join(format!("results.{extension}")), &render(results, format)?)?;
    }
    write_whole(&folder.join("results.txt"), &anstream::adapter::strip_str(&text::render(results)).to_string())?;
    html::pages(results)?.iter().try_for_each(|page| write_whole(&folder.join(&page.file), &page.text))
}

/// What a runner of tests makes of a case that neither passed nor needs attention.
fn reason_not_counted(case: &CaseResult) -> Option<String> {
    let set_aside = case.is_known_failure() || matches!(case.verdict, Verdict::Info | Verdict::Skip);
    set_aside.then(|| format!("{}: {}", case.label(), case.explanation()))
}

/// Whether an implementation conforms, and to what. A run of part of a suite can only show that it does not.
pub fn statement(results: &Results, about: &About) -> String {
    let tally = Tally::of(results.claimed_by(about));
    let suites: Vec<_> =
        results.suites.iter().filter(|suite| results.claimed_by(about).any(|case| case.suite == suite.name)).collect();
    let mut specifications: Vec<&str> = suites.iter().map(|suite| suite.specification.as_str()).collect();
    specifications.sort_unstable();
    specifications.dedup();
    let specifications = specifications.join(" and ");
    if tally.counted() == 0 {
        format!("was not tested against {specifications}: no selected case counts")
    } else if !tally.conforms() {
        format!("does not conform to {specifications}")
    } else if !results.is_thorough(about) || tally.total() < suites.iter().map(|suite| suite.size).sum() {
        format!("meets {specifications} in the selected cases")
    } else {
        let in_modules = if results.module_verdicts(about).is_empty() { "" } else { " in the modules so marked" };
        format!("conforms to {specifications}{in_modules}")
    }
}

/// The part of the diff between the reference's transcript and a failed run that shows the failure best.
///
/// Reports are in the implementation's own words, so they are left out unless the failure is about them.
fn diff_from_reference(case: &CaseResult) -> Option<String> {
    let about_output = matches!(case.kind?, Kind::WrongOutput | Kind::WrongLayout);
    let shown = |transcript: &String| {
        let lines =
            transcript.lines().filter(|line| line.starts_with(['|', '>']) || !(about_output || line.starts_with('*')));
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
