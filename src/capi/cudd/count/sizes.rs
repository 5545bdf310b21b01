//! Sizes of diagrams, and counts of what they contain. Each function returns CUDD_OUT_OF_MEM on failure.

use crate::capi::boundary::*;
use crate::kernel::{fold, reachable};
use crate::ops::count;
use std::cell::Cell;

unsafe fn count_nodes(root: *mut DdNode, counts: impl Fn(&Node) -> bool) -> c_int {
    call_unmanaged(OUT_OF_MEM, || {
        Ok(reachable([unsafe { node(root) }?])?.into_iter().filter(|node| counts(node)).count() as c_int)
    })
}

/// The nodes of `f`, constants included.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DagSize(f: *mut DdNode) -> c_int {
    unsafe { count_nodes(f, |_| true) }
}

/// The nodes of a ZDD, without the terminals.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddDagSize(f: *mut DdNode) -> c_int {
    let inner_nodes = Cell::new(0);
    call_unmanaged(OUT_OF_MEM, || {
        fold(unsafe { node(f) }?, usize::MAX, |_| (), |_, (), (), _| inner_nodes.set(inner_nodes.get() + 1))?;
        Ok(inner_nodes.get())
    })
}

/// The distinct constant nodes of `f`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_CountLeaves(f: *mut DdNode) -> c_int {
    unsafe { count_nodes(f, Node::is_constant) }
}

/// The nodes of `n` diagrams together; a shared node counts once.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SharingSize(nodeArray: *mut *mut DdNode, n: c_int) -> c_int {
    unsafe {
        call_unmanaged(OUT_OF_MEM, || Ok(reachable(try_map(items(nodeArray, n)?, |&root| node(root))?)?.len() as c_int))
    }
}

/// For how many assignments to `nvars` variables `f` is neither false nor the background. Infinite only if the count
/// does not fit a double.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_CountMinterm(dd: *mut DdManager, f: *mut DdNode, nvars: c_int) -> f64 {
    unsafe { call(dd, OUT_OF_MEM.into(), |dd| count::minterms(dd, dd.bdd(f)?, nvars)) }
}

/// Minterms for each node. An `nvars` of 0 means all the variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Density(dd: *mut DdManager, f: *mut DdNode, nvars: c_int) -> f64 {
    let minterms = unsafe { Cudd_CountMinterm(dd, f, if nvars == 0 { crate::capi::Cudd_ReadSize(dd) } else { nvars }) };
    if minterms < 0.0 { minterms } else { minterms / f64::from(unsafe { Cudd_DagSize(f) }) }
}

/// The paths from the root to any constant.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_CountPath(f: *mut DdNode) -> f64 {
    unsafe { call_unmanaged(OUT_OF_MEM.into(), || count::paths(node(f)?)) }
}

/// The paths that end neither in false nor in 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_CountPathsToNonZero(f: *mut DdNode) -> f64 {
    unsafe { call_unmanaged(OUT_OF_MEM.into(), || count::paths_to_non_zero(node(f)?, is_complement(f))) }
}

/// The sets in a family.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddCountDouble(dd: *mut DdManager, P: *mut DdNode) -> f64 {
    unsafe { call(dd, OUT_OF_MEM.into(), |dd| count::sets(dd, dd.zdd(P)?)) }
}

/// The sets in a family, up to INT_MAX.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddCount(dd: *mut DdManager, P: *mut DdNode) -> c_int {
    unsafe { Cudd_zddCountDouble(dd, P) as c_int }
}

/// The minterms of a function of `path` variables, given as the family of its minterms over all ZDD variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddCountMinterm(dd: *mut DdManager, P: *mut DdNode, path: c_int) -> f64 {
    unsafe { call(dd, OUT_OF_MEM.into(), |dd| count::zdd_minterms(dd, dd.zdd(P)?, path)) }
}

/// The least prime from `p` on, or 0 if that does not fit.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Cudd_Prime(p: c_uint) -> c_uint {
    let is_prime = |&number: &c_uint| (2..=number.isqrt()).all(|divisor| !number.is_multiple_of(divisor));
    (p.max(2)..=c_uint::MAX).find(is_prime).unwrap_or(0)
}
