//! Process ports, simulated by the terminal.

use crate::exceptions::Code;
use crate::files::Item;
use crate::number::Storage;
use crate::parallel::Port;
use crate::run::{FullSemantics, Machine, sink};
use crate::tree::{Type, Value};
use basic_engine::data::Datum;
use basic_engine::machine::Step;

pub fn write(semantics: &FullSemantics, machine: &mut Machine<'_>, port: &Port, values: &[Value]) -> Step {
    let terminal = &mut machine.terminal;
    terminal.close_line()?;
    terminal.text(&format!("{}:", port.name))?;
    values.iter().try_for_each(|value| sink::print(semantics, terminal, &Item { value: value.clone(), size: None }))?;
    Ok(terminal.end_line()?)
}

pub fn read(semantics: &FullSemantics, machine: &mut Machine<'_>, port: &Port) -> Step<Vec<Value>> {
    let reply = machine.terminal.ask("")?;
    let types = port.fields.iter().flat_map(|field| std::iter::repeat_n(field.of, field.extents.iter().product()));
    let value = |(of, datum): (Type, Datum)| match of {
        Type::Text => Some(Value::Text(datum.text)),
        Type::Number if datum.numeric => semantics.model.parse(&datum.text, Storage::Decimal).ok().map(Value::Number),
        Type::Number => None,
    };
    let data = crate::data::list(&reply).ok().filter(|(data, goes_on)| !goes_on && data.len() == types.clone().count());
    Ok(data.and_then(|(data, _)| types.zip(data).map(value).collect()).ok_or(Code::RecordMalformed)?)
}
