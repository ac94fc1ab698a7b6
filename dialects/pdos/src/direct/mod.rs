//! Direct mode, which the manual calls keyboard mode.

mod keys;

use crate::fault::{self, Fault, at};
use crate::parse::{self, LAST_LINE, Refusal};
use crate::run::show;
use crate::statement::{Command, Entry};
use crate::workspace::{Outcome, Workspace};
use basic_engine::direct::next_entry;
use basic_engine::editor::Editor;
use basic_engine::listing::{ALL_LINES, Lines};
use basic_engine::terminal::Terminal;
use basic_engine::{Ending, Host, HostError, LineNumber, Options, Source};
use std::collections::BTreeMap;

type Answer = Result<(), HostError>;

struct Conversation<'a> {
    host: &'a mut dyn Host,
    options: &'a Options,
    workspace: Workspace<'a>,
    /// What the line buffer starts with.
    offered: String,
    has_left: bool,
}

/// Takes statements and commands until BYE or the end of the input.
pub fn converse(source: &Source, options: &Options, host: &mut dyn Host) -> Answer {
    let workspace = Workspace::new(options, true);
    let mut conversation = Conversation { host, options, workspace, offered: String::new(), has_left: false };
    source.lines().try_for_each(|line| conversation.obey(line.text).map(drop))?;
    while !conversation.has_left
        && let Some(keys) = next_entry(|| conversation.prompt())?
    {
        conversation.take(&keys)?;
    }
    Ok(())
}

fn error(fault: Fault) -> String {
    format!("*ERROR {:02}", fault.number())
}

impl Conversation<'_> {
    fn terminal(&mut self) -> Terminal<'_> {
        self.workspace.memory.terminal(self.host, &self.options.profile)
    }

    /// Whole lines, which may hold the user's control characters.
    fn say(&mut self, message: &str) -> Answer {
        let mut terminal = self.terminal();
        terminal.close_line()?;
        show(&mut terminal, message.as_bytes())?;
        terminal.close_line()
    }

    fn prompt(&mut self) -> Result<String, HostError> {
        let mut editor = Editor::new(keys::KEYS, &[], "");
        editor.set_line(&std::mem::take(&mut self.offered));
        self.terminal().ask_edited("", editor)
    }

    fn take(&mut self, keys: &str) -> Answer {
        let typed = keys::edited(keys);
        match keys.chars().next_back() {
            Some(keys::CONTINUE) => self.go_on()?,
            Some(keys::EDIT) => match typed.trim().parse().ok().and_then(|line| self.listed(line..=line).pop()) {
                Some(line) => self.offered = line,
                None => self.say(&error(Fault::NoSuchLine))?,
            },
            last => {
                let next = self.obey(&typed)?.map(|line| line + 10).filter(|_| last == Some(keys::NEXT_LINE));
                self.offered = next.map(|line| format!("{line} ")).unwrap_or_default();
            }
        }
        Ok(())
    }

    /// Returns the number of the line that was entered, if one was.
    fn obey(&mut self, typed: &str) -> Result<Option<LineNumber>, HostError> {
        match parse::typed(typed, &mut self.workspace.symbols) {
            Ok(Entry::Line(number, _)) => {
                self.workspace.edit().enter(number, &parse::listed(number, typed));
                return Ok(Some(number));
            }
            Ok(Entry::Deletion(number)) => self.workspace.edit().delete(&[number..=number]),
            Ok(Entry::Direct(body)) => {
                let outcome = self.workspace.execute(&body.statements, self.host);
                self.tell(outcome)?;
            }
            Ok(Entry::Command(command)) => self.command(command)?,
            Err(Refusal { fault, diagnostic }) => {
                self.say(&format!("*ERROR {:02}\n{typed}", fault.number()))?;
                if diagnostic.message.ends_with(parse::UNDEFINED_PRIMITIVES) {
                    self.say(&diagnostic.message)?;
                }
            }
        }
        Ok(None)
    }

    fn go_on(&mut self) -> Answer {
        self.workspace.go_on(self.host).map_or(Ok(()), |outcome| self.tell(outcome))
    }

    /// Lines with negative numbers are protected from being listed (9.7).
    fn listed(&self, lines: Lines) -> Vec<String> {
        let lines = [1.max(*lines.start())..=LAST_LINE.min(*lines.end())];
        self.workspace.state().listing.select(&lines).map(|(_, text)| text.to_owned()).collect()
    }

    fn command(&mut self, command: Command) -> Answer {
        let state = self.workspace.state();
        let lines: Vec<String> = match command {
            Command::List(lines) => self.listed(lines),
            Command::ListPolish(lines) => {
                let polish = |text: String| match parse::typed(&text, &mut Default::default()) {
                    Ok(Entry::Line(number, body)) => format!("{number} {}", body.polish),
                    _ => text,
                };
                self.listed(lines).into_iter().map(polish).collect()
            }
            Command::New => {
                self.workspace.erase();
                Vec::new()
            }
            Command::Size => vec![
                format!("PROGRAM {}", state.listing.source().text().len()),
                format!("VARIABLES {}", state.variables.used()),
                format!("FREE {}", state.variables.free().len()),
            ],
            Command::Stack => {
                let lines = state.control.marks.gosubs.iter().rev().filter_map(|&back| state.layout.index_before(back));
                lines.map(|index| state.layout.lines[index].number.to_string()).collect()
            }
            Command::Files => state.files.directory(self.host).unwrap_or_else(|_| vec![error(Fault::DiskRefuses)]),
            Command::Renumber { first, step } => {
                let numbers = (first..=LAST_LINE).step_by(step as usize);
                let old: Vec<LineNumber> = state.listing.select(&[ALL_LINES]).map(|(number, _)| number).collect();
                let new: BTreeMap<_, _> = old.iter().copied().zip(numbers).filter(|&(_, new)| new != 0).collect();
                let mut listing = state.listing.clone();
                let is_valid = |(_, text)| parse::typed(text, &mut Default::default()).is_ok();
                let fits = new.len() == old.len() && listing.renumber(&new, |text| parse::references(text, &old));
                if !(fits && listing.select(&[ALL_LINES]).all(is_valid)) {
                    return self.say(&error(Fault::BadLineNumber));
                }
                *self.workspace.edit() = listing;
                Vec::new()
            }
        };
        self.say(&lines.join("\n"))
    }

    fn tell(&mut self, outcome: Outcome) -> Answer {
        let message = match outcome {
            Outcome::Left => {
                self.has_left = true;
                return Ok(());
            }
            Outcome::Ended(Ending::Normal | Ending::Paused) => return Ok(()),
            Outcome::Stopped(line) => format!("STOP AT {line}"),
            Outcome::Ended(Ending::Fatal(report)) => fault::announcement(&report),
            Outcome::Ended(Ending::Interrupted(line) | Ending::Host(HostError::Interrupted, line)) => {
                format!("ESCAPE{}", at(line))
            }
            Outcome::Ended(Ending::Limit(limit, line)) => format!("{}{}", limit.to_string().to_uppercase(), at(line)),
            Outcome::Ended(Ending::Host(error, _)) => return Err(error),
        };
        self.say(&message)
    }
}
