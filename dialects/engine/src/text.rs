//! Strings. A copy shares its characters, and a string that is not shared grows in place.

use std::rc::Rc;

/// A string value.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Text(Rc<String>);

impl Text {
    /// Adds to its end, leaving its copies as they are.
    pub fn append(&mut self, more: &str) {
        Rc::make_mut(&mut self.0).push_str(more);
    }

    /// Its bytes, divided among its copies.
    pub(crate) fn share(&self) -> usize {
        self.len() / Rc::strong_count(&self.0)
    }
}

/// Whether these pieces together have more than so many characters.
pub fn is_longer(pieces: &[&str], characters: usize) -> bool {
    let total = |measure: fn(&str) -> usize| pieces.iter().map(|piece| measure(piece)).sum::<usize>();
    total(str::len) > characters && total(|piece| piece.chars().count()) > characters
}

impl<T: Into<String>> From<T> for Text {
    fn from(text: T) -> Text {
        Text(Rc::new(text.into()))
    }
}

impl std::ops::Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl std::fmt::Display for Text {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(out)
    }
}
