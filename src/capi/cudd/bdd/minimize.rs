//! Small diagrams for partly specified functions. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use crate::ops::bdd::minimize::{compact, constrain, interpolate, minimize, non_polluting_and, restrict, squeeze};

/// The generalised cofactor: at each point, the value of `f` at the nearest point of `c`. It depends on the order.
/// False if `c` is.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddConstrain(dd: *mut DdManager, f: *mut DdNode, c: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| constrain(dd, dd.bdd(f)?, dd.bdd(c)?)) }
}

/// Agrees with `f` on `c`, has only variables of `f`, and is no larger. False if `c` is.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddRestrict(dd: *mut DdManager, f: *mut DdNode, c: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| restrict(dd, dd.bdd(f)?, dd.bdd(c)?)) }
}

/// The non-polluting conjunction: `f` and `g`, with the variables that `f` lacks quantified away.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddNPAnd(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| non_polluting_and(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// Agrees with `f` on `c`, and is no larger: it is `f` with nodes removed or edges led to constants. False if `c` is.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddLICompaction(
    dd: *mut DdManager,
    f: *mut DdNode,
    c: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| compact(dd, dd.bdd(f)?, dd.bdd(c)?)) }
}

/// `Cudd_bddLICompaction` over a simpler superset of `c`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddMinimize(dd: *mut DdManager, f: *mut DdNode, c: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| minimize(dd, dd.bdd(f)?, dd.bdd(c)?)) }
}

/// A function between `l` and `u` that is no larger than either. `l` must imply `u`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddSqueeze(dd: *mut DdManager, l: *mut DdNode, u: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| squeeze(dd, dd.bdd(l)?, dd.bdd(u)?)) }
}

/// A function between `l` and `u` with only variables that both have. `l` must imply `u`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddInterpolate(dd: *mut DdManager, l: *mut DdNode, u: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| interpolate(dd, dd.bdd(l)?, dd.bdd(u)?)) }
}
