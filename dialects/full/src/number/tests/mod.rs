//! The decimal arithmetic, held against an independent library.

mod digits;
mod hard;
mod shortcuts;

use super::functions::{Angles, Unary};
use super::*;
use basic_engine::Dialect;
use basic_engine::syntax::Arithmetic;
use bigdecimal::{BigDecimal, RoundingMode};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::num::NonZero;

fn exact(value: Decimal) -> BigDecimal {
    value.to_string().parse().unwrap()
}

fn rounded(value: BigDecimal, digits: u32) -> BigDecimal {
    value.with_precision_round(NonZero::new(digits.into()).unwrap(), RoundingMode::HalfUp)
}

fn model() -> Model {
    Model::new(&crate::Full.profile())
}

/// Of every length, and often next to a power of ten or a half, where rounding goes wrong.
fn decimal() -> impl Strategy<Value = Decimal> {
    let coefficient = (1..=18u32, any::<i64>(), 0..6).prop_map(|(digits, bits, shape)| {
        let limit = 10i64.pow(digits);
        match shape {
            0 => (limit - 1 - (bits % 2).abs()) * bits.signum(),
            1 => (limit / 10 + (bits % 2).abs()) * bits.signum(),
            2 => limit / 2 + bits % 2,
            _ => bits % limit,
        }
    });
    (coefficient, prop_oneof![Just(0), -4..4, -45..45])
        .prop_map(|(coefficient, exponent)| Decimal { coefficient, exponent })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(116), cases: 4000, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn each_operator_gives_the_true_result_rounded(a in decimal(), b in decimal()) {
        let ours = |operation| exact(model().arithmetic(operation, a.into(), b.into()).unwrap().to_decimal());
        prop_assert_eq!(ours(Arithmetic::Add), rounded(exact(a) + exact(b), 18));
        prop_assert_eq!(ours(Arithmetic::Subtract), rounded(exact(a) - exact(b), 18));
        prop_assert_eq!(ours(Arithmetic::Multiply), rounded(exact(a) * exact(b), 18));
        if b.coefficient != 0 {
            prop_assert_eq!(ours(Arithmetic::Divide), rounded(exact(a) / exact(b), 18));
            prop_assert_eq!(exact(a.remainder(b)), exact(a) % exact(b));
        }
        prop_assert_eq!(Number::from(a).compare(b.into()), exact(a).cmp(&exact(b)));
    }

    #[test]
    fn conversions_give_what_the_written_number_gives(a in decimal(), far in -330..300i32, bits in any::<u64>(), digits in 15..=16u32) {
        for a in [a, Decimal { exponent: far, ..a }] {
            prop_assert_eq!(a.to_f64(), a.to_string().parse::<f64>().unwrap());
        }
        for x in [f64::from_bits(bits), a.to_f64(), (bits >> 12) as f64 / 4.0].into_iter().filter(|x| x.is_finite()) {
            prop_assert_eq!(exact(Decimal::from_f64(x, digits)), format!("{x:.*e}", digits as usize - 1).parse::<BigDecimal>().unwrap());
        }
    }

    #[test]
    fn a_variable_keeps_fifteen_digits(a in decimal()) {
        let kept = model().keep(a.into(), Storage::Decimal).unwrap();
        prop_assert_eq!(exact(kept.to_decimal()), rounded(exact(a), 15));
        prop_assert_eq!(model().parse(&kept.printed(15), Storage::Decimal), Ok(kept));
    }

    #[test]
    fn places_are_dropped_in_the_direction_asked(a in decimal(), places in -6..24i32) {
        let theirs = |value: BigDecimal, mode| value.with_scale_round(places.into(), mode);
        prop_assert_eq!(exact(a.to_places(places, Rounding::Floor)), theirs(exact(a), RoundingMode::Floor));
        prop_assert_eq!(exact(a.to_places(places, Rounding::Ceiling)), theirs(exact(a), RoundingMode::Ceiling));
        prop_assert_eq!(exact(a.to_places(places, Rounding::TowardZero)), theirs(exact(a), RoundingMode::Down));
        let half = exact(Decimal { coefficient: 5, exponent: -places - 1 });
        prop_assert_eq!(exact(a.to_places(places, Rounding::HalfUp)), theirs(exact(a) + half, RoundingMode::Floor));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(116), cases: 200, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn roots_powers_and_exponentials_are_rounded_too(a in decimal(), times in 1..6i64, thousandths in -9000..9000i64) {
        let of = |function: Unary, x: Decimal| exact(function.of(&model(), Angles::Radians, x.into()).unwrap().to_decimal());
        prop_assert_eq!(of(Unary::Sqr, a.abs()), rounded(exact(a.abs()).sqrt().unwrap(), 18));
        let x = Decimal { coefficient: thousandths, exponent: -3 };
        prop_assert_eq!(of(Unary::Exp, x), rounded(exact(x).exp(), 18));
        let power = model().widened().arithmetic(Arithmetic::Power, a.into(), Number::whole(times)).unwrap();
        let product = (0..times).fold(BigDecimal::from(1), |product, _| product * exact(a));
        let error = (exact(power.to_decimal()) - &product).abs();
        let half_a_unit = exact(Decimal { coefficient: 500_001, exponent: power.to_decimal().point() - 24 });
        prop_assert!(error <= half_a_unit);
    }
}
