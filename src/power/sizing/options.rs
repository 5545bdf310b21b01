//! What the caller asks of a sizing run.

use crate::activity::Simulation;
use crate::analysis::Method;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum TimingGoal {
    /// The worst slack gets no worse, no check that was met fails, and none that failed gets worse.
    Keep,
    /// No slack is negative.
    Constraints,
    Free,
}

#[derive(Clone)]
pub struct Options {
    pub timing: TimingGoal,
    /// Steer by simulated activity instead of the glitch bound.
    pub simulate: bool,
    pub swap_pins: bool,
    /// How many watts of dynamic power one watt of leakage is worth.
    pub leakage_weight: f64,
    /// Only gates whose transition metric is above this are resized. `None` is 1 for the bound, 0 for simulation.
    pub threshold: Option<f32>,
    /// Only gates whose upper bound of dynamic power is above this, in W, are resized.
    pub power_threshold: f64,
    /// The slack that setup checks must keep, in ns.
    pub required_slack: f32,
    pub max_area: Option<f64>,
    /// Patterns for the library cells that must not be picked, and for the instances that must stay as they are.
    pub dont_use: Vec<String>,
    pub dont_touch: Vec<String>,
    /// A replay or a recording. Without one, the workload is random.
    pub workload: Option<Method>,
    pub has_random_registers: bool,
    pub seed: u64,
    /// For the checks and the report. `None` picks the number from the size of the design.
    pub vectors: Option<usize>,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            timing: TimingGoal::Keep,
            simulate: true,
            swap_pins: true,
            leakage_weight: 0.0,
            threshold: None,
            power_threshold: 0.0,
            required_slack: 0.0,
            max_area: None,
            dont_use: Vec::new(),
            dont_touch: Vec::new(),
            workload: None,
            has_random_registers: false,
            seed: 1,
            vectors: None,
        }
    }
}

impl Options {
    pub fn simulation(&self) -> Simulation {
        let Options { vectors, seed, has_random_registers, .. } = *self;
        Simulation { vectors, seed, has_random_registers, traces_glitches: false }
    }
}
