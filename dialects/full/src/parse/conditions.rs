//! Relational expressions (8.1), and the lists of CASE (8.4).

use super::expression::require;
use super::{Parsed, Parser};
use crate::number::Miss;
use crate::tree::{Condition, Interval, Type, Value};
use basic_engine::Diagnostic;
use basic_engine::limits::EXPRESSION_DEPTH;
use basic_engine::syntax::{Reader, Relation};
use std::ops::Bound::{Excluded, Included, Unbounded};

const RELATIONS: [(&str, Relation); 9] = [
    ("<>", Relation::NotEqual),
    ("><", Relation::NotEqual),
    ("<=", Relation::NotGreater),
    ("=<", Relation::NotGreater),
    (">=", Relation::NotLess),
    ("=>", Relation::NotLess),
    ("<", Relation::Less),
    (">", Relation::Greater),
    ("=", Relation::Equal),
];

impl Parser<'_> {
    pub(super) fn condition(&mut self) -> Parsed<Condition> {
        self.disjunction(0)
    }

    fn disjunction(&mut self, depth: usize) -> Parsed<Condition> {
        let mut alternatives = vec![vec![self.relational_term(depth)?]];
        while let Some(starts_another) = self.try_choice(&[("OR", true), ("AND", false)]) {
            alternatives.extend(starts_another.then(Vec::new));
            let term = self.relational_term(depth)?;
            alternatives.last_mut().into_iter().zip([term]).for_each(|(terms, term)| terms.push(term));
        }
        Ok(Condition::Any(alternatives.into_iter().map(Condition::All).collect()))
    }

    fn relational_term(&mut self, depth: usize) -> Parsed<Condition> {
        let is_negated = self.eat("NOT");
        // No expression holds a relation, so one within the parentheses shows that they hold a condition.
        let mut inside = self.ahead().take_while(|&(_, depth, _)| depth > 0);
        let primary = if inside.any(|(next, ..)| matches!(next, '<' | '=' | '>')) {
            if depth >= EXPRESSION_DEPTH {
                return Err(Diagnostic::limit(
                    self.scanner.next_span(),
                    format!("this nests more than {EXPRESSION_DEPTH} deep"),
                ));
            }
            self.expect("(")?;
            let inner = self.disjunction(depth + 1)?;
            self.expect(")").map(|()| inner)?
        } else {
            let (left, relation, right) = (self.expression()?, self.relation()?, self.expression()?);
            require(Type::of(&left), &right)?;
            Condition::Compare(left, relation, right)
        };
        Ok(if is_negated { Condition::Not(Box::new(primary)) } else { primary })
    }

    fn relation(&mut self) -> Parsed<Relation> {
        self.try_choice(&RELATIONS).ok_or_else(|| self.expected("a relation"))
    }

    /// One item of a CASE, which may not overlap those before it.
    pub(super) fn case_item(&mut self, of: Option<Type>, earlier: &mut Vec<Interval>) -> Parsed<Vec<Interval>> {
        let start = self.scanner.next_span();
        let relation = self.after("IS", Self::relation)?;
        let first = self.case_constant(of)?;
        let intervals = match relation {
            None => vec![(
                Included(first.clone()),
                Included(self.after("TO", |parser| parser.case_constant(of))?.unwrap_or(first)),
            )],
            Some(Relation::Equal) => vec![(Included(first.clone()), Included(first))],
            Some(Relation::NotEqual) => vec![(Unbounded, Excluded(first.clone())), (Excluded(first), Unbounded)],
            Some(Relation::Less) => vec![(Unbounded, Excluded(first))],
            Some(Relation::NotGreater) => vec![(Unbounded, Included(first))],
            Some(Relation::Greater) => vec![(Excluded(first), Unbounded)],
            Some(Relation::NotLess) => vec![(Included(first), Unbounded)],
        };
        if intervals.iter().any(|new| earlier.iter().any(|old| overlap(new, old))) {
            self.complain(self.scanner.span_from(start), "8.4.2", "this overlaps an earlier item of the same SELECT");
        }
        earlier.extend_from_slice(&intervals);
        Ok(intervals)
    }

    fn case_constant(&mut self, of: Option<Type>) -> Parsed<Value> {
        if self.scanner.sees("\"") && of != Some(Type::Number) {
            return Ok(Value::Text(self.quoted()?.into()));
        }
        let (start, sign) = (self.scanner.next_span(), self.try_choice(&[("-", "-"), ("+", "")]).unwrap_or_default());
        if of == Some(Type::Text) || self.sees_name() || self.scanner.sees("\"") {
            return Err(self.expected("a constant of the SELECT's type"));
        }
        let written = [sign, self.numeric_rep()?].concat();
        match self.model.parse(&written, self.arithmetic()) {
            Ok(number) => Ok(Value::Number(number)),
            Err(Miss::Underflow) => Ok(Value::Number(crate::number::Number::ZERO)),
            Err(Miss::Overflow) => {
                Err(Diagnostic::limit(self.scanner.span_from(start), "this constant is beyond MAXNUM"))
            }
        }
    }
}

fn overlap(first: &Interval, second: &Interval) -> bool {
    let starts_before_end = |(lower, _): &Interval, (_, upper): &Interval| match (lower, upper) {
        (Included(lower), Included(upper)) => lower <= upper,
        (Included(lower) | Excluded(lower), Included(upper) | Excluded(upper)) => lower < upper,
        (Unbounded, Excluded(Value::Text(upper))) => !upper.is_empty(),
        _ => true,
    };
    [first, second].iter().all(|lower| [first, second].iter().all(|upper| starts_before_end(lower, upper)))
}
