//! The text that a refusal marks, and what it says of a statement that is nearly right.

use crate::{check, script};
use basic_engine::Dialect;
use basic_full::Full;

#[test]
fn a_fault_is_marked_in_its_own_physical_line() {
    for (lines, marked) in [
        ("20 DATA 1, A*B", "*"),
        ("20 DATA AB &\n& CD", "&"),
        ("20 PRINT 1 + &\n& 2 + &\n& ?", "?"),
        ("20 PRINT 1; &", "&"),
        ("20 LET A$=SIN(1)", "SIN(1)"),
    ] {
        let text = format!("10 REM\n{lines}\n30 END\n");
        let found: Vec<&str> =
            script().faults(&text).iter().map(|fault| &text[fault.span.start..fault.span.end]).collect();
        assert_eq!(found, [marked], "{lines}");
    }
}

#[test]
fn a_near_miss_is_told_what_it_lacks() {
    check(&[
        ("PICTURE P / END PICTURE / DRAW P WITH SCALE(1,2,3) / END", "refused: SCALE takes one number or two"),
        ("SELECT CASE 1 / END SELECT / END", "refused: SELECT needs at least one CASE"),
        ("SELECT CASE 1 / CASE 1E999 / END SELECT / END", "refused: this constant is beyond MAXNUM"),
        ("SIGNAL E / END", "refused: this needs a program of parallel sections"),
        ("PARACT P / END PARACT / LET A=1", "refused: only external routines and remarks can follow END"),
        ("PARACT P / DECLARE STRUCTURE S: NUMERIC / END PARACT", "refused: this must come before the first section"),
        (
            "FUNCTION F / OPTION ARITHMETIC FIXED*4.2 / LET F=1 / END FUNCTION / END",
            "refused: this option must come before line 10, which it would affect",
        ),
        ("DIM A(2) / A(1) / END", "refused: expected a statement, but found `A`"),
        ("B(1)=2 / END", "refused: expected a statement, but found `B`"),
    ]);
}

#[test]
fn a_word_that_a_program_need_not_declare_is_a_keyword() {
    assert!(["PRINT", "PI", "ZONEWIDTH", "HANDLER", "LEN", "SINH", "MOD"].iter().all(|word| Full.is_keyword(word)));
    assert!(!["TOTAL", "SINE", "A$", "FNA"].iter().any(|name| Full.is_keyword(name)));
}

#[test]
fn direct_mode_says_why_it_refuses_a_command() {
    let shown = script().converse("10 END\n", &["LIST 20 TO 10", "RENUMBER AT 50001"]);
    assert_eq!(shown, "A range of lines cannot descend. / A line number is from 1 to 50000.");
    assert!(script().converse("10 REM\n20 END\n", &["RENUMBER AT 50000"]).contains("from 1 to 50000"));
}
