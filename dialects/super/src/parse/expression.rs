//! Expressions and variables.

use super::{Parsed, Parser};
use crate::functions::{Function, Pure, STANDARD, Standard};
use crate::statement::{Expr, Variable};
use basic_engine::Diagnostic;
use basic_engine::syntax::{
    Arithmetic, ExprKind, Grammar, Infix, Name, Operators, Reader, Relation, parse_above, parse_expression,
};

const PI: &str = "3.1415926535";
const NOT_PRECEDENCE: u8 = 5;

const fn own(symbol: &'static str, operation: Pure, precedence: u8) -> Infix<Function> {
    Infix::own(symbol, Function::Pure(operation), precedence)
}

const fn relation(symbol: &'static str, relation: Relation) -> Infix<Function> {
    own(symbol, Pure::Compare(relation), 6)
}

impl<'a> Grammar<'a> for Parser<'a> {
    type Function = Function;

    const OPERATORS: Operators<Function> = Operators {
        infix: &[
            Infix::arithmetic("^", Arithmetic::Power, 10),
            Infix::arithmetic("↑", Arithmetic::Power, 10),
            own("MOD", Pure::Mod, 9),
            Infix::arithmetic("*", Arithmetic::Multiply, 8),
            Infix::arithmetic("/", Arithmetic::Divide, 8),
            Infix::arithmetic("+", Arithmetic::Add, 7),
            Infix::arithmetic("-", Arithmetic::Subtract, 7),
            relation("<=", Relation::NotGreater),
            relation("<>", Relation::NotEqual),
            relation(">=", Relation::NotLess),
            relation("<", Relation::Less),
            relation(">", Relation::Greater),
            relation("=", Relation::Equal),
            relation("#", Relation::NotEqual),
            own("AND", Pure::And, 4),
            own("OR", Pure::Or, 3),
            own("IMP", Pure::Implies, 2),
            own("EQV", Pure::Equivalent, 1),
        ],
        sign_precedence: 9,
    };

    fn primary(&mut self, depth: usize) -> Parsed<Expr> {
        let start = self.scanner.next_span();
        let kind = if let Some((digits, _)) = self.scanner.number() {
            ExprKind::Constant(digits.to_owned())
        } else if let Some(text) = self.string()? {
            ExprKind::Text(text)
        } else if self.scanner.eat("(") {
            let inner = parse_expression(self, depth)?;
            self.expect(")")?;
            inner.kind
        } else if self.scanner.eat("NOT") {
            ExprKind::Own(Function::Pure(Pure::Not), vec![parse_above(self, NOT_PRECEDENCE, depth)?])
        } else if let Some(standard) = STANDARD.iter().find(|standard| self.sees_call(standard)) {
            self.call(standard, depth)?
        } else if self.eat_pi() {
            ExprKind::Constant(PI.to_owned())
        } else if self.scanner.sees("FN") {
            ExprKind::Defined(self.function_name()?, self.arguments(depth)?)
        } else if self.scanner.peek().is_some_and(|next| next.is_ascii_alphabetic()) {
            ExprKind::Variable(self.variable_at(depth)?)
        } else {
            return Err(self.expected("an expression"));
        };
        Ok(Expr { kind, span: self.scanner.span_from(start) })
    }
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        parse_expression(self, 0)
    }

    pub(super) fn variable(&mut self) -> Parsed<Variable> {
        self.variable_at(0)
    }

    /// A letter, perhaps with a digit or `$`.
    pub(super) fn name(&mut self) -> Parsed<Name> {
        let start = self.scanner.next_span();
        let letter = self.character(char::is_ascii_alphabetic).ok_or_else(|| self.expected("a variable"))?;
        let mark = self.character(|next| next.is_ascii_digit() || *next == '$');
        Ok(Name { text: [letter].into_iter().chain(mark).collect(), span: self.scanner.span_from(start) })
    }

    /// The letter after FN.
    pub(super) fn function_name(&mut self) -> Parsed<Name> {
        let start = self.scanner.next_span();
        self.expect("FN")?;
        let letter = self.character(char::is_ascii_alphabetic).ok_or_else(|| self.expected("a letter after FN"))?;
        Ok(Name { text: letter.to_string(), span: self.scanner.span_from(start) })
    }

    pub(super) fn require_array_name(name: &Name) -> Parsed<()> {
        if name.text.ends_with(|last: char| last.is_ascii_digit()) {
            let message = "an array's name is a letter, or a letter and `$`";
            return Err(Diagnostic::new(name.span, "2. Subscripted variable names", message));
        }
        Ok(())
    }

    fn variable_at(&mut self, depth: usize) -> Parsed<Variable> {
        let (name, subscripts) = (self.name()?, self.arguments(depth)?);
        if !subscripts.is_empty() {
            Parser::require_array_name(&name)?;
        }
        Ok(Variable { name, subscripts })
    }

    fn character(&mut self, wanted: impl Fn(&char) -> bool) -> Option<char> {
        let next = self.scanner.peek().filter(wanted)?;
        self.scanner.eat(next.encode_utf8(&mut [0; 4]));
        Some(next.to_ascii_uppercase())
    }

    /// None, unless a parenthesis comes next.
    fn arguments(&mut self, depth: usize) -> Parsed<Vec<Expr>> {
        self.parenthesized(|parser| parse_expression(parser, depth))
    }

    fn sees_call(&self, standard: &Standard) -> bool {
        let mut ahead = self.scanner;
        ahead.eat(standard.name) && (ahead.sees("(") || standard.arguments.contains(&0))
    }

    fn call(&mut self, standard: &Standard, depth: usize) -> Parsed<ExprKind<Function>> {
        let start = self.scanner.next_span();
        self.scanner.eat(standard.name);
        let mut arguments = self.arguments(depth)?;
        if !standard.arguments.contains(&arguments.len()) {
            let message = format!("{} has the wrong number of arguments", standard.name);
            return Err(Diagnostic::new(self.scanner.span_from(start), "3. Standard functions", message));
        }
        Ok(match standard.function {
            Function::Pure(_) if arguments.len() == 1 => {
                ExprKind::Builtin(standard.function, arguments.pop().map(Box::new))
            }
            _ => ExprKind::Own(standard.function, arguments),
        })
    }

    /// The variable P may be followed by IF, IMP or IN.
    fn eat_pi(&mut self) -> bool {
        let is_variable =
            ["PIF", "PIMP", "PIN"].iter().any(|start| self.scanner.sees(start)) && !self.scanner.sees("PIFOR");
        !is_variable && self.scanner.eat("PI")
    }
}
