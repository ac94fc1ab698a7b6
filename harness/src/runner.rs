//! Runs the selected cases on their implementations, in parallel, and gathers the results.

use crate::case::{Case, Runs};
use crate::files::FORMAT;
use crate::jobs;
use crate::judge::{Judgement, judge};
use crate::results::{CaseResult, Program, Results, SuiteInfo, check_command};
use crate::subject::Subject;
use crate::suite::Suite;
use crate::transcript::Transcript;
use rayon::prelude::*;
use std::time::Instant;

/// Results keep this many bytes of a transcript. The longest that a bundled case rightly gives is far shorter.
const LONGEST_TRANSCRIPT: usize = 48 * 1024;

/// One case on one implementation.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub suite: &'a Suite,
    pub case: &'a Case,
    pub subject: &'a dyn Subject,
    /// Its place in the whole run, whatever the shard.
    pub position: usize,
}

/// Runs each task, and lets `amend` add to its result.
pub fn run(tasks: &[Task<'_>], amend: impl Fn(&Task<'_>, &Judgement, &mut CaseResult) + Sync) -> Vec<CaseResult> {
    let run_one = |task: &Task<'_>| {
        let (started, queued_before) = (Instant::now(), jobs::time_queued());
        // The patterns that are compiled for the copy are freed with it.
        let judgement = judge(&task.case.clone(), task.subject);
        let mut result = task.result(&judgement);
        result.milliseconds = started.elapsed().saturating_sub(jobs::time_queued() - queued_before).as_millis() as u64;
        amend(task, &judgement, &mut result);
        result
    };
    // A case that may wait for the clock gets a thread of its own, so that no job stands idle meanwhile.
    let (waiting, busy): (Vec<&Task<'_>>, _) = tasks.iter().partition(|task| task.case.runs == Some(Runs::Different));
    let mut results = std::thread::scope(|scope| {
        let threads: Vec<_> = waiting.iter().map(|&task| scope.spawn(|| run_one(task))).collect();
        let mut results: Vec<CaseResult> = busy.par_iter().with_max_len(1).map(|task| run_one(task)).collect();
        results.extend(
            threads.into_iter().map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))),
        );
        results
    });
    results.sort_by_key(|result| result.position);
    results
}

impl Task<'_> {
    pub fn result(&self, Judgement { outcome, run, reference, last_report }: &Judgement) -> CaseResult {
        let Task { case, subject, position, .. } = *self;
        CaseResult {
            id: case.id.clone(),
            implementation: subject.about().name.clone(),
            suite: case.suite.clone(),
            area: case.area.clone(),
            class: case.class,
            verdict: outcome.verdict,
            kind: outcome.kind,
            rules: case.rules.clone(),
            modules: case.modules.iter().map(|module| module.name.to_owned()).collect(),
            reason: outcome.reason.clone(),
            report: last_report
                .as_ref()
                .filter(|_| outcome.kind.is_some())
                .map(|report| report.chars().take(300).collect()),
            baseline: None,
            golden_diff: None,
            expected: reference.as_ref().filter(|_| reference != run).map(abridged),
            actual: run.as_ref().map(abridged),
            picture: reference
                .as_ref()
                .filter(|reference| reference.drawing().next().is_some())
                .map(|reference| crate::picture::svg(reference.drawing()))
                .filter(|svg| svg.len() <= LONGEST_TRANSCRIPT),
            position,
            milliseconds: 0,
        }
    }
}

fn abridged(transcript: &Transcript) -> String {
    let text = transcript.framed();
    if text.len() <= LONGEST_TRANSCRIPT {
        return text;
    }
    let start: String = text.chars().take(LONGEST_TRANSCRIPT / 8).collect();
    format!("{start}\n… cut short: {} bytes in all\n= {}\n", text.len(), transcript.end)
}

/// Results that describe `tasks`, and hold no case yet. `selection` is the arguments that chose the cases.
pub fn describe(tasks: &[Task<'_>], selection: &[String]) -> Results {
    let mut results = Results {
        format: FORMAT,
        harness: env!("CARGO_PKG_VERSION").to_owned(),
        commands: Default::default(),
        programs_folder: None,
        shard: None,
        implementations: Vec::new(),
        suites: Vec::new(),
        rulebooks: Default::default(),
        programs: Default::default(),
        cases: Vec::new(),
    };
    for Task { suite, case, subject, .. } in tasks {
        if !results.implementations.iter().any(|about| about.name == subject.about().name) {
            let about = subject.about();
            results.commands.insert(about.name.clone(), vec![check_command(selection.iter().chain(&about.arguments))]);
            results.implementations.push(about.clone());
        }
        if results.suite(&suite.name).is_none() {
            results.rulebooks.extend(suite.rulebook.clone().map(|rulebook| (suite.rules_from.clone(), rulebook)));
            results.suites.push(suite_info(suite));
        }
        results.programs.entry(case.id.clone()).or_insert_with(|| program(case));
    }
    results
}

fn suite_info(suite: &Suite) -> SuiteInfo {
    SuiteInfo {
        name: suite.name.clone(),
        title: suite.title.clone(),
        dialect: suite.dialect.name().to_owned(),
        specification: suite.dialect.title().to_owned(),
        argument: suite.argument.clone(),
        rulebook: suite.rulebook.as_ref().map(|_| suite.rules_from.clone()),
        areas: suite.areas.clone(),
        size: suite.cases.len(),
        modules: crate::modules::describe(suite.dialect),
    }
}

fn program(case: &Case) -> Program {
    let mut lines: Vec<_> =
        case.endings.iter().flat_map(|ending| [&ending.lines, &ending.reports]).flatten().copied().collect();
    lines.sort_unstable();
    lines.dedup();
    Program {
        objective: case.objective.clone(),
        text: case.program.as_ref().map(|program| program.text().to_owned()).unwrap_or_default(),
        replies: case.script.describe(),
        lines,
    }
}
