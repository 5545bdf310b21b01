//! The textbook recursion: cache, cofactors, combine.

use super::{Operator, Step, Term, top_level};
use crate::kernel::manager::count;
use crate::kernel::{CONSTANT_LEVEL, Edge, Error, Manager, Result};
use std::cell::Cell;

/// A test build polls far more often, so that a test's callback can collect at any point.
const MISSES_BETWEEN_POLLS: u32 = if cfg!(debug_assertions) { 2 } else { 2048 };
/// The stack is looked at once in this many nested calls, and extended if less than the margin is left.
const STACK_CHECK_INTERVAL: u32 = 64;
const STACK_MARGIN: usize = 96 << 10;
const STACK_EXTENSION: usize = 2 << 20;

struct Search<'a, O> {
    dd: &'a Manager,
    op: &'a O,
    budget: Cell<u32>,
}

/// Solves operands in normal form. Gives up with `SwitchStrategy` after `budget` cache misses, unless that is
/// `u32::MAX`.
#[inline(always)]
pub fn solve<O: Operator<N>, const N: usize>(dd: &Manager, op: &O, operands: [Term; N], budget: u32) -> Result<Edge> {
    Search { dd, op, budget: Cell::new(budget) }.look_up(operands)
}

impl<O> Search<'_, O> {
    #[inline(always)]
    fn solve<const N: usize>(&self, operands: [Term; N]) -> Result<Edge>
    where
        O: Operator<N>,
    {
        if cfg!(feature = "count") {
            count(&self.dd.recursive_calls, 1);
        }
        match self.op.simplify(self.dd, operands)? {
            Step::Done(result) => Ok(result),
            Step::Split(operands, negate) => Ok(self.look_up(operands)?.not_if(negate)),
        }
    }

    #[inline(always)]
    fn look_up<const N: usize>(&self, operands: [Term; N]) -> Result<Edge>
    where
        O: Operator<N>,
    {
        if let Some(result) = self.dd.cached(self.op.tag(), operands.map(|operand| operand.edge)) {
            return Ok(result);
        }
        let driver = &self.dd.driver;
        let depth = driver.depth.get() + 1;
        driver.depth.set(depth);
        let result = if depth.is_multiple_of(STACK_CHECK_INTERVAL) {
            self.expand_on_ample_stack(operands)
        } else {
            self.expand(operands)
        };
        driver.depth.set(depth - 1);
        result
    }

    #[cold]
    #[inline(never)]
    fn expand_on_ample_stack<const N: usize>(&self, operands: [Term; N]) -> Result<Edge>
    where
        O: Operator<N>,
    {
        stacker::maybe_grow(STACK_MARGIN, STACK_EXTENSION, || self.expand(operands))
    }

    #[inline(never)]
    fn expand<const N: usize>(&self, operands: [Term; N]) -> Result<Edge>
    where
        O: Operator<N>,
    {
        let (dd, op) = (self.dd, self.op);
        if O::LEVELWISE && self.budget.get() != u32::MAX {
            self.budget.set(self.budget.get().checked_sub(1).ok_or(Error::SwitchStrategy)?);
        }
        dd.driver.until_poll.set(dd.driver.until_poll.get() - 1);
        if dd.driver.until_poll.get() == 0 {
            // While a limit is exceeded, every operation fails at its first step.
            dd.driver.until_poll.set(MISSES_BETWEEN_POLLS);
            if O::INTERRUPTIBLE {
                dd.poll().inspect_err(|_| dd.driver.until_poll.set(1))?;
            }
        }
        let level = top_level(operands);
        if level == CONSTANT_LEVEL {
            // Constants that are no terminal case: an ADD was given for a BDD or a ZDD.
            return Err(Error::InvalidArgument);
        }
        let [high, low] = dd.split::<O, N>(operands, level);
        let high = self.solve(high)?;
        let result = if op.short_cut(operands, level, high) {
            op.conclude(dd, level, high)?
        } else {
            let _scope = dd.hold_all([high])?;
            op.combine(dd, operands, level, high, self.solve(low)?)?
        };
        dd.remember(op.tag(), operands.map(|operand| operand.edge), result);
        Ok(result)
    }
}
