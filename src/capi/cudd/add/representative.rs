//! Choosing among the assignments to some variables, as PRISM and Storm do.

use crate::capi::boundary::*;
use ops::add::reduce::Reduction;
use ops::add::representative::{first_assignments, first_extremes, first_filter};

fn extremes(dd: &Manager, extreme: Reduction, f: *mut DdNode, cube: *mut DdNode) -> Result<Edge> {
    first_extremes(dd, extreme, dd.add(f)?, positive_cube(dd, cube, Edge::ZERO)?)
}

/// Keeps of the BDD `f`, for each assignment to the other variables, only the first satisfying assignment to those
/// of `cube`. They count from the top of the order down, and 0 comes before 1. `cube` is a BDD, a product of
/// positive literals. Returns an unreferenced BDD, or NULL with the error code set. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddExistAbstractRepresentative(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| first_assignments(dd, dd.bdd(f)?, positive_cube(dd, cube, Edge::FALSE)?)) }
}

/// Chooses, for each assignment to the other variables, the first assignment to those of `cube` at which the ADD
/// `f` has its minimum over them. They count from the top of the order down, and 0 comes before 1. `cube` is a
/// product of ADD variables, none of them negated. Returns an unreferenced BDD, or NULL with the error code set.
/// Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMinAbstractRepresentative(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| extremes(dd, Reduction::Minimum, f, cube)) }
}

/// Chooses, for each assignment to the other variables, the first assignment to those of `cube` at which the ADD
/// `f` has its maximum over them. They count from the top of the order down, and 0 comes before 1. `cube` is a
/// product of ADD variables, none of them negated. Returns an unreferenced BDD, or NULL with the error code set.
/// Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMaxAbstractRepresentative(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| extremes(dd, Reduction::Maximum, f, cube)) }
}

/// Leaves only one branch of the ADD `f` at each variable of `cube`: that for 0, unless it is 0 throughout. With
/// these variables at the bottom of the order, this keeps the first value other than 0 in each row. `cube` is a
/// product of ADD variables, none of them negated. Returns an unreferenced ADD, or NULL with the error code set.
/// Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addFirstFilter(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| first_filter(dd, dd.add(f)?, positive_cube(dd, cube, Edge::ZERO)?)) }
}
