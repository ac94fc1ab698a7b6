//! Direct mode, and program files.

use crate::common::{Signal, numbered};
use crate::script;
use basic_engine::limits::LARGEST_SOURCE;
use basic_engine::{Dialect, Ending, Source};
use basic_super::Super;

#[test]
fn load_says_why_it_cannot() {
    let mut script = script().holding("BIG", vec![b' '; LARGEST_SOURCE + 1]);
    assert_eq!(script.converse("", &["LOAD /BIG/", "LOAD /NONE/"]), "FILE TOO LARGE / FILE NOT FOUND");
}

#[test]
fn save_says_when_the_disk_refuses() {
    let mut script = script();
    script.drive.refuses_writing = true;
    assert!(script.converse("10 STOP", &["SAVE /P/", ""]).ends_with("CANNOT WRITE THE FILE"));
}

#[test]
fn renumber_does_not_make_a_statement_too_long() {
    let program = format!("1 X=1{}\n", " ".repeat(249) + "+1");
    assert_eq!(script().converse(&program, &["RENUMBER", "GO TO 1", "PRINT X"]), "A STATEMENT WOULD BE TOO LONG / 2");
}

#[test]
fn a_line_that_a_run_left_open_is_ended_before_the_next_command() {
    assert_eq!(script().converse("10 PRINT \"OPEN\":", &["RUN", "LIST"]), "OPEN / 10 PRINT \"OPEN\":");
}

#[test]
fn an_edit_forgets_the_open_loops_and_gosubs() {
    let looping = numbered("FOR I=1 TO 3 / PAUSE / NEXT I");
    assert!(script().converse(&looping, &["RUN", "5 REM", "GO TO 30"]).ends_with("NEXT WITHOUT FOR"));
    let calling = numbered("GOSUB 30 / PRINT \"BACK\" / PAUSE / RETURN");
    assert!(script().converse(&calling, &["RUN", "5 REM", "GO TO 40"]).ends_with("RETURN WITHOUT GOSUB"));
}

#[test]
fn go_takes_up_a_run_that_was_interrupted() {
    let program = numbered("N=0 / PRINT \"CUE\" / N=N+1 / IF N<30000 THEN 30 / PRINT N");
    let shown = script().signalling(Signal::Interrupts(1), 0).converse(&program, &["RUN", "GO"]);
    assert_eq!(shown, "CUE / INTERRUPTED BEFORE STEP 30 / 30000");
}

#[test]
fn a_line_feed_at_which_a_file_would_end_the_statement_is_not_stored() {
    for (typed, stored) in [
        ("10 PRINT 1\n2", "10 PRINT 12\n"),
        ("1\n0 PRINT 3", "10 PRINT 3\n"),
        ("10 \nPRINT 3", "10 PRINT 3\n"),
        ("10 PRINT 1+\n2", "10 PRINT 1+\n2\n"),
    ] {
        let mut script = script();
        script.converse("", &[typed, "SAVE /P/", ""]);
        assert_eq!(script.file("P"), stored.as_bytes(), "{typed}");
    }
}

#[test]
fn a_closing_go_to_starts_the_program_only_if_it_is_a_statement_of_its_own() {
    for (text, printed) in [
        ("10 PRINT 1\n20 PRINT 2\nGO TO 20 ! HERE", "2"),
        ("10 GO TO 30\n20 STOP\n30 PRINT 3\n40 IF 1=1 THEN\nGO TO 20", "3"),
        ("10 PRINT 1\n20 PRINT 2\n!", "1 2"),
    ] {
        assert_eq!(script().run_text(text), printed, "{text}");
    }
}

#[test]
fn an_error_is_announced_with_its_step() {
    let mut script = script();
    let program = Super.compile(&Source::new("25 PRINT Y"), &script.options).unwrap();
    let Ending::Fatal(report) = program.run(&mut script) else { panic!("it ran on") };
    assert_eq!(Super.announce(&report).unwrap(), "ERROR IN STEP 25:\nVARIABLE HAS NO VALUE");
}
