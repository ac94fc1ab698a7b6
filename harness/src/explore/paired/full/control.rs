//! Decisions and loops (section 8).

use super::conditions::condition;
use super::{block, jumps, print, print_number, selection};
use crate::explore::paired::exact::Exact;
use crate::explore::paired::piece::{Label, Level, Line, Piece, constant, variable};
use crate::explore::paired::tape::Sort;
use crate::explore::paired::world::{Outcome, Stop, World, known, left};
use crate::explore::paired::writer::{Context, Writer};

pub fn statement(writer: &mut Writer) -> Piece {
    match writer.below(14) {
        0 | 11 => one_line_if(writer),
        1 | 2 if !writer.context.exits.is_empty() => exit(writer),
        1 | 3 => block_if(writer),
        4 | 12 => selection::statement(writer),
        2 | 5 | 6 => counted_loop(writer),
        7 | 8 => do_loop(writer),
        _ => jumps::statement(writer),
    }
}

/// An arm of a decision. Where CONTINUE goes from the last line of an arm is not clear, so that is a remark.
pub fn nested(writer: &mut Writer) -> Piece {
    let remark = Piece::printing(writer.context.is_protected.then_some("REM"), "");
    Piece::all(vec![writer.inside(|_| {}, block), remark])
}

/// Loops within loops, and exits from them, would be rare if they were left to chance.
fn loop_body(writer: &mut Writer, way_out: (&'static str, Label), counter: &str) -> Piece {
    let enter = |context: &mut Context| {
        context.exits.push(way_out);
        context.readable.push(counter.to_owned());
    };
    let last = |writer: &mut Writer| match writer.below(if writer.context.depth > 1 { 1 } else { 3 }) {
        0 => exit(writer),
        1 => counted_loop(writer),
        _ => do_loop(writer),
    };
    writer.inside(enter, |writer| {
        Piece::all([vec![block(writer)], writer.list(0, 1, |writer| writer.part(Sort::Part, last))].concat())
    })
}

fn one_line_if(writer: &mut Writer) -> Piece {
    let (holds, then, otherwise) =
        (condition(writer), print_number(writer), writer.one_in(2).then(|| print_number(writer)));
    let rest = otherwise.as_ref().map(|piece| format!(" ELSE {}", piece.lines[0].text)).unwrap_or_default();
    let line = format!("IF {holds} THEN {}{rest}", then.lines[0].text);
    Piece::new(vec![line.into()], move |world| match holds.of(world)? {
        true => then.run(world),
        false => otherwise.iter().try_for_each(|piece| piece.run(world)),
    })
}

/// It leaves the innermost block of its kind.
fn exit(writer: &mut Writer) -> Piece {
    let exits = writer.context.exits.clone();
    let (words, _) = writer.pick(&exits);
    let (holds, block) = (condition(writer), exits.iter().rfind(|(own, _)| *own == words).map(|(_, block)| *block));
    Piece::new(vec![format!("IF {holds} THEN {words}").into()], move |world| {
        if holds.of(world)? { Err(Stop::Leave(known(block)?)) } else { Ok(()) }
    })
}

fn block_if(writer: &mut Writer) -> Piece {
    let arm = |writer: &mut Writer| writer.part(Sort::Part, |writer| (condition(writer), nested(writer)));
    let arms = [vec![arm(writer)], writer.list(0, 2, arm)].concat();
    let (otherwise, mut lines) = (writer.one_in(2).then(|| nested(writer)), Vec::new());
    for (index, (holds, body)) in arms.iter().enumerate() {
        lines.push(format!("{}IF {holds} THEN", if index == 0 { "" } else { "ELSE" }).into());
        lines.extend(body.lines.clone());
    }
    lines.extend(otherwise.iter().flat_map(|body| ["ELSE".into()].into_iter().chain(body.lines.clone())));
    lines.push("END IF".into());
    Piece::new(lines, move |world| {
        for (holds, body) in &arms {
            if holds.of(world)? {
                return body.run(world);
            }
        }
        otherwise.iter().try_for_each(|body| body.run(world))
    })
}

/// The limit and the step are evaluated once and first, and the variable ends on the first unused value (8.3.4).
fn counted_loop(writer: &mut Writer) -> Piece {
    let (heading, name, has_value) = (writer.label(), writer.name("I"), writer.one_in(5));
    let bound = |writer: &mut Writer| match writer.below(4) {
        2 | 3 if has_value => variable(&name).infix("+", Level::Sum, writer.small(0, 2), Exact::plus),
        3 => variable(&writer.readable()),
        _ => writer.small(-2, 4),
    };
    let (first, limit) = (bound(writer), bound(writer));
    let step = writer
        .pick(&[None, None, None, Some(-100), Some(200), Some(70), Some(-150), Some(0)])
        .map(|step| constant(Exact::hundredths(step)));
    let (before, own) = (has_value.then(|| format!("LET {name}=2").into()), name.clone());
    let before = Piece::new(before.into_iter().collect(), move |world| {
        world.set(&own, Exact::whole(2));
        Ok(())
    });
    let mut body = vec![print(writer, vec![variable(&name)]), loop_body(writer, ("EXIT FOR", heading), &name)];
    if step.as_ref().is_some_and(|step| step.to_string() == "0") {
        body.push(Piece::new(vec!["EXIT FOR".into()], move |_| Err(Stop::Leave(heading))));
    }
    if writer.one_in(6) {
        let own = name.clone();
        body.push(Piece::simple(writer.label(), format!("LET {name}={name}+1"), move |world| {
            add(world, &own, Exact::whole(1))
        }));
    }
    let (body, after) = (Piece::all(body), print(writer, vec![variable(&name)]));
    let clause = step.as_ref().map(|step| format!(" STEP {step}")).unwrap_or_default();
    let lines =
        body.between(Line::at(heading, format!("FOR {name}={first} TO {limit}{clause}")), format!("NEXT {name}"));
    let passes = move |world: &mut World| {
        let (limit, step) = (limit.of(world)?, step.as_ref().map_or(Ok(Exact::whole(1)), |step| step.of(world))?);
        let first = first.of(world)?;
        world.set(&name, first);
        while step == Exact::ZERO || world.number(&name)?.cmp(&limit) != step.cmp(&Exact::ZERO) {
            world.step().and_then(|()| body.run(world))?;
            add(world, &name, step)?;
        }
        Ok(())
    };
    Piece::all(vec![before, Piece::new(lines, move |world| left(heading, passes(world))), after])
}

fn add(world: &mut World, name: &str, amount: Exact) -> Outcome {
    let sum = known(world.number(name)?.plus(amount))?;
    world.set(name, sum);
    Ok(())
}

fn do_loop(writer: &mut Writer) -> Piece {
    let (heading, name) = (writer.label(), writer.name("K"));
    // Each test is the passes after which it ends the loop.
    let test = |writer: &mut Writer| {
        let passes = writer.between(0, 3);
        (writer.pick(&[format!(" WHILE {name}<{passes}"), format!(" UNTIL {name}>={passes}")]), Exact::whole(passes))
    };
    let [top, bottom] = writer.pick(&[[true, false], [false, true], [true, true]]).map(|has| has.then(|| test(writer)));
    let (body, after) = (loop_body(writer, ("EXIT DO", heading), &name), print(writer, vec![variable(&name)]));
    let [opening, closing] = [&top, &bottom].map(|test| test.as_ref().map_or("", |(words, _)| words));
    let mut lines = vec![format!("LET {name}=0").into(), Line::at(heading, format!("DO{opening}"))];
    lines.extend(body.between(format!("LET {name}={name}+1"), format!("LOOP{closing}")));
    let passes = move |world: &mut World| {
        let ends = |test: &Option<(String, Exact)>, world: &World| {
            world.number(&name).map(|count| test.as_ref().is_some_and(|(_, passes)| count >= *passes))
        };
        world.set(&name, Exact::ZERO);
        while !ends(&top, world)? {
            add(world, &name, Exact::whole(1)).and_then(|()| body.run(world))?;
            if ends(&bottom, world)? {
                break;
            }
        }
        Ok(())
    };
    Piece::all(vec![Piece::new(lines, move |world| left(heading, passes(world))), after])
}
