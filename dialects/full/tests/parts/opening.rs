//! The code of an OPEN that fails says why.

use crate::{check, script};

#[test]
fn a_name_cannot_lead_out_of_the_folder_or_hide_the_file() {
    for name in ["\"\"", "\".A\"", "\"A/B\"", "\"A\" & CHR$(92)", "\"A\" & CHR$(10)"] {
        check(&[(&format!("OPEN #1: NAME {name} / END"), "[fatal 7104]")]);
    }
}

#[test]
fn a_combination_that_the_standard_leaves_out_is_refused() {
    for attributes in ["KEYED, RECTYPE DISPLAY", "STREAM, RECTYPE DISPLAY", "STREAM, RECTYPE NATIVE"] {
        check(&[(&format!("OPEN #1: NAME \"F\", ORGANIZATION {attributes} / END"), "[fatal 7102]")]);
    }
}

#[test]
fn a_file_with_elements_keeps_its_structure() {
    let open =
        |attributes| format!("OPEN #1: NAME \"F\", {attributes} / ASK #1: RECTYPE T$, DATUM D$ / PRINT T$, D$ / END");
    assert_eq!(script().holding("F", "TEXT\n").run(&open("RECTYPE INTERNAL")), "[fatal 7102]");
    assert_eq!(script().holding("F", "TEXT\n").run(&open("ACCESS INPUT")), "DISPLAY UNKNOWN");
    let mut script = script();
    assert_eq!(script.run(&open("ORGANIZATION RELATIVE, RECTYPE NATIVE")), "NATIVE NONE");
    assert_eq!(script.run(&open("ORGANIZATION RELATIVE")), "NATIVE NONE");
    check(&[(&open("ORGANIZATION RELATIVE"), "INTERNAL NONE")]);
}

#[test]
fn a_file_that_cannot_be_written_opens_only_for_input() {
    let mut script = script().holding("F", "A\n");
    script.drive.refuses_writing = true;
    for (access, shown) in [("", "INPUT"), (", ACCESS INPUT", "INPUT"), (", ACCESS OUTIN", "[fatal 7104]")] {
        assert_eq!(script.run(&format!("OPEN #1: NAME \"F\"{access} / ASK #1: ACCESS A$ / PRINT A$ / END")), shown);
    }
}

#[test]
fn a_file_that_cannot_be_read_is_not_taken_for_a_missing_one() {
    let mut script = script().holding("F", "A\n");
    script.drive.refuses_reading = true;
    for access in ["INPUT", "OUTIN"] {
        assert_eq!(script.run(&format!("OPEN #1: NAME \"F\", ACCESS {access} / END")), "[fatal 7104]");
    }
    assert_eq!(script.file("F"), b"A\n");
}

#[test]
fn two_channels_share_a_file_only_to_read_it() {
    for (first, second, shown) in
        [("INPUT", "INPUT", ""), ("INPUT", "OUTIN", "[fatal 7103]"), ("OUTPUT", "INPUT", "[fatal 7103]")]
    {
        let program = format!("OPEN #1: NAME \"F\", ACCESS {first} / OPEN #2: NAME \"F\", ACCESS {second} / END");
        assert_eq!(script().holding("F", "").run(&program), shown);
    }
}

#[test]
fn thirty_two_files_can_be_open() {
    let program = "FOR I=1 TO 40 / OPEN #I: NAME \"F\" & STR$(I) / IF I>30 THEN PRINT I / NEXT I / END";
    check(&[(program, "31 32 [fatal 7106]")]);
}

#[test]
fn an_open_of_channel_zero_disturbs_no_string_that_is_being_built() {
    let function = "FUNCTION F$ / OPEN #0: NAME \"X\", ACCESS INPUT / LET F$=\"D\" / END FUNCTION";
    check(&[(&format!("{function} / PRINT \"A\" & (\"B\" & (\"C\" & F$)) / END"), "[7002] ABCD")]);
}
