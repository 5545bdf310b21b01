//! The results of the latest depth-first steps, in a table that stays in the processor's own cache.
//!
//! Most hits are on results that are only a few hundred steps old. This table gives those, so that the main cache, where
//! each look waits for memory, is needed only for what one call leaves to the next.

use super::cache::{Entries, Entry, MIN_SLOTS};
use super::memory::Block;
use super::{Edge, Manager, Result, Tag};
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

    /// Void once it grows.
    #[inline(always)]
    pub(super) fn entries(&self) -> Entries<'_> {
        // SAFETY: the kernel keeps to the rule above.
        Entries::new(unsafe { self.entries.as_cells() }, self.shift.get())
    }

    /// A manager that does little should not pay for clearing a large table. So it starts anew, four times as large, when
    /// the manager has taken many more `steps` than it has slots.
    pub(super) fn grow_for(&self, steps: u64) -> Result<()> {
        if self.entries.len() < MAX_SLOTS && steps > 8 * self.entries.len() as u64 {
            self.entries.swap(&Block::zeroed(MAX_SLOTS.min(4 * self.entries.len()))?);
            self.shift.set(64 - self.entries.len().ilog2());
        }
        Ok(())
    }

    pub(super) fn clear(&self) {
        self.entries.clear();
    }

    pub(super) fn retain(&self, is_kept: impl Fn(Edge) -> bool + Copy) {
        self.entries().retain(0..self.entries.len(), is_kept);
    }
}

impl Manager {
    /// Whether `claim` holds, which the tag and the key stand for. Once it has, it is not asked again for a while.
    #[inline]
    pub fn is_known_or(&self, tag: Tag, key: [Edge; 2], claim: impl FnOnce() -> bool) -> bool {
        let holds = self.recent.entries().get(tag, key).is_some() || claim();
        if holds {
            self.recent.entries().set(tag, key, Edge::ONE);
        }
        holds
    }
}
