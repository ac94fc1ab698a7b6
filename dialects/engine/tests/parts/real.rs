//! The quick ways with doubles work on their bits, so each is held to the plain way at every magnitude.

use basic_engine::random::Random;
use basic_engine::real::{self, Elementary, Range};
use basic_engine::syntax::Arithmetic::{Add, Divide, Multiply, Power, Subtract};

const SMALLEST: f64 = 1e-12;
const LARGEST: f64 = 1e12;
const RANGE: Range = Range::new(SMALLEST, LARGEST);

/// Eighths of each power of two with both signs, their neighbours, and as many at random.
fn samples() -> Vec<f64> {
    let mut random = Random::seeded(1);
    let mut all = vec![0.0, SMALLEST, SMALLEST.next_down(), LARGEST, LARGEST.next_up()];
    for power in (-45..70).map(|exponent| 2f64.powi(exponent)) {
        for round in (8..16).map(|eighths| power * f64::from(eighths) / 8.0) {
            let other = f64::from_bits(power.to_bits() | random.bits() >> 12);
            all.extend([round, round.next_up(), round.next_down(), round + 0.5, round - 1.0, other]);
        }
    }
    all.into_iter().flat_map(|value| [value, -value]).collect()
}

#[test]
fn int_is_the_floor() {
    for x in samples() {
        let expected = (x.abs() < 2f64.powi(51)).then_some(x.floor());
        assert_eq!(RANGE.plain_value(Elementary::Int, x, None), expected, "{x}");
    }
}

#[test]
fn only_whole_numbers_that_fit_are_short_or_whole() {
    for x in samples() {
        assert_eq!(real::short(x), Some(x as i16).filter(|&short| f64::from(short) == x), "{x}");
        assert_eq!(real::whole(x), Some(x as i32).filter(|&whole| f64::from(whole) == x), "{x}");
    }
}

#[test]
fn a_result_is_plain_just_when_it_raises_nothing() {
    let samples = samples();
    for (&left, &other) in samples.iter().zip(samples.iter().cycle().step_by(101)) {
        for right in [other, left, -left, left.next_up(), 0.0, 0.5, 1.0, 2.0, 3.0] {
            for operation in [Add, Subtract, Multiply, Divide, Power] {
                let is_true_zero = |result| result == 0.0 && !real::may_underflow(operation, left, right);
                let expected = real::operate(operation, left, right)
                    .ok()
                    .filter(|&result| (SMALLEST..=LARGEST).contains(&result.abs()) || is_true_zero(result));
                assert_eq!(RANGE.plain_result(operation, left, right, None), expected, "{left} {operation:?} {right}");
            }
        }
    }
}
