//! Comparisons of unsigned numbers. Each result is unreferenced, or NULL on failure.

use super::results::held_bdds;
use crate::capi::boundary::*;
use crate::ops::bdd::arithmetic::{compare, compare_difference, interval};
use std::cmp::Ordering;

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

/// Where x > y. Here and below, a number is an array of `N` variables, the most significant first. The first array is
/// not read: it makes this a DD_PRFP.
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

/// Where x = y.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_Xeqy(
    dd: *mut DdManager,
    N: c_int,
    x: *mut *mut DdNode,
    y: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { comparison(dd, N, [x, y], |[x, y]| x.cmp(&y), Ordering::Equal) }
}

/// Where (x xor y) > (x xor z).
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

/// Where (x xor y) > (y xor z).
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

/// Where x - y >= c.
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

/// Where x - y != c.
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

/// Where lowerB <= x <= upperB. Only the last `N` bits of the bounds count.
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
