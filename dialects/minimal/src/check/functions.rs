//! Definitions of functions, and references to them (10.4).

use crate::statement::{Keyword, Line};
use basic_engine::Diagnostic;
use basic_engine::syntax::{Statement, Use};
use std::collections::HashMap;

struct Defined {
    position: usize,
    parameters: usize,
}

pub fn check(lines: &[Line], faults: &mut Vec<Diagnostic>) {
    let mut functions: HashMap<&str, Defined> = HashMap::new();
    for (position, line) in lines.iter().enumerate() {
        let Some(Statement::Def(definition)) = line.statement() else { continue };
        let name = &definition.name;
        let first =
            functions.entry(&name.text).or_insert(Defined { position, parameters: definition.parameters.len() });
        if first.position != position {
            let message = format!("{} is already defined in {}", name.text, lines[first.position].place());
            faults.push(line.fault(name.span, "10.4", message));
        }
    }

    let all_known = !lines.iter().any(|line| line.is_faulty(Keyword::Def));
    for (position, line) in lines.iter().enumerate() {
        for found in line.statement().map(Statement::uses).unwrap_or_default() {
            let Use::Function(name, arguments) = found else { continue };
            let (clause, complaint) = match functions.get(name.text.as_str()) {
                None if all_known => ("8.4", "is not defined".to_owned()),
                Some(defined) if defined.position == position => ("10.4", "cannot refer to itself".to_owned()),
                Some(defined) if defined.position > position => {
                    ("10.4", format!("is used before its definition in {}", lines[defined.position].place()))
                }
                Some(Defined { parameters: 0, .. }) if arguments > 0 => ("8.4", "takes no argument".to_owned()),
                Some(Defined { parameters: 1, .. }) if arguments == 0 => ("8.4", "takes one argument".to_owned()),
                _ => continue,
            };
            faults.push(line.fault(name.span, clause, format!("{} {complaint}", name.text)));
        }
    }
}
