//! What steers the cache, the unique table and collection.

use crate::capi::boundary::*;
use crate::kernel::data_limit;

/// The hit rate, in percent, above which the cache grows.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMinHit(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, Manager::min_hit_percent) }
}

/// Sets the hit rate, in percent, above which the cache grows.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetMinHit(dd: *mut DdManager, hr: c_uint) {
    unsafe { access(dd, |dd| dd.set_min_hit_percent(hr)) }
}

/// The soft limit on cache entries, which follows the size of the unique table.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMaxCache(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, Manager::cache_soft_limit) }
}

/// The number of entries that the cache never grows past.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMaxCacheHard(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.max_cache_hard.get()) }
}

/// Sets the hard limit on cache entries; 0 derives it from the process's data limit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetMaxCacheHard(dd: *mut DdManager, mc: c_uint) {
    unsafe {
        access(dd, |dd| {
            dd.max_cache_hard.set(if mc == 0 { Manager::default_max_cache(data_limit()) } else { mc });
            dd.review_limits();
        })
    }
}

/// The size of the unique table, in slots, up to which it may grow fast instead of being collected.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadLooseUpTo(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.loose_up_to.get()) }
}

/// Sets the limit for fast growth; 0 derives it from the process's data limit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetLooseUpTo(dd: *mut DdManager, lut: c_uint) {
    unsafe {
        access(dd, |dd| {
            dd.loose_up_to.set(if lut == 0 { Manager::default_loose_up_to(data_limit()) } else { lut });
            dd.review_limits();
        })
    }
}

/// Whether dead nodes are collected as they pile up.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_GarbageCollectionEnabled(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.gc_enabled.get()) }
}

/// Lets dead nodes be collected as they pile up. This is the default.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_EnableGarbageCollection(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.gc_enabled.set(1)) }
}

/// Keeps dead nodes until a reordering, or until memory runs out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DisableGarbageCollection(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.gc_enabled.set(0)) }
}

/// The distance below which two ADD constants are the same.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadEpsilon(dd: *mut DdManager) -> CUDD_VALUE_TYPE {
    unsafe { access(dd, |dd| dd.epsilon.get()) }
}

/// Sets the distance below which a new ADD constant is taken for an existing one.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetEpsilon(dd: *mut DdManager, ep: CUDD_VALUE_TYPE) {
    unsafe { access(dd, |dd| dd.epsilon.set(ep)) }
}
