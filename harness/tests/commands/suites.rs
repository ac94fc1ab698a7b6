//! Loading suites, and the subcommands that only read them.

use crate::support::{Sandbox, against, cases, project_path};
use std::collections::BTreeSet;

const PROGRAM: (&str, &str) = ("one", "10 PRINT 1\n20 END\n");
const CASE: &str = "[[case]]\nname = 'one'\nobjective = 'Prints one'\nclass = 'accept'\n";

#[test]
fn a_bare_check_conforms_and_says_where_the_originals_are() {
    let check = Sandbox::new().run(&["check"]).exits(0).says("minimal conforms to ECMA-55");
    let check = check.says("super conforms to Tymshare SUPER BASIC:");
    assert_eq!(check.err.lines().count(), 1, "{}", check.err);
    assert!(!check.out.contains('\x1b'));
    check.says("basic-conform import https://");
}

#[test]
fn the_bundled_suites_hold_under_other_profiles() {
    for profile in [
        "margin=40,zone_width=20,string_limit=60,unassigned=fatal",
        "significance_width=15,zone_width=24,margin=132,string_limit=none,unassigned=report",
        "significance_width=7,exrad_width=2,margin=80,machine_infinity=1.701412E38,machine_infinitesimal=2.9E-39",
    ] {
        assert_eq!(against(&Sandbox::new().check(&["--impl", "minimal", "--profile", profile])), [""; 0], "{profile}");
    }
}

#[test]
fn each_reported_fault_is_absent() {
    let results = Sandbox::new().check(&[&project_path("harness/tests/reported")]);
    assert_eq!(cases(&results).iter().filter(|case| case["verdict"] == "pass").count(), 15, "{:?}", against(&results));
}

#[test]
fn every_rule_has_the_cases_that_it_calls_for() {
    for dialect in crate::support::DIALECTS {
        Sandbox::new().run(&["rules", dialect]).exits(0).says(" 0 missing tests");
    }
    Sandbox::new().run(&["rules", "minimal", "--filter", "/print/"]).exits(1).says("REJECT  char.upper-case");
}

#[test]
fn every_case_names_a_rule_and_every_version_2_program_has_a_counterpart() {
    let listing = Sandbox::new().run(&["list", "--format", "json"]).exits(0).json();
    let mut covered = BTreeSet::new();
    for case in cases(&listing) {
        assert_ne!(case["rules"], serde_json::json!([]), "{}", case["id"]);
        covered.extend(case["covers"].as_array().unwrap().iter().map(|id| id.as_str().unwrap().to_owned()));
    }
    assert_eq!(covered, (1..=208).map(|number| format!("nbs-v2/P{number:03}")).collect());
}

#[test]
fn a_counterpart_that_does_not_exist_is_pointed_out() {
    let (sandbox, case) = (Sandbox::new(), "[[case]]\nname = 'one'\nobjective = 'It'\nclass = 'accept'\noutput = '1'");
    sandbox.suite(
        &[("one", "10 PRINT 1\n20 END\n")],
        &format!("{case}\ncovers = ['nbs-v2/P001', 'nbs-v2/P209', 'theirs/a']"),
    );
    let notes = sandbox.run(&["check", "own"]).exits(0).says("P209").err;
    assert_eq!(notes.matches("covers").count(), 1, "{notes}");
}

#[test]
fn an_inconsistent_suite_is_refused() {
    for (programs, rest, complaint) in [
        (&[PROGRAM][..], "output = '1'\noutptu = '1'", "unknown field `outptu`"),
        (&[PROGRAM], "output = '1'\nrules = ['expr.division-by-zer']", "did you mean `expr.division-by-zero`"),
        (&[PROGRAM], "", "needs `output` or `checks`"),
        (&[PROGRAM], "checks = [{ match = '(' }]", "unclosed group"),
        (&[PROGRAM], "output = '{margn}'", "`margn` is neither"),
        (&[PROGRAM, ("two", "10 END\n")], "output = '1'", "no case names this program"),
        (&[], "output = '1'", "one.bas: this file is missing"),
    ] {
        let sandbox = Sandbox::new();
        sandbox.suite(programs, &format!("{CASE}{rest}"));
        sandbox.run(&["check", "own"]).exits(2).says(complaint);
    }
}

#[test]
fn a_suite_cannot_reach_outside_its_folder_or_come_from_the_future() {
    let sandbox = Sandbox::new();
    sandbox.suite(&[], &format!("{}output = '1'", CASE.replace("'one'", "'../../one'")));
    sandbox.run(&["check", "own"]).exits(2).says("is no name");
    sandbox.write("own/suite.toml", "format = 2\nnovelty = true\n");
    sandbox.run(&["check", "own"]).exits(2).says("reads format 1, not 2");
    std::os::unix::fs::symlink(sandbox.path("elsewhere"), sandbox.path("own/area/one.bas")).unwrap();
    sandbox.run(&["check", "own"]).exits(2).says("cannot be links");
}

#[test]
fn a_selection_of_nothing_is_an_error() {
    let sandbox = Sandbox::new();
    sandbox.run(&["check", "--filter", "no such case"]).exits(2).says("no case is selected");
    sandbox.run(&["check", "nbs-v2"]).exits(2).says("none of its programs has been imported");
    sandbox.run(&["check", "minmal"]).exits(2).says("did you mean `minimal`");
    sandbox.run(&["check", "--impl", "bas5"]).exits(2).says("did you mean `bas55`");
}

#[test]
fn show_gives_the_objective_program_replies_and_golden() {
    let show = Sandbox::new().run(&["show", "nbs/P085"]).exits(0);
    show.says("(nonfatal)").says(" INPUT ").says("Replies:\n  |SIX|").says("Golden:").says("= ended normally");
    Sandbox::new().run(&["show", "nbs-v2/P044"]).exits(0).says("Counterparts:\n  minimal/");
    Sandbox::new().run(&["show", "nbs/P85"]).exits(2).says("did you mean `nbs/P085`");
}

#[test]
fn an_exported_suite_runs_as_a_folder_and_as_plain_files() {
    let sandbox = Sandbox::new();
    sandbox.run(&["export", "nbs", "--out", "plain"]).exits(0);
    assert_eq!(
        cases(&sandbox.run(&["check", "plain/nbs", "--impl", "minimal", "--format", "json"]).exits(0).json()).len(),
        60
    );
    let run = sandbox.feed(&["run", "plain/nbs/input/P085.bas"], sandbox.read("plain/nbs/input/P085.in").as_bytes());
    assert_eq!(run.out, sandbox.read("plain/nbs/input/P085.out"));
    sandbox.run(&["lint", "plain/nbs/loops/P036.twin"]).exits(0);
}
