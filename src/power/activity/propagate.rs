//! Activity from the bound or from a recording. What those lack is propagated from the inputs of each gate, which are
//! taken as independent.

use super::result::Activity;
use crate::bound::Bound;
use crate::design::{Design, Driver, mean};
use crate::net_activity::{NetActivity, fixed, source, stored_bit};
use circuit::netlist::NetId;
use circuit::recorded::{Recording, Trace};
use files::Warnings;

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
    let missing = (0..nets.len()).filter(|&net| nets[net].is_approximate && mean(design.load(net)) > 0.0).collect();
    design.warn_of_nets(warnings, missing, "are not in the recording and are estimated from their inputs");
    Activity { nets, knows_glitches: false, ..Activity::default() }
}
