//! bas55, the strict peer: its recorded transcripts, and the real thing where there is one.

use crate::needs::{BAS55, ORIGINALS, PEER_RECORDS, trial};
use crate::support::{BINARY, Sandbox, against, cases};
use libtest_mimic::Trial;
use serde_json::Value;
use std::io::Write;
use std::process::{Command, ExitCode};

/// With this argument and a program, the test binary plays the part of bas55.
pub const REPLAY: &str = "--replay-bas55";
const PROFILE: &str = "significance_width=8,zone_width=16,margin=80,infinity_text=INF,machine_infinitesimal=5e-324";

/// The Version 2 programs for which our output is not bas55's, byte for byte.
const DIFFERENCES: &[(&str, &[u32])] = &[
    ("they print numbers from RND", &[130, 131, 132, 133, 134, 135, 136, 137, 138, 139, 140, 141, 142, 164]),
    ("they print the last digits of powers and functions", &[43, 117, 119, 120, 121, 124, 127, 128, 129]),
    ("bas55's infinity is IEEE's: 0/0 is NaN, and products and logarithms of it stay infinite", &[28, 35, 167]),
    ("bas55's IEEE infinity, as a TAB argument, is another column", &[174]),
];

/// The bundled cases that count against bas55 2.0. docs/peers.md gives the clause that it breaks in each.
const DEPARTURES: &[&str] = &[
    "minimal/lines/jump-on-line-one rejected",
    "minimal/lines/number-padded-to-five undocumented",
    "minimal/lines/target-padded-to-five undocumented",
    "minimal/lines/then-touches-operand undocumented",
    "minimal/lines/to-touches-parenthesis undocumented",
    "minimal/expressions/sign-after-power undocumented",
    "minimal/expressions/sign-after-times undocumented",
    "minimal/expressions/sign-after-minus undocumented",
    "minimal/expressions/two-leading-signs undocumented",
    "minimal/expressions/signed-string undocumented",
    "minimal/expressions/parenthesised-string undocumented",
    "minimal/arrays/base-one-implicit-above ran-on",
    "minimal/exceptions/divide-by-negated-zero wrong-output",
    "minimal/exceptions/divide-zero-by-zero wrong-output",
    "minimal/exceptions/overflow-quotient no-report",
    "minimal/exceptions/overflow-sum no-report",
    "minimal/exceptions/overflow-difference no-report",
];

pub fn trials() -> Vec<Trial> {
    vec![
        trial("bas55::our_output_equals_its_transcripts", &[ORIGINALS, PEER_RECORDS], output_equals_transcripts),
        trial("bas55::its_transcripts_fail_only_p028", &[ORIGINALS, PEER_RECORDS], || {
            // A recording cannot differ from run to run, as P131 must.
            assert_known_verdicts(&replayed_results(&[]), &["nbs-v2/P131 wrong-repeat"]);
        }),
        trial("bas55::live_it_fails_only_p028", &[ORIGINALS, BAS55], || {
            let command = format!("'{}' {{file}}", BAS55.text());
            assert_known_verdicts(
                &Sandbox::new().check(&["nbs-v2", "--command", &command, "--programs", &ORIGINALS.text()]),
                &[],
            );
        }),
        trial("bas55::live_it_departs_only_where_it_breaks_a_clause", &[BAS55], || {
            assert_eq!(against(&Sandbox::new().check(&["--command", &format!("'{}'", BAS55.text())])), DEPARTURES);
        }),
    ]
}

fn assert_known_verdicts(results: &Value, more: &[&str]) {
    assert_eq!(cases(results).len(), 208);
    assert_eq!(against(results), [&["nbs-v2/P028 wrong-output", "nbs-v2/P038 undocumented"], more].concat());
}

fn original(number: u32, extension: &str) -> Option<String> {
    std::fs::read_to_string(ORIGINALS.path().join(format!("nbs-v2/P{number:03}.{extension}"))).ok()
}

fn recorded(number: u32, extension: &str) -> String {
    std::fs::read_to_string(PEER_RECORDS.path().join(format!("bas55/P{number:03}.{extension}"))).unwrap_or_default()
}

fn output_equals_transcripts() {
    let sandbox = Sandbox::new();
    let differs = |&number: &u32| {
        sandbox.write("p.bas", original(number, "BAS").unwrap());
        let replies = original(number, "in").unwrap_or_default();
        // bas55 documents this one extension.
        let ours =
            sandbox.feed(&["run", "p.bas", "--profile", PROFILE, "--allow", "signed-operand"], replies.as_bytes());
        // It does not echo replies.
        replies.lines().fold(ours.out, |out, reply| out.replacen(&format!("? {reply}\n"), "\0", 1)).replace('\0', "? ")
            != recorded(number, "out")
    };
    let mut listed: Vec<u32> = DIFFERENCES.iter().flat_map(|(_, numbers)| numbers.iter().copied()).collect();
    listed.sort_unstable();
    assert_eq!((1..=208).filter(differs).collect::<Vec<_>>(), listed);
}

/// The results of `nbs-v2` on the recorded transcripts.
pub fn replayed_results(arguments: &[&str]) -> Value {
    let command = format!("'{}' {REPLAY} {{file}}", std::env::current_exe().unwrap().display());
    let (programs, peers) = (ORIGINALS.text(), PEER_RECORDS.text());
    let sandbox = Sandbox::new();
    let env = format!("[env]\nBASIC_CONFORM_PROGRAMS = '{programs}'\nBASIC_CONFORM_PEERS = '{peers}'\n");
    sandbox.write("replay.toml", format!("format = 1\ncommand = \"{command}\"\n{env}"));
    sandbox.check(&[&["nbs-v2", "--impl", "replay.toml", "--programs", &programs], arguments].concat())
}

/// Plays the transcript of an original. Probes and twins were not recorded, so the reference stands in for those.
pub fn replay(file: &str) -> ExitCode {
    let program = std::fs::read_to_string(file).unwrap_or_default();
    let Some(number) = (1..=208).find(|&number| original(number, "BAS").is_some_and(|text| text == program)) else {
        Command::new(BINARY).args(["run", file, "--profile", PROFILE]).status().unwrap();
        return ExitCode::SUCCESS;
    };
    let asks = original(number, "in").is_some();
    for piece in recorded(number, "out").split_inclusive("? ") {
        print!("{piece}");
        std::io::stdout().flush().unwrap();
        if asks && (piece == "? " || piece.ends_with("\n? ")) {
            std::io::stdin().read_line(&mut String::new()).unwrap();
        }
    }
    eprint!("{}", recorded(number, "err"));
    ExitCode::SUCCESS
}
