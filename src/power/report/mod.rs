//! An estimate as text, JSON and HTML.
//!
//! `Report` holds the queries that the formats share, and `breakdown` those on where the power goes. `text`, `json`,
//! `html` and `saif` each write one format, and `sizing` compares a design before and after.

pub mod breakdown;
pub mod html;
pub mod json;
mod saif;
pub mod sizing;
pub mod text;

pub use crate::summary::{Slacks, Summary};

use super::analysis::{Analysis, Estimate, Power};
use super::design::mean;
use circuit::netlist::NetId;
use circuit::{EARLY, LATE};

#[derive(Clone, Copy)]
pub struct Report<'a> {
    pub analysis: &'a Analysis,
    pub estimate: &'a Estimate,
}

/// Which of the long lists a report has.
#[derive(Clone, Copy, Default)]
pub struct Lists {
    pub nets: bool,
    pub instances: bool,
    pub endpoints: bool,
}

impl Lists {
    pub const ALL: Lists = Lists { nets: true, instances: true, endpoints: true };
}

pub struct NetRow<'a> {
    pub name: &'a str,
    pub level: usize,
    pub load: f32,
    pub window: super::bound::Window,
    pub activity: super::activity::NetActivity,
    pub power: f64,
}

impl<'a> Report<'a> {
    pub fn summary(&self) -> Summary {
        Summary::new(self.analysis, self.estimate)
    }

    pub fn net(&self, net: NetId) -> NetRow<'a> {
        let (design, activity) = (&self.analysis.design, &self.estimate.activity);
        NetRow {
            name: design.netlist.net_name(net),
            level: design.level(net),
            load: mean(design.load(net)),
            window: self.analysis.bound.windows[net],
            activity: activity.nets[net],
            power: self.analysis.net_power(activity, net),
        }
    }

    /// Each end point's name, with its slack for setup and for hold; infinite where it is not timed.
    pub fn endpoints(&self) -> impl Iterator<Item = (String, [f32; 2])> + use<'a> {
        let Analysis { design, timing, .. } = self.analysis;
        (0..timing.endpoints().len()).map(move |number| {
            (
                timing.endpoint_name(design, number),
                [LATE, EARLY].map(|corner| timing.at_endpoint(design, number, corner).slack),
            )
        })
    }

    /// The nets with the most switching power.
    pub fn worst_nets(&self, count: usize) -> Vec<NetRow<'a>> {
        let power = |net| (-self.analysis.net_power(&self.estimate.activity, net), net);
        let mut nets: Vec<_> = (0..self.analysis.design.net_count()).map(power).filter(|net| net.0 < 0.0).collect();
        let by_power =
            |first: &(f64, NetId), second: &(f64, NetId)| first.0.total_cmp(&second.0).then(first.1.cmp(&second.1));
        if nets.len() > count {
            nets.select_nth_unstable_by(count, by_power);
            nets.truncate(count);
        }
        nets.sort_by(by_power);
        nets.into_iter().map(|(_, net)| self.net(net)).collect()
    }

    /// For each logic level, the switched capacitance and its part that is glitches.
    pub fn levels(&self) -> Vec<[f64; 2]> {
        let design = &self.analysis.design;
        let (mut levels, period) = (vec![[0.0; 2]; design.depth() + 1], design.period());
        for (net, activity) in self.estimate.activity.nets.iter().enumerate() {
            let (level, load) =
                (&mut levels[design.level(net)], f64::from(mean(design.load(net))) * period / design.period_of(net));
            *level = [level[0] + load * f64::from(activity.toggles), level[1] + load * f64::from(activity.glitches)];
        }
        levels
    }

    /// Each library cell in use, with its instances and their power; the most power first.
    pub fn cell_types(&self) -> Vec<(&'a str, usize, Power)> {
        let design = &self.analysis.design;
        let mut types: Vec<_> =
            design.library.cells.iter().map(|cell| (cell.name.as_str(), 0, Power::default())).collect();
        for (instance, &power) in self.estimate.instances.iter().enumerate() {
            let (name, count, sum) = types[design.netlist.cell_of(instance)];
            types[design.netlist.cell_of(instance)] = (name, count + 1, sum + power);
        }
        types.retain(|kind| kind.1 > 0);
        types.sort_by(|first, second| second.2.total().total_cmp(&first.2.total()));
        types
    }
}

/// Such as "31.8 uW".
pub fn watts(power: f64) -> String {
    let prefixes = [("", 1.0), ("m", 1e-3), ("u", 1e-6), ("n", 1e-9), ("p", 1e-12)];
    let (prefix, unit) =
        prefixes.into_iter().find(|prefix| power == 0.0 || power.abs() >= prefix.1).unwrap_or(("f", 1e-15));
    format!("{:.3} {prefix}W", power / unit)
}
