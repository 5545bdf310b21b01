//! Large operations, one level at a time.
//!
//! A *request* is a set of operands with the place where its answer goes, and waits in the queue of its top level.
//! Going down (`descent`), each level's requests are freed of duplicates; the distinct ones, the *tasks*, are split,
//! and their branches are requested further down. Going up (`ascent`), each task has both answers, and becomes a node
//! or is *joined* by another operation. Every loop runs over an array, so the memory that it needs next is fetched
//! while it works, and it has few branches that depend on the data.
//!
//! A wide level is divided into *lanes*, which threads take as jobs. The division depends only on the diagrams, so any
//! number of threads makes the same nodes at the same addresses.
//!
//! Nothing holds the answers in the tasks. So a run collects only where it holds them first, never reorders once it has
//! tasks, and fails with `SwitchStrategy` if a callback has collected or its nodes might pass a limit. New nodes are
//! dead, so a run that fails has nothing to undo.

mod ascent;
mod descent;
mod overflow;
mod rules;
mod run;

use crate::apply::levelwise::rules::Rules;
use crate::apply::levelwise::run::LevelwiseRun;
use crate::driver::batch::{Routing, lane_mask};
use crate::driver::queues::Request;
use crate::driver::scratch::Scratch;
use crate::driver::tasks::{LANES, Task};
use crate::manager::state::Manager;
use crate::nodes::edge::{Edge, Level};
use crate::nodes::term::edges;
use crate::sys::error::{Error, Result};
use crate::sys::fallible::try_box;
use std::sync::atomic::Ordering::Relaxed;

/// So much scratch space is kept for the next operation, even if that is large for the manager.
const KEPT_BYTES: usize = 16 << 20;
/// With fewer tasks than this at the average level, depth-first is as fast.
const MIN_WIDTH: usize = 24;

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
        if self.dd.reorders_at_threshold.get() {
            // Nodes that are made in vain would shift the moment.
            self.check_nodes(self.task_count)?;
        }
        self.ascend()?;
        // SAFETY: the run makes room for each task before it makes a place or a link for it.
        let (words, count) = (unsafe { self.scratch.tasks.words() }, problems.len());
        for (problem, [_, answer]) in problems.iter_mut().zip(words.of(0, 0..count)) {
            problem[0] = words.resolve(answer.load(Relaxed));
        }
        Ok(())
    }

    /// Gives each problem a task that only waits for its answer, and returns the first level with a request.
    fn enqueue_problems(&mut self, problems: &[[Edge; N]]) -> Result<Level> {
        // SAFETY: no callback runs below.
        let (nodes, deferred_level) =
            (unsafe { self.dd.nodes(self.traits.kind) }, self.dd.variable_count(self.traits.kind) as Level);
        let Scratch { lanes, lanes_in_use, tasks, pool, .. } = &mut *self.scratch;
        (tasks.lens, *lanes_in_use) = ([0; LANES], 1);
        tasks.room_for(0, problems.len())?;
        tasks.lens[0] = problems.len();
        lanes[0].make_queues(deferred_level)?;
        // SAFETY: the run makes room for each task before it makes a place or a link for it.
        let (words, mut top) = (unsafe { tasks.words() }, deferred_level);
        for (i, problem) in problems.iter().enumerate() {
            let (task, case) = (Task::new(0, i), self.op.glance_at(nodes, nodes.terms(*problem)));
            words.answer(task.place(0, false), Edge::NULL);
            words.answer(task.place(1, false), case.result);
            if !case.is_done {
                let routing = Routing { level: 0, deferred_level, lane_mask: lane_mask(problems.len()) };
                let (queue, mut key) = (routing.queue_for(&case) as usize, [Edge::NULL; 3]);
                key[..N].copy_from_slice(&edges(case.operands));
                let request = Request { key, place: task.place(1, case.negate) };
                // SAFETY: the pool is replaced only when all queues are empty.
                unsafe { lanes[0].queues.as_flattened_mut()[queue].push(pool, request) }?;
                (top, self.waiting) = (top.min((queue / LANES) as Level), self.waiting + 1);
            }
        }
        Ok(top)
    }
}
