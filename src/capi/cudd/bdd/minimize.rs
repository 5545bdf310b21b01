//! Small diagrams for partly specified functions. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use ops::simplify::minimize::{compact, constrain, interpolate, minimize, non_polluting_and, restrict, squeeze};

/// Computes the generalised cofactor of the BDD `f`: at each point, its value at the nearest point of the BDD `c`.
/// The result depends on the order, and is false if `c` is.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddConstrain(dd: *mut DdManager, f: *mut DdNode, c: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| constrain(dd, dd.bdd(f)?, dd.bdd(c)?)) }
}

/// Simplifies the BDD `f` for the care set `c`, a BDD. The result agrees with `f` on `c`, has only variables of
/// `f`, and is no larger. It is false if `c` is. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddRestrict(dd: *mut DdManager, f: *mut DdNode, c: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| restrict(dd, dd.bdd(f)?, dd.bdd(c)?)) }
}

/// Computes the non-polluting conjunction of the BDDs `f` and `g`: their conjunction, with the variables that `f`
/// lacks quantified away existentially. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddNPAnd(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| non_polluting_and(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// Simplifies the BDD `f` for the care set `c`, a BDD, by removing nodes and leading edges to constants. The result
/// agrees with `f` on `c`, and is no larger. It is false if `c` is.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddLICompaction(
    dd: *mut DdManager,
    f: *mut DdNode,
    c: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| compact(dd, dd.bdd(f)?, dd.bdd(c)?)) }
}

/// Simplifies the BDD `f` for the care set `c`, a BDD, by `Cudd_bddLICompaction` over a simpler superset of `c`.
/// The result agrees with `f` on `c`, and is no larger. It is false if `c` is.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddMinimize(dd: *mut DdManager, f: *mut DdNode, c: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| minimize(dd, dd.bdd(f)?, dd.bdd(c)?)) }
}

/// Finds a function between the BDDs `l` and `u` that has no more nodes than either. `l` must imply `u`, which is
/// not checked. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddSqueeze(dd: *mut DdManager, l: *mut DdNode, u: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| squeeze(dd, dd.bdd(l)?, dd.bdd(u)?)) }
}

/// Finds a function between the BDDs `l` and `u` with only variables that both have. `l` must imply `u`, which is
/// not checked. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddInterpolate(dd: *mut DdManager, l: *mut DdNode, u: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| interpolate(dd, dd.bdd(l)?, dd.bdd(u)?)) }
}
