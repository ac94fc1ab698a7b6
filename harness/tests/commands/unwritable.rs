//! A closed pipe or a full disk is a clean error, and writing replaces nothing but plain files.

use crate::support::{BINARY, DIALECTS, Sandbox};

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let sandbox = Sandbox::new();
    sandbox.write("p.bas", "10 PRINT 1\n20 GOTO 10\n30 END\n");
    for dialect in DIALECTS {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = sandbox.command(&["run", "p.bas", "--dialect", dialect]).stdout(writer).output().unwrap();
        assert_eq!((run.status.code(), &run.stderr[..]), (Some(2), &b""[..]), "{dialect}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_device_is_an_error() {
    for arguments in ["--help", "list nbs", "check nbs --impl minimal", "show nbs/P034 nbs", "completions bash"] {
        Sandbox::new().shell(&format!("'{BINARY}' {arguments} >/dev/full")).exits(2).says("cannot write the output");
    }
}

#[test]
fn a_file_that_cannot_grow_is_an_error_and_leaves_no_draft() {
    let sandbox = Sandbox::new();
    sandbox.write("p.bas", "1 OPEN /W/,OUTPUT,1\n2 WRITE ON 1:I FOR I=1 TO 2000\n3 CLOSE 1\n");
    let limited = |arguments: &str| sandbox.shell(&format!("ulimit -f 1; '{BINARY}' {arguments}"));
    limited("run p.bas --dialect super").exits(1).says("CANNOT WRITE THE FILE");
    limited("check nbs --impl minimal --out out").exits(2).says("results.json");
    assert_eq!(std::fs::read_dir(sandbox.path("out")).unwrap().count(), 0);
}

#[test]
fn a_link_that_the_user_names_is_followed() {
    let sandbox = Sandbox::new();
    sandbox.write("p.bas", "10 END\n");
    sandbox.write("real.svg", "");
    std::os::unix::fs::symlink("real.svg", sandbox.path("link.svg")).unwrap();
    sandbox.run(&["run", "p.bas", "--plot", "link.svg"]).exits(0);
    assert!(sandbox.path("link.svg").is_symlink() && sandbox.read("real.svg").contains("<svg"));
}

#[test]
fn a_program_does_not_write_through_a_hard_link() {
    let sandbox = Sandbox::new();
    sandbox.write("disk/p.bas", "1 OPEN #1: NAME \"F\", ACCESS OUTPUT\n2 PRINT #1: \"NEW\"\n3 END\n");
    sandbox.write("outside", "OLD\n");
    std::fs::hard_link(sandbox.path("outside"), sandbox.path("disk/F")).unwrap();
    sandbox.run(&["run", "disk/p.bas", "--dialect", "full", "--disk", "disk"]).exits(0);
    assert_eq!([sandbox.read("outside"), sandbox.read("disk/F")], ["OLD\n", "OLD\nNEW\n"]);
}
