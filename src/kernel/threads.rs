//! How many threads work, and the ways to share work among them. They start on first use, and a forked child gets its
//! own. No result may depend on which thread has done a job.

use super::cores;
use super::crew::{Crew, Work};
use std::cell::{Cell, Ref, RefCell};
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

const MAX_THREADS: usize = 4096;
/// Jobs of some microseconds keep no more than these busy.
const MAX_FOR_SHORT_JOBS: usize = 8;

#[derive(Default)]
pub struct Threads {
    /// 0 until the default has been looked up.
    count: Cell<usize>,
    crew: RefCell<Option<Crew>>,
    /// The processor time of helpers that have ended.
    past_millis: Cell<u64>,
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
            self.count.set(cores::wanted().unwrap_or_else(cores::usable).clamp(1, MAX_THREADS));
        }
        self.count.get()
    }

    /// 0 restores the default.
    pub fn set_count(&self, count: usize) {
        // A callback may ask while the threads work for its caller.
        if let Ok(mut crew) = self.crew.try_borrow_mut() {
            self.past_millis.set(self.past_millis.get() + crew.take().map_or(0, |crew| crew.millis()));
            self.count.set(count.min(MAX_THREADS));
        }
    }

    /// The processor time that helpers have used.
    pub fn helper_millis(&self) -> u64 {
        self.past_millis.get() + self.crew.borrow().as_ref().map_or(0, Crew::millis)
    }

    /// `None` means that the caller works alone.
    fn crew(&self, jobs: usize) -> Option<Ref<'_, Crew>> {
        if jobs < 2 || self.count() < 2 {
            return None;
        }
        if self.crew.borrow().as_ref().is_none_or(Crew::is_orphaned) {
            *self.crew.try_borrow_mut().ok()? = Crew::new().ok();
        }
        let crew = Ref::filter_map(self.crew.borrow(), Option::as_ref).ok().filter(|crew| !crew.is_busy())?;
        crew.hire(jobs.min(self.count()) - 1);
        Some(crew)
    }

    fn run(&self, jobs: usize, most_threads: usize, work: &Work) {
        match self.crew(jobs.min(most_threads)) {
            Some(crew) => crew.run(jobs, work, || (), None),
            None => (0..jobs).for_each(|job| work(job, 0)),
        }
    }

    /// Gives `work` each item with its position.
    pub fn for_each<T: Send>(&self, items: &mut [T], work: impl Fn(usize, &mut T) + Sync) {
        self.share(items, MAX_THREADS, work)
    }

    fn share<T: Send>(&self, items: &mut [T], most_threads: usize, work: impl Fn(usize, &mut T) + Sync) {
        let shared = Shared(items.as_mut_ptr());
        // SAFETY: each position is one job, and the slice is borrowed until all are done.
        self.run(items.len(), most_threads, &|i, _| work(i, unsafe { &mut *shared.item(i) }));
    }

    /// Like `for_each`, for short jobs; and on this thread alone unless it `is_large`.
    #[inline]
    pub fn for_each_if<T: Send>(&self, is_large: bool, items: &mut [T], work: impl Fn(usize, &mut T) + Sync) {
        if is_large {
            self.share(items, MAX_FOR_SHORT_JOBS, work)
        } else {
            items.iter_mut().enumerate().for_each(|(i, item)| work(i, item))
        }
    }

    /// The sum of `work` over pieces of `0..len`, each `piece` long.
    ///
    /// # Safety
    /// Whatever `work` changes for one piece, it neither reads nor changes for another.
    pub(super) unsafe fn sum_over_pieces(
        &self,
        len: usize,
        piece: usize,
        work: impl Fn(Range<usize>) -> usize,
    ) -> usize {
        struct Trusted<F>(F);
        // SAFETY: the caller's guarantee.
        unsafe impl<F> Sync for Trusted<F> {}
        let (work, sum) = (&Trusted(work), AtomicUsize::new(0));
        self.run(len.div_ceil(piece), MAX_FOR_SHORT_JOBS, &|i, _| {
            _ = sum.fetch_add({ work }.0(i * piece..len.min((i + 1) * piece)), Relaxed)
        });
        sum.into_inner()
    }

    /// Like `for_each`, with one of `tools` for each thread. There must be `count` of them. If there are no more
    /// items than tools, each gets the tool at its own position.
    pub fn for_each_with<T: Send, Tool: Send>(
        &self,
        items: &mut [T],
        tools: &mut [Tool],
        work: impl Fn(usize, &mut T, &mut Tool) + Sync,
    ) {
        let (tool_count, tools, shared) = (tools.len(), Shared(tools.as_mut_ptr()), Shared(items.as_mut_ptr()));
        let has_own = items.len() <= tool_count;
        self.run(items.len(), MAX_THREADS, &|i, thread| {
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
        watch: Option<(Duration, &mut dyn FnMut())>,
    ) {
        let Some(crew) = self.crew(items.len() + 1) else {
            own();
            return items.iter_mut().for_each(work);
        };
        let shared = Shared(items.as_mut_ptr());
        // SAFETY: as in `for_each`.
        crew.run(items.len(), &|i, _| work(unsafe { &mut *shared.item(i) }), own, watch);
    }

    /// `items.map(work)`, in order.
    pub fn map<T: Send, U: Send>(&self, items: Vec<T>, work: impl Fn(T) -> U + Sync) -> Vec<U> {
        let mut jobs: Vec<_> = items.into_iter().map(|item| (Some(item), None)).collect();
        self.for_each(&mut jobs, |_, (item, result)| *result = item.take().map(&work));
        jobs.into_iter().filter_map(|(_, result)| result).collect()
    }
}
