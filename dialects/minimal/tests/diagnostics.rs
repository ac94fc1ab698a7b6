//! What a rejection tells the user. That each fault is rejected at all is the business of the suites.

use basic_engine::{Diagnostic, Dialect, Options, Source};
use basic_minimal::Minimal;

fn faults(text: &str) -> Vec<Diagnostic> {
    Minimal.compile(&Source::new(text), &Options::new(Minimal.profile())).err().unwrap_or_default()
}

/// `row:column clause «text»` for each fault.
fn places(text: &str) -> Vec<String> {
    let source = Source::new(text);
    let place = |fault: &Diagnostic| {
        let (at, marked) = (source.position(fault.span.start), &source.text()[fault.span.start..fault.span.end]);
        format!("{}:{} {} «{marked}»", at.row, at.column, fault.clause.unwrap_or("limit"))
    };
    faults(text).iter().map(place).collect()
}

#[test]
fn every_fault_of_a_file_is_placed() {
    let program =
        " 10 PRINT\"A\"\n20 LET AB=1\n\n15 IF A=BTHEN 99\n40 LET A=SIN(1,2)\n50 DIM A(3)\n60 NEXT I\n70 DATA A*B\n";
    let expected = [
        "1:1 5.4 « »",
        "1:5 5.4 «PRINT»",
        "2:8 7.2 «AB»",
        "4:1 5.4 «15 IF A=BTHEN 99»",
        "4:10 5.4 «THEN»",
        "4:15 12.4 «99»",
        "5:10 8.4 «SIN(1,2)»",
        "6:8 7.4 «A»",
        "7:9 13.4 «I»",
        "8:1 5.2 «70 DATA A*B»",
        "8:10 4.2 «*»",
    ];
    assert_eq!(places(program), expected);
}

#[test]
fn one_fault_does_not_breed_others() {
    assert_eq!(places("10 FOR I=1 TO\n20 NEXT I\n30 END\n"), ["1:14 8.2 «»"]);
    assert_eq!(places("10 DEF FNA(X,Y)=1\n20 PRINT FNA(1)\n30 END\n"), ["1:13 10.2 «,»"]);
    assert_eq!(places("10 FOR I=1 TO 2\n20 NEXT J\n30 END\n"), ["2:9 13.4 «J»"]);
    assert_eq!(places("10 PRINT\t1\n20 END 1\n").len(), 3);
    assert_eq!(places("10 LET A=[1]\n20 END\n"), ["1:10 4.2 «[»"]);
}

#[test]
fn a_strange_character_does_not_hide_an_earlier_fault() {
    assert_eq!(places("10 LET A=*1[\n20 END\n"), ["1:10 8.2 «*»", "1:12 4.2 «[»"]);
}

#[test]
fn a_long_line_is_marked_where_it_passes_the_limit() {
    assert_eq!(places(&format!("10 REM {}YZ\n20 END\n", "X".repeat(65))), ["1:73 5.4 «YZ»"]);
}

#[test]
fn each_extension_is_named_by_the_rejection_that_it_lifts() {
    for extension in Minimal.extensions() {
        let options = Options { allow: vec![*extension], ..Options::new(Minimal.profile()) };
        assert!(Minimal.compile(&Source::new(extension.sample), &options).is_ok(), "{}", extension.name);
        let program = if extension.sample_replies.is_empty() { extension.sample } else { "10 DATA A*B\n20 END\n" };
        assert_eq!(faults(program).iter().map(|fault| fault.extension).collect::<Vec<_>>(), [Some(extension.name)]);
    }
}

#[test]
fn a_stranger_is_named_with_its_cure() {
    for (line, words) in [
        ("PRINT “A”", "curly quotation mark `“`"),
        ("REM\tA", "a tab"),
        ("REM é", "U+00E9"),
        ("REM a", "capital"),
        ("PRINT 2–1", "the dash `–`"),
    ] {
        let found = faults(&format!("10 {line}\n20 END\n"));
        assert!(found.iter().any(|fault| fault.message.contains(words)), "{found:?}");
    }
}

#[test]
fn what_would_exhaust_the_host_is_refused() {
    assert_eq!(places("10 DIM A(99999999999999999999,99999999999)\n20 END\n"), ["1:8 limit «A»"]);
    assert_eq!(places("10 DIM A(9000000),B(9000000)\n20 END\n"), ["1:19 limit «B»"]);
    for expression in ["(".repeat(100_000), "1+".repeat(100_000), "-".repeat(100_000), "A(".repeat(100_000)] {
        assert!(faults(&format!("10 PRINT {expression}\n20 END\n")).iter().any(|fault| fault.clause.is_none()));
    }
}
