//! Operations as steps of a larger one. Where reordering interrupts, they return NULL instead of starting again.

use crate::capi::boundary::*;
use crate::capi::cudd::{DD_AOP, apply};
use crate::ops::add;
use crate::ops::bdd::{cofactor, logic, quantify};
use crate::ops::zdd::sets;

/// `Cudd_bddAnd` without the retry: NULL with `dd->reordered` set to 1 means "start again". So for the others below.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddAndRecur(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| logic::and(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// `Cudd_bddXor` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddXorRecur(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| logic::xor(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// `Cudd_bddIte` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddIteRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| logic::ite(dd, dd.bdd(f)?, dd.bdd(g)?, dd.bdd(h)?)) }
}

/// `Cudd_bddExistAbstract` without the retry or a check of the cube.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddExistAbstractRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| quantify::exists(dd, dd.bdd(f)?, dd.bdd(cube)?)) }
}

/// `Cudd_bddAndAbstract` without the retry or a check of the cube.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddAndAbstractRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| quantify::and_exists(dd, dd.bdd(f)?, dd.bdd(g)?, dd.bdd(cube)?)) }
}

/// `Cudd_Cofactor` without the retry or a check of the cube.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCofactorRecur(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| cofactor::cofactor(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}

/// `Cudd_addApply` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddApplyRecur(
    dd: *mut DdManager,
    op: DD_AOP,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| apply(dd, op, f, g)) }
}

/// `Cudd_addIte` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddIteRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| add::ite::ite(dd, dd.add(f)?, dd.add(g)?, dd.add(h)?)) }
}

/// `Cudd_zddUnion` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddUnion(dd: *mut DdManager, P: *mut DdNode, Q: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| sets::union(dd, dd.zdd(P)?, dd.zdd(Q)?)) }
}

/// `Cudd_zddIntersect` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddIntersect(dd: *mut DdManager, P: *mut DdNode, Q: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| sets::intersection(dd, dd.zdd(P)?, dd.zdd(Q)?)) }
}

/// `Cudd_zddDiff` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddDiff(dd: *mut DdManager, P: *mut DdNode, Q: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| sets::difference(dd, dd.zdd(P)?, dd.zdd(Q)?)) }
}

/// For `checkWhetherToGiveUp`: asks the termination callback and the clock, and sets the error code if either says
/// stop.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rumenShouldGiveUp(dd: *mut DdManager) -> c_int {
    unsafe { step(dd, |dd| dd.poll().map(|()| Edge::ONE)).is_null().into() }
}
