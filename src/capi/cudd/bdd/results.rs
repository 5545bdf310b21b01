//! Arrays of BDDs on their way in and out.

use crate::capi::boundary::*;

/// Checks the caller's array of BDDs, and holds each item so that no collection frees it before the operation ends.
pub unsafe fn held_bdds(dd: &Manager, start: *mut *mut DdNode, len: c_int) -> Result<Vec<Edge>> {
    try_map(unsafe { items(start, len) }?, |&f| dd.hold(dd.bdd(f)?))
}

/// Computes diagrams, starting again whenever reordering interrupts. Returns them referenced, in an array that the
/// caller frees, and their number.
pub unsafe fn referenced_array(
    dd: *mut DdManager,
    compute: impl Fn(&Manager) -> Result<Vec<Edge>>,
) -> (*mut *mut DdNode, c_int) {
    let run = |dd: &Manager| {
        let mut array = (null_mut(), 0);
        dd.run(|| {
            let results = compute(dd)?;
            array = (export(results.iter().map(|&f| dd.pointer(f)))?, results.len() as c_int);
            results.into_iter().for_each(|f| dd.reference(f));
            Ok(Edge::ONE)
        })?;
        Ok(array)
    };
    unsafe { call(dd, (null_mut(), 0), run) }
}
