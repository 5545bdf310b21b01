//! Passes over all entries of a table: moving them to storage of another size, and removing the dead.
//!
//! No entry has probed past an empty slot. So the *run* from one empty slot to another can be redone by itself, in
//! place or in a larger table, where it keeps to the slots that stand for its own.

use crate::abi::layout::DdSubtable;
use crate::nodes::edge::Edge;
use crate::sys::block::{Block, touch_pages};
use crate::sys::error::Result;
use crate::sys::threads::pace::{PIECE, Pace, WAVE};
use crate::unique::subtable::node_of;
use std::cell::Cell;
use std::ops::Range;

const BATCH: usize = 256;

impl DdSubtable {
    fn slot_count(&self) -> usize {
        self.slots.get() as usize
    }

    /// # Safety
    /// The table has storage, and that is not replaced while the slice is in use.
    unsafe fn as_cells(&self) -> &[Cell<u64>] {
        // SAFETY: the caller's guarantee; the storage has `slots` entries.
        unsafe { std::slice::from_raw_parts(self.entries.get().cast(), self.slot_count()) }
    }

    /// Moves the entries to storage with so many slots. On failure the table is as it was.
    pub(crate) fn resize(&self, slots: usize, pace: &mut Pace) -> Result<()> {
        let (new, keys) = (Block::zeroed(slots)?, self.keys.get());
        // SAFETY: nobody else has the block.
        let target = unsafe { new.as_cells() };
        let scaled = |position: usize| position * slots / self.slot_count();
        let copy = |run: Range<usize>| {
            around(target, scaled(run.start)..scaled(run.end)).into_iter().for_each(touch_pages);
            // SAFETY: no callback runs during one run, so the storage stays.
            let source = unsafe { self.as_cells() };
            batches(source, run).for_each(|batch| insert_all(target, entries_of(batch, |_| true, &mut [0; BATCH]).0));
            0
        };
        // SAFETY: in a larger table the runs stay apart.
        unsafe { self.for_each_run(slots > self.slot_count(), pace, copy, drop) }?;
        self.replace(new);
        self.keys.set(keys);
        Ok(())
    }

    /// Removes the nodes that `is_kept` rejects, without touching any node. Returns their number.
    pub(crate) fn remove_dead(&self, is_kept: impl Fn(Edge) -> bool + Copy) -> usize {
        let start = self.next_empty(0);
        self.count_removed(self.filter(start..start + self.slot_count(), is_kept))
    }

    /// `remove_dead` for a large table. `tally` gets the number for each wave.
    pub(crate) fn remove_dead_in_waves(
        &self,
        is_kept: impl Fn(Edge) -> bool + Copy,
        pace: &mut Pace,
        tally: impl Fn(usize),
    ) -> Result<()> {
        // SAFETY: a run keeps to its own slots.
        unsafe { self.for_each_run(true, pace, |run| self.filter(run, is_kept), |sum| tally(self.count_removed(sum))) }
    }

    fn count_removed(&self, nodes: usize) -> usize {
        [&self.keys, &self.dead].into_iter().for_each(|counter| counter.set(counter.get().wrapping_sub(nodes as u32)));
        nodes
    }

    /// Removes the rejected entries of one run, and returns their number. It works in place, as an entry can only move
    /// back, into the part that is already cleared.
    fn filter(&self, run: Range<usize>, is_kept: impl Fn(Edge) -> bool + Copy) -> usize {
        let (mut buffer, mut removed) = ([0; BATCH], 0);
        // SAFETY: nothing below replaces the storage.
        let slots = unsafe { self.as_cells() };
        for batch in batches(slots, run) {
            let (kept, rejected) = entries_of(batch, is_kept, &mut buffer);
            batch.iter().for_each(|slot| slot.set(0));
            insert_all(slots, kept);
            removed += rejected;
        }
        removed
    }

    /// The first empty slot from `position` on. Positions beyond the end of the table wrap around.
    fn next_empty(&self, position: usize) -> usize {
        assert!(self.slot_count() > 0);
        // SAFETY: nothing below replaces the storage.
        let slots = unsafe { self.as_cells() };
        (position..).find(|position| slots[position & (slots.len() - 1)].get() == 0).expect("a table is never full")
    }

    /// Like `Pace::sweep`, with runs for pieces.
    ///
    /// # Safety
    /// If the work `is_shared`, then whatever it changes for one run, it neither reads nor changes for another.
    unsafe fn for_each_run(
        &self,
        is_shared: bool,
        pace: &mut Pace,
        work: impl Fn(Range<usize>) -> usize,
        tally: impl Fn(usize),
    ) -> Result<()> {
        let mut start = self.next_empty(0);
        let (end, length) = (start + self.slot_count(), (self.slot_count() / WAVE).clamp(PIECE / 16, PIECE));
        while start < end {
            let (mut cuts, mut runs) = ([start; WAVE + 1], 0);
            while runs < WAVE && cuts[runs] < end {
                (cuts[runs + 1], runs) = (self.next_empty(end.min(cuts[runs] + length)).min(end), runs + 1);
            }
            let job = |piece: Range<usize>| work(cuts[piece.start]..cuts[piece.end]);
            // SAFETY: the caller's guarantee.
            tally(unsafe { pace.threads().sum_over_pieces(runs, if is_shared { 1 } else { runs }, job) });
            pace.report(cuts[runs] - start)?;
            start = cuts[runs];
        }
        Ok(())
    }
}

fn batches(slots: &[Cell<u64>], run: Range<usize>) -> impl Iterator<Item = &[Cell<u64>]> {
    around(slots, run).into_iter().flat_map(|slots| slots.chunks(BATCH))
}

/// The slots at some positions: those up to the end of the table, and those that go round.
fn around(slots: &[Cell<u64>], Range { start, end }: Range<usize>) -> [&[Cell<u64>]; 2] {
    let len = slots.len();
    [&slots[start.min(len)..end.min(len)], &slots[start.saturating_sub(len)..end.saturating_sub(len)]]
}

/// The entries that `is_kept` accepts, and the number of the others. A branch on each slot could not be predicted.
#[inline(always)]
fn entries_of<'a>(
    batch: &[Cell<u64>],
    is_kept: impl Fn(Edge) -> bool,
    buffer: &'a mut [u64; BATCH],
) -> (&'a [u64], usize) {
    let (mut len, mut filled) = (0, 0);
    for entry in batch.iter().map(Cell::get) {
        buffer[len % BATCH] = entry;
        len += usize::from((entry != 0) & is_kept(node_of(entry)));
        filled += usize::from(entry != 0);
    }
    (&buffer[..len], filled - len)
}

/// Entries come nearly in the order of their slots, so most belong just after the one before.
#[inline(always)]
fn insert_all(slots: &[Cell<u64>], entries: &[u64]) {
    let (shift, mut filled) = (64 - slots.len().ilog2(), 0..0);
    for &entry in entries {
        let home = (entry >> shift) as usize;
        let is_in_run = home.wrapping_sub(filled.start) < filled.end - filled.start;
        let (start, mut slot) = std::hint::select_unpredictable(is_in_run, (filled.start, filled.end), (home, home));
        while slots[slot & (slots.len() - 1)].get() != 0 {
            slot += 1;
        }
        slots[slot & (slots.len() - 1)].set(entry);
        filled = start..slot + 1;
    }
}
