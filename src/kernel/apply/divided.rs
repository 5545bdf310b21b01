//! An operation that is too large to go level by level at once, because all partial results of a level would be alive
//! together. Its top is split depth-first, until the parts are small enough.

use crate::apply::operator::{Operator, cofactors_unchecked};
use crate::apply::{depth_first, levelwise};
use crate::driver::state::UNLIMITED;
use crate::manager::state::Manager;
use crate::nodes::edge::{Edge, Level};
use crate::nodes::term::{Term, edges, top_level};
use crate::sys::error::{Error, Result};
use crate::sys::stack::deeper;
use std::cell::Cell;

/// Parts that share most of their work get no smaller by splitting. After this many attempts in vain, the rest is
/// solved depth-first.
const MAX_FAILURES: u32 = 16;

struct Division<'a, O> {
    dd: &'a Manager,
    op: &'a O,
    /// A part that starts above this level is likely to be too large.
    first_level: Cell<Level>,
    failures: Cell<u32>,
}

/// Solves operands in normal form that have just proved too large. The caller holds them.
pub fn solve<O: Operator<N> + Sync, const N: usize>(dd: &Manager, op: &O, operands: [Term; N]) -> Result<Edge> {
    Division { dd, op, first_level: Cell::new(top_level(operands) + 1), failures: Cell::new(0) }.split(operands)
}

impl<O> Division<'_, O> {
    fn split<const N: usize>(&self, operands: [Term; N]) -> Result<Edge>
    where
        O: Operator<N> + Sync,
    {
        let (dd, op, level) = (self.dd, self.op, top_level(operands));
        let solve_branch = |branch: [Term; N]| {
            // As calls of their own, the parts are in the main cache at any level.
            let was_solving = dd.driver.is_solving.replace(false);
            let result = deeper(|| dd.start(op, edges(branch), |part| self.solve_part(part)));
            dd.driver.is_solving.set(was_solving);
            result
        };
        // SAFETY: the view is used at once, and the terms come from the driver or the operator.
        let ([high, low], _scope) =
            (unsafe { cofactors_unchecked::<O, N>(dd.nodes(O::KIND), operands, level) }, dd.scope());
        let high = dd.hold(solve_branch(high)?)?;
        op.combine(dd, operands, level, high, solve_branch(low)?)
    }

    fn solve_part<const N: usize>(&self, operands: [Term; N]) -> Result<Edge>
    where
        O: Operator<N> + Sync,
    {
        let (dd, op, level) = (self.dd, self.op, top_level(operands));
        let budget = if self.failures.get() < MAX_FAILURES { dd.driver.budget(op.tag()) } else { UNLIMITED };
        match depth_first::solve(dd, op, operands, budget) {
            Err(Error::SwitchStrategy) if level >= self.first_level.get() => {}
            Err(Error::SwitchStrategy) => return self.split(operands),
            result => return result,
        }
        let mut problem = [edges(operands)];
        match levelwise::solve(dd, op, &mut problem, false) {
            Err(Error::TooManyTasks) => {
                self.first_level.set(level + 1);
                self.failures.set(self.failures.get() + 1);
                self.split(operands)
            }
            Err(error) if error.calls_for_depth_first() => depth_first::solve(dd, op, operands, UNLIMITED),
            outcome => outcome.map(|()| problem[0][0]),
        }
    }
}
