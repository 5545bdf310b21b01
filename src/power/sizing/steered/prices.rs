//! The price of delay, by the exponential method of multipliers.
//!
//! The timing constraints become a term of the cost: each path pays its end point's multiplier times
//! `exp(-slack / softness)`. An arc's *price* is the derivative of that sum by its delay, in W for each ns: the sum over
//! all paths through it, which one pass forward and one back find. With plain Lagrange multipliers, a gate off the
//! critical paths gets delay for nothing and overshoots. Here its cost soars as it uses up its slack.
//!
//! Invariant: the prices into a net sum to those out of it.

use crate::analysis::Analysis;
use crate::design::{Design, NEVER};
use crate::timing::Slacks;
use circuit::netlist::NetId;
use circuit::{FALL, RISE};

/// No exponent counts for more, so that sums over paths stay finite.
const MAX_EXPONENT: f32 = 30.0;
/// An end point's multiplier stays within these factors of its first value.
const MULTIPLIER_RANGE: [f64; 2] = [1e-2, 1e6];

pub struct Prices {
    /// The price of each gate input, indexed by `Design::fanins`, then by the edges at the input and the output.
    pub paths: Vec<[[f64; 2]; 2]>,
    /// By net and edge, for the delay before a path starts.
    pub starts: Vec<[f64; 2]>,
    /// By end point and edge.
    pub ends: Vec<[f64; 2]>,
    /// The slack in ns over which a path's price falls by the factor e.
    pub softness: f32,
    /// By end point and edge, its price at a slack of 0.
    multipliers: Vec<[f64; 2]>,
    first_multiplier: f64,
    /// By end point and edge, the paths that share its multiplier. They are counted anew when that is adapted.
    path_counts: Vec<[f64; 2]>,
}

impl Prices {
    /// Starts at a price where one percent of delay is worth about one percent of `power`.
    pub fn new(Analysis { design, timing, .. }: &Analysis, power: f64) -> Prices {
        let (path_length, ends) = (timing.longest_path(design).max(1e-6), timing.endpoints().len());
        let first_multiplier = power / f64::from(path_length) / (2 * ends.max(1)) as f64;
        Prices {
            paths: vec![[[0.0; 2]; 2]; design.fanins.total()],
            starts: vec![[0.0; 2]; design.net_count()],
            ends: vec![[0.0; 2]; ends],
            softness: path_length,
            multipliers: vec![[first_multiplier; 2]; ends],
            first_multiplier,
            path_counts: Vec::new(),
        }
    }

    /// The factor by which a path's price grows with `delay`.
    pub fn growth(&self, delay: f32) -> f64 {
        if delay == 0.0 { 1.0 } else { f64::from((delay / self.softness).min(MAX_EXPONENT)).exp() }
    }

    /// The sum of the prices of all that leads to `net`.
    pub fn of_net(&self, design: &Design, net: NetId) -> f64 {
        self.paths[design.fanins.places(net)].iter().flatten().flatten().chain(&self.starts[net]).sum()
    }

    pub fn scale(&mut self, factor: f64) {
        self.multipliers.iter_mut().flatten().for_each(|multiplier| *multiplier *= factor);
    }

    /// Raises the multipliers of late end points and lowers the others, by at most the factor `exp(step)`.
    pub fn adapt(&mut self, slacks: &Slacks, step: f32) {
        let [least, most] = MULTIPLIER_RANGE.map(|factor| factor * self.first_multiplier);
        for (multiplier, slack) in self.multipliers.iter_mut().flatten().zip(slacks.ends.iter().flatten()) {
            let factor = (step * (-slack / self.softness).clamp(-1.0, 1.0)).exp();
            *multiplier = (*multiplier * f64::from(factor)).clamp(least, most);
        }
        self.path_counts.clear();
    }

    /// Brings the prices in line with the slacks.
    pub fn update(&mut self, analysis: &Analysis, slacks: &Slacks) {
        let Analysis { design, timing, .. } = analysis;
        let counts = self.count_paths(analysis, slacks);
        if self.path_counts.is_empty() {
            self.path_counts = timing.endpoints().iter().map(|endpoint| counts[endpoint.net]).collect();
        }
        self.starts.fill([0.0; 2]);
        for (number, endpoint) in timing.endpoints().iter().enumerate() {
            for edge in [RISE, FALL] {
                let each = self.multipliers[number][edge] / self.path_counts[number][edge];
                self.ends[number][edge] = each * counts[endpoint.net][edge] * self.growth(-slacks.ends[number][edge]);
                self.starts[endpoint.net][edge] += self.ends[number][edge];
            }
        }
        for net in design.in_order().rev().filter(|&net| design.level(net) > 0) {
            let outflow = std::mem::take(&mut self.starts[net]);
            for (place, fanin) in design.fanins.places(net).zip(design.fanins.of(net)) {
                for (from, to) in [(RISE, RISE), (RISE, FALL), (FALL, RISE), (FALL, FALL)] {
                    self.paths[place][from][to] *= outflow[to] / counts[net][to];
                    self.starts[fanin][from] += self.paths[place][from][to];
                }
            }
        }
    }

    /// By net and edge, the paths that lead there, each weighted by how near it comes to the latest. Leaves each arc's
    /// part of that in `paths`. An arc passes on only the root of its count, or regions with a great many paths would
    /// draw all the price from the few that are later.
    fn count_paths(&mut self, Analysis { design, timing, .. }: &Analysis, slacks: &Slacks) -> Vec<[f64; 2]> {
        let mut counts = vec![[1.0_f64; 2]; design.net_count()];
        for net in design.in_order().filter(|&net| design.level(net) > 0) {
            let (places, delays) = (design.fanins.places(net), timing.paths(design, net));
            for to in [RISE, FALL] {
                let least =
                    slacks.paths[places.clone()].iter().flatten().fold(f32::INFINITY, |least, own| least.min(own[to]));
                let mut count = 0.0_f64;
                for ((place, fanin), delay) in places.clone().zip(design.fanins.of(net)).zip(delays) {
                    for from in [RISE, FALL] {
                        let slack = slacks.paths[place][from][to];
                        let is_open = slack.is_finite() && delay.worst[from][to] != NEVER;
                        self.paths[place][from][to] =
                            if is_open { counts[fanin][from].sqrt() * self.growth(least - slack) } else { 0.0 };
                        count += self.paths[place][from][to];
                    }
                }
                counts[net][to] = count.max(1.0);
            }
        }
        counts
    }
}
