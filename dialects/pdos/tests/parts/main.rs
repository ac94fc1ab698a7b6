//! What the dialect's page promises beyond the specification, and so no case of the suite can demand.

#[path = "../../../engine/tests/common/mod.rs"]
mod common;
mod direct;
mod files;
mod limits;
mod messages;
mod tasks;
mod terminal;

use basic_pdos::Pdos;
use common::Script;

fn script() -> Script {
    Script::new(&Pdos)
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
    common::described::agrees_with_its_page_and_suite(&Pdos);
}

#[test]
fn shortcuts_change_nothing() {
    common::shortcuts::change_nothing(&Pdos, "REM");
}

#[test]
fn shortcuts_keep_the_stack_short() {
    common::shortcuts::keep_the_stack_short(&Pdos);
}
