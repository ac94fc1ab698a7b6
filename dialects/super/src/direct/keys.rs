//! The manual's table of editing control characters.

use basic_engine::editor::{Action, Keys};

const fn control(letter: u8) -> char {
    (letter - b'@') as char
}

pub const KEYS: Keys = &[
    (control(b'A'), Action::DeleteCharacter),
    ('←', Action::DeleteCharacter),
    ('_', Action::DeleteCharacter),
    (control(b'W'), Action::DeleteWord),
    (control(b'Q'), Action::DeleteLine),
    (control(b'I'), Action::Tab),
    (control(b'V'), Action::Quote),
    (control(b'S'), Action::Skip),
    (control(b'K'), Action::Skip),
    (control(b'P'), Action::SkipTo),
    (control(b'X'), Action::SkipThrough),
    (control(b'C'), Action::Copy),
    (control(b'O'), Action::CopyTo),
    (control(b'Z'), Action::CopyThrough),
    (control(b'D'), Action::CopyRestAndEnd),
    (control(b'F'), Action::CopyRestAndEnd),
    (control(b'H'), Action::CopyRest),
    (control(b'Y'), Action::CopyRestAndRestart),
    (control(b'R'), Action::Show),
    (control(b'T'), Action::Show),
    (control(b'U'), Action::CopyToTab),
    (control(b'E'), Action::Insert),
    (control(b'N'), Action::Backspace),
];

pub fn initial_tab_stops() -> Vec<usize> {
    [7].into_iter().chain((15..=crate::parse::LONGEST_STATEMENT).step_by(5)).collect()
}
