//! What `run` costs.

use crate::BINARY;
use crate::measure::{Cost, Run, heading, least, output, row};
use regex::Regex;
use std::path::Path;

struct Benchmark {
    name: &'static str,
    checksum: &'static str,
    /// Besides Minimal BASIC, those in which it means the same.
    dialects: &'static [&'static str],
}

const BENCHMARKS: [Benchmark; 8] = [
    Benchmark { name: "sieve", checksum: "49762", dialects: &["super", "pdos"] },
    Benchmark { name: "mandel", checksum: "48679", dialects: &["super", "pdos"] },
    Benchmark { name: "matmul", checksum: "57749", dialects: &["super", "pdos"] },
    Benchmark { name: "queens", checksum: "4224", dialects: &["super", "pdos"] },
    Benchmark { name: "sort", checksum: "1467", dialects: &["super", "pdos"] },
    Benchmark { name: "orbit", checksum: "637", dialects: &["super", "pdos"] },
    Benchmark { name: "collatz", checksum: "41642", dialects: &["super"] },
    Benchmark { name: "waves", checksum: "12865", dialects: &["super", "pdos"] },
];

/// These keep to whole numbers below 2^24, so every BASIC gives the same checksum.
const PORTABLE: usize = 3;

struct Peer {
    command: &'static [&'static str],
    /// A slow peer makes only this many of a program's repeats, and its time is scaled up.
    repeats: Option<u32>,
    /// Its word for the THEN that stands before a line number.
    then: &'static str,
}

const FILE: &str = "{file}";
const PEERS: [Peer; 4] = [
    Peer { command: &["sbrandy", "-quit", FILE], repeats: None, then: "THEN" },
    Peer { command: &["yabasic", FILE], repeats: Some(200), then: "GOTO" },
    Peer { command: &["bwbasic", FILE], repeats: Some(3), then: "THEN" },
    Peer { command: &["pcbasic", FILE, "-n", "-q"], repeats: Some(1), then: "THEN" },
];

impl Benchmark {
    fn file(&self) -> String {
        format!("{}/harness/benches/programs/{}.bas", env!("CARGO_MANIFEST_DIR"), self.name)
    }
}

pub fn beside_bas55(bas55: &str) {
    heading("beside bas55");
    for benchmark in &BENCHMARKS {
        let (file, proof) = (benchmark.file(), benchmark.checksum);
        for dialect in ["minimal"].iter().chain(benchmark.dialects) {
            let ours = Run { words: &[BINARY, "run", &file, "--dialect", dialect], proof };
            let [ours, theirs] = least([ours, Run { words: &[bas55, &file], proof }]);
            row(&format!("{} on {dialect}", benchmark.name), ours, theirs);
        }
    }
}

pub fn full_beside_minimal() {
    heading("Full BASIC beside Minimal BASIC");
    for benchmark in &BENCHMARKS[..PORTABLE] {
        let (file, proof) = (benchmark.file(), benchmark.checksum);
        let full = Run { words: &[BINARY, "run", &file, "--dialect", "full"], proof };
        let [full, minimal] = least([full, Run { words: &[BINARY, "run", &file], proof }]);
        row(benchmark.name, full, minimal);
    }
}

pub fn beside_other_peers(scratch: &Path) {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let is_present = |peer: &&Peer| std::env::split_paths(&path).any(|folder| folder.join(peer.command[0]).is_file());
    for peer in PEERS.iter().filter(is_present) {
        heading(&format!("Minimal BASIC beside {}", peer.command[0]));
        for benchmark in &BENCHMARKS[..PORTABLE] {
            let [ours] = least([Run { words: &[BINARY, "run", &benchmark.file()], proof: benchmark.checksum }]);
            row(benchmark.name, ours, peer.cost(benchmark, scratch));
        }
    }
}

impl Peer {
    /// From one run, less the time that the peer takes to start.
    fn cost(&self, benchmark: &Benchmark, scratch: &Path) -> Cost {
        let text = std::fs::read_to_string(benchmark.file()).expect("a benchmark");
        let count = Regex::new("LET R=([0-9]+)").expect("a valid pattern");
        let all: u32 = count.captures(&text).and_then(|found| found[1].parse().ok()).expect("a repeat count");
        let repeats = self.repeats.unwrap_or(all);
        let [start, whole] = ["10 END\n".into(), count.replace(&text, format!("LET R={repeats}"))].map(|program| {
            let file = scratch.join("peer.bas").display().to_string();
            std::fs::write(&file, &*program).expect("a scratch file");
            let checksum = output(&[BINARY, "run", &file]);
            std::fs::write(&file, program.replace("THEN", self.then)).expect("a file");
            let words: Vec<&str> = self.command.iter().map(|&word| if word == FILE { &file } else { word }).collect();
            Run { words: &words, proof: checksum.trim() }.once()
        });
        let scale = f64::from(all) / f64::from(repeats);
        Cost {
            processor: (whole.processor - start.processor) * scale,
            elapsed: (whole.elapsed - start.elapsed) * scale,
        }
    }
}
