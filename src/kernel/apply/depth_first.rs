//! The textbook recursion: cache, cofactors, combine.

use super::operator::{Case, Operator, Step, Term, edges, top_level};
use crate::kernel::manager::count;
use crate::kernel::{CONSTANT_LEVEL, Edge, Error, Manager, Result, stack};
use std::cell::Cell;

pub const UNLIMITED: u64 = 1 << 60;
/// A test build polls far more often, so that a test's callback can collect at any point.
const MISSES_BETWEEN_POLLS: u64 = if cfg!(debug_assertions) { 2 } else { 2048 };
/// Level by level there are no short cuts. So each adds this to the budget, and an operation with many stays here.
const SHORT_CUT_REWARD: u64 = if cfg!(debug_assertions) { 0 } else { 64 };
/// An operation uses so much of the stack before it asks how much there is.
const UNCHECKED_STACK: usize = 12 << 10;

struct Search<'a, O> {
    dd: &'a Manager,
    op: &'a O,
    /// The count of `Driver::steps` at which it gives up, and that at which it next looks at this and the limits.
    last_step: Cell<u64>,
    next_stop: Cell<u64>,
    stack_limit: Cell<usize>,
}

/// Solves operands in normal form, which the cache lacks. After `budget` more misses it fails with `SwitchStrategy`.
#[inline(always)]
pub fn solve<O: Operator<N>, const N: usize>(dd: &Manager, op: &O, operands: [Term; N], budget: u64) -> Result<Edge> {
    let (last_step, stack_limit) = (dd.driver.steps.get() + budget, stack::position().wrapping_sub(UNCHECKED_STACK));
    let next_stop = Cell::new(last_step.min(dd.driver.next_poll.get()));
    Search { dd, op, last_step: Cell::new(last_step), next_stop, stack_limit: Cell::new(stack_limit) }.descend(operands)
}

impl<O> Search<'_, O> {
    /// `sibling` is held if that takes more than a look at the cache.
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
        if case.is_deferred {
            let _scope = sibling
                .map(
                    #[inline(always)]
                    |f| dd.hold_all([f]),
                )
                .transpose()?;
            match self.op.simplify(dd, operands)? {
                Step::Done(result) => return Ok(result),
                Step::Split(simpler, flip) => (operands, negate) = (simpler, flip),
            }
        }
        if let Some(result) = dd.cached_in_recursion(self.op.tag(), edges(operands)) {
            return Ok(result.not_if(negate));
        }
        let _scope = sibling
            .map(
                #[inline(always)]
                |f| dd.hold_all([f]),
            )
            .transpose()?;
        Ok(self.descend(operands)?.not_if(negate))
    }

    #[inline(always)]
    fn descend<const N: usize>(&self, operands: [Term; N]) -> Result<Edge>
    where
        O: Operator<N>,
    {
        let word = |i: usize| operands.get(i).map_or(0, |operand| operand.pack());
        self.expand::<N>(word(0), word(1), word(2))
    }

    /// Takes the step that was due for a look at the budget, the limits or the stack.
    #[cold]
    #[inline(never)]
    fn expand_with_care<const N: usize>(&self, f: u64, g: u64, h: u64) -> Result<Edge>
    where
        O: Operator<N>,
    {
        let (dd, step, next_poll) = (self.dd, self.dd.driver.steps.get(), &self.dd.driver.next_poll);
        if step >= self.last_step.get() {
            return Err(Error::SwitchStrategy);
        }
        if step >= next_poll.get() {
            next_poll.set(step + MISSES_BETWEEN_POLLS);
            dd.review_cache_size();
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

    /// The operands are packed, and apart, so that they come in registers.
    #[inline(never)]
    fn expand<const N: usize>(&self, f: u64, g: u64, h: u64) -> Result<Edge>
    where
        O: Operator<N>,
    {
        let (dd, op, step) = (self.dd, self.op, self.dd.driver.steps.get());
        if step >= self.next_stop.get() || stack::position() < self.stack_limit.get() {
            return self.expand_with_care::<N>(f, g, h);
        }
        dd.driver.steps.set(step + 1);
        let operands: [Term; N] = std::array::from_fn(|i| Term::unpack([f, g, h][i]));
        let (level, nodes) = (top_level(operands), dd.nodes(O::KIND));
        if level == CONSTANT_LEVEL {
            // Constants that are no terminal case: an ADD was given for a BDD or a ZDD.
            return Err(Error::InvalidArgument);
        }
        let [high, low] = nodes.split::<O, N>(operands, level);
        let (high, low) = (op.glance(nodes, high), op.glance(nodes, low));
        dd.prefetch_cached(op.tag(), edges(low.operands));
        let high = self.resolve(high, None)?;
        let result = if op.short_cut(operands, level, high) {
            self.last_step.set(self.last_step.get() + if low.is_done { 0 } else { SHORT_CUT_REWARD });
            op.conclude(dd, level, high)?
        } else {
            op.combine(dd, operands, level, high, self.resolve(low, Some(high))?)?
        };
        dd.remember(op.tag(), edges(operands), result);
        Ok(result)
    }
}
