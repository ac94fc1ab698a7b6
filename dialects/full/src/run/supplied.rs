//! The supplied functions that touch strings, arrays or the state of the run.

use super::store::{Table, substring};
use super::{FullSemantics, Machine, Operand, State, matrices};
use crate::exceptions::{self, Checked, Code};
use crate::image::Image;
use crate::number::{Miss, Number, radix};
use crate::tree::{Supplied, Value};
use basic_engine::Text;
use basic_engine::array::Bounds;
use basic_engine::code::Register;
use basic_engine::data::is_numeric_constant;
use basic_engine::machine::Step;
use basic_engine::text::is_longer;
use basic_engine::{Exception, Profile};
use chrono::{Datelike, Timelike};

/// The names of the characters from 0 on (Table 1).
const CONTROLS: &str = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP";

/// The operands of each type, in order.
struct Arguments<'a> {
    numbers: Vec<Number>,
    texts: &'a [Text],
    tables: Vec<&'a Table>,
}

/// A value, and the nonfatal exception that supplied it.
type Outcome = Checked<(Value, Option<Exception>)>;

pub fn apply(
    semantics: &FullSemantics,
    machine: &mut Machine<'_>,
    function: Supplied,
    operands: &[Operand],
    to: Option<Register>,
) -> Step {
    if let (Supplied::Det | Supplied::Dot, &[Operand::Table(left), ..], Some(&Operand::Table(right)), Some(to)) =
        (function, operands, operands.last(), to)
    {
        let value = machine.metered(|meter, _, State { store, .. }| match function {
            Supplied::Det => Ok(matrices::determinant(&semantics.model, meter, store.table(left))?),
            _ => Ok(matrices::dot(&semantics.model, meter, store.table(left), store.table(right))?),
        })?;
        machine.set(to, value);
        return Ok(());
    }
    let is_clock = matches!(function, Supplied::Date | Supplied::DateText | Supplied::Time | Supplied::TimeText);
    let now = if is_clock { machine.terminal.host().now() } else { Default::default() };
    let (registers, state) = machine.parts();
    let first_text = state.texts.len() - operands.iter().filter(|operand| matches!(operand, Operand::Text)).count();
    let mut arguments = Arguments { numbers: Vec::new(), texts: &state.texts[first_text..], tables: Vec::new() };
    for operand in operands {
        match *operand {
            Operand::Number(register) => arguments.numbers.push(registers[register.index()]),
            Operand::Table(slot) => arguments.tables.push(state.store.table(slot)),
            Operand::Text | Operand::Variable(_) => {}
        }
    }
    let (value, exception) = match function {
        Supplied::Date => whole(i64::from(now.year() % 100) * 1000 + i64::from(now.ordinal())),
        Supplied::DateText => text(format!("{:04}{:02}{:02}", now.year(), now.month(), now.day())),
        Supplied::Time => whole(now.num_seconds_from_midnight().into()),
        Supplied::TimeText => text(format!("{:02}:{:02}:{:02}", now.hour(), now.minute(), now.second())),
        Supplied::Exline => whole(state.handlers.last().map_or(0, |handling| handling.exline())),
        Supplied::Extype => whole(state.handlers.last().map_or(0, |handling| handling.extype())),
        Supplied::Maxlen if arguments.tables[0].longest == Profile::NO_STRING_LIMIT => {
            Ok((Value::Number(semantics.maxnum(state)), None))
        }
        _ => arguments.of(semantics, function),
    }?;
    exception.into_iter().try_for_each(|exception| machine.raise(exception))?;
    machine.state.texts.truncate(first_text);
    match value {
        Value::Number(number) => to.into_iter().for_each(|to| machine.set(to, number)),
        Value::Text(text) if is_longer(&[&text], semantics.longest_text()) => return Err(Code::TextOverflow.into()),
        Value::Text(text) => machine.state.push_new_text(text)?,
    }
    Ok(())
}

fn whole(value: i64) -> Outcome {
    Ok((Value::Number(Number::whole(value)), None))
}

fn text(value: impl Into<Text>) -> Outcome {
    Ok((Value::Text(value.into()), None))
}

impl Arguments<'_> {
    fn of(&self, semantics: &FullSemantics, function: Supplied) -> Outcome {
        let (first, index) =
            (self.texts.first().map_or("", |text| text), self.numbers.first().map(|number| number.index()));
        let in_set = |character: &char, native: bool| native || character.is_ascii();
        match function {
            Supplied::Chr { native } => {
                let character = index.and_then(|code| char::from_u32(code.try_into().ok()?));
                text(character.filter(|character| in_set(character, native)).ok_or(Code::NoSuchCharacter)?.to_string())
            }
            Supplied::Ord { native } => match first.parse::<char>() {
                Ok(character) if in_set(&character, native) => whole(u32::from(character).into()),
                _ if first.eq_ignore_ascii_case("DEL") => whole(127),
                _ => whole(
                    CONTROLS.split(' ').position(|name| name.eq_ignore_ascii_case(first)).ok_or(Code::NoSuchMnemonic)?
                        as i64,
                ),
            },
            Supplied::Bstr => text(radix::spelled(self.numbers[0], self.numbers[1].index())?),
            Supplied::Bval => {
                Ok((Value::Number(radix::value(&semantics.model, first, self.numbers[0].index())?), None))
            }
            Supplied::Lcase => text(first.to_ascii_lowercase()),
            Supplied::Ucase => text(first.to_ascii_uppercase()),
            Supplied::Ltrim => text(first.trim_start_matches(' ')),
            Supplied::Rtrim => text(first.trim_end_matches(' ')),
            Supplied::Mid => {
                let [start, length] = [0, 1].map(|at| self.numbers[at].index());
                text(&first[substring(first, [start, start.saturating_add(length).saturating_sub(1)])])
            }
            Supplied::Len => whole(first.chars().count() as i64),
            Supplied::Pos if index.is_some_and(|from| from > first.chars().count() as i64) => whole(0),
            Supplied::Pos => {
                let start = substring(first, [index.unwrap_or(1), 0]).start;
                whole(
                    first[start..]
                        .find(&*self.texts[1])
                        .map_or(0, |found| first[..start + found].chars().count() as i64 + 1),
                )
            }
            Supplied::Repeat => match usize::try_from(index.unwrap_or(0)).map_err(|_| Code::NegativeRepeat)? {
                times if times.saturating_mul(first.chars().count()) > semantics.longest_text() => {
                    Err(Code::TextOverflow)
                }
                times => text(first.repeat(if first.is_empty() { 0 } else { times })),
            },
            Supplied::Str { fixed: true } => text(self.numbers[0].printed_fixed()),
            Supplied::Str { fixed: false } => {
                text(self.numbers[0].printed(semantics.options.profile.significance_width))
            }
            Supplied::Val(_) if !is_numeric_constant(first.trim_matches(' ')) => Err(Code::NotANumber),
            Supplied::Val(arithmetic) => match semantics.model.parse(first.trim_matches(' '), arithmetic) {
                Ok(number) => Ok((Value::Number(number), None)),
                Err(Miss::Underflow) => Ok((Value::Number(Number::ZERO), Some(Code::ValUnderflow.into()))),
                Err(Miss::Overflow) => Err(Code::ValOverflow),
            },
            Supplied::Using => {
                let image = Image::parse(first)?;
                let (before, item) = image.items.first().ok_or(Code::NoFormatItem)?;
                let field = item.field(&Value::Number(self.numbers[0]), &semantics.options);
                let shown = field.clone().unwrap_or_else(|_| "*".repeat(item.width));
                Ok((Value::Text([before, shown.as_str(), image.literal(1)].concat().into()), field.err()))
            }
            Supplied::Extext => {
                let treatment = index.and_then(|code| exceptions::standard(code.try_into().ok()?));
                text(treatment.map_or("", |treatment| treatment.message))
            }
            Supplied::Maxlen => whole(self.tables[0].longest as i64),
            Supplied::Maxsize => whole(self.tables[0].capacity() as i64),
            Supplied::Size if index.is_none() => whole(self.tables[0].shape.size() as i64),
            Supplied::Size => whole(self.dimension(index, Code::SizeDimension)?.extent() as i64),
            Supplied::Lbound => whole(self.dimension(index, Code::LboundDimension)?.lower()),
            Supplied::Ubound => self
                .dimension(index, Code::UboundDimension)
                .and_then(|bounds| whole(bounds.lower() + (bounds.extent() as i64 - 1))),
            _ => unreachable!("the caller reads the clock, the handler and matrices"),
        }
    }

    fn dimension(&self, number: Option<i64>, missing: Code) -> Checked<Bounds> {
        let index = usize::try_from(number.unwrap_or(1).saturating_sub(1)).ok();
        index.and_then(|index| self.tables[0].shape.bounds().get(index).copied()).ok_or(missing)
    }
}
