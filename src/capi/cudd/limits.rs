//! Limits on time, memory and nodes, and the callbacks that go with them. Times are processor milliseconds.

use crate::capi::boundary::*;
use crate::capi::util::MMoutOfMemory;
use crate::kernel::{Stream, clock};

const UNLIMITED: c_ulong = c_ulong::MAX;

/// The processor time, in milliseconds, from which the time limit counts.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadStartTime(dd: *mut DdManager) -> c_ulong {
    unsafe { access(dd, |dd| dd.start_time.get()) }
}

/// Sets the time from which the limit counts.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetStartTime(dd: *mut DdManager, st: c_ulong) {
    unsafe { access(dd, |dd| dd.set_start_time(st)) }
}

/// Lets the time limit count from now.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ResetStartTime(dd: *mut DdManager) {
    unsafe { Cudd_SetStartTime(dd, clock::cpu_millis()) }
}

/// Processor milliseconds since the start time, without those of the helper threads.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadElapsedTime(dd: *mut DdManager) -> c_ulong {
    unsafe { access(dd, Manager::elapsed) }
}

/// The time limit in milliseconds; all ones if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadTimeLimit(dd: *mut DdManager) -> c_ulong {
    unsafe { access(dd, |dd| dd.time_limit.get()) }
}

/// Makes operations fail with CUDD_TIMEOUT_EXPIRED from `tl` milliseconds after the start time. Returns the old
/// limit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetTimeLimit(dd: *mut DdManager, tl: c_ulong) -> c_ulong {
    unsafe { access(dd, |dd| dd.time_limit.replace(tl)) }
}

/// Takes the elapsed time off the limit, if there is one.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_UpdateTimeLimit(dd: *mut DdManager) {
    unsafe {
        access(dd, |dd| {
            dd.time_limit.update(|limit| if limit == UNLIMITED { limit } else { limit.saturating_sub(dd.elapsed()) })
        })
    }
}

/// Adds to the time limit. Without a limit, `increase` becomes the limit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_IncreaseTimeLimit(dd: *mut DdManager, increase: c_ulong) {
    unsafe {
        access(dd, |dd| {
            dd.time_limit.update(|limit| if limit == UNLIMITED { increase } else { limit.saturating_add(increase) })
        })
    }
}

/// Removes the time limit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_UnsetTimeLimit(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.time_limit.set(UNLIMITED)) }
}

/// Whether there is a time limit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_TimeLimited(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| (dd.time_limit.get() != UNLIMITED).into()) }
}

/// Has `handler` called with `arg` when an operation has timed out and cleaned up. It may throw or jump.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_RegisterTimeoutHandler(dd: *mut DdManager, handler: DD_TOHFP, arg: *mut c_void) {
    unsafe {
        access(dd, |dd| {
            dd.timeout_handler.set(handler);
            dd.toh_arg.set(arg);
        })
    }
}

/// The timeout handler. Its argument goes to `*argp`, unless that is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadTimeoutHandler(dd: *mut DdManager, argp: *mut *mut c_void) -> DD_TOHFP {
    unsafe {
        access(dd, |dd| {
            store(argp, dd.toh_arg.get());
            dd.timeout_handler.get()
        })
    }
}

/// Has long operations call `callback` now and then. A non-zero answer ends them with CUDD_TERMINATION.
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

/// Removes the termination callback.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_UnregisterTerminationCallback(dd: *mut DdManager) {
    unsafe { Cudd_RegisterTerminationCallback(dd, None, null_mut()) }
}

/// The limit on live nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMaxLive(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.max_live.get()) }
}

/// Makes operations fail with CUDD_TOO_MANY_NODES when they need more than `maxLive` live nodes, of all kinds
/// together.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetMaxLive(dd: *mut DdManager, maxLive: c_uint) {
    unsafe { access(dd, |dd| dd.max_live.set(maxLive)) }
}

/// The limit on memory, in bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMaxMemory(dd: *mut DdManager) -> usize {
    unsafe { access(dd, |dd| dd.maxmemhard.get()) }
}

/// Makes operations fail with CUDD_MAX_MEM_EXCEEDED rather than grow past `maxMemory` bytes. Returns the old limit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetMaxMemory(dd: *mut DdManager, maxMemory: usize) -> usize {
    unsafe { access(dd, |dd| dd.maxmemhard.replace(maxMemory)) }
}

/// Has `callback` told of each failed allocation, also of one that the manager can do without. Returns the old one.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_RegisterOutOfMemoryCallback(dd: *mut DdManager, callback: DD_OOMFP) -> DD_OOMFP {
    unsafe { access(dd, |dd| dd.out_of_mem_callback.replace(callback)) }
}

/// Makes failed allocations silent, as far as the manager's own callback goes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_UnregisterOutOfMemoryCallback(dd: *mut DdManager) {
    unsafe {
        Cudd_RegisterOutOfMemoryCallback(dd, Some(Cudd_OutOfMemSilent));
    }
}

/// Sets the handler, shared by all managers, for an operation that ran out of memory, and returns the old one. The
/// default exits. If a handler returns, the operation fails with CUDD_MEMORY_OUT. No other thread may be in the
/// library.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_InstallOutOfMemoryHandler(newHandler: DD_OOMFP) -> DD_OOMFP {
    unsafe { (&raw mut MMoutOfMemory).replace(newHandler) }
}

/// An out-of-memory handler that prints a message and returns.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Cudd_OutOfMem(size: usize) {
    let _ = Stream::stdout().flush();
    Stream::stderr().note(format_args!("\nCUDD: unable to allocate {size} bytes\n"));
}

/// An out-of-memory handler that only returns.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Cudd_OutOfMemSilent(_size: usize) {}
