//! Our choices of what a run does.

use crate::{check, script};
use basic_engine::Dialect;
use basic_engine::profile::Unassigned;
use basic_full::Full;

#[test]
fn arguments_and_the_sides_of_a_relation_are_evaluated_from_left_to_right() {
    let bump = "FUNCTION F / LET X=X+10 / LET F=5 / END FUNCTION / LET X=1";
    for (statement, shown) in [
        ("PRINT MIN(X,ABS(F))", "1"),
        ("PRINT MAX(X,-F)", "1"),
        ("PRINT MAX(X,F)", "5"),
        ("IF X<F THEN PRINT \"LESS\"", "LESS"),
    ] {
        check(&[(&format!("{bump} / {statement} / END"), shown)]);
    }
}

#[test]
fn a_variable_with_no_value_is_treated_as_the_profile_says() {
    for (used, code, value) in [("X", 3101, " 0"), ("A(2)", 3101, " 0"), ("S$", 3102, ""), ("S$(1:2)", 3102, "")] {
        let program = format!("DIM A(2) / LET Y=0 / PRINT Y / PRINT {used} / PRINT TAB(0); 1 / END");
        let run = |choice| script().with(|options| options.profile.unassigned = choice).run(&program);
        assert_eq!(run(Unassigned::Report), format!("0 [{code}]{value} [4005] 1"));
        assert_eq!(run(Unassigned::Fatal), format!("0 [fatal {code}]"));
    }
    let strict = || script().with(|options| options.profile.unassigned = Unassigned::Fatal);
    assert_eq!(strict().run("PRINT TAB(0); 1 / END"), "[4005] 1");
    assert_eq!(strict().run("DIM A(2) / DEF F(V())=V(1) / PRINT F(A) / END"), "[fatal 3101]");
}

#[test]
fn a_string_is_counted_and_cut_by_characters() {
    check(&[
        ("LET A$=\"éaΩb\" / LET A$(2:2)=\"ü\" / PRINT A$(2:3); LEN(A$); POS(A$,\"b\") / END", "üΩ 4 4"),
        ("DECLARE STRING*2 A$ / LET A$=\"éΩ\" / PRINT A$ / END", "éΩ"),
        ("OPTION COLLATE NATIVE / PRINT ORD(\"Ω\"); CHR$(233) / END", "937 é"),
        ("PRINT ORD(\"Ω\") / END", "[fatal 4003]"),
        ("PRINT CHR$(233) / END", "[fatal 4002]"),
    ]);
}

#[test]
fn a_string_with_no_declared_length_has_no_greatest() {
    for option in ["DECIMAL", "NATIVE"] {
        check(&[(&format!("OPTION ARITHMETIC {option} / IF MAXLEN(A$)=MAXNUM THEN PRINT 1 / END"), "1")]);
    }
}

#[test]
fn the_parameters_of_a_program_that_no_chain_started_are_empty() {
    check(&[("PROGRAM P(N, S$, A(,), W$()) / PRINT N; LEN(S$); SIZE(A); A(1,1); LEN(W$(1)) / END", "0 0 1 0 0")]);
}

#[test]
fn a_chained_program_goes_on_in_the_open_line() {
    let mut script = script().holding("NEXT.BAS", "10 PRINT TAB(5); \"B\"\n20 END\n");
    script.run("PRINT \"A\"; / CHAIN \"NEXT\" / END");
    assert_eq!(script.shown, "A   B\n");
}

#[test]
fn the_trace_shows_each_assignment_and_jump() {
    let traced = |lines| format!("DIM A(0 TO 1, 3 TO 5) / DEBUG ON / TRACE ON / {lines} / END");
    let elements = ["0,3", "0,4", "0,5", "1,3", "1,4", "1,5"].map(|place| format!("TRACE 40 A({place}) = 1"));
    check(&[
        (&traced("LET S$, T$=\"X\" / PRINT S$ & T$"), "TRACE 40 S$ = \"X\" TRACE 40 T$ = \"X\" XX"),
        (&traced("MAT A=CON"), &elements.join(" ")),
        (&traced("LET Q=2 / GOTO 70 / STOP / LET S$=\"\"\"\""), "TRACE 40 Q = 2 TRACE 50 TO 70 TRACE 70 S$ = \"\"\"\""),
        (&traced("FOR I=1 TO 2 / PRINT / NEXT I"), "TRACE 40 I = 1 TRACE 60 I = 2 TRACE 60 TO 50 TRACE 60 I = 3"),
    ]);
}

#[test]
fn a_print_that_failed_in_a_function_does_not_take_the_place_of_its_callers() {
    let function = "FUNCTION F / WHEN EXCEPTION IN / PRINT USING \"#\": 1/0 / USE / END WHEN / LET F=7 / END FUNCTION";
    check(&[(&format!("{function} / PRINT USING \"%%%\": F / END"), "007")]);
}

#[test]
fn the_harness_is_told_that_a_program_may_word_its_prompts() {
    assert_eq!(script().typing(&["4"]).run("INPUT PROMPT \"SIDE \": S / PRINT S*S / END"), "SIDE 16");
    assert!(Full.has_own_prompts());
}

#[test]
fn the_trace_names_a_function_whose_value_is_assigned() {
    let shown = script().run("DEBUG ON / TRACE ON / FUNCTION HALF / LET HALF=.5 / END FUNCTION / PRINT HALF / END");
    assert!(shown.contains("TRACE 40 HALF = .5"), "{shown}");
}

#[test]
fn an_array_that_receives_must_have_the_size_of_its_item() {
    let ports = "DECLARE STRUCTURE S: NUMERIC(2) / DECLARE SHARED P OF S";
    let run = |size| script().run(&format!("{ports} / PARACT M / DIM A({size}) / GET FROM P TO A / END PARACT"));
    assert_eq!([run(2), run(3)], ["", "[fatal 6001]"]);
}

#[test]
fn an_operand_is_read_before_a_call_to_its_right_changes_it() {
    let function = "FUNCTION F / LET X=X+10 / LET F=5 / END FUNCTION / LET X=1";
    assert_eq!(script().run(&format!("{function} / PRINT X+F;X*(1+F);F+X / END")), "6 66 36");
}

#[test]
fn a_string_that_grows_leaves_its_copies_alone_and_is_kept_if_it_cannot() {
    check(&[
        (r#"LET A$="A"&"B" / LET B$=A$ / LET A$=A$&"C"&A$ / PRINT A$;" ";B$ / END"#, "ABCAB AB"),
        (r#"DIM A$(2) / LET A$(1),A$(2)="X" / LET A$(2)=A$(1)&"Y" / PRINT A$(1);" ";A$(2) / END"#, "X XY"),
        (
            r#"DECLARE STRING A$*3 / LET A$="AB" / WHEN EXCEPTION IN / LET A$=A$&"CD" / USE / PRINT EXTYPE; / END WHEN / PRINT A$ / END"#,
            "1106 AB",
        ),
    ]);
}
