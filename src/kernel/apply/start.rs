//! The start of every call of an operator: terminal cases and the cache.

use crate::apply::operator::Operator;
use crate::cache::entries::cache_key;
use crate::driver::case::Step;
use crate::driver::history::OperatorHistory;
use crate::manager::state::Manager;
use crate::nodes::edge::Edge;
use crate::nodes::term::{Term, edges, top_level};
use crate::sys::error::Result;

/// The result of a subproblem in normal form, if one of the caches has it.
#[inline(always)]
pub fn look_up<O: Operator<N>, const N: usize>(
    dd: &Manager,
    op: &O,
    history: &OperatorHistory,
    operands: [Term; N],
) -> Option<Edge> {
    let key = cache_key(edges(operands), op.parameters());
    if !O::IS_BUILT_IN {
        return dd.cache.look_up(dd, op.tag(), key);
    }
    let recent = dd.recent.get(op.tag(), key);
    if recent.is_some() || !history.uses_cache_at(top_level(operands)) {
        return recent;
    }
    let result = dd.cache.look_up(dd, op.tag(), key);
    history.count_lookups(1, result.is_some().into());
    result
}

impl Manager {
    /// Settles a call by a terminal case or the cache, or else holds the operands and has `solve` do it.
    #[inline(always)]
    pub(super) fn start<O: Operator<N>, const N: usize>(
        &self,
        op: &O,
        operands: [Edge; N],
        solve: impl FnOnce([Term; N]) -> Result<Edge>,
    ) -> Result<Edge> {
        // SAFETY: `terminal_case` only reads nodes, and the view is not used after it.
        let nodes = unsafe { self.nodes(O::KIND) };
        let (case, _scope) = (op.terminal_case(nodes, nodes.terms(operands)), self.scope());
        if case.is_done {
            return Ok(case.result);
        }
        let (mut terms, mut negate) = (case.operands, case.negate);
        if case.is_deferred {
            self.roots.push(operands)?;
            match op.simplify(self, terms)? {
                Step::Done(result) => return Ok(result),
                Step::Split(simpler, flip) => (terms, negate) = (simpler, flip),
            }
        }
        // What a program asks for is what it is most likely to ask for again. So that is in the main cache at any
        // level.
        let (key, is_step) = (cache_key(edges(terms), op.parameters()), self.driver.is_solving.get());
        let known = match is_step {
            true => look_up(self, op, self.driver.history(op.tag()), terms),
            false => self.cache.look_up(self, op.tag(), key),
        };
        if let Some(result) = known {
            return Ok(result.not_if(negate));
        }
        if !case.is_deferred {
            self.roots.push(operands)?;
        }
        self.driver.is_solving.set(true);
        let result = solve(terms);
        self.driver.is_solving.set(is_step);
        if let Ok(result) = result
            && !is_step
            && self.cache.get(op.tag(), key).is_none()
        {
            self.remember(op.tag(), key, result);
        }
        Ok(result?.not_if(negate))
    }
}
