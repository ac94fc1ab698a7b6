//! What the host can do to a run: break it off, and follow it.

use crate::common::Signal;
use crate::script;

#[test]
fn an_interrupt_takes_effect_between_lines() {
    let shown = script().signalling(Signal::Interrupts(1), 0).run("PRINT \"CUE\" / LET A=1 / GOTO 20 / END");
    assert_eq!(shown, "CUE [interrupted before line 20]");
}

#[test]
fn a_run_that_must_stop_finishes_its_line_first() {
    let shown = script().signalling(Signal::Stop, 0).run("PRINT \"CUE\";1;2 / PRINT 3 / END");
    assert_eq!(shown, "CUE 1 2 [stopped in line 10: told to stop]");
}

#[test]
fn a_run_that_is_out_of_time_does_not() {
    let shown = script().signalling(Signal::TimeOut, 0).run("PRINT \"CUE\";1;2 / PRINT 3 / END");
    assert_eq!(shown, "CUE [stopped in line 10: the time ran out]");
}

#[test]
fn a_run_is_not_interrupted_within_a_function() {
    let sum = "+X".repeat(20);
    let program = format!("DEF FNA(X)=X{sum} / PRINT \"CUE\" / LET A=FNA(1) / GOTO 30 / END");
    // The interrupt is first seen at a jump, which is a call, a return or the GOTO by turns.
    for looks in 0..4 {
        assert_eq!(script().signalling(Signal::Interrupts(1), looks).run(&program), "CUE [interrupted before line 30]");
    }
}

#[test]
fn a_host_that_follows_the_run_is_told_each_line() {
    let mut script = script();
    script.lines = Some(Vec::new());
    script.run("LET A=1 / GOTO 50 / LET B=2 / STOP / LET C=3 / IF C=3 THEN 80 / LET D=4 / GOTO 30 / END");
    assert_eq!(script.lines.replace(Vec::new()).unwrap(), [10, 20, 50, 60, 80, 30, 40]);
    script.run("GOSUB 40 / LET A=1 / STOP / LET B=2 / RETURN / END");
    assert_eq!(script.lines.unwrap(), [10, 40, 50, 20, 30]);
}

#[test]
fn gosubs_and_replies_that_run_out_end_the_run_in_their_line() {
    let mut shallow = script().with(|options| options.limits.gosub_depth = 2);
    assert_eq!(shallow.run("PRINT 1; / GOSUB 10 / END"), "1 1 1 [stopped in line 20: too many GOSUBs await a RETURN]");
    assert_eq!(script().run("INPUT A / END"), "[stopped in line 10: the input ended while INPUT awaited a reply]");
}
