//! Zones, the margin and the forms of numbers (10.3, 10.5). Every blank of the output is predicted.

use super::formats;
use super::script::lines;
use crate::explore::paired::piece::Piece;
use crate::explore::paired::writer::Writer;

pub fn statement(writer: &mut Writer) -> Piece {
    match writer.below(8) {
        0..3 => zones(writer),
        3 => forms(writer),
        4 => arrays(writer),
        _ => formats::statement(writer),
    }
}

/// The margin is a whole number of zones, as it is not clear that a shorter last zone must be used.
pub struct Paper {
    pub margin: usize,
    pub zone_width: usize,
    pub filled: usize,
    pub output: String,
}

impl Paper {
    pub fn random(writer: &mut Writer) -> Paper {
        let (margin, zone_width) = writer.pick(&[(24, 8), (20, 5), (21, 7), (18, 9), (24, 4)]);
        Paper { margin, zone_width, filled: 0, output: String::new() }
    }

    pub fn end_line(&mut self) {
        self.output.push('\n');
        self.filled = 0;
    }

    fn advance(&mut self, filled: usize) {
        self.output += &" ".repeat(filled - self.filled);
        self.filled = filled;
    }

    /// An item that does not fit starts a new line, and one that fits no line is cut at the margin.
    pub fn item(&mut self, text: &str) {
        if self.filled > 0 && self.filled + text.len() > self.margin {
            self.end_line();
        }
        for character in text.chars() {
            if self.filled == self.margin {
                self.end_line();
            }
            self.output.push(character);
            self.filled += 1;
        }
    }

    pub fn comma(&mut self) {
        let next = (self.filled / self.zone_width + 1) * self.zone_width;
        if next < self.margin { self.advance(next) } else { self.end_line() }
    }

    fn tab(&mut self, column: usize) {
        let filled = (column - 1) % self.margin;
        if filled < self.filled {
            self.end_line();
        }
        self.advance(filled);
    }

    /// A print list that leaves its line open.
    pub fn list(&mut self, writer: &mut Writer) -> String {
        let mut list = String::new();
        writer.steps(1, 3, |writer| list += &self.element(writer));
        if list.is_empty() { ";".to_owned() } else { list }
    }

    fn element(&mut self, writer: &mut Writer) -> String {
        let (Paper { margin, zone_width, filled, .. }, room) = (&*self, self.margin - self.filled);
        match writer.below(6) {
            0..3 => {
                let length = writer.pick(&[2, *zone_width, zone_width - 1, 11, room, room + 1, *margin, margin + 3]);
                let text = &"ABCDEFGHIJKLMNOPQRSTUVWXYZABCD"[..length.max(1)];
                self.item(text);
                format!("\"{text}\";")
            }
            3 | 4 => {
                self.comma();
                ",".to_owned()
            }
            _ => {
                let any = writer.between(1, 60) as usize;
                let column = writer.pick(&[any, any, filled + 1, *filled.max(&1), *margin, margin + 1]);
                self.tab(column);
                format!("TAB({column}{});", writer.pick(&["", ".4", "-.5"]))
            }
        }
    }
}

fn zones(writer: &mut Writer) -> Piece {
    let mut paper = Paper::random(writer);
    let mut text = format!("SET ZONEWIDTH {}|SET MARGIN {}", paper.zone_width, paper.margin);
    writer.steps(1, 4, |writer| {
        text += &match writer.below(8) {
            // Both take effect at once, even on a line that is begun.
            6 => {
                paper.zone_width =
                    writer.pick(&(2..10).filter(|&width| paper.margin.is_multiple_of(width)).collect::<Vec<_>>());
                format!("|SET ZONEWIDTH {}", paper.zone_width)
            }
            7 if paper.margin + paper.zone_width <= 27 => {
                paper.margin += paper.zone_width;
                format!("|SET MARGIN {}", paper.margin)
            }
            _ => format!("|PRINT {}", paper.list(writer)),
        }
    });
    paper.item("X");
    paper.end_line();
    Piece::printing(lines(&format!("{text}|PRINT \"X\"|SET MARGIN 80")), paper.output)
}

/// Each row has a line. An empty line parts the planes of an array, and one array from the next.
fn arrays(writer: &mut Writer) -> Piece {
    let (name, is_begun, count) = (writer.name("M") + "$", writer.one_in(2), 1 + writer.below(2));
    let (bounds, planes, rows) = writer.pick(&[("3", 1, 1), ("2,3", 1, 2), ("2,1,3", 2, 1), ("2,2,3", 2, 2)]);
    let separators: Vec<&str> = (0..count).map(|_| writer.pick(&[";", ","])).collect();
    let shown = |separator: &&str| {
        let row = if *separator == ";" { "ABABAB\n" } else { "AB   AB   AB\n" };
        vec![row.repeat(rows); planes].join("\n")
    };
    let output = separators.iter().map(shown).collect::<Vec<_>>().join("\n");
    let list: String = separators.iter().map(|separator| format!("{name}{separator}")).collect();
    let list = if writer.one_in(2) { list.trim_end_matches(',') } else { &list };
    let (before, begun) = if is_begun { ("PRINT \"X\";", "X\n") } else { ("", "") };
    let text = format!("DIM {name}({bounds})|MAT {name}=\"AB\"&NUL$|SET ZONEWIDTH 5|{before}|MAT PRINT {list}");
    Piece::printing(lines(&text), format!("{begun}{output}"))
}

/// Those whose form is the same for every significance width from 6 to 20.
fn forms(writer: &mut Writer) -> Piece {
    let (value, digit) = (writer.value(), writer.between(1, 9));
    let (written, form) = writer.pick(&[
        (value.to_string(), value.to_string()),
        (format!("{digit}E30"), format!("{digit}.E+30")),
        (format!("-{digit}.5E-30"), format!("-{digit}.5E-30")),
        (format!("{digit}E-6"), format!(".00000{digit}")),
        (format!("{digit}00000"), format!("{digit}00000")),
        (format!("{digit}.5E-4"), format!(".000{digit}5")),
        (format!("{digit}.2345"), format!("{digit}.2345")),
        (format!("-{digit}99999"), format!("-{digit}99999")),
        ("-0".to_owned(), "0".to_owned()),
    ]);
    Piece::printing([format!("PRINT \"<\";{written};\">\"")], format!("<{{{form}}}>\n"))
}
