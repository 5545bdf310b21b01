//! Which cells can stand in for each other, and which pins of a cell can be exchanged. Only functions decide.

use super::Cell;
use super::behaviour::Behaviour;

/// For each pin of the new cell, the pin of the old one whose net it takes.
pub type PinMap = Vec<usize>;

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
