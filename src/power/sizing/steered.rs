//! Sizing steered by simulation.
//!
//! First delay gets a price, and passes over the gates trade power for it, a little past the deadline if that pays.
//! Once the timing has been repaired, the last passes keep it at every step.

use super::Sizer;
use super::choices::Choice;
use super::costs::Costs;
use super::prices::Prices;
use super::window::{Context, Reach, Window};
use crate::circuit::netlist::{InstanceId, NetId};
use crate::files::Outcome;
use crate::power::activity::wave::Wave;
use std::collections::VecDeque;

/// Gates that are judged at once, on any number of workers.
const BATCH: usize = 32;
/// The toggles that one steering simulation may have.
const EFFORT: f32 = 6e5;
const MIN_VECTORS: usize = 16;
const MAX_VECTORS: usize = 1024;
/// Passes that simulate each choice, and how many of them come before the repair.
const PASSES: usize = 5;
const LOOSE_PASSES: usize = 2;
const PARTS_OF_A_PASS: usize = 4;
/// Of a gate's choices, so many of the cheapest are simulated.
const SIMULATED_CHOICES: usize = 6;
/// The share of the longest path by which the first passes may miss the deadline.
const TOLERANCE: f32 = 0.02;
const PRICE_STEP: f32 = 8.0;

struct Proposal {
    /// Best first; each is better than no change.
    choices: Vec<Choice>,
    /// As they are now, and under the first choice.
    waves: [Vec<(NetId, Wave)>; 2],
}

struct Steering<'a, 'b> {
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
    let probe = Costs::new(sizer.analysis, &sizer.workload, 0, 64);
    let toggles: f32 = probe.activity.iter().map(|net| net.toggles).sum();
    let vectors = ((EFFORT / toggles.max(1.0)) as usize).clamp(MIN_VECTORS, MAX_VECTORS);
    let prices = sizer.limits.has_deadlines().then(|| Prices::new(sizer.analysis, sizer.start.objective));
    let tolerance = TOLERANCE * sizer.analysis.timing.longest_path(&sizer.analysis.design);
    let mut steering =
        Steering { sizer, costs: probe, prices, vectors, simulations: 0, tolerance, area_price: 0.0, done: 0.0 };
    steering.find_prices()?;
    for pass in 0..PASSES {
        if pass == LOOSE_PASSES {
            steering.repair()?;
        } else if pass > LOOSE_PASSES {
            // Each change is checked against the deadline now, so the slack that is left may go cheaply.
            steering.prices.iter_mut().for_each(|prices| prices.scale(0.4));
        }
        let can_look_far = pass + 1 == PASSES && vectors > MAX_VECTORS / 4;
        steering.simulated_pass(if can_look_far { Reach::Far } else { Reach::Near })?;
    }
    Ok(())
}

impl Steering<'_, '_> {
    /// With new vectors each time, so that the netlist is not fitted to one sample.
    fn simulate(&mut self) {
        self.simulations += 1;
        self.costs = Costs::new(self.sizer.analysis, &self.sizer.workload, self.simulations, self.vectors);
        self.costs.weigh_slews_and_loads(self.sizer.analysis, &self.sizer.workers);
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

    /// Lets the prices settle in quick passes. Without prices these are left out: they shrink gates that glitches need.
    fn find_prices(&mut self) -> Outcome<()> {
        if self.prices.is_some() {
            self.simulate();
            (0..4).for_each(|_| self.reprice(PRICE_STEP));
            for _ in 0..4 {
                let gates = self.gates();
                self.improve(gates, Reach::Delays)?;
                self.reprice(PRICE_STEP);
            }
        }
        Ok(())
    }

    /// Goes in parts, with a fresh simulation for each: gates that all answer to one stale view overshoot together.
    fn simulated_pass(&mut self, reach: Reach) -> Outcome<()> {
        let gates = self.gates();
        for part in 0..PARTS_OF_A_PASS {
            self.simulate();
            self.costs.trace_glitches(self.sizer.analysis, &self.sizer.workers);
            self.improve(gates.iter().copied().skip(part).step_by(PARTS_OF_A_PASS).collect(), reach)?;
            self.done += 1.0 / (PASSES * PARTS_OF_A_PASS) as f64;
        }
        if self.tolerance > 0.0 {
            self.reprice(PRICE_STEP);
        }
        self.sizer.review()
    }

    /// Raises the prices until the timing holds, and from then on keeps to it.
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
            self.reprice(2.5 * PRICE_STEP);
            self.prices.iter_mut().for_each(|prices| prices.scale(1.1));
        }
        self.sizer.review()?;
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
            let choices = |&instance| (instance, sizer.catalogue.choices(&sizer.analysis.design, instance));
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
                    self.costs.activity[net].toggles = self.costs.toggles(sizer.analysis, net, &wave);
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

fn propose(context: Context, instance: InstanceId, choices: &[Choice]) -> Proposal {
    let mut window = Window::new(context, instance);
    let rank = |window: &mut Window, choices: &mut dyn Iterator<Item = &Choice>, simulate| {
        let mut ranked: Vec<_> = choices.map(|choice| (window.cost(Some(choice), simulate), choice.clone())).collect();
        ranked.sort_by(|first, second| first.0.total_cmp(&second.0));
        ranked
    };
    let mut ranked = rank(&mut window, &mut choices.iter(), false);
    if context.simulates() {
        ranked = rank(&mut window, &mut ranked.iter().take(SIMULATED_CHOICES).map(|ranked| &ranked.1), true);
    }
    let present = window.cost(None, context.simulates());
    let better: Vec<_> =
        ranked.into_iter().take_while(|ranked| ranked.0 < present).map(|ranked| ranked.1).take(3).collect();
    let changed = better.first().filter(|_| context.simulates()).map(|choice| {
        let mut window = Window::new(context, instance);
        window.cost(Some(choice), true);
        window.into_waves()
    });
    Proposal { choices: better, waves: [window.into_waves(), changed.unwrap_or_default()] }
}
