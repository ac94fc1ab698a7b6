//! What a program means under each extension.

use crate::{check, script};

#[track_caller]
fn under(name: &str, table: &[(&str, &str)]) {
    for (program, expected) in table {
        assert_eq!(script().allowing(name).run(program), *expected, "{program}");
    }
}

#[test]
fn a_minus_takes_a_spare_digit_place() {
    for (format, value, field) in [
        ("####", "-12", " -12"),
        ("###", "-12", "-12"),
        ("%%%%", "-12", "-012"),
        ("****", "-12", "-*12"),
        ("#.##", "-.5", "-.50"),
        ("%.##", "-.5", "-.50"),
        ("##", "-12", "**"),
        ("%", "-.2", "*"),
    ] {
        let mut script = script().allowing("minus-in-digits");
        script.run(&format!("PRINT USING$(\"{format}\",{value}) / END"));
        assert_eq!(script.shown.replace(" [8203] ", ""), format!("{field}\n"), "{format}");
    }
}

#[test]
fn mat_redim_keeps_the_elements_in_order_and_may_outgrow_the_dim() {
    under(
        "mat-redim",
        &[
            ("DIM A(2,2) / MAT READ A / DATA 1,2,3,4 / MAT REDIM A(2,0 TO 2) / MAT PRINT A; / END", "1 2 3 4 0 0"),
            ("DIM A$(1) / LET A$(1)=\"X\" / MAT REDIM A$(3) / PRINT A$(1); LEN(A$(3)) / END", "X 0"),
            ("DIM A(2) / MAT REDIM A(1,2) / END", "refused: the array has another number of dimensions"),
            ("DIM A(2) / MAT REDIM A(16000001) / END", "[fatal 5000]"),
        ],
    );
}

#[test]
fn empty_parentheses_must_show_the_dimensions_of_their_array() {
    under(
        "array-parentheses",
        &[
            ("DIM A(2,3) / PRINT SIZE(A(,)) / END", "6"),
            ("DIM A(2,3) / PRINT SIZE(A()) / END", "refused: the array has another number of dimensions"),
        ],
    );
}

#[test]
fn mid_takes_a_start_and_a_length() {
    under(
        "mid",
        &[
            ("PRINT MID$(\"STONE\",2,3), MID$(\"STONE\",4,9), LEN(MID$(\"STONE\",2,0)) / END", "TON NE 0"),
            ("LET A$=\"STONE\" / PRINT MID$(A$(2:5),2,2) & A$(1:1) / END", "ONS"),
        ],
    );
    // Even at its first use, the name may be the program's own.
    check(&[("PRINT LEN(MID$(SGN(1):2)) / END", "0")]);
    under("undeclared-routines", &[("PRINT MID$(1) / DEF MID$(N)=\"OWN\" / END", "OWN")]);
}

#[test]
fn later_units_see_what_is_public_unless_they_hide_it() {
    let main =
        "PUBLIC NUMERIC N / PUBLIC W$(2) / DECLARE EXTERNAL SUB S / CALL S / PRINT N; W$(2) / END / EXTERNAL SUB S";
    under(
        "public",
        &[
            (&format!("{main} / DECLARE PUBLIC N, W$() / LET N=3 / LET W$(2)=\"X\" / END SUB"), "3 X"),
            (&format!("{main} / DECLARE NUMERIC N / LET N=3 / END SUB"), "0"),
            (&format!("{main} / DECLARE EXTERNAL NUMERIC M / END SUB"), "refused: no PUBLIC line above names `M`"),
            (&format!("{main} / PUBLIC M / END SUB"), "refused: only the main program can have PUBLIC"),
        ],
    );
}

#[test]
fn a_routine_that_is_not_declared_is_sought_in_its_own_unit_and_then_outside() {
    let own = "SUB S / PRINT \"OWN\" / END SUB";
    let outside = "EXTERNAL SUB S / PRINT \"OUTSIDE\" / END SUB";
    under(
        "undeclared-routines",
        &[
            (&format!("CALL S / DEF F=1 / {own} / END"), "OWN"),
            (&format!("CALL S / SUB T / END SUB / IF 1=1 THEN / END IF / {own} / END"), "OWN"),
            (&format!("CALL S / DEF F=1 / END / {outside}"), "OUTSIDE"),
            (&format!("CALL T / END / EXTERNAL SUB T / CALL S / {own} / END SUB"), "OWN"),
        ],
    );
}

#[test]
fn a_routine_after_the_end_of_a_unit_is_external_with_or_without_the_word() {
    let tail = "FUNCTION F / LET F=4 / END FUNCTION";
    under(
        "optional-external",
        &[
            (&format!("DECLARE DEF F / DEF G(X)=X / PRINT F / END / {tail}"), "4"),
            (&format!("DECLARE FUNCTION F / PRINT F / END / SUB S / SUB T / END SUB / END SUB / {tail}"), "4"),
            (&format!("DECLARE FUNCTION F / PRINT F / SUB S ! A=1 / END SUB / END / {tail}"), "4"),
            (&format!("DECLARE FUNCTION F / PRINT F / END / FUNCTION G$(A$) / LET G$=A$ / END FUNCTION / {tail}"), "4"),
            (&format!("PARACT P / DECLARE FUNCTION F / PRINT F / END PARACT / {tail}"), "4"),
        ],
    );
}

#[test]
fn a_fault_among_unnumbered_lines_names_the_number_that_is_written() {
    let faults = script().allowing("optional-line-numbers").faults("5 REM\nPRINT *\n70 PRINT /\nEND\n");
    assert_eq!(faults.iter().map(|fault| fault.line).collect::<Vec<_>>(), [None, Some(70)]);
}

#[test]
fn a_faulty_assignment_without_let_is_told_its_own_fault_only_if_let_is_optional() {
    under("optional-let", &[("OPTION NOLET / A=\"X\" / END", "refused: a number is needed here, not a string")]);
    check(&[("A=\"X\" / END", "refused: an assignment starts with LET")]);
    assert_eq!(script().faults("10 A=1 2\n20 END")[0].extension, None);
}
