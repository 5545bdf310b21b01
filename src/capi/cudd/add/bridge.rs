//! Between ADDs and BDDs. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use crate::ops::add::leaves;

/// The ADD that is 1 where the BDD `B` is true, and 0 elsewhere.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_BddToAdd(dd: *mut DdManager, B: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::from_bdd(dd, dd.bdd(B)?)) }
}

/// The BDD of `f != 0`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addBddPattern(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::where_non_zero(dd, dd.add(f)?)) }
}

/// The BDD of `f >= value`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addBddThreshold(
    dd: *mut DdManager,
    f: *mut DdNode,
    value: CUDD_VALUE_TYPE,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::where_at_least(dd, dd.add(f)?, value)) }
}

/// The BDD of `f > value`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addBddStrictThreshold(
    dd: *mut DdManager,
    f: *mut DdNode,
    value: CUDD_VALUE_TYPE,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::where_above(dd, dd.add(f)?, value)) }
}

/// The BDD of `lower <= f && f <= upper`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addBddInterval(
    dd: *mut DdManager,
    f: *mut DdNode,
    lower: CUDD_VALUE_TYPE,
    upper: CUDD_VALUE_TYPE,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::where_between(dd, dd.add(f)?, lower, upper)) }
}

/// `Cudd_addIthBit` as a BDD.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addBddIthBit(dd: *mut DdManager, f: *mut DdNode, bit: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::where_bit_is_set(dd, dd.add(f)?, natural(bit)?)) }
}
