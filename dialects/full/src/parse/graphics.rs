//! The attributes and the output of graphics (13.1 to 13.3), with what ANSI adds to them.

use super::blocks::Role;
use super::expression::own;
use super::{Parsed, Parser};
use crate::graphics::{Action, Attribute, Inquiry, Kind, LINE_STYLES, POINT_STYLES, Rectangle, Verb};
use crate::modules::{GRAPHICS, MINI_GRAPHICS};
use crate::number::functions::Angles;
use crate::tree::Type::{Number, Text};
use crate::tree::{Array, Expr, Function, Graphic, Statement, Type};
use basic_engine::syntax::Reader;
use basic_engine::{Diagnostic, Features};

/// The words after SET or ASK, and the types that follow them.
type Object = (&'static str, Inquiry, &'static [Type]);

const fn settable(words: &'static str, attribute: Attribute, types: &'static [Type]) -> Object {
    (words, Inquiry::Attribute(attribute), types)
}

const MINI_OBJECTS: &[Object] = &[
    settable("WINDOW", Attribute::Rectangle(Rectangle::Window), &[Number; 4]),
    settable("VIEWPORT", Attribute::Rectangle(Rectangle::Viewport), &[Number; 4]),
    settable("DEVICE WINDOW", Attribute::Rectangle(Rectangle::DeviceWindow), &[Number; 4]),
    settable("DEVICE VIEWPORT", Attribute::Rectangle(Rectangle::DeviceViewport), &[Number; 4]),
    settable("CLIP", Attribute::Clip, &[Text]),
    settable("POINT STYLE", Attribute::PointStyle, &[Number]),
    settable("LINE STYLE", Attribute::LineStyle, &[Number]),
    settable("POINT COLOR", Attribute::Color(Kind::Points), &[Number]),
    settable("LINE COLOR", Attribute::Color(Kind::Lines), &[Number]),
    settable("AREA COLOR", Attribute::Color(Kind::Area), &[Number]),
    settable("TEXT COLOR", Attribute::Color(Kind::Text), &[Number]),
    ("DEVICE SIZE", Inquiry::DeviceSize, &[Number, Number, Text]),
    ("MAX POINT STYLE", Inquiry::Maximum(POINT_STYLES), &[Number]),
    ("MAX LINE STYLE", Inquiry::Maximum(LINE_STYLES), &[Number]),
    ("MAX COLOR", Inquiry::Maximum(u8::MAX), &[Number]),
];

const ANSI_OBJECTS: &[Object] = &[
    settable("COLOR MIX", Attribute::Mix, &[Number; 3]),
    settable("TEXT HEIGHT", Attribute::TextHeight, &[Number]),
    settable("TEXT ANGLE", Attribute::TextAngle(Angles::Radians), &[Number]),
    settable("TEXT JUSTIFY", Attribute::TextJustify, &[Text; 2]),
    ("MAX POINT DEVICE", Inquiry::Maximum(1), &[Number]),
    ("MAX MULTIPOINT DEVICE", Inquiry::Maximum(1), &[Number]),
    ("MAX CHOICE DEVICE", Inquiry::Maximum(1), &[Number]),
    ("MAX VALUE DEVICE", Inquiry::Maximum(1), &[Number]),
    ("PIXEL SIZE", Inquiry::PixelSize, &[Number; 2]),
    ("PIXEL VALUE", Inquiry::PixelValue, &[Number]),
    ("PIXEL ARRAY", Inquiry::PixelArray, &[]),
];

const KINDS: [(&str, Kind); 3] = [("POINTS", Kind::Points), ("LINES", Kind::Lines), ("AREA", Kind::Area)];

pub fn graphic(action: Action, operands: Vec<Expr>) -> Statement {
    Statement::Graphic(Box::new(Graphic { action, operands, variables: Vec::new(), arrays: Vec::new() }))
}

impl Parser<'_> {
    pub(super) fn need_graphics(&mut self, what: &str) {
        self.need(GRAPHICS | MINI_GRAPHICS, what);
    }

    fn object(&mut self, is_set: bool) -> Option<(Inquiry, &'static [Type])> {
        let objects = [(MINI_OBJECTS, MINI_GRAPHICS), (ANSI_OBJECTS, GRAPHICS | MINI_GRAPHICS)];
        let mut objects =
            objects.into_iter().flat_map(|(objects, needs)| objects.iter().map(move |object| (object, needs)));
        let (&(words, about, types), needs): (_, Features) = objects
            .find(|((words, about, _), _)| (!is_set || matches!(about, Inquiry::Attribute(_))) && self.eat(words))?;
        self.need(needs, words);
        self.clause = match about {
            Inquiry::Attribute(Attribute::Rectangle(_) | Attribute::Clip) | Inquiry::DeviceSize => "13.1.2",
            Inquiry::PixelSize | Inquiry::PixelValue | Inquiry::PixelArray => "13.4.2",
            _ => "13.2.2",
        };
        if let Inquiry::Attribute(Attribute::TextAngle(_)) = about {
            return Some((Inquiry::Attribute(Attribute::TextAngle(self.angles())), types));
        }
        Some((about, types))
    }

    fn each<T>(&mut self, types: &[Type], mut item: impl FnMut(&mut Self, Type) -> Parsed<T>) -> Parsed<Vec<T>> {
        let typed = |(position, &of): (usize, &Type)| {
            (position > 0).then(|| self.expect(",")).transpose()?;
            item(self, of)
        };
        types.iter().enumerate().map(typed).collect()
    }

    /// What stands in parentheses after an object's words.
    fn qualifiers(&mut self, about: Inquiry) -> Parsed<Vec<Expr>> {
        let points = match about {
            Inquiry::Attribute(Attribute::Mix) => 0,
            Inquiry::PixelValue | Inquiry::PixelArray => 1,
            Inquiry::PixelSize if self.scanner.sees("(") => 2,
            _ => return Ok(Vec::new()),
        };
        self.expect("(")?;
        let operands = if points == 0 { vec![self.numeric()?] } else { self.points(points)? };
        self.expect(")").map(|()| operands)
    }

    pub(super) fn points(&mut self, count: usize) -> Parsed<Vec<Expr>> {
        let mut coordinates = Vec::new();
        for position in 0..count {
            (position > 0).then(|| self.expect(";")).transpose()?;
            coordinates.extend(self.each(&[Number; 2], |parser, _| parser.numeric())?);
        }
        Ok(coordinates)
    }

    /// None if SET is for something else.
    pub(super) fn set_graphic(&mut self) -> Parsed<Option<Statement>> {
        let Some((about @ Inquiry::Attribute(attribute), types)) = self.object(true) else { return Ok(None) };
        let mut operands = self.qualifiers(about)?;
        operands.extend(self.each(types, |parser, of| parser.typed(of, 0, 0))?);
        Ok(Some(graphic(Action::Set(attribute), operands)))
    }

    pub(super) fn ask_graphic(&mut self) -> Parsed<Option<Statement>> {
        let Some((about, types)) = self.object(false) else { return Ok(None) };
        let (operands, mut variables) = (self.qualifiers(about)?, self.each(types, Self::variable_of)?);
        let arrays = (about == Inquiry::PixelArray).then(|| self.numeric_array(2)).transpose()?;
        if arrays.is_some() {
            variables.extend(self.after(",", |parser| parser.variable_of(Text))?);
        }
        let status = self.after("STATUS", |parser| parser.variable_of(Number))?;
        let action = Action::Ask { about, has_status: status.is_some() };
        variables.extend(status);
        let arrays = arrays.into_iter().map(|array| (array, Vec::new())).collect();
        Ok(Some(Statement::Graphic(Box::new(Graphic { action, operands, variables, arrays }))))
    }

    /// What follows GRAPH or PLOT.
    pub(super) fn graphic_output(&mut self, verb: Verb) -> Parsed<Statement> {
        if self.eat("TEXT , AT") {
            return self.label(verb);
        }
        let named = KINDS.iter().find(|(word, _)| self.eat(&format!("{word} :"))).map(|&(_, kind)| kind);
        let kind = match (named, verb) {
            (Some(kind), _) => kind,
            (None, Verb::Plain) if self.eat("TEXT") => return self.expect(", AT").and_then(|()| self.label(verb)),
            (None, Verb::Plain) => self.choice(&KINDS).and_then(|kind| self.expect(":").map(|()| kind))?,
            (None, Verb::Transformed) => Kind::Lines,
        };
        let moves_beam = (kind, verb) == (Kind::Lines, Verb::Transformed);
        if named.is_none() && moves_beam && !self.is_taken("LINES") && self.eat("LINES") && !self.at_statement_end() {
            return Err(self.expected("`:`"));
        }
        let (start, mut operands, mut keeps_beam) = (self.scanner.next_span(), Vec::new(), false);
        while !(moves_beam && self.at_statement_end()) {
            operands.extend(self.points(1)?);
            keeps_beam = self.eat(";");
            if !keeps_beam {
                break;
            }
        }
        if !self.at_statement_end() {
            return Err(self.expected("`;`"));
        }
        if !moves_beam && operands.len() < kind.least_points() * 2 {
            let message = format!("this figure needs at least {} points", kind.least_points());
            return Err(Diagnostic::new(self.scanner.span_from(start), "13.3.2", message));
        }
        Ok(graphic(Action::Figure { kind, verb, keeps_beam }, operands))
    }

    fn label(&mut self, verb: Verb) -> Parsed<Statement> {
        let (operands, image) = (self.points(1)?, self.after(", USING", |parser| parser.line_or_string(Role::Image))?);
        self.expect(":")?;
        let values = if image.is_some() { self.list(Self::expression)? } else { vec![self.string()?] };
        let action = Action::Label { verb, has_image: image.is_some() };
        Ok(Statement::Label { action, point: operands, image, values })
    }

    pub(super) fn numeric_array(&mut self, rank: u8) -> Parsed<Array> {
        let (start, array) = (self.scanner.next_span(), self.array()?);
        if (array.array.of, array.array.rank) == (Number, rank) {
            return Ok(array);
        }
        let message =
            format!("a numeric array of {} is needed here", if rank == 1 { "one dimension" } else { "two dimensions" });
        Err(Diagnostic::new(self.scanner.span_from(start), self.clause, message))
    }

    pub(super) fn array_operand(&mut self, rank: u8) -> Parsed<Expr> {
        self.numeric_array(rank).map(|array| own(Function::Array(array.array), Vec::new(), self.span))
    }

    /// What follows MAT GRAPH or MAT PLOT.
    pub(super) fn array_output(&mut self, verb: Verb) -> Parsed<Statement> {
        if self.eat("CELLS") {
            let mut operands = self.expect(", IN").and_then(|()| self.points(2))?;
            self.expect(":")?;
            operands.push(self.array_operand(2)?);
            return Ok(graphic(Action::Cells(verb), operands));
        }
        let kind = self.choice(&KINDS)?;
        let mut operands: Vec<Expr> = self.after(", LIMIT", Self::numeric)?.into_iter().collect();
        self.expect(":")?;
        match self.look_at_word().1.sees(",") {
            true => operands.extend(self.each(&[Number; 2], |parser, _| parser.array_operand(1))?),
            false => operands.push(self.array_operand(2)?),
        }
        Ok(graphic(Action::ArrayFigure { kind, verb }, operands))
    }
}
