//! The statements of real time.

use super::Lowerer;
use super::expression::{destination, operand, operands};
use crate::run::{Destination, Instruction, Operand, Operation, ParallelOperation};
use crate::tree::{Expr, InputItem, Offer, Parallel, Type};

impl<'a> Lowerer<'a> {
    pub(super) fn parallel_operation(&mut self, operation: ParallelOperation) {
        self.code.operation(Operation::Parallel(Box::new(operation)));
    }

    pub(super) fn parallel(&mut self, statement: &'a Parallel) {
        let operation = match statement {
            Parallel::Start(section) => ParallelOperation::Start(*section),
            Parallel::Stop => ParallelOperation::EndSection,
            Parallel::Signal(event) => ParallelOperation::Signal(event.clone()),
            Parallel::Delay(seconds) => ParallelOperation::Delay(self.code.value(seconds)),
            Parallel::Until(time) => ParallelOperation::Until(operand(&mut self.code, time)),
            Parallel::Await { offer, timeout, receivers } => {
                self.wait(offer, timeout.as_ref());
                return self.accept(receivers);
            }
            Parallel::Seize(offer, timeout) => {
                self.wait(offer, timeout.as_ref());
                return self.open_seize();
            }
            Parallel::Select { offers, timeout, choice } => {
                self.offer(offers, timeout.as_ref());
                let to = self.code.value(choice);
                self.parallel_operation(ParallelOperation::Choice(to));
                return self.select(choice);
            }
            Parallel::Case(case, receivers) => {
                self.statement(case);
                return self.accept(receivers);
            }
        };
        self.parallel_operation(operation);
    }

    fn offer(&mut self, offers: &[Offer], timeout: Option<&Expr>) {
        let offers =
            offers.iter().map(|offer| (offer.wish.clone(), operands(&mut self.code, &offer.operands))).collect();
        let timeout = timeout.map(|seconds| self.code.snapshot(seconds));
        self.parallel_operation(ParallelOperation::Await { offers, timeout });
    }

    fn wait(&mut self, offer: &Offer, timeout: Option<&Expr>) {
        self.offer(std::slice::from_ref(offer), timeout);
        self.parallel_operation(ParallelOperation::Require(offer.wish.timeout()));
    }

    /// Each subscript is evaluated after the variables before it have their values.
    fn accept(&mut self, receivers: &[InputItem]) {
        let holder = |item: &InputItem| match item {
            InputItem::Variable(variable) if Type::of(&variable.place) == Type::Text => {
                (Operand::Text, variable.storage)
            }
            InputItem::Variable(variable) => (Operand::Number(self.code.temporary()), variable.storage),
            InputItem::Array(array, _) | InputItem::Vector(array) => (Operand::Table(array.array.slot), array.storage),
        };
        let holders: Box<[_]> = receivers.iter().map(holder).collect();
        self.parallel_operation(ParallelOperation::Accept(holders.clone()));
        for (item, (holder, storage)) in receivers.iter().zip(holders) {
            let InputItem::Variable(variable) = item else { continue };
            let destination = destination(&mut self.code, &variable.place, true);
            match (holder, destination) {
                (_, Destination::Text(place, part)) => {
                    self.code.instruction(Instruction::StoreText { place, part, is_last: true })
                }
                (Operand::Number(from), _) => self.code.instruction(Instruction::Assign { from, destination, storage }),
                _ => {}
            }
            self.trace(variable, destination);
        }
    }
}
