//! The limits that a command line sets.

use files::Failure;
use kernel::{Error, Manager};
use reorder::exact;
use std::ffi::{c_int, c_void};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

static STARTED: LazyLock<Instant> = LazyLock::new(Instant::now);

/// A signal handler sets this, to stop the work as a time limit would.
pub static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

#[derive(Default, clap::Args)]
pub struct Limits {
    /// Stop after this many seconds of wall-clock time, with the best order so far
    #[arg(long, value_name = "SECONDS", value_parser = positive)]
    time_limit: Option<f64>,
    /// Stop rather than let a process take more memory than this [default: half of the machine's, for the search]
    #[arg(long, value_name = "MIB", value_parser = positive)]
    memory_limit: Option<f64>,
}

fn positive(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&number| number > 0.0).ok_or("expected a number above 0")
}

/// The argument is no pointer, but the deadline in microseconds.
extern "C-unwind" fn has_passed(deadline: *const c_void) -> c_int {
    (STARTED.elapsed().as_micros() >= deadline.addr() as u128 || INTERRUPTED.load(Relaxed)).into()
}

impl Limits {
    fn deadline(&self) -> *mut c_void {
        std::ptr::without_provenance_mut(self.time_limit.map_or(usize::MAX, |seconds| (seconds * 1e6) as usize))
    }

    fn bytes(&self) -> Option<usize> {
        self.memory_limit.map(|mebibytes| (mebibytes * f64::from(1 << 20)) as usize)
    }

    /// Only the first call counts. Opening a diagram makes one.
    pub fn start_clock(&self) {
        LazyLock::force(&STARTED);
    }

    pub fn is_out_of_time(&self) -> bool {
        has_passed(self.deadline()) != 0
    }

    /// Fails when the time is up.
    pub fn poll(&self) -> Result<(), Error> {
        if self.is_out_of_time() { Err(Error::Terminated) } else { Ok(()) }
    }

    pub(super) fn time_left(&self) -> Option<Duration> {
        self.time_limit.map(|_| Duration::from_micros(self.deadline().addr() as u64).saturating_sub(STARTED.elapsed()))
    }

    /// The share of the time limit that has passed.
    pub(super) fn share_used(&self) -> Option<f64> {
        self.time_limit.map(|seconds| STARTED.elapsed().as_secs_f64() / seconds)
    }

    /// What each of the `processes` on this machine may take for a search.
    pub fn search_bytes(&self, processes: usize) -> usize {
        self.bytes().unwrap_or_else(|| exact::default_memory() / processes)
    }

    pub(super) fn impose(&self, dd: &Manager) {
        self.start_clock();
        dd.termination_callback.set(Some(has_passed));
        dd.tcb_arg.set(self.deadline());
        dd.maxmemhard.set(self.bytes().unwrap_or(usize::MAX));
    }
}

pub fn explain(error: Error) -> Failure {
    Failure::new(match error {
        _ if error.is_interruption() && INTERRUPTED.load(Relaxed) => "interrupted",
        _ if error.is_interruption() => "the time limit was reached",
        Error::MemoryLimit => "the memory limit was reached",
        Error::OutOfMemory(_) | Error::NodeLimit => "out of memory",
        _ => return Failure::new(format_args!("internal error: {error:?}")),
    })
}
