//! A plain direct mode, for a dialect whose specification has none: lines are typed in, listed and run.

use crate::listing::{ALL_LINES, Lines, Listing};
use crate::terminal::Terminal;
use crate::{Diagnostic, Ending, Executable, Host, HostError, Output, Profile, Source};

const HELP: &str = "Type a numbered line, a number alone to delete its line, LIST, RUN, NEW or QUIT.";

type Compile<'a> = &'a dyn Fn(&Source) -> Result<Box<dyn Executable>, Vec<Diagnostic>>;

/// Takes lines and commands until QUIT or the end of the input.
pub fn converse(
    compile: Compile<'_>,
    source: &Source,
    profile: &Profile,
    host: &mut dyn Host,
) -> Result<(), HostError> {
    let mut listing = Listing::default();
    for line in source.lines().filter(|line| !line.text.trim().is_empty()) {
        if !enter(&mut listing, line.text) {
            Terminal::new(host, profile).say(&format!("left out, as it starts with no line number: {}", line.text))?;
        }
    }
    let edit = |listing: &mut Listing, typed: &str| match typed.trim().eq_ignore_ascii_case("LIST") {
        true => Ok(vec![ALL_LINES]),
        false => enter(listing, typed).then(Vec::new).ok_or(HELP),
    };
    converse_with_editor(compile, listing, profile, host, |terminal| terminal.ask("> "), edit)
}

/// The same for a dialect with commands of its own. `edit` gets all that `read` gives but RUN, NEW and QUIT, and returns
/// the lines to show, or why it refuses.
pub fn converse_with_editor(
    compile: Compile<'_>,
    mut listing: Listing,
    profile: &Profile,
    host: &mut dyn Host,
    read: impl Fn(&mut Terminal<'_>) -> Result<String, HostError>,
    edit: impl Fn(&mut Listing, &str) -> Result<Vec<Lines>, &'static str>,
) -> Result<(), HostError> {
    while let Some(typed) = next_entry(|| read(&mut Terminal::new(host, profile)))? {
        let mut terminal = Terminal::new(host, profile);
        match typed.trim().to_ascii_uppercase().as_str() {
            "" => {}
            "QUIT" => break,
            "NEW" => listing = Listing::default(),
            "RUN" => run(compile(&listing.source()), profile, host)?,
            _ => match edit(&mut listing, &typed) {
                Ok(shown) => listing.select(&shown).try_for_each(|(_, text)| terminal.say(text))?,
                Err(refusal) => terminal.say(refusal)?,
            },
        }
    }
    Ok(())
}

/// What is typed next at a prompt, unless the input has ended. An interrupt only brings a new prompt.
pub fn next_entry(mut prompt: impl FnMut() -> Result<String, HostError>) -> Result<Option<String>, HostError> {
    loop {
        match prompt() {
            Err(HostError::NoReply) => return Ok(None),
            Err(HostError::Interrupted) => {}
            typed => return typed.map(Some),
        }
    }
}

/// False if the text has no line number.
fn enter(listing: &mut Listing, text: &str) -> bool {
    let statement = text.trim_start_matches(|character: char| character.is_ascii_digit());
    let Ok(number) = text[..text.len() - statement.len()].parse() else { return false };
    if statement.trim().is_empty() {
        listing.delete(&[number..=number])
    } else {
        listing.enter(number, text)
    }
    true
}

/// Runs a program or lists its faults, and says how the run ended.
fn run(
    program: Result<Box<dyn Executable>, Vec<Diagnostic>>,
    profile: &Profile,
    host: &mut dyn Host,
) -> Result<(), HostError> {
    let describe = |fault: &Diagnostic| match fault.line {
        Some(line) => format!("line {line}: {}\n", fault.message),
        None => format!("{}\n", fault.message),
    };
    let message = match program.map(|program| program.run(host)) {
        Err(faults) => faults.iter().map(describe).collect(),
        Ok(Ending::Host(error @ (HostError::Device(_) | HostError::OutputLimit | HostError::Stopped), _)) => {
            return Err(error);
        }
        Ok(ending) => ending.complaint().unwrap_or_default(),
    };
    // The run may have left its line open.
    host.write(Output::EndLine)?;
    Terminal::new(host, profile).say(&message)
}
