//! The direct mode that the engine lends to a dialect with none of its own.

use crate::script;

const PROGRAM: &str = "10 PRINT 1\n\n20 PRINT 2\n30 END\n";

#[test]
fn lines_are_entered_replaced_and_deleted_by_number() {
    let typed = ["15 PRINT 3", "10 PRINT 4", "20", "list", "RUN"];
    assert_eq!(script().converse(PROGRAM, &typed), "10 PRINT 4 / 15 PRINT 3 / 30 END / 4 / 3");
}

#[test]
fn new_forgets_the_program_and_quit_reads_no_further() {
    assert_eq!(script().converse(PROGRAM, &["NEW", "5 END", "LIST", "QUIT", "LIST"]), "5 END");
}

#[test]
fn a_line_with_no_number_is_not_kept() {
    let shown = script().converse("PRINT 1\n30 END\n", &["PRINT 2", "LIST"]);
    let [loaded, typed, listed] = shown.split(" / ").collect::<Vec<_>>()[..] else { panic!("{shown}") };
    assert!(loaded.starts_with("left out") && loaded.ends_with("PRINT 1") && typed.contains("LIST, RUN"), "{shown}");
    assert_eq!(listed, "30 END");
}

#[test]
fn a_run_that_fails_says_why_and_comes_back_to_the_prompt() {
    let shown = script().converse("10 GOTO 15\n20 END\n", &["RUN", "10 RETURN", "RUN", "\x1b", "10", "LIST"]);
    let failure = "fatal exception in line 10: RETURN without GOSUB (clause 12.5)";
    assert_eq!(shown, format!("line 10: there is no line 15 / {failure} / 20 END"));
}
