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

#[test]
fn of_two_modules_with_a_part_the_one_that_brings_least_besides_is_taken() {
    const WIDE_FIRST: &[Module] = &[module("all", 0b1111), module("left", 0b0011), module("right", 0b0101)];
    let names =
        |needed| smallest_set(WIDE_FIRST, Features(needed)).iter().map(|module| module.name).collect::<Vec<_>>();
    assert_eq!(names(0b0010), ["left"]);
    assert_eq!(names(0b0111), ["left", "right"]);
    assert_eq!(names(0b1011), ["all"]);
}

#[test]
fn of_two_modules_that_bring_nothing_besides_the_one_that_has_more_is_taken() {
    const HALVES_FIRST: &[Module] = &[module("low", 0b01), module("high", 0b10), module("both", 0b11)];
    assert_eq!(smallest_set(HALVES_FIRST, Features(0b11)), [&HALVES_FIRST[2]]);
}
