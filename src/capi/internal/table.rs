//! The unique table.

use crate::capi::boundary::*;
use crate::capi::cudd::{Cudd_E, Cudd_ReadZero, Cudd_T};
use crate::dump::statistics;
use crate::kernel::Stream;

#[inline(always)]
fn unique(dd: &Manager, kind: Kind, index: c_int, high: Edge, low: Edge) -> Result<Edge> {
    dd.ensure_variables(kind, natural(index)? + 1)?;
    let level = dd.level_of(kind, index as usize);
    if level >= dd.level(kind, high).min(dd.level(kind, low)) {
        return Err(Error::InvalidArgument);
    }
    dd.branch(kind, level, high, low)
}

/// The BDD or ADD node with this variable and children, which lie below it in the order. A new node references its
/// children and has no reference itself. Returns NULL on failure, and also after reordering, with `dd->reordered` set
/// to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddUniqueInter(
    dd: *mut DdManager,
    index: c_int,
    T: *mut DdNode,
    E: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| unique(dd, Kind::Bdd, index, dd.bdd(T)?, dd.bdd(E)?)) }
}

/// `cuddUniqueInter` for a ZDD node.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddUniqueInterZdd(
    dd: *mut DdManager,
    index: c_int,
    T: *mut DdNode,
    E: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| unique(dd, Kind::Zdd, index, dd.zdd(T)?, dd.zdd(E)?)) }
}

/// `E` if `T` is the empty family, else `cuddUniqueInterZdd`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddGetNode(
    dd: *mut DdManager,
    id: c_int,
    T: *mut DdNode,
    E: *mut DdNode,
) -> *mut DdNode {
    unsafe { if T == Cudd_ReadZero(dd) { E } else { cuddUniqueInterZdd(dd, id, T, E) } }
}

/// Like `cuddUniqueInter` for BDDs, wherever the variable lies in the order.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddUniqueInterIVO(
    dd: *mut DdManager,
    index: c_int,
    T: *mut DdNode,
    E: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| crate::ops::bdd::logic::ite(dd, dd.variable(natural(index)?)?, dd.bdd(T)?, dd.bdd(E)?)) }
}

/// The constant node with this value. Never reorders.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddUniqueConst(dd: *mut DdManager, value: CUDD_VALUE_TYPE) -> *mut DdNode {
    unsafe { step(dd, |dd| dd.constant(value)) }
}

/// A new constant for `dd->constantChains`, or NULL on failure. The caller has added 1 to `dd->keys`, and then gives the
/// node a value and links it. Only the dialect of mlcuddidl has this as `cuddAllocNode`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_AllocConstant(dd: *mut DdManager) -> *mut DdNode {
    // The engine counts its nodes by itself.
    let uncount = |dd: &Manager| dd.keys.set(dd.keys.get().wrapping_sub(1));
    unsafe { access(dd, uncount) };
    unsafe { step(dd, Manager::blank_constant) }
}

/// What `table->nodelist` is in C++: the first node of each of `table->slots` chains, or NULL on failure. Chains of a BDD
/// level end at the manager's `sentinel`, and the others at NULL. They hold for one walk, up to a collection or a reordering.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_ReadNodeList(table: *const DdSubtable) -> *mut *mut DdNode {
    if table.is_null() {
        return null_mut();
    }
    let dd = unsafe { Manager::owner_of(table) };
    call_unmanaged(null_mut(), || dd.node_list(table))
}

/// Stores the two cofactors of `g` by its top variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddGetBranches(g: *mut DdNode, g1: *mut *mut DdNode, g0: *mut *mut DdNode) {
    unsafe {
        for (place, child) in [(g1, Cudd_T(g)), (g0, Cudd_E(g))] {
            store(place, child.map_addr(|address| address ^ g.addr() & 1));
        }
    }
}

/// Brings a dead BDD or ADD back to life. Its own count stays 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddReclaim(dd: *mut DdManager, f: *mut DdNode) {
    unsafe { call(dd, (), |dd| dd.edge(f).map(|f| dd.hand_out(f))) }
}

/// `cuddReclaim` for a ZDD.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddReclaimZdd(dd: *mut DdManager, f: *mut DdNode) {
    unsafe { cuddReclaim(dd, f) }
}

/// Frees the dead nodes, and always drops the cache entries that name them. Returns their number.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddGarbageCollect(dd: *mut DdManager, _clearCache: c_int) -> c_int {
    unsafe { call(dd, 0, |dd| Ok(dd.collect_garbage()? as c_int)) }
}

/// Carries out the dereferences that `Cudd_DelayedDerefBdd` has put off.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddClearDeathRow(dd: *mut DdManager) {
    unsafe { access(dd, Manager::clear_death_row) }
}

/// How many dereferences of the regular node `f` are put off.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddTimesInDeathRow(dd: *mut DdManager, f: *mut DdNode) -> c_int {
    unsafe { access(dd, |dd| dd.edge(f).map_or(0, |f| dd.times_in_death_row(f) as c_int)) }
}

/// Prints the live nodes of each level. Returns 1, or 0 if writing fails.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddHeapProfile(dd: *mut DdManager) -> c_int {
    unsafe { call_with_exact_counts(dd, 0, |dd| Ok(statistics::heap_profile(dd).map(|()| 1)?)) }
}

/// Prints how the cache is used, as `Cudd_PrintInfo` does. Returns 1, or 0 if writing fails.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheProfile(dd: *mut DdManager, fp: *mut FILE) -> c_int {
    unsafe { status(dd, |dd| Ok(statistics::cache_use(dd, &mut Stream::new(fp))?)) }
}

/// Removes the `n` BDD variables with the highest indices, and the variable map. Returns 1, or 0 with nothing removed
/// if one of them is in use, or if there are variable groups or a linear transformation.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddDestroySubtables(dd: *mut DdManager, n: c_int) -> c_int {
    unsafe { call(dd, 0, |dd| Ok((n > 0 && dd.remove_variables(n as usize)?).into())) }
}
