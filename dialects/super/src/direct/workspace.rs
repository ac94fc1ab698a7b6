//! The program and the variables that direct mode holds.

use crate::lower::{self, Code};
use crate::parse;
use crate::run::{self, Settings, SuperSemantics};
use crate::statement::{Action, Clause, Entry};
use basic_engine::code::Address;
use basic_engine::listing::{ALL_LINES, Listing};
use basic_engine::machine::Memory;
use basic_engine::source::DIRECT;
use basic_engine::syntax::Statement;
use basic_engine::{Ending, Host, Options};

pub struct Workspace<'a> {
    options: &'a Options,
    listing: Listing,
    /// Code is only ever added, so that variables keep their registers and functions their definitions.
    code: Code,
    /// Where the code of the listing starts, unless that has been edited since.
    start: Option<Address>,
    pub memory: Memory<SuperSemantics>,
}

impl<'a> Workspace<'a> {
    pub fn new(options: &'a Options) -> Workspace<'a> {
        Workspace {
            options,
            listing: Listing::default(),
            code: lower::start(options),
            start: None,
            memory: run::new_memory(Settings::of(&options.profile)),
        }
    }

    pub fn listing(&self) -> &Listing {
        &self.listing
    }

    /// The listing, to be changed. A suspended run is lost, but not its variables.
    pub fn edit(&mut self) -> &mut Listing {
        self.start = None;
        self.memory.abandon_run();
        self.memory.state.control.forget_loops();
        &mut self.listing
    }

    /// Forgets all but the program, VAR and BASE.
    pub fn clear_variables(&mut self) {
        let (listing, settings) = (std::mem::take(&mut self.listing), self.memory.state.variables.settings);
        *self = Workspace { listing, ..Workspace::new(self.options) };
        self.memory.state.variables.settings = settings;
    }

    pub fn run(&mut self, host: &mut dyn Host) -> Ending {
        self.clear_variables();
        let start = self.lower_listing();
        self.resume(start, host)
    }

    /// None if no run is suspended.
    pub fn go(&mut self, host: &mut dyn Host) -> Option<Ending> {
        self.memory.suspended.take().map(|address| self.resume(address, host))
    }

    pub fn execute(&mut self, clause: &Clause, host: &mut dyn Host) -> Ending {
        if matches!(clause.action, Action::Common(Statement::Goto(_))) {
            self.memory.suspended = None;
        }
        self.lower_listing();
        let start = lower::direct(&mut self.code, clause);
        self.resume(start, host)
    }

    fn lower_listing(&mut self) -> Address {
        *self.start.get_or_insert_with(|| {
            let clause = |(_, text)| {
                if let Ok(Entry::Line(number, clause)) = parse::typed(text) { Some((number, clause)) } else { None }
            };
            let lines: Vec<_> = self.listing.select(&[ALL_LINES]).filter_map(clause).collect();
            lower::program(&mut self.code, lines.iter().map(|(number, clause)| (*number, clause)), false)
        })
    }

    fn resume(&mut self, start: Address, host: &mut dyn Host) -> Ending {
        let ending = run::from(self.code.seal(), host, &mut self.memory, start);
        if matches!(ending, Ending::Paused | Ending::Interrupted(_)) && ending != Ending::Interrupted(DIRECT) {
            self.memory.suspended = Some(self.memory.next);
        }
        ending
    }
}
