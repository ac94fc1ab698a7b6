//! Statements that raise an exception, for each code that needs no file, data or reply.

use super::script::{Options, Script};
use crate::explore::paired::piece::Piece;
use crate::explore::paired::world::Stop;
use crate::explore::paired::writer::Writer;

/// A code, a declaration, and a statement that raises the exception. Z is zero, and `~` a number from 1 to 9.
const TROUBLES: &[(i32, &str, &str)] = &[
    (3001, "", "LET X=~/Z"),
    (3001, "", "LET X=Z/Z"),
    (1002, "", "LET X=MAXNUM*(Z+~+1)"),
    (1002, "", "LET X=Z-MAXNUM-MAXNUM"),
    (1003, "", "LET X=EXP(Z+~E9)"),
    (1002, "", "LET X=MAXNUM/(Z+.0~)"),
    (1002, "", "LET X=(Z+~0)^99999"),
    (1003, "", "LET X=SINH(Z-~E9)"),
    (1003, "", "LET X=COSH(Z+~E9)"),
    (1003, "", "LET X=COT(Z)"),
    (1003, "", "LET X=CSC(Z)"),
    (3002, "", "LET X=(Z-~)^.5"),
    (3003, "", "LET X=Z^(-~)"),
    (3004, "", "LET X=LOG(Z)"),
    (3004, "", "LET X=LOG10(Z-~)"),
    (3004, "", "LET X=LOG2(Z)"),
    (3004, "", "LET X=LOG10(Z)"),
    (3004, "", "LET X=LOG(Z-~)"),
    (3005, "", "LET X=SQR(Z-.0~)"),
    (3006, "", "LET X=MOD(~,Z)"),
    (3006, "", "LET X=REMAINDER(~,Z)"),
    (3007, "", "LET X=ASIN(Z+1.00~)"),
    (3007, "", "LET X=ACOS(Z-1.00~)"),
    (3008, "", "LET X=ANGLE(Z,Z)"),
    (4001, "", "LET X=VAL(STR$(Z)&\"X\")"),
    (4001, "", "LET X=VAL(REPEAT$(\" \",Z))"),
    (4001, "", "LET X=VAL(STR$(Z)&\" ~\")"),
    (4001, "", "LET X=VAL(STR$(Z)&\"E\")"),
    (4001, "", "LET X=VAL(\"~+\"&STR$(Z))"),
    (4002, "", "LET X$=CHR$(Z-~)"),
    (4003, "", "LET X=ORD(\"XY\"&STR$(Z))"),
    (4003, "", "LET X=ORD(REPEAT$(\"A\",Z))"),
    (4010, "", "LET X$=REPEAT$(\"A\",Z-~)"),
    (4006, "", "SET MARGIN Z+1"),
    (4007, "", "SET ZONEWIDTH Z"),
    (2001, "DIM U1(2 TO 4)", "LET U1(Z+1)=~"),
    (2001, "DIM U1(2 TO 4)", "LET U1(Z+4.6)=~"),
    (2001, "DIM U2(1 TO 2,1 TO 3)", "LET U2(1,Z+4)=~"),
    (2001, "DIM U2(1 TO 2,1 TO 3)", "LET U2(2,Z)=~"),
    (2001, "DIM U3(1 TO 2,1 TO 2,1 TO 2)", "LET U3(1,1,Z+3)=~"),
    (4004, "DIM U1(2 TO 4)", "LET X=SIZE(U1,Z+2)"),
    (4008, "DIM U1(2 TO 4)", "LET X=LBOUND(U1,Z)"),
    (4009, "DIM U2(1 TO 2,1 TO 3)", "LET X=UBOUND(U2,Z+3)"),
    (5001, "DIM U2(1 TO 2,1 TO 3)", "MAT U2=ZER(1 TO Z+3,1 TO 3)"),
    (6005, "DIM U1(2 TO 4)", "MAT U1=CON(2 TO Z+1)"),
    (6004, "DIM U2(1 TO 2,1 TO 3)", "MAT U2=IDN(1 TO Z+1,1 TO 2)"),
    (1106, "DECLARE STRING U$*3", "LET U$=REPEAT$(\"A\",Z+4)"),
    (7001, "", "ASK #Z-~: NAME X$"),
    (7004, "", "PRINT #Z+9: ~"),
    (8201, "", "PRINT USING \"#\"&CHR$(Z+38): ~"),
    (8202, "", "LET X$=USING$(\"NONE\",Z)"),
    (8202, "", "PRINT USING REPEAT$(\"A\",Z): ~"),
    (7, "", "CAUSE EXCEPTION Z+7"),
    (999, "", "CAUSE EXCEPTION Z+998.6"),
];

/// The same for those that need lines before them, or that are not fatal.
const SEQUENCES: &[(i32, &str)] = &[
    (10002, "RETURN"),
    (1001, "LET X=1E99999"),
    (1004, "LET X=VAL(\"1E99999\")"),
    (1009, "DIM G(2)|MAT G=(MAXNUM)*CON|LET X=DOT(G,G)"),
    (1009, "DIM G(2,2)|MAT G=(MAXNUM)*IDN|LET X=DET(G)"),
    (1005, "DIM G(2,2)|MAT G=(MAXNUM)*CON|MAT G=G*G"),
    (1005, "DIM G(2)|MAT G=(MAXNUM)*CON|MAT G=2*G"),
    (4007, "SET ZONEWIDTH 12|SET MARGIN 72|SET ZONEWIDTH 73"),
    (4006, "SET ZONEWIDTH 12|SET MARGIN 11"),
    (6002, "DIM G(2,3)|MAT G=CON|LET X=DET(G)"),
    (6003, "DIM G(2,3),H(3,3)|MAT G=CON|MAT H=INV(G)"),
    (3009, "DIM G(2,2)|MAT G=ZER|MAT G=INV(G)"),
    (1005, "DIM G(2)|MAT G=(MAXNUM)*CON|MAT G=G+G"),
    (6101, "DIM G$(2),H$(3),J$(3)|MAT G$=NUL$|MAT H$=NUL$|MAT J$=G$&H$"),
    (4005, "PRINT TAB(0)"),
    (8203, "PRINT USING \"##\": 100"),
    (8203, "PRINT USING \"###\": -1"),
    (8203, "PRINT USING \"##\": \"ABC\""),
    (8204, "PRINT USING \"#.#^^^\": 1E20"),
    (8402, "INPUT TIMEOUT -1: X"),
    (10005, "CHAIN \"NOWHERE\""),
];

/// A fatal exception's code, a declaration, and a statement that raises it if Z is zero.
pub fn raising(writer: &mut Writer) -> (i32, &'static str, String) {
    let ((code, declaration, statement), digit) = (writer.pick(TROUBLES), writer.between(1, 9));
    (code, declaration, statement.replace('~', &digit.to_string()))
}

pub fn trouble(writer: &mut Writer) -> Piece {
    let (code, declaration, statement) = raising(writer);
    if writer.is_new("Z") {
        writer.prepare(vec!["LET Z=0".to_owned()], |_| {});
    }
    if !declaration.is_empty() {
        writer.declare(declaration);
    }
    Piece::simple(writer.label(), statement, move |_| Err(Stop::Trouble(code)))
}

/// One exception: fatal, or in a block that shows its code.
pub fn statement(writer: &mut Writer) -> Piece {
    match writer.below(24) {
        0..16 => {
            let (options, (code, declaration, statement)) = (Options::random(writer), raising(writer));
            let mut script = options.script();
            script.add(declaration).add("LET Z=0").raises(statement, code);
            script.in_unit(writer)
        }
        16..23 => {
            let (code, lines) = writer.pick(SEQUENCES);
            let (before, last) = lines.rsplit_once('|').unwrap_or(("", lines));
            Script::of(before).raises(last, code).in_unit(writer)
        }
        _ => trouble(writer),
    }
}
