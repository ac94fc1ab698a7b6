//! INPUT and LINE INPUT from the terminal (10.2, 10.5).

use super::data::{DEPENDENT, some_data, variables, written};
use super::script::Script;
use crate::explore::paired::piece::{Piece, joined};
use crate::explore::paired::writer::Writer;

/// A code, and a reply that raises it when two numbers are asked for.
const BAD_NUMBERS: &[(i32, &str)] =
    &[(8002, "1"), (8003, "1,2,3"), (8003, "1,2,"), (8103, "1,X"), (8103, "1 2,3"), (1007, "1,1E99999")];

/// The same, for two strings of three characters at most.
const BAD_TEXTS: &[(i32, &str)] =
    &[(8002, "A"), (8003, "A,B,"), (8102, "\"A\"B,C"), (1054, "A,LONG"), (1054, "LONG,B")];

pub fn statement(writer: &mut Writer) -> Piece {
    let mut script = Script::default();
    let modifiers = writer.pick(&["", "", " ELAPSED T:", " #0:"]);
    match writer.below(10) {
        0 | 1 => {
            let data = some_data(writer);
            let (first, rest) = data.split_at(1 + writer.below(data.len()));
            if !rest.is_empty() {
                script.reply(written(first) + writer.pick(&[",", ", "]));
            }
            script.reply(written(if rest.is_empty() { first } else { rest }));
            script.add(format!("INPUT{modifiers} {}", variables(&data))).show_data(&data);
        }
        2 | 3 => whole_lines(writer, &mut script, modifiers),
        4 => {
            let (lines, reply, output) = writer.pick(DEPENDENT);
            script.add(lines.replace('~', "INPUT")).reply(reply).printing([output]);
        }
        5 => vector(writer, &mut script),
        _ => refused(writer, &mut script),
    }
    script.in_unit(writer)
}

fn whole_lines(writer: &mut Writer, script: &mut Script, modifiers: &str) {
    let (verb, list) = writer.pick(&[("LINE INPUT", "G$(1),G$(2)"), ("MAT LINE INPUT", "G$(2)")]);
    script.add(format!("DIM G$(3)|{verb}{modifiers} {list}"));
    for place in ["G$(1)", "G$(2)"] {
        let line = writer.pick(&["A,B", "  A B  ", "\"Q\"\"R\"", "A,", "", "B "]);
        script.reply(line).show_text(place, line);
    }
}

/// It takes as many elements as there are data, whatever it had before.
fn vector(writer: &mut Writer, script: &mut Script) {
    let lower = writer.between(0, 2);
    script.add(format!("DIM G({lower} TO {})", lower + 4));
    writer.steps(1, 3, |writer| {
        let (count, is_continued) = (writer.between(1, 5), writer.one_in(3));
        if is_continued && count > 1 {
            script.reply("1,").reply(joined(2..=count, ","))
        } else {
            script.reply(joined(1..=count, ","))
        };
        script.add("MAT INPUT G(?)").show("UBOUND(G);G(UBOUND(G))", [lower + count - 1, count]);
    });
}

/// A reply is asked for again after a report, or by a handler.
fn refused(writer: &mut Writer, script: &mut Script) {
    let (line, is_text) = (writer.label(), writer.one_in(3));
    let (code, reply) = writer.pick(if is_text { BAD_TEXTS } else { BAD_NUMBERS });
    let (name, good, declaration) =
        if is_text { ("G$", ["AB", "C"], "DECLARE STRING G$(2)*3") } else { ("G", ["4", "5"], "DIM G(2)") };
    let statement = writer.pick(&[format!("INPUT {name}(1),{name}(2)"), format!("MAT INPUT {name}")]);
    script.add(declaration).reply(reply);
    match writer.below(4) {
        0 | 1 => script.add(format!("WHEN EXCEPTION IN|{statement}|USE|PRINT EXTYPE|RETRY|END WHEN")).printing([code]),
        _ => script.add(format!("{line} {statement}")).reporting(line, code),
    };
    script.reply(good.join(",")).show(format!("{name}(1);\" \";{name}(2)"), good);
}
