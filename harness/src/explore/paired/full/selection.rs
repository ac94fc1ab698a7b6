//! SELECT CASE (8.4).

use super::control::nested;
use super::script::Script;
use super::terms::{number, text};
use crate::explore::paired::exact::Exact;
use crate::explore::paired::piece::{Piece, Term, constant, joined, quoted};
use crate::explore::paired::tape::Sort;
use crate::explore::paired::world::known;
use crate::explore::paired::writer::Writer;
use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::ops::RangeBounds;

const NO_CASE: i32 = 10004;

/// An item of a CASE, and the values that it matches.
#[derive(Clone)]
struct Item<T> {
    text: String,
    ranges: Vec<(Bound<T>, Bound<T>)>,
}

/// A constant, with its value.
type Point<T> = (Term<T>, T);

pub fn statement(writer: &mut Writer) -> Piece {
    if writer.one_in(2) {
        let points = ["", "A", "AB", "AB ", "B", "PLANET", "Z", "a"].map(|own| (quoted(own), own.to_owned()));
        return selection(writer, &points, text);
    }
    let points = [-300, -150, -100, 0, 100, 250, 300, 700].map(Exact::hundredths).map(|own| (constant(own), own));
    selection(writer, &points, number)
}

/// Items over the ascending `points`, of which no two overlap.
fn items<T: Clone>(writer: &mut Writer, points: &[Point<T>]) -> Vec<Item<T>> {
    let item = |text, range| Item { text, ranges: vec![range] };
    let single = |(term, value): Point<T>| item(term.to_string(), (Included(value.clone()), Included(value)));
    if writer.one_in(5) {
        let ((term, value), symbol) = (writer.pick(points), writer.pick(&["<>", "><"]));
        let ranges = vec![(Unbounded, Excluded(value.clone())), (Excluded(value), Unbounded)];
        return vec![Item { text: format!("IS {symbol} {term}"), ranges }];
    }
    let [(low, least), (high, most)] = [points[1].clone(), points[6].clone()];
    let ((first, from), (last, to)) = (points[2].clone(), points[2 + writer.below(3)].clone());
    let mut items = vec![
        item(format!("{first} TO {last}"), (Included(from), Included(to))),
        writer.pick(&[
            item(format!("IS < {low}"), (Unbounded, Excluded(least.clone()))),
            item(format!("IS <= {low}"), (Unbounded, Included(least.clone()))),
            item(format!("IS =< {low}"), (Unbounded, Included(least))),
        ]),
        single(points[5].clone()),
        writer.pick(&[
            item(format!("IS > {high}"), (Excluded(most.clone()), Unbounded)),
            item(format!("IS >= {high}"), (Included(most.clone()), Unbounded)),
            item(format!("IS = {high}"), (Included(most.clone()), Included(most))),
        ]),
    ];
    items.rotate_left(writer.below(4));
    items.truncate(1 + writer.below(4));
    items
}

fn selection<T: Ord + Clone + 'static>(
    writer: &mut Writer,
    points: &[Point<T>],
    any: fn(&mut Writer) -> Term<T>,
) -> Piece {
    let subject = if writer.one_in(3) { any(writer) } else { writer.pick(points).0 };
    let items = writer.part(Sort::Part, |writer| items(writer, points));
    let mut arms: Vec<Vec<Item<T>>> = items.chunks(1 + writer.below(2)).map(<[_]>::to_vec).collect();
    let has_else = !writer.one_in(3);
    arms.extend(has_else.then(|| vec![Item { text: "ELSE".to_owned(), ranges: vec![(Unbounded, Unbounded)] }]));
    let (mut lines, mut bodies) = (vec![format!("SELECT CASE {subject}").into()], Vec::new());
    for (index, items) in arms.iter().enumerate() {
        let mark = Script::default().show(format!("\"ARM\";{index}"), [format!("ARM {index}")]).piece();
        let body = Piece::all([mark].into_iter().chain((index == 0 && has_else).then(|| nested(writer))).collect());
        lines.push(format!("CASE {}", joined(items.iter().map(|item| &item.text), ", ")).into());
        lines.extend(body.lines.clone());
        bodies.push(body);
    }
    lines.push("END SELECT".into());
    // The line of the exception is not given, so only its code is shown. A handler cannot hold a protected block.
    let is_protected = !has_else && !writer.context.is_confined;
    if is_protected {
        lines.insert(0, "WHEN EXCEPTION IN".into());
        lines.extend(["USE", "PRINT EXTYPE", "END WHEN"].map(Into::into));
    }
    Piece::new(lines, move |world| {
        let value = subject.of(world)?;
        let matches = |item: &Item<T>| item.ranges.iter().any(|range| range.contains(&value));
        match arms.iter().position(|items| items.iter().any(matches)) {
            Some(index) => bodies[index].run(world),
            None => known(is_protected.then(|| world.print(&NO_CASE.to_string()))),
        }
    })
}
