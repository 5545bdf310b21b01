//! A net's activity, and what the design and its constraints say of it before any method runs.

use super::design::{Design, Driver, Role};
use circuit::constraints::{Rate, Signals};
use circuit::netlist::{InstanceId, NetId};

/// How a net switches. Toggles and glitches are counted for each cycle of the net's own clock.
#[derive(Clone, Copy, Default, PartialEq, Debug)]
pub struct NetActivity {
    pub toggles: f32,
    /// The toggles beyond the one, if any, that takes the net to its final value in a cycle.
    pub glitches: f32,
    /// The probability of being 1.
    pub high: f32,
    /// The method could not give this net its usual accuracy, as after a cut in a BDD or where a recording lacks it.
    pub is_approximate: bool,
}

/// The activity that the constraints give to the group `signals`, in cycles of the clock of `net`.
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

/// The activity of constants and clocks, and that which the constraints give. No method needs to find it.
pub fn fixed(design: &Design, net: NetId) -> Option<NetActivity> {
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
pub fn memoryless(high: f32) -> NetActivity {
    NetActivity { toggles: 2.0 * high * (1.0 - high), high, ..NetActivity::default() }
}
