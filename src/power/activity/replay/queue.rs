//! The batches that wait for a timed simulation, and the sums of those that have had one.

use super::context::{Context, CycleLength, Replay};
use super::cycles::{Batch, Disagreement};
use super::verify::first_disagreement;
use crate::activity::profile::Profile;
use crate::activity::random::scramble;
use crate::activity::simulators::stimulus::Stimulus;
use crate::activity::simulators::timed::Simulator;
use crate::activity::totals::Totals;
use crate::timing::Timing;
use parking_lot::{Condvar, Mutex};
use std::collections::{BTreeMap, VecDeque};
use std::sync::OnceLock;
use std::time::Duration;

pub struct BatchSums {
    pub totals: Totals,
    pub profile: Profile,
    pub disagreement: Option<Disagreement>,
    /// The stimuli to keep, each with the number of its batch. The key is a hash of that number, so the lowest keys are
    /// a fair sample.
    pub kept: BTreeMap<u64, (usize, Stimulus)>,
}

/// What the threads share.
pub struct BatchQueue<'a> {
    pub context: Context<'a>,
    pub timing: &'a Timing,
    pub replay: &'a Replay,
    /// The simulator, the length of a cycle and the start time. They are set before the first batch, once the clock has
    /// been measured.
    pub plan: OnceLock<(Simulator, CycleLength, f64)>,
    /// The waiting batches, and whether more may come.
    pub queue: Mutex<(VecDeque<Batch>, bool)>,
    pub has_changed: Condvar,
    pub sums: Mutex<BatchSums>,
}

impl BatchQueue<'_> {
    pub fn simulate(&self, batch: Batch) {
        let (Context { design, weights, .. }, Some((simulator, cycle_length, start))) =
            (&self.context, self.plan.get())
        else {
            return;
        };
        let traces_glitches = self.replay.traces_glitches && (batch.number + 1).is_power_of_two();
        let outcome = simulator.run(design, self.timing, &batch.stimulus, weights, traces_glitches);
        let found = first_disagreement(&self.context, &batch, &outcome);
        let mut sums = self.sums.lock();
        sums.totals.add(&outcome);
        sums.disagreement =
            sums.disagreement.into_iter().chain(found).min_by(|first, second| first.time.total_cmp(&second.time));
        for (&(time, _, clocks), energy) in batch.cycles.iter().zip(outcome.weighted) {
            sums.profile.add(((time - start) / cycle_length.recorded + 0.25) as u64, time, energy + clocks);
        }
        sums.kept.insert(scramble(batch.number as u64), (batch.number, batch.stimulus));
        if sums.kept.len() > self.replay.kept_stimuli {
            sums.kept.pop_last();
        }
    }

    /// Simulates batches until no more can come.
    pub fn serve(&self, attend: &dyn Fn()) {
        loop {
            attend();
            let mut queue = self.queue.lock();
            match (queue.0.pop_front(), queue.1) {
                (Some(batch), _) => parking_lot::MutexGuard::unlocked(&mut queue, || self.simulate(batch)),
                (None, true) => _ = self.has_changed.wait_for(&mut queue, Duration::from_millis(2)),
                (None, false) => return,
            }
        }
    }
}

/// Closes the queue however the reading ends, so that the other threads do not wait for ever.
pub struct CloseOnDrop<'a>(pub &'a BatchQueue<'a>);

impl Drop for CloseOnDrop<'_> {
    fn drop(&mut self) {
        self.0.queue.lock().1 = false;
        self.0.has_changed.notify_all();
    }
}
