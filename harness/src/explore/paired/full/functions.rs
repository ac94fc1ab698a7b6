//! The supplied numeric functions, under each option and to the accuracy that is required (5.4, 5.6).

use super::script::{Options, Script};
use crate::explore::paired::exact::Exact;
use crate::explore::paired::piece::Piece;
use crate::explore::paired::writer::Writer;

#[derive(Clone, Copy)]
enum Angle {
    None,
    Argument,
    Result,
}

type Formula = fn(f64) -> f64;

const FUNCTIONS: &[(&str, Formula, Angle)] = &[
    ("SQR", f64::sqrt, Angle::None),
    ("SIN", f64::sin, Angle::Argument),
    ("COS", f64::cos, Angle::Argument),
    ("TAN", f64::tan, Angle::Argument),
    ("COT", |x| 1.0 / x.tan(), Angle::Argument),
    ("SEC", |x| 1.0 / x.cos(), Angle::Argument),
    ("CSC", |x| 1.0 / x.sin(), Angle::Argument),
    ("ATN", f64::atan, Angle::Result),
    ("ASIN", f64::asin, Angle::Result),
    ("ACOS", f64::acos, Angle::Result),
    ("SINH", f64::sinh, Angle::None),
    ("COSH", f64::cosh, Angle::None),
    ("TANH", f64::tanh, Angle::None),
    ("EXP", f64::exp, Angle::None),
    ("LOG", f64::ln, Angle::None),
    ("LOG2", f64::log2, Angle::None),
    ("LOG10", f64::log10, Angle::None),
    ("DEG", f64::to_degrees, Angle::None),
    ("RAD", f64::to_radians, Angle::None),
];

/// A form, and its value. None is near a step for the operands that it is given.
type Stepped = (&'static str, fn(f64, f64) -> f64);

const STEPPED: &[Stepped] = &[
    ("MOD({x},{y})", |x, y| x - y * (x / y).floor()),
    ("REMAINDER({x},{y})", |x, y| x % y),
    ("INT({x})", |x, _| x.floor()),
    ("CEIL({x})", |x, _| x.ceil()),
    ("IP({x})", |x, _| x.trunc()),
    ("FP({x})", |x, _| x.fract()),
    ("ROUND({x},0)", |x, _| x.round()),
    ("TRUNCATE({x},0)", |x, _| x.trunc()),
    ("MAX({x},{y})", f64::max),
    ("MIN({x},{y})", f64::min),
    ("ABS({x})*SGN({y})", |x, y| x.abs() * y.signum()),
    ("({x})^({y})", f64::powf),
];

pub fn statement(writer: &mut Writer) -> Piece {
    let options = Options::random(writer);
    let mut script = options.script();
    writer.steps(1, 4, |writer| {
        let (text, value) = reference(writer, options);
        check(&mut script, &text, value, options);
    });
    script.in_unit(writer)
}

/// A reference to a function, and its value.
fn reference(writer: &mut Writer, options: Options) -> (String, f64) {
    let [to_radians, measured]: [Formula; 2] =
        if options.is_degrees { [f64::to_radians, f64::to_degrees] } else { [|x| x, |x| x] };
    let operand = |writer: &mut Writer| match writer.below(4) {
        0 => Exact::whole(writer.between(-1, 1)),
        1 | 2 => Exact::hundredths(writer.between(-99, 99)),
        _ => Exact::hundredths(writer.between(-600, 600)),
    };
    let (choice, x, y) = (writer.below(16), operand(writer), operand(writer));
    match choice {
        0..10 => {
            let (name, function, angle) = writer.pick(FUNCTIONS);
            let is_in_degrees = options.is_degrees && matches!(angle, Angle::Argument);
            let x = if is_in_degrees { Exact::whole(writer.between(-24, 24) * 15) } else { x };
            let value = match angle {
                Angle::None => function(x.to_f64()),
                Angle::Argument => function(to_radians(x.to_f64())),
                Angle::Result => measured(function(x.to_f64())),
            };
            (format!("{name}({x})"), value)
        }
        10..13 => {
            let x = Exact::hundredths(writer.between(-9, 9) * 100 + writer.pick(&[25, 75]));
            let ((form, function), y) = (writer.pick(STEPPED), writer.pick(&[2, -2, 3, -3]));
            (form.replace("{x}", &x.to_string()).replace("{y}", &y.to_string()), function(x.to_f64(), f64::from(y)))
        }
        // Which end of the range belongs to it cannot be read in the standard.
        13 if y != Exact::ZERO || x > Exact::ZERO => {
            (format!("ANGLE({x},{y})"), measured(y.to_f64().atan2(x.to_f64())))
        }
        14 if x > Exact::ZERO => (format!("{x}^({y})"), x.to_f64().powf(y.to_f64())),
        _ => ("PI".to_owned(), std::f64::consts::PI),
    }
}

/// The judge reads six digits, so the error is magnified. It stays below one if the function is right to ten digits,
/// or to three in NATIVE arithmetic, for which no accuracy is required.
fn check(script: &mut Script, text: &str, value: f64, options: Options) {
    let (sizes, gain) = if options.is_native { (0.05..200.0, "1000") } else { (1e-3..1e5, "5E8") };
    if value == 0.0 {
        script.show(format!("INT(ABS({text})*{gain})"), [0]);
    } else if sizes.contains(&value.abs()) {
        script.show(format!("INT(ABS({text}/({value:.9E})-1)*{gain})"), [0]);
    }
}
