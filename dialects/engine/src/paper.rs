//! A file as a terminal, so that it is laid out as the real one is.

use crate::{Host, HostError, Output, Report};

/// Adds what is printed to a file's bytes.
pub struct Paper<'a> {
    /// The file.
    pub contents: &'a mut Vec<u8>,
    /// How many more characters it may take.
    pub room: usize,
}

impl Host for Paper<'_> {
    fn write(&mut self, output: Output<'_>) -> Result<(), HostError> {
        let text = output.text();
        self.room = self.room.checked_sub(text.chars().count()).ok_or(HostError::OutputLimit)?;
        self.contents.extend_from_slice(text.as_bytes());
        Ok(())
    }

    fn read_reply(&mut self) -> Result<String, HostError> {
        Err(HostError::NoReply)
    }

    fn report(&mut self, _: Report) -> Result<(), HostError> {
        Ok(())
    }

    fn seed(&mut self) -> u64 {
        0
    }
}
