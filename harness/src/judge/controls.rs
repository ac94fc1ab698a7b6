//! The further runs that some verdicts rest on: a twin, a sample of an extension, a repeat.

use super::align::{Mismatch, align};
use super::evidence::Reference;
use super::expected::Expected;
use super::number::Spelling;
use super::printed::Printed;
use super::vocabulary::Vocabulary;
use super::{Judge, require_orderly_end};
use crate::case::script::Script;
use crate::case::{Compare, EndKind, Runs};
use crate::outcome::{Failure, Kind};
use crate::subject::{Job, builtin};
use crate::text::{quote, squeeze};
use crate::transcript::{End, Transcript};
use basic_engine::{Extension, Source};

impl Judge<'_> {
    /// Whether the implementation refuses a program that needs only `extension`.
    pub(super) fn refuses(&self, extension: &Extension) -> bool {
        let (sample, script) = (Source::new(extension.sample), Script::of(extension.sample_replies));
        let printed = self.printed(&sample, &self.subject.run(&Job::new(&sample, &script)));
        printed.reports().next().is_some() && !printed.exact().contains("ACCEPTED")
    }

    fn printed(&self, program: &Source, run: &Transcript) -> Printed {
        Printed::of(run, self.about.profile.margin, || {
            Vocabulary::new(program, [run], Spelling::of(&self.about.profile))
        })
    }

    /// The twin of a rejected program must get past the mended fault.
    pub(super) fn require_accepted(&self, twin: &Source) -> Result<(), Failure> {
        let run = self.subject.run(&Job { program: twin, ..self.job });
        let printed = self.printed(twin, &run);
        // Where the report may follow all the output, only its absence shows that the twin was accepted.
        let reported_too = self.case.late_report && printed.closing_report().is_some();
        if ended_normally(&run) && !reported_too && self.case.accepted.is_match(&squeeze(&printed.exact())) {
            return Ok(());
        }
        if ended_normally(&run) && printed.reports().next().is_none() {
            let reason =
                format!("the rejection proves nothing, as the mended program prints no {}", self.case.accepted);
            return Err(Failure::new(Kind::TwinRefused, reason));
        }
        Err(twin_refused("rejection", &run, &printed))
    }

    /// The twin of a program with a fatal exception must print all the words that it does on the reference.
    pub(super) fn require_completed(&self, twin: &Source) -> Result<(), Failure> {
        let (job, profile) = (Job { program: twin, ..self.job }, &self.about.profile);
        let (run, reference) = (self.subject.run(&job), builtin::run(self.case.dialect, profile, &job));
        let expected = Expected::from_reference(&reference, None, profile, Compare::Words);
        let mut printed = self.printed(twin, &run);
        let stopped =
            matches!(align(&expected, &mut printed, Spelling::of(profile)).mismatch, Some(Mismatch::Short { .. }));
        if stopped || !ended_normally(&run) { Err(twin_refused("stop", &run, &printed)) } else { Ok(()) }
    }

    pub(super) fn require_repeats(&self, runs: Runs, first: &str, reference: &Reference) -> Result<(), Failure> {
        let mut outputs = vec![first.to_owned()];
        for repeat in 1..=2 {
            let rerun = || {
                let run = self.subject.run(&Job { repeat, ..self.job });
                let evidence = self.evidence(&run, reference, self.is_reference);
                require_orderly_end(&run, &evidence.printed)?;
                self.ending_met(&evidence, reference).map(|_| evidence.views.exact.clone())
            };
            let mut output = rerun()?;
            if runs == Runs::Different && outputs.contains(&output) {
                self.subject.let_clock_advance();
                output = rerun()?;
            }
            match (runs, outputs.contains(&output)) {
                (Runs::Same, false) => {
                    return Err(Failure::new(Kind::WrongRepeat, "two runs must print the same, but differ"));
                }
                (Runs::Different, true) => {
                    return Err(Failure::new(
                        Kind::WrongRepeat,
                        "two runs must differ, but print the same even in different seconds",
                    ));
                }
                _ => outputs.push(output),
            }
        }
        Ok(())
    }
}

fn ended_normally(run: &Transcript) -> bool {
    matches!(run.end, End::Normal | End::Finished(None | Some(EndKind::Normal)))
}

fn twin_refused(what: &str, run: &Transcript, printed: &Printed) -> Failure {
    let how = printed.closing_report().map_or_else(|| run.end.to_string(), |report| quote(report.trim()));
    let reason = format!("the {what} proves nothing, as the program does not run with its fault mended either: {how}");
    Failure::new(Kind::TwinRefused, reason)
}
