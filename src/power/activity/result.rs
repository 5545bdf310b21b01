//! What a method finds: the activity of every net, and what only some of the methods know.

use super::profile::Profile;
use super::simulators::origins::Race;
use super::simulators::stimulus::Stimulus;
use super::simulators::timed::Simulator;
use crate::net_activity::NetActivity;
use circuit::netlist::NetId;

#[derive(Clone, Default)]
pub struct Activity {
    pub nets: Vec<NetActivity>,
    /// False where the method cannot tell glitches from other toggles.
    pub knows_glitches: bool,
    /// For a simulation, the number of vectors and half the 95% confidence interval of the switched capacitance.
    pub sampling: Option<(usize, f64)>,
    /// For a simulation whose registers have run on: the resets and test inputs that it held, with their values.
    pub held_inputs: Option<Vec<(NetId, bool)>>,
    /// For a simulation, the gates at which glitches arise; by net.
    pub races: Vec<Race>,
    pub replayed: Option<Box<Replayed>>,
}

/// What a replay has found beside the activity.
#[derive(Clone)]
pub struct Replayed {
    pub matches: Matches,
    pub cycles: u64,
    /// In ns: the length of a cycle in the design and in the recording, and where in that the replay starts.
    pub cycle: f64,
    pub recorded_cycle: f64,
    pub start: f64,
    pub profile: Profile,
    /// The sample of stimuli that `Replay::kept_stimuli` asks for, in the order of time.
    pub stimuli: Vec<Stimulus>,
    pub(crate) simulator: Simulator,
}

/// How many signals of one kind were found in the recording, and the names of those that were not.
#[derive(Clone, Default)]
pub struct Matched {
    pub count: usize,
    pub missing: Vec<String>,
}

#[derive(Clone, Default)]
pub struct Matches {
    pub scope: String,
    pub ports: Matched,
    pub registers: Matched,
    /// The outputs of memories and other black boxes.
    pub others: Matched,
}
