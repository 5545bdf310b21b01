//! The way up, through the stages of the way down in reverse.
//!
//! When a level's turn comes, all tasks below it have their results, so each of its tasks can resolve both answers. If
//! the reduction rule applies, the task needs nothing more. Otherwise it becomes a node, in a batch with the others
//! (`driver/node_batch.rs`), or its answers are joined by another operation, as at a quantified variable. The results
//! then go into the cache, and the stage is closed. Its tasks' words stay in place, for the links from above.

use crate::abi::visible::count;
use crate::apply::levelwise::run::LevelwiseRun;
use crate::apply::operator::Assembly;
use crate::driver::node_batch::{Round, SLICE};
use crate::driver::scratch::{Scratch, Stage};
use crate::driver::tasks::{LANES, Task, Words};
use crate::nodes::edge::{Edge, Level};
use crate::sys::error::{Error, Result};
use crate::sys::fallible::Fallible;
use crate::sys::memory::{prefetch, with_prefetch};
use std::hint::select_unpredictable;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Tasks between two looks at the limits.
const POLL_INTERVAL: usize = if cfg!(debug_assertions) { 8 } else { 1 << 17 };
/// Queues of this size are kept for the next operation, even if that is large for the manager.
const KEPT_QUEUE_BYTES: usize = 8 << 20;
/// Pairs that are joined at once. They share their work, and their queues.
const MAX_JOINS: usize = if cfg!(debug_assertions) { 16 } else { 1 << 18 };

/// Resolves the two answers of each of some tasks, and shows them to `needs_more`, with whether the task still needs a
/// node or a join. Any other task has its result in place afterwards.
#[inline(always)]
fn resolve(
    words: &Words,
    (lane, tasks): (usize, Range<usize>),
    is_redundant: impl Fn(Edge, Edge) -> bool,
    mut needs_more: impl FnMut(Task, [Edge; 2], bool),
) {
    let first = Task::new(lane, tasks.start);
    for (i, task) in words.of(lane, tasks).iter().enumerate() {
        let (high, low) = (words.resolve(task[0].load(Relaxed)), words.resolve(task[1].load(Relaxed)));
        task[1].store(low.bits(), Relaxed);
        needs_more(first.plus(i), [high, low], (high != Edge::NULL) & !is_redundant(high, low));
    }
}

impl<const N: usize> LevelwiseRun<'_, N> {
    pub(super) fn ascend(&mut self) -> Result<()> {
        let dd = self.dd;
        // A chance to collect while only the operands and what the cache gave need holding.
        if dd.arena.available() < self.task_count {
            dd.collect_if_worthwhile()?;
        }
        if self.scratch.pool.bytes() > (dd.memused.get() / 16).max(KEPT_QUEUE_BYTES) {
            // The new nodes can use the memory of the queues.
            (self.scratch.pool, self.scratch.lane_scratches) = Default::default();
        }
        let (mut unpolled, mut collected_at) = (0, dd.allocated.get());
        while let Some(&Stage { level, .. }) = self.scratch.stages.last() {
            let stages = &self.scratch.stages;
            let first = stages.iter().rposition(|stage| stage.level != level).map_or(0, |last| last + 1);
            let mut shares = [const { 0..0 }; LANES];
            stages[first..]
                .iter()
                .for_each(|stage| shares[stage.lane] = stage.first..self.scratch.tasks.lens[stage.lane]);
            let has_cube_here = stages[first..].iter().any(|stage| stage.joins);
            if (level as usize) < dd.variable_count(self.traits.kind) {
                let assembly = if has_cube_here { Assembly::Join } else { self.op.assembly(dd, level)? };
                let needs_joins = match assembly {
                    Assembly::Node => self.make_level::<false>(level, shares.clone(), &mut unpolled)?,
                    Assembly::NodeOrJoin(target) => self.make_level::<true>(target, shares.clone(), &mut unpolled)?,
                    Assembly::Join => true,
                };
                if needs_joins {
                    self.collect_between_levels(&mut collected_at)?;
                    self.join_level(level, shares)?;
                }
            }
            self.close_stages(first);
        }
        Ok(())
    }

    /// Makes the tasks' nodes at `level`. With `CHECKS`, it leaves out the tasks whose answers do not both lie below
    /// that level, and returns whether there were any. The others are then marked as done, so that a join passes them
    /// over.
    fn make_level<const CHECKS: bool>(
        &mut self,
        level: Level,
        mut shares: [Range<usize>; LANES],
        unpolled: &mut usize,
    ) -> Result<bool> {
        let (kind, has_misfits) = (self.traits.kind, AtomicBool::new(false));
        let mut left: usize = shares.iter().map(Range::len).sum();
        while left > 0 {
            let mut round = Round::new(self.dd.variables_of(kind).keys_at(level));
            for (lane, share) in shares.iter_mut().enumerate() {
                while share.start < share.end && round.add((lane, share.start..share.end.min(share.start + SLICE))) {
                    share.start = share.end.min(share.start + SLICE);
                }
            }
            (left, *unpolled) = (left - round.size, *unpolled + round.size);
            if *unpolled >= POLL_INTERVAL {
                *unpolled = 0;
                self.poll(kind)?;
            }
            let (dd, Scratch { tasks, node_batch, .. }) = (self.dd, &mut *self.scratch);
            // SAFETY: the view is used only to gather the requests, which runs no callback.
            // SAFETY: the run makes room for each task before it makes a place or a link for it.
            let (words, nodes) = (unsafe { tasks.words() }, unsafe { dd.nodes(kind) });
            let wanted = node_batch.gather_requests(
                &dd.threads,
                &round,
                #[inline(always)]
                |slice, mut buffer| {
                    let mut misfits = false;
                    resolve(
                        &words,
                        slice,
                        |high, low| kind.is_redundant(high, low),
                        #[inline(always)]
                        |task, [high, low], is_wanted| {
                            let fits = !CHECKS || level < nodes.term(high).level.min(nodes.term(low).level);
                            buffer.add_if(is_wanted & fits, high, low, task.place(1, false));
                            if CHECKS {
                                words.answer(
                                    task.place(0, false),
                                    select_unpredictable(is_wanted & !fits, high, Edge::NULL),
                                );
                                misfits |= is_wanted & !fits;
                            }
                        },
                    );
                    if misfits {
                        has_misfits.store(true, Relaxed);
                    }
                },
            )?;
            self.check_nodes(wanted)?;
            // SAFETY: the pass asks for the table anew after a callback has changed the manager.
            self.undisturbed(kind, || dd.reserve_slots_within_limits(|| unsafe { dd.subtable(kind, level) }, wanted))?;
            if wanted > 0 {
                self.make_requested_nodes(level, wanted)?;
            }
        }
        Ok(has_misfits.into_inner())
    }

    /// Answers the `requests` of the batch with nodes at `level`, whose table must have room for them all. Ignores the
    /// limits on nodes, and never collects or reorders.
    fn make_requested_nodes(&mut self, level: Level, requests: usize) -> Result<()> {
        let (dd, kind, Scratch { tasks, node_batch, .. }) = (self.dd, self.traits.kind, &mut *self.scratch);
        dd.flush_insert_buffer();
        dd.reserve_nodes(node_batch.free_nodes_for(requests))?;
        dd.arena.prefault_ahead(&dd.threads, requests);
        // SAFETY: no callback runs below.
        let table = unsafe { dd.variables_of(kind).subtable_in_use(level) };
        let made = node_batch.make_nodes(&dd.threads, &dd.arena, table, (kind, dd.index_at(kind, level)))?;
        dd.count_new_nodes(kind, table, made);
        if cfg!(feature = "unique-profile") {
            count(&dd.unique_look_ups, requests - node_batch.left_over());
        }
        // SAFETY: the run makes room for each task before it makes a place or a link for it.
        node_batch.deliver(&dd.threads, &unsafe { tasks.words() }, |children| dd.find_or_add(kind, level, children));
        Ok(())
    }

    fn join_level(&mut self, level: Level, mut shares: [Range<usize>; LANES]) -> Result<()> {
        let (dd, op, mut pairs, mut places) = (self.dd, self.op, Vec::new(), Vec::new());
        let most = shares.iter().map(Range::len).sum::<usize>().min(MAX_JOINS);
        self.reserve_scratch(self.bytes() + most * size_of::<([Edge; 2], u32)>())?;
        pairs.room_for(most)?;
        places.room_for(most)?;
        while shares.iter().any(|share| !share.is_empty()) {
            // SAFETY: the run makes room for each task before it makes a place or a link for it.
            let words = unsafe { self.scratch.tasks.words() };
            for (lane, share) in shares.iter_mut().enumerate() {
                let end = share.end.min(share.start + most - pairs.len());
                resolve(
                    &words,
                    (lane, share.start..end),
                    |_, _| false,
                    |task, pair, is_wanted| {
                        if is_wanted {
                            pairs.push(pair);
                            places.push(task.place(1, false));
                        }
                    },
                );
                share.start = end;
            }
            dd.as_join(|| op.join(dd, level, &mut pairs))?;
            places.drain(..).zip(pairs.drain(..)).for_each(|(place, [result, _])| words.answer(place, result));
            self.check_nodes(0)?;
        }
        Ok(())
    }

    /// Collects the garbage that joins have left, if enough nodes have been made to pay for holding all the answers
    /// that are waiting. Holding them also shows how many nodes are really alive, so that the garbage does not use up
    /// the run's allowance.
    fn collect_between_levels(&mut self, collected_at: &mut f64) -> Result<()> {
        let (dd, last_node) = (self.dd, &self.dd.driver.levelwise.last_node);
        let (made, tasks) = ((dd.allocated.get() - *collected_at) as usize, &mut self.scratch.tasks);
        let is_due = made > tasks.count().max(dd.arena.capacity() / 4) && dd.arena.available() < made / 4;
        let is_half_spent = made > tasks.count() / 4 && made as f64 > last_node.get() - dd.allocated.get();
        if !(is_due || is_half_spent || cfg!(debug_assertions) && made > 8) {
            return Ok(());
        }
        *collected_at = dd.allocated.get();
        // SAFETY: the run makes room for each task before it makes a place or a link for it.
        let (_scope, unsolved, words) = (dd.scope(), tasks.lens, unsafe { tasks.words() });
        for word in (0..LANES).flat_map(|lane| words.of(lane, 0..unsolved[lane]).as_flattened()) {
            if let Some(answer) = words.known(word.load(Relaxed), &unsolved).filter(|&f| f.id() > Edge::ZERO.id()) {
                dd.hold(answer)?;
            }
        }
        if is_half_spent && !dd.reorders_at_threshold.get() {
            dd.pin_roots()?;
            if dd.headroom(self.traits.kind) <= 0 {
                return Err(Error::SwitchStrategy);
            }
            last_node.set(dd.allocated.get() + self.allowance() as f64);
        }
        if cfg!(debug_assertions) { dd.collect_in_operation() } else { dd.collect_if_worthwhile() }
    }

    /// Ends the stages from `first` on, whose tasks have their results.
    fn close_stages(&mut self, first: usize) {
        let (dd, tag, Scratch { lanes, tasks, stages, .. }) = (self.dd, self.traits.tag, &mut *self.scratch);
        for stage in stages.drain(first..) {
            tasks.lens[stage.lane] = stage.first;
            let to_cache = &mut lanes[stage.lane].to_cache;
            if to_cache.len() > stage.first_to_cache {
                // SAFETY: the run makes room for each task before it makes a place or a link for it.
                let words = unsafe { tasks.words() };
                with_prefetch(
                    &to_cache[stage.first_to_cache..],
                    |request| prefetch(dd.cache.address_of(tag, request.key)),
                    |request| dd.remember(tag, request.key, words.get(request.place)),
                );
                to_cache.truncate(stage.first_to_cache);
            }
        }
    }
}
