//! The commands of direct mode, in the forms that are ours.

use crate::common::{Signal, numbered};
use crate::script;

#[test]
fn list_puts_blanks_where_the_form_has_them() {
    for (typed, listed) in [
        ("10 IF(A)AND NOT(B)THEN PRINT\"X\"", "10 IF (A) AND NOT (B) THEN PRINT \"X\""),
        ("10 A = LNOT(B) + SQR (4) * MEM [2]", "10 A=LNOT (B)+SQR(4)*MEM[2]"),
        ("10 PRINT , 1 : RETURN : STOP", "10 PRINT,1: RETURN: STOP"),
        ("10 FOR I=\"A\"=\"B\"TO 3", "10 FOR I=\"A\"=\"B\" TO 3"),
        ("10     ! ALONE", "10 ! ALONE"),
    ] {
        assert_eq!(script().converse("", &[typed, "LIST"]), listed);
    }
}

#[test]
fn listrp_shows_operands_before_their_operators() {
    for (line, polish) in [
        ("A=B+2*C", "A B 2 C * + LET"),
        ("A[1,2]=B", "1 2 A[,] B LET"),
        ("$A='\"'", "A $ '\"' LET"),
        ("$A='X',1", "A $ \"X\" 1 , LET"),
        ("$A=\"X\";1", "A $ \"X\" 1 ; LET"),
    ] {
        assert_eq!(script().converse(&numbered(line), &["LISTRP"]), format!("10 {polish}"));
    }
}

#[test]
fn a_number_alone_leaves_no_empty_line() {
    assert_eq!(script().converse("10 A=1\n20 B=2", &["10", "LIST"]), "20 B=2");
}

#[test]
fn renumb_needs_a_positive_step_and_is_otherwise_a_name() {
    let shown = script().converse("5 STOP", &["RENUMB 10,-1", "RENUMB=4: PRINT RENUMB", "LIST"]);
    assert_eq!(shown, "*ERROR 01 / RENUMB 10,-1 / 4 / 5 STOP");
}

/// The variables lie between 3000 and DEB6, which are 44,726 bytes.
#[test]
fn size_divides_the_memory_between_variables_and_free_space() {
    assert_eq!(script().converse("", &["A=1: B=2", "SIZE"]), "PROGRAM 0 / VARIABLES 12 / FREE 44714");
}

#[test]
fn a_line_that_a_statement_left_open_is_ended_before_the_next() {
    assert_eq!(script().converse("", &["PRINT \"ONE\";", "PRINT \"TWO\""]), "ONE / TWO");
}

#[test]
fn an_edit_forgets_the_calls_that_were_under_way() {
    let program = numbered("CALL FNA / DEFN FNA / STOP / FNEND");
    assert_eq!(script().converse(&program, &["RUN", ";SYS[32]", "5 REM", ";SYS[32]"]), "STOP AT 30 / 1 / 0");
}

#[test]
fn one_interrupt_lets_the_line_finish_and_a_second_does_not() {
    let program = numbered("PRINT \"CUE\": FOR I=1 TO 30000: NEXT I: PRINT \"DONE\" / GOTO 20");
    let broken = |count| script().signalling(Signal::Interrupts(count), 0).converse(&program, &["RUN"]);
    assert_eq!(broken(1), "CUE / DONE / ESCAPE AT 20");
    assert_eq!(broken(2), "CUE / ESCAPE AT 10");
}

#[test]
fn noesc_makes_a_run_deaf_to_interrupts() {
    let program = "NOESC: PRINT \"CUE\" / N=N+1 / IF N<15000: GOTO 20 / PRINT N";
    assert_eq!(script().signalling(Signal::Interrupts(1), 0).run(program), "CUE 15000");
}
