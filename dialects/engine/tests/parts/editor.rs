use basic_engine::editor::{Action, Editor, Keys};

const KEYS: Keys = &[('\x16', Action::Quote), ('\x17', Action::DeleteWord)];

#[test]
fn only_an_edit_of_some_text_has_an_old_line() {
    assert!(Editor::new(&[], &[], "10 END").has_old_line());
    assert!(!Editor::new(&[], &[], "").has_old_line());
}

#[test]
fn it_acts_on_its_own_keys_and_on_any_that_one_of_them_awaits() {
    let mut editor = Editor::new(KEYS, &[], "");
    assert!(editor.acts_on('\x16') && !editor.acts_on('A'));
    editor.press('\x16');
    assert!(editor.acts_on('A'));
}

#[test]
fn deleting_a_word_leaves_the_blank_before_it() {
    for (keys, line) in [("ONE TWO\x17", "ONE "), ("ONE TWO  \x17X", "ONE X"), ("ONE\x17", "")] {
        assert_eq!(Editor::new(KEYS, &[], "").edited(keys), line);
    }
}
