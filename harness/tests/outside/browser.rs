//! The HTML report, driven in headless Chromium.

use crate::needs::{Need, trial};
use crate::support::Sandbox;
use libtest_mimic::Trial;
use std::process::Command;

const CHROMIUM: Need = Need::Program("chromium");

pub fn trials() -> Vec<Trial> {
    vec![trial("browser::filters_and_the_view_of_a_case_work", &[CHROMIUM], filters_and_case_view)]
}

fn filters_and_case_view() {
    let sandbox = Sandbox::new();
    // The reference, but for markup after the output of any program that holds RESTORE.
    let markup = "echo '<img src=x onerror=\"window.injected=1\"></script>  two'";
    sandbox.script("basic", &format!("reference \"$1\"; grep -qs RESTORE -- \"$1\" && {markup}; true"));
    let two_pages = "nbs/|/(lines|constants|variables|expressions|print|control|loops)/";
    sandbox.run(&["check", "--command", "./basic", "--filter", two_pages, "--out", "out"]).exits(1);
    let script = format!("<script type=\"module\">{}</script></body>", include_str!("browser.js"));
    sandbox.write("out/driven.html", sandbox.read("out/report-basic.html").replace("</body>", &script));

    let mut chromium = Command::new(CHROMIUM.path());
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
    ]);
    chromium.args(["--disable-component-update", "--disable-sync", "--virtual-time-budget=20000", "--dump-dom"]);
    // Chromium refuses to start its sandbox as root.
    chromium.args(rustix::process::geteuid().is_root().then_some("--no-sandbox"));
    chromium.arg(format!("--user-data-dir={}", sandbox.path("profile").display()));
    let page =
        chromium.arg(format!("file://{}#case=nbs%2FP053", sandbox.path("out/driven.html").display())).output().unwrap();
    let page = String::from_utf8_lossy(&page.stdout);
    let title = page.split_once("<title>").and_then(|(_, rest)| rest.split_once("</title>")).map(|(title, _)| title);
    assert_eq!(title, Some("all steps passed"));
}
