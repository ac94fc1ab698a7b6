//! What must hold of every bundled case.

use super::{Patience, run_and_judge};
use crate::model::case::{Case, Class};
use crate::model::feature::{self, Feature, Form};
use crate::subject::builtin::Builtin;
use crate::subject::registry::DIALECTS;
use crate::suite::originals::Programs;
use crate::suite::{Suite, bundled_names};
use basic_engine::{Options, Source};
use rayon::prelude::*;
use std::collections::BTreeSet;

/// As they now are in the project's folder.
fn suites() -> Vec<Suite> {
    let folders: Vec<String> = bundled_names().map(|name| format!("suites/{name}")).collect();
    Suite::load_all(&folders, &Programs::from_environment().unwrap(), DIALECTS).unwrap()
}

fn features(case: &Case, program: &Option<Source>) -> BTreeSet<Feature> {
    let lines = program.iter().flat_map(|program| feature::of_program(program.text(), case.dialect));
    lines.flat_map(|line| line.features).collect()
}

/// Otherwise a BASIC that merely lacks the feature would seem to have found the fault.
#[test]
fn a_twin_uses_all_of_the_language_that_its_case_uses() {
    let suites = suites();
    let cases = || suites.iter().flat_map(|suite| &suite.cases).filter(|case| !case.original);
    let mut faults = Vec::new();
    for dialect in DIALECTS.names() {
        let own = || cases().filter(|case| case.dialect.name() == dialect);
        // What no valid program uses is the fault itself.
        let valid = own().filter(|case| case.class == Class::Accept && case.allow.is_empty());
        let mut valid: BTreeSet<Feature> = valid.flat_map(|case| features(case, &case.program)).collect();
        // The scan takes a call of a function from another unit for one.
        let reference = DIALECTS.require(dialect).unwrap();
        if reference.compile(&Source::new("10 LET A(1)=1\n20 END\n"), &Options::new(reference.profile())).is_err() {
            valid.remove(&Feature::Form(Form::ImplicitArray));
        }
        // A case for a BASIC without some module has a feature of that module as its fault.
        for case in own().filter(|case| case.twin.is_some() && case.without.is_none()) {
            let lost = &(&features(case, &case.program) & &valid) - &features(case, &case.twin);
            let lost: Vec<String> = lost.iter().filter(|lost| lost.may_be_lacking()).map(Feature::to_string).collect();
            faults.extend((!lost.is_empty()).then(|| format!("the twin of {} lacks {}", case.id, lost.join(", "))));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn each_case_that_is_covered_exists() {
    let unknown =
        super::unknown_counterparts(&suites()).map(|all| all.iter().map(|(_, problem)| problem.to_string()).collect());
    assert_eq!(unknown.ok(), Some(Vec::<String>::new()));
}

#[test]
fn no_case_depends_on_the_sequence_of_rnd() {
    const SEEDS: u64 = 200;
    let suites = suites();
    let draws = |case: &&Case| case.program.as_ref().is_some_and(|program| program.text().contains("RND"));
    let cases: Vec<&Case> = suites.iter().flat_map(|suite| &suite.cases).filter(draws).collect();
    let failure = |case: &&Case| {
        (1..=SEEDS).find_map(|seed| {
            let subject = Builtin::new(case.dialect, case.dialect.profile()).reseeded(seed);
            let outcome = run_and_judge(case, &subject, Patience::None).outcome;
            outcome.kind.map(|_| format!("{} under the seed {seed}: {}", case.id, outcome.reason))
        })
    };
    let failures: Vec<String> = cases.par_iter().filter_map(failure).collect();
    assert!(cases.len() > 40 && failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn no_two_cases_of_a_dialect_are_the_same() {
    let (suites, mut seen) = (suites(), std::collections::HashMap::new());
    for case in suites.iter().flat_map(|suite| &suite.cases).filter(|case| !case.original) {
        let replies: Vec<&str> = case.script.texts().map(|reply| reply.text.as_str()).collect();
        let given = (case.dialect.name(), case.program.as_ref().map(|program| program.text()), replies, &case.files);
        assert_eq!(seen.insert(given, &case.id), None, "{}", case.id);
    }
}
