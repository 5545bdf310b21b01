//! The machine's cores and memory. The standard library's ways to ask for them allocate, and so could abort an
//! operation.

use crate::sys::host::CancellationDisabled;
use arrayvec::ArrayString;
use std::ffi::CStr;
use std::fmt::Write;
use std::io::Read;
use std::sync::OnceLock;

/// Longer paths would be copied to the heap.
type Path = ArrayString<320>;

fn with_variable<T>(name: &CStr, read: impl FnOnce(&str) -> Option<T>) -> Option<T> {
    // SAFETY: the result is NULL or a C string, which is read at once.
    read(unsafe { libc::getenv(name.as_ptr()).as_ref().map(|start| CStr::from_ptr(start)) }?.to_str().ok()?)
}

/// `RUMEN_THREADS`
pub fn wanted() -> Option<usize> {
    with_variable(c"RUMEN_THREADS", |text| text.trim().parse().ok().filter(|&count| count > 0))
}

/// Whether ThreadSanitizer, Helgrind or DRD watches the process. They cannot see how our threads wait for each other.
pub fn is_checked_for_races() -> bool {
    unsafe extern "C" {
        // See sanitizer.c.
        safe fn rumen_has_thread_sanitizer() -> i32;
    }
    let names_tool =
        |preloaded: &str| Some(["vgpreload_helgrind", "vgpreload_drd"].iter().any(|&tool| preloaded.contains(tool)));
    rumen_has_thread_sanitizer() != 0 || with_variable(c"LD_PRELOAD", names_tool) == Some(true)
}

/// The start of a file, or nothing.
fn read<'a>(path: &str, bytes: &'a mut [u8]) -> &'a str {
    let _guard = CancellationDisabled::new();
    let len = std::fs::File::open(path).and_then(|mut file| file.read(bytes)).unwrap_or(0);
    str::from_utf8(&bytes[..len]).unwrap_or("")
}

/// The first two numbers in a file of a control group.
fn numbers_in(group: &str, file: &str) -> [Option<usize>; 2] {
    let (mut path, mut bytes) = (Path::new(), [0; 64]);
    let text = if write!(path, "{group}/{file}").is_ok() { read(&path, &mut bytes) } else { "" };
    let mut numbers = text.split_whitespace().map(|word| word.parse().ok());
    [numbers.next().flatten(), numbers.next().flatten()]
}

/// The least `limit` of the process's control group and those around it. `memberships` is /proc/self/cgroup. Version 2
/// has one tree at `root`, and version 1 one for each controller.
fn least_limit(
    root: &str,
    memberships: &str,
    controller: &str,
    limit: impl Fn(&str) -> Option<usize>,
) -> Option<usize> {
    let in_tree = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let tree = if controllers.is_empty() { "" } else { controllers.split(',').find(|&name| name == controller)? };
        // In a container the tree may start at any of these groups, so those that are missing are passed over.
        let groups = std::iter::successors(Some(group), |group| Some(group.rsplit_once('/')?.0));
        let limits = groups.filter_map(|group| {
            let mut path = Path::new();
            write!(path, "{root}/{tree}{group}").ok().and_then(|()| limit(&path))
        });
        limits.min()
    };
    memberships.lines().filter_map(in_tree).min()
}

fn limit_of_process(controller: &str, limit: impl Fn(&str) -> Option<usize>) -> usize {
    let mut bytes = [0; 2048];
    let memberships = Some(read("/proc/self/cgroup", &mut bytes)).filter(|text| !text.is_empty());
    least_limit("/sys/fs/cgroup", memberships.unwrap_or("0::/\n1:cpu,memory:/"), controller, limit)
        .unwrap_or(usize::MAX)
}

/// How many whole cores a control group's quota of processor time is worth.
fn quota(group: &str) -> Option<usize> {
    let [time, period] = match numbers_in(group, "cpu.max") {
        [_, None] => ["cpu.cfs_quota_us", "cpu.cfs_period_us"].map(|file| numbers_in(group, file)[0]),
        both => both,
    };
    time?.checked_div(period?)
}

#[derive(Clone, Copy)]
struct Cores(libc::cpu_set_t);

impl Cores {
    fn of_this_thread() -> Option<Cores> {
        // SAFETY: zero bytes are an empty set, and the size is that of the set.
        unsafe {
            let mut set = std::mem::zeroed();
            (libc::sched_getaffinity(0, size_of_val(&set), &mut set) == 0).then_some(Cores(set))
        }
    }

    fn count(&self) -> usize {
        // SAFETY: it only reads the set.
        unsafe { libc::CPU_COUNT(&self.0) as usize }
    }

    fn impose(&self) {
        // SAFETY: the size is that of the set.
        unsafe { libc::sched_setaffinity(0, size_of_val(&self.0), &self.0) };
    }
}

static CORES_AT_LOADING: OnceLock<Option<Cores>> = OnceLock::new();

#[used]
#[unsafe(link_section = ".init_array")]
static AT_LOADING: extern "C" fn() = note_cores;

extern "C" fn note_cores() {
    CORES_AT_LOADING.get_or_init(Cores::of_this_thread);
}

/// Those of the calling thread's affinity mask, within the quotas of the process's control groups.
pub fn usable() -> usize {
    // SAFETY: any name may be asked for.
    let online = || unsafe { libc::sysconf(libc::_SC_NPROCESSORS_ONLN) }.max(1) as usize;
    Cores::of_this_thread().map_or_else(online, |cores| cores.count()).min(limit_of_process("cpu", quota))
}

/// The bytes that the machine, or the process's control groups, have.
pub fn memory() -> usize {
    // SAFETY: any name may be asked for.
    let [pages, page] = [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE].map(|name| unsafe { libc::sysconf(name) });
    let machine = if pages > 0 { pages as usize * page as usize } else { 8 << 30 };
    let limit =
        |group: &str| ["memory.max", "memory.limit_in_bytes"].iter().find_map(|file| numbers_in(group, file)[0]);
    machine.min(limit_of_process("memory", limit))
}

/// The core that this thread runs on.
pub(crate) fn current() -> usize {
    // SAFETY: the call has no arguments.
    unsafe { libc::sched_getcpu() as usize }
}

/// Where a thread of the library may run.
pub(crate) struct Placement {
    cores: Option<Cores>,
    avoided: Option<usize>,
}

impl Placement {
    /// For a new thread. If it has inherited a single core, it gets those that the process had at first.
    pub fn new() -> Placement {
        let mut cores = Cores::of_this_thread();
        if cores.is_some_and(|cores| cores.count() == 1) {
            cores = CORES_AT_LOADING.get().copied().flatten().inspect(Cores::impose);
        }
        Placement { cores, avoided: None }
    }

    /// Like `avoid`, but only for the moment.
    pub fn start_away_from(mut self, core: usize) {
        self.avoid(core);
        self.cores.inspect(Cores::impose);
    }

    /// Keeps this thread off `core`. In a virtual machine an idle core looks busy, so the scheduler would wake a helper
    /// on the core of its caller, and leave it there.
    pub fn avoid(&mut self, core: usize) {
        if self.avoided.replace(core) != Some(core)
            && core < libc::CPU_SETSIZE as usize
            && let Some(mut cores) = self.cores.filter(|cores| cores.count() > 1)
        {
            // SAFETY: the core is within the set.
            unsafe { libc::CPU_CLR(core, &mut cores.0) };
            cores.impose();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_quota_of_nested_groups_counts() {
        let root = tempfile::tempdir().unwrap();
        let files = [
            ("a/cpu.max", "300000 100000"),
            ("a/b/cpu.max", "max 100000"),
            ("a/b/c/cpu.max", "800000 100000"),
            ("cpu/x/cpu.cfs_quota_us", "250000"),
            ("cpu/x/cpu.cfs_period_us", "100000"),
            ("cpu/x/y/cpu.cfs_quota_us", "-1"),
            ("cpu/x/y/cpu.cfs_period_us", "100000"),
        ];
        for (file, text) in files.map(|(file, text)| (root.path().join(file), text)) {
            std::fs::create_dir_all(file.parent().unwrap()).unwrap();
            std::fs::write(file, text).unwrap();
        }
        let cores = |memberships| least_limit(root.path().to_str().unwrap(), memberships, "cpu", quota);
        assert_eq!(cores("0::/a/b/c\n"), Some(3));
        assert_eq!(cores("4:memory:/a\n2:cpuacct,cpu:/x/y/hidden\n0::/\n"), Some(2));
        assert_eq!(cores("3:cpuset:/x\n0::/other\n"), None);
    }
}
