//! Which inputs must rest for a design to do its work: its resets, and the switches of its test modes.

use super::simulators::logic::{Literal, Logic};
use crate::design::{Design, Driver, Role};
use crate::net_activity::source;
use circuit::netlist::NetId;

const RESET_WORDS: [&str; 4] = ["rst", "reset", "clr", "clear"];
const TEST_NAMES: [&str; 6] = ["scanen", "scanmode", "testen", "testmode", "testse", "shiften"];
/// An input without a reset's name must decide half of the registers, and at least this many.
const MIN_FORCED: usize = 8;
/// Single inputs that are tried.
const MAX_CANDIDATES: usize = 64;

#[derive(Clone, Copy)]
pub struct HeldInput {
    pub net: NetId,
    pub value: bool,
    /// It has the other value for the first few cycles.
    pub is_reset: bool,
}

/// How many elements an input decides by staying at `value`, and how many of those by their clear or preset.
fn forced_by(logic: &Logic, known: &mut [Option<bool>], net: NetId, value: bool) -> (usize, usize) {
    let (mut decided, mut counts) = (vec![net], (0, 0));
    known[net] = Some(value);
    for next in 0.. {
        let Some(&node) = decided.get(next) else { break };
        for gate in logic.gate_readers.of(node).map(|position| &logic.gates[position]) {
            if known[gate.output as usize].is_none()
                && let Some(value) = logic.decide(gate, known)
            {
                known[gate.output as usize] = Some(value);
                decided.push(gate.output as usize);
            }
        }
        for element in logic.element_readers.of(node).map(|number| &logic.elements[number]) {
            let of = |pin: Literal| known[pin.node()].map(|value| value != pin.is_inverted());
            let at_once = (of(element.clear) == Some(true))
                .then_some(false)
                .or((of(element.preset) == Some(true)).then_some(true));
            if known[element.state].is_none()
                && let Some(value) = at_once.or(of(element.data))
            {
                known[element.state] = Some(value);
                decided.push(element.state);
                counts = (counts.0 + 1, counts.1 + usize::from(at_once.is_some()));
            }
        }
    }
    decided.into_iter().for_each(|node| known[node] = None);
    counts
}

/// Inputs to which the constraints give a value or an activity of their own are left to those.
pub fn held_inputs(design: &Design, logic: &Logic) -> Vec<HeldInput> {
    let constant = |node: usize| match (node < design.net_count()).then(|| design.role(node)) {
        Some(Role::Constant(value)) => Some(value),
        _ => (node == design.net_count()).then_some(false),
    };
    let (mut known, mut held): (Vec<_>, _) = ((0..logic.node_count).map(constant).collect(), Vec::new());
    let is_open = |&net: &NetId| {
        let own = circuit::constraints::Signals::Net(net);
        matches!(design.driver(net), Driver::Port(_))
            && design.role(net) == Role::Data
            && (source(design, net).is_none() || !design.constraints.activities.contains_key(&own))
    };
    let describe = |net: NetId| {
        let name = design.net_name(net).to_ascii_lowercase();
        let has_reset_name =
            RESET_WORDS.iter().any(|word| name.replace("first", "").replace("burst", "").contains(word));
        (net, has_reset_name, name)
    };
    let mut inputs: Vec<_> = logic.free.iter().copied().filter(is_open).map(describe).collect();
    inputs.sort_by_key(|(_, has_reset_name, name)| (!has_reset_name, name.ends_with(']')));
    for (position, (net, has_reset_name, name)) in inputs.into_iter().enumerate() {
        if TEST_NAMES.iter().any(|test| name.replace('_', "").contains(test)) {
            held.push(HeldInput { net, value: name.ends_with("_n"), is_reset: false });
        } else if position < MAX_CANDIDATES {
            let [low, high] = [false, true].map(|value| forced_by(logic, &mut known, net, value));
            let (active, idle) = if (high.1, high.0) > (low.1, low.0) { (high, low) } else { (low, high) };
            let is_broad = active.0 >= MIN_FORCED.max(logic.elements.len() / 2) && 4 * idle.0 < active.0;
            if active.1 > 0 && idle.1 == 0 || is_broad || has_reset_name && active.0 > idle.0 {
                held.push(HeldInput { net, value: active == low, is_reset: true });
            }
        }
    }
    held
}
