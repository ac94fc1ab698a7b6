//! The operations that need the whole machine.

use super::files::Slot;
use super::operand::{self, Given, Operand};
use super::output::{self, Mask, Units, to_units};
use super::strings::{self, Composition};
use super::system::{self, TIC, Trace};
use super::variables::Plan;
use super::{Machine, Native, Place, Question, Request, file_verbs};
use crate::cell;
use crate::fault::{Checked, Fault};
use crate::forms::{self, word};
use crate::functions::Query;
use crate::statement::{Declaration, Piece, PrintItem, Storage};
use crate::verbs::Verb;
use basic_engine::code::Register;
use basic_engine::machine::{Halt, Step};
use basic_engine::{LineNumber, Profile};
use chrono::{Datelike, Timelike};
use std::rc::Rc;

pub enum Operation {
    Verb(Verb, Box<[Operand]>),
    Query { to: Register, query: Query, operands: Box<[Operand]> },
    Set { query: Query, operands: Box<[Operand]>, value: Register },
    Compose { target: Register, pieces: Box<[Piece<Operand>]> },
    Convert(Box<[Operand]>),
    Declare(Storage<Register>, Declaration<Register>),
    Read(Operand),
    Print(PrintItem<Operand>, Mask),
    Ask(Question),
    Native(Native),
    File { starts_statement: bool, ends_statement: bool, operands: Box<[Operand]> },
    TraceLine,
    TraceAssignment { name: Rc<str>, place: Place },
}

impl Operation {
    pub(super) fn carry_out(&self, profile: &Profile, machine: &mut Machine<'_>) -> Step {
        let (registers, state) = machine.parts();
        let all = |operands: &[Operand]| operand::all(operands, registers);
        match self {
            Operation::Verb(verb, operands) => {
                let given = all(operands);
                obey(profile, machine, *verb, &given)?;
            }
            Operation::Query { to, query, operands } => {
                let given = all(operands);
                let value = system::query(profile, machine, *query, &given)?;
                machine.set(*to, value);
            }
            Operation::Set { query, operands, value } => {
                system::set(state, *query, &all(operands), registers[value.index()])?
            }
            Operation::Compose { target, pieces } => {
                let (target, digits) = (word(registers[target.index()])?, state.system.digits(profile));
                let mut composition = Composition::new(&mut state.variables.memory, target, digits);
                for Piece { operator, source, number } in pieces {
                    let number = number.as_ref().map(|number| number.given(registers));
                    if !composition.add(&Piece { operator: *operator, source: source.given(registers), number })? {
                        break;
                    }
                }
            }
            Operation::Convert(operands) => strings::convert(&mut state.variables.memory, &all(operands))?,
            Operation::Declare(storage, Declaration { symbol, bounds }) => {
                let plan = Plan::of(&bounds.iter().map(|bound| registers[bound.index()]).collect::<Vec<_>>())?;
                match storage {
                    Storage::Variables => state.variables.dimension(*symbol, &plan)?,
                    Storage::Heap => state.control.make_local(*symbol, &plan, &mut state.variables)?,
                    Storage::At(next) => {
                        let address = word(registers[next.index()])?;
                        state.variables.lay_out(*symbol, &plan, address);
                        registers[next.index()] = address.wrapping_add(plan.size()).into();
                    }
                }
            }
            Operation::Read(variable) => {
                let variable = variable.given(registers);
                let (datum, state) = (machine.next_datum().ok_or(Fault::OutOfData)?, &mut machine.state);
                if datum.numeric == variable.is_text() {
                    state.control.marks.data.start -= 1;
                    return Err(Fault::WrongType.into());
                } else if datum.numeric {
                    variable.assign(&mut state.variables.memory, cell::read(&datum.text)?)?;
                } else {
                    state.variables.memory.write_text(variable.address()?, datum.text.as_bytes());
                }
            }
            Operation::Print(item, mask) => output::print(profile, machine, item, mask)?,
            Operation::Ask(question) => question.ask(machine)?,
            Operation::Native(step) => step.carry_out(machine)?,
            Operation::File { starts_statement, ends_statement, operands } => {
                let outcome = file_verbs::file(state, *starts_statement, &all(operands));
                state.system.roster.is_locked_by_file &= !ends_statement;
                outcome?
            }
            Operation::TraceLine => trace_line(profile, machine)?,
            Operation::TraceAssignment { name, place } if state.system.trace.assignments => {
                let address = state.variables.locate(place, registers)?;
                let value = forms::free(state.variables.memory.cell(address).value(), state.system.digits(profile));
                let subscripts: Vec<_> =
                    place.subscripts.iter().map(|at| registers[at.index()].trunc().to_string()).collect();
                let subscripts =
                    if subscripts.is_empty() { String::new() } else { format!("[{}]", subscripts.join(",")) };
                to_units(profile, machine, |terminal| terminal.say(&format!("{name}{subscripts}={value}")))?;
            }
            Operation::TraceAssignment { .. } => {}
        }
        Ok(())
    }
}

fn trace_line(profile: &Profile, machine: &mut Machine<'_>) -> Step {
    let (line, index) = (machine.line(), machine.state.layout.index_before(machine.next_address()));
    let trace = &mut machine.state.system.trace;
    let from = std::mem::replace(&mut trace.last_line, index).filter(|from| trace.transfers && Some(from + 1) != index);
    let from = from.and_then(|from| machine.state.layout.lines.get(from));
    let mut messages = from
        .map(|from| format!("[{}>{line}]", from.number))
        .into_iter()
        .chain(trace.lines.then(|| format!("[{line}]")));
    messages.try_for_each(|message| to_units(profile, machine, |terminal| terminal.say(&message)))
}

fn obey(profile: &Profile, machine: &mut Machine<'_>, verb: Verb, given: &[Given]) -> Step {
    let (line, next) = (machine.line(), machine.next_address());
    let (state, host) = (&mut machine.state, machine.terminal.host());
    let (memory, system) = (&mut state.variables.memory, &mut state.system);
    let mut request = |request| {
        state.request = Some(request);
        Err(Halt::Pause)
    };
    match (verb, given) {
        (Verb::Stop, _) => return request(Request::Stop(line)),
        (Verb::Bye, _) => return request(Request::Bye),
        (Verb::Run, []) => return request(Request::Run),
        (Verb::End, _) => return Err(Halt::Stop),
        (Verb::Purge, [first, ..]) => {
            let number = |given: &Given| given.number(memory).map(|number| number as LineNumber);
            state.listing.delete(&[number(first)?..=number(given.last().unwrap_or(first))?]);
            return request(Request::Edited(line));
        }
        (Verb::Clear, _) => state.clear()?,
        (Verb::Pop, _) => _ = state.control.leave_gosub(&state.layout, None)?,
        (Verb::FnPop, _) => state.control.drop_call(&mut state.variables)?,
        (Verb::Error, [line]) => state.control.trap = Some(line.number(memory)?).filter(|&line| line != 0.0),
        (Verb::Escape | Verb::NoEsc, _) => system.ignores_escape = verb == Verb::NoEsc,
        (Verb::Free, [bytes]) => {
            let (bytes, gap) = (bytes.number(memory)?, state.variables.released());
            if system.roster.has_lent(gap.start..gap.start.saturating_add((-bytes) as u16 & !1)) {
                return Err(Fault::OutOfMemory.into());
            }
            state.control.relocate(state.variables.lower_by(bytes)?);
        }
        (Verb::Restore, []) => state.control.marks.data.start = 0,
        (Verb::Restore, [lines]) => {
            let here = state.layout.index_before(next).unwrap_or(0);
            let there = state.layout.lines.get(here.saturating_add_signed(lines.number(memory)? as isize));
            state.control.marks.data.start = there.map_or(usize::MAX, |line| line.data_before);
        }
        (Verb::Trace, [kinds]) => {
            let kinds = kinds.whole(memory, 0..=7)?;
            system.trace =
                Trace { assignments: kinds & 1 != 0, transfers: kinds & 2 != 0, lines: kinds & 4 != 0, ..system.trace };
        }
        (Verb::Base, [base]) => system.cru_base = word(base.number(memory)?)?,
        // Simulated ports have no speed.
        (Verb::Baud, _) => {}
        (Verb::Swap, _) if system.roster.next() == Some(system.roster.current) => host.sleep(TIC),
        (Verb::Swap, _) => return request(Request::Swap),
        (Verb::Event, [event, old @ ..]) => {
            let event = Some(event.whole(memory, -127..=127)?).filter(|&event| event != 0).ok_or(Fault::BadArgument)?;
            let was_set = if event > 0 { !system.events.insert(event) } else { system.events.remove(&-event) };
            system.roster.wake(event);
            old.iter().try_for_each(|old| old.assign(memory, was_set.into()))?;
        }
        (Verb::Wait, [event]) => {
            let event = event.whole(memory, 1..=127)?;
            if !system.events.contains(&event) {
                system.roster.wait_for(event)?;
                return request(Request::Swap);
            }
        }
        (Verb::Date | Verb::Time, [_, _, _]) => {
            let part = |position: usize| -> Checked<u32> { Ok(given[position].whole(memory, 0..=9999)? as u32) };
            let parts = [part(0)?, part(1)?, part(2)?];
            if verb == Verb::Date { system.set_date(host, parts)? } else { system.set_time(host, parts)? }
        }
        (Verb::Date | Verb::Time, _) => {
            let now = system.now(host);
            let text = match verb {
                Verb::Date => format!("{:02}/{:02}/{:02}", now.month(), now.day(), now.year() % 100),
                _ => format!("{:02}:{:02}:{:02}", now.hour(), now.minute(), now.second()),
            };
            match given.first() {
                Some(variable) => _ = memory.write_text(variable.address()?, text.as_bytes()),
                None => to_units(profile, machine, |terminal| terminal.text(&text).and_then(|()| terminal.end_line()))?,
            }
        }
        (Verb::Unit, [units]) => {
            let units = units.whole(memory, 0..=3)?;
            if units & 2 != 0 {
                state.files.spool()?;
            }
            (state.units.console, state.units.spool) = (units & 1 != 0, units & 2 != 0);
        }
        (Verb::Spool, [none]) if matches!(none, Given::Number(_)) => {
            none.whole(memory, 0..=0)?;
            state.units = Units::default();
            state.files.set_spool(None, host)?;
        }
        (Verb::Close, [slot]) => state.files.close(Slot::numbered(slot.number(memory)?)?, host)?,
        (Verb::Reset, _) => state.files.close_all(host)?,
        _ => file_verbs::named(profile, machine, verb, given)?,
    }
    Ok(())
}
