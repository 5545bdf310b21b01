//! Operations as steps of a larger one. Where reordering interrupts, they return NULL instead of starting again.

use crate::capi::boundary::*;
use crate::capi::cudd::{DD_AOP, apply};
use ops::add;
use ops::bdd::{cofactor, logic, quantify};
use ops::zdd::sets;

/// Conjoins the BDDs `f` and `g`: `Cudd_bddAnd` as a step of a larger operation. Returns an unreferenced BDD. NULL
/// with `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddAndRecur(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| logic::and(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// Computes the exclusive or of the BDDs `f` and `g`: `Cudd_bddXor` as a step of a larger operation.
/// Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
/// other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddXorRecur(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| logic::xor(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// Computes `g` where `f` holds and `h` elsewhere, for three BDDs: `Cudd_bddIte` as a step of a larger operation.
/// Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
/// other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddIteRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| logic::ite(dd, dd.bdd(f)?, dd.bdd(g)?, dd.bdd(h)?)) }
}

/// Existentially quantifies the variables of `cube` in the BDD `f`: `Cudd_bddExistAbstract` as a step of a larger
/// operation. `cube` must be a product of positive literals, which is not checked. Returns an unreferenced BDD.
/// NULL with `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddExistAbstractRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| quantify::exists(dd, dd.bdd(f)?, dd.bdd(cube)?)) }
}

/// Conjoins the BDDs `f` and `g`, and existentially quantifies the variables of `cube`: `Cudd_bddAndAbstract` as a
/// step of a larger operation. `cube` must be a product of positive literals, which is not checked.
/// Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
/// other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddAndAbstractRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| quantify::and_exists(dd, dd.bdd(f)?, dd.bdd(g)?, dd.bdd(cube)?)) }
}

/// Fixes the variables of the cube `g` in the BDD or ADD `f`: `Cudd_Cofactor` as a step of a larger operation. `g`
/// must be a product of literals, which is not checked. Returns an unreferenced diagram. NULL with `dd->reordered`
/// set to 1 means that the caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCofactorRecur(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| cofactor::cofactor(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// Combines the ADDs `f` and `g` point by point with `op`: `Cudd_addApply` as a step of a larger operation.
/// Returns an unreferenced ADD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
/// other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddApplyRecur(
    dd: *mut DdManager,
    op: DD_AOP,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| apply(dd, op, f, g)) }
}

/// Computes the ADD `g` where the 0-1 ADD `f` is 1, and the ADD `h` elsewhere: `Cudd_addIte` as a step of a larger
/// operation. Returns an unreferenced ADD. NULL with `dd->reordered` set to 1 means that the caller must start
/// again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddIteRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| add::ite::ite(dd, dd.add(f)?, dd.add(g)?, dd.add(h)?)) }
}

/// Computes the sets that are in either of the ZDDs `P` and `Q`: `Cudd_zddUnion` as a step of a larger operation.
/// Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
/// other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddUnion(dd: *mut DdManager, P: *mut DdNode, Q: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| sets::union(dd, dd.zdd(P)?, dd.zdd(Q)?)) }
}

/// Computes the sets that are in both of the ZDDs `P` and `Q`: `Cudd_zddIntersect` as a step of a larger operation.
/// Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
/// other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddIntersect(dd: *mut DdManager, P: *mut DdNode, Q: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| sets::intersection(dd, dd.zdd(P)?, dd.zdd(Q)?)) }
}

/// Computes the sets of the ZDD `P` that the ZDD `Q` lacks: `Cudd_zddDiff` as a step of a larger operation.
/// Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
/// other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddDiff(dd: *mut DdManager, P: *mut DdNode, Q: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| sets::difference(dd, dd.zdd(P)?, dd.zdd(Q)?)) }
}

/// Asks the termination callback and the clock, for `checkWhetherToGiveUp`. Returns 0 to go on, or 1 to stop, with
/// the error code set to CUDD_TERMINATION or CUDD_TIMEOUT_EXPIRED. It does not call the timeout handler.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rumenShouldGiveUp(dd: *mut DdManager) -> c_int {
    unsafe { step(dd, |dd| dd.poll().map(|()| Edge::ONE)).is_null().into() }
}
