//! The folder in which a command runs.

use crate::subject::driver::Recording;
use std::{fs, io};
use tempfile::TempDir;

const PROGRAM_NAME: &str = "program.bas";

/// A folder that holds one program, and is removed with all that the run left in it.
pub(super) struct Scratch {
    _owner: TempDir,
    pub folder: String,
    pub file: String,
}

impl Scratch {
    pub fn holding(program: &str) -> io::Result<Scratch> {
        let owner = tempfile::Builder::new().prefix("basic-conform-").tempdir()?;
        let folder = owner.path().to_string_lossy().into_owned();
        let file = format!("{folder}/{PROGRAM_NAME}");
        fs::write(&file, program)?;
        Ok(Scratch { _owner: owner, folder, file })
    }

    pub fn add(&self, name: &str, text: &str) -> io::Result<()> {
        fs::write(format!("{}/{name}", self.folder), text)
    }

    /// Takes the folder's name, which differs on each run, out of what was printed.
    pub fn hide_in(&self, recording: &mut Recording) {
        let name = format!("{}/", self.folder);
        let hidden = |mut bytes: &[u8]| {
            let mut kept = Vec::with_capacity(bytes.len());
            while let Some(at) =
                bytes.windows(name.len()).position(|window| window[0] == b'/' && window == name.as_bytes())
            {
                kept.extend_from_slice(&bytes[..at]);
                bytes = &bytes[at + name.len()..];
            }
            [&kept, bytes].concat()
        };
        let segments: Vec<Vec<u8>> = recording.segments().map(hidden).collect();
        let mut length = 0;
        for (reply, segment) in recording.replies.iter_mut().zip(&segments) {
            length += segment.len();
            reply.after = length;
        }
        (recording.output, recording.errors) = (segments.concat(), hidden(&recording.errors));
    }
}
