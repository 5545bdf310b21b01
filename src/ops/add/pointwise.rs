//! Operators that combine two ADDs value by value.

use super::Op;
use crate::kernel::{Edge, Error, Manager, Operator, Result, Step, Tag, Term};
use std::cell::Cell;

const ONE: Edge = Edge::ONE;
const ZERO: Edge = Edge::ZERO;
const PLUS_INFINITY: Edge = Edge::PLUS_INFINITY;
const MINUS_INFINITY: Edge = Edge::MINUS_INFINITY;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pointwise {
    Plus,
    Times,
    Minus,
    Divide,
    Minimum,
    Maximum,
    Or,
}

impl Pointwise {
    pub fn apply(self, dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
        dd.apply(&self, [f, g])
    }

    /// The result where one operand decides it.
    #[inline(always)]
    fn identity(self, f: Edge, g: Edge) -> Option<Edge> {
        use Pointwise::*;
        match (self, f, g) {
            (Plus | Or, ZERO, other) | (Plus | Or | Minus, other, ZERO) => Some(other),
            (Times | Divide, ZERO, _) | (Times, _, ZERO) => Some(ZERO),
            (Times, ONE, other) | (Times | Divide, other, ONE) => Some(other),
            (Or, ONE, _) | (Or, _, ONE) => Some(ONE),
            (Minimum, PLUS_INFINITY, other) | (Minimum, other, PLUS_INFINITY) => Some(other),
            (Maximum, MINUS_INFINITY, other) | (Maximum, other, MINUS_INFINITY) => Some(other),
            (Minimum | Maximum | Or, ..) if f == g => Some(f),
            (Minus, ..) if f == g => Some(ZERO),
            _ => None,
        }
    }

    fn on_constants(self, dd: &Manager, f: Edge, g: Edge) -> Result<Edge> {
        let (x, y) = (dd.value(f), dd.value(g));
        match self {
            Pointwise::Plus => dd.constant(x + y),
            Pointwise::Times => dd.constant(x * y),
            Pointwise::Minus => dd.constant(x - y),
            Pointwise::Divide => dd.constant(x / y),
            Pointwise::Minimum => Ok(if x <= y { f } else { g }),
            Pointwise::Maximum => Ok(if x >= y { f } else { g }),
            Pointwise::Or => Ok(g),
        }
    }
}

impl Operator<2> for Pointwise {
    const LEVELWISE: bool = true;
    const CREATES: bool = true;

    fn tag(&self) -> Tag {
        Tag::add(Op::Pointwise as u8 + *self as u8)
    }

    #[inline(always)]
    fn simplify(&self, dd: &Manager, [f, g]: [Term; 2]) -> Result<Step<2>> {
        if let Some(result) = self.identity(f.edge, g.edge) {
            return Ok(Step::Done(result));
        }
        if f.is_constant() && g.is_constant() {
            return Ok(Step::Done(self.on_constants(dd, f.edge, g.edge)?));
        }
        let commutes = !matches!(self, Pointwise::Minus | Pointwise::Divide);
        Ok(Step::Split(if commutes { Term::sorted(f, g) } else { [f, g] }, false))
    }
}

/// Applies a client's operator. `terminal` gives the result of a terminal case, and may reorder its operands.
/// `identity` keeps its results apart in the cache.
pub fn apply_foreign(
    dd: &Manager,
    identity: usize,
    terminal: impl Fn(&mut [Edge; 2]) -> Result<Option<Edge>>,
    f: Edge,
    g: Edge,
) -> Result<Edge> {
    dd.apply(&Foreign { identity, tag: Cell::new(dd.function_tag(identity)?), terminal }, [f, g])
}

struct Foreign<F> {
    identity: usize,
    tag: Cell<Tag>,
    terminal: F,
}

impl<F: Fn(&mut [Edge; 2]) -> Result<Option<Edge>>> Operator<2> for Foreign<F> {
    fn tag(&self) -> Tag {
        self.tag.get()
    }

    fn simplify(&self, dd: &Manager, operands: [Term; 2]) -> Result<Step<2>> {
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
