//! One run of a case, laid beside the reference's, and held against a permitted ending.

use super::align::{Alignment, Mismatch, align};
use super::checks::{self, Views};
use super::expected::{Expected, Item};
use super::printed::Printed;
use super::vocabulary::Vocabulary;
use super::{layout, mismatch, reports};
use crate::model::about::About;
use crate::model::case::check::View;
use crate::model::case::{Case, Class, Compare, EndKind, Ending};
use crate::model::number::Spelling;
use crate::model::outcome::{Failure, Kind};
use crate::model::scene::Difference;
use crate::model::transcript::{End, Event, Transcript};
use crate::support::text::{count, quote, squeeze};
use basic_engine::{Exception, LineNumber, Report, Severity, Source};

/// What the reference did with a case under the implementation's profile.
pub struct Reference<'a> {
    pub run: &'a Transcript,
    pub expected: Expected,
}

pub struct Evidence<'a> {
    case: &'a Case,
    about: &'a About,
    pub run: &'a Transcript,
    /// Whether the run is that of the case's own dialect, whose reports are data.
    is_reference: bool,
    expected: &'a Expected,
    alignment: Alignment,
    pub printed: Printed,
    pub views: Views,
}

impl<'a> Evidence<'a> {
    pub fn new(
        case: &'a Case,
        program: &Source,
        about: &'a About,
        run: &'a Transcript,
        reference: &'a Reference<'a>,
        is_reference: bool,
    ) -> Evidence<'a> {
        let spelling = Spelling::of(&about.profile);
        let mut printed =
            Printed::of(run, about, || Vocabulary::new(program, &case.files, [run, reference.run], spelling));
        let expected = &reference.expected;
        let alignment = align(expected, &mut printed, spelling);
        // What a dialogue prints may differ from the reference's in any words, and would then pass for a report.
        let exact =
            if case.dialogue && case.compare == Compare::None { printed.with_reports() } else { printed.exact() };
        let squeezed = match alignment.mismatch {
            None if case.compare != Compare::None => alignment.logical_text(expected, &printed),
            _ => squeeze(&exact),
        };
        let views = Views { squeezed, exact, piped: printed.piped() };
        Evidence { case, about, run, is_reference, expected, alignment, printed, views }
    }

    /// `like_reference` says that the reference reaches this ending too, so that the two outputs must agree.
    pub fn meets(&self, ending: &Ending, like_reference: bool) -> Result<(), Failure> {
        if ending.end == EndKind::Rejected {
            return self.meets_rejection(ending);
        }
        let compared = like_reference && self.case.compare != Compare::None;
        let must_stop = ending.end == EndKind::Fatal;
        let difference = mismatch::failure(&self.alignment, self.expected, &self.printed, must_stop)
            .or_else(|| self.misplaced().map(|misplaced| misplaced.failure))
            .filter(|_| compared);
        // Where there is no output to go by, a report is all that tells a rejection from a run.
        let is_refused =
            !must_stop && ending.reports.is_empty() && !self.printed.shows_a_run() && self.printed.closes_with_report();
        let refusal = || is_refused.then(|| mismatch::stopped(&self.printed, "at once", &Expected::default(), 0));
        if let Err(own) = self.own_checks(ending) {
            // A check sees only that something is amiss; the alignment sees where the run left the path.
            return Err(match difference {
                Some(difference) if ending.output.is_some() && difference.kind == own.kind => own,
                Some(difference) => difference,
                None => refusal().unwrap_or(own),
            });
        }
        difference.map_or(Ok(()), Err)?;
        self.ends_as(ending.end)?;
        refusal().map_or(Ok(()), Err)?;
        if self.is_reference {
            reports::check_lines(ending, self.run)?;
        } else if compared {
            let (compare, habits) = (self.case.compare, &self.about.habits);
            reports::check_places(ending, self.expected, &self.alignment, &self.printed, compare, habits)?;
        } else {
            reports::check_count(ending, &self.printed)?;
        }
        reports::check_code(ending, self.run, &self.printed)?;
        if self.run.unused_replies > 0 && !must_stop {
            let reason = format!("the run never asked for the last {}", count(self.run.unused_replies, "reply"));
            return Err(Failure::new(Kind::WrongReplies, reason));
        }
        Ok(())
    }

    /// Whether the output shows that the processor went past the program's fault.
    pub fn went_past_fault(&self) -> bool {
        self.case.accepted.is_match(&squeeze(&self.views.exact))
    }

    /// The nonfatal exception at which the run stopped with a report, all being right until then.
    pub fn stopped_at(&self) -> Option<Exception> {
        let item = match self.alignment.mismatch {
            Some(Mismatch::Short { item }) => item,
            // A fatal exception would have followed before any more output.
            None if self.printed.reports().count() < self.expected.reports_due(self.expected.items.len()) => {
                let is_fatal =
                    |item: &Item| matches!(item, Item::Report(last) if last.treatment.severity == Severity::Fatal);
                self.expected.items.iter().rposition(is_fatal)?
            }
            _ => return None,
        };
        let after = self.alignment.found.last().map_or(0, |found| found.item);
        let reach = (*self.expected.line_around(item).end()).min(self.expected.items.len());
        self.expected.items[after..reach].iter().find_map(|item| match item {
            Item::Report(report) if report.treatment.severity != Severity::Fatal => {
                self.printed.closes_with_report().then_some(report.exception)
            }
            _ => None,
        })
    }

    /// The first report that no exception of the program accounts for, or else the last.
    pub fn first_report(&self) -> Option<&str> {
        let item = self.alignment.mismatch.map_or(self.expected.items.len(), |mismatch| mismatch.item(self.expected));
        let due = self.expected.reports_due(item);
        self.printed.first_report(if self.printed.reports().count() > due {
            due
        } else {
            self.expected.reports_past(item)
        })
    }

    /// The first word or number that is wrong, whatever came of the run afterwards.
    pub fn wrong_output(&self) -> Option<Failure> {
        let is_compared = self.case.compare != Compare::None && self.case.class != Class::Reject;
        let is_wrong = matches!(self.alignment.mismatch, Some(Mismatch::Wrong { .. }));
        mismatch::failure(&self.alignment, self.expected, &self.printed, false).filter(|_| is_compared && is_wrong)
    }

    /// The events of the reference, as far as the first difference in the output.
    fn way_to_difference<'r>(&self, reference: &'r Transcript) -> &'r [Event] {
        &reference.events[..self.difference(None).map_or(reference.events.len(), |difference| difference.event)]
    }

    /// The first exception on that way that has to be reported.
    pub fn next_exception(&self, reference: &Transcript) -> Option<Report> {
        self.way_to_difference(reference).iter().find_map(|event| match event {
            Event::Report(report) if report.treatment.severity == Severity::Nonfatal => Some(*report),
            _ => None,
        })
    }

    /// A reply that the reference refuses on that way: the first if the run reported nothing, and otherwise the run's last.
    pub fn taken_reply<'r>(&self, reference: &'r Transcript) -> Option<&'r str> {
        let way = self.way_to_difference(reference);
        let mut replies = way.iter().enumerate().filter(|(_, event)| matches!(event, Event::Reply(_)));
        let refused = |(at, _): (usize, _)| match &way[at..] {
            [Event::Reply(reply), Event::Report(_), Event::Prompt(_), ..] => Some(reply.as_str()),
            _ => None,
        };
        let last = replies.clone().nth(self.run.replies().count().checked_sub(1)?).and_then(refused)?;
        if self.printed.reports().next().is_none() { replies.find_map(refused) } else { Some(last) }
    }

    /// Whether it asked for every reply that the reference did. Then it has refused whatever that refuses.
    pub fn asked_as_often_as(&self, reference: &Transcript) -> bool {
        (1..=self.run.replies().count()).contains(&reference.replies().count())
    }

    /// Where the run leaves the reference's. If the output does not tell, that is at the exception in `line`, if any.
    pub fn difference(&self, line: Option<LineNumber>) -> Option<Difference> {
        let Expected { items, events, .. } = self.expected;
        let in_line =
            || items.iter().position(|item| matches!(item, Item::Report(report) if Some(report.line) == line));
        let wrong = self.alignment.mismatch.map(|mismatch| mismatch.item(self.expected));
        let item = wrong.or_else(in_line).or_else(|| Some(self.misplaced()?.item))?;
        let last_right = self.alignment.found.iter().rfind(|found| found.item < item);
        Some(Difference { agreed: last_right.map_or(0, |found| events[found.item] + 1), event: events[item] })
    }

    fn misplaced(&self) -> Option<layout::Misplaced> {
        let check = || {
            layout::check(self.expected, &self.alignment, &self.printed, &self.about.profile, self.case.dialect).err()
        };
        (self.case.compare == Compare::Layout).then(check)?
    }

    fn own_checks(&self, ending: &Ending) -> Result<(), Failure> {
        let (spelling, must_stop) = (Spelling::of(&self.about.profile), ending.end == EndKind::Fatal);
        if let Some(output) = &ending.output {
            let mut expected = Expected::from_template(output, &self.about.profile, self.case.compare, must_stop);
            expected.require_what_ends_in(self.expected);
            let mut printed = self.printed.clone();
            let alignment = align(&expected, &mut printed, spelling);
            mismatch::failure(&alignment, &expected, &printed, must_stop).map_or(Ok(()), Err)?;
            if self.case.compare == Compare::Layout {
                layout::check(&expected, &alignment, &printed, &self.about.profile, self.case.dialect)
                    .map_err(|wrong| wrong.failure)?;
            }
        }
        ending.checks.iter().try_for_each(|check| {
            checks::apply(check, &self.views, spelling).map_err(|complaint| match self.alignment.mismatch {
                Some(Mismatch::Short { item }) => {
                    mismatch::stopped(&self.printed, &format!("too soon ({complaint})"), self.expected, item)
                }
                _ if check.view != View::Squeezed => Failure::new(Kind::WrongLayout, complaint),
                _ => Failure::new(Kind::WrongOutput, complaint).noting(self.doubt_about_cuts()),
            })
        })
    }

    fn doubt_about_cuts(&self) -> Option<String> {
        let is_cut = self.views.squeezed.split_whitespace().count() > self.views.exact.split_whitespace().count();
        is_cut.then(|| "items were printed with no blank between them, and may be told apart wrongly here".to_owned())
    }

    /// Holds the implementation to its own word on how the run ended, where it gives one.
    fn ends_as(&self, wanted: EndKind) -> Result<(), Failure> {
        let report = || self.first_report().map(|report| format!(": {}", quote(report))).unwrap_or_default();
        match (self.stated_end(), wanted) {
            (Some(EndKind::Normal), EndKind::Fatal) => {
                Err(Failure::new(Kind::RanOn, "the run ended normally, and not by the fatal exception"))
            }
            (Some(EndKind::Fatal), EndKind::Normal) => {
                Err(Failure::new(Kind::StoppedEarly, format!("the run ended by a fatal exception{}", report())))
            }
            (Some(EndKind::Rejected), EndKind::Normal | EndKind::Fatal) => {
                Err(Failure::new(Kind::Rejected, format!("the program is valid, but was rejected{}", report())))
            }
            _ => Ok(()),
        }
    }

    fn stated_end(&self) -> Option<EndKind> {
        match self.run.end {
            End::Normal => Some(EndKind::Normal),
            End::Fatal(_) => Some(EndKind::Fatal),
            End::Rejected(_) => Some(EndKind::Rejected),
            End::Finished(vouched) => vouched,
            _ => None,
        }
    }

    fn meets_rejection(&self, ending: &Ending) -> Result<(), Failure> {
        // A valid program may be refused for an exception that is certain to occur, but not run past it.
        let overran = matches!(self.alignment.mismatch, Some(Mismatch::Wrong { .. } | Mismatch::Long { .. }));
        // After all the output, words that name no line may be the message of STOP, where true reports name one.
        let names_line = |report: &&str| self.about.habits.line.is_none() || report.contains(char::is_numeric);
        let is_late = self.case.late_report && self.printed.closing_reports().iter().any(names_line);
        if (self.went_past_fault() && !is_late) || (overran && self.case.class == Class::Fatal) {
            return Err(Failure::new(Kind::RanOn, "the run went past the fault"));
        }
        if !self.printed.closes_with_report() || self.stated_end() == Some(EndKind::Normal) {
            return Err(Failure::new(
                Kind::NoReport,
                "the program was neither run to its end nor refused with a reason",
            ));
        }
        if self.is_reference {
            let End::Rejected(faults) = &self.run.end else {
                return Err(Failure::new(Kind::WrongReport, format!("the program was not rejected: {}", self.run.end)));
            };
            let at_fault = |line: &_| faults.iter().any(|fault| fault.line == Some(*line));
            if !ending.lines.is_empty() && !ending.lines.iter().any(at_fault) {
                return Err(Failure::new(Kind::WrongReport, format!("the wrong line was blamed: {}", self.run.end)));
            }
        }
        self.own_checks(ending)
    }
}
