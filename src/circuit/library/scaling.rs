//! The factors by which a cell's figures follow process, voltage and temperature.

use super::wire_load::WireTree;
use std::sync::Arc;

#[derive(Clone)]
pub struct Conditions {
    pub name: String,
    /// Process, voltage and temperature; NaN for one that is not given.
    pub point: [f32; 3],
    pub tree: WireTree,
}

/// The figures that have a scaling factor. Up to `Removal`, each takes two numbers: for a rising and a falling edge.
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
