//! Our readings of the number model.

use crate::{check, script};
use basic_engine::profile::Unassigned;

#[test]
fn a_whole_power_of_a_complex_number_leaves_no_trace_in_a_part_that_is_zero() {
    check(&[("COMPLEX Z / Z=CMPLX(0,2)^64 / PRINT IMAG(Z) / Z=CMPLX(0,1)^(-3) / PRINT REAL(Z);IMAG(Z)", "0 0 1")]);
}

#[test]
fn the_least_number_is_kept_and_a_smaller_one_is_zero() {
    let mut narrow = script().with(|options| options.profile.machine_infinitesimal = 0.125);
    assert_eq!(narrow.run("PRINT 1/8;1/9"), ".125 0");
}

#[test]
fn a_profile_can_start_the_run_under_var_zero() {
    let mut lenient = script().with(|options| options.profile.unassigned = Unassigned::Zero);
    assert_eq!(lenient.run("PRINT X;A(2) / VAR=UNDEF / PRINT X"), "0 0 [fatal VARIABLE HAS NO VALUE]");
}

#[test]
fn the_allowance_for_rounding_never_adds_a_pass_to_a_loop() {
    let passes = |range: &str| script().run(&format!("N=0 / N=N+1 FOR X={range} / PRINT N"));
    assert_eq!(passes("0 TO .3 STEP .1"), "4");
    // Here the eleventh digit of the limit is more than a step.
    assert_eq!(passes("20000000000 TO 20000000001 STEP .5"), "3");
    assert_eq!(passes("40000000000 TO 40000000001 STEP 2.5"), "1");
}

#[test]
fn a_variable_with_no_value_is_found_wherever_it_is_used() {
    for statement in ["X=Y", "PRINT LEFT(Y,1)", "GOSUB 20 IF Y", "A(Y)=1", "DEF FNA(X)=1 / PRINT FNA(Y)"] {
        check(&[(statement, "[fatal VARIABLE HAS NO VALUE]")]);
    }
}

#[test]
fn the_arrows_compare_as_the_characters_that_have_their_codes() {
    check(&[("PRINT \"↑\"=\"^\";\"←\"=\"_\";\"↑\"<\"_\"", "1 1 1")]);
}
