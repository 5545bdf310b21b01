//! The unique table.

use crate::capi::boundary::*;
use crate::capi::cudd::{Cudd_E, Cudd_ReadZero, Cudd_T};
use formats::statistics;
use kernel::Stream;

/// The node for a variable and two children from C. The order is checked here, as the engine takes it on trust.
#[inline(always)]
fn unique(dd: &Manager, kind: Kind, index: c_int, high: Edge, low: Edge) -> Result<Edge> {
    dd.ensure_variables(kind, natural(index)? + 1)?;
    let level = dd.level_of(kind, index as usize);
    if level >= dd.level(kind, high).min(dd.level(kind, low)) {
        return Err(Error::InvalidArgument);
    }
    dd.branch(kind, level, high, low)
}

/// Finds or makes the BDD or ADD node with variable `index`, which is created if need be, and the children `T` and
/// `E`. Fails unless both lie below the variable in the order; equal children give that child. A new node
/// references its children. Returns an unreferenced diagram. NULL with `dd->reordered` set to 1 means that the
/// caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddUniqueInter(
    dd: *mut DdManager,
    index: c_int,
    T: *mut DdNode,
    E: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| unique(dd, Kind::Bdd, index, dd.bdd(T)?, dd.bdd(E)?)) }
}

/// Finds or makes the ZDD node with variable `index`, which is created if need be, and the children `T` and `E`.
/// Fails unless both lie below the variable in the order; an empty `T` gives `E`. A new node references its
/// children. Returns an unreferenced ZDD. NULL with `dd->reordered` set to 1 means that the caller must start
/// again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddUniqueInterZdd(
    dd: *mut DdManager,
    index: c_int,
    T: *mut DdNode,
    E: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| unique(dd, Kind::Zdd, index, dd.zdd(T)?, dd.zdd(E)?)) }
}

/// Gives the ZDD `E` if the ZDD `T` is the empty family, and otherwise the node of `cuddUniqueInterZdd` with
/// variable `id` and these children, which must lie below it in the order. Returns an unreferenced ZDD. NULL with
/// `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddZddGetNode(
    dd: *mut DdManager,
    id: c_int,
    T: *mut DdNode,
    E: *mut DdNode,
) -> *mut DdNode {
    unsafe { if T == Cudd_ReadZero(dd) { E } else { cuddUniqueInterZdd(dd, id, T, E) } }
}

/// Computes the BDD `T` where variable `index` is set and the BDD `E` elsewhere. Unlike in `cuddUniqueInter`, the
/// variable may lie anywhere in the order. It is created if need be. Returns an unreferenced BDD. NULL with
/// `dd->reordered` set to 1 means that the caller must start again; any other NULL sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddUniqueInterIVO(
    dd: *mut DdManager,
    index: c_int,
    T: *mut DdNode,
    E: *mut DdNode,
) -> *mut DdNode {
    unsafe { step(dd, |dd| ops::bdd::logic::ite(dd, dd.variable(natural(index)?)?, dd.bdd(T)?, dd.bdd(E)?)) }
}

/// Finds or makes the constant with this value; one that is closer than the manager's epsilon serves. Never
/// reorders. Returns an unreferenced ADD, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddUniqueConst(dd: *mut DdManager, value: CUDD_VALUE_TYPE) -> *mut DdNode {
    unsafe { step(dd, |dd| dd.constant(value)) }
}

/// Makes a new constant for `dd->constantChains`. The caller has added 1 to `dd->keys`, and then gives the node a
/// value and links it. Only the dialect of mlcuddidl has this as `cuddAllocNode`.
/// Returns an unreferenced node, or NULL with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_AllocConstant(dd: *mut DdManager) -> *mut DdNode {
    // The engine counts the new node by itself, so the caller's addition to `keys` is taken back.
    let uncount = |dd: &Manager| dd.keys.set(dd.keys.get().wrapping_sub(1));
    unsafe { access(dd, uncount) };
    unsafe { step(dd, Manager::blank_constant) }
}

/// Returns what `table->nodelist` is in C++: the first node of each of `table->slots` chains. Chains of a BDD level
/// end at the manager's `sentinel`, and the others at NULL. The array is the manager's, and holds for one walk, up
/// to a collection or a reordering. Returns NULL if `table` is NULL or on failure; no error code is set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Rumen_ReadNodeList(table: *const DdSubtable) -> *mut *mut DdNode {
    if table.is_null() {
        return null_mut();
    }
    let dd = unsafe { Manager::owner_of(table) };
    call_unmanaged(null_mut(), || dd.node_list(table))
}

/// Stores the cofactors of `g` by its top variable: the positive one in `*g1` and the negative one in `*g0`, with
/// no new reference. `g` may be complemented, but must not be constant. Either pointer may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddGetBranches(g: *mut DdNode, g1: *mut *mut DdNode, g0: *mut *mut DdNode) {
    unsafe {
        for (place, child) in [(g1, Cudd_T(g)), (g0, Cudd_E(g))] {
            store(place, child.map_addr(|address| address ^ g.addr() & 1));
        }
    }
}

/// Brings the dead BDD or ADD `f` back to life, with the nodes below it. Its own count stays 0, so the caller
/// references it next. If `f` is no node of this manager, only sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddReclaim(dd: *mut DdManager, f: *mut DdNode) {
    unsafe { call(dd, (), |dd| dd.edge(f).map(|f| dd.hand_out(f))) }
}

/// Brings the dead ZDD `f` back to life, with the nodes below it. Its own count stays 0, so the caller references
/// it next. If `f` is no node of this manager, only sets the error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddReclaimZdd(dd: *mut DdManager, f: *mut DdNode) {
    unsafe { cuddReclaim(dd, f) }
}

/// Frees the dead nodes, and drops the cache entries that name them whatever `_clearCache` says. Returns the number
/// of nodes freed. A hook that fails makes that 0 and is no error.
/// A failure also returns 0, with the error code set.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddGarbageCollect(dd: *mut DdManager, _clearCache: c_int) -> c_int {
    unsafe { call(dd, 0, |dd| Ok(dd.collect_garbage()? as c_int)) }
}

/// Carries out the dereferences that `Cudd_DelayedDerefBdd` has put off. Afterwards the reference counts, and the
/// fields `dead` and `deadZ`, are exact.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddClearDeathRow(dd: *mut DdManager) {
    unsafe { access(dd, Manager::clear_death_row) }
}

/// Returns how many dereferences of the regular node `f` are put off by `Cudd_DelayedDerefBdd`, or 0 if `f` is no
/// node of this manager.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddTimesInDeathRow(dd: *mut DdManager, f: *mut DdNode) -> c_int {
    unsafe { access(dd, |dd| dd.edge(f).map_or(0, |f| dd.times_in_death_row(f) as c_int)) }
}

/// Prints the number of live nodes of each BDD level and of the constants, then a summary, to the manager's output.
/// Returns 1, or 0 if writing fails, which sets no error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddHeapProfile(dd: *mut DdManager) -> c_int {
    unsafe { call_with_exact_counts(dd, 0, |dd| Ok(statistics::heap_profile(dd).map(|()| 1)?)) }
}

/// Prints to `fp` how the computed table is used, as `Cudd_PrintInfo` does.
/// Returns 1, or 0 if writing fails, which sets no error code.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddCacheProfile(dd: *mut DdManager, fp: *mut FILE) -> c_int {
    unsafe { status(dd, |dd| Ok(statistics::cache_use(dd, &mut Stream::new(fp))?)) }
}

/// Removes the `n` BDD variables with the highest indices, and the variable map. Returns 1, or 0 with nothing
/// removed and no error code if `n` is not positive, if one of them is in use, or if there are variable groups or a
/// linear transformation.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn cuddDestroySubtables(dd: *mut DdManager, n: c_int) -> c_int {
    unsafe { call(dd, 0, |dd| Ok((n > 0 && dd.remove_variables(n as usize)?).into())) }
}
