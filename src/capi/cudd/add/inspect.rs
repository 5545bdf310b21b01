//! Questions about ADDs. None of these makes a node.

use crate::capi::boundary::*;
use ops::add::inspect::{self, Extreme};

fn report_deviation(dd: &Manager, constants: [Edge; 2]) {
    dd.output().note(format_args!("Offending nodes:\n"));
    for (name, constant) in ["f", "g"].into_iter().zip(constants) {
        let (address, value) = (dd.pointer(constant), dd.value(constant));
        match value.is_nan() {
            true => dd.output().note(format_args!("{name}: address = {address:p}\t value = {:>40}\n", "nan")),
            false => dd.output().note(format_args!("{name}: address = {address:p}\t value = {value:40.30}\n")),
        }
    }
}

unsafe fn compare(dd: *mut DdManager, [f, g]: [*mut DdNode; 2], pr: c_int, close: impl Fn(f64, f64) -> bool) -> c_int {
    let compare = |dd: &Manager| {
        let deviation = inspect::first_deviation(dd, dd.add(f)?, dd.add(g)?, close)?;
        if let Some(constants) = deviation.filter(|_| pr > 0) {
            report_deviation(dd, constants);
        }
        Ok(deviation.is_none().into())
    };
    unsafe { call(dd, 0, compare) }
}

/// Finds the leaf of the ADD `f` with the largest value, which `Cudd_V` reads. Returns that constant without a new
/// reference, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addFindMax(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| Extreme::Greatest.of(dd, dd.add(f)?)) }
}

/// Finds the leaf of the ADD `f` with the smallest value, which `Cudd_V` reads. Returns that constant without a new
/// reference, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addFindMin(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| Extreme::Least.of(dd, dd.add(f)?)) }
}

/// Returns 1 if the ADD `f` is nowhere greater than the ADD `g`, and otherwise 0. It makes no node. A failure also
/// gives 0, with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addLeq(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> c_int {
    unsafe { call(dd, 0, |dd| Ok(inspect::leq(dd, dd.add(f)?, dd.add(g)?)?.into())) }
}

/// Tells, without making a node, whether `Cudd_addIte` of the 0-1 ADD `f` and the ADDs `g` and `h` is a constant.
/// Returns that constant, unreferenced. If there is none, it returns DD_NON_CONSTANT, or the result itself where
/// that is plainly `g` or `h`; test for both with `Cudd_IsNonConstant`. A failure gives NULL with the error code
/// set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addIteConstant(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe {
        call(dd, null_mut(), |dd| {
            Ok(pointer_or_non_constant(dd, inspect::ite_constant(dd, dd.add(f)?, dd.add(g)?, dd.add(h)?)?))
        })
    }
}

/// Tells, without making a node, whether the ADD `g` has only one value where the 0-1 ADD `f` is 1. Returns that
/// constant, unreferenced. If there is none, it returns DD_NON_CONSTANT or an ADD that is not constant; test for
/// both with `Cudd_IsNonConstant`. If `f` is 0 and `g` is not constant, it returns the background. A failure gives
/// NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addEvalConst(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe {
        call(dd, null_mut(), |dd| Ok(pointer_or_non_constant(dd, inspect::value_within(dd, dd.add(f)?, dd.add(g)?)?)))
    }
}

/// Returns 1 if the ADDs `f` and `g` are everywhere equal or less than `tolerance` apart, and otherwise 0. If `pr`
/// is positive, it prints the first pair of values that are not. A failure also gives 0, with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_EqualSupNorm(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    tolerance: CUDD_VALUE_TYPE,
    pr: c_int,
) -> c_int {
    unsafe { compare(dd, [f, g], pr, |x, y| (x - y).abs() < tolerance) }
}

/// Returns 1 if the ADDs `f` and `g` are everywhere equal or have `|(f - g) / f| < tolerance`, and otherwise 0. So
/// where `f` is 0, `g` must be 0 too. If `pr` is positive, it prints the first pair of values that are too far
/// apart. A failure also gives 0, with the error code set. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_EqualSupNormRel(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    tolerance: CUDD_VALUE_TYPE,
    pr: c_int,
) -> c_int {
    unsafe { compare(dd, [f, g], pr, |x, y| ((x - y) / x).abs() < tolerance) }
}
