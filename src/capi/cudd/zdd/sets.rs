//! ZDDs as families of sets. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use ops::bdd::cube;
use ops::bdd::support::support;
use ops::zdd::element::OnElement;
use ops::zdd::{port, sets};

/// Computes the family of the sets that are in the ZDD `P` or in the ZDD `Q`.
/// Returns an unreferenced ZDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddUnion(dd: *mut DdManager, P: *mut DdNode, Q: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| sets::union(dd, dd.zdd(P)?, dd.zdd(Q)?)) }
}

/// Computes the family of the sets that are in both of the ZDDs `P` and `Q`.
/// Returns an unreferenced ZDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddIntersect(dd: *mut DdManager, P: *mut DdNode, Q: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| sets::intersection(dd, dd.zdd(P)?, dd.zdd(Q)?)) }
}

/// Computes the family of the sets that are in the ZDD `P` but not in the ZDD `Q`.
/// Returns an unreferenced ZDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddDiff(dd: *mut DdManager, P: *mut DdNode, Q: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| sets::difference(dd, dd.zdd(P)?, dd.zdd(Q)?)) }
}

/// Keeps the sets of the ZDD `P` that lack the variable with index `var`, which is created if need be.
/// Returns an unreferenced ZDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddSubset0(dd: *mut DdManager, P: *mut DdNode, var: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| OnElement::Subset0.apply(dd, dd.zdd(P)?, natural(var)?)) }
}

/// Keeps the sets of the ZDD `P` that contain the variable with index `var`, and takes it out of them. The variable
/// is created if need be. Returns an unreferenced ZDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddSubset1(dd: *mut DdManager, P: *mut DdNode, var: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| OnElement::Subset1.apply(dd, dd.zdd(P)?, natural(var)?)) }
}

/// Adds the variable with index `var` to the sets of the ZDD `P` that lack it, and removes it from the others. The
/// variable is created if need be. Returns an unreferenced ZDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddChange(dd: *mut DdManager, P: *mut DdNode, var: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| OnElement::Change.apply(dd, dd.zdd(P)?, natural(var)?)) }
}

/// Computes if-then-else of three ZDDs: the sets of `g` that are in `f`, and the sets of `h` that are not.
/// Returns an unreferenced ZDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddIte(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| sets::ite(dd, dd.zdd(f)?, dd.zdd(g)?, dd.zdd(h)?)) }
}

/// Tests whether the ZDD `Q` has every set of the ZDD `P`, without making a node. Returns the empty family if so;
/// otherwise another node, or DD_NON_CONSTANT, which is no node. Adds no reference.
/// On failure returns NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddDiffConst(dd: *mut DdManager, P: *mut DdNode, Q: *mut DdNode) -> *mut DdNode {
    unsafe { call(dd, null_mut(), |dd| Ok(pointer_or_non_constant(dd, sets::excess(dd, dd.zdd(P)?, dd.zdd(Q)?)?))) }
}

/// Computes the product of the BDD variables whose indices occur in the ZDD `f`. They are created as needed.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddSupport(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| cube::from_literals(dd, support(dd, &[dd.zdd(f)?])?.into_iter().map(|index| (index, true))))
    }
}

/// Converts the BDD `B` to the family of its minterms over all ZDD variables, each as the set of the variables that
/// are 1. Variables correspond by index, and the ZDD variables that `B` needs are created. Fastest if the two
/// orders agree. Returns an unreferenced ZDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddPortFromBdd(dd: *mut DdManager, B: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| port::from_bdd(dd, dd.bdd(B)?)) }
}

/// Converts the ZDD `f` to the function whose minterms over all ZDD variables are its sets: the inverse of
/// `Cudd_zddPortFromBdd`. Variables correspond by index, and BDD variables are created as needed.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddPortToBdd(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| port::to_bdd(dd, dd.zdd(f)?)) }
}
