//! Where an exception goes, and where the run goes on after it (8.2, 12.1).

use super::script::{Routine, Script};
use super::troubles::raising;
use crate::explore::paired::piece::Piece;
use crate::explore::paired::world::{Exception, Stop};
use crate::explore::paired::writer::Writer;

/// A structure in which the line after `~` divides by zero. With what it prints before that, after CONTINUE, and after
/// RETRY, once Z is 1.
const STRUCTURES: &[(&str, [&str; 3])] = &[
    ("~DO UNTIL 1/Z>0|PRINT 1|LOOP", ["", "", ""]),
    ("~DO WHILE 1/Z>0|PRINT 1|EXIT DO|LOOP", ["", "", "1"]),
    ("DO|PRINT 1|~LOOP UNTIL 1/Z>0", ["1", "", ""]),
    ("~FOR I=1 TO 2/Z|PRINT I|NEXT I", ["", "", "1 2"]),
    ("FOR I=1 TO 2|~LET X=I/Z|PRINT I|NEXT I", ["", "1 2", "1 2"]),
    ("~IF 1/Z>0 THEN|PRINT 1|ELSE|PRINT 2|END IF", ["", "", "1"]),
    ("IF Z=5 THEN|~ELSEIF 1/Z>0 THEN|PRINT 1|ELSE|PRINT 2|END IF", ["", "", "1"]),
    ("~SELECT CASE 1/Z|CASE 1|PRINT 1|CASE ELSE|PRINT 2|END SELECT", ["", "", "1"]),
    ("~IF 1/Z>0 THEN PRINT 1 ELSE PRINT 2", ["", "", "1"]),
];

pub fn statement(writer: &mut Writer) -> Piece {
    let mut script = Script::default();
    match writer.below(24) {
        0..8 => structure(writer, &mut script),
        8..13 => propagation(writer, &mut script),
        13..15 => nonfatal(writer, &mut script),
        15..21 => return own_stack(writer),
        21 | 22 => {
            script.show(format!("LEN(EXTEXT$({}))", writer.between(0, 999)), [0]);
        }
        _ => {
            let routine = Routine::random(writer);
            script
                .define(writer, &routine, "", "PRINT 1|STOP")
                .add(routine.call(""))
                .printing([1])
                .stopping(Stop::Halted);
        }
    }
    script.in_unit(writer)
}

fn structure(writer: &mut Writer, script: &mut Script) {
    let ((body, [before, continued, retried]), line) = (writer.pick(STRUCTURES), writer.label());
    let (departure, after) = writer.pick(&[
        ("CONTINUE", Some(continued)),
        ("CONTINUE", Some(continued)),
        ("RETRY", Some(retried)),
        ("", None),
    ]);
    let (body, handler) = (body.replace('~', &format!("{line} ")), format!("PRINT EXLINE|LET Z=1|{departure}"));
    script.add("LET Z=0").add(match writer.one_in(3) {
        true => format!("HANDLER H|{handler}|END HANDLER|WHEN EXCEPTION USE H|{body}|PRINT 9|END WHEN"),
        false => format!("WHEN EXCEPTION IN|{body}|PRINT 9|USE|{handler}|END WHEN"),
    });
    script.printing([before]).printing([line]).printing(after.map(|after| format!("{after} 9")));
}

/// However many routines an exception leaves, its code gains 100000 once, and its line is that of the outermost call.
fn propagation(writer: &mut Writer, script: &mut Script) {
    let ((code, declaration, statement), line, origin) = (raising(writer), writer.label(), writer.label());
    let mut routine = Routine::random(writer);
    let mut body = format!("{declaration}|LET Z=0|{origin} {statement}");
    if writer.one_in(4) {
        body = format!("WHEN EXCEPTION IN|{body}|USE|EXIT HANDLER|END WHEN");
    }
    writer.steps(0, 1, |writer| {
        let outer = Routine { is_external: routine.is_external, ..Routine::random(writer) };
        script.define(writer, &routine, "", &body);
        body =
            format!("{}|{}", if outer.is_external { routine.declaration() } else { String::new() }, routine.call(""));
        routine = outer;
    });
    script.define(writer, &routine, "", &body);
    if writer.one_in(10) {
        script.add(routine.call("")).stopping(Stop::Unhandled(Exception { code, line: origin }));
        return;
    }
    script.add(format!("WHEN EXCEPTION IN|{line} {}|USE|PRINT EXTYPE;EXLINE|END WHEN", routine.call("")));
    script.printing([code + 100_000]).printing([line]);
}

/// One that no handler deals with is reported, and is never passed to a caller.
fn nonfatal(writer: &mut Writer, script: &mut Script) {
    let (line, (statement, code, output)) =
        (writer.label(), writer.pick(&[("PRINT TAB(0);1", 4005, "1"), ("CLOSE #0", 7002, "")]));
    let (body, routine) = (format!("{line} {statement}|PRINT 2"), Routine::random(writer));
    match writer.below(4) {
        0 => script.add(body),
        1 | 2 => script.add(format!("WHEN EXCEPTION IN|{body}|USE|EXIT HANDLER|END WHEN")),
        _ => script
            .define(writer, &routine, "", &body)
            .add(format!("WHEN EXCEPTION IN|{}|USE|END WHEN", routine.call(""))),
    };
    script.reporting(line, code).printing([output, "2"]);
}

/// A routine or a handler, entered from a subroutine, has a stack of GOSUBs that starts empty and ends with it.
fn own_stack(writer: &mut Writer) -> Piece {
    let [outer, inner, past, end] = [(); 4].map(|()| writer.label());
    let (mut script, choice, routine) = (Script::default(), writer.below(3), Routine::random(writer));
    let is_stray = choice == 2;
    let body = match choice {
        0 => format!("GOSUB {inner}|GOTO {past}|{inner} PRINT 1|RETURN|{past} REM"),
        1 => format!("GOSUB {inner}|PRINT 0|{inner} PRINT 1"),
        _ => format!("PRINT 1|{inner} RETURN"),
    };
    let is_handler = writer.one_in(2);
    if !is_handler {
        script.define(writer, &routine, "", &body);
    }
    script.add(format!("GOSUB {outer}|PRINT 3|GOTO {end}|{outer} REM")).printing([1]);
    if is_handler {
        script.add(format!("WHEN EXCEPTION IN|CAUSE EXCEPTION 1|USE|{body}|END WHEN"));
    } else if is_stray {
        script.raises(routine.call(""), 110_002);
    } else {
        script.add(routine.call(""));
    }
    script.add(format!("PRINT 2|RETURN|{end} REM"));
    if is_handler && is_stray {
        script.stopping(Stop::Unhandled(Exception { code: 10002, line: inner }))
    } else {
        script.printing([2, 3])
    }
    .piece()
}
