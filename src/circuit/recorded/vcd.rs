//! Counting the toggles in a value change dump. A change to or from x or z is half a toggle.

use super::{Signals, TOO_MANY_SIGNALS, Trace, affords_signal, signal_allowance};
use crate::circuit::names::{bit_range, split_range};
use crate::files::{Allowance, Outcome, Source};
use hashbrown::HashMap;
use std::ops::Range;
use vcd::{Command, IdCode, ReferenceIndex, SimulationCommand, Value, VarType};

const MAX_WIDTH: u32 = 1 << 20;
const MAX_DEPTH: usize = 1000;

#[derive(Clone, Copy, Default)]
struct Bit {
    value: Option<Value>,
    since: u64,
    half_toggles: u64,
    ticks_high: u64,
}

impl Bit {
    fn change(&mut self, value: Value, now: u64, counts: bool) {
        let is_known = |value| matches!(value, Value::V0 | Value::V1);
        if let Some(old) = self.value.replace(value) {
            self.ticks_high += if old == Value::V1 { now - self.since } else { 0 };
            self.half_toggles +=
                if counts && old != value { u64::from(is_known(old)) + u64::from(is_known(value)) } else { 0 };
        }
        self.since = now;
    }
}

#[derive(Default)]
struct Counter {
    scopes: Vec<String>,
    /// Most significant first.
    variables: HashMap<IdCode, Range<usize>>,
    names: Vec<(String, usize)>,
    bits: Vec<Bit>,
    /// In ns.
    tick: Option<f64>,
    start: Option<u64>,
    now: u64,
    /// When dumping was switched off, and for how long in all.
    paused_at: Option<u64>,
    paused_ticks: u64,
    has_definitions: bool,
}

pub fn read(source: &Source) -> Outcome<Signals> {
    // The parser wants white space after the last word.
    let mut parser = vcd::Parser::new(std::io::Read::chain(source.text.as_bytes(), &b"\n"[..]));
    let (mut counter, signals) = (Counter::default(), signal_allowance(source));
    let changes = Allowance::new((1 << 26) + 1024 * source.text.len());
    while let Some(command) = parser.next() {
        let outcome =
            command.map_err(|error| error.to_string()).and_then(|command| counter.obey(command, &signals, &changes));
        outcome.map_err(|cause| source.fail_on_line(parser.line() as usize, cause))?;
    }
    let missing = |what| source.fail_at(source.text.len(), format!("the file ends without {what}"));
    let tick =
        counter.tick.filter(|_| counter.has_definitions).ok_or_else(|| missing("$timescale or $enddefinitions"))?;
    let (now, start) = (counter.now, counter.start.ok_or_else(|| missing("a time"))?);
    counter.bits.iter_mut().for_each(|bit| bit.change(Value::X, now, false));
    let trace = |bit: Bit| Trace { toggles: bit.half_toggles as f64 / 2.0, time_high: bit.ticks_high as f64 * tick };
    Ok(Signals {
        duration: (counter.paused_at.unwrap_or(now) - start - counter.paused_ticks) as f64 * tick,
        traces: counter.names.into_iter().map(|(name, bit)| (name, trace(counter.bits[bit]))).collect(),
    })
}

impl Counter {
    fn obey(&mut self, command: Command, signals: &Allowance, changes: &Allowance) -> Result<(), String> {
        let scope = self.scopes.last().map_or(0, String::len);
        let afford = |name: &str, count| (0..count).all(|_| affords_signal(signals, scope + name.len()));
        match command {
            Command::ScopeDef(_, name) if !afford(&name, 1) => return Err(TOO_MANY_SIGNALS.into()),
            Command::ChangeScalar(code, _) | Command::ChangeVector(code, _)
                if !changes.spend(self.variables.get(&code).map_or(0, Range::len)) =>
            {
                return Err("the changes touch far more bits than a file of this size may hold".into());
            }
            Command::Timescale(count, unit) => self.tick = Some(f64::from(count) * unit.fraction() * 1e9),
            Command::ScopeDef(..) if self.scopes.len() > MAX_DEPTH => {
                return Err(format!("scopes are nested more than {MAX_DEPTH} deep"));
            }
            Command::ScopeDef(_, name) => self.scopes.push(format!(
                "{}{}/",
                self.scopes.last().map_or("", String::as_str),
                name.replace('\\', "")
            )),
            Command::Upscope => _ = self.scopes.pop(),
            Command::VarDef(VarType::Real | VarType::String | VarType::Event, ..) => {}
            Command::VarDef(_, width, ..) if width > MAX_WIDTH => {
                return Err(format!("a signal may have {MAX_WIDTH} bits at most"));
            }
            Command::VarDef(_, width, code, name, _)
                if !afford(&name, self.variables.get(&code).map_or(width as usize, Range::len)) =>
            {
                return Err(TOO_MANY_SIGNALS.into());
            }
            Command::VarDef(_, width, code, name, index) => self.declare(width as usize, code, &name, index),
            Command::Enddefinitions => self.has_definitions = true,
            Command::Timestamp(time) if time < self.now => return Err("time goes backwards".into()),
            Command::Timestamp(time) => {
                self.start.get_or_insert(time);
                self.now = time;
            }
            Command::Begin(SimulationCommand::Dumpoff) if self.start.is_some() => {
                _ = self.paused_at.get_or_insert(self.now)
            }
            Command::End(SimulationCommand::Dumpon) => {
                self.paused_ticks += self.paused_at.take().map_or(0, |since| self.now - since)
            }
            Command::ChangeScalar(code, value) => self.change(code, &[value]),
            Command::ChangeVector(code, values) => self.change(code, &values.iter().collect::<Vec<_>>()),
            _ => {}
        }
        Ok(())
    }

    fn declare(&mut self, width: usize, code: IdCode, name: &str, index: Option<ReferenceIndex>) {
        let name = name.replace('\\', "");
        let (base, range) = match (index, split_range(&name)) {
            (Some(ReferenceIndex::BitSelect(bit)), _) if width == 1 => (name.as_str(), Some((bit.into(), bit.into()))),
            (Some(ReferenceIndex::Range(first, last)), _) => (name.as_str(), Some((first.into(), last.into()))),
            (_, Some((base, first, last))) if first.abs_diff(last) as usize + 1 == width => (base, Some((first, last))),
            _ => (name.as_str(), (width > 1).then_some((width as i64 - 1, 0))),
        };
        let bits = self.variables.entry(code).or_insert_with(|| {
            self.bits.resize(self.bits.len() + width, Bit::default());
            self.bits.len() - width..self.bits.len()
        });
        let scope = self.scopes.last().map_or("", String::as_str);
        match range {
            Some((first, last)) => {
                self.names.extend(bit_range(first, last).map(|bit| format!("{scope}{base}[{bit}]")).zip(bits.clone()))
            }
            None => self.names.extend(bits.clone().map(|bit| (format!("{scope}{base}"), bit))),
        }
    }

    fn change(&mut self, code: IdCode, values: &[Value]) {
        let Some(bits) = self.variables.get(&code) else { return };
        // The first values are where the signals start from, and those around a pause are no activity either.
        let counts = self.start.is_some_and(|start| self.now > start) && self.paused_at.is_none();
        let padding = values.first().copied().filter(|&first| first != Value::V1).unwrap_or(Value::V0);
        let padded = values.iter().copied().rev().chain(std::iter::repeat(padding));
        self.bits[bits.clone()]
            .iter_mut()
            .rev()
            .zip(padded)
            .for_each(|(bit, value)| bit.change(value, self.now, counts));
    }
}
