//! The results of the latest depth-first steps, in a table that stays in the processor's own cache.
//!
//! Most hits are on results that are only a few hundred steps old. This table gives those, so that the main cache,
//! where each look waits for memory, is needed only for what one call leaves to the next.

use crate::cache::entries::{Entries, Entry, MIN_SLOTS};
use crate::cache::tag::Tag;
use crate::nodes::edge::Edge;
use crate::sys::block::Block;
use crate::sys::error::Result;
use std::cell::Cell;

const MAX_SLOTS: usize = 1 << 13;

pub struct RecentCache {
    entries: Block<Entry>,
    shift: Cell<u32>,
}

impl RecentCache {
    pub fn new() -> Result<RecentCache> {
        Ok(RecentCache { entries: Block::zeroed(MIN_SLOTS)?, shift: Cell::new(64 - MIN_SLOTS.ilog2()) })
    }

    pub fn bytes(&self) -> usize {
        self.entries.bytes()
    }

    /// # Safety
    /// The cache does not grow while the table is in use.
    #[inline(always)]
    unsafe fn entries(&self) -> Entries<'_> {
        // SAFETY: the caller's guarantee, and the length is a power of two from `MIN_SLOTS` up.
        unsafe { Entries::new(self.entries.as_cells(), self.shift.get()) }
    }

    #[inline(always)]
    pub fn get<const N: usize>(&self, tag: Tag, key: [Edge; N]) -> Option<Edge> {
        // SAFETY: the table is used at once.
        unsafe { self.entries() }.get(tag, key)
    }

    #[inline(always)]
    pub fn set<const N: usize>(&self, tag: Tag, key: [Edge; N], result: Edge) {
        // SAFETY: the table is used at once.
        unsafe { self.entries() }.set(tag, key, result);
    }

    /// A manager that does little should not pay for clearing a large table. So it starts anew, four times as large,
    /// when the manager has taken many more `steps` than it has slots.
    pub(crate) fn grow_for(&self, steps: u64) -> Result<()> {
        if self.entries.len() < MAX_SLOTS && steps > 8 * self.entries.len() as u64 {
            self.entries.swap(&Block::zeroed(MAX_SLOTS.min(4 * self.entries.len()))?);
            self.shift.set(64 - self.entries.len().ilog2());
        }
        Ok(())
    }

    pub(crate) fn clear(&self) {
        self.entries.clear();
    }

    pub(crate) fn retain(&self, is_kept: impl Fn(Edge) -> bool + Copy) {
        // SAFETY: the table is used at once.
        unsafe { self.entries() }.retain(0..self.entries.len(), is_kept);
    }
}
