//! Matrix algebra (7.2).

use crate::explore::paired::piece::{Line, Piece, joined, words};
use crate::explore::paired::writer::Writer;

#[derive(Clone)]
struct Matrix {
    rows: usize,
    columns: usize,
    elements: Vec<i64>,
}

impl Matrix {
    fn of(rows: usize, columns: usize, mut element: impl FnMut(usize, usize) -> i64) -> Matrix {
        Matrix { rows, columns, elements: (0..rows * columns).map(|at| element(at / columns, at % columns)).collect() }
    }

    fn at(&self, row: usize, column: usize) -> i64 {
        self.elements[row * self.columns + column]
    }

    fn determinant(&self) -> i64 {
        let minor = |skipped| {
            Matrix::of(self.rows - 1, self.rows - 1, |row, column| {
                self.at(row + 1, column + usize::from(column >= skipped))
            })
        };
        let term = |column| [1, -1][column % 2] * self.at(0, column) * minor(column).determinant();
        if self.rows == 0 { 1 } else { (0..self.rows).map(term).sum() }
    }
}

/// The lines that give matrices their values.
struct Operands<'a> {
    writer: &'a mut Writer,
    lines: Vec<Line>,
}

impl Operands<'_> {
    /// It is declared with room for nine elements, and READ gives it its shape.
    fn read(&mut self, matrix: Matrix, is_vector: bool) -> (String, Matrix) {
        let (name, data, lower) = (self.writer.name("M"), self.writer.label(), self.writer.between(-1, 2));
        let bounds = |extent: usize| format!("{lower} TO {}", lower + extent as i64 - 1);
        let shape = |rows, columns| {
            if is_vector { bounds(rows * columns) } else { format!("{},{}", bounds(rows), bounds(columns)) }
        };
        self.lines.extend([
            format!("DIM {name}({})", shape(3, 3)).into(),
            Line::at(data, format!("DATA {}", joined(&matrix.elements, ","))),
            format!("RESTORE {data}").into(),
            format!("MAT READ {name}({})", shape(matrix.rows, matrix.columns)).into(),
        ]);
        (name, matrix)
    }

    fn random(&mut self, rows: usize, columns: usize, is_vector: bool) -> (String, Matrix) {
        let matrix = Matrix::of(rows, columns, |_, _| self.writer.between(-4, 6));
        self.read(matrix, is_vector)
    }
}

pub fn statement(writer: &mut Writer) -> Piece {
    let choice = writer.below(12);
    let [rows, columns, inner] = [(); 3].map(|()| writer.between(1, 3) as usize);
    let (factor, operator, is_in_place) =
        (writer.between(-3, 4), writer.pick(&[("+", 1), ("-", -1)]), writer.one_in(3));
    let mut operands = Operands { writer, lines: Vec::new() };
    let (first, is_vector, text, result) = match choice {
        0 | 1 => {
            let ((a, x), (b, y)) = (operands.random(rows, columns, false), operands.random(rows, columns, false));
            (
                Some(b.clone()),
                false,
                format!("{a}{}{b}", operator.0),
                Matrix::of(rows, columns, |r, c| x.at(r, c) + operator.1 * y.at(r, c)),
            )
        }
        2..5 => {
            let [rows, columns] = [(rows, 3), (columns, 4)].map(|(extent, own)| if choice == own { 1 } else { extent });
            let ((a, x), (b, y)) =
                (operands.random(rows, inner, choice == 3), operands.random(inner, columns, choice == 4));
            let product = Matrix::of(rows, columns, |r, c| (0..inner).map(|k| x.at(r, k) * y.at(k, c)).sum());
            ((choice == 2).then(|| a.clone()), choice != 2, format!("{a}*{b}"), product)
        }
        5 => {
            let (a, x) = operands.random(rows, columns, false);
            (Some(a.clone()), false, format!("({factor})*{a}"), Matrix::of(rows, columns, |r, c| factor * x.at(r, c)))
        }
        6 => {
            let (a, x) = operands.random(rows, columns, false);
            (Some(a.clone()), false, format!("TRN({a})"), Matrix::of(columns, rows, |r, c| x.at(c, r)))
        }
        7 => {
            let (pattern, columns) = operands.writer.pick(&[("CON", columns), ("ZER", columns), ("IDN", rows)]);
            let is_one = |r, c| pattern == "CON" || (pattern == "IDN" && r == c);
            let text = format!("({factor})*{pattern}(1 TO {rows},1 TO {columns})");
            (None, false, text, Matrix::of(rows, columns, |r, c| factor * i64::from(is_one(r, c))))
        }
        8 => return scalar_result(operands, 1),
        9 => return inverse(operands),
        _ => return scalar_result(operands, rows.max(2)),
    };
    let Operands { writer, mut lines } = operands;
    // The target keeps its lower bounds (7.2.4).
    let (target, lower) = match first.filter(|_| is_in_place) {
        Some(own) => (own, None),
        None => (writer.name("M"), Some(writer.between(-1, 2))),
    };
    let bounds = |lower: i64| if is_vector { format!("{lower} TO 9") } else { format!("{lower} TO 4,{lower} TO 4") };
    lines.extend(lower.map(|lower| format!("DIM {target}({})", bounds(lower)).into()));
    lines.extend([format!("MAT {target}={text}"), format!("MAT PRINT {target};")].map(Line::from));
    let extent = if is_vector { result.elements.len() } else { result.rows };
    let lower = lower.filter(|_| choice != 7);
    lines.push(
        format!("PRINT SIZE({target},1){}", lower.map(|_| format!(";LBOUND({target},1)")).unwrap_or_default()).into(),
    );
    Piece::printing(lines, words(&result.elements) + &words([extent as i64].into_iter().chain(lower)))
}

fn scalar_result(mut operands: Operands<'_>, size: usize) -> Piece {
    let (text, value) = if operands.writer.one_in(2) {
        let (a, x) = operands.random(size, size, false);
        (format!("ROUND(DET({a}),3)"), x.determinant())
    } else {
        let ((a, x), (b, y)) = (operands.random(1, size, true), operands.random(1, size, true));
        (format!("DOT({a},{b})"), x.elements.iter().zip(&y.elements).map(|(x, y)| x * y).sum())
    };
    operands.lines.push(format!("PRINT {text}").into());
    Piece::printing(operands.lines, words([value]))
}

/// Of a matrix whose determinant is -1, and whose first element may be zero.
fn inverse(mut operands: Operands<'_>) -> Piece {
    let [a, d] = [(); 2].map(|()| operands.writer.between(-3, 3));
    let (name, _) = operands.read(Matrix { rows: 2, columns: 2, elements: vec![a, 1, a * d + 1, d] }, false);
    let target = operands.writer.name("M");
    let elements = ["1,1", "1,2", "2,1", "2,2"].map(|at| format!("ROUND({target}({at}),3)"));
    let lines = [
        format!("DIM {target}(1 TO 2,1 TO 2)"),
        format!("MAT {target}=INV({name})"),
        format!("PRINT {}", elements.join(";")),
    ];
    operands.lines.extend(lines.map(Line::from));
    Piece::printing(operands.lines, words([-d, 1, a * d + 1, -a]))
}
