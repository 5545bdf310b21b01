//! Sizes of diagrams, and counts of what they contain. Each function returns CUDD_OUT_OF_MEM on failure.

use crate::capi::boundary::*;
use kernel::{fold, reachable};
use ops::count;
use std::cell::Cell;

unsafe fn count_nodes(root: *mut DdNode, counts: impl Fn(&Node) -> bool) -> c_int {
    call_unmanaged(OUT_OF_MEM, || {
        Ok(reachable([unsafe { node(root) }?])?.into_iter().filter(|node| counts(node)).count() as c_int)
    })
}

/// Returns the number of nodes of the diagram `f`, constants included.
/// Returns CUDD_OUT_OF_MEM if `f` is NULL or memory runs out; no error code is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DagSize(f: *mut DdNode) -> c_int {
    unsafe { count_nodes(f, |_| true) }
}

/// Returns the number of nodes of the ZDD `f`, without the terminals.
/// Returns CUDD_OUT_OF_MEM if `f` is NULL or memory runs out; no error code is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddDagSize(f: *mut DdNode) -> c_int {
    let inner_nodes = Cell::new(0);
    call_unmanaged(OUT_OF_MEM, || {
        fold(unsafe { node(f) }?, usize::MAX, |_| (), |_, (), (), _| inner_nodes.set(inner_nodes.get() + 1))?;
        Ok(inner_nodes.get())
    })
}

/// Returns the number of distinct constant nodes of the diagram `f`. A BDD has one.
/// Returns CUDD_OUT_OF_MEM if `f` is NULL or memory runs out; no error code is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_CountLeaves(f: *mut DdNode) -> c_int {
    unsafe { count_nodes(f, Node::is_constant) }
}

/// Returns the number of nodes of the `n` diagrams in `nodeArray` together, constants included; a shared node
/// counts once.
/// Returns CUDD_OUT_OF_MEM if an item is NULL, `n` is negative or memory runs out; no error code is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SharingSize(nodeArray: *mut *mut DdNode, n: c_int) -> c_int {
    unsafe {
        call_unmanaged(OUT_OF_MEM, || Ok(reachable(try_map(items(nodeArray, n)?, |&root| node(root))?)?.len() as c_int))
    }
}

/// Returns for how many assignments to `nvars` variables the BDD or ADD `f` is neither false nor the background.
/// `nvars` should be at least the size of its support. The count is infinite only if it does not fit a double.
/// On failure returns CUDD_OUT_OF_MEM with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_CountMinterm(dd: *mut DdManager, f: *mut DdNode, nvars: c_int) -> f64 {
    unsafe { call(dd, OUT_OF_MEM.into(), |dd| count::minterms(dd, dd.bdd(f)?, nvars)) }
}

/// Returns the minterms of the BDD or ADD `f` over `nvars` variables, divided by its number of nodes. An `nvars` of
/// 0 means all the variables. On failure returns CUDD_OUT_OF_MEM with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Density(dd: *mut DdManager, f: *mut DdNode, nvars: c_int) -> f64 {
    let density = |dd: &Manager| {
        let (f, variables) = (dd.bdd(f)?, if nvars == 0 { dd.size.get() } else { nvars });
        Ok(count::minterms(dd, f, variables)? / reachable([dd.node(f)])?.len() as f64)
    };
    unsafe { call(dd, OUT_OF_MEM.into(), density) }
}

/// Returns the number of paths from the root of the diagram `f` to any constant, false included.
/// Returns CUDD_OUT_OF_MEM if `f` is NULL or memory runs out; no error code is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_CountPath(f: *mut DdNode) -> f64 {
    unsafe { call_unmanaged(OUT_OF_MEM.into(), || count::paths(node(f)?)) }
}

/// Returns the number of paths of the diagram `f` that end neither in false nor in 0.
/// Returns CUDD_OUT_OF_MEM if `f` is NULL or memory runs out; no error code is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_CountPathsToNonZero(f: *mut DdNode) -> f64 {
    unsafe { call_unmanaged(OUT_OF_MEM.into(), || count::paths_to_non_zero(node(f)?, is_complement(f))) }
}

/// Returns the number of sets in the ZDD `P`, as a double.
/// On failure returns CUDD_OUT_OF_MEM with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddCountDouble(dd: *mut DdManager, P: *mut DdNode) -> f64 {
    unsafe { call(dd, OUT_OF_MEM.into(), |dd| count::sets(dd, dd.zdd(P)?)) }
}

/// Returns the number of sets in the ZDD `P`, or INT_MAX if there are more.
/// On failure returns CUDD_OUT_OF_MEM with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddCount(dd: *mut DdManager, P: *mut DdNode) -> c_int {
    unsafe { Cudd_zddCountDouble(dd, P) as c_int }
}

/// Returns the number of minterms of a function of `path` variables, given as the ZDD `P` of its minterms over all
/// ZDD variables. That is the number of sets, halved for each ZDD variable beyond `path`.
/// On failure returns CUDD_OUT_OF_MEM with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddCountMinterm(dd: *mut DdManager, P: *mut DdNode, path: c_int) -> f64 {
    unsafe { call(dd, OUT_OF_MEM.into(), |dd| count::zdd_minterms(dd, dd.zdd(P)?, path)) }
}

/// Returns the least prime that is not below `p`, or 0 if that does not fit an unsigned int.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn Cudd_Prime(p: c_uint) -> c_uint {
    let is_prime = |&number: &c_uint| (2..=number.isqrt()).all(|divisor| !number.is_multiple_of(divisor));
    (p.max(2)..=c_uint::MAX).find(is_prime).unwrap_or(0)
}
