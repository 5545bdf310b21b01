//! The cycles that sizing steers by, and the others that it checks its netlists on.

use crate::activity::{self, LANES, Sequential, Simulation, Simulator, Sources, Stimulus, Totals};
use crate::analysis::{Analysis, Estimate, Method};
use crate::design::Role;
use crate::net_activity::NetActivity;
use circuit::constraints::{GivenActivity, Rate, Signals};
use circuit::netlist::NetId;
use files::Outcome;
use std::sync::Arc;

/// The toggles that one check may simulate, at a guess of one for each net and vector.
const CHECK_EFFORT: usize = 20_000_000;
/// So many stimuli of a replay are kept. Each is cut into pieces, of which every fourth is for the checks. These are
/// spread out because a workload has phases, and may rest for a while.
const KEPT_STIMULI: usize = 48;
const PIECES: usize = 16;
const PIECES_PER_CHECK: usize = 4;
/// A source that toggles and is 1 about as often as a random bit is taken to carry data.
const RANDOM_SHARE: std::ops::Range<f32> = 0.3..0.7;
const SEQUENTIAL_CYCLES: usize = 128;

pub struct Workload {
    /// The method that gives the reported power, before and after.
    pub method: Method,
    pub simulator: Simulator,
    sources: Arc<Sources>,
    seed: u64,
    /// The stimuli to steer by. Empty if each source is drawn independently, so that samples can be made on demand.
    steering: Vec<Stimulus>,
    /// The stimuli to check netlists on. Empty if a check runs `method` itself.
    checking: Vec<Stimulus>,
    /// The sources that look like random data.
    data_sources: Vec<usize>,
    pub clocks: Vec<(NetId, NetActivity)>,
}

/// Has the inputs and registers toggle as often as a recording says, each on its own.
fn impose_recorded_activity(analysis: &mut Analysis, recorded: &Estimate) {
    for net in Sources::new(&analysis.design, &analysis.timing).nets {
        let own = recorded.activity.nets[net];
        let given = GivenActivity { rate: Some(Rate::PerOwnCycle(own.toggles.into())), high: own.high };
        analysis.design.constraints.activities.insert(Signals::Net(net), given);
    }
}

impl Workload {
    /// `given` is a replay or a recording. Also returns the estimate of the netlist as it is.
    pub fn new(
        analysis: &mut Analysis,
        given: Option<&Method>,
        simulation: Simulation,
    ) -> Outcome<(Workload, Estimate)> {
        let effort = (CHECK_EFFORT / analysis.design.net_count().max(1)).clamp(256, 8192);
        let simulation = Simulation { vectors: simulation.vectors.or(Some(effort)), ..simulation };
        let (method, first) = match given {
            Some(Method::Replay(replay)) => (
                Method::Replay(replay.clone()),
                Method::Replay(activity::replay::Replay { kept_stimuli: KEPT_STIMULI, ..replay.clone() }),
            ),
            Some(recorded) => {
                let recorded = analysis.estimate(recorded, &mut |_, _| true)?;
                impose_recorded_activity(analysis, &recorded);
                [(); 2].map(|()| Method::Simulate(Simulation { has_random_registers: true, ..simulation })).into()
            }
            None => [(); 2].map(|()| Method::Simulate(simulation)).into(),
        };
        let mut estimate = analysis.estimate(&first, &mut |_, _| true)?;
        let (Analysis { design, timing, .. }, activity) = (&*analysis, &mut estimate.activity);
        let clocks = (0..design.net_count()).filter(|&net| matches!(design.role(net), Role::Clock { .. }));
        let (sources, logic) =
            (Arc::new(Sources::new(design, timing)), if given.is_none() { simulation.logic(design) } else { None });
        let is_data = |&source: &usize| {
            let own = activity.nets[sources.nets[source]];
            RANDOM_SHARE.contains(&own.toggles) && RANDOM_SHARE.contains(&own.high)
        };
        let mut workload = Workload {
            simulator: activity::simulator(design, timing, &sources, logic.is_some()),
            clocks: clocks.map(|net| (net, activity.nets[net])).collect(),
            seed: simulation.seed,
            steering: Vec::new(),
            checking: Vec::new(),
            data_sources: (0..sources.nets.len()).filter(is_data).collect(),
            method,
            sources,
        };
        if let Some(logic) = &logic {
            let (mut run, cycles) =
                (Sequential::new(design, logic, &workload.sources, !simulation.seed), activity::batch_size(design));
            workload.steering = run.run(cycles.min(SEQUENTIAL_CYCLES), LANES / 2);
        }
        if let Some(replayed) = &mut activity.replayed {
            workload.simulator = replayed.simulator;
            workload.split(std::mem::take(&mut replayed.stimuli), effort);
        }
        Ok((workload, estimate))
    }

    fn split(&mut self, stimuli: Vec<Stimulus>, effort: usize) {
        for whole in stimuli.into_iter().filter(|whole| whole.cycles > 0) {
            let len = whole.cycles.div_ceil(PIECES);
            let is_checked = |cycle: usize| cycle / len % PIECES_PER_CHECK == PIECES_PER_CHECK / 2;
            let starts = (0..whole.cycles).step_by(len).filter(|&start| is_checked(start));
            self.checking.extend(starts.map(|start| whole.slice(start..whole.cycles.min(start + len))));
            self.steering.push(whole.without(is_checked));
        }
        let stride = self.checking.iter().map(|piece| piece.cycles).sum::<usize>().div_ceil(effort).max(1);
        self.checking = std::mem::take(&mut self.checking).into_iter().step_by(stride).collect();
    }

    /// Up to `cycles` cycles to steer by. Each `number` gives different ones, so that the netlist is not fitted to one
    /// sample.
    pub fn sample(&self, analysis: &Analysis, number: u64, cycles: usize) -> Stimulus {
        let seed = self.seed.wrapping_add(number << 32);
        let Some(whole) = self.steering.get(number as usize % self.steering.len().max(1)) else {
            return activity::independent(&analysis.design, &self.sources, seed, 0..cycles);
        };
        let (mut random, mut whole) = (fastrand::Rng::with_seed(seed), whole.clone());
        if whole.cycles < cycles {
            whole.mirror();
        }
        // Cycles that have served before get other data. They toggle as they did, and the control signals stay.
        if number as usize >= self.steering.len() {
            self.data_sources.iter().for_each(|&source| whole.tracks[source].initial ^= random.bool());
        }
        let start = random.usize(..=whole.cycles.saturating_sub(cycles));
        whole.slice(start..whole.cycles.min(start + cycles))
    }

    /// Whether the checks see only a part of the workload.
    pub fn is_sampled(&self) -> bool {
        !self.checking.is_empty()
    }

    /// The power of the present netlist, on cycles that it was not steered by.
    pub fn check(&self, analysis: &mut Analysis) -> Outcome<Estimate> {
        if self.checking.is_empty() {
            return analysis.estimate(&self.method, &mut |_, _| true);
        }
        analysis.update();
        let (Analysis { design, timing, .. }, mut totals) = (&*analysis, Totals::new(&analysis.design));
        let workers = analysis.workers();
        for pieces in self.checking.chunks(4 * workers.count()) {
            let outcomes =
                workers.map(pieces.iter().collect(), |piece| self.simulator.run(design, timing, piece, &[], false));
            outcomes.iter().for_each(|outcome| totals.add(outcome));
        }
        Ok(analysis.estimate_from(
            self.method.name(),
            totals.activity(design, &self.simulator, totals.cycles as f64, &self.clocks),
        ))
    }
}
