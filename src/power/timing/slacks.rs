//! The slack of every path through every gate, against a deadline.

use super::delays::NEVER;
use super::{EndTiming, Timing};
use crate::circuit::{FALL, RISE};
use crate::power::design::Design;

/// What every end point must meet: this much slack or, if no clock times it, this arrival time.
#[derive(Clone, Copy)]
pub struct Deadline {
    pub slack: f32,
    pub arrival: f32,
}

impl Deadline {
    /// Negative if the end point misses it.
    pub fn margin(&self, end: EndTiming) -> f32 {
        if end.slack.is_finite() { end.slack - self.slack } else { self.arrival - end.arrival }
    }
}

/// Infinite where no timed path passes.
pub struct Slacks {
    /// Beside `Design::fanins`, by the edge at the input, then at the output.
    pub paths: Vec<[[f32; 2]; 2]>,
    /// By end point and edge.
    pub ends: Vec<[f32; 2]>,
}

impl Timing {
    pub fn slacks(&self, design: &Design, deadline: Deadline) -> Slacks {
        const OPEN: [f32; 2] = [f32::INFINITY; 2];
        let mut slacks = Slacks { paths: vec![[OPEN; 2]; self.paths.len()], ends: vec![OPEN; self.endpoints.len()] };
        for (view, arrivals) in self.arrivals.iter().enumerate() {
            let mut required = vec![OPEN; design.net_count()];
            for (number, endpoint) in self.endpoints.iter().enumerate() {
                let Some(budget) = self.budget(view, number) else { continue };
                for (edge, margin) in self.margin(design, endpoint).into_iter().enumerate() {
                    let due = if budget.is_finite() { budget - margin - deadline.slack } else { deadline.arrival };
                    required[endpoint.net][edge] = required[endpoint.net][edge].min(due);
                    slacks.ends[number][edge] = slacks.ends[number][edge].min(due - arrivals[endpoint.net][edge]);
                }
            }
            for net in design.in_order().rev() {
                for (place, fanin) in design
                    .fanins
                    .places(net)
                    .zip(design.fanins.of(net))
                    .filter(|input| !self.is_blocked(design, view, input.1, net))
                {
                    for (from, to) in [(RISE, RISE), (RISE, FALL), (FALL, RISE), (FALL, FALL)]
                        .into_iter()
                        .filter(|edges| self.paths[place].worst[edges.0][edges.1] != NEVER)
                    {
                        let due = required[net][to] - self.paths[place].worst[from][to];
                        required[fanin][from] = required[fanin][from].min(due);
                        slacks.paths[place][from][to] = slacks.paths[place][from][to].min(due - arrivals[fanin][from]);
                    }
                }
            }
        }
        slacks
    }
}
