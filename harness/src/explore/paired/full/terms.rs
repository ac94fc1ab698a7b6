//! Expressions (5.1 to 5.4, 6.2 to 6.4).

use super::content;
use crate::explore::paired::exact::Exact;
use crate::explore::paired::piece::{Level, Number, Term, Text, constant, quoted, variable};
use crate::explore::paired::tape::Sort;
use crate::explore::paired::world::{Cell, List, cell, known, short};
use crate::explore::paired::writer::Writer;
use std::ops::Range;

/// The name and the bounds of each list.
const LISTS: [(&str, i64, i64); 2] = [("V", 1, 4), ("ROW", -1, 2)];

pub fn list(writer: &mut Writer) -> (&'static str, i64, i64) {
    let (name, lower, upper) = writer.pick(&LISTS);
    if writer.is_new(name) {
        writer.declare(format!("DIM {name}({lower} TO {upper})"));
        let lines = vec![format!("FOR Q={lower} TO {upper}"), format!("LET {name}(Q)=Q*10"), "NEXT Q".to_owned()];
        writer.prepare(lines, move |world| {
            let cells = (lower..=upper).map(|index| cell(Exact::whole(index * 10))).collect();
            world.scope.lists.insert(name.to_owned(), List { lower, cells });
        });
    }
    (name, lower, upper)
}

/// A constant that may need rounding, or an expression.
fn index(writer: &mut Writer, least: i64, most: i64) -> Number {
    match writer.below(5) {
        0 | 1 => writer.small(least, most),
        2 | 3 => constant(Exact::hundredths(writer.between(least, most) * 100 + writer.pick(&[-50, 40, -25]))),
        _ => variable(&writer.readable()),
    }
}

pub fn place(writer: &mut Writer) -> Term<Cell<Exact>> {
    writer.part(Sort::Part, |writer| {
        if !writer.one_in(3) {
            let name = writer.scalar();
            return Term::new(name, move |world| known(world.scope.numbers.get(name).cloned()));
        }
        let (name, lower, upper) = list(writer);
        let subscript = index(writer, lower, upper);
        Term::new(format!("{name}({subscript})"), move |world| {
            let subscript = subscript.of(world)?.index();
            known(world.scope.lists.get(name))?.element(subscript)
        })
    })
}

pub fn text_place(writer: &mut Writer) -> Term<Cell<String>> {
    let (name, first) = writer.pick(&[("S$", "PLANET"), ("NAME_2$", " aB z ")]);
    if writer.is_new(name) {
        writer.prepare(vec![format!("LET {name}=\"{first}\"")], move |world| {
            world.scope.texts.insert(name.to_owned(), cell(first.to_owned()));
        });
    }
    Term::new(name, move |world| known(world.scope.texts.get(name).cloned()))
}

/// The bounds of a substring.
pub fn part(writer: &mut Writer) -> Term<[i64; 2]> {
    let [first, last] = [(); 2].map(|()| writer.part(Sort::Part, |writer| index(writer, -1, 8)));
    first.with(last, "({0}:{1})", |first, last| Some([first.index(), last.index()]))
}

/// Bounds are brought within the string, and reversed ones give the null string before the first (6.2.4).
pub fn range(text: &str, [first, last]: [i64; 2]) -> Range<usize> {
    let [start, end] = [first - 1, last].map(|count| count.clamp(0, text.len() as i64) as usize);
    start..end.max(start)
}

/// The same, but none for a null string at the last character: the text of 6.2.4 leaves out on which side that is.
pub fn replaced_range(text: &str, [first, last]: [i64; 2]) -> Option<Range<usize>> {
    (first.max(1) != text.len() as i64 || last >= first.max(1)).then(|| range(text, [first, last]))
}

/// A constant in any of its forms (5.1.2).
fn respelled(writer: &mut Writer) -> Number {
    let value = writer.value().abs();
    let (point, hundredfold) = (if value.to_whole().is_some() { "." } else { "" }, (value.to_f64() * 100.0).round());
    let text = writer.pick(&[
        format!("00{value}"),
        format!("{value}{point}"),
        format!("{value}{point}000000000000000000000"),
        format!("{value}{point}E+000"),
        format!("{hundredfold}e-2"),
        format!(".{hundredfold:09}E7"),
        format!("(+{value})"),
    ]);
    Term::new(text, move |_| Ok(value))
}

pub fn number(writer: &mut Writer) -> Number {
    writer.term(Sort::Number, [5, 19], |writer, choice| match choice {
        1 if writer.one_in(3) => respelled(writer),
        0 | 1 => constant(writer.value()),
        2 | 3 => variable(&writer.readable()),
        4 => content(&place(writer)),
        5..10 => writer.arithmetic(number),
        10 => number(writer).within(Level::Product).map("-{}", |value| Some(value.negated())).at(Level::Sum),
        11 => {
            let power =
                |writer: &mut Writer, base: Number| base.infix("^", Level::Power, writer.small(-1, 3), Exact::power);
            let base = number(writer);
            let once = power(writer, base);
            if writer.one_in(3) { power(writer, once) } else { once }
        }
        12 | 13 => {
            type Function = fn(Exact) -> Option<Exact>;
            let (form, function) = writer.pick::<(_, Function)>(&[
                ("ABS({})", |x| Some(x.abs())),
                ("INT({})", |x| Some(x.floor())),
                ("IP({})", |x| Some(x.truncated())),
                ("FP({})", |x| x.minus(x.truncated())),
                ("CEIL({})", |x| Some(x.negated().floor().negated())),
                ("SGN({})", |x| Some(x.sign())),
            ]);
            number(writer).map(form, function)
        }
        14 | 15 => of_two(writer),
        _ => of_text(writer),
    })
}

fn of_two(writer: &mut Writer) -> Number {
    type Function = fn(Exact, Exact) -> Option<Exact>;
    fn to_places(x: Exact, places: Exact, rounded: fn(Exact) -> Exact) -> Option<Exact> {
        let scale = Exact::whole(10).power(Exact::whole(places.index()))?;
        rounded(x.times(scale)?).over(scale)
    }
    let (form, function, takes_places) = writer.pick::<(_, Function, _)>(&[
        ("MAX({0},{1})", |x, y| Some(x.max(y)), false),
        ("MIN({0},{1})", |x, y| Some(x.min(y)), false),
        ("MOD({0},{1})", Exact::modulo, false),
        ("REMAINDER({0},{1})", Exact::remainder, false),
        ("ROUND({0},{1})", |x, places| to_places(x, places, |x| Exact::whole(x.index())), true),
        ("TRUNCATE({0},{1})", |x, places| to_places(x, places, Exact::truncated), true),
    ]);
    number(writer).with(if takes_places { index(writer, -2, 2) } else { number(writer) }, form, function)
}

fn of_text(writer: &mut Writer) -> Number {
    let count = |count: usize| Some(Exact::whole(count as i64));
    match writer.below(5) {
        0 => text(writer).map("LEN({})", move |text| count(text.len())),
        1 => text(writer).with(text(writer), "POS({0},{1})", move |text, sought| {
            count(text.find(&sought).map_or(0, |at| at + 1)).filter(|_| !text.is_empty())
        }),
        2 => {
            let both = text(writer)
                .with(quoted(writer.pick(&["A", "AN", ""])), "{0},{1}", |text, sought| Some((text, sought)));
            both.with(index(writer, -1, 7), "POS({0},{1})", move |(text, sought), from| {
                let start = from.index().max(1) as usize - 1;
                let found = text.get(start..).filter(|rest| !rest.is_empty()).and_then(|rest| rest.find(&sought));
                count(found.map_or(0, |at| start + at + 1)).filter(|_| !text.is_empty())
            })
        }
        3 => {
            let (name, code) = writer.pick(&[("A", 65), ("z", 122), (" ", 32), ("5", 53), ("\"", 34)]);
            quoted(name).map("ORD({})", move |_| count(code))
        }
        _ => {
            let (value, form) = (writer.value(), writer.pick(&["{}", " {} ", "{}E0"]));
            quoted(&form.replace("{}", &value.to_string())).map("VAL({})", move |_| Some(value))
        }
    }
}

pub fn text(writer: &mut Writer) -> Text {
    writer.term(Sort::Text, [5, 13], |writer, choice| match choice {
        0 | 1 => quoted(writer.word()),
        2 => quoted(writer.pick(&["", "  a Z ", "Q\"R", "x!y&", "ab", "AB "])),
        3 | 4 => content(&text_place(writer)),
        5 | 6 => text(writer).with(text(writer), "{0}&{1}", |left, right| short(left + &right).ok()),
        7 | 8 => content(&text_place(writer))
            .with(part(writer), "{0}{1}", |text, part| Some(text[range(&text, part)].to_owned())),
        9 | 10 => {
            type Function = fn(&str) -> String;
            let (form, function) = writer.pick::<(_, Function)>(&[
                ("UCASE$({})", str::to_uppercase),
                ("LCASE$({})", str::to_lowercase),
                ("LTRIM$({})", |text| text.trim_start().to_owned()),
                ("RTRIM$({})", |text| text.trim_end().to_owned()),
            ]);
            text(writer).map(form, move |text| Some(function(&text)))
        }
        11 => text(writer).with(index(writer, 0, 3), "REPEAT$({0},{1})", |text, times| {
            short(text.repeat(usize::try_from(times.index()).ok().filter(|&times| times < 20)?)).ok()
        }),
        // How many zeros end a fraction is left open.
        _ if writer.one_in(2) => {
            number(writer).map("STR$({})", |value| value.to_whole().map(|whole| whole.to_string()))
        }
        _ => index(writer, 66, 89).map("CHR$({})", |code| {
            u8::try_from(code.index()).ok().filter(u8::is_ascii_uppercase).map(|code| char::from(code).to_string())
        }),
    })
}
