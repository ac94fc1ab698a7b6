//! A host that types given replies, and tells in one line how a run went.

use super::drive::Drive;
use basic_engine::disk::Disk;
use basic_engine::plot::Primitive;
use basic_engine::{Diagnostic, Dialect, Ending, Host, HostError, LineNumber, Options, Output, Report, Source};
use std::collections::VecDeque;
use std::time::Duration;

/// What can come from outside while a program runs.
#[derive(Clone, Copy, PartialEq)]
pub enum Signal {
    Interrupts(usize),
    Stop,
    TimeOut,
}

pub struct Script {
    dialect: &'static dyn Dialect,
    pub options: Options,
    pub drive: Drive,
    /// Exactly as printed, with a report as its code in brackets. Prompts and replies are left out.
    pub shown: String,
    pub drawn: Vec<Primitive>,
    pub slept: Duration,
    pub first_seed: u64,
    /// The lines that were executed, if the host follows them.
    pub lines: Option<Vec<LineNumber>>,
    /// The files as they were when a reply was last asked for.
    pub files_at_prompt: Vec<Vec<u8>>,
    replies: VecDeque<String>,
    /// It comes once the cue has been printed, and the run has then looked for it so many times.
    signal: Option<(Signal, &'static str, usize)>,
}

/// Gives the lines, which ` / ` joins, the numbers 10, 20 and so on.
pub fn numbered(program: &str) -> String {
    let lines = program.split(" / ").filter(|line| !line.is_empty());
    lines.zip(1..).map(|(line, place)| format!("{} {line}\n", place * 10)).collect()
}

fn label(report: &Report) -> String {
    report.treatment.code.map_or(report.treatment.message.to_owned(), |code| code.to_string())
}

fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Script {
    pub fn new(dialect: &'static dyn Dialect) -> Script {
        Script {
            dialect,
            options: Options::new(dialect.profile()),
            drive: Drive::default(),
            shown: String::new(),
            drawn: Vec::new(),
            slept: Duration::ZERO,
            first_seed: 0,
            lines: None,
            files_at_prompt: Vec::new(),
            replies: VecDeque::new(),
            signal: None,
        }
    }

    pub fn with(mut self, change: impl FnOnce(&mut Options)) -> Script {
        change(&mut self.options);
        self
    }

    pub fn allowing(self, name: &str) -> Script {
        let extension = self.dialect.extensions().iter().find(|extension| extension.name == name).unwrap();
        self.with(|options| options.allow.push(*extension))
    }

    pub fn typing(mut self, replies: &[&str]) -> Script {
        self.replies.extend(replies.iter().map(|&reply| reply.to_owned()));
        self
    }

    pub fn holding(mut self, name: &str, contents: impl AsRef<[u8]>) -> Script {
        self.drive.files.0.insert(name.to_owned(), contents.as_ref().to_vec());
        self
    }

    /// The signal comes when `CUE` has been printed, and the run has then looked for it `looks` times in vain.
    pub fn signalling(self, signal: Signal, looks: usize) -> Script {
        Script { signal: Some((signal, "CUE", looks)), ..self }
    }

    pub fn file(&self, name: &str) -> &[u8] {
        &self.drive.files.0[name]
    }

    pub fn faults(&self, text: &str) -> Vec<Diagnostic> {
        self.dialect.compile(&Source::new(text), &self.options).err().unwrap_or_default()
    }

    /// The same as [`Script::run_text`], for lines that are yet to be [`numbered`].
    pub fn run(&mut self, program: &str) -> String {
        self.run_text(&numbered(program))
    }

    /// The words that were printed, and then why the run ended, unless it did so normally.
    pub fn run_text(&mut self, text: &str) -> String {
        self.shown.clear();
        let ending = match self.dialect.compile(&Source::new(text), &self.options).map(|program| program.run(self)) {
            Err(faults) => format!("refused: {}", faults[0].message),
            Ok(Ending::Fatal(report)) => format!("[fatal {}]", label(&report)),
            Ok(ending) => ending.complaint().map(|complaint| format!("[{complaint}]")).unwrap_or_default(),
        };
        words(&format!("{} {ending}", self.shown))
    }

    /// Loads a program, types the lines in direct mode, and returns the lines that were printed, joined by ` / `.
    pub fn converse(&mut self, text: &str, typed: &[&str]) -> String {
        self.shown.clear();
        self.replies.extend(typed.iter().map(|&line| line.to_owned()));
        let (dialect, options) = (self.dialect, self.options.clone());
        if let Err(error) = dialect.converse(&Source::new(text), &options, self) {
            self.shown += &format!("\n[{error}]");
        }
        self.shown.lines().map(words).filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" / ")
    }

    fn has(&mut self, is_wanted: impl Fn(Signal) -> bool) -> Option<Signal> {
        let (signal, _, looks) =
            self.signal.as_mut().filter(|(signal, cue, _)| cue.is_empty() && is_wanted(*signal))?;
        let has_come = *looks == 0;
        *looks = looks.saturating_sub(1);
        has_come.then_some(*signal)
    }
}

impl Host for Script {
    fn write(&mut self, output: Output<'_>) -> Result<(), HostError> {
        if !matches!(output, Output::Prompt(_) | Output::Notice(_)) {
            self.shown += &output.text();
        }
        if let Some((_, cue, _)) = self.signal.as_mut().filter(|(_, cue, _)| output.text().contains(cue)) {
            *cue = "";
        }
        Ok(())
    }

    fn read_reply(&mut self) -> Result<String, HostError> {
        self.files_at_prompt = self.drive.files.0.values().cloned().collect();
        self.signal.take_if(|(signal, cue, _)| cue.is_empty() && matches!(signal, Signal::Interrupts(_)));
        match self.replies.pop_front() {
            Some(reply) if reply == basic_engine::terminal::ESCAPE => Err(HostError::Interrupted),
            reply => reply.ok_or(HostError::NoReply),
        }
    }

    fn report(&mut self, report: Report) -> Result<(), HostError> {
        self.shown += &format!(" [{}] ", label(&report));
        Ok(())
    }

    fn seed(&mut self) -> u64 {
        7
    }

    fn first_seed(&mut self) -> u64 {
        self.first_seed
    }

    fn follows_lines(&mut self) -> bool {
        self.lines.is_some()
    }

    fn note_line(&mut self, line: LineNumber) {
        self.lines.iter_mut().filter(|lines| lines.last() != Some(&line)).for_each(|lines| lines.push(line));
    }

    fn sleep(&mut self, time: Duration) {
        self.slept += time;
    }

    fn interrupts(&mut self) -> usize {
        match self.has(|signal| matches!(signal, Signal::Interrupts(_))) {
            Some(Signal::Interrupts(count)) => count,
            _ => 0,
        }
    }

    fn must_stop(&mut self) -> bool {
        self.has(|signal| signal == Signal::Stop).is_some()
    }

    fn is_out_of_time(&mut self) -> bool {
        self.has(|signal| signal == Signal::TimeOut).is_some()
    }

    fn plot(&mut self, primitive: Primitive) -> Result<(), HostError> {
        self.drawn.push(primitive);
        Ok(())
    }

    fn disk(&mut self) -> Option<&mut dyn Disk> {
        Some(&mut self.drive)
    }
}
