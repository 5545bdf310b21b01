//! Reordering on request, and the switches for automatic reordering.

use crate::capi::boundary::*;
use ::reorder;

unsafe fn shuffle(dd: &Manager, kind: Kind, permutation: *const c_int) -> Result<()> {
    reorder::shuffle(dd, kind, unsafe { items(permutation.cast::<u32>(), dd.variable_count(kind) as c_int) }?)
}

fn enable(dd: &Manager, kind: Kind, method: Cudd_ReorderingType) {
    let (enabled, automatic_method) = dd.automatic(kind);
    enabled.set(1);
    if method != CUDD_REORDER_SAME {
        automatic_method.set(method);
    }
    dd.clear_death_row();
}

unsafe fn read_status(dd: &Manager, kind: Kind, method: *mut Cudd_ReorderingType) -> c_int {
    let (enabled, automatic_method) = dd.automatic(kind);
    unsafe { store(method, automatic_method.get()) };
    enabled.get()
}

fn bind(dd: &Manager, index: c_int, bound: bool) -> c_int {
    existing(dd, Kind::Bdd, index).map(|index| dd.set_bound(index, bound)).is_some().into()
}

/// Reorders the variables of the BDDs and ADDs by the method `heuristic`, unless fewer than `minsize` of their
/// nodes are alive. Referenced nodes keep their addresses and functions. At the time limit, or when the termination
/// callback asks, it keeps the best order so far, turns automatic reordering off, and succeeds. Returns 1, or 0 on
/// failure, which sets the error code unless a hook returned 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReduceHeap(
    dd: *mut DdManager,
    heuristic: Cudd_ReorderingType,
    minsize: c_int,
) -> c_int {
    unsafe { status(dd, |dd| reorder::reduce(dd, Kind::Bdd, heuristic, minsize as u32)) }
}

/// Reorders the ZDD variables by the method `heuristic`, unless fewer than `minsize` ZDD nodes are alive. Any
/// method but lazy sifting will do. Referenced nodes keep their addresses, and limits act as in `Cudd_ReduceHeap`.
/// Returns 1, or 0 on failure, which sets the error code unless a hook returned 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddReduceHeap(
    dd: *mut DdManager,
    heuristic: Cudd_ReorderingType,
    minsize: c_int,
) -> c_int {
    unsafe { status(dd, |dd| reorder::reduce(dd, Kind::Zdd, heuristic, minsize as u32)) }
}

/// Puts the BDD variable with index `permutation[i]` at level `i`. The array has each of the `Cudd_ReadSize`
/// indices once. Referenced nodes keep their addresses and functions. Returns 1, or 0 with the error code set and
/// the order unchanged, as when the array is no permutation or a group would not stay together.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ShuffleHeap(dd: *mut DdManager, permutation: *mut c_int) -> c_int {
    unsafe { status(dd, |dd| shuffle(dd, Kind::Bdd, permutation)) }
}

/// Puts the ZDD variable with index `permutation[i]` at level `i`, even if that takes groups apart. The array has
/// each of the `Cudd_ReadZddSize` indices once. Returns 1, or 0 with the error code set and the order unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddShuffleHeap(dd: *mut DdManager, permutation: *mut c_int) -> c_int {
    unsafe { status(dd, |dd| shuffle(dd, Kind::Zdd, permutation)) }
}

/// Has the BDD variables reordered by `method` whenever the nodes reach `Cudd_ReadNextReordering`, which may be
/// within any operation that makes nodes. It is off at first. CUDD_REORDER_SAME keeps the method, which at first is
/// CUDD_REORDER_SIFT.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_AutodynEnable(dd: *mut DdManager, method: Cudd_ReorderingType) {
    unsafe { access(dd, |dd| enable(dd, Kind::Bdd, method)) }
}

/// Has the ZDD variables reordered by `method` whenever the ZDD nodes reach `Cudd_ReadNextReordering`, which may be
/// within any operation that makes them. It is off at first. CUDD_REORDER_SAME keeps the method, which at first is
/// CUDD_REORDER_SIFT.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_AutodynEnableZdd(dd: *mut DdManager, method: Cudd_ReorderingType) {
    unsafe { access(dd, |dd| enable(dd, Kind::Zdd, method)) }
}

/// Turns automatic reordering of the BDD variables off. The method is remembered.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_AutodynDisable(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.auto_dyn.set(0)) }
}

/// Turns automatic reordering of the ZDD variables off. The method is remembered.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_AutodynDisableZdd(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.auto_dyn_z.set(0)) }
}

/// Returns 1 if the BDD variables are reordered automatically, and otherwise 0. In either case the method goes to
/// `*method`, unless `method` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReorderingStatus(dd: *mut DdManager, method: *mut Cudd_ReorderingType) -> c_int {
    unsafe { access(dd, |dd| read_status(dd, Kind::Bdd, method)) }
}

/// Returns 1 if the ZDD variables are reordered automatically, and otherwise 0. In either case the method goes to
/// `*method`, unless `method` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReorderingStatusZdd(
    dd: *mut DdManager,
    method: *mut Cudd_ReorderingType,
) -> c_int {
    unsafe { access(dd, |dd| read_status(dd, Kind::Zdd, method)) }
}

/// Keeps BDD variable `index` from being sifted. Others may still pass it, so its level can change. Returns 1, or 0
/// without an error code if there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddBindVar(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { access(dd, |dd| bind(dd, index, true)) }
}

/// Lets BDD variable `index` be sifted again after `Cudd_bddBindVar`. Returns 1, or 0 without an error code if
/// there is no such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddUnbindVar(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { access(dd, |dd| bind(dd, index, false)) }
}

/// Returns 1 if `Cudd_bddBindVar` keeps BDD variable `index` from being sifted, and 0 if not, or if there is no
/// such variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddVarIsBound(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { access(dd, |dd| existing(dd, Kind::Bdd, index).is_some_and(|index| dd.is_bound(Kind::Bdd, index)).into()) }
}

/// Makes the ZDD order follow each reordering of the BDDs, which at first it does not. There must be a whole number
/// of ZDD variables for each BDD variable, as after `Cudd_zddVarsFromBddVars`, or the reordering ends with
/// CUDD_INVALID_ARG.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddRealignEnable(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.realign.set(1)) }
}

/// Lets the ZDD order stay when the BDDs are reordered. This is the default.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddRealignDisable(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.realign.set(0)) }
}

/// Returns 1 if the ZDD order follows each reordering of the BDDs, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddRealignmentEnabled(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.realign.get()) }
}

/// Makes the BDD order follow each reordering of the ZDDs, which at first it does not. There must be a whole number
/// of ZDD variables for each BDD variable, as after `Cudd_zddVarsFromBddVars`, or the reordering ends with
/// CUDD_INVALID_ARG.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddRealignEnable(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.realign_z.set(1)) }
}

/// Lets the BDD order stay when the ZDDs are reordered. This is the default.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddRealignDisable(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.realign_z.set(0)) }
}

/// Returns 1 if the BDD order follows each reordering of the ZDDs, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddRealignmentEnabled(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.realign_z.get()) }
}

/// Counts dead nodes too towards the threshold of automatic reordering, which makes reordering more frequent.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_TurnOnCountDead(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.count_dead.set(0)) }
}

/// Counts only live nodes towards the threshold of automatic reordering. This is the default.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_TurnOffCountDead(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.count_dead.set(c_uint::MAX)) }
}

/// Returns 1 if dead nodes count towards the threshold of automatic reordering, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DeadAreCounted(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| (dd.count_dead.get() == 0).into()) }
}
