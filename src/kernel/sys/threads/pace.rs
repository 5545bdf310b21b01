//! Long passes over the nodes and the tables, which poll the limits between their pieces.
//!
//! A pass must leave the manager sound wherever it reports its progress: it may end there, and the termination callback
//! may use the manager. If the callback changes anything, the report fails with `Disturbed`, so no pass goes on with
//! references that the callback has made stale. `Manager::with_pauses` then runs it again without pauses.

use crate::sys::error::Result;
use crate::sys::threads::jobs::Threads;
use std::ops::Range;

/// How many nodes, slots or cache entries make one job. It is small in a test build, so that tests divide their work.
pub const PIECE: usize = if cfg!(debug_assertions) { 512 } else { 1 << 16 };
/// How many pieces are done between two polls of the limits.
pub const WAVE: usize = if cfg!(debug_assertions) { 3 } else { 16 };
/// A visit to a node at a random place takes as long as this many items of a sequential pass.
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

    /// Reports work on so many nodes at random places. It may poll the limits.
    #[inline]
    pub fn report_visits(&mut self, nodes: usize) -> Result<()> {
        self.report(VISIT * nodes)
    }

    /// Reports work on so many items in sequence. It may poll the limits.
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

    /// Shares out the pieces of `0..len` among the threads. After each wave, `tally` gets the sum of what `work`
    /// returned.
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
