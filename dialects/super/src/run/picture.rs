//! The pictures of IN IMAGE and IN FORM.

use super::field::Field;
use crate::fault::{Checked, Fault};
use crate::statement::Style;
use std::iter::Peekable;
use std::str::Chars;

const DEEPEST_GROUP: usize = 4;
const LONGEST_PICTURE: usize = 100_000;

/// In an image, fewer `$` or `*` than this are text.
const SHORTEST_FLOATING: usize = 4;

#[derive(Debug, Clone)]
pub enum Piece {
    Text(String),
    Field(Field),
    NewLine,
}

pub struct Picture {
    pub style: Style,
    pub text: String,
    pieces: Vec<Piece>,
    used: usize,
}

/// One character of a picture, once it is replicated.
#[derive(Clone, Copy, PartialEq)]
enum Mark {
    /// It may be part of a field.
    Symbol(char),
    Literal(char),
    /// It only ends a field.
    Gap,
    NewLine,
}

impl Picture {
    pub fn parse(style: Style, text: &str) -> Checked<Picture> {
        let marks = match style {
            Style::Image => text.chars().map(Mark::Symbol).collect(),
            Style::Form => replicate(&mut text.chars().peekable(), 0).ok_or(Fault::BadPicture)?,
        };
        let (mut pieces, mut rest) = (Vec::new(), &marks[..]);
        while let Some(&mark) = rest.first() {
            let field = field_at(rest, style);
            match (field, mark, pieces.last_mut()) {
                (Some(field), ..) => pieces.push(Piece::Field(field)),
                (_, Mark::Symbol(next) | Mark::Literal(next), Some(Piece::Text(text))) => text.push(next),
                (_, Mark::Symbol(next) | Mark::Literal(next), _) => pieces.push(Piece::Text(next.into())),
                (_, Mark::NewLine, _) => pieces.push(Piece::NewLine),
                (_, Mark::Gap, _) => {}
            }
            rest = &rest[field.map_or(1, Field::width)..];
        }
        Ok(Picture { style, text: text.to_owned(), pieces, used: 0 })
    }

    /// The pieces before the next field. With `to_field` that comes too, and a picture that is used up starts again.
    pub fn advance(&mut self, to_field: bool) -> Checked<Vec<Piece>> {
        let is_field = |piece: &Piece| matches!(piece, Piece::Field(_));
        let mut pieces: Vec<Piece> =
            self.pieces[self.used..].iter().take_while(|piece| !is_field(piece)).cloned().collect();
        self.used += pieces.len();
        if !to_field {
            return Ok(pieces);
        }
        if self.used == self.pieces.len() {
            self.used = self.pieces.iter().position(is_field).ok_or(Fault::BadPicture)?;
            pieces.extend((self.style == Style::Image).then_some(Piece::NewLine));
            pieces.extend_from_slice(&self.pieces[..self.used]);
        }
        pieces.push(self.pieces[self.used].clone());
        self.used += 1;
        Ok(pieces)
    }
}

fn field_at(marks: &[Mark], style: Style) -> Option<Field> {
    const POINT: Mark = Mark::Symbol('.');
    let mark = *marks.get(usize::from(marks[0] == POINT))?;
    let Mark::Symbol(symbol @ ('%' | '#' | '$' | '*')) = mark else { return None };
    let run = |from: usize| marks.iter().skip(from).take_while(|next| **next == mark).count();
    let whole = run(0);
    let places = if marks.get(whole) == Some(&POINT) { run(whole + 1) } else { 0 };
    let is_text = style == Style::Image && matches!(symbol, '$' | '*') && whole + places < SHORTEST_FLOATING;
    (!is_text).then_some(Field { symbol, whole, places })
}

/// Reads a form as far as the end of a group. None if it is malformed or too long.
fn replicate(text: &mut Peekable<Chars<'_>>, depth: usize) -> Option<Vec<Mark>> {
    let mut marks = Vec::new();
    loop {
        let digits: String = std::iter::from_fn(|| text.next_if(char::is_ascii_digit)).collect();
        let count: usize = if digits.is_empty() { 1 } else { digits.parse().ok()? };
        let unit = match text.next() {
            None => return (depth == 0 && digits.is_empty()).then_some(marks),
            Some(')') => return (depth > 0 && digits.is_empty()).then_some(marks),
            Some('(') if depth < DEEPEST_GROUP => {
                [vec![Mark::Gap], replicate(text, depth + 1)?, vec![Mark::Gap]].concat()
            }
            Some(quote @ ('\'' | '"')) => {
                let literal = std::iter::from_fn(|| text.next_if(|next| *next != quote)).map(Mark::Literal).collect();
                text.next().map(|_| literal)?
            }
            Some(' ') if digits.is_empty() => vec![Mark::Gap],
            Some('B' | 'b') => vec![Mark::Literal(' ')],
            Some('/') => vec![Mark::NewLine],
            Some(symbol @ ('%' | '#' | '$' | '*' | '.')) => vec![Mark::Symbol(symbol)],
            Some(_) => return None,
        };
        if unit.len().checked_mul(count)? > LONGEST_PICTURE - marks.len() {
            return None;
        }
        marks.extend(unit.repeat(count));
    }
}
