//! Freeing the dead nodes.
//!
//! Dead nodes leave the caches, then the tables from the top down, and only then are they free. So wherever a limit stops
//! a collection, nothing that can still be found leads to a node that cannot.

use super::layout::DdSubtable;
use super::node::DEAD;
use super::pace::{PIECE, WAVE};
use super::subtable::slots_for;
use super::{Edge, Error, Kind, Level, Manager, Pace, Result};

impl Manager {
    /// Returns their number.
    pub(super) fn free_dead_nodes(&self, pace: &mut Pace) -> Result<usize> {
        // Clients do reference a node just after its death, as in `Deref(f); f = result; Ref(f)` when the result is `f`.
        // It is still whole, so it is put right here.
        if self.arena.mark_dead(pace)? {
            let nodes = || self.all_subtables().flat_map(|table| table.nodes());
            nodes().filter(|&node| self.node(node).references() != 0).for_each(|node| self.reclaim(node));
            nodes().filter(|&node| !self.node(node).has(DEAD)).for_each(|node| self.arena.unmark(node));
        }
        // SAFETY: the pass ends if the arena grows.
        let is_kept = unsafe { self.arena.survivors() };
        self.sweep_cache(is_kept, pace)?;
        self.recent.retain(is_kept);
        self.serials.retain(is_kept);
        self.local_caches.borrow().iter().for_each(|cache| cache.retain(is_kept));
        for table in self.all_subtables() {
            // Judged by the load before the sweep: a level that filled up once is likely to fill up again.
            let enough = slots_for(table.keys.get() as usize / 4 * 5 + 4).max(self.init_slots.get() as usize);
            if enough < table.slots.get() as usize {
                self.resize_subtable(table, enough, pace).or_else(Error::unless_lack_of_memory)?;
            }
        }
        Kind::BOTH.into_iter().try_for_each(|kind| self.sweep_levels(kind, is_kept, pace))?;
        self.sweep_table(Kind::Bdd, &self.constants, is_kept, pace)?;
        self.unfreed.set(0);
        self.insert_buffer.first_young.set(0);
        Ok(self.arena.free_marked())
    }

    /// A large table is shared among the threads, and so is a run of small ones.
    fn sweep_levels(&self, kind: Kind, is_kept: impl Fn(Edge) -> bool + Copy, pace: &mut Pace) -> Result<()> {
        let (table, count) = (|level: usize| self.subtable(kind, level as Level), self.variable_count(kind));
        let mut first = 0;
        while first < count {
            let (mut end, mut slots) = (first, 0);
            while end < count && slots < WAVE * PIECE && table(end).slots.get() as usize <= 2 * PIECE {
                (end, slots) = (end + 1, slots + table(end).slots.get() as usize);
            }
            let sweep = |piece: std::ops::Range<usize>| {
                let tables = piece.map(|i| table(first + i)).filter(|table| table.dead.get() != 0);
                tables.map(|table| table.remove_dead(is_kept)).sum()
            };
            let levels_in_piece = (end - first).div_ceil((slots / PIECE).max(1)).max(1);
            // SAFETY: each piece changes its own tables.
            self.count_removed(kind, unsafe { self.threads.sum_over_pieces(end - first, levels_in_piece, sweep) });
            pace.report(slots)?;
            if end == first {
                self.sweep_table(kind, table(first), is_kept, pace)?;
            }
            first = end.max(first + 1);
        }
        Ok(())
    }

    fn sweep_table(
        &self,
        kind: Kind,
        table: &DdSubtable,
        is_kept: impl Fn(Edge) -> bool + Copy,
        pace: &mut Pace,
    ) -> Result<()> {
        if table.dead.get() == 0 {
            return Ok(());
        }
        table.remove_dead_in_waves(is_kept, pace, |removed| self.count_removed(kind, removed))
    }

    fn count_removed(&self, kind: Kind, nodes: usize) {
        let (keys, dead) = self.counters(kind);
        [keys, dead].into_iter().for_each(|counter| counter.set(counter.get().wrapping_sub(nodes as u32)));
        self.unfreed.set(self.unfreed.get() + nodes as u32);
    }
}
