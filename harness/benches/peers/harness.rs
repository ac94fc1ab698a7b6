//! What `check` costs.

use crate::BINARY;
use crate::measure::{Run, heading, least, peak_megabytes, row};
use std::path::Path;

/// Runs bas55 (`$0`) on each program of a folder (`$1`), with its replies if it has any.
const SHELL_LOOP: &str =
    r#"for p in "$1"/*.BAS; do r="${p%.BAS}.in"; [ -f "$r" ] || r=/dev/null; "$0" "$p" <"$r" >/dev/null 2>&1; done"#;

pub fn bare_check(scratch: &Path) {
    let report = scratch.join("report").display().to_string();
    let [cost] = least([Run { words: &[BINARY, "check", "--out", &report], proof: "pdos conforms" }]);
    println!("check --out report: {:.1} s, {:.0} MB", cost.elapsed, peak_megabytes());
}

pub fn beside_shell_loop(bas55: &str) {
    let Ok(programs) = std::env::var("BASIC_CONFORM_PROGRAMS") else {
        return println!("BASIC_CONFORM_PROGRAMS names no folder, so the ratios to a shell loop are left out");
    };
    let [shell_loop, built_in, driven] = least([
        Run { words: &["sh", "-c", SHELL_LOOP, bas55, &format!("{programs}/nbs-v2")], proof: "" },
        Run { words: &[BINARY, "check", "nbs-v2", "--impl", "minimal"], proof: "188 of 188" },
        Run { words: &[BINARY, "check", "nbs-v2", "--command", bas55, "--jobs", "1"], proof: "186 of 188" },
    ]);
    heading("beside a shell loop that runs bas55");
    row("check nbs-v2 --impl minimal", built_in, shell_loop);
    row("check nbs-v2 --command bas55 --jobs 1", driven, shell_loop);
}
