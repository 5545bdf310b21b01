//! Operating conditions, and the factors by which a library's figures follow them.

use super::{Cell, CheckKind, Library, WireTree};
use std::sync::Arc;

#[derive(Clone)]
pub struct Conditions {
    pub name: String,
    /// Process, voltage and temperature; NaN for one that is not given.
    pub point: [f32; 3],
    pub tree: WireTree,
}

/// What has a factor. Each but the last five is followed by its like for a falling edge.
#[derive(Clone, Copy)]
pub enum Scaled {
    Delay = 0,
    Slew = 2,
    Setup = 4,
    Hold = 6,
    Recovery = 8,
    Removal = 10,
    PinCapacitance = 12,
    Energy,
    Leakage,
    WireCapacitance,
    WireResistance,
}

impl Scaled {
    pub const COUNT: usize = Scaled::WireResistance as usize + 1;
}

#[derive(Clone)]
pub struct Scaling {
    /// By `Scaled`: the relative change for a unit of process, voltage and temperature.
    pub slopes: Arc<[[f32; 3]; Scaled::COUNT]>,
    pub nominal: [f32; 3],
    /// The point that the cell's figures are for now.
    pub point: [f32; 3],
    /// False if the library names the voltages of its supplies.
    pub sets_voltage: bool,
}

impl Scaling {
    pub fn factor(&self, scaled: usize, point: [f32; 3]) -> f32 {
        let changes = (0..3).map(|i| self.slopes[scaled][i] * (point[i] - self.nominal[i]));
        changes.filter(|change| change.is_finite()).map(|change| 1.0 + change).product::<f32>().clamp(1e-3, 1e3)
    }
}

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
