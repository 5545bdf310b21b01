//! Sizing steered by simulation.
//!
//! Each gate in turn takes the choice that costs least in a `window` around it. A `proposal` finds that choice by a
//! `trial` of each: its cost is power, plus delay at the `prices`, plus what the changed glitches take further on by the
//! `costs`. The stages are:
//!
//! 1. Quick passes without simulation, in which the prices settle. They may miss the deadline widely.
//! 2. Simulated passes, still free to miss it, and then a repair: prices rise until the timing holds.
//! 3. Simulated passes that keep the timing at each change, at falling prices, so that spare slack is spent. The last
//!    take only the gates that rank highest as sources of glitches.
//!
//! Any pass may make things worse: only `Sizer::keep_if_best` decides which netlist counts. The gates of a batch are
//! costed on one state and changed in a fixed order, so the result does not depend on the number of threads.

mod costs;
mod prices;
mod proposal;
mod trial;
mod window;

use super::sizer::Sizer;
use crate::energy::PinState;
use circuit::netlist::{InstanceId, NetId};
use costs::Costs;
use files::Outcome;
use prices::Prices;
use proposal::{Proposal, propose};
use std::collections::VecDeque;
use window::{Context, Reach};

/// How many gates are costed in parallel before any is changed. It does not depend on the number of threads.
const BATCH: usize = 32;
/// The toggles that one steering simulation may have: so many for each net, within a range that bounds the memory.
const TOGGLES_PER_NET: f32 = 200.0;
const TOGGLES: std::ops::RangeInclusive<f32> = 4.5e5..=5e7;
const MIN_VECTORS: usize = 16;
const MAX_VECTORS: usize = 768;
/// Samples that are simulated before the first change, to learn the activity of nets that toggle rarely.
const FIRST_SAMPLES: usize = 8;
const PRICING_PASSES: usize = 20;
const LOOSE_PASSES: usize = 5;
/// For each pass of stage 3, the share of the gates that it takes.
const TIGHT_PASSES: [f32; 4] = [1.0, 0.25, 0.25, 0.25];
const PARTS_OF_A_PASS: usize = 4;
const REPAIR_PASSES: usize = 40;
/// The share of the longest path by which changes before the repair may miss the deadline.
const TOLERANCE: f32 = 0.2;
/// The prices' softness over the longest path: at the start, after stage 1, and after the passes of stage 2.
const SOFTNESS: [f32; 3] = [0.03, 0.01, 0.005];
/// How strongly the multipliers respond to slack: after a quick pass, a part of a simulated one, and in the repair.
const PRICING_STEP: f32 = 0.5;
const LOOSE_STEP: f32 = 0.3;
const REPAIR_STEP: f32 = 1.0;
/// In each pass of the repair, the multipliers also grow and the softness falls by this factor.
const REPAIR_FACTOR: f32 = 1.1;
/// What is left of the multipliers for each pass that keeps the timing.
const PRICE_DECAY: f64 = 0.4;
/// How often in a pass over all gates the prices follow the slacks.
const PRICE_UPDATES_PER_PASS: usize = 16;
/// After so many passes of stages 1 and 2, a gate is skipped unless its price has moved by enough to outweigh this share
/// of the power of its nets. A simulated turn takes longer, and so needs more.
const WHOLE_PASSES: usize = 2;
const NOTABLE_PRICE_CHANGE: f64 = 0.003;
const NOTABLE_PRICE_CHANGE_TO_SIMULATE: f64 = 0.05;
/// Tables of internal energy differ erratically between sizes, and a search that follows each difference loads the nets
/// for little gain. Weighting the nets' power up gives less of it, and no higher a total.
const SWITCHING_WEIGHT: f64 = 4.0;

struct SteeredSizer<'a, 'b> {
    sizer: &'a mut Sizer<'b>,
    costs: Costs,
    prices: Option<Prices>,
    /// By instance, the price of its nets at its last turn.
    last_prices: Vec<f64>,
    vectors: usize,
    simulations: u64,
    /// Of the input, in ns.
    longest_path: f32,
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
    let longest_path = sizer.analysis.timing.longest_path(&sizer.analysis.design).max(1e-6);
    let (tolerance, simulations, area_price, done) = (TOLERANCE * longest_path, 0, 0.0, 0.0);
    let last_prices = vec![0.0; sizer.analysis.design.netlist.instance_count()];
    let mut steering = SteeredSizer {
        sizer,
        costs,
        prices,
        last_prices,
        vectors,
        simulations,
        longest_path,
        tolerance,
        area_price,
        done,
    };
    for _ in 0..FIRST_SAMPLES {
        steering.sizer.report(0.0)?;
        steering.take_sample();
    }
    steering.find_prices()?;
    for pass in 0..LOOSE_PASSES {
        steering.soften(SOFTNESS[1], SOFTNESS[2], pass as f32 / (LOOSE_PASSES - 1) as f32);
        let gates = steering.gates_to_revisit(pass, NOTABLE_PRICE_CHANGE_TO_SIMULATE);
        steering.simulated_pass(gates, LOOSE_STEP)?;
    }
    steering.repair()?;
    steering.soften(SOFTNESS[1], SOFTNESS[2], 1.0);
    for share in TIGHT_PASSES {
        steering.prices.iter_mut().for_each(|prices| prices.scale(PRICE_DECAY));
        let gates = steering.glitch_sources(share);
        steering.simulated_pass(gates, 0.0)?;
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

    /// Sets the softness to a point on the way `from` one share of the longest path `to` another.
    fn soften(&mut self, from: f32, to: f32, progress: f32) {
        if let Some(prices) = &mut self.prices {
            prices.softness = self.longest_path * from * (to / from).powf(progress);
        }
    }

    fn adapt_prices(&mut self, step: f32) {
        if let Some(prices) = &mut self.prices {
            let slacks = self.sizer.limits.slacks(self.sizer.analysis);
            prices.adapt(&slacks, step);
            prices.update(self.sizer.analysis, &slacks);
        }
    }

    fn gates(&mut self) -> VecDeque<InstanceId> {
        self.sizer.analysis.update();
        self.sizer.candidates.iter().copied().filter(|&instance| self.sizer.is_above_threshold(instance)).collect()
    }

    /// Stage 1: lets the prices converge in passes without simulation. It is skipped if timing is free, as these passes
    /// ignore glitches and would shrink the gates that keep them down.
    fn find_prices(&mut self) -> Outcome<()> {
        if self.prices.is_none() {
            return Ok(());
        }
        self.simulate();
        for pass in 0..PRICING_PASSES {
            self.soften(SOFTNESS[0], SOFTNESS[1], pass as f32 / (PRICING_PASSES - 1) as f32);
            self.adapt_prices(if pass == 0 { 0.0 } else { PRICING_STEP });
            let gates = self.gates_to_revisit(pass, NOTABLE_PRICE_CHANGE);
            self.improve(gates, Reach::Delays)?;
        }
        Ok(())
    }

    /// All gates in the first passes of a stage. Later, those whose price has moved notably since their last turn.
    fn gates_to_revisit(&mut self, pass: usize, notable: f64) -> VecDeque<InstanceId> {
        let mut gates = self.gates();
        let (design, Some(prices)) = (&self.sizer.analysis.design, &self.prices) else { return gates };
        let power =
            |net| PinState::new(design, net, self.costs.activity[net], [0.0; 2]).switching_power(design.voltage(net));
        gates.retain(|&gate| {
            let nets = design.netlist.nets_of(gate).iter().map(|&net| net as usize);
            let price: f64 = nets.clone().map(|net| prices.of_net(design, net)).sum();
            let change = (price - self.last_prices[gate]).abs() * f64::from(prices.softness);
            let is_due = pass < WHOLE_PASSES || change > notable * nets.map(power).sum::<f64>();
            if is_due {
                self.last_prices[gate] = price;
            }
            is_due
        });
        gates
    }

    /// The `share` of the gates around which glitches take most power, in their order.
    fn glitch_sources(&mut self, share: f32) -> VecDeque<InstanceId> {
        let mut gates = self.gates();
        let power = |&gate: &InstanceId| self.costs.glitch_power_near(&self.sizer.analysis.design, gate);
        let mut powers: Vec<_> = gates.iter().map(power).collect();
        powers.sort_by(f32::total_cmp);
        let least = powers.get(((1.0 - share) * powers.len() as f32) as usize).copied().unwrap_or(0.0);
        gates.retain(|gate| share == 1.0 || power(gate) >= least.max(f32::MIN_POSITIVE));
        gates
    }

    /// It goes in parts, with a fresh simulation for each: gates that all react to one stale simulation overshoot
    /// together. After each part, the multipliers adapt by `price_step`.
    fn simulated_pass(&mut self, gates: VecDeque<InstanceId>, price_step: f32) -> Outcome<()> {
        for part in 0..PARTS_OF_A_PASS {
            self.simulate();
            self.costs.trace_glitches(self.sizer.analysis, &self.sizer.workers);
            self.improve(gates.iter().copied().skip(part).step_by(PARTS_OF_A_PASS).collect(), Reach::Glitches)?;
            if price_step > 0.0 {
                self.adapt_prices(price_step);
            }
            self.done += 1.0 / (PARTS_OF_A_PASS * (LOOSE_PASSES + TIGHT_PASSES.len())) as f64;
        }
        self.sizer.keep_if_best()
    }

    /// The end of stage 2: raises the prices and resizes the late gates until the timing holds. Later changes have to
    /// keep it. If the timing stays worse than that of the best netlist, it returns to that.
    fn repair(&mut self) -> Outcome<()> {
        self.tolerance = 0.0;
        for _ in 0..REPAIR_PASSES {
            if self.sizer.limits.lateness(self.sizer.analysis) == 0.0 {
                break;
            }
            let (design, slacks) = (&self.sizer.analysis.design, self.sizer.limits.slacks(self.sizer.analysis));
            let is_late = |&net: &u32| {
                slacks.paths[design.fanins.places(net as usize)].iter().flatten().flatten().any(|&slack| slack < 0.0)
            };
            let late = self.sizer.candidates.iter().filter(|&&gate| design.netlist.nets_of(gate).iter().any(is_late));
            self.improve(late.copied().collect(), Reach::Delays)?;
            if let Some(prices) = &mut self.prices {
                prices.softness /= REPAIR_FACTOR;
                prices.scale(REPAIR_FACTOR.into());
            }
            self.adapt_prices(REPAIR_STEP);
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
        let batches_per_update = 1 + sizer.candidates.len() / BATCH / PRICE_UPDATES_PER_PASS;
        for number in 0.. {
            if queue.is_empty() {
                break;
            }
            if number % stride == 0 {
                lateness = sizer.limits.lateness(sizer.analysis).max(self.tolerance);
            }
            if let Some(prices) = self.prices.as_mut().filter(|_| number % batches_per_update == 0) {
                prices.update(sizer.analysis, &sizer.limits.slacks(sizer.analysis));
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
