//! What a person is told who mistypes a name, or leaves something out.

use crate::support::{BINARY, DIALECTS, Sandbox, against};

const PROGRAM: (&str, &str) = ("it", "10 PRINT 1\n20 END\n");
const CASE: &str = "[[case]]\nname = 'it'\nobjective = 'It'\nclass = 'accept'\n";

#[test]
fn a_mistyped_suite_or_case_gets_a_suggestion() {
    for (arguments, meant) in [
        (&["check", "nbs2"][..], "nbs-v2"),
        (&["check", "minimal", "--filter", "minimal/loops/zero-trp"], "minimal/loops/zero-trip"),
        (&["list", "minimal", "--filter", "lops/"], "minimal/loops"),
        (&["rules", "nbs", "--filter", "p085"], "nbs/P085"),
        (&["show", "zero-trip", "minimal"], "minimal/loops/zero-trip"),
    ] {
        Sandbox::new().run(arguments).exits(2).says(&format!("did you mean `{meant}`?"));
    }
}

#[test]
fn a_mistyped_key_gets_a_suggestion() {
    let sandbox = Sandbox::new();
    sandbox.suite(&[PROGRAM], &format!("{CASE}ouput = '1'"));
    sandbox.run(&["check", "own"]).exits(2).says("line 5").says("did you mean `output`?");
    sandbox.write("my.toml", "format = 1\ncomand = 'x'");
    sandbox.run(&["check", "nbs", "--impl", "my.toml"]).exits(2).says("did you mean `command`?");
    sandbox.run(&["check", "nbs", "--profile", "margn=80"]).exits(2).says("did you mean `margin`?");
    sandbox.run(&["check", "nbs", "--profile", "margin"]).exits(2).says("not KEY=VALUE");
    for (entry, exit, meant) in
        [("id = 'nbs/P034'\nkind = 'crsh'", 2, "crash"), ("id = 'nbs/P34'\nkind = 'crash'", 0, "nbs/P034")]
    {
        sandbox.write("known.toml", format!("format = 1\n[[known]]\n{entry}"));
        let check = sandbox.run(&["check", "nbs", "--impl", "minimal", "--baseline", "known.toml"]);
        check.exits(exit).says(&format!("did you mean `{meant}`?"));
    }
}

#[test]
fn a_pattern_is_checked_before_any_case_runs() {
    for (pattern, complaint) in [("(1", "unclosed group"), (r"(\w{999}){999}", "too large")] {
        let sandbox = Sandbox::new();
        sandbox.suite(&[PROGRAM], &format!("{CASE}checks = [{{ match = '{pattern}' }}]"));
        sandbox.run(&["list", "own"]).exits(2).says(complaint);
    }
}

#[test]
fn a_command_is_taken_for_the_dialect_of_its_suite() {
    let (sandbox, command) = (Sandbox::new(), format!("'{BINARY}' run --dialect super"));
    let results = sandbox.check(&["super", "--command", &command, "--filter", "/input/"]);
    assert_eq!((&results["implementations"][0]["dialect"], against(&results)), (&"super".into(), vec![]));
    sandbox.run(&["check", "super", "--impl", "minimal", "--filter", "/input/"]).says("the suite super tests `super`");
}

#[test]
fn only_the_whole_suite_of_a_dialect_shows_that_it_conforms() {
    let sandbox = Sandbox::new();
    sandbox.suite(&[PROGRAM], &format!("{CASE}output = '1'"));
    sandbox.run(&["check", "own"]).exits(0).says("minimal meets ECMA-55 Minimal BASIC in the selected cases");
    sandbox.run(&["check", "minimal"]).exits(0).says("minimal conforms to ECMA-55");
}

#[test]
fn a_folder_of_goldens_must_exist() {
    Sandbox::new().run(&["check", "nbs", "--golden", "absent"]).exits(2).says("blessing creates it");
}

#[test]
fn every_dialect_names_a_look_alike_and_its_cure() {
    let sandbox = Sandbox::new();
    for (statement, name, cure) in [
        ("PRINT \"A”", "curly quotation mark", "use `\"`"),
        ("LET A=1–2", "dash", "use `-`"),
        ("PRINT \u{a0}1", "no-break space", "use an ordinary space"),
    ] {
        sandbox.write("p.bas", format!("10 {statement}\n20 END\n"));
        for dialect in DIALECTS {
            sandbox.run(&["lint", "p.bas", "--dialect", dialect]).exits(3).says(name).says(cure);
        }
    }
}

#[test]
fn a_line_that_direct_mode_cannot_load_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("p.bas", "PRINT 1\n20 END\n");
    sandbox.run(&["repl", "p.bas"]).exits(0).says("no line number: PRINT 1");
}
