//! Counts of verdicts.

use super::CaseResult;
use crate::outcome::Verdict;
use crate::text::count;
use serde::Serialize;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
pub struct Tally {
    pub pass: usize,
    pub fail: usize,
    pub documented: usize,
    pub undocumented: usize,
    pub info: usize,
    pub skip: usize,
    /// The failures and undocumented extensions that a baseline lists.
    pub known: usize,
}

impl Tally {
    pub fn of<'a>(cases: impl IntoIterator<Item = &'a CaseResult>) -> Tally {
        let mut tally = Tally::default();
        for case in cases {
            tally.known += usize::from(case.is_known_failure());
            *match case.verdict {
                Verdict::Pass => &mut tally.pass,
                Verdict::Fail => &mut tally.fail,
                Verdict::Extension if case.kind.is_some() => &mut tally.undocumented,
                Verdict::Extension => &mut tally.documented,
                Verdict::Info => &mut tally.info,
                Verdict::Skip => &mut tally.skip,
            } += 1;
        }
        tally
    }

    pub fn extensions(&self) -> usize {
        self.documented + self.undocumented
    }

    /// The cases that bear on conformance: all but the informative and the skipped.
    pub fn counted(&self) -> usize {
        self.pass + self.fail + self.extensions()
    }

    pub fn total(&self) -> usize {
        self.counted() + self.info + self.skip
    }

    pub fn conforms(&self) -> bool {
        self.counted() > 0 && self.fail + self.undocumented == 0
    }
}

impl std::fmt::Display for Tally {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            out,
            "{} of {} pass, {}",
            self.pass,
            count(self.counted(), "counted case"),
            count(self.fail, "failure")
        )?;
        write!(out, ", {}", count(self.undocumented, "undocumented extension"))?;
        let others = [
            (self.known, "of those known"),
            (self.documented, "accepted as documented"),
            (self.info, "informative"),
            (self.skip, "skipped"),
        ];
        others.iter().filter(|(number, _)| *number > 0).try_for_each(|(number, what)| write!(out, ", {number} {what}"))
    }
}
