//! The names and expressions of a cell's draft, turned into numbers and tables.

use super::behaviour::Behaviour;
use super::draft::{BYTE, CellDraft};
use super::function::{Expression, MAX_TABLE_INPUTS, StateTable};
use super::{Output, Sense, Storage};
use crate::names::{bit_range, split_range};
use files::Allowance;
use hashbrown::HashMap;
use std::cell::Cell;

/// How many internal pins or outputs a function or an arc may pass in a row.
pub const MAX_INDIRECTION: usize = 8;

pub type Checked<T> = Result<T, String>;

/// A pin's position in its bus, and the width of that. Among buses of one width, a bit means its counterpart.
pub type Bit = Option<(usize, usize)>;

pub struct Resolver<'a> {
    pub draft: &'a CellDraft,
    /// Internal pins are numbered after the others.
    pin_numbers: HashMap<&'a str, usize>,
    state_numbers: HashMap<&'a str, Vec<usize>>,
    allowance: &'a Allowance,
    /// By pin.
    bits: Vec<Bit>,
    pub functions: Vec<Option<Expression>>,
    pub three_states: Vec<Option<Expression>>,
    /// By stored bit, the first output that shows it, and whether inverted.
    shown_by: Vec<Option<(usize, bool)>>,
}

impl<'a> Resolver<'a> {
    pub fn new(draft: &'a CellDraft, allowance: &'a Allowance) -> Checked<Resolver<'a>> {
        let mut resolver = Resolver {
            draft,
            pin_numbers: HashMap::new(),
            state_numbers: HashMap::new(),
            allowance,
            bits: vec![None; draft.pins.len()],
            functions: Vec::new(),
            three_states: Vec::new(),
            shown_by: vec![None; draft.storage.len()],
        };
        for (number, pin) in draft.pins.iter().chain(&draft.internal_pins).enumerate() {
            resolver.pin_numbers.entry(&pin.name).or_insert(number);
        }
        for (number, name) in draft.storage.iter().flat_map(|storage| &storage.names).enumerate() {
            resolver.state_numbers.entry(name).or_default().push(number);
        }
        for (_, members) in &draft.buses {
            members.iter().enumerate().for_each(|(bit, &pin)| resolver.bits[pin] = Some((bit, members.len())));
        }
        for (pin, own) in draft.pins.iter().enumerate() {
            let parse = |text: &Option<String>| match text.as_ref().filter(|text| !text.trim().is_empty()) {
                Some(text) if own.is_output => resolver.parse_through(text, resolver.bit(pin), true, 0).map(Some),
                _ => Ok(None),
            };
            let (function, three_state) = (parse(&own.function)?, parse(&own.three_state)?);
            if let Some((state, is_inverted)) = function.as_ref().and_then(|function| resolver.state_of(function)) {
                resolver.shown_by[state].get_or_insert((pin, is_inverted));
            }
            resolver.functions.push(function);
            resolver.three_states.push(three_state);
        }
        Ok(resolver)
    }

    pub fn spend(&self, units: usize) -> Checked<()> {
        self.allowance.spend(units).then_some(()).ok_or_else(String::new)
    }

    /// Charges the allowance for a table over `pins`, and returns them. If that overdraws it, returns no pins, and the
    /// cell is refused later.
    fn affordable(&self, pins: Vec<usize>, steps: usize) -> Vec<usize> {
        if self.allowance.spend(steps << pins.len().min(MAX_TABLE_INPUTS)) { pins } else { Vec::new() }
    }

    pub fn bit(&self, pin: usize) -> Bit {
        self.bits.get(pin).copied().flatten()
    }

    /// Whether a pin takes its value from its net.
    pub fn is_read(&self, pin: usize) -> bool {
        self.draft.pins.get(pin).is_some_and(|pin| !pin.is_output || pin.is_two_way)
    }

    fn state_of(&self, function: &Expression) -> Option<(usize, bool)> {
        let (variable, is_negated) = function.literal()?;
        let state = variable.checked_sub(self.draft.pins.len()).filter(|state| state / 2 < self.draft.storage.len())?;
        Some((state / 2, (state % 2 == 1) != is_negated))
    }

    fn pins_named(&self, name: &str, bit: Bit) -> Option<Vec<usize>> {
        let find = |name: &str| self.pin_numbers.get(name).copied();
        let bus = || {
            let members = &self.draft.buses.iter().find(|bus| bus.0 == name)?.1;
            self.spend(members.len() + self.draft.buses.len()).ok().map(|()| members.clone())
        };
        let slice = || {
            let (base, first, last) = split_range(name)?;
            bit_range(first, last).map(|bit| self.spend(32).ok().and(find(&format!("{base}[{bit}]")))).collect()
        };
        let pins: Vec<usize> = find(name).map(|pin| vec![pin]).or_else(bus).or_else(slice)?;
        Some(bit.filter(|bit| bit.1 == pins.len()).map(|bit| vec![pins[bit.0]]).unwrap_or(pins))
    }

    /// The pins of a list of names, internal ones included. Stored bits are left out.
    pub fn related(&self, names: &str, bit: Bit) -> Checked<Vec<usize>> {
        let of_name = |name: &str| {
            let pins = self.pins_named(name, bit).or_else(|| self.state_numbers.get(name).map(|_| Vec::new()));
            let pins = pins.ok_or_else(|| format!("unknown related pin {name}"))?;
            self.spend(BYTE * size_of::<super::Energy>() * pins.len()).map(|()| pins)
        };
        Ok(names.split_whitespace().map(of_name).collect::<Checked<Vec<_>>>()?.concat())
    }

    /// Puts the functions of internal pins in their place, and with `expands_outputs` those of outputs too.
    fn parse_through(&self, text: &str, bit: Bit, expands_outputs: bool, depth: usize) -> Checked<Expression> {
        let (draft, failure) = (self.draft, Cell::new(None));
        let count = draft.pins.len();
        let state = |name: &str| {
            let states = self.state_numbers.get(name)?;
            let own = bit.and_then(|bit| states.get(bit.0).filter(|_| states.len() == bit.1));
            Some(Expression::Variable(count + own.unwrap_or(&states[0])))
        };
        let pin = |name: &str| {
            let pin = *self.pins_named(name, bit)?.first()?;
            let own = draft.pins.get(pin).unwrap_or_else(|| &draft.internal_pins[pin - count]);
            let is_expanded = depth < MAX_INDIRECTION && (pin >= count || expands_outputs && !self.is_read(pin));
            Some(match own.function.as_ref().filter(|text| is_expanded && !text.trim().is_empty()) {
                Some(text) => self.parse_through(text, self.bit(pin), true, depth + 1).unwrap_or_else(|cause| {
                    failure.set(Some(cause));
                    Expression::Constant(false)
                }),
                None if pin >= count => Expression::Variable(pin + 2 * draft.storage.len()),
                None => Expression::Variable(pin),
            })
        };
        let supply = |name: &str| Some(Expression::Constant(draft.supply_pins.iter().find(|pin| pin.0 == name)?.1));
        self.spend(BYTE * size_of::<Expression>() * text.len())?;
        let resolve = |name: &str| match self.pin_numbers.get(name) {
            Some(&number) if self.is_read(number) => Some(Expression::Variable(number)),
            _ => state(name).or_else(|| pin(name)).or_else(|| supply(name)),
        };
        let parsed = Expression::parse(text, &resolve)?;
        failure.take().map_or(Ok(parsed), Err)
    }

    pub fn parse(&self, text: &Option<String>, bit: Bit) -> Checked<Option<Expression>> {
        let text = text.as_ref().filter(|text| !text.trim().is_empty());
        text.map(|text| self.parse_through(text, bit, false, 0)).transpose()
    }

    /// The table of a `when` attribute.
    pub fn condition(&self, text: &Option<String>, bit: Bit) -> Checked<Option<StateTable>> {
        Ok(self.parse(text, bit)?.map(|condition| self.tabulate(&[&condition], |holds| holds(0).into())))
    }

    /// The variables of `expressions`, if all are pins that the cell reads, and few enough for a table.
    pub fn inputs_of<'e>(&self, expressions: impl IntoIterator<Item = &'e Expression>) -> Option<Vec<usize>> {
        let mut pins = Vec::new();
        for expression in expressions {
            self.spend(expression.steps()).ok()?;
            expression.collect_variables(&mut pins);
        }
        (pins.len() <= MAX_TABLE_INPUTS && pins.iter().all(|&pin| self.is_read(pin))).then_some(pins)
    }

    /// What a variable of a condition follows from: the inputs, or the output that shows the same stored bit.
    fn derivation(&self, variable: usize) -> Option<Expression> {
        let function = match self.functions.get(variable) {
            Some(_) if self.is_read(variable) => return None,
            Some(function) => function.clone()?,
            None => Expression::Variable(variable),
        };
        match self.state_of(&function) {
            Some((state, is_inverted)) => {
                self.shown_by[state].map(|(pin, inverts)| Expression::Variable(pin).negated_if(is_inverted != inverts))
            }
            None => self.inputs_of([&function]).map(|_| function),
        }
    }

    /// Tabulates `value`, which is told which of `conditions` hold.
    pub fn tabulate(&self, conditions: &[&Expression], value: impl Fn(&dyn Fn(usize) -> bool) -> f32) -> StateTable {
        let (mut named, mut pins, mut derived) = (Vec::new(), Vec::new(), Vec::new());
        conditions.iter().for_each(|condition| condition.collect_variables(&mut named));
        for variable in named {
            let function = self.derivation(variable);
            function.as_ref().unwrap_or(&Expression::Variable(variable)).collect_variables(&mut pins);
            derived.extend(function.map(|function| (variable, function)));
        }
        pins.retain(|&pin| pin < self.draft.pins.len());
        let longest = derived.iter().map(|(_, function)| function.steps()).max().unwrap_or(1);
        let steps = conditions.iter().map(|condition| condition.steps()).sum::<usize>() * longest;
        StateTable::new(self.affordable(pins, steps + BYTE * size_of::<f32>()), |state| {
            let variable = |variable| {
                let found = derived.iter().find(|output| output.0 == variable);
                found.map_or_else(|| state(variable), |output| output.1.holds(state))
            };
            value(&|condition| conditions[condition].holds(&variable))
        })
    }

    /// Where a change of `input` changes `output`, or whether it floats; everywhere, if the function does not tell.
    pub fn sensitivity(&self, output: usize, input: usize) -> Expression {
        let difference = |of: &Expression| Expression::Xor([false, true].map(|value| of.with(input, value)).into());
        let (Some(function), floats) = (&self.functions[output], &self.three_states[output]) else {
            return Expression::Constant(true);
        };
        match (self.inputs_of([function].into_iter().chain(floats)).filter(|pins| pins.contains(&input)), floats) {
            (None, _) => Expression::Constant(true),
            (Some(_), None) => difference(function),
            (Some(_), Some(floats)) => Expression::Or(vec![
                difference(floats),
                Expression::And(vec![floats.clone().negated_if(true), difference(function)]),
            ]),
        }
    }

    pub fn sense(&self, output: usize, input: usize) -> Sense {
        let (Some(Some(function)), mut variables) = (self.functions.get(output), Vec::new()) else {
            return Sense::Either;
        };
        function.collect_variables(&mut variables);
        let [low, high] = [false, true].map(|value| function.with(input, value));
        let variables = self.affordable(variables, 4 * function.steps());
        let happens = |from: &Expression, to: &Expression| {
            StateTable::new(variables.clone(), |state| (!from.holds(state) && to.holds(state)).into()).mean(|_| 0.5)
                > 0.0
        };
        match (happens(&low, &high), happens(&high, &low)) {
            (true, false) => Sense::Positive,
            (false, true) => Sense::Negative,
            _ => Sense::Either,
        }
    }

    pub fn storage(&self) -> Checked<Vec<Storage>> {
        let resolve = |draft: &super::StorageDraft| {
            let rule = |text| Ok::<_, String>(self.parse(text, draft.bit)?.unwrap_or(Expression::Constant(false)));
            Ok(Storage {
                is_latch: draft.is_latch,
                trigger: rule(&draft.trigger)?,
                data: rule(&draft.data)?,
                clear: rule(&draft.clear)?,
                preset: rule(&draft.preset)?,
                preset_wins: draft.conflict.starts_with('H'),
            })
        };
        self.draft.storage.iter().map(resolve).collect()
    }

    pub fn behaviour(&self, outputs: &[Output], storage: &[Storage]) -> Checked<Option<Behaviour>> {
        let draft = self.draft;
        let rules: Vec<_> = match (&draft.storage[..], storage) {
            ([], _) => Vec::new(),
            ([own], [Storage { is_latch, trigger, data, clear, preset, .. }]) if own.is_complete => {
                let aspect = format!("{is_latch}{}", own.conflict);
                [trigger, data, clear, preset].map(|rule| (aspect.clone(), rule.clone())).into()
            }
            _ => return Ok(None),
        };
        let of_output = |output: &Output| {
            let three_state = self.three_states[output.pin].clone().unwrap_or(Expression::Constant(false));
            Some([self.functions[output.pin].clone()?, three_state])
        };
        let functions: Option<Vec<_>> = outputs.iter().map(of_output).collect();
        let is_plain = draft.buses.is_empty() && draft.internal_pins.is_empty() && !outputs.is_empty();
        let Some(functions) = functions.filter(|_| is_plain) else { return Ok(None) };
        let steps = functions.iter().flatten().chain(rules.iter().map(|rule| &rule.1)).map(Expression::steps);
        self.spend(steps.sum::<usize>() << draft.pins.len().min(11))?;
        Ok(Behaviour::new(draft.pins.iter().map(|pin| pin.is_output), &functions, &rules))
    }
}
