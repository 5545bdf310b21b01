//! Reordering, and the settings that steer it.

use crate::capi::boundary::*;
use crate::reorder;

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

/// Improves the order of the BDD variables, unless fewer than `minsize` nodes are alive. Referenced nodes keep their
/// addresses and functions. Returns 1, or 0 on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReduceHeap(
    dd: *mut DdManager,
    heuristic: Cudd_ReorderingType,
    minsize: c_int,
) -> c_int {
    unsafe { status(dd, |dd| reorder::reduce(dd, Kind::Bdd, heuristic, minsize as u32)) }
}

/// `Cudd_ReduceHeap` for the ZDD variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddReduceHeap(
    dd: *mut DdManager,
    heuristic: Cudd_ReorderingType,
    minsize: c_int,
) -> c_int {
    unsafe { status(dd, |dd| reorder::reduce(dd, Kind::Zdd, heuristic, minsize as u32)) }
}

/// Puts BDD variable `permutation[i]` at level `i`, for every level. Returns 1, or 0 with the order unchanged,
/// as when a group would not stay together.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ShuffleHeap(dd: *mut DdManager, permutation: *mut c_int) -> c_int {
    unsafe { status(dd, |dd| shuffle(dd, Kind::Bdd, permutation)) }
}

/// `Cudd_ShuffleHeap` for the ZDD variables. It may take groups apart.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddShuffleHeap(dd: *mut DdManager, permutation: *mut c_int) -> c_int {
    unsafe { status(dd, |dd| shuffle(dd, Kind::Zdd, permutation)) }
}

/// Reorders the BDD variables by `method` whenever the nodes reach the threshold. CUDD_REORDER_SAME keeps the method.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_AutodynEnable(dd: *mut DdManager, method: Cudd_ReorderingType) {
    unsafe { access(dd, |dd| enable(dd, Kind::Bdd, method)) }
}

/// `Cudd_AutodynEnable` for the ZDD variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_AutodynEnableZdd(dd: *mut DdManager, method: Cudd_ReorderingType) {
    unsafe { access(dd, |dd| enable(dd, Kind::Zdd, method)) }
}

/// Ends automatic reordering of the BDD variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_AutodynDisable(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.auto_dyn.set(0)) }
}

/// Ends automatic reordering of the ZDD variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_AutodynDisableZdd(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.auto_dyn_z.set(0)) }
}

/// Whether BDDs are reordered automatically. The method goes to `*method`, unless that is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReorderingStatus(dd: *mut DdManager, method: *mut Cudd_ReorderingType) -> c_int {
    unsafe { access(dd, |dd| read_status(dd, Kind::Bdd, method)) }
}

/// `Cudd_ReorderingStatus` for ZDDs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReorderingStatusZdd(
    dd: *mut DdManager,
    method: *mut Cudd_ReorderingType,
) -> c_int {
    unsafe { access(dd, |dd| read_status(dd, Kind::Zdd, method)) }
}

/// Keeps a variable from being sifted; others may still pass it. Returns whether the variable exists.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddBindVar(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { access(dd, |dd| bind(dd, index, true)) }
}

/// Lets a variable be sifted again. Returns whether it exists.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddUnbindVar(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { access(dd, |dd| bind(dd, index, false)) }
}

/// Whether a variable is kept from being sifted.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddVarIsBound(dd: *mut DdManager, index: c_int) -> c_int {
    unsafe { access(dd, |dd| existing(dd, Kind::Bdd, index).is_some_and(|index| dd.is_bound(Kind::Bdd, index)).into()) }
}

/// Makes the ZDD order follow each reordering of the BDDs. There must be a whole number of ZDD variables for each BDD
/// variable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddRealignEnable(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.realign.set(1)) }
}

/// Lets the ZDD order stay when the BDDs are reordered.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddRealignDisable(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.realign.set(0)) }
}

/// Whether the ZDD order follows the BDD order.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddRealignmentEnabled(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.realign.get()) }
}

/// Makes the BDD order follow each reordering of the ZDDs.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddRealignEnable(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.realign_z.set(1)) }
}

/// Lets the BDD order stay when the ZDDs are reordered.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddRealignDisable(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.realign_z.set(0)) }
}

/// Whether the BDD order follows the ZDD order.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_bddRealignmentEnabled(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.realign_z.get()) }
}

/// Counts dead nodes towards the reordering threshold, which makes reordering more frequent.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_TurnOnCountDead(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.count_dead.set(0)) }
}

/// Counts only live nodes towards the reordering threshold. This is the default.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_TurnOffCountDead(dd: *mut DdManager) {
    unsafe { access(dd, |dd| dd.count_dead.set(c_uint::MAX)) }
}

/// Whether dead nodes count towards the reordering threshold.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DeadAreCounted(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| (dd.count_dead.get() == 0).into()) }
}
