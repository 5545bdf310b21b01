//! The apply driver, which runs an `Operator`.
//!
//! A call starts with the terminal cases and the cache (`start`), and goes on `depth_first` with a budget of cache
//! misses. If it uses that up, it has proved large, and starts again level by level (`levelwise`), in pieces if need be
//! (`divided`). If that might pass a limit, it ends depth-first after all. The driver's state is in `crate::driver`;
//! this folder adds what needs the manager.

mod depth_first;
mod divided;
mod levelwise;
pub mod operator;
mod start;

use crate::abi::visible::count;
use crate::apply::operator::{Operator, cofactors_unchecked};
use crate::cache::entries::cache_key;
use crate::driver::state::UNLIMITED;
use crate::manager::state::Manager;
use crate::nodes::edge::{CONSTANT_LEVEL, Edge};
use crate::nodes::term::{Term, edges, top_level};
use crate::sys::error::{Error, Result};

/// The largest budget of an operator that `AVOIDS_DEPTH_FIRST`. So few steps still find their earlier results in the
/// cache of recent results.
const MAX_SHORT_START: u64 = if cfg!(debug_assertions) { 6 } else { 4096 };

impl Manager {
    /// Like `apply`, but may go level by level, on several threads. `op` settles in `simplify` whatever it defers, and
    /// combines results as a node or, if it `JOINS`, by `join_all`.
    #[inline(never)]
    pub fn apply_levelwise<O: Operator<N> + Sync, const N: usize>(&self, op: &O, operands: [Edge; N]) -> Result<Edge> {
        self.start(
            op,
            operands,
            #[inline(always)]
            |operands| {
                let most = if O::AVOIDS_DEPTH_FIRST { MAX_SHORT_START } else { UNLIMITED };
                match depth_first::solve(self, op, operands, self.driver.budget(op.tag()).min(most)) {
                    Err(Error::SwitchStrategy) => self.apply_to_large(op, operands),
                    result => result,
                }
            },
        )
    }

    /// The result of a terminal case, or that of an earlier call. It may be dead. This changes nothing but a counter,
    /// so the C layer can try it before it sets anything up.
    #[inline(always)]
    pub fn recall<O: Operator<N>, const N: usize>(&self, op: &O, operands: [Edge; N]) -> Option<Edge> {
        if self.has_linked_nodes() {
            return None;
        }
        // SAFETY: `terminal_case` only reads nodes, and nothing else here changes the manager.
        let nodes = unsafe { self.nodes(O::KIND) };
        let case = op.terminal_case(nodes, nodes.terms(operands));
        if case.is_done || case.is_deferred {
            return case.is_done.then_some(case.result);
        }
        let result = self.cache.get(op.tag(), cache_key(edges(case.operands), op.parameters()))?;
        count(&self.cache_hits, 1);
        Some(result.not_if(case.negate))
    }

    /// Whether a terminal case with the result `wanted` lies beside the first steps of one path, which prefers
    /// else-branches. `op` neither defers nor negates. This changes nothing.
    #[inline(always)]
    pub fn meets_on_one_path<O: Operator<2>>(&self, op: &O, operands: [Edge; 2], wanted: Edge) -> bool {
        const STEPS: usize = 8;
        if self.has_linked_nodes() {
            return false;
        }
        // SAFETY: `terminal_case` only reads nodes, and nothing else here changes the manager.
        let nodes = unsafe { self.nodes(O::KIND) };
        let mut terms = nodes.terms(operands);
        for _ in 0..STEPS {
            if top_level(terms) == CONSTANT_LEVEL {
                break;
            }
            // SAFETY: the terms come from the driver or the operator.
            let [high, low] = unsafe { cofactors_unchecked::<O, 2>(nodes, terms, top_level(terms)) };
            let (high, low) = (op.terminal_case(nodes, high), op.terminal_case(nodes, low));
            if low.is_done & (low.result == wanted) | high.is_done & (high.result == wanted) {
                return true;
            }
            if low.is_done & high.is_done {
                break;
            }
            terms = if low.is_done { high.operands } else { low.operands };
        }
        false
    }

    #[inline(never)]
    fn apply_to_large<O: Operator<N> + Sync, const N: usize>(&self, op: &O, operands: [Term; N]) -> Result<Edge> {
        if self.driver.threshold.get() == u32::MAX {
            return self.apply_without_queues(op, operands);
        }
        let mut problem = [edges(operands)];
        match levelwise::solve(self, op, &mut problem, false) {
            Err(Error::TooManyTasks) if O::JOINS_GROW => divided::solve(self, op, operands),
            Err(error) if error.calls_for_depth_first() => self.apply_without_queues(op, operands),
            outcome => outcome.map(|()| problem[0][0]),
        }
    }

    fn apply_without_queues<O: Operator<N>, const N: usize>(&self, op: &O, operands: [Term; N]) -> Result<Edge> {
        match op.solve_without_cache(self, edges(operands)) {
            Some(result) => result,
            None => depth_first::solve(self, op, operands, UNLIMITED),
        }
    }

    /// For `Operator::join_all`: replaces the first operand of each problem by the result of `op`, sharing the work
    /// among them.
    pub fn apply_to_all<O: Operator<N> + Sync, const N: usize>(
        &self,
        op: &O,
        problems: &mut [[Edge; N]],
    ) -> Result<()> {
        let last_step = self.driver.steps.get() + self.driver.budget(op.tag());
        for i in 0..problems.len() {
            match self.start(
                op,
                problems[i],
                #[inline(always)]
                |operands| depth_first::solve(self, op, operands, last_step.saturating_sub(self.driver.steps.get())),
            ) {
                Err(Error::SwitchStrategy) => return levelwise::solve(self, op, &mut problems[i..], true),
                result => problems[i][0] = result?,
            }
        }
        Ok(())
    }

    pub fn levelwise_threshold(&self) -> u32 {
        self.driver.threshold.get()
    }

    /// 0 runs every operation level by level that can be; `u32::MAX` none.
    pub fn set_levelwise_threshold(&self, misses: u32) {
        self.driver.threshold.set(misses);
    }

    /// Gives back the memory that large operations keep for the next one.
    pub fn drop_scratch(&self) {
        self.driver.levelwise.drop_spares();
        self.finish_pending_counts();
        self.cascades.drop_lanes();
    }
}
