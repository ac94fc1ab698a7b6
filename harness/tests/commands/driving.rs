//! Conforming processors with awkward habits must fail nothing.

use crate::support::{BINARY, Sandbox, against, cases, leave_to_reference};

#[track_caller]
fn assert_conforms(sandbox: &Sandbox, arguments: &[&str]) {
    let results = sandbox.check(arguments);
    assert_eq!(against(&results), [""; 0], "{}", results["implementations"]);
    assert!(cases(&results).len() >= 60);
}

#[test]
fn our_own_run_conforms_under_several_profiles() {
    for profile in [
        "significance_width=8,zone_width=17,margin=85,infinity_text=INF,unassigned=report",
        "significance_width=7,exrad_width=2,margin=80,string_limit=255,machine_infinity=1.701412E38,machine_infinitesimal=2.9E-39",
        "significance_width=12,zone_width=21,margin=60,zones=3,string_limit=40,unassigned=fatal",
    ] {
        assert_conforms(&Sandbox::new(), &["--command", &format!("'{BINARY}' run {{file}} --profile {profile}")]);
    }
}

#[test]
fn banners_crlf_escape_codes_and_reports_on_standard_output() {
    let sandbox = Sandbox::new();
    let filter = r"sed -e 's/^/\x1b[0m/' -e 's/$/\xff\r/'";
    let body =
        format!("echo \"Fancy BASIC, run $$\"; echo 'debug: started' >&2; reference \"$1\" 2>&1 | {filter}; echo Bye");
    sandbox.script("fancy", &body);
    assert_conforms(&sandbox, &["nbs", "--command", "./fancy"]);
}

#[test]
fn pipes_with_an_echo() {
    let sandbox = Sandbox::new();
    sandbox.write("pipes.toml", format!("format = 1\nterminal = 'pipes'\ncommand = \"'{BINARY}' run\"\n"));
    sandbox.run(&["probe", "--impl", "pipes.toml"]).exits(0).says("echoes = 1");
    assert_conforms(&sandbox, &["nbs", "--impl", "pipes.toml"]);
}

#[test]
fn prompts_that_are_never_flushed() {
    let sandbox = Sandbox::new();
    sandbox.script("basic", "reference \"$1\" >output; cat output");
    sandbox.run(&["probe", "--command", "./basic"]).exits(0).says("late_prompt = true");
    assert_conforms(&sandbox, &["nbs", "--command", "./basic"]);
}

/// For a processor that does `INPUT A` by itself, asking and asking again in these ways.
fn verdict_on_a_refused_reply(ask: &str, ask_again: &str) -> Vec<String> {
    let sandbox = Sandbox::new();
    let read = format!("{ask}; read a; while ! [ \"$a\" -eq \"$a\" ] 2>/dev/null; do {ask_again}; read a; done");
    let input = format!("echo 'PROBE BEGINS'; {read}; echo 'PROBE ENDS'");
    sandbox.script("basic", &format!("if grep -qs 'INPUT A$' -- \"$1\"; then {input}; else reference \"$1\"; fi"));
    let program = "10 PRINT \"PROBE BEGINS\"\n20 INPUT A\n30 PRINT \"PROBE ENDS\"\n40 END\n";
    let keys = "class = 'nonfatal'\nreplies = ['X', '1']\nreports = [20]\noutput = 'PROBE BEGINS PROBE ENDS'";
    sandbox.suite(&[("it", program)], &format!("[[case]]\nname = 'it'\nobjective = 'It'\n{keys}"));
    against(&sandbox.check(&["own", "--command", "./basic"]))
}

#[test]
fn a_prompt_is_no_report_and_a_report_is_no_prompt() {
    for (ask, ask_again) in [
        ("printf '? ' >&2", "echo Bad; printf '? ' >&2"),
        ("printf '? '", "echo Bad; printf '?? '"),
        ("printf '? '", "printf 'Bad input, try again: '"),
        ("printf \"[$$]? \"", "echo Bad; printf \"[$$]? \""),
    ] {
        assert_eq!(verdict_on_a_refused_reply(ask, ask_again), [""; 0], "{ask}, {ask_again}");
    }
    assert_eq!(verdict_on_a_refused_reply("printf '? ' >&2", "printf '? ' >&2"), ["own/area/it no-report"]);
}

#[test]
fn nothing_is_typed_to_a_closing_command_prompt() {
    let sandbox = Sandbox::new();
    sandbox.script(
        "basic",
        "reference \"$1\"; printf 'Ready\\n> '; while read line; do echo \"$line\" >>\"$HERE/typed\"; done",
    );
    assert_conforms(&sandbox, &["nbs", "--command", "./basic {file}"]);
    assert!(!sandbox.path("typed").exists(), "{}", sandbox.read("typed"));
}

#[test]
fn a_compiler_builds_and_then_runs() {
    let sandbox = Sandbox::new();
    let compile = format!("echo 'compiling...'; '{BINARY}' lint \"$1\" || exit 1; cp \"$1\" \"$2\"");
    sandbox.script("compile", &compile);
    let run = format!("'{BINARY}' run {{dir}}/built");
    assert_conforms(&sandbox, &["nbs", "--build", "./compile {file} {dir}/built", "--command", &run]);
}

#[test]
fn a_probed_file_can_be_edited_and_used_from_anywhere() {
    let sandbox = Sandbox::new();
    sandbox.script("basic", "reference \"$1\" --profile margin=66,zone_width=22,string_limit=77");
    sandbox.run(&["probe", "--command", "./basic {file}", "--out", "files/basic.toml"]).exits(0);
    let file = sandbox.read("files/basic.toml");
    for line in ["format = 1", "margin = 66", "zone_width = 22", "zones = 3", "string_limit = 77", "documented = []"] {
        assert!(file.lines().any(|found| found == line), "no {line} in {file}");
    }
    assert_conforms(&sandbox, &["nbs", "--impl", "files/basic.toml"]);
    sandbox.write("files/NAMELESS.TOML", file.replace("name = \"basic\"", "name = ''"));
    let results = sandbox.check(&["nbs", "--impl", "files/NAMELESS.TOML", "--filter", "P034"]);
    assert_eq!(results["implementations"][0]["name"], "basic");
    sandbox.run(&["probe", "--command", "./basic", "--out", "files/basic.toml"]).exits(2).says("it exists");
}

#[test]
fn a_command_never_goes_through_a_shell() {
    let sandbox = Sandbox::new();
    sandbox.run(&["check", "nbs", "--command", "true; touch marker $(touch marker)"]).exits(2);
    assert!(!sandbox.path("marker").exists());
}

#[test]
fn one_job_never_runs_two_commands_at_once() {
    let sandbox = Sandbox::new();
    // Some probes are killed, and would leave the lock behind.
    let probe = leave_to_reference("PROBE");
    let locked = r#"mkdir "$HERE/lock" || touch "$HERE/overlap"; reference "$1"; rmdir "$HERE/lock""#;
    sandbox.script("basic", &format!("{probe}\n{locked}"));
    sandbox.run(&["check", "nbs", "--command", "./basic", "--jobs", "1", "--filter", "P0[34]"]).exits(0);
    assert!(!sandbox.path("overlap").exists());
}
