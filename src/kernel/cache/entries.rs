//! The hash table behind the main cache and the cache of recent results. A new entry replaces the one in its slot.
//!
//! An entry is 16 bytes: three operands and the result. The operator takes no space, because its tag is added to the
//! hash of the operands: equal operands under different operators never share a slot.

use crate::cache::serials::Serial;
use crate::cache::tag::{TAG_LIMIT, Tag};
use crate::nodes::edge::Edge;
use crate::sys::memory::prefetch;
use std::cell::Cell;

/// Clients see it as a `DdCache`, whose `data` covers the first operand.
pub(crate) type Entry = [Edge; 4];

/// With fewer slots, two tags could lead equal operands to one slot.
pub const MIN_SLOTS: usize = TAG_LIMIT;

/// The cache as any thread may read it.
#[derive(Clone, Copy)]
pub struct Entries<'a> {
    pub(super) slots: &'a [Cell<Entry>],
    shift: u32,
}

// SAFETY: only the manager's thread writes entries, and not while others work.
unsafe impl Sync for Entries<'_> {}

impl<'a> Entries<'a> {
    /// `shift` leaves as many values of a hash as there are slots.
    ///
    /// # Safety
    /// There are at least `MIN_SLOTS`, a power of two.
    #[inline(always)]
    pub(crate) unsafe fn new(slots: &'a [Cell<Entry>], shift: u32) -> Entries<'a> {
        Entries { slots, shift }
    }

    #[inline(always)]
    pub(super) fn position<const N: usize>(self, tag: Tag, key: [Edge; N]) -> usize {
        ((Edge::hash(key) >> self.shift) as usize + tag.number()) & (self.slots.len() - 1)
    }

    #[inline(always)]
    pub(crate) fn slot<const N: usize>(self, tag: Tag, key: [Edge; N]) -> &'a Cell<Entry> {
        // SAFETY: there are slots, as `new` requires, and the position is masked.
        unsafe { self.slots.get_unchecked(self.position(tag, key)) }
    }

    #[inline(always)]
    pub fn get<const N: usize>(self, tag: Tag, key: [Edge; N]) -> Option<Edge> {
        let ([f, g, h, result], wanted) = (self.slot(tag, key).get(), widen(key));
        let pair = |f: Edge, g: Edge| u64::from(g.bits()) << 32 | u64::from(f.bits());
        (pair(f, g) == pair(wanted[0], wanted[1]) && h == wanted[2]).then_some(result)
    }

    /// Returns whether that has pushed out another entry.
    #[inline(always)]
    pub(crate) fn set<const N: usize>(self, tag: Tag, key: [Edge; N], result: Edge) -> bool {
        let [f, g, h] = widen(key);
        self.slot(tag, key).replace([f, g, h, result])[0] != Edge::NULL
    }

    /// Drops the entries that name a node which `is_kept` rejects, and returns their number.
    #[inline(always)]
    pub(crate) fn retain(self, slots: std::ops::Range<usize>, is_kept: impl Fn(Edge) -> bool) -> usize {
        let mut dropped = 0;
        // A branch on each slot could not be predicted.
        for slot in &self.slots[slots] {
            let [f, g, h, result] = slot.get();
            let only_if = |is_edge: bool, word: Edge| Edge::from_bits(word.bits() * u32::from(is_edge));
            let keep = is_kept(f) & is_kept(g) & is_kept(only_if(g != Serial::MARK, h)) & is_kept(result);
            slot.set([only_if(keep, f), g, h, result]);
            dropped += usize::from(!keep & (f != Edge::NULL));
        }
        dropped
    }

    #[inline(always)]
    pub fn prefetch<const N: usize>(self, tag: Tag, key: [Edge; N]) {
        prefetch(self.slot(tag, key));
    }
}

#[inline(always)]
fn widen<const N: usize>(key: [Edge; N]) -> [Edge; 3] {
    let edge = |i: usize| key.get(i).copied().unwrap_or(Edge::NULL);
    [edge(0), edge(1), edge(2)]
}

/// The key of a cache entry: the operands, and then as many parameters as there is room for.
#[inline(always)]
pub fn cache_key<const N: usize>(operands: [Edge; N], parameters: [Edge; 2]) -> [Edge; 3] {
    std::array::from_fn(|i| if i < N { operands[i] } else { parameters[i - N] })
}
