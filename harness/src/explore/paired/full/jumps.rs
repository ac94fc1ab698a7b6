//! Transfers to a line number (8.2, 8.4).

use super::block;
use super::conditions::condition;
use super::script::lines;
use crate::explore::paired::exact::Exact;
use crate::explore::paired::piece::{Line, Piece, joined};
use crate::explore::paired::world::{Stop, World};
use crate::explore::paired::writer::Writer;

const ON_INDEX: i32 = 10001;

pub fn statement(writer: &mut Writer) -> Piece {
    match writer.below(4) {
        0 => conditional(writer),
        1 if !writer.context.is_confined && !writer.context.is_protected => subroutine(writer),
        _ => on(writer),
    }
}

/// Each target prints its number, and falls through to the next.
fn conditional(writer: &mut Writer) -> Piece {
    let (holds, targets) = (condition(writer), [writer.label(), writer.label()]);
    let verb = writer.pick(&["", "GOTO ", "GO TO "]);
    let (rest, otherwise) = writer.pick(&[(String::new(), 0), (format!(" ELSE {verb}{}", targets[0]), 1)]);
    let text = format!("IF {holds} THEN {verb}{1}{rest}|PRINT 0|{0} PRINT 1|{1} PRINT 2", targets[0], targets[1]);
    Piece::new(lines(&text).collect(), move |world| {
        let first = if holds.of(world)? { 2 } else { otherwise };
        (first..=2).for_each(|number| world.print(&number.to_string()));
        Ok(())
    })
}

fn subroutine(writer: &mut Writer) -> Piece {
    let (entry, verb) = (writer.label(), writer.pick(&["GOSUB", "GO SUB"]));
    let body = writer.inside(|context| (context.exits, context.is_confined) = (Vec::new(), true), block);
    writer.unit.tail.extend(body.between(Line::at(entry, "REM"), "RETURN"));
    Piece { lines: vec![format!("{verb} {entry}").into()], ..body }
}

/// Each target prints its number, and falls through to the next. After the last, a subroutine returns.
fn on(writer: &mut Writer) -> Piece {
    let (line, targets, end) = (writer.label(), [writer.label(), writer.label()], writer.label());
    let index = Exact::hundredths(writer.pick(&[100, 200, 150, 140, 249, 250, 40, 50, 300, -100, 160, 70]));
    let (verb, has_else) = (writer.pick(&["GOTO", "GO TO", "GOSUB", "GO SUB"]), !writer.one_in(4));
    let (is_call, rest) = (verb.ends_with("SUB"), if has_else { " ELSE PRINT 0" } else { "" });
    let mut body = format!("{} PRINT 1|{} PRINT 2", targets[0], targets[1]);
    if is_call {
        body = format!("GOTO {end}|{body}|RETURN|{end} REM");
    }
    let text = format!("{line} ON {index} {verb} {}{rest}|{body}", joined(targets, ","));
    Piece::new(lines(&text).collect(), move |world| {
        let choose = |world: &mut World| match index.index() {
            chosen @ 1..=2 => Ok(Some(chosen)),
            _ if has_else => {
                world.print("0");
                Ok(None)
            }
            _ => Err(Stop::Trouble(ON_INDEX)),
        };
        let first = world.attempt(line, &choose)?.flatten().unwrap_or(if is_call { 3 } else { 1 });
        (first..=2).for_each(|number| world.print(&number.to_string()));
        Ok(())
    })
}
