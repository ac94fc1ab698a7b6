//! The bounds of docs/limits.md: each is reached, and none is passed.

use crate::common::Script;
use crate::{check, script};

fn with_elements(most: usize) -> Script {
    script().with(|options| options.limits.array_elements = most)
}

#[test]
fn a_unit_may_declare_just_as_many_elements_as_the_limit() {
    assert_eq!(with_elements(10).run("DIM A(4), B(6) / END"), "");
    assert_eq!(with_elements(10).run("DIM A(4), B(8) / END"), "refused: the arrays have more than 10 elements");
}

#[test]
fn the_calls_in_progress_share_the_elements_and_give_them_back() {
    let dive = "EXTERNAL SUB S(N) / DIM B(4) / PRINT N / IF N>1 THEN CALL S(N-1) / END SUB";
    let run = |calls| with_elements(15).run(&format!("DIM A(3) / DECLARE EXTERNAL SUB S / {calls} / END / {dive}"));
    assert_eq!(run("CALL S(3) / CALL S(3)"), "3 2 1 3 2 1");
    assert_eq!(run("CALL S(4)"), "4 3 2 [fatal 5000]");
}

#[test]
fn recursion_with_no_end_uses_up_the_storage() {
    check(&[("DEF F(X)=F(X)+1 / PRINT F(1) / END", "[fatal 5000]")]);
    let mut shallow = script().with(|options| options.limits.gosub_depth = 2);
    assert_eq!(shallow.run("PRINT 1 / GOSUB 10 / END"), "1 1 1 [fatal 5000]");
}

#[test]
fn a_string_may_be_just_as_long_as_the_limit() {
    let run =
        |value: &str| script().with(|options| options.profile.string_limit = 4).run(&format!("PRINT {value} / END"));
    assert_eq!([run("REPEAT$(\"éé\",2)"), run("\"éé\" & \"éé\""), run("STR$(1234)")], ["éééé", "éééé", "1234"]);
    for value in ["REPEAT$(\"AB\",3)", "REPEAT$(\"AB\",1E14)", "\"ABC\" & \"DE\"", "STR$(12345)"] {
        assert_eq!(run(value), "[fatal 1051]", "{value}");
    }
}

#[test]
fn a_template_may_have_so_many_fields_in_so_many_levels() {
    let write = |template: &str| {
        let open = "OPEN #1: NAME \"F\", RECTYPE NATIVE";
        script().run(&format!("{open} / WRITE #1, WITH {template}: 1 / END"))
    };
    let nested = |levels: usize| format!("REPEAT$(\"1 OF (\",{0}) & \"NUMERIC*1\" & REPEAT$(\")\",{0})", levels - 1);
    let wide = |fields: usize| format!("\"2 OF NUMERIC*1, {} OF STRING*1\"", fields - 2);
    assert_eq!([write(&nested(50)), write(&wide(100_000))], [""; 2]);
    assert_eq!([write(&nested(51)), write(&wide(100_001))], ["[fatal 8251]"; 2]);
}

#[test]
fn a_structure_may_have_ten_thousand_items() {
    let run =
        |count| script().run(&format!("DECLARE STRUCTURE S: 2 OF STRING, {count} OF NUMERIC / PARACT P / END PARACT"));
    assert!(run(9998).is_empty() && run(9999).starts_with("refused: a structure has"));
}

#[test]
fn a_condition_may_nest_two_hundred_deep() {
    let run = |depth: usize| {
        let condition = format!("{}1=1{}", "(".repeat(depth), ")".repeat(depth));
        script().allowing("long-lines").run(&format!("IF {condition} THEN PRINT 1 / END"))
    };
    assert_eq!([run(200), run(201)], ["1", "refused: this nests more than 200 deep"]);
}

#[test]
fn a_bound_that_no_subscript_could_reach_is_refused() {
    check(&[
        ("DIM A(999999999999999 TO 999999999999999) / END", ""),
        ("DIM A(1000000000000000 TO 1000000000000000) / END", "refused: this integer has more than 15 digits"),
        ("DIM A(1) / MAT A=ZER(1E30 TO 1E30) / END", "[fatal 5001]"),
        ("DIM A(1) / MAT A=ZER(-1E30 TO -1E30) / END", "[fatal 5001]"),
    ]);
}

#[test]
fn one_tab_may_cross_a_million_columns() {
    let run = |column| script().run(&format!("SET MARGIN MAXNUM / PRINT TAB({column}); 1 / END"));
    assert_eq!(run(1_000_001), "1");
    assert_ne!(run(1_000_002), "1");
    assert_ne!(run(1_000_009), "1");
}

/// The product has 1,000 multiplications, as many additions and 100 elements.
#[test]
fn a_mat_statement_takes_a_step_for_each_operation_and_element() {
    let run =
        |steps| script().with(|options| options.limits.steps = steps).run("DIM A(10,10) / MAT A=A*A / PRINT 1 / END");
    assert_eq!([run(2110), run(2090)], ["1", "[stopped in line 20: the step limit was reached]"]);
}

#[test]
fn a_product_that_will_not_fit_is_not_worked_out() {
    let mut brief = script().with(|options| options.limits.steps = 50);
    assert_eq!(brief.run("DIM A(9,1), B(1,9), C(3,3) / MAT C=A*B / END"), "[fatal 5001]");
}

#[test]
fn a_chain_with_no_end_meets_the_step_limit() {
    let program = "10 FOR I=1 TO 100000\n20 NEXT I\n30 PRINT 1\n40 CHAIN \"P\"\n50 END\n";
    let mut script = script().holding("P", program).with(|options| options.limits.steps = 550_000);
    assert_eq!(script.run_text(program), "1 1 1 [stopped in line 40: the step limit was reached]");
}

/// Either limit is met well before that on the depth of calls.
#[test]
fn the_variables_of_the_calls_in_progress_are_counted() {
    for (count, suffix, deepest) in [(100, "$", 10_000), (400, "", 20_000)] {
        let names: Vec<String> = (0..count).map(|number| format!("V{number}{suffix}")).collect();
        let declaration =
            format!("DECLARE {} {}", if suffix.is_empty() { "NUMERIC" } else { "STRING" }, names.join(","));
        let main = "DECLARE EXTERNAL SUB S / WHEN EXCEPTION IN / CALL S(N) / USE / PRINT N / END WHEN / END";
        let program = format!("{main} / EXTERNAL SUB S(N) / {declaration} / LET N=N+1 / CALL S(N) / END SUB");
        let depth: usize = script().allowing("long-lines").run(&program).parse().unwrap();
        assert!(depth.abs_diff(deepest) < deepest / 20, "{depth}");
    }
}
