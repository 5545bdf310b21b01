//! How often each net toggles, by each of the methods.

mod exact;
mod logic;
mod machine;
mod origins;
mod pairs;
mod random;
pub mod replay;
mod resets;
mod simulate;
mod sources;
mod stimulus;
mod timed;
pub mod wave;

pub use exact::exact;
pub use origins::Race;
pub(super) use random::{LANES, Sequential, independent};
pub use simulate::Simulation;
pub(super) use simulate::{simulate, simulator};
pub(super) use sources::{given, source, stored_bit};
pub use stimulus::{Sources, Stimulus};
pub(super) use timed::{Simulator, Totals, batch_size};

use super::bound::Bound;
use super::design::{Design, Driver, Role};
use circuit::netlist::NetId;
use circuit::recorded::{Recording, Trace};
use files::Warnings;

/// For each cycle of the net's own clock.
#[derive(Clone, Copy, Default, PartialEq, Debug)]
pub struct NetActivity {
    pub toggles: f32,
    /// The toggles that settling does not need.
    pub glitches: f32,
    /// The probability of being 1.
    pub high: f32,
    /// An estimate, where the method promises more.
    pub is_approximate: bool,
}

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
    pub replayed: Option<Box<replay::Replayed>>,
}

/// The activity of constants and clocks, and that which the constraints give. No method needs to find it.
pub(super) fn fixed(design: &Design, net: NetId) -> Option<NetActivity> {
    match design.role(net) {
        Role::Data => given(design, net),
        Role::Constant(value) => Some(NetActivity { high: value.into(), ..NetActivity::default() }),
        Role::Clock { clock, is_inverted } => {
            let duty = design.constraints.clocks[clock as usize].duty() as f32;
            Some(NetActivity {
                toggles: 2.0,
                high: if is_inverted { 1.0 - duty } else { duty },
                ..NetActivity::default()
            })
        }
    }
}

/// A signal that is drawn anew in each cycle.
fn memoryless(high: f32) -> NetActivity {
    NetActivity { toggles: 2.0 * high * (1.0 - high), high, ..NetActivity::default() }
}

/// Calls `of` for each net in order, with the nets so far and the net's probability were its inputs independent.
fn propagate(design: &Design, of: impl Fn(NetId, &[NetActivity], f32) -> NetActivity) -> Vec<NetActivity> {
    let mut nets = vec![NetActivity::default(); design.net_count()];
    for net in design.in_order() {
        let high = design.gate(net).and_then(|gate| gate.output.probability(|pin| nets[gate.net(pin)].high));
        nets[net] = of(net, &nets, high.or_else(|| Some(source(design, net)?.high)).unwrap_or(0.5));
    }
    nets
}

/// One transition settles a net, so the rest of the bound is glitches.
pub fn from_bound(design: &Design, bound: &Bound) -> Activity {
    let of = |net: NetId, _: &[NetActivity], high| {
        let toggles = bound.windows[net].transitions;
        fixed(design, net).unwrap_or(NetActivity {
            toggles,
            glitches: (toggles - 1.0).max(0.0),
            high,
            is_approximate: false,
        })
    };
    Activity { nets: propagate(design, of), knows_glitches: true, ..Activity::default() }
}

/// The trace of `net`, or of the register's other output, which shows the same bit.
fn trace_of(design: &Design, recording: &Recording, net: NetId) -> Option<Trace> {
    let own = |net: NetId| recording.traces.get(net).copied().flatten();
    let of_twin = || {
        let (bit, is_inverted) = stored_bit(design, net)?;
        design.outputs_of(bit.0).find_map(|other| {
            let (trace, (_, inverts)) = own(other).zip(stored_bit(design, other).filter(|found| found.0 == bit))?;
            let time_high = if inverts == is_inverted { trace.time_high } else { recording.duration - trace.time_high };
            Some(Trace { time_high: time_high.max(0.0), ..trace })
        })
    };
    own(design.real(net)).filter(|_| design.driver(net) != Driver::Tie || design.real(net) == net).or_else(of_twin)
}

/// A net that the recording lacks gets the toggles that its inputs pass on.
pub fn from_recording(design: &Design, recording: &Recording, warnings: &mut Warnings) -> Activity {
    let of = |net: NetId, nets: &[NetActivity], high| match trace_of(design, recording, net) {
        Some(trace) => NetActivity {
            toggles: (trace.toggles * design.period_of(net) / recording.duration) as f32,
            high: (trace.time_high / recording.duration).min(1.0) as f32,
            ..NetActivity::default()
        },
        None => fixed(design, net).unwrap_or_else(|| {
            let passed_on = design.gate(net).filter(|gate| gate.output.function.is_some()).map(|gate| {
                // Each input counts its toggles in the cycles of its own clock.
                let toggles = |pin| {
                    nets[gate.net(pin)].toggles * (design.period_of(net) / design.period_of(gate.net(pin))) as f32
                };
                let inputs = gate.output.inputs.iter();
                let passed = inputs
                    .clone()
                    .map(|input| toggles(input.pin) * input.sensitivity.mean(|pin| nets[gate.net(pin)].high));
                // Summing would count changes that come together twice, and so grow with every level.
                passed.sum::<f32>().min(inputs.map(|input| toggles(input.pin)).fold(0.0, f32::max))
            });
            let toggles = passed_on.or_else(|| Some(source(design, net)?.toggles)).unwrap_or(0.5);
            NetActivity { toggles, glitches: 0.0, high, is_approximate: true }
        }),
    };
    let nets = propagate(design, of);
    let missing = (0..nets.len()).filter(|&net| nets[net].is_approximate && mean_load(design, net) > 0.0).collect();
    design.warn_of_nets(warnings, missing, "are not in the recording and are estimated from their inputs");
    Activity { nets, knows_glitches: false, ..Activity::default() }
}

fn mean_load(design: &Design, net: NetId) -> f32 {
    super::design::mean(design.load(net))
}
