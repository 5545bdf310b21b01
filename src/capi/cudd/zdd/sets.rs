//! ZDDs as families of sets. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use crate::capi::internal::answer;
use crate::ops::cube;
use crate::ops::support::support;
use crate::ops::zdd::element::OnElement;
use crate::ops::zdd::{port, sets};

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

/// The sets of `g` that are in `f`, and the sets of `h` that are not.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddIte(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| sets::ite(dd, dd.zdd(f)?, dd.zdd(g)?, dd.zdd(h)?)) }
}

/// The empty family if `Q` has every set of `P`; otherwise another node or DD_NON_CONSTANT. Makes no node.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddDiffConst(dd: *mut DdManager, P: *mut DdNode, Q: *mut DdNode) -> *mut DdNode {
    unsafe { call(dd, null_mut(), |dd| Ok(answer(dd, sets::excess(dd, dd.zdd(P)?, dd.zdd(Q)?)?))) }
}

/// The BDD of the product of the variables whose indices occur in the ZDD `f`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddSupport(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| cube::from_literals(dd, support(dd, &[dd.zdd(f)?])?.into_iter().map(|index| (index, true))))
    }
}

/// The minterms of the BDD `B` over all ZDD variables, each as the set of the variables that are 1. Variables
/// correspond by index. Fastest if the two orders agree.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddPortFromBdd(dd: *mut DdManager, B: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| port::from_bdd(dd, dd.bdd(B)?)) }
}

/// The inverse of `Cudd_zddPortFromBdd`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddPortToBdd(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| port::to_bdd(dd, dd.zdd(f)?)) }
}
