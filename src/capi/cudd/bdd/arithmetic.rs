//! Comparisons of unsigned numbers. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use ops::bdd::arithmetic::{compare, compare_difference, interval};
use std::cmp::Ordering;

/// Builds the function that holds where two numbers compare as `wanted`. `digits` compares them at one place, given
/// the bit that each of the `arrays` has there.
unsafe fn comparison<const COUNT: usize>(
    dd: *mut DdManager,
    len: c_int,
    arrays: [*mut *mut DdNode; COUNT],
    digits: fn([bool; COUNT]) -> Ordering,
    wanted: Ordering,
) -> *mut DdNode {
    let compute = |dd: &Manager| {
        let numbers = try_map(&arrays, |&array| unsafe { held_bdds(dd, array, len) })?;
        compare(dd, std::array::from_fn(|i| &numbers[i][..]), |_, bits| digits(bits), |ordering| ordering == wanted)
    };
    unsafe { operation(dd, compute) }
}

/// Builds the function x > y of two unsigned numbers. `x` and `y` have `N` BDD variables each, the most significant
/// bit first. `_z` is not read and may be NULL: it makes this a DD_PRFP.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Xgty(
    dd: *mut DdManager,
    N: c_int,
    _z: *mut *mut DdNode,
    x: *mut *mut DdNode,
    y: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { comparison(dd, N, [x, y], |[x, y]| x.cmp(&y), Ordering::Greater) }
}

/// Builds the function x = y of two numbers. Each array has `N` BDD variables, the most significant bit first.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Xeqy(
    dd: *mut DdManager,
    N: c_int,
    x: *mut *mut DdNode,
    y: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { comparison(dd, N, [x, y], |[x, y]| x.cmp(&y), Ordering::Equal) }
}

/// Builds the function (x xor y) > (x xor z) of three unsigned numbers, which says that z is nearer to x than y is.
/// It can serve as a DD_PRFP. Each array has `N` BDD variables, the most significant bit first.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Dxygtdxz(
    dd: *mut DdManager,
    N: c_int,
    x: *mut *mut DdNode,
    y: *mut *mut DdNode,
    z: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { comparison(dd, N, [x, y, z], |[x, y, z]| (x ^ y).cmp(&(x ^ z)), Ordering::Greater) }
}

/// Builds the function (x xor y) > (y xor z) of three unsigned numbers, which says that z is nearer to y than x is.
/// It can serve as a DD_PRFP. Each array has `N` BDD variables, the most significant bit first.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Dxygtdyz(
    dd: *mut DdManager,
    N: c_int,
    x: *mut *mut DdNode,
    y: *mut *mut DdNode,
    z: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { comparison(dd, N, [x, y, z], |[x, y, z]| (x ^ y).cmp(&(y ^ z)), Ordering::Greater) }
}

/// Builds the function `x - y >= c` of two unsigned numbers. The difference does not wrap, and `c` may be negative.
/// Each array has `N` BDD variables, the most significant bit first.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Inequality(
    dd: *mut DdManager,
    N: c_int,
    c: c_int,
    x: *mut *mut DdNode,
    y: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| compare_difference(dd, &held_bdds(dd, x, N)?, &held_bdds(dd, y, N)?, c, Ordering::is_ge))
    }
}

/// Builds the function `x - y != c` of two unsigned numbers. The difference does not wrap, and `c` may be negative.
/// Each array has `N` BDD variables, the most significant bit first.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Disequality(
    dd: *mut DdManager,
    N: c_int,
    c: c_int,
    x: *mut *mut DdNode,
    y: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| compare_difference(dd, &held_bdds(dd, x, N)?, &held_bdds(dd, y, N)?, c, Ordering::is_ne))
    }
}

/// Builds the function `lowerB <= x <= upperB` of an unsigned number. `x` has `N` BDD variables, the most
/// significant bit first. Only the lowest `N` bits of the bounds count.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddInterval(
    dd: *mut DdManager,
    N: c_int,
    x: *mut *mut DdNode,
    lowerB: c_uint,
    upperB: c_uint,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| interval(dd, &held_bdds(dd, x, N)?, lowerB, upperB)) }
}
