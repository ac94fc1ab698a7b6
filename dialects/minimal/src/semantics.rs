//! Plugs the dialect into the machine.

use crate::characters::Characters;
use crate::functions::Function;
use crate::numbers;
use basic_engine::code::Address;
use basic_engine::data::{Datum, read_list};
use basic_engine::exception::{Computed, Treatment};
use basic_engine::machine::{Machine, Marks, Step};
use basic_engine::random::Random;
use basic_engine::real::Elementary::{Abs, Int, Sqr};
use basic_engine::real::Range;
use basic_engine::semantics::{Flow, OutOfRange};
use basic_engine::syntax::{Arithmetic, Scanner};
use basic_engine::{Exception, Options, Profile, Semantics};
use std::convert::Infallible;

pub struct MinimalSemantics {
    profile: Profile,
    range: Range,
    characters: Characters,
}

/// The RANDOMIZE statement (20.4).
pub struct Randomize;

impl MinimalSemantics {
    pub fn new(options: &Options) -> MinimalSemantics {
        let profile = options.profile.clone();
        let range = Range::new(profile.smallest(), profile.largest());
        MinimalSemantics { range, characters: Characters::new(options), profile }
    }
}

impl Semantics for MinimalSemantics {
    type Value = f64;
    type Function = Function;
    type Builtin = Function;
    type Instruction = Infallible;
    type Operands = ();
    type Operation = Randomize;
    type State = Marks;

    const COMMONEST: &[Function] = &[Function::Of(Int), Function::Of(Abs), Function::Of(Sqr)];

    fn profile(&self) -> &Profile {
        &self.profile
    }

    fn takes_shortcuts(&self) -> bool {
        self.range.includes(&numbers::PLAIN)
    }

    fn integer(&self, value: i16) -> f64 {
        f64::from(value)
    }

    fn unassigned(&self) -> f64 {
        f64::NAN
    }

    #[inline(always)]
    fn is_assigned(&self, value: &f64) -> bool {
        !value.is_nan()
    }

    fn parse(&self, constant: &str) -> Result<f64, OutOfRange<f64>> {
        numbers::parse(&self.range, constant)
    }

    fn format(&self, value: &f64) -> String {
        numbers::format(*value, &self.profile)
    }

    fn to_f64(&self, value: &f64) -> f64 {
        *value
    }

    fn to_index(&self, value: &f64) -> i64 {
        (value + 0.5).floor() as i64
    }

    #[inline(always)]
    fn plain_index(value: f64) -> Option<i64> {
        numbers::nearest_index(value)
    }

    fn arithmetic(&self, operation: Arithmetic, left: &f64, right: &f64) -> Computed<f64> {
        numbers::arithmetic(&self.range, operation, *left, *right)
    }

    #[inline(always)]
    fn plain_arithmetic(&self, operation: Arithmetic, left: f64, right: f64) -> Option<f64> {
        numbers::PLAIN.plain_result(operation, left, right, None)
    }

    #[inline(always)]
    fn plain_advance(&self, value: f64, step: f64) -> Option<f64> {
        // Adding one cannot leave a range that includes the plain one.
        if step == 1.0 { Some(value + 1.0) } else { self.plain_arithmetic(Arithmetic::Add, value, step) }
    }

    fn negate(&self, value: &f64) -> Computed<f64> {
        Ok(-value)
    }

    fn apply(&self, function: Function, argument: &f64, random: &mut Random) -> Computed<f64> {
        function.apply(*argument, &self.range, random)
    }

    #[inline(always)]
    fn plain_apply(&self, function: Function, x: f64) -> Option<f64> {
        if let Function::Of(function) = function { numbers::PLAIN.plain_value(function, x, None) } else { None }
    }

    fn split_reply(&self, reply: &str) -> Option<Vec<Datum>> {
        if !reply.chars().all(|character| self.characters.contains(character)) {
            return None;
        }
        read_list(&mut Scanner::over(reply), |character| self.characters.is_plain(character)).ok()
    }

    fn treat(&self, exception: Exception) -> Treatment {
        crate::exceptions::treat(exception, self.profile.unassigned)
    }

    fn execute(&self, instruction: &Infallible, _: &mut [f64], _: &mut Marks, _: Address) -> Result<Flow, Exception> {
        match *instruction {}
    }

    fn operate(&self, Randomize: &Randomize, machine: &mut Machine<'_, Self>) -> Step {
        machine.random = Random::seeded(machine.terminal.host().seed());
        Ok(())
    }
}
