//! Timed simulation of random inputs.
//!
//! If the registers run on, 64 copies of the design are first stepped without delays, and each gives a stimulus.
//! Otherwise inputs and registers are all drawn. Threads simulate the stimuli with delays, and the spread of their
//! switched capacitance gives the confidence interval. Unless the number of vectors is given, the first few show how
//! many a quick run can afford. The result depends on the seed, and not on the number of threads.

use super::random::{LANES, Sequential, independent};
use super::result::Activity;
use super::simulators::logic::Logic;
use super::simulators::stimulus::{Sources, Stimulus};
use super::simulators::timed::{Simulator, batch_size};
use super::totals::Totals;
use crate::Progress;
use crate::design::{Design, mean};
use crate::timing::Timing;
use files::{Failure, Outcome};
use kernel::Workers;
use std::sync::Arc;

/// For how many cycles a copy of a sequential design is followed at a time.
const RUN_CYCLES: usize = 32;
const FIRST_VECTORS: usize = 8;
/// A quick simulation may take so many events for each net, and for each cell of the library. That is about twice the
/// time of reading them.
const EVENTS_PER_NET: u64 = 1000;
const EVENTS_PER_LIBRARY_CELL: u64 = 30_000;

#[derive(Clone, Copy)]
pub struct Simulation {
    /// `None` takes as many as a quick run allows, up to `DEFAULT_VECTORS`.
    pub vectors: Option<usize>,
    pub seed: u64,
    /// Registers are drawn anew in each cycle, instead of running on.
    pub has_random_registers: bool,
    pub traces_glitches: bool,
}

impl Simulation {
    pub const DEFAULT_VECTORS: usize = 4096;

    /// The logic to run the registers with; `None` if they are random, or there are none.
    pub(crate) fn logic(&self, design: &Design) -> Option<Logic> {
        let has_state = || (0..design.netlist.instance_count()).any(|i| !design.cell(i).storage.is_empty());
        (!self.has_random_registers && has_state()).then(|| Sequential::logic(design))
    }
}

/// The simulator for stimuli without a recording.
pub fn simulator(design: &Design, timing: &Timing, sources: &Sources, is_sequential: bool) -> Simulator {
    let half_period = |net| if is_sequential { design.period_of(net) as f32 / 2.0 } else { 0.0 };
    let latest = sources.nets.iter().zip(&sources.delays).map(|(&net, delay)| delay + half_period(net));
    Simulator::new(design, timing, latest.fold(0.0, f32::max), None)
}

struct Run<'a> {
    design: &'a Design,
    timing: &'a Timing,
    workers: &'a Workers,
    simulator: Simulator,
    loads: Vec<f32>,
    totals: Totals,
    batches: usize,
    traces_glitches: bool,
    /// The number of independent samples of the switched capacitance, their sum, and that of their squares.
    moments: [f64; 3],
}

impl Run<'_> {
    /// The cycles of a sequential design depend on each other, so there a whole stimulus is one sample.
    fn add<T: Send>(&mut self, items: Vec<T>, stimulus: impl Fn(T) -> Stimulus + Sync, is_sequential: bool) {
        let Run { design, timing, simulator, ref loads, traces_glitches, .. } = *self;
        let items: Vec<_> = (self.batches..).zip(items).collect();
        self.batches += items.len();
        let run =
            |(number, item)| simulator.run(design, timing, &stimulus(item), loads, traces_glitches && number % 4 == 0);
        for outcome in self.workers.map(items, run) {
            self.totals.add(&outcome);
            for sample in outcome.weighted.chunks(if is_sequential { outcome.weighted.len() } else { 1 }) {
                let mean = sample.iter().map(|&switched| f64::from(switched)).sum::<f64>() / sample.len() as f64;
                self.moments = [self.moments[0] + 1.0, self.moments[1] + mean, self.moments[2] + mean * mean];
            }
        }
    }

    /// How many vectors a quick run has in all, to judge by those so far.
    fn affordable_vectors(&self) -> usize {
        let (nets, cells) = (self.design.net_count() as u64, self.design.library.cells.len() as u64);
        let per_vector = self.totals.events(self.design) / self.totals.cycles as u64 + nets / 2 + 1;
        (((EVENTS_PER_NET * nets + EVENTS_PER_LIBRARY_CELL * cells) / per_vector) as usize)
            .min(Simulation::DEFAULT_VECTORS)
    }
}

pub fn simulate(
    design: &Design,
    timing: &Timing,
    simulation: Simulation,
    workers: &Workers,
    progress: Progress,
) -> Outcome<Activity> {
    if simulation.vectors.is_some_and(|vectors| vectors < 2) {
        return Err(Failure::new("a simulation needs at least 2 vectors"));
    }
    let (sources, logic, seed) = (Arc::new(Sources::new(design, timing)), simulation.logic(design), simulation.seed);
    let mut sequential = logic.as_ref().map(|logic| Sequential::new(design, logic, &sources, seed));
    let load = |net| mean(design.load(net)) * (design.period() / design.period_of(net)) as f32;
    let mut run = Run {
        design,
        timing,
        workers,
        simulator: simulator(design, timing, &sources, logic.is_some()),
        loads: (0..design.net_count()).map(load).collect(),
        totals: Totals::new(design),
        batches: 0,
        traces_glitches: simulation.traces_glitches,
        moments: [0.0; 3],
    };
    let (mut vectors, batch) = (simulation.vectors.unwrap_or(FIRST_VECTORS), batch_size(design));
    while let left @ 1.. = vectors.saturating_sub(run.totals.cycles) {
        let (done, is_first) = (run.totals.cycles, run.batches == 0);
        if !progress(done as f64 / vectors as f64, "simulating") {
            return Err(Failure::cancelled());
        }
        if let Some(sequential) = &mut sequential {
            let cycles = RUN_CYCLES.min(batch).min(left.div_ceil(2));
            let mut stimuli = sequential.run(cycles, (left / cycles).min(LANES));
            while !stimuli.is_empty() {
                run.add(stimuli.drain(..stimuli.len().min(4 * workers.count())).collect(), |stimulus| stimulus, true);
            }
        } else {
            // The sizes of the batches do not depend on the threads, as a given activity starts anew in each.
            let batch = if simulation.vectors.is_some() { batch } else { batch.min(vectors.div_ceil(2)) };
            let starts = (done..vectors).step_by(batch).take(2 * workers.count());
            let ranges = starts.map(|start| start..vectors.min(start + batch)).collect();
            run.add(ranges, |cycles| independent(design, &sources, seed, cycles), false);
        }
        if is_first && simulation.vectors.is_none() {
            vectors = run.affordable_vectors();
        }
    }
    let ([count, sum, squares], cycles) = (run.moments, run.totals.cycles);
    let variance = ((squares - sum * sum / count) / (count - 1.0).max(1.0)).max(0.0);
    let clocks = sequential.as_ref().map_or(Vec::new(), Sequential::clock_activity);
    Ok(Activity {
        sampling: Some((cycles, 1.96 * (variance / count).sqrt())),
        held_inputs: sequential
            .map(|sequential| sequential.held.iter().map(|input| (input.net, input.value)).collect()),
        ..run.totals.activity(design, &run.simulator, cycles as f64, &clocks)
    })
}
