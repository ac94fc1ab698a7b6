//! The names and the arguments of the supplied functions (5.4, 6.4, 7.1, 7.2, 12.1).

use super::expression::own;
use super::names::{Entity, Setting};
use super::{Parsed, Parser};
use crate::extensions::{MID, SHORT_ROUND};
use crate::files::Collation;
use crate::modules::CORE;
use crate::number::functions::{Binary, PI, Unary};
use crate::number::{Decimal, Number, Storage};
use crate::tree::{Expr, Function, Supplied, Type};
use basic_engine::syntax::{ExprKind, Reader};
use basic_engine::{Diagnostic, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Takes {
    Number,
    Text,
    /// Any array.
    Array,
    /// Any array of one dimension.
    List,
    Vector,
    Matrix,
    /// A simple string variable, or a string array.
    TextHolder,
}

#[rustfmt::skip]
const UNARY: [(&str, Unary); 26] = [
    ("ABS", Unary::Abs), ("ACOS", Unary::Acos), ("ASIN", Unary::Asin), ("ATN", Unary::Atn), ("CEIL", Unary::Ceil),
    ("COS", Unary::Cos), ("COSH", Unary::Cosh), ("COT", Unary::Cot), ("CSC", Unary::Csc), ("DEG", Unary::Deg),
    ("EPS", Unary::Eps), ("EXP", Unary::Exp), ("FP", Unary::Fp), ("INT", Unary::Int), ("IP", Unary::Ip),
    ("LOG", Unary::Log), ("LOG10", Unary::Log10), ("LOG2", Unary::Log2), ("RAD", Unary::Rad), ("SEC", Unary::Sec),
    ("SGN", Unary::Sgn), ("SIN", Unary::Sin), ("SINH", Unary::Sinh), ("SQR", Unary::Sqr), ("TAN", Unary::Tan),
    ("TANH", Unary::Tanh),
];

#[rustfmt::skip]
const BINARY: [(&str, Binary); 7] = [
    ("ANGLE", Binary::Angle), ("MAX", Binary::Max), ("MIN", Binary::Min), ("MOD", Binary::Mod),
    ("REMAINDER", Binary::Remainder), ("ROUND", Binary::Round), ("TRUNCATE", Binary::Truncate),
];

pub fn is_numeric_function(name: &str) -> bool {
    UNARY.iter().any(|(known, _)| *known == name) || BINARY.iter().any(|(known, _)| *known == name)
}

struct Signature {
    function: Function,
    /// Each list of arguments that it takes.
    lists: &'static [&'static [Takes]],
    clause: &'static str,
}

impl Parser<'_> {
    fn signature(&self, name: &str) -> Option<Signature> {
        use Takes::{Array, List, Matrix, Text, TextHolder, Vector};
        const NUMBER: Takes = Takes::Number;
        let (arithmetic, angles) = (self.arithmetic(), self.unit.angles);
        let numeric = |function, lists| Some(Signature { function, lists, clause: "5.4.4" });
        let other = |function, clause, lists| Some(Signature { function: Function::Supplied(function), lists, clause });
        let constant = |decimal: Decimal, native: f64| {
            numeric(
                Function::Constant(if arithmetic == Storage::Native { Number::native(native) } else { decimal.into() }),
                &[&[]],
            )
        };
        let native = self.unit.collation == Some(Collation::Native);
        match name {
            "MAXNUM" => constant(self.model.largest, self.model.largest_native),
            "PI" => constant(PI, std::f64::consts::PI),
            "RND" => numeric(Function::Random, &[&[]]),
            "DATE" => other(Supplied::Date, "5.4.4", &[&[]]),
            "TIME" => other(Supplied::Time, "5.4.4", &[&[]]),
            "CHR$" => other(Supplied::Chr { native }, "6.4.4", &[&[NUMBER]]),
            "DATE$" => other(Supplied::DateText, "6.4.4", &[&[]]),
            "LCASE$" => other(Supplied::Lcase, "6.4.4", &[&[Text]]),
            "LEN" => other(Supplied::Len, "6.4.4", &[&[Text]]),
            "LTRIM$" => other(Supplied::Ltrim, "6.4.4", &[&[Text]]),
            "MAXLEN" => other(Supplied::Maxlen, "6.4.2", &[&[TextHolder]]),
            // It is not reserved, so it may be a variable with a substring, or a function of the program.
            "MID$" if !self.sees_substring_after_name() && !self.headings.has(name) => {
                other(Supplied::Mid, "6.4.2", &[&[Text, NUMBER, NUMBER]])
            }
            "ORD" => other(Supplied::Ord { native }, "6.4.4", &[&[Text]]),
            "POS" => other(Supplied::Pos, "6.4.4", &[&[Text, Text], &[Text, Text, NUMBER]]),
            "REPEAT$" => other(Supplied::Repeat, "6.4.4", &[&[Text, NUMBER]]),
            "RTRIM$" => other(Supplied::Rtrim, "6.4.4", &[&[Text]]),
            "STR$" => other(Supplied::Str { fixed: arithmetic.size().is_some() }, "6.4.4", &[&[NUMBER]]),
            "TIME$" => other(Supplied::TimeText, "6.4.4", &[&[]]),
            "UCASE$" => other(Supplied::Ucase, "6.4.4", &[&[Text]]),
            "USING$" => other(Supplied::Using, "6.4.4", &[&[Text, NUMBER]]),
            "VAL" => other(Supplied::Val(arithmetic), "6.4.4", &[&[Text]]),
            "LBOUND" => other(Supplied::Lbound, "7.1.2", &[&[List], &[Array, NUMBER]]),
            "MAXSIZE" => other(Supplied::Maxsize, "7.1.2", &[&[Array]]),
            "SIZE" => other(Supplied::Size, "7.1.2", &[&[Array], &[Array, NUMBER]]),
            "UBOUND" => other(Supplied::Ubound, "7.1.2", &[&[List], &[Array, NUMBER]]),
            "DET" => other(Supplied::Det, "7.2.2", &[&[Matrix]]),
            "DOT" => other(Supplied::Dot, "7.2.2", &[&[Vector, Vector]]),
            "BSTR$" => other(Supplied::Bstr, "14", &[&[NUMBER, NUMBER]]),
            "BVAL" => other(Supplied::Bval, "14", &[&[Text, NUMBER]]),
            "EXLINE" => other(Supplied::Exline, "12.1.2", &[&[]]),
            "EXTEXT$" => other(Supplied::Extext, "12.1.2", &[&[NUMBER]]),
            "EXTYPE" => other(Supplied::Extype, "12.1.2", &[&[]]),
            _ => match UNARY.iter().find(|(known, _)| *known == name) {
                Some(&(_, function)) => numeric(Function::Unary(function, angles), &[&[NUMBER]]),
                None => numeric(
                    Function::Binary(BINARY.iter().find(|(known, _)| *known == name)?.1, angles),
                    &[&[NUMBER, NUMBER]],
                ),
            },
        }
    }

    /// A reference to a supplied function, if one comes next. Its name alone is a variable, unless it takes no argument (4.4.4).
    pub(super) fn supplied(&mut self, depth: usize) -> Parsed<Option<Expr>> {
        let (start, (name, after)) = (self.scanner.next_span(), self.look_at_word());
        let is_meant =
            |signature: &Signature| !self.is_taken(&name) && (signature.lists[0].is_empty() || after.sees("("));
        let Some(Signature { function, lists, clause }) = self.signature(&name).filter(is_meant) else {
            return Ok(None);
        };
        self.word();
        self.unit.names.insert(name.clone(), Entity::Supplied);
        let mut arguments =
            if lists[0].is_empty() { Vec::new() } else { self.parenthesized(|parser| parser.argument(depth))? };
        let span = self.scanner.span_from(start);
        if name == "ROUND" && arguments.len() == 1 {
            self.depart(&SHORT_ROUND, span, clause, format!("{name} takes {}", describe(lists)));
            arguments.push(self.whole_number(0));
        }
        if name == "MID$" {
            self.depart(&MID, span, clause, "MID$ is no supplied function; a substring is written A$(first:last)");
        }
        let fits = |list: &&[Takes]| {
            list.len() == arguments.len() && list.iter().zip(&arguments).all(|(&takes, given)| is(takes, given))
        };
        if !lists.iter().any(fits) {
            return Err(Diagnostic::new(span, clause, format!("{name} takes {}", describe(lists))));
        }
        if !name.ends_with('$') {
            self.settle(Setting::Angle);
        }
        if clause == "14" {
            self.need(crate::modules::REAL_TIME, &name);
        } else if clause == "12.1.2" {
            self.about_exception(&name, span);
        }
        Ok(Some(match function {
            Function::Unary(Unary::Eps, _) if self.arithmetic() == Storage::Native => {
                applied(function, applied(Function::Keep(Storage::Native), arguments.remove(0)))
            }
            Function::Unary(..) => applied(function, arguments.remove(0)),
            Function::Random => Expr { kind: ExprKind::Builtin(function, None), span },
            Function::Supplied(Supplied::Str { .. }) => {
                own(function, vec![self.as_printed(arguments.remove(0)).0], span)
            }
            _ => own(function, arguments, span),
        }))
    }

    fn sees_substring_after_name(&self) -> bool {
        let mut inside = self.ahead().skip_while(|&(_, depth, _)| depth == 0).take_while(|&(_, depth, _)| depth > 0);
        inside.any(|(next, depth, _)| next == ':' && depth == 1)
    }

    fn about_exception(&mut self, name: &str, span: Span) {
        self.need(CORE, name);
        if !name.ends_with('$') && !self.blocks.is_in_handler() {
            self.complain(span, "12.1.2", format!("{name} can be used only in a handler"));
        }
    }
}

pub fn applied(function: Function, argument: Expr) -> Expr {
    Expr { span: argument.span, kind: ExprKind::Builtin(function, Some(Box::new(argument))) }
}

fn is(takes: Takes, given: &Expr) -> bool {
    let array = if let ExprKind::Own(Function::Array(array), _) = given.kind { Some(array) } else { None };
    match (takes, array, Type::of(given)) {
        (Takes::Number, None, Type::Number) | (Takes::Text, None, Type::Text) => true,
        (Takes::Array, Some(_), _) | (Takes::TextHolder, Some(_), Type::Text) => true,
        (Takes::List, Some(array), _) | (Takes::Vector, Some(array), Type::Number) => array.rank == 1,
        (Takes::Matrix, Some(array), Type::Number) => array.rank == 2,
        (Takes::TextHolder, None, Type::Text) => {
            matches!(&given.kind, ExprKind::Own(Function::Place(..), subscripts) if subscripts.is_empty())
        }
        _ => false,
    }
}

fn describe(lists: &[&[Takes]]) -> String {
    let word = |takes: &Takes| match takes {
        Takes::Number => "number",
        Takes::Text => "string",
        Takes::Array => "array",
        Takes::List => "array of one dimension",
        Takes::Vector => "numeric vector",
        Takes::Matrix => "numeric matrix",
        Takes::TextHolder => "string variable or array",
    };
    lists
        .iter()
        .map(|list| format!("({})", list.iter().map(word).collect::<Vec<_>>().join(", ")))
        .collect::<Vec<_>>()
        .join(" or ")
}
