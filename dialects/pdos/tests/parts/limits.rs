//! The bounds of docs/limits.md, and the ends of the number model.

use crate::{check, script};
use basic_engine::profile::Unassigned;

#[test]
fn a_line_may_have_a_thousand_characters_after_its_number() {
    let remark = |length: usize| script().run(&format!("REM {}", "X".repeat(length - 4)));
    assert_eq!(remark(1000), "");
    assert_eq!(remark(1001), "refused: this line is longer than 1000 characters");
}

#[test]
fn a_program_that_runs_itself_for_ever_soon_meets_the_step_limit() {
    let shown = script().with(|options| options.limits.steps = 8001).run("PRINT \"AGAIN\": RUN");
    assert!(
        shown.ends_with("the step limit was reached]") && (4..=9).contains(&shown.matches("AGAIN").count()),
        "{shown}"
    );
}

#[test]
fn steps_that_were_taken_before_an_edit_still_count() {
    let mut script = script().with(|options| options.limits.steps = 800);
    let program = "FOR I=1 TO 400: NEXT I: PURGE 99 / PRINT 1 / FOR I=1 TO 400: NEXT I / PRINT 2";
    assert_eq!(script.run(program), "1 [stopped in line 30: the step limit was reached]");
}

#[test]
fn a_call_may_take_the_last_free_byte() {
    // The free bytes are counted within a call, whose second LOCAL takes ten.
    let call = |spare| {
        format!("CALL FNA: STOP / DEFN FNA / FREE SYS[25]+65536-SYS[24]-{spare}: LOCAL W[0]: PRINT \"FITS\" / FNEND")
    };
    check(&[(&call(10), "FITS"), (&call(8), "[fatal 10]")]);
}

#[test]
fn the_least_number_is_sixteen_to_the_minus_sixty_fifth() {
    check(&[("X=16^-65: Y=X/2: PRINT #MEMW[ADR X];\" \";X>0;Y", "0010 1 0")]);
}

#[test]
fn a_zero_that_is_written_with_a_point_has_no_bit_set() {
    check(&[("X=0.0: PRINT MEMW[ADR X];MEMW[ADR X+2];MEMW[ADR X+4]", "0 0 0")]);
}

#[test]
fn hex_data_may_have_a_sign() {
    check(&[("READ A: DATA -10H / B=\"-0FH\": PRINT A;B", "-16 -15")]);
}

#[test]
fn variables_start_as_zero_under_any_profile() {
    assert_eq!(script().with(|options| options.profile.unassigned = Unassigned::Fatal).run("PRINT X+1"), "1");
}

#[test]
fn a_year_of_two_digits_is_in_the_twentieth_century() {
    // Of 1900 and 2000, only the second is a leap year.
    check(&[("DATE 2,29,0", "[fatal 9]"), ("DATE 2,29,2000: DATE", "02/29/00"), ("DATE 2,29,100", "[fatal 9]")]);
}
