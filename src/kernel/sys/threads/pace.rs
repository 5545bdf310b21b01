//! Long passes over the nodes and the tables, with a look at the limits between their pieces.
//!
//! A pass must leave the manager sound wherever it reports its progress: it may end there, and the termination callback
//! may use the manager. If the callback changes anything, the pass starts again and makes no more pauses.

use crate::sys::error::Result;
use crate::sys::threads::jobs::Threads;
use std::ops::Range;

/// The nodes, slots or cache entries that are one job. A test build divides all it can.
pub const PIECE: usize = if cfg!(debug_assertions) { 512 } else { 1 << 16 };
/// Pieces between two looks at the limits.
pub const WAVE: usize = if cfg!(debug_assertions) { 3 } else { 16 };
/// A visit to a node at a random place takes as long as so many items in a row.
const VISIT: usize = 8;

/// The manager, as a pass sees it at a pause.
pub trait Limits {
    /// Asks the termination callback and the clock whether to go on. If that `may_disturb` the pass, it fails with
    /// `Disturbed` when the callback has changed the manager.
    fn poll_in_pass(&self, may_disturb: bool) -> Result<()>;
}

#[derive(Clone, Copy, PartialEq)]
pub enum Pauses {
    None,
    /// The pass works on the manager itself, so a callback can disturb it.
    InManager,
    /// The pass works on a copy, which no callback can reach.
    InCopy,
}

/// The progress of one long pass. The pass reports its work here, and now and then that polls the limits.
pub struct Pace<'a> {
    threads: &'a Threads,
    limits: &'a dyn Limits,
    pauses: Pauses,
    /// Nodes, slots and entries since the last poll.
    unpolled: usize,
}

impl<'a> Pace<'a> {
    #[inline]
    pub(crate) fn new(threads: &'a Threads, limits: &'a dyn Limits, pauses: Pauses) -> Pace<'a> {
        Pace { threads, limits, pauses, unpolled: 0 }
    }

    #[inline(always)]
    pub(crate) fn threads(&self) -> &'a Threads {
        self.threads
    }

    #[inline]
    pub fn report_visits(&mut self, nodes: usize) -> Result<()> {
        self.report(VISIT * nodes)
    }

    #[inline]
    pub(crate) fn report(&mut self, items: usize) -> Result<()> {
        self.unpolled += items;
        if self.unpolled < WAVE * PIECE || self.pauses == Pauses::None { Ok(()) } else { self.pause() }
    }

    #[cold]
    fn pause(&mut self) -> Result<()> {
        self.unpolled = 0;
        self.limits.poll_in_pass(self.pauses != Pauses::InCopy)
    }

    /// Shares out the pieces of `0..len` among the threads. After each wave, `tally` gets the sum of what `work` returned.
    ///
    /// # Safety
    /// Whatever `work` changes for one piece, it neither reads nor changes for another.
    pub(crate) unsafe fn sweep(
        &mut self,
        len: usize,
        work: impl Fn(Range<usize>) -> usize,
        mut tally: impl FnMut(usize),
    ) -> Result<()> {
        for start in (0..len).step_by(WAVE * PIECE) {
            let (len, work) = ((len - start).min(WAVE * PIECE), &work);
            let shifted = |piece: Range<usize>| work(start + piece.start..start + piece.end);
            // SAFETY: the caller's guarantee.
            tally(unsafe { self.threads.sum_over_pieces(len, PIECE, shifted) });
            self.report(len)?;
        }
        Ok(())
    }
}
