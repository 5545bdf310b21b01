//! The machine's cores and memory. The standard library's ways to ask for them allocate, and so could abort an operation.

use std::ffi::CStr;
use std::io::Read;

/// `RUMEN_THREADS`
pub fn wanted() -> Option<usize> {
    // SAFETY: the result is NULL or a C string, which is read at once.
    let text = unsafe { libc::getenv(c"RUMEN_THREADS".as_ptr()).as_ref().map(|start| CStr::from_ptr(start)) }?;
    text.to_str().ok()?.trim().parse().ok().filter(|&count| count > 0)
}

/// The numbers at the start of a short file.
fn numbers_in(path: &str) -> [Option<usize>; 2] {
    let mut bytes = [0; 64];
    let len = std::fs::File::open(path).and_then(|mut file| file.read(&mut bytes)).unwrap_or(0);
    let mut numbers = str::from_utf8(&bytes[..len]).unwrap_or("").split_whitespace().map(|word| word.parse().ok());
    [numbers.next().flatten(), numbers.next().flatten()]
}

/// Those of its affinity mask, within its container's quota of processor time.
pub fn usable() -> usize {
    // SAFETY: any name may be asked for.
    let mut cores = unsafe { libc::sysconf(libc::_SC_NPROCESSORS_ONLN) }.max(1) as usize;
    // SAFETY: zero bytes are an empty set, and the size is that of the set.
    #[cfg(target_os = "linux")]
    unsafe {
        let mut set = std::mem::zeroed();
        if libc::sched_getaffinity(0, size_of_val(&set), &mut set) == 0 {
            cores = libc::CPU_COUNT(&set) as usize;
        }
    }
    let older = ["/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "/sys/fs/cgroup/cpu/cpu.cfs_period_us"];
    let quotas = [numbers_in("/sys/fs/cgroup/cpu.max"), older.map(|path| numbers_in(path)[0])];
    quotas.into_iter().filter_map(|[time, period]| time?.checked_div(period?)).fold(cores, usize::min)
}

/// The bytes that the machine, or the process's control group, has.
pub fn memory() -> usize {
    // SAFETY: any name may be asked for.
    let [pages, page] = [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE].map(|name| unsafe { libc::sysconf(name) });
    let machine = if pages > 0 { pages as usize * page as usize } else { 8 << 30 };
    machine.min(numbers_in("/sys/fs/cgroup/memory.max")[0].unwrap_or(usize::MAX))
}

/// The core that this thread runs on, where that can be told.
pub fn current() -> usize {
    // SAFETY: the call has no arguments.
    #[cfg(target_os = "linux")]
    return unsafe { libc::sched_getcpu() } as usize;
    #[cfg(not(target_os = "linux"))]
    usize::MAX
}

/// Keeps this thread off `core`, in place of the one `avoided` so far. In a virtual machine an idle core looks busy, so
/// the scheduler would wake a helper on the core of its caller, and leave it there.
pub fn avoid(core: usize, avoided: &mut Option<usize>) {
    #[cfg(target_os = "linux")]
    if *avoided != Some(core) && core < libc::CPU_SETSIZE as usize {
        // SAFETY: zero bytes are an empty set, the size is that of the set, and both cores are within it.
        unsafe {
            let mut set = std::mem::zeroed();
            if libc::sched_getaffinity(0, size_of_val(&set), &mut set) == 0 && libc::CPU_ISSET(core, &set) {
                avoided.inspect(|&before| libc::CPU_SET(before, &mut set));
                libc::CPU_CLR(core, &mut set);
                if libc::sched_setaffinity(0, size_of_val(&set), &set) == 0 {
                    *avoided = Some(core);
                }
            }
        }
    }
    let _ = (core, avoided);
}
