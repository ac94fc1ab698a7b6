//! Whether a process is working or waiting, as Linux shows it in `/proc`.

use std::fs;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Activity {
    /// Some thread can run.
    Busy,
    /// No thread can run, and one is blocked reading standard input.
    Reading,
    /// No thread can run. It may be polling its input, or just sleeping.
    Asleep,
    /// This system does not tell.
    Unknown,
}

/// The start of `/proc/…/syscall` during `read(0, …)`.
const READING_INPUT: &str = if cfg!(target_arch = "x86_64") {
    "0 0x0 "
} else if cfg!(any(target_arch = "aarch64", target_arch = "riscv64")) {
    "63 0x0 "
} else {
    "3 0x0 "
};

/// Of a process and all its descendants.
pub fn of(leader: u32) -> Activity {
    let mut activity = Activity::Unknown;
    let mut processes = vec![leader.to_string()];
    while let Some(process) = processes.pop() {
        for thread in fs::read_dir(format!("/proc/{process}/task")).into_iter().flatten().flatten() {
            let read = |name: &str| fs::read_to_string(thread.path().join(name)).unwrap_or_default();
            // The state follows the name, which is in parentheses and may hold anything.
            let state = read("stat").rsplit_once(") ").and_then(|(_, fields)| fields.chars().next());
            if matches!(state, Some('R' | 'D')) {
                return Activity::Busy;
            }
            if read("syscall").starts_with(READING_INPUT) {
                activity = Activity::Reading;
            } else if activity == Activity::Unknown {
                activity = Activity::Asleep;
            }
            processes.extend(read("children").split_whitespace().map(str::to_owned));
        }
    }
    activity
}
