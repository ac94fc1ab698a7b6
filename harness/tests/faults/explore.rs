//! Explores a faulty processor, with no suite to help.

use crate::check::Setup;
use crate::dialects::Dialect;
use libtest_mimic::Failed;

/// A search is longer only if the shorter ones find nothing.
const SEARCHES: [[&str; 2]; 3] = [["1", "25"], ["2", "250"], ["3", "2000"]];

/// The lines of the shortest program that shows a difference, if any does.
pub fn shortest_finding(setup: Setup<'_>, [seed, count]: [&str; 2]) -> Result<Option<usize>, Failed> {
    let out = tempfile::tempdir()?;
    let arguments = ["--seed", seed, "--count", count, "--timeout", "1", "--out", &out.path().to_string_lossy()];
    setup.drive("explore", "{file}", &arguments)?;
    let files = std::fs::read_dir(out.path().join("found")).into_iter().flatten().flatten().map(|file| file.path());
    let programs = files.filter(|path| path.extension().is_some_and(|extension| extension == "bas"));
    Ok(programs.flat_map(std::fs::read_to_string).map(|text| text.lines().count()).min())
}

/// Fails unless `percent` of the faults are each shown in `most_lines` or fewer.
pub fn finds(dialect: &Dialect, faults: &[&str], percent: usize, most_lines: usize) -> Result<(), Failed> {
    let mut missed = Vec::new();
    'faults: for &fault in faults {
        for search in SEARCHES {
            let shortest = shortest_finding(Setup::of(dialect, fault), search)?;
            if let Some(lines) = shortest.filter(|&lines| lines <= most_lines) {
                println!("{fault}: shown in {lines} lines, among {} programs", search[1]);
                continue 'faults;
            }
        }
        println!("{fault}: missed");
        missed.push(fault);
    }
    let (all, found) = (faults.len(), faults.len() - missed.len());
    let summary = format!("explore finds {found} of {all} faults, and misses {}", missed.join(", "));
    println!("{summary}");
    if found * 100 >= all * percent { Ok(()) } else { Err(summary.into()) }
}
