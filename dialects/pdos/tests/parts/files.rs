//! Files as a modern disk has them.

use crate::{check, script};

const LONGEST: usize = 4 << 20;

#[test]
fn a_name_cannot_lead_out_of_the_folder_or_hide_the_file() {
    for name in ["\"../A\"", "\"A/B\"", "\"A\\B\"", "\".A\"", "\"\"", "\"A\"%7%0"] {
        check(&[(&format!("DIM N[2]: $N[0]={name}: DEFINE $N[0]"), "[fatal 50]")]);
    }
}

#[test]
fn a_file_may_have_four_mebibytes_but_no_more() {
    let run = |size, program: &str| script().holding("BIG", vec![0; size]).run(program);
    assert_eq!(run(LONGEST + 2, "ROPEN \"BIG\",F"), "[fatal 60]");
    let write = |at| format!("ROPEN \"BIG\",F: FILE 1,F;4,{at};2,1: PRINT \"FITS\"");
    assert_eq!(run(LONGEST, &write(LONGEST - 6)), "FITS");
    assert_eq!(run(LONGEST, &write(LONGEST - 4)), "[fatal 60]");
}

#[test]
fn replies_come_from_a_file_in_any_encoding_that_is_marked() {
    let text = "\u{feff}12\r\n345\r\n6\r\n";
    let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.into(), wide] {
        let program = "OPEN \"DATA\",F: SYS[12]=F / INPUT A: INPUT B: INPUT C / PRINT A;B;C";
        assert_eq!(script().holding("DATA", bytes).run(program), "? 12 ? 345 ? 6 12 345 6");
    }
}

#[test]
fn input_goes_back_to_the_keyboard_when_its_file_is_closed() {
    let program = "OPEN \"DATA\",F: SYS[12]=F: CLOSE F / INPUT A: PRINT A";
    assert_eq!(script().holding("DATA", "1\r").typing(&["2"]).run(program), "2");
}

/// The code is MOV R9,R2; XRSE; NOP; MOV R0,@2(7); RT.
#[test]
fn an_image_that_cannot_be_read_is_not_taken_for_an_empty_one() {
    let program = "DIM C[2]: $C[0]=%\"C089 2FCD 1000 C9C0 0002 045B\": CALL #ADR C[0]: PRINT COM[0]";
    let mut script = script();
    assert_eq!(script.run(program), "0");
    script.drive.refuses_reading = true;
    assert_eq!(script.run(program), "60");
}

/// The code is MOV @8(7),R1; MOV @14(7),R2; XWFA; NOP; MOV R0,@2(7); RT.
#[test]
fn attributes_have_at_most_sixteen_characters() {
    let write = |length| {
        let texts = format!("DIM C[3],T[3]: $N=\"F\": $T[0]=\"{}\": COM[1]=ADR N: COM[2]=ADR T[0]", "X".repeat(length));
        let call = "$C[0]=%\"C067 0008 C0A7 000E 2F8F 1000 C9C0 0002 045B\": CALL #ADR C[0]: PRINT COM[0]";
        script().holding("F", "").run(&format!("{texts} / {call}"))
    };
    assert_eq!([write(16), write(17)], ["0", "9"]);
}
