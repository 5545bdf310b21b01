//! The counts of many timed simulations, summed and turned into an `Activity`.

use super::result::Activity;
use super::simulators::origins::Races;
use super::simulators::timed::{Simulator, StimulusResult};
use crate::design::Design;
use crate::net_activity::{NetActivity, fixed};
use circuit::netlist::NetId;

/// The sum of many outcomes. It does not depend on their order.
pub struct Totals {
    counts: Vec<[u64; 3]>,
    pub cycles: usize,
    pub races: Option<Races>,
}

impl Totals {
    pub fn new(design: &Design) -> Totals {
        Totals { counts: vec![[0; 3]; design.net_count()], cycles: 0, races: None }
    }

    pub fn add(&mut self, outcome: &StimulusResult) {
        let counts = self.counts.as_flattened_mut().iter_mut().zip(outcome.counts.as_flattened());
        counts.for_each(|(total, &count)| *total += u64::from(count));
        self.cycles += outcome.weighted.len();
        outcome.races.iter().for_each(|races| self.races.get_or_insert_default().merge(races));
    }

    /// How many events the gates have had to take.
    pub fn events(&self, design: &Design) -> u64 {
        self.counts.iter().enumerate().map(|(net, counts)| counts[0] * (1 + design.fanouts.of(net).len() as u64)).sum()
    }

    /// Turns the counts, which cover `cycles` cycles, into rates. `clocks` overrides the activity of some clock nets.
    pub fn activity(
        &self,
        design: &Design,
        simulator: &Simulator,
        cycles: f64,
        clocks: &[(NetId, NetActivity)],
    ) -> Activity {
        let of = |(net, &[toggles, settled, high]): (NetId, &[u64; 3])| {
            let [toggles, glitches] =
                [toggles, toggles - settled].map(|count| simulator.rate(design, net, count as f64, cycles));
            let high = (high as f64 / self.cycles.max(1) as f64) as f32;
            fixed(design, net).unwrap_or(NetActivity { toggles, glitches, high, is_approximate: false })
        };
        let mut nets: Vec<_> = self.counts.iter().enumerate().map(of).collect();
        clocks.iter().for_each(|&(net, activity)| nets[net] = activity);
        let races = self.races.as_ref().map_or(Vec::new(), |races| races.summary(|ticks| simulator.nanoseconds(ticks)));
        Activity { nets, knows_glitches: true, races, ..Activity::default() }
    }
}
