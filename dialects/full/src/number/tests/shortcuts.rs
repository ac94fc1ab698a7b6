//! The inner loop is fast only as long as the shortcuts take all that they can. They must also be exact.

use super::{decimal, exact, model};
use crate::number::functions::{Angles, Unary};
use crate::number::{Decimal, Model, Number, Storage};
use basic_engine::syntax::Arithmetic::{Add, Divide, Multiply, Subtract};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Such as programs mostly work with: a few digits, a few places, and not zero.
fn everyday() -> impl Strategy<Value = Decimal> {
    (prop_oneof![-99_999..0i64, 1..99_999i64], -4..=0)
        .prop_map(|(coefficient, exponent)| Decimal { coefficient, exponent })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(116), cases: 500, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn everyday_sums_and_products_take_the_shortcut(a in everyday(), b in everyday()) {
        prop_assume!(a.abs().compare(b.abs()).is_ne());
        let short = |operation| model().exactly(operation, a.into(), b.into()).map(|result| exact(result.to_decimal()));
        prop_assert_eq!(short(Add), Some(exact(a) + exact(b)));
        prop_assert_eq!(short(Subtract), Some(exact(a) - exact(b)));
        prop_assert_eq!(short(Multiply), Some(exact(a) * exact(b)));
        prop_assert!(Model::fits_variable(a.into()));
    }

    #[test]
    fn a_shortcut_gives_the_digits_and_the_scale_of_the_long_way(a in decimal(), b in decimal(), zero in -9..9) {
        let zero = Decimal { coefficient: 0, exponent: zero };
        for (a, b) in [(a, b), (a, zero), (zero, b)] {
            for operation in [Add, Subtract, Multiply] {
                let Some(short) = model().exactly(operation, a.into(), b.into()) else { continue };
                let long = model().scaled_arithmetic(operation, a.into(), b.into()).unwrap();
                prop_assert_eq!(short, long);
                if a.exponent != b.exponent {
                    prop_assert_eq!(short.printed_fixed(), long.printed_fixed());
                }
            }
        }
    }

    #[test]
    fn int_is_the_floor(a in decimal()) {
        let floor = Unary::Int.of(&model(), Angles::Radians, a.into()).unwrap();
        prop_assert_eq!(exact(floor.to_decimal()), exact(a).with_scale_round(0, bigdecimal::RoundingMode::Floor));
    }
}

#[test]
fn whole_numbers_take_the_shortcut_while_they_have_eighteen_digits() {
    let short = |operation, left, right| model().exactly(operation, Number::whole(left), Number::whole(right));
    assert_eq!(short(Divide, 12, 4), Some(Number::whole(3)));
    assert_ne!(short(Divide, 12, 4), Some(Number::whole(4)));
    assert_eq!([short(Divide, 13, 4), short(Add, 999_999_999_999_999_999, 1)], [None; 2]);
}

#[test]
fn a_constant_that_is_whole_is_held_as_a_whole_number_however_it_is_written() {
    for constant in ["1E3", "1000.00", "100000E-2"] {
        let limit = model().parse(constant, Storage::Decimal).unwrap();
        assert_eq!(basic_engine::plain::Scalar::as_whole(limit), Some(1000));
    }
}

#[test]
fn no_shortcut_takes_a_native_number_or_one_that_is_unassigned() {
    let (half, native) = (Number::from(Decimal { coefficient: 5, exponent: -1 }), Number::native(0.0));
    for operation in [Add, Multiply] {
        assert_eq!([(half, native), (native, half)].map(|(a, b)| model().exactly(operation, a, b)), [None; 2]);
    }
    assert!(!Model::fits_variable(native) && !Model::fits_variable(Number::UNASSIGNED));
}
