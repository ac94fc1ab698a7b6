//! Regular expressions on output.

use regex::{Regex, RegexBuilder};
use serde::{Deserialize, Serialize};

/// What `{number}` stands for. It is loose: the judge parses what it captures.
const NUMBER: &str = r"([-+]?(?:(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[EeDd][-+]?[0-9]+)?|(?i-u:infinity|inf|nan)))";

/// A pattern in which `^` and `$` match at each line.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Pattern {
    text: String,
    regex: Regex,
}

impl Pattern {
    pub fn new(text: &str) -> Result<Pattern, regex::Error> {
        let regex = RegexBuilder::new(&text.replace("{number}", NUMBER)).multi_line(true).build()?;
        Ok(Pattern { text: text.to_owned(), regex })
    }

    /// A pattern that is written in this program's source.
    pub fn fixed(text: &'static str) -> Pattern {
        Pattern::new(text).expect("a pattern in the source is valid")
    }

    pub fn text(&self) -> &str {
        &self.text
    }
}

impl std::ops::Deref for Pattern {
    type Target = Regex;

    fn deref(&self) -> &Regex {
        &self.regex
    }
}

impl TryFrom<String> for Pattern {
    type Error = regex::Error;

    fn try_from(text: String) -> Result<Pattern, regex::Error> {
        Pattern::new(&text)
    }
}

impl From<Pattern> for String {
    fn from(pattern: Pattern) -> String {
        pattern.text
    }
}

impl std::fmt::Display for Pattern {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "/{}/", self.text)
    }
}
