//! The part of `util.h` that allocates, and the process's handler for running out of memory.

use kernel::Stream;
use std::ffi::c_void;
use std::ptr::null_mut;

/// The handler, shared by the whole process, that is called with the size in bytes when an allocation that cannot
/// be done without has failed. If it returns, or is NULL, the call that needed the memory reports failure. Change
/// it only while no other thread is in the library.
#[unsafe(no_mangle)]
pub static mut MMoutOfMemory: Option<unsafe extern "C-unwind" fn(usize)> = Some(MMout_of_memory);

pub(super) fn out_of_memory(bytes: usize) {
    // SAFETY: clients change the handler only while no other thread is in the library.
    unsafe { MMoutOfMemory.map_or((), |handler| handler(bytes)) }
}

/// The largest size that is passed to `malloc`. A larger block can never be had, and memory checkers report the
/// mere request as an error.
const MAX_BLOCK: usize = isize::MAX as usize;

fn reported(block: *mut c_void, size: usize) -> *mut c_void {
    if block.is_null() && size > 0 {
        out_of_memory(size);
    }
    block
}

/// Prints to stderr that `size` bytes could not be had, and ends the process with status 1. This is the default of
/// `MMoutOfMemory`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn MMout_of_memory(size: usize) {
    let _ = Stream::stdout().flush();
    Stream::stderr().note(format_args!("\nCUDD: out of memory allocating {size} bytes\n"));
    std::process::exit(1);
}

/// Allocates `size` bytes, as `malloc` does; release them with `free`. On failure it calls `MMoutOfMemory`, which
/// by default ends the process, and returns NULL.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn MMalloc(size: usize) -> *mut c_void {
    // SAFETY: `malloc` takes any size.
    reported(if size > MAX_BLOCK { null_mut() } else { unsafe { libc::malloc(size) } }, size)
}

/// Resizes `block`, which may be NULL, to `size` bytes, as `realloc` does. On failure it calls `MMoutOfMemory`,
/// which by default ends the process, and returns NULL; `block` is then still the caller's.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn MMrealloc(block: *mut c_void, size: usize) -> *mut c_void {
    unsafe { reported(if size > MAX_BLOCK { null_mut() } else { libc::realloc(block, size) }, size) }
}
