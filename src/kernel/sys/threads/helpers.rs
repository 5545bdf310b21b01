//! The process's helper threads, which share numbered jobs of some microseconds with one caller at a time.
//!
//! A caller takes a `Claim` on the helpers, and posts a function and a number of jobs in the one `JobQueue`. The jobs
//! that are left are a range in one atomic word: the caller takes them from its start, and the helpers from its end.
//! The caller returns only when all are finished, even if one panics, so a job may borrow from its stack. The caller's
//! signals are blocked meanwhile, so that no handler can jump away from that stack.
//!
//! No job waits for a helper, as the caller does whatever is not taken. So a helper may sleep after spinning for a
//! while, may end when it has been idle, or may be refused by the system; and a caller that finds the helpers claimed
//! works alone. Nothing here allocates.

use crate::sys::host::{CancellationDisabled, SignalsBlocked, note_helpers};
use crate::sys::threads::crowding::CoreShare;
use crate::sys::threads::event::{Event, spin_until};
use crate::sys::{clock, cores, memory};
use std::cell::UnsafeCell;
use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64, AtomicUsize, Ordering::*};
use std::time::Duration;

/// Jobs this short cannot keep more threads busy.
pub const MAX_THREADS: usize = 8;
const SPINNING_TIME: Duration = Duration::from_millis(1);
const IDLE_TIME: Duration = Duration::from_millis(100);
const STACK_BYTES: usize = 2 << 20;
const JOB_BITS: u32 = 28;
const JOB_MASK: u64 = (1 << JOB_BITS) - 1;

/// Gets the number of a job, and that of the thread; the caller's is 0.
pub type Work<'a> = dyn Fn(usize, usize) + Sync + 'a;

struct Helper {
    /// 0 if there is no thread to join.
    thread: AtomicUsize,
    has_ended: AtomicBool,
}

/// The jobs that are on offer. Helpers watch it while they spin.
#[repr(align(128))]
struct JobQueue {
    /// Written only while no job is unfinished.
    work: UnsafeCell<Option<*const Work<'static>>>,
    /// From the top: how many threads may take jobs, and the start and the end of the jobs that nobody has taken.
    untaken: AtomicU64,
    unfinished: AtomicUsize,
    has_panicked: AtomicBool,
    must_stop: AtomicBool,
    /// Where the caller last posted work.
    callers_core: AtomicUsize,
    /// The huge pages that a helper is to fault in: the address of the first, with their number in the low bits.
    pages: AtomicUsize,
    posted: Event,
    finished: Event,
}

// SAFETY: only `work` is not atomic. It is written while no job is unfinished, and read only to do a job.
unsafe impl Sync for JobQueue {}

static QUEUE: JobQueue = JobQueue {
    work: UnsafeCell::new(None),
    untaken: AtomicU64::new(0),
    unfinished: AtomicUsize::new(0),
    has_panicked: AtomicBool::new(false),
    must_stop: AtomicBool::new(false),
    callers_core: AtomicUsize::new(0),
    pages: AtomicUsize::new(0),
    posted: Event::new(),
    finished: Event::new(),
};
/// Thread `i` is item `i - 1`.
static HELPERS: [Helper; MAX_THREADS - 1] =
    [const { Helper { thread: AtomicUsize::new(0), has_ended: AtomicBool::new(false) } }; MAX_THREADS - 1];
/// The process in which a caller has claimed the helpers, or 0; and the one in which they were started. After a fork
/// both name the parent, so that the child starts afresh.
static CLAIMED_IN: AtomicU32 = AtomicU32::new(0);
static STARTED_IN: AtomicU32 = AtomicU32::new(0);

/// Runs at `dlclose` and at `exit`, so that no helper is left in code that is gone.
#[used]
#[unsafe(link_section = ".fini_array")]
static AT_UNLOADING: extern "C" fn() = stop_helpers;

/// Ends the helpers, unless a caller has them.
pub extern "C" fn stop_helpers() {
    if STARTED_IN.load(Relaxed) != 0
        && let Some(_claim) = Claim::new()
    {
        QUEUE.must_stop.store(true, SeqCst);
        QUEUE.posted.notify();
        HELPERS.iter().for_each(Helper::join);
        QUEUE.must_stop.store(false, SeqCst);
        QUEUE.pages.store(0, Relaxed);
    }
}

impl JobQueue {
    fn has_job_for(range: u64, thread: usize) -> bool {
        range >> JOB_BITS & JOB_MASK != range & JOB_MASK && (thread as u64) < range >> (2 * JOB_BITS)
    }

    /// The caller takes from the start and the helpers from the end, so that a job tends to find its data where it was.
    fn take_job(&self, thread: usize) -> Option<usize> {
        let step = |range: u64| if thread == 0 { range + (1 << JOB_BITS) } else { range - 1 };
        let range = self
            .untaken
            .fetch_update(SeqCst, SeqCst, |range| JobQueue::has_job_for(range, thread).then(|| step(range)));
        range.ok().map(|range| (if thread == 0 { range >> JOB_BITS } else { range - 1 } & JOB_MASK) as usize)
    }

    /// Does jobs until none is left to take. Returns whether there was any.
    fn take_jobs(&self, thread: usize) -> bool {
        let mut has_worked = false;
        while let Some(job) = self.take_job(thread) {
            // SAFETY: `Claim::run` posted the work before this job could be taken, and waits until it is finished.
            if let Some(work) = unsafe { (*self.work.get()).map(|work| &*work) }
                && catch_unwind(AssertUnwindSafe(|| work(job, thread))).is_err()
            {
                self.has_panicked.store(true, Relaxed);
            }
            if self.unfinished.fetch_sub(1, SeqCst) == 1 {
                self.finished.notify();
            }
            has_worked = true;
        }
        has_worked
    }

    fn prefault_a_page(&self) {
        let without_first =
            |pages: usize| (!pages.is_multiple_of(memory::HUGE_PAGE)).then(|| pages + memory::HUGE_PAGE - 1);
        if let Ok(pages) = self.pages.fetch_update(SeqCst, SeqCst, without_first) {
            memory::populate(pages - pages % memory::HUGE_PAGE, memory::HUGE_PAGE);
        }
    }

    fn wait_for_jobs_to_finish(&self, timeout: Duration) -> bool {
        let is_finished = || self.unfinished.load(SeqCst) == 0;
        spin_until(is_finished, SPINNING_TIME) || self.finished.wait(is_finished, timeout)
    }
}

extern "C" fn help(thread: *mut c_void) -> *mut c_void {
    let (thread, queue, mut share, mut place) = (thread.addr(), &QUEUE, CoreShare::new(), cores::Placement::new());
    let is_wanted = || {
        JobQueue::has_job_for(queue.untaken.load(SeqCst), thread)
            || thread == 1 && !queue.pages.load(SeqCst).is_multiple_of(memory::HUGE_PAGE)
            || queue.must_stop.load(SeqCst)
    };
    let (clock, mut had_jobs) = (clock::HelperClock::start(), false);
    while !queue.must_stop.load(SeqCst) {
        place.avoid(queue.callers_core.load(Relaxed));
        had_jobs |= queue.take_jobs(thread);
        if thread == 1 {
            queue.prefault_a_page();
        }
        share.review();
        // Jobs come in quick succession, so spinning pays after one. After a request for pages it does not.
        if !(had_jobs && spin_until(is_wanted, SPINNING_TIME)) {
            let slept_since = std::time::Instant::now();
            let has_work = share.excluding(|| queue.posted.wait(is_wanted, IDLE_TIME));
            if !has_work && slept_since.elapsed() >= IDLE_TIME {
                drop(clock);
                HELPERS[thread - 1].has_ended.store(true, SeqCst);
                return std::ptr::null_mut();
            }
            // If it was woken for jobs that the caller has already done, more may follow.
            had_jobs = !has_work;
        }
    }
    std::ptr::null_mut()
}

impl Helper {
    fn join(&self) {
        let (thread, _guard) = (self.thread.swap(0, Relaxed) as libc::pthread_t, CancellationDisabled::new());
        // The process exits on a helper's own thread if that is its last.
        // SAFETY: the thread is ours, and is joined once.
        if thread != 0 && thread != unsafe { libc::pthread_self() } {
            unsafe { libc::pthread_join(thread, std::ptr::null_mut()) };
        }
        self.has_ended.store(false, Relaxed);
    }

    /// Returns whether it runs. If the system refuses a thread, the others do its jobs.
    fn start(&self, number: usize) -> bool {
        if self.has_ended.load(SeqCst) {
            self.join();
        }
        if self.thread.load(Relaxed) != 0 {
            return true;
        }
        let (mut thread, mut attributes) = (0, MaybeUninit::uninit());
        // SAFETY: the attributes are initialised by the first call that gets them.
        let status = unsafe {
            libc::pthread_attr_init(attributes.as_mut_ptr());
            libc::pthread_attr_setstacksize(attributes.as_mut_ptr(), STACK_BYTES);
            let status =
                libc::pthread_create(&mut thread, attributes.as_ptr(), help, std::ptr::without_provenance_mut(number));
            libc::pthread_attr_destroy(attributes.as_mut_ptr());
            status
        };
        if status == 0 {
            self.thread.store(thread as usize, Relaxed);
            // It may have been put on this core, and has to run once to leave it.
            std::thread::yield_now();
        }
        status == 0
    }
}

/// The exclusive right to use the helpers.
pub struct Claim {
    _signals: SignalsBlocked,
}

impl Claim {
    /// `None` if another caller has them.
    pub fn new() -> Option<Claim> {
        let (process, signals) = (std::process::id(), SignalsBlocked::new());
        CLAIMED_IN.fetch_update(Acquire, Relaxed, |owner| (owner != process).then_some(process)).ok()?;
        if STARTED_IN.swap(process, Relaxed) != process {
            note_helpers();
            HELPERS.iter().for_each(|helper| helper.thread.store(0, Relaxed));
            QUEUE.untaken.store(0, Relaxed);
            QUEUE.pages.store(0, Relaxed);
            QUEUE.must_stop.store(false, Relaxed);
        }
        Some(Claim { _signals: signals })
    }

    /// Makes sure of helpers for this many threads. Returns whether the system has granted them all.
    pub fn start(&self, threads: usize) -> bool {
        QUEUE.callers_core.store(cores::current(), Relaxed);
        (1..threads.min(MAX_THREADS)).all(|number| HELPERS[number - 1].start(number))
    }

    /// Has a helper ask the system for the huge pages from `address` on, when it has no job.
    pub fn prefault_pages(&self, address: usize, count: usize) {
        // Those that it has not got to yet stay on its list.
        let extended = |pages: usize| {
            let waiting = pages % memory::HUGE_PAGE;
            let is_before = pages - waiting + waiting * memory::HUGE_PAGE == address && waiting < 4;
            Some(if is_before { pages + count } else { address + count })
        };
        let _ = QUEUE.pages.fetch_update(SeqCst, SeqCst, extended);
        QUEUE.posted.notify();
    }

    /// Has `jobs` jobs done by at most `threads` threads. The caller runs `first` before it takes any, and `watch` at
    /// the given interval while it waits for the last.
    pub fn run(
        &mut self,
        (jobs, threads): (usize, usize),
        work: &Work,
        first: impl FnOnce(),
        mut watch: Option<(Duration, &mut dyn FnMut())>,
    ) {
        let queue = &QUEUE;
        assert!(jobs as u64 <= JOB_MASK);
        // SAFETY: no job is unfinished, so nobody reads this; and the work outlives its jobs, whatever unwinds.
        unsafe { *queue.work.get() = Some(std::mem::transmute::<*const Work, *const Work<'static>>(work)) };
        queue.unfinished.store(jobs, Relaxed);
        queue.untaken.store((threads.min(MAX_THREADS) as u64) << (2 * JOB_BITS) | jobs as u64, SeqCst);
        queue.posted.notify();
        let _posted = Posted;
        first();
        queue.take_jobs(0);
        while let Some((interval, watch)) = watch.as_mut()
            && !queue.wait_for_jobs_to_finish(*interval)
        {
            watch();
        }
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        CLAIMED_IN.store(0, Release);
    }
}

/// When it is dropped, also by a panic, it finishes the posted jobs and passes on a panic in one of them.
struct Posted;

impl Drop for Posted {
    fn drop(&mut self) {
        QUEUE.take_jobs(0);
        while !QUEUE.wait_for_jobs_to_finish(IDLE_TIME) {}
        if QUEUE.has_panicked.swap(false, Relaxed) && !std::thread::panicking() {
            resume_unwind(Box::new(()));
        }
    }
}
