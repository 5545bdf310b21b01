//! One level's hash table: open addressing over (hash, node number), so that a miss touches no node.

use crate::abi::layout::DdSubtable;
use crate::nodes::edge::Edge;
use crate::sys::block::{Block, Zeroable};
use crate::sys::memory::prefetch;

pub const SLOT_BYTES: usize = size_of::<u64>();
const MIN_SLOTS: usize = 8;

// SAFETY: integers and a raw pointer; `release` frees the entries, not `drop`.
unsafe impl Zeroable for DdSubtable {}

#[inline]
pub(crate) fn node_of(entry: u64) -> Edge {
    Edge::from_bits(entry as u32)
}

/// An entry has the hash in its high half and the edge in its low half. 0 is an empty slot.
#[inline(always)]
pub(crate) fn entry_for(hash: u32, node: Edge) -> u64 {
    u64::from(hash) << 32 | u64::from(node.bits())
}

#[inline(always)]
pub(crate) fn node_hash(children: [Edge; 2]) -> u32 {
    (Edge::hash(children) >> 32) as u32
}

/// Moves a complement mark from the then-edge, which may not have one, to the edge into the node.
#[inline(always)]
pub(crate) fn normal_form(high: Edge, low: Edge) -> ([Edge; 2], bool) {
    ([high.regular(), low.not_if(high.is_complement())], high.is_complement())
}

/// The load at which a table grows. It is higher for a large table, where a longer probe costs little beside the first
/// access, and memory counts for more.
fn max_keys(slots: usize) -> usize {
    if slots < 1 << 16 { slots / 4 * 3 } else { slots / 16 * 13 }
}

/// The smallest table that takes `keys` nodes.
pub fn slots_for(keys: usize) -> usize {
    let slots = keys.next_power_of_two().max(MIN_SLOTS);
    if keys <= max_keys(slots) { slots } else { 2 * slots }
}

/// Slots that a probe compares at once.
const WINDOW: usize = 4;

/// How many of the entries come before the first that is empty or has this hash.
#[inline(always)]
fn leading_others(entries: &[u64; WINDOW], hash: u32) -> usize {
    // SAFETY: every x86-64 processor has SSE2, and the loads stay within the array.
    #[cfg(target_arch = "x86_64")]
    let stops = unsafe {
        use std::arch::x86_64::*;
        // The low half of an entry is 0 only if it is empty.
        let wanted = _mm_set1_epi64x(i64::from(hash) << 32);
        let [first, second] = [0, 2].map(|i| _mm_cmpeq_epi32(_mm_loadu_si128(entries[i..].as_ptr().cast()), wanted));
        (_mm_movemask_epi8(_mm_packs_epi32(first, second)) as u32 | 1 << 16).trailing_zeros() as usize / 4
    };
    #[cfg(not(target_arch = "x86_64"))]
    let stops = entries.iter().position(|&entry| entry == 0 || (entry >> 32) as u32 == hash).unwrap_or(WINDOW);
    stops
}

/// Some slots of a table, for one thread to fill.
pub struct Part<'a> {
    entries: &'a mut [u64],
    shift: u32,
}

pub struct Probe {
    pub node: Edge,
    pub is_new: bool,
}

impl Part<'_> {
    /// A copy that a loop can keep in registers.
    #[inline(always)]
    pub fn reborrow(&mut self) -> Part<'_> {
        Part { entries: self.entries, shift: self.shift }
    }

    #[inline(always)]
    pub fn prefetcher(&self) -> impl Fn(u32) + use<> {
        let (start, shift, mask) = (self.entries.as_ptr(), self.shift, self.entries.len() - 1);
        move |hash| {
            let home = start.wrapping_add((hash >> shift) as usize & mask);
            prefetch(home);
            prefetch(home.wrapping_add(WINDOW - 1));
        }
    }

    /// The first node with this hash, or else `fresh`, which is then inserted. `None` if the probe leaves the part.
    #[inline(always)]
    pub fn find_or_insert(&mut self, hash: u32, fresh: Edge) -> Option<Probe> {
        let mut slot = (hash >> self.shift) as usize & (self.entries.len() - 1);
        loop {
            let others = leading_others(self.entries.get(slot..)?.first_chunk()?, hash);
            slot += others;
            if others < WINDOW {
                let is_new = self.entries[slot] == 0;
                let node = std::hint::select_unpredictable(is_new, fresh, node_of(self.entries[slot]));
                self.entries[slot] = entry_for(hash, node);
                return Some(Probe { node, is_new });
            }
        }
    }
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
    pub(crate) fn entry(&self, slot: usize) -> u64 {
        // SAFETY: a table in use has `slots` entries, a power of two.
        unsafe { *self.entries.get().add(slot & self.mask()) }
    }

    #[inline(always)]
    fn set_entry(&self, slot: usize, entry: u64) {
        // SAFETY: as in `entry`.
        unsafe { *self.entries.get().add(slot & self.mask()) = entry }
    }

    /// The slots for each of `parts` equal ranges of hashes, a power of two up to 8.
    ///
    /// # Safety
    /// Nothing else uses the table while one is in use. Then `keys` must be brought up to date.
    pub(crate) unsafe fn divide(&self, parts: usize) -> impl Iterator<Item = Part<'_>> {
        // SAFETY: a table in use has `slots` entries, and the caller's guarantee.
        let entries = unsafe { std::slice::from_raw_parts_mut(self.entries.get(), self.slots.get() as usize) };
        let shift = self.shift.get() as u32;
        entries.chunks_mut(self.slots.get() as usize / parts).map(move |entries| Part { entries, shift })
    }

    #[inline(always)]
    pub(crate) fn has_room_for(&self, keys: usize) -> bool {
        self.keys.get() as usize + keys <= self.max_keys.get() as usize
    }

    /// Finds the node with this hash that `matches` accepts, or else the slot where it belongs.
    /// Also tells how many other entries were passed.
    #[inline(always)]
    pub(crate) fn find(
        &self,
        hash: u32,
        mut matches: impl FnMut(Edge) -> bool,
    ) -> (std::result::Result<Edge, usize>, usize) {
        let home = self.home(hash);
        let mut slot = home;
        loop {
            if (slot & self.mask()) + WINDOW <= self.slots.get() as usize {
                // SAFETY: the window lies within the table.
                slot += leading_others(unsafe { &*self.entries.get().add(slot & self.mask()).cast() }, hash);
            }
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
    pub(crate) fn occupy(&self, slot: usize, hash: u32, node: Edge) {
        self.set_entry(slot, entry_for(hash, node));
        self.keys.set(self.keys.get() + 1);
    }

    /// Adds a node known to be absent.
    #[inline(always)]
    pub(crate) fn insert(&self, hash: u32, node: Edge) {
        self.place(entry_for(hash, node));
        self.keys.set(self.keys.get() + 1);
    }

    /// Like `insert`, for a node that `keys` already counts.
    #[inline(always)]
    pub(crate) fn place(&self, entry: u64) {
        let hash = (entry >> 32) as u32;
        self.set_entry(self.find(hash, |_| false).0.unwrap_err(), entry);
    }

    #[inline(always)]
    pub(crate) fn prefetch(&self, hash: u32) {
        prefetch(self.entries.get().wrapping_add(self.home(hash)));
    }

    /// The entry of each slot, which is 0 for an empty one.
    pub(crate) fn all_entries(&self) -> impl ExactSizeIterator<Item = u64> {
        (0..self.slots.get() as usize).map(|slot| self.entry(slot))
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = Edge> {
        self.all_entries().map(node_of).filter(|&node| node != Edge::NULL)
    }

    /// The slots that it takes to find each node, added up.
    pub(crate) fn search_lengths(&self) -> usize {
        let filled = (0..self.slots.get() as usize).filter(|&slot| self.entry(slot) != 0);
        filled.map(|slot| 1 + (slot.wrapping_sub(self.home((self.entry(slot) >> 32) as u32)) & self.mask())).sum()
    }

    /// Swaps in empty storage, whose length is a power of two, and returns the old.
    pub(crate) fn replace(&self, entries: Block<u64>) -> Block<u64> {
        let slots = entries.len();
        let old = self.release();
        self.entries.set(entries.into_raw());
        self.slots.set(slots as u32);
        self.shift.set(32 - slots.ilog2() as i32);
        self.max_keys.set(max_keys(slots) as u32);
        old
    }

    /// Takes the storage away. The table is unusable until `replace`.
    pub(crate) fn release(&self) -> Block<u64> {
        self.keys.set(0);
        // SAFETY: the parts are those that `replace` stored, or a length of 0; they are forgotten here.
        unsafe { Block::from_raw(self.entries.take(), self.slots.take() as usize) }
    }
}
