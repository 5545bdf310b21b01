//! Limits on time, memory and nodes, and the callbacks that go with them. Times are processor milliseconds.

use crate::capi::boundary::*;
use crate::capi::memory::MMoutOfMemory;
use kernel::{Stream, clock};

const UNLIMITED: c_ulong = c_ulong::MAX;

/// Returns the processor time, in milliseconds, from which the time limit counts. At first it is that of
/// `Cudd_Init`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadStartTime(dd: *mut DdManager) -> c_ulong {
    unsafe { access(dd, |dd| dd.start_time.get()) }
}

/// Lets the time limit count from `st`, a processor time in milliseconds as `util_cpu_time` gives it.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetStartTime(dd: *mut DdManager, st: c_ulong) {
    unsafe { access(dd, |dd| dd.set_start_time(st)) }
}

/// Lets the time limit and `Cudd_ReadElapsedTime` count from now.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ResetStartTime(dd: *mut DdManager) {
    unsafe { Cudd_SetStartTime(dd, clock::cpu_millis()) }
}

/// Returns the processor milliseconds since the start time, without those of the helper threads.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadElapsedTime(dd: *mut DdManager) -> c_ulong {
    unsafe { access(dd, Manager::elapsed) }
}

/// Returns the time limit, in processor milliseconds after the start time, or ULONG_MAX if there is none, as at
/// first.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadTimeLimit(dd: *mut DdManager) -> c_ulong {
    unsafe { access(dd, |dd| dd.time_limit.get()) }
}

/// Makes operations fail with CUDD_TIMEOUT_EXPIRED from `tl` processor milliseconds after the start time, which
/// this does not reset. Returns the old limit, or ULONG_MAX if there was none.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetTimeLimit(dd: *mut DdManager, tl: c_ulong) -> c_ulong {
    unsafe { access(dd, |dd| dd.time_limit.replace(tl)) }
}

/// Takes the elapsed time off the time limit, if there is one, but not below 0. The start time stays, so call
/// `Cudd_ResetStartTime` before the next work that is to count.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_UpdateTimeLimit(dd: *mut DdManager) {
    unsafe {
        access(dd, |dd| {
            dd.time_limit.update(|limit| if limit == UNLIMITED { limit } else { limit.saturating_sub(dd.elapsed()) })
        })
    }
}

/// Adds `increase` milliseconds to the time limit. Without a limit, `increase` becomes the limit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_IncreaseTimeLimit(dd: *mut DdManager, increase: c_ulong) {
    unsafe {
        access(dd, |dd| {
            dd.time_limit.update(|limit| if limit == UNLIMITED { increase } else { limit.saturating_add(increase) })
        })
    }
}

/// Removes the time limit. The error code of an earlier timeout stays until `Cudd_ClearErrorCode`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_UnsetTimeLimit(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.time_limit.set(UNLIMITED)) }
}

/// Returns 1 if there is a time limit, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_TimeLimited(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| (dd.time_limit.get() != UNLIMITED).into()) }
}

/// Has `handler` called with the manager and `arg` when an operation has timed out and ended, just before it
/// returns its failure. The handler may throw or jump. It replaces the earlier one, and NULL removes that.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_RegisterTimeoutHandler(dd: *mut DdManager, handler: DD_TOHFP, arg: *mut c_void) {
    unsafe {
        access(dd, |dd| {
            dd.timeout_handler.set(handler);
            dd.toh_arg.set(arg);
        })
    }
}

/// Returns the timeout handler, or NULL if there is none. Its argument goes to `*argp`, unless `argp` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadTimeoutHandler(dd: *mut DdManager, argp: *mut *mut c_void) -> DD_TOHFP {
    unsafe {
        access(dd, |dd| {
            store(argp, dd.toh_arg.get());
            dd.timeout_handler.get()
        })
    }
}

/// Has long operations call `callback` with `callback_arg` now and then. An answer other than 0 makes them fail
/// with CUDD_TERMINATION, and the manager stays usable. It replaces the earlier callback, and NULL removes that.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_RegisterTerminationCallback(
    dd: *mut DdManager,
    callback: DD_THFP,
    callback_arg: *mut c_void,
) {
    unsafe {
        access(dd, |dd| {
            dd.termination_callback.set(callback);
            dd.tcb_arg.set(callback_arg);
        })
    }
}

/// Removes the callback of `Cudd_RegisterTerminationCallback`, if there is one.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_UnregisterTerminationCallback(dd: *mut DdManager) {
    unsafe { Cudd_RegisterTerminationCallback(dd, None, null_mut()) }
}

/// Returns the limit on live nodes, of all kinds together. The default is UINT_MAX.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMaxLive(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.max_live.get()) }
}

/// Makes operations fail with CUDD_TOO_MANY_NODES when they need more than `maxLive` live nodes, of all kinds
/// together. The default is UINT_MAX.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetMaxLive(dd: *mut DdManager, maxLive: c_uint) {
    unsafe { access(dd, |dd| dd.max_live.set(maxLive)) }
}

/// Returns the limit on the manager's memory, in bytes. The default is SIZE_MAX, whatever target `Cudd_Init` was
/// given.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMaxMemory(dd: *mut DdManager) -> usize {
    unsafe { access(dd, |dd| dd.maxmemhard.get()) }
}

/// Makes operations fail with CUDD_MAX_MEM_EXCEEDED rather than let nodes, tables and scratch space grow past
/// `maxMemory` bytes. Returns the old limit, which at first is SIZE_MAX.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetMaxMemory(dd: *mut DdManager, maxMemory: usize) -> usize {
    unsafe { access(dd, |dd| dd.maxmemhard.replace(maxMemory)) }
}

/// Has `callback`, which may be NULL, told the size of each failed allocation, also of one that the manager can do
/// without. It runs before the handler of `Cudd_InstallOutOfMemoryHandler`. Returns the old callback, which at
/// first is `Cudd_OutOfMem`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_RegisterOutOfMemoryCallback(dd: *mut DdManager, callback: DD_OOMFP) -> DD_OOMFP {
    unsafe { access(dd, |dd| dd.out_of_mem_callback.replace(callback)) }
}

/// Makes `Cudd_OutOfMemSilent` the manager's callback for failed allocations. The handler of
/// `Cudd_InstallOutOfMemoryHandler` still runs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_UnregisterOutOfMemoryCallback(dd: *mut DdManager) {
    unsafe {
        Cudd_RegisterOutOfMemoryCallback(dd, Some(Cudd_OutOfMemSilent));
    }
}

/// Sets the handler, shared by all managers, for an operation that ran out of memory, and returns the old one. The
/// default ends the program. If a handler returns, as `Cudd_OutOfMemSilent` does, the operation fails with
/// CUDD_MEMORY_OUT and the manager stays usable. No other thread may be in the library during this call.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_InstallOutOfMemoryHandler(newHandler: DD_OOMFP) -> DD_OOMFP {
    unsafe { (&raw mut MMoutOfMemory).replace(newHandler) }
}

/// An out-of-memory handler or callback that flushes `stdout`, tells `stderr` that `size` bytes could not be
/// allocated, and returns.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Cudd_OutOfMem(size: usize) {
    let _ = Stream::stdout().flush();
    Stream::stderr().note(format_args!("\nCUDD: unable to allocate {size} bytes\n"));
}

/// An out-of-memory handler or callback that does nothing and returns.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Cudd_OutOfMemSilent(_size: usize) {}
