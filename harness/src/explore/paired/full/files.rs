//! The pointer of a sequential or stream file, and each operation that moves or uses it (11.1 to 11.4).

use super::data::{Datum, variables};
use super::script::Script;
use crate::explore::paired::piece::{Piece, joined};
use crate::explore::paired::writer::Writer;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Outin,
    Input,
    Output,
}

/// Where the record setter SAME goes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Same {
    To(usize),
    Nowhere,
    /// The standard does not say.
    Open,
}

/// The file as the statements so far leave it.
struct File {
    script: Script,
    opening: String,
    is_display: bool,
    is_stream: bool,
    access: Access,
    /// In a stream, each has one value.
    records: Vec<Vec<Datum>>,
    pointer: usize,
    same: Same,
}

pub fn statement(writer: &mut Writer) -> Piece {
    let (attributes, is_display, is_stream) = writer.pick(&[
        ("", true, false),
        (", RECTYPE INTERNAL", false, false),
        (", ORGANIZATION STREAM, RECTYPE INTERNAL", false, true),
    ]);
    let opening = format!("OPEN #1: NAME \"{}\"{attributes}", writer.file_name());
    let (script, access, records) = (Script::of(&opening), Access::Outin, Vec::new());
    let mut file = File { script, opening, is_display, is_stream, access, records, pointer: 0, same: Same::Nowhere };
    writer.steps(0, 2, |writer| file.write(writer, ""));
    writer.steps(2, 6, |writer| file.operation(writer));
    writer.steps(1, 1, |writer| {
        file.reopen(writer, Access::Input);
        let reads = (file.records.len() + 1).min(4);
        writer.steps(reads, reads, |writer| file.read(writer, ""));
    });
    file.script.add("CLOSE #1").piece()
}

fn datum(writer: &mut Writer) -> Datum {
    let (is_text, word, number) = (writer.one_in(2), writer.word(), writer.between(-99, 99).to_string());
    if is_text {
        Datum { written: format!("\"{word}\""), value: word.to_owned(), is_text }
    } else {
        Datum { written: number.clone(), value: number, is_text }
    }
}

impl File {
    fn operation(&mut self, writer: &mut Writer) {
        let setter = writer.pick(&["", "BEGIN", "", "SAME", "BEGIN", "END", "NEXT", "SAME"]);
        let setter = if setter == "SAME" && self.same == Same::Open { "" } else { setter };
        match writer.below(14) {
            0..4 => self.read(writer, setter),
            4..7 => self.write(writer, setter),
            7 | 8 => self.set(writer, setter),
            9 | 10 => self.erase(writer),
            11 | 12 => {
                let access = writer.pick(&[Access::Outin, Access::Input, Access::Output]);
                self.reopen(writer, access);
            }
            _ => self.misuse(writer),
        }
        writer.steps(0, 1, |writer| self.ask(writer));
    }

    fn reopen(&mut self, writer: &mut Writer, access: Access) {
        (self.access, self.same) = (access, Same::Nowhere);
        self.pointer = if access == Access::Output { self.records.len() } else { 0 };
        let word = self.access_word();
        let word = writer.pick(&[word.to_owned(), format!("\"{word}\""), format!("\"{}\"", word.to_lowercase())]);
        self.script.add(format!("CLOSE #1|{}, ACCESS {word}", self.opening));
    }

    fn access_word(&self) -> &'static str {
        ["OUTIN", "INPUT", "OUTPUT"][self.access as usize]
    }

    fn erase(&mut self, writer: &mut Writer) {
        let is_rest = writer.one_in(2);
        let statement = format!("ERASE {}#1", if is_rest { "REST " } else { "" });
        self.same = Same::Open;
        if self.access != Access::Outin {
            self.script.raises(statement, 7301);
            return;
        }
        self.pointer = if is_rest { self.pointer } else { 0 };
        self.records.truncate(self.pointer);
        self.script.add(statement);
    }

    /// Which of two exceptions is raised is left open, so each is tried only where no other applies.
    fn misuse(&mut self, writer: &mut Writer) {
        let (is_readable, is_writable) = (self.access != Access::Output, self.access != Access::Input);
        let layout = writer.pick(&["SET #1: MARGIN 40", "SET #1: ZONEWIDTH 5"]);
        let input = writer.pick(&["INPUT #1: X$", "LINE INPUT #1: X$"]);
        let misuses = [
            (true, "OPEN #1: NAME \"F0\"", 7003),
            (!self.is_display && is_writable, layout, 7312),
            (self.is_display && !is_writable, layout, 7313),
            (!self.is_display && is_writable, "PRINT #1: 1", 7317),
            (!self.is_display && is_readable, input, 7318),
            (self.is_stream && is_readable, "READ #1: X$, SKIP REST", 7321),
        ];
        let (_, statement, code) = writer.pick(&misuses.into_iter().filter(|misuse| misuse.0).collect::<Vec<_>>());
        self.script.raises(statement, code);
        self.same = if code >= 7317 { Same::Nowhere } else { Same::Open };
    }

    fn ask(&mut self, writer: &mut Writer) {
        let next = self.records.get(self.pointer);
        let pointer = next.map_or("END", |_| if self.pointer == 0 { "BEGIN" } else { "MIDDLE" });
        let datum = next.map_or("NONE", |record| if record[0].is_text { "STRING" } else { "NUMERIC" });
        let (query, answer) = match writer.below(12) {
            5 if self.is_stream => ("DATUM X$", datum),
            6 => ("ACCESS X$", self.access_word()),
            7 => ("RECTYPE X$", if self.is_display { "DISPLAY" } else { "INTERNAL" }),
            8 => ("ORGANIZATION X$", if self.is_stream { "STREAM" } else { "SEQUENTIAL" }),
            9 => writer.pick(&[("FILETYPE X$", "FILE"), ("SETTER X$", "YES")]),
            10 if self.access == Access::Outin => ("ERASABLE X$", "YES"),
            11 if !self.is_display => writer.pick(&[("MARGIN X", "0"), ("ZONEWIDTH X", "0")]),
            _ => ("POINTER X$", pointer),
        };
        self.script.add(format!("ASK #1: {query}")).show(if query.ends_with('$') { "X$" } else { "X" }, [answer]);
    }

    /// The checks of an operation, and then its record setter. False if it goes no further.
    fn position(&mut self, statement: &str, setter: &str, refusal: Option<i32>) -> bool {
        let pointer = match (setter, self.same) {
            ("SAME", Same::To(place)) => Some(place),
            ("SAME", _) => None,
            ("BEGIN", _) => Some(0),
            ("END", _) => Some(self.records.len()),
            _ => Some(self.pointer),
        };
        match (pointer, refusal) {
            (Some(pointer), None) => (self.pointer, self.same) = (pointer, Same::To(pointer)),
            (None, Some(_)) => {}
            _ => {
                self.script.raises(statement, refusal.unwrap_or(7204));
                self.same = Same::Nowhere;
            }
        }
        pointer.is_some() && refusal.is_none()
    }

    /// A statement with a recovery, which is taken or not.
    fn recovering(&mut self, writer: &mut Writer, [head, tail]: [&str; 2], condition: &str, is_taken: bool) {
        let target = writer.label();
        let (opening, action, closing) = writer.pick(&[
            ("", target.to_string(), format!("{target} REM")),
            ("DO", "EXIT DO".to_owned(), "LOOP UNTIL 1=1".to_owned()),
            ("FOR X=1 TO 1", "EXIT FOR".to_owned(), "NEXT X".to_owned()),
        ]);
        self.script.add(format!("{opening}|{head}IF {condition} THEN {action}{tail}|PRINT \"PAST\"|{closing}"));
        self.script.printing((!is_taken).then_some("PAST"));
    }

    /// The first two phases of a transfer. True if it goes on to its data, and then the statement is still to be added.
    fn begin(&mut self, writer: &mut Writer, [head, tail]: [&str; 2], setter: &str, is_writing: bool) -> bool {
        let (forbidding, refusal, condition, code) =
            if is_writing { (Access::Input, 7302, "THERE", 7308) } else { (Access::Output, 7303, "MISSING", 7305) };
        if !self.position(&[head, tail].concat(), setter, (self.access == forbidding).then_some(refusal)) {
            return false;
        } else if (self.pointer == self.records.len()) == is_writing {
            return true;
        } else if writer.one_in(2) {
            self.script.raises([head, tail].concat(), code);
        } else {
            self.recovering(writer, [&format!("{head}, "), tail], condition, true);
        }
        self.same = if is_writing { Same::Open } else { self.same };
        false
    }

    fn set(&mut self, writer: &mut Writer, setter: &str) {
        let (setter, condition) =
            (if setter.is_empty() { "BEGIN" } else { setter }, writer.pick(&["", "THERE", "MISSING"]));
        let statement = format!("SET #1: POINTER {setter}");
        if !self.position(&statement, setter, None) {
            return;
        } else if condition.is_empty() {
            self.script.add(statement);
            return;
        }
        let is_taken = (self.pointer < self.records.len()) == (condition == "THERE");
        self.recovering(writer, [&format!("{statement}, "), ""], condition, is_taken);
    }

    fn write(&mut self, writer: &mut Writer, setter: &str) {
        let data: Vec<Datum> = (0..writer.between(1, 2)).map(|_| datum(writer)).collect();
        let is_print = self.is_display && (data.len() > 1 || !writer.one_in(3));
        let (verb, separator) = if is_print { ("PRINT", ";\",\";") } else { ("WRITE", ",") };
        let (head, tail) =
            (heading(verb, setter), format!(": {}", joined(data.iter().map(|own| &own.written), separator)));
        if self.begin(writer, [&head, &tail], setter, true) {
            self.script.add(head + &tail);
            self.records.extend(data.chunks(if self.is_stream { 1 } else { 2 }).map(<[_]>::to_vec));
            self.pointer = self.records.len();
        }
    }

    /// An exception in the data leaves the pointer after the element that it is about (11.4.4).
    fn read(&mut self, writer: &mut Writer, setter: &str) {
        let head = heading(if self.is_display && !writer.one_in(3) { "INPUT" } else { "READ" }, setter);
        if !self.begin(writer, [&head, ": X$"], setter, false) {
            return;
        }
        let mut record = self.records[self.pointer].clone();
        self.pointer += 1;
        let (first, all) = (variables(&record[..1]), variables(&record));
        let faulty = match writer.below(10) {
            4 | 5 if self.is_stream && self.pointer < self.records.len() => {
                record.extend(self.records[self.pointer].clone());
                self.pointer += 1;
                None
            }
            4 if !self.is_stream => {
                self.script.add(format!("{head}: {first}, SKIP REST")).show_data(&record[..1]);
                return;
            }
            5 => Some((format!("{all},X$"), if self.is_stream { 8011 } else { 8012 })),
            6 | 7 if record.len() > 1 => Some((first, 8013)),
            7 | 8 if record.len() == 1 && !self.is_display => {
                Some((if record[0].is_text { "X" } else { "X$" }.to_owned(), 8120))
            }
            7 | 8 if record.len() == 1 && record[0].is_text => Some(("X".to_owned(), 8101)),
            _ => None,
        };
        match faulty {
            Some((list, code)) => self.script.raises(format!("{head}: {list}"), code),
            None => self.script.add(format!("{head}: {}", variables(&record))).show_data(&record),
        };
    }
}

fn heading(verb: &str, setter: &str) -> String {
    format!("{verb} #1{}{setter}", if setter.is_empty() { "" } else { ", " })
}
