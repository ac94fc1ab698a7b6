use basic_engine::editor::Editor;

#[test]
fn only_an_edit_of_some_text_has_an_old_line() {
    assert!(Editor::new(&[], &[], "10 END").has_old_line());
    assert!(!Editor::new(&[], &[], "").has_old_line());
}
