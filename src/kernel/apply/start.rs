//! The start of every call of an operator: terminal cases and the cache.

use crate::apply::depth_first;
use crate::apply::operator::Operator;
use crate::cache::entries::cache_key;
use crate::driver::case::Step;
use crate::manager::state::Manager;
use crate::nodes::edge::Edge;
use crate::nodes::term::{Term, edges};
use crate::sys::error::Result;

impl Manager {
    #[inline(always)]
    pub(super) fn start<O: Operator<N>, const N: usize>(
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
            self.roots.push(operands)?;
            match op.simplify(self, terms)? {
                Step::Done(result) => return Ok(result),
                Step::Split(simpler, flip) => (terms, negate) = (simpler, flip),
            }
        }
        // What a program asks for is what it is most likely to ask for again. So that is in the main cache at any level.
        let (key, is_step) = (cache_key(edges(terms), op.parameters()), self.driver.is_solving.get());
        let known = match is_step {
            true => depth_first::look_up(self, op, self.driver.history(op.tag()), terms),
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
