//! Decimal arithmetic to ten digits, the ends of the range, indices, and what differs from run to run (section 5).

use super::script::{Options, Script};
use crate::explore::paired::exact::Exact;
use crate::explore::paired::piece::Piece;
use crate::explore::paired::writer::Writer;

/// Lines that put in X the value of an index from 1 to 3, for which `~` stands.
const INDICES: &[&str] = &[
    "DIM G(3)|DATA 1,2,3|MAT READ G|LET X=G(~)",
    "LET A$=\"123\"|LET X=VAL(A$(~:~))",
    "LET X=LEN(REPEAT$(\"A\",~))",
    "LET X=ORD(CHR$(64+~))-64",
    "LET X=POS(\"AAAA\",\"A\",~)",
    "DIM G(1,2,3)|LET X=SIZE(G,~)",
    "DIM G(5)|MAT G=ZER(~)|LET X=UBOUND(G)",
    "WHEN EXCEPTION IN|CAUSE EXCEPTION ~|USE|LET X=EXTYPE|END WHEN",
];

/// Lines that leave zero in X by an underflow, which may be reported.
const UNDERFLOWS: &[&str] = &[
    "LET X=1E-99999",
    "LET X=EPS(0)|LET X=X*X",
    "LET X=EPS(0)/MAXNUM",
    "LET X=.01^99999",
    "LET X=EXP(-1E9)",
    "LET X=VAL(\"1E-99999\")",
    "DATA -1E-99999|READ X",
    "DIM G(1)|LET G(1)=EPS(0)|MAT G=(EPS(0))*G|LET X=G(1)",
];

/// Lines, and a condition that holds after them whatever the range, the clock and the sequence of RND.
const TRUTHS: &[(&str, &str)] = &[
    ("", "MAXNUM>=1E38 AND EPS(0)>0 AND EPS(0)<=1E-38"),
    ("LET X=~", "EPS(X*1E6)>EPS(X) AND EPS(X)>EPS(X/1E6) AND EPS(-X)=EPS(X)"),
    ("LET X=~|LET Y=X+EPS(X)", "Y>X AND EPS(X)<=X*1E-9"),
    ("LET X=RND|LET Y=RND|LET W=RND", "X>=0 AND X<1 AND Y>=0 AND Y<1 AND (X<>Y OR Y<>W)"),
    ("RANDOMIZE|LET X=RND", "X>=0 AND X<1"),
    ("LET X=TIME|LET T$=TIME$", "(X=-1 OR X>=0 AND X<86400) AND LEN(T$)=8 AND T$(3:3)&T$(6:6)=\"::\""),
    ("LET T$=TIME$|LET X=TIME|LET Y=VAL(T$(1:2))*3600+VAL(T$(4:5))*60+VAL(T$(7:8))", "X=-1 OR MOD(X-Y+2,86400)<600"),
    (
        "LET D$=DATE$|LET X=DATE|LET M=VAL(D$(5:6))|LET Y=VAL(D$(3:4))\
         |LET N=INT(275*M/9)-INT((M+9)/12)*(1+SGN(MOD(Y,4)))+VAL(D$(7:8))-30",
        "X=-1 OR X=Y*1000+N OR D$<>DATE$",
    ),
];

pub fn statement(writer: &mut Writer) -> Piece {
    let mut script = match writer.below(10) {
        0..4 => decimals(writer),
        4..7 => index(writer),
        7 => {
            let mut script = Script::of(writer.pick(UNDERFLOWS));
            script.show("X", [0]);
            script
        }
        _ => {
            let ((lines, holds), size) = (writer.pick(TRUTHS), writer.between(1, 999));
            let mut script = Script::of(lines.replace('~', &size.to_string()));
            script.add(format!("IF {holds} THEN PRINT 1")).printing([1]);
            script
        }
    };
    script.in_unit(writer)
}

fn index(writer: &mut Writer) -> Script {
    let (options, form, value) = (Options::random(writer), writer.pick(INDICES), writer.between(1, 3));
    // A half need not be exact in NATIVE arithmetic.
    let offset = writer.pick(if options.is_native { &[-30, 30, -45] } else { &[-50, 49, -30] });
    let mut script = options.script();
    script.add(form.replace('~', &Exact::hundredths(value * 100 + offset).to_string())).show("X", [value]);
    script
}

/// Ten digits are kept, and a result that has no more is exact. The judge reads six, so the last are moved up.
fn decimals(writer: &mut Writer) -> Script {
    let (high, low, scale) = (writer.between(10_000, 99_998), writer.between(10_000, 99_998), writer.between(-25, 25));
    let (lines, value) = match writer.below(8) {
        0 => (format!("LET X={high}{low}E{scale}|PRINT (X-{high}E{})/1E{scale}", scale + 5), low),
        1 => (format!("LET X={high}+.{low}|PRINT FP(X)*100000"), low),
        2 => (format!("LET X=.{high}*.{low}|PRINT FP(X*1E5)*1E5"), high * low % 100_000),
        3 => (format!("LET X=.{high}|LET Y=.{low}|PRINT SGN(X+Y-{}E-5)", high + low), 0),
        4 => (format!("LET X={}|PRINT SGN(X/{high}-{low})", high * low), 0),
        5 => {
            let (symbol, holds) = writer.pick(&[("=", 0), ("<>", 1), ("<", 1), (">=", 0)]);
            let [left, right] = [low, low + 1].map(|low| format!("{high}{low}E{scale}"));
            (format!("LET X={left}|IF X{symbol}{right} THEN PRINT 1 ELSE PRINT 0"), holds)
        }
        6 => {
            let source = writer.pick(&["LET X=VAL(\"~\")", "DATA ~|READ X"]);
            (source.replace('~', &format!("{high}.{low}")) + "|PRINT FP(X)*1E5", low)
        }
        _ => {
            let (count, step) = (writer.between(3, 30), writer.pick(&[10, 1, 7]));
            let (step, limit) = (Exact::hundredths(step), Exact::hundredths(step * count));
            (format!("FOR X=0 TO {limit} STEP {step}|NEXT X|PRINT SGN(X-{limit}-{step})"), 0)
        }
    };
    let mut script = Script::of(lines);
    script.printing([value]);
    script
}
