//! What the dialect's page promises beyond the specification, and so no case of the suite can demand.

#[path = "../../../engine/tests/common/mod.rs"]
mod common;
mod display_files;
mod drawing;
mod extensions;
mod limits;
mod logs;
mod messages;
mod modules;
mod numbers;
mod opening;
mod running;
mod signals;

use basic_full::Full;
use common::Script;

fn script() -> Script {
    Script::new(&Full)
}

/// Each program must print the words beside it.
#[track_caller]
fn check(table: &[(&str, &str)]) {
    for (program, expected) in table {
        assert_eq!(script().run(program), *expected, "{program}");
    }
}

#[test]
fn it_agrees_with_its_page_and_its_suite() {
    common::described::agrees_with_its_page_and_suite(&Full);
}

#[test]
fn shortcuts_change_nothing() {
    for arithmetic in ["DECIMAL", "NATIVE", "FIXED*12.3"] {
        common::shortcuts::change_nothing(&Full, &format!("OPTION ARITHMETIC {arithmetic}"));
    }
}

#[test]
fn shortcuts_keep_the_stack_short() {
    common::shortcuts::keep_the_stack_short(&Full);
}
