//! One level's hash table: open addressing over (hash, node number), so that a miss touches no node.

use super::layout::DdSubtable;
use super::memory::{Block, Zeroable, prefetch};
use super::{Edge, Result};

pub const SLOT_BYTES: usize = size_of::<u64>();
const MIN_SLOTS: usize = 8;

// SAFETY: integers and a raw pointer; `release` frees the entries, not `drop`.
unsafe impl Zeroable for DdSubtable {}

fn node_of(entry: u64) -> Edge {
    Edge::from_bits(entry as u32)
}

fn max_keys(slots: usize) -> usize {
    slots / 4 * 3
}

/// The smallest table that takes `keys` nodes.
pub fn slots_for(keys: usize) -> usize {
    (keys.div_ceil(3) * 4).next_power_of_two().max(MIN_SLOTS)
}

impl DdSubtable {
    #[inline(always)]
    fn mask(&self) -> usize {
        self.slots.get() as usize - 1
    }

    #[inline(always)]
    fn home(&self, hash: u32) -> usize {
        (hash >> self.shift.get()) as usize
    }

    #[inline(always)]
    fn entry(&self, slot: usize) -> u64 {
        // SAFETY: a table in use has `slots` entries, a power of two.
        unsafe { *self.entries.get().add(slot & self.mask()) }
    }

    #[inline(always)]
    fn set_entry(&self, slot: usize, entry: u64) {
        // SAFETY: as in `entry`.
        unsafe { *self.entries.get().add(slot & self.mask()) = entry }
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, hash: u32) {
        prefetch(self.entries.get().wrapping_add(self.home(hash)));
    }

    #[inline(always)]
    pub(super) fn has_room_for(&self, keys: usize) -> bool {
        self.keys.get() as usize + keys <= self.max_keys.get() as usize
    }

    /// Finds the node with this hash that `matches` accepts, or else the slot where it belongs.
    /// Also tells how many other entries were passed.
    #[inline(always)]
    pub(super) fn find(
        &self,
        hash: u32,
        mut matches: impl FnMut(Edge) -> bool,
    ) -> (std::result::Result<Edge, usize>, usize) {
        let home = self.home(hash);
        let mut slot = home;
        loop {
            let entry = self.entry(slot);
            if entry == 0 {
                return (Err(slot), slot - home);
            }
            if (entry >> 32) as u32 == hash && matches(node_of(entry)) {
                return (Ok(node_of(entry)), slot - home);
            }
            slot += 1;
        }
    }

    /// Fills the vacant slot that `find` returned.
    #[inline(always)]
    pub(super) fn occupy(&self, slot: usize, hash: u32, node: Edge) {
        self.set_entry(slot, u64::from(hash) << 32 | u64::from(node.bits()));
        self.keys.set(self.keys.get() + 1);
    }

    /// Adds a node known to be absent.
    #[inline(always)]
    pub(super) fn insert(&self, hash: u32, node: Edge) {
        let mut slot = self.home(hash);
        while self.entry(slot) != 0 {
            slot += 1;
        }
        self.occupy(slot, hash, node);
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = Edge> {
        (0..self.slots.get() as usize).map(|slot| node_of(self.entry(slot))).filter(|&node| node != Edge::NULL)
    }

    /// The slots that it takes to find each node, added up.
    pub(super) fn search_lengths(&self) -> usize {
        let filled = (0..self.slots.get() as usize).filter(|&slot| self.entry(slot) != 0);
        filled.map(|slot| 1 + (slot.wrapping_sub(self.home((self.entry(slot) >> 32) as u32)) & self.mask())).sum()
    }

    /// Swaps in empty storage, whose length is a power of two, and returns the old.
    pub(super) fn replace(&self, entries: Block<u64>) -> Block<u64> {
        let slots = entries.len();
        let old = self.release();
        self.entries.set(entries.into_raw());
        self.slots.set(slots as u32);
        self.shift.set(32 - slots.ilog2() as i32);
        self.max_keys.set(max_keys(slots) as u32);
        old
    }

    /// Takes the storage away. The table is unusable until `replace`.
    pub(super) fn release(&self) -> Block<u64> {
        self.keys.set(0);
        // SAFETY: the parts are those that `replace` stored, or a length of 0; they are forgotten here.
        unsafe { Block::from_raw(self.entries.take(), self.slots.take() as usize) }
    }

    pub(super) fn resize(&self, slots: usize) -> Result<()> {
        let old = self.replace(Block::zeroed(slots)?);
        for first in (0..old.len()).step_by(BATCH) {
            self.reinsert(BATCH.min(old.len() - first), |i| old.get(first + i), |_| true);
        }
        Ok(())
    }

    /// Removes the nodes that `keep` rejects, in place and without touching any node.
    pub(super) fn retain(&self, keep: impl Fn(Edge) -> bool) {
        let slots = self.slots.get() as usize;
        // Going round from an empty slot, an entry can only move back, into the part already cleared.
        let start = (0..slots).find(|&slot| self.entry(slot) == 0).expect("a table is never full");
        self.keys.set(0);
        for first in (0..slots).step_by(BATCH) {
            let take = |i: usize| {
                let entry = self.entry(start + first + i);
                self.set_entry(start + first + i, 0);
                entry
            };
            self.reinsert(BATCH.min(slots - first), take, &keep);
        }
    }

    /// Filters first and inserts afterwards, because a branch on each slot could not be predicted.
    #[inline(always)]
    fn reinsert(&self, count: usize, source: impl Fn(usize) -> u64, keep: impl Fn(Edge) -> bool) {
        let (mut kept, mut len) = ([0; BATCH], 0);
        for i in 0..count {
            let entry = source(i);
            kept[len % BATCH] = entry;
            len += usize::from((entry != 0) & keep(node_of(entry)));
        }
        kept[..len].iter().for_each(|&entry| self.insert((entry >> 32) as u32, node_of(entry)));
    }
}

const BATCH: usize = 256;
