//! The manager's totals over all subtables, which C reads in `DdManager`.

use crate::abi::layout::{DdManager, DdSubtable};
use crate::abi::visible::count;
use crate::nodes::edge::Kind;
use crate::sys::block::Block;
use std::cell::Cell;

impl DdManager {
    /// The counts of all nodes of a kind, and of its dead ones. Constants count as BDD nodes.
    #[inline(always)]
    pub(crate) fn counters(&self, kind: Kind) -> (&Cell<u32>, &Cell<u32>) {
        match kind {
            Kind::Bdd => (&self.keys, &self.dead),
            Kind::Zdd => (&self.keys_z, &self.dead_z),
        }
    }

    #[inline(always)]
    pub fn live(&self, kind: Kind) -> u32 {
        let (keys, dead) = self.counters(kind);
        keys.get().wrapping_sub(dead.get())
    }

    #[inline(always)]
    pub fn total_live(&self) -> u32 {
        self.live(Kind::Bdd).wrapping_add(self.live(Kind::Zdd))
    }

    /// The most BDD and ADD nodes that were ever alive at once. The counts must be exact.
    #[inline]
    pub fn peak_live(&self) -> u32 {
        self.peak_live_nodes.set(self.peak_live_nodes.get().max(self.live(Kind::Bdd)));
        self.peak_live_nodes.get()
    }

    #[inline(always)]
    pub(crate) fn count_lookup(&self, passed: usize) {
        if cfg!(feature = "unique-profile") {
            count(&self.unique_look_ups, 1);
            count(&self.unique_links, passed);
        }
    }

    /// Gives `table` new, empty storage and returns the old.
    pub(crate) fn replace_entries(&self, table: &DdSubtable, entries: Block<u64>) -> Block<u64> {
        self.slots.set((self.slots.get() - table.slots.get()).saturating_add(entries.len() as u32));
        table.replace(entries)
    }
}
