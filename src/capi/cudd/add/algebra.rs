//! Constants, selection, functions of one ADD, and abstraction. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use crate::capi::cudd::positive_cube;
use crate::ops::add::ite::ite;
use crate::ops::add::leaves;
use crate::ops::add::reduce::Reduction;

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

/// The ADD that is `c` everywhere.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addConst(dd: *mut DdManager, c: CUDD_VALUE_TYPE) -> *mut DdNode {
    unsafe { step(dd, |dd| dd.constant(c)) }
}

/// `g` where the 0-1 ADD `f` is 1, `h` elsewhere.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addIte(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| ite(dd, dd.add(f)?, dd.add(g)?, dd.add(h)?)) }
}

/// 1 where `f` is 0, and 0 elsewhere.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addCmpl(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::complement(dd, dd.add(f)?)) }
}

/// `-f`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addNegate(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::negate(dd, dd.add(f)?)) }
}

/// `f` rounded up to `N` decimal places.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addRoundOff(dd: *mut DdManager, f: *mut DdNode, N: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::round_up(dd, dd.add(f)?, 10f64.powf(N.into()))) }
}

/// `f` rounded to `N` decimal places, and halves up. It is what PRISM and SymK call `Cudd_addRoundOff`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_addRoundToNearest(dd: *mut DdManager, f: *mut DdNode, N: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::round_to_nearest(dd, dd.add(f)?, 10f64.powf(N.into()))) }
}

/// `1 / f`. NULL, with no error code, if a value of `f` is closer to 0 than the constant `epsilon`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addScalarInverse(
    dd: *mut DdManager,
    f: *mut DdNode,
    epsilon: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| scalar_inverse(dd, f, epsilon)) }
}

/// The 0-1 ADD of one bit of the whole part of `f`, in two's complement. Bit 0 is the lowest.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addIthBit(dd: *mut DdManager, f: *mut DdNode, bit: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::bit(dd, dd.add(f)?, natural(bit)?)) }
}

/// The sum of `f` over all values of the variables in `cube`, a product of ADD variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addExistAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| reduce(dd, Reduction::Sum, f, cube)) }
}

/// The product of `f` over all values of the variables in `cube`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addUnivAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| reduce(dd, Reduction::Product, f, cube)) }
}

/// The disjunction of the 0-1 ADD `f` over all values of the variables in `cube`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addOrAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| reduce(dd, Reduction::Or, f, cube)) }
}

/// The minimum of `f` over all values of the variables in `cube`. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMinAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| reduce(dd, Reduction::Minimum, f, cube)) }
}

/// The maximum of `f` over all values of the variables in `cube`. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMaxAbstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| reduce(dd, Reduction::Maximum, f, cube)) }
}

/// `Cudd_addMinAbstract` among the values that are not 0, and 0 where there is none. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMinExcept0Abstract(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| reduce(dd, Reduction::MinimumOfNonZero, f, cube)) }
}
