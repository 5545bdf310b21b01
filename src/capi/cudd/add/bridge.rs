//! Between ADDs and BDDs. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use ops::add::leaves;

/// Converts the BDD `B` to the ADD that is 1 where `B` is true, and 0 elsewhere. Returns an unreferenced ADD, or
/// NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_BddToAdd(dd: *mut DdManager, B: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::from_bdd(dd, dd.bdd(B)?)) }
}

/// Builds the BDD that is true where the ADD `f` is not 0. For a 0-1 ADD, this undoes `Cudd_BddToAdd`. Returns an
/// unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addBddPattern(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::where_non_zero(dd, dd.add(f)?)) }
}

/// Builds the BDD that is true where the ADD `f` is at least `value`, or is NaN. Returns an unreferenced BDD, or
/// NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addBddThreshold(
    dd: *mut DdManager,
    f: *mut DdNode,
    value: CUDD_VALUE_TYPE,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::where_at_least(dd, dd.add(f)?, value)) }
}

/// Builds the BDD that is true where the ADD `f` is greater than `value`, or is NaN. Returns an unreferenced BDD,
/// or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addBddStrictThreshold(
    dd: *mut DdManager,
    f: *mut DdNode,
    value: CUDD_VALUE_TYPE,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::where_above(dd, dd.add(f)?, value)) }
}

/// Builds the BDD that is true where the ADD `f` lies from `lower` to `upper`, both included. NaN lies in no
/// interval. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addBddInterval(
    dd: *mut DdManager,
    f: *mut DdNode,
    lower: CUDD_VALUE_TYPE,
    upper: CUDD_VALUE_TYPE,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::where_between(dd, dd.add(f)?, lower, upper)) }
}

/// Builds the BDD that is true where a bit is set in the whole part of the ADD `f`, taken as 64 bits in two's
/// complement. `bit` is 0 for the lowest, and must not be negative. Returns an unreferenced BDD, or NULL with the
/// error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addBddIthBit(dd: *mut DdManager, f: *mut DdNode, bit: c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| leaves::where_bit_is_set(dd, dd.add(f)?, natural(bit)?)) }
}
