//! Columns, zones and the margin.

use crate::{Host, HostError, Output, Profile};

/// The state of the current output line.
pub struct Terminal<'a> {
    host: &'a mut dyn Host,
    /// Characters on the line so far; one less than the columnar position.
    filled: usize,
    margin: usize,
    zone_width: usize,
    zones: usize,
}

impl<'a> Terminal<'a> {
    /// An empty line, laid out as a valid profile says.
    pub fn new(host: &'a mut dyn Host, profile: &Profile) -> Terminal<'a> {
        Terminal {
            host,
            filled: 0,
            margin: profile.margin,
            zone_width: profile.zone_width,
            zones: profile.zone_count(),
        }
    }

    /// The host behind the terminal.
    pub fn host(&mut self) -> &mut dyn Host {
        self.host
    }

    /// Prints a string item: on a new line if it does not fit, and in pieces if no line holds it.
    pub fn text(&mut self, mut text: &str) -> Result<(), HostError> {
        self.make_room(text.chars().count())?;
        while let Some((split, _)) = text.char_indices().nth(self.margin) {
            self.host.write(Output::Text(&text[..split]))?;
            self.wrap()?;
            text = &text[split..];
        }
        self.filled += text.chars().count();
        self.host.write(Output::Text(text))
    }

    /// Prints a numeric item, whose printed form is `text`.
    pub fn number(&mut self, text: &str, value: f64) -> Result<(), HostError> {
        if text.len() > self.margin {
            return self.text(text);
        }
        self.make_room(text.len())?;
        self.filled += text.len();
        self.host.write(Output::Number { text, value })
    }

    /// Moves to the next print zone, or from the last one to a new line.
    pub fn next_zone(&mut self) -> Result<(), HostError> {
        let next = self.filled / self.zone_width + 1;
        if next < self.zones {
            self.advance(next * self.zone_width)
        } else {
            self.wrap()?;
            self.advance(0)
        }
    }

    /// Moves to a column of 1 or more, reduced to lie within the margin, on a new line if it is passed.
    pub fn tab(&mut self, column: u64) -> Result<(), HostError> {
        let filled = (column.saturating_sub(1) % self.margin as u64) as usize;
        if self.filled > filled {
            self.wrap()?;
        }
        self.advance(filled)
    }

    /// Ends the line.
    pub fn end_line(&mut self) -> Result<(), HostError> {
        self.filled = 0;
        self.host.write(Output::EndLine)
    }

    /// Prompts, and waits for a reply. The reply's own end-of-line ends the line.
    pub fn ask(&mut self, prompt: &str) -> Result<String, HostError> {
        self.make_room(prompt.len())?;
        self.host.write(Output::Prompt(prompt))?;
        self.filled = 0;
        self.host.read_reply()
    }

    fn make_room(&mut self, length: usize) -> Result<(), HostError> {
        if self.filled > 0 && self.filled + length > self.margin { self.wrap() } else { Ok(()) }
    }

    fn wrap(&mut self) -> Result<(), HostError> {
        self.filled = 0;
        self.host.write(Output::Wrap)
    }

    fn advance(&mut self, filled: usize) -> Result<(), HostError> {
        let blanks = filled - self.filled;
        self.filled = filled;
        self.host.write(Output::Advance(blanks))
    }
}
