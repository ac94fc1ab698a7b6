//! Columns, zones and the margin.

use crate::editor::Editor;
use crate::{Host, HostError, Output, Profile};
use std::time::Duration;

/// Control-D, which ends a reply and leaves its line open.
pub const END_OF_DATA: char = '\x04';

/// A scripted reply of this alone stands for the key that interrupts.
pub const ESCAPE: &str = "\x1b";

/// The widths of a line and of its zones. Neither is zero.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Layout {
    /// Characters on a line.
    pub margin: usize,
    /// Characters in a zone.
    pub zone_width: usize,
}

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

    /// The same, on a line that already holds `filled` characters.
    pub fn continuing(self, filled: usize) -> Terminal<'a> {
        Terminal { filled, ..self }
    }

    /// The margin and the zone width.
    pub fn layout(&self) -> Layout {
        Layout { margin: self.margin, zone_width: self.zone_width }
    }

    /// Changes them at once. The last zone may be short.
    pub fn set_layout(&mut self, Layout { margin, zone_width }: Layout) {
        (self.margin, self.zone_width, self.zones) = (margin, zone_width, margin.div_ceil(zone_width));
    }

    /// Prints text that the margin does not break.
    pub fn unbroken(&mut self, characters: &str) -> Result<(), HostError> {
        self.filled += characters.chars().count();
        self.host.write(Output::Text(characters))
    }

    /// Prompts, and waits for a reply for so long at most.
    pub fn ask_within(&mut self, prompt: &str, patience: Duration) -> Result<Option<String>, HostError> {
        self.prompt(prompt)?;
        self.host.reply_comes_within(patience)?.then(|| self.host.read_reply()).transpose()
    }

    /// How many characters the line holds.
    pub fn filled(&self) -> usize {
        self.filled
    }

    /// Moves right until the line holds `filled` characters, or to a new line if no more would fit. It never moves left.
    pub fn skip_to(&mut self, filled: usize) -> Result<(), HostError> {
        if filled >= self.margin {
            self.wrap()?;
            return self.advance(0);
        }
        self.advance(filled.max(self.filled))
    }

    /// Prints whole lines of a message, starting on a line of their own.
    pub fn say(&mut self, message: &str) -> Result<(), HostError> {
        self.close_line()?;
        message.lines().try_for_each(|line| self.host.write(Output::Text(line)).and_then(|()| self.end_line()))
    }

    /// Ends the line if it holds anything.
    pub fn close_line(&mut self) -> Result<(), HostError> {
        if self.filled > 0 { self.end_line() } else { Ok(()) }
    }

    /// Sends characters that show as no text, after which the line holds `filled`.
    pub fn control(&mut self, characters: &str, filled: usize) -> Result<(), HostError> {
        self.filled = filled.min(self.margin);
        self.host.write(Output::Control(characters))
    }

    /// Prompts on a line of its own, and waits for a line that `editor` edits.
    pub fn ask_edited(&mut self, prompt: &str, editor: Editor) -> Result<String, HostError> {
        self.close_line()?;
        self.prompt(prompt)?;
        self.host.read_edited(editor)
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

    /// Prompts, and waits for a reply. The reply ends the line, unless it ends with [`END_OF_DATA`].
    pub fn ask(&mut self, prompt: &str) -> Result<String, HostError> {
        let before = self.prompt(prompt)?;
        let reply = self.host.read_reply()?;
        if reply.ends_with(END_OF_DATA) {
            self.filled = (before + reply.chars().count() - 1).min(self.margin);
        }
        Ok(reply)
    }

    /// Returns how many characters the line then holds.
    fn prompt(&mut self, prompt: &str) -> Result<usize, HostError> {
        self.make_room(prompt.len())?;
        self.host.write(Output::Prompt(prompt))?;
        Ok(std::mem::take(&mut self.filled) + prompt.len())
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
