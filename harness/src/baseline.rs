//! Known failures: an implementation's own, or the differences that a suite ships for a built-in dialect.

use crate::error::{Error, Result};
use crate::files::{FORMAT, parse_versioned_toml, read_text, write_whole};
use crate::outcome::{Kind, Verdict};
use crate::results::{CaseResult, Standing};
use crate::suite::Suite;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::path::Path;

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Baseline {
    format: u32,
    #[serde(default)]
    known: Vec<Known>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Known {
    id: String,
    /// Without it, the entry holds for every implementation.
    implementation: Option<String>,
    kind: Kind,
    #[serde(default)]
    reason: String,
}

impl Known {
    fn is_for(&self, case: &CaseResult) -> bool {
        self.id == case.id && self.implementation.as_ref().is_none_or(|name| *name == case.implementation)
    }
}

impl Baseline {
    pub fn parse(text: &str, place: &str) -> Result<Baseline> {
        parse_versioned_toml(text, place)
    }

    /// `blessing` lets the file be missing. A baseline of one implementation fits a run of one, whatever their names.
    pub fn open(path: &Path, implementations: &[&str], blessing: bool) -> Result<Baseline> {
        if !path.exists() {
            let missing = || Error::invalid(path.display(), "there is no such baseline; blessing creates it");
            return blessing.then(|| Baseline { format: FORMAT, known: Vec::new() }).ok_or_else(missing);
        }
        let mut baseline = Baseline::parse(&read_text(path)?, &path.display().to_string())?;
        let names: BTreeSet<_> = baseline.known.iter().filter_map(|known| known.implementation.as_ref()).collect();
        if let ([only], 1) = (implementations, names.len()) {
            baseline.known.iter_mut().for_each(|known| known.implementation = Some((*only).to_owned()));
        }
        Ok(baseline)
    }

    /// None if the baseline does not list the case, or the case did not run.
    pub fn standing(&self, case: &CaseResult) -> Option<Standing> {
        let known = self.known.iter().find(|known| known.is_for(case)).filter(|_| case.actual.is_some())?;
        Some(match case.kind {
            Some(kind) if kind == known.kind => Standing::Known { reason: known.reason.clone() },
            Some(_) => Standing::Changed { was: known.kind },
            None => Standing::Fixed { was: known.kind },
        })
    }

    /// The ids that name one of `suites`, but no case of it.
    pub fn strays<'a>(&'a self, suites: &'a [Suite]) -> impl Iterator<Item = &'a str> {
        self.known.iter().map(|known| known.id.as_str()).filter(|id| {
            let suite = suites.iter().find(|suite| id.split('/').next() == Some(&suite.name));
            suite.is_some_and(|suite| !suite.cases.iter().any(|case| case.id == *id))
        })
    }

    /// Makes the baseline match `cases`, keeping reasons, and the entries of cases that did not run.
    pub fn bless(&mut self, cases: &[CaseResult], suites: &[Suite]) {
        let strays: BTreeSet<String> = self.strays(suites).map(str::to_owned).collect();
        let ran = || cases.iter().filter(|case| case.verdict != Verdict::Skip || case.actual.is_some());
        let failures = ran().filter_map(|case| {
            let reason = self.known.iter().find(|known| known.is_for(case)).map(|known| known.reason.clone());
            let implementation = Some(case.implementation.clone());
            Some(Known { id: case.id.clone(), implementation, kind: case.kind?, reason: reason.unwrap_or_default() })
        });
        let failures: Vec<Known> = failures.collect();
        self.known.retain(|known| !strays.contains(&known.id) && !ran().any(|case| known.is_for(case)));
        self.known.extend(failures);
        self.known.sort_by(|a, b| (&a.implementation, &a.id).cmp(&(&b.implementation, &b.id)));
    }

    /// Returns how many entries it has.
    pub fn write(&self, path: &Path) -> Result<usize> {
        let text = toml::to_string(self).map_err(|problem| Error::invalid(path.display(), problem))?;
        write_whole(path, &format!("# Known failures. Blessing rewrites this file, and keeps each reason.\n{text}"))?;
        Ok(self.known.len())
    }
}
