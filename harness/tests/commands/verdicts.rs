//! The judge, on implementations whose every word is scripted.

use crate::support::{Sandbox, cases};

/// The verdict and kind for a processor that is the reference, except that it does `behaviour` for the case's program.
fn verdict(program: &str, keys: &str, behaviour: &str) -> String {
    verdict_declaring("", program, keys, behaviour)
}

fn verdict_declaring(declared: &str, program: &str, keys: &str, behaviour: &str) -> String {
    let sandbox = Sandbox::new();
    sandbox.suite(&[("it", program)], &format!("[[case]]\nname = 'it'\nobjective = 'It'\n{keys}"));
    sandbox.script(
        "basic",
        &format!("cmp -s \"$1\" \"$HERE/own/area/it.bas\" || {{ reference \"$1\"; exit; }}\n{behaviour}"),
    );
    sandbox.write(
        "basic.toml",
        format!("format = 1\ncommand = './basic'\n{declared}\n[profile]\n[patterns]\nprompt = '\\? '\n"),
    );
    let results = sandbox.check(&["own", "--impl", "basic.toml"]);
    let case = &cases(&results)[0];
    case["kind"].as_str().unwrap_or(case["verdict"].as_str().unwrap()).to_owned()
}

#[track_caller]
fn assert_verdicts(program: &str, keys: &str, expected: &[(&str, &str)]) {
    for (behaviour, wanted) in expected {
        assert_eq!(verdict(program, keys, behaviour), *wanted, "{behaviour}");
    }
}

#[test]
fn words_and_values_count_but_not_their_layout() {
    let program = "10 PRINT \"THIRD\";1/3;2,\"OK\"\n20 END\n";
    assert_verdicts(
        program,
        "class = 'accept'\noutput = 'THIRD .333333 2 OK'",
        &[
            ("echo 'THIRD0.33333333333332OK'", "pass"),
            ("printf 'THIRD\\n 3.33333e-01  2.0\\r\\n\\033[1mOK\\033[0m\\377\\n'", "pass"),
            ("echo 'THIRD .3333 2 OK'", "wrong-output"),
            ("echo 'THIRD .333333 3 OK'", "wrong-output"),
            ("echo 'THIRD .333333 2 OK'; echo OK", "wrong-output"),
            ("echo 'THIRD .333333 2 OK'; echo 'Overflow in 20'", "wrong-report"),
            ("echo 'THIRD .333333'", "stopped-early"),
            ("echo 'Syntax error in 10'", "rejected"),
            ("true", "stopped-early"),
        ],
    );
}

#[test]
fn a_layout_case_allows_only_the_optional_zeros() {
    let program = "10 PRINT .5;1E30,\"X\"\n20 END\n";
    assert_verdicts(
        program,
        "class = 'accept'\ncompare = 'layout'\noutput = '{.5}{1.E+30}{zone 2}X'",
        &[
            ("echo ' .5  1.E+30    X'", "pass"),
            ("echo ' .50  1.E+030  X  '", "pass"),
            ("echo ' 0.5  1.E+30   X'", "wrong-layout"),
            ("echo ' .5  1E+30     X'", "wrong-layout"),
            ("echo ' .5 1.E+30     X'", "wrong-layout"),
            ("echo ' .5  1.E+30   X'", "wrong-layout"),
            ("echo; echo ' .5  1.E+30    X'", "wrong-layout"),
        ],
    );
}

const DIVISION: &str = "10 PRINT \"BEFORE\"\n20 PRINT \"IS\";-1/0\n30 PRINT \"AFTER\"\n40 PRINT \"LAST\"\n50 END\n";
const DIVISION_KEYS: &str = "class = 'nonfatal'\nreports = [20]\noutput = 'BEFORE IS {-inf} AFTER LAST'";

#[test]
fn a_nonfatal_exception_is_reported_in_any_words_at_its_place() {
    assert_verdicts(
        DIVISION,
        DIVISION_KEYS,
        &[
            ("printf 'BEFORE\\nISDivision by zero\\n-1.701412E+38\\nAFTER\\nLAST\\n'", "pass"),
            ("printf 'BEFORE\\n20: OOPS\\nIS-INF\\nAFTER\\nLAST\\n'", "pass"),
            ("printf 'BEFORE\\nIS-inf\\nAFTER\\nLAST\\n'; echo oops >&2", "pass"),
            ("printf 'BEFORE\\nIS-inf\\nAFTER\\nLAST\\n'", "no-report"),
            ("printf 'BEFORE\\nIS-inf\\nAFTER\\noops\\nLAST\\n'", "no-report"),
            ("printf 'BEFORE\\nIS inf\\nAFTER\\nLAST\\n'; echo oops >&2", "wrong-output"),
            ("printf 'BEFORE\\nIS-1E37\\nAFTER\\nLAST\\n'; echo oops >&2", "wrong-output"),
            ("printf 'BEFORE\\noops\\n'", "stopped-early"),
        ],
    );
}

#[test]
fn a_report_that_shows_its_line_is_one_report() {
    let program = "10 PRINT \"^\"\n20 PRINT 1/0,1/0\n30 END\n";
    let report = "Oops\\n20 PRINT 1/0,1/0\\n     ^\\n";
    assert_verdicts(
        program,
        "class = 'nonfatal'\ncompare = 'words'\nreports = [20, 20]\noutput = '^ {+inf} {+inf}'",
        &[
            (&format!("printf '^\\n{report}INF {report}INF\\n'"), "pass"),
            (&format!("printf '^\\n{report}INF INF\\n'"), "no-report"),
        ],
    );
}

#[test]
fn a_host_that_cannot_recover_may_report_and_stop() {
    let declared = "unrecoverable = ['division-by-zero']";
    assert_eq!(verdict_declaring(declared, DIVISION, DIVISION_KEYS, "printf 'BEFORE\\noops\\n'"), "pass");
    assert_eq!(verdict_declaring(declared, DIVISION, DIVISION_KEYS, "printf 'BEFORE\\n'"), "stopped-early");
    assert_eq!(verdict_declaring(declared, DIVISION, DIVISION_KEYS, "printf 'oops\\n'"), "rejected");
}

#[test]
fn values_computed_from_machine_infinity_are_not_compared() {
    let program = "10 PRINT LOG(1/0);ATN(1/0)\n20 END\n";
    assert_verdicts(
        program,
        "class = 'nonfatal'\nreports = [10, 10]\noutput = '{number} {number}'",
        &[
            ("echo 'INF 1.570796'; printf 'a\\nb\\n' >&2", "pass"),
            ("echo 'INF 1.5'; printf 'a\\nb\\n' >&2", "wrong-output"),
            ("echo 'INF 1.570796'; printf 'a\\n  more of a\\n' >&2", "no-report"),
        ],
    );
}

#[test]
fn a_fatal_exception_stops_the_run_at_that_point() {
    let program = "10 PRINT \"ONE\"\n20 PRINT \"TWO\"\n30 PRINT \"ROOT\";SQR(-1)\n40 PRINT \"ON\"\n50 END\n";
    assert_verdicts(
        program,
        "class = 'fatal'\nline = 30\noutput = 'ONE TWO ROOT'",
        &[
            ("printf 'ONE\\nTWO\\nROOT\\nIllegal function call\\n'", "pass"),
            ("printf 'ONE\\nTWO\\n'; echo oops >&2; exit 7", "pass"),
            ("printf 'ONE\\nTWO\\nROOT'; exit 1", "no-report"),
            ("printf 'ONE\\noops\\n'", "stopped-early"),
            ("printf 'ONE\\nTWO\\nROOT 0\\nON\\n'; echo oops >&2", "ran-on"),
            ("printf 'ONE\\nTWO\\n'; echo \"thread 'main' panicked at src/main.rs:3:1:\" >&2; exit 101", "crash"),
        ],
    );
}

#[test]
fn a_permitted_early_refusal_does_not_excuse_running_on() {
    let program = "10 PRINT \"ONE\"\n20 RETURN\n30 PRINT \"ON\"\n40 END\n";
    let keys = "class = 'fatal'\noutput = 'ONE'\ntwin = [['RETURN', 'REM']]\n[[case.or]]\nend = 'rejected'";
    assert_verdicts(program, keys, &[("echo oops", "pass"), ("printf 'ONE\\nON\\n'; echo oops >&2", "ran-on")]);
}

const SIGNED: &str = "10 PRINT \"START\"\n20 LET A=2^-1\n30 PRINT \"ACCEPTED\"\n40 END\n";
const SIGNED_KEYS: &str = "class = 'reject'\nrules = ['expr.syntax']\nline = 20\ntwin = [['-1', '1']]";

#[test]
fn only_a_report_is_a_rejection() {
    assert_verdicts(
        SIGNED,
        SIGNED_KEYS,
        &[
            ("echo 'bad operand' >&2", "pass"),
            ("printf 'START\\n?SN ERROR\\n'", "pass"),
            ("printf 'START\\nACCEPTED\\n'", "undocumented"),
            ("echo START; exit 1", "no-report"),
            ("echo 'bad operand'; kill -SEGV $$", "crash"),
        ],
    );
}

#[test]
fn an_extension_conforms_if_its_case_or_rule_is_documented() {
    for declared in ["documented = ['own/area/it']", "documented = ['expr.syntax']"] {
        assert_eq!(verdict_declaring(declared, SIGNED, SIGNED_KEYS, "printf 'START\\nACCEPTED\\n'"), "extension");
    }
}

#[test]
fn exit_codes_count_only_if_the_file_vouches_for_them() {
    let (program, keys) = ("10 PRINT 1\n20 END\n", "class = 'accept'\noutput = '1'");
    assert_eq!(verdict(program, keys, "echo 1; exit 1"), "pass");
    assert_eq!(
        verdict_declaring("exit_codes = { normal = 0, fatal = 1 }", program, keys, "echo 1; exit 1"),
        "stopped-early"
    );
}

#[test]
fn each_reply_is_used_and_none_more_is_asked_for() {
    assert_verdicts(
        "10 INPUT A\n20 PRINT \"DONE\"\n30 END\n",
        "class = 'accept'\nreplies = ['1']\noutput = 'DONE'",
        &[
            ("printf '? '; read a; echo DONE", "pass"),
            ("echo DONE", "wrong-replies"),
            ("printf '? '; read a; printf '? '; read b; echo DONE", "wrong-replies"),
        ],
    );
}

#[test]
fn provisional_and_informative_cases_are_not_counted() {
    let program = "10 PRINT 1\n20 END\n";
    assert_verdicts(program, "class = 'accept'\nprovisional = 'A guess'\noutput = '1'", &[("echo 2", "info")]);
    let informative = "class = 'informative'\ncompare = 'words'\noutput = '{number}'";
    assert_verdicts(program, informative, &[("echo 2", "info"), ("echo oops", "rejected")]);
}

#[test]
fn a_program_beyond_the_standard_is_skipped_only_if_that_is_why_it_is_refused() {
    let keys = "class = 'accept'\nallow = ['optional-let']\noutput = '1'";
    assert_verdicts("10 A=1\n20 PRINT A\n30 END\n", keys, &[("echo oops", "skip"), ("echo 2", "wrong-output")]);
}

#[test]
fn repeated_runs_must_agree_or_differ() {
    let (same, different) = ("10 PRINT RND\n20 END\n", "10 RANDOMIZE\n20 PRINT RND\n30 END\n");
    let keys = |runs| format!("class = 'accept'\ncompare = 'words'\nruns = '{runs}'\noutput = '{{number}}'");
    assert_verdicts(same, &keys("same"), &[("echo .5", "pass"), ("echo .$$", "wrong-repeat")]);
    assert_verdicts(different, &keys("different"), &[("date +.%s", "pass"), ("echo .5", "wrong-repeat")]);
}

#[test]
fn one_endless_case_does_not_stop_the_rest() {
    let sandbox = Sandbox::new();
    let programs = [
        ("spin", "10 GOTO 10\n20 END\n"),
        ("flood", "10 PRINT 1\n20 GOTO 10\n30 END\n"),
        ("fine", "10 PRINT 1\n20 END\n"),
    ];
    let keys = programs
        .map(|(name, _)| format!("[[case]]\nname = '{name}'\nobjective = 'It'\nclass = 'accept'\noutput = '1'\n"));
    sandbox.suite(&programs, &keys.concat());
    assert_eq!(crate::support::against(&sandbox.check(&["own"])), ["own/area/spin timeout", "own/area/flood flood"]);
}
