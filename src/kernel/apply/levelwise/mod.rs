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
mod tasks;

use super::operator::Operator;
use crate::kernel::{Edge, Error, Kind, Level, Manager, Result, try_box};
use bulk::Workshop;
use lane::{Bench, Lane};
use queues::{Pool, Request};
use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;
use tasks::{LANES, MAX_NODES, TASK_BYTES, Task, Tasks};

/// Joins leave garbage, so they may make this many times the nodes that would be due for reordering.
const GARBAGE_FACTOR: i64 = 8;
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
        self.spares.iter().for_each(|spare| drop(spare.take()));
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
    benches: Vec<Bench>,
    pool: Pool,
    tasks: Tasks,
    stages: Vec<Stage>,
    workshop: Workshop,
}

/// One run of an operator, on any number of problems.
struct Sweep<'a, O> {
    dd: &'a Manager,
    op: &'a O,
    scratch: &'a mut Scratch,
    /// Requests in the queues.
    waiting: usize,
    /// Tasks so far, and levels that had any.
    size: (usize, usize),
    /// What the operations further out have in use.
    outer_bytes: usize,
}

/// Replaces the first operand of each problem by its result. Fails with `SwitchStrategy` if the results might pass a
/// limit or be due for reordering. The caller holds the operands, or else this `is_join` and nothing is collected.
pub fn solve<O: Operator<N> + Sync, const N: usize>(
    dd: &Manager,
    op: &O,
    problems: &mut [[Edge; N]],
    is_join: bool,
) -> Result<()> {
    let (state, habit) = (&dd.driver.levelwise, dd.driver.habit(op.tag()));
    // Taken out, so that an operation which a callback starts gets its own.
    let spare = &state.spares[usize::from(is_join)];
    let mut scratch = spare.take().map_or_else(|| try_box(Scratch::default()), Ok)?;
    let (_scope, outer_bytes, outer_last_node) = (dd.scope(), state.bytes_in_use.get(), state.last_node.get());
    let mut sweep = Sweep { dd, op, scratch: &mut scratch, waiting: 0, size: (0, 0), outer_bytes };
    if !is_join {
        sweep.set_node_allowance();
    }
    let outcome = sweep.run(problems);
    let (tasks, levels) = sweep.size;
    state.bytes_in_use.set(outer_bytes);
    state.last_node.set(outer_last_node);

    let mut learnt = habit.get();
    learnt.was_large = outcome.is_ok() && tasks >= (MIN_WIDTH * levels).max(dd.driver.threshold.get() as usize / 2);
    learnt.wasted = if outcome.is_ok() { learnt.wasted / 4 } else { tasks.min(u32::MAX as usize) as u32 };
    habit.set(learnt);
    // After a failure, requests may be left in the queues.
    if outcome.is_ok() && dd.maxmemhard.get() == usize::MAX {
        spare.set(Some(scratch));
    }
    outcome
}

impl<O> Sweep<'_, O> {
    fn run<const N: usize>(&mut self, problems: &mut [[Edge; N]]) -> Result<()>
    where
        O: Operator<N> + Sync,
    {
        let top = self.pose(problems)?;
        self.descend(top)?;
        self.check_nodes(self.size.0)?;
        self.ascend()?;
        let (words, count) = (self.scratch.tasks.words(), problems.len());
        for (problem, [_, answer]) in problems.iter_mut().zip(words.of(0, 0..count)) {
            problem[0] = words.resolve(answer.load(Relaxed));
        }
        Ok(())
    }

    /// Gives each problem a task that only waits for its answer, and returns the first level with a request.
    fn pose<const N: usize>(&mut self, problems: &[[Edge; N]]) -> Result<Level>
    where
        O: Operator<N>,
    {
        let (nodes, deferred_level) = (self.dd.nodes(O::KIND), self.dd.variable_count(O::KIND) as Level);
        let Scratch { lanes, lanes_in_use, tasks, pool, .. } = &mut *self.scratch;
        (tasks.lens, *lanes_in_use) = ([0; LANES], 1);
        tasks.room_for(0, problems.len())?;
        tasks.lens[0] = problems.len();
        lanes[0].make_queues(deferred_level)?;
        let (words, mut top) = (tasks.words(), deferred_level);
        for (i, problem) in problems.iter().enumerate() {
            let (task, case) = (Task::new(0, i), self.op.glance(nodes, nodes.terms(*problem)));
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

    fn set_node_allowance<const N: usize>(&self)
    where
        O: Operator<N>,
    {
        let dd = self.dd;
        let with_garbage = if O::JOINS { GARBAGE_FACTOR * i64::from(dd.next_dyn.get()) } else { 0 };
        let room = dd.headroom(O::KIND).max(with_garbage.min(dd.room_under_node_limit()));
        dd.driver.levelwise.last_node.set(dd.allocated.get() + room as f64);
    }

    fn check_nodes(&self, more: usize) -> Result<()> {
        let (dd, last) = (self.dd, self.dd.driver.levelwise.last_node.get());
        let fits = dd.allocated.get() + more as f64 <= last && dd.arena.capacity() + more < MAX_NODES / 2;
        if fits { Ok(()) } else { Err(Error::SwitchStrategy) }
    }

    fn bytes(&self) -> usize {
        let to_cache: usize = self.scratch.lanes.iter().map(|lane| lane.to_cache.len()).sum();
        self.scratch.tasks.count() * TASK_BYTES + (self.waiting + to_cache) * size_of::<Request>()
    }

    /// Counts the memory for `bytes` against the manager's limit.
    fn claim(&self, bytes: usize) -> Result<()> {
        let in_use = &self.dd.driver.levelwise.bytes_in_use;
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
