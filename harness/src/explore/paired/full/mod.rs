//! The core module of Full BASIC. Clauses are those of ECMA-116.

mod arguments;
mod arrays;
mod channels;
mod conditions;
mod control;
mod data;
mod debugging;
mod faults;
mod files;
mod formats;
mod functions;
mod handlers;
mod input;
mod jumps;
mod layout;
mod matrices;
mod names;
mod numbers;
mod records;
mod recovery;
mod routines;
mod script;
mod selection;
mod strings;
mod styles;
mod terms;
mod troubles;

use super::Grammar;
use super::piece::{Piece, Term, words};
use super::tape::Sort;
use super::world::{Cell, known, short};
use super::writer::Writer;
use terms::{number, text};

pub const GRAMMAR: Grammar = Grammar {
    is_decimal: true,
    module: Some("core"),
    statement: outermost,
    most_statements: 12,
    layout: Some(layout::statement),
    fault: Some(faults::statement),
    last_line: Some("END"),
    styles: styles::ALL,
};

/// All but the first kind need names, data or files of their own, and so must run only once.
fn outermost(writer: &mut Writer) -> Piece {
    match writer.below(64) {
        0..17 => statement(writer),
        17..21 => functions::statement(writer),
        21..24 => numbers::statement(writer),
        24..28 => strings::statement(writer),
        28..30 => matrices::statement(writer),
        30..35 => arrays::statement(writer),
        35 | 36 => names::statement(writer),
        37..40 => arguments::statement(writer),
        40..42 => data::statement(writer),
        42..45 => input::statement(writer),
        45..50 => files::statement(writer),
        50..52 => records::statement(writer),
        52..55 => channels::statement(writer),
        55..59 => troubles::statement(writer),
        59..62 => recovery::statement(writer),
        _ => debugging::statement(writer),
    }
}

fn statement(writer: &mut Writer) -> Piece {
    let choice = writer.below(if writer.context.depth > 2 { 4 } else { 16 });
    match choice {
        3 | 15 if writer.context.is_protected => troubles::trouble(writer),
        0..4 | 15 => imperative(writer),
        4..10 => control::statement(writer),
        _ if writer.context.is_confined => imperative(writer),
        10..13 => routines::statement(writer),
        _ => handlers::protected(writer),
    }
}

/// Statements, each assignment among them followed by a look at what it did.
fn block(writer: &mut Writer) -> Piece {
    Piece::all(writer.list(1, 3, |writer| writer.part(Sort::Statement, statement)))
}

fn imperative(writer: &mut Writer) -> Piece {
    match writer.below(8) {
        0..3 => print_number(writer),
        3 | 4 => {
            let shown = text(writer);
            print_text(writer, shown)
        }
        5 | 6 => assignment(writer),
        _ => text_assignment(writer),
    }
}

fn print_number(writer: &mut Writer) -> Piece {
    let value = number(writer);
    print(writer, vec![value])
}

fn print<T: std::fmt::Display + Clone + 'static>(writer: &mut Writer, values: Vec<Term<T>>) -> Piece {
    Piece::simple(writer.label(), format!("PRINT {}", super::piece::joined(&values, ";")), move |world| {
        let shown = words(values.iter().map(|value| value.of(world)).collect::<Result<Vec<_>, _>>()?);
        world.output += &shown;
        Ok(())
    })
}

/// The length shows the blanks, which the judge does not count.
fn print_text(writer: &mut Writer, shown: Term<String>) -> Piece {
    let both = shown.map("\"<\"&{}&\">\";LEN({})", |text| Some(format!("<{text}> {}", text.len())));
    print(writer, vec![both])
}

fn content<T: Clone + 'static>(place: &Term<Cell<T>>) -> Term<T> {
    place.clone().map("{}", |cell| Some(cell.borrow().clone()))
}

/// Subscripts come first, then the value, then the assignments (5.5.4).
fn assignment(writer: &mut Writer) -> Piece {
    let (value, mut places) = (number(writer), vec![terms::place(writer)]);
    places.extend(writer.list(0, 1, terms::place));
    let (shown, text) =
        (places.iter().map(content).collect(), format!("LET {}={value}", super::piece::joined(&places, ",")));
    let assign = Piece::simple(writer.label(), text, move |world| {
        let cells = places.iter().map(|place| place.of(world)).collect::<Result<Vec<_>, _>>()?;
        let value = value.of(world)?;
        cells.iter().for_each(|cell| *cell.borrow_mut() = value);
        Ok(())
    });
    Piece::all(vec![assign, print(writer, shown)])
}

fn text_assignment(writer: &mut Writer) -> Piece {
    let (place, value) = (terms::text_place(writer), text(writer));
    let (part, shown) = (writer.one_in(2).then(|| terms::part(writer)), content(&place));
    let target = part.as_ref().map_or(place.to_string(), |part| format!("{place}{part}"));
    let assign = Piece::simple(writer.label(), format!("LET {target}={value}"), move |world| {
        let (cell, new) = (place.of(world)?, value.of(world)?);
        let mut old = cell.borrow().clone();
        let bounds = part.as_ref().map_or(Ok([1, old.len() as i64]), |part| part.of(world))?;
        let range = known(terms::replaced_range(&old, bounds))?;
        old.replace_range(range, &new);
        known(short(old).ok().map(|new| *cell.borrow_mut() = new))
    });
    Piece::all(vec![assign, print_text(writer, shown)])
}
