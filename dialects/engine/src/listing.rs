//! The program that direct mode holds, as the text of each line.

use crate::syntax::LineRef;
use crate::{LineNumber, Source};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// Some line numbers.
pub type Lines = RangeInclusive<LineNumber>;

/// Every line number.
pub const ALL_LINES: Lines = LineNumber::MIN..=LineNumber::MAX;

/// Whole lines, their numbers included, by number.
#[derive(Debug, Clone, Default)]
pub struct Listing(BTreeMap<LineNumber, String>);

impl Listing {
    /// Adds a line, in place of any with its number.
    pub fn enter(&mut self, number: LineNumber, text: &str) {
        self.0.insert(number, text.to_owned());
    }

    /// Removes the lines within any of the ranges.
    pub fn delete(&mut self, ranges: &[Lines]) {
        self.0.retain(|number, _| !ranges.iter().any(|range| range.contains(number)));
    }

    /// The lines within any of the ranges, in order.
    pub fn select<'a>(&'a self, ranges: &'a [Lines]) -> impl Iterator<Item = (LineNumber, &'a str)> {
        let within = self.0.iter().filter(|(number, _)| ranges.iter().any(|range| range.contains(number)));
        within.map(|(number, text)| (*number, text.as_str()))
    }

    /// The whole program.
    pub fn source(&self) -> Source {
        Source::new(&self.0.values().flat_map(|text| [text, "\n"]).collect::<String>())
    }

    /// Gives lines new numbers, and mends the references to them. False, with nothing changed, if two would share one.
    ///
    /// `references` finds every line number in a line's text, its own too.
    pub fn renumber(
        &mut self,
        new: &BTreeMap<LineNumber, LineNumber>,
        references: impl Fn(&str) -> Vec<LineRef>,
    ) -> bool {
        let mut renumbered = BTreeMap::new();
        for (old, text) in &self.0 {
            let mut text = text.clone();
            let mut found = references(&text);
            found.sort_by_key(|reference| std::cmp::Reverse(reference.span));
            for LineRef { number, span } in found {
                if let Some(number) = new.get(&number) {
                    text.replace_range(span.start..span.end, &number.to_string());
                }
            }
            if renumbered.insert(*new.get(old).unwrap_or(old), text).is_some() {
                return false;
            }
        }
        self.0 = renumbered;
        true
    }
}
