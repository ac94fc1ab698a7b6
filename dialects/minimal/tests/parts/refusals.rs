//! The limits on a program's text, and the place that a refusal marks.

use crate::script;

/// The text that each fault marks.
fn marked(text: &str) -> Vec<&str> {
    script().faults(text).iter().map(|fault| &text[fault.span.start..fault.span.end]).collect()
}

#[test]
fn the_arrays_may_have_just_as_many_elements_as_the_limit() {
    let run = |program| script().with(|options| options.limits.array_elements = 10).run(program);
    assert_eq!(run("DIM A(4),B(4) / END"), "");
    assert_eq!(run("DIM A(4),B(5) / END"), "refused: arrays may have at most 10 elements in all");
}

#[test]
fn an_expression_may_nest_two_hundred_deep_by_parentheses_or_by_operators() {
    let run = |expression: String| script().allowing("long-lines").run(&format!("PRINT {expression} / END"));
    let nested = |depth: usize| format!("{}1{}", "(".repeat(depth - 1), ")".repeat(depth - 1));
    let chain = |depth: usize| format!("1{}", "+1".repeat(depth - 1));
    assert_eq!([run(nested(200)), run(chain(200))], ["1", "200"]);
    assert_eq!([run(nested(201)), run(chain(201))], ["refused: this expression nests more than 200 deep"; 2]);
}

#[test]
fn a_fault_in_a_later_line_is_marked_in_that_line() {
    assert_eq!(marked("10 REM\n20 REM é\n30 END\n"), ["é"]);
    assert_eq!(marked("10 REM\n20 PRINT 1;\"OPEN\n30 END\n"), ["\"OPEN"]);
    assert_eq!(marked(&format!("10 REM\n20 REM {}YZ\n30 END\n", "X".repeat(65))), ["YZ"]);
}

#[test]
fn a_keyword_that_touches_a_name_is_the_only_fault() {
    assert_eq!(marked("10 IF A1=B2THEN 20\n20 IF A$=B$THEN 30\n30 END\n"), ["THEN"; 2]);
}

#[test]
fn an_empty_program_lacks_its_end() {
    assert!(script().run("").contains("at least an END"));
}
