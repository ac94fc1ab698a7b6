//! A stop for the wrong cause passes nothing, and a failure is put down to its true cause.

use super::Want::{self, Fail, Other, Pass};
use super::fixture::*;
use super::require;
use crate::judge::Request;
use crate::model::about::About;
use crate::model::case::{Case, Class, Compare, EndKind, Ending};
use crate::model::habits::{Habits, Telltale};
use crate::model::outcome::{Kind, Verdict};
use crate::model::transcript::{End, Event, Transcript};
use crate::support::pattern::Pattern;
use basic_engine::{Exception, Severity, Source};

const ACCEPTED: Want = Other(Verdict::Extension, Some(Kind::Undocumented));

fn well_known() -> About {
    let telltales = [
        (Telltale::DivisionByZero, "^DIVISION"),
        (Telltale::SubscriptOutOfRange, "^SUBSCRIPT"),
        (Telltale::OutOfData, "^NO DATA"),
    ];
    let telltales = telltales.map(|(telltale, words)| (telltale, Pattern::fixed(words))).into();
    About { habits: Habits { telltales, line: Some(Pattern::fixed("IN ([0-9]+)")), ..Habits::default() }, ..about() }
}

/// `twin` is what the twin prints, on the implementation and on the reference.
#[track_caller]
fn table<const N: usize>(
    case: &Case,
    about: &About,
    reference: &Transcript,
    twin: &str,
    rows: [(Transcript, Want); N],
) {
    let mended = transcript([text("ACCEPTED"), Event::EndLine], End::Normal);
    for (run, want) in rows {
        let references = [Request::Reference, Request::NudgedReference].map(|request| (request, reference.clone()));
        let own =
            [(Request::Case, run.clone()), (Request::Twin, prints(twin)), (Request::ReferenceTwin, mended.clone())];
        require(&judged(case, about, &[&own[..], &references].concat()).0, want, run);
    }
}

fn faulty() -> (Case, Transcript) {
    let program = "10 DIM A(2+3)\n20 LET A(5)=\"2\"/\"3\"\n30 PRINT \"ACCEPTED\"\n40 END\n";
    let case = case(Class::Reject, program, Ending { lines: vec![10], ..ending(EndKind::Rejected) });
    (Case { twin: Some(Source::new(program)), ..case }, transcript([], End::Rejected(Vec::new())))
}

#[test]
fn an_exception_that_a_faulty_program_runs_into_is_no_rejection() {
    let (case, reference) = faulty();
    let rows = [
        (prints("SYNTAX IN 10\n"), Pass),
        (prints("SYNTAX IN 20\n"), Pass),
        (prints("SUBSCRIPT IN 10\n"), Pass),
        (prints("SUBSCRIPT IN 20\n"), ACCEPTED),
        (prints("DIVISION IN 10\n"), ACCEPTED),
    ];
    table(&case, &well_known(), &reference, "ACCEPTED\n", rows);
}

#[test]
fn a_report_that_the_twin_draws_too_is_no_evidence() {
    let (case, reference) = faulty();
    let rows = [(prints("A is not used\n"), Fail(Kind::NoReport, "mended")), (prints("A is not used\nWhat?\n"), Pass)];
    table(&case, &about(), &reference, "A is not used\nACCEPTED\n", rows);
}

#[test]
fn a_line_that_is_refused_in_a_program_that_runs_is_not_called_accepted() {
    let (case, reference) = faulty();
    let runs = [(Request::Case, prints("SYNTAX IN 10\nACCEPTED\n")), (Request::Reference, reference)];
    let reason = judged(&case, &about(), &runs).0.reason;
    assert!(reason.contains("drew the report `SYNTAX IN 10`, but was run"), "{reason}");
}

#[test]
fn a_stop_by_another_exception_or_in_another_line_is_not_the_one_required() {
    let program = "10 DEF FNA(X)=X\n20 LET A=V(LOG(0))\n30 LET B=A\n40 PRINT \"ACCEPTED\"\n50 END\n";
    let case = case(Class::Fatal, program, Ending { lines: vec![20], ..ending(EndKind::Fatal) });
    let reference = transcript([], End::Fatal(report(Exception::LogarithmDomain, 20, Severity::Fatal)));
    let rows = [
        (prints("ILLEGAL QUANTITY IN 20\n"), Pass),
        (prints("ILLEGAL QUANTITY IN 10\n"), Pass),
        (prints("ILLEGAL QUANTITY IN 77\n"), Pass),
        (prints("NOT A NUMBER IN 30\n"), Fail(Kind::WrongReport, "stopped in line 30")),
        (prints("SUBSCRIPT IN 20\n"), Fail(Kind::WrongReport, "by a subscript")),
        (prints("NO DATA IN 20\n"), Fail(Kind::WrongReport, "by running out")),
    ];
    table(&case, &well_known(), &reference, "ACCEPTED\n", rows);
}

#[test]
fn one_report_for_two_exceptions_is_put_down_to_the_one_that_it_tells_of() {
    let ending = Ending { lines: vec![10], reports: vec![10], ..ending(EndKind::Fatal) };
    let case = case(Class::Fatal, "10 LET A=SQR(-1/0)\n20 END\n", ending);
    let first = Event::Report(report(Exception::DivisionByZero, 10, Severity::Nonfatal));
    let reference = transcript([first], End::Fatal(report(Exception::SquareRootDomain, 10, Severity::Fatal)));
    let rows = [
        (prints("DIVISION IN 10\nROOT IN 10\n"), Pass),
        (prints("DIVISION IN 10\n"), Fail(Kind::StoppedEarly, "had to go on")),
        (prints("ROOT IN 10\n"), Fail(Kind::NoReport, "was not reported")),
    ];
    table(&case, &well_known(), &reference, "", rows);
    table(&case, &about(), &reference, "", [(prints("DIVISION\n"), Fail(Kind::NoReport, "stopped at the first, or"))]);
    let excused = About { unrecoverable: vec![Exception::DivisionByZero], ..about() };
    table(&case, &excused, &reference, "", [(prints("DIVISION\n"), Pass), (prints(""), Fail(Kind::NoReport, ""))]);
}

fn numbers(texts: &[&str]) -> (Case, Transcript) {
    let events = texts.iter().map(|text| number(text)).chain([Event::EndLine, text("DONE"), Event::EndLine]);
    let case = case(Class::Accept, "10 PRINT A;B;C\n20 PRINT \"DONE\"\n30 END\n", ending(EndKind::Normal));
    (case, transcript(events.collect::<Vec<_>>(), End::Normal))
}

#[test]
fn numbers_with_no_blank_between_them_are_told_apart() {
    for (texts, output) in [
        (&[".333333", "3", "3"][..], "0.33333333"),
        (&["1", "11", "1", "0", "10"], "1111010"),
        (&["1.5", "0", "0"], "1.500"),
        (&["1E+10", "5", "-2", ".5"], "1e+105-20.5"),
    ] {
        let (case, reference) = numbers(texts);
        table(&case, &about(), &reference, "", [(prints(&format!("{output}\nDONE\n")), Pass)]);
        let layout = Case { compare: Compare::Layout, ..case };
        table(&layout, &about(), &reference, "", [(prints(&format!("{output}\nDONE\n")), Fail(Kind::WrongLayout, ""))]);
    }
    let (case, reference) = numbers(&["1", "2"]);
    let rows = [
        (prints("13\nDONE\n"), Fail(Kind::WrongOutput, "the number 2, found `3`")),
        (prints(" 12  2 \nDONE\n"), Fail(Kind::WrongOutput, "`12`")),
    ];
    table(&case, &about(), &reference, "", rows);
}

#[test]
fn joined_numbers_that_may_vary_are_checked_as_the_reference_would_cut_them() {
    let (mut case, reference) = numbers(&["2E-38", "1.5", "0", "12"]);
    case.compare = Compare::Words;
    let check = "match = '{number}'\nvalues = [[1E-38, 3E-38], [1, 2], [-0.1, 0.1], [11, 13]]";
    case.endings[0].checks.push(toml::from_str(check).unwrap());
    let rows = [(prints("2E-381.5012\nDONE\n"), Pass), (prints("2E-381.5077\nDONE\n"), Fail(Kind::WrongOutput, ""))];
    table(&case, &about(), &reference, "", rows);
}

#[test]
fn the_first_report_is_quoted() {
    let (case, reference) = numbers(&["1"]);
    let apart =
        |reports: [&str; 3]| transcript(reports.map(|report| Event::Message(report.to_owned())), End::Finished(None));
    let rows = [
        (apart(["bad token", "bad line", "2 errors"]), Fail(Kind::Rejected, "`bad token`")),
        (apart(["warning: A is unset", "bad line", "1 error"]), Fail(Kind::Rejected, "`bad line`")),
        (prints("Line refused\n 2\nDONE\n"), Fail(Kind::WrongOutput, "`Line refused`")),
    ];
    table(&case, &about(), &reference, "", rows);
}

#[test]
fn a_processor_that_blames_itself_has_crashed() {
    let (case, reference) = numbers(&["1"]);
    let rows = ["Internal error: stack", "The interpreter has gone wrong at line 9", "eval.c:4: Assertion `p' failed."]
        .map(|report| (prints_apart("", report), Fail(Kind::Crash, "a fault in itself")));
    table(&case, &about(), &reference, "", rows);
}

#[test]
fn a_run_that_never_ends_is_told_what_went_wrong_before() {
    let (case, reference) = numbers(&["1"]);
    let hangs = |run| Transcript { end: End::Exhausted("still running".to_owned()), ..run };
    let rows = [
        (hangs(prints(" 2 \n")), Fail(Kind::Timeout, "before that, expected the number 1, found `2`")),
        (hangs(prints_apart("", "Overflow")), Fail(Kind::Timeout, "before that, it reported `Overflow`")),
    ];
    table(&case, &about(), &reference, "", rows);
}

#[test]
fn a_faulty_reply_is_called_taken_only_if_it_was() {
    let (prompt, reply) = (|| Event::Prompt("? ".to_owned()), |text: &str| Event::Reply(text.to_owned()));
    let refusal = Event::Report(report(Exception::ReplyMalformed, 10, Severity::Nonfatal));
    let reference =
        transcript([prompt(), reply("1,"), refusal, prompt(), reply("7"), number("7"), Event::EndLine], End::Normal);
    let refusing = Ending { reports: vec![10], ..ending(EndKind::Normal) };
    let mut case = case(Class::Nonfatal, "10 INPUT A\n20 PRINT A\n30 END\n", refusing);
    let one = || Event::Stream(" 1 \n".to_owned());
    let taking = transcript([prompt(), reply("1,"), one()], End::Finished(None));
    table(&case, &about(), &reference, "", [(taking.clone(), Fail(Kind::WrongOutput, "`1,` had to be refused"))]);

    let output = Some("1\n".to_owned().try_into().unwrap());
    case.endings.push(Ending { extension: true, output, ..ending(EndKind::Normal) });
    let asking_again = transcript([prompt(), reply("1,"), prompt(), reply("7"), one()], End::Finished(None));
    table(&case, &about(), &reference, "", [(taking, ACCEPTED), (asking_again, Fail(Kind::WrongOutput, "found `1`"))]);
}

#[test]
fn the_place_of_a_report_is_not_judged_where_it_cannot_be_known() {
    let program = "10 PRINT \"ONE\"\n20 PRINT \"TWO\";\"THREE\"\n30 LET A=1/0\n40 END\n";
    let case = case(Class::Nonfatal, program, Ending { reports: vec![30], ..ending(EndKind::Normal) });
    let reported = Event::Report(report(Exception::DivisionByZero, 30, Severity::Nonfatal));
    let reference =
        transcript([text("ONE"), Event::EndLine, text("TWO"), text("THREE"), Event::EndLine, reported], End::Normal);
    let unordered = About { habits: Habits { unordered_reports: true, ..Habits::default() }, ..about() };
    let rows = [
        (prints("oops\nONE\nTWOTHREE\n"), Pass),
        (prints("ONE\nTWOoops\nTHREE\n"), Pass),
        (prints("ONE\nTWOTHREE\n"), Fail(Kind::NoReport, "")),
    ];
    table(&case, &unordered, &reference, "", rows);
    table(&case, &about(), &reference, "", [(prints("oops\nONE\nTWOTHREE\n"), Fail(Kind::NoReport, ""))]);
}

#[test]
fn values_that_a_case_lists_in_one_line_need_not_be_printed_so() {
    let listed = Ending { output: Some("1 2".to_owned().try_into().unwrap()), ..ending(EndKind::Normal) };
    let case = case(Class::Accept, "10 PRINT 1\n20 PRINT 2\n30 END\n", listed);
    let reference = transcript([number("1"), Event::EndLine, number("2"), Event::EndLine], End::Normal);
    let reason = |output: &str| {
        let references = [Request::Reference, Request::NudgedReference].map(|request| (request, reference.clone()));
        judged(&case, &about(), &[&references[..], &[(Request::Case, prints(output))]].concat()).0.reason
    };
    assert_eq!(reason(" 1\n 3\n"), "expected the number 2, found `3` in output line 2, `3`");
    assert!(!reason(" 1\n").contains("line is"), "{}", reason(" 1\n"));
}
