//! Breaches of the static rules. Each is a program by itself, and prints nothing.
//!
//! `|` parts the lines, and those after `||` follow END. `~0` and `~1` are two line numbers, and a line that starts
//! with one of those has that number. Of `[faulty\mended]` each text takes its own side.

mod table;

use super::script::lines;
use crate::explore::paired::piece::{Line, Piece};
use crate::explore::paired::writer::Writer;

/// The lines round a block, in which `%` is a name, and the statements that may stand only in such a block.
type Block = (&'static str, &'static str, &'static [&'static str]);

/// The first of each pair is the one most like the second. No jump may leave one of the last four.
const BLOCKS: [Block; 10] = [
    ("FOR %=1 TO 1", "NEXT %", &["EXIT FOR", "READ IF MISSING THEN EXIT FOR: Z1"]),
    ("DO", "LOOP UNTIL 1=1", &["EXIT DO", "READ IF MISSING THEN EXIT DO: Z1"]),
    ("IF 1=1 THEN", "END IF", &[]),
    ("SELECT CASE 1|CASE 1", "END SELECT", &[]),
    ("IF 1=2 THEN|ELSE", "END IF", &[]),
    ("WHEN EXCEPTION IN", "USE|END WHEN", &[]),
    ("SUB %", "END SUB", &["EXIT SUB"]),
    ("FUNCTION %|LET %=1", "END FUNCTION", &["EXIT FUNCTION"]),
    ("WHEN EXCEPTION IN|USE", "END WHEN", &["RETRY", "CONTINUE", "EXIT HANDLER", "LET Z1=EXTYPE", "LET Z1=EXLINE"]),
    ("HANDLER %", "END HANDLER", &[]),
];

const TRANSFERS: &[&str] =
    &["IF 1=2 THEN {}", "GOTO {}", "ON 1 GOTO {}", "IF 1=2 THEN GOSUB {}", "READ IF MISSING THEN {}: Z1"];

const RESERVED: &[&str] = &[
    "NOT",
    "ELSE",
    "PRINT",
    "REM",
    "CON",
    "DATE",
    "EXLINE",
    "EXTYPE",
    "IDN",
    "MAXNUM",
    "PI",
    "RND",
    "TIME",
    "TRANSFORM",
    "ZER",
    "DATE$",
    "NUL$",
    "TIME$",
];

/// Each option with its other value, and what it must come before.
const OPTIONS: [(&str, &str, &[&str]); 4] = [
    ("BASE 0", "BASE 1", &["DIM Z1(2)", "DECLARE NUMERIC Z1(2)", "DECLARE STRING Z1$"]),
    ("ARITHMETIC NATIVE", "ARITHMETIC DECIMAL", &["LET Z1=1", "DIM Z1(2)", "DECLARE NUMERIC Z1(2)"]),
    ("ANGLE DEGREES", "ANGLE RADIANS", &["LET Z1=SIN(1)", "LET Z1=ABS(1)"]),
    ("COLLATE STANDARD", "COLLATE NATIVE", &["LET Z1$=\"A\"", "DIM Z1$(2)", "DECLARE STRING Z1$"]),
];

pub fn statement(writer: &mut Writer) -> Piece {
    let fault = match writer.below(42) {
        0..22 => writer.pick(table::FAULTS).to_owned(),
        22..26 => jump(writer),
        26..29 => misplaced(writer),
        29 | 30 => nesting(writer),
        31..34 => option(writer),
        34..37 => routine(writer),
        37 | 38 => {
            let word = writer.pick(RESERVED);
            if word.ends_with('$') { format!("LET [{word}\\Z1$]=\"A\"") } else { format!("LET [{word}\\Z1]=1") }
        }
        _ => return numbering(writer),
    };
    let (fault, labels) = (fault.replace("~0", &writer.label().to_string()), writer.label().to_string());
    let fault = fault.replace("~1", &labels);
    let (main, units) = fault.split_once("||").unwrap_or((&fault, ""));
    writer.units.extend(lines(units).map(two_sided));
    Piece::printing(lines(main).map(two_sided), "")
}

fn two_sided(line: Line) -> Line {
    let [faulty, mended] = [0, 1].map(|side| {
        let part = |part: &str| match part.split_once(']') {
            Some((sides, rest)) => [sides.split('\\').nth(side).unwrap_or_default(), rest].concat(),
            None => part.to_owned(),
        };
        line.text.split('[').map(part).collect::<String>()
    });
    Line { mended: (faulty != mended).then_some(mended), text: faulty, ..line }
}

fn within((opening, closing, _): Block, name: &str, body: &str) -> String {
    format!("{}|{body}|{}", opening.replace('%', name), closing.replace('%', name))
}

/// Into any block, or out of a routine or a handler.
fn jump(writer: &mut Writer) -> String {
    let transfer = writer.pick(TRANSFERS).replace("{}", "[~1\\~0]");
    match writer.one_in(3) {
        true => within(writer.pick(&BLOCKS[6..]), "Z2", &format!("{transfer}|~0 REM")) + "|~1 REM",
        false => format!("{transfer}|{}|~0 REM", within(writer.pick(&BLOCKS), "Z2", "~1 REM")),
    }
}

/// A statement in its own kind of block, and then outside it.
fn misplaced(writer: &mut Writer) -> String {
    let (own, other) = writer.pick(&[(0, 1), (1, 0), (6, 7), (7, 6), (8, 5)]);
    let statement = writer.pick(BLOCKS[own].2);
    let wrong = format!("IF 1=2 THEN [{statement}\\STOP]");
    let wrong = if writer.one_in(4) { wrong } else { within(BLOCKS[other], "Z3", &wrong) };
    format!("{}|{wrong}", within(BLOCKS[own], "Z2", &format!("IF 1=2 THEN {statement}")))
}

fn nesting(writer: &mut Writer) -> String {
    let first = writer.below(3);
    let [outer, inner] = [first, (first + 1 + writer.below(2)) % 3].map(|index| BLOCKS[index]);
    let text = match writer.below(5) {
        0 => format!("{}|{}|[{2}\\{3}]|[{3}\\{2}]", outer.0, inner.0, outer.1, inner.1),
        1 => format!("{}|[REM\\{}]", outer.0, outer.1),
        2 => format!("[REM\\{}]|{}", outer.0, outer.1),
        _ => {
            let again = within(BLOCKS[0], "[Z1\\Z2]", "REM");
            within(BLOCKS[0], "Z1", &if writer.one_in(4) { again } else { within(inner, "Z3", &again) })
        }
    };
    text.replace('%', "Z1")
}

/// Given twice, or too late.
fn option(writer: &mut Writer) -> String {
    let (option, other, later) = writer.pick(&OPTIONS);
    let second = writer.pick(&[option, other]);
    match writer.below(6) {
        0 => format!("OPTION {option}[, {second}\\]"),
        1 => format!("OPTION {option}|[OPTION {second}\\REM]"),
        2 if option.starts_with("BASE") => format!(
            "REM||EXTERNAL SUB Z1(Z2())|[REM\\OPTION {option}]|MAT Z2={}|[OPTION {option}\\REM]|END SUB",
            writer.pick(&["ZER", "CON(1)"])
        ),
        _ => format!("[REM\\OPTION {option}]|{}|[OPTION {option}\\REM]", writer.pick(later)),
    }
}

/// A breach of the rules for parameters and arguments, in each kind of routine.
fn routine(writer: &mut Writer) -> String {
    let (formals, actuals, body) = writer.pick(&[
        ("(X)", "(1[,2\\])", ""),
        ("(X,Y)", "(1[\\,2])", ""),
        ("(X)", "([\"1\"\\1])", ""),
        ("(X$)", "([1\\\"1\"])", ""),
        ("(X())", "([Z4\\Z3])", ""),
        ("(X())", "([1\\Z3])", ""),
        ("(X)", "(Z3[\\(1)])", ""),
        ("(X,[X\\Y])", "(1,2)", ""),
        ("(X$,[X\\Y]$)", "(\"1\",\"2\")", ""),
        ("(X())", "(Z3)", "DIM [X\\Y](2)|"),
        ("(X$)", "(\"1\")", "DECLARE STRING [X\\Y]$*2|"),
        ("", "", ""),
        ("", "", ""),
    ]);
    let (kind, is_external) = (writer.pick(&["FUNCTION", "SUB", "DEF"]), writer.one_in(2));
    let kind = if formals.is_empty() || (kind == "DEF" && !body.is_empty()) { "FUNCTION" } else { kind };
    let arrays = "DIM Z3(2),Z4(2,2)|MAT Z3=CON";
    let (call, value) = match kind {
        "SUB" => (format!("CALL Z1{actuals}"), "REM"),
        _ => (format!("LET Z2=Z1{actuals}"), if formals.is_empty() { "[REM\\LET Z1=1]" } else { "LET Z1=1" }),
    };
    let definition = format!("{kind} Z1{formals}|{body}{value}|END {kind}");
    match kind {
        "DEF" => format!("{arrays}|DEF Z1{formals}=1|{call}"),
        _ if is_external => format!("DECLARE EXTERNAL {kind} Z1|{arrays}|{call}||EXTERNAL {definition}"),
        _ => format!("{arrays}|{definition}|{call}"),
    }
}

/// Of three lines, one has a number that is not allowed, or not there (4.2.2).
fn numbering(writer: &mut Writer) -> Piece {
    let (index, opening) = writer.pick(&[
        (0, "0 "),
        (1, "100 "),
        (1, "99 "),
        (1, "000{} "),
        (1, " {} "),
        (1, "{}"),
        (1, ""),
        (2, "50001 "),
    ]);
    let mut lines: Vec<Line> = lines("LET Z1=1|LET Z2=2|END SUB").collect();
    lines[index] = Line { opening: Some(opening), mended: Some(lines[index].text.clone()), ..lines[index].clone() };
    writer.units.extend(["EXTERNAL SUB Z3".into()].into_iter().chain(lines.pop()));
    Piece::printing(lines, "")
}
