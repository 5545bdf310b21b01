//! Edges that carry their level, as operators get them.

use crate::nodes::edge::{CONSTANT_LEVEL, Edge, Level};
use std::hint::select_unpredictable;

/// An operand together with its level, which its parent knows without touching it.
#[derive(Clone, Copy, Debug)]
pub struct Term {
    pub edge: Edge,
    pub level: Level,
}

impl Term {
    #[inline]
    pub const fn constant(edge: Edge) -> Term {
        Term { edge, level: CONSTANT_LEVEL }
    }

    #[inline(always)]
    pub fn is_constant(self) -> bool {
        self.level == CONSTANT_LEVEL
    }

    #[inline(always)]
    pub fn not_if(self, negate: bool) -> Term {
        Term { edge: self.edge.not_if(negate), level: self.level }
    }

    #[inline(always)]
    pub fn regular(self) -> Term {
        Term { edge: self.edge.regular(), level: self.level }
    }

    /// As one word, to be passed in a register.
    #[inline(always)]
    pub(crate) fn pack(self) -> u64 {
        u64::from(self.level) << 32 | u64::from(self.edge.bits())
    }

    #[inline(always)]
    pub(crate) fn unpack(bits: u64) -> Term {
        Term { edge: Edge::from_bits(bits as u32), level: (bits >> 32) as Level }
    }

    /// Takes no branch.
    #[inline(always)]
    pub fn select(condition: bool, then: Term, otherwise: Term) -> Term {
        let edge = select_unpredictable(condition, then.edge, otherwise.edge);
        Term { edge, level: select_unpredictable(condition, then.level, otherwise.level) }
    }

    /// Puts the operands of a commutative operator in one order, so that both orders share a cache entry.
    #[inline(always)]
    pub fn sorted(f: Term, g: Term) -> [Term; 2] {
        [Term::select(f.edge < g.edge, f, g), Term::select(f.edge < g.edge, g, f)]
    }
}

#[inline(always)]
pub(crate) fn top_level<const N: usize>(operands: [Term; N]) -> Level {
    operands[1..].iter().fold(operands[0].level, |top, operand| top.min(operand.level))
}

#[inline(always)]
pub(crate) fn edges<const N: usize>(operands: [Term; N]) -> [Edge; N] {
    let mut edges = [Edge::NULL; N];
    (0..N).for_each(|i| edges[i] = operands[i].edge);
    edges
}
