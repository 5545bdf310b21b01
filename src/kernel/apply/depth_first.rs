//! The textbook recursion: cache, cofactors, combine.
//!
//! A *step* is a subproblem that no cache has. Steps are counted, and one comparison in each finds the moments at which
//! the budget ends or the limits are polled; a second watches the stack. While the else-branch is solved, the result of
//! the then-branch is held, as making a node may start a collection.

use crate::abi::visible::count;
use crate::apply::operator::{Operator, cofactors_unchecked};
use crate::apply::start::look_up;
use crate::cache::entries::cache_key;
use crate::driver::case::{Case, Step};
use crate::driver::history::OperatorHistory;
use crate::driver::state::UNLIMITED;
use crate::manager::state::Manager;
use crate::nodes::edge::{CONSTANT_LEVEL, Edge};
use crate::nodes::term::{Term, edges, top_level};
use crate::sys::error::{Error, Result};
use crate::sys::memory::prefetch;
use crate::sys::stack;
use std::cell::Cell;

/// A test build polls far more often, so that a test's callback can collect at any point.
const MISSES_BETWEEN_POLLS: u64 = if cfg!(debug_assertions) { 2 } else { 2048 };
const MAX_SHORT_CUT_CREDIT: u64 = if cfg!(debug_assertions) { 1 } else { 64 };
/// An operation uses so much of the stack before it asks how much there is.
const UNCHECKED_STACK: usize = 12 << 10;

struct Search<'a, O> {
    dd: &'a Manager,
    op: &'a O,
    history: &'a OperatorHistory,
    /// The values of `Driver::steps` at which the search gives up, and at which it next checks that and the limits.
    last_step: Cell<u64>,
    next_stop: Cell<u64>,
    stack_limit: Cell<usize>,
}

impl Manager {
    /// Applies `op` depth-first. The operands are held meanwhile; the result is not.
    #[inline(never)]
    pub fn apply<O: Operator<N>, const N: usize>(&self, op: &O, operands: [Edge; N]) -> Result<Edge> {
        self.start(
            op,
            operands,
            #[inline(always)]
            |operands| solve(self, op, operands, UNLIMITED),
        )
    }
}

/// Solves operands in normal form, which the cache lacks. After `budget` more misses it fails with `SwitchStrategy`.
#[inline(always)]
pub fn solve<O: Operator<N>, const N: usize>(dd: &Manager, op: &O, operands: [Term; N], budget: u64) -> Result<Edge> {
    let (last_step, stack_limit) = (dd.driver.steps.get() + budget, stack::position().wrapping_sub(UNCHECKED_STACK));
    let next_stop = Cell::new(last_step.min(dd.driver.next_poll.get()));
    let (last_step, stack_limit, history) = (Cell::new(last_step), Cell::new(stack_limit), dd.driver.history(op.tag()));
    Search { dd, op, history, last_step, next_stop, stack_limit }.descend(operands)
}

impl<O> Search<'_, O> {
    /// Solves one branch. The other branch's result, `sibling`, is held if that takes more than a look at the cache.
    #[inline(always)]
    fn resolve<const N: usize>(&self, case: Case<N>, sibling: Option<Edge>) -> Result<Edge>
    where
        O: Operator<N>,
    {
        let dd = self.dd;
        if cfg!(feature = "count") {
            count(&dd.recursive_calls, 1);
        }
        if case.is_done {
            return Ok(case.result);
        }
        let (mut operands, mut negate) = (case.operands, case.negate);
        let hold_sibling = {
            #[inline(always)]
            || match sibling {
                Some(f) => dd.hold_all([f]).map(Some),
                None => Ok(None),
            }
        };
        // `simplify` may make the operands that it returns, and holds them in this scope. So it lasts to the end.
        let scope = if case.is_deferred { hold_sibling()? } else { None };
        if case.is_deferred {
            match self.op.simplify(dd, operands)? {
                Step::Done(result) => return Ok(result),
                Step::Split(simpler, flip) => (operands, negate) = (simpler, flip),
            }
        }
        if let Some(result) = look_up(dd, self.op, self.history, operands) {
            return Ok(result.not_if(negate));
        }
        let _scope = if case.is_deferred { scope } else { hold_sibling()? };
        Ok(self.descend(operands)?.not_if(negate))
    }

    /// Adds to the budget the steps that a short cut may have spared. Level by level, only a terminal case cuts a
    /// branch short, so an operation with many other short cuts should stay depth-first. The branch that was left out
    /// is taken to be like the one that was solved since `first_step`, and the larger the more levels lie below it.
    #[inline(always)]
    fn credit_short_cut(&self, first_step: u64, levels_below: u64) {
        let spared = self.dd.driver.steps.get() - first_step - 1 + levels_below / 8;
        self.last_step.set(self.last_step.get() + spared.min(MAX_SHORT_CUT_CREDIT));
    }

    /// Starts to fetch what a subproblem may need.
    #[inline(always)]
    fn prefetch<const N: usize>(&self, operands: [Term; N])
    where
        O: Operator<N>,
    {
        let (dd, op) = (self.dd, self.op);
        if dd.insert_buffer.is_in_use() {
            operands[..N - usize::from(O::HAS_CUBE)].iter().for_each(|operand| dd.arena.view().prefetch(operand.edge));
            let slot = dd.cache.address_of(op.tag(), cache_key(edges(operands), op.parameters()));
            let is_needed = !O::IS_BUILT_IN || self.history.uses_cache_at(top_level(operands));
            prefetch(std::hint::select_unpredictable(is_needed, slot.cast(), std::ptr::from_ref(self)));
        }
    }

    #[inline(always)]
    fn descend<const N: usize>(&self, operands: [Term; N]) -> Result<Edge>
    where
        O: Operator<N>,
    {
        let word = |i: usize| operands.get(i).map_or(0, |operand| operand.pack());
        self.expand::<N>(word(0), word(1), word(2))
    }

    /// Checks the budget, the limits and the stack, and then takes the step.
    #[cold]
    #[inline(never)]
    fn expand_after_checks<const N: usize>(&self, f: u64, g: u64, h: u64) -> Result<Edge>
    where
        O: Operator<N>,
    {
        let (dd, step, next_poll) = (self.dd, self.dd.driver.steps.get(), &self.dd.driver.next_poll);
        if step >= self.last_step.get() {
            return Err(Error::SwitchStrategy);
        }
        if step >= next_poll.get() {
            next_poll.set(step + MISSES_BETWEEN_POLLS);
            dd.review_caches(self.history);
            if O::INTERRUPTIBLE {
                // While a limit is exceeded, every operation fails at its first step.
                dd.poll().inspect_err(|_| next_poll.set(0))?;
            }
        }
        // A callback may have taken steps of its own.
        self.next_stop.set(self.last_step.get().min(next_poll.get()).max(dd.driver.steps.get() + 1));
        if stack::position() > self.stack_limit.get() + UNCHECKED_STACK / 4 {
            return self.expand::<N>(f, g, h);
        }
        let outer = self.stack_limit.get();
        let result = stack::deeper(|| {
            self.stack_limit.set(stack::position().saturating_sub(stack::spare_stack() + UNCHECKED_STACK));
            self.expand::<N>(f, g, h)
        });
        self.stack_limit.set(outer);
        result
    }

    /// Takes one step. The operands are packed into separate arguments, so that they are passed in registers.
    #[inline(never)]
    fn expand<const N: usize>(&self, f: u64, g: u64, h: u64) -> Result<Edge>
    where
        O: Operator<N>,
    {
        let (dd, op, step) = (self.dd, self.op, self.dd.driver.steps.get());
        if step >= self.next_stop.get() || stack::position() < self.stack_limit.get() {
            return self.expand_after_checks::<N>(f, g, h);
        }
        dd.driver.steps.set(step + 1);
        let operands: [Term; N] = std::array::from_fn(|i| Term::unpack([f, g, h][i]));
        // SAFETY: `terminal_case` only reads nodes, and the view is not used after it.
        let (level, nodes) = (top_level(operands), unsafe { dd.nodes(O::KIND) });
        if level == CONSTANT_LEVEL {
            // Constants that are no terminal case: an ADD was given for a BDD or a ZDD.
            return Err(Error::InvalidArgument);
        }
        // SAFETY: the terms come from the driver or the operator.
        let [high, low] = unsafe { cofactors_unchecked::<O, N>(nodes, operands, level) };
        let [high, low] = if O::ELSE_FIRST { [low, high] } else { [high, low] };
        let (high, low) = (op.terminal_case(nodes, high), op.terminal_case(nodes, low));
        if O::CUTS_EITHER_BRANCH && low.is_done & op.short_cut(operands, level, low.result) {
            return op.conclude(dd, level, low.result);
        }
        self.prefetch(high.operands);
        self.prefetch(low.operands);
        let is_high_terminal = high.is_done;
        let high = self.resolve(high, None)?;
        let result = if op.short_cut(operands, level, high) {
            if !is_high_terminal && !low.is_done {
                self.credit_short_cut(step, dd.variable_count(O::KIND) as u64 - u64::from(level));
            }
            op.conclude(dd, level, high)?
        } else {
            op.combine(dd, operands, level, high, self.resolve(low, Some(high))?)?
        };
        let key = cache_key(edges(operands), op.parameters());
        if O::IS_BUILT_IN {
            dd.recent.set(op.tag(), key, result);
        }
        if !O::IS_BUILT_IN || self.history.uses_cache_at(level) {
            dd.remember(op.tag(), key, result);
        }
        Ok(result)
    }
}
