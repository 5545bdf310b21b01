//! ZDD operations as steps of a larger one. Where reordering interrupts, they fail instead of starting again.

use crate::capi::boundary::*;
use ops::zdd::element::{OnElement, singleton};
use ops::zdd::literals::CoverKind;
use ops::zdd::{isop, sets};

/// Like `step`, for several results. They come back alive and with no new reference; `None` means failure.
unsafe fn step_all<const N: usize>(
    dd: *mut DdManager,
    body: impl FnOnce(&Manager) -> Result<[Edge; N]>,
) -> Option<[*mut DdNode; N]> {
    let mut results = None;
    let compute = |dd: &Manager| {
        let edges = body(dd)?;
        edges.iter().for_each(|&f| dd.reference(f));
        // Replaying deferred releases keeps only one unreferenced result alive, so replay them now, while all the
        // results are referenced.
        dd.update_counts();
        results = Some(edges.map(|f| dd.pointer(f)));
        Ok(Edge::ONE)
    };
    unsafe {
        step(dd, compute);
        results.iter().flatten().flat_map(|&f| node(f)).for_each(Node::remove_reference);
    }
    results
}

/// Stores the parts of `f` where `places` are not NULL, and returns 0; or 1 on failure.
unsafe fn split(dd: *mut DdManager, kind: CoverKind, f: *mut DdNode, v: c_int, places: [*mut *mut DdNode; 3]) -> c_int {
    unsafe {
        let parts = step_all(dd, |dd| kind.split(dd, dd.hold(dd.zdd(f)?)?, natural(v)?));
        places.into_iter().zip(parts.into_iter().flatten()).for_each(|(place, part)| store(place, part));
        parts.is_none().into()
    }
}

/// Computes the sets of `g` that are in `f` and the sets of `h` that are not, for three ZDDs: `Cudd_zddIte` as a
/// step of a larger operation. Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the
/// caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddIte(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| sets::ite(dd, dd.zdd(f)?, dd.zdd(g)?, dd.zdd(h)?)) }
}

/// Keeps the sets of the ZDD `P` that lack variable `var`: `Cudd_zddSubset0` as a step of a larger operation.
/// Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
/// other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddSubset0(dd: *mut DdManager, P: *mut DdNode, var: c_int) -> *mut DdNode {
    unsafe { step(dd, |dd| OnElement::Subset0.apply(dd, dd.zdd(P)?, natural(var)?)) }
}

/// Keeps the sets of the ZDD `P` that contain variable `var`, and takes it out of them: `Cudd_zddSubset1` as a step
/// of a larger operation. Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller
/// must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddSubset1(dd: *mut DdManager, P: *mut DdNode, var: c_int) -> *mut DdNode {
    unsafe { step(dd, |dd| OnElement::Subset1.apply(dd, dd.zdd(P)?, natural(var)?)) }
}

/// Toggles variable `var` in each set of the ZDD `P`: `Cudd_zddChange` as a step of a larger operation.
/// Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
/// other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddChange(dd: *mut DdManager, P: *mut DdNode, var: c_int) -> *mut DdNode {
    unsafe { step(dd, |dd| OnElement::Change.apply(dd, dd.zdd(P)?, natural(var)?)) }
}

/// Toggles the top variable of `zvar`, a ZDD that is no constant, in each set of the ZDD `P`, as `cuddZddChange`
/// does. Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start again;
/// any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddChangeAux(dd: *mut DdManager, P: *mut DdNode, zvar: *mut DdNode) -> *mut DdNode {
    let change = |dd: &Manager| match dd.node(dd.zdd(zvar)?) {
        variable if variable.is_constant() => Err(Error::InvalidArgument),
        variable => OnElement::Change.apply(dd, dd.zdd(P)?, variable.index() as usize),
    };
    unsafe { step(dd, change) }
}

/// Multiplies the covers `f` and `g`, two ZDDs: `Cudd_zddProduct` as a step of a larger operation.
/// Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start again; any
/// other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddProduct(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| CoverKind::Binate.product(dd, dd.zdd(f)?, dd.zdd(g)?)) }
}

/// Divides the cover `f` weakly by the cover `g`, which must not be empty: `Cudd_zddWeakDiv` as a step of a larger
/// operation. Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start
/// again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddWeakDiv(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| CoverKind::Binate.quotient(dd, dd.zdd(f)?, dd.zdd(g)?)) }
}

/// Computes the cover `h` plus the literal `index` times the cover `g`, wherever the literal is in the order. `g`
/// and `h` are ZDDs, and `index` is a ZDD variable, which is created if need be. Returns an unreferenced ZDD. NULL
/// with `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddGetNodeIVO(
    dd: *mut DdManager,
    index: c_int,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    let compute = |dd: &Manager| {
        let (g, h) = (dd.hold(dd.zdd(g)?)?, dd.hold(dd.zdd(h)?)?);
        sets::union(dd, CoverKind::Binate.product(dd, singleton(dd, natural(index)?)?, g)?, h)
    };
    unsafe { step(dd, compute) }
}

/// Splits the ZDD `f` by variable `v`. Stores, unreferenced, the sets that had it, now without it, in `*f1`, and
/// the others in `*f0`; either pointer may be NULL. Returns 0, or 1 on failure, with `dd->reordered` set to 1 if
/// the caller must start again, and otherwise with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddGetCofactors2(
    dd: *mut DdManager,
    f: *mut DdNode,
    v: c_int,
    f1: *mut *mut DdNode,
    f0: *mut *mut DdNode,
) -> c_int {
    unsafe { split(dd, CoverKind::Unate, f, v, [f1, null_mut(), f0]) }
}

/// Splits the cover `f` by the variable of which ZDD variable `v` is a literal. Stores, unreferenced and without
/// that variable, the products that had it in `*f1`, those that had its complement in `*f0`, and the others in
/// `*fd`; any pointer may be NULL. Returns 0, or 1 on failure, with `dd->reordered` set to 1 if the caller must
/// start again, and otherwise with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddGetCofactors3(
    dd: *mut DdManager,
    f: *mut DdNode,
    v: c_int,
    f1: *mut *mut DdNode,
    f0: *mut *mut DdNode,
    fd: *mut *mut DdNode,
) -> c_int {
    unsafe { split(dd, CoverKind::Binate, f, v, [f1, f0, fd]) }
}

/// Computes the function of an irredundant sum of products between the BDDs `L` and `U`: `Cudd_bddIsop` as a step
/// of a larger operation. Fails unless `L` implies `U`. Returns an unreferenced BDD. NULL with `dd->reordered` set
/// to 1 means that the caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddIsop(dd: *mut DdManager, L: *mut DdNode, U: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| isop::function_between(dd, dd.bdd(L)?, dd.bdd(U)?)) }
}

/// Finds an irredundant sum of products between the BDDs `L` and `U`: `Cudd_zddIsop` as a step of a larger
/// operation. `L` must imply `U`. `zdd_I`, which must not be NULL, gets the sum as an unreferenced ZDD, and the
/// result is its function. Returns an unreferenced BDD. NULL with `dd->reordered` set to 1 means that the caller
/// must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddIsop(
    dd: *mut DdManager,
    L: *mut DdNode,
    U: *mut DdNode,
    zdd_I: *mut *mut DdNode,
) -> *mut DdNode {
    let compute = |dd: &Manager| {
        if zdd_I.is_null() { Err(Error::InvalidArgument) } else { isop::cover_between(dd, dd.bdd(L)?, dd.bdd(U)?) }
    };
    let Some([function, cover]) = (unsafe { step_all(dd, compute) }) else { return null_mut() };
    unsafe { store(zdd_I, cover) };
    function
}
