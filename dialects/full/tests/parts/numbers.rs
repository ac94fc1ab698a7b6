//! The three kinds of arithmetic, where the standard leaves them to us.

use crate::{check, script};

const NATIVE: &str = "OPTION ARITHMETIC NATIVE";

fn native(statements: &str) -> String {
    script().run(&format!("{NATIVE} / {statements} / END"))
}

#[track_caller]
fn is_near(shown: &str, expected: f64) {
    let value: f64 = shown.parse().expect(shown);
    assert!((value - expected).abs() <= expected.abs() * 1e-13, "{shown}, not {expected}");
}

#[test]
fn native_functions_of_degrees_agree_with_the_library_in_every_quadrant() {
    for angle in [-405.0, -100.0, 1.0, 30.0, 89.0, 135.0, 200.0, 300.0, 3_600_000_040.0f64] {
        let (sine, cosine) = (angle % 360.0).to_radians().sin_cos();
        for (name, expected) in [("SIN", sine), ("COS", cosine), ("TAN", sine / cosine), ("SEC", 1.0 / cosine)] {
            is_near(&native(&format!("OPTION ANGLE DEGREES / PRINT {name}({angle})")), expected);
        }
    }
}

#[test]
fn in_native_degrees_the_zeros_and_the_poles_are_exact() {
    let degrees = |values: &str| native(&format!("OPTION ANGLE DEGREES / PRINT {values}"));
    assert_eq!(degrees("SIN(180); SIN(-540); COS(90); COS(-90); COS(270); TAN(360); COT(450)"), "0 0 0 0 0 0 0");
    assert_eq!([degrees("TAN(90)"), degrees("CSC(180)")], ["[fatal 1003]"; 2]);
}

#[test]
fn native_eps_is_the_gap_between_doubles() {
    for (argument, gap) in
        [("1", f64::EPSILON), ("-8", 8.0 * f64::EPSILON), ("LEN(\"AB\")", 2.0 * f64::EPSILON), ("0", 1e-307)]
    {
        is_near(&native(&format!("PRINT EPS({argument})")), gap);
    }
    let mut whole_range = script().with(|options| options.profile.machine_infinity = f64::MAX);
    is_near(&whole_range.run(&format!("{NATIVE} / PRINT EPS(MAXNUM) / END")), 2f64.powi(971));
}

#[test]
fn a_native_result_that_vanishes_is_an_underflow_unless_it_is_truly_zero() {
    for (value, shown) in [
        ("1E-200*1E-200", "[1502] 0"),
        ("1E-300*1E-8", "[1502] 0"),
        ("1E-200/1E200", "[1502] 0"),
        ("EXP(-900)", "[1503] 0"),
        ("LOG(1); SGN(0); 0/3; 3*0; 7/2", "0 0 0 0 3.5"),
        ("MOD(-6,3); MOD(-7,3); MOD(7,-3)", "0 2 -2"),
    ] {
        assert_eq!(native(&format!("PRINT {value}")), shown, "{value}");
    }
}

#[test]
fn a_native_variable_holds_a_double_whatever_it_is_given() {
    // In doubles, a tenth of 3 is not three times a tenth of 1.
    let tenths =
        "LET A=LEN(\"X\") / LET B=LEN(\"XXX\") / LET T=LEN(\"XXXXXXXXXX\") / IF A/T*B<>B/T THEN PRINT \"BINARY\"";
    assert_eq!(native(tenths), "BINARY");
    assert_eq!(native("FOR X=0 TO .3 STEP .1 / PRINT X / NEXT X"), "0 .1 .2");
}

#[test]
fn decimal_expressions_have_eighteen_digits_and_variables_fifteen() {
    check(&[
        ("LET A=1E15 / IF A+.01>A THEN PRINT \"MORE\" / END", "MORE"),
        ("LET A=999999999999999+1 / LET B=A+1 / PRINT B-A / END", "0"),
        ("LET A=999999999 / PRINT (A*1000000001+1)-A*1000000001 / END", "1"),
        ("PRINT (ANGLE(1,1)-.785398163397448)*1E18 / END", "310"),
        ("PRINT (1+1E-17)^1E30 / END", "[fatal 1002]"),
        ("PRINT (1-1E-17)^1E30; .5^1E300 / END", "[1502] 0 [1502] 0"),
        ("LET A=1E-300 / PRINT INT(A*1E-7); MOD(1E307,1E307) / END", "0 0"),
        ("PRINT 1^1E300; TANH(-1E300); 1E-300*0 / END", "1 -1 0"),
        ("FOR I=999999999999998 TO 1E15+9 / LET N=N+1 / IF N=9 THEN EXIT FOR / NEXT I / PRINT I-1E15 / END", "0"),
        ("FOR I=1 TO 2 STEP 0 / LET N=N+1 / IF N=3 THEN EXIT FOR / NEXT I / PRINT N / END", "3"),
        ("FOR I=.5 TO 2.5 STEP .5 / PRINT I / NEXT I / END", ".5 1 1.5 2 2.5"),
    ]);
}

#[test]
fn a_number_that_only_rounds_to_a_whole_one_keeps_its_point() {
    assert_eq!(script().with(|options| options.profile.significance_width = 6).run("PRINT 2.9999999; 3 / END"), "3. 3");
}

#[test]
fn a_fixed_expression_prints_no_spare_zeros() {
    check(&[
        ("OPTION ARITHMETIC FIXED*2.2 / LET A=1.5 / PRINT A; A*2; -A; -(A*2) / END", "1.50 3 -1.5 -3"),
        ("OPTION ARITHMETIC FIXED*2.2 / PRINT 0E30; 999999999999999999 / END", "0 999999999999999999"),
        ("OPTION ARITHMETIC FIXED*2.2 / LET A=1.5 / PRINT STR$(A*2) / END", "3"),
        ("OPTION ARITHMETIC FIXED*2.2 / PRINT 1E18 / END", "[fatal 1001]"),
    ]);
}

#[test]
fn a_fixed_constant_is_written_to_a_file_in_its_own_size() {
    for (constant, size) in [("12.345", "02.03"), (".50", "00.02"), ("0", "01.00"), ("0.0", "00.01"), ("700", "03.00")]
    {
        let write = format!("OPEN #1: NAME \"F\", ORGANIZATION STREAM / WRITE #1: {constant} / SET #1: POINTER BEGIN");
        let program = format!("OPTION ARITHMETIC FIXED*5.5 / {write} / ASK #1: DATUM D$ / PRINT D$ / END");
        check(&[(&program, &format!("NUMERIC*{size}"))]);
    }
}

/// Elimination with the first row as its pivot loses the answer.
#[test]
fn a_matrix_is_pivoted_on_its_largest_element() {
    let invert = |data: &str, shown: &str| {
        script().run(&format!("DIM A(2,2), B(2,2) / MAT READ A / DATA {data} / MAT B=INV(A) / PRINT {shown} / END"))
    };
    assert_eq!(invert("1, 1, 1, 1E-30", "B(2,2); B(1,2)"), "-1 1");
    assert_eq!(invert("1E-30, 1, 1, 1", "B(1,1); B(1,2)"), "-1 1");
    assert_eq!(invert("1E-40, 2E-40, 3E40, 4E40", "B(1,1)/1E40; B(2,2)*1E40"), "-2 -.5");
    assert_eq!(invert("1E-40, 3E40, 2E-40, 4E40", "B(1,1)/1E40; B(2,2)*1E40"), "-2 -.5");
}

#[test]
fn only_the_result_of_a_native_matrix_operation_is_held_to_the_range() {
    let dot = |data| native(&format!("DIM A(2), B(2) / MAT READ A, B / DATA {data} / PRINT DOT(A,B)"));
    assert_eq!(dot("1E-200, 2, 1E-200, 3"), "6");
    assert_eq!(dot("1.5E154, 1.5E154, 1E154, -1E154"), "0");
    assert_eq!(dot("1E200, 1, 1E200, 1"), "[fatal 1009]");
}

#[test]
fn whole_numbers_keep_to_a_narrow_range() {
    let narrow = |program| script().with(|options| options.profile.machine_infinity = 1e9).run(program);
    assert_eq!(narrow("PRINT 31250*32000 / PRINT 31250*32000+1 / END"), "1000000000 [fatal 1002]");
    assert_eq!(narrow("PRINT -31250*32001 / END"), "[fatal 1002]");
}
