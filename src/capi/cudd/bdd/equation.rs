//! Boolean equations.

use super::results::held_bdds;
use crate::capi::boundary::*;
use crate::ops::bdd::equation::{solve, substitute};
use crate::ops::cube::read_literals;

/// Solves for the `count` variables of `cube`, fills both arrays, and returns the condition.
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

/// Solves F = 0 for the `n` variables of the positive cube `Y`. Returns the condition, unreferenced, that is false
/// where a solution exists, or NULL on failure. `*yIndex` gets an array of the unknowns' indices, to be freed or
/// passed to `Cudd_VerifySol`. `G` gets a referenced function for each, with the unknowns as free parameters.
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

/// `F` with the solution from `Cudd_SolveEqn` put in, which gives its condition again; unreferenced. Frees `yIndex`,
/// unless it fails and returns NULL.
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
