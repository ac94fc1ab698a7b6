//! Tells a processor's reports from a program's output when both are on one stream.
//!
//! A program prints only numbers and whole strings that stand in its text or its replies. A line that cannot be put
//! together from those holds a report, whatever its words are.

use crate::model::case::Files;
use crate::model::number::Spelling;
use crate::model::transcript::{Event, Transcript};
use basic_engine::Source;
use std::collections::{BTreeMap, BTreeSet};

/// A longer run of digits is read as several numbers, which bounds the work at each character.
const LONGEST_NUMBER: usize = 40;

pub struct Vocabulary<'a> {
    /// Strings without their blanks, by first byte.
    strings: BTreeMap<u8, BTreeSet<String>>,
    source_lines: Vec<String>,
    spelling: Spelling<'a>,
}

/// The cheapest reading of the output up to some point.
#[derive(Clone, Copy)]
struct Reading {
    foreign_lines: usize,
    /// Where its last piece starts, and the line that the piece is if it is foreign.
    from: usize,
    foreign: Option<usize>,
}

impl<'a> Vocabulary<'a> {
    /// `runs` add their prompts and replies, and the strings that a built-in dialect is known to have printed.
    pub fn new<'r>(
        program: &Source,
        files: &Files,
        runs: impl IntoIterator<Item = &'r Transcript>,
        spelling: Spelling<'a>,
    ) -> Self {
        let statements = program.lines().map(|line| line.text.trim()).filter(|line| line.contains(' '));
        let source_lines = statements.map(str::to_owned).collect();
        let mut vocabulary = Vocabulary { strings: BTreeMap::new(), source_lines, spelling };
        program.lines().for_each(|line| vocabulary.add_line(line.text));
        // It may also print the strings of a program that it chains to.
        files.values().flat_map(|text| text.lines()).for_each(|line| vocabulary.add_line(line));
        for event in runs.into_iter().flat_map(|run| &run.events) {
            match event {
                Event::Text(text) | Event::Prompt(text) => vocabulary.add(text),
                Event::Reply(reply) => vocabulary.add_data(reply),
                _ => {}
            }
        }
        vocabulary
    }

    fn add_line(&mut self, line: &str) {
        match line.split_once("DATA").filter(|(before, _)| !before.contains('"')) {
            Some((_, data)) => self.add_data(data),
            None => line.split('"').skip(1).step_by(2).for_each(|quoted| self.add(quoted)),
        }
    }

    fn add_data(&mut self, list: &str) {
        for (position, part) in list.split('"').enumerate() {
            if position % 2 == 1 { self.add(part) } else { part.split(',').for_each(|datum| self.add(datum)) }
        }
    }

    fn add(&mut self, string: &str) {
        let string: String = string.split_whitespace().collect();
        if let Some(&first) = string.as_bytes().first() {
            self.strings.entry(first).or_default().insert(string);
        }
    }

    /// Whether the letters of a line stand just so in the program, or in one of its strings.
    pub fn has_letters_of(&self, line: &str) -> bool {
        let letters = |text: &str| text.matches(char::is_alphabetic).collect::<String>();
        let wanted = letters(line);
        self.source_lines.iter().chain(self.strings.values().flatten()).any(|text| letters(text).contains(&wanted))
    }

    /// Whether a report shows a whole line of the program.
    pub fn is_listing(&self, report: &str) -> bool {
        self.source_lines.iter().any(|line| report.trim_end().ends_with(line.as_str()))
    }

    /// For each line, whether it is foreign. Strings may run on across lines, and as few lines as possible are foreign.
    pub fn foreign_lines<'t>(&self, lines: impl Iterator<Item = &'t str>) -> Vec<bool> {
        let mut stream = String::new();
        let (mut word_ends, mut line_ends) = (Vec::new(), Vec::new());
        for line in lines {
            for word in line.split_whitespace() {
                stream.push_str(word);
                word_ends.push(stream.len());
            }
            line_ends.push(stream.len());
        }
        let mut best: Vec<Option<Reading>> = vec![None; stream.len() + 1];
        best[0] = Some(Reading { foreign_lines: 0, from: 0, foreign: None });
        for (from, _) in stream.char_indices() {
            let Some(Reading { foreign_lines, .. }) = best[from] else { continue };
            let line = line_ends.partition_point(|&end| end <= from);
            let mut offer = |to: usize, foreign: Option<usize>| {
                let foreign_lines = foreign_lines + usize::from(foreign.is_some());
                if best[to].is_none_or(|known| foreign_lines < known.foreign_lines) {
                    best[to] = Some(Reading { foreign_lines, from, foreign });
                }
            };
            let rest = &stream[from..];
            for string in self.strings.get(&rest.as_bytes()[0]).into_iter().flatten() {
                if rest.starts_with(string.as_str()) {
                    offer(from + string.len(), None);
                }
            }
            // A processor may print no blank after a number, so one may end at any of its characters.
            let word_end = word_ends[word_ends.partition_point(|&end| end <= from)];
            let word = stream.get(from..word_end.min(from + LONGEST_NUMBER)).unwrap_or_default();
            (1..=self.spelling.length(word).unwrap_or(0)).for_each(|length| offer(from + length, None));
            offer(line_ends[line], Some(line));
        }

        let mut foreign_lines = vec![false; line_ends.len()];
        let mut position = stream.len();
        while let Some(Reading { from, foreign, .. }) = best[position].filter(|_| position > 0) {
            if let Some(line) = foreign {
                foreign_lines[line] = true;
            }
            position = from;
        }
        foreign_lines
    }
}
