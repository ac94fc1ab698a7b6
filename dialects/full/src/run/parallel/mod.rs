//! Carries out the statements of real time.

mod process;
pub mod scheduler;
mod world;

use super::{FullSemantics, Machine, Operand, Request};
use crate::exceptions::{Checked, Code};
use crate::number::{Number, Storage};
use crate::parallel::{Exchange, Wish};
use crate::tree::{RoutineId, Value};
use basic_engine::LineNumber;
use basic_engine::Text;
use basic_engine::code::Register;
use basic_engine::machine::{Halt, Step};
use chrono::{NaiveTime, Timelike};
use std::time::Duration;
pub use world::World;
use world::{Offer, Outcome, Site};

const DAY: f64 = 86_400.0;

pub enum ParallelOperation {
    Start(RoutineId),
    EndSection,
    Signal(Text),
    Delay(Register),
    Until(Operand),
    /// Each wish comes with its values, or with the arrays that are to receive them.
    Await {
        offers: Vec<(Wish, Box<[Operand]>)>,
        timeout: Option<Register>,
    },
    /// The exception if the wait ran out.
    Require(Code),
    /// The number of the offer that was taken, from 1; or 0.
    Choice(Register),
    /// Where the values that were received go. Strings are stacked, the first on top.
    Accept(Box<[(Operand, Storage)]>),
    /// Ends the SEIZE block that starts in this line.
    Release(LineNumber),
}

fn duration(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)
}

fn site(machine: &Machine<'_>) -> Site {
    let (state, statement) = (&machine.state, machine.state.layout.statement_before(machine.next_address()));
    Site {
        section: state.world.current,
        line: statement.line,
        depth: state.frames.len(),
        protection: statement.protection,
    }
}

fn wait(machine: &mut Machine<'_>, offers: Vec<Offer>, patience: Option<Duration>) -> Step {
    let site = site(machine);
    machine.state.world.wait(site, offers, patience);
    machine.state.request = Some(Request::Wait);
    Err(Halt::Pause)
}

impl ParallelOperation {
    pub(super) fn carry_out(&self, semantics: &FullSemantics, machine: &mut Machine<'_>) -> Step {
        let (registers, state) = machine.parts();
        match self {
            ParallelOperation::Start(section) => state.world.start(*section)?,
            ParallelOperation::EndSection => {
                state.request = Some(Request::EndSection);
                return Err(Halt::Pause);
            }
            ParallelOperation::Signal(event) => state.world.signal(event)?,
            ParallelOperation::Delay(seconds) => match registers[seconds.index()].to_f64() {
                ..0.0 => return Err(Code::WaitRange.into()),
                seconds => wait(machine, Vec::new(), Some(duration(seconds)))?,
            },
            ParallelOperation::Until(time) => {
                let seconds = match time {
                    Operand::Text => seconds_of_day(&state.pop_text()).ok_or(Code::WaitText)?,
                    number => Some(number.number(registers).to_f64())
                        .filter(|time| (0.0..DAY).contains(time))
                        .ok_or(Code::WaitRange)?,
                };
                let now = f64::from(machine.terminal.host().now().num_seconds_from_midnight());
                wait(machine, Vec::new(), Some(duration((seconds - now).rem_euclid(DAY))))?
            }
            ParallelOperation::Await { offers, timeout } => offer(semantics, machine, offers, *timeout)?,
            ParallelOperation::Require(code) => state.world.outcome().taken.map(|_| ()).ok_or(*code)?,
            ParallelOperation::Choice(to) => {
                registers[to.index()] = Number::whole(state.world.outcome().taken.map_or(0, |taken| taken as i64 + 1))
            }
            ParallelOperation::Accept(receivers) => accept(semantics, machine, receivers)?,
            ParallelOperation::Release(line) => {
                let depth = state.frames.len();
                state.world.release(|site| (site.line, site.depth) == (*line, depth))
            }
        }
        Ok(())
    }
}

fn seconds_of_day(text: &str) -> Option<f64> {
    let time = NaiveTime::parse_from_str(text, "%H:%M:%S").ok().filter(|time| time.nanosecond() == 0)?;
    (format!("{:02}:{:02}:{:02}", time.hour(), time.minute(), time.second()) == text)
        .then(|| time.num_seconds_from_midnight().into())
}

/// Copies the values, and holds each array to its field's size.
fn evaluated(machine: &mut Machine<'_>, offers: &[(Wish, Box<[Operand]>)]) -> Checked<Vec<Offer>> {
    let (registers, state) = machine.parts();
    let texts =
        offers.iter().flat_map(|(_, operands)| operands).filter(|operand| matches!(operand, Operand::Text)).count();
    let mut texts = state.texts.split_off(state.texts.len() - texts).into_iter();
    let evaluate = |(wish, operands): &(Wish, Box<[Operand]>)| {
        let Wish::Exchange(exchange, port) = wish else { return Ok(Offer { wish: wish.clone(), values: Vec::new() }) };
        let (mut sizes, mut values) = (port.fields.iter().filter(|field| !field.extents.is_empty()), Vec::new());
        for operand in operands {
            match operand {
                Operand::Table(slot) => {
                    let table = state.store.table(*slot);
                    sizes.next().filter(|field| field.extents == table.extents()).ok_or(Code::Unconformable)?;
                    values.extend((0..table.shape.size()).filter(|_| exchange.gives()).map(|index| table.get(index)));
                }
                Operand::Text => values.extend(texts.next().map(Value::Text)),
                number => values.push(Value::Number(number.number(registers))),
            }
        }
        Ok(Offer { wish: wish.clone(), values })
    };
    offers.iter().map(evaluate).collect()
}

/// The first offer that can be met at once is. Otherwise the section waits on them all.
fn offer(
    semantics: &FullSemantics,
    machine: &mut Machine<'_>,
    offers: &[(Wish, Box<[Operand]>)],
    timeout: Option<Register>,
) -> Step {
    let patience = timeout.map(|seconds| machine.get(seconds).to_f64());
    if patience.is_some_and(|seconds| seconds < 0.0) {
        return Err(Code::NegativeTimeout.into());
    }
    let (site, mut offers) = (site(machine), evaluated(machine, offers)?);
    for (index, offer) in offers.iter_mut().enumerate() {
        let world = &mut machine.state.world;
        let values = match &offer.wish {
            Wish::Exchange(Exchange::Put, port) => {
                world.shared.insert(port.name.clone(), std::mem::take(&mut offer.values)).unwrap_or_default()
            }
            Wish::Exchange(Exchange::Get, port) => world.shared.get(&port.name).cloned().unwrap_or_default(),
            Wish::Exchange(Exchange::Out, port) => {
                process::write(semantics, machine, port, &offer.values).map(|()| Vec::new())?
            }
            Wish::Exchange(Exchange::In, port) => process::read(semantics, machine, port)?,
            _ => match world.meet(site, offer) {
                true => std::mem::take(&mut offer.values),
                false => continue,
            },
        };
        *machine.state.world.outcome() = Outcome { taken: Some(index), values };
        return Ok(());
    }
    *machine.state.world.outcome() = Outcome::default();
    if patience == Some(0.0) { Ok(()) } else { wait(machine, offers, patience.map(duration)) }
}

/// Shared data that nothing has been put to has no values, and gives zeros and null strings.
fn accept(semantics: &FullSemantics, machine: &mut Machine<'_>, receivers: &[(Operand, Storage)]) -> Checked {
    let (registers, state) = machine.parts();
    let (mut values, mut texts) = (std::mem::take(&mut state.world.outcome().values).into_iter(), Vec::new());
    for &(operand, storage) in receivers {
        match (operand, (!matches!(operand, Operand::Table(_))).then(|| values.next()).flatten()) {
            (Operand::Table(slot), _) => {
                let table = state.store.table_mut(slot);
                let blank =
                    if table.texts.is_empty() { Value::Number(Number::ZERO) } else { Value::Text(Text::default()) };
                for index in 0..table.shape.size() {
                    table.set(&semantics.model, index, values.next().unwrap_or(blank.clone()), storage)?;
                }
            }
            (Operand::Number(to), Some(Value::Number(number))) => registers[to.index()] = number,
            (Operand::Number(to), _) => registers[to.index()] = Number::ZERO,
            (_, Some(Value::Text(text))) => texts.push(text),
            _ => texts.push(Text::default()),
        }
    }
    state.texts.extend(texts.into_iter().rev());
    Ok(())
}
