//! The statements of 9.2.3.

use super::expression::{INFIX, is_function};
use super::{Parsed, Parser, constant};
use crate::cell;
use crate::fault::Fault;
use crate::functions::{Function, Pure, Query};
use crate::statement::{Declaration, Expr, Statement, Storage, Transfer, is_text};
use crate::symbols::{Shape, Symbol};
use crate::verbs::Verb;
use basic_engine::Diagnostic;
use basic_engine::data::Datum;
use basic_engine::syntax::{ExprKind, Reader};

pub const UNDEFINED_PRIMITIVES: &str = "the speech and colour primitives are not supported";

const COMMANDS: [&str; 6] = ["FILES", "LIST", "LISTRP", "NEW", "SIZE", "STACK"];
const KEYWORDS: &str = "BINARY CALL DATA DEFN DIM ELSE EQUATE EXTERNAL FILE FNEND FOR GLOBAL GOSUB GOTO IF INPUT LABEL LET \
    LOCAL NEXT ON PDOS PRINT READ REM RETURN SKIP STEP TAB THEN TO";

pub fn is_reserved(name: &str) -> bool {
    KEYWORDS.split(' ').chain(COMMANDS).chain(INFIX.iter().map(|infix| infix.symbol)).any(|word| word == name)
        || Verb::named(name).is_some()
        || Pure::named(name).is_some()
        || Query::named(name).is_some()
}

impl Parser<'_, '_> {
    /// Reads a statement or a remark. True if another follows with no `:`.
    pub(super) fn statement(&mut self, statements: &mut Vec<Statement>) -> Parsed<bool> {
        let before = self.scanner;
        if self.scanner.sees("!") || self.scanner.sees("REM") {
            let (remark, _) = self.scanner.take_while(|_| true);
            self.note_word(remark);
            return Ok(false);
        }
        let mut verb = if self.scanner.eat(";") { "PRINT".to_owned() } else { self.verb() };
        let statement = match self.after_verb(&verb, before.next_span())? {
            Some(statement) => statement,
            None => {
                (self.scanner, verb) = (before, "LET".to_owned());
                self.assignment()?
            }
        };
        self.note_word(&verb);
        let is_condition = matches!(statement, Statement::When(_))
            || (matches!(statement, Statement::If(_)) && self.scanner.eat("THEN"));
        statements.push(statement);
        if is_condition && self.scanner.peek().is_some_and(|next| next.is_ascii_digit() || next == '-') {
            statements.push(Statement::Transfer(Transfer::Goto, self.number()?));
            self.note_word("GOTO");
            return Ok(false);
        }
        Ok(is_condition && !self.at_statement_end())
    }

    fn verb(&mut self) -> String {
        match self.word() {
            word if word == "GO" && (self.scanner.sees("TO") || self.scanner.sees("SUB")) => word + &self.word(),
            word => word,
        }
    }

    /// None if the statement can only be an assignment.
    fn after_verb(&mut self, verb: &str, start: basic_engine::Span) -> Parsed<Option<Statement>> {
        if let Some(verb) = Verb::named(verb) {
            let operands = if self.at_statement_end() { Vec::new() } else { self.list(Self::any)? };
            self.check_signature(verb.name(), verb.signatures(), &operands, start)?;
            return Ok(Some(Statement::Verb(verb, operands)));
        }
        Ok(Some(match verb {
            "LET" => self.assignment()?,
            "IF" => Statement::If(self.condition()?),
            "THEN" | "ELSE" => Statement::When(verb == "THEN"),
            "GOTO" => Statement::Transfer(Transfer::Goto, self.number()?),
            "GOSUB" => Statement::Transfer(Transfer::Gosub, self.number()?),
            "ON" => self.on()?,
            "SKIP" => Statement::Skip(self.number()?),
            "RETURN" => Statement::Return((!self.at_statement_end()).then(|| self.number()).transpose()?),
            "FOR" => self.for_head()?,
            "NEXT" => Statement::Next(self.simple()?),
            "DEFN" => self.function_head()?,
            "FNEND" => Statement::FnEnd,
            "CALL" if self.scanner.eat("#") => {
                let address = self.number()?;
                Statement::CallCode(address, if self.scanner.eat(",") { self.list(Self::any)? } else { Vec::new() })
            }
            "CALL" => Statement::Call(self.list(Self::call)?),
            "EXTERNAL" => self.unsupported(Fault::External)?,
            "PDOS" => self.unsupported(Fault::PdosParameters)?,
            "LABEL" => Statement::Label(self.simple()?),
            "DIM" => Statement::Declare(Storage::Variables, self.list(Self::array)?),
            "LOCAL" => Statement::Declare(Storage::Heap, self.list(Self::declaration)?),
            "GLOBAL" => {
                let address = self.number()?;
                self.expect(",")?;
                Statement::Declare(Storage::At(address), self.list(Self::declaration)?)
            }
            "EQUATE" => Statement::Equate(self.separated(";", Self::equation)?),
            "DATA" => Statement::Data(self.list(Self::datum)?),
            "READ" => Statement::Read(self.list(Self::target)?),
            "PRINT" => Statement::Print(self.print_list()?),
            "INPUT" => Statement::Input(self.input_list()?),
            "FILE" | "BINARY" => Statement::File(self.separated(";", |parser| parser.list(Self::any))?),
            // RENUMB is not reserved, as the chapter does not list it.
            _ if COMMANDS.contains(&verb) || (verb == "RENUMB" && !self.sees_assignment()) => {
                let message = format!("{verb} is a command: it stands alone, and not in a program");
                return Err(Diagnostic::new(self.scanner.span_from(start), "9.2.1", message));
            }
            _ if verb.is_empty() || self.sees_assignment() => return Ok(None),
            _ => return Err(self.unknown_verb(verb, start)),
        }))
    }

    pub(super) fn sees_assignment(&self) -> bool {
        matches!(self.scanner.peek(), Some('=' | '(' | '[' | '$'))
    }

    /// A comparison of strings may be followed by the number of characters that count (9.6.10).
    fn condition(&mut self) -> Parsed<Expr> {
        let mut condition = self.number()?;
        if let ExprKind::Own(Function::Relation(_), operands) = &mut condition.kind
            && operands.iter().any(is_text)
            && self.scanner.eat(",")
        {
            operands.push(self.number()?);
        }
        Ok(condition)
    }

    fn on(&mut self) -> Parsed<Statement> {
        let index = self.number()?;
        self.scanner.eat(":");
        let (before, verb) = (self.scanner, self.verb());
        let transfer = match verb.as_str() {
            "GOTO" => Transfer::Goto,
            "GOSUB" => Transfer::Gosub,
            _ => {
                self.scanner = before;
                return Err(self.expected("GOTO or GOSUB"));
            }
        };
        let lines = self.list(Self::number)?;
        self.note_word(&verb);
        Ok(Statement::On(index, transfer, lines))
    }

    fn for_head(&mut self) -> Parsed<Statement> {
        let variable = self.simple()?;
        self.expect("=")?;
        let initial = self.number()?;
        self.expect("TO")?;
        let limit = self.number()?;
        let step = self.scanner.eat("STEP").then(|| self.number()).transpose()?;
        Ok(Statement::For { variable, initial, limit, step })
    }

    fn function_head(&mut self) -> Parsed<Statement> {
        let (before, name) = (self.scanner, self.word());
        if !is_function(&name) {
            self.scanner = before;
            return Err(self.expected("a name that starts with FN"));
        }
        let parameter = |parser: &mut Self| {
            parser.scanner.eat("$");
            parser.simple()
        };
        let parameters = self.sees_bracket().then(|| self.bracketed(|parser| parser.list(parameter)));
        self.note_word(&name);
        Ok(Statement::Defn(self.symbols.find(&name, Shape::Simple), parameters.transpose()?.unwrap_or_default()))
    }

    fn call(&mut self) -> Parsed<Expr> {
        match self.number()? {
            call @ Expr { kind: ExprKind::Own(Function::Call(_), _), .. } => Ok(call),
            other => Err(self.refuse(Fault::Syntax, other.span, "CALL takes a function that DEFN defines")),
        }
    }

    fn unsupported(&mut self, fault: Fault) -> Parsed<Statement> {
        while !self.at_statement_end() {
            if matches!(self.scanner.peek(), Some('"' | '\'')) {
                self.quoted()?;
            }
            let (operands, _) = self.scanner.take_while(|next| !matches!(next, ':' | '!' | '"' | '\''));
            self.note_word(operands);
        }
        Ok(Statement::Unsupported(fault))
    }

    fn simple(&mut self) -> Parsed<Symbol> {
        let symbol = self.symbol()?;
        self.polish.push(self.symbols.name(symbol).to_string());
        Ok(symbol)
    }

    fn declaration(&mut self) -> Parsed<Declaration<Expr>> {
        self.scanner.eat("$");
        match self.target()? {
            Expr { kind: ExprKind::Own(Function::Variable(symbol), bounds), .. } => Ok(Declaration { symbol, bounds }),
            other => Err(self.refuse(Fault::Syntax, other.span, "a declaration has no byte index")),
        }
    }

    fn array(&mut self) -> Parsed<Declaration<Expr>> {
        let declaration = self.declaration()?;
        if declaration.bounds.is_empty() { Err(self.expected("bounds in brackets")) } else { Ok(declaration) }
    }

    fn equation(&mut self) -> Parsed<(Symbol, Expr)> {
        let symbol = self.declaration()?.symbol;
        self.expect(",")?;
        Ok((symbol, self.number()?))
    }

    fn datum(&mut self) -> Parsed<Datum> {
        let (start, rest) = (self.scanner.next_span(), self.scanner.rest());
        let datum = if matches!(self.scanner.peek(), Some('"' | '\'')) {
            Datum { text: self.quoted()?.into(), numeric: false }
        } else {
            let sign = if !self.scanner.eat("+") && self.scanner.eat("-") { "-" } else { "" };
            let digits = constant(&mut self.scanner).ok_or_else(|| self.expected("a number or a quoted string"))?;
            let span = self.scanner.span_from(start);
            cell::read(digits).map_err(|_| self.refuse(Fault::Overflow, span, "this is too large"))?;
            Datum { text: [sign, digits].concat().into(), numeric: true }
        };
        self.note_word(rest[..rest.len() - self.scanner.rest().len()].trim_end());
        Ok(datum)
    }
}
