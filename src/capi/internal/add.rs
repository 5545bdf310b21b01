//! ADD operations as steps of a larger one. Where reordering interrupts, they return NULL instead of starting again.

use crate::capi::boundary::*;
use crate::capi::cudd::{DD_MAOP, apply_monadic, scalar_inverse};
use ops::add::reduce::Reduction;
use ops::add::{care, compose, leaves};

/// Applies `op` to each value of the ADD `f`, as `Cudd_addMonadicApply` does, as a step of a larger operation.
/// Returns an unreferenced ADD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
/// other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddMonadicApplyRecur(
    dd: *mut DdManager,
    op: DD_MAOP,
    f: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| apply_monadic(dd, op, f)) }
}

/// Computes 1 where the ADD `f` is 0, and 0 elsewhere: `Cudd_addCmpl` as a step of a larger operation.
/// Returns an unreferenced ADD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
/// other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddCmplRecur(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| leaves::complement(dd, dd.add(f)?)) }
}

/// Changes the sign of each value of the ADD `f`: `Cudd_addNegate` as a step of a larger operation.
/// Returns an unreferenced ADD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
/// other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddNegateRecur(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| leaves::negate(dd, dd.add(f)?)) }
}

/// Rounds each value of the ADD `f` up to a multiple of `1 / scale`: `Cudd_addRoundOff` as a step of a larger
/// operation. `scale` is 10 to the power of the decimal places. Returns an unreferenced ADD. NULL with
/// `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddRoundOffRecur(dd: *mut DdManager, f: *mut DdNode, scale: f64) -> *mut DdNode {
    unsafe { step(dd, |dd| leaves::round_up(dd, dd.add(f)?, scale)) }
}

/// Computes `1 / f` for the ADD `f`: `Cudd_addScalarInverse` as a step of a larger operation. Returns an
/// unreferenced ADD. NULL with `dd->reordered` set to 1 means that the caller must start again. A value closer to 0
/// than the constant ADD `epsilon` gives NULL with no error code; any other NULL sets it.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddScalarInverseRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    epsilon: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| scalar_inverse(dd, f, epsilon)) }
}

/// Sums the ADD `f` over all values of the variables of `cube`: `Cudd_addExistAbstract` as a step of a larger
/// operation. `cube` must be a product of ADD variables, which is not checked. Returns an unreferenced ADD. NULL
/// with `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddExistAbstractRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| Reduction::Sum.over(dd, dd.add(f)?, dd.add(cube)?)) }
}

/// Multiplies the ADD `f` over all values of the variables of `cube`: `Cudd_addUnivAbstract` as a step of a larger
/// operation. `cube` must be a product of ADD variables, which is not checked. Returns an unreferenced ADD. NULL
/// with `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddUnivAbstractRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| Reduction::Product.over(dd, dd.add(f)?, dd.add(cube)?)) }
}

/// Disjoins the 0-1 ADD `f` over all values of the variables of `cube`: `Cudd_addOrAbstract` as a step of a larger
/// operation. `cube` must be a product of ADD variables, which is not checked. Returns an unreferenced ADD. NULL
/// with `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddOrAbstractRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| Reduction::Or.over(dd, dd.add(f)?, dd.add(cube)?)) }
}

/// Puts the 0-1 ADD `g` in the place of a variable of the ADD `f`: `Cudd_addCompose` as a step of a larger
/// operation. `proj` is the variable, as a BDD or an ADD. Returns an unreferenced ADD. NULL with `dd->reordered`
/// set to 1 means that the caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddComposeRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    proj: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| compose::compose(dd, dd.add(f)?, dd.add(g)?, index_of(dd, proj)?)) }
}

/// Computes the generalised cofactor of the ADD `f` by the 0-1 ADD `c`: `Cudd_addConstrain` as a step of a larger
/// operation. Returns an unreferenced ADD. NULL with `dd->reordered` set to 1 means that the caller must start
/// again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddConstrainRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    c: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| care::constrain(dd, dd.add(f)?, dd.add(c)?)) }
}

/// Simplifies the ADD `f` for the care set `c`, a 0-1 ADD: `Cudd_addRestrict` as a step of a larger operation,
/// except that the result may be larger than `f`. Returns an unreferenced ADD. NULL with `dd->reordered` set to 1
/// means that the caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddAddRestrictRecur(
    dd: *mut DdManager,
    f: *mut DdNode,
    c: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| care::restrict(dd, dd.add(f)?, dd.add(c)?)) }
}
