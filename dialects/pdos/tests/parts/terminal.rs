//! Columns, the trace and the clock.

use crate::{check, script};
use std::time::Duration;

fn shown(program: &str, replies: &[&str]) -> String {
    let mut script = script().typing(replies);
    script.run(program);
    script.shown
}

#[test]
fn tab_follows_the_column_through_control_characters() {
    assert_eq!(shown("PRINT \"ABC<0D>\";TAB 2;\"X\"", &[]), "ABC\r  X\n");
    assert_eq!(shown("PRINT \"ABC<08>\";TAB 4;\"X\"", &[]), "ABC\x08  X\n");
    assert_eq!(shown("PRINT \"ABC<07>\";TAB 4;\"X\"", &[]), "ABC\x07 X\n");
}

#[test]
fn input_keeps_the_line_only_on_a_screen_and_after_a_semicolon() {
    let moves_up = |program| shown(program, &["1"]).contains("\x1b[A");
    assert!(moves_up("PRINT @[1,1];: INPUT A;"));
    assert!(!moves_up("PRINT @[1,1];: INPUT A") && !moves_up("INPUT A;"));
}

#[test]
fn each_bit_of_trace_shows_only_its_own_kind() {
    let traced = |kinds| format!("DIM A[2]: TRACE {kinds} / A[1]=5: GOTO 40 / REM / TRACE 0");
    check(&[(&traced(1), "A[1]= 5"), (&traced(2), "[20>40]"), (&traced(4), "[20] [40]")]);
}

#[test]
fn swap_lets_a_tic_pass_if_no_other_task_can_run() {
    let mut script = script();
    script.run("SWAP");
    assert_eq!(script.slept, Duration::from_secs(1) / 125);
}
