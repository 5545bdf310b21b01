//! What a netlist must keep to: slack at each end point, and each cell's limits on load and slew.

use super::{Options, TimingGoal};
use crate::circuit::library::Cell;
use crate::circuit::netlist::{InstanceId, NetId};
use crate::power::analysis::Analysis;
use crate::power::design::{Design, Role};
use crate::power::lists::Lists;
use crate::power::timing::Deadline;

/// Delay calculators disagree on estimated wires, and a sizer that fills every path to the limit would exploit ours.
const MARGIN_FOR_ESTIMATED_WIRES: f32 = 0.01;

pub struct Limits {
    /// `None` if timing is free.
    pub deadline: Option<Deadline>,
    /// How much earlier the deadline is than it has to be.
    pub margin: f32,
    endpoints: Lists,
    /// By net, how far it was over a limit at the start. It may stay so, but get no worse.
    tolerated: Vec<f32>,
}

/// By what fraction `net` exceeds the tightest limit of its pins. `wiring` gives any instance's cell and nets.
fn overload<'a>(
    design: &Design,
    net: NetId,
    load: [f32; 2],
    slew: [f32; 2],
    wiring: impl Fn(InstanceId) -> (&'a Cell, &'a [u32]),
) -> f32 {
    if design.role(net) != Role::Data {
        return 0.0;
    }
    let (load, slew) = (load[0].max(load[1]), slew[0].max(slew[1]));
    let pins = design
        .instances
        .of(net)
        .map(wiring)
        .flat_map(|(cell, nets)| cell.pins.iter().zip(nets))
        .filter(|(_, other)| **other as usize == net);
    pins.map(|(pin, _)| (slew / pin.max_slew).max(if pin.is_output { load / pin.max_load } else { 0.0 }) - 1.0)
        .fold(0.0, f32::max)
}

fn present_overload(Analysis { design, timing, .. }: &Analysis, net: NetId) -> f32 {
    overload(design, net, design.load(net), timing.nets[net].slew, |instance| {
        (design.cell(instance), design.netlist.nets_of(instance))
    })
}

impl Limits {
    pub fn new(analysis: &Analysis, options: &Options) -> Limits {
        let Analysis { design, timing, .. } = analysis;
        let needs_margin = options.simulate && (0..design.net_count()).any(|net| design.has_resistive_wire(net));
        let margin = if needs_margin { MARGIN_FOR_ESTIMATED_WIRES * timing.longest_path(design) } else { 0.0 };
        let deadline = match options.timing {
            TimingGoal::Keep => Some(Deadline {
                slack: timing.worst_slack(design).map_or(0.0, |worst| worst.0),
                arrival: timing.longest_path(design),
            }),
            TimingGoal::Constraints => Some(Deadline { slack: 0.0, arrival: f32::INFINITY }),
            TimingGoal::Free => None,
        };
        Limits {
            deadline: deadline.map(|due| Deadline { slack: due.slack + margin, arrival: due.arrival - margin }),
            margin,
            endpoints: Lists::new(design.net_count(), || {
                timing.endpoints.iter().enumerate().map(|(number, endpoint)| (endpoint.net, number))
            }),
            tolerated: (0..design.net_count()).map(|net| present_overload(analysis, net)).collect(),
        }
    }

    fn lateness_at(&self, Analysis { design, timing, .. }: &Analysis, endpoint: usize) -> f32 {
        self.deadline.map_or(0.0, |deadline| -deadline.margin(timing.at_endpoint(design, endpoint)))
    }

    /// By how much the latest end point misses its deadline; 0 if none does.
    pub fn lateness(&self, analysis: &Analysis) -> f32 {
        (0..analysis.timing.endpoints.len()).map(|endpoint| self.lateness_at(analysis, endpoint)).fold(0.0, f32::max)
    }

    pub fn are_loads_legal(&self, analysis: &Analysis) -> bool {
        (0..analysis.design.net_count()).all(|net| present_overload(analysis, net) <= self.tolerated[net])
    }

    pub fn allows(&self, analysis: &Analysis, net: NetId, allowed_lateness: f32) -> bool {
        self.endpoints.of(net).all(|endpoint| self.lateness_at(analysis, endpoint) <= allowed_lateness)
            && present_overload(analysis, net) <= self.tolerated[net]
    }

    /// The overload beyond the tolerated one that `net` would have.
    pub fn excess<'a>(
        &self,
        design: &Design,
        net: NetId,
        load: [f32; 2],
        slew: [f32; 2],
        wiring: impl Fn(InstanceId) -> (&'a Cell, &'a [u32]),
    ) -> f32 {
        (overload(design, net, load, slew, wiring) - self.tolerated[net]).max(0.0)
    }

    pub fn endpoints_at(&self, net: NetId) -> impl Iterator<Item = usize> {
        self.endpoints.of(net)
    }
}
