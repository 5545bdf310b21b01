//! One lane's share of a level on the way down.
//!
//! First the lane removes the duplicates among its incoming requests, with a hash table: each distinct one becomes a
//! task, and each request's place gets a link to its task. Then it splits the tasks in batches. A task that the cache
//! or a terminal case settles has its answers at once; any other branch becomes a request in a queue further down.
//!
//! A lane writes only its own lists, its own tasks, and the places of its own requests, and only reads the nodes and
//! the cache. So lanes can run on any threads at once. A lane can pause, so that the limits are polled, if it then gets
//! the same `LaneScratch` again.

use crate::cache::entries::{Entries, cache_key};
use crate::cache::tag::Tag;
use crate::driver::batch::{BATCH, Batch, Routing, SplitBatch};
use crate::driver::queues::{Pool, Queue, Request};
use crate::driver::tasks::{LANES, Task, Words};
use crate::nodes::edge::{Edge, Kind, Level};
use crate::nodes::view::Nodes;
use crate::sys::error::{Error, Result};
use crate::sys::fallible::Fallible;
use crate::sys::memory::{prefetch, with_prefetch};
use std::hint::select_unpredictable;
use std::sync::atomic::Ordering::Relaxed;

/// How many tasks ahead the nodes are prefetched.
const AHEAD: usize = 64;

#[derive(Default)]
#[repr(align(128))]
pub struct Lane {
    /// By level, and by the lane that they are for. After the last variable's come the requests that `terminal_case` defers.
    pub queues: Vec<[Queue; LANES]>,
    /// The present level's requests for this lane.
    pub inbox: Vec<Queue>,
    /// The tasks whose results go into the cache, with the place of each result.
    pub to_cache: Vec<Request>,
    /// The tasks that `terminal_case` has deferred, with the place of each result.
    pub deferred: Vec<Request>,
    /// Results from the cache, which may be dead.
    pub found: Vec<Edge>,
    pub counts: Counts,
    pub phase: Phase,
    pub error: Option<Error>,
}

/// How far a lane has got with the present level.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Phase {
    /// Not begun.
    #[default]
    Due,
    /// Removing the duplicates among the requests.
    Finding,
    /// Splitting the tasks, of which this one is next.
    Splitting(usize),
    Done,
}

/// What a lane has done at the present level.
#[derive(Clone, Copy, Default)]
pub struct Counts {
    pub tasks: usize,
    pub requests: usize,
    pub lookups: usize,
    pub joins: bool,
}

/// The memory in which one thread works on a lane.
#[derive(Default)]
#[repr(align(128))]
pub struct LaneScratch {
    /// The operands of the tasks from position 1 on, and a hash table of those positions.
    keys: Vec<[Edge; 3]>,
    table: Vec<u32>,
    batch: Batch,
}

impl LaneScratch {
    pub const BYTES_PER_REQUEST: usize = size_of::<[Edge; 3]>() + 4 * size_of::<u32>();

    pub fn bytes(&self) -> usize {
        self.keys.capacity() * size_of::<[Edge; 3]>() + self.table.capacity() * size_of::<u32>()
    }

    fn prepare(&mut self, requests: usize) -> Result<()> {
        self.table.clear();
        self.table.try_resize((2 * requests).next_power_of_two().max(2), 0)?;
        self.keys.try_resize(self.keys.len().max(requests + 2 + AHEAD), [Edge::NULL; 3])
    }
}

/// What the tasks of a level do with the main cache.
#[derive(Clone, Copy, PartialEq)]
pub enum Caching {
    None,
    Read,
    ReadAndWrite,
}

/// The constants and parameters of an operator, for code that is not compiled for its type.
#[derive(Clone, Copy)]
pub struct Traits {
    pub tag: Tag,
    pub kind: Kind,
    pub has_cube: bool,
    pub joins: bool,
    pub joins_grow: bool,
    pub solves_deferred_together: bool,
    pub parameters: [Edge; 2],
}

/// What all lanes read at one level.
pub struct Descent<'a, const N: usize> {
    pub op: &'a dyn SplitBatch<N>,
    pub traits: Traits,
    pub nodes: Nodes<'a>,
    pub words: Words<'a>,
    pub pool: &'a Pool,
    pub cache: Entries<'a>,
    pub caching: Caching,
    pub routing: Routing,
}

#[inline(always)]
pub fn key_of<const N: usize>(key: [Edge; 3]) -> [Edge; N] {
    *key.first_chunk().expect("at most three operands")
}

impl Lane {
    pub fn make_queues(&mut self, last_level: Level) -> Result<()> {
        let len = self.queues.len().max(last_level as usize + 1);
        self.queues.room_for(len - self.queues.len())?;
        self.queues.resize_with(len, Default::default);
        self.inbox.room_for(LANES * LANES)
    }

    pub fn bytes(&self) -> usize {
        let requests = self.to_cache.capacity() + self.deferred.capacity();
        size_of_val(&self.queues[..]) + requests * size_of::<Request>() + self.found.capacity() * size_of::<Edge>()
    }

    pub fn incoming(&self) -> usize {
        self.inbox.iter().map(Queue::len).sum()
    }

    /// Makes tasks of the incoming requests, from `first` on in the list of lane `number`. It stops after about
    /// `budget` requests and tasks, and then needs the same `LaneScratch` to go on.
    pub fn descend<const N: usize>(
        &mut self,
        descent: &Descent<N>,
        (number, first): (usize, usize),
        lane_scratch: &mut LaneScratch,
        mut budget: usize,
    ) -> Result<()> {
        if self.phase == Phase::Due {
            lane_scratch.prepare(self.incoming())?;
            (self.counts, self.phase) = (Counts::default(), Phase::Finding);
        }
        if self.phase == Phase::Finding {
            self.find_tasks::<N>(&descent.words, descent.pool, (number, first), lane_scratch, &mut budget);
        }
        let (Phase::Splitting(next), tasks) = (self.phase, self.counts.tasks) else { return Ok(()) };
        let end = tasks.min(next.saturating_add(budget / BATCH * BATCH).max(next + BATCH));
        self.phase = if end < tasks { Phase::Splitting(end) } else { Phase::Done };
        let (keys, words) = (&lane_scratch.keys[1..=tasks], descent.words.of(number, first..first + tasks));
        let task = |i: usize| Task::new(number, first + i);
        if descent.routing.level == descent.routing.deferred_level {
            self.deferred.room_for(tasks)?;
            self.deferred
                .extend(keys.iter().enumerate().map(|(i, &key)| Request { key, place: task(i).place(1, false) }));
            words.iter().for_each(|[high, _]| high.store(Edge::NULL.bits(), Relaxed));
            self.phase = Phase::Done;
            return Ok(());
        }

        if let Some(key) = keys.first().filter(|_| descent.traits.joins && descent.traits.has_cube) {
            self.counts.joins = descent.nodes.term(key[N - 1]).level == descent.routing.level;
        }
        let batch = &mut lane_scratch.batch;
        keys[next..].iter().take(AHEAD).flat_map(|key| &key[..N]).for_each(|&f| descent.nodes.prefetch(f));
        for start in (next..end).step_by(BATCH) {
            let len = BATCH.min(tasks - start);
            let (own, next) = (&keys[start..][..len], &lane_scratch.keys[1 + start + len.min(AHEAD)..][..len]);
            self.consult_cache(descent, own, task(start), batch)?;
            // SAFETY: requests are made of the operator's terms, which are nodes of its kind.
            unsafe { batch.load_unchecked::<N>(descent.nodes, own, next) };
            descent.op.split_batch(batch, descent.nodes, len, descent.routing);
            for (words, answers) in words[start..][..len].iter().zip(batch.answers()) {
                (0..2).for_each(|side| words[side].store(answers[side].bits(), Relaxed));
            }
            let (queues, pool) = (self.queues.as_flattened_mut(), descent.pool);
            // SAFETY: the pool and the lanes belong to one `Scratch`, and the pool is replaced only when all queues are
            // empty.
            self.counts.requests += batch.requests::<N, _>(
                task(start),
                len,
                #[inline(always)]
                |queue, request| unsafe { queues[queue].push(pool, request) },
            )?;
        }
        Ok(())
    }

    /// Lists the distinct requests in `lane_scratch.keys`, and links each request to its task.
    fn find_tasks<const N: usize>(
        &mut self,
        words: &Words,
        pool: &Pool,
        (number, first): (usize, usize),
        lane_scratch: &mut LaneScratch,
        budget: &mut usize,
    ) {
        let slots = lane_scratch.table.len();
        let (table, keys, shift) =
            (lane_scratch.table.as_mut_ptr(), lane_scratch.keys.as_mut_ptr(), 64 - slots.ilog2());
        let (before_first, mut len) = (Task::new(number, first).plus(usize::MAX), self.counts.tasks as u32);
        let home = move |request: &Request| (Edge::hash(key_of::<N>(request.key)) >> shift) as usize;
        for queue in &mut self.inbox {
            while *budget > 0 && queue.len() > 0 {
                queue.take_chunk(
                    pool,
                    #[inline(always)]
                    |requests| {
                        *budget = budget.saturating_sub(requests.len());
                        let mut next = len + 1;
                        let fetch = |request: &Request| {
                            prefetch(table.wrapping_add(home(request)));
                            words.prefetch(request.place);
                        };
                        // SAFETY: slots are masked, the table holds positions below `next`, and that is at most
                        // `requests + 1`.
                        with_prefetch(
                            requests,
                            fetch,
                            #[inline(always)]
                            |request| unsafe {
                                let (key, mut slot) = (key_of::<N>(request.key), home(request));
                                let key_at = |position: u32| keys.add(position as usize).cast::<[Edge; N]>();
                                // An empty slot leads to the key itself, so that only a collision takes a branch.
                                *key_at(0) = key;
                                while !is_same(*key_at(*table.add(slot)), key) {
                                    slot = (slot + 1) & (slots - 1);
                                }
                                let entry = *table.add(slot);
                                let position = select_unpredictable(entry == 0, next, entry);
                                (*keys.add(next as usize), *table.add(slot)) = (request.key, position);
                                next += u32::from(entry == 0);
                                words.answer(request.place, before_first.plus(position as usize).link());
                            },
                        );
                        len = next - 1;
                    },
                );
            }
        }
        self.counts.tasks = len as usize;
        if self.incoming() == 0 {
            self.inbox.clear();
            self.phase = Phase::Splitting(0);
        }
    }

    /// Fills `batch.known` for the tasks from `first` on, and notes those whose results the cache should get.
    #[inline(always)]
    fn consult_cache<const N: usize>(
        &mut self,
        descent: &Descent<N>,
        keys: &[[Edge; 3]],
        first: Task,
        batch: &mut Batch,
    ) -> Result<()> {
        batch.known = [Edge::NULL; BATCH];
        if descent.caching == Caching::None {
            return Ok(());
        }
        let (cache, Traits { tag, parameters, .. }) = (descent.cache, descent.traits);
        let entry_key = |key: [Edge; 3]| cache_key(key_of::<N>(key), parameters);
        self.counts.lookups += keys.len();
        self.found.room_for(keys.len())?;
        self.to_cache.room_for(keys.len())?;
        keys.iter().for_each(|&key| cache.prefetch(tag, entry_key(key)));
        for (i, &key) in keys.iter().enumerate() {
            match cache.get(tag, entry_key(key)) {
                Some(result) => {
                    batch.known[i] = result;
                    self.found.push(result);
                }
                None if descent.caching == Caching::ReadAndWrite => {
                    self.to_cache.push(Request { key: entry_key(key), place: first.plus(i).place(1, false) })
                }
                None => {}
            }
        }
        Ok(())
    }
}

/// Compares two keys with a single branch.
#[inline(always)]
fn is_same<const N: usize>(first: [Edge; N], second: [Edge; N]) -> bool {
    let word = |key: &[Edge; N], i: usize| key.get(i).map_or(0, |f| u64::from(f.bits()));
    let pair = |key| word(key, 1) << 32 | word(key, 0);
    (pair(&first) ^ pair(&second)) | (word(&first, 2) ^ word(&second, 2)) == 0
}
