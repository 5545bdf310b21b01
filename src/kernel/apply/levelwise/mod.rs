//! Large operations, one level at a time.
//!
//! Going down, each level's requests are freed of duplicates; the distinct ones, the *tasks*, are split and their
//! cofactors requested further down. Going up, each task has both answers and becomes a node. Every loop runs over an
//! array, so the memory that it needs next is fetched while it works, and has few branches that depend on the data.
//!
//! A wide level is divided into *lanes*, which threads take as jobs. The division depends only on the diagrams, so any
//! number of threads makes the same nodes at the same addresses.

mod ascent;
mod batch;
mod bulk;
mod descent;
mod lane;
mod overflow;
mod queues;
mod rules;
mod tasks;

use super::history::OperatorHistory;
use crate::{Edge, Error, Kind, Level, Manager, Result, try_box};
use bulk::NodeBatch;
use lane::{Lane, LaneScratch};
use queues::{Pool, Request};
use rules::{Rules, Traits};
use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;
use tasks::{LANES, MAX_NODES, TASK_BYTES, Task, Tasks};

/// Joins leave garbage, so they may make this many times the nodes that would be due for reordering.
const GARBAGE_FACTOR: i64 = 8;
/// Any other operation may pass the threshold of reordering by this share of it.
const OVERSHOOT_DIVISOR: i64 = 4;
/// So much scratch space is kept for the next operation, even if that is large for the manager.
const KEPT_BYTES: usize = 16 << 20;
/// With fewer tasks than this at the average level, depth-first is as fast.
const MIN_WIDTH: usize = 24;

#[derive(Default)]
pub struct State {
    /// For the next operation, and for the joins inside it.
    spares: [Cell<Option<Box<Scratch>>>; 2],
    pub bytes_in_use: Cell<usize>,
    pub is_joining: Cell<bool>,
    /// The count of all nodes ever made that the operation must stay under.
    last_node: Cell<f64>,
}

impl State {
    pub fn drop_spares(&self) {
        self.spares.iter().filter_map(Cell::take).for_each(Scratch::free);
    }
}

impl Manager {
    /// Runs operations on results that nothing holds, so without collection or reordering.
    fn as_join(&self, join: impl FnOnce() -> Result<()>) -> Result<()> {
        let outer = self.driver.levelwise.is_joining.replace(true);
        let joined = self.without_upkeep(join);
        self.driver.levelwise.is_joining.set(outer);
        joined
    }
}

/// The tasks that one lane has at one level.
#[derive(Clone, Copy)]
struct Stage {
    level: Level,
    lane: usize,
    /// Where they start in the lane's tasks, and in its results to cache.
    first: usize,
    first_to_cache: usize,
    joins: bool,
}

#[derive(Default)]
struct Scratch {
    lanes: [Lane; LANES],
    /// No later lane has any request.
    lanes_in_use: usize,
    /// One for each thread.
    lane_scratches: Vec<LaneScratch>,
    pool: Pool,
    tasks: Tasks,
    stages: Vec<Stage>,
    node_batch: NodeBatch,
}

impl Scratch {
    fn free(self: Box<Self>) {
        let _guard = crate::helpers::guard_malloc(self.bytes());
        drop(self);
    }

    fn bytes(&self) -> usize {
        let lanes: usize = self.lanes.iter().map(Lane::bytes).sum();
        let lane_scratches: usize = self.lane_scratches.iter().map(LaneScratch::bytes).sum();
        lanes + lane_scratches + self.pool.bytes() + self.tasks.bytes() + self.node_batch.bytes()
    }
}

/// One run of an operator, on any number of problems.
struct LevelwiseRun<'a, const N: usize> {
    dd: &'a Manager,
    op: &'a dyn Rules<N>,
    traits: Traits,
    history: &'a OperatorHistory,
    scratch: &'a mut Scratch,
    /// Requests in the queues.
    waiting: usize,
    /// Tasks so far, and levels that had any.
    task_count: usize,
    level_count: usize,
    /// What the operations further out have in use.
    outer_bytes: usize,
}

/// Replaces the first operand of each problem by its result. Fails with `SwitchStrategy` if the results might pass a
/// limit or be due for reordering. The caller holds the operands, or else this `is_join` and nothing is collected.
pub fn solve<const N: usize>(dd: &Manager, op: &dyn Rules<N>, problems: &mut [[Edge; N]], is_join: bool) -> Result<()> {
    let (state, traits) = (&dd.driver.levelwise, op.traits());
    let history = dd.driver.history(traits.tag);
    // Taken out, so that an operation which a callback starts gets its own.
    let spare = &state.spares[usize::from(is_join)];
    let mut scratch = spare.take().map_or_else(|| try_box(Scratch::default()), Ok)?;
    let (_scope, outer_bytes, outer_last_node) = (dd.scope(), state.bytes_in_use.get(), state.last_node.get());
    let mut run = LevelwiseRun {
        dd,
        op,
        traits,
        history,
        scratch: &mut scratch,
        waiting: 0,
        task_count: 0,
        level_count: 0,
        outer_bytes,
    };
    let allowed = if is_join { Ok(()) } else { run.set_node_allowance() };
    let outcome = allowed.and_then(|()| run.run(problems));
    let (tasks, levels) = (run.task_count, run.level_count);
    state.bytes_in_use.set(outer_bytes);
    state.last_node.set(outer_last_node);

    let is_wide = tasks >= (MIN_WIDTH * levels).max(dd.driver.threshold.get() as usize / 2);
    let is_in_vain = outcome.is_err_and(|error| error != Error::TooManyTasks);
    history.was_wide.set(!is_in_vain && is_wide);
    history.levels.set(levels as u32);
    history.wasted.set(if is_in_vain { tasks.min(u32::MAX as usize) as u32 } else { history.wasted.get() / 4 });
    // An operation further out that goes depth-first is large too.
    dd.driver.steps.set(dd.driver.steps.get() + tasks as u64);
    // After a failure, requests may be left in the queues. Scratch space that is kept does not count against the memory
    // limit, so it must be a small part of what that leaves.
    if outcome.is_ok() && scratch.bytes() <= (dd.spare_memory() / 16).min(KEPT_BYTES.max(dd.memused.get() / 8)) {
        spare.set(Some(scratch));
    } else {
        scratch.free();
    }
    outcome
}

impl<const N: usize> LevelwiseRun<'_, N> {
    fn run(&mut self, problems: &mut [[Edge; N]]) -> Result<()> {
        let top = self.enqueue_problems(problems)?;
        self.descend(top)?;
        if self.dd.reorders_punctually.get() {
            // Nodes that are made in vain would shift the moment.
            self.check_nodes(self.task_count)?;
        }
        self.ascend()?;
        let (words, count) = (self.scratch.tasks.words(), problems.len());
        for (problem, [_, answer]) in problems.iter_mut().zip(words.of(0, 0..count)) {
            problem[0] = words.resolve(answer.load(Relaxed));
        }
        Ok(())
    }

    /// Gives each problem a task that only waits for its answer, and returns the first level with a request.
    fn enqueue_problems(&mut self, problems: &[[Edge; N]]) -> Result<Level> {
        let (nodes, deferred_level) =
            (self.dd.nodes(self.traits.kind), self.dd.variable_count(self.traits.kind) as Level);
        let Scratch { lanes, lanes_in_use, tasks, pool, .. } = &mut *self.scratch;
        (tasks.lens, *lanes_in_use) = ([0; LANES], 1);
        tasks.room_for(0, problems.len())?;
        tasks.lens[0] = problems.len();
        lanes[0].make_queues(deferred_level)?;
        let (words, mut top) = (tasks.words(), deferred_level);
        for (i, problem) in problems.iter().enumerate() {
            let (task, case) = (Task::new(0, i), self.op.glance_at(nodes, nodes.terms(*problem)));
            words.answer(task.place(0, false), Edge::NULL);
            words.answer(task.place(1, false), case.result);
            if !case.is_done {
                let routing =
                    batch::Routing { level: 0, deferred_level, lane_mask: descent::lane_mask(problems.len()) };
                let (queue, mut key) = (routing.queue_for(&case) as usize, [Edge::NULL; 3]);
                key[..N].copy_from_slice(&super::operator::edges(case.operands));
                let request = Request { key, place: task.place(1, case.negate) };
                lanes[0].queues.as_flattened_mut()[queue].push(pool, request)?;
                (top, self.waiting) = (top.min((queue / LANES) as Level), self.waiting + 1);
            }
        }
        Ok(top)
    }

    fn set_node_allowance(&self) -> Result<()> {
        let (dd, kind) = (self.dd, self.traits.kind);
        if dd.headroom(kind) <= 0 && !dd.reorders_punctually.get() {
            self.undisturbed(kind, || dd.enforce_node_limits(kind))?;
        }
        dd.driver.levelwise.last_node.set(dd.allocated.get() + self.allowance() as f64);
        Ok(())
    }

    /// How many nodes may be made from now on.
    fn allowance(&self) -> i64 {
        let (dd, threshold) = (self.dd, i64::from(self.dd.next_dyn.get()));
        // A reordering that comes a little late does no harm, and a manager may stay just below the threshold for long.
        let overshoot = if dd.reorders_punctually.get() { 0 } else { threshold / OVERSHOOT_DIVISOR };
        let least = if self.traits.joins { GARBAGE_FACTOR * threshold } else { overshoot };
        dd.headroom(self.traits.kind).max(least.min(dd.room_under_node_limit()))
    }

    /// Fails unless `more` new nodes are allowed.
    fn check_nodes(&self, more: usize) -> Result<()> {
        let (dd, last) = (self.dd, self.dd.driver.levelwise.last_node.get());
        let fits = dd.allocated.get() + more as f64 <= last && dd.arena.capacity() + more < MAX_NODES / 2;
        if fits { Ok(()) } else { Err(Error::SwitchStrategy) }
    }

    fn bytes(&self) -> usize {
        let to_cache: usize = self.scratch.lanes.iter().map(|lane| lane.to_cache.len()).sum();
        self.scratch.tasks.count() * TASK_BYTES + (self.waiting + to_cache) * size_of::<Request>()
    }

    /// Counts the memory for `bytes` against the manager's limit. Lists grow by doubling, so they take about twice that.
    fn reserve_scratch(&self, bytes: usize) -> Result<()> {
        let (in_use, bytes) = (&self.dd.driver.levelwise.bytes_in_use, 2 * bytes);
        self.dd.afford((self.outer_bytes + bytes).saturating_sub(in_use.get()))?;
        in_use.set(in_use.get().max(self.outer_bytes + bytes));
        Ok(())
    }

    fn poll(&self, kind: Kind) -> Result<()> {
        self.undisturbed(kind, || self.dd.poll())
    }

    /// Runs `work`, which may call the termination callback. One that collects has freed results that nothing holds; one
    /// that adds a variable has given a meaning to the level of the deferred requests.
    fn undisturbed(&self, kind: Kind, work: impl FnOnce() -> Result<()>) -> Result<()> {
        let state = || (self.dd.garbage_collections.get(), self.dd.variable_count(kind));
        let before = state();
        work()?;
        if state() == before { Ok(()) } else { Err(Error::SwitchStrategy) }
    }
}
