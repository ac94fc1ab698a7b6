//! Its grammar, from text to the engine's own trees.

use crate::semantics::{FUNCTIONS, Function};
use basic_engine::Diagnostic;
use basic_engine::data::read_list;
use basic_engine::syntax::*;

type Parsed<T> = Result<T, Diagnostic>;

pub struct Parser<'a>(pub Scanner<'a>);

const RELATIONS: [(&str, Relation); 6] = [
    ("<=", Relation::NotGreater),
    (">=", Relation::NotLess),
    ("<>", Relation::NotEqual),
    ("<", Relation::Less),
    (">", Relation::Greater),
    ("=", Relation::Equal),
];

impl<'a> Reader<'a> for Parser<'a> {
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.0
    }

    fn lacks(&mut self, what: &str) -> Diagnostic {
        Diagnostic::new(self.0.next_span(), "2", format!("expected {what}"))
    }
}

impl<'a> Grammar<'a> for Parser<'a> {
    type Function = Function;

    const OPERATORS: Operators<Function> = Operators {
        infix: &[
            Infix::arithmetic("+", Arithmetic::Add, 1),
            Infix::arithmetic("-", Arithmetic::Subtract, 1),
            Infix::arithmetic("*", Arithmetic::Multiply, 2),
            Infix::arithmetic("/", Arithmetic::Divide, 2),
            Infix::arithmetic("^", Arithmetic::Power, 3),
        ],
        sign_precedence: 1,
    };

    fn primary(&mut self, depth: usize) -> Parsed<Expr<Function>> {
        let start = self.0.next_span();
        let kind = match FUNCTIONS.iter().find(|(name, _)| self.0.eat(name)) {
            Some(&(_, function)) => ExprKind::Builtin(function, Some(Box::new(self.enclosed(depth)?))),
            None if self.0.sees("(") => self.enclosed(depth)?.kind,
            None => match self.0.number() {
                Some((digits, _)) => ExprKind::Constant(digits.to_owned()),
                None => ExprKind::Variable(self.variable(depth)?),
            },
        };
        Ok(Expr { kind, span: self.0.span_from(start) })
    }
}

impl Parser<'_> {
    pub fn line_number(&mut self) -> Parsed<LineRef> {
        let (digits, span) = self.0.take_while(|digit| digit.is_ascii_digit());
        Ok(LineRef { number: digits.parse().map_err(|_| self.lacks("a line number"))?, span })
    }

    /// None is a remark.
    pub fn statement(&mut self) -> Parsed<Option<Statement<Function>>> {
        let verbs =
            ["REM", "LET", "PRINT", "READ", "DATA", "GOTO", "GOSUB", "RETURN", "IF", "FOR", "NEXT", "STOP", "END"];
        let statement = match verbs.into_iter().find(|verb| self.0.eat(verb)).ok_or_else(|| self.lacks("a verb"))? {
            "REM" => return Ok(None),
            "LET" => Statement::Let(self.variable(0)?, self.after("=")?),
            "PRINT" => Statement::Print(self.print_list()?),
            "READ" => Statement::Read(self.list(|parser| parser.variable(0).map(Target::Number))?),
            "DATA" => Statement::Data(read_list(&mut self.0, |_| true).map_err(|_| self.lacks("a number"))?),
            "GOTO" => Statement::Goto(self.line_number()?),
            "GOSUB" => Statement::Gosub(self.line_number()?),
            "RETURN" => Statement::Return,
            "IF" => {
                let left = parse_expression(self, 0)?;
                let relation =
                    RELATIONS.iter().find(|(sign, _)| self.0.eat(sign)).ok_or_else(|| self.lacks("a relation"))?.1;
                let condition = Condition::Numbers(left, relation, parse_expression(self, 0)?);
                Statement::If(condition, self.expect("THEN").and_then(|()| self.line_number())?)
            }
            "FOR" => {
                let (variable, initial, limit) = (self.name()?, self.after("=")?, self.after("TO")?);
                let step = self.0.sees("STEP").then(|| self.after("STEP")).transpose()?;
                Statement::For(Box::new(For { variable, initial, limit, step }))
            }
            "NEXT" => Statement::Next(self.name()?),
            _ => Statement::Stop,
        };
        if self.0.at_end() { Ok(Some(statement)) } else { Err(self.lacks("the end of the line")) }
    }

    fn after(&mut self, word: &str) -> Parsed<Expr<Function>> {
        self.expect(word).and_then(|()| parse_expression(self, 0))
    }

    fn enclosed(&mut self, depth: usize) -> Parsed<Expr<Function>> {
        let inside = self.expect("(").and_then(|()| parse_expression(self, depth))?;
        self.expect(")").map(|()| inside)
    }

    /// One letter.
    fn name(&mut self) -> Parsed<Name> {
        let span = self.0.next_span();
        let text = self.0.peek().filter(char::is_ascii_uppercase).ok_or_else(|| self.lacks("a letter"))?.to_string();
        self.0.eat(&text);
        Ok(Name { text, span })
    }

    fn variable(&mut self, depth: usize) -> Parsed<Variable<Function>> {
        let name = self.name()?;
        Ok(Variable {
            name,
            subscripts: self.0.sees("(").then(|| self.enclosed(depth)).into_iter().collect::<Parsed<_>>()?,
        })
    }

    fn print_list(&mut self) -> Parsed<Vec<PrintItem<Function>>> {
        let mut items = Vec::new();
        while !self.0.at_end() {
            items.push(match self.0.peek() {
                Some(',') if self.0.eat(",") => PrintItem::NextZone,
                Some('"') => {
                    let (label, _) = self.0.quoted('"').map_err(|_| self.lacks("a closing quote"))?;
                    PrintItem::String(StringExpr::Constant(label.to_owned()))
                }
                _ => PrintItem::Number(parse_expression(self, 0)?),
            });
        }
        items.extend((!matches!(items.last(), Some(PrintItem::NextZone))).then_some(PrintItem::EndLine));
        Ok(items)
    }
}
