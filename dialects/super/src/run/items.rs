//! Splits a reply or a symbolic file into items.

use basic_engine::data::Datum;

#[derive(Default)]
pub struct Items {
    text: String,
    read: usize,
}

impl Items {
    pub fn new(text: String) -> Items {
        Items { text, read: 0 }
    }

    /// Blanks separate items too, unless the next is for a declared string. An unquoted item counts as numeric.
    pub fn next(&mut self, for_string: bool) -> Option<Datum> {
        let rest = self.text[self.read..]
            .trim_start_matches(|next: char| next.is_whitespace() || (next == ',' && !for_string));
        let (text, after, numeric) = match rest.chars().next()? {
            mark @ ('"' | '\'') => {
                let (text, after) = rest[1..].split_once(mark).unwrap_or((&rest[1..], ""));
                (text.replace('\n', ""), after, false)
            }
            _ => {
                let ends = |next: char| matches!(next, ',' | '\n') || (next.is_whitespace() && !for_string);
                let (text, after) = rest.split_at(rest.find(ends).unwrap_or(rest.len()));
                (text.to_owned(), after, true)
            }
        };
        let after = after.trim_start_matches(' ');
        self.read = self.text.len() - after.strip_prefix(',').unwrap_or(after).len();
        Some(Datum { text: text.into(), numeric })
    }
}
