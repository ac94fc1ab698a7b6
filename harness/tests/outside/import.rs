//! `import`, on copies of the real programs.

use crate::needs::{Need, ORIGINALS, trial};
use crate::support::{Sandbox, cases};
use libtest_mimic::Trial;
use std::process::Command;

pub fn trials() -> Vec<Trial> {
    vec![
        trial("import::a_plain_check_includes_what_was_imported", &[ORIGINALS], whole_folder),
        trial("import::programs_are_recognised_in_any_layout", &[ORIGINALS], odd_layout),
        trial("import::a_git_url_is_cloned", &[ORIGINALS, Need::Program("git")], repository),
    ]
}

fn original(name: &str) -> String {
    std::fs::read_to_string(ORIGINALS.path().join(name)).unwrap()
}

fn whole_folder() {
    let sandbox = Sandbox::new();
    let import = sandbox.run(&["import", &ORIGINALS.text()]).exits(0).says("60 of 60").says("208 of 208");
    assert_eq!(import.err, "");
    let check = sandbox.run(&["check", "--filter", "^nbs", "--format", "json"]).exits(0);
    let on_minimal = cases(&check.json()).iter().filter(|case| case["implementation"] == "minimal").count();
    assert_eq!((on_minimal, check.err.as_str()), (60 + 60 + 208, ""));
}

fn odd_layout() {
    let sandbox = Sandbox::new();
    sandbox.write("copy/deep/one.txt", original("nbs-v2/P001.BAS").replace('\n', "\r\n"));
    sandbox.write("copy/P034.BAS", original("nbs-v1/P034.BAS"));
    sandbox.write("copy/p200.bas", original("nbs-v2/P200.BAS") + "9999 REM\n");
    let import = sandbox.run(&["import", "copy"]).exits(0).says("nbs-v1: 1 of 60").says("nbs-v2: 2 of 208");
    import.says("warning: p200.bas differs from the text that nbs-v2/P200 was written for; it is stored");

    sandbox.write("other/P001.BAS", original("nbs-v2/P001.BAS") + "9999 REM\n");
    sandbox.run(&["import", "other"]).exits(0).says("the exact copy is kept");
    sandbox
        .run(&["check", "nbs-v2", "--filter", "P00[12]"])
        .exits(0)
        .says("1 of 1")
        .says("1 skipped")
        .says("lacks 206");
    sandbox.write("empty/README", "");
    sandbox.run(&["import", "empty"]).exits(2).says("no NBS test program");
}

fn repository() {
    let sandbox = Sandbox::new();
    sandbox.write("repository/tests/P002.BAS", original("nbs-v2/P002.BAS"));
    for step in [&["init", "-q"][..], &["add", "."], &["commit", "-qm", "Add"]] {
        let identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
        assert!(
            Command::new("git")
                .args(identity)
                .args(step)
                .current_dir(sandbox.path("repository"))
                .status()
                .unwrap()
                .success()
        );
    }
    sandbox.run(&["import", &format!("file://{}", sandbox.path("repository").display())]).exits(0).says("1 of 208");
}
