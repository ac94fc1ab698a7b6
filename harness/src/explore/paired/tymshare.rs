//! What the SUPER BASIC manual says outright. Nothing here rests on a reading of ours.

use super::Grammar;
use super::exact::Exact;
use super::piece::{Condition, Level, Line, Number, Piece, Term, Text, constant, joined, quoted, variable, words};
use super::tape::Sort;
use super::world::{List, World, cell, known, short};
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

/// A subscript is truncated.
fn element(writer: &mut Writer) -> Term<super::world::Cell<Exact>> {
    if writer.is_new("V") {
        writer.prepare(vec!["DIM V(-1:3)".to_owned(), "V(Q)=Q*10 FOR Q=-1 TO 3".to_owned()], |world| {
            let cells = (-1..=3).map(|index| cell(Exact::whole(index * 10))).collect();
            world.scope.lists.insert("V".to_owned(), List { lower: -1, cells });
        });
    }
    let subscript = Exact::hundredths(writer.pick(&[100, 0, -100, 300, 275, 150]));
    Term::new(format!("V({subscript})"), move |world| {
        known(world.scope.lists.get("V"))?.element(subscript.truncated().index())
    })
}

fn number(writer: &mut Writer) -> Number {
    writer.term(Sort::Number, [4, 13], |writer, choice| match choice {
        0 => constant(writer.value()),
        1 | 2 => variable(&writer.readable()),
        3 => element(writer).map("{}", |cell| Some(*cell.borrow())),
        4..8 => writer.arithmetic(number),
        // MOD binds tighter than a product.
        8 => number(writer).infix(" MOD ", Level::Power, writer.small(1, 5), Exact::remainder),
        9 | 10 => {
            type Function = fn(Exact) -> Option<Exact>;
            let (form, function) = writer.pick::<(_, Function)>(&[
                ("ABS({})", |x| Some(x.abs())),
                ("INT({})", |x| Some(x.floor())),
                ("IP({})", |x| Some(x.floor())),
                ("FP({})", |x| x.minus(x.floor())),
                ("FIX({})", |x| Some(x.truncated())),
                ("SGN({})", |x| Some(x.sign())),
            ]);
            number(writer).map(form, function)
        }
        11 => condition(writer).map("({})", |holds| Some(Exact::whole(holds.into()))),
        _ if writer.one_in(2) => text(writer).map("LENGTH({})", |text| Some(Exact::whole(text.len() as i64))),
        // Which of several places is meant is not said.
        _ => text(writer).with(quoted(writer.word()), "INDEX({0},{1})", |text, sought| {
            (text.find(&sought) == text.rfind(&sought))
                .then(|| Exact::whole(text.find(&sought).map_or(0, |at| at as i64 + 1)))
        }),
    })
}

fn text(writer: &mut Writer) -> Text {
    writer.term(Sort::Text, [1, 5], |writer, choice| {
        let count = |count: Exact| usize::try_from(count.index()).ok();
        match choice {
            0 => quoted(writer.word()),
            1 => text(writer).with(text(writer), "{0}+{1}", |left, right| short(left + &right).ok()),
            2 => text(writer)
                .with(writer.small(1, 3), "LEFT({0},{1})", move |text, n| Some(text.get(..count(n)?)?.to_owned())),
            3 => text(writer).with(writer.small(1, 3), "RIGHT({0},{1})", move |text, n| {
                Some(text[text.len().checked_sub(count(n)?)?..].to_owned())
            }),
            _ => text(writer).with(writer.small(1, 3), "SUBSTR({0},{1},2)", move |text, from| {
                Some(text.get(count(from)? - 1..count(from)? + 1)?.to_owned())
            }),
        }
    })
}

fn condition(writer: &mut Writer) -> Condition {
    writer.term(Sort::Condition, [3, 8], |writer, choice| match choice {
        0 | 1 => {
            let (left, right) = (number(writer), number(writer));
            writer.relation(left, right, &[("#", 1)])
        }
        2 => {
            let (left, right) = (text(writer), text(writer));
            writer.relation(left, right, &[("#", 1)])
        }
        3 => condition(writer).within(Level::Relation).map("NOT {}", |holds| Some(!holds)).at(Level::Not),
        4 => condition(writer).infix(" AND ", Level::And, condition(writer), |left, right| Some(left && right)),
        5 => condition(writer).infix(" OR ", Level::Or, condition(writer), |left, right| Some(left || right)),
        6 => condition(writer).with(condition(writer), "({0} IMP {1})", |left, right| Some(!left || right)),
        _ => condition(writer).with(condition(writer), "({0} EQV {1})", |left, right| Some(left == right)),
    })
}

fn print<T: std::fmt::Display + Clone + 'static>(value: Term<T>) -> Piece {
    Piece::new(vec![format!("PRINT {value}").into()], move |world| {
        value.of(world).map(|value| world.print(&value.to_string()))
    })
}

/// One line, which may stand in a clause and take a modifier.
fn action(writer: &mut Writer) -> Piece {
    match writer.below(5) {
        0 | 1 => print(number(writer)),
        2 => print(text(writer).map("\"<\"+{}+\">\"", |text| Some(format!("<{text}>")))),
        3 => {
            let (names, value) = ([writer.scalar(), writer.scalar()], number(writer));
            Piece::new(vec![format!("{}={value}", names.join(",")).into()], move |world| {
                value.of(world).map(|value| names.iter().for_each(|name| world.set(name, value)))
            })
        }
        _ => {
            let (target, value) = (element(writer), number(writer));
            Piece::new(vec![format!("LET {target}={value}").into()], move |world| {
                let value = value.of(world)?;
                target.of(world).map(|cell| *cell.borrow_mut() = value)
            })
        }
    }
}

/// Single values and ranges. None is empty, as the variable is then left open.
fn values(writer: &mut Writer) -> (String, Vec<i64>) {
    let part = |writer: &mut Writer| {
        let (first, step, more) = (writer.between(-2, 5), writer.pick(&[1, 2, -1]), writer.between(0, 2));
        let (limit, verb) = (first + step * more + step / 2, writer.pick(&["STEP", "BY"]));
        match writer.below(3) {
            0 => (first.to_string(), vec![first]),
            1 => (format!("{first} TO {limit} {verb} {step}"), (0..=more).map(|pass| first + pass * step).collect()),
            _ => (format!("{first} {verb} {step} TO {limit}"), (0..=more).map(|pass| first + pass * step).collect()),
        }
    };
    let (texts, values): (Vec<String>, Vec<Vec<i64>>) = (0..writer.between(1, 2)).map(|_| part(writer)).unzip();
    (texts.join(","), values.concat())
}

fn statement(writer: &mut Writer) -> Piece {
    let (choice, counter) =
        (writer.below(if writer.context.depth > 1 { 6 } else { 12 }), format!("I{}", writer.context.depth));
    let block = |writer: &mut Writer| Piece::all(writer.list(1, 3, |writer| writer.part(Sort::Statement, statement)));
    match choice {
        0..3 => action(writer),
        3 | 4 => {
            let (holds, body, (word, when)) =
                (condition(writer), action(writer), writer.pick(&[("IF", true), ("UNLESS", false)]));
            Piece::new(vec![format!("{} {word} {holds}", body.lines[0].text).into()], move |world| {
                if holds.of(world)? == when { body.run(world) } else { Ok(()) }
            })
        }
        5 => {
            let (holds, arms) = (condition(writer), [action(writer), action(writer)]);
            let line = format!("IF {holds} THEN {} ELSE {}", arms[0].lines[0].text, arms[1].lines[0].text);
            Piece::new(vec![line.into()], move |world| arms[usize::from(!holds.of(world)?)].run(world))
        }
        6..9 => {
            let ((list, values), own) = (values(writer), counter.clone());
            let body = writer.inside(|context| context.readable.push(own), if choice == 6 { action } else { block });
            let lines = match choice {
                6 => vec![format!("{} FOR {counter}={list}", body.lines[0].text).into()],
                _ => body.between(format!("FOR {counter}={list}"), format!("NEXT {counter}")),
            };
            // After a loop, its variable keeps the value of the last pass.
            let after = print(variable(&counter));
            let pass = move |world: &mut World, &value: &i64| {
                world.set(&counter, Exact::whole(value));
                world.step().and_then(|()| body.run(world))
            };
            let passes = Piece::new(lines, move |world| values.iter().try_for_each(|value| pass(world, value)));
            Piece::all([passes].into_iter().chain((choice > 6).then_some(after)).collect())
        }
        9 => {
            let (entry, body) = (writer.label(), writer.inside(|_| {}, block));
            writer.unit.tail.extend(body.between(Line::at(entry, "REM"), "RETURN"));
            let call = writer.pick(&[format!("GOSUB {entry}"), format!("ON 1.75 GOSUB {entry}")]);
            Piece { lines: vec![call.into()], ..body }
        }
        10 => function(writer),
        _ => matrix(writer),
    }
}

/// A DEF takes effect when it is executed, and its parameter hides the variable of that name.
fn function(writer: &mut Writer) -> Piece {
    let (formal, argument, body) = (writer.scalar(), number(writer), number(writer));
    let definition = Piece::printing([format!("DEF FNF({formal})={body}")], "");
    let call = Term::new(format!("FNF({argument})"), move |world| {
        let (own, outer) = (argument.of(world)?, world.number(formal)?);
        world.set(formal, own);
        let value = body.of(world);
        world.set(formal, outer);
        value
    });
    Piece::all(vec![definition, print(call), print(variable(formal))])
}

fn matrix(writer: &mut Writer) -> Piece {
    let [a, b, c, d] = [(); 4].map(|()| writer.between(-3, 5));
    let (operation, result) = writer.pick(&[
        ("M+M", [2 * a, 2 * b, 2 * c, 2 * d]),
        ("TRN(M)", [a, c, b, d]),
        ("(3)*M", [3 * a, 3 * b, 3 * c, 3 * d]),
        ("M*M", [a * a + b * c, a * b + b * d, c * a + d * c, c * b + d * d]),
        ("IDN", [1, 0, 0, 1]),
    ]);
    let assignments = joined(
        ["1,1", "1,2", "2,1", "2,2"].iter().zip([a, b, c, d]).map(|(at, value)| format!("M({at})={value}")),
        ",",
    );
    Piece::printing(
        ["DIM M(2,2),N(2,2)".to_owned(), assignments, format!("MAT N={operation}"), "MAT PRINT N;".to_owned()],
        words(result),
    )
}
