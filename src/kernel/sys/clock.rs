//! The clocks behind time limits and timing statistics.

use std::sync::atomic::{AtomicI32, AtomicU64, AtomicUsize, Ordering::Relaxed};

/// Processor time of the whole process, in milliseconds.
pub fn cpu_millis() -> u64 {
    nanos(libc::CLOCK_PROCESS_CPUTIME_ID) / 1_000_000
}

/// 0 for the clock of a thread that has ended.
pub(crate) fn nanos(clock: libc::clockid_t) -> u64 {
    let mut now = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: `now` is a valid place for the result.
    unsafe { libc::clock_gettime(clock, &mut now) };
    now.tv_sec as u64 * 1_000_000_000 + now.tv_nsec as u64
}

/// The clocks of the library's running threads, or 0; and how many places have ever been in use.
static RUNNING: [AtomicI32; 1024] = [const { AtomicI32::new(0) }; 1024];
static PLACES: AtomicUsize = AtomicUsize::new(0);
static ENDED_NANOS: AtomicU64 = AtomicU64::new(0);

/// The processor time that the library's own threads have used.
pub fn helper_millis() -> u64 {
    let clocks = RUNNING[..PLACES.load(Relaxed)].iter().map(|clock| clock.load(Relaxed)).filter(|&clock| clock != 0);
    (clocks.map(nanos).sum::<u64>() + ENDED_NANOS.load(Relaxed)) / 1_000_000
}

/// Counts the time of the thread that has it in `helper_millis`.
pub(crate) struct HelperClock(Option<usize>);

impl HelperClock {
    pub fn start() -> HelperClock {
        let mut clock = 0;
        // SAFETY: the thread is this one, and the place is valid.
        unsafe { libc::pthread_getcpuclockid(libc::pthread_self(), &mut clock) };
        let place = RUNNING.iter().position(|place| place.compare_exchange(0, clock, Relaxed, Relaxed).is_ok());
        PLACES.fetch_max(place.map_or(0, |place| place + 1), Relaxed);
        HelperClock(place)
    }
}

impl Drop for HelperClock {
    /// For a moment the time counts twice, which can only delay a limit.
    fn drop(&mut self) {
        ENDED_NANOS.fetch_add(nanos(libc::CLOCK_THREAD_CPUTIME_ID), Relaxed);
        self.0.inspect(|&place| RUNNING[place].store(0, Relaxed));
    }
}
