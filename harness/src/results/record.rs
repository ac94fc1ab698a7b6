//! Turns tasks, and what came of them, into results.

use super::cause::Reduced;
use super::{CaseResult, Program, Results, SuiteInfo, check_command};
use crate::model::case::Case;
use crate::model::case::Compare;
use crate::model::outcome::{Kind, Verdict};
use crate::model::transcript::Transcript;
use crate::run::{Judgement, Task};
use crate::suite::Suite;
use crate::support::files::FORMAT;

/// Results keep this many bytes of a transcript. The longest that a bundled case rightly gives is far shorter.
pub const LONGEST_TRANSCRIPT: usize = 48 * 1024;

/// It is not yet held against a baseline or a golden, and has no picture.
pub fn case_result(task: &Task<'_>, judgement: &Judgement) -> CaseResult {
    let (Task { case, subject, position, .. }, Judgement { outcome, run, reference, clues, scene, situations, time }) =
        (task, judgement);
    let report = clues.report.as_deref().map(start_of);
    let twin = case.twin.as_ref().filter(|_| outcome.kind == Some(Kind::TwinRefused));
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
        report: report.clone().filter(|_| outcome.kind.is_some()),
        twin: twin.map(|twin| twin.text().to_owned()),
        scene: scene.clone(),
        symptom: clues.symptom.clone().filter(|_| outcome.kind.is_some()),
        situations: situations.clone(),
        reduced: None,
        // Where the output is not compared, the program may rightly print what the reference does not.
        stray: report.filter(|_| outcome.verdict == Verdict::Pass && case.compare != Compare::None),
        baseline: None,
        golden_diff: None,
        expected: reference.as_ref().filter(|_| reference != run).map(abridged),
        actual: run.as_ref().map(abridged),
        picture: None,
        drawn: None,
        position: *position,
        milliseconds: time.as_millis() as u64,
    }
}

/// A program that has been cut down, with what came of it. None unless it counts against the implementation.
pub fn reduced(program: String, replies: Vec<String>, judgement: &Judgement) -> Option<Reduced> {
    let Judgement { outcome, run, reference, clues, scene, situations, .. } = judgement;
    Some(Reduced {
        program,
        replies,
        kind: outcome.kind?,
        symptom: clues.symptom.clone(),
        reason: outcome.reason.clone(),
        report: clues.report.as_deref().map(start_of),
        scene: scene.clone()?,
        situations: situations.clone(),
        expected: reference.as_ref().map(abridged),
        actual: run.as_ref().map(abridged),
        ignored: None,
    })
}

fn start_of(report: &str) -> String {
    report.chars().take(2000).collect()
}

fn abridged(transcript: &Transcript) -> String {
    let text = transcript.framed();
    if text.len() <= LONGEST_TRANSCRIPT {
        return text;
    }
    let start: String = text.chars().take(LONGEST_TRANSCRIPT / 8).collect();
    format!("{start}\n… cut short: {} bytes in all\n= {}\n", text.len(), transcript.end)
}

/// Results that describe `tasks`, and hold no case yet. `selection` is the arguments that chose the cases,
/// and `options` the others that bear on the results.
pub fn describe(tasks: &[Task<'_>], selection: &[String], options: &[String]) -> Results {
    let mut results = Results {
        format: FORMAT,
        harness: env!("CARGO_PKG_VERSION").to_owned(),
        commands: Default::default(),
        programs_folder: None,
        shard: None,
        baseline: None,
        implementations: Vec::new(),
        suites: Vec::new(),
        rulebooks: Default::default(),
        programs: Default::default(),
        options: Default::default(),
        causes: Vec::new(),
        cases: Vec::new(),
    };
    for Task { suite, case, subject, .. } in tasks {
        if !results.implementations.iter().any(|about| about.name == subject.about().name) {
            let about = subject.about();
            results.commands.insert(
                about.name.clone(),
                vec![check_command(selection.iter().chain(&about.arguments).chain(options))],
            );
            results.options.extend((!options.is_empty()).then(|| (about.name.clone(), options.to_vec())));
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
        modules: crate::model::modules::describe(suite.dialect),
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
