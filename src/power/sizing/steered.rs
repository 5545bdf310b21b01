//! Sizing steered by simulation.
//!
//! Each gate in turn takes the choice that costs least in a small window around it. The cost is power, plus delay at
//! prices that Lagrangian relaxation finds, plus what the changed glitches take further on. The stages are:
//!
//! 1. Quick passes without simulation, in which the prices settle. They may miss the deadline widely.
//! 2. A simulated pass, still past the deadline, and then a repair: prices rise until the timing holds.
//! 3. Simulated passes that keep the timing at each change, at falling prices, so that spare slack is spent.
//! 4. More such passes over the gates that rank highest as sources of glitches.
//!
//! Any pass may make things worse: only `Sizer::keep_if_best` decides which netlist counts. The gates of a batch are
//! costed on one state and changed in a fixed order, so the result does not depend on the number of threads.

use super::costs::Costs;
use super::prices::Prices;
use super::proposal::{Proposal, propose};
use super::sizer::Sizer;
use super::window::{Context, Reach};
use circuit::netlist::{InstanceId, NetId};
use files::Outcome;
use std::collections::VecDeque;

/// How many gates are costed in parallel before any is changed. It does not depend on the number of threads.
const BATCH: usize = 32;
/// The toggles that one steering simulation may have: so many for each net, within a range that bounds the memory.
const TOGGLES_PER_NET: f32 = 400.0;
const TOGGLES: std::ops::RangeInclusive<f32> = 6e5..=5e7;
const MIN_VECTORS: usize = 16;
const MAX_VECTORS: usize = 1024;
/// Samples that are simulated before the first change, to learn the activity of nets that toggle rarely.
const FIRST_SAMPLES: usize = 8;
const PRICING_PASSES: usize = 6;
/// Simulated passes over all gates after the repair.
const TIGHT_PASSES: usize = 3;
/// The passes over the sources of glitches, and the share of the gates that counts as such.
const SOURCE_PASSES: [Reach; 6] = [Reach::Near, Reach::Near, Reach::Near, Reach::Near, Reach::Far, Reach::Far];
const SOURCE_SHARE: f32 = 0.25;
const PARTS_OF_A_PASS: usize = 4;
/// The share of the longest path by which changes before the repair may miss the deadline.
const TOLERANCE: f32 = 0.2;
/// How strongly prices respond to slack: gently at first, or they would oscillate, and firmly in the repair.
const PRICE_STEP: f32 = 3.0;
const REPAIR_STEP: f32 = 20.0;
/// What is left of the prices after each pass that keeps the timing.
const PRICE_DECAY: f32 = 0.4;
/// Tables of internal energy differ erratically between sizes, and a search that follows each difference loads the nets
/// for little gain. Weighting the nets' power up gives less of it, and no higher a total.
const SWITCHING_WEIGHT: f64 = 4.0;

struct SteeredSizer<'a, 'b> {
    sizer: &'a mut Sizer<'b>,
    costs: Costs,
    prices: Option<Prices>,
    vectors: usize,
    simulations: u64,
    /// By how much a change may make an end point miss its deadline.
    tolerance: f32,
    /// Raised for as long as the area is above its limit.
    area_price: f64,
    done: f64,
}

pub fn run(sizer: &mut Sizer) -> Outcome<()> {
    let mut costs = Costs::new(sizer.analysis, &sizer.workload, 0, 64);
    // A weight on leakage is relative to dynamic power as it is reported.
    costs.switching_weight = if sizer.options.leakage_weight > 0.0 { 1.0 } else { SWITCHING_WEIGHT };
    let toggles: f32 = costs.activity.iter().map(|net| net.toggles).sum();
    let effort = (TOGGLES_PER_NET * costs.activity.len() as f32).clamp(*TOGGLES.start(), *TOGGLES.end());
    let vectors = ((effort / toggles.max(1.0)) as usize).clamp(MIN_VECTORS, MAX_VECTORS);
    let prices = sizer
        .limits
        .has_deadlines()
        .then(|| Prices::new(sizer.analysis, costs.switching_weight.sqrt() * sizer.start.objective));
    let tolerance = TOLERANCE * sizer.analysis.timing.longest_path(&sizer.analysis.design);
    let mut steering =
        SteeredSizer { sizer, costs, prices, vectors, simulations: 0, tolerance, area_price: 0.0, done: 0.0 };
    for _ in 0..FIRST_SAMPLES {
        steering.sizer.report(0.0)?;
        steering.take_sample();
    }
    steering.find_prices()?;
    steering.simulated_pass(Reach::Near, 1.0)?;
    steering.reprice(PRICE_STEP);
    steering.repair()?;
    let whole_passes = [(Reach::Near, 1.0); TIGHT_PASSES].into_iter();
    for (reach, share) in whole_passes.chain(SOURCE_PASSES.map(|reach| (reach, SOURCE_SHARE))) {
        steering.simulated_pass(reach, share)?;
        steering.prices.iter_mut().for_each(|prices| prices.scale(PRICE_DECAY));
    }
    Ok(())
}

impl SteeredSizer<'_, '_> {
    /// Simulates new cycles each time, so that the netlist is not fitted to one sample.
    fn take_sample(&mut self) {
        self.simulations += 1;
        self.costs.add_sample(Costs::new(self.sizer.analysis, &self.sizer.workload, self.simulations, self.vectors));
    }

    /// Brings the costs of slew, load and area up to date with the netlist.
    fn simulate(&mut self) {
        self.take_sample();
        self.costs.find_slew_and_load_costs(self.sizer.analysis, &self.sizer.workers);
        if let Some(most) = self.sizer.options.max_area {
            let (least, is_over) =
                (0.01 * self.sizer.start.objective / self.sizer.area.max(1e-9), self.sizer.area > most);
            self.area_price =
                if is_over { (3.0 * self.area_price).clamp(least, 1e6 * least) } else { 0.7 * self.area_price };
        }
    }

    fn reprice(&mut self, step: f32) {
        if let Some(prices) = &mut self.prices {
            prices.update(self.sizer.analysis, &self.sizer.limits.slacks(self.sizer.analysis), step);
        }
    }

    fn gates(&mut self) -> VecDeque<InstanceId> {
        self.sizer.analysis.update();
        self.sizer.candidates.iter().copied().filter(|&instance| self.sizer.is_above_threshold(instance)).collect()
    }

    /// Stage 1: lets the prices converge in passes without simulation. It is skipped if timing is free, as these passes
    /// ignore glitches and would shrink the gates that keep them down.
    fn find_prices(&mut self) -> Outcome<()> {
        if self.prices.is_some() {
            self.simulate();
            (0..10).for_each(|_| self.reprice(PRICE_STEP));
            for _ in 0..PRICING_PASSES {
                let gates = self.gates();
                self.improve(gates, Reach::Delays)?;
                self.reprice(PRICE_STEP);
            }
        }
        Ok(())
    }

    /// Keeps the `share` of `gates` around which glitches take most power, in their order.
    fn keep_glitch_sources(&self, gates: &mut VecDeque<InstanceId>, share: f32) {
        let power = |&gate: &InstanceId| self.costs.glitch_power_near(&self.sizer.analysis.design, gate);
        let mut powers: Vec<_> = gates.iter().map(power).collect();
        powers.sort_by(f32::total_cmp);
        let least = powers.get(((1.0 - share) * powers.len() as f32) as usize).copied().unwrap_or(0.0);
        gates.retain(|gate| power(gate) >= least.max(f32::MIN_POSITIVE));
    }

    /// One pass over the `share` of the gates with most glitch power. It goes in parts, with a fresh simulation for
    /// each: gates that all react to one stale simulation overshoot together.
    fn simulated_pass(&mut self, reach: Reach, share: f32) -> Outcome<()> {
        let mut gates = self.gates();
        if share < 1.0 {
            self.keep_glitch_sources(&mut gates, share);
        }
        let all_passes = (1 + TIGHT_PASSES) as f32 + SOURCE_PASSES.len() as f32 * SOURCE_SHARE;
        for part in 0..PARTS_OF_A_PASS {
            self.simulate();
            self.costs.trace_glitches(self.sizer.analysis, &self.sizer.workers);
            self.improve(gates.iter().copied().skip(part).step_by(PARTS_OF_A_PASS).collect(), reach)?;
            self.done += f64::from(share / all_passes) / PARTS_OF_A_PASS as f64;
        }
        self.sizer.keep_if_best()
    }

    /// The end of stage 2: raises the prices and resizes the late gates until the timing holds. Later changes have to
    /// keep it. If the timing stays worse than that of the best netlist, it returns to that.
    fn repair(&mut self) -> Outcome<()> {
        self.tolerance = 0.0;
        for _ in 0..40 {
            if self.sizer.limits.lateness(self.sizer.analysis) == 0.0 {
                break;
            }
            let (design, slacks) = (&self.sizer.analysis.design, self.sizer.limits.slacks(self.sizer.analysis));
            let is_late = |&net: &u32| {
                slacks.paths[design.fanins.places(net as usize)].iter().flatten().flatten().any(|&slack| slack < 0.0)
            };
            let late = self.sizer.candidates.iter().filter(|&&gate| design.netlist.nets_of(gate).iter().any(is_late));
            self.improve(late.copied().collect(), Reach::Delays)?;
            self.reprice(REPAIR_STEP);
            self.prices.iter_mut().for_each(|prices| prices.scale(1.1));
        }
        self.sizer.keep_if_best()?;
        if self.sizer.limits.lateness(self.sizer.analysis) > self.sizer.best.lateness {
            self.sizer.return_to_best();
        }
        Ok(())
    }

    /// Gives each gate its cheapest legal choice.
    fn improve(&mut self, mut queue: VecDeque<InstanceId>, reach: Reach) -> Outcome<()> {
        let sizer = &mut *self.sizer;
        // Finding the latest end point takes a look at all of them, so in a large design it is done less often.
        let (stride, mut lateness) = (1 + sizer.analysis.timing.endpoints().len() / 256, 0.0);
        for number in 0.. {
            if queue.is_empty() {
                break;
            }
            if number % stride == 0 {
                lateness = sizer.limits.lateness(sizer.analysis).max(self.tolerance);
            }
            sizer.report(self.done)?;
            let batch = take_batch(sizer, &mut queue);
            let context = Context {
                analysis: sizer.analysis,
                limits: &sizer.limits,
                costs: &self.costs,
                prices: self.prices.as_ref(),
                leakage_weight: sizer.options.leakage_weight,
                area_price: self.area_price,
                reach,
            };
            let choices = |&instance| (instance, sizer.choice_table.choices(&sizer.analysis.design, instance));
            let work = batch.iter().map(choices).collect();
            let proposals = sizer.workers.map(work, |(instance, choices)| propose(context, instance, choices));
            for (instance, Proposal { choices, waves: [unchanged, changed] }) in batch.into_iter().zip(proposals) {
                let fanins = fanins_of(sizer, instance);
                let taken = choices.iter().position(|choice| sizer.try_change(instance, choice, lateness));
                if taken.is_some() {
                    follow_pins(sizer, &fanins, &mut self.costs.inputs);
                    self.prices.iter_mut().for_each(|prices| follow_pins(sizer, &fanins, &mut prices.paths));
                }
                for (net, wave) in if taken == Some(0) { changed } else { unchanged } {
                    self.costs.waves[net] = wave;
                }
            }
        }
        Ok(())
    }
}

/// Each output of an instance, with its fanins.
fn fanins_of(sizer: &Sizer, instance: InstanceId) -> Vec<(NetId, Vec<NetId>)> {
    let design = &sizer.analysis.design;
    design.outputs_of(instance).map(|net| (net, design.fanins.of(net).collect())).collect()
}

/// After a change, moves what is stored for each input to the place that its net has now.
fn follow_pins<T: Copy>(sizer: &Sizer, before: &[(NetId, Vec<NetId>)], values: &mut [T]) {
    let fanins = &sizer.analysis.design.fanins;
    for (net, old_fanins) in before {
        let old = values[fanins.places(*net)].to_vec();
        for (place, fanin) in fanins.places(*net).zip(fanins.of(*net)) {
            values[place] = old[old_fanins.iter().position(|&other| other == fanin).unwrap_or(0)];
        }
    }
}

/// The next instances that neither feed each other nor feed one gate, as each is judged without the others' changes.
fn take_batch(sizer: &Sizer, queue: &mut VecDeque<InstanceId>) -> Vec<InstanceId> {
    let design = &sizer.analysis.design;
    let (mut batch, mut deferred, mut claimed) = (Vec::new(), Vec::new(), hashbrown::HashSet::new());
    while let Some(instance) = (batch.len() < BATCH && deferred.len() < BATCH).then(|| queue.pop_front()).flatten() {
        let reach = || design.outputs_of(instance).flat_map(|net| design.fanouts.of(net).chain([net]));
        if reach().any(|net| claimed.contains(&net)) {
            deferred.push(instance);
        } else {
            claimed.extend(reach());
            batch.push(instance);
        }
    }
    deferred.into_iter().rev().for_each(|instance| queue.push_front(instance));
    batch
}
