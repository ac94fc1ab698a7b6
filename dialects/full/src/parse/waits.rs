//! The statements by which parallel sections wait for one another, and exchange values (ANSI section 14).

use super::blocks::Block;
use super::expression::own;
use super::sections::CLAUSE;
use super::variables::register;
use super::{Parsed, Parser};
use crate::number::Number;
use crate::parallel::{Exchange, Wish};
use crate::tree::{Expr, Function, InputItem, Offer, Parallel, Statement, Type, Value};
use basic_engine::Diagnostic;
use basic_engine::Text;
use basic_engine::syntax::{ExprKind, Reader};
use std::ops::Bound;

pub fn statement(parallel: Parallel) -> Statement {
    Statement::Parallel(Box::new(parallel))
}

impl Parser<'_> {
    pub(super) fn shared_name(&mut self) -> Parsed<Text> {
        self.routine_identifier().map(|name| name.text.into())
    }

    fn event(&mut self) -> Parsed<Offer> {
        Ok(Offer { wish: Wish::Event(self.shared_name()?), operands: Vec::new() })
    }

    pub(super) fn wait(&mut self) -> Parsed<Parallel> {
        if let Some(offer) = self.after("EVENT", Self::event)? {
            return Ok(Parallel::Await {
                offer,
                timeout: self.after("TIMEOUT", Self::numeric)?,
                receivers: Vec::new(),
            });
        }
        match self.choice(&[("DELAY", true), ("TIME", false)])? {
            true => self.numeric().map(Parallel::Delay),
            false => self.expression().map(Parallel::Until),
        }
    }

    pub(super) fn exchange(&mut self, exchange: Exchange) -> Parsed<Statement> {
        let (offer, receivers) = self.offer(exchange)?;
        let may_wait = !matches!(exchange, Exchange::Put | Exchange::Get);
        let timeout = if may_wait { self.after("TIMEOUT", Self::numeric)? } else { None };
        Ok(statement(Parallel::Await { offer, timeout, receivers }))
    }

    fn sees_whole_array(&self) -> bool {
        self.sees_array() && !self.look_at_word().1.sees("(")
    }

    /// The port and the list, which must agree with its structure.
    fn offer(&mut self, exchange: Exchange) -> Parsed<(Offer, Vec<InputItem>)> {
        let port = self.port(exchange)?;
        self.expect(if exchange.gives() { "FROM" } else { "TO" })?;
        let (start, mut receivers) = (self.scanner.next_span(), Vec::new());
        let mut operands = self.list(|parser| {
            let (receiver, operand) = if parser.sees_whole_array() {
                let array = parser.array()?;
                let operand = own(Function::Array(array.array), Vec::new(), start);
                (InputItem::Array(array, Vec::new()), operand)
            } else if exchange.gives() {
                return parser.expression();
            } else {
                let variable = parser.variable()?;
                let place = variable.place.clone();
                (InputItem::Variable(variable), place)
            };
            receivers.extend((!exchange.gives()).then_some(receiver));
            Ok(operand)
        })?;
        let rank = |operand: &Expr| {
            if let ExprKind::Own(Function::Array(array), _) = operand.kind { array.rank.into() } else { 0 }
        };
        let listed = operands.iter().map(|operand| (Type::of(operand), rank(operand)));
        if !listed.eq(port.fields.iter().map(|field| (field.of, field.extents.len()))) {
            let message = "the list does not agree with the structure in number, type or dimensions";
            return Err(Diagnostic::new(self.scanner.span_from(start), CLAUSE, message));
        }
        operands.retain(|operand| exchange.gives() || rank(operand) > 0);
        Ok((Offer { wish: Wish::Exchange(exchange, port), operands }, receivers))
    }

    pub(super) fn seize(&mut self) -> Parsed<Parallel> {
        self.open(Block::Seize);
        let offer = Offer { wish: Wish::Seize(self.list(Self::shared_name)?.into()), operands: Vec::new() };
        Ok(Parallel::Seize(offer, self.after("TIMEOUT", Self::numeric)?))
    }

    /// It is a SELECT on a variable of its own, which gets the number of the offer that is taken.
    pub(super) fn select_port(&mut self) -> Parallel {
        self.open(Block::Select(None, Vec::new()));
        let choice = self.new_number(self.current(), &format!("choice {}", self.program.lines.len()));
        Parallel::Select { offers: Vec::new(), timeout: None, choice: register(choice, self.span) }
    }

    fn port_selection(&mut self) -> Option<(&mut Vec<Offer>, &mut Option<Expr>)> {
        let number = self.blocks.selection_line()?;
        let lines = &mut self.program.lines;
        let index = lines.partition_point(|line| line.number < number);
        let Statement::Parallel(parallel) = &mut lines.get_mut(index)?.statement else { return None };
        if let Parallel::Select { offers, timeout, .. } = &mut **parallel { Some((offers, timeout)) } else { None }
    }

    /// What follows CASE, if it is within SELECT ON PORT. The offer joins those of that line.
    pub(super) fn port_case(&mut self) -> Parsed<Option<Statement>> {
        if self.port_selection().is_none() {
            return Ok(None);
        }
        self.clause = CLAUSE;
        let (is_timeout, mut number, mut receivers) = (self.eat("TIMEOUT"), 0, Vec::new());
        self.next_arm("CASE", is_timeout, |block| matches!(block, Block::Select(..)))?;
        if is_timeout {
            let seconds = self.numeric()?;
            self.port_selection()
                .into_iter()
                .zip([seconds])
                .for_each(|((_, timeout), seconds)| *timeout = Some(seconds));
        } else {
            let kinds = [("SEND TO", Some(Exchange::Send)), ("RECEIVE FROM", Some(Exchange::Receive)), ("EVENT", None)];
            let offer;
            (offer, receivers) = match self.choice(&kinds)? {
                Some(exchange) => self.offer(exchange)?,
                None => (self.event()?, Vec::new()),
            };
            if let Some((offers, _)) = self.port_selection() {
                offers.push(offer);
                number = offers.len() as i64;
            }
        }
        let only = Bound::Included(Value::Number(Number::whole(number)));
        Ok(Some(statement(Parallel::Case(Statement::Case(Some(vec![(only.clone(), only)])), receivers))))
    }
}
