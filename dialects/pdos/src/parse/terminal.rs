//! The lists of PRINT and INPUT.

use super::{Parsed, Parser};
use crate::statement::{Expr, InputItem, Length, PrintItem};
use crate::verbs::Kind;
use basic_engine::syntax::{ExprKind, Reader};

impl Parser<'_, '_> {
    pub(super) fn print_list(&mut self) -> Parsed<Vec<PrintItem<Expr>>> {
        let (mut items, mut ends_line) = (Vec::new(), true);
        while !self.at_statement_end() {
            ends_line = false;
            if self.separator(",") {
                items.push(PrintItem::NextZone);
            } else if !self.separator(";") {
                let item = self.print_item()?;
                // 9.6.4 goes on with a line after a closing TAB.
                ends_line = !matches!(item, PrintItem::Tab(_));
                items.push(item);
                self.require_separator()?;
            }
        }
        items.extend(ends_line.then_some(PrintItem::EndLine));
        Ok(items)
    }

    fn print_item(&mut self) -> Parsed<PrintItem<Expr>> {
        let (item, word) = if self.scanner.eat("TAB") {
            (PrintItem::Tab(self.number()?), "TAB")
        } else if self.scanner.eat("#") {
            (PrintItem::Convert(self.any()?), "#")
        } else if !self.scanner.eat("@") {
            return self.any().map(PrintItem::Value);
        } else if self.sees_bracket() {
            let cursor = self.bracketed(|parser| {
                let row = parser.number()?;
                parser.expect(",")?;
                Ok(PrintItem::Cursor(row, parser.number()?))
            });
            (cursor?, "@")
        } else {
            let command = self.any()?;
            self.require(Kind::Text, &command)?;
            (PrintItem::Screen(command), "@")
        };
        self.note_word(word);
        Ok(item)
    }

    pub(super) fn input_list(&mut self) -> Parsed<Vec<InputItem>> {
        let (mut items, mut prompted) = (Vec::new(), true);
        loop {
            items.push(match self.scanner.peek() {
                Some('?') => InputItem::Trap(self.marked("?")?),
                Some('#') => InputItem::Length(Length { characters: self.marked("#")?, exact: false }),
                Some('%') => InputItem::Length(Length { characters: self.marked("%")?, exact: true }),
                Some('@') => InputItem::Print(self.print_item()?),
                Some('"' | '\'') => {
                    let span = self.scanner.next_span();
                    let prompt = Expr { kind: ExprKind::Text(self.quoted()?), span };
                    InputItem::Print(PrintItem::Value(self.noted(prompt)))
                }
                _ => InputItem::Variable { variable: self.target()?, prompted, keeps_line: self.scanner.sees(";") },
            });
            self.require_separator()?;
            prompted = !self.separator(";") && self.separator(",");
            if self.at_statement_end() {
                return Ok(items);
            }
        }
    }

    fn marked(&mut self, mark: &str) -> Parsed<Expr> {
        self.expect(mark)?;
        self.number().inspect(|_| self.note_word(mark))
    }

    fn separator(&mut self, mark: &str) -> bool {
        self.scanner.eat(mark).then(|| self.note_word(mark)).is_some()
    }

    fn require_separator(&mut self) -> Parsed<()> {
        let is_there = self.at_statement_end() || matches!(self.scanner.peek(), Some(';' | ','));
        if is_there { Ok(()) } else { Err(self.expected("`;` or `,`")) }
    }
}
