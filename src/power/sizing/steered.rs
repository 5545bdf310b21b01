//! Sizing steered by simulation.
//!
//! First delay gets a price, and quick passes trade power for it until the timing just holds. Then slower passes
//! simulate each choice, to find those that swallow or avoid glitches; they keep the timing at every step.

use super::Sizer;
use super::choices::Choice;
use super::costs::{Costs, tune};
use super::prices::Prices;
use super::window::{Context, Window, tunes};
use crate::circuit::netlist::{InstanceId, NetId};
use crate::files::Outcome;
use crate::power::activity::wave::{MAX_VECTORS, Wave};
use std::collections::VecDeque;

const BATCH: usize = 32;

#[derive(Clone, Copy)]
struct Pass {
    simulates: bool,
    /// By how much a change may make an end point miss its deadline.
    tolerance: f32,
    /// Only for gates on paths that miss the deadline.
    is_repair: bool,
}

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
    done: f64,
}

pub fn run(sizer: &mut Sizer) -> Outcome<()> {
    let probe = Costs::new(sizer.analysis, sizer.options.seed, 64, false);
    let toggles: f32 = probe.activity.iter().map(|net| net.toggles).sum();
    let vectors = ((tune("EFFORT", 2e6) / toggles.max(1.0)) as usize).clamp(tune("MINV", 32.0) as usize, MAX_VECTORS);
    let prices = sizer.limits.deadline.map(|_| Prices::new(sizer.analysis, sizer.start.objective));
    let mut steering = Steering { sizer, costs: probe, prices, vectors, simulations: 0, done: 0.0 };
    let plan = std::env::var("PLAN").unwrap_or("llllLLLFGhGhG".into());
    let t = std::time::Instant::now();
    let horizon = steering.sizer.analysis.timing.longest_path(&steering.sizer.analysis.design);
    steering.simulate(false);
    for _ in 0..4 {
        steering.reprice(tune("STEP", 8.0));
    }
    for (i, c) in plan.chars().enumerate() {
        if steering.prices.is_none() && "lFhm".contains(c) && i > 1 {
            continue;
        }
        match c {
            'l' | 'L' | 'm' => {
                if c == 'L' {
                    steering.simulate(true);
                }
                steering.pass(Pass {
                    is_repair: false,
                    simulates: c == 'L',
                    tolerance: horizon * tune("TOL", 0.02),
                })?;
                steering.reprice(tune("STEP", 8.0));
            }
            'F' => steering.repair()?,
            'h' => steering.prices.iter_mut().for_each(|prices| prices.scale(tune("HALF", 0.4))),
            _ => {
                steering.simulate(c == 'G');
                steering.pass(Pass { is_repair: false, simulates: c == 'G', tolerance: 0.0 })?;
                steering.sizer.review()?;
            }
        }
        if tune("LOG", 0.0) > 0.0 {
            let s = &mut steering.sizer;
            let e = s.analysis.estimate(&s.check, &mut |_, _| true)?;
            eprintln!(
                "{c} {:.2}s late {:.4} sw {:.4} v {vectors} price {:.3e}",
                t.elapsed().as_secs_f32(),
                s.limits.lateness(s.analysis),
                e.switched / s.start.switched,
                steering.prices.as_ref().map_or(0.0, |p| p.ends.iter().flatten().sum::<f32>())
            );
        }
    }
    steering.sizer.review()
}

impl Steering<'_, '_> {
    /// With new vectors each time, so that the netlist is not fitted to one sample.
    fn simulate(&mut self, traces_glitches: bool) {
        self.simulations += 1;
        self.costs = Costs::new(
            self.sizer.analysis,
            self.sizer.options.seed.wrapping_add(self.simulations << 32),
            self.vectors,
            traces_glitches,
        );
    }

    fn reprice(&mut self, step: f32) {
        if let (Some(prices), Some(deadline)) = (&mut self.prices, self.sizer.limits.deadline) {
            prices.update(self.sizer.analysis, deadline, step);
        }
    }

    /// Raises the prices until the timing holds.
    fn repair(&mut self) -> Outcome<()> {
        self.simulate(true);
        for _ in 0..40 {
            if self.sizer.limits.lateness(self.sizer.analysis) == 0.0 {
                break;
            }
            self.pass(Pass { is_repair: true, simulates: tune("RSIM", 0.0) > 0.0, tolerance: 0.0 })?;
            self.reprice(tune("STEP3", 20.0));
            self.prices.iter_mut().for_each(|prices| prices.scale(tune("RAISE", 1.1)));
        }
        self.sizer.review()?;
        if self.sizer.limits.lateness(self.sizer.analysis) > self.sizer.best.lateness {
            self.sizer.return_to_best();
        }
        Ok(())
    }

    fn pass(&mut self, pass: Pass) -> Outcome<()> {
        let sizer = &mut *self.sizer;
        sizer.analysis.update();
        let mut queue: VecDeque<_> =
            sizer.candidates.iter().copied().filter(|&instance| sizer.is_above_threshold(instance)).collect();
        if let Some(deadline) = sizer.limits.deadline.filter(|_| pass.is_repair) {
            let (design, timing) = (&sizer.analysis.design, &sizer.analysis.timing);
            let slacks = timing.slacks(design, deadline);
            let is_late = |net: NetId| {
                design
                    .fanins
                    .places(net)
                    .any(|place| slacks.paths[place].as_flattened().iter().any(|&slack| slack < 0.0))
            };
            queue = sizer
                .candidates
                .iter()
                .copied()
                .filter(|&instance| design.netlist.nets_of(instance).iter().any(|&net| is_late(net as usize)))
                .collect();
        }
        let tunes = tunes();
        while !queue.is_empty() {
            sizer.report(self.done)?;
            let batch = take_batch(sizer, &mut queue);
            let context = Context {
                analysis: sizer.analysis,
                limits: &sizer.limits,
                costs: &self.costs,
                prices: self.prices.as_ref(),
                leakage_weight: sizer.options.leakage_weight,
                simulates: pass.simulates,
                tunes,
            };
            let work = batch
                .iter()
                .map(|&instance| (instance, sizer.catalogue.choices(&sizer.analysis.design, instance)))
                .collect();
            let proposals = sizer.threads.map(work, |(instance, choices)| propose(context, instance, choices));
            for (instance, Proposal { choices, waves: [unchanged, changed] }) in batch.into_iter().zip(proposals) {
                let fanins = fanins_of(sizer, instance);
                let lateness =
                    if choices.is_empty() { 0.0 } else { sizer.limits.lateness(sizer.analysis).max(pass.tolerance) };
                let taken = choices.iter().position(|choice| sizer.try_change(instance, choice, lateness));
                if taken.is_some() {
                    follow_pins(sizer, &fanins, &mut self.costs.inputs);
                    self.prices.iter_mut().for_each(|prices| follow_pins(sizer, &fanins, &mut prices.paths));
                }
                for (net, wave) in if taken == Some(0) { changed } else { unchanged } {
                    self.costs.activity[net].toggles =
                        wave.toggle_count() as f32 / self.costs.simulator.vectors.len() as f32;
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
    if context.simulates {
        ranked = rank(&mut window, &mut ranked.iter().take(context.tunes[4] as usize).map(|ranked| &ranked.1), true);
    }
    let present = window.cost(None, context.simulates);
    let better: Vec<_> =
        ranked.into_iter().take_while(|ranked| ranked.0 < present).map(|ranked| ranked.1).take(3).collect();
    let changed = better.first().filter(|_| context.simulates).map(|choice| {
        let mut window = Window::new(context, instance);
        window.cost(Some(choice), true);
        window.into_waves()
    });
    Proposal { choices: better, waves: [window.into_waves(), changed.unwrap_or_default()] }
}
