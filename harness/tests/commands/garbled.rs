//! The judge and every format, on programs and on output that have been changed at random.

use crate::support::{Sandbox, cases, leave_to_reference};
use basic_engine::random::Random;
use serde_json::Value;

/// A BASIC that passes its probes, and sends all else through an awk program. The case's text is the seed.
fn garbling(awk: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("garble.awk", awk);
    let garble = r#"LC_ALL=C awk -v seed="$(cksum <"$1" | cut -c1-6)" -f "$HERE/garble.awk""#;
    sandbox.script("basic", &format!("{}\nreference \"$1\" | {garble}", leave_to_reference(r"PROBE\|INPUT")));
    sandbox
}

fn written_results(sandbox: &Sandbox, arguments: &[&str]) -> Value {
    sandbox.run(&[&["check", "--out", "out"], arguments].concat()).exits(1);
    roxmltree::Document::parse(&sandbox.read("out/results.xml")).unwrap();
    serde_json::from_str(&sandbox.read("out/results.json")).unwrap()
}

#[test]
fn any_bytes_in_the_output_get_a_verdict() {
    let sandbox = garbling(
        r#"BEGIN { srand(seed); marks = split("é|\377|\033[|\t|\r|1E999|-|.|E|? |^|\n|99999999999999999999", mark, "|") }
           { at = int(rand() * length($0)); how = rand() }
           how < .1 { next }
           how < .2 { print > "/dev/stderr" }
           how < .3 { printf "%s", $0; next }
           how < .6 { $0 = substr($0, 1, at) mark[1 + int(rand() * marks)] substr($0, at + 1 + int(rand() * 3)) }
           { print }"#,
    );
    let results = written_results(&sandbox, &["--command", "./basic", "--filter", "/print/|/exceptions/"]);
    let failures = cases(&results).iter().filter(|case| case["verdict"] == "fail");
    assert!(failures.clone().count() > 30 && failures.clone().all(|case| case["reason"] != ""));
}

#[test]
fn output_that_lacks_a_line_of_words_never_passes() {
    let sandbox = garbling(
        r#"{ line[NR] = $0; if (/[A-DF-Z]/) worded[++words] = NR }
           END { srand(seed); lost = worded[1 + int(rand() * words)]
                 for (i = 1; i <= NR; i++) if (i != lost) print line[i]
                 if (lost) print "a line was lost" > "/dev/stderr" }"#,
    );
    let results = written_results(&sandbox, &["--command", "./basic", "--filter", "nbs/|/loops/"]);
    let has_lost = |case: &&Value| case["actual"].as_str().is_some_and(|run| run.contains("a line was lost"));
    let damaged = cases(&results).iter().filter(has_lost).filter(|case| case["class"] == "accept");
    let passed: Vec<_> = damaged.clone().filter(|case| case["verdict"] == "pass").map(|case| &case["id"]).collect();
    assert!(passed.is_empty(), "{passed:?}");
    assert!(damaged.count() > 30);
}

#[test]
fn a_changed_program_gets_a_verdict_on_every_dialect() {
    const DIGITS: [&str; 6] = ["0", "1", "9", ".5", "1E30", "é"];
    let (sandbox, mut random) = (Sandbox::new(), Random::seeded(55));
    sandbox.run(&["export", "nbs", "--out", "."]).exits(0);
    let files = walkdir::WalkDir::new(sandbox.path("nbs")).sort_by_file_name().into_iter().flatten();
    for file in files.filter(|file| file.path().extension().is_some_and(|found| found == "bas")) {
        // A twin is made by replacing text, which must then still be there.
        if !file.path().with_extension("twin").exists() {
            let mut text = std::fs::read_to_string(file.path()).unwrap();
            let digits: Vec<usize> = text.match_indices(|c: char| c.is_ascii_digit()).map(|(at, _)| at).collect();
            let at = digits[random.bits() as usize % digits.len()];
            text.replace_range(at..=at, DIGITS[random.bits() as usize % DIGITS.len()]);
            std::fs::write(file.path(), text).unwrap();
        }
    }
    let results = written_results(&sandbox, &["./nbs", "--timeout", "0.2"]);
    assert_eq!(cases(&results).len(), 4 * 60);
}
