//! The character set (4.2).

use crate::extensions::{ANY_UNQUOTED, LOWER_CASE};
use basic_engine::Options;

/// The characters that are allowed, given the extensions.
#[derive(Debug, Clone, Copy)]
pub struct Characters {
    lower_case: bool,
    any_unquoted: bool,
}

impl Characters {
    pub fn new(options: &Options) -> Characters {
        Characters { lower_case: options.allows(&LOWER_CASE), any_unquoted: options.allows(&ANY_UNQUOTED) }
    }

    /// Whether `character` may stand in a program or a reply at all.
    pub fn contains(self, character: char) -> bool {
        matches!(character, ' '..='?' | 'A'..='Z' | '^' | '_') || (self.lower_case && character.is_ascii_lowercase())
    }

    /// Whether a character of the set may stand in an unquoted string.
    pub fn is_plain(self, character: char) -> bool {
        self.any_unquoted || character.is_ascii_alphanumeric() || matches!(character, '+' | '-' | '.')
    }
}

/// Names a character outside the set, and its cure where there is a usual one.
pub fn complaint(character: char) -> String {
    let (name, cure) = match character {
        'a'..='z' => (format!("the lower-case letter `{character}`"), "write it as a capital"),
        '\t' => ("a tab".to_owned(), "use spaces"),
        '\u{a0}' => ("a no-break space".to_owned(), "use an ordinary space"),
        '“' | '”' | '„' => (format!("the curly quotation mark `{character}`"), "use `\"`"),
        '‘' | '’' => (format!("the curly apostrophe `{character}`"), "use `'`"),
        '–' | '—' | '−' => (format!("the dash `{character}`"), "use `-`"),
        '↑' => ("the arrow `↑`".to_owned(), "use `^`"),
        '[' | ']' => (format!("the bracket `{character}`"), "use parentheses"),
        '!'..='~' => (format!("`{character}`"), "remove it"),
        _ => (format!("U+{:04X}", u32::from(character)), "remove it"),
    };
    format!("{name} is not in the character set; {cure}")
}
