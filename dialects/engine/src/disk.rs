//! Where programs keep files. A disk is flat, and files are read and written whole.

use std::collections::BTreeMap;
use std::io;

/// A folder of files.
pub trait Disk {
    /// The contents of a file.
    fn read(&mut self, name: &str) -> io::Result<Vec<u8>>;

    /// Creates or replaces a file.
    fn write(&mut self, name: &str, contents: &[u8]) -> io::Result<()>;
}

/// A disk that touches nothing real.
#[derive(Debug, Clone, Default)]
pub struct MemoryDisk(pub BTreeMap<String, Vec<u8>>);

impl Disk for MemoryDisk {
    fn read(&mut self, name: &str) -> io::Result<Vec<u8>> {
        self.0.get(name).cloned().ok_or_else(|| io::ErrorKind::NotFound.into())
    }

    fn write(&mut self, name: &str, contents: &[u8]) -> io::Result<()> {
        const MOST_FILES: usize = 1000;
        if self.0.len() >= MOST_FILES && !self.0.contains_key(name) {
            return Err(io::ErrorKind::StorageFull.into());
        }
        self.0.insert(name.to_owned(), contents.to_vec());
        Ok(())
    }
}
