//! LOCATE and GET (ANSI 13.4). Each kind of device is simulated by one that takes typed replies.

use super::Given;
use crate::exceptions::Code;
use crate::graphics::{Device, Locate, Verb, to_twelve_places};
use crate::number::{Number, Storage};
use crate::run::{FullSemantics, Machine};
use crate::tree::Value;
use basic_engine::data::is_numeric_constant;
use basic_engine::machine::Step;
use basic_engine::plot::Point;

/// The highest that a choice can be.
const CHOICES: i64 = 9;

/// Returns the values of the variables.
pub fn locate(
    semantics: &FullSemantics,
    machine: &mut Machine<'_>,
    locate: Locate,
    given: &Given,
    storages: &[Storage],
) -> Step<Vec<Value>> {
    if given.numbers[0].index() != 1 {
        return Err(Code::NoSuchDevice.into());
    }
    let display = &mut machine.state.display;
    display.beam = None;
    if locate.has_range {
        display.range = [given.numbers[1], given.numbers[2]];
    }
    let [low, high] = display.range;
    let is_valid = |number: Number| match locate.device {
        Device::Choice => (0..=CHOICES).contains(&number.index()),
        _ => (low..=high).contains(&number) || (high..=low).contains(&number),
    };
    let transform = machine.state.frame().transform.clone().filter(|_| locate.verb == Verb::Transformed);
    let starts_well = || match locate.device {
        Device::Choice | Device::Value => is_valid(given.numbers[given.numbers.len() - 1]),
        Device::Point | Device::Points { .. } => {
            let start = transform.iter().fold(given.points(1)[0], |start, transform| transform.apply(start));
            machine.state.display.view.is_on_device(start)
        }
    };
    if locate.has_start && !starts_well() {
        return Err(Code::BadStart.into());
    }
    let point = |machine: &mut Machine<'_>, may_end: bool| -> Step<Option<[Number; 2]>> {
        let typed = read(semantics, machine, |numbers| numbers.len() == 2 || (may_end && numbers.is_empty()))?;
        let [x, y] = typed[..] else { return Ok(None) };
        let point = machine.state.display.view.located(Point { x: x.to_f64(), y: y.to_f64() });
        let Point { x, y } = transform.iter().fold(point, |point, transform| transform.undo(point));
        Ok(Some([x, y].map(resolved)))
    };
    let numbers = match locate.device {
        Device::Choice => {
            vec![Number::whole(read(semantics, machine, |typed| matches!(typed, &[one] if is_valid(one)))?[0].index())]
        }
        Device::Value => read(semantics, machine, |typed| matches!(typed, &[one] if is_valid(one)))?,
        Device::Point => point(machine, false)?.into_iter().flatten().collect(),
        Device::Points { grows } => {
            let (wanted, mut points) = (room(machine, given, grows)?, Vec::new());
            while let Some(next) = (grows || points.len() < wanted)
                .then(|| point(machine, grows && !points.is_empty()))
                .transpose()?
                .flatten()
            {
                points.push(next);
                if points.len() > wanted {
                    return Err(Code::RedimTooLarge.into());
                }
            }
            store(semantics, machine, given, storages, &points)?;
            Vec::new()
        }
    };
    Ok(numbers.into_iter().map(Value::Number).collect())
}

fn resolved(coordinate: f64) -> Number {
    let rounded = to_twelve_places(coordinate);
    Number::native(if rounded.is_finite() { rounded } else { f64::MAX })
}

/// Asks until the reply is numbers that the device could give.
fn read(
    semantics: &FullSemantics,
    machine: &mut Machine<'_>,
    is_valid: impl Fn(&[Number]) -> bool,
) -> Step<Vec<Number>> {
    loop {
        let reply = machine.terminal.ask("")?;
        let number = |text: &str| {
            semantics.model.parse(Some(text.trim()).filter(|text| is_numeric_constant(text))?, Storage::Decimal).ok()
        };
        let numbers: Option<Vec<Number>> = reply.trim().split_terminator(',').map(number).collect();
        match numbers.filter(|numbers| is_valid(numbers)) {
            Some(numbers) => return Ok(numbers),
            None => machine.raise(Code::ReplyMalformed.into())?,
        }
    }
}

/// How many points the arrays take, or can be made to.
fn room(machine: &Machine<'_>, given: &Given, grows: bool) -> Step<usize> {
    let tables: Vec<_> = given.arrays.iter().map(|&slot| machine.state.store.table(slot)).collect();
    match tables[..] {
        [table] if grows => Ok(table.capacity() / 2),
        [table] if table.extents()[1] == 2 => Ok(table.extents()[0]),
        [first, second] if grows => Ok(first.capacity().min(second.capacity())),
        [first, second] if first.extents() == second.extents() => Ok(first.shape.size()),
        _ => Err(Code::PointSizes.into()),
    }
}

fn store(
    semantics: &FullSemantics,
    machine: &mut Machine<'_>,
    given: &Given,
    storages: &[Storage],
    points: &[[Number; 2]],
) -> Step {
    let is_paired = given.arrays.len() == 2;
    for (axis, (&slot, &storage)) in given.arrays.iter().zip(storages).enumerate() {
        let table = machine.state.store.table_mut(slot);
        table.resize(&[points.len(), 2])?;
        let numbers = points.iter().flat_map(|point| if is_paired { &point[axis..=axis] } else { &point[..] });
        for (index, &number) in numbers.enumerate() {
            table.set(&semantics.model, index, Value::Number(number), storage)?;
        }
    }
    Ok(())
}
