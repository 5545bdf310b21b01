//! Constants, selection, functions of one ADD, and abstraction. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use ops::add::ite::ite;
use ops::add::leaves;
use ops::add::reduce::Reduction;

fn reduce(dd: &Manager, reduction: Reduction, f: *mut DdNode, cube: *mut DdNode) -> Result<Edge> {
    reduction.over(dd, dd.add(f)?, positive_cube(dd, cube, Edge::ZERO)?)
}

pub(in crate::capi) fn scalar_inverse(dd: &Manager, f: *mut DdNode, epsilon: *mut DdNode) -> Result<Edge> {
    let epsilon = dd.node(dd.add(epsilon)?);
    if !epsilon.is_constant() {
        dd.errors().note(format_args!("Invalid epsilon\n"));
        return Err(Error::InvalidArgument);
    }
    leaves::inverse(dd, dd.add(f)?, epsilon.value())
}

/// Gives the constant ADD with the value `c`, or an existing constant that is closer to `c` than
/// `Cudd_ReadEpsilon`. There is only one NaN, and -0 is 0. Returns an unreferenced ADD, or NULL with the error code
/// set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addConst(dd: *mut DdManager, c: CUDD_VALUE_TYPE) -> *mut DdNode {
    unsafe { step(dd, |dd| dd.constant(c)) }
}

/// Selects the ADD `g` where the 0-1 ADD `f` is 1, and the ADD `h` where it is 0. Returns an unreferenced ADD, or
/// NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addIte(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| ite(dd, dd.add(f)?, dd.add(g)?, dd.add(h)?)) }
}

/// Gives 1 where the ADD `f` is 0, and 0 elsewhere. This is how a 0-1 ADD is negated, as `Cudd_Not` is only for
/// BDDs. Returns an unreferenced ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addCmpl(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::complement(dd, dd.add(f)?)) }
}

/// Changes the sign of each value of the ADD `f`. Returns an unreferenced ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addNegate(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::negate(dd, dd.add(f)?)) }
}

/// Rounds each value of the ADD `f` up, towards plus infinity, to `N` decimal places. A negative `N` rounds to
/// tens, hundreds and so on. In the dialects of PRISM and SymK the name stands for `Rumen_addRoundToNearest`.
/// Returns an unreferenced ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addRoundOff(dd: *mut DdManager, f: *mut DdNode, N: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::round_up(dd, dd.add(f)?, leaves::decimal_scale(N))) }
}

/// Rounds each value of the ADD `f` to the nearest number with `N` decimal places, and halves up. It is what PRISM
/// and SymK call `Cudd_addRoundOff`. Returns an unreferenced ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_addRoundToNearest(dd: *mut DdManager, f: *mut DdNode, N: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::round_to_nearest(dd, dd.add(f)?, leaves::decimal_scale(N))) }
}

/// Replaces each value of the ADD `f` by its reciprocal. `epsilon` is a constant ADD. Returns an unreferenced ADD,
/// or NULL on failure. If the cause is a value closer to 0 than `epsilon`, no error code is set; any other cause
/// sets it.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addScalarInverse(
    dd: *mut DdManager,
    f: *mut DdNode,
    epsilon: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| scalar_inverse(dd, f, epsilon)) }
}

/// Gives the 0-1 ADD of one bit of the whole part of the ADD `f`, taken as 64 bits in two's complement. `bit` is 0
/// for the lowest, and must not be negative. Returns an unreferenced ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addIthBit(dd: *mut DdManager, f: *mut DdNode, bit: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::bit(dd, dd.add(f)?, natural(bit)?)) }
}

/// Sums the ADD `f` over all assignments to the variables of `cube`, so a variable that `f` lacks doubles it.
/// `cube` is a product of ADD variables, none of them negated. Returns an unreferenced ADD, or NULL with the error
/// code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addExistAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| reduce(dd, Reduction::Sum, f, cube)) }
}

/// Multiplies the values of the ADD `f` over all assignments to the variables of `cube`, so a variable that `f`
/// lacks squares it. `cube` is a product of ADD variables, none of them negated. Returns an unreferenced ADD, or
/// NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addUnivAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| reduce(dd, Reduction::Product, f, cube)) }
}

/// Takes the disjunction of the 0-1 ADD `f` over all assignments to the variables of `cube`. `cube` is a product of
/// ADD variables, none of them negated. Returns an unreferenced ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addOrAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| reduce(dd, Reduction::Or, f, cube)) }
}

/// Takes the minimum of the ADD `f` over all assignments to the variables of `cube`. `cube` is a product of ADD
/// variables, none of them negated. Returns an unreferenced ADD, or NULL with the error code set. Not in CUDD
/// 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMinAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| reduce(dd, Reduction::Minimum, f, cube)) }
}

/// Takes the maximum of the ADD `f` over all assignments to the variables of `cube`. `cube` is a product of ADD
/// variables, none of them negated. Returns an unreferenced ADD, or NULL with the error code set. Not in CUDD
/// 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMaxAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| reduce(dd, Reduction::Maximum, f, cube)) }
}

/// Takes the least value other than 0 of the ADD `f` over all assignments to the variables of `cube`, or 0 where
/// there is none. `cube` is a product of ADD variables, none of them negated. Returns an unreferenced ADD, or NULL
/// with the error code set. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMinExcept0Abstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| reduce(dd, Reduction::MinimumOfNonZero, f, cube)) }
}
