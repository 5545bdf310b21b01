//! ZDD operations as steps of a larger one. Where reordering interrupts, they fail instead of starting again.

use crate::capi::boundary::*;
use crate::ops::zdd::element::{OnElement, singleton};
use crate::ops::zdd::literals::Alphabet;
use crate::ops::zdd::{isop, sets};

/// `step` for several results, which are alive and have no new reference.
unsafe fn step_all<const N: usize>(
    dd: *mut DdManager,
    body: impl FnOnce(&Manager) -> Result<[Edge; N]>,
) -> Option<[*mut DdNode; N]> {
    let mut results = None;
    let compute = |dd: &Manager| {
        let edges = body(dd)?;
        edges.iter().for_each(|&f| dd.reference(f));
        // Only one unreferenced result is safe from deferred deaths.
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
unsafe fn split(
    dd: *mut DdManager,
    alphabet: Alphabet,
    f: *mut DdNode,
    v: c_int,
    places: [*mut *mut DdNode; 3],
) -> c_int {
    unsafe {
        let parts = step_all(dd, |dd| alphabet.split(dd, dd.hold(dd.zdd(f)?)?, natural(v)?));
        places.into_iter().zip(parts.into_iter().flatten()).for_each(|(place, part)| store(place, part));
        parts.is_none().into()
    }
}

/// `Cudd_zddIte` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddIte(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| sets::ite(dd, dd.zdd(f)?, dd.zdd(g)?, dd.zdd(h)?)) }
}

/// `Cudd_zddSubset0` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddSubset0(dd: *mut DdManager, P: *mut DdNode, var: c_int) -> *mut DdNode {
    unsafe { step(dd, |dd| OnElement::Subset0.apply(dd, dd.zdd(P)?, natural(var)?)) }
}

/// `Cudd_zddSubset1` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddSubset1(dd: *mut DdManager, P: *mut DdNode, var: c_int) -> *mut DdNode {
    unsafe { step(dd, |dd| OnElement::Subset1.apply(dd, dd.zdd(P)?, natural(var)?)) }
}

/// `Cudd_zddChange` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddChange(dd: *mut DdManager, P: *mut DdNode, var: c_int) -> *mut DdNode {
    unsafe { step(dd, |dd| OnElement::Change.apply(dd, dd.zdd(P)?, natural(var)?)) }
}

/// `cuddZddChange` for the variable of the node `zvar`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddChangeAux(dd: *mut DdManager, P: *mut DdNode, zvar: *mut DdNode) -> *mut DdNode {
    let change = |dd: &Manager| match dd.node(dd.zdd(zvar)?) {
        variable if variable.is_constant() => Err(Error::InvalidArgument),
        variable => OnElement::Change.apply(dd, dd.zdd(P)?, variable.index() as usize),
    };
    unsafe { step(dd, change) }
}

/// `Cudd_zddProduct` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddProduct(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| Alphabet::Binate.product(dd, dd.zdd(f)?, dd.zdd(g)?)) }
}

/// `Cudd_zddWeakDiv` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddWeakDiv(dd: *mut DdManager, f: *mut DdNode, g: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| Alphabet::Binate.quotient(dd, dd.zdd(f)?, dd.zdd(g)?)) }
}

/// The cover `h` plus the literal `index` times the cover `g`, wherever the literal is in the order.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddGetNodeIVO(
    dd: *mut DdManager,
    index: c_int,
    g: *mut DdNode,
    h: *mut DdNode,
) -> *mut DdNode {
    let compute = |dd: &Manager| {
        let (g, h) = (dd.hold(dd.zdd(g)?)?, dd.hold(dd.zdd(h)?)?);
        sets::union(dd, Alphabet::Binate.product(dd, singleton(dd, natural(index)?)?, g)?, h)
    };
    unsafe { step(dd, compute) }
}

/// Stores `cuddZddSubset1` and `cuddZddSubset0` of `f`, unreferenced. Returns 0, or 1 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddGetCofactors2(
    dd: *mut DdManager,
    f: *mut DdNode,
    v: c_int,
    f1: *mut *mut DdNode,
    f0: *mut *mut DdNode,
) -> c_int {
    unsafe { split(dd, Alphabet::Unate, f, v, [f1, null_mut(), f0]) }
}

/// Divides the cover `f` by the variable of which `v` is a literal. Stores, unreferenced and without that variable,
/// the products that had it, those that had its complement, and the others. Returns 0, or 1 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddGetCofactors3(
    dd: *mut DdManager,
    f: *mut DdNode,
    v: c_int,
    f1: *mut *mut DdNode,
    f0: *mut *mut DdNode,
    fd: *mut *mut DdNode,
) -> c_int {
    unsafe { split(dd, Alphabet::Binate, f, v, [f1, f0, fd]) }
}

/// `Cudd_bddIsop` without the retry.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddBddIsop(dd: *mut DdManager, L: *mut DdNode, U: *mut DdNode) -> *mut DdNode {
    unsafe { step(dd, |dd| isop::function_between(dd, dd.bdd(L)?, dd.bdd(U)?)) }
}

/// `Cudd_zddIsop` without the retry.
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
