//! DEBUG, BREAK and TRACE (12.2). A handler catches each break, and a trace is only searched, as its form is left open.

use super::script::{Routine, Script};
use crate::explore::paired::piece::Piece;
use crate::explore::paired::writer::Writer;

const BREAK: i32 = 10007;

/// Lines to come before the trace, and a statement whose report must hold 737.
const TRACED: &[(&str, &str)] = &[
    ("", "LET X=700+37"),
    ("", "LET X$=\"7\"&\"37\""),
    ("", "LET X737=1"),
    ("DIM G(736 TO 738)", "LET G(700+37)=1"),
    ("DATA 1,737", "READ X,Y"),
    ("DIM G(1)", "MAT G=(700+37)*CON"),
];

pub fn statement(writer: &mut Writer) -> Piece {
    let mut script = Script::default();
    match writer.below(8) {
        0..3 => breaks(writer, &mut script),
        3..7 => trace(writer, &mut script),
        _ => bad_channel(writer, &mut script),
    }
    script.in_unit(writer)
}

/// Each unit has its own status, which lasts from one call to the next.
fn breaks(writer: &mut Writer, script: &mut Script) {
    let routine = Routine { is_external: !writer.one_in(4), ..Routine::random(writer) };
    let body = "IF K=1 THEN DEBUG ON|IF K=2 THEN DEBUG OFF|WHEN EXCEPTION IN|BREAK|PRINT K|USE|PRINT EXTYPE|END WHEN";
    script.define(writer, &routine, "(K)", body);
    let mut is_active = [false; 2];
    writer.steps(2, 5, |writer| {
        let (is_call, switch) = (!writer.one_in(3), writer.pick(&[0, 1, 0, 1, 2]));
        let status = &mut is_active[usize::from(is_call && routine.is_external)];
        *status = switch == 1 || (*status && switch == 0);
        if is_call {
            script.add(routine.call(&format!("({switch})"))).printing([if *status { BREAK } else { switch }]);
        } else {
            script.add(["", "DEBUG ON", "DEBUG OFF"][switch as usize]);
        }
    });
}

/// TRACE acts only while debugging is active, and reports need both.
fn trace(writer: &mut Writer, script: &mut Script) {
    let (before, statement) = writer.pick(TRACED);
    script.add(before).add(format!("OPEN #1: NAME \"{}\"", writer.file_name()));
    let (mut is_active, mut is_tracing) = (false, false);
    let switches = writer.pick(&["DT", "DT", "DT", "DT", "TD", "DTd", "DTt", "DTdD", "DTdtD", "DdTD"]);
    for switch in switches.chars() {
        script.add(match switch {
            'D' => "DEBUG ON",
            'd' => "DEBUG OFF",
            'T' => "TRACE ON TO #1",
            _ => "TRACE OFF",
        });
        match switch {
            'D' | 'd' => is_active = switch == 'D',
            _ if is_active => is_tracing = switch == 'T',
            _ => {}
        }
    }
    script.add(statement).add("DEBUG OFF|SET #1: POINTER BEGIN|LET N=0");
    script.add("DO|LINE INPUT #1, IF MISSING THEN EXIT DO: L$|IF POS(L$,\"737\")>0 THEN LET N=1|LOOP");
    script.show("N", [u8::from(is_active && is_tracing)]);
}

/// The exception may come at TRACE, or at the first report.
fn bad_channel(writer: &mut Writer, script: &mut Script) {
    let opening = format!("OPEN #1: NAME \"{}\"", writer.file_name());
    let (before, code) = writer.pick(&[
        (String::new(), 7401),
        (format!("{opening}|CLOSE #1|{opening}, ACCESS INPUT"), 7402),
        (format!("{opening}, RECTYPE INTERNAL"), 7402),
    ]);
    script.add(before).add("DEBUG ON|WHEN EXCEPTION IN|TRACE ON TO #1|LET X=1|USE|DEBUG OFF|PRINT EXTYPE|END WHEN");
    script.printing([code]);
}
