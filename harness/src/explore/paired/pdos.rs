//! What chapter 9 of the PDOS manual says outright. Nothing here rests on a reading of ours.

use super::Grammar;
use super::exact::Exact;
use super::piece::{Condition, Level, Line, Number, Piece, Term, constant, variable, words};
use super::tape::Sort;
use super::world::{Cell, List, World, cell, known};
use super::writer::Writer;

pub const GRAMMAR: Grammar = Grammar {
    is_decimal: false,
    module: None,
    statement,
    most_statements: 6,
    layout: None,
    fault: None,
    last_line: None,
    styles: &[super::PLAIN],
};

fn place(writer: &mut Writer) -> Term<Cell<Exact>> {
    if !writer.one_in(3) {
        let name = writer.scalar();
        return Term::new(name, move |world| known(world.scope.numbers.get(name).cloned()));
    }
    if writer.is_new("V") {
        writer.prepare(vec!["DIM V[3]".to_owned(), "FOR Q=0 TO 3: V[Q]=Q*10: NEXT Q".to_owned()], |world| {
            let cells = (0..=3).map(|index| cell(Exact::whole(index * 10))).collect();
            world.scope.lists.insert("V".to_owned(), List { lower: 0, cells });
        });
    }
    let (subscript, [open, close]) = (writer.between(0, 3), writer.pick(&[['[', ']'], ['(', ')']]));
    Term::new(format!("V{open}{subscript}{close}"), move |world| known(world.scope.lists.get("V"))?.element(subscript))
}

fn number(writer: &mut Writer) -> Number {
    writer.term(Sort::Number, [3, 9], |writer, choice| match choice {
        0 => constant(writer.value()),
        1 => variable(&writer.readable()),
        2 => place(writer).map("{}", |cell| Some(*cell.borrow())),
        3..7 => writer.arithmetic(number),
        _ => {
            type Function = fn(Exact) -> Option<Exact>;
            let (form, function) = writer.pick::<(_, Function)>(&[
                ("ABS[{}]", |x| Some(x.abs())),
                ("INT[{}]", |x| Some(x.floor())),
                ("INP[{}]", |x| Some(x.truncated())),
                ("SGN[{}]", |x| Some(x.sign())),
                ("FRA[{}]", |x| x.minus(x.floor()).filter(|_| x >= Exact::ZERO)),
            ]);
            number(writer).map(form, function)
        }
    })
}

/// The order of the logical operators is not given, so each operand is enclosed.
fn condition(writer: &mut Writer) -> Condition {
    writer.term(Sort::Condition, [1, 3], |writer, choice| {
        let mut operand = || condition(writer).within(Level::Primary);
        match choice {
            0 => {
                let (left, right) = (number(writer), number(writer));
                writer.relation(left, right, &[])
            }
            1 => operand().infix(" AND ", Level::And, operand(), |left, right| Some(left && right)),
            _ => operand().infix(" OR ", Level::Or, operand(), |left, right| Some(left || right)),
        }
    })
}

fn print(value: Number) -> Piece {
    Piece::new(vec![format!("PRINT {value}").into()], move |world| {
        value.of(world).map(|value| world.print(&value.to_string()))
    })
}

/// One line.
fn action(writer: &mut Writer) -> Piece {
    if !writer.one_in(3) {
        return print(number(writer));
    }
    let (target, value) = (place(writer), number(writer));
    Piece::new(vec![format!("{target}={value}: PRINT {target}").into()], move |world| {
        let value = value.of(world)?;
        *target.of(world)?.borrow_mut() = value;
        world.print(&value.to_string());
        Ok(())
    })
}

fn statement(writer: &mut Writer) -> Piece {
    let block = |writer: &mut Writer| Piece::all(writer.list(1, 3, |writer| writer.part(Sort::Statement, statement)));
    match writer.below(if writer.context.depth > 1 { 4 } else { 11 }) {
        0 | 1 => action(writer),
        // IF sets a flag, which later lines test.
        2 | 3 => {
            let (holds, same_line) = (condition(writer), action(writer));
            let arms = writer.list(0, 2, |writer| writer.part(Sort::Part, |writer| (writer.one_in(2), action(writer))));
            let mut lines = vec![format!("IF {holds}: {}", same_line.lines[0].text).into()];
            lines
                .extend(arms.iter().map(|(when, arm)| {
                    format!("{} {}", if *when { "THEN" } else { "ELSE" }, arm.lines[0].text).into()
                }));
            Piece::new(lines, move |world| {
                let flag = holds.of(world)?;
                [&(true, same_line.clone())]
                    .into_iter()
                    .chain(&arms)
                    .filter(|(when, _)| *when == flag)
                    .try_for_each(|(_, arm)| arm.run(world))
            })
        }
        4 | 5 => {
            let (name, first, step, passes) =
                (writer.name("I"), writer.between(-2, 3), writer.pick(&[1, 2, -1]), writer.between(0, 3));
            let own = name.clone();
            let body =
                Piece::all(vec![print(variable(&name)), writer.inside(|context| context.readable.push(own), block)]);
            let lines = body.between(
                format!("FOR {name}={first} TO {} STEP {step}", first + step * (passes - 1)),
                format!("NEXT {name}"),
            );
            let pass = move |world: &mut World, pass| {
                world.set(&name, Exact::whole(first + pass * step));
                world.step().and_then(|()| body.run(world))
            };
            Piece::new(lines, move |world| (0..passes).try_for_each(|number| pass(world, number)))
        }
        6 => {
            let (entry, body) = (writer.label(), writer.inside(|_| {}, block));
            writer.unit.tail.extend(body.between(Line::at(entry, "REM"), "RETURN"));
            Piece { lines: vec![format!("GOSUB {entry}").into()], ..body }
        }
        7 | 8 => function(writer),
        _ => strings(writer),
    }
}

/// A variable is passed by reference, and LOCAL hides one of the caller's.
fn function(writer: &mut Writer) -> Piece {
    let (name, formal, given, is_variable) = (writer.name("FNF"), writer.name("P"), writer.scalar(), !writer.one_in(3));
    let (local, amount) = (if given == "A" { "B" } else { "A" }, writer.between(1, 9));
    let lines = [
        format!("DEFN {name}[{formal}]"),
        format!("LOCAL {local}"),
        format!("{local}={amount}: {formal}={formal}+{local}: {name}={formal}*2"),
        "FNEND".to_owned(),
    ];
    writer.unit.tail.extend(lines.map(Line::from));
    let call = Term::new(format!("{name}[{given}{}]", if is_variable { "" } else { "+0" }), move |world| {
        let sum = known(world.number(given)?.plus(Exact::whole(amount)))?;
        if is_variable {
            world.set(given, sum);
        }
        known(sum.times(Exact::whole(2)))
    });
    Piece::all(vec![print(call), print(variable(given))])
}

/// The operations of 9.4, each on what the last has left.
fn strings(writer: &mut Writer) -> Piece {
    if writer.is_new("T") {
        writer.prepare(vec!["DIM T[9]".to_owned()], |_| {});
    }
    let mut text = writer.pick(&["BANANA", "PLANET"]).to_owned();
    let mut lines = vec![format!("$T[0]=\"{text}\"")];
    lines.extend(writer.list(1, 3, |writer| {
        writer.part(Sort::Part, |writer| {
            let (at, word) = (writer.below(text.len().max(1)), writer.pick(&["XY", "QRS"]));
            let count = 1 + writer.below((text.len() - at).clamp(1, 2));
            let (range, new, value) = match writer.below(5) {
                0 => (at..text.len(), word.to_owned(), format!("\"{word}\"")),
                1 => (at..text.len(), word[..count].to_owned(), format!("\"{word}\",{count}")),
                2 => (at..text.len(), format!("{word}Z"), format!("\"{word}\"&\"Z\"")),
                3 if text.len() > count => (at..at + count, String::new(), format!("\\{count}")),
                3 => (at..at + count, word[..count].to_owned(), format!("\"{word}\";{count}")),
                _ => (at..at, word.to_owned(), format!("\\\"{word}\"")),
            };
            text.replace_range(range, &new);
            format!("$T[0;{}]={value}", at + 1)
        })
    }));
    lines.push("PRINT $T[0];\" \";LEN[$T[0]]".to_owned());
    Piece::printing(lines, words([text.clone(), text.len().to_string()]))
}
