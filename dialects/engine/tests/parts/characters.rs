use basic_engine::syntax::foreign_character;

#[test]
fn a_look_alike_is_told_the_character_that_it_stands_for() {
    for (strangers, cure) in [
        ("\u{a0}", "an ordinary space"),
        ("“”„", "`\"`"),
        ("‘’", "`'`"),
        ("–—−", "`-`"),
        ("↑", "`^`"),
        ("[]", "parentheses"),
    ] {
        for message in strangers.chars().map(foreign_character) {
            assert!(message.ends_with(&format!("use {cure}")), "{message}");
        }
    }
}
