//! Putting functions or other variables in the place of variables. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use crate::ops::bdd::cofactor;
use crate::ops::substitute::{exchange, permute_add, permute_bdd, transfer, vector_compose};

unsafe fn partners(dd: &Manager, x: *mut *mut DdNode, y: *mut *mut DdNode, n: c_int) -> Result<Vec<u32>> {
    unsafe { exchange(dd, &indices(dd, x, n)?, &indices(dd, y, n)?) }
}

/// Variables past the end of `partners` stay as they are.
fn partner_in(partners: &[u32]) -> impl Fn(usize) -> Result<usize> {
    |index| Ok(partners.get(index).map_or(index, |&partner| partner as usize))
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
    unsafe { operation(dd, |dd| vector_compose(dd, dd.bdd(f)?, |index| dd.bdd(item(vector, index)?))) }
}

/// `f` with variable `permut[i]` in the place of each variable `i`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddPermute(dd: *mut DdManager, f: *mut DdNode, permut: *mut c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| permute_bdd(dd, dd.bdd(f)?, |index| natural(item(permut, index)?))) }
}

/// `Cudd_bddPermute` for an ADD.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addPermute(dd: *mut DdManager, f: *mut DdNode, permut: *mut c_int) -> *mut DdNode {
    unsafe { operation(dd, |dd| permute_add(dd, dd.add(f)?, |index| natural(item(permut, index)?))) }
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
    unsafe { operation(dd, |dd| permute_bdd(dd, dd.bdd(f)?, partner_in(&partners(dd, x, y, n)?))) }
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
    unsafe { operation(dd, |dd| permute_add(dd, dd.add(f)?, partner_in(&partners(dd, x, y, n)?))) }
}

/// Stores `n` pairs of variables for `Cudd_bddVarMap`, in place of earlier ones. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetVarMap(
    dd: *mut DdManager,
    x: *mut *mut DdNode,
    y: *mut *mut DdNode,
    n: c_int,
) -> c_int {
    unsafe {
        status(dd, |dd| {
            dd.variable_map.replace(Some(partners(dd, x, y, n)?));
            Ok(())
        })
    }
}

/// `f` with the variables of each pair of `Cudd_SetVarMap` exchanged. Fails if no map is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddVarMap(dd: *mut DdManager, f: *mut DdNode) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| {
            permute_bdd(dd, dd.bdd(f)?, |index| {
                partner_in(dd.variable_map.borrow().as_ref().ok_or(Error::InvalidArgument)?)(index)
            })
        })
    }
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
            let (x, mut partners) = (indices(dd, x, n)?, exchange(dd, &[], &[])?);
            for triple in x.chunks_exact(3) {
                (partners[triple[0]], partners[triple[1]]) = (triple[1] as u32, triple[0] as u32);
            }
            permute_bdd(dd, dd.bdd(B)?, partner_in(&partners))
        })
    }
}

/// Copies a BDD into `dd`.
pub(in crate::capi) unsafe fn copy_from(source: *mut DdManager, dd: &Manager, f: *mut DdNode) -> Result<Edge> {
    let source = unsafe { manager(source) }.ok_or(Error::InvalidArgument)?;
    transfer(source, dd, source.bdd(f)?)
}

/// The BDD `f` of one manager, made in another over the variables with the same indices. The orders may differ. The
/// error code is the destination's.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddTransfer(
    ddSource: *mut DdManager,
    ddDestination: *mut DdManager,
    f: *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(ddDestination, |dd| copy_from(ddSource, dd, f)) }
}
