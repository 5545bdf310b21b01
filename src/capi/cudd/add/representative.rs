//! Choosing among the assignments to some variables, as PRISM and Storm do. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use crate::capi::cudd::positive_cube;
use crate::ops::add::reduce::Reduction;
use crate::ops::add::representative::{first_assignments, first_extremes, first_filter};

fn extremes(dd: &Manager, extreme: Reduction, f: *mut DdNode, cube: *mut DdNode) -> Result<Edge> {
    first_extremes(dd, extreme, dd.add(f)?, positive_cube(dd, cube, Edge::ZERO)?)
}

/// The part of the BDD `f` that keeps, for each assignment to the other variables, only the first assignment to those of
/// `cube`. They count from the top of the order down, and 0 comes before 1. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddExistAbstractRepresentative(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| first_assignments(dd, dd.bdd(f)?, positive_cube(dd, cube, Edge::FALSE)?)) }
}

/// The BDD of the first assignment to the ADD variables of `cube` at which `f` has its minimum over them, for each
/// assignment to the others. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMinAbstractRepresentative(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| extremes(dd, Reduction::Minimum, f, cube)) }
}

/// `Cudd_addMinAbstractRepresentative` for the maximum.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addMaxAbstractRepresentative(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| extremes(dd, Reduction::Maximum, f, cube)) }
}

/// `f` with only one branch left at each variable of `cube`: that for 0, unless it is 0 throughout. With these variables
/// at the bottom of the order, this keeps the first value other than 0 in each row. Not in CUDD 3.0.0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addFirstFilter(
    dd: *mut DdManager,
    f: *mut DdNode,
    cube: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| first_filter(dd, dd.add(f)?, positive_cube(dd, cube, Edge::ZERO)?)) }
}
