//! Putting functions or other variables in the place of variables. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use ops::bdd::cofactor;
use ops::bdd::transform::transfer;
use ops::substitute::{self, Values, exchange, swap, swap_by_map, vector_compose};

/// For each variable, the index of the one that takes its place when each `x[i]` is exchanged with `y[i]`.
unsafe fn partners(dd: &Manager, x: *mut *mut DdNode, y: *mut *mut DdNode, n: c_int) -> Result<Vec<u32>> {
    let pairs = unsafe { items(x, n)?.iter().zip(items(y, n)?) };
    exchange(dd, pairs.map(|(&x, &y)| Ok((index_of(dd, x)?, index_of(dd, y)?))))
}

unsafe fn permute(dd: &Manager, f: Edge, values: Values, permut: *mut c_int) -> Result<Edge> {
    // The array goes by its address, because the operator is shared with other threads, which a raw pointer cannot
    // be. Only this thread reads the array.
    let address = permut.expose_provenance();
    substitute::permute(dd, f, values, address, |index| unsafe {
        item(std::ptr::with_exposed_provenance(address), index)
    })
}

/// Puts the BDD `g` in the place of the variable with index `v`, which must exist, in the BDD `f`.
/// Returns an unreferenced BDD, or NULL with the error code set.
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

/// Puts the BDD `vector[i]` in the place of each variable `i` of the BDD `f`, all at once. `vector` has
/// `Cudd_ReadSize` items. To keep a variable, pass the variable itself; for one that `f` lacks, NULL will do.
/// Returns an unreferenced BDD, or NULL with the error code set.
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

/// Puts variable `permut[i]` in the place of each variable `i` of the BDD `f`, all at once. `permut` has an index
/// for each variable of the manager; target variables are created as needed.
/// Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddPermute(dd: *mut DdManager, f: *mut DdNode, permut: *mut c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| permute(dd, dd.bdd(f)?, Values::Boolean, permut)) }
}

/// Puts variable `permut[i]` in the place of each variable `i` of the ADD `f`, all at once. `permut` has an index
/// for each variable of the manager; target variables are created as needed.
/// Returns an unreferenced ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addPermute(dd: *mut DdManager, f: *mut DdNode, permut: *mut c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| permute(dd, dd.add(f)?, Values::Numbers, permut)) }
}

/// Exchanges each variable `x[i]` with `y[i]` in the BDD `f`. Both arrays have `n` variables, and no variable
/// should be in two pairs. Returns an unreferenced BDD, or NULL with the error code set.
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

/// Exchanges each variable `x[i]` with `y[i]` in the ADD `f`. Both arrays have `n` BDD or ADD variables, and no
/// variable should be in two pairs. Returns an unreferenced ADD, or NULL with the error code set.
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

/// Stores the pairs of variables `x[i]` and `y[i]` for `Cudd_bddVarMap`, in place of earlier pairs. Both arrays
/// have `n` variables, and need not outlive the call. Returns 1, or 0 with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetVarMap(
    dd: *mut DdManager,
    x: *mut *mut DdNode,
    y: *mut *mut DdNode,
    n: c_int,
) -> c_int {
    unsafe { status(dd, |dd| dd.set_variable_map(&partners(dd, x, y, n)?)) }
}

/// Exchanges the two variables of each pair of `Cudd_SetVarMap` in the BDD `f`. Fails if no map is set, unless `f`
/// is constant. Returns an unreferenced BDD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddVarMap(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| dd.until_time_stop(|| swap_by_map(dd, dd.bdd(f)?))) }
}

/// Exchanges `x[0]` with `x[1]`, `x[3]` with `x[4]`, and so on in the BDD `B`: the first two variables of each
/// whole triple among the `n` in `x`. Returns an unreferenced BDD, or NULL with the error code set.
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
    let is_walking_lists = source.has_linked_nodes();
    source.finish_pending_counts_locked();
    let copy = source.bdd(f).and_then(|f| transfer(source, dd, f));
    if is_walking_lists {
        source.resume_walk();
    }
    copy
}

/// Copies the BDD `f` of `ddSource` into `ddDestination`, over the variables with the same indices, which are
/// created as needed. The orders may differ. An ADD is refused.
/// Returns an unreferenced BDD of the destination, or NULL with the destination's error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddTransfer(
    ddSource: *mut DdManager,
    ddDestination: *mut DdManager,
    f: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(ddDestination, |dd| dd.until_time_stop(|| copy_from(ddSource, dd, f))) }
}
