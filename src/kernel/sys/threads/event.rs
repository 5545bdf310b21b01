//! A place to wait until another thread has made something true. It is a bare futex, which takes no memory, has no lock
//! that a fork could leave held, and is no cancellation point.

use std::sync::atomic::{AtomicU32, Ordering::SeqCst};
use std::time::{Duration, Instant};

pub struct Event {
    sleepers: AtomicU32,
    notifications: AtomicU32,
}

impl Event {
    pub const fn new() -> Event {
        Event { sleepers: AtomicU32::new(0), notifications: AtomicU32::new(0) }
    }

    /// Sleeps for at most `timeout`, and returns whether it is true then.
    pub fn wait(&self, is_true: impl Fn() -> bool, timeout: Duration) -> bool {
        let time = libc::timespec { tv_sec: timeout.as_secs() as _, tv_nsec: timeout.subsec_nanos().into() };
        self.sleepers.fetch_add(1, SeqCst);
        let seen = self.notifications.load(SeqCst);
        if !is_true() {
            let operation = libc::FUTEX_WAIT | libc::FUTEX_PRIVATE_FLAG;
            // SAFETY: both addresses are valid.
            unsafe { libc::syscall(libc::SYS_futex, self.notifications.as_ptr(), operation, seen, &time) };
        }
        self.sleepers.fetch_sub(1, SeqCst);
        is_true()
    }

    pub fn notify(&self) {
        if self.sleepers.load(SeqCst) > 0 {
            self.notifications.fetch_add(1, SeqCst);
            let operation = libc::FUTEX_WAKE | libc::FUTEX_PRIVATE_FLAG;
            // SAFETY: the address is valid.
            unsafe { libc::syscall(libc::SYS_futex, self.notifications.as_ptr(), operation, i32::MAX) };
        }
    }
}

/// Waits for at most `time` without sleeping, and returns whether it has come true.
pub fn spin_until(is_true: impl Fn() -> bool, time: Duration) -> bool {
    let mut started = None;
    while started.is_none_or(|started: Instant| started.elapsed() < time) {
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
    false
}
