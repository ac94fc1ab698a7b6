//! The modules that a program needs.

use crate::common::numbered;
use crate::script;
use basic_engine::module::smallest_set;
use basic_engine::{Dialect, Features, Source};
use basic_full::Full;

const NEEDS: [(&str, &str); 20] = [
    ("PRINT 1", "subset-core"),
    ("MAT WRITE #1: A", "subset-core"),
    ("LET TEXT=1", "core"),
    ("CAUSE EXCEPTION 1", "core"),
    ("DELETE #1", "internal-files-subset"),
    ("MAT REWRITE #1: A", "internal-files-subset"),
    ("OPEN #1: NAME \"F\", ORGANIZATION KEYED", "internal-files-subset"),
    ("OPEN #1: NAME \"F\", COLLATE NATIVE", "internal-files-subset"),
    ("OPEN #1: NAME \"F\", RECTYPE NATIVE", "native-files-subset"),
    ("TEMPLATE: NUMERIC*2", "native-files-subset"),
    ("CLEAR", "mini-graphics-subset"),
    ("GRAPH POINTS: 0,0", "mini-graphics-subset"),
    ("SET WINDOW 0,1,0,1", "mini-graphics-subset"),
    ("SET TEXT HEIGHT 1", "graphics-subset"),
    ("PLOT LINES: 0,0", "graphics-subset"),
    ("LOCATE CHOICE: C", "graphics-subset"),
    ("MAT GRAPH POINTS: A", "graphics-subset"),
    ("MAT A=SHIFT(1,1)", "graphics-subset"),
    ("PRINT BSTR$(5,2)", "real-time-subset"),
    ("GRAPH POINTS: TEXT,0", "mini-graphics"),
];

fn features(program: &str) -> Features {
    Full.compile(&Source::new(&numbered(program)), &script().options).unwrap().features()
}

fn least(features: Features) -> Vec<&'static str> {
    smallest_set(Full.modules(), features).iter().map(|module| module.name).collect()
}

#[test]
fn the_least_module_is_named() {
    for (statement, module) in NEEDS {
        assert_eq!(least(features(&format!("DIM A(4,4) / {statement} / END"))), [module], "{statement}");
    }
    assert_eq!(least(features("PARACT P / END PARACT")), ["real-time-subset"]);
}

#[test]
fn a_line_is_refused_once_for_all_that_it_lacks() {
    let base = script().with(|options| options.features = features("END"));
    let faults = base.faults(&numbered("GRAPH POINTS: TEXT,LINE / CLEAR / END"));
    let lines: Vec<_> = faults.iter().map(|fault| (fault.line, fault.message.as_str())).collect();
    let expected = ["GRAPH", "CLEAR"].map(|word| format!("{word} needs the module mini-graphics-subset"));
    assert_eq!(lines, [(Some(10), expected[0].as_str()), (Some(20), expected[1].as_str())]);
}

#[test]
fn every_module_is_part_of_some_level() {
    assert!(
        Full.modules().iter().all(|module| Full.levels().iter().any(|level| level.features.cover(module.features)))
    );
}
