//! Rayon's threads, for work that comes in pieces of milliseconds: exact search, simulation and sizing. The pool starts
//! when it is first needed, and its threads have ended when it is dropped.
//!
//! The workers read the caller's stack, which a signal handler may leave by `siglongjmp`. So signals are blocked, and
//! let through only while all workers wait at a gate on the heap.

use crate::sys::clock::HelperClock;
use crate::sys::cores;
use crate::sys::cores::Placement;
use crate::sys::host::{CancellationDisabled, SignalsBlocked};
use parking_lot::{Condvar, Mutex};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::cell::OnceCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread::JoinHandle;
use std::time::Duration;

/// How often a caller with nothing else to do looks at signals and limits.
const WATCH_INTERVAL: Duration = Duration::from_millis(5);
/// `map` cuts its items into this many pieces for each thread, to even out their costs.
const PIECES_PER_THREAD: usize = 32;

pub struct Workers {
    /// With the caller.
    count: usize,
    /// Holds `None` if the system has refused the threads.
    pool: OnceCell<Option<Pool>>,
}

struct Pool {
    rayon: Option<ThreadPool>,
    threads: Vec<JoinHandle<()>>,
}

impl Pool {
    fn start(count: usize) -> Option<Pool> {
        let (mut pool, callers_core) = (Pool { rayon: None, threads: Vec::new() }, cores::current());
        let spawn = |thread: rayon::ThreadBuilder| {
            let run = move || {
                let _clock = HelperClock::start();
                Placement::new().start_away_from(callers_core);
                thread.run()
            };
            std::thread::Builder::new().spawn(run).map(|handle| pool.threads.push(handle))
        };
        pool.rayon = Some(ThreadPoolBuilder::new().num_threads(count).spawn_handler(spawn).build().ok()?);
        Some(pool)
    }
}

impl Drop for Pool {
    /// Rayon does not wait for its threads, and the host may unload their code.
    fn drop(&mut self) {
        let _guard = CancellationDisabled::new();
        self.rayon = None;
        self.threads.drain(..).for_each(|thread| _ = thread.join());
    }
}

/// Where the workers wait while the caller lets signals through. It is on the heap, as a handler may not return.
#[derive(Default)]
struct Gate {
    is_closed: AtomicBool,
    counts: Mutex<Counts>,
    changed: Condvar,
}

#[derive(Default)]
struct Counts {
    working: usize,
    finished: usize,
    is_over: bool,
}

impl Gate {
    fn enter(&self) {
        let mut counts = self.counts.lock();
        self.changed.wait_while(&mut counts, |_| self.is_closed.load(Relaxed));
        counts.working += 1;
    }

    fn update(&self, change: impl FnOnce(&mut Counts)) {
        change(&mut self.counts.lock());
        self.changed.notify_all();
    }

    fn pass(&self) {
        if self.is_closed.load(Relaxed) {
            self.update(|counts| counts.working -= 1);
            self.enter();
        }
    }

    fn let_through(&self, signals: &SignalsBlocked) {
        if signals.holds_one_back() {
            let mut counts = self.counts.lock();
            self.is_closed.store(true, Relaxed);
            self.changed.wait_while(&mut counts, |counts| counts.working > 0);
            drop(counts);
            signals.let_through();
            self.update(|_| self.is_closed.store(false, Relaxed));
        }
    }

    fn have_finished(&self, workers: usize) -> bool {
        let mut counts = self.counts.lock();
        !self.changed.wait_while_for(&mut counts, |counts| counts.finished < workers, WATCH_INTERVAL).timed_out()
    }
}

/// Counts a worker as finished when it is dropped, also by a panic. It then waits for the caller to be done, because
/// rayon writes to the caller's stack when a job returns.
struct Finish<'a>(&'a Gate);

impl Drop for Finish<'_> {
    fn drop(&mut self) {
        self.0.update(|counts| (counts.working, counts.finished) = (counts.working - 1, counts.finished + 1));
        self.0.changed.wait_while(&mut self.0.counts.lock(), |counts| !counts.is_over);
    }
}

/// Lets the finished workers return when it is dropped, also by a panic of the caller.
struct Over<'a>(&'a Gate);

impl Drop for Over<'_> {
    fn drop(&mut self) {
        self.0.update(|counts| counts.is_over = true);
    }
}

impl Workers {
    pub fn new(count: usize) -> Workers {
        Workers { count, pool: OnceCell::new() }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// Runs `own` on this thread and `work` on a thread for each item, of which there must be fewer than threads. Both
    /// get a function to call every few milliseconds, for the sake of signals. `watch` runs on this thread while it
    /// waits.
    pub fn beside<T: Send>(
        &self,
        items: &mut [T],
        work: impl Fn(&mut T, &dyn Fn()) + Sync,
        own: impl FnOnce(&dyn Fn()),
        mut watch: impl FnMut(),
    ) {
        assert!(items.len() < self.count);
        let signals = (!items.is_empty()).then(SignalsBlocked::new);
        let pool = signals.as_ref().and_then(|_| self.pool.get_or_init(|| Pool::start(self.count - 1)).as_ref());
        let (Some(rayon), Some(signals)) = (pool.and_then(|pool| pool.rayon.as_ref()), &signals) else {
            drop(signals);
            own(&|| ());
            return items.iter_mut().for_each(|item| work(item, &|| ()));
        };
        let (gate, workers, work) = (Arc::new(Gate::default()), items.len(), &work);
        rayon.in_place_scope(|scope| {
            let _over = Over(&gate);
            for item in items {
                let gate = Arc::clone(&gate);
                scope.spawn(move |_| {
                    gate.enter();
                    let _finish = Finish(&gate);
                    work(item, &|| gate.pass());
                });
            }
            own(&|| gate.let_through(signals));
            while !gate.have_finished(workers) {
                gate.let_through(signals);
                watch();
            }
        });
    }

    /// `items.map(work)`, in order.
    pub fn map<T: Send, U: Send>(&self, items: Vec<T>, work: impl Fn(T) -> U + Sync) -> Vec<U> {
        let mut jobs: Vec<_> = items.into_iter().map(|item| (Some(item), None)).collect();
        let workers = self.count.min(jobs.len()).saturating_sub(1);
        let piece = jobs.len().div_ceil(PIECES_PER_THREAD * self.count).max(1);
        let pieces = Mutex::new(jobs.chunks_mut(piece));
        let take_pieces = |attend: &dyn Fn()| {
            for piece in std::iter::from_fn(|| pieces.lock().next()) {
                piece.iter_mut().for_each(|(item, result)| *result = item.take().map(&work));
                attend();
            }
        };
        self.beside(&mut vec![(); workers], |(), attend| take_pieces(attend), take_pieces, || ());
        jobs.into_iter().filter_map(|(_, result)| result).collect()
    }
}
