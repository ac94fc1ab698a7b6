//! DATA, READ and RESTORE (10.1, 10.5).

use super::script::{Routine, Script};
use crate::explore::paired::piece::{Piece, joined};
use crate::explore::paired::tape::Sort;
use crate::explore::paired::writer::Writer;

/// A datum as it is written, and what it gives a variable.
#[derive(Clone)]
pub struct Datum {
    pub written: String,
    pub value: String,
    pub is_text: bool,
}

impl Datum {
    pub fn random(writer: &mut Writer) -> Datum {
        const TEXTS: &[(&str, &str)] = &[
            ("OAK", "OAK"),
            ("\"A,B\"", "A,B"),
            ("  TWO  WORDS ", "TWO  WORDS"),
            ("\" X \"", " X "),
            ("\"Q\"\"R\"", "Q\"R"),
            ("1E2X", "1E2X"),
            ("+007", "+007"),
            ("1.50", "1.50"),
            ("low-case. ", "low-case."),
            ("\"!&\" ", "!&"),
            ("\"\"", ""),
        ];
        writer.part(Sort::Part, |writer| match writer.one_in(2) {
            true => {
                let (written, value) = writer.pick(TEXTS);
                Datum { written: written.to_owned(), value: value.to_owned(), is_text: true }
            }
            false => {
                let (value, form) = (writer.value().to_string(), writer.pick(&["{}", " {} ", "{}E+0", "{}e0"]));
                Datum { written: form.replace("{}", &value), value, is_text: false }
            }
        })
    }

    fn variable(&self, index: usize) -> String {
        format!("E{index}{}", if self.is_text { "$" } else { "" })
    }
}

pub fn variables(data: &[Datum]) -> String {
    joined(data.iter().enumerate().map(|(index, datum)| datum.variable(index)), ",")
}

impl Script {
    /// Prints the variables that have been given these data.
    pub fn show_data(&mut self, data: &[Datum]) -> &mut Script {
        let item = |(index, datum): (usize, &Datum)| match (datum.variable(index), datum.is_text) {
            (name, true) => {
                (format!("\"<\"&{name}&\">\";LEN({name})"), format!("<{}> {}", datum.value, datum.value.len()))
            }
            (name, false) => (name, datum.value.clone()),
        };
        let (items, values): (Vec<String>, Vec<String>) = data.iter().enumerate().map(item).unzip();
        self.show(items.join(";"), values)
    }
}

pub fn some_data(writer: &mut Writer) -> Vec<Datum> {
    [vec![Datum::random(writer)], writer.list(0, 2, Datum::random)].concat()
}

pub fn written(data: &[Datum]) -> String {
    joined(data.iter().map(|datum| &datum.written), ",")
}

/// Lines in which a subscript, a substring or a redim depends on an earlier datum; the data; and what is printed.
/// `~` stands for READ or INPUT.
pub const DEPENDENT: &[(&str, &str, &str)] = &[
    ("DIM G(3)|MAT G=ZER|LET K=1|~ K,G(K)|MAT PRINT G;", "3,8", "0 0 8"),
    ("DIM G(3)|MAT G=ZER|LET K=1|~ G(K),K,G(K)|MAT PRINT G;", "7,2,8", "7 8 0"),
    ("LET A$=\"ABC\"|LET K=1|~ K,A$(K:K)|PRINT A$", "2,XY", "AXYC"),
    ("DIM G(1),H(4)|LET G(1)=1|MAT ~ G,H(G(1))|MAT PRINT H;", "2,5,6", "5 6"),
    ("DIM G$(2,2),H(1)|MAT ~ G$,H|PRINT G$(1,2);H(1)", "A,B,C,D,5", "B 5"),
];

pub fn statement(writer: &mut Writer) -> Piece {
    let mut script = Script::default();
    match writer.below(8) {
        0..3 => restored(writer, &mut script),
        3 | 4 => running_out(writer, &mut script),
        5 | 6 => shared(writer, &mut script),
        _ => {
            let (lines, data, output) = writer.pick(DEPENDENT);
            script.add(lines.replace('~', "READ")).add(format!("DATA {data}")).printing([output]);
        }
    }
    // The data of a unit start afresh at each call.
    Piece::all(vec![script.in_unit(writer); 1 + usize::from(writer.one_in(3))])
}

fn restored(writer: &mut Writer, script: &mut Script) {
    let (first, rest, second) = (some_data(writer), Datum::random(writer), writer.label());
    let all = [&first[..], std::slice::from_ref(&rest)].concat();
    script.add(format!("DATA {}|READ {}|{second} DATA {}", written(&first), variables(&all), rest.written));
    script.show_data(&all);
    match writer.below(4) {
        0 => script.add(format!("RESTORE|READ {}", variables(&first))).show_data(&first),
        1 | 2 => script.add(format!("RESTORE {second}|READ {}", rest.variable(0))).show_data(&[rest]),
        _ => {
            let (datum, code) = writer.pick(&[("TEN", 8101), ("\"10\"", 8101), ("1 0", 8101), ("1E99999", 1006)]);
            script.add(format!("DATA {datum}")).raises("READ X", code)
        }
    };
}

/// Each statement takes two data, and one of them finds too few.
fn running_out(writer: &mut Writer, script: &mut Script) {
    let (count, end) = (writer.between(1, 5), writer.label());
    let (verb, list) = writer.pick(&[("READ", "G(1),G(2)"), ("MAT READ", "G")]);
    let (opening, closing, action) = writer.pick(&[
        ("DO", "LOOP", Some("EXIT DO".to_owned())),
        ("FOR I=1 TO 9", "NEXT I", Some("EXIT FOR".to_owned())),
        ("DO", "LOOP", Some(end.to_string())),
        ("DO", "LOOP", None),
    ]);
    let recovery = action.as_ref().map(|action| format!(" IF MISSING THEN {action}:")).unwrap_or_default();
    let lines = format!("{opening}|{verb}{recovery} {list}|PRINT G(2)|{closing}");
    script.add(format!("DIM G(2)|DATA {}", joined(1..=count, ","))).printing((2..=count).step_by(2));
    if action.is_some() {
        script.add(lines).add(format!("{end} REM"))
    } else {
        script.raises(lines, 8001)
    };
}

/// An internal routine shares the data of its unit, and an external one has its own.
fn shared(writer: &mut Writer, script: &mut Script) {
    let (routine, is_restoring) = (Routine::random(writer), writer.one_in(4));
    let body = format!("{}|READ X|PRINT X|DATA 5,6,7,8", if is_restoring { "RESTORE" } else { "" });
    script.add("DATA 1,2").define(writer, &routine, "", &body).add("DATA 3,4,9");
    let (sequence, mut next) = (if routine.is_external { &[1, 2, 3, 4, 9][..] } else { &[1, 2, 5, 6, 7] }, 0);
    writer.steps(2, 4, |writer| {
        let is_call = writer.one_in(2);
        script.add(if is_call { routine.call("") } else { "READ X|PRINT X".to_owned() });
        if is_call && routine.is_external {
            script.printing([5]);
        } else {
            next = if is_call && is_restoring { 1 } else { next + 1 };
            script.printing([sequence[next - 1]]);
        }
    });
}
