//! Putting functions or other variables in the place of variables. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use crate::ops::bdd::cofactor;
use crate::ops::substitute::{self, Values, exchange, swap, swap_by_map, vector_compose};
use crate::ops::transform::transfer;

unsafe fn partners(dd: &Manager, x: *mut *mut DdNode, y: *mut *mut DdNode, n: c_int) -> Result<Vec<u32>> {
    let pairs = unsafe { items(x, n)?.iter().zip(items(y, n)?) };
    exchange(dd, pairs.map(|(&x, &y)| Ok((index_of(dd, x)?, index_of(dd, y)?))))
}

unsafe fn permute(dd: &Manager, f: Edge, values: Values, permut: *mut c_int) -> Result<Edge> {
    // As a number, because the operator is shared with other threads. Only this one reads the array.
    let address = permut.expose_provenance();
    substitute::permute(dd, f, values, address, |index| unsafe {
        item(std::ptr::with_exposed_provenance(address), index)
    })
}

/// `f` with `g` in the place of variable `v`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddCompose(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    v: c_int,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| {
            let variable = dd.projection(existing(dd, Kind::Bdd, v).ok_or(Error::InvalidArgument)?);
            cofactor::compose(dd, dd.bdd(f)?, dd.bdd(g)?, variable)
        })
    }
}

/// `f` with `vector[i]` in the place of each variable `i`, all at once.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddVectorCompose(
    dd: *mut DdManager,
    f: *mut DdNode,
    vector: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| {
            let replacement = |index| item(vector, index).and_then(|g| dd.edge(g)).unwrap_or(Edge::NULL);
            vector_compose(dd, dd.bdd(f)?, (0..dd.variable_count(Kind::Bdd)).map(replacement))
        })
    }
}

/// `f` with variable `permut[i]` in the place of each variable `i`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddPermute(dd: *mut DdManager, f: *mut DdNode, permut: *mut c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| permute(dd, dd.bdd(f)?, Values::Boolean, permut)) }
}

/// `Cudd_bddPermute` for an ADD.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addPermute(dd: *mut DdManager, f: *mut DdNode, permut: *mut c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| permute(dd, dd.add(f)?, Values::Numbers, permut)) }
}

/// `f` with the variables `x[i]` and `y[i]` exchanged, for `i` below `n`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddSwapVariables(
    dd: *mut DdManager,
    f: *mut DdNode,
    x: *mut *mut DdNode,
    y: *mut *mut DdNode,
    n: c_int,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| swap(dd, dd.bdd(f)?, Values::Boolean, partners(dd, x, y, n)?)) }
}

/// `Cudd_bddSwapVariables` for an ADD.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addSwapVariables(
    dd: *mut DdManager,
    f: *mut DdNode,
    x: *mut *mut DdNode,
    y: *mut *mut DdNode,
    n: c_int,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| swap(dd, dd.add(f)?, Values::Numbers, partners(dd, x, y, n)?)) }
}

/// Stores `n` pairs of variables for `Cudd_bddVarMap`, in place of earlier ones. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetVarMap(
    dd: *mut DdManager,
    x: *mut *mut DdNode,
    y: *mut *mut DdNode,
    n: c_int,
) -> c_int {
    unsafe { status(dd, |dd| dd.set_variable_map(&partners(dd, x, y, n)?)) }
}

/// `f` with the variables of each pair of `Cudd_SetVarMap` exchanged. Fails if no map is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddVarMap(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| dd.until_time_stop(|| swap_by_map(dd, dd.bdd(f)?))) }
}

/// `B` with the first two variables exchanged in each whole triple of the `n` in `x`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddAdjPermuteX(
    dd: *mut DdManager,
    B: *mut DdNode,
    x: *mut *mut DdNode,
    n: c_int,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| {
            let partners = exchange(dd, indices(dd, x, n)?.chunks_exact(3).map(|triple| Ok((triple[0], triple[1]))))?;
            swap(dd, dd.bdd(B)?, Values::Boolean, partners)
        })
    }
}

/// Copies a BDD into `dd`.
pub(in crate::capi) unsafe fn copy_from(source: *mut DdManager, dd: &Manager, f: *mut DdNode) -> Result<Edge> {
    let source = unsafe { manager(source) }.ok_or(Error::InvalidArgument)?;
    let is_in_walk = source.has_linked_nodes();
    source.catch_up_in_turn();
    let copy = source.bdd(f).and_then(|f| transfer(source, dd, f));
    if is_in_walk {
        source.resume_walk();
    }
    copy
}

/// The BDD `f` of one manager, made in another over the variables with the same indices. The orders may differ. The
/// error code is the destination's.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddTransfer(
    ddSource: *mut DdManager,
    ddDestination: *mut DdManager,
    f: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(ddDestination, |dd| dd.until_time_stop(|| copy_from(ddSource, dd, f))) }
}
