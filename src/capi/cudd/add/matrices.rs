//! ADDs as matrices: products, and some well-known matrices. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use ops::add::build::{self, Word};
use ops::add::matrix;
use ops::add::pointwise::Pointwise;
use ops::add::reduce::Reduction;
use ops::bdd::cube;

const RESIDUE_MSB: c_int = 1;
const RESIDUE_TC: c_int = 2;

/// Runs `multiply` on two matrices and the cube of the variables `z`.
unsafe fn product(
    dd: *mut DdManager,
    factors: [*mut DdNode; 2],
    z: *mut *mut DdNode,
    nz: c_int,
    multiply: fn(&Manager, Edge, Edge, Edge) -> Result<Edge>,
) -> *mut DdNode {
    let compute = |dd: &Manager| {
        let (a, b) = (dd.hold(dd.add(factors[0])?)?, dd.hold(dd.add(factors[1])?)?);
        let literals = unsafe { indices(dd, z, nz) }?.into_iter().map(|index| (index, true));
        multiply(dd, a, b, dd.hold(cube::from_literals(dd, literals)?)?)
    };
    unsafe { operation(dd, compute) }
}

/// Runs `build` on two arrays of `len` variables, each of which passes `check`.
unsafe fn of_two_words(
    dd: *mut DdManager,
    words: [*mut *mut DdNode; 2],
    len: c_int,
    check: fn(&Manager, *mut DdNode) -> Result<Edge>,
    build: fn(&Manager, &[Edge], &[Edge]) -> Result<Edge>,
) -> *mut DdNode {
    let read = |dd: &Manager, word| try_map(unsafe { items(word, len) }?, |&variable| dd.hold(check(dd, variable)?));
    unsafe { operation(dd, |dd| build(dd, &read(dd, words[0])?, &read(dd, words[1])?)) }
}

/// Multiplies two matrices: the ADD `A` times the ADD `B`, summed over the `nz` variables in the array `z`, which
/// number the columns of `A` and the rows of `B`. They may be ADD or BDD variables. Returns an unreferenced ADD, or
/// NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMatrixMultiply(
    dd: *mut DdManager,
    A: *mut DdNode,
    B: *mut DdNode,
    z: *mut *mut DdNode,
    nz: c_int,
) -> *mut DdNode {
    unsafe { product(dd, [A, B], z, nz, matrix::matrix_multiply) }
}

/// Sums the ADD `A` times the ADD `B` over the `nz` ADD or BDD variables in the array `z`. This is the product of
/// `Cudd_addMatrixMultiply`, but found by multiplying in full and then summing. Returns an unreferenced ADD, or
/// NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addTimesPlus(
    dd: *mut DdManager,
    A: *mut DdNode,
    B: *mut DdNode,
    z: *mut *mut DdNode,
    nz: c_int,
) -> *mut DdNode {
    unsafe {
        product(dd, [A, B], z, nz, |dd, a, b, cube| Reduction::Sum.over(dd, Pointwise::Times.apply(dd, a, b)?, cube))
    }
}

/// Multiplies two matrices of distances: the minimum of the sum of the ADDs `f` and `g` over the `nz` ADD or BDD
/// variables in the array `z`. Plus infinity means that there is no path, whatever is added to it. Returns an
/// unreferenced ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addTriangle(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    z: *mut *mut DdNode,
    nz: c_int,
) -> *mut DdNode {
    unsafe { product(dd, [f, g], z, nz, matrix::triangle) }
}

/// Takes the minimum of `M` and `r + c`, which are all ADDs. With a row and a column of the matrix `M`, that is one
/// step of the Floyd-Warshall algorithm. Returns an unreferenced ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addOuterSum(
    dd: *mut DdManager,
    M: *mut DdNode,
    r: *mut DdNode,
    c: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| matrix::outer_sum(dd, dd.add(M)?, dd.add(r)?, dd.add(c)?)) }
}

/// Builds the Walsh matrix, which is -1 where `x[i]` and `y[i]` are both 1 for an odd number of `i`, and 1
/// elsewhere. `x` and `y` each have `n` ADD variables, for the rows and the columns. Returns an unreferenced ADD,
/// or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addWalsh(
    dd: *mut DdManager,
    x: *mut *mut DdNode,
    y: *mut *mut DdNode,
    n: c_int,
) -> *mut DdNode {
    unsafe { of_two_words(dd, [x, y], n, Manager::add, build::walsh) }
}

/// Builds the identity matrix, which is 1 where `x[i]` equals `y[i]` for every `i`, and 0 elsewhere. `x` and `y`
/// each have `N` ADD variables, for the rows and the columns. Returns an unreferenced ADD, or NULL with the error
/// code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addXeqy(
    dd: *mut DdManager,
    N: c_int,
    x: *mut *mut DdNode,
    y: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { of_two_words(dd, [x, y], N, Manager::add, build::equality) }
}

/// Builds the Hamming distance: the number of `i` for which `xVars[i]` and `yVars[i]` differ. Each array has
/// `nVars` BDD variables, not ADD variables. Returns an unreferenced ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addHamming(
    dd: *mut DdManager,
    xVars: *mut *mut DdNode,
    yVars: *mut *mut DdNode,
    nVars: c_int,
) -> *mut DdNode {
    unsafe { of_two_words(dd, [xVars, yVars], nVars, Manager::bdd, build::hamming_distance) }
}

/// Builds the remainder, from 0 to `m - 1`, of the number in the `n` variables from index `top` on, which are
/// created as needed. `n` and `m` are at least 1. The first variable is the lowest bit, or the highest if `options`
/// has CUDD_RESIDUE_MSB. With CUDD_RESIDUE_TC the number is in two's complement. Returns an unreferenced ADD, or
/// NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addResidue(
    dd: *mut DdManager,
    n: c_int,
    m: c_int,
    options: c_int,
    top: c_int,
) -> *mut DdNode {
    let (starts_with_highest_bit, is_signed) = (options & RESIDUE_MSB != 0, options & RESIDUE_TC != 0);
    let compute = |dd: &Manager| {
        let word = Word { first_index: natural(top)?, bits: natural(n)?, starts_with_highest_bit, is_signed };
        build::residue(dd, &word, natural(m)?)
    };
    unsafe { operation(dd, compute) }
}
