//! Commands that are no BASIC, or stop being one once they have been probed.

use crate::support::{Sandbox, against, cases, leave_to_reference};
use rustix::process::{Pid, Signal, kill_process};
use std::time::Duration;

/// An accept, a reject, a fatal and a nonfatal case.
const SAMPLE: &str = "P034|P036|P053|P059";

fn after_probing(behaviour: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.script("basic", &format!("{}\n[ -f \"$1\" ] || exit\n{behaviour}", leave_to_reference("PROBE")));
    sandbox
}

fn kinds(sandbox: &Sandbox, timeout: &str) -> Vec<String> {
    let results =
        sandbox.check(&["nbs", "--command", "./basic", "--filter", SAMPLE, "--timeout", timeout, "--jobs", "4"]);
    assert_eq!(against(&results).len(), cases(&results).len());
    cases(&results).iter().map(|case| case["kind"].as_str().unwrap().to_owned()).collect()
}

fn eventually(condition: impl Fn() -> bool) -> bool {
    (0..1000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        condition()
    })
}

/// Every process whose id the script wrote down is gone, or is a zombie that waits for init.
#[track_caller]
fn assert_children_are_gone(sandbox: &Sandbox) {
    for id in sandbox.read("children").lines() {
        let state = || std::process::Command::new("ps").args(["-o", "stat=", "-p", id]).output().unwrap().stdout;
        assert!(eventually(|| matches!(state().trim_ascii(), [] | [b'Z', ..])), "process {id} is left");
    }
}

#[test]
fn what_cannot_run_a_trivial_program_gets_no_verdict() {
    let sandbox = Sandbox::new();
    sandbox.script("liar", "echo TEST PASSED");
    for (command, shown) in
        [("true", "output: nothing"), ("cat", "20 PRINT 6*7"), ("./liar", "TEST PASSED"), ("./absent", "./absent")]
    {
        sandbox.run(&["check", "--command", command]).exits(2).says("cannot run a trivial program").says(shown);
    }
}

#[test]
fn rejecting_everything_passes_nothing() {
    assert_eq!(
        kinds(&after_probing("echo 'syntax error' >&2"), "10"),
        ["rejected", "twin-refused", "rejected", "rejected"]
    );
}

#[test]
fn claiming_success_passes_nothing() {
    let results = after_probing("echo TEST PASSED").check(&["--command", "./basic"]);
    let passed: Vec<_> =
        cases(&results).iter().filter(|case| case["verdict"] == "pass").map(|case| &case["id"]).collect();
    assert!(passed.is_empty(), "{passed:?}");
}

#[test]
fn a_crash_is_never_a_rejection() {
    assert_eq!(kinds(&after_probing("echo 'syntax error' >&2; kill -SEGV $$"), "10"), ["crash"; 4]);
}

#[test]
fn a_flood_is_cut_off() {
    assert_eq!(kinds(&after_probing("yes"), "10"), ["flood"; 4]);
}

const HANG: &str = "sleep 600 & echo $! >>\"$HERE/children\"; echo $$ >>\"$HERE/children\"; wait";

#[test]
fn a_hang_is_ended_with_its_children() {
    let sandbox = after_probing(HANG);
    assert_eq!(kinds(&sandbox, "2"), ["timeout"; 4]);
    assert_children_are_gone(&sandbox);
}

#[test]
fn an_interrupt_leaves_nothing_behind() {
    let sandbox = after_probing(HANG);
    std::fs::create_dir(sandbox.path("tmp")).unwrap();
    let mut command = sandbox.command(&["check", "nbs", "--command", "./basic", "--timeout", "600", "--out", "report"]);
    let check = command.env("TMPDIR", sandbox.path("tmp")).spawn().unwrap();
    assert!(eventually(|| sandbox.path("children").exists()));
    kill_process(Pid::from_child(&check), Signal::INT).unwrap();
    assert_eq!(check.wait_with_output().unwrap().status.code(), Some(130));
    assert_children_are_gone(&sandbox);
    assert_eq!(std::fs::read_dir(sandbox.path("tmp")).unwrap().count(), 0);
    assert!(!sandbox.path("report").exists());
}
