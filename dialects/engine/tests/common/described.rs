//! What a dialect says of itself must agree with its page and its suite, as reports lead the reader to those.

use basic_engine::Dialect;

fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/../../{path}", env!("CARGO_MANIFEST_DIR"))).expect(path)
}

pub fn agrees_with_its_page_and_suite(dialect: &dyn Dialect) {
    let page = read(&format!("docs/{}.md", dialect.name()));
    let heading = page.lines().next().unwrap().trim_start_matches("# ");
    assert!(dialect.title().ends_with(heading), "{heading}");
    for name in dialect.extensions().iter().map(|extension| extension.name) {
        assert!(page.contains(&format!("| `{name}` |")), "{name}");
    }
    let rules = read(&format!("suites/{}/rules.toml", dialect.name()));
    assert!(rules.contains(&format!("specification = \"{}\"", dialect.specification())));
    // A report joins these into one paragraph.
    let is_sentence = |text: &&str| text.starts_with(char::is_uppercase) && text.ends_with('.');
    assert!(!dialect.evidence().is_empty() && dialect.evidence().iter().all(is_sentence));
}
