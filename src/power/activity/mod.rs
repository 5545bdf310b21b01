//! How often each net toggles, by each of the methods.

mod exact;
mod simulate;
pub mod wave;

pub use exact::exact;
pub use simulate::Simulator;
pub(super) use simulate::simulate;

use super::bound::Bound;
use super::design::{Design, Role};
use crate::circuit::netlist::NetId;
use crate::circuit::recorded::Recording;
use crate::files::Warnings;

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
}

/// The activity of constants and clocks, which no method needs to find.
pub(super) fn fixed(design: &Design, net: NetId) -> Option<NetActivity> {
    match design.role(net) {
        Role::Data => None,
        Role::Constant(value) => Some(NetActivity { high: value.into(), ..NetActivity::default() }),
        Role::Clock { .. } => Some(NetActivity { toggles: 2.0, high: 0.5, ..NetActivity::default() }),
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
        nets[net] = of(net, &nets, high.unwrap_or(0.5));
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
    Activity { nets: propagate(design, of), knows_glitches: true, sampling: None }
}

/// A net that the recording lacks gets the toggles that its inputs pass on.
pub fn from_recording(design: &Design, recording: &Recording, warnings: &mut Warnings) -> Activity {
    let of = |net: NetId, nets: &[NetActivity], high| match recording.traces.get(net).copied().flatten() {
        Some(trace) => NetActivity {
            toggles: (trace.toggles * design.period_of(net) / recording.duration) as f32,
            high: (trace.time_high / recording.duration).min(1.0) as f32,
            ..NetActivity::default()
        },
        None => fixed(design, net).unwrap_or_else(|| {
            let passed_on = design.gate(net).filter(|gate| gate.output.function.is_some()).map(|gate| {
                let inputs = gate.output.inputs.iter();
                let passed = inputs.clone().map(|input| {
                    nets[gate.net(input.pin)].toggles * input.sensitivity.mean(|pin| nets[gate.net(pin)].high)
                });
                // Summing would count changes that come together twice, and so grow with every level.
                let busiest = inputs.map(|input| nets[gate.net(input.pin)].toggles).fold(0.0, f32::max);
                passed.sum::<f32>().min(busiest)
            });
            NetActivity { toggles: passed_on.unwrap_or(0.5), glitches: 0.0, high, is_approximate: true }
        }),
    };
    let nets = propagate(design, of);
    let missing = (0..nets.len()).filter(|&net| nets[net].is_approximate && mean_load(design, net) > 0.0).collect();
    design.warn_of_nets(warnings, missing, "are not in the recording and are estimated from their inputs");
    Activity { nets, knows_glitches: false, sampling: None }
}

fn mean_load(design: &Design, net: NetId) -> f32 {
    super::design::mean(design.load(net))
}
