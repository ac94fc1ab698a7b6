//! Relational expressions (8.1).

use super::terms::{number, text};
use crate::explore::paired::piece::{Condition, Level, quoted, whole};
use crate::explore::paired::tape::Sort;
use crate::explore::paired::writer::Writer;

pub fn condition(writer: &mut Writer) -> Condition {
    const SPELLINGS: [(&str, usize); 3] = [("><", 1), ("=<", 3), ("=>", 5)];
    writer.term(Sort::Condition, [3, 7], |writer, choice| match choice {
        0 | 1 => {
            let left = number(writer);
            let right = if writer.one_in(4) { left.clone() } else { number(writer) };
            writer.relation(left, right, &SPELLINGS)
        }
        2 => {
            writer.collate();
            let near =
                |writer: &mut Writer| quoted(writer.pick(&["AB", "AB ", "Ab", "ab", "B", "", "A", "_", "9", "10"]));
            let side = if writer.one_in(2) { near } else { text };
            let (left, right) = (side(writer), side(writer));
            writer.relation(left, right, &SPELLINGS)
        }
        3 => condition(writer).within(Level::Relation).map("NOT {}", |holds| Some(!holds)).at(Level::Not),
        4 | 5 if writer.one_in(3) => {
            let [first, second, third] = [(); 3].map(|()| condition(writer).within(Level::Relation));
            let both = second.infix(" AND ", Level::And, third, |left, right| Some(left && right));
            first.infix(" OR ", Level::Or, both, |left, right| Some(left || right))
        }
        4 => condition(writer).infix(" AND ", Level::And, condition(writer), |left, right| Some(left && right)),
        5 => condition(writer).infix(" OR ", Level::Or, condition(writer), |left, right| Some(left || right)),
        // No more is evaluated than is needed (8.1.4).
        _ => {
            let (form, holds) = writer.pick(&[("(0=0 OR 1/{}>0)", true), ("(0=1 AND 1/{}>0)", false)]);
            whole(0).map(form, move |_| Some(holds))
        }
    })
}

impl Writer {
    /// The default is the standard order already (6.6.4), so saying it changes nothing.
    fn collate(&mut self) {
        if self.one_in(4) && self.is_new("COLLATE") {
            self.unit.options.push("OPTION COLLATE STANDARD".into());
        }
    }
}
