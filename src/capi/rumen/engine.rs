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
