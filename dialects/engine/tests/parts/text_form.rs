use basic_engine::source::decode;
use basic_engine::text_form::TextForm;

type Encoder = fn(&str) -> Vec<u8>;

const UTF_8: Encoder = |text| text.into();
const LATIN: Encoder = |text| text.chars().map(|character| character as u8).collect();
const LITTLE: Encoder = |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
const BIG: Encoder = |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect();

/// Each encoding, with what a file in it may start with.
const STARTS: [(Encoder, &str); 7] =
    [(UTF_8, ""), (UTF_8, "\u{feff}"), (LATIN, ""), (LITTLE, ""), (LITTLE, "\u{feff}"), (BIG, ""), (BIG, "\u{feff}")];

#[test]
fn the_form_of_a_file_is_found_whatever_its_encoding_line_ends_and_tail() {
    for (encode, mark) in STARTS {
        for (end, tail) in ["\n", "\r", "\r\n"].into_iter().flat_map(|end| [(end, ""), (end, "\x1a\r\n\0")]) {
            let first = format!("{mark}ONE é{end}");
            let second = format!("{first}{end}");
            let body = format!("{second}LAST");
            let bytes = encode(&format!("{body}{tail}"));
            let form = TextForm::of(&bytes);
            assert_eq!(decode(&bytes), "ONE é\n\nLAST", "{bytes:?}");
            assert_eq!(form.body, encode(mark).len()..encode(&body).len(), "{bytes:?}");
            assert_eq!(form.line_stops, [encode(&first).len(), encode(&second).len()], "{bytes:?}");
            assert_eq!(form.encode("ü\n"), Some(encode(&format!("ü{end}"))), "{bytes:?}");
            assert!(form.is_text);
        }
    }
}

#[test]
fn the_last_line_end_is_the_one_that_is_followed() {
    for (text, end) in [("A\r\nB\n", "\n"), ("A\nB\r", "\r"), ("A\rB\r\nC", "\r\n"), ("", "\n")] {
        assert_eq!(TextForm::of(text.as_bytes()).encode("\n").unwrap(), end.as_bytes());
    }
}

#[test]
fn a_control_z_with_text_after_it_is_a_character() {
    assert_eq!(decode(b"A\x1aB\n"), "A\x1aB\n");
    assert_eq!(TextForm::of(b"A\x1aB\n").body, 0..4);
}

#[test]
fn bytes_that_no_editor_would_save_are_no_text() {
    let lone_surrogate = b"\xff\xfeA\0\x00\xd8A\0";
    for bytes in [&b"\x89PNG\0\0\x01"[..], lone_surrogate, b"\xef\xbb\xbfA\xff"] {
        assert!(!TextForm::of(bytes).is_text, "{bytes:?}");
    }
}

#[test]
fn a_code_page_cannot_take_every_character() {
    assert_eq!(TextForm::of(b"\xe9\n").encode("Ω"), None);
}
