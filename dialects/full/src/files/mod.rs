//! An open file: its elements and its pointer (11.1, 11.2).

mod agreement;
mod attributes;
mod stored;
pub mod template;
mod text;

use crate::exceptions::{Checked, Code};
use crate::number::Size;
use crate::tree::Value;
pub use attributes::{Attribute, Collation, Mode, Organization, Query, RecordType, Request, Structure, Worded};
use basic_engine::Host;
use basic_engine::Text;
use basic_engine::terminal::Layout;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::ops::Bound;
use std::rc::Rc;
pub use template::Template;
use text::TextFile;

pub const LONGEST_FILE: usize = 16 << 20;
/// The margin of a line that may be of any length.
pub const NO_MARGIN: usize = usize::MAX / 4;

/// What identifies an element. In a sequential or a stream file they are numbered from 1, as in a relative one.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Key {
    Number(i64),
    Text(String),
}

#[derive(Clone)]
pub enum Record {
    Text(Text),
    /// In a stream file, one.
    Items(Rc<[Item]>),
}

#[derive(Clone)]
pub struct Item {
    pub value: Value,
    /// Under OPTION ARITHMETIC FIXED.
    pub size: Option<Size>,
}

/// A record setter.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Search {
    Begin,
    End,
    Next,
    Same,
    Record,
    Key,
    KeyOrLater,
    LaterKey,
}

pub struct File {
    pub name: Text,
    pub mode: Mode,
    pub structure: Structure,
    pub layout: Layout,
    records: BTreeMap<Key, Record>,
    /// None is the end of a keyed file.
    pointer: Option<Key>,
    /// Where SAME leads, if anywhere.
    same: Option<Option<Key>>,
    /// A record that a PRINT has left open. It is on the disk already.
    partial: Option<String>,
    /// Set exactly for a display file.
    text: Option<TextFile>,
    /// Whether the disk holds a torn log, or an empty file of another structure. The first change replaces that.
    is_stale: bool,
    /// The bytes of the log.
    stored_size: usize,
    /// Whether the log holds changes that later ones have undone.
    has_waste: bool,
}

impl Record {
    /// In characters, a number counting as eight.
    pub fn length(&self) -> usize {
        let length = |item: &Item| if let Value::Text(text) = &item.value { text.chars().count() } else { 8 };
        match self {
            Record::Text(text) => text.chars().count(),
            Record::Items(items) => items.iter().map(length).sum(),
        }
    }
}

impl File {
    /// `collation` and `zone_width` are the defaults.
    pub fn open(
        host: &mut dyn Host,
        name: Text,
        request: &Request,
        collation: Collation,
        zone_width: usize,
    ) -> Checked<File> {
        let is_plain = !name.is_empty()
            && !name.starts_with('.')
            && !name.contains(|c: char| c.is_control() || matches!(c, '/' | '\\'));
        let disk = host.disk().filter(|_| is_plain).ok_or(Code::FileRefused)?;
        let bytes = match disk.read(&name) {
            Err(error) if error.kind() == ErrorKind::NotFound && request.mode == Some(Mode::Input) => {
                return Err(Code::NoSuchFile);
            }
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            bytes => Some(bytes.ok().filter(|bytes| bytes.len() <= LONGEST_FILE).ok_or(Code::FileRefused)?),
        };
        let loaded = stored::load(bytes.as_deref().unwrap_or_default())?;
        let structure = agreement::structure(request, &loaded, collation)?;
        let is_writable = bytes.is_none() || disk.is_writable(&name);
        let mode = request.mode.unwrap_or(if is_writable { Mode::Outin } else { Mode::Input });
        if mode != Mode::Input && !is_writable {
            return Err(Code::FileRefused);
        }
        let is_display = structure.record_type == RecordType::Display;
        let is_other = loaded.records.is_empty() && loaded.structure != (!is_display).then_some(structure);
        let text = bytes.as_deref().filter(|_| !is_other).unwrap_or_default();
        let margin = structure.length.unwrap_or(NO_MARGIN);
        let mut file = File {
            name,
            mode,
            structure,
            layout: Layout { margin, zone_width },
            pointer: None,
            same: None,
            partial: None,
            text: is_display.then(|| TextFile::of(text, loaded.records.len())),
            is_stale: is_other || loaded.is_torn,
            stored_size: bytes.as_ref().map_or(0, Vec::len),
            has_waste: false,
            records: loaded.records,
        };
        file.pointer = if mode == Mode::Output { file.end() } else { file.beginning() };
        if bytes.is_none() {
            file.store_whole(host).map_err(|_| Code::FileRefused)?;
        }
        Ok(file)
    }

    pub fn close(mut self, host: &mut dyn Host) -> Checked {
        self.complete_partial(host)?;
        if self.has_waste { self.store_whole(host) } else { Ok(()) }
    }

    fn is_keyed(&self) -> bool {
        self.structure.organization == Organization::Keyed
    }

    fn beginning(&self) -> Option<Key> {
        if self.is_keyed() { self.first_from(Bound::Unbounded) } else { Some(Key::Number(1)) }
    }

    fn end(&self) -> Option<Key> {
        match self.records.last_key_value() {
            _ if self.is_keyed() => None,
            Some((Key::Number(last), _)) => Some(Key::Number(last.saturating_add(1))),
            _ => Some(Key::Number(1)),
        }
    }

    fn first_from(&self, start: Bound<&Key>) -> Option<Key> {
        self.records.range((start, Bound::Unbounded)).next().map(|(key, _)| key.clone())
    }

    pub fn pointer(&self) -> Option<&Key> {
        self.pointer.as_ref()
    }

    pub fn current(&self) -> Option<&Record> {
        self.records.get(self.pointer.as_ref()?)
    }

    /// The answer to ASK POINTER.
    pub fn pointer_word(&self) -> &'static str {
        match self.pointer.as_ref().and_then(|pointer| self.first_from(Bound::Included(pointer))) {
            None => "END",
            Some(_) if self.pointer == self.beginning() => "BEGIN",
            Some(_) => "MIDDLE",
        }
    }

    /// An operation that fails before it has set the pointer leaves nothing for SAME.
    pub fn forget_same(&mut self) {
        self.same = None;
    }

    /// Sets the pointer for a record operation, and returns the data-found condition (11.2.4).
    pub fn seek(&mut self, search: Option<Search>, operand: Option<&Value>) -> Checked<bool> {
        let same = self.same.take();
        let mut wanted = None;
        self.pointer = match (search, operand) {
            (None, _) => self.pointer.clone(),
            (Some(Search::Begin), _) => self.beginning(),
            (Some(Search::End), _) => self.end(),
            (Some(Search::Same), _) => same.ok_or(Code::NoSame)?,
            (Some(Search::Next), _) => {
                self.pointer.as_ref().map(|here| self.first_from(Bound::Included(here)).unwrap_or(here.clone()))
            }
            (Some(Search::Record), Some(Value::Number(number)))
                if self.structure.organization == Organization::Relative =>
            {
                Some(Key::Number(Some(number.index()).filter(|&number| number >= 1).ok_or(Code::BadRecord)?))
            }
            (Some(Search::Record), _) => return Err(Code::NotRelative),
            (Some(Search::Key), Some(Value::Text(text))) if self.is_keyed() && text.is_empty() => {
                return Err(Code::EmptyKey);
            }
            (Some(search), Some(Value::Text(text))) if self.is_keyed() => {
                let key = Key::Text(text.to_string());
                wanted = Some(key.clone()).filter(|_| search == Search::Key);
                self.first_from(if search == Search::LaterKey { Bound::Excluded(&key) } else { Bound::Included(&key) })
            }
            _ => return Err(Code::NotKeyed),
        };
        self.same = Some(self.pointer.clone());
        Ok(self.current().is_some() && (wanted.is_none() || wanted == self.pointer))
    }

    fn move_past(&mut self, key: &Key) {
        self.pointer = match key {
            Key::Number(number) => Some(Key::Number(number.saturating_add(1))),
            Key::Text(_) => self.first_from(Bound::Excluded(key)),
        };
    }

    /// The element at the pointer, which moves past it.
    pub fn take(&mut self) -> Checked<Record> {
        let (key, record) = self.pointer.clone().zip(self.current().cloned()).ok_or(Code::EndOfFile)?;
        self.move_past(&key);
        if self.is_too_long(&record) { Err(Code::ReadTooLong) } else { Ok(record) }
    }

    fn is_too_long(&self, record: &Record) -> bool {
        self.structure.length.is_some_and(|longest| record.length() > longest)
    }

    /// Creates or replaces the element at the pointer, or the one with a key; or deletes it.
    pub fn put(&mut self, host: &mut dyn Host, key: Option<Key>, record: Option<Record>) -> Checked {
        if record.as_ref().is_some_and(|record| self.is_too_long(record)) {
            return Err(Code::WrittenTooLong);
        }
        if key.is_some() {
            self.same = Some(key.clone());
        }
        let key = key.or(self.pointer.clone()).ok_or(Code::Missing)?;
        let (line, written) = (stored::line(&key, record.as_ref()), self.partial.as_ref().map_or(0, String::len));
        self.append(host, line.get(written..).unwrap_or(&line))?;
        self.partial = None;
        self.text.iter_mut().for_each(TextFile::end_record);
        self.has_waste |= match record {
            Some(record) => self.records.insert(key.clone(), record),
            None => self.records.remove(&key),
        }
        .is_some();
        self.move_past(&key);
        Ok(())
    }

    /// How many characters the open record holds.
    pub fn filled(&self) -> usize {
        self.partial.as_ref().map_or(0, |partial| partial.chars().count())
    }

    /// Ends a display record with these characters.
    pub fn put_line(&mut self, host: &mut dyn Host, text: &str) -> Checked {
        let record = [self.partial.as_deref().unwrap_or_default(), text].concat();
        self.put(host, None, Some(Record::Text(record.into())))
    }

    pub fn put_partial(&mut self, host: &mut dyn Host, text: &str) -> Checked {
        if self.structure.length.is_some_and(|longest| self.filled() + text.chars().count() > longest) {
            return Err(Code::WrittenTooLong);
        }
        if !text.is_empty() {
            self.append(host, text)?;
            self.partial.get_or_insert_default().push_str(text);
        }
        Ok(())
    }

    /// What any operation but a further PRINT does first (11.3.4).
    pub fn complete_partial(&mut self, host: &mut dyn Host) -> Checked {
        if self.partial.is_some() { self.put_line(host, "") } else { Ok(()) }
    }

    pub fn erase(&mut self, host: &mut dyn Host, rest: bool) -> Checked {
        let before = self.records.len();
        match &self.pointer {
            Some(pointer) if rest => drop(self.records.split_off(pointer)),
            None if rest => {}
            _ => self.records.clear(),
        }
        self.pointer = self.end();
        // SAME must not lead past the end of a file that can have no gaps.
        if self.structure.organization != Organization::Relative
            && self.same.as_ref().is_some_and(|same| *same > self.pointer)
        {
            self.same = Some(self.pointer.clone());
        }
        match &mut self.text {
            _ if self.records.len() == before => Ok(()),
            Some(text) => text.keep(host.disk().ok_or(Code::DiskFault)?, &self.name, self.records.len()),
            None => self.store_whole(host),
        }
    }

    fn append(&mut self, host: &mut dyn Host, text: &str) -> Checked {
        if self.is_stale || (self.stored_size + text.len() > LONGEST_FILE && self.has_waste) {
            self.store_whole(host)?;
        }
        if let Some(file) = &mut self.text {
            return file.append(host.disk().ok_or(Code::DiskFault)?, &self.name, text);
        }
        let disk = host.disk().filter(|_| self.stored_size + text.len() <= LONGEST_FILE).ok_or(Code::DiskFault)?;
        self.stored_size += text.len();
        disk.append(&self.name, text.as_bytes()).map_err(|_| Code::DiskFault)
    }

    /// Writes a log afresh, or makes a display file that is empty.
    fn store_whole(&mut self, host: &mut dyn Host) -> Checked {
        let header = (self.structure.record_type != RecordType::Display).then(|| stored::header(&self.structure));
        let text: String = header
            .into_iter()
            .chain(self.records.iter().map(|(key, record)| stored::line(key, Some(record))))
            .collect();
        (self.stored_size, self.has_waste, self.is_stale) = (text.len(), false, false);
        host.disk().and_then(|disk| disk.write(&self.name, text.as_bytes()).ok()).ok_or(Code::DiskFault)
    }
}
