//! The syntax of each statement.

use super::expression::unclosed_string;
use super::words::{is_array_name, is_function_name, is_numeric_name, is_string_name};
use super::{Parsed, Parser};
use crate::characters::Characters;
use crate::extensions::{ANY_UNQUOTED, OPTIONAL_LET};
use crate::functions::Function;
use crate::statement::{Body, Declaration, Keyword};
use basic_engine::Diagnostic;
use basic_engine::data::{ListFault, read_list};
use basic_engine::syntax::{Condition, Definition, For, PrintItem, Reader, Relation, Statement, StringExpr, Target};

type Common = Statement<Function>;

const RELATIONS: &[(&str, Relation)] = &[
    ("<>", Relation::NotEqual),
    ("<=", Relation::NotGreater),
    (">=", Relation::NotLess),
    ("<", Relation::Less),
    (">", Relation::Greater),
    ("=", Relation::Equal),
];

impl Parser<'_> {
    /// Reads the rest of the line. `found` is set as soon as the keyword is known.
    pub(super) fn statement(&mut self, found: &mut Option<Keyword>) -> Parsed<Body> {
        let keyword = match self.opening_keyword() {
            Some(keyword) => keyword,
            None => self.implied_let()?,
        };
        *found = Some(keyword);
        let body = self.body(keyword)?;
        if self.scanner.at_end() { Ok(body) } else { Err(self.expected("the end of the line")) }
    }

    fn implied_let(&mut self) -> Parsed<Keyword> {
        let before = self.scanner;
        let name = self.word().filter(|name| is_numeric_name(&name.text) || is_string_name(&name.text));
        let assigns = self.scanner.sees("=") || self.scanner.sees("(");
        self.scanner = before;
        let name = name.filter(|_| assigns).ok_or_else(|| self.expected("the keyword of a statement"))?;
        self.clause = "11.2";
        self.tolerate(&OPTIONAL_LET, Diagnostic::new(name.span, self.clause, "an assignment begins with LET"));
        Ok(Keyword::Let)
    }

    fn body(&mut self, keyword: Keyword) -> Parsed<Body> {
        Ok(Body::Common(match keyword {
            Keyword::Dim => return self.list(Self::declaration).map(Body::Dim),
            Keyword::End => return Ok(Body::End),
            Keyword::Option => return self.option_base(),
            Keyword::Randomize => return Ok(Body::Randomize),
            Keyword::Rem => {
                self.scanner.take_while(|_| true);
                return Ok(Body::Remark);
            }
            Keyword::Data => self.data()?,
            Keyword::Def => self.definition()?,
            Keyword::For => self.for_statement()?,
            Keyword::Go if self.eat_keyword("SUB") => Statement::Gosub(self.line_number()?),
            Keyword::Go if self.eat_keyword("TO") => Statement::Goto(self.line_number()?),
            Keyword::Go => return Err(self.expected("TO or SUB")),
            Keyword::Gosub => Statement::Gosub(self.line_number()?),
            Keyword::Goto => Statement::Goto(self.line_number()?),
            Keyword::If => {
                let condition = self.condition()?;
                self.keyword("THEN")?;
                Statement::If(condition, self.line_number()?)
            }
            Keyword::Input => Statement::Input(self.list(Self::target)?),
            Keyword::Let => self.assignment()?,
            Keyword::Next => Statement::Next(self.simple_variable()?),
            Keyword::On => self.on_goto()?,
            Keyword::Print => self.print()?,
            Keyword::Read => Statement::Read(self.list(Self::target)?),
            Keyword::Restore => Statement::Restore,
            Keyword::Return => Statement::Return,
            Keyword::Stop => Statement::Stop,
        }))
    }

    fn target(&mut self) -> Parsed<Target<Function>> {
        match self.string_variable() {
            Some(name) => Ok(Target::String(name)),
            None => self.numeric_variable().map(Target::Number),
        }
    }

    fn required_string(&mut self) -> Parsed<StringExpr> {
        self.string_expression()?.ok_or_else(|| self.expected("a quoted string or a string variable"))
    }

    fn assignment(&mut self) -> Parsed<Common> {
        let target = self.target()?;
        self.expect("=")?;
        Ok(match target {
            Target::Number(variable) => Statement::Let(variable, self.expression()?),
            Target::String(name) => Statement::LetString(name, self.required_string()?),
        })
    }

    fn condition(&mut self) -> Parsed<Condition<Function>> {
        let Some(left) = self.string_expression()? else {
            return Ok(Condition::Numbers(self.expression()?, self.relation()?, self.expression()?));
        };
        let start = self.scanner.next_span();
        match self.relation()? {
            relation @ (Relation::Equal | Relation::NotEqual) => {
                Ok(Condition::Strings(left, relation, self.required_string()?))
            }
            _ => {
                let message = "strings are compared only with `=` and `<>`";
                Err(Diagnostic::new(self.scanner.span_from(start), self.clause, message))
            }
        }
    }

    fn relation(&mut self) -> Parsed<Relation> {
        let found = RELATIONS.iter().find(|(symbol, _)| self.scanner.eat(symbol));
        found.map(|&(_, relation)| relation).ok_or_else(|| self.expected("a relation"))
    }

    fn on_goto(&mut self) -> Parsed<Common> {
        let index = self.expression()?;
        if !self.eat_keyword("GOTO") {
            if self.scanner.sees("GOSUB") || !self.eat_keyword("GO") {
                return Err(self.expected("GO TO"));
            }
            self.keyword("TO")?;
        }
        Ok(Statement::OnGoto(index, self.list(Self::line_number)?))
    }

    fn for_statement(&mut self) -> Parsed<Common> {
        let variable = self.simple_variable()?;
        self.expect("=")?;
        let initial = self.expression()?;
        self.keyword("TO")?;
        let limit = self.expression()?;
        let step = if self.eat_keyword("STEP") { Some(self.expression()?) } else { None };
        Ok(Statement::For(Box::new(For { variable, initial, limit, step })))
    }

    fn definition(&mut self) -> Parsed<Common> {
        let name = self.name_such_that(is_function_name, "FN and a letter")?;
        let mut parameters = Vec::new();
        if self.scanner.eat("(") {
            parameters.push(self.simple_variable()?);
            if self.scanner.sees(",") {
                return Err(Diagnostic::new(
                    self.scanner.next_span(),
                    self.clause,
                    "a function has at most one parameter",
                ));
            }
            self.expect(")")?;
        }
        self.expect("=")?;
        Ok(Statement::Def(Definition { name, parameters, body: self.expression()? }))
    }

    fn print(&mut self) -> Parsed<Common> {
        let mut items = Vec::new();
        let mut after_separator = false;
        while !self.scanner.at_end() {
            if !self.scanner.sees(",") && !self.scanner.sees(";") {
                items.push(self.print_item()?);
            }
            let comma = self.scanner.eat(",");
            items.extend(comma.then_some(PrintItem::NextZone));
            after_separator = comma || self.scanner.eat(";");
            if !after_separator && !self.scanner.at_end() {
                return Err(self.expected("`,`, `;` or the end of the line"));
            }
        }
        items.extend((!after_separator).then_some(PrintItem::EndLine));
        Ok(Statement::Print(items))
    }

    fn print_item(&mut self) -> Parsed<PrintItem<Function>> {
        if self.scanner.eat("TAB") {
            self.expect("(")?;
            let column = self.expression()?;
            self.expect(")")?;
            return Ok(PrintItem::Tab(column));
        }
        match self.string_expression()? {
            Some(string) => Ok(PrintItem::String(string)),
            None => self.expression().map(PrintItem::Number),
        }
    }

    fn data(&mut self) -> Parsed<Common> {
        let characters = Characters::new(self.options);
        read_list(&mut self.scanner, |c| characters.is_plain(c)).map(Statement::Data).map_err(|fault| match fault {
            ListFault::Empty(span) => Diagnostic::new(span, "17.2", "a datum is missing here"),
            ListFault::Unclosed(span) => unclosed_string(span),
            ListFault::AfterQuote(span) => Diagnostic::new(span, "17.2", "only a comma may follow a quoted datum"),
            ListFault::Character(span, '"') => Diagnostic::new(span, "4.2", "a datum cannot hold a quotation mark"),
            ListFault::Character(span, character) => {
                let message =
                    format!("`{character}` cannot stand in an unquoted datum; put the datum in quotation marks");
                Diagnostic::new(span, "4.2", message).unless(ANY_UNQUOTED.name)
            }
        })
    }

    fn declaration(&mut self) -> Parsed<Declaration> {
        let name = self.name_such_that(is_array_name, "a single letter to name an array")?;
        self.expect("(")?;
        let mut upper_bounds = vec![self.bound()?];
        if self.scanner.eat(",") {
            upper_bounds.push(self.bound()?);
        }
        self.expect(")")?;
        Ok(Declaration { name, upper_bounds })
    }

    /// A bound too large to hold becomes one that the limit on arrays refuses.
    fn bound(&mut self) -> Parsed<i64> {
        match self.scanner.take_while(|c| c.is_ascii_digit()) {
            ("", _) => Err(self.expected("an unsigned integer")),
            (digits, _) => Ok(digits.parse().unwrap_or(i64::MAX)),
        }
    }

    fn option_base(&mut self) -> Parsed<Body> {
        self.keyword("BASE")?;
        let base = [("0", 0), ("1", 1)].into_iter().find(|(digit, _)| self.scanner.eat(digit));
        base.map(|(_, base)| Body::OptionBase(base)).ok_or_else(|| self.expected("0 or 1"))
    }
}
