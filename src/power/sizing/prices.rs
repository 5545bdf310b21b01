//! The price of delay, by Lagrangian relaxation.
//!
//! The timing constraints become a term of the cost: each arc's delay times its Lagrange multiplier, its *price*, in W
//! for each ns. An update scales the price of each end point by its slack, up if it is late and down if it is early. It
//! then divides each net's price among the arcs into it, from the outputs back, favouring the critical ones. So the
//! prices into a net always sum to those out of it, and an arc's price is that of all the paths through it.

use crate::analysis::Analysis;
use crate::design::NEVER;
use crate::timing::Slacks;
use circuit::{FALL, RISE};

pub struct Prices {
    /// The price of each gate input, indexed by `Design::fanins`, then by the edges at the input and the output.
    pub paths: Vec<[[f32; 2]; 2]>,
    /// By net and edge, for the delay before a path starts.
    pub starts: Vec<[f32; 2]>,
    /// By end point and edge.
    pub ends: Vec<[f32; 2]>,
    /// The length of the longest path, which slacks are measured against.
    path_length: f32,
    /// No timed end point's price falls below this, so that it can rise again within a few updates.
    floor: f32,
}

impl Prices {
    /// Starts at a price where one percent of delay is worth about one percent of `power`.
    pub fn new(Analysis { design, timing, .. }: &Analysis, power: f64) -> Prices {
        let path_length = timing.longest_path(design).max(1e-6);
        let each = power as f32 / path_length / (2 * timing.endpoints().len().max(1)) as f32;
        Prices {
            paths: vec![[[1.0; 2]; 2]; design.fanins.total()],
            starts: vec![[0.0; 2]; design.net_count()],
            ends: vec![[each; 2]; timing.endpoints().len()],
            path_length,
            floor: each * 1e-4,
        }
    }

    pub fn scale(&mut self, factor: f32) {
        let pairs = self.paths.iter_mut().flatten().chain(&mut self.starts).chain(&mut self.ends);
        pairs.flatten().for_each(|price| *price *= factor);
    }

    /// `step` is how strongly the prices answer to slack.
    pub fn update(&mut self, Analysis { design, timing, .. }: &Analysis, slacks: &Slacks, step: f32) {
        let factor = |slack: f32| (-step * slack / self.path_length).clamp(-4.0, 1.0).exp();
        self.starts.fill([0.0; 2]);
        for ((endpoint, prices), slacks) in timing.endpoints().iter().zip(&mut self.ends).zip(&slacks.ends) {
            for edge in [RISE, FALL] {
                prices[edge] = if slacks[edge].is_finite() {
                    (prices[edge] * factor(slacks[edge])).clamp(self.floor, self.floor * 1e10)
                } else {
                    0.0
                };
                self.starts[endpoint.net][edge] += prices[edge];
            }
        }
        for net in design.in_order().rev().filter(|&net| design.level(net) > 0) {
            let places = design.fanins.places(net);
            for to in [RISE, FALL] {
                let ways = places.clone().flat_map(|place| [(place, RISE), (place, FALL)]);
                let slack = |(place, from): (usize, usize)| slacks.paths[place][from][to];
                let least = ways.clone().map(slack).fold(f32::INFINITY, f32::min);
                let total: f32 = ways.clone().map(|(place, from)| self.paths[place][from][to]).sum();
                let mut weights = 0.0;
                for (place, from) in ways.clone() {
                    let share = (self.paths[place][from][to] / total).max(1e-3);
                    let is_open = slack((place, from)).is_finite()
                        && timing.paths(design, net)[place - places.start].worst[from][to] != NEVER;
                    self.paths[place][from][to] =
                        if is_open { share * factor(slack((place, from)) - least) } else { 0.0 };
                    weights += self.paths[place][from][to];
                }
                let outflow = std::mem::take(&mut self.starts[net][to]);
                for ((place, from), fanin) in ways.zip(design.fanins.of(net).flat_map(|fanin| [fanin; 2])) {
                    self.paths[place][from][to] *= if weights > 0.0 { outflow / weights } else { 0.0 };
                    self.starts[fanin][from] += self.paths[place][from][to];
                }
            }
        }
    }
}
