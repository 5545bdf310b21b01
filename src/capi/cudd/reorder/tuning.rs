//! The numeric parameters of reordering.

use crate::capi::boundary::*;

/// Returns the number of nodes at which the next automatic reordering happens, of BDDs or of ZDDs. It starts
/// at 4004.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadNextReordering(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.next_dyn.get()) }
}

/// Sets the number of nodes at which the next automatic reordering happens. It starts at 4004, and each reordering
/// sets it anew, usually to twice the nodes that are left.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetNextReordering(dd: *mut DdManager, next: c_uint) {
    unsafe { access(dd, |dd| dd.next_dyn.set(next)) }
}

/// Returns how many more automatic reorderings of the BDDs may happen. It starts at UINT_MAX and counts down.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMaxReorderings(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.max_reorderings.get()) }
}

/// Allows only `mr` more automatic reorderings of the BDDs. The default is UINT_MAX. Requested reorderings, and
/// those of ZDDs, are not limited.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetMaxReorderings(dd: *mut DdManager, mr: c_uint) {
    unsafe { access(dd, |dd| dd.max_reorderings.set(mr)) }
}

/// Returns the mask on the random number that is added to each new threshold for reordering BDDs. The default is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadOrderRandomization(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.randomize_order.get()) }
}

/// Has a random number, masked by the bits of `factor`, added to the next threshold after each reordering of the
/// BDDs. The default is 0, which adds nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetOrderRandomization(dd: *mut DdManager, factor: c_uint) {
    unsafe { access(dd, |dd| dd.randomize_order.set(factor)) }
}

/// Returns the most variables that one round of sifting moves. The default is 1000.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadSiftMaxVar(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.sift_max_var.get()) }
}

/// Sets the most variables that one round of sifting moves. The default is 1000.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetSiftMaxVar(dd: *mut DdManager, smv: c_int) {
    unsafe { access(dd, |dd| dd.sift_max_var.set(smv)) }
}

/// Returns the most levels that variables pass, measured or moved, in one reordering. The default is 2000000.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadSiftMaxSwap(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.sift_max_swap.get()) }
}

/// Sets the most levels that variables pass, measured or moved, in one reordering. The default is 2000000.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetSiftMaxSwap(dd: *mut DdManager, sms: c_int) {
    unsafe { access(dd, |dd| dd.sift_max_swap.set(sms)) }
}

/// Returns the factor by which the diagrams may grow before sifting stops following a direction. The default is
/// 1.2.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMaxGrowth(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, |dd| dd.max_growth.get()) }
}

/// Sets the factor by which the diagrams may grow before sifting stops following a direction. The default is 1.2; a
/// larger one searches further and takes longer.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetMaxGrowth(dd: *mut DdManager, mg: f64) {
    unsafe { access(dd, |dd| dd.max_growth.set(mg)) }
}

/// Returns the factor that replaces `Cudd_ReadMaxGrowth` in the last reordering of each cycle. The default is 2.4.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMaxGrowthAlternate(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, |dd| dd.max_growth_alt.get()) }
}

/// Sets the factor that replaces `Cudd_ReadMaxGrowth` in the last reordering of each cycle. The default is 2.4. It
/// has no effect until `Cudd_SetReorderingCycle` sets a cycle.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetMaxGrowthAlternate(dd: *mut DdManager, mg: f64) {
    unsafe { access(dd, |dd| dd.max_growth_alt.set(mg)) }
}

/// Returns the number of reorderings in a cycle, whose last uses `Cudd_ReadMaxGrowthAlternate`. The default is 0,
/// which means that none does.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadReorderingCycle(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.reord_cycle.get()) }
}

/// Makes one reordering in every `cycle` use the growth factor of `Cudd_ReadMaxGrowthAlternate`. The default is 0,
/// which means that none does.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetReorderingCycle(dd: *mut DdManager, cycle: c_int) {
    unsafe { access(dd, |dd| dd.reord_cycle.set(cycle)) }
}

/// Returns the test by which group sifting joins variables. The default is CUDD_GROUP_CHECK7.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadGroupcheck(dd: *mut DdManager) -> Cudd_AggregationType {
    unsafe { access(dd, |dd| dd.groupcheck.get()) }
}

/// Sets the test by which group sifting joins variables: CUDD_NO_CHECK, CUDD_GROUP_CHECK5 or, by default,
/// CUDD_GROUP_CHECK7. With any other, group sifting of BDDs fails with CUDD_INVALID_ARG.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetGroupcheck(dd: *mut DdManager, gc: Cudd_AggregationType) {
    unsafe { access(dd, |dd| dd.groupcheck.set(gc)) }
}

/// Returns the percentage below which the second difference of the level widths makes CUDD_GROUP_CHECK7 join two
/// neighbours. The default is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadRecomb(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.recomb.get()) }
}

/// Sets the percentage below which the second difference of the level widths makes CUDD_GROUP_CHECK7 join two
/// neighbours. The default is 0. A larger one joins more readily, and it may be negative.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetRecomb(dd: *mut DdManager, recomb: c_int) {
    unsafe { access(dd, |dd| dd.recomb.set(recomb)) }
}

/// Returns the percentage of nodes that may break a symmetry in group sifting. The default is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadSymmviolation(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.symmviolation.get()) }
}

/// Sets the percentage of nodes that may break the symmetry of two variables that group sifting joins. The default
/// is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetSymmviolation(dd: *mut DdManager, symmviolation: c_int) {
    unsafe { access(dd, |dd| dd.symmviolation.set(symmviolation)) }
}

/// Returns the percentage of arcs that may break a symmetry in group sifting. The default is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadArcviolation(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.arcviolation.get()) }
}

/// Sets the percentage of arcs that may break the symmetry of two variables that group sifting joins. The default
/// is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetArcviolation(dd: *mut DdManager, arcviolation: c_int) {
    unsafe { access(dd, |dd| dd.arcviolation.set(arcviolation)) }
}

/// Returns the number of orders that CUDD_REORDER_GENETIC keeps. The default is 0, which stands for three for each
/// variable, up to 120.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadPopulationSize(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.population_size.get()) }
}

/// Sets the number of orders that CUDD_REORDER_GENETIC keeps; it uses at least 4. The default is 0, which stands
/// for three for each variable, up to 120.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetPopulationSize(dd: *mut DdManager, populationSize: c_int) {
    unsafe { access(dd, |dd| dd.population_size.set(populationSize)) }
}

/// Returns the number of crossovers in CUDD_REORDER_GENETIC. The default is 0, which stands for three for each
/// variable, up to 60.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadNumberXovers(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.number_xovers.get()) }
}

/// Sets the number of crossovers in CUDD_REORDER_GENETIC; it makes no more than it keeps orders. The default is 0,
/// which stands for three for each variable, up to 60.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetNumberXovers(dd: *mut DdManager, numberXovers: c_int) {
    unsafe { access(dd, |dd| dd.number_xovers.set(numberXovers)) }
}
