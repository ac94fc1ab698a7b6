//! The static rules that span lines.

mod arrays;
mod functions;
mod lines;
mod loops;

use crate::statement::Line;
use basic_engine::array::Shape;
use basic_engine::{Diagnostic, Options};
use std::collections::BTreeMap;

/// Adds every broken rule to `faults`, and returns the shape of each array.
pub fn program(lines: &[Line], options: &Options, faults: &mut Vec<Diagnostic>) -> BTreeMap<String, Shape> {
    let index = lines::check(lines, faults);
    loops::check(lines, &index, faults);
    functions::check(lines, faults);
    arrays::check(lines, options, faults)
}
