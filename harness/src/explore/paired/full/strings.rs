//! Declared lengths, the character set and arrays of strings (6.4 to 6.6, 7.3).

use super::script::{Routine, Script};
use super::terms::{range, replaced_range};
use crate::explore::paired::exact::Exact;
use crate::explore::paired::piece::{Piece, joined};
use crate::explore::paired::writer::Writer;

const TOO_LONG: i32 = 1106;
/// Of the characters from 0 to 32 (table 1).
const MNEMONICS: &str = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN \
    EM SUB ESC FS GS RS US SP";

pub fn statement(writer: &mut Writer) -> Piece {
    let mut script = Script::default();
    match writer.below(12) {
        0..5 => limited(writer, &mut script),
        5..8 => writer.steps(1, 3, |writer| characters(writer, &mut script)),
        8 => several_targets(writer, &mut script),
        _ => arrays(writer, &mut script),
    }
    script.in_unit(writer)
}

/// A variable of a declared length, and each way to give it a value that just fits or just does not.
fn limited(writer: &mut Writer, script: &mut Script) {
    let (limit, other, is_array) = (writer.between(0, 5) as usize, writer.pick(&[9, 1]), writer.one_in(2));
    let (declared, place) = if is_array { ("W$(2)", "W$(2)") } else { ("W$", "W$") };
    let declaration = writer.pick(&[
        format!("DECLARE STRING {declared}*{limit}"),
        format!("DECLARE STRING*{limit} {declared}"),
        format!("DECLARE STRING*{other} V$,{declared}*{limit}"),
        format!("DECLARE STRING*{limit} V$*{other},{declared}"),
    ]);
    script.add(declaration).add(if is_array { "MAT W$=NUL$" } else { "LET W$=\"\"" });
    let (value, routine) = (&"ABCDEF"[..limit + writer.below(2)], Routine::random(writer));
    let (statement, code) = match writer.below(10) {
        0 => (format!("LET {place}=\"{value}\""), TOO_LONG),
        1 => (format!("LET {place}=\"{}\"|LET {place}(9:9)=\"{}\"", &value[..limit], &value[limit..]), TOO_LONG),
        2 => (format!("DATA \"{value}\"|READ {place}"), 1053),
        3 => {
            let (verb, reply) = writer.pick(&[("INPUT", format!("\"{value}\"")), ("LINE INPUT", value.to_owned())]);
            script.reply(reply);
            (format!("{verb} {place}"), 1054)
        }
        4 if is_array => (format!("MAT W$=\"{value}\"&NUL$"), TOO_LONG),
        4 | 5 => {
            script.add(format!("FUNCTION F$*{limit}|LET F$=\"{value}\"|END FUNCTION"));
            (format!("LET {place}=F$"), 100_000 + TOO_LONG)
        }
        6 => {
            script.show("MAXLEN(W$)", [limit]);
            return;
        }
        // Only what is passed by reference brings its length along (9.2.4).
        _ => {
            let is_whole = is_array && writer.one_in(2);
            let (formal, own, actual) = if is_whole { ("(P$())", "P$(2)", "W$") } else { ("(P$)", "P$", place) };
            script.define(writer, &routine, formal, &format!("LET {own}=\"{value}\""));
            let call = routine.call(&format!("({actual})"));
            if !routine.is_sub {
                script.add(call).show_text(place, "");
                return;
            }
            (call, 100_000 + TOO_LONG)
        }
    };
    if value.len() > limit {
        script.raises(statement, code)
    } else {
        script.add(statement).show_text(place, value)
    };
}

fn characters(writer: &mut Writer, script: &mut Script) {
    type Measure = (&'static str, fn(u8) -> u8);
    const MEASURES: [Measure; 6] = [
        ("ORD(CHR$(I))", |code| code),
        ("ORD(UCASE$(CHR$(I)))", |code| code.to_ascii_uppercase()),
        ("ORD(LCASE$(CHR$(I)))", |code| code.to_ascii_lowercase()),
        ("LEN(LTRIM$(CHR$(I)&\"A\"))", |code| 1 + u8::from(code != b' ')),
        ("LEN(RTRIM$(\"A\"&CHR$(I)))", |code| 1 + u8::from(code != b' ')),
        ("POS(\"aA _\",CHR$(I))", |code| b"aA _".iter().position(|&own| own == code).map_or(0, |at| at as u8 + 1)),
    ];
    match writer.below(5) {
        0 => {
            let ((measure, function), first) = (writer.pick(&MEASURES), writer.pick(&[0, 64]));
            let sum: u32 = (first..first + 64).map(|code| u32::from(function(code))).sum();
            script.add(format!("LET S=0|FOR I={first} TO {}|LET S=S+{measure}|NEXT I", first + 63)).show("S", [sum]);
        }
        1 | 2 => {
            let named: Vec<_> = MNEMONICS.split(' ').zip(0..).chain([("DEL", 127)]).collect();
            let respell = writer.pick(&[str::to_owned, str::to_lowercase]);
            let some = writer.pick(&named.chunks(5).collect::<Vec<_>>());
            let items = some.iter().map(|(name, _)| format!("ORD(\"{}\")", respell(name)));
            script.show(joined(items, ";"), some.iter().map(|(_, code)| code));
        }
        3 => {
            let (text, sought) = ("BANANA", writer.pick(&["A", "AN", "NA", "B", "", "BANANAS"]));
            let found = |from: usize| text.get(from.max(1) - 1..).filter(|_| from <= text.len())?.find(sought);
            script.add(format!("FOR I=0 TO 7|PRINT POS(\"{text}\",\"{sought}\",I)|NEXT I"));
            script.printing((0..8).map(|from| found(from).map_or(0, |at| at + from.max(1))));
        }
        // Zeros may end a fraction, so only what comes before them is shown.
        _ => {
            let value = Exact::hundredths(writer.between(-150, 150)).to_string();
            script.add(format!("LET T$=STR$({value})")).show_text(&format!("T$(1:{})", value.len()), &value);
        }
    }
}

/// The targets are assigned from left to right (6.5.4).
fn several_targets(writer: &mut Writer, script: &mut Script) {
    let (mut text, value, mut targets) = ("PLANET".to_owned(), writer.pick(&["XY", "Q"]), vec!["B$".to_owned()]);
    // Each part is as long as the value, so it is the same part whenever its bounds are looked at.
    writer.steps(1, 3, |writer| {
        let first = writer.below(5);
        text.replace_range(first..first + value.len(), value);
        targets.push(format!("A$({}:{})", first + 1, first + value.len()));
    });
    script.add(format!("LET A$=\"PLANET\"|LET {}=\"{value}\"", targets.join(","))).show("A$&B$", [text + value]);
}

/// An operand of a string array expression, and what it gives for each element.
fn operand(writer: &mut Writer, name: &str, elements: [&str; 2]) -> (String, [String; 2]) {
    let [first, last] = [(); 2].map(|()| writer.between(0, 5));
    let part = elements.map(|own| own[range(own, [first, last])].to_owned());
    writer.pick(&[(name.to_owned(), elements.map(str::to_owned)), (format!("{name}({first}:{last})"), part)])
}

fn arrays(writer: &mut Writer, script: &mut Script) {
    let (old, other) = (["PEAR", "FIG"], ["oak", "elder"]);
    let shape = writer.pick(&["2", "0 TO 1", "1,2", "2,1,1"]);
    script.add(format!("DIM A$({shape}),B$({shape})|DATA {}|MAT READ A$,B$", joined(old.iter().chain(&other), ",")));
    let (left, right) = (operand(writer, "B$", other), operand(writer, "A$", old));
    let same = |text: &str, value: &str| (text.to_owned(), [value.to_owned(), value.to_owned()]);
    let (scalar, null) = (writer.pick(&[same("\"X\"", "X"), same("(\"X\"&\"Y\")", "XY")]), same("NUL$", ""));
    let operands = writer.pick(&[
        vec![&left],
        vec![&left, &right],
        vec![&scalar, &left],
        vec![&right, &scalar],
        vec![&null],
        vec![&scalar, &null],
    ]);
    let bounds = writer.one_in(2).then(|| [(); 2].map(|()| writer.between(1, 5)));
    let bounds = bounds.filter(|&bounds| old.iter().all(|own| replaced_range(own, bounds).is_some()));
    let result = [0, 1].map(|at| {
        let (mut text, value) = (old[at].to_owned(), joined(operands.iter().map(|(_, values)| &values[at]), ""));
        text.replace_range(range(old[at], bounds.unwrap_or([1, 9])), &value);
        format!("<{text}>")
    });
    let part = bounds.map(|[first, last]| format!("({first}:{last})")).unwrap_or_default();
    script.add(format!("MAT A${part}={}", joined(operands.iter().map(|(text, _)| text), "&")));
    script.add("MAT A$=\"<\"&A$|MAT A$=A$&\"> \"|MAT PRINT A$;").printing(result);
}
