//! A disk in memory that can be made to refuse.

use basic_engine::disk::{Disk, MemoryDisk};
use std::collections::BTreeMap;
use std::io::{self, ErrorKind};

#[derive(Default)]
pub struct Drive {
    pub files: MemoryDisk,
    pub refuses_reading: bool,
    pub refuses_writing: bool,
    /// How many times a file has been written whole.
    pub rewrites: usize,
}

fn unless(refuses: bool) -> io::Result<()> {
    if refuses { Err(ErrorKind::PermissionDenied.into()) } else { Ok(()) }
}

impl Disk for Drive {
    fn read(&mut self, name: &str) -> io::Result<Vec<u8>> {
        unless(self.refuses_reading).and_then(|()| self.files.read(name))
    }

    fn write(&mut self, name: &str, contents: &[u8]) -> io::Result<()> {
        self.rewrites += 1;
        unless(self.refuses_writing).and_then(|()| self.files.write(name, contents))
    }

    fn append(&mut self, name: &str, contents: &[u8]) -> io::Result<()> {
        unless(self.refuses_writing).and_then(|()| self.files.append(name, contents))
    }

    fn is_writable(&mut self, name: &str) -> bool {
        !self.refuses_writing && self.files.is_writable(name)
    }

    fn remove(&mut self, name: &str) -> io::Result<()> {
        self.files.remove(name)
    }

    fn rename(&mut self, old: &str, new: &str) -> io::Result<()> {
        self.files.rename(old, new)
    }

    fn sizes(&mut self) -> io::Result<BTreeMap<String, u64>> {
        self.files.sizes()
    }
}
