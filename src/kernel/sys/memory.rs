//! Pages from the system, advice about them, and prefetching. Advice and prefetches change no contents and never fault,
//! so they are safe for any address.

use std::ptr;

pub const HUGE_PAGE: usize = 2 << 20;

/// The soft limit on the data segment, or 256 MiB when there is none.
pub fn data_limit() -> usize {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
    // SAFETY: `limit` is a valid place for the result.
    unsafe { libc::getrlimit(libc::RLIMIT_DATA, &mut limit) };
    if limit.rlim_cur == libc::RLIM_INFINITY { 256 << 20 } else { limit.rlim_cur as usize }
}

/// Has `malloc` keep freed blocks for reuse, as the system would have to clear their pages again. It changes the whole
/// process, so it is for our own programs and never for the library.
pub fn keep_freed_memory() {
    #[cfg(target_env = "gnu")]
    for (parameter, bytes) in [(libc::M_MMAP_THRESHOLD, 32 << 20), (libc::M_TRIM_THRESHOLD, 256 << 20)] {
        // SAFETY: `mallopt` takes its lock, and refuses a value that is out of range.
        unsafe { libc::mallopt(parameter, bytes) };
    }
}

/// Starts loading the cache line at `address`, which need not be valid.
#[inline(always)]
pub fn prefetch<T>(address: *const T) {
    // SAFETY: a prefetch never faults and has no visible effect.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    // SAFETY: as above.
    #[cfg(target_arch = "aarch64")]
    unsafe {
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, readonly, preserves_flags));
    }
    let _ = address;
}

/// Runs `work` on each item, and `fetch` on it well before.
#[inline(always)]
pub fn with_prefetch<T>(items: &[T], fetch: impl Fn(&T), mut work: impl FnMut(&T)) {
    const AHEAD: usize = 32;
    let (first, later) = items.split_at(AHEAD.min(items.len()));
    first.iter().for_each(&fetch);
    for (item, ahead) in items.iter().zip(later) {
        fetch(ahead);
        work(item);
    }
    for item in &items[later.len()..] {
        work(item);
    }
}

/// Maps fresh pages, at `hint` if that range is vacant.
pub fn map(hint: usize, bytes: usize, protection: i32) -> Option<*mut u8> {
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
    // SAFETY: without MAP_FIXED no existing mapping is replaced.
    let start = unsafe { libc::mmap(ptr::without_provenance_mut(hint), bytes, protection, flags, -1, 0) };
    (start != libc::MAP_FAILED).then_some(start.cast())
}

/// # Safety
/// The range came from `map` and is not used again.
pub unsafe fn unmap(start: *mut u8, bytes: usize) {
    // SAFETY: the caller's guarantee.
    unsafe { libc::munmap(start.cast(), bytes) };
}

/// Large tables are probed at random, so small pages would cost a TLB miss on top of each cache miss.
pub fn prefer_huge_pages(start: *mut u8, bytes: usize) {
    // SAFETY: this advice changes no contents, and a refusal is harmless.
    #[cfg(target_os = "linux")]
    unsafe {
        libc::madvise(start.cast(), bytes, libc::MADV_HUGEPAGE);
    }
    let _ = (start, bytes);
}

pub fn refuse_huge_pages(start: *mut u8, bytes: usize) {
    // SAFETY: as in `prefer_huge_pages`.
    #[cfg(target_os = "linux")]
    unsafe {
        libc::madvise(start.cast(), bytes, libc::MADV_NOHUGEPAGE);
    }
    let _ = (start, bytes);
}

/// Has the system supply pages without touching them. That does no harm if the range is no longer ours.
pub fn populate(address: usize, bytes: usize) {
    // SAFETY: this advice changes no contents, and a refusal is harmless.
    unsafe { libc::madvise(ptr::without_provenance_mut(address), bytes, libc::MADV_POPULATE_WRITE) };
}
