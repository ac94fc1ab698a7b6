//! Reads a program in one pass. The standard has every name declared before its use, so each is resolved as it is met.

mod arrays;
mod blocks;
mod conditions;
mod control;
mod declarations;
mod expression;
mod files;
mod graphics;
mod headings;
mod input;
pub mod lines;
mod names;
mod numbering;
mod output;
mod pictures;
mod public;
mod routines;
mod sections;
mod statement;
mod supplied;
mod uses;
mod variables;
mod waits;

use crate::extensions::{BARE_NUMBERS, CLOSING_REMARKS, LONG_LINES};
use crate::modules;
use crate::number::Model;
use crate::tree::{Line, Program, Statement};
use basic_engine::syntax::{Reader, Scanner, is_name_character};
use basic_engine::{Diagnostic, Extension, Features, LineNumber, Options, Source, Span};
use lines::{LONGEST_LINE, Logical};
pub use names::is_keyword;

type Parsed<T = ()> = Result<T, Diagnostic>;

struct Parser<'a> {
    scanner: Scanner<'a>,
    options: &'a Options,
    model: Model,
    program: Program,
    faults: Vec<Diagnostic>,
    /// The line being read.
    number: Option<LineNumber>,
    text: &'a str,
    span: Span,
    joints: &'a [usize],
    /// The clause with its syntax.
    clause: &'static str,
    oversized: bool,
    unit: names::Unit,
    routines: uses::Routines,
    blocks: blocks::Blocks,
    sections: sections::Sections,
    labels: Option<numbering::Labels>,
    headings: headings::Headings,
    public: public::Public,
    /// The first of the remarks that no program unit has followed yet.
    closing_remark: Option<(Option<LineNumber>, Span)>,
}

/// The faults come in the order of the text.
pub fn program(source: &Source, options: &Options) -> Result<Program, Vec<Diagnostic>> {
    let lines = lines::join(source);
    let mut parser = Parser {
        scanner: Scanner::over(""),
        options,
        model: Model::new(&options.profile),
        program: Program { features: modules::SUBSET_CORE, ..Program::default() },
        faults: Vec::new(),
        number: None,
        text: "",
        span: Span::default(),
        joints: &[],
        clause: "4.2.2",
        oversized: false,
        unit: names::Unit::default(),
        routines: uses::Routines::default(),
        blocks: blocks::Blocks::default(),
        sections: sections::Sections::default(),
        labels: None,
        headings: headings::Headings::of(&lines),
        public: public::Public::default(),
        closing_remark: None,
    };
    parser.survey_numbers(&lines);
    parser.begin_main();
    lines.iter().for_each(|line| parser.line(line));
    parser.check_closed();
    parser.check_references();
    parser.check_routines();
    parser.check_sections();
    if let Some((line, span)) = parser.closing_remark {
        parser.number = line;
        parser.depart(&CLOSING_REMARKS, span, "4.2.2", "a remark after END must have an external routine after it");
    }
    if let Some(labels) = &parser.labels {
        parser.faults.iter_mut().for_each(|fault| fault.line = fault.line.and_then(|place| labels.written(place)));
    }
    parser.faults.sort_by_key(|fault| fault.span.start);
    if parser.faults.is_empty() { Ok(parser.program) } else { Err(parser.faults) }
}

impl<'a> Parser<'a> {
    fn line(&mut self, logical: &'a Logical) {
        (self.scanner, self.text, self.span) =
            (Scanner::worded(logical.line()), logical.line().text, logical.line().span());
        (self.number, self.clause, self.oversized, self.joints) = (None, "4.2.2", false, &logical.joints);
        let number = match self.own_number(logical) {
            Ok(number) => number,
            Err(fault) => return self.faults.push(fault),
        };
        self.number = Some(number);
        for &span in &logical.overlong {
            let message = format!("this line has more than {LONGEST_LINE} characters; continue it with `&`");
            self.depart(&LONG_LINES, span, "4.2.2", message);
        }
        self.faults.extend(logical.fault.clone().map(|fault| fault.on(self.number)));
        // A remark before the first CASE, or between units, is part of nothing that runs.
        let is_between = matches!(self.blocks.innermost(), None | Some(blocks::Block::Select(..)));
        self.note_line(if is_between { blocks::Role::Closed } else { blocks::Role::Target });
        let is_remark = self.scanner.at_end() || self.scanner.sees("REM");
        let is_told = || self.faults.iter().any(|fault| fault.extension == Some(BARE_NUMBERS.name));
        if self.scanner.at_end() && !logical.has_comment && !is_told() {
            self.depart(&BARE_NUMBERS, self.span, "4.2.2", "a statement or a comment must follow the line number");
        }
        let follows_unit = is_remark && self.blocks.innermost().is_none();
        self.closing_remark = self.closing_remark.or(Some((self.number, self.span))).filter(|_| follows_unit);
        let statement = if is_remark { Ok(Statement::Nothing) } else { self.whole_statement() };
        let statement = statement.unwrap_or_else(|fault| {
            self.faults.push(fault.on(self.number));
            Statement::Nothing
        });
        self.program.lines.push(Line { number, statement, oversized: self.oversized });
    }

    /// A keyword cannot touch the number or the name before it (4.1.2).
    fn require_gap(&mut self) {
        if !self.scanner.after_blank() && self.sees_name() {
            self.complain(self.scanner.next_span(), "4.1.2", "a space must stand before this word");
        }
    }

    fn sees_name(&self) -> bool {
        self.scanner.peek().is_some_and(|first| first.is_ascii_alphabetic())
    }

    fn sees_digit(&self) -> bool {
        self.scanner.peek().is_some_and(|first| first.is_ascii_digit())
    }

    /// The next word in upper case, with any `$`; empty if there is none. The scanner is then after it.
    fn look_at_word(&self) -> (String, Scanner<'a>) {
        let (mut ahead, mut is_closed) = (self.scanner, !self.sees_name());
        let length = ahead
            .rest()
            .find(|next| std::mem::replace(&mut is_closed, next == '$') || !(is_name_character(next) || next == '$'));
        let word = &ahead.rest()[..length.unwrap_or(ahead.rest().len())];
        ahead.eat(word);
        (word.to_ascii_uppercase(), ahead)
    }

    fn word(&mut self) -> String {
        let word;
        (word, self.scanner) = self.look_at_word();
        if word.ends_with('$') {
            self.require_gap();
        }
        word
    }

    /// Reads all of several words, or none.
    fn eat(&mut self, words: &str) -> bool {
        let mut ahead = self.scanner;
        let found = words.split(' ').all(|word| ahead.eat(word));
        if found {
            self.scanner = ahead;
        }
        found
    }

    fn choice<T: Copy>(&mut self, choices: &[(&str, T)]) -> Parsed<T> {
        self.try_choice(choices).ok_or_else(|| {
            let words: Vec<&str> = choices.iter().map(|(words, _)| *words).collect();
            self.expected(&match words.split_last() {
                Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
                _ => words.concat(),
            })
        })
    }

    fn try_choice<T: Copy>(&mut self, choices: &[(&str, T)]) -> Option<T> {
        choices.iter().find(|(words, _)| self.eat(words)).map(|&(_, value)| value)
    }

    /// What follows `words`, if they come next.
    fn after<T>(&mut self, words: &str, item: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<Option<T>> {
        self.eat(words).then(|| item(self)).transpose()
    }

    fn at_statement_end(&self) -> bool {
        self.scanner.at_end() || self.scanner.sees("ELSE")
    }

    /// The characters ahead that are outside strings, each with its depth in parentheses and its offset.
    fn ahead(&self) -> impl Iterator<Item = (char, i32, usize)> + use<'a> {
        let scan = |(depth, is_quoted): &mut (i32, bool), (offset, character): (usize, char)| {
            *is_quoted ^= character == '"';
            *depth += if *is_quoted { 0 } else { i32::from(character == '(') - i32::from(character == ')') };
            Some((!*is_quoted).then_some((character, *depth, offset)))
        };
        self.scanner.rest().char_indices().scan((0, false), scan).flatten()
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let (word, after) = self.look_at_word();
        let span = if word.is_empty() { self.scanner.next_span() } else { after.span_from(self.scanner.next_span()) };
        let found = match self.scanner.peek() {
            None => "the end of the line".to_owned(),
            Some(_) if !word.is_empty() => format!("`{word}`"),
            Some('"') => "a string".to_owned(),
            Some('0'..='9') => "a number".to_owned(),
            Some(other @ (' '..='?' | '^' | '_')) => format!("`{other}`"),
            Some(other) => return Diagnostic::new(span, "4.1.2", basic_engine::syntax::foreign_character(other)),
        };
        Diagnostic::new(span, self.clause, format!("expected {what}, but found {found}"))
    }

    /// Notes a fault after which the line can still be read.
    fn complain(&mut self, span: Span, clause: &'static str, message: impl Into<String>) {
        self.faults.push(Diagnostic::new(span, clause, message).on(self.number));
    }

    /// The same for a fault that is none under `extension`. The line is read as that would have it.
    fn depart(&mut self, extension: &Extension, span: Span, clause: &'static str, message: impl Into<String>) {
        if !self.options.allows(extension) {
            self.faults.push(Diagnostic::new(span, clause, message).unless(extension.name).on(self.number));
        }
    }

    /// Notes that the line uses a part of the language, which must be among those allowed.
    fn need(&mut self, feature: Features, what: &str) {
        self.program.features = self.program.features | feature;
        let is_told = self.faults.last().is_some_and(|last| last.line == self.number && last.clause == Some("ISO 4.1"));
        if !self.options.features.cover(feature) && !is_told {
            self.complain(self.span, "ISO 4.1", format!("{what} needs the module {}", modules::name_of(feature)));
        }
    }
}

impl<'a> Reader<'a> for Parser<'a> {
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    fn lacks(&mut self, what: &str) -> Diagnostic {
        self.expected(what)
    }
}
