//! One long statement is broken off as a loop would be.

use crate::common::Signal;
use crate::script;

/// The product looks at the host about twenty-five times, and the rest of the program fewer than ten.
const PROGRAM: &str = "DIM A(50,50) / PRINT \"CUE\" / MAT A=A*A / PRINT \"DONE\" / END";

#[test]
fn a_mat_statement_heeds_each_signal() {
    for (signal, why) in
        [(Signal::Interrupts(1), "interrupted"), (Signal::Stop, "told to stop"), (Signal::TimeOut, "the time ran out")]
    {
        assert_eq!(script().signalling(signal, 15).run(PROGRAM), format!("CUE [stopped in line 30: {why}]"));
    }
}

#[test]
fn it_does_not_look_for_one_at_every_operation() {
    assert_eq!(script().signalling(Signal::TimeOut, 100).run(PROGRAM), "CUE DONE");
}
