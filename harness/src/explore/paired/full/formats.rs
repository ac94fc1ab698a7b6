//! PRINT USING (10.4, 10.5). Every blank of the output is predicted.

use super::script::lines;
use crate::explore::paired::exact::Exact;
use crate::explore::paired::piece::{Piece, joined};
use crate::explore::paired::tape::Sort;
use crate::explore::paired::writer::Writer;

/// Floating characters, and what they give before a number that is not negative and before one that is.
const SIGNS: &[(&str, &str, Option<&str>)] = &[
    ("", "", None),
    ("", "", None),
    ("-", " ", Some("-")),
    ("+", "+", Some("-")),
    ("$", "$", None),
    ("---", " ", Some("-")),
    ("++", "+", Some("-")),
    ("$$$", "$", Some("$-")),
    ("-$", " $", Some("-$")),
    ("++$", "+$", Some("-$")),
    ("$$+", "$+", Some("$-")),
];

/// What may stand before an item, and after it.
const LITERALS: &[[&str; 2]] = &[["(", ")"], ["  A=", "/"], ["it's ", "!"], ["1_: ", " ;?"]];

/// A format item, a value that fits it, and the field.
struct Field {
    item: String,
    value: String,
    shown: String,
}

fn text_field(writer: &mut Writer) -> Field {
    let (word, spare, justifier) = (writer.word(), writer.between(0, 3) as usize, writer.pick(&["#", "<", ">"]));
    let before = match justifier {
        "<" => 0,
        ">" => spare,
        _ => spare / 2,
    };
    let item = justifier.to_owned() + &"#".repeat(word.len() + spare - 1);
    Field {
        item,
        value: format!("\"{word}\""),
        shown: [&" ".repeat(before), word, &" ".repeat(spare - before)].concat(),
    }
}

/// The floating characters, the value's own sign, and the characters before its digits.
fn sign(writer: &mut Writer, is_zero: bool) -> (&'static str, i64, &'static str) {
    let (floating, positive, negative) = writer.pick(SIGNS);
    // Whether a negative number that rounds to zero keeps its sign is not given.
    match negative.filter(|_| writer.one_in(2) && !is_zero) {
        Some(negative) => (floating, -1, negative),
        None => (floating, 1, positive),
    }
}

/// A justifier stands for the character after it, and the field is filled from the right.
fn justified(writer: &mut Writer, item: String, value: String, shown: &str) -> Field {
    let shown = format!("{shown:>width$}", width = item.len());
    let is_doubled = item.len() > 1 && item[..1] == item[1..2];
    let justifier = writer.pick(&[None, None, Some("<"), Some(">")]).filter(|_| is_doubled);
    Field { item: justifier.map_or(item.clone(), |justifier| format!("{justifier}{}", &item[1..])), value, shown }
}

fn number_field(writer: &mut Writer) -> Field {
    let ((mark, filler), places) = (writer.pick(&[('#', ' '), ('%', '0'), ('*', '*')]), writer.below(4));
    let hundredths = writer.pick(&[250i64, 5, 45, 1234, 99_995, 123_456, 0]);
    let rounded = (hundredths * 10i64.pow(places as u32) + 50) / 100;
    let (floating, sign, prefix) = sign(writer, rounded == 0);
    let digits = format!("{rounded:0width$}", width = places.max(1));
    let (integer, fraction) = digits.split_at(digits.len() - places);
    let item = writer.pick(&["#####", "####", "#,###", "##,##,#"]).replace('#', &mark.to_string());
    let mut left = integer.chars().rev().peekable();
    let place = |own: char| match own {
        ',' if left.peek().is_some() || mark == '%' => ',',
        ',' => filler,
        _ => left.next().unwrap_or(filler),
    };
    let filled: String = item.chars().rev().map(place).collect::<Vec<_>>().into_iter().rev().collect();
    let point = if places > 0 || writer.one_in(4) { "." } else { "" };
    let item = format!("{floating}{item}{point}{}", "#".repeat(places));
    justified(
        writer,
        item,
        Exact::hundredths(sign * hundredths).to_string(),
        &format!("{prefix}{filled}{point}{fraction}"),
    )
}

/// The first place holds a digit that is not zero, also when rounding carries.
fn scaled_field(writer: &mut Writer) -> Field {
    let (before, after, carets) = (1 + writer.below(2), 1 + writer.below(2), 4 + writer.below(2));
    let (significand, scale) = (writer.pick(&[12_341i64, 99_999, 45_678, 10_000, 0]), writer.between(-12, 12));
    let (floating, sign, prefix) = sign(writer, significand == 0);
    let unit = 10i64.pow((5 - before - after) as u32);
    let rounded = ((significand + unit / 2) / unit).to_string();
    let (digits, exrad) = match significand {
        0 => (" ".repeat(before) + &"0".repeat(after), 0),
        _ => {
            (rounded[..before + after].to_owned(), scale + 5 + (rounded.len() - before - after) as i64 - before as i64)
        }
    };
    let item = format!("{floating}{}.{}{}", "#".repeat(before), "#".repeat(after), "^".repeat(carets));
    let shown = format!("{prefix}{}.{}E{exrad:+0width$}", &digits[..before], &digits[before..], width = carets - 1);
    justified(writer, item, format!("{}E{scale}", sign * significand), &shown)
}

/// Spare floating characters hold digits.
fn floating_field(writer: &mut Writer) -> Field {
    let (mark, value) = (writer.pick(&["-", "+", "$"]), writer.pick(&[7, 12, 345]));
    let (prefix, sign) = if mark == "-" { ("-", "-") } else { (mark, "") };
    justified(writer, mark.repeat(4) + "#", format!("{sign}{value}"), &format!("{prefix}{value}"))
}

fn field(writer: &mut Writer) -> Field {
    writer.part(Sort::Part, |writer| match writer.below(9) {
        0..4 => number_field(writer),
        4 | 5 => text_field(writer),
        6 | 7 => scaled_field(writer),
        _ => floating_field(writer),
    })
}

/// With more values than items the format starts again on a new line; with fewer, output ends at the first unused item.
pub fn statement(writer: &mut Writer) -> Piece {
    let (mut fields, [before, after]) = (vec![field(writer)], writer.pick(LITERALS));
    let form = writer.below(8);
    let is_array = form == 7 && !fields[0].value.starts_with('"');
    fields.extend(writer.list(0, if is_array { 0 } else { 2 }, field));
    let format: String = fields.iter().map(|field| format!("{before}{}{after}", field.item)).collect();
    let count = writer.pick(&[fields.len(), fields.len(), 1, fields.len() + 1]);
    let used: Vec<&Field> = fields.iter().cycle().take(count).collect();
    let row = |row: &[&Field]| {
        let shown: String = row.iter().map(|field| format!("{before}{}{after}", field.shown)).collect();
        shown + if row.len() < fields.len() { before } else { "" }
    };
    let (output, values) =
        (joined(used.chunks(fields.len()).map(row), "\n"), joined(used.iter().map(|own| &own.value), ","));
    let (ending, last) = writer.pick(&[("", "\n"), (";|PRINT USING \"X\"", "X\n")]);
    let (image, name, first) = (writer.label(), writer.name("M"), &fields[0]);
    let text = match form {
        _ if is_array => {
            format!("DIM {name}({count})|MAT {name}=({})*CON|MAT PRINT USING \"{format}\": {name}{ending}", first.value)
        }
        2..5 => format!("PRINT USING {image}: {values}{ending}|{image} IMAGE :{format}{}", writer.pick(&["", "  "])),
        // The margin has no effect on formatted output.
        5 => {
            let text = format!("SET ZONEWIDTH 3|SET MARGIN 6|PRINT USING \"{format}\": {values}|SET MARGIN 80");
            return Piece::printing(lines(&text), output + "\n");
        }
        6 if !first.value.starts_with('"') => {
            let text = format!("PRINT \"(\"&USING$(\"{}\",{})&\")\"", first.item, first.value);
            return Piece::printing([text], format!("({})\n", first.shown));
        }
        _ => format!("PRINT USING \"{format}\": {values}{ending}"),
    };
    Piece::printing(lines(&text), output + last)
}
