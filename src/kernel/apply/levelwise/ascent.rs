//! The way up: each level's tasks have their answers, and become nodes or are joined.

use super::bulk::{Round, SLICE};
use super::lane::key_of;
use super::tasks::{LANES, Task, Words};
use super::{Scratch, Stage, Sweep};
use crate::kernel::apply::operator::Operator;
use crate::kernel::memory::with_prefetch;
use crate::kernel::{Edge, Fallible, Level, Result};
use std::ops::Range;
use std::sync::atomic::Ordering::Relaxed;

/// Tasks between two looks at the limits.
const POLL_INTERVAL: usize = if cfg!(debug_assertions) { 8 } else { 1 << 17 };
/// So much is kept for the next operation, even if that is large for the manager.
const KEPT_QUEUE_BYTES: usize = 16 << 20;
/// Pairs that are joined at once. They share their work, and their queues.
const MAX_JOINS: usize = if cfg!(debug_assertions) { 16 } else { 1 << 18 };

/// Shows `needs_more` each of some tasks with its two answers, and whether it takes more than these to find its
/// result. For any other task the result is now in place.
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

impl<O> Sweep<'_, O> {
    pub(super) fn ascend<const N: usize>(&mut self) -> Result<()>
    where
        O: Operator<N>,
    {
        let dd = self.dd;
        // A chance to collect while only the operands and what the cache gave need holding.
        if dd.arena.available() < self.size.0 {
            dd.collect_if_worthwhile()?;
        }
        if self.scratch.pool.bytes() > (dd.memused.get() / 4).max(KEPT_QUEUE_BYTES) {
            // The new nodes can use the memory of the queues.
            (self.scratch.pool, self.scratch.benches) = Default::default();
        }
        let (mut unpolled, mut collected_at) = (0, dd.allocated.get());
        while let Some(&Stage { level, .. }) = self.scratch.stages.last() {
            let stages = &self.scratch.stages;
            let first = stages.iter().rposition(|stage| stage.level != level).map_or(0, |last| last + 1);
            let mut shares = [const { 0..0 }; LANES];
            stages[first..]
                .iter()
                .for_each(|stage| shares[stage.lane] = stage.first..self.scratch.tasks.lens[stage.lane]);
            if stages[first..].iter().any(|stage| stage.joins) {
                self.collect_between_levels(&mut collected_at)?;
                self.join_level(shares)?;
            } else if (level as usize) < dd.variable_count(O::KIND) {
                self.make_level(level, shares, &mut unpolled)?;
            }
            self.close_stages(first);
        }
        Ok(())
    }

    fn make_level<const N: usize>(
        &mut self,
        level: Level,
        mut shares: [Range<usize>; LANES],
        unpolled: &mut usize,
    ) -> Result<()>
    where
        O: Operator<N>,
    {
        let kind = O::KIND;
        let mut left: usize = shares.iter().map(Range::len).sum();
        while left > 0 {
            let mut round = Round::new(self.dd.slices_for(kind, level));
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
            let (dd, Scratch { tasks, workshop, .. }) = (self.dd, &mut *self.scratch);
            let words = tasks.words();
            let wanted = workshop.take_orders(
                dd,
                &round,
                #[inline(always)]
                |slice, mut tray| {
                    resolve(
                        &words,
                        slice,
                        |high, low| O::KIND.is_redundant(high, low),
                        #[inline(always)]
                        |task, [high, low], is_wanted| {
                            tray.add_if(is_wanted, high, low, task.place(1, false));
                        },
                    );
                },
            )?;
            self.check_nodes(wanted)?;
            self.undisturbed(kind, || dd.reserve_slots_within_limits(|| dd.subtable(kind, level), wanted))?;
            let Scratch { tasks, workshop, .. } = &mut *self.scratch;
            let words = tasks.words();
            workshop.make_nodes(dd, kind, level, &words)?;
        }
        Ok(())
    }

    fn join_level<const N: usize>(&mut self, mut shares: [Range<usize>; LANES]) -> Result<()>
    where
        O: Operator<N>,
    {
        let (dd, op, mut pairs, mut places) = (self.dd, self.op, Vec::new(), Vec::new());
        let most = shares.iter().map(Range::len).sum::<usize>().min(MAX_JOINS);
        self.claim(self.bytes() + most * size_of::<([Edge; 2], u32)>())?;
        pairs.room_for(most)?;
        places.room_for(most)?;
        while shares.iter().any(|share| !share.is_empty()) {
            let words = self.scratch.tasks.words();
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
            let outer = dd.driver.levelwise.is_joining.replace(true);
            let joined = dd.without_upkeep(|| op.join_all(dd, &mut pairs));
            dd.driver.levelwise.is_joining.set(outer);
            joined?;
            places.drain(..).zip(pairs.drain(..)).for_each(|(place, [result, _])| words.answer(place, result));
            self.check_nodes(0)?;
        }
        Ok(())
    }

    /// Joins leave garbage. Collects it, if enough has been made to pay for holding all the answers that are waiting.
    fn collect_between_levels(&mut self, collected_at: &mut f64) -> Result<()> {
        let (dd, tasks) = (self.dd, &mut self.scratch.tasks);
        let made = (dd.allocated.get() - *collected_at) as usize;
        let is_due = made > tasks.count().max(dd.arena.capacity() / 4) && dd.arena.available() < made / 4;
        if !(is_due || cfg!(debug_assertions) && made > 8) {
            return Ok(());
        }
        *collected_at = dd.allocated.get();
        let (_scope, unsolved, words) = (dd.scope(), tasks.lens, tasks.words());
        for word in (0..LANES).flat_map(|lane| words.of(lane, 0..unsolved[lane]).as_flattened()) {
            if let Some(answer) = words.known(word.load(Relaxed), &unsolved).filter(|&f| f.id() > Edge::ZERO.id()) {
                dd.hold(answer)?;
            }
        }
        if cfg!(debug_assertions) { dd.collect_in_operation() } else { dd.collect_if_worthwhile() }
    }

    /// Ends the stages from `first` on, whose tasks have their results.
    fn close_stages<const N: usize>(&mut self, first: usize)
    where
        O: Operator<N>,
    {
        let (dd, tag, Scratch { lanes, tasks, stages, .. }) = (self.dd, self.op.tag(), &mut *self.scratch);
        for stage in stages.drain(first..) {
            tasks.lens[stage.lane] = stage.first;
            let to_cache = &mut lanes[stage.lane].to_cache;
            if to_cache.len() > stage.first_to_cache {
                let words = tasks.words();
                with_prefetch(
                    &to_cache[stage.first_to_cache..],
                    |request| dd.prefetch_cached(tag, key_of::<N>(request.key)),
                    |request| dd.remember(tag, key_of::<N>(request.key), words.get(request.place)),
                );
                to_cache.truncate(stage.first_to_cache);
            }
        }
    }
}
