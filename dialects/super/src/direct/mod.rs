//! Direct mode: the dialogue at the `>` prompt.

mod keys;
mod storage;
mod workspace;

use crate::parse::{self, LAST_LINE};
use crate::statement::{Command, Entry, Numbering};
use crate::text;
use basic_engine::direct::next_entry;
use basic_engine::editor::Editor;
use basic_engine::listing::Lines;
use basic_engine::source::DIRECT;
use basic_engine::terminal::Terminal;
use basic_engine::{Diagnostic, Ending, Host, HostError, LineNumber, Options, Source};
use std::collections::BTreeMap;
use workspace::Workspace;

type Outcome = Result<(), HostError>;

struct Conversation<'a> {
    host: &'a mut dyn Host,
    options: &'a Options,
    workspace: Workspace<'a>,
    tab_stops: Vec<usize>,
    /// The line that control characters edit.
    old_line: String,
    /// Whether EDIT or MODIFY has just named it.
    editing: bool,
}

/// Takes statements and commands until QUIT or the end of the input.
pub fn converse(source: &Source, options: &Options, host: &mut dyn Host) -> Outcome {
    let (workspace, tab_stops) = (Workspace::new(options), keys::initial_tab_stops());
    let mut conversation =
        Conversation { host, options, workspace, tab_stops, old_line: String::new(), editing: false };
    conversation.load(source)?;
    while !conversation.workspace.memory.state.quit
        && let Some(typed) = next_entry(|| conversation.prompt())?
    {
        conversation.obey(&typed)?;
    }
    Ok(())
}

impl Conversation<'_> {
    fn terminal(&mut self) -> Terminal<'_> {
        self.workspace.memory.terminal(self.host, &self.options.profile)
    }

    fn say(&mut self, message: &str) -> Outcome {
        self.terminal().say(message)
    }

    fn prompt(&mut self) -> Result<String, HostError> {
        let editor = Editor::new(keys::KEYS, &self.tab_stops, &self.old_line);
        let prompt = if std::mem::take(&mut self.editing) { "" } else { "> " };
        self.terminal().ask_edited(prompt, editor)
    }

    fn obey(&mut self, typed: &str) -> Outcome {
        let entry = parse::typed(typed);
        // A direct statement cannot be edited once it has begun to run.
        self.old_line = if matches!(entry, Ok(Entry::Line(..)) | Err(_)) { typed.to_owned() } else { String::new() };
        match entry {
            Ok(entry) => self.accept(entry, typed),
            Err(fault) => self.complain(&fault),
        }
    }

    fn complain(&mut self, fault: &Diagnostic) -> Outcome {
        self.say(if fault.message.starts_with("MISSING") { &fault.message } else { "SYNTAX ERROR" })
    }

    fn accept(&mut self, entry: Entry, typed: &str) -> Outcome {
        match entry {
            Entry::Line(number, _) => self.workspace.edit().enter(number, &text::storable(typed)),
            Entry::Deletion(number) => self.workspace.edit().delete(&[number..=number]),
            Entry::Direct(clause) => {
                let ending = self.workspace.execute(&clause, self.host);
                return self.tell(ending);
            }
            Entry::Command(command) => return self.command(command),
        }
        Ok(())
    }

    fn command(&mut self, command: Command) -> Outcome {
        match command {
            Command::Run => {
                let ending = self.workspace.run(self.host);
                self.tell(ending)?;
            }
            Command::Go => match self.workspace.go(self.host) {
                Some(ending) => self.tell(ending)?,
                None => self.say("CANNOT GO ON")?,
            },
            Command::List(ranges) => self.say(&self.text_of(&ranges))?,
            Command::Delete(ranges) => self.workspace.edit().delete(&ranges),
            Command::DeleteAll => {
                (self.workspace, self.tab_stops) = (Workspace::new(self.options), keys::initial_tab_stops())
            }
            Command::Renumber(lines, numbering) => self.renumber(lines, numbering)?,
            Command::Save(name, ranges) => self.save(&name, &self.text_of(&ranges))?,
            Command::Load(name) => self.load_file(&name)?,
            Command::Tape => self.read_tape()?,
            Command::Tabs(mut stops) => {
                stops.sort_unstable();
                self.tab_stops = stops;
            }
            Command::Edit { line, shown } => self.edit(line, shown)?,
        }
        Ok(())
    }

    fn text_of(&self, ranges: &[Lines]) -> String {
        self.workspace.listing().select(ranges).flat_map(|(_, text)| [text, "\n"]).collect()
    }

    fn edit(&mut self, line: LineNumber, shown: bool) -> Outcome {
        let text = self.text_of(&[line..=line]);
        let Some(text) = text.strip_suffix('\n') else { return self.say("NO SUCH STEP") };
        (self.old_line, self.editing) = (text.to_owned(), true);
        self.say(if shown { text } else { "" })
    }

    fn renumber(&mut self, lines: Lines, numbering: Numbering) -> Outcome {
        let new_number = |((old, _), index): ((LineNumber, &str), LineNumber)| {
            let new = match numbering {
                Numbering::From { first, step } => first.saturating_add(step.saturating_mul(index)),
                Numbering::Add(amount) => old + amount,
            };
            (0..=LAST_LINE).contains(&new).then_some((old, new))
        };
        let new: Option<BTreeMap<_, _>> = self.workspace.listing().select(&[lines]).zip(0..).map(new_number).collect();
        let mut listing = self.workspace.listing().clone();
        let is_valid = |(_, text): (_, &str)| parse::typed(text).is_ok();
        match new {
            None => self.say("LINE NUMBER OUT OF RANGE"),
            Some(new) if !listing.renumber(&new, parse::references) => self.say("TWO LINES WOULD HAVE THE SAME NUMBER"),
            Some(_) if !listing.select(&[0..=LAST_LINE]).all(is_valid) => self.say("A STATEMENT WOULD BE TOO LONG"),
            Some(_) => {
                *self.workspace.edit() = listing;
                self.workspace.clear_variables();
                Ok(())
            }
        }
    }

    fn tell(&mut self, ending: Ending) -> Outcome {
        let message = match ending {
            Ending::Normal
            | Ending::Paused
            | Ending::Interrupted(DIRECT)
            | Ending::Host(HostError::Interrupted, DIRECT) => return Ok(()),
            Ending::Fatal(report) => crate::announcement(&report),
            Ending::Interrupted(line) => format!("INTERRUPTED BEFORE STEP {line}"),
            Ending::Host(HostError::Interrupted, line) => format!("INTERRUPTED IN STEP {line}"),
            Ending::Host(error, _) => return Err(error),
            Ending::Limit(limit, DIRECT) => limit.to_string().to_uppercase(),
            Ending::Limit(limit, line) => format!("ERROR IN STEP {line}:\n{}", limit.to_string().to_uppercase()),
        };
        self.say(&message)
    }
}
