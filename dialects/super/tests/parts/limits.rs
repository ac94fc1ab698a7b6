//! The bounds of docs/limits.md.

use crate::common::Signal;
use crate::{check, script};

#[test]
fn a_string_may_be_just_as_long_as_the_limit() {
    let mut short = script().with(|options| options.profile.string_limit = 4);
    assert_eq!(short.run("PRINT \"AB\"+\"CD\" / PRINT \"ABC\"+\"DEF\""), "ABCD [fatal STRING TOO LONG]");
}

#[test]
fn the_arrays_share_their_elements_and_one_that_is_made_anew_gives_back_its_own() {
    check(&[
        ("DIM A(3999990),B(10) / DIM B(9) / PRINT 1 / DIM C(2)", "1 [fatal NO ROOM FOR THIS ARRAY]"),
        ("DIM A(5),B(3999999)", "[fatal NO ROOM FOR THIS ARRAY]"),
    ]);
}

#[test]
fn every_array_has_a_place_of_its_own() {
    let names = || ('A'..='Z').flat_map(|letter| [format!("{letter}(1)"), format!("{letter}$(1)")]);
    let assignments = names().zip(1..).map(|(name, value)| format!("{name}={value}"));
    let program: Vec<String> = assignments.chain(names().map(|name| format!("PRINT {name}"))).collect();
    let values: Vec<String> = (1..=52).map(|value| value.to_string()).collect();
    check(&[(&program.join(" / "), &values.join(" "))]);
}

#[test]
fn a_form_may_come_to_a_hundred_thousand_characters() {
    check(&[
        ("PRINT IN FORM \"%/99997'X'%\":1 IF 0=1 / PRINT IN FORM \"%%99998%\":\"FITS\"", "FITS"),
        ("PRINT IN FORM \"%%%99999%\":1", "[fatal BAD FORMAT]"),
    ]);
}

#[test]
fn a_function_that_calls_itself_for_ever_is_an_error() {
    check(&[("DEF FNA(X)=FNA(X) / PRINT FNA(1)", "[fatal FUNCTIONS NESTED TOO DEEPLY]")]);
}

#[test]
fn direct_mode_words_a_limit_as_an_error() {
    let mut script = script().with(|options| options.limits.steps = 100);
    let shown = script.converse("10 GO TO 10", &["RUN", "X=1 WHILE 1"]);
    assert_eq!(shown, "ERROR IN STEP 10: / THE STEP LIMIT WAS REACHED / THE STEP LIMIT WAS REACHED");
}

#[test]
fn a_long_statement_cannot_hold_off_a_stop_for_ever() {
    let shown = script().signalling(Signal::Stop, 0).run("PRINT \"CUE\" FOR I=1 TO 9000");
    assert!(shown.ends_with("told to stop]") && (100..2000).contains(&shown.matches("CUE").count()));
}

#[test]
fn a_string_that_grows_leaves_its_copies_alone() {
    check(&[(r#"A="X"+"Y" / B=A / A=A+A / A=A+"Z" / PRINT A:" ":B"#, "XYXYZ XY")]);
}
