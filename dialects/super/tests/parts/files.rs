//! The format of a binary file, and how much a file takes.

use crate::{check, script};

const HEADER: &[u8] = b"SUPER BASIC BINARY 1\n";

#[test]
fn a_binary_file_has_the_documented_bytes() {
    let mut script = script();
    script.run("OPEN /F/,BINARY OUTPUT,1 / WRITE ON 1:2.5,CMPLX(1,-3),\"né\"");
    let [real, first, second] = [2.5, 1.0, -3.0].map(f64::to_le_bytes);
    assert_eq!(script.file("F"), [HEADER, b"R", &real, b"C", &first, &second, b"S\x03\0\0\0n\xc3\xa9"].concat());
}

#[test]
fn a_damaged_binary_file_is_refused_when_it_is_opened() {
    let not_a_number = [b"R", &f64::NAN.to_le_bytes()[..]].concat();
    for values in [&b"R\0\0"[..], b"X", b"S\x09\0\0\0A", b"S\x01\0\0\0\xff", &not_a_number] {
        assert_eq!(script().holding("F", [HEADER, values].concat()).run("OPEN /F/,INPUT,1"), "[fatal WRONG FILE TYPE]");
    }
}

/// 90,000 characters are 30,000 words, and a real number takes two.
#[test]
fn a_binary_file_is_full_at_its_last_word() {
    let fill = "OPEN /F/,BINARY OUTPUT,1 / WRITE ON 1:I FOR I=1 TO 14999 / WRITE ON 1:\"A\"";
    check(&[
        (&format!("{fill} / WRITE ON 1:\"B\" / PRINT POS(1) / WRITE ON 1:\"C\""), "30001 [fatal FILE IS FULL]"),
        (&format!("{fill} / WRITE ON 1:5"), "[fatal FILE IS FULL]"),
    ]);
}

#[test]
fn a_name_cannot_lead_to_another_folder() {
    for name in ["//", "/A/B/", "/../A/"] {
        check(&[(&format!("N=\"{name}\" / OPEN N,OUTPUT,1"), "[fatal BAD FILE NAME]")]);
    }
}
