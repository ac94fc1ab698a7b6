//! The list of faults, as `faults.toml` holds it.

use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

const FORMAT: u32 = 1;
const FEWEST_FAULTS: usize = 60;

/// In a patch, this stands for the test of whether its fault is switched on.
const GUARD: &str = "PLANTED";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct List {
    format: u32,
    pub sites: BTreeMap<String, Site>,
    #[serde(rename = "fault")]
    pub faults: Vec<Fault>,
}

/// A place in the sources at which code can be inserted.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Site {
    /// From the root of the copy.
    pub file: PathBuf,
    /// Text that occurs once in the pristine file.
    pub before: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Fault {
    pub name: String,
    pub description: String,
    pub source: String,
    /// The area of `minimal` to try first. It only saves time.
    pub area: String,
    patches: Vec<Patch>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Patch {
    at: String,
    insert: String,
}

impl List {
    pub fn read() -> Result<List, toml::de::Error> {
        toml::from_str(include_str!("faults.toml"))
    }

    /// Checks all that can be checked without the sources.
    pub fn validate(&self) -> Result<(), String> {
        let require = |holds: bool, complaint: String| if holds { Ok(()) } else { Err(complaint) };
        require(self.format == FORMAT, format!("the format must be {FORMAT}"))?;
        require(self.faults.len() >= FEWEST_FAULTS, format!("there are fewer than {FEWEST_FAULTS} faults"))?;
        let mut names = BTreeSet::new();
        for Fault { name, description, patches, .. } in &self.faults {
            require(names.insert(name), format!("two faults are named {name}"))?;
            require(description.lines().count() == 1, format!("{name} needs a description of one line"))?;
            require(!patches.is_empty(), format!("{name} has no patch"))?;
            for Patch { at, insert } in patches {
                require(self.sites.contains_key(at), format!("{name} names the unknown site {at}"))?;
                require(insert.contains(GUARD), format!("the patch of {name} at {at} lacks {GUARD}"))?;
            }
        }
        self.sites.keys().try_for_each(|site| require(!self.code_at(site).is_empty(), format!("{site} is unused")))
    }

    /// What all the faults together insert at a site.
    pub fn code_at(&self, site: &str) -> String {
        let mut code = String::new();
        for fault in &self.faults {
            let guard = format!("basic_engine::planted({:?})", fault.name);
            for patch in fault.patches.iter().filter(|patch| patch.at == site) {
                code += &patch.insert.replace(GUARD, &guard);
                code.push('\n');
            }
        }
        code
    }
}
