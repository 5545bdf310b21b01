//! `util.h`: allocation that reports to a handler, and the process's time and limits.

use super::boundary::*;
use crate::kernel::{Stream, clock, data_limit};

/// Called with the size when an allocation that cannot be done without has failed.
#[unsafe(no_mangle)]
pub static mut MMoutOfMemory: Option<unsafe extern "C-unwind" fn(usize)> = Some(MMout_of_memory);

pub(super) fn out_of_memory(bytes: usize) {
    // SAFETY: clients change the handler only while no other thread is in the library.
    unsafe { MMoutOfMemory.map_or((), |handler| handler(bytes)) }
}

fn reported(block: *mut c_void, size: usize) -> *mut c_void {
    if block.is_null() && size > 0 {
        out_of_memory(size);
    }
    block
}

/// The default of `MMoutOfMemory`: prints a message and exits with status 1.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn MMout_of_memory(size: usize) {
    let _ = Stream::stdout().flush();
    Stream::stderr().note(format_args!("\nCUDD: out of memory allocating {size} bytes\n"));
    std::process::exit(1);
}

/// `malloc` that calls `MMoutOfMemory` when it fails.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn MMalloc(size: usize) -> *mut c_void {
    // SAFETY: `malloc` takes any size.
    reported(unsafe { libc::malloc(size) }, size)
}

/// `realloc` that calls `MMoutOfMemory` when it fails.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn MMrealloc(block: *mut c_void, size: usize) -> *mut c_void {
    unsafe { reported(libc::realloc(block, size), size) }
}

/// Processor time of the process, in milliseconds.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn util_cpu_time() -> c_long {
    clock::cpu_millis() as c_long
}

/// The soft limit on the data segment in bytes, or 256 MiB if there is none.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn getSoftDataLimit() -> usize {
    data_limit()
}
