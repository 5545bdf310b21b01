//! Queues that have outgrown their share of memory.
//!
//! A sample of the waiting requests is solved depth-first, which needs no queues. If most of its steps make new nodes,
//! the result will take more memory than the queues, so they may go on growing. Otherwise all waiting requests are
//! solved depth-first.

use crate::apply::levelwise::run::LevelwiseRun;
use crate::driver::queues::Request;
use crate::driver::scratch::Scratch;
use crate::nodes::edge::Level;
use crate::sys::error::{Error, Result};

/// Cache misses that show what the rest of an operation is like.
const SAMPLE: f64 = if cfg!(debug_assertions) { 2.0 } else { 65_536.0 };
/// With this share of tasks becoming new nodes, the result takes more memory than the queues.
const MIN_YIELD: f64 = 0.5;

impl<const N: usize> LevelwiseRun<'_, N> {
    /// Solves some requests at `level`, and tells whether their work went into new nodes.
    pub(super) fn sample_yields_nodes(&mut self, level: Level) -> Result<bool> {
        // Most nodes that joins make are garbage.
        if self.traits.joins {
            return Ok(false);
        }
        let dd = self.dd;
        let misses = || dd.driver.steps.get() as f64;
        let (first_miss, first_node, variables) = (misses(), dd.allocated.get(), dd.variable_count(self.traits.kind));
        self.solve_requests(level, || misses() - first_miss >= SAMPLE)?;
        if dd.variable_count(self.traits.kind) != variables {
            // A new variable has taken the level of the deferred requests; see `undisturbed`.
            return Err(Error::SwitchStrategy);
        }
        Ok(dd.allocated.get() - first_node >= MIN_YIELD * (misses() - first_miss))
    }

    /// Solves all that waits from `top` down, the bottom first.
    pub(super) fn finish_depth_first(&mut self, top: Level) -> Result<()> {
        (top..=self.dd.variable_count(self.traits.kind) as Level)
            .rev()
            .try_for_each(|level| self.solve_requests(level, || false))
    }

    fn solve_requests(&mut self, level: Level, is_enough: impl Fn() -> bool) -> Result<()> {
        let (dd, op, Scratch { lanes, pool, tasks, .. }) = (self.dd, self.op, &mut *self.scratch);
        // SAFETY: the run makes room for each task before it makes a place or a link for it.
        let (words, waiting) = (unsafe { tasks.words() }, &mut self.waiting);
        let mut solve = |request: &Request| request.solve(dd, op, &words).map(|()| *waiting -= 1);
        for queue in lanes.iter_mut().filter_map(|lane| lane.queues.get_mut(level as usize)).flatten() {
            while !is_enough()
                && let Some(solved) = queue.take_chunk(pool, |requests| requests.iter().try_for_each(&mut solve))
            {
                solved?;
            }
        }
        Ok(())
    }
}
