//! Arrays: their declarations (18.4) and the letters that name them (7.4).

use crate::extensions::SHARED_NAMES;
use crate::statement::{Body, Declaration, Line};
use basic_engine::array::{Bounds, Shape};
use basic_engine::syntax::{Name, Statement, Use};
use basic_engine::{Diagnostic, Options};
use std::collections::BTreeMap;

const IMPLICIT_BOUND: i64 = 10;

struct Array<'a> {
    first_line: &'a Line,
    upper_bounds: Vec<i64>,
    explicit: bool,
}

struct Checker<'a> {
    options: &'a Options,
    faults: &'a mut Vec<Diagnostic>,
    option_line: Option<&'a Line>,
    base: i64,
    elements: usize,
    arrays: BTreeMap<&'a str, Array<'a>>,
    simple_variables: BTreeMap<&'a str, &'a Line>,
}

pub fn check(lines: &[Line], options: &Options, faults: &mut Vec<Diagnostic>) -> BTreeMap<String, Shape> {
    let mut checker = Checker {
        options,
        faults,
        option_line: None,
        base: 0,
        elements: 0,
        arrays: BTreeMap::new(),
        simple_variables: BTreeMap::new(),
    };
    for line in lines {
        match &line.body {
            Body::OptionBase(base) => checker.option(line, *base),
            Body::Dim(declarations) => declarations.iter().for_each(|declaration| checker.declare(line, declaration)),
            Body::Common(statement) => checker.statement(line, statement),
            _ => {}
        }
    }
    checker.arrays.iter().map(|(&name, array)| (name.to_owned(), checker.shape(&array.upper_bounds))).collect()
}

impl<'a> Checker<'a> {
    fn shape(&self, upper_bounds: &[i64]) -> Shape {
        let bounds = |upper: &i64| Bounds::new(self.base, *upper);
        Shape::new(bounds(&upper_bounds[0]), upper_bounds.get(1).map(bounds))
    }

    fn option(&mut self, line: &'a Line, base: i64) {
        let first_array = self.arrays.values().map(|array| array.first_line).min_by_key(|line| line.span);
        let message = match (self.option_line.replace(line), first_array) {
            (Some(earlier), _) => format!("a program has one OPTION at most, and {} holds one", earlier.place()),
            (None, Some(earlier)) => format!("OPTION must come before every array, and {} has one", earlier.place()),
            (None, None) => {
                self.base = base;
                return;
            }
        };
        self.faults.push(line.fault(line.span, "18.4", message));
    }

    fn declare(&mut self, line: &'a Line, Declaration { name, upper_bounds }: &'a Declaration) {
        if let Some(array) = self.arrays.get(name.text.as_str()) {
            let how = if array.explicit { "already dimensioned" } else { "used before this DIM," };
            let message = format!("array {} is {how} in {}", name.text, array.first_line.place());
            self.faults.push(line.fault(name.span, "18.4", message));
            return;
        }
        if upper_bounds.iter().any(|&upper| upper < self.base) {
            self.faults.push(line.fault(name.span, "18.4", "an upper bound cannot be 0 under OPTION BASE 1"));
        }
        let limit = self.options.limits.array_elements;
        self.elements = self.elements.saturating_add(self.shape(upper_bounds).size());
        if self.elements > limit {
            let message = format!("arrays may have at most {limit} elements in all");
            self.faults.push(Diagnostic::limit(name.span, message).on(line.number));
            self.elements = 0;
        }
        self.add(name, Array { first_line: line, upper_bounds: upper_bounds.clone(), explicit: true });
    }

    fn statement<F>(&mut self, line: &'a Line, statement: &'a Statement<F>) {
        let parameters = match statement {
            Statement::Def(definition) => &definition.parameters[..],
            _ => &[],
        };
        for found in statement.uses() {
            match found {
                // 10.4: a parameter is distinct from any variable outside its definition.
                Use::Variable(name, 0) if parameters.iter().any(|parameter| parameter.text == name.text) => {}
                Use::Variable(name, 0) => self.simple_variable(line, name),
                Use::Variable(name, subscripts) => self.element(line, name, subscripts),
                Use::Function(..) => {}
            }
        }
    }

    fn simple_variable(&mut self, line: &'a Line, name: &'a Name) {
        if !self.simple_variables.contains_key(name.text.as_str()) {
            self.simple_variables.insert(&name.text, line);
            if let Some(array) = self.arrays.get(name.text.as_str()) {
                self.shared_name(line, name, "an array", array.first_line);
            }
        }
    }

    fn element(&mut self, line: &'a Line, name: &'a Name, subscripts: usize) {
        match self.arrays.get(name.text.as_str()) {
            None => {
                self.add(
                    name,
                    Array { first_line: line, upper_bounds: vec![IMPLICIT_BOUND; subscripts], explicit: false },
                );
            }
            Some(array) if array.upper_bounds.len() != subscripts => {
                let had = if subscripts == 1 { "two subscripts" } else { "one subscript" };
                let message = format!("array {} has {had} in {}", name.text, array.first_line.place());
                self.faults.push(line.fault(name.span, "7.4", message));
            }
            Some(_) => {}
        }
    }

    fn add(&mut self, name: &'a Name, array: Array<'a>) {
        if let Some(&earlier) = self.simple_variables.get(name.text.as_str()) {
            self.shared_name(array.first_line, name, "a simple variable", earlier);
        }
        self.arrays.insert(&name.text, array);
    }

    fn shared_name(&mut self, line: &Line, name: &Name, other: &str, earlier: &Line) {
        if !self.options.allows(&SHARED_NAMES) {
            let message = format!("{} already names {other} in {}", name.text, earlier.place());
            self.faults.push(line.fault(name.span, "7.4", message).unless(SHARED_NAMES.name));
        }
    }
}
