//! A display file that was there before keeps its bytes and its form.

use crate::script;

const ADD: &str = "OPEN #1: NAME \"F\", ACCESS OUTPUT / PRINT #1: \"é\"; / PRINT #1: \"X\" / PRINT #1: \"Y\" / END";

fn wide(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[track_caller]
fn changes(program: &str, before: &[u8], after: &[u8]) {
    let mut script = script().holding("F", before);
    assert_eq!(script.run(program), "");
    assert_eq!(script.file("F"), after);
}

#[test]
fn new_lines_take_the_encoding_and_the_line_ends_of_the_old() {
    changes(ADD, b"\xfc\r\n", b"\xfc\r\n\xe9X\r\nY\r\n");
    changes(ADD, &wide("\u{feff}A\r"), &wide("\u{feff}A\réX\rY\r"));
}

#[test]
fn a_last_line_with_no_end_gets_one_and_a_closing_control_z_goes() {
    changes(ADD, b"A\nB", "A\nB\néX\nY\n".as_bytes());
    changes(ADD, b"A\r\n\x1a\0\0", "A\r\néX\r\nY\r\n".as_bytes());
}

#[test]
fn a_file_is_read_as_editors_save_it() {
    let program = "OPEN #1: NAME \"F\" / LINE INPUT #1: A$, B$ / ASK #1: POINTER P$ / PRINT LEN(A$); B$; P$ / END";
    for bytes in ["\u{feff}AB\r\né\r\n\x1a".into(), wide("AB\né"), b"AB\r\xe9\r".into()] {
        let mut script = script().holding("F", &bytes);
        assert_eq!(script.run(program), "2 éEND");
        assert_eq!((script.file("F"), script.drive.rewrites), (&bytes[..], 0));
    }
}

#[test]
fn adding_to_a_file_does_not_write_it_anew() {
    let mut script = script().holding("F", "A\n");
    script.run(ADD);
    assert_eq!(script.drive.rewrites, 0);
}

#[test]
fn erasing_keeps_the_form_and_the_lines_before_the_pointer() {
    let rest = "OPEN #1: NAME \"F\" / LINE INPUT #1: A$ / ERASE REST #1 / PRINT #1: \"C\" / END";
    changes(rest, &wide("\u{feff}A\r\nB"), &wide("\u{feff}A\r\nC\r\n"));
    changes("OPEN #1: NAME \"F\" / ERASE #1 / PRINT #1: \"é\" / END", b"\xfc\r\n", b"\xe9\r\n");
    changes("OPEN #1: NAME \"F\" / SET #1: POINTER END / ERASE REST #1 / END", b"A\nB", b"A\nB");
}

#[test]
fn what_cannot_be_added_leaves_the_file_alone() {
    let binary = b"\x89\0\0\nPNG\n";
    for (bytes, text, shown) in [(&binary[..], "A", "[fatal 9002]"), (b"\xfc\n", "Ω", "[fatal 9003]")] {
        let mut script = script().holding("F", bytes);
        assert_eq!(script.run(&format!("OPEN #1: NAME \"F\", ACCESS OUTPUT / PRINT #1: \"{text}\" / END")), shown);
        assert_eq!(script.file("F"), bytes);
    }
    changes("OPEN #1: NAME \"F\" / ERASE #1 / PRINT #1: \"é\" / END", binary, "é\n".as_bytes());
}

#[test]
fn an_open_record_may_fill_the_record_size_but_not_pass_it() {
    let open = "OPEN #1: NAME \"F\", RECSIZE VARIABLE LENGTH 30 / SET #1: MARGIN 99";
    let part = |length| format!("PRINT #1: REPEAT$(\"X\",{length}); / PRINT {length}");
    assert_eq!(script().run(&format!("{open} / {} / {} / END", part(20), part(10))), "20 10");
    assert_eq!(script().run(&format!("{open} / {} / {} / END", part(20), part(12))), "20 [fatal 8301]");
}

#[test]
fn a_display_file_may_have_sixteen_mebibytes() {
    let program = "OPEN #1: NAME \"F\", ACCESS OUTPUT / PRINT #1: \"ABC\" / PRINT 1 / PRINT #1: \"D\" / END";
    let mut nearly_full = vec![b'X'; (16 << 20) - 5];
    nearly_full.push(b'\n');
    assert_eq!(script().holding("F", nearly_full).run(program), "1 [fatal 9000]");
}
