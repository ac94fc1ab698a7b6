//! The bounds of arrays, and all that changes them (7.1, 7.2, 9.1, 9.2, 10.5).

use super::script::{Routine, Script};
use crate::explore::paired::piece::{Piece, joined};
use crate::explore::paired::writer::Writer;

const NAMES: [&str; 3] = ["G", "H", "J"];
const TOO_LARGE: i32 = 5001;
const MISMATCH: i32 = 6001;
const NOT_SQUARE: i32 = 6004;
const REVERSED: i32 = 6005;

#[derive(Clone)]
struct Array {
    lowers: Vec<i64>,
    extents: Vec<i64>,
    capacity: i64,
    elements: Vec<i64>,
}

/// The extents and the elements of an array expression, or its exception.
type Value = Result<(Vec<i64>, Vec<i64>), i32>;

/// Three arrays of one rank, as the statements so far leave them.
struct Arrays {
    script: Script,
    arrays: Vec<Array>,
    base: i64,
    rank: usize,
    /// What an array holds after a failed assignment is not given, so nothing may follow one.
    has_failed: bool,
}

fn size(extents: &[i64]) -> i64 {
    extents.iter().map(|&extent| extent.max(0)).product()
}

fn digits(writer: &mut Writer, count: i64) -> Vec<i64> {
    let first = writer.between(1, 9);
    (0..count).map(|index| (first + index * 3) % 10).collect()
}

pub fn statement(writer: &mut Writer) -> Piece {
    let (rank, base) = (writer.pick(&[1, 2, 2, 3]), writer.pick(&[None, Some(0), Some(1)]));
    let script = Script::of(base.map(|base| format!("OPTION BASE {base}")).unwrap_or_default());
    let mut all = Arrays { script, arrays: Vec::new(), base: base.unwrap_or(1), rank, has_failed: false };
    all.declare(writer);
    writer.steps(1, 4, |writer| {
        let target = writer.below(NAMES.len());
        match writer.below(12) {
            _ if all.has_failed => {}
            0..4 => all.compute(writer, target),
            4..7 => all.fill(writer, target),
            7 | 8 => all.read(writer, target),
            9 | 10 => all.element(writer, target),
            _ => all.pass(writer, target),
        }
    });
    all.script.in_unit(writer)
}

impl Arrays {
    fn extents(&self, writer: &mut Writer) -> Vec<i64> {
        (0..self.rank).map(|_| writer.between(1, [5, 3, 2][self.rank - 1])).collect()
    }

    fn lowers(&self, writer: &mut Writer) -> Vec<i64> {
        (0..self.rank).map(|_| writer.pick(&[self.base, self.base, -2, 0, 3])).collect()
    }

    fn bounds(&self, writer: &mut Writer, lowers: &[i64], extents: &[i64]) -> String {
        let form = writer.below(4);
        let range = |(&lower, extent): (&i64, &i64)| match (lower + extent - 1, form) {
            (upper, 0 | 1) if lower == self.base => upper.to_string(),
            (upper, 3) => format!("{lower:+} TO {upper:+}"),
            (upper, _) => format!("{lower} TO {upper}"),
        };
        format!("({})", joined(lowers.iter().zip(extents).map(range), ","))
    }

    fn declare(&mut self, writer: &mut Writer) {
        let (first, mut declarations) = (self.extents(writer), Vec::new());
        for name in NAMES {
            let others = [first.iter().rev().copied().collect(), self.extents(writer)];
            let extents = if writer.one_in(2) { writer.pick(&others) } else { first.clone() };
            let (lowers, capacity) = (self.lowers(writer), size(&extents));
            declarations.push(format!("{name}{}", self.bounds(writer, &lowers, &extents)));
            self.arrays.push(Array { lowers, extents, capacity, elements: digits(writer, capacity) });
        }
        let data = joined(self.arrays.iter().flat_map(|array| &array.elements), ",");
        let verb = writer.pick(&["DIM", "DECLARE NUMERIC"]);
        self.script.add(format!("{verb} {}|DATA {data}|MAT READ {}", declarations.join(","), NAMES.join(",")));
    }

    /// A statement that prints the bounds and sizes in one dimension, and what it prints.
    fn inquiry(&self, writer: &mut Writer, name: &str, array: &Array) -> (String, [i64; 3]) {
        let at = writer.below(self.rank);
        let index = if self.rank == 1 && writer.one_in(2) { String::new() } else { format!(",{}", at + 1) };
        let items = ["LBOUND", "UBOUND", "SIZE"].map(|function| format!("{function}({name}{index})"));
        let (lower, extent) = (array.lowers[at], array.extents[at]);
        (format!("PRINT {}", items.join(";")), [lower, lower + extent - 1, extent])
    }

    fn show_shape(&mut self, writer: &mut Writer, target: usize) {
        let (name, array) = (NAMES[target], &self.arrays[target]);
        let (statement, values) = self.inquiry(writer, name, array);
        self.script.add(format!("{statement};MAXSIZE({name})")).printing(values).printing([array.capacity]);
    }

    fn show(&mut self, writer: &mut Writer, target: usize) {
        self.show_shape(writer, target);
        self.script.add(format!("MAT PRINT {};", NAMES[target])).printing(&self.arrays[target].elements);
    }

    /// The target keeps its lower bounds, and only its whole size is limited (7.2.4).
    fn assign(&mut self, writer: &mut Writer, target: usize, expression: &str, value: Value) {
        let (statement, array) = (format!("MAT {}={expression}", NAMES[target]), &mut self.arrays[target]);
        match value.and_then(|value| if size(&value.0) > array.capacity { Err(TOO_LARGE) } else { Ok(value) }) {
            Ok(value) => {
                (array.extents, array.elements) = value;
                self.script.add(statement);
                self.show(writer, target);
            }
            Err(code) => {
                self.script.raises(statement, code);
                self.has_failed = true;
            }
        }
    }

    fn compute(&mut self, writer: &mut Writer, target: usize) {
        let [(a, x), (b, y)] = [(); 2].map(|()| {
            let index = (target + writer.below(NAMES.len())) % NAMES.len();
            (NAMES[index], self.arrays[index].clone())
        });
        let at = |array: &Array, row: i64, column: i64| array.elements[(row * array.extents[1] + column) as usize];
        let matrix = |rows: i64, columns: i64, element: &dyn Fn(i64, i64) -> i64| {
            Ok((vec![rows, columns], (0..rows * columns).map(|at| element(at / columns, at % columns)).collect()))
        };
        // A mismatch must be the only exception that could apply.
        let has_room =
            x.extents.iter().zip(&y.extents).map(|(x, y)| x.max(y)).product::<i64>() <= self.arrays[target].capacity;
        let (expression, value): (String, Value) = match writer.below(if self.rank == 2 { 7 } else { 4 }) {
            0 => (a.to_owned(), Ok((x.extents, x.elements))),
            1 => (format!("2*{a}"), Ok((x.extents, x.elements.iter().map(|own| own * 2).collect()))),
            2 | 3 => {
                let (symbol, sign) = writer.pick(&[("+", 1), ("-", -1)]);
                let sum = x.elements.iter().zip(&y.elements).map(|(x, y)| x + sign * y).collect();
                (format!("{a}{symbol}{b}"), if x.extents == y.extents { Ok((x.extents, sum)) } else { Err(MISMATCH) })
            }
            4 | 5 => (format!("TRN({a})"), matrix(x.extents[1], x.extents[0], &|row, column| at(&x, column, row))),
            _ if x.extents[1] != y.extents[0] => (format!("{a}*{b}"), Err(MISMATCH)),
            _ => {
                let element = |row, column| (0..x.extents[1]).map(|k| at(&x, row, k) * at(&y, k, column)).sum();
                (format!("{a}*{b}"), matrix(x.extents[0], y.extents[1], &element))
            }
        };
        // A larger number might not be held, or printed, exactly.
        if value.as_ref().map_or(has_room, |(_, elements)| elements.iter().all(|element| element.abs() < 100_000)) {
            self.assign(writer, target, &expression, value);
        }
    }

    /// Extents for a redim. If one is below 1, the others are small enough to raise no second exception.
    fn new_extents(&self, writer: &mut Writer) -> Vec<i64> {
        let mut extents = self.extents(writer);
        if writer.one_in(6) {
            extents.fill(1);
            extents[writer.below(self.rank)] = writer.pick(&[0, -1]);
        }
        extents
    }

    /// Whether a redim here moves the lower bounds is not clear, so it states those that the array has.
    fn fill(&mut self, writer: &mut Writer, target: usize) {
        let (array, has_redim) = (self.arrays[target].clone(), !writer.one_in(3));
        let pattern = writer.pick(&["CON", "ZER", "IDN", "IDN"][..if self.rank == 2 { 4 } else { 2 }]);
        let (multiplier, factor) = writer.pick(&[("", 1), ("3*", 3), ("(1-3)*", -2)]);
        let extents = if has_redim { self.new_extents(writer) } else { array.extents };
        let (is_reversed, is_oblong) = (size(&extents) == 0, pattern == "IDN" && extents[0] != extents[1]);
        let is_short = pattern == "IDN" && !is_oblong && array.lowers[0] == array.lowers[1] && writer.one_in(2);
        let stated = if is_short { 1 } else { self.rank };
        let redim = if has_redim { self.bounds(writer, &array.lowers[..stated], &extents) } else { String::new() };
        let is_one = |at: i64| pattern == "CON" || (pattern == "IDN" && at / extents[1] == at % extents[1]);
        let value = match (is_reversed, is_oblong) {
            (_, true) if is_reversed || size(&extents) > array.capacity => return,
            (_, true) => Err(NOT_SQUARE),
            (true, _) => Err(REVERSED),
            _ => Ok((extents.clone(), (0..size(&extents)).map(|at| factor * i64::from(is_one(at))).collect())),
        };
        self.assign(writer, target, &format!("{multiplier}{pattern}{redim}"), value);
    }

    /// A redim here sets both bounds, and changes nothing if it fails (10.5.4).
    fn read(&mut self, writer: &mut Writer, target: usize) {
        let (is_input, mut lowers, extents) = (writer.one_in(2), self.lowers(writer), self.new_extents(writer));
        let (mut redim, elements) = (self.bounds(writer, &lowers, &extents), digits(writer, size(&extents)));
        let (verb, array) = (if is_input { "INPUT" } else { "READ" }, &mut self.arrays[target]);
        if elements.is_empty() || size(&extents) > array.capacity {
            let code = if elements.is_empty() { REVERSED } else { TOO_LARGE };
            self.script.raises(format!("MAT READ {}{redim}", NAMES[target]), code);
            return self.show_shape(writer, target);
        } else if is_input && self.rank == 1 && writer.one_in(2) {
            (redim, lowers) = ("(?)".to_owned(), array.lowers.clone());
        }
        let data = joined(&elements, ",");
        if is_input { self.script.reply(data) } else { self.script.add(format!("DATA {data}")) }
            .add(format!("MAT {verb} {}{redim}", NAMES[target]));
        *array = Array { lowers, extents, elements, capacity: array.capacity };
        self.show(writer, target);
    }

    /// Each subscript is checked against its own bounds, as they now are.
    fn element(&mut self, writer: &mut Writer, target: usize) {
        let array = &mut self.arrays[target];
        let mut offsets: Vec<i64> = array.extents.iter().map(|extent| writer.between(0, extent - 1)).collect();
        let outside = writer.one_in(2).then(|| writer.below(self.rank));
        outside.into_iter().for_each(|at| offsets[at] = writer.pick(&[array.extents[at], -1]));
        let subscripts = offsets.iter().zip(&array.lowers).map(|(offset, lower)| format!("K+({})", offset + lower));
        let statement = format!("LET K=0|LET {}({})=77", NAMES[target], joined(subscripts, ","));
        if outside.is_some() {
            self.script.raises(statement, 2001);
            return;
        }
        let place = offsets.iter().zip(&array.extents).fold(0, |place, (offset, extent)| place * extent + offset);
        array.elements[place as usize] = 77;
        self.script.add(statement);
        self.show(writer, target);
    }

    /// A subprogram has the array itself, and a function a copy with the same bounds.
    fn pass(&mut self, writer: &mut Writer, target: usize) {
        let (routine, ones) = (Routine::random(writer), vec![1; self.rank]);
        let (inquiry, values) = self.inquiry(writer, "P", &self.arrays[target]);
        let (array, is_resized) = (&mut self.arrays[target], writer.one_in(2));
        let corner = joined(array.lowers.iter().map(|lower| format!("{lower} TO {lower}")), ",");
        let body = format!("{inquiry}|MAT P=CON{}", if is_resized { format!("({corner})") } else { String::new() });
        self.script.define(writer, &routine, &format!("(P({}))", ",".repeat(self.rank - 1)), &body);
        self.script.add(routine.call(&format!("({})", NAMES[target]))).printing(values);
        if routine.is_sub {
            array.extents = if is_resized { ones } else { array.extents.clone() };
            array.elements = vec![1; size(&array.extents) as usize];
        }
        self.show(writer, target);
    }
}
