//! A dialect as the harness sees it.

use crate::{Diagnostic, Ending, Host, HostError, Limits, Profile, Report, Source};

/// One BASIC language.
pub trait Dialect: Sync {
    /// The name on the command line.
    fn name(&self) -> &'static str;

    /// The name in prose.
    fn title(&self) -> &'static str;

    /// The short name of the document that clauses refer to.
    fn specification(&self) -> &'static str;

    /// What its claim to conform rests on, other than its own word. Each is a sentence.
    fn evidence(&self) -> &'static [&'static str];

    /// The implementation-defined choices that hold unless a user sets others.
    fn profile(&self) -> Profile;

    /// The departures from the specification that can be switched on.
    fn extensions(&self) -> &'static [Extension];

    /// Checks a whole program. The faults come in the order of the text.
    fn compile(&self, source: &Source, options: &Options) -> Result<Box<dyn Executable>, Vec<Diagnostic>>;

    /// Loads a program, and then takes commands and statements from the terminal until the user leaves.
    fn converse(&self, source: &Source, options: &Options, host: &mut dyn Host) -> Result<(), HostError> {
        crate::direct::converse(&|source| self.compile(source, options), source, &options.profile, host)
    }

    /// The lines with which a fatal exception shows on the terminal, where the specification gives them.
    fn announce(&self, _: &Report) -> Option<String> {
        None
    }
}

/// A program that has been accepted.
pub trait Executable {
    /// Runs it from the start.
    fn run(&self, host: &mut dyn Host) -> Ending;
}

/// A named departure from a specification.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Extension {
    /// The name on the command line.
    pub name: &'static str,
    /// What it allows.
    pub summary: &'static str,
    /// A program that needs this extension alone, and prints `ACCEPTED` under it.
    pub sample: &'static str,
    /// The replies to that program.
    pub sample_replies: &'static [&'static str],
}

/// How a program is to be read and run.
#[derive(Debug, Clone)]
pub struct Options {
    /// The implementation-defined choices.
    pub profile: Profile,
    /// The extensions that are on.
    pub allow: Vec<Extension>,
    /// Bounds on resources.
    pub limits: Limits,
}

impl Options {
    /// No extensions, and the default limits.
    pub fn new(profile: Profile) -> Options {
        Options { profile, allow: Vec::new(), limits: Limits::default() }
    }

    /// Whether `extension` is on.
    pub fn allows(&self, extension: &Extension) -> bool {
        self.allow.iter().any(|allowed| allowed.name == extension.name)
    }
}
