//! Threads that share out numbered jobs with the caller.
//!
//! An operation hands out work every few microseconds, so a helper spins for a while before it sleeps, and the caller
//! takes jobs too instead of waiting to be woken. Nothing here allocates but `Crew::new` and `Crew::hire`.

use super::{Fallible, Result, clock, cores, try_box};
use std::cell::{Cell, RefCell, UnsafeCell};
use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::*};
use std::sync::{Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

const SPINNING_TIME: Duration = Duration::from_micros(1000);
const HALF: u64 = u32::MAX as u64;
const STACK_BYTES: usize = 2 << 20;

/// Gets the number of a job, and that of the thread; the caller's is 0.
pub type Work<'a> = dyn Fn(usize, usize) + Sync + 'a;

/// A place to wait until another thread has made something true.
#[derive(Default)]
struct Bell {
    sleepers: AtomicUsize,
    lock: Mutex<()>,
    rung: Condvar,
}

impl Bell {
    /// Returns whether it came true. With `patience` it sleeps at most that long.
    fn wait(&self, is_true: impl Fn() -> bool, patience: Option<Duration>) -> bool {
        let mut started = None;
        while started.is_none_or(|started: Instant| started.elapsed() < SPINNING_TIME) {
            for _ in 0..128 {
                if is_true() {
                    return true;
                }
                std::hint::spin_loop();
            }
            // On a busy machine, the thread that we wait for may need this core.
            if started.is_some() {
                std::thread::yield_now();
            }
            started.get_or_insert_with(Instant::now);
        }
        self.sleepers.fetch_add(1, SeqCst);
        let guard = self.lock.lock().unwrap_or_else(PoisonError::into_inner);
        match patience {
            Some(time) => drop(self.rung.wait_timeout_while(guard, time, |()| !is_true())),
            None => drop(self.rung.wait_while(guard, |()| !is_true())),
        }
        self.sleepers.fetch_sub(1, SeqCst);
        is_true()
    }

    fn ring(&self) {
        if self.sleepers.load(SeqCst) > 0 {
            drop(self.lock.lock());
            self.rung.notify_all();
        }
    }
}

#[derive(Default)]
struct Board {
    /// Written only while no job is unfinished.
    work: UnsafeCell<Option<*const Work<'static>>>,
    /// The range of the jobs that nobody has taken, as two halves of a word.
    untaken: AtomicU64,
    unfinished: AtomicUsize,
    has_panicked: AtomicBool,
    is_dismissed: AtomicBool,
    arrivals: AtomicUsize,
    /// Where the caller last posted work.
    callers_core: AtomicUsize,
    posted: Bell,
    finished: Bell,
}

impl Board {
    fn has_jobs(&self) -> bool {
        let range = self.untaken.load(SeqCst);
        range >> 32 != range & HALF
    }

    /// The caller takes from the start and the helpers from the end, so that a job tends to find its data where it was.
    fn take_job(&self, thread: usize) -> Option<usize> {
        let shorten =
            |range: u64| (range >> 32 != range & HALF).then(|| if thread == 0 { range + (1 << 32) } else { range - 1 });
        let range = self.untaken.fetch_update(SeqCst, SeqCst, shorten).ok()?;
        Some(if thread == 0 { range >> 32 } else { (range & HALF) - 1 } as usize)
    }

    fn take_jobs(&self, thread: usize) {
        while let Some(job) = self.take_job(thread) {
            // SAFETY: `Crew::run` posted the work before this job could be taken, and waits until it is finished.
            if let Some(work) = unsafe { (*self.work.get()).map(|work| &*work) }
                && catch_unwind(AssertUnwindSafe(|| work(job, thread))).is_err()
            {
                self.has_panicked.store(true, Relaxed);
            }
            if self.unfinished.fetch_sub(1, SeqCst) == 1 {
                self.finished.ring();
            }
        }
    }
}

extern "C" fn help(board: *mut c_void) -> *mut c_void {
    // SAFETY: the crew joins its threads before it frees the board.
    let board = unsafe { &*board.cast::<Board>() };
    let thread = board.arrivals.fetch_add(1, Relaxed) + 1;
    let mut avoided = None;
    while !board.is_dismissed.load(SeqCst) {
        cores::avoid(board.callers_core.load(Relaxed), &mut avoided);
        board.take_jobs(thread);
        board.posted.wait(|| board.has_jobs() || board.is_dismissed.load(SeqCst), None);
    }
    std::ptr::null_mut()
}

pub struct Crew {
    board: Box<Board>,
    helpers: RefCell<Vec<libc::pthread_t>>,
    /// The system has refused a thread.
    is_complete: Cell<bool>,
    is_busy: Cell<bool>,
    process: u32,
}

impl Crew {
    pub fn new() -> Result<Crew> {
        let (board, process) = (try_box(Board::default())?, std::process::id());
        Ok(Crew {
            board,
            helpers: RefCell::default(),
            is_complete: Cell::new(false),
            is_busy: Cell::new(false),
            process,
        })
    }

    /// After a fork the helpers are gone, and may have held the locks.
    pub fn is_orphaned(&self) -> bool {
        self.process != std::process::id()
    }

    pub fn is_busy(&self) -> bool {
        self.is_busy.get()
    }

    /// The processor time that the helpers have used.
    pub fn millis(&self) -> u64 {
        let of_helper = |&helper: &libc::pthread_t| {
            let mut id = None;
            // SAFETY: the thread runs for as long as the crew exists, and the place is valid.
            #[cfg(target_os = "linux")]
            if unsafe { libc::pthread_getcpuclockid(helper, id.insert(0)) } != 0 {
                id = None;
            }
            id.map_or(0, clock::millis)
        };
        if self.is_orphaned() { 0 } else { self.helpers.borrow().iter().map(of_helper).sum() }
    }

    /// Starts helpers until there are `count`, or as many as can be had.
    pub fn hire(&self, count: usize) {
        let mut helpers = self.helpers.borrow_mut();
        self.board.callers_core.store(cores::current(), Relaxed);
        while helpers.len() < count && !self.is_complete.get() {
            match helpers.room_for(1).ok().and_then(|()| self.start_helper()) {
                Some(helper) => {
                    helpers.push(helper);
                    // It may have been put on this core, and has to run once to leave it.
                    std::thread::yield_now();
                }
                None => self.is_complete.set(true),
            }
        }
    }

    /// The helper blocks every signal, as the host program's handlers expect its own threads.
    fn start_helper(&self) -> Option<libc::pthread_t> {
        let (mut helper, mut attributes) = (MaybeUninit::uninit(), MaybeUninit::uninit());
        let [mut all, mut before] = [MaybeUninit::uninit(); 2];
        // SAFETY: each value is initialised by the first call that gets it, and the board outlives the thread.
        unsafe {
            if libc::pthread_attr_init(attributes.as_mut_ptr()) != 0 {
                return None;
            }
            libc::pthread_attr_setstacksize(attributes.as_mut_ptr(), STACK_BYTES);
            libc::sigfillset(all.as_mut_ptr());
            libc::pthread_sigmask(libc::SIG_SETMASK, all.as_ptr(), before.as_mut_ptr());
            let board = std::ptr::from_ref(&*self.board).cast_mut().cast();
            let status = libc::pthread_create(helper.as_mut_ptr(), attributes.as_ptr(), help, board);
            libc::pthread_sigmask(libc::SIG_SETMASK, before.as_ptr(), std::ptr::null_mut());
            libc::pthread_attr_destroy(attributes.as_mut_ptr());
            (status == 0).then(|| helper.assume_init())
        }
    }

    /// Has `jobs` jobs done. The caller runs `first` before it takes any, and `watch` at the given interval while it
    /// waits for the last.
    pub fn run(&self, jobs: usize, work: &Work, first: impl FnOnce(), mut watch: Option<(Duration, &mut dyn FnMut())>) {
        let board = &*self.board;
        assert!(jobs as u64 <= HALF && !self.is_busy.replace(true));
        // SAFETY: no job is unfinished, so nobody reads this; and the work outlives its jobs, whatever unwinds.
        unsafe { *board.work.get() = Some(std::mem::transmute::<*const Work, *const Work<'static>>(work)) };
        board.unfinished.store(jobs, Relaxed);
        board.untaken.store(jobs as u64, SeqCst);
        board.posted.ring();
        let _shift = Shift(self);
        first();
        board.take_jobs(0);
        while let Some((interval, watch)) = watch.as_mut()
            && !board.finished.wait(|| board.unfinished.load(SeqCst) == 0, Some(*interval))
        {
            watch();
        }
    }
}

/// Sees the posted jobs to their end.
struct Shift<'a>(&'a Crew);

impl Drop for Shift<'_> {
    fn drop(&mut self) {
        let board = &*self.0.board;
        board.take_jobs(0);
        board.finished.wait(|| board.unfinished.load(SeqCst) == 0, None);
        self.0.is_busy.set(false);
        if board.has_panicked.swap(false, Relaxed) && !std::thread::panicking() {
            resume_unwind(Box::new(()));
        }
    }
}

impl Drop for Crew {
    fn drop(&mut self) {
        if !self.is_orphaned() {
            self.board.is_dismissed.store(true, SeqCst);
            self.board.posted.ring();
            // SAFETY: these threads are ours, and each is joined once.
            self.helpers
                .get_mut()
                .iter()
                .for_each(|&helper| _ = unsafe { libc::pthread_join(helper, std::ptr::null_mut()) });
        }
    }
}
