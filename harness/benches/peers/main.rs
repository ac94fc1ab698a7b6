//! Our speed as ratios to a peer's, mostly bas55's, measured in one run. `BAS55` names its binary.

use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

const BINARY: &str = env!("CARGO_BIN_EXE_basic-conform");
const ROUNDS: usize = 5;

struct Benchmark {
    program: &'static str,
    checksum: &'static str,
}

const BENCHMARKS: [Benchmark; 3] = [
    Benchmark { program: "sieve", checksum: "49762" },
    Benchmark { program: "mandel", checksum: "48679" },
    Benchmark { program: "matmul", checksum: "57749" },
];

/// Runs bas55 (`$0`) on each program of a folder (`$1`), with its replies if it has any.
const SHELL_LOOP: &str =
    r#"for p in "$1"/*.BAS; do r="${p%.BAS}.in"; [ -f "$r" ] || r=/dev/null; "$0" "$p" <"$r" >/dev/null 2>&1; done"#;

fn main() -> ExitCode {
    let Ok(bas55) = std::env::var("BAS55") else {
        eprintln!("set BAS55 to a bas55 binary: every figure is a ratio to it");
        return ExitCode::FAILURE;
    };
    println!("{:52}{:>8}{:>8}{:>8}", format!("least seconds of {ROUNDS} rounds"), "ours", "peer", "ratio");
    for Benchmark { program, checksum } in BENCHMARKS {
        let file = format!("{}/harness/benches/programs/{program}.bas", env!("CARGO_MANIFEST_DIR"));
        compare(&format!("run {program}.bas"), &[BINARY, "run", &file], &[&bas55, &file], checksum);
        for dialect in ["super", "pdos"] {
            let ours = [BINARY, "run", &file, "--dialect", dialect];
            compare(&format!("run {program}.bas --dialect {dialect}"), &ours, &[&bas55, &file], checksum);
        }
        let full = [BINARY, "run", &file, "--dialect", "full"];
        compare(&format!("run {program}.bas --dialect full, beside minimal"), &full, &[BINARY, "run", &file], checksum);
    }
    let Ok(programs) = std::env::var("BASIC_CONFORM_PROGRAMS") else {
        println!("set BASIC_CONFORM_PROGRAMS to measure the harness too");
        return ExitCode::SUCCESS;
    };
    let folder = Path::new(&programs).join("nbs-v2").display().to_string();
    let shell_loop = ["sh", "-c", SHELL_LOOP, &bas55, &folder];
    compare(
        "check nbs-v2 --impl minimal",
        &[BINARY, "check", "nbs-v2", "--impl", "minimal"],
        &shell_loop,
        "188 of 188",
    );
    let drive = [BINARY, "check", "nbs-v2", "--command", &bas55, "--jobs", "1"];
    compare("check nbs-v2 --command bas55 --jobs 1", &drive, &shell_loop, "186 of 188");
    ExitCode::SUCCESS
}

/// The two commands take turns, so that a change in the machine's load falls on both. Ours must print `proof`.
fn compare(name: &str, ours: &[&str], theirs: &[&str], proof: &str) {
    let mut least = [f64::INFINITY; 2];
    for _ in 0..ROUNDS {
        for (side, words) in [ours, theirs].into_iter().enumerate() {
            let started = Instant::now();
            let output = Command::new(words[0]).args(&words[1..]).stdin(Stdio::null()).output().expect(words[0]);
            least[side] = least[side].min(started.elapsed().as_secs_f64());
            assert!(side == 1 || String::from_utf8_lossy(&output.stdout).contains(proof), "{name} went wrong");
        }
    }
    println!("{name:52}{:8.3}{:8.3}{:8.2}", least[0], least[1], least[0] / least[1]);
}
