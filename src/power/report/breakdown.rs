//! Where the power goes: by group, by module, to the sources of glitches, and over time.

use super::Report;
use crate::analysis::Power;
use crate::design::{Design, Role};
use crate::summary::share;
use circuit::library::CellKind;
use circuit::netlist::{InstanceId, NetId};
use std::collections::BTreeMap;

/// Each group's key in JSON, and its label.
pub const GROUPS: [(&str, &str); 5] = [
    ("registers", "Registers"),
    ("clock_network", "Clock network"),
    ("combinational", "Combinational"),
    ("macros", "Macros"),
    ("pads", "Pads"),
];

/// A module instance, with the cells and the power of everything inside it.
pub struct ModuleRow<'a> {
    pub name: &'a str,
    pub cells: usize,
    pub power: Power,
}

pub struct GlitchSource<'a> {
    pub instance: InstanceId,
    pub name: &'a str,
    pub cell: &'a str,
    pub net: &'a str,
    /// The switching power of the glitches that arise here, on this net and on all after it.
    pub power: f64,
    /// The pin that comes first and the one that comes after it, each with its net; and the mean time between them.
    pub inputs: [(&'a str, &'a str); 2],
    pub skew: f32,
}

/// Total power over the time of a replay. Times are the recording's, in ns.
pub struct Timeline {
    /// Where each stretch starts, with its mean power.
    pub stretches: Vec<(f64, f64)>,
    pub end: f64,
    pub peak_cycle: u64,
    pub peak_time: f64,
    pub peak_power: f64,
}

fn group_of(design: &Design, instance: InstanceId) -> usize {
    let cell = design.cell(instance);
    let is_register = cell.outputs.iter().any(|output| !output.launches.is_empty());
    match cell.kind {
        CellKind::Pad => 4,
        CellKind::Macro => 3,
        _ if cell.storage.is_empty() && !cell.buses.is_empty() && cell.is_clocked() => 3,
        _ if is_register => 0,
        CellKind::ClockGate => 1,
        _ if design.outputs_of(instance).any(|net| matches!(design.role(net), Role::Clock { .. })) => 1,
        _ => 2,
    }
}

impl<'a> Report<'a> {
    /// In the order of `GROUPS`.
    pub fn groups(&self) -> [Power; 5] {
        let mut groups = [Power::default(); 5];
        for (instance, &power) in self.estimate.instances.iter().enumerate() {
            let group = &mut groups[group_of(&self.analysis.design, instance)];
            *group = *group + power;
        }
        groups
    }

    /// The most power first. In a flat netlist, the modules are those that the names of instances still show.
    pub fn modules(&self) -> Vec<ModuleRow<'a>> {
        let (netlist, powers) = (&self.analysis.design.netlist, &self.estimate.instances);
        let mut modules = BTreeMap::<&str, (usize, Power)>::new();
        for (name, module) in netlist.module_names.iter().zip(&netlist.modules) {
            let power = powers[module.instances.clone()].iter().fold(Power::default(), |sum, &power| sum + power);
            modules.insert(name, (module.instances.len(), power));
        }
        for (name, &power) in netlist.instance_names.iter().zip(powers).filter(|_| netlist.modules.is_empty()) {
            for (at, _) in name.split('$').next().unwrap_or(name).match_indices(['/', '.']) {
                let module = modules.entry(&name[..at]).or_default();
                *module = (module.0 + 1, module.1 + power);
            }
        }
        let mut rows: Vec<_> =
            modules.into_iter().map(|(name, (cells, power))| ModuleRow { name, cells, power }).collect();
        rows.sort_by(|first, second| second.power.total().total_cmp(&first.power.total()));
        rows
    }

    /// The dearest first. From the outputs back, the power of a net's glitches stays with its gate as far as they
    /// arise there. The rest goes on to the inputs, by how many glitches each brings and how often it decides.
    pub fn glitch_sources(&self, count: usize) -> Vec<GlitchSource<'a>> {
        let (design, activity) = (&self.analysis.design, &self.estimate.activity);
        let (mut passed_back, mut sources) =
            (vec![0.0; if activity.races.is_empty() { 0 } else { design.net_count() }], Vec::new());
        for net in
            design.in_order().rev().filter(|&net| !activity.races.is_empty() && activity.nets[net].glitches > 0.0)
        {
            let (Some(gate), own) = (design.gate(net), activity.nets[net]) else { continue };
            let power =
                passed_back[net] + self.analysis.net_power(activity, net) * f64::from(own.glitches / own.toggles);
            let brought = gate.output.inputs.iter().map(|input| {
                let (fanin, decides) =
                    (gate.net(input.pin), input.sensitivity.mean(|pin| activity.nets[gate.net(pin)].high));
                (fanin, f64::from(activity.nets[fanin].glitches * decides.max(1e-3)))
            });
            let all: f64 = brought.clone().map(|input| input.1).sum();
            let race =
                activity.races.binary_search_by_key(&net, |race| race.net).ok().map(|found| activity.races[found]);
            let kept = if all > 0.0 { race.map_or(0.0, |race| race.own_share.into()) } else { 1.0 };
            brought
                .filter(|input| input.1 > 0.0)
                .for_each(|(fanin, share)| passed_back[fanin] += (1.0 - kept) * power * share / all);
            sources.extend(race.map(|race| (kept * power, gate, race)));
        }
        sources.sort_by(|first, second| second.0.total_cmp(&first.0));
        let name = |net: NetId| design.net_name(net);
        let describe = |(power, gate, race): (f64, crate::design::Gate<'a>, crate::activity::Race)| GlitchSource {
            instance: gate.instance,
            name: design.netlist.instance_names.get(gate.instance),
            cell: &gate.cell.name,
            net: name(race.net),
            power,
            inputs: race.pins.map(|pin| (gate.cell.pins[pin].name.as_str(), name(gate.net(pin)))),
            skew: race.skew,
        };
        sources.into_iter().take(count).map(describe).collect()
    }

    /// The energies of single toggles are rough, so they are scaled to give the dynamic power of the estimate.
    pub fn timeline(&self) -> Option<Timeline> {
        let (replayed, total) = (self.estimate.activity.replayed.as_ref()?, self.estimate.total);
        let scale = share((total.switching + total.internal) * replayed.cycles as f64, replayed.profile.total());
        let (time_of, watts) = (
            |cycle: u64| replayed.start + cycle as f64 * replayed.recorded_cycle,
            |energy| total.leakage + scale * energy,
        );
        let (energy, peak_cycle, peak_time) = replayed.profile.peak;
        Some(Timeline {
            stretches: replayed
                .profile
                .stretches(replayed.cycles)
                .map(|(cycle, energy)| (time_of(cycle), watts(energy)))
                .collect(),
            end: time_of(replayed.cycles),
            peak_cycle,
            peak_time,
            peak_power: watts(energy),
        })
    }
}
