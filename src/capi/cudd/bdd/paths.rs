//! Notable cubes of a function. Each is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use crate::kernel::filled;
use crate::ops::bdd::shortest::{ShortestPaths, largest_cube};
use crate::ops::bdd::{distance, literals, primes};
use crate::ops::cube::read_literals;

/// The length that stands for "no path".
const ENDLESS: c_int = 100_000_000;

fn as_int(length: Option<i64>) -> c_int {
    length.map_or(ENDLESS, |length| length.clamp(c_int::MIN.into(), c_int::MAX.into()) as c_int)
}

unsafe fn then_costs(weight: *const c_int) -> impl Fn(usize) -> [i32; 2] {
    move |index| [unsafe { item(weight, index) }.unwrap_or(1), 0]
}

/// The cube of a cheapest path to a value other than zero in a BDD or ADD; false if there is none. A then-edge of
/// variable `i` costs `weight[i]`, or 1 if `weight` is NULL; else-edges are free. Unless they are NULL, `support`
/// gets 1 for each variable of `f` and 0 for the others, and `length` what `Cudd_ShortestLength` returns.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ShortestPath(
    dd: *mut DdManager,
    f: *mut DdNode,
    weight: *mut c_int,
    support: *mut c_int,
    length: *mut c_int,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| {
            let f = dd.bdd(f)?;
            if !support.is_null() {
                let used = crate::ops::support::support(dd, &[f])?;
                store_all(
                    support,
                    (0..dd.variable_count(Kind::Bdd)).map(|index| used.binary_search(&index).is_ok().into()),
                )?;
            }
            let paths = ShortestPaths::of(dd, f, then_costs(weight))?;
            store(length, as_int(paths.length()));
            paths.cube(|_| true)
        })
    }
}

/// The cost of the path of `Cudd_ShortestPath`: 100000000 if there is none, CUDD_OUT_OF_MEM on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ShortestLength(dd: *mut DdManager, f: *mut DdNode, weight: *mut c_int) -> c_int {
    unsafe { call(dd, OUT_OF_MEM, |dd| Ok(as_int(ShortestPaths::of(dd, dd.bdd(f)?, then_costs(weight))?.length()))) }
}

/// Like `Cudd_ShortestPath`, where every edge costs 1. The cube need not be prime.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_LargestCube(
    dd: *mut DdManager,
    f: *mut DdNode,
    length: *mut c_int,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| {
            let (cube, literals) = largest_cube(dd, dd.bdd(f)?)?;
            store(length, as_int(literals));
            Ok(cube)
        })
    }
}

/// A prime implicant of `f` that contains `cube`. Fails unless `cube` is a cube that implies `f`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddMakePrime(
    dd: *mut DdManager,
    cube: *mut DdNode,
    f: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| primes::make_prime(dd, dd.bdd(cube)?, dd.bdd(f)?)) }
}

/// The union of the primes of `f` and `ub` that contain `lb`; false if `lb` does not imply `f`. Fails unless `lb` is
/// a cube that implies `ub`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddMaximallyExpand(
    dd: *mut DdManager,
    lb: *mut DdNode,
    ub: *mut DdNode,
    f: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| primes::expand_maximally(dd, dd.bdd(lb)?, dd.bdd(ub)?, dd.bdd(f)?)) }
}

/// A prime of `f` with the fewest literals. `f` must decrease in the variables that the cube `phaseBdd` negates, and
/// increase in the others.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddLargestPrimeUnate(
    dd: *mut DdManager,
    f: *mut DdNode,
    phaseBdd: *mut DdNode,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| {
            let mut is_increasing = filled(dd.variable_count(Kind::Bdd), true)?;
            if !read_literals(dd, dd.bdd(phaseBdd)?, |f| f == Edge::FALSE, |index, value| is_increasing[index] = value)
            {
                return Err(Error::InvalidArgument);
            }
            primes::largest_unate_prime(dd, dd.bdd(f)?, |index| is_increasing[index])
        })
    }
}

/// A cube of `f` at the least Hamming distance from `g`, which goes to `distance`. If either function is false:
/// false, at distance INT_MAX.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddClosestCube(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    distance: *mut c_int,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| {
            let (cube, flips) =
                distance::closest_cube(dd, dd.bdd(f)?, dd.bdd(g)?)?.unwrap_or((Edge::FALSE, c_int::MAX));
            store(distance, flips);
            Ok(cube)
        })
    }
}

/// The cube of the literals that hold wherever a BDD or ADD is not zero. True for a constant.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_FindEssential(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| literals::essential(dd, dd.bdd(f)?)) }
}

/// The cube of the literals that the cubes `f` and `g` share.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddLiteralSetIntersection(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| literals::common(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}
