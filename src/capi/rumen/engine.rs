//! Settings of the engine.

use crate::capi::boundary::*;

/// After how many cache misses an operation changes from depth-first to level by level.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_ReadLevelwiseThreshold(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, Manager::levelwise_threshold) }
}

/// Sets that number: 0 for at once, UINT_MAX for never. It changes the speed and the scratch memory, not the results.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_SetLevelwiseThreshold(dd: *mut DdManager, misses: c_uint) {
    unsafe { access(dd, |dd| dd.set_levelwise_threshold(misses)) }
}

/// How many threads the manager uses for work that can be shared out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_ReadThreads(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.threads.count() as c_uint) }
}

/// Sets that number. 0 is the default: RUMEN_THREADS from the environment, else the cores that the process may use.
/// Results do not depend on it.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_SetThreads(dd: *mut DdManager, threads: c_uint) {
    unsafe { access(dd, |dd| dd.threads.set_count(threads as usize)) }
}
