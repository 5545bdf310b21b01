//! ADD operations as steps of a larger one. Where reordering interrupts, they return NULL instead of starting again.

use crate::capi::boundary::*;
use crate::capi::cudd::{DD_MAOP, apply_monadic, scalar_inverse};
use crate::ops::add::reduce::Reduction;
use crate::ops::add::{care, compose, leaves};

/// `Cudd_addMonadicApply` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddMonadicApplyRecur(
    dd: *mut DdManager,
    op: DD_MAOP,
    f: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| apply_monadic(dd, op, f)) }
}

/// `Cudd_addCmpl` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddCmplRecur(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| leaves::complement(dd, dd.add(f)?)) }
}

/// `Cudd_addNegate` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddNegateRecur(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| leaves::negate(dd, dd.add(f)?)) }
}

/// `Cudd_addRoundOff` without the retry. `scale` is 10 to the power of the decimal places.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddRoundOffRecur(dd: *mut DdManager, f: *mut DdNode, scale: f64) -> *mut DdNode {
    unsafe { step(dd, |dd| leaves::round_up(dd, dd.add(f)?, scale)) }
}

/// `Cudd_addScalarInverse` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddScalarInverseRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    epsilon: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| scalar_inverse(dd, f, epsilon)) }
}

/// `Cudd_addExistAbstract` without the retry or a check of the cube.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddExistAbstractRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| Reduction::Sum.over(dd, dd.add(f)?, dd.add(cube)?)) }
}

/// `Cudd_addUnivAbstract` without the retry or a check of the cube.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddUnivAbstractRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| Reduction::Product.over(dd, dd.add(f)?, dd.add(cube)?)) }
}

/// `Cudd_addOrAbstract` without the retry or a check of the cube.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddOrAbstractRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| Reduction::Or.over(dd, dd.add(f)?, dd.add(cube)?)) }
}

/// `Cudd_addCompose` without the retry. `proj` is the variable, as a BDD or an ADD.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddComposeRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    proj: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| compose::compose(dd, dd.add(f)?, dd.add(g)?, index_of(dd, proj)?)) }
}

/// `Cudd_addConstrain` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddConstrainRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    c: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| care::constrain(dd, dd.add(f)?, dd.add(c)?)) }
}

/// `Cudd_addRestrict` without the retry, and even if the result is larger than `f`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddRestrictRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    c: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| care::restrict(dd, dd.add(f)?, dd.add(c)?)) }
}
