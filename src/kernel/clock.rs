//! The clock behind time limits and timing statistics.

/// Processor time of the whole process, in milliseconds.
pub fn cpu_millis() -> u64 {
    millis(libc::CLOCK_PROCESS_CPUTIME_ID)
}

pub(super) fn millis(clock: libc::clockid_t) -> u64 {
    let mut now = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: `now` is a valid place for the result.
    unsafe { libc::clock_gettime(clock, &mut now) };
    now.tv_sec as u64 * 1000 + now.tv_nsec as u64 / 1_000_000
}
