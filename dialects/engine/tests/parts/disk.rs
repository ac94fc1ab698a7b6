use std::io::ErrorKind;

use basic_engine::disk::{Disk, MemoryDisk};
use basic_engine::limits::LARGEST_SOURCE;

fn disk(names: &[&str]) -> MemoryDisk {
    MemoryDisk(names.iter().map(|&name| (name.to_owned(), name.into())).collect())
}

#[test]
fn a_program_is_found_under_either_extension() {
    assert_eq!(disk(&["A.bas"]).read_program("A.BAS").unwrap(), b"A.bas");
    assert_eq!(disk(&["A.BAS"]).read_program("A.bas").unwrap(), b"A.BAS");
    assert_eq!(disk(&["A.bas"]).read_program("B.BAS").unwrap_err().kind(), ErrorKind::NotFound);
}

#[test]
fn the_extension_as_typed_comes_first() {
    assert_eq!(disk(&["A.bas", "A.BAS"]).read_program("A.bas").unwrap(), b"A.bas");
}

#[test]
fn a_program_may_have_the_largest_size_but_no_more() {
    for (excess, error) in [(0, None), (1, Some(ErrorKind::FileTooLarge)), (9, Some(ErrorKind::FileTooLarge))] {
        let mut disk = MemoryDisk([("A".to_owned(), vec![0; LARGEST_SOURCE + excess])].into());
        assert_eq!(disk.read_program("A").err().map(|error| error.kind()), error);
    }
}

#[test]
fn a_disk_with_a_thousand_files_takes_no_new_one() {
    let mut disk = MemoryDisk((1..1000).map(|number| (number.to_string(), Vec::new())).collect());
    disk.write("LAST", b"").unwrap();
    assert_eq!(disk.write("MORE", b"").unwrap_err().kind(), ErrorKind::StorageFull);
    disk.write("LAST", b"AGAIN").unwrap();
}

#[test]
fn the_files_share_sixty_four_mebibytes() {
    let mut disk = MemoryDisk([("BIG".to_owned(), vec![0; (64 << 20) - 10])].into());
    disk.write("A", b"12345").unwrap();
    disk.append("A", b"67890").unwrap();
    assert_eq!(disk.append("A", b"1").unwrap_err().kind(), ErrorKind::StorageFull);
    // What a file replaces is room for it.
    disk.write("A", b"ABCDEFGHIJ").unwrap();
    assert_eq!(disk.read("A").unwrap(), b"ABCDEFGHIJ");
}

#[test]
fn a_missing_file_cannot_be_changed() {
    let mut disk = disk(&["A"]);
    assert!(disk.is_writable("A") && !disk.is_writable("B"));
    assert_eq!(disk.append("B", b"X").unwrap_err().kind(), ErrorKind::NotFound);
}
