//! What an error or a refusal tells the user, and what the harness is told of the language.

use crate::{check, script};
use basic_engine::{Dialect, Ending, Source};
use basic_pdos::Pdos;

fn announced(line: &str) -> String {
    let mut script = script();
    let program = Pdos.compile(&Source::new(line), &script.options).unwrap();
    let Ending::Fatal(report) = program.run(&mut script) else { panic!("{line} ran on") };
    Pdos.announce(&report).unwrap()
}

#[test]
fn an_error_shows_two_digits_and_its_line() {
    assert_eq!(announced("25 X=SQR[-1]"), "*ERROR 09 AT 25");
}

#[test]
fn what_is_not_supported_is_named_on_a_second_line() {
    let call = announced("10 $C=%\"2FC1\": CALL #ADR C");
    assert!(call.starts_with("*ERROR 99 AT 10\n") && call.ends_with(": 2FC1"), "{call}");
    for line in ["10 EXTERNAL 1,\"A:B\",2", "10 PRINT SYS[77]", "10 SYS[24]=0"] {
        let message = announced(line);
        assert!(message.starts_with("*ERROR 99 AT 10\n") && !message.contains(": 0"), "{message}");
    }
}

#[test]
fn a_refusal_names_what_it_found() {
    check(&[
        ("PRINT\t1", "refused: expected an operand, but found a tab; use a blank"),
        ("PRINT “A”", "refused: expected an operand, but found `“`; use a straight quote"),
        ("X=", "refused: expected an operand, but found the end of the line"),
        ("X=LEN 5", "refused: a string is needed here"),
    ]);
    assert_eq!(script().run_text("PRINT 1"), "refused: this line needs a line number");
}

#[test]
fn a_word_is_a_keyword_just_if_it_cannot_be_a_variable() {
    for word in ["PRINT", "SQR", "LAND", "STEP", "TOTAL", "GO", "X1"] {
        assert_eq!(Pdos.is_keyword(word), script().run(&format!("LET {word}=2: PRINT {word}")) != "2", "{word}");
    }
}

#[test]
fn the_harness_is_told_that_a_program_needs_no_end_and_may_word_its_prompts() {
    assert_eq!(script().typing(&["4"]).run("INPUT \"SIDE \";S: PRINT S*S"), "SIDE 16");
    assert!(Pdos.has_own_prompts() && !Pdos.requires_end());
}
