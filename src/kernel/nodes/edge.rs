//! Edges, levels and the two reduction rules.

use crate::sys::block::Zeroable;
use std::ops::Not;

/// A position in the variable order; 0 is the top.
pub type Level = u32;

/// The level, and the index, of every constant.
pub const CONSTANT_LEVEL: Level = i32::MAX as Level;

/// A node number with a complement mark in bit 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Edge(u32);

// SAFETY: it wraps an integer.
unsafe impl Zeroable for Edge {}

impl Edge {
    /// No node. Number 0 is never handed out, so zeroed memory is an empty table.
    pub const NULL: Edge = Edge(0);
    /// The cached answer `DD_NON_CONSTANT`.
    pub const NON_CONSTANT: Edge = Edge(1);
    /// True, the number 1, and the family that holds only the empty set.
    pub const ONE: Edge = Edge(2);
    pub const FALSE: Edge = Edge(3);
    /// The number 0, and the empty family.
    pub const ZERO: Edge = Edge(4);
    pub const PLUS_INFINITY: Edge = Edge(6);
    pub const MINUS_INFINITY: Edge = Edge(8);

    #[inline]
    pub const fn to_node(id: usize) -> Edge {
        Edge((id as u32) << 1)
    }

    #[inline]
    pub const fn from_bits(bits: u32) -> Edge {
        Edge(bits)
    }

    #[inline]
    pub const fn bits(self) -> u32 {
        self.0
    }

    #[inline]
    pub const fn id(self) -> usize {
        (self.0 >> 1) as usize
    }

    #[inline]
    pub const fn is_complement(self) -> bool {
        self.0 & 1 != 0
    }

    #[inline]
    pub const fn regular(self) -> Edge {
        Edge(self.0 & !1)
    }

    #[inline]
    pub const fn not_if(self, negate: bool) -> Edge {
        Edge(self.0 ^ negate as u32)
    }

    /// Mixes a key of up to three edges. The high bits are the good ones.
    #[inline(always)]
    pub fn hash<const N: usize>(key: [Edge; N]) -> u64 {
        let word = |i: usize| key.get(i).map_or(0, |edge| u64::from(edge.0));
        let pair = (word(1) << 32 | word(0)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        pair.wrapping_add(word(2).wrapping_mul(0xc2b2_ae3d_27d4_eb4f))
    }
}

impl Not for Edge {
    type Output = Edge;

    #[inline]
    fn not(self) -> Edge {
        Edge(self.0 ^ 1)
    }
}

/// Which variables and which reduction rule a diagram uses. ADDs share those of BDDs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Bdd,
    Zdd,
}

impl Kind {
    pub const BOTH: [Kind; 2] = [Kind::Bdd, Kind::Zdd];

    /// Whether a node with these children is left out, so that `low` stands for it.
    #[inline(always)]
    pub fn is_redundant(self, high: Edge, low: Edge) -> bool {
        high == self.skipped_high(low)
    }

    /// The then-cofactor of `f` at a level that it skips. The else-cofactor is `f`.
    #[inline(always)]
    pub fn skipped_high(self, f: Edge) -> Edge {
        match self {
            Kind::Bdd => f,
            Kind::Zdd => Edge::ZERO,
        }
    }
}
