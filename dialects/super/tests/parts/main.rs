//! What the dialect's page promises beyond the specification, and so no case of the suite can demand.

#[path = "../../../engine/tests/common/mod.rs"]
mod common;
mod direct;
mod files;
mod limits;
mod numbers;

use basic_super::Super;
use common::Script;

fn script() -> Script {
    Script::new(&Super)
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
    common::described::agrees_with_its_page_and_suite(&Super);
}

#[test]
fn shortcuts_change_nothing() {
    common::shortcuts::change_nothing(&Super, "REM");
}

#[test]
fn shortcuts_keep_the_stack_short() {
    common::shortcuts::keep_the_stack_short(&Super);
}
