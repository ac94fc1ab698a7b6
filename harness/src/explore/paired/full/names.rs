//! Identifiers and remarks (4.2 to 4.4).

use super::script::Script;
use crate::explore::paired::piece::Piece;
use crate::explore::paired::writer::Writer;

/// Keywords that are not reserved, and supplied functions that a program may hide.
const WORDS: &str = "STEP TO FOR NEXT IF THEN AND OR DO LOOP WHILE UNTIL CASE IS LET DIM END STOP DATA READ INPUT LINE \
    MAT ON GO SUB CALL DEF NAME ACCESS BASE OPTION WHEN USE RETRY EXIT SET ASK MARGIN OPEN IMAGE STRING PROMPT REST \
    TAB TAB TAB SIN INT LEN MAX MOD SIZE DET VAL ANGLE EPS POS TRN";

/// Pairs that name different things, though they are much alike.
const PAIRS: &[[&str; 2]] = &[
    ["AB1", "AB2"],
    ["A_B", "AB"],
    ["N_", "N"],
    ["X1", "X01"],
    ["REMAINS", "PRINTER"],
    ["NOTE", "ELSEWHERE"],
    ["FNA", "PIE"],
    ["E1", "E"],
    ["A_NAME_OF_THIRTY_ONE_LETTERS_01", "A_NAME_OF_THIRTY_ONE_LETTERS_02"],
];

const REMARKS: &[&str] =
    &["REM", "REM A \"QUOTE", "REM THIS &", "REM ! PRINT 1", "REM: PRINT 1", "!", "! THAT &", "!PRINT \"1\""];

pub fn statement(writer: &mut Writer) -> Piece {
    let (mut script, mut used) = (Script::default(), Vec::new());
    if writer.one_in(4) && writer.is_new("PROGRAM") {
        writer.unit.options.insert(0, "PROGRAM EXPLORED".into());
    }
    writer.steps(2, 5, |writer| match writer.below(4) {
        0 | 1 => {
            let word = writer.pick(&WORDS.split(' ').collect::<Vec<_>>());
            if !used.contains(&word) {
                used.push(word);
                name_with(writer, &mut script, word);
            }
        }
        2 => {
            let [first, second] = writer.pick(PAIRS);
            script.add(format!("LET {first}=1|LET {second}=2"));
            // The dollar sign counts towards the longest name.
            let text = format!("{}$", &first[..first.len().min(30)]);
            script.add(format!("LET {text}=\"S\"")).show(format!("{first};{second};{text}"), ["1 2 S"]);
        }
        _ => {
            script.add(writer.pick(REMARKS)).show(3, [3]);
        }
    });
    script.in_unit(writer)
}

fn name_with(writer: &mut Writer, script: &mut Script, word: &str) {
    let lines = writer.pick(&[
        "LET ~=4|PRINT ~+1",
        "DIM ~(2)|LET ~(2)=5|PRINT ~(2)",
        "DEF ~(Q)=Q+3|PRINT ~(2)",
        "LET ~$=\"5\"|PRINT ~$",
        "FOR ~=1 TO 3 STEP 2|NEXT ~|PRINT ~",
        "SUB ~(Q)|PRINT Q|END SUB|CALL ~(5)",
    ]);
    script.add(lines.replace('~', word)).printing([5]);
}
