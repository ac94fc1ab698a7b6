//! Groups failures by their likely cause: the same message from the processor, or else the same rule broken the same way.

use super::cases::mention;
use crate::outcome::Kind;
use crate::results::{CaseResult, Results};
use crate::subject::About;
use serde::Serialize;
use serde_json::Value;

#[derive(Serialize)]
pub struct Cause {
    kind: Kind,
    /// The processor's message, with its numbers made `N`.
    message: Option<String>,
    /// What is required, where no message is to blame.
    requirement: Option<String>,
    cases: Vec<Value>,
}

/// The largest group is first. Within a group, the most basic case is.
pub fn of(results: &Results, about: &About) -> Vec<Cause> {
    let mut causes: Vec<Cause> = Vec::new();
    for case in results.cases_of(about).filter(|case| !case.is_known_failure()) {
        let Some(kind) = case.kind else { continue };
        let message = blamed_message(case, kind);
        let requirement = results.requirement(case).filter(|_| message.is_none());
        // One message stops some programs before their first output, and others after it.
        let same = |cause: &&mut Cause| {
            cause.message == message && (message.is_some() || (cause.kind, &cause.requirement) == (kind, &requirement))
        };
        match causes.iter_mut().find(same) {
            Some(cause) => cause.cases.push(mention(case)),
            None => causes.push(Cause { kind, message, requirement, cases: vec![mention(case)] }),
        }
    }
    causes.sort_by_key(|cause| std::cmp::Reverse(cause.cases.len()));
    causes
}

fn blamed_message(case: &CaseResult, kind: Kind) -> Option<String> {
    let message = match kind {
        Kind::Rejected | Kind::StoppedEarly => case.report.as_deref()?.lines().next()?,
        Kind::Crash | Kind::Timeout | Kind::Flood | Kind::TwinRefused => &case.reason,
        _ => return None,
    };
    let pieces: Vec<&str> = message.split(|c: char| c.is_ascii_digit()).collect();
    let last = pieces.len() - 1;
    let kept = pieces.iter().enumerate().filter(|(index, piece)| !piece.is_empty() || *index == 0 || *index == last);
    Some(kept.map(|(_, piece)| *piece).collect::<Vec<_>>().join("N"))
}
