//! The rest of `util.h`: the process's time and limits, and a few conveniences.

use super::boundary::text::{bytes, export_string};
use super::boundary::*;
use kernel::{Stream, clock, data_limit};
use std::cell::Cell;
use std::ffi::{CStr, CString, OsStr};
use std::io::Write;
use std::os::fd::{IntoRawFd, RawFd};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::process::{Command, Stdio};

/// Returns the processor time, user and system, that all threads of the process have used, in milliseconds.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn util_cpu_time() -> c_long {
    clock::cpu_millis() as c_long
}

/// Returns the process's soft limit on its data segment in bytes, or 256 MiB if there is none.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn getSoftDataLimit() -> usize {
    data_limit()
}

/// Compares two items, as for `qsort`: the result is negative, 0 or positive if the first is less, equal or
/// greater.
pub type QSFP = Option<unsafe extern "C-unwind" fn(*const c_void, *const c_void) -> c_int>;

/// Sorts the `n` items of `size` bytes at `vbase` with the C library's `qsort`, so equal items may end in any
/// order. It does nothing if `vbase` or `compar` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn util_qsort(vbase: *mut c_void, n: c_int, size: c_int, compar: QSFP) {
    if n > 1 && size > 0 && !vbase.is_null() && compar.is_some() {
        type Plain = Option<unsafe extern "C" fn(*const c_void, *const c_void) -> c_int>;
        // SAFETY: the two types of function differ only in what Rust assumes when it calls them.
        unsafe { libc::qsort(vbase, n as usize, size as usize, std::mem::transmute::<QSFP, Plain>(compar)) }
    }
}

fn copy_of(text: Option<&[u8]>) -> *mut c_char {
    call_unmanaged(null_mut(), || export_string(text.ok_or(Error::InvalidArgument)?))
}

/// Returns a copy of the string `s`, which the caller frees; or NULL if `s` is NULL or memory runs out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn util_strsav(s: *const c_char) -> *mut c_char {
    copy_of(unsafe { bytes(s) })
}

/// Returns `t` milliseconds as text such as "1.25 sec", and prints nothing. The text must not be freed, and lasts
/// until the same thread's next call.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn util_print_time(t: c_ulong) -> *mut c_char {
    thread_local!(static TEXT: Cell<[u8; 32]> = const { Cell::new([0; 32]) });
    let mut text = [0; 32];
    // The largest number leaves room for the terminating zero.
    let _ = write!(&mut text[..], "{}.{:02} sec", t / 1000, t % 1000 / 10);
    TEXT.set(text);
    TEXT.with(|text| text.as_ptr().cast())
}

fn usage(who: c_int) -> libc::rusage {
    // SAFETY: all zeros is a valid value, and it is a valid place for the result.
    unsafe {
        let mut usage = std::mem::zeroed();
        libc::getrusage(who, &mut usage);
        usage
    }
}

fn seconds(time: libc::timeval) -> f64 {
    time.tv_sec as f64 + time.tv_usec as f64 / 1e6
}

/// Returns the user time of the process and of the children that it has waited for, in milliseconds.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn util_cpu_ctime() -> c_long {
    (1000.0 * (seconds(usage(libc::RUSAGE_SELF).ru_utime) + seconds(usage(libc::RUSAGE_CHILDREN).ru_utime))) as c_long
}

/// Prints to `fp` the machine's name, and the time, memory, page faults, input and output that the process has
/// used.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn util_print_cpu_stats(fp: *mut FILE) {
    let (mut host, mut limit) = ([0u8; 257], libc::rlimit { rlim_cur: 0, rlim_max: 0 });
    // SAFETY: both are valid places for the results, and the last byte of `host` stays zero.
    unsafe {
        libc::gethostname(host.as_mut_ptr().cast(), host.len() - 1);
        libc::getrlimit(libc::RLIMIT_DATA, &mut limit);
    }
    let (out, usage) = (unsafe { Stream::new(fp) }, usage(libc::RUSAGE_SELF));
    let (user, system) = (seconds(usage.ru_utime), seconds(usage.ru_stime));
    let host = CStr::from_bytes_until_nul(&host).unwrap_or_default().to_string_lossy();
    out.note(format_args!("Runtime Statistics\n------------------\nMachine name: {host}\n"));
    out.note(format_args!("User time   {user:6.1} seconds\nSystem time {system:6.1} seconds\n\n"));
    let per_tick = |total: c_long| (total as f64 / (100.0 * (user + system)).max(0.001)).round() as c_long;
    let sizes = [
        ("Average resident text size", per_tick(usage.ru_ixrss)),
        ("Average resident data+stack size", per_tick(usage.ru_idrss + usage.ru_isrss)),
        ("Maximum resident size", usage.ru_maxrss),
    ];
    sizes.iter().for_each(|(label, size)| out.note(format_args!("{label:<32} = {size:5}K\n")));
    let [soft, hard] = [limit.rlim_cur, limit.rlim_max].map(|bytes| match bytes {
        libc::RLIM_INFINITY => "unlimited".to_owned(),
        bytes => format!("{}K", bytes.saturating_add(512) / 1024),
    });
    let gap = if limit.rlim_max == libc::RLIM_INFINITY { "" } else { "\n" };
    out.note(format_args!("\n{:<32} = {soft:>6} ({hard})\n{gap}", "Virtual memory limit"));
    let counts = [
        ("Major page faults", usage.ru_majflt),
        ("Minor page faults", usage.ru_minflt),
        ("Swaps", usage.ru_nswap),
        ("Input blocks", usage.ru_inblock),
        ("Output blocks", usage.ru_oublock),
        ("Context switch (voluntary)", usage.ru_nvcsw),
        ("Context switch (involuntary)", usage.ru_nivcsw),
    ];
    counts.iter().for_each(|(label, count)| out.note(format_args!("{label} = {count}\n")));
}

/// Replaces `~` or `~user` at the start by that home folder, if there is one.
fn expand_tilde(name: &[u8]) -> Vec<u8> {
    let home = |user: &[u8]| match user {
        b"~" => Some(std::env::home_dir()?.into_os_string().into_vec()),
        [b'~', user @ ..] => {
            let (user, mut strings, mut found) = (CString::new(user).ok()?, [0; 4096], null_mut());
            // SAFETY: the record and its strings have room, and are read only if the user was found.
            unsafe {
                let mut record = std::mem::zeroed();
                libc::getpwnam_r(user.as_ptr(), &mut record, strings.as_mut_ptr(), strings.len(), &mut found);
                bytes(found.as_ref()?.pw_dir).map(<[u8]>::to_vec)
            }
        }
        _ => None,
    };
    let (first, rest) = name.split_at(name.iter().position(|&byte| byte == b'/').unwrap_or(name.len()));
    [&home(first).unwrap_or_else(|| first.to_vec()), rest].concat()
}

/// Returns a copy of the file name `fname`, with a leading `~` or `~user` replaced by that home folder if there is
/// one. The caller frees it. Returns NULL if `fname` is NULL or memory runs out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn util_tilde_expand(fname: *const c_char) -> *mut c_char {
    copy_of(unsafe { bytes(fname) }.map(expand_tilde).as_deref())
}

fn search(file: Option<&[u8]>, folders: &[u8], access: c_int) -> *mut c_char {
    let found = folders.split(|&byte| byte == b':').find_map(|folder| {
        let name = if matches!(folder, b"" | b".") { file?.to_vec() } else { [folder, b"/", file?].concat() };
        // SAFETY: the name ends in a zero.
        CString::new(expand_tilde(&name)).ok().filter(|name| unsafe { libc::access(name.as_ptr(), access) } == 0)
    });
    copy_of(found.as_ref().map(CString::as_bytes))
}

/// Looks for `file` in the folders of `path`, which are separated by colons; an empty or NULL `path` is the current
/// folder. A leading `~` is expanded. The file must allow `mode`, which is "r", "w" or "x"; with any other it need
/// only exist. Returns the first such name, which the caller frees, or NULL if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn util_file_search(
    file: *const c_char,
    path: *mut c_char,
    mode: *const c_char,
) -> *mut c_char {
    unsafe {
        let access = match bytes(mode) {
            Some(b"r") => libc::R_OK,
            Some(b"w") => libc::W_OK,
            Some(b"x") => libc::X_OK,
            _ => libc::F_OK,
        };
        search(bytes(file), bytes(path).unwrap_or_default(), access)
    }
}

/// Looks for an executable named `prog` in the folders of the environment variable PATH. Returns the first such
/// name, which the caller frees, or NULL if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn util_path_search(prog: *const c_char) -> *mut c_char {
    search(unsafe { bytes(prog) }, &std::env::var_os("PATH").unwrap_or_default().into_vec(), libc::X_OK)
}

/// Starts the program `argv[0]`, which is looked for in PATH, with the arguments of `argv`, a list that ends in
/// NULL. `*toCommand` gets a stream to its input, `*fromCommand` one from its output, and `*pid` its process
/// number; `pid` may be NULL. The caller closes both streams and waits for the process. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn util_pipefork(
    argv: *const *mut c_char,
    toCommand: *mut *mut FILE,
    fromCommand: *mut *mut FILE,
    pid: *mut c_int,
) -> c_int {
    unsafe {
        let mut words = (0..).map_while(|i| bytes(item(argv, i).ok()?)).map(OsStr::from_bytes);
        let Some(program) = words.next().filter(|_| !toCommand.is_null() && !fromCommand.is_null()) else { return 0 };
        let Ok(mut child) = Command::new(program).args(words).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()
        else {
            return 0;
        };
        let open = |pipe: Option<RawFd>, mode: &CStr| pipe.map_or(null_mut(), |pipe| libc::fdopen(pipe, mode.as_ptr()));
        *toCommand = open(child.stdin.take().map(IntoRawFd::into_raw_fd), c"w");
        *fromCommand = open(child.stdout.take().map(IntoRawFd::into_raw_fd), c"r");
        store(pid, child.id() as c_int);
        (!(*toCommand).is_null() && !(*fromCommand).is_null()).into()
    }
}
