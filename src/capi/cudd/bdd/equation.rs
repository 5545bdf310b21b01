//! Boolean equations.

use crate::capi::boundary::*;
use ops::bdd::cube::read_literals;
use ops::equation::{solve, substitute};

/// Solves `f` = 0 for the `count` variables of `cube`. Fills the caller's arrays with the referenced solutions and
/// the indices of the unknowns, and returns the condition that is false where a solution exists.
pub(in crate::capi) unsafe fn solve_into(
    dd: &Manager,
    f: Edge,
    cube: Edge,
    count: usize,
    solutions: *mut *mut DdNode,
    indices: *mut c_int,
) -> Result<Edge> {
    let (mut unknowns, mut is_positive) = (Vec::new(), true);
    unknowns.room_for(dd.variable_count(Kind::Bdd))?;
    let is_cube = read_literals(
        dd,
        cube,
        |f| f == Edge::FALSE,
        |index, value| {
            unknowns.push(index);
            is_positive &= value;
        },
    );
    if !is_cube || !is_positive || unknowns.len() != count {
        return Err(Error::InvalidArgument);
    }
    let (condition, functions) = solve(dd, f, &unknowns)?;
    if count > 0 {
        unsafe { store_all(indices, unknowns.iter().map(|&index| index as c_int)) }?;
        unsafe { store_all(solutions, functions.iter().map(|&g| dd.pointer(g))) }?;
    }
    functions.into_iter().for_each(|g| dd.reference(g));
    Ok(condition)
}

/// Solves F = 0, for a BDD `F`, for the variables of `Y`, a product of exactly `n` positive literals. The caller's
/// array `G` gets `n` referenced BDDs, one for each unknown, with the unknowns as free parameters. `*yIndex` gets
/// an array of the unknowns' indices, which the caller frees with `free` or passes to `Cudd_VerifySol`.
/// Returns an unreferenced BDD that is false where a solution exists. On failure that and `*yIndex` are NULL, and
/// the error code is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SolveEqn(
    dd: *mut DdManager,
    F: *mut DdNode,
    Y: *mut DdNode,
    G: *mut *mut DdNode,
    yIndex: *mut *mut c_int,
    n: c_int,
) -> *mut DdNode {
    unsafe {
        store(yIndex, null_mut());
        call(dd, null_mut(), |dd| {
            let (f, cube, count) = (dd.bdd(F)?, dd.bdd(Y)?, natural(n)?);
            let place = yIndex.as_mut().ok_or(Error::InvalidArgument)?;
            let indices = allocate::<c_int>(count)?;
            let condition =
                dd.run(|| solve_into(dd, f, cube, count, G, indices)).inspect_err(|_| libc::free(indices.cast()))?;
            *place = indices;
            Ok(dd.pointer(condition))
        })
    }
}

/// Puts the `n` solutions `G` from `Cudd_SolveEqn` into the BDD `F`, which gives the condition that it returned. On
/// success frees `yIndex`, the array from that call; `G` keeps its references.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_VerifySol(
    dd: *mut DdManager,
    F: *mut DdNode,
    G: *mut *mut DdNode,
    yIndex: *mut c_int,
    n: c_int,
) -> *mut DdNode {
    unsafe {
        let result = operation(dd, |dd| {
            let unknowns =
                try_map(items(yIndex, n)?, |&index| existing(dd, Kind::Bdd, index).ok_or(Error::InvalidArgument))?;
            substitute(dd, dd.bdd(F)?, &unknowns, &held_bdds(dd, G, n)?)
        });
        if !result.is_null() {
            libc::free(yIndex.cast());
        }
        result
    }
}
