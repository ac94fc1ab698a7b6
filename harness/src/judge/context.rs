//! Adds to a failure what else a reader needs in order to understand it.

use super::Judge;
use super::evidence::Evidence;
use crate::model::case::Compare;
use crate::model::feature::{self, Feature, Form};
use crate::model::outcome::{Failure, Kind};
use crate::model::symptom::Symptom;
use crate::model::transcript::{End, Event, Transcript};
use crate::support::text::quote;

impl Judge<'_> {
    pub(super) fn in_context(&self, failure: Failure, evidence: &Evidence<'_>, reference: &Transcript) -> Failure {
        let remarks = match failure.kind {
            kind if kind.is_breakdown() => vec![earlier_trouble(&failure, evidence, reference)],
            Kind::WrongOutput | Kind::WrongLayout => match evidence.taken_reply(reference) {
                Some(reply) => {
                    let reason =
                        format!("the reply {} had to be refused, but was taken: {}", quote(reply), failure.reason);
                    return Failure { reason, ..failure.showing(Symptom::ReplyTaken) };
                }
                None if failure.kind == Kind::WrongOutput => {
                    vec![self.margin(reference), unreported(evidence, reference)]
                }
                None if failure.symptom.is_none() => vec![differing_words(evidence, reference), self.margin(reference)],
                None => vec![self.zones(&failure), self.margin(reference)],
            },
            Kind::Rejected | Kind::StoppedEarly if evidence.printed.closes_with_report() => {
                vec![self.duty_to_go_on(failure.kind, reference)]
            }
            Kind::WrongReplies => vec![refused_reply(evidence.run, reference)],
            _ => Vec::new(),
        };
        remarks.into_iter().fold(failure, Failure::noting)
    }

    /// Then the profile does not say what holds.
    fn sets(&self, setting: &str) -> bool {
        let has = |text: &str, word: &str| feature::token::tokens(text).iter().any(|token| token.is(word));
        self.program.lines().any(|line| has(line.text, "SET") && has(line.text, setting))
    }

    fn margin(&self, reference: &Transcript) -> Option<String> {
        let is_typed = self.case.script.texts().any(|reply| reply.text.contains("margin"));
        let matters = self.case.compare == Compare::Layout && (is_typed || reference.events.contains(&Event::Wrap));
        (matters && !self.sets("MARGIN")).then(|| format!("the margin is taken to be {}", self.about.profile.margin))
    }

    fn zones(&self, failure: &Failure) -> Option<String> {
        const SIGNS_AND_BLANKS: usize = 6;
        let has_comma = |line: &feature::Line| line.features.contains(&Feature::Form(Form::ZoneComma));
        let is_placing = matches!(failure.symptom, Some(Symptom::Shifted(_) | Symptom::ExtraBreak(_)));
        (is_placing
            && !self.sets("ZONEWIDTH")
            && feature::of_program(self.program.text(), self.case.dialect).iter().any(has_comma))
        .then_some(())?;
        let profile = &self.about.profile;
        let (width, widest) = (profile.zone_width, profile.significance_width + profile.exrad_width + SIGNS_AND_BLANKS);
        let lack = if width < widest { format!(", where a number may need {widest}") } else { String::new() };
        Some(format!("a comma must move to the next of fixed zones, which are taken to be {width} wide{lack}"))
    }

    /// The case allows for an exception that the reason does not tell of, and it may be that which stopped the run.
    fn duty_to_go_on(&self, kind: Kind, reference: &Transcript) -> Option<String> {
        let mut lines = self.case.endings.iter().flat_map(|ending| ending.reports.iter().chain(&ending.may_report));
        let is_untold = kind == Kind::Rejected || reference.reports().next().is_none();
        let line = lines.next().filter(|_| is_untold && !self.case.original)?;
        Some(format!("if it was stopped by an exception in line {line}, it had to go on"))
    }
}

/// A run that never ends well has often gone astray before.
fn earlier_trouble(failure: &Failure, evidence: &Evidence<'_>, reference: &Transcript) -> Option<String> {
    let wrong = evidence.wrong_output().map(|earlier| format!("before that, {}", earlier.reason));
    let report = || evidence.printed.sure_reports().next().filter(|report| !failure.reason.contains(report.trim()));
    let reported = || report().map(|report| format!("before that, it reported {}", quote(report.trim())));
    wrong.or_else(reported).or_else(|| unreported(evidence, reference))
}

fn unreported(evidence: &Evidence<'_>, reference: &Transcript) -> Option<String> {
    let exception = evidence.next_exception(reference).filter(|_| evidence.printed.reports().next().is_none())?;
    Some(format!("no report shows the exception in line {}", exception.line))
}

/// The first line of words whose blanks are not the reference's. A line with numbers may rightly differ.
fn differing_words(evidence: &Evidence<'_>, reference: &Transcript) -> Option<String> {
    let wanted: String =
        reference.events.iter().filter(|event| !matches!(event, Event::Prompt(_))).map(Event::output).collect();
    let letters = |line: &str| line.split_whitespace().collect::<String>();
    let mut of_words =
        wanted.lines().map(str::trim_end).filter(|line| !line.contains(char::is_numeric) && !line.is_empty());
    of_words.find_map(|wanted| {
        let alike = || evidence.views.exact.lines().filter(|found| letters(found) == letters(wanted));
        let found = alike().next().filter(|_| alike().all(|found| found != wanted))?;
        Some(format!("it printed {} for {}", quote(found), quote(wanted)))
    })
}

/// The run's last reply, if the reference takes it and this run asked again.
fn refused_reply(run: &Transcript, reference: &Transcript) -> Option<String> {
    let last = run.replies().last().filter(|_| run.end == End::NoReply)?;
    let is_taken = reference.replies().eq(run.replies()) && reference.end != End::NoReply;
    is_taken
        .then(|| format!("so it has refused a valid reply, or wants more than that has (the last was {})", quote(last)))
}
