//! Composition and generalised cofactors of ADDs. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use crate::ops::add::{care, compose};

/// `f` with the 0-1 ADD `g` in the place of the variable with index `v`, which must exist.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addCompose(
    dd: *mut DdManager,
    f: *mut DdNode,
    g: *mut DdNode,
    v: c_int,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| {
            let index = existing(dd, Kind::Bdd, v).ok_or(Error::InvalidArgument)?;
            compose::compose(dd, dd.add(f)?, dd.add(g)?, index)
        })
    }
}

/// `f` with the 0-1 ADD `vector[i]` in the place of each variable `i`, all at once. `vector` has an entry for every
/// variable of the manager.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addVectorCompose(
    dd: *mut DdManager,
    f: *mut DdNode,
    vector: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| compose::all_at_once(dd, dd.add(f)?, |index| dd.add(item(vector, index)?))) }
}

/// Like `Cudd_addVectorCompose`, but one variable after the other, from the bottom of the order up. So a substitution
/// also applies to the entries that came before it.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addNonSimCompose(
    dd: *mut DdManager,
    f: *mut DdNode,
    vector: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| compose::one_by_one(dd, dd.add(f)?, |index| dd.add(item(vector, index)?))) }
}

/// Replaces each node of variable `i` in `f` by `vectorOn[i]` times its then-branch plus `vectorOff[i]` times its
/// else-branch. Both arrays have an ADD for every variable of the manager.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addGeneralVectorCompose(
    dd: *mut DdManager,
    f: *mut DdNode,
    vectorOn: *mut *mut DdNode,
    vectorOff: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe {
        operation(dd, |dd| {
            compose::weighted(dd, dd.add(f)?, |index| {
                Ok([dd.add(item(vectorOn, index)?)?, dd.add(item(vectorOff, index)?)?])
            })
        })
    }
}

/// The generalised cofactor of Coudert and Madre: at each point, the value of `f` at the nearest point where the 0-1
/// ADD `c` is 1. 0 if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addConstrain(dd: *mut DdManager, f: *mut DdNode, c: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| care::constrain(dd, dd.add(f)?, dd.add(c)?)) }
}

/// An ADD that equals `f` where the 0-1 ADD `c` is 1, and has no more nodes and no other variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addRestrict(dd: *mut DdManager, f: *mut DdNode, c: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| care::restrict_if_smaller(dd, dd.add(f)?, dd.add(c)?)) }
}
