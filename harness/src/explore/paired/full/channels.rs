//! Channel numbers, their scope, and the attributes of OPEN (9.2, 11.1).

use super::script::{Routine, Script};
use crate::explore::paired::piece::Piece;
use crate::explore::paired::writer::Writer;

/// Statements that need an active channel.
const USES: &[&str] = &[
    "PRINT #~: 1",
    "WRITE #~: 1",
    "INPUT #~: X",
    "READ #~: X",
    "LINE INPUT #~: X$",
    "ERASE #~",
    "SET #~: POINTER BEGIN",
    "SET #~: MARGIN 70",
];

/// What ASK gives for the terminal.
const TERMINAL: &[(&str, &str)] = &[
    ("ACCESS", "OUTIN"),
    ("DATUM", "UNKNOWN"),
    ("ERASABLE", "NO"),
    ("FILETYPE", "DEVICE"),
    ("ORGANIZATION", "SEQUENTIAL"),
    ("POINTER", "UNKNOWN"),
    ("RECTYPE", "DISPLAY"),
    ("SETTER", "NO"),
];

pub fn statement(writer: &mut Writer) -> Piece {
    let (mut script, file) = (Script::default(), format!("NAME \"{}\"", writer.file_name()));
    let channel = writer.pick(&[1, 2, 17, 99]);
    match writer.below(12) {
        0 | 1 => inactive(writer, &mut script, channel, &file),
        2..5 => terminal(writer, &mut script, &file),
        5..7 => attributes(writer, &mut script, channel, &file),
        7..10 => local(writer, &mut script, channel, &file),
        _ => lent(writer, &mut script, channel, &file),
    }
    script.in_unit(writer)
}

fn inactive(writer: &mut Writer, script: &mut Script, channel: i32, file: &str) {
    if writer.one_in(2) {
        script.add(format!("OPEN #{channel}: {file}|CLOSE #{channel}-.4"));
    }
    writer.steps(1, 2, |writer| {
        match writer.below(3) {
            0 => script.raises(writer.pick(USES).replace('~', &channel.to_string()), 7004),
            1 => script.add(format!("CLOSE #{channel}")),
            _ => {
                let (text, number) = (writer.pick(TERMINAL).0, writer.pick(&["MARGIN", "ZONEWIDTH"]));
                script
                    .add(format!("LET X$=\"A\"|LET X=1|ASK #{channel}: {text} X$, {number} X"))
                    .show("LEN(X$);X", [0, 0])
            }
        };
    });
}

fn terminal(writer: &mut Writer, script: &mut Script, file: &str) {
    let (line, channel) = (writer.label(), writer.pick(&["", " #0:"]));
    match writer.below(6) {
        0 | 1 => {
            let items: Vec<_> = TERMINAL.iter().cycle().skip(writer.below(8)).take(3).zip(["X$", "Y$", "W$"]).collect();
            let list: Vec<_> = items.iter().map(|((item, _), name)| format!("{item} {name}")).collect();
            script.add(format!("ASK #0: {}", list.join(", ")));
            script.show("X$;\" \";Y$;\" \";W$", items.iter().map(|((_, answer), _)| answer))
        }
        2 => {
            let (width, margin, asked) = (writer.between(9, 14), writer.between(70, 80), writer.pick(&["", " #0:"]));
            script.add(format!("SET{channel} ZONEWIDTH {width}|SET{channel} MARGIN {margin}"));
            script.add(format!("ASK{asked} ZONEWIDTH X, MARGIN Y|PRINT #0: X;Y")).printing([width, margin])
        }
        choice => {
            let opening = format!("OPEN #0: {file}");
            let statement = writer.pick(&["CLOSE #0", "ERASE #0", "ERASE REST #0", "SET #0: POINTER BEGIN", &opening]);
            match choice {
                3 | 4 => script.raises(statement, 7002),
                _ => script.add(format!("{line} {statement}")).reporting(line, 7002),
            }
        }
    };
}

/// The value of an attribute may be a string, in either case.
fn attributes(writer: &mut Writer, script: &mut Script, channel: i32, file: &str) {
    let (attribute, value, asked) = writer.pick(&[
        ("ACCESS", "OUTIN", "X$"),
        ("ORGANIZATION", "SEQUENTIAL", "X$"),
        ("RECTYPE", "INTERNAL", "X$"),
        ("RECSIZE", "VARIABLE", "X$ X"),
    ]);
    let opening = format!("OPEN #{channel}: {file}");
    match writer.below(6) {
        0 | 1 => {
            let given = writer.pick(&[value.to_owned(), value.to_lowercase()]);
            script
                .add(format!("{opening}, {attribute} \"{given}\"|ASK #{channel}: {attribute} {asked}"))
                .show("X$", [value])
        }
        2..5 => script.raises(format!("LET X$=\"{}\"|{opening}, {attribute} X$", writer.pick(&["WALNUT", ""])), 7100),
        _ => match writer.pick(&[0, -1, 100, 132]) {
            length @ ..=0 => script.raises(format!("LET X={length}|{opening}, RECSIZE VARIABLE LENGTH X"), 7051),
            length => script
                .add(format!("{opening}, RECSIZE VARIABLE LENGTH {length}|ASK #{channel}: RECSIZE X$ X"))
                .show("X", [length]),
        },
    };
}

/// An external routine has its own channels, which are closed however it is left. An internal one shares them.
fn local(writer: &mut Writer, script: &mut Script, channel: i32, file: &str) {
    let routine = Routine { is_external: !writer.one_in(4), ..Routine::random(writer) };
    let exit = format!("EXIT {}", routine.kind());
    let (ending, is_raising) = writer.pick(&[("", false), (&exit, false), ("CAUSE EXCEPTION 5", true)]);
    script.define(writer, &routine, "", &format!("OPEN #{channel}: {file}|PRINT #{channel}: \"OAK\"|{ending}"));
    if is_raising {
        script.raises(routine.call(""), 100_005)
    } else {
        script.add(routine.call(""))
    };
    script.add(format!("ASK #{channel}: ACCESS X$")).show("LEN(X$)", [if routine.is_external { 0 } else { 5 }]);
    if routine.is_external {
        script.add(format!("OPEN #{channel}: {file}"));
    }
    script.add(format!("INPUT #{channel}, BEGIN: X$")).show("X$", ["OAK"]);
}

/// A channel parameter stands for the caller's channel, whether or not that is open yet.
fn lent(writer: &mut Writer, script: &mut Script, channel: i32, file: &str) {
    let routine = Routine { is_sub: true, ..Routine::random(writer) };
    let (own, is_opened_inside) = (writer.pick(&[1, 3]), writer.one_in(2));
    let mut body = format!("PRINT #{own}: \"OAK\"");
    if routine.is_external && writer.one_in(2) {
        let inner = Routine { is_external: false, ..Routine::random(writer) };
        body = format!("{}|{}", inner.definition("", &body), inner.call(""));
    }
    if is_opened_inside {
        body = format!("OPEN #{own}: {file}|{body}");
    } else {
        script.add(format!("OPEN #{channel}: {file}"));
    }
    script.define(writer, &routine, &format!("(#{own})"), &body).add(routine.call(&format!("(#{channel})")));
    script.add(format!("INPUT #{channel}, BEGIN: X$")).show("X$", ["OAK"]);
}
