//! Moving a cell, or a whole library, to other operating conditions.

use super::scaling::{Conditions, Scaled};
use super::{Cell, CheckKind, Library};

impl Cell {
    /// Makes its figures those for another point.
    pub fn move_to(&mut self, point: [f32; 3]) {
        let Some(scaling) = &mut self.scaling else { return };
        let ratios: [f32; Scaled::COUNT] =
            std::array::from_fn(|i| scaling.factor(i, point) / scaling.factor(i, scaling.point));
        scaling.point = point;
        if scaling.sets_voltage && point[1].is_finite() {
            let old = std::mem::replace(&mut self.voltage, point[1]);
            let supplied = self.pins.iter_mut().filter(|pin| pin.voltage == old || pin.voltage.is_nan());
            supplied.for_each(|pin| pin.voltage = point[1]);
        }
        if ratios == [1.0; Scaled::COUNT] {
            return;
        }
        let ratio = |scaled: Scaled, edge: usize| ratios[scaled as usize + edge];
        for output in &mut self.outputs {
            let arcs = (output.inputs.iter_mut().flat_map(|input| &mut input.arcs))
                .chain(output.launches.iter_mut().map(|launch| &mut launch.arc))
                .chain(output.transparent.iter_mut().map(|(_, arc)| arc));
            for (edge, tables) in arcs.flat_map(|arc| arc.edges.iter_mut().enumerate()) {
                if let Some((delay, slew)) = tables {
                    delay.scale(ratio(Scaled::Delay, edge));
                    slew.scale(ratio(Scaled::Slew, edge));
                }
            }
        }
        for check in &mut self.checks {
            let scaled = match check.kind {
                CheckKind::Setup => Scaled::Setup,
                CheckKind::Hold => Scaled::Hold,
                CheckKind::Recovery => Scaled::Recovery,
                CheckKind::Removal => Scaled::Removal,
            };
            for (edge, margin) in check.margins.iter_mut().enumerate() {
                margin.iter_mut().for_each(|table| table.scale(ratio(scaled, edge)));
            }
        }
        for pin in &mut self.pins {
            pin.capacitance.as_flattened_mut().iter_mut().for_each(|value| *value *= ratio(Scaled::PinCapacitance, 0));
            let tables = pin.energies.iter_mut().flat_map(|energy| &mut energy.tables).flatten();
            tables.for_each(|table| table.scale(ratio(Scaled::Energy, 0)));
        }
        self.leakage.iter_mut().for_each(|table| table.scale(ratio(Scaled::Leakage, 0)));
    }
}

impl Library {
    /// The library under other conditions than its default ones.
    pub fn under(&self, conditions: &Conditions) -> Library {
        let mut library = self.clone();
        library.cells.iter_mut().for_each(|cell| cell.move_to(conditions.point));
        library.wire_loads.iter_mut().for_each(|model| model.tree = conditions.tree);
        library
    }
}
