//! Hooks around collection and reordering.

use crate::capi::boundary::*;
use formats::reordering;
use std::ffi::CStr;

unsafe fn kind_named(label: *const c_char) -> Kind {
    if !label.is_null() && unsafe { CStr::from_ptr(label) } == c"ZDD" { Kind::Zdd } else { Kind::Bdd }
}

/// Has `f` called at the moment `when`, after the hooks added earlier. A hook that returns 0 stops the later ones
/// and the collection or reordering; see `DD_HFP`. Returns 1, or 2 if `f` was there already, or 0 with the error
/// code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_AddHook(dd: *mut DdManager, f: DD_HFP, when: Cudd_HookType) -> c_int {
    unsafe { call(dd, 0, |dd| Ok(if dd.hook_lists.add(when, f)? { 1 } else { 2 })) }
}

/// Removes `f` from the hooks for `when`. Returns 1 if it was there, and otherwise 0. A hook may remove itself.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_RemoveHook(dd: *mut DdManager, f: DD_HFP, when: Cudd_HookType) -> c_int {
    unsafe { access(dd, |dd| dd.hook_lists.remove(when, f).into()) }
}

/// Returns 1 if `f` is among the hooks for `when`, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_IsInHook(dd: *mut DdManager, f: DD_HFP, when: Cudd_HookType) -> c_int {
    unsafe { access(dd, |dd| dd.hook_lists.contains(when, f).into()) }
}

/// A hook for CUDD_PRE_REORDERING_HOOK that prints the method and the number of nodes to the manager's output.
/// `label` is "BDD" or "ZDD", and `data` is the method, cast to a pointer. Returns 1, or 0 if writing fails or the
/// method is unknown; only the latter sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_StdPreReordHook(
    dd: *mut DdManager,
    label: *const c_char,
    data: *mut c_void,
) -> c_int {
    unsafe { status(dd, |dd| reordering::before(dd, kind_named(label), data.addr() as Cudd_ReorderingType)) }
}

/// A hook for CUDD_POST_REORDERING_HOOK that prints the number of nodes and the time taken to the manager's output.
/// `label` is "BDD" or "ZDD", and `data` is the processor time at the start, in milliseconds, cast to a pointer.
/// Returns 1, or 0 if writing fails.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_StdPostReordHook(
    dd: *mut DdManager,
    label: *const c_char,
    data: *mut c_void,
) -> c_int {
    unsafe { status(dd, |dd| reordering::after(dd, kind_named(label), data.addr() as u64)) }
}

/// Has each reordering reported on the manager's output, by adding the hooks `Cudd_StdPreReordHook` and
/// `Cudd_StdPostReordHook`. Returns 1, or 0 with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_EnableReorderingReporting(dd: *mut DdManager) -> c_int {
    unsafe {
        (Cudd_AddHook(dd, Some(Cudd_StdPreReordHook), CUDD_PRE_REORDERING_HOOK) != 0
            && Cudd_AddHook(dd, Some(Cudd_StdPostReordHook), CUDD_POST_REORDERING_HOOK) != 0)
            .into()
    }
}

/// Removes the two hooks of `Cudd_EnableReorderingReporting`. Returns 1 if both were there, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DisableReorderingReporting(dd: *mut DdManager) -> c_int {
    unsafe {
        Cudd_RemoveHook(dd, Some(Cudd_StdPreReordHook), CUDD_PRE_REORDERING_HOOK)
            & Cudd_RemoveHook(dd, Some(Cudd_StdPostReordHook), CUDD_POST_REORDERING_HOOK)
    }
}

/// Returns 1 if reorderings are reported, which is when `Cudd_StdPreReordHook` runs before them, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReorderingReporting(dd: *mut DdManager) -> c_int {
    unsafe { Cudd_IsInHook(dd, Some(Cudd_StdPreReordHook), CUDD_PRE_REORDERING_HOOK) }
}

/// A reordering hook that prints the indices from the top of the order down to the manager's output, with
/// parentheses around each group. It shows the ZDD variables if `label` is "ZDD", and otherwise the BDD variables.
/// The last argument is ignored. Returns 1, or 0 if writing fails.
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

/// Has each reordering reported on the manager's output with the order before and after it, by adding the hooks of
/// `Cudd_EnableReorderingReporting` and `Cudd_PrintGroupedOrder`. Returns 1, or 0 with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_EnableOrderingMonitoring(dd: *mut DdManager) -> c_int {
    unsafe { MONITORS.iter().all(|&(hook, when)| Cudd_AddHook(dd, hook, when) != 0).into() }
}

/// Removes the four hooks of `Cudd_EnableOrderingMonitoring`. Returns 1 if all were there, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DisableOrderingMonitoring(dd: *mut DdManager) -> c_int {
    unsafe { MONITORS.iter().fold(1, |all, &(hook, when)| all & Cudd_RemoveHook(dd, hook, when)) }
}

/// Returns 1 if `Cudd_PrintGroupedOrder` prints the order before each reordering, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_OrderingMonitoring(dd: *mut DdManager) -> c_int {
    unsafe { Cudd_IsInHook(dd, Some(Cudd_PrintGroupedOrder), CUDD_PRE_REORDERING_HOOK) }
}
