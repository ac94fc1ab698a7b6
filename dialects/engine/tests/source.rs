//! Decoding program text.

use basic_engine::Source;
use basic_engine::source::Position;

#[test]
fn files_read_alike_however_they_were_saved() {
    let clean = Source::new("10 REM é\n20 END\n");
    let utf16 = |bom: &[u8]| {
        let units = "10 REM é\r\n20 END\r\n".encode_utf16().flat_map(u16::to_le_bytes);
        bom.iter().copied().chain(units).collect::<Vec<u8>>()
    };
    for bytes in
        ["\u{feff}10 REM é\r\n20 END".as_bytes(), b"10 REM \xe9\r20 END\r\x1a\0\0", &utf16(b"\xff\xfe"), &utf16(b"")]
    {
        assert_eq!(Source::from_bytes(bytes), clean);
    }
}

#[test]
fn positions_count_characters_from_one() {
    let source = Source::new("A\néB");
    assert_eq!(source.position(4), Position { row: 2, column: 2 });
}
