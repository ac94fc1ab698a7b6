//! The sources of a faulty processor: a copy of a reference, with every fault planted and none switched on.

use crate::anchor::Tokens;
use crate::dialects::Dialect;
use crate::list::{Edit, GUARD, ORIGINAL, Patch};
use libtest_mimic::Failed;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fs;
use std::ops::Range;
use std::path::PathBuf;
use walkdir::WalkDir;

/// The environment variable that names the faults to switch on, joined by commas.
pub const SWITCH: &str = "BASIC_PLANTED_FAULT";
/// The one that gives the seed of a dress.
pub const DRESS: &str = "BASIC_DRESS";

/// With anything switched on, the machine takes no shortcuts, so that a fault need not be planted in those too.
const NO_SHORTCUTS: Patch<'_> =
    Patch { function: "proceed", anchor: "if self.is_followed", nth: None, edit: Edit::Insert("") };

/// The text of each file, by its path from the root of the copy.
pub type Sources = BTreeMap<PathBuf, String>;

/// The order of what is inserted at one place.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Closing,
    Statement,
    /// With the end of what it replaces, as a wider expression opens first.
    Opening(Reverse<usize>),
}

pub fn root() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into()).into()
}

/// Every anchor is found before any patch is made, and a patch only inserts, so that none can hide another.
pub fn patched(dialect: &Dialect) -> Result<Sources, Failed> {
    let (list, pristine) = (dialect.list()?, pristine(dialect)?);
    let is_rust = |(file, _): &(&PathBuf, _)| file.extension().is_some_and(|extension| extension == "rs");
    let tokens: Vec<_> = pristine.iter().filter(is_rust).map(|(file, text)| (file, Tokens::of(text))).collect();
    let (mut insertions, mut stale) = (Vec::new(), Vec::new());
    for change in list.changes() {
        let guard = format!("basic_engine::planted({:?})", change.name);
        let plant = |patch: &Patch<'_>| {
            let (file, Range { start, end }) = place(patch, &tokens)?;
            match patch.edit {
                Edit::Insert(code) => {
                    insertions.push((file, start, Part::Statement, code.replace(GUARD, &guard) + "\n"))
                }
                Edit::Replace(code) => {
                    let code = code.replace(ORIGINAL, &format!("({})", &pristine[file][start..end]));
                    insertions.push((
                        file,
                        start,
                        Part::Opening(Reverse(end)),
                        format!("(if {guard} {{ {code} }} else {{ "),
                    ));
                    insertions.push((file, end, Part::Closing, " })".to_owned()));
                }
            }
            Ok(())
        };
        let planted = list.patches(change).and_then(|patches| patches.iter().try_for_each(plant));
        stale.extend(planted.err().map(|problem| format!("{}: {problem}", change.name)));
    }
    let (file, followed) = place(&NO_SHORTCUTS, &tokens)?;
    insertions.push((file, followed.end, Part::Closing, " || basic_engine::has_planted()".to_owned()));
    if !stale.is_empty() {
        return Err(stale.join("\n").into());
    }
    insertions.sort_by(|a, b| (a.1, &a.2).cmp(&(b.1, &b.2)));
    let mut sources = pristine.clone();
    // From the end, so that the offsets still to come stay true.
    for (file, offset, _, code) in insertions.into_iter().rev() {
        sources.entry(file.clone()).or_default().insert_str(offset, &code);
    }
    sources.entry("dialects/engine/src/lib.rs".into()).or_default().push_str(&switch());
    Ok(sources)
}

fn place<'a>(patch: &Patch<'_>, files: &[(&'a PathBuf, Tokens<'_>)]) -> Result<(&'a PathBuf, Range<usize>), String> {
    let (Patch { function, anchor, nth, .. }, mut found) = (patch, Vec::new());
    let wanted = Tokens::of(anchor);
    for (file, tokens) in files {
        found.extend(tokens.find(function, &wanted).into_iter().map(|bytes| (*file, bytes)));
    }
    let chosen = nth.or((found.len() == 1).then_some(1)).and_then(|nth| found.get(nth.checked_sub(1)?));
    chosen.cloned().ok_or_else(|| format!("`{anchor}` occurs {} times in functions named {function}", found.len()))
}

fn pristine(Dialect { name, item, .. }: &Dialect) -> Result<Sources, Failed> {
    let root = root();
    let manifest = format!(
        "[package]\nname = 'faulty-{name}'\nedition.workspace = true\n\
         [dependencies]\nbasic-engine.workspace = true\nbasic-{name}.workspace = true\nchrono.workspace = true\n"
    );
    let main = format!(
        "mod dress; mod picture; mod processor;
         fn main() -> Result<std::process::ExitCode, Box<dyn std::error::Error>> {{
             let seed = std::env::var({DRESS:?}).ok().and_then(|seed| seed.parse().ok());
             let dress = seed.map_or_else(Default::default, |seed| processor::dress_of(&{item}, seed));
             processor::run(&{item}, dress, &std::env::args().skip(1).collect::<Vec<_>>())
         }}"
    );
    let mut sources = Sources::from([
        ("Cargo.toml".into(), workspace_manifest(name, &fs::read_to_string(root.join("Cargo.toml"))?)?),
        ("Cargo.lock".into(), fs::read_to_string(root.join("Cargo.lock"))?),
        ("runner/Cargo.toml".into(), manifest),
        ("runner/src/main.rs".into(), main),
    ]);
    for file in ["dress.rs", "picture.rs", "processor.rs"] {
        let text = fs::read_to_string(root.join("harness/tests/dressed").join(file))?;
        sources.insert(format!("runner/src/{file}").into(), text);
    }
    for folder in ["engine", name].map(|folder| root.join("dialects").join(folder)) {
        for entry in WalkDir::new(folder).into_iter().filter_entry(|entry| entry.file_name() != "tests") {
            let path = entry?.into_path();
            if path.extension().is_some_and(|extension| extension == "rs" || extension == "toml") {
                sources.insert(path.strip_prefix(&root)?.to_owned(), fs::read_to_string(&path)?);
            }
        }
    }
    Ok(sources)
}

/// The copied crates inherit keys from the project's workspace, so the copy keeps that table.
fn workspace_manifest(dialect: &str, project: &str) -> Result<String, Failed> {
    let Some(toml::Value::Table(mut workspace)) = toml::from_str::<toml::Table>(project)?.remove("workspace") else {
        return Err("Cargo.toml has no [workspace]".into());
    };
    workspace.remove("default-members");
    // The copies share a target folder. With one version, Cargo would take one's engine for another's.
    if let Some(toml::Value::String(version)) =
        workspace.get_mut("package").and_then(|package| package.get_mut("version"))
    {
        *version = format!("{version}+{dialect}");
    }
    workspace.insert("members".to_owned(), vec!["runner"].into());
    let manifest = toml::toml! {
        workspace = workspace

        // Unoptimised, the longest case would come near the timeout.
        [profile.dev]
        opt-level = 1
        debug = false
    };
    Ok(toml::to_string(&manifest)?)
}

/// What the copy of the engine gains. The alias lets a patch read the same in every crate.
fn switch() -> String {
    format!(
        r#"
extern crate self as basic_engine;

static FAULTS: std::sync::LazyLock<Vec<String>> = std::sync::LazyLock::new(|| {{
    std::env::var({SWITCH:?}).unwrap_or_default().split_terminator(',').map(str::to_owned).collect()
}});

/// Whether the fault of this name is switched on.
#[inline(never)]
pub fn planted(name: &str) -> bool {{
    FAULTS.iter().any(|fault| fault == name)
}}

/// Whether any is.
pub fn has_planted() -> bool {{
    !FAULTS.is_empty()
}}
"#
    )
}
