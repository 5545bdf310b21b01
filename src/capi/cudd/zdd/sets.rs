//! ZDDs as families of sets. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use crate::ops::zdd::element::OnElement;
use crate::ops::zdd::sets;

/// The sets in `P` or in `Q`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddUnion(dd: *mut DdManager, P: *mut DdNode, Q: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| sets::union(dd, dd.zdd(P)?, dd.zdd(Q)?)) }
}

/// The sets in both `P` and `Q`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddIntersect(dd: *mut DdManager, P: *mut DdNode, Q: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| sets::intersection(dd, dd.zdd(P)?, dd.zdd(Q)?)) }
}

/// The sets in `P` but not in `Q`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddDiff(dd: *mut DdManager, P: *mut DdNode, Q: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| sets::difference(dd, dd.zdd(P)?, dd.zdd(Q)?)) }
}

/// The sets of `P` that lack `var`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddSubset0(dd: *mut DdManager, P: *mut DdNode, var: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| OnElement::Subset0.apply(dd, dd.zdd(P)?, natural(var)?)) }
}

/// The sets of `P` that contain `var`, with `var` taken out.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddSubset1(dd: *mut DdManager, P: *mut DdNode, var: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| OnElement::Subset1.apply(dd, dd.zdd(P)?, natural(var)?)) }
}

/// The sets of `P`, with `var` added where it is missing and removed where it is not.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddChange(dd: *mut DdManager, P: *mut DdNode, var: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| OnElement::Change.apply(dd, dd.zdd(P)?, natural(var)?)) }
}
