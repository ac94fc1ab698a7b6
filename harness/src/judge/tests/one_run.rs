//! Outcomes that rest on the implementation's run and the reference's alone.

use super::Want::{self, Fail, Other, Pass};
use super::fixture::*;
use super::require;
use crate::judge::Request;
use crate::model::about::About;
use crate::model::case::check::{Check, Test, View};
use crate::model::case::template::Template;
use crate::model::case::{Case, Class, Compare, EndKind, Ending};
use crate::model::outcome::{Kind, Verdict};
use crate::model::reach::Reach;
use crate::model::transcript::{End, Event, Transcript};
use crate::support::pattern::Pattern;
use basic_engine::{Exception, Severity};

#[track_caller]
fn table<const N: usize>(case: &Case, about: &About, reference: &Transcript, rows: [(Transcript, Want); N]) {
    for (run, want) in rows {
        let references = [Request::Reference, Request::NudgedReference].map(|request| (request, reference.clone()));
        let runs = [&[(Request::Case, run.clone())][..], &references].concat();
        require(&judged(case, about, &runs).0, want, run);
    }
}

fn third() -> (Case, Transcript) {
    let case = case(Class::Accept, "10 PRINT \"THIRD\",1/3\n20 PRINT \"DONE\"\n30 END\n", ending(EndKind::Normal));
    let events = [text("THIRD"), Event::Advance(10), number(".333333"), Event::EndLine, text("DONE"), Event::EndLine];
    (case, transcript(events, End::Normal))
}

#[test]
fn words_must_match_and_numbers_be_near() {
    let (case, reference) = third();
    let rows = [
        (prints("THIRD           .333333 \nDONE\n"), Pass),
        (prints("THIRD 0.333333333333\n\nDONE"), Pass),
        (prints("THIRD3.33333e-1\nDONE\n"), Pass),
        (prints("THIRD .34\nDONE\n"), Fail(Kind::WrongOutput, "`.34`")),
        (prints("DONE .333333\nTHIRD\n"), Fail(Kind::WrongOutput, "expected `THIRD")),
        (prints("THIRD .333333\nDONE\nDONE\n"), Fail(Kind::WrongOutput, "had to end")),
        (prints("THIRD .333333\n"), Fail(Kind::StoppedEarly, "with no report")),
        (prints("THIRD .333333\n?SYNTAX ERROR\n"), Fail(Kind::StoppedEarly, "?SYNTAX ERROR")),
        (prints("?SYNTAX ERROR\n"), Fail(Kind::Rejected, "?SYNTAX ERROR")),
        (prints(""), Fail(Kind::StoppedEarly, "with no report")),
    ];
    table(&case, &about(), &reference, rows);
}

#[test]
fn the_strings_of_a_program_that_is_chained_to_are_no_reports() {
    let program = "10 PRINT \"FIRST\"\n20 CHAIN \"NEXT\"\n30 END\n";
    let files = [("NEXT".to_owned(), "10 PRINT \"SECOND\"\n20 END\n".to_owned())].into();
    let case = Case { files, ..case(Class::Accept, program, ending(EndKind::Normal)) };
    let reference = transcript([text("FIRST"), Event::EndLine], End::Normal);
    table(&case, &about(), &reference, [(prints("FIRST\nSECOND\n"), Fail(Kind::WrongOutput, "had to end"))]);
}

#[test]
fn optional_zeros_may_take_a_line_past_a_column_but_excuse_nothing_else() {
    let program = "10 PRINT .5;.5;TAB(12);\"X\"\n20 PRINT .5,\"Y\"\n30 END\n";
    let case = Case { compare: Compare::Layout, ..case(Class::Accept, program, ending(EndKind::Normal)) };
    let first = [number(".5"), number(".5"), Event::Advance(3), text("X"), Event::EndLine];
    let second = [number(".5"), Event::Advance(12), text("Y"), Event::EndLine];
    let reference = transcript([&first[..], &second].concat(), End::Normal);
    let rows = [
        (prints(" .5  .5    X\n .5             Y\n"), Pass),
        (prints(" .500000  .500000 \n           X\n .500000        Y\n"), Pass),
        (prints(" .5  .5 \n           X\n .5             Y\n"), Fail(Kind::WrongLayout, "0 line breaks, not 1")),
        (prints(" .50  .50   X\n .50            Y\n"), Fail(Kind::WrongLayout, "column 12, not 13")),
        (
            prints(" .500000  .500000 \n           X\n .500000         Y\n"),
            Fail(Kind::WrongLayout, "column 17, not 18"),
        ),
    ];
    table(&case, &about(), &reference, rows);
}

#[test]
fn columns_and_forms_count_only_in_a_case_of_layout() {
    let (case, reference) = third();
    let rows = [
        (prints("THIRD           .333333 \nDONE\n"), Pass),
        (prints("THIRD          .333333\nDONE\n"), Fail(Kind::WrongLayout, "column 17, not 16")),
        (prints("THIRD\t .333333\nDONE\n"), Fail(Kind::WrongLayout, "a tab character")),
        (prints("THIRD           0.333333\nDONE\n"), Fail(Kind::WrongLayout, "before the point")),
        (prints("THIRD           .333333\n\nDONE\n"), Fail(Kind::WrongLayout, "1 line break, not 2")),
    ];
    table(&Case { compare: Compare::Layout, ..case }, &about(), &reference, rows);
}

#[test]
fn right_output_does_not_excuse_a_disorderly_end() {
    let (case, reference) = third();
    let ends = |end| Transcript { end, ..prints("THIRD .333333\nDONE\n") };
    let rows = [
        (ends(End::Crashed("signal 11".to_owned())), Fail(Kind::Crash, "signal 11")),
        (ends(End::Exhausted("too slow".to_owned())), Fail(Kind::Timeout, "too slow")),
        (ends(End::Flooded), Fail(Kind::Flood, "limit")),
        (ends(End::NoReply), Fail(Kind::WrongReplies, "none left")),
        (ends(End::Finished(Some(EndKind::Fatal))), Fail(Kind::StoppedEarly, "fatal exception")),
        (Transcript { unused_replies: 2, ..ends(End::Finished(None)) }, Fail(Kind::WrongReplies, "2 replies")),
    ];
    table(&case, &about(), &reference, rows);
}

#[test]
fn the_case_is_believed_before_the_reference() {
    let (mut case, reference) = third();
    case.endings[0].output = Some("THIRD .5\nDONE\n".to_owned().try_into().unwrap());
    table(&case, &about(), &reference, [(prints("THIRD .333333\nDONE\n"), Fail(Kind::WrongOutput, "found `.333333`"))]);
}

#[test]
fn a_fatal_exception_is_reported_and_stops_the_run_there() {
    let program = "10 PRINT \"BEFORE\"\n20 LET X=SQR(-1)\n30 PRINT \"AFTER\"\n40 END\n";
    let case = case(Class::Fatal, program, ending(EndKind::Fatal));
    let end = End::Fatal(report(Exception::SquareRootDomain, 20, Severity::Fatal));
    let rows = [
        (prints("BEFORE\nIllegal quantity\n"), Pass),
        (prints_apart("BEFORE\n", "Wurzel negativ"), Pass),
        (prints("BEFORE\n"), Fail(Kind::NoReport, "line 20")),
        (prints("BEFORE\nIllegal quantity\nAFTER\n"), Fail(Kind::RanOn, "AFTER")),
        (prints("Illegal quantity\n"), Fail(Kind::Rejected, "before it printed anything")),
    ];
    table(&case, &about(), &transcript([text("BEFORE"), Event::EndLine], end), rows);
}

fn division() -> (Case, Transcript) {
    let program = "10 PRINT \"BEFORE\"\n20 LET X=1/0\n30 PRINT \"AFTER\"\n40 PRINT \"DONE\"\n50 END\n";
    let case = case(Class::Nonfatal, program, Ending { reports: vec![20], ..ending(EndKind::Normal) });
    let reported = Event::Report(report(Exception::DivisionByZero, 20, Severity::Nonfatal));
    let line = |words| vec![text(words), Event::EndLine];
    (case, transcript([line("BEFORE"), vec![reported], line("AFTER"), line("DONE")].concat(), End::Normal))
}

#[test]
fn a_nonfatal_exception_is_reported_where_it_occurs_and_the_run_goes_on() {
    let (case, reference) = division();
    let rows = [
        (prints("BEFORE\nDivision by zero\nAFTER\nDONE\n"), Pass),
        (prints_apart("BEFORE\nAFTER\nDONE\n", "Division by zero"), Pass),
        (prints("BEFORE\nAFTER\nDONE\n"), Fail(Kind::NoReport, "line 20")),
        (prints("BEFORE\nAFTER\nDONE\nDivision by zero\n"), Fail(Kind::NoReport, "line 20")),
        (prints("BEFORE\nDivision by zero\n"), Fail(Kind::StoppedEarly, "Division by zero")),
    ];
    table(&case, &about(), &reference, rows);
}

#[test]
fn a_host_that_cannot_recover_may_stop_but_must_report() {
    let (case, reference) = division();
    let about = About { unrecoverable: vec![Exception::DivisionByZero], ..about() };
    let rows = [(prints("BEFORE\nDivision by zero\n"), Pass), (prints("BEFORE\n"), Fail(Kind::StoppedEarly, ""))];
    table(&case, &about, &reference, rows);
}

#[test]
fn an_accepted_fault_conforms_only_if_it_is_documented() {
    let case = case(Class::Reject, "10 X=1\n20 PRINT \"ACCEPTED\"\n30 END\n", ending(EndKind::Rejected));
    let reference = transcript([], End::Rejected(Vec::new()));
    for (documented, kind) in [("other", Some(Kind::Undocumented)), ("rule", None), ("paper/area/name", None)] {
        let about = About { documented: vec![documented.to_owned()], ..about() };
        table(&case, &about, &reference, [(prints("ACCEPTED\n"), Other(Verdict::Extension, kind))]);
    }
}

#[test]
fn a_provisional_case_fails_nobody_and_an_informative_one_must_still_end_well() {
    let (case, reference) = third();
    let (right, wrong) = (prints("THIRD .333333\nDONE\n"), prints("THIRD .5\nDONE\n"));
    let info = Other(Verdict::Info, None);
    let provisional = Case { provisional: Some("The manual is silent.".to_owned()), ..case.clone() };
    table(&provisional, &about(), &reference, [(right.clone(), info), (wrong.clone(), info)]);
    let informative = Case { class: Class::Informative, ..case };
    table(&informative, &about(), &reference, [(right, info), (wrong, Fail(Kind::WrongOutput, ".5"))]);
}

#[test]
fn a_case_that_does_not_apply_asks_for_no_run() {
    let (case, _) = third();
    for case in [Case { program: None, ..case.clone() }, Case { simulated: true, ..case }] {
        let (outcome, requests) = judged(&case, &about(), &[]);
        assert_eq!((outcome.verdict, requests), (Verdict::Skip, Vec::new()));
    }
}

#[test]
fn a_fatal_ending_that_the_reference_does_not_take_still_needs_its_last_line() {
    let (case, reference) = third();
    let stops = Ending { output: Some(Template::literal("THIRD .333333")), ..ending(EndKind::Fatal) };
    let case = Case { endings: vec![ending(EndKind::Normal), stops], ..case };
    let rows =
        [(prints("THIRD .333333\n?OVERFLOW\n"), Pass), (prints("?OVERFLOW\n"), Fail(Kind::Rejected, "?OVERFLOW"))];
    table(&case, &about(), &reference, rows);
}

#[test]
fn the_checks_of_a_dialogue_see_words_that_the_reference_lacks() {
    let (case, reference) = third();
    let never = Check { test: Test::Never(Pattern::fixed("SECRET")), after: None, before: None, view: View::Squeezed };
    let endings = vec![Ending { checks: vec![never], ..ending(EndKind::Normal) }];
    let about = About { reach: Reach { converses: true, ..about().reach }, ..about() };
    let rows =
        [(prints("NOTHING TO LIST\nDONE\n"), Pass), (prints("SECRET\nDONE\n"), Fail(Kind::WrongOutput, "SECRET"))];
    table(&Case { dialogue: true, compare: Compare::None, endings, ..case }, &about, &reference, rows);
}

#[test]
fn a_refusal_is_named_where_only_checks_judge_the_output() {
    let (case, reference) = third();
    let done = Check { test: Test::Last(Pattern::fixed("DONE")), after: None, before: None, view: View::Squeezed };
    let endings = vec![Ending { checks: vec![done], ..ending(EndKind::Normal) }];
    let rows = [(prints("DONE\n"), Pass), (prints("?SYNTAX ERROR\n"), Fail(Kind::Rejected, "?SYNTAX ERROR"))];
    table(&Case { compare: Compare::None, endings, ..case }, &about(), &reference, rows);
}

#[test]
fn exact_reports_hold_where_no_output_is_compared() {
    let (case, reference) = third();
    let endings = vec![Ending { exact_reports: true, ..ending(EndKind::Normal) }];
    let rows = [(prints("DONE\n"), Pass), (prints_apart("DONE\n", "?OVERFLOW"), Fail(Kind::WrongReport, "?OVERFLOW"))];
    table(&Case { compare: Compare::None, endings, ..case }, &about(), &reference, rows);
}
