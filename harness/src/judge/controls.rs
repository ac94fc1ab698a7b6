//! The further runs that some verdicts rest on: a twin, a sample of an extension, a repeat.

use super::align::{Mismatch, align};
use super::evidence::Reference;
use super::expected::Expected;
use super::printed::Printed;
use super::vocabulary::Vocabulary;
use super::{Halt, Judge, Request, require_orderly_end};
use crate::model::case::{Compare, EndKind, Runs};
use crate::model::number::Spelling;
use crate::model::outcome::{Failure, Kind};
use crate::model::transcript::{End, Transcript};
use crate::support::text::{quote, squeeze};
use basic_engine::{Extension, Source};

impl Judge<'_> {
    /// Whether the implementation refuses a program that needs only `extension`.
    pub(super) fn refuses(&self, extension: Extension) -> Result<bool, Request> {
        let printed = self.printed(&Source::new(extension.sample), self.transcripts.get(Request::Sample(extension))?);
        Ok(printed.reports().next().is_some() && !printed.exact().contains("ACCEPTED"))
    }

    fn printed(&self, program: &Source, run: &Transcript) -> Printed {
        Printed::of(run, self.about, || {
            Vocabulary::new(program, &self.case.files, [run], Spelling::of(&self.about.profile))
        })
    }

    /// The twin of a rejected program must get past the mended fault.
    pub(super) fn require_accepted(&self, twin: &Source, faulty: &Printed) -> Result<(), Halt> {
        let run = self.transcripts.get(Request::Twin)?;
        let printed = self.printed(twin, run);
        // Where the report may follow all the output, only its absence shows that the twin was accepted.
        let reported_too = self.case.late_report && printed.closes_with_report();
        if ended_normally(run) && !reported_too && self.case.accepted.is_match(&squeeze(&printed.exact())) {
            return Ok(require_own_report(faulty, &printed)?);
        }
        if ended_normally(run) && printed.reports().next().is_none() {
            let reason =
                format!("the rejection proves nothing, as the mended program prints no {}", self.case.accepted);
            return Err(Failure::new(Kind::TwinRefused, reason).into());
        }
        Err(twin_refused("rejection", run, &printed).into())
    }

    /// The twin of a program with a fatal exception must print all the words that it does on the reference.
    pub(super) fn require_completed(&self, twin: &Source, faulty: &Printed) -> Result<(), Halt> {
        let (run, profile) = (self.transcripts.get(Request::Twin)?, &self.about.profile);
        let reference = self.transcripts.get(Request::ReferenceTwin)?;
        let expected = Expected::from_reference(reference, None, profile, Compare::Words);
        let mut printed = self.printed(twin, run);
        let stopped =
            matches!(align(&expected, &mut printed, Spelling::of(profile)).mismatch, Some(Mismatch::Short { .. }));
        if stopped || !ended_normally(run) {
            return Err(twin_refused("stop", run, &printed).into());
        }
        Ok(require_own_report(faulty, &printed)?)
    }

    pub(super) fn require_repeats(&self, runs: Runs, first: &str, reference: &Reference<'_>) -> Result<(), Halt> {
        let output_of = |request| -> Result<String, Halt> {
            let run = self.transcripts.get(request)?;
            let evidence = self.evidence(run, reference, self.is_reference);
            require_orderly_end(run, &evidence.printed)?;
            self.ending_met(&evidence, reference)?;
            Ok(evidence.views.exact)
        };
        let mut outputs = vec![first.to_owned()];
        for repeat in 1..=2 {
            // A generator that is seeded from the clock repeats itself within a second.
            let is_later = runs == Runs::Same && repeat == 2;
            let mut output = output_of(if is_later { Request::LaterRepeat(repeat) } else { Request::Repeat(repeat) })?;
            if runs == Runs::Different && outputs.contains(&output) {
                output = output_of(Request::LaterRepeat(repeat))?;
            }
            let complaint = match (runs, outputs.contains(&output)) {
                (Runs::Same, false) => "two runs must print the same, but differ",
                (Runs::Different, true) => "two runs must differ, but print the same even in different seconds",
                _ => {
                    outputs.push(output);
                    continue;
                }
            };
            return Err(Failure::new(Kind::WrongRepeat, complaint).into());
        }
        Ok(())
    }
}

fn ended_normally(run: &Transcript) -> bool {
    matches!(run.end, End::Normal | End::Finished(None | Some(EndKind::Normal)))
}

/// A report that the twin draws too is not about the fault.
fn require_own_report(faulty: &Printed, twin: &Printed) -> Result<(), Failure> {
    let mut shared: Vec<String> = twin.reports().map(squeeze).collect();
    let mut is_shared = |report: &str| {
        shared.iter().position(|known| *known == squeeze(report)).map(|index| shared.swap_remove(index)).is_some()
    };
    match faulty.first_report(0).filter(|_| faulty.reports().all(&mut is_shared)) {
        Some(report) => {
            let reason = format!("the fault was not reported: {} is given for the mended program too", quote(report));
            Err(Failure::new(Kind::NoReport, reason))
        }
        None => Ok(()),
    }
}

fn twin_refused(what: &str, run: &Transcript, printed: &Printed) -> Failure {
    let report = printed.first_report(0);
    let how = match report {
        Some(report) => quote(report),
        None if ended_normally(run) => "it stops early, with no report".to_owned(),
        None => run.end.to_string(),
    };
    let reason =
        format!("the {what} proves nothing, as a valid program that uses the same features does not run either: {how}");
    Failure { report: Some(report.unwrap_or_default().to_owned()), ..Failure::new(Kind::TwinRefused, reason) }
}
