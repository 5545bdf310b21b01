//! Noticing that other programs want the cores. A helper that has to share its core slows both its caller and the other
//! program, so then callers work alone for a while, and for longer each time that it is still so.

use crate::sys::clock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

const MILLISECOND: u64 = 1_000_000;
/// A helper judges its share of the processor over this much time awake. The system's own short tasks take far less.
const WINDOW: u64 = 6 * MILLISECOND;
const FIRST_PAUSE: u64 = 16 * MILLISECOND;
const LONGEST_PAUSE: u64 = 1000 * MILLISECOND;

static PAUSED_UNTIL: AtomicU64 = AtomicU64::new(0);
static NEXT_PAUSE: AtomicU64 = AtomicU64::new(FIRST_PAUSE);

fn now() -> u64 {
    clock::nanos(libc::CLOCK_MONOTONIC)
}

pub fn is_crowded() -> bool {
    now() < PAUSED_UNTIL.load(Relaxed)
}

/// Measures how much of its core one helper gets.
pub struct CoreShare {
    /// Both clocks at the start of the window, which leaves out the time asleep.
    start: u64,
    processor_time: u64,
}

impl CoreShare {
    pub fn new() -> CoreShare {
        CoreShare { start: now(), processor_time: clock::nanos(libc::CLOCK_THREAD_CPUTIME_ID) }
    }

    /// Runs `sleep`, and leaves its time out of the measurement.
    pub fn excluding<T>(&mut self, sleep: impl FnOnce() -> T) -> T {
        let before = now();
        let result = sleep();
        self.start += now() - before;
        result
    }

    /// At the end of a window, has callers work alone for a while if this helper had less than 60% of its core.
    pub fn review(&mut self) {
        if now() - self.start < WINDOW {
            return;
        }
        let before = std::mem::replace(self, CoreShare::new());
        let pause = NEXT_PAUSE.load(Relaxed);
        if 10 * (self.processor_time - before.processor_time) < 6 * (self.start - before.start) {
            PAUSED_UNTIL.store(self.start + pause, Relaxed);
            NEXT_PAUSE.store((4 * pause).min(LONGEST_PAUSE), Relaxed);
        } else {
            NEXT_PAUSE.store((pause / 2).max(FIRST_PAUSE), Relaxed);
        }
    }
}
