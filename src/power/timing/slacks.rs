//! The slack of every late path through every gate.

use super::Timing;
use crate::design::{Design, NEVER};
use circuit::{FALL, LATE, RISE};

/// A slack is infinite where no path with a deadline passes.
pub struct Slacks {
    /// The slack of each gate input, indexed by `Design::fanins`, then by the edges at the input and the output.
    pub paths: Vec<[[f32; 2]; 2]>,
    /// By end point and edge.
    pub ends: Vec<[f32; 2]>,
}

impl Timing {
    /// Propagates required times backward. `deadline` maps an end point and its required time to the time to measure
    /// slack against.
    pub fn slacks(&self, design: &Design, deadline: impl Fn(usize, f32) -> f32) -> Slacks {
        const OPEN: [f32; 2] = [f32::INFINITY; 2];
        let (late, ends) = (&self.corners[LATE], self.endpoints().len());
        let mut slacks = Slacks { paths: vec![[OPEN; 2]; late.paths.len()], ends: vec![OPEN; ends] };
        let mut required = vec![OPEN; late.arrivals.len()];
        for number in 0..ends {
            for requirement in self.ends.requirements_of(number).iter().filter(|own| usize::from(own.corner) == LATE) {
                let (times, slot) = (self.required(design, number, requirement).0, requirement.slot as usize);
                for edge in [RISE, FALL].into_iter().filter(|&edge| !times[edge].is_nan()) {
                    let due = deadline(number, times[edge]);
                    required[slot][edge] = required[slot][edge].min(due);
                    slacks.ends[number][edge] = slacks.ends[number][edge].min(due - late.arrivals[slot][edge]);
                }
            }
        }
        for net in design.in_order().rev() {
            for (place, fanin) in design.fanins.places(net).zip(design.fanins.of(net)) {
                self.tags.for_each_step(net, fanin, |before, [from, to], after| {
                    if late.paths[place].worst[from][to] != NEVER {
                        let (due, slack) = (
                            required[after][to] - late.paths[place].worst[from][to],
                            &mut slacks.paths[place][from][to],
                        );
                        required[before][from] = required[before][from].min(due);
                        *slack = slack.min(due - late.arrivals[before][from]);
                    }
                });
            }
        }
        slacks
    }
}
