//! What every dialect's parser does with its scanner.

use super::Scanner;
use crate::Diagnostic;

/// A parser of one line.
pub trait Reader<'a>: Sized {
    /// The line being read.
    fn scanner(&mut self) -> &mut Scanner<'a>;

    /// The fault, in the dialect's words, that `what` does not come next.
    fn lacks(&mut self, what: &str) -> Diagnostic;

    /// Reads each of `symbols`, which blanks separate.
    fn expect(&mut self, symbols: &str) -> Result<(), Diagnostic> {
        match symbols.split_ascii_whitespace().find(|symbol| !self.scanner().eat(symbol)) {
            Some(missing) => Err(self.lacks(&format!("`{missing}`"))),
            None => Ok(()),
        }
    }

    /// One or more items, with commas between.
    fn list<T>(&mut self, item: impl FnMut(&mut Self) -> Result<T, Diagnostic>) -> Result<Vec<T>, Diagnostic> {
        self.separated(",", item)
    }

    /// Such a list in parentheses, or none if no parenthesis comes next.
    fn parenthesized<T>(&mut self, item: impl FnMut(&mut Self) -> Result<T, Diagnostic>) -> Result<Vec<T>, Diagnostic> {
        if !self.scanner().eat("(") {
            return Ok(Vec::new());
        }
        self.list(item).and_then(|items| self.expect(")").map(|()| items))
    }

    /// One or more items, with `separator` between.
    fn separated<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Diagnostic> {
        let mut items = vec![item(self)?];
        while self.scanner().eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }
}
