//! Characters that a dialect does not have.

/// A character's name, and what to do about it.
pub struct Advice {
    /// Such as "a tab".
    pub name: String,
    /// Such as "use spaces".
    pub cure: &'static str,
}

/// For a character that an editor or a web page puts in the place of a plain one.
pub fn look_alike(character: char) -> Option<Advice> {
    let (name, cure) = match character {
        '\t' => ("a tab".to_owned(), "use spaces"),
        '\u{a0}' => ("a no-break space".to_owned(), "use an ordinary space"),
        '“' | '”' | '„' => (format!("the curly quotation mark `{character}`"), "use `\"`"),
        '‘' | '’' => (format!("the curly apostrophe `{character}`"), "use `'`"),
        '–' | '—' | '−' => (format!("the dash `{character}`"), "use `-`"),
        _ => return None,
    };
    Some(Advice { name, cure })
}

/// Names a character outside the set, and its cure where there is a usual one.
pub fn foreign_character(character: char) -> String {
    let Advice { name, cure } = look_alike(character).unwrap_or_else(|| {
        let (name, cure) = match character {
            'a'..='z' => (format!("the lower-case letter `{character}`"), "write it as a capital"),
            '↑' => ("the arrow `↑`".to_owned(), "use `^`"),
            '[' | ']' => (format!("the bracket `{character}`"), "use parentheses"),
            '!'..='~' => (format!("`{character}`"), "remove it"),
            _ => (format!("U+{:04X}", u32::from(character)), "remove it"),
        };
        Advice { name, cure }
    });
    format!("{name} is not in the character set; {cure}")
}
