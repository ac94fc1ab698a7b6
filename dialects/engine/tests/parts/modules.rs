use basic_engine::module::smallest_set;
use basic_engine::{Features, Module};

const fn module(name: &'static str, features: u32) -> Module {
    Module { name, features: Features(features), provisional: None }
}

const MODULES: &[Module] =
    &[module("core", 0b0001), module("files", 0b0011), module("keyed", 0b0111), module("plot", 0b1001)];

fn names(needed: u32) -> Vec<&'static str> {
    smallest_set(MODULES, Features(needed)).iter().map(|module| module.name).collect()
}

#[test]
fn a_module_stands_for_those_that_it_encompasses() {
    assert_eq!(names(0b0001), ["core"]);
    assert_eq!(names(0b0011), ["files"]);
    assert_eq!(names(0b0111), ["keyed"]);
}

#[test]
fn parts_that_no_module_has_together_take_several() {
    assert_eq!(names(0b1011), ["files", "plot"]);
}
