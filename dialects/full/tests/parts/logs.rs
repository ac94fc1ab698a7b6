//! The format of every file that is not a display file.

use crate::script;

const KEYED: &str = "OPEN #1: NAME \"F\", ORGANIZATION KEYED, RECTYPE INTERNAL";

fn header(organization: &str, record_type: &str, length: &str) -> String {
    format!(
        "BASIC-CONFORM FILE 1 {{\"organization\":\"{organization}\",\"record_type\":\"{record_type}\",\
         \"collation\":\"STANDARD\",\"length\":{length}}}\n"
    )
}

fn keyed(changes: &[(&str, Option<&str>)]) -> String {
    let line = |(key, text): &(&str, Option<&str>)| {
        let values = text.map_or("null".to_owned(), |text| format!("[{{\"string\":\"{text}\"}}]"));
        format!("{{\"at\":\"{key}\",\"values\":{values}}}\n")
    };
    header("KEYED", "INTERNAL", "null") + &changes.iter().map(line).collect::<String>()
}

#[test]
fn each_change_is_appended_at_once_and_close_drops_those_that_were_undone() {
    let changes =
        "WRITE #1, KEY \"B\": \"X\" / WRITE #1, KEY \"C\": \"Y\" / DELETE #1, KEY \"C\" / WRITE #1, KEY \"A\": \"Z\"";
    let mut script = script().typing(&[""]);
    script.run(&format!("{KEYED} / {changes} / LINE INPUT A$ / CLOSE #1 / END"));
    let log = keyed(&[("B", Some("X")), ("C", Some("Y")), ("C", None), ("A", Some("Z"))]);
    assert_eq!(script.files_at_prompt, [log.as_bytes()]);
    assert_eq!(script.file("F"), keyed(&[("A", Some("Z")), ("B", Some("X"))]).as_bytes());
}

#[test]
fn a_log_that_was_never_closed_is_read_with_its_changes_and_is_only_added_to() {
    let log = [("A", Some("OLD")), ("B", Some("GONE")), ("A", Some("NEW")), ("B", None)];
    let mut script = script().holding("F", keyed(&log));
    let program =
        format!("{KEYED} / READ #1: A$ / ASK #1: POINTER P$ / PRINT A$, P$ / WRITE #1, KEY \"C\": \"Z\" / END");
    assert_eq!(script.run(&program), "NEW END");
    assert_eq!(script.file("F"), keyed(&[&log[..], &[("C", Some("Z"))]].concat()).as_bytes());
}

#[test]
fn a_last_line_that_was_only_partly_written_goes_at_the_next_write() {
    let torn = keyed(&[("A", Some("X"))]) + "{\"at\":\"B\",\"val";
    let mut script = script().holding("F", &torn);
    assert_eq!(script.run(&format!("{KEYED} / READ #1: A$ / PRINT A$ / END")), "X");
    assert_eq!(script.file("F"), torn.as_bytes());
    script.run(&format!("{KEYED} / WRITE #1, KEY \"C\": \"Z\" / END"));
    assert_eq!(script.file("F"), keyed(&[("A", Some("X")), ("C", Some("Z"))]).as_bytes());
}

#[test]
fn a_file_with_no_elements_takes_another_structure_at_its_first_change() {
    let mut script = script().holding("F", "");
    script.run(&format!("{KEYED} / WRITE #1, KEY \"A\": \"X\" / END"));
    assert_eq!(script.file("F"), keyed(&[("A", Some("X"))]).as_bytes());
    script.run(&format!("{KEYED} / ERASE #1 / END"));
    script.run("OPEN #1: NAME \"F\", ORGANIZATION SEQUENTIAL, RECTYPE DISPLAY / PRINT #1: \"TEXT\" / END");
    assert_eq!(script.file("F"), b"TEXT\n");
}

#[test]
fn a_log_that_contradicts_itself_is_damaged() {
    for log in [
        header("KEYED", "INTERNAL", "null") + "{\"at\":1,\"values\":[]}\n",
        header("RELATIVE", "INTERNAL", "0"),
        header("SEQUENTIAL", "DISPLAY", "null"),
        header("STREAM", "INTERNAL", "null") + "{\"at\":1,\"values\":[{\"decimal\":\"ONE\"}]}\n",
        header("STREAM", "INTERNAL", "null").replace("FILE 1", "FILE 2"),
    ] {
        assert_eq!(script().holding("F", &log).run("OPEN #1: NAME \"F\" / END"), "[fatal 7105]", "{log}");
    }
}

#[test]
fn a_log_that_is_full_is_first_rid_of_what_was_undone() {
    let small = [("B", Some("X")), ("C", Some("Y"))];
    let filler = "F".repeat((16 << 20) - keyed(&[&[("A", Some(""))], &small[..]].concat()).len());
    let mut script = script().holding("F", keyed(&[("A", Some(&filler)), small[0]]));
    // The first change fills the file exactly, and the second finds room only where B was.
    let changes =
        "REWRITE #1, KEY \"B\": \"Z\" / PRINT 1 / WRITE #1, KEY \"C\": \"Y\" / PRINT 2 / WRITE #1, KEY \"D\": 1";
    assert_eq!(script.run(&format!("{KEYED} / {changes} / END")), "1 2 [fatal 9000]");
    assert_eq!(script.drive.rewrites, 1);
}

#[test]
fn same_never_leads_past_the_end_of_a_sequential_file() {
    let open = "OPEN #1: NAME \"F\", RECTYPE INTERNAL / WRITE #1: 1 / WRITE #1: 2 / WRITE #1: 3";
    let read_back = "SET #1: POINTER BEGIN / READ #1: A / PRINT A / END";
    assert_eq!(script().run(&format!("{open} / ERASE #1 / WRITE #1, SAME: 4 / {read_back}")), "4");
    let rest = "SET #1: POINTER BEGIN / READ #1: A / ERASE REST #1 / READ #1, SAME: B / PRINT B / END";
    assert_eq!(script().run(&format!("{open} / {rest}")), "1");
    let relative = "OPEN #1: NAME \"F\", ORGANIZATION RELATIVE / WRITE #1, RECORD 5: 1 / ERASE #1";
    assert_eq!(script().run(&format!("{relative} / SET #1: POINTER SAME / ASK #1: RECORD R / PRINT R / END")), "5");
}

#[test]
fn a_number_counts_as_eight_characters_of_a_record() {
    let open = "OPEN #1: NAME \"F\", RECTYPE INTERNAL, RECSIZE VARIABLE LENGTH 10";
    assert_eq!(
        script().run(&format!("{open} / WRITE #1: 1, \"AB\" / PRINT 1 / WRITE #1: 1, \"ABC\" / END")),
        "1 [fatal 8301]"
    );
}

#[test]
fn rewrite_keeps_no_field_that_its_template_does_not_skip() {
    let open = "OPEN #1: NAME \"F\", ORGANIZATION RELATIVE, RECTYPE NATIVE / WRITE #1, WITH \"2 OF NUMERIC*1\": 1, 2";
    let shorten = "REWRITE #1, BEGIN, WITH \"NUMERIC*1\": 3 / READ #1, BEGIN, WITH \"NUMERIC*1\": A / PRINT A / END";
    assert_eq!(script().run(&format!("{open} / {shorten}")), "3");
}

#[test]
fn a_record_size_that_is_asked_for_later_does_not_alter_a_file_with_elements() {
    let mut script = script().holding("F", keyed(&[("A", Some("X"))]));
    script.run(&format!("{KEYED}, RECSIZE VARIABLE LENGTH 9 / WRITE #1, KEY \"B\": \"Y\" / END"));
    assert_eq!(script.file("F"), keyed(&[("A", Some("X")), ("B", Some("Y"))]).as_bytes());
}
