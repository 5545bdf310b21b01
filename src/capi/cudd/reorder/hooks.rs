//! Hooks around collection and reordering.

use crate::capi::boundary::*;
use crate::dump::reordering;
use std::ffi::CStr;

unsafe fn kind_named(label: *const c_char) -> Kind {
    if !label.is_null() && unsafe { CStr::from_ptr(label) } == c"ZDD" { Kind::Zdd } else { Kind::Bdd }
}

/// Has `f` called at `when`, after the hooks added earlier. A hook that returns 0 stops the later ones and the
/// collection or reordering. Returns 1, 2 if `f` was there already, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_AddHook(dd: *mut DdManager, f: DD_HFP, when: Cudd_HookType) -> c_int {
    unsafe { call(dd, 0, |dd| Ok(if dd.add_hook(when, f)? { 1 } else { 2 })) }
}

/// Removes a hook. Returns whether it was there.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_RemoveHook(dd: *mut DdManager, f: DD_HFP, when: Cudd_HookType) -> c_int {
    unsafe { access(dd, |dd| dd.remove_hook(when, f).into()) }
}

/// Whether `f` is among the hooks for `when`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_IsInHook(dd: *mut DdManager, f: DD_HFP, when: Cudd_HookType) -> c_int {
    unsafe { access(dd, |dd| dd.has_hook(when, f).into()) }
}

/// A hook that prints the method (`data`) and the size before a reordering.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_StdPreReordHook(
    dd: *mut DdManager,
    label: *const c_char,
    data: *mut c_void,
) -> c_int {
    unsafe { status(dd, |dd| reordering::before(dd, kind_named(label), data.addr() as Cudd_ReorderingType)) }
}

/// A hook that prints the size after a reordering, and the time since its start (`data`).
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_StdPostReordHook(
    dd: *mut DdManager,
    label: *const c_char,
    data: *mut c_void,
) -> c_int {
    unsafe { status(dd, |dd| reordering::after(dd, kind_named(label), data.addr() as u64)) }
}

/// Installs the two standard reordering hooks. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_EnableReorderingReporting(dd: *mut DdManager) -> c_int {
    unsafe {
        (Cudd_AddHook(dd, Some(Cudd_StdPreReordHook), CUDD_PRE_REORDERING_HOOK) != 0
            && Cudd_AddHook(dd, Some(Cudd_StdPostReordHook), CUDD_POST_REORDERING_HOOK) != 0)
            .into()
    }
}

/// Removes the two standard reordering hooks. Returns whether both were there.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DisableReorderingReporting(dd: *mut DdManager) -> c_int {
    unsafe {
        Cudd_RemoveHook(dd, Some(Cudd_StdPreReordHook), CUDD_PRE_REORDERING_HOOK)
            & Cudd_RemoveHook(dd, Some(Cudd_StdPostReordHook), CUDD_POST_REORDERING_HOOK)
    }
}

/// Whether reorderings are reported.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReorderingReporting(dd: *mut DdManager) -> c_int {
    unsafe { Cudd_IsInHook(dd, Some(Cudd_StdPreReordHook), CUDD_PRE_REORDERING_HOOK) }
}

/// A hook that prints the order, with parentheses around each group: that of the ZDDs if `label` is "ZDD".
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_PrintGroupedOrder(
    dd: *mut DdManager,
    label: *const c_char,
    _data: *mut c_void,
) -> c_int {
    unsafe { status(dd, |dd| reordering::order(dd, kind_named(label))) }
}

const MONITORS: [(DD_HFP, Cudd_HookType); 4] = [
    (Some(Cudd_PrintGroupedOrder), CUDD_PRE_REORDERING_HOOK),
    (Some(Cudd_StdPreReordHook), CUDD_PRE_REORDERING_HOOK),
    (Some(Cudd_StdPostReordHook), CUDD_POST_REORDERING_HOOK),
    (Some(Cudd_PrintGroupedOrder), CUDD_POST_REORDERING_HOOK),
];

/// Reports each reordering, with the order before and after it. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_EnableOrderingMonitoring(dd: *mut DdManager) -> c_int {
    unsafe { MONITORS.iter().all(|&(hook, when)| Cudd_AddHook(dd, hook, when) != 0).into() }
}

/// Removes the hooks of `Cudd_EnableOrderingMonitoring`. Returns whether all were there.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DisableOrderingMonitoring(dd: *mut DdManager) -> c_int {
    unsafe { MONITORS.iter().fold(1, |all, &(hook, when)| all & Cudd_RemoveHook(dd, hook, when)) }
}

/// Whether the order is printed at each reordering.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_OrderingMonitoring(dd: *mut DdManager) -> c_int {
    unsafe { Cudd_IsInHook(dd, Some(Cudd_PrintGroupedOrder), CUDD_PRE_REORDERING_HOOK) }
}
