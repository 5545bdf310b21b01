//! Which cells can stand in for each other, and which pins of a cell can be exchanged. Only functions decide.

use super::Cell;
use super::function::{Expression, TruthTable};

const MAX_INPUTS: usize = 10;

/// For each pin of the new cell, the pin of the old one whose net it takes.
pub type PinMap = Vec<usize>;

/// Tables over the input pins and, above them, a register's state.
#[derive(Clone)]
pub struct Behaviour {
    inputs: Vec<usize>,
    /// Each output's value and when it floats, then the register's rules.
    tables: Vec<TruthTable>,
    aspects: Vec<String>,
}

impl Behaviour {
    pub fn new(
        is_output: impl ExactSizeIterator<Item = bool>,
        outputs: &[[Expression; 2]],
        rules: &[(String, Expression)],
    ) -> Option<Behaviour> {
        let pins = is_output.len();
        let inputs: Vec<_> = is_output.enumerate().filter(|pin| !pin.1).map(|pin| pin.0).collect();
        let (expressions, mut used) = (outputs.iter().flatten().chain(rules.iter().map(|rule| &rule.1)), Vec::new());
        expressions.clone().for_each(|expression| expression.collect_variables(&mut used));
        let states = if rules.is_empty() { 0 } else { 2 };
        if inputs.len() > MAX_INPUTS
            || used.iter().any(|variable| !inputs.contains(variable) && !(pins..pins + states).contains(variable))
        {
            return None;
        }
        let value = |state: usize, variable: usize| match inputs.iter().position(|&pin| pin == variable) {
            Some(bit) => state >> bit & 1 != 0,
            None => (state >> inputs.len() != 0) == (variable == pins),
        };
        let tabulate = |expression: &Expression| {
            (0..1 << (inputs.len() + states / 2))
                .map(|state| expression.holds(&|variable| value(state, variable)))
                .collect()
        };
        let tables = expressions.map(tabulate).collect();
        Some(Behaviour { inputs, tables, aspects: rules.iter().map(|rule| rule.0.clone()).collect() })
    }

    /// For each table and each value of the `chosen` inputs, in how many states it is true. With all inputs chosen,
    /// equal counts mean equal functions.
    fn counts(&self, chosen: &[usize]) -> Vec<u32> {
        let mut counts = vec![0; (2 * self.tables.len()) << chosen.len()];
        for (i, table) in self.tables.iter().enumerate() {
            for state in (0..table.len()).filter(|&state| table[state]) {
                let group = 2 * i + (state >> self.inputs.len());
                counts[chosen.iter().fold(group, |place, bit| 2 * place + (state >> bit & 1))] += 1;
            }
        }
        counts
    }

    /// Completes `taken`, the old input for each of the first new ones, trying candidates in the order of `rank`.
    fn extend_match(&self, new: &Behaviour, taken: &mut Vec<usize>, rank: &dyn Fn(usize, usize) -> usize) -> bool {
        let next = taken.len();
        if self.counts(taken) != new.counts(&(0..next).collect::<Vec<_>>()) {
            return false;
        }
        let mut candidates: Vec<_> = (0..self.inputs.len()).filter(|old| !taken.contains(old)).collect();
        candidates.sort_by_key(|&old| rank(next, old));
        next == self.inputs.len()
            || candidates.into_iter().any(|old| {
                taken.truncate(next);
                taken.push(old);
                self.extend_match(new, taken, rank)
            })
    }
}

impl Cell {
    fn pin_map(&self, new: &Cell, inputs: &[usize]) -> Option<PinMap> {
        let (old_inputs, new_inputs) = (&self.behaviour.as_ref()?.inputs, &new.behaviour.as_ref()?.inputs);
        let mut map = vec![0; self.pins.len()];
        new_inputs.iter().zip(inputs).for_each(|(&pin, &old)| map[pin] = old_inputs[old]);
        new.outputs.iter().zip(&self.outputs).for_each(|(new, old)| map[new.pin] = old.pin);
        // The circuit's graph stays as it is only if the same nets have arcs to each output.
        let has_same_arcs = new.outputs.iter().zip(&self.outputs).all(|(new, old)| {
            (new.inputs.len(), new.launches.is_empty()) == (old.inputs.len(), old.launches.is_empty())
                && new.inputs.iter().all(|input| old.inputs.iter().any(|other| other.pin == map[input.pin]))
        });
        has_same_arcs.then_some(map)
    }

    /// How to wire `new` so that it does what this cell does, if it can. Pins keep their names where possible.
    pub fn replacement_by(&self, new: &Cell) -> Option<PinMap> {
        let (old_behaviour, new_behaviour) = (self.behaviour.as_ref()?, new.behaviour.as_ref()?);
        let shape = |behaviour: &Behaviour| (behaviour.inputs.len(), behaviour.tables.len());
        if shape(old_behaviour) != shape(new_behaviour)
            || old_behaviour.aspects != new_behaviour.aspects
            || self.voltage != new.voltage
        {
            return None;
        }
        let rank = |input: usize, old: usize| {
            usize::from(new.pins[new_behaviour.inputs[input]].name != self.pins[old_behaviour.inputs[old]].name)
        };
        let mut inputs = Vec::new();
        old_behaviour.extend_match(new_behaviour, &mut inputs, &rank).then(|| self.pin_map(new, &inputs)).flatten()
    }

    /// Rewirings that leave the function as it is: exchanges of two inputs, and of two pairs at once.
    pub fn symmetries(&self) -> Vec<PinMap> {
        let Some(behaviour) = self.behaviour.as_ref().filter(|behaviour| behaviour.aspects.is_empty()) else {
            return Vec::new();
        };
        let count = behaviour.inputs.len();
        let unchanged: Vec<_> = (0..count).collect();
        let own_counts = behaviour.counts(&unchanged);
        let try_exchanges = |pairs: &[(usize, usize)]| {
            let mut inputs = unchanged.clone();
            pairs.iter().for_each(|&(first, second)| inputs.swap(first, second));
            (behaviour.counts(&inputs) == own_counts).then(|| self.pin_map(self, &inputs)).flatten()
        };
        let pairs = (0..count).flat_map(|first| (first + 1..count).map(move |second| (first, second)));
        let (single, others): (Vec<_>, Vec<_>) = pairs.partition(|&pair| try_exchanges(&[pair]).is_some());
        let double = others.iter().flat_map(|&a| {
            others.iter().filter(move |b| a.0 < b.0 && a.1 != b.0 && a.1 != b.1).map(move |&b| vec![a, b])
        });
        single.into_iter().map(|pair| vec![pair]).chain(double).filter_map(|pairs| try_exchanges(&pairs)).collect()
    }
}
