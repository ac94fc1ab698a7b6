//! One test for each case on each built-in dialect. It asserts both the verdict and the golden.

use std::path::Path;
use std::process::ExitCode;

fn assert_snapshot(file: &Path, text: &str) {
    let (folder, name) = (file.parent().unwrap(), file.file_stem().unwrap().to_str().unwrap());
    // Settings belong to a thread, so each test binds its own.
    insta::with_settings!({ snapshot_path => folder, prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}

fn main() -> ExitCode {
    basic_conform::internal::test_references(&Path::new(env!("CARGO_MANIFEST_DIR")).join("golden"), assert_snapshot)
}
