//! What a replay is asked for, and what stays fixed while it runs.

use super::names::{Binding, Target};
use crate::activity::simulators::logic::{Element, Logic};
use crate::activity::simulators::stimulus::Sources;
use crate::design::{Design, Role};
use circuit::netlist::NetId;
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Clone, Default)]
pub struct Replay {
    pub file: PathBuf,
    pub scope: Option<String>,
    pub name_map: Option<PathBuf>,
    /// The stretch to replay, in ns of the recording.
    pub from: Option<f64>,
    pub to: Option<f64>,
    pub traces_glitches: bool,
    /// How many of the stimuli to keep, drawn from all of the recording.
    pub kept_stimuli: usize,
}

/// The recording's times are scaled so that its clock has the period of the constraints.
#[derive(Clone, Copy)]
pub struct CycleLength {
    /// The length of a cycle in the recording, and in the design; in ns.
    pub recorded: f64,
    pub cycle: f64,
}

pub struct Context<'a> {
    pub design: &'a Design,
    pub logic: &'a Logic,
    pub sources: Arc<Sources>,
    pub bindings: &'a [Binding],
    /// The clock net whose edges divide the cycles, and its value after such an edge.
    pub reference: Option<(NetId, bool)>,
    /// By element, whether it is a flip-flop that takes its data at the end of every cycle.
    pub is_clocked_each_cycle: Vec<bool>,
    /// By net, roughly the energy of one toggle.
    pub weights: &'a [f32],
    pub batch_size: usize,
    /// The time in the recording from which toggles are counted.
    pub from: f64,
}

/// Finds `Context::reference` and `Context::is_clocked_each_cycle`. The reference is the fastest recorded clock, at the
/// edge that most of its flip-flops take. A flip-flop is clocked in each cycle if it takes that edge through nothing
/// but buffers and inverters.
pub fn reference_clock(design: &Design, logic: &Logic, bindings: &[Binding]) -> (Option<(NetId, bool)>, Vec<bool>) {
    let nets =
        bindings.iter().filter_map(|binding| if let Target::Net(net) = binding.target { Some(net) } else { None });
    let clocks = nets.filter(|&net| matches!(design.role(net), Role::Clock { .. }));
    let clock = clocks.min_by(|&first, &second| design.period_of(first).total_cmp(&design.period_of(second)));
    let edge_of = |element: &Element| {
        let (mut net, mut after) = (element.trigger.node(), !element.trigger.is_inverted());
        while Some(net) != clock {
            let [low, _] =
                design.gate(Some(net).filter(|&net| net < design.net_count())?)?.output.function.as_deref()?
            else {
                return None;
            };
            (net, after) = (design.fanins.of(net).next()?, after != *low);
        }
        Some(after)
            .filter(|_| !element.is_latch && design.cell(element.instance).storage.len() == 1)
            .filter(|_| !design.outputs_of(element.instance).any(|net| matches!(design.role(net), Role::Clock { .. })))
    };
    let edges: Vec<_> = logic.elements.iter().map(edge_of).collect();
    let [falling, rising] = [false, true].map(|after| edges.iter().filter(|&&edge| edge == Some(after)).count());
    (clock.map(|net| (net, rising >= falling)), edges.into_iter().map(|edge| edge == Some(rising >= falling)).collect())
}
