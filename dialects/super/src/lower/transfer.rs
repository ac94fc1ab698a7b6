//! Input and output.

use super::Lowerer;
use crate::run::{Operation, Owner, Supply};
use crate::statement::{Declared, Destination, Origin, PrintItem, Variable, array_name};

impl Lowerer<'_> {
    pub(super) fn select(&mut self, Destination { file, picture }: &Destination) {
        let file = file.as_ref().map(|file| self.code.value(file));
        let picture = picture.as_ref().map(|(style, text)| (*style, self.code.value(text)));
        self.code.operation(Operation::Select { file, picture });
    }

    pub(super) fn print(&mut self, destination: &Destination, items: &[PrintItem]) {
        self.select(destination);
        for item in items {
            let operation = match item {
                PrintItem::Value(value) => Operation::Print(self.code.value(value)),
                PrintItem::Tab { column, file } => Operation::Tab {
                    column: self.code.value(column),
                    file: file.as_ref().map(|file| self.code.value(file)),
                },
                PrintItem::Space(spacing) => Operation::Space(*spacing),
            };
            self.code.operation(operation);
        }
    }

    pub(super) fn read(&mut self, origin: &Origin, targets: &[Variable]) {
        let supply = self.supply(origin);
        for target in targets {
            let owner = match target.subscripts[..] {
                [] => Owner::Variable(self.code.variable(&target.name.text)),
                _ => Owner::Array(array_name(&target.name)),
            };
            let to = self.code.temporary();
            self.code.operation(Operation::Read { supply, owner, to });
            self.assign(target, to);
        }
    }

    pub(super) fn read_matrices(&mut self, origin: &Origin, arrays: &[Declared]) {
        let supply = self.supply(origin);
        for array in arrays {
            self.dimension(None, array);
            self.code.operation(Operation::ReadMatrix(supply, array_name(&array.name)));
        }
    }

    fn supply(&mut self, origin: &Origin) -> Supply {
        match origin {
            Origin::Data => Supply::Data,
            Origin::Terminal => Supply::Terminal,
            Origin::File(number) => Supply::File(self.code.snapshot(number)),
        }
    }
}
