//! The thread that reads the recording.
//!
//! Changes are gathered by time stamp. The first ones are buffered until they show the clock's period and which
//! registers were encoded anew; from then on each time stamp goes straight to `cycles`. When the queue of batches is
//! full, this thread simulates one itself, which bounds the memory.

use super::context::{Context, CycleLength};
use super::cycles::{BatchBuilder, Disagreement, LONGEST_CYCLE, RegisterMode};
use super::encoding;
use super::names::Target;
use super::queue::BatchQueue;
use crate::activity::simulators::timed::Simulator;
use circuit::lists::Lists;
use circuit::recorded::{Level, Listener};
use files::{Failure, Outcome};

/// The clock's period and the registers' encodings are found from the start of the recording, up to this many cycles or
/// changes.
const FIRST_CYCLES: usize = 64;
const MAX_BUFFERED_CHANGES: usize = 1 << 20;

pub struct Reader<'a> {
    shared: &'a BatchQueue<'a>,
    /// For each recorded bit that is read, the bindings that use it.
    bindings: Lists,
    builder: Option<BatchBuilder<'a>>,
    /// The changes of the present time stamp; and until the clock is measured, those of each earlier one.
    changes: Vec<(u32, Level)>,
    buffered: Vec<encoding::Moment>,
    recoded: Vec<usize>,
    buffered_changes: usize,
    edges: Vec<f64>,
    now: Option<f64>,
    start: f64,
    max_queued: usize,
    poll: &'a mut dyn FnMut(f64) -> bool,
}

impl<'a> Reader<'a> {
    pub fn new(
        shared: &'a BatchQueue<'a>,
        bindings: Lists,
        max_queued: usize,
        poll: &'a mut dyn FnMut(f64) -> bool,
    ) -> Self {
        Reader {
            shared,
            bindings,
            builder: None,
            changes: Vec::new(),
            buffered: Vec::new(),
            recoded: Vec::new(),
            buffered_changes: 0,
            edges: Vec::new(),
            now: None,
            start: 0.0,
            max_queued,
            poll,
        }
    }

    fn cycle_length(&self) -> CycleLength {
        let (Context { design, reference, .. }, timing) = (&self.shared.context, self.shared.timing);
        let period = reference.map_or(design.period(), |(net, _)| design.period_of(net));
        let mut gaps: Vec<_> = self.edges.windows(2).map(|pair| pair[1] - pair[0]).filter(|&gap| gap > 0.0).collect();
        gaps.sort_by(f64::total_cmp);
        let recorded = gaps.get(gaps.len().saturating_sub(1) / 2).copied().unwrap_or(period);
        // Without a clock in the constraints, the recording's own holds if the gates can keep up with it.
        let is_own = (recorded / period - 1.0).abs() < 0.01
            || design.is_period_assumed && recorded > f64::from(timing.longest_path(design));
        CycleLength { recorded, cycle: if is_own { recorded } else { period } }
    }

    /// Passes on the changes of the time stamp that has just ended, or buffers them while the clock is being measured.
    fn flush(&mut self, is_last: bool) {
        let (shared, Some(now)) = (self.shared, self.now) else { return };
        if self.builder.is_none() {
            let Context { design, reference, bindings, sources, .. } = &shared.context;
            let is_edge = |&(number, level): &(u32, Level)| {
                let binding = &bindings[number as usize];
                reference.is_some_and(|(net, after)| {
                    binding.target == Target::Net(net)
                        && level == if after != binding.is_inverted { Level::High } else { Level::Low }
                })
            };
            self.edges.extend((!self.buffered.is_empty() && self.changes.iter().any(is_edge)).then_some(now));
            self.buffered_changes += 1 + self.changes.len();
            self.buffered.push((now, std::mem::take(&mut self.changes)));
            if !is_last
                && reference.is_some()
                && self.edges.len() < FIRST_CYCLES
                && self.buffered_changes < MAX_BUFFERED_CHANGES
            {
                return;
            }
            let (cycle_length, latest_delay) =
                (self.cycle_length(), sources.delays.iter().copied().fold(0.0, f32::max));
            let simulator = Simulator::new(
                design,
                shared.timing,
                (LONGEST_CYCLE * cycle_length.cycle) as f32 + latest_delay,
                Some(cycle_length.cycle),
            );
            self.start = shared.context.from.max(self.buffered[0].0);
            shared.plan.get_or_init(|| (simulator, cycle_length, self.start));
            let recoded = encoding::find_recoded(&shared.context, cycle_length, &self.buffered);
            self.recoded = recoded.iter().map(|element| element.0).collect();
            let builder = self.builder.insert(BatchBuilder::new(
                &shared.context,
                cycle_length,
                &RegisterMode { recoded, ..RegisterMode::default() },
            ));
            std::mem::take(&mut self.buffered).into_iter().for_each(|(time, changes)| builder.step(time, &changes));
        } else if let Some(builder) = self.builder.as_mut().filter(|_| !self.changes.is_empty()) {
            builder.step(now, &self.changes);
            self.changes.clear();
        }
    }

    /// Hands finished batches on, and simulates one itself when the others fall behind. Returns false to cancel.
    fn queue_batches(&mut self) -> bool {
        let Some(builder) = self.builder.as_mut().filter(|builder| !builder.finished.is_empty()) else { return true };
        for batch in builder.finished.drain(..) {
            let mut queue = self.shared.queue.lock();
            queue.0.push_back(batch);
            self.shared.has_changed.notify_one();
            let own = (queue.0.len() > self.max_queued).then(|| queue.0.pop_front()).flatten();
            drop(queue);
            own.into_iter().for_each(|batch| self.shared.simulate(batch));
        }
        (self.poll)(self.now.unwrap_or(0.0))
    }
}

impl Listener for Reader<'_> {
    fn time(&mut self, now: f64) -> Outcome<bool> {
        if self.now != Some(now) {
            self.flush(false);
            self.now = Some(now);
        }
        if self.queue_batches() {
            Ok(self.shared.replay.to.is_none_or(|end| now < end))
        } else {
            Err(Failure::cancelled())
        }
    }

    fn change(&mut self, bit: usize, level: Level) {
        self.changes.extend(self.bindings.of(bit).map(|number| (number as u32, level)));
    }

    fn pause(&mut self, _: bool) {}
}

/// What the reading thread knows at the end.
pub struct ReadResult {
    pub time: f64,
    pub clocks: Vec<(u64, f64, Option<f64>)>,
    pub disagreement: Option<Disagreement>,
    pub recoded: Vec<usize>,
}

/// Ends the last cycle and queues the last batch. `None` if no time was replayed.
pub fn finish(mut reader: Reader) -> Option<ReadResult> {
    let (now, to) = (reader.now?, reader.shared.replay.to.unwrap_or(f64::INFINITY));
    if now >= to {
        reader.changes.clear();
    }
    reader.flush(true);
    let time = now.min(to);
    (time > reader.start && reader.builder.as_mut()?.finish(time)).then(|| reader.queue_batches())?;
    let BatchBuilder { clocks, first_disagreement, .. } = reader.builder?;
    Some(ReadResult { time, clocks, disagreement: first_disagreement, recoded: reader.recoded })
}
