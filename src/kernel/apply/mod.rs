//! The apply driver. It runs an operator depth-first with the cache, and level by level once that proves large.

mod depth_first;
mod levelwise;
mod operator;

pub use operator::{Case, Operator, Step, Term};

use super::{Edge, Error, Manager, Result, Tag};
use depth_first::UNLIMITED;
use std::cell::Cell;

const DEFAULT_THRESHOLD: u32 = 400;
/// After a large operation the next of its kind most likely is one too, and gets this share of the threshold.
const THRESHOLD_DIVISOR: u32 = 8;
/// After an attempt that had to be given up, the threshold is at most so many times as high.
const MAX_CAUTION: u32 = 1024;

/// What the last large operations of one kind have shown.
#[derive(Clone, Copy, Default)]
struct Habit {
    was_large: bool,
    /// Whether every task uses the cache, or only a sample.
    cache_pays: bool,
    /// Tasks that were done in vain.
    wasted: u32,
}

pub struct Driver {
    /// Cache misses after which an operation goes level by level.
    threshold: Cell<u32>,
    /// Depth-first steps so far, and their count when the limits are next polled.
    steps: Cell<u64>,
    next_poll: Cell<u64>,
    habits: [Cell<Habit>; Tag::BUILT_IN],
    levelwise: levelwise::State,
}

impl Default for Driver {
    fn default() -> Driver {
        let (threshold, habits) = (Cell::new(DEFAULT_THRESHOLD), std::array::from_fn(|_| Cell::default()));
        Driver { threshold, steps: Cell::new(0), next_poll: Cell::new(0), habits, levelwise: Default::default() }
    }
}

impl Driver {
    #[inline(always)]
    fn habit(&self, tag: Tag) -> &Cell<Habit> {
        &self.habits[tag.number() % Tag::BUILT_IN]
    }

    /// The cache misses that the next operation may have depth-first.
    #[inline(always)]
    fn budget(&self, tag: Tag) -> u64 {
        let (habit, threshold) = (self.habit(tag).get(), self.threshold.get());
        let usual = if habit.was_large { threshold / THRESHOLD_DIVISOR } else { threshold };
        let budget = usual.max(habit.wasted.min(threshold.saturating_mul(MAX_CAUTION)));
        if threshold == u32::MAX { UNLIMITED } else { budget.into() }
    }

    /// While results are being joined, nothing holds them.
    pub fn forbids_collection(&self) -> bool {
        self.levelwise.is_joining.get()
    }

    /// The memory that the operations in progress have for their tasks.
    pub fn scratch_bytes(&self) -> usize {
        self.levelwise.bytes_in_use.get()
    }
}

impl Manager {
    /// Applies `op` depth-first. The operands are held meanwhile; the result is not.
    #[inline]
    pub fn apply<O: Operator<N>, const N: usize>(&self, op: &O, operands: [Edge; N]) -> Result<Edge> {
        self.start(
            op,
            operands,
            #[inline(always)]
            |operands| depth_first::solve(self, op, operands, UNLIMITED),
        )
    }

    /// Like `apply`, but may go level by level, on several threads. `op` settles in `simplify` whatever it defers, and
    /// combines results as a node or, if it `JOINS`, by a commutative operation.
    #[inline]
    pub fn apply_levelwise<O: Operator<N> + Sync, const N: usize>(&self, op: &O, operands: [Edge; N]) -> Result<Edge> {
        self.start(
            op,
            operands,
            #[inline(always)]
            |operands| match depth_first::solve(self, op, operands, self.driver.budget(op.tag())) {
                Err(Error::SwitchStrategy) => self.apply_to_large(op, operands),
                result => result,
            },
        )
    }

    #[inline(always)]
    fn start<O: Operator<N>, const N: usize>(
        &self,
        op: &O,
        operands: [Edge; N],
        solve: impl FnOnce([Term; N]) -> Result<Edge>,
    ) -> Result<Edge> {
        let nodes = self.nodes(O::KIND);
        let (case, _scope) = (op.glance(nodes, nodes.terms(operands)), self.scope());
        if case.is_done {
            return Ok(case.result);
        }
        let (mut terms, mut negate) = (case.operands, case.negate);
        if case.is_deferred {
            self.hold_each(operands)?;
            match op.simplify(self, terms)? {
                Step::Done(result) => return Ok(result),
                Step::Split(simpler, flip) => (terms, negate) = (simpler, flip),
            }
        }
        if let Some(result) = self.cached_in_recursion(op.tag(), operator::edges(terms)) {
            return Ok(result.not_if(negate));
        }
        if !case.is_deferred {
            self.hold_each(operands)?;
        }
        Ok(solve(terms)?.not_if(negate))
    }

    #[inline(never)]
    fn apply_to_large<O: Operator<N> + Sync, const N: usize>(&self, op: &O, operands: [Term; N]) -> Result<Edge> {
        let mut problem = [operands.map(|operand| operand.edge)];
        match levelwise::solve(self, op, &mut problem, false) {
            // Depth-first needs no queues, and can stop at the very node that reaches a limit.
            Err(Error::SwitchStrategy | Error::OutOfMemory(_) | Error::MemoryLimit) => {
                depth_first::solve(self, op, operands, UNLIMITED)
            }
            outcome => outcome.map(|()| problem[0][0]),
        }
    }

    /// For `Operator::join_all`: replaces the first of each pair by the result of `op`, sharing the work among them.
    pub fn apply_to_pairs<O: Operator<2> + Sync>(&self, op: &O, pairs: &mut [[Edge; 2]]) -> Result<()> {
        let last_step = self.driver.steps.get() + self.driver.budget(op.tag());
        for i in 0..pairs.len() {
            match self.start(
                op,
                pairs[i],
                #[inline(always)]
                |operands| depth_first::solve(self, op, operands, last_step.saturating_sub(self.driver.steps.get())),
            ) {
                Err(Error::SwitchStrategy) => return levelwise::solve(self, op, &mut pairs[i..], true),
                result => pairs[i][0] = result?,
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
        self.catch_up();
        self.releases.lanes.take();
    }
}
