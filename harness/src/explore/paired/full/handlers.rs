//! Protected blocks round any statements (12.1).

use super::troubles::trouble;
use super::{block, imperative, print};
use crate::explore::paired::exact::Exact;
use crate::explore::paired::piece::{Line, Piece, Term};
use crate::explore::paired::world::{Departure, Handler, Stop, known, left};
use crate::explore::paired::writer::Writer;

pub fn protected(writer: &mut Writer) -> Piece {
    let (heading, is_detached) = (writer.label(), writer.one_in(4));
    let (departure, last) = writer.pick(&[
        (Departure::End, None),
        (Departure::Continue, Some("CONTINUE")),
        (Departure::Pass, Some("EXIT HANDLER")),
        (Departure::Retry, Some("RETRY")),
    ]);
    let (divisor, is_retried) = (writer.name("D"), departure == Departure::Retry);
    let seen = |name: &'static str, part: fn(crate::explore::paired::world::Exception) -> String| {
        Term::new(name, move |world| known(world.handled).map(part))
    };
    let shown = vec![seen("EXTYPE", |seen| seen.code.to_string()), seen("EXLINE", |seen| seen.line.to_string())];
    let mut handler = vec![print(writer, shown)];
    handler.extend(writer.list(0, 1, |writer| writer.part(crate::explore::paired::tape::Sort::Part, imperative)));
    let set = |value: i64| {
        let name = divisor.clone();
        Piece::new(vec![format!("LET {name}={value}").into()], move |world| {
            world.set(&name, Exact::whole(value));
            Ok(())
        })
    };
    handler.extend(is_retried.then(|| set(4)));
    handler.extend(last.map(|last| Piece::printing([last], "")));
    let mut body = vec![writer.inside(|context| context.is_protected = !is_retried, block)];
    if is_retried {
        let name = divisor.clone();
        let quotient = Term::new(format!("8/{name}"), move |world| {
            Exact::whole(8).over(world.number(&name)?).ok_or(Stop::Trouble(3001))
        });
        body.extend([set(0), print(writer, vec![quotient])]);
    } else if !writer.one_in(4) {
        body.extend([trouble(writer), Piece::printing(["PRINT \"AFTER\""], "AFTER\n")]);
    }
    let (body, handler, name) = (Piece::all(body), Piece::all(handler), writer.name("H"));
    let lines = if is_detached {
        writer.unit.tail.extend(handler.between(format!("HANDLER {name}"), "END HANDLER"));
        body.between(Line::at(heading, format!("WHEN EXCEPTION USE {name}")), "END WHEN")
    } else {
        [body.between(Line::at(heading, "WHEN EXCEPTION IN"), "USE"), handler.lines, vec!["END WHEN".into()]].concat()
    };
    let handler = Handler { block: heading, body: handler.action, departure };
    Piece::new(lines, move |world| {
        world.handlers.push(handler.clone());
        let outcome = body.run(world);
        world.handlers.pop();
        left(heading, outcome)
    })
}
