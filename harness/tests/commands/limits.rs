//! Past a limit, under a cap of 1 GiB on memory, the answer is a refusal in words.

use crate::support::{BINARY, DIALECTS, Sandbox, against};

#[track_caller]
fn refuses(dialects: &[&str], program: &str, words: &str) {
    for dialect in dialects {
        let sandbox = Sandbox::new();
        sandbox.write("big.bas", program);
        let run =
            sandbox.shell(&format!("ulimit -v 1048576; '{BINARY}' run big.bas --dialect {dialect} --plot big.svg"));
        let said = [run.out, run.err].concat().to_lowercase();
        let end: String = said.chars().skip(said.chars().count().saturating_sub(600)).collect();
        assert!(matches!(run.code, 1..=3), "{dialect}: {}: {end}", run.code);
        assert!(regex::Regex::new(words).unwrap().is_match(&said), "{dialect}: {end}");
    }
}

#[test]
fn a_source_that_is_too_large() {
    refuses(&["minimal"], &"10 REM\n".repeat(2_000_000), "more than 8 mib");
    refuses(&["full"], &"?\n".repeat(300_000), "more than 200000 lines");
    refuses(DIALECTS, &(1..9999).map(|number| format!("{number} )\n")).collect::<String>(), "more faults");
}

#[test]
fn an_expression_that_nests_too_deep() {
    let deep = format!("10 PRINT {}1{}\n20 END\n", "(".repeat(50_000), ")".repeat(50_000));
    refuses(DIALECTS, &deep, "deep|nest|characters");
    refuses(DIALECTS, &format!("10 PRINT 1{}\n20 END\n", "+1".repeat(50_000)), "deep|nest|characters");
    refuses(
        &["full"],
        &format!("10 IF {}1=1{} THEN 20\n20 END\n", "(NOT ".repeat(20_000), ")".repeat(20_000)),
        "deep|nest",
    );
}

#[test]
fn arrays_that_are_too_large() {
    refuses(DIALECTS, "10 DIM A(30000,30000)\n20 END\n", "elements|too large|error");
    refuses(
        &["full"],
        "10 DECLARE EXTERNAL SUB S\n20 CALL S\n30 END\n40 EXTERNAL SUB S\n50 DIM A(999,999)\n60 CALL S\n70 END SUB\n",
        "storage",
    );
}

#[test]
fn strings_that_take_too_much_together() {
    let fill = |long: &str| {
        format!("10 DIM A$(9000)\n20 LET B$={long}\n30 FOR I=1 TO 9000\n40 LET A$(I)=B$ & \"Y\"\n50 NEXT I\n60 END\n")
    };
    refuses(&["full"], &fill("REPEAT$(\"X\",900000)"), "storage");
    refuses(
        &["full"],
        "10 DIM A$(9000)\n20 MAT A$=REPEAT$(\"X\",900000) & NUL$\n30 MAT A$=A$ & \"Y\"\n40 END\n",
        "storage",
    );
    refuses(
        &["full"],
        "10 FUNCTION F$(A$)\n20 LET F$=F$(A$ & \"Y\")\n30 END FUNCTION\n40 PRINT F$(REPEAT$(\"X\",500000))\n50 END\n",
        "storage",
    );
    refuses(&["super"], &fill("SPACE(900000)").replace('$', "").replace('&', "+"), "string");
    refuses(&["super"], "10 DEF FNA(X)=FNA(X+\"Y\")+FNA(X)\n20 PRINT FNA(SPACE(990000))\n", "string");
}

#[test]
fn calls_that_never_return() {
    refuses(DIALECTS, "10 GOSUB 10\n20 END\n", "gosub|storage|error");
    refuses(&["full"], "10 FUNCTION F(X)\n20 LET F=F(X)\n30 END FUNCTION\n40 PRINT F(1)\n50 END\n", "storage");
}

#[test]
fn a_picture_or_a_file_that_grows_without_end() {
    refuses(&["full"], "10 DIM P(9000,2)\n20 MAT GRAPH POINTS: P\n30 GOTO 20\n40 END\n", "output limit");
    refuses(&["full"], "10 OPEN #1: NAME \"F\"\n20 PRINT #1: REPEAT$(\"X\",90000)\n30 GOTO 20\n40 END\n", "9000");
}

#[test]
fn a_name_that_leads_off_the_disk() {
    for name in ["../F", "/dev/null", ".."] {
        refuses(&["full"], &format!("10 OPEN #1: NAME \"{name}\"\n20 END\n"), "7104");
        refuses(&["full"], &format!("10 CHAIN \"{name}\"\n20 END\n"), "10005");
    }
}

#[test]
fn recursion_with_many_strings() {
    let locals: String = (10..110).map(|line| format!("{line} LET A{line}$=\"\"\n")).collect();
    let program =
        format!("1 DECLARE EXTERNAL SUB S\n2 CALL S\n3 END\n4 EXTERNAL SUB S\n{locals}200 CALL S\n210 END SUB\n");
    refuses(&["full"], &program, "storage");
}

#[test]
fn storage_that_no_single_limit_counts() {
    let fields = "SKIP 20000 OF STRING*100000, NUMERIC*E";
    let program =
        format!("1 OPEN #1: NAME \"N\", RECTYPE NATIVE\n2 WRITE #1, WITH 3: 1\n3 TEMPLATE: {fields}\n4 END\n");
    refuses(&["full"], &program, "out of memory");
}

#[test]
fn a_program_on_the_disk_that_is_too_large() {
    let sandbox = Sandbox::new();
    sandbox.write("S", "10 REM\n".repeat(2_000_000));
    sandbox.write("chain.bas", "1 CHAIN \"S\"\n2 END\n");
    sandbox.run(&["run", "chain.bas", "--dialect", "full"]).exits(1).says("10005");
    sandbox.feed(&["repl", "--dialect", "super"], b"LOAD /S/\n").says("FILE TOO LARGE");
    sandbox.feed(&["repl", "--dialect", "pdos"], b"RUN \"S\"\n").says("*ERROR 60");
}

#[test]
fn a_reply_with_no_end() {
    let sandbox = Sandbox::new();
    sandbox.write("p.bas", "10 INPUT A\n20 END\n");
    sandbox.feed(&["run", "p.bas"], &vec![b'1'; 5 << 20]).exits(1).says("too long");
}

#[test]
fn a_case_that_fills_the_disk_or_takes_slow_steps() {
    let sandbox = Sandbox::new();
    let slow = "10 DIM A(60,60)\n20 MAT A=A*A\n30 GOTO 20\n40 END\n";
    let files = "10 FOR I=1 TO 200\n20 OPEN #1: NAME STR$(I)\n30 PRINT #1: REPEAT$(\"X\",999999)\n40 CLOSE #1\n50 NEXT I\n60 END\n";
    let case = |name| format!("[[case]]\nname = '{name}'\nobjective = 'It'\nclass = 'accept'\noutput = 'DONE'\n");
    sandbox.suite(&[("slow", slow), ("files", files)], &(case("slow") + &case("files")));
    sandbox.write("own/suite.toml", "format = 1\nname = 'own'\ntitle = 'Own'\ndialect = 'full'\n");
    assert_eq!(against(&sandbox.check(&["own", "--filter", "slow", "--timeout", "0.1"])), ["own/area/slow timeout"]);
    sandbox.run(&["check", "own", "--filter", "files"]).exits(1).says("9000");
}
