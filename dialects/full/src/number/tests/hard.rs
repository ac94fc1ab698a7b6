//! Arguments at which a function loses its digits most easily. The values were worked to 120 digits, by series.

use super::model;
use crate::number::functions::{Angles, Unary};
use crate::number::{Decimal, Miss, WORKING_DIGITS, quick, slow};

fn decimal(text: &str) -> Decimal {
    Decimal::parse(text, WORKING_DIGITS)
}

#[track_caller]
fn is(found: Option<Decimal>, expected: &str) {
    assert!(found.is_some_and(|found| found.compare(decimal(expected)).is_eq()), "{found:?}, not {expected}");
}

/// Whole numbers that come nearer to a multiple of pi than any before them.
#[test]
fn a_sine_near_a_zero_keeps_every_digit() {
    for (angle, sine) in [
        ("21053343141", "1.75338050824221430E-12"),
        ("8958937768937", "-2.20198121056377757E-14"),
        ("428224593349304", "5.18713704157100177E-16"),
        ("6134899525417045", "9.49590577058439589E-17"),
        ("30246273033735921", "4.39184156278803827E-17"),
        ("66627445592888887", "7.12222645008319363E-18"),
        ("430010946591069243", "1.18505692738122087E-18"),
    ] {
        is(quick::unary(Unary::Sin, Angles::Radians, decimal(angle)), sine);
    }
}

#[test]
fn zero_and_tiny_angles_need_no_slow_way() {
    for (function, argument, value) in [
        (Unary::Sin, "0", "0"),
        (Unary::Exp, "0", "1"),
        (Unary::Sin, "1E-200", "1E-200"),
        (Unary::Acos, "1E-200", "1.57079632679489662"),
    ] {
        is(quick::unary(function, Angles::Radians, decimal(argument)), value);
    }
}

#[test]
fn a_huge_power_of_a_base_next_to_one_may_be_in_range() {
    for (base, exponent, power) in [
        ("1.00000000000000001", "5E19", "1.40359221785283390E+217"),
        (".999999999999999999", "3E20", "5.14820022241201301E-131"),
    ] {
        is(slow::power(decimal(base), decimal(exponent)).ok(), power);
        is(quick::power(decimal(base), decimal(exponent)), power);
    }
}

#[test]
fn a_power_far_out_of_range_is_not_worked_out() {
    for (base, exponent, miss) in [
        ("1.00000000000000001", "1E21", Miss::Overflow),
        (".999999999999999999", "1E22", Miss::Underflow),
        ("1E-300", "-4", Miss::Overflow),
        ("1E-300", "4", Miss::Underflow),
    ] {
        assert_eq!(slow::power(decimal(base), decimal(exponent)).err(), Some(miss), "{base}^{exponent}");
    }
    is(slow::power(decimal("1E-300"), decimal(".5")).ok(), "1E-150");
}

/// The root of 1+x is just below 1+x/2.
#[test]
fn a_root_next_to_a_tie_is_rounded_to_its_own_side() {
    for (square, root) in [
        ("1.00000000000000001", "1"),
        (".999999999999999999", ".999999999999999999"),
        ("1.00000000000000003", "1.00000000000000001"),
    ] {
        is(Unary::Sqr.of(&model(), Angles::Radians, decimal(square).into()).ok().map(|root| root.to_decimal()), root);
    }
}
