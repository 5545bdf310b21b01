//! How many threads work for a manager, and the ways to share its short jobs among the helpers. No result may depend on
//! which thread has done a job.

use crate::sys::cores;
use crate::sys::threads::helpers::{Claim, Work};
use crate::sys::threads::{crowding, helpers};
use std::cell::Cell;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

const MAX_THREADS: usize = 4096;

/// How many `Threads` have used the helpers. The last one to be dropped stops them.
static USERS: AtomicUsize = AtomicUsize::new(0);

/// One manager's setting of the number of threads, and its way to the helpers.
#[derive(Default)]
pub struct Threads {
    /// 0 until the default has been looked up.
    count: Cell<usize>,
    /// Nobody has asked for this number, so the helpers give way to other programs.
    is_default: Cell<bool>,
    /// The most threads that are worth asking for, once the system has refused one.
    granted: Cell<Option<usize>>,
    is_user: Cell<bool>,
}

impl Drop for Threads {
    fn drop(&mut self) {
        if self.is_user.get() && USERS.fetch_sub(1, Relaxed) == 1 {
            helpers::stop_helpers();
        }
    }
}

/// The items of a slice, for threads that each take different ones.
struct Shared<T>(*mut T);

// SAFETY: an item is used by one thread at a time.
unsafe impl<T: Send> Sync for Shared<T> {}

impl<T> Shared<T> {
    fn item(&self, i: usize) -> *mut T {
        self.0.wrapping_add(i)
    }
}

impl Threads {
    /// The number that was set, else `RUMEN_THREADS`, else the cores that the process may use.
    pub fn count(&self) -> usize {
        if self.count.get() == 0 {
            let wanted = cores::wanted();
            self.set_count(wanted.unwrap_or_else(cores::usable).max(1));
            self.is_default.set(wanted.is_none());
        }
        self.count.get()
    }

    /// 0 restores the default.
    pub fn set_count(&self, count: usize) {
        self.count.set(count.min(if cores::is_checked_for_races() { 1 } else { MAX_THREADS }));
        self.is_default.set(false);
        self.granted.set(None);
    }

    /// The number that a setting of `count` stands for.
    pub fn resolve(count: usize) -> usize {
        let threads = Threads::default();
        threads.set_count(count);
        threads.count()
    }

    /// Whether helpers are likely to take jobs now. Work that only pays with them should ask first.
    pub fn has_helpers(&self) -> bool {
        self.count() > 1 && !(self.is_default.get() && crowding::is_crowded())
    }

    /// Gets the helpers for so many jobs. `None` means that the caller works alone.
    fn claim(&self, jobs: usize) -> Option<Claim> {
        let claim = (jobs > 1 && self.has_helpers()).then(Claim::new)??;
        USERS.fetch_add((!self.is_user.replace(true)).into(), Relaxed);
        let threads = jobs.min(self.granted.get().unwrap_or(self.count()));
        if !claim.start(threads) {
            self.granted.set(Some(threads - 1));
        }
        Some(claim)
    }

    fn run(&self, jobs: usize, threads: usize, work: &Work) {
        match self.claim(jobs) {
            Some(mut claim) => claim.run((jobs, threads.min(self.count())), work, || (), None),
            None => (0..jobs).for_each(|job| work(job, 0)),
        }
    }

    /// Has a helper ask the system for huge pages that will soon be used, if one is free.
    pub(crate) fn prefault_pages(&self, address: usize, count: usize) {
        self.claim(2).inspect(|claim| claim.prefault_pages(address, count));
    }

    /// Gives `work` each item with its position.
    pub fn for_each<T: Send>(&self, items: &mut [T], work: impl Fn(usize, &mut T) + Sync) {
        let shared = Shared(items.as_mut_ptr());
        // SAFETY: each position is one job, and the slice is borrowed until all are done.
        self.run(items.len(), MAX_THREADS, &|i, _| work(i, unsafe { &mut *shared.item(i) }));
    }

    /// Like `for_each`, but on this thread alone unless it `is_large`.
    #[inline]
    pub fn for_each_if<T: Send>(&self, is_large: bool, items: &mut [T], work: impl Fn(usize, &mut T) + Sync) {
        if is_large {
            self.for_each(items, work)
        } else {
            items.iter_mut().enumerate().for_each(|(i, item)| work(i, item))
        }
    }

    /// The sum of `work` over pieces of `0..len`, each `piece` long.
    ///
    /// # Safety
    /// Whatever `work` changes for one piece, it neither reads nor changes for another.
    pub(crate) unsafe fn sum_over_pieces(
        &self,
        len: usize,
        piece: usize,
        work: impl Fn(Range<usize>) -> usize,
    ) -> usize {
        struct Trusted<F>(F);
        // SAFETY: the caller's guarantee.
        unsafe impl<F> Sync for Trusted<F> {}
        let (work, sum) = (&Trusted(work), AtomicUsize::new(0));
        self.run(len.div_ceil(piece), MAX_THREADS, &|i, _| {
            _ = sum.fetch_add({ work }.0(i * piece..len.min((i + 1) * piece)), Relaxed)
        });
        sum.into_inner()
    }

    /// Like `for_each`, with one of `tools` for each thread. No more threads work than there are tools. If there are
    /// no more items than tools, each gets the tool at its own position.
    pub fn for_each_with<T: Send, Tool: Send>(
        &self,
        items: &mut [T],
        tools: &mut [Tool],
        work: impl Fn(usize, &mut T, &mut Tool) + Sync,
    ) {
        let (tool_count, tools, shared) = (tools.len(), Shared(tools.as_mut_ptr()), Shared(items.as_mut_ptr()));
        let has_own = items.len() <= tool_count;
        self.run(items.len(), tool_count, &|i, thread| {
            let tool = if has_own { i } else { thread };
            assert!(tool < tool_count);
            // SAFETY: as in `for_each`; and a thread does one job at a time.
            unsafe { work(i, &mut *shared.item(i), &mut *tools.item(tool)) }
        });
    }

    /// Runs `own` on this thread, while the others start on the items. `watch` runs on this thread too, at the given
    /// interval, when there is nothing else to do.
    pub fn beside<T: Send>(
        &self,
        items: &mut [T],
        work: impl Fn(&mut T) + Sync,
        own: impl FnOnce(),
        watch: (Duration, &mut dyn FnMut()),
    ) {
        let Some(mut claim) = self.claim(items.len() + 1) else {
            own();
            return items.iter_mut().for_each(work);
        };
        let shared = Shared(items.as_mut_ptr());
        // SAFETY: as in `for_each`.
        claim.run((items.len(), self.count()), &|i, _| work(unsafe { &mut *shared.item(i) }), own, Some(watch));
    }
}
