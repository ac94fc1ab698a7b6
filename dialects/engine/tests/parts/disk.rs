use std::io::ErrorKind;

use basic_engine::disk::{Disk, MemoryDisk};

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
