//! Large operations, one level at a time.
//!
//! Going down, each level's requests are freed of duplicates; the distinct ones, the *tasks*, are split and their
//! cofactors requested further down. Going up, each task has both answers, becomes a node, and answers those who
//! asked. Every loop runs over an array, so the memory that it needs next is fetched while it works.

use super::queues::{Queues, Request};
use super::{Operator, Step, Term, top_level};
use crate::kernel::manager::count;
use crate::kernel::unique::{node_hash, normal_form};
use crate::kernel::{Edge, Error, Fallible, Kind, Level, Manager, Result, prefetch};
use std::ops::Range;

/// How many items ahead a loop prefetches.
const AHEAD: usize = 12;
/// Tasks between two looks at the limits.
const BATCH: usize = 4096;
/// An answer's place is a task's number, a side and a complement mark, in 32 bits.
const MAX_TASKS: usize = 1 << 29;
/// While the cache brings little, one task in this many still uses it, to notice when that changes.
const SAMPLE: u32 = 32;

/// A request after its duplicates are found: `task`'s result goes to `place`.
#[derive(Clone, Copy, Default)]
struct Delivery {
    place: u32,
    task: u32,
}

/// Where a level's items start in the lists of `Scratch`.
#[derive(Clone, Copy)]
struct Stage {
    level: Level,
    tasks: usize,
    deliveries: usize,
    to_cache: usize,
}

#[derive(Default)]
pub struct Scratch {
    queues: Queues,
    /// The operands of the current level's tasks, and a hash table of their positions plus one.
    keys: Vec<[Edge; 3]>,
    table: Vec<u32>,
    /// For each task the results of its two branches. A task that is settled has its result and `NULL`.
    /// Task 0 stands for the caller.
    answers: Vec<[Edge; 2]>,
    deliveries: Vec<Delivery>,
    /// Operands and task number of the results that go into the cache.
    to_cache: Vec<Request>,
    stages: Vec<Stage>,
    /// Whether every task uses the cache, or only a sample.
    cache_pays: bool,
}

/// Solves operands in normal form. Fails with `SwitchStrategy` if the result might pass a limit or be due for
/// reordering.
pub fn solve<O: Operator<N>, const N: usize>(
    dd: &Manager,
    op: &O,
    operands: [Term; N],
    scratch: &mut Scratch,
) -> Result<Edge> {
    let _scope = dd.scope();
    let (lookups, hits) = (dd.cache_lookup_count(), dd.cache_hit_count());
    scratch.start(dd.variable_count(O::KIND))?;
    let mut level = top_level(operands);
    scratch.queues.push(level, request(operands, 0))?;
    while let Some((found, requests)) = scratch.queues.next_level(level) {
        level = found;
        scratch.stages.try_push(scratch.stage(level))?;
        scratch.find_tasks::<N>(level, requests)?;
        for first in (0..scratch.keys.len()).step_by(BATCH) {
            scratch.check_limits(dd, O::KIND)?;
            scratch.split_tasks(dd, op, level, first..scratch.keys.len().min(first + BATCH))?;
        }
    }
    let hit_rate = (dd.cache_hit_count() - hits) / (dd.cache_lookup_count() - lookups + 1.0);
    // With every task cached, a hit hides the tasks below it, so a lower rate already pays.
    scratch.cache_pays = hit_rate > if scratch.cache_pays { 0.05 } else { 0.15 };

    // The last chance to collect: on the way up, nothing holds the results.
    if dd.arena.available() < scratch.answers.len() {
        dd.collect_if_worthwhile()?;
    }
    scratch.check_limits(dd, O::KIND)?;
    let mut end = scratch.stage(level);
    while let Some(stage) = scratch.stages.pop() {
        for first in (stage.tasks..end.tasks).step_by(BATCH) {
            scratch.make_nodes(dd, O::KIND, stage.level, first..end.tasks.min(first + BATCH))?;
        }
        scratch.deliver(dd, op, stage, end);
        end = stage;
    }
    Ok(scratch.answers[0][0])
}

#[inline(always)]
fn request<const N: usize>(operands: [Term; N], place: usize) -> Request {
    let edge = |i: usize| operands.get(i).map_or(Edge::NULL, |operand| operand.edge);
    [edge(0), edge(1), edge(2), Edge::from_bits(place as u32)]
}

#[inline(always)]
fn key_of<const N: usize>(edges: &[Edge]) -> [Edge; N] {
    std::array::from_fn(|i| edges[i])
}

impl Scratch {
    fn start(&mut self, levels: usize) -> Result<()> {
        self.answers.clear();
        self.deliveries.clear();
        self.to_cache.clear();
        self.stages.clear();
        self.answers.try_push([Edge::NULL; 2])?;
        self.queues.reset(levels)
    }

    fn stage(&self, level: Level) -> Stage {
        Stage { level, tasks: self.answers.len(), deliveries: self.deliveries.len(), to_cache: self.to_cache.len() }
    }

    fn check_limits(&self, dd: &Manager, kind: Kind) -> Result<()> {
        let tasks = self.answers.len();
        if tasks >= MAX_TASKS || tasks as i64 > dd.headroom(kind) {
            return Err(Error::SwitchStrategy);
        }
        let lists = size_of_val(&*self.answers) + size_of_val(&*self.deliveries) + size_of_val(&*self.to_cache);
        dd.afford(lists + self.queues.bytes() + size_of_val(&*self.keys) + size_of_val(&*self.table))
    }

    /// Polls the limits. A callback that collects has freed results that nothing holds.
    fn poll(dd: &Manager) -> Result<()> {
        let collections = dd.garbage_collections.get();
        dd.poll()?;
        if dd.garbage_collections.get() == collections { Ok(()) } else { Err(Error::SwitchStrategy) }
    }

    /// Turns a level's requests into distinct tasks and their deliveries.
    fn find_tasks<const N: usize>(&mut self, level: Level, requests: usize) -> Result<()> {
        let slots = (2 * requests).next_power_of_two();
        let home = |request: &Request| (Edge::hash(key_of::<N>(request)) >> (64 - slots.ilog2())) as usize;
        self.table.clear();
        self.table.try_resize(slots, 0)?;
        self.keys.clear();
        self.keys.room_for(requests)?;
        self.deliveries.room_for(requests)?;
        let (table, keys, deliveries) = (&mut self.table[..slots], &mut self.keys, &mut self.deliveries);
        let before_first_task = self.answers.len() as u32 - 1;
        self.queues.drain(level, |chunk| {
            chunk.iter().take(AHEAD).for_each(|request| prefetch(&table[home(request)]));
            deliveries.extend(chunk.iter().enumerate().map(|(i, request)| {
                if let Some(ahead) = chunk.get(i + AHEAD) {
                    prefetch(table.as_ptr().wrapping_add(home(ahead)));
                }
                let mut slot = home(request);
                while table[slot] != 0 && key_of::<N>(&keys[table[slot] as usize - 1]) != key_of(request) {
                    slot = (slot + 1) & (slots - 1);
                }
                if table[slot] == 0 {
                    keys.push(key_of(request));
                    table[slot] = keys.len() as u32;
                }
                Delivery { place: request[3].bits(), task: before_first_task + table[slot] }
            }));
        });
        Ok(())
    }

    #[inline(always)]
    fn uses_cache<const N: usize>(&self, key: [Edge; N]) -> bool {
        self.cache_pays || ((Edge::hash(key) >> 32) as u32).is_multiple_of(SAMPLE)
    }

    fn split_tasks<O: Operator<N>, const N: usize>(
        &mut self,
        dd: &Manager,
        op: &O,
        level: Level,
        batch: Range<usize>,
    ) -> Result<()> {
        Scratch::poll(dd)?;
        if cfg!(feature = "count") {
            count(&dd.recursive_calls, 2 * batch.len());
        }
        self.answers.room_for(batch.len())?;
        for i in batch {
            if let Some(ahead) = self.keys.get(i + AHEAD).map(|key| key_of::<N>(key)) {
                ahead.iter().for_each(|&operand| dd.arena.prefetch(operand));
                if self.uses_cache(ahead) {
                    dd.prefetch_cached(op.tag(), ahead);
                }
            }
            let (key, task) = (key_of::<N>(&self.keys[i]), self.answers.len());
            let operands = key.map(|edge| dd.term(O::KIND, edge));
            if self.uses_cache(key) {
                if let Some(result) = dd.cached(op.tag(), key) {
                    self.answers.push([dd.hold(result)?, Edge::NULL]);
                    continue;
                }
                self.to_cache.try_push(request(operands, task))?;
            }
            let [high, low] = dd.split::<O, N>(operands, level);
            let answers = [self.ask(dd, op, high, 2 * task)?, self.ask(dd, op, low, 2 * task + 1)?];
            self.answers.push(answers);
        }
        Ok(())
    }

    /// Returns the answer to a terminal case; queues any other, to be answered in `self.answers[place]`.
    #[inline(always)]
    fn ask<O: Operator<N>, const N: usize>(
        &mut self,
        dd: &Manager,
        op: &O,
        operands: [Term; N],
        place: usize,
    ) -> Result<Edge> {
        match op.simplify(dd, operands)? {
            Step::Done(result) if O::CREATES => dd.hold(result),
            Step::Done(result) => Ok(result),
            Step::Split(operands, negate) => {
                self.queues.push(top_level(operands), request(operands, 2 * place + usize::from(negate)))?;
                Ok(Edge::NULL)
            }
        }
    }

    /// Replaces each task's first answer by its result.
    #[inline(always)]
    fn make_nodes(&mut self, dd: &Manager, kind: Kind, level: Level, batch: Range<usize>) -> Result<()> {
        Scratch::poll(dd)?;
        let (table, index) = (dd.subtable(kind, level), dd.index_at(kind, level));
        dd.reserve_nodes(batch.len())?;
        dd.reserve_slots(table, batch.len())?;
        let (tasks, keys_before) = (&mut self.answers[batch], table.keys.get());
        let fetch = |[high, low]: [Edge; 2]| {
            table.prefetch(node_hash(normal_form(high, low).0));
            dd.arena.prefetch(high);
            dd.arena.prefetch(low);
        };
        tasks.iter().take(AHEAD).copied().for_each(fetch);
        for i in 0..tasks.len() {
            tasks.get(i + AHEAD).copied().map(fetch);
            let [high, low] = tasks[i];
            if kind.is_redundant(high, low) && low != Edge::NULL {
                tasks[i][0] = low;
            } else if low != Edge::NULL {
                let (children, negate) = normal_form(high, low);
                let found = dd.find(table, node_hash(children), children);
                tasks[i][0] =
                    found.unwrap_or_else(|slot| dd.add_node(kind, index, table, slot, children)).not_if(negate);
            }
        }
        dd.count_new_nodes(kind, table, (table.keys.get() - keys_before) as usize);
        Ok(())
    }

    fn deliver<O: Operator<N>, const N: usize>(&mut self, dd: &Manager, op: &O, stage: Stage, end: Stage) {
        let answers = self.answers.as_flattened_mut();
        for delivery in &self.deliveries[stage.deliveries..end.deliveries] {
            answers[delivery.place as usize / 2] = answers[2 * delivery.task as usize].not_if(delivery.place % 2 != 0);
        }
        let to_cache = &self.to_cache[stage.to_cache..end.to_cache];
        for (i, request) in to_cache.iter().enumerate() {
            to_cache.get(i + AHEAD).inspect(|ahead| dd.prefetch_cached(op.tag(), key_of::<N>(*ahead)));
            dd.remember(op.tag(), key_of::<N>(request), answers[2 * request[3].bits() as usize]);
        }
    }
}
