//! What is known of a net's activity before any method runs.

use super::NetActivity;
use crate::design::{Design, Driver, Role};
use circuit::constraints::{Rate, Signals};
use circuit::netlist::{InstanceId, NetId};

fn of_signals(design: &Design, net: NetId, signals: Signals) -> Option<NetActivity> {
    let (given, period) = (design.constraints.activities.get(&signals)?, design.period_of(net));
    let toggles = given.rate.map_or(2.0 * given.high * (1.0 - given.high), |rate| match rate {
        Rate::PerNanosecond(rate) => rate * period,
        Rate::PerFastestCycle(rate) => rate * period / design.period(),
        Rate::PerOwnCycle(rate) => rate,
    } as f32);
    Some(NetActivity { toggles, high: given.high, ..NetActivity::default() })
}

/// The activity that the constraints give this very net, or every net.
#[inline]
pub fn given(design: &Design, net: NetId) -> Option<NetActivity> {
    if design.constraints.activities.is_empty() {
        return None;
    }
    of_signals(design, net, Signals::Net(design.real(net))).or_else(|| of_signals(design, net, Signals::All))
}

/// For an input or a register's output: what the constraints give it, or no toggles if its clock stands still.
pub fn source(design: &Design, net: NetId) -> Option<NetActivity> {
    given(design, net).or_else(|| match (design.driver(net), design.gate(net)) {
        (Driver::Port(_), _) => of_signals(design, net, Signals::Inputs),
        (_, Some(gate)) if !gate.output.launches.is_empty() => {
            let is_constant = |pin| matches!(design.role(gate.net(pin)), Role::Constant(_));
            let is_open = |trigger: &circuit::library::Expression| {
                trigger.decided(&|pin| design.constant_at(gate, pin)) != Some(false)
            };
            let is_stopped = gate.output.launches.iter().all(|launch| is_constant(launch.pin))
                && !gate.cell.storage.iter().any(|storage| storage.is_latch && is_open(&storage.trigger));
            is_stopped
                .then(|| NetActivity { high: 0.5, ..NetActivity::default() })
                .or_else(|| of_signals(design, net, Signals::Registers))
        }
        _ => None,
    })
}

/// If `net` shows a register's bit: the instance and the number of that bit, and whether the net is its complement.
pub fn stored_bit(design: &Design, net: NetId) -> Option<((InstanceId, usize), bool)> {
    let gate = design.gate(net)?;
    let (state, is_inverted) = gate.output.shown_state(gate.nets.len())?;
    Some(((gate.instance, state), is_inverted))
}
