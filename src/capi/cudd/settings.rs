//! The parameters of the cache, the unique table and garbage collection.

use crate::capi::boundary::*;
use kernel::data_limit;

/// Returns the hit rate, in percent, above which the cache grows. The default is 30.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMinHit(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, Manager::min_hit_percent) }
}

/// Sets the hit rate, in percent, above which the cache grows, so a lower one gives a larger cache. The default is
/// 30, and more than 100 counts as 100.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetMinHit(dd: *mut DdManager, hr: c_uint) {
    unsafe { access(dd, |dd| dd.set_min_hit_percent(hr)) }
}

/// Returns the soft limit on cache entries, which follows the size of the unique table, up to
/// `Cudd_ReadMaxCacheHard`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMaxCache(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, Manager::cache_soft_limit) }
}

/// Returns the number of entries that the cache never grows past. At first it is one for every 96 bytes of the
/// memory target of `Cudd_Init`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMaxCacheHard(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.max_cache_hard.get()) }
}

/// Sets the number of entries that the cache never grows past. If `mc` is 0, it is one for every 96 bytes of the
/// process's data limit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetMaxCacheHard(dd: *mut DdManager, mc: c_uint) {
    unsafe {
        access(dd, |dd| {
            dd.max_cache_hard.set(if mc == 0 { Manager::default_max_cache(data_limit()) } else { mc });
            dd.review_limits();
        })
    }
}

/// Returns the size of the unique table, in slots, up to which it may grow fast instead of being collected. At
/// first it is one for every 160 bytes of the memory target of `Cudd_Init`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadLooseUpTo(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.loose_up_to.get()) }
}

/// Sets the size of the unique table, in slots, up to which it may grow fast instead of being collected. If `lut`
/// is 0, it is one for every 160 bytes of the process's data limit.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetLooseUpTo(dd: *mut DdManager, lut: c_uint) {
    unsafe {
        access(dd, |dd| {
            dd.loose_up_to.set(if lut == 0 { Manager::default_loose_up_to(data_limit()) } else { lut });
            dd.review_limits();
        })
    }
}

/// Returns 1 if dead nodes are collected as they pile up, which is the default, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_GarbageCollectionEnabled(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.gc_enabled.get()) }
}

/// Lets dead nodes be collected as they pile up. This is the default.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_EnableGarbageCollection(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.gc_enabled.set(1)) }
}

/// Keeps dead nodes until a reordering, or until memory runs out, instead of collecting them as they pile up.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DisableGarbageCollection(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.gc_enabled.set(0)) }
}

/// Returns the distance below which a new ADD constant is taken for an existing one. The default is 1e-12.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadEpsilon(dd: *mut DdManager) -> CUDD_VALUE_TYPE {
    unsafe { access(dd, |dd| dd.epsilon.get()) }
}

/// Sets the distance below which a new ADD constant is taken for an existing one. The default is 1e-12, and with 0
/// only equal values are the same. Constants that exist already are not merged.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetEpsilon(dd: *mut DdManager, ep: CUDD_VALUE_TYPE) {
    unsafe { access(dd, |dd| dd.epsilon.set(ep)) }
}
