//! When operands and arguments are evaluated, and what a parameter then stands for (5.5, 9.1, 9.2).

use super::script::{Routine, Script};
use crate::explore::paired::piece::Piece;
use crate::explore::paired::writer::Writer;

/// Statements in which the order is fixed, and what they print. K is 1, each BUMP adds 1 to K and gives the sum, and
/// the elements of G are 10, 20 and 30.
const ORDERS: &[(&str, &str)] = &[
    ("LET G(K)=BUMP|MAT PRINT G;", "2 20 30"),
    ("LET K,G(K)=3|MAT PRINT G;", "3 20 30"),
    ("LET G(BUMP),G(BUMP)=K|MAT PRINT G;", "10 3 3"),
    ("PRINT K;BUMP;K", "1 2 2"),
    ("DEF F(X,Y)=X*10+Y|PRINT F(K,BUMP)", "12"),
    ("DEF F(X,Y)=X*10+Y|PRINT F(BUMP,G(K))", "40"),
    ("SUB S(X,Y)|PRINT X;Y|END SUB|CALL S(G(K),BUMP)", "10 2"),
    ("SUB S(X,Y)|PRINT X;Y|END SUB|CALL S((K),BUMP)", "1 2"),
    ("SUB S(X,Y)|PRINT X;Y|END SUB|CALL S(K,BUMP)", "2 2"),
    ("SUB S(X)|LET K=3|LET X=5|END SUB|CALL S(G(K))|MAT PRINT G;", "5 20 30"),
    ("SUB S(X,Y)|LET X=5|PRINT Y;K|END SUB|CALL S(K,K)", "5 5"),
    ("SUB S(X,Y())|LET Y(2)=5|PRINT X|END SUB|CALL S(G(2),G)", "5"),
    ("FOR I=K TO BUMP STEP BUMP|PRINT 0|NEXT I|PRINT I", "3"),
    ("IF K=1 OR BUMP=2 THEN PRINT K", "1"),
    ("IF K=2 AND BUMP=2 OR BUMP=2 THEN PRINT K", "2"),
    ("SELECT CASE BUMP|CASE 1,3|CASE 2|PRINT K|END SELECT", "2"),
    ("PRINT STR$(K)&STR$(BUMP)&STR$(K)", "122"),
    ("LET A$=\"ABC\"|LET A$(K:K)=STR$(BUMP)|PRINT \"X\"&A$", "X2BC"),
    ("MAT G=BUMP*G|MAT PRINT G;", "20 40 60"),
];

pub fn statement(writer: &mut Writer) -> Piece {
    let mut script = Script::default();
    match writer.below(8) {
        0..3 => changed(writer, &mut script),
        3..6 => {
            let (lines, output) = writer.pick(ORDERS);
            script.add("FUNCTION BUMP|LET K=K+1|LET BUMP=K|END FUNCTION|LET K=1");
            script.add(if lines.contains("G(") || lines.contains("G;") {
                "DIM G(3)|DATA 10,20,30|MAT READ G"
            } else {
                ""
            });
            script.add(lines).printing([output]);
        }
        6 => recursion(writer, &mut script),
        _ => mutual_recursion(writer, &mut script),
    }
    script.in_unit(writer)
}

/// Each way to change a parameter, with each kind of argument.
fn changed(writer: &mut Writer, script: &mut Script) {
    let (routine, is_text) = (Routine::random(writer), writer.one_in(2));
    let (mark, old, constant) = if is_text { ("$", "OAK", "\"OAK\"") } else { ("", "4", "4") };
    let (body, new) = writer.pick(if is_text {
        &[
            ("LET P$=\"ELM\"", "ELM"),
            ("LET P$(2:2)=\"\"", "OK"),
            ("DATA FIG|READ P$", "FIG"),
            ("ASK #0: ACCESS P$", "OUTIN"),
        ]
    } else {
        &[
            ("LET P=P+1", "5"),
            ("FOR P=1 TO 2|NEXT P", "3"),
            ("FOR P=P TO 1 STEP -2|NEXT P", "0"),
            ("DATA 7|READ P", "7"),
        ]
    });
    let (declaration, place) =
        writer.pick(&[("", "X~"), ("", "P~"), ("DIM G~(2)", "G~(2)"), ("DIM G~(2,0 TO 1)", "G~(1,0)")]);
    let [declaration, place] = [declaration, place].map(|text| text.replace('~', mark));
    let (argument, is_variable) =
        writer.pick(&[("~", true), ("~", true), ("(~)", false), (if is_text { "~(1:3)" } else { "+~" }, false)]);
    script.add(declaration).define(writer, &routine, &format!("(P{mark})"), &format!("{body}|PRINT P{mark}"));
    script.add(format!("LET {place}={constant}")).add(routine.call(&format!("({})", argument.replace('~', &place))));
    script.printing([new]).show(place, [if is_variable && routine.is_sub { new } else { old }]);
}

/// Each invocation of an external subprogram has its own variables, which it may lend to the next.
fn recursion(writer: &mut Writer, script: &mut Script) {
    let routine = Routine { is_sub: true, is_external: true, ..Routine::random(writer) };
    let (depth, (declaration, own)) = (writer.between(1, 3), writer.pick(&[("", "T"), ("DIM W(2)", "W(2)")]));
    let (is_text, name) = (writer.one_in(3), &routine.name);
    let (body, formal, first, result) = if is_text {
        let body = format!("LET T$=STR$(N)|IF N>0 THEN CALL {name}(N-1,T$)|LET P$=P$&T$");
        (body, "P$", "\"X\"", (0..=depth).rev().fold("X".to_owned(), |text, level| format!("{text}{level}")))
    } else {
        let body = format!("{declaration}|LET {own}=N+1|IF N>0 THEN CALL {name}(N-1,{own})|LET P=P*3+{own}");
        (body, "P", "5", (15 + (1..=depth).fold(1, |inner, level| (level + 1) * 3 + inner)).to_string())
    };
    script.define(writer, &routine, &format!("(N,{formal})"), &body);
    script.add(format!("LET {formal}={first}|CALL {name}({depth},{formal})")).show(formal, [result]);
}

/// A parameter of an internal routine too is local to each invocation.
fn mutual_recursion(writer: &mut Writer, script: &mut Script) {
    let (first, depth) = (Routine::random(writer), writer.between(1, 4));
    let second = Routine { is_external: first.is_external, ..Routine::random(writer) };
    script.add(if first.is_external { String::new() } else { second.declaration() });
    for (own, other) in [(&first, &second), (&second, &first)] {
        let declaration = if own.is_external { other.declaration() } else { String::new() };
        script.define(writer, own, "(N)", &format!("{declaration}|IF N>0 THEN {}|PRINT N", other.call("(N-1)")));
    }
    script.add(first.call(&format!("({depth})"))).printing(0..=depth);
}
