//! The real terminal, as the host of `run`.

use basic_engine::source::decode;
use basic_engine::{Host, HostError, Output, Report};
use std::collections::VecDeque;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufRead, BufWriter, IsTerminal, Read, StdoutLock, Write};

/// No reply is longer, so a stream with no line ends cannot fill the memory.
const LONGEST_REPLY: u64 = 4 << 20;

pub struct Console {
    out: BufWriter<StdoutLock<'static>>,
    /// Whether a person may be watching the output as it comes.
    watched: bool,
    /// Whether the replies are typed, and so are on the screen already.
    typed: bool,
    line_open: bool,
    replies: VecDeque<String>,
}

impl Console {
    pub fn new() -> Console {
        let (watched, typed) = (io::stdout().is_terminal(), io::stdin().is_terminal());
        Console { out: BufWriter::new(io::stdout().lock()), watched, typed, line_open: false, replies: VecDeque::new() }
    }

    /// Ends the last line if the program left it open, and writes what is still held.
    pub fn finish(mut self) -> io::Result<()> {
        if self.line_open {
            writeln!(self.out)?;
        }
        self.out.flush()
    }

    /// Reads a line; or all the input if it is UTF-16, in which a line feed is not one byte.
    fn fetch_replies(&mut self) -> io::Result<()> {
        let mut input = io::stdin().lock().take(LONGEST_REPLY);
        let mut bytes = Vec::new();
        input.read_until(b'\n', &mut bytes)?;
        if matches!(bytes[..], [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [_, 0, ..] | [0, ..]) && !self.typed {
            input.read_to_end(&mut bytes)?;
        }
        self.replies.extend(decode(&bytes).lines().map(str::to_owned));
        Ok(())
    }
}

fn device(error: io::Error) -> HostError {
    HostError::Device(error.kind())
}

impl Host for Console {
    fn write(&mut self, output: Output<'_>) -> Result<(), HostError> {
        let text = output.text();
        self.out.write_all(text.as_bytes()).map_err(device)?;
        if !text.is_empty() {
            self.line_open = !text.ends_with('\n');
        }
        if self.watched { self.out.flush().map_err(device) } else { Ok(()) }
    }

    fn read_reply(&mut self) -> Result<String, HostError> {
        self.out.flush().map_err(device)?;
        if self.replies.is_empty() {
            self.fetch_replies().map_err(device)?;
        }
        let reply = self.replies.pop_front().ok_or(HostError::NoReply)?;
        self.line_open = false;
        if !self.typed {
            writeln!(self.out, "{reply}").map_err(device)?;
        }
        Ok(reply)
    }

    fn report(&mut self, report: Report) -> Result<(), HostError> {
        self.out.flush().map_err(device)?;
        // On a screen the report starts a line of its own, without a line feed in the program's output.
        let break_line = self.watched && io::stderr().is_terminal() && std::mem::take(&mut self.line_open);
        io::stderr().write_all(format!("{}{report}\n", if break_line { "\n" } else { "" }).as_bytes()).map_err(device)
    }

    fn seed(&mut self) -> u64 {
        RandomState::new().hash_one(std::time::SystemTime::now())
    }
}
