//! Operands, and the table of operators (9.2.6).

use super::statement::is_reserved;
use super::{Parsed, Parser};
use crate::fault::Fault;
use crate::functions::{Function, Logic, Pure, Query};
use crate::statement::{Expr, is_text, is_variable};
use crate::symbols::{Shape, Symbol};
use crate::verbs::{Kind, Signatures};
use basic_engine::Span;
use basic_engine::syntax::{
    Arithmetic, ExprKind, Grammar, Infix, Operators, Reader, Relation, Scanner, is_name_character, parse_above,
};

const MOST_DIMENSIONS: usize = 7;
const NOT: u8 = 3;
const LNOT: u8 = 7;
const SIGN: u8 = 11;

const fn logic(symbol: &'static str, operation: Logic, precedence: u8) -> Infix<Function> {
    Infix::own(symbol, Function::Logic(operation), precedence)
}

const fn relation(symbol: &'static str, relation: Relation) -> Infix<Function> {
    Infix::own(symbol, Function::Relation(relation), 4)
}

pub const INFIX: &[Infix<Function>] = &[
    logic("OR", Logic::Or, 1),
    logic("AND", Logic::And, 2),
    relation("<>", Relation::NotEqual),
    relation("<=", Relation::NotGreater),
    relation(">=", Relation::NotLess),
    relation("<", Relation::Less),
    relation(">", Relation::Greater),
    relation("=", Relation::Equal),
    logic("LOR", Logic::BitOr, 5),
    logic("LXOR", Logic::BitXor, 5),
    logic("LAND", Logic::BitAnd, 6),
    Infix::arithmetic("+", Arithmetic::Add, 8),
    Infix::arithmetic("-", Arithmetic::Subtract, 8),
    Infix::arithmetic("*", Arithmetic::Multiply, 9),
    Infix::arithmetic("/", Arithmetic::Divide, 9),
    Infix::arithmetic("^", Arithmetic::Power, 10),
];

/// Reads an unsigned constant, in decimal or hex (9.2.4).
pub fn constant<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    let mut ahead = *scanner;
    let (word, _) = ahead.take_while(is_name_character);
    let digits = word.strip_suffix(['H', 'h']).filter(|_| word.starts_with(|first: char| first.is_ascii_digit()));
    if digits.is_some_and(|digits| digits.chars().all(|digit| digit.is_ascii_hexdigit())) {
        *scanner = ahead;
        return Some(word);
    }
    scanner.number().map(|(number, _)| number)
}

impl<'a> Grammar<'a> for Parser<'a, '_> {
    type Function = Function;

    const OPERATORS: Operators<Function> = Operators { infix: INFIX, sign_precedence: SIGN };

    fn primary(&mut self, depth: usize) -> Parsed<Expr> {
        let start = self.scanner.next_span();
        let kind = match self.scanner.peek() {
            Some('"' | '\'') => ExprKind::Text(self.quoted()?),
            Some('$') => self.variable(depth)?.kind,
            Some('(' | '[') => self.bracketed(|parser| parser.operand(0, depth))?.kind,
            Some(first) if first.is_ascii_alphabetic() => self.named(depth)?,
            _ => ExprKind::Constant(constant(&mut self.scanner).ok_or_else(|| self.expected("an operand"))?.to_owned()),
        };
        Ok(Expr { kind, span: self.scanner.span_from(start) })
    }
}

impl Parser<'_, '_> {
    /// A number or a string, as one operand of a statement.
    pub(super) fn any(&mut self) -> Parsed<Expr> {
        self.operand(0, 0).map(|expression| self.noted(expression))
    }

    pub(super) fn number(&mut self) -> Parsed<Expr> {
        let expression = self.any()?;
        self.require(Kind::Number, &expression).map(|()| expression)
    }

    pub(super) fn target(&mut self) -> Parsed<Expr> {
        self.variable(0).map(|expression| self.noted(expression))
    }

    pub(super) fn operand(&mut self, floor: u8, depth: usize) -> Parsed<Expr> {
        let expression = parse_above(self, floor, depth)?;
        self.check_types(&expression).map(|()| expression)
    }

    pub(super) fn quoted(&mut self) -> Parsed<String> {
        let quoted = self.scanner.quoted(if self.scanner.sees("'") { '\'' } else { '"' });
        Ok(quoted.map_err(|span| self.refuse(Fault::Syntax, span, "this string is not closed"))?.0.to_owned())
    }

    pub(super) fn sees_bracket(&self) -> bool {
        matches!(self.scanner.peek(), Some('(' | '['))
    }

    pub(super) fn bracketed<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let opening = self.scanner.next_span();
        let closing = if self.scanner.eat("(") { ")" } else { self.expect("[").map(|()| "]")? };
        self.open_brackets += 1;
        let found = inside(self)?;
        self.open_brackets -= 1;
        if self.scanner.eat(closing) {
            Ok(found)
        } else if self.at_statement_end() || self.scanner.sees(")") || self.scanner.sees("]") {
            Err(self.refuse(Fault::UnmatchedBracket, opening, format!("this bracket has no `{closing}`")))
        } else {
            Err(self.expected(&format!("`{closing}`")))
        }
    }

    fn named(&mut self, depth: usize) -> Parsed<ExprKind<Function>> {
        let (before, name) = (self.scanner, self.word());
        if let Some(function) = Pure::named(&name) {
            let mut arguments = match function {
                Pure::Rnd => Vec::new(),
                Pure::Not => vec![self.operand(NOT, depth)?],
                Pure::LogicalNot => vec![self.operand(LNOT, depth)?],
                _ => self.arguments(depth)?,
            };
            self.check_signature(function.name(), function.signatures(), &arguments, before.next_span())?;
            Ok(ExprKind::Builtin(Function::Pure(function), arguments.pop().map(Box::new)))
        } else if let Some(query) = Query::named(&name) {
            let arguments = self.arguments(depth)?;
            self.check_signature(query.name(), query.signatures(), &arguments, before.next_span())?;
            Ok(ExprKind::Own(Function::Query(query), arguments))
        } else if is_function(&name) {
            let arguments = if self.sees_bracket() { self.arguments(depth)? } else { Vec::new() };
            Ok(ExprKind::Own(Function::Call(self.symbols.find(&name, Shape::Simple)), arguments))
        } else {
            self.scanner = before;
            Ok(self.variable(depth)?.kind)
        }
    }

    /// One argument needs no brackets, and then binds tighter than any operator.
    fn arguments(&mut self, depth: usize) -> Parsed<Vec<Expr>> {
        if self.sees_bracket() {
            self.bracketed(|parser| parser.list(|parser| parser.operand(0, depth)))
        } else {
            Ok(vec![self.operand(SIGN, depth)?])
        }
    }

    fn variable(&mut self, depth: usize) -> Parsed<Expr> {
        let start = self.scanner.next_span();
        let as_text = self.scanner.eat("$");
        let symbol = self.symbol()?;
        let number = |parser: &mut Self| {
            let expression = parser.operand(0, depth)?;
            parser.require(Kind::Number, &expression).map(|()| expression)
        };
        let (subscripts, byte) = match self.sees_bracket() {
            true => self.bracketed(|parser| {
                Ok((parser.list(number)?, parser.scanner.eat(";").then(|| number(parser)).transpose()?))
            })?,
            false => (Vec::new(), None),
        };
        let span = self.scanner.span_from(start);
        if subscripts.len() > MOST_DIMENSIONS {
            let message = format!("an array has at most {MOST_DIMENSIONS} dimensions");
            return Err(basic_engine::Diagnostic::new(span, "9.1.4", message));
        }
        let own = |function, operands| Expr { kind: ExprKind::Own(function, operands), span };
        let mut variable = own(Function::Variable(symbol), subscripts);
        if let Some(index) = byte {
            variable = own(Function::Byte, vec![variable, index]);
        }
        Ok(if as_text { own(Function::Text, vec![variable]) } else { variable })
    }

    /// The name of a variable, which is an array if a bracket follows.
    pub(super) fn symbol(&mut self) -> Parsed<Symbol> {
        let (start, name) = (self.scanner.next_span(), self.word());
        let span = self.scanner.span_from(start);
        if name.is_empty() {
            Err(self.expected("a variable"))
        } else if is_reserved(&name) || is_function(&name) {
            Err(self.refuse(Fault::Syntax, span, format!("`{name}` is reserved, and cannot name a variable")))
        } else if self.scanner.sees("$") && !self.scanner.after_blank() {
            Err(basic_engine::Diagnostic::new(span, "9.2.5", format!("the `$` comes before the name: `${name}`")))
        } else {
            Ok(self.symbols.find(&name, if self.sees_bracket() { Shape::Array } else { Shape::Simple }))
        }
    }

    pub(super) fn check_signature(&mut self, name: &str, known: Signatures, given: &[Expr], at: Span) -> Parsed<()> {
        let mut candidates = known.iter().filter(|kinds| kinds.len() == given.len());
        let fits = |kinds: &&&[Kind]| kinds.iter().zip(given).all(|(&kind, operand)| is_of(kind, operand));
        let Some(kinds) = candidates.clone().find(fits).or(candidates.next()) else {
            let message = format!("{name} does not take this number of operands");
            return Err(self.refuse(Fault::Syntax, self.scanner.span_from(at), message));
        };
        kinds.iter().zip(given).try_for_each(|(&kind, operand)| self.require(kind, operand))
    }

    pub(super) fn require(&mut self, kind: Kind, expression: &Expr) -> Parsed<()> {
        let wanted = match kind {
            _ if is_of(kind, expression) => return Ok(()),
            Kind::Number => "a number",
            Kind::Text => "a string",
            Kind::Variable => "a variable",
        };
        Err(self.refuse(Fault::WrongType, expression.span, format!("{wanted} is needed here")))
    }

    /// Only relations take strings. Functions and subscripts have been checked as they were read.
    fn check_types(&mut self, expression: &Expr) -> Parsed<()> {
        let (kind, operands): (Kind, Vec<&Expr>) = match &expression.kind {
            ExprKind::Negate(operand) => (Kind::Number, vec![operand]),
            ExprKind::Binary(_, left, right) => (Kind::Number, vec![left, right]),
            ExprKind::Own(Function::Relation(_), sides) if sides.iter().any(is_text) => {
                (Kind::Text, sides.iter().collect())
            }
            ExprKind::Own(Function::Relation(_) | Function::Logic(_), sides) => (Kind::Number, sides.iter().collect()),
            _ => return Ok(()),
        };
        operands
            .into_iter()
            .try_for_each(|operand| self.require(kind, operand).and_then(|()| self.check_types(operand)))
    }
}

pub fn is_function(name: &str) -> bool {
    name.len() > 2 && name.starts_with("FN") && !is_reserved(name)
}

fn is_of(kind: Kind, expression: &Expr) -> bool {
    match kind {
        Kind::Number => !is_text(expression),
        Kind::Text => is_text(expression) || is_variable(expression),
        Kind::Variable => is_variable(expression),
    }
}
