//! Operators that a client supplies.

use kernel::{Edge, Error, Manager, Operator, Result, Step, Tag, Term};
use std::cell::Cell;

/// Applies a client's operator. `terminal` gives the result of a terminal case, and may reorder its operands.
/// `identity` keeps its results apart in the cache.
pub fn apply_client_operator<const N: usize>(
    dd: &Manager,
    identity: usize,
    terminal: impl Fn(&mut [Edge; N]) -> Result<Option<Edge>>,
    operands: [Edge; N],
) -> Result<Edge> {
    dd.apply(&ClientOperator { identity, tag: Cell::new(dd.function_tag(identity)?), terminal }, operands)
}

struct ClientOperator<F> {
    identity: usize,
    tag: Cell<Tag>,
    terminal: F,
}

impl<F: Fn(&mut [Edge; N]) -> Result<Option<Edge>>, const N: usize> Operator<N> for ClientOperator<F> {
    const IS_BUILT_IN: bool = false;

    #[inline]
    fn tag(&self) -> Tag {
        self.tag.get()
    }

    fn simplify(&self, dd: &Manager, operands: [Term; N]) -> Result<Step<N>> {
        let mut edges = operands.map(|operand| operand.edge);
        let answer = dd.call_out(|| (self.terminal)(&mut edges).map(|answer| answer.inspect(|&f| dd.adopt(f))))??;
        self.tag.set(dd.function_tag(self.identity)?);
        match answer {
            Some(result) => Ok(Step::Done(result)),
            // With nothing left to split, NULL can only mean that the operator failed.
            None if edges.iter().all(|&f| dd.node(f).is_constant()) => Err(Error::NullNode),
            None => Ok(Step::Split(edges.map(|f| dd.term(Self::KIND, f)), false)),
        }
    }
}
