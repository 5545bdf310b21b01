//! Composition and generalised cofactors of ADDs. Each result is unreferenced, or NULL on failure.

use crate::capi::boundary::*;
use ops::add::{care, compose};

/// Substitutes the 0-1 ADD `g` for the variable with index `v`, which must exist, in the ADD `f`. Returns an
/// unreferenced ADD, or NULL with the error code set.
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

/// Substitutes the 0-1 ADD `vector[i]` for each variable `i` in the ADD `f`, all at once. `vector` has an entry for
/// every variable of the manager; one that is to stay has its own `Cudd_addIthVar` there. Returns an unreferenced
/// ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addVectorCompose(
    dd: *mut DdManager,
    f: *mut DdNode,
    vector: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| compose::all_at_once(dd, dd.add(f)?, |index| dd.add(item(vector, index)?))) }
}

/// Substitutes the 0-1 ADD `vector[i]` for each variable `i` in the ADD `f`, one after the other from the bottom of
/// the order up, so a substitution also applies to what earlier ones brought in. `vector` has an entry, never NULL,
/// for every variable of the manager; one that is to stay has its own `Cudd_addIthVar` there. Returns an
/// unreferenced ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addNonSimCompose(
    dd: *mut DdManager,
    f: *mut DdNode,
    vector: *mut *mut DdNode,
) -> *mut DdNode {
    unsafe { operation(dd, |dd| compose::one_by_one(dd, dd.add(f)?, |index| dd.add(item(vector, index)?))) }
}

/// Replaces each node of variable `i` in the ADD `f` by `vectorOn[i]` times its then-branch plus `vectorOff[i]`
/// times its else-branch, for all variables at once. Both arrays have an ADD, with any values, for every variable
/// of the manager. Returns an unreferenced ADD, or NULL with the error code set.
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

/// Computes the generalised cofactor of Coudert and Madre: at each point, the value of the ADD `f` at the nearest
/// point where the 0-1 ADD `c` is 1. It is 0 if there is no such point, and may have variables that only `c` has.
/// Returns an unreferenced ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addConstrain(dd: *mut DdManager, f: *mut DdNode, c: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| care::constrain(dd, dd.add(f)?, dd.add(c)?)) }
}

/// Simplifies the ADD `f`, whose values matter only where the 0-1 ADD `c` is 1. The result equals `f` there, and
/// has no more nodes than `f` and no other variables. Returns an unreferenced ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_addRestrict(dd: *mut DdManager, f: *mut DdNode, c: *mut DdNode) -> *mut DdNode {
    unsafe { operation(dd, |dd| care::restrict_if_smaller(dd, dd.add(f)?, dd.add(c)?)) }
}
