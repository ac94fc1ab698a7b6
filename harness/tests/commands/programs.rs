//! `run` and `lint`.

use crate::support::Sandbox;

fn with_program(text: impl AsRef<[u8]>) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("p.bas", text);
    sandbox
}

#[test]
fn run_echoes_piped_replies_and_keeps_reports_apart() {
    let run = with_program("10 INPUT A\n20 PRINT A\n30 END\n").feed(&["run", "p.bas"], b"X\n7\n").exits(0);
    assert_eq!(run.out, "? X\n? 7\n 7 \n");
    assert!(run.err.starts_with("exception in line 10"), "{}", run.err);
}

#[test]
fn run_tells_how_it_ended_by_its_exit_code() {
    with_program("10 PRINT SQR(-1)\n20 END\n").run(&["run", "p.bas"]).exits(1).says("fatal exception in line 10");
    with_program("10 INPUT A\n20 END\n").run(&["run", "p.bas"]).exits(1).says("input ended");
    with_program("10 GOSUB 10\n20 END\n").run(&["run", "p.bas"]).exits(1).says("too many GOSUBs");
    with_program("10 PRINT\n").run(&["run", "p.bas"]).exits(3);
    Sandbox::new().run(&["run", "p.bas"]).exits(2).says("p.bas");
}

#[test]
fn programs_and_replies_read_alike_however_they_were_saved() {
    let utf16 = |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let sandbox = with_program(utf16("10 INPUT A$,B\r\n\r\n20 INPUT C\r\n30 PRINT A$;B;C\r\n40 END"));
    for replies in [b"\" X\",1\r2\r\x1a".to_vec(), utf16("\" X\",1\r\n2\r\n"), "\u{feff}\" X\",1\r\n2".into()] {
        sandbox.feed(&["run", "p.bas"], &replies).exits(0).says("\n X 1  2 \n");
    }
}

#[test]
fn a_profile_sets_the_choices() {
    let sandbox = with_program("10 PRINT 1/3,1/0\n20 PRINT A\n30 END\n");
    let profile = "significance_width=8,zone_width=12,infinity_text=INF,unassigned=fatal";
    assert_eq!(sandbox.run(&["run", "p.bas", "--profile", profile]).exits(1).out, " .33333333   INF \n");
    sandbox.run(&["run", "p.bas", "--profile", "margin=0"]).exits(2).says("margin must be");
    sandbox.run(&["run", "p.bas", "--profile", "margn=9"]).exits(2).says("unknown field `margn`");
}

#[test]
fn lint_shows_every_fault_with_its_place_clause_and_cure() {
    let sandbox = with_program("10 A=1\n20 GOTO 99\n30 PRINT “HI”\n40 END\n");
    let lint = sandbox.run(&["lint", "p.bas"]).exits(3).says("p.bas:1:4").says("--allow optional-let");
    lint.says("p.bas:2:9").says("ECMA-55 clause 12.4").says("curly quotation mark");
    with_program("10 a=1\n20 END\n").run(&["lint", "p.bas", "--allow", "lower-case,optional-let"]).exits(0);
    sandbox.run(&["lint", "p.bas", "--allow", "long-line"]).exits(2).says("did you mean `long-lines`");
}

#[test]
fn every_subcommand_has_an_example_and_a_completion() {
    let sandbox = Sandbox::new();
    let (help, script) = (sandbox.run(&["--help"]).out, sandbox.run(&["completions", "bash"]).exits(0).out);
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names: Vec<&str> =
        listed.filter_map(|line| line.split_whitespace().next()).filter(|name| *name != "help").collect();
    assert!(names.len() >= 13);
    for name in names {
        sandbox.run(&[name, "--help"]).exits(0).says(&format!("\n  basic-conform {name}"));
        assert!(script.contains(&format!(",{name})")), "{name}");
    }
}

#[test]
fn what_a_program_loads_reads_alike_however_it_was_saved() {
    let sandbox = with_program("1 GOPEN \"D\",F\n2 SYS[12]=F\n3 INPUT A\n4 INPUT B\n5 PRINT A;B\n6 RUN \"N.BAS\"\n");
    sandbox.write("N.bas", "1 PRINT \"NEXT\"\n2 END\n");
    sandbox.write("D", "1\n2\n");
    let clean = sandbox.run(&["run", "p.bas", "--dialect", "pdos"]).exits(0).says(" 1 2").says("NEXT").out;
    for replies in ["\u{feff}1\r\n2".into(), b"\xff\xfe1\0\n\x002\0\n\0".to_vec()] {
        sandbox.write("D", replies);
        assert_eq!(sandbox.run(&["run", "p.bas", "--dialect", "pdos"]).exits(0).out, clean);
    }
    sandbox.write("p.bas", "1 CHAIN \"N.BAS\"\n2 END\n");
    sandbox.run(&["run", "p.bas", "--dialect", "full"]).exits(0).says("NEXT");
}
