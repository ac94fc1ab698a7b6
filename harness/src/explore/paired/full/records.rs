//! What the records of a file hold (11.3, 11.4).

use super::layout::Paper;
use super::script::Script;
use crate::explore::paired::piece::Piece;
use crate::explore::paired::writer::Writer;

/// The records of a display file, a statement that reads them, and its exception or else what X$ and X then hold.
const READINGS: &[(&[&str], &str, Result<&str, i32>)] = &[
    (&["OAK,", "5"], "INPUT #1: X$,X", Ok("OAK 5")),
    (&[" \"A,B\" , 5 "], "READ #1: X$,X", Ok("A,B 5")),
    (&["OAK,5,"], "INPUT #1: X$,X, SKIP REST", Ok("OAK 5")),
    (&["OAK,5,"], "INPUT #1: X$,X", Err(8013)),
    (&["OAK,"], "INPUT #1: X$,X", Err(8011)),
    (&["\"OAK,5"], "INPUT #1: X$,X", Err(8105)),
    (&["\"O\"K,5"], "READ #1: X$,X", Err(8105)),
    (&["OAK,1E99999"], "INPUT #1: X$,X", Err(1008)),
    (&["BANANA,5"], "INPUT #1: X$,X", Err(1105)),
    (&["BANANA"], "LINE INPUT #1: X$", Err(1105)),
    (&["OAK"], "LINE INPUT #1: X$,Y$", Err(8011)),
];

pub fn statement(writer: &mut Writer) -> Piece {
    let opening = format!("OPEN #1: NAME \"{}\"", writer.file_name());
    let mut script = Script::default();
    match writer.below(8) {
        0..4 => printed(writer, &mut script, &opening),
        4 | 5 => read(writer, &mut script, &opening),
        _ => kept(writer, &mut script, &opening),
    }
    script.in_unit(writer)
}

/// A partial record is continued only by a PRINT with no record setter.
fn printed(writer: &mut Writer, script: &mut Script, opening: &str) {
    let mut paper = Paper::random(writer);
    let (margin, zones) = (paper.margin, format!("SET #1: ZONEWIDTH {}", paper.zone_width));
    // A record is no shorter than the default zone, which could be wide.
    let has_size = writer.one_in(3);
    paper.margin *= if has_size { 3 } else { 1 };
    match has_size {
        true => script.add(format!("{opening}, RECSIZE VARIABLE LENGTH {}|{zones}", paper.margin)),
        false => script.add(format!("{opening}|{zones}|SET #1: MARGIN {margin}")),
    };
    let mut is_partial = false;
    writer.steps(1, 3, |writer| match writer.below(8) {
        0..4 => {
            let setter = writer.pick(&["", "", ", NEXT", ", END"]);
            if is_partial && !setter.is_empty() {
                paper.end_line();
            }
            let list = if has_size { long_item(writer, &mut paper) } else { paper.list(writer) };
            paper.item("Z");
            script.add(format!("PRINT #1{setter}: {list}\"Z\";"));
            is_partial = true;
        }
        4 | 5 if !is_partial => {
            paper.item("AB");
            paper.comma();
            paper.item("C");
            paper.end_line();
            script.add("WRITE #1: \"AB\",\"C\"");
        }
        6 if !is_partial => {
            paper.output += " 2.50\n";
            script.add("PRINT #1, USING \"##.##\": 2.5");
        }
        _ => {
            script.add("ASK #1: MARGIN X, ZONEWIDTH Y").show("X;Y", [paper.margin, paper.zone_width]);
            script.add("SET #1: POINTER END");
            if std::mem::take(&mut is_partial) {
                paper.end_line();
            }
        }
    });
    script.add("SET #1: POINTER BEGIN|DO|LINE INPUT #1, IF MISSING THEN EXIT DO: L$|PRINT LEN(L$);POS(L$,\"A\")|LOOP");
    script.printing(paper.output.lines().flat_map(|line| [line.len(), line.find('A').map_or(0, |at| at + 1)]));
}

fn long_item(writer: &mut Writer, paper: &mut Paper) -> String {
    let length = writer.pick(&[9, paper.margin - 1, paper.margin, paper.margin + 5]);
    paper.item(&"A".repeat(length));
    format!("REPEAT$(\"A\",{length});")
}

fn read(writer: &mut Writer, script: &mut Script, opening: &str) {
    let (records, statement, result) = writer.pick(READINGS);
    script.add(format!("DECLARE STRING X$*4|{opening}"));
    for record in records {
        script.add(format!("PRINT #1: \"{}\"", record.replace('"', "\"\"")));
    }
    let has_more = result != Err(8011);
    script.add(if has_more { "PRINT #1: \"NEXT\"" } else { "" }).add("SET #1: POINTER BEGIN");
    match result {
        Ok(values) => script.add(statement).show("X$;X", [values]),
        Err(code) => script.raises(statement, code),
    };
    if has_more {
        script.add("LINE INPUT #1: Y$").show("Y$", ["NEXT"]);
    }
}

/// What is written to an internal file comes back equal, also after the file has been closed.
fn kept(writer: &mut Writer, script: &mut Script, opening: &str) {
    let opening = format!("{opening}, RECTYPE INTERNAL{}", writer.pick(&["", ", ORGANIZATION STREAM"]));
    let number = format!("{}7E{}", writer.between(100_000_000, 999_999_999), writer.between(-30, 20));
    let text = writer.pick(&["\" a,\"\"B \"", "\"\"", "CHR$(10)&CHR$(0)"]);
    let (mark, value) = writer.pick(&[("", number.as_str()), ("", "1/3"), ("$", text)]);
    let [writing, reading] =
        writer.pick(&[["WRITE #1: G~(1),G~(2)", "MAT READ #1: H~(2)"], ["MAT WRITE #1: G~", "READ #1: H~(1),H~(2)"]]);
    let rewind = if writer.one_in(3) { "SET #1: POINTER BEGIN".to_owned() } else { format!("CLOSE #1|{opening}") };
    let lines = format!(
        "DIM G~(2),H~(3)|LET G~(1),G~(2)={value}|{opening}|{writing}|{rewind}|{reading}|IF G~(2)=H~(2) THEN PRINT 1"
    );
    script.add(lines.replace('~', mark)).printing([1]);
}
