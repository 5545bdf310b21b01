//! One level-wise run, and the limits on its nodes and its memory, which all its stages obey.

use crate::apply::levelwise::rules::Rules;
use crate::driver::history::OperatorHistory;
use crate::driver::lane::Traits;
use crate::driver::queues::Request;
use crate::driver::scratch::Scratch;
use crate::driver::tasks::{MAX_NODES, TASK_BYTES};
use crate::manager::state::Manager;
use crate::nodes::edge::Kind;
use crate::sys::error::{Error, Result};

/// Joins leave garbage, so they may make this many times the nodes that would be due for reordering.
const GARBAGE_FACTOR: i64 = 8;
/// Any other operation may pass the threshold of reordering by this share of it.
const OVERSHOOT_DIVISOR: i64 = 4;

/// One run of an operator, on any number of problems.
pub(super) struct LevelwiseRun<'a, const N: usize> {
    pub dd: &'a Manager,
    pub op: &'a dyn Rules<N>,
    pub traits: Traits,
    pub history: &'a OperatorHistory,
    pub scratch: &'a mut Scratch,
    /// Requests in the queues.
    pub waiting: usize,
    /// Tasks so far, and levels that had any.
    pub task_count: usize,
    pub level_count: usize,
    /// What the operations further out have in use.
    pub outer_bytes: usize,
}

impl<const N: usize> LevelwiseRun<'_, N> {
    /// Sets how many nodes this run may make, after any reordering that is already due.
    pub(super) fn set_node_allowance(&self) -> Result<()> {
        let (dd, kind) = (self.dd, self.traits.kind);
        if dd.headroom(kind) <= 0 && !dd.reorders_at_threshold.get() {
            self.undisturbed(kind, || dd.enforce_node_limits(kind))?;
        }
        dd.driver.levelwise.last_node.set(dd.allocated.get() + self.allowance() as f64);
        Ok(())
    }

    /// How many nodes may be made from now on.
    pub(super) fn allowance(&self) -> i64 {
        let (dd, threshold) = (self.dd, i64::from(self.dd.next_dyn.get()));
        // A reordering that comes a little late does no harm, and a manager may stay just below the threshold for long.
        let overshoot = if dd.reorders_at_threshold.get() { 0 } else { threshold / OVERSHOOT_DIVISOR };
        let least = if self.traits.joins { GARBAGE_FACTOR * threshold } else { overshoot };
        dd.headroom(self.traits.kind).max(least.min(dd.room_under_node_limit()))
    }

    /// Fails unless `more` new nodes are allowed.
    pub(super) fn check_nodes(&self, more: usize) -> Result<()> {
        let (dd, last) = (self.dd, self.dd.driver.levelwise.last_node.get());
        let fits = dd.allocated.get() + more as f64 <= last && dd.arena.capacity() + more < MAX_NODES / 2;
        if fits { Ok(()) } else { Err(Error::SwitchStrategy) }
    }

    pub(super) fn bytes(&self) -> usize {
        let to_cache: usize = self.scratch.lanes.iter().map(|lane| lane.to_cache.len()).sum();
        self.scratch.tasks.count() * TASK_BYTES + (self.waiting + to_cache) * size_of::<Request>()
    }

    /// Counts the memory for `bytes` against the manager's limit. Lists grow by doubling, so they take about twice
    /// that.
    pub(super) fn reserve_scratch(&self, bytes: usize) -> Result<()> {
        let (in_use, bytes) = (&self.dd.driver.levelwise.bytes_in_use, 2 * bytes);
        self.dd.afford((self.outer_bytes + bytes).saturating_sub(in_use.get()))?;
        in_use.set(in_use.get().max(self.outer_bytes + bytes));
        Ok(())
    }

    pub(super) fn poll(&self, kind: Kind) -> Result<()> {
        self.undisturbed(kind, || self.dd.poll())
    }

    /// Runs `work`, which may call the termination callback, and fails with `SwitchStrategy` if that has spoiled the
    /// run. A collection frees results that nothing holds, and a new variable takes the level at which the deferred
    /// requests wait.
    pub(super) fn undisturbed(&self, kind: Kind, work: impl FnOnce() -> Result<()>) -> Result<()> {
        let state = || (self.dd.garbage_collections.get(), self.dd.variable_count(kind));
        let before = state();
        work()?;
        if state() == before { Ok(()) } else { Err(Error::SwitchStrategy) }
    }
}

impl Manager {
    /// Runs operations on results that nothing holds, so without collection or reordering.
    pub(super) fn as_join(&self, join: impl FnOnce() -> Result<()>) -> Result<()> {
        let outer = self.driver.levelwise.is_joining.replace(true);
        let joined = self.hook_lists.without_upkeep(join);
        self.driver.levelwise.is_joining.set(outer);
        joined
    }
}
