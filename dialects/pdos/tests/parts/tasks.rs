//! Tasks that fail, are broken off, or meet a limit.

use crate::common::{Script, Signal, numbered};
use crate::script;

/// Makes a task of a monitor line, with all of the gap, and leaves its number or its error in `COM[0]`.
fn creating(commands: &str, port: u16) -> String {
    // SETO R0; MOV @8(7),R1; LI R2,1; LI R3,port; MOV @14(7),R4; MOV @20(7),R5; XCTB; NOP; MOV R0,@2(7); RT
    let code = format!("0700 C067 0008 0202 0001 0203 {port:04X} C127 000E C167 0014 2FDD 1000 C9C0 0002 045B");
    format!(
        "DIM C[6],L[9]: FREE 2000: $C[0]=%\"{code}\": $L[0]=\"{commands}\" / \
         COM[1]=ADR L[0]: COM[2]=SYS[28]: COM[3]=SYS[29]: CALL #ADR C[0]"
    )
}

/// The first task waits in line 30 for the other to end.
fn waiting_for(commands: &str) -> String {
    format!("{} / IF TSK 1: GOTO 30 / PRINT \"END\"", creating(commands, 1))
}

fn with_job(job: &str) -> Script {
    script().holding("JOB", numbered(job))
}

#[test]
fn a_command_that_fails_ends_only_its_task() {
    for (commands, error) in [("KT 5.LT", 74), ("KT 00.LT", 74), ("NONE.LT", 53)] {
        assert_eq!(script().run(&waiting_for(commands)), format!("*ERROR {error} END"));
    }
}

#[test]
fn a_task_says_where_it_stopped_only_if_it_has_the_terminal() {
    assert_eq!(with_job("STOP").run(&waiting_for("JOB")), "STOP AT 10 END");
    assert_eq!(with_job("STOP").run(&format!("{} / IF TSK 1: GOTO 30", creating("JOB", 2))), "");
}

#[test]
fn a_command_that_prints_nothing_leaves_an_open_line_alone() {
    assert_eq!(script().run(&format!("PRINT \"A\";: {}", waiting_for("KT"))), "AEND");
}

#[test]
fn mail_reaches_another_task_to_its_last_byte() {
    let program = format!("MAIL[15]=1/3: {}", waiting_for("JOB"));
    assert_eq!(with_job("PRINT MAIL[15]=1/3: BYE").run(&program), "1 END");
}

#[test]
fn the_step_limit_counts_all_tasks_together() {
    for job in ["GOTO 10", "SWAP: GOTO 10"] {
        let mut script = with_job(job).with(|options| options.limits.steps = 5000);
        assert!(script.run(&format!("{} / WAIT 1", creating("JOB", 1))).ends_with("the step limit was reached]"));
    }
}

/// The code is XLKT; RT.
const LOCKING: &str = "$K=%\"2FC9 045B\": CALL #ADR K";

#[test]
fn a_break_stops_the_first_task_even_if_another_has_the_lock() {
    let program = numbered(&format!("{} / WAIT 1 / PRINT \"WOKEN\"", creating("JOB", 1)));
    let job = format!("{LOCKING}: PRINT \"CUE\" / N=N+1: IF N<200: GOTO 20 / EVENT 1: BYE");
    let shown = with_job(&job).signalling(Signal::Interrupts(1), 0).converse(&program, &["RUN", "\x03"]);
    assert_eq!(shown, "CUE / ESCAPE AT 30 / WOKEN / STOP AT 40");
}

#[test]
fn under_noesc_the_other_tasks_are_not_broken_off_either() {
    let program = format!("NOESC: {} / WAIT 1 / PRINT \"WOKEN\"", creating("JOB", 1));
    let job = "PRINT \"CUE\" / N=N+1: IF N<200: GOTO 20 / EVENT 1: BYE";
    assert_eq!(with_job(job).signalling(Signal::Interrupts(1), 0).run(&program), "CUE WOKEN");
}

#[test]
fn a_task_is_lent_at_least_a_byte() {
    let program = format!("{} / PRINT COM[0]", creating("KT", 1).replace("COM[3]=SYS[29]", "COM[3]=SYS[28]"));
    assert_eq!(script().run(&program), "73");
}
