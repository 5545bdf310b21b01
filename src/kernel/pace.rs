//! Long passes over the nodes and the tables, with a look at the limits between their pieces.
//!
//! A pass must leave the manager sound wherever it reports its progress: it may end there, and the termination callback
//! may use the manager. If the callback changes anything, the pass starts again and makes no more pauses.

use super::{Error, Manager, Result};
use std::ops::Range;

/// The nodes, slots or cache entries that are one job. A test build divides all it can.
pub const PIECE: usize = if cfg!(debug_assertions) { 512 } else { 1 << 16 };
/// Pieces between two looks at the limits.
pub const WAVE: usize = if cfg!(debug_assertions) { 3 } else { 16 };
/// A visit to a node at a random place takes as long as so many items in a row.
const VISIT: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Pauses {
    None,
    InManager,
    /// What a callback does cannot disturb the pass.
    InCopy,
}

pub struct Pace<'a> {
    pub(super) dd: &'a Manager,
    pauses: Pauses,
    /// Nodes, slots and entries since the last poll.
    unpolled: usize,
}

impl Pace<'_> {
    #[inline]
    pub fn report_visits(&mut self, nodes: usize) -> Result<()> {
        self.report(VISIT * nodes)
    }

    #[inline]
    pub(super) fn report(&mut self, items: usize) -> Result<()> {
        self.unpolled += items;
        if self.unpolled < WAVE * PIECE || self.pauses == Pauses::None { Ok(()) } else { self.pause() }
    }

    #[cold]
    fn pause(&mut self) -> Result<()> {
        self.unpolled = 0;
        let before = self.dd.fingerprint();
        self.dd.poll()?;
        if self.pauses == Pauses::InCopy || self.dd.fingerprint() == before { Ok(()) } else { Err(Error::Disturbed) }
    }

    /// Shares out the pieces of `0..len` among the threads. After each wave, `tally` gets the sum of what `work` returned.
    ///
    /// # Safety
    /// Whatever `work` changes for one piece, it neither reads nor changes for another.
    pub(super) unsafe fn sweep(
        &mut self,
        len: usize,
        work: impl Fn(Range<usize>) -> usize,
        mut tally: impl FnMut(usize),
    ) -> Result<()> {
        for start in (0..len).step_by(WAVE * PIECE) {
            let (len, work) = ((len - start).min(WAVE * PIECE), &work);
            let shifted = |piece: Range<usize>| work(start + piece.start..start + piece.end);
            // SAFETY: the caller's guarantee.
            tally(unsafe { self.dd.threads.sum_over_pieces(len, PIECE, shifted) });
            self.report(len)?;
        }
        Ok(())
    }
}

impl Manager {
    /// For a pass that may not stop.
    pub fn without_pauses(&self) -> Pace<'_> {
        Pace { dd: self, pauses: Pauses::None, unpolled: 0 }
    }

    /// For passes over a copy of the diagrams.
    pub fn pace_for_copy(&self) -> Pace<'_> {
        Pace { dd: self, pauses: Pauses::InCopy, unpolled: 0 }
    }

    /// Runs a pass that the time limit and the termination callback can stop.
    pub fn with_pauses<T>(&self, mut pass: impl FnMut(&mut Pace) -> Result<T>) -> Result<T> {
        match pass(&mut Pace { dd: self, pauses: Pauses::InManager, unpolled: 0 }) {
            Err(Error::Disturbed) => pass(&mut self.without_pauses()),
            outcome => outcome,
        }
    }

    /// Changes when a node is made, dies or is revived or cached, and when nodes, tables or the cache move.
    fn fingerprint(&self) -> impl PartialEq {
        let counts = [&self.allocated, &self.cacheinserts, &self.hashed_epsilon].map(|count| count.get().to_bits());
        let sizes = (self.arena.capacity(), self.slots.get(), self.cache_slots.get(), self.cache.used_slots());
        let events = (self.pending.cascades.get(), self.garbage_collections.get(), self.driver.steps());
        (counts, sizes, events, self.subtables.get(), self.subtable_z.get())
    }
}
