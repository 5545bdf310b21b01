//! The apply driver. It runs an operator depth-first with the cache, and level by level once that proves large.

mod depth_first;
mod divided;
mod history;
mod levelwise;
mod operator;

pub use operator::{Assembly, Case, Operator, Step, Term};

use super::manager::count;
use super::{CONSTANT_LEVEL, Edge, Error, Manager, Result, Tag};
use depth_first::UNLIMITED;
use history::OperatorHistory;
use operator::{cache_key, edges, top_level};
use std::cell::Cell;

const DEFAULT_THRESHOLD: u32 = 400;
/// After a wide operation the next of its kind most likely is one too, and gets this share of the threshold.
const THRESHOLD_DIVISOR: u32 = 8;
/// After a narrow one, the next gets the threshold once for every so many levels.
const LEVELS_PER_THRESHOLD: u32 = 32;
/// After an attempt that had to be given up, the threshold is at most so many times as high.
const MAX_BACKOFF: u32 = 1024;
/// So many steps find their earlier results among the recent ones.
const MAX_SHORT_START: u64 = if cfg!(debug_assertions) { 6 } else { 4096 };

pub struct Driver {
    /// Cache misses after which an operation goes level by level.
    threshold: Cell<u32>,
    /// Depth-first steps so far, and their count when the limits are next polled.
    steps: Cell<u64>,
    next_poll: Cell<u64>,
    /// An operation that starts now is only a step of another.
    is_solving: Cell<bool>,
    histories: [OperatorHistory; Tag::BUILT_IN],
    levelwise: levelwise::State,
}

impl Default for Driver {
    fn default() -> Driver {
        Driver {
            threshold: Cell::new(DEFAULT_THRESHOLD),
            steps: Cell::new(0),
            next_poll: Cell::new(0),
            is_solving: Cell::new(false),
            histories: std::array::from_fn(|_| OperatorHistory::default()),
            levelwise: Default::default(),
        }
    }
}

impl Driver {
    #[inline(always)]
    fn history(&self, tag: Tag) -> &OperatorHistory {
        &self.histories[tag.number() % Tag::BUILT_IN]
    }

    pub(super) fn steps(&self) -> u64 {
        self.steps.get()
    }

    /// The cache misses that the next operation may have depth-first.
    #[inline(always)]
    fn budget(&self, tag: Tag) -> u64 {
        let (history, threshold) = (self.history(tag), u64::from(self.threshold.get()));
        let for_narrow =
            threshold * u64::from(history.levels.get().max(LEVELS_PER_THRESHOLD)) / u64::from(LEVELS_PER_THRESHOLD);
        let usual = if history.was_wide.get() { threshold / u64::from(THRESHOLD_DIVISOR) } else { for_narrow };
        let budget = usual.max(u64::from(history.wasted.get()).min(threshold * u64::from(MAX_BACKOFF)));
        if threshold == u64::from(u32::MAX) { UNLIMITED } else { budget }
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
    #[inline(never)]
    pub fn apply<O: Operator<N>, const N: usize>(&self, op: &O, operands: [Edge; N]) -> Result<Edge> {
        self.start(
            op,
            operands,
            #[inline(always)]
            |operands| depth_first::solve(self, op, operands, UNLIMITED),
        )
    }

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
        // What a program asks for is what it is most likely to ask for again. So that is in the main cache at any level.
        let (key, is_step) = (cache_key(edges(terms), op.parameters()), self.driver.is_solving.get());
        let known = match is_step {
            true => depth_first::look_up(self, op, self.driver.history(op.tag()), terms),
            false => self.cached_in_recursion(op.tag(), key),
        };
        if let Some(result) = known {
            return Ok(result.not_if(negate));
        }
        if !case.is_deferred {
            self.hold_each(operands)?;
        }
        self.driver.is_solving.set(true);
        let result = solve(terms);
        self.driver.is_solving.set(is_step);
        if let Ok(result) = result
            && !is_step
            && self.cache.entries().get(op.tag(), key).is_none()
        {
            self.remember(op.tag(), key, result);
        }
        Ok(result?.not_if(negate))
    }

    /// The result of a terminal case, or that of an earlier call. It may be dead. This changes nothing but a counter, so
    /// the C layer can try it before it sets anything up.
    #[inline(always)]
    pub fn recall<O: Operator<N>, const N: usize>(&self, op: &O, operands: [Edge; N]) -> Option<Edge> {
        if self.has_linked_nodes() {
            return None;
        }
        let nodes = self.nodes(O::KIND);
        let case = op.glance(nodes, nodes.terms(operands));
        if case.is_done || case.is_deferred {
            return case.is_done.then_some(case.result);
        }
        let result = self.cache.entries().get(op.tag(), cache_key(edges(case.operands), op.parameters()))?;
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
        let nodes = self.nodes(O::KIND);
        let mut terms = nodes.terms(operands);
        for _ in 0..STEPS {
            if top_level(terms) == CONSTANT_LEVEL {
                break;
            }
            let [high, low] = nodes.split::<O, 2>(terms, top_level(terms));
            let (high, low) = (op.glance(nodes, high), op.glance(nodes, low));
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

    /// For `Operator::join_all`: replaces the first operand of each problem by the result of `op`, sharing the work among
    /// them.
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

    /// Adapts the caches, and the use that an operator makes of them, to the work so far.
    fn review_caches(&self, history: &OperatorHistory) {
        history.review();
        self.review_cache_size();
        let before = self.recent.bytes();
        self.recent.grow_for(self.driver.steps.get()).unwrap_or_else(|error| self.note_shortage(error));
        if self.recent.bytes() != before {
            self.count_memory();
        }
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
