//! Baselines and goldens, as a project's CI keeps them.

use crate::support::{Finished, Sandbox};

/// Checks two cases on a processor that does `behaviour` for the program that holds `marker`.
fn check(sandbox: &Sandbox, name: &str, marker: &str, behaviour: &str, arguments: &[&str]) -> Finished {
    let case = |name| format!("[[case]]\nname = '{name}'\nobjective = 'It'\nclass = 'accept'\noutput = '{name}'\n");
    sandbox.suite(&[("A", "10 PRINT \"A\"\n20 END\n"), ("B", "10 PRINT \"B\"\n20 END\n")], &(case("A") + &case("B")));
    sandbox.script(
        name,
        &format!("grep -qs '10 PRINT \"{marker}\"' -- \"$1\" && {{ {behaviour}; exit; }}\nreference \"$1\""),
    );
    sandbox.run(&[&["check", "own", "--command", &format!("./{name}")], arguments].concat())
}

const BASELINE: &[&str] = &["--baseline", "known.toml"];
const BLESS: &[&str] = &["--baseline", "known.toml", "--bless"];

#[test]
fn only_a_change_from_the_baseline_fails() {
    let sandbox = Sandbox::new();
    check(&sandbox, "old", "A", "echo 1", BASELINE).exits(2).says("no such baseline");
    check(&sandbox, "old", "A", "echo 1", BLESS).exits(0).says("1 known failure");
    let blessed = sandbox.read("known.toml");
    check(&sandbox, "renamed", "A", "echo 1", BASELINE).exits(0).says("does not conform");
    check(&sandbox, "old", "B", "echo 1", BASELINE).exits(1).says("unexpected").says("fail (wrong-output) own/area/B");
    check(&sandbox, "old", "A", "kill -SEGV $$", BASELINE).exits(1).says("the baseline has it as wrong-output");
    assert_eq!(sandbox.read("known.toml"), blessed);
}

#[test]
fn blessing_keeps_reasons_and_unrun_cases_and_drops_what_is_stale() {
    let sandbox = Sandbox::new();
    let entry = |id: &str| format!("[[known]]\nid = '{id}'\nkind = 'crash'\nreason = 'because of {id}'\n");
    sandbox.write(
        "known.toml",
        format!("format = 1\n{}", ["own/area/A", "own/area/B", "own/area/gone", "nbs/P034"].map(entry).concat()),
    );
    check(&sandbox, "basic", "A", "echo 1", BLESS).exits(0);
    let blessed = sandbox.read("known.toml");
    assert!(blessed.contains("kind = \"wrong-output\"\nreason = \"because of own/area/A\""), "{blessed}");
    assert!(blessed.contains("nbs/P034") && !blessed.contains("area/B") && !blessed.contains("gone"), "{blessed}");
}

#[test]
fn goldens_catch_a_change_that_still_conforms() {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("golden")).unwrap();
    check(&sandbox, "basic", "A", "echo A", &["--golden", "golden"]).exits(1);
    check(&sandbox, "basic", "A", "echo A", &["--golden", "golden", "--bless"]).exits(0);
    check(&sandbox, "basic", "A", "echo A", &["--golden", "golden"]).exits(0);
    check(&sandbox, "basic", "A", "echo 'A '", &["--golden", "golden"])
        .exits(1)
        .says("-|A|\n")
        .says("+|A |\n")
        .says("--bless");
}
