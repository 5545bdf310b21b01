//! Shortest paths, primes and other cubes of a function. Each is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use kernel::filled;
use ops::bdd::cube::read_literals;
use ops::bdd::literals;
use ops::query::shortest::{ShortestPaths, largest_cube};
use ops::query::{distance, primes};

/// The length that stands for "no path".
const ENDLESS: c_int = 100_000_000;

fn as_int(length: Option<i64>) -> c_int {
    length.map_or(ENDLESS, |length| length.clamp(c_int::MIN.into(), c_int::MAX.into()) as c_int)
}

/// The costs of the then-edge and the else-edge of each variable. Without `weight`, every then-edge costs 1.
unsafe fn then_costs(weight: *const c_int) -> impl Fn(usize) -> [i32; 2] {
    move |index| [unsafe { item(weight, index) }.unwrap_or(1), 0]
}

/// Finds the cube of a cheapest path to a value other than zero in the BDD or ADD `f`; false if there is none. A
/// then-edge of variable `i` costs `weight[i]`, or 1 if `weight` is NULL; else-edges are free. Unless they are
/// NULL, `support`, which has `Cudd_ReadSize` items, gets 1 for each variable of `f` and 0 for the others, and
/// `*length` gets the cost, or 100000000 if there is no path.
/// Returns an unreferenced BDD, or NULL with the error code set.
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
                let used = ops::bdd::support::support(dd, &[f])?;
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

/// Returns the cost of a cheapest path to a value other than zero in the BDD or ADD `f`, or 100000000 if there is
/// none. A then-edge of variable `i` costs `weight[i]`, or 1 if `weight` is NULL; else-edges are free.
/// On failure returns CUDD_OUT_OF_MEM with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ShortestLength(dd: *mut DdManager, f: *mut DdNode, weight: *mut c_int) -> c_int {
    unsafe { call(dd, OUT_OF_MEM, |dd| Ok(as_int(ShortestPaths::of(dd, dd.bdd(f)?, then_costs(weight))?.length()))) }
}

/// Finds the cube of a path with the fewest literals to a value other than zero in the BDD or ADD `f`; false if
/// there is none. The cube need not be prime. Unless `length` is NULL, it gets the number of literals, or 100000000
/// if there is no path. Returns an unreferenced BDD, or NULL with the error code set.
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

/// Drops literals from `cube` until it is a prime implicant of the BDD `f`. Fails unless `cube` is a product of
/// literals that implies `f`. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddMakePrime(
    dd: *mut DdManager,
    cube: *mut DdNode,
    f: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| primes::make_prime(dd, dd.bdd(cube)?, dd.bdd(f)?)) }
}

/// Computes the union of those primes of the conjunction of the BDDs `f` and `ub` that contain `lb`; false if `lb`
/// does not imply `f`. Fails unless `lb` is a cube that implies `ub`.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddMaximallyExpand(
    dd: *mut DdManager,
    lb: *mut DdNode,
    ub: *mut DdNode,
    f: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| primes::expand_maximally(dd, dd.bdd(lb)?, dd.bdd(ub)?, dd.bdd(f)?)) }
}

/// Finds a prime implicant of the BDD `f` with the fewest literals; false if `f` is false. `f` must decrease in the
/// variables that the cube `phaseBdd` negates, and increase in the others, which is not checked.
/// Returns an unreferenced BDD, or NULL with the error code set.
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

/// Finds a cube of the BDD `f` at the least Hamming distance from the BDD `g`, and stores that distance unless
/// `distance` is NULL. If either function is false, the cube is false and the distance INT_MAX.
/// Returns an unreferenced BDD, or NULL with the error code set.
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

/// Finds the cube of the literals that hold wherever the BDD or ADD `f` is not zero. For a constant that is true.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_FindEssential(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| literals::essential(dd, dd.bdd(f)?)) }
}

/// Computes the cube of the literals that `f` and `g` share, with the same sign in both. Each must be the BDD of a
/// cube, which is not checked. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddLiteralSetIntersection(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| literals::common(dd, dd.bdd(f)?, dd.bdd(g)?)) }
}
