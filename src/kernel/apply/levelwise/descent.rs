//! The way down, from the top level that has a request until none is left.
//!
//! At each level the requests are handed to the lanes, which make tasks of them and send new requests further down
//! (`driver/lane.rs`). Each lane's tasks at a level are recorded as a `Stage`, for the way up. Between the levels comes
//! what only the caller's thread can do: polling the limits, holding the results that the cache gave, and solving the
//! requests that the operator defers. A request always goes to a lower level, so each level is visited once.

use crate::abi::visible::count;
use crate::apply::levelwise::run::LevelwiseRun;
use crate::driver::batch::{MIN_TO_DIVIDE, Routing, lane_mask};
use crate::driver::lane::{Caching, Descent, Lane, LaneScratch, Phase, key_of};
use crate::driver::queues::{Queue, Request};
use crate::driver::scratch::{Scratch, Stage};
use crate::driver::tasks::{LANES, TASK_BYTES};
use crate::nodes::edge::Level;
use crate::sys::error::{Error, Result};
use crate::sys::fallible::{Fallible, gather};

/// How many requests are handled between two polls of the limits, as far as lanes can pause.
const POLL_INTERVAL: usize = if cfg!(debug_assertions) { 8 } else { 1 << 18 };
/// The limits are also polled after this many levels. Even a narrow one can take long, if its requests skip much of a
/// long cube.
const MAX_UNPOLLED_LEVELS: usize = 128;
/// Many tasks find a node that exists, or need none. So this many may wait for each node that is allowed.
const TASKS_PER_NODE: usize = 4;
/// An operation whose joins grow is divided if it has more tasks than this, and than half the nodes of the manager.
const MIN_TASKS_TO_DIVIDE: usize = if cfg!(debug_assertions) { 24 } else { 1 << 17 };
/// Beyond the memory target, the queues may be this many times the manager's size. A test build outgrows them early.
const QUEUES_PER_MANAGER: usize = if cfg!(debug_assertions) { 0 } else { 2 };

fn first_error(lanes: &mut [Lane]) -> Result<()> {
    lanes.iter_mut().find_map(|lane| lane.error.take()).map_or(Ok(()), Err)
}

impl<const N: usize> LevelwiseRun<'_, N> {
    pub(super) fn descend(&mut self, mut level: Level) -> Result<()> {
        let dd = self.dd;
        let (mut unpolled, mut allowance) = (POLL_INTERVAL, dd.maxmem.get());
        let by_manager = if cfg!(debug_assertions) { 0 } else { dd.arena.capacity() / 2 };
        let undivided = MIN_TASKS_TO_DIVIDE.max(by_manager);
        let most_tasks = if self.traits.joins_grow { undivided } else { usize::MAX };
        while self.waiting > 0 {
            let lanes = &self.scratch.lanes[..self.scratch.lanes_in_use];
            let requests: usize =
                lanes.iter().filter_map(|lane| lane.queues.get(level as usize)).flatten().map(Queue::len).sum();
            if requests > 0 {
                if self.task_count + requests / 2 > most_tasks {
                    return Err(Error::TooManyTasks);
                }
                let needed = self.bytes() + requests * (TASK_BYTES + size_of::<Request>());
                if needed > allowance.saturating_add(QUEUES_PER_MANAGER * dd.memused.get()) {
                    if !self.sample_yields_nodes(level)? {
                        return self.finish_depth_first(level);
                    }
                    allowance = 2 * needed;
                    continue;
                }
                self.reserve_scratch(needed + requests * LaneScratch::BYTES_PER_REQUEST)?;
                self.check_nodes(self.task_count / TASKS_PER_NODE)?;
                self.descend_level(level, requests, &mut unpolled)?;
            }
            level += 1;
        }
        dd.review_caches(self.history);
        Ok(())
    }

    /// Gives each of the first `count` lanes its share of the requests at `level`.
    fn distribute_requests(&mut self, level: Level, count: usize) -> Result<()> {
        let Scratch { lanes, lanes_in_use, .. } = &mut *self.scratch;
        let last_level = lanes[0].queues.len() as Level - 1;
        lanes.iter_mut().take(count).skip(*lanes_in_use).try_for_each(|lane| lane.make_queues(last_level))?;
        *lanes_in_use = count.max(*lanes_in_use);
        for (target, turn) in (0..LANES).flat_map(|target| (0..*lanes_in_use).map(move |turn| (target, turn))) {
            // Each lane starts with its own requests, so that two seldom write to one list of tasks at once.
            let queue = std::mem::take(&mut lanes[(target + turn) % *lanes_in_use].queues[level as usize][target]);
            if queue.len() > 0 {
                lanes[target % count].inbox.push(queue);
            }
        }
        Ok(())
    }

    fn descend_level(&mut self, level: Level, requests: usize, unpolled: &mut usize) -> Result<()> {
        let count = if requests < MIN_TO_DIVIDE { 1 } else { LANES };
        let routing = Routing {
            level,
            deferred_level: self.dd.variable_count(self.traits.kind) as Level,
            lane_mask: lane_mask(self.waiting),
        };
        self.distribute_requests(level, count)?;
        self.waiting -= requests;
        let cached: usize = self.scratch.lanes.iter().map(|lane| lane.to_cache.len()).sum();
        // More results than the cache holds would only push each other out.
        let fits = cached + requests / 2 < self.dd.cache_slots.get() as usize;
        let caching = match self.history.uses_cache_at(level) {
            true if fits => Caching::ReadAndWrite,
            true if requests < self.dd.cache_slots.get() as usize => Caching::Read,
            _ => Caching::None,
        };
        let threads = if count > 1 { self.dd.threads.count().min(LANES) } else { 1 };
        let wave = (count * POLL_INTERVAL / requests).clamp(1, count).next_multiple_of(threads);
        for first in (0..count).step_by(wave) {
            *unpolled += (requests * wave / count).max(POLL_INTERVAL.div_ceil(MAX_UNPOLLED_LEVELS));
            if *unpolled >= POLL_INTERVAL {
                *unpolled = 0;
                self.poll(self.traits.kind)?;
            }
            self.run_lanes(routing, first..count.min(first + wave), caching)?;
        }
        self.level_count += 1;
        self.solve_deferred_requests(count)
    }

    /// Runs the lanes of one `wave` to their end, and adds up what they have done.
    fn run_lanes(&mut self, routing: Routing, wave: std::ops::Range<usize>, caching: Caching) -> Result<()> {
        let (dd, Scratch { lanes, lane_scratches, tasks, stages, .. }) = (self.dd, &mut *self.scratch);
        let threads = if wave.len() > 1 { dd.threads.count().min(LANES) } else { 1 };
        lane_scratches.room_for(threads.saturating_sub(lane_scratches.len()))?;
        lane_scratches.resize_with(threads.max(lane_scratches.len()), LaneScratch::default);
        let (first_stage, firsts) = (stages.len(), tasks.lens);
        for lane in wave.clone() {
            tasks.room_for(lane, lanes[lane].incoming())?;
            lanes[lane].phase = Phase::Due;
            let first_to_cache = lanes[lane].to_cache.len();
            stages.try_push(Stage { level: routing.level, lane, first: firsts[lane], first_to_cache, joins: false })?;
        }
        // A lane can stop half-way only if it has a `LaneScratch` to itself.
        let can_pause = wave.len() <= threads;
        loop {
            let Scratch { lanes, lane_scratches, pool, tasks, .. } = &mut *self.scratch;
            // SAFETY: both are used only by the lanes, which change nothing in the manager. The poll comes after them.
            let (nodes, cache) = unsafe { (dd.nodes(self.traits.kind), dd.cache.entries()) };
            // SAFETY: the run makes room for each task before it makes a place or a link for it.
            let words = unsafe { tasks.words() };
            let descent = Descent { op: self.op, traits: self.traits, nodes, words, pool, cache, caching, routing };
            let (lanes, budget) = (&mut lanes[wave.clone()], if can_pause { POLL_INTERVAL } else { usize::MAX });
            dd.threads.for_each_with(lanes, lane_scratches, |i, lane, lane_scratch| {
                lane.error =
                    lane.descend(&descent, (wave.start + i, firsts[wave.start + i]), lane_scratch, budget).err();
            });
            first_error(lanes)?;
            if lanes.iter().all(|lane| lane.phase == Phase::Done) {
                break;
            }
            self.poll(self.traits.kind)?;
        }
        let Scratch { lanes, tasks, stages, .. } = &mut *self.scratch;
        for stage in &mut stages[first_stage..] {
            let Lane { counts, found, .. } = &mut lanes[stage.lane];
            stage.joins = counts.joins;
            tasks.lens[stage.lane] += counts.tasks;
            (self.task_count, self.waiting) = (self.task_count + counts.tasks, self.waiting + counts.requests);
            self.history.count_lookups(counts.lookups as u32, found.len() as u32);
            count(&dd.cache_hits, found.len());
            count(&dd.cache_misses, counts.lookups - found.len());
            if cfg!(feature = "count") {
                count(&dd.recursive_calls, 2 * counts.tasks);
            }
            found.drain(..).try_for_each(|result| dd.hold(result).map(drop))?;
        }
        Ok(())
    }

    /// Answers the requests that `terminal_case` has deferred, and holds their results.
    fn solve_deferred_requests(&mut self, lanes: usize) -> Result<()> {
        // SAFETY: the run makes room for each task before it makes a place or a link for it.
        let (dd, words) = (self.dd, unsafe { self.scratch.tasks.words() });
        let lanes = &mut self.scratch.lanes[..lanes];
        if !self.traits.solves_deferred_together || lanes.iter().all(|lane| lane.deferred.is_empty()) {
            let mut requests = lanes.iter_mut().flat_map(|lane| lane.deferred.drain(..));
            return requests.try_for_each(|request| request.solve(dd, self.op, &words));
        }
        let mut problems =
            gather(lanes.iter().flat_map(|lane| &lane.deferred).map(|request| key_of::<N>(request.key)))?;
        dd.as_join(|| self.op.solve_deferred(dd, &mut problems))?;
        for (request, problem) in lanes.iter_mut().flat_map(|lane| lane.deferred.drain(..)).zip(problems) {
            words.answer(request.place, dd.hold(problem[0])?);
        }
        Ok(())
    }
}
