//! Numbers that steer reordering.

use crate::capi::boundary::*;

/// The node count at which the next automatic reordering happens.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadNextReordering(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.next_dyn.get()) }
}

/// Sets what `Cudd_ReadNextReordering` returns.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetNextReordering(dd: *mut DdManager, next: c_uint) {
    unsafe { access(dd, |dd| dd.next_dyn.set(next)) }
}

/// How many more automatic reorderings of the BDDs may happen.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMaxReorderings(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.max_reorderings.get()) }
}

/// Sets what `Cudd_ReadMaxReorderings` returns.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetMaxReorderings(dd: *mut DdManager, mr: c_uint) {
    unsafe { access(dd, |dd| dd.max_reorderings.set(mr)) }
}

/// The mask on a random number that is added to each new reordering threshold.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadOrderRandomization(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.randomize_order.get()) }
}

/// Sets what `Cudd_ReadOrderRandomization` returns.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetOrderRandomization(dd: *mut DdManager, factor: c_uint) {
    unsafe { access(dd, |dd| dd.randomize_order.set(factor)) }
}

/// The most variables that one round of sifting moves.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadSiftMaxVar(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.sift_max_var.get()) }
}

/// Sets what `Cudd_ReadSiftMaxVar` returns.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetSiftMaxVar(dd: *mut DdManager, smv: c_int) {
    unsafe { access(dd, |dd| dd.sift_max_var.set(smv)) }
}

/// The most levels that variables pass, measured or moved, in one reordering.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadSiftMaxSwap(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.sift_max_swap.get()) }
}

/// Sets what `Cudd_ReadSiftMaxSwap` returns.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetSiftMaxSwap(dd: *mut DdManager, sms: c_int) {
    unsafe { access(dd, |dd| dd.sift_max_swap.set(sms)) }
}

/// The factor of growth at which sifting stops following a direction.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMaxGrowth(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, |dd| dd.max_growth.get()) }
}

/// Sets what `Cudd_ReadMaxGrowth` returns.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetMaxGrowth(dd: *mut DdManager, mg: f64) {
    unsafe { access(dd, |dd| dd.max_growth.set(mg)) }
}

/// The growth factor for the last reordering of each cycle.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMaxGrowthAlternate(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, |dd| dd.max_growth_alt.get()) }
}

/// Sets what `Cudd_ReadMaxGrowthAlternate` returns.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetMaxGrowthAlternate(dd: *mut DdManager, mg: f64) {
    unsafe { access(dd, |dd| dd.max_growth_alt.set(mg)) }
}

/// The number of reorderings in a cycle; 0 means that the alternate growth factor is never used.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadReorderingCycle(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.reord_cycle.get()) }
}

/// Sets what `Cudd_ReadReorderingCycle` returns.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetReorderingCycle(dd: *mut DdManager, cycle: c_int) {
    unsafe { access(dd, |dd| dd.reord_cycle.set(cycle)) }
}

/// The test by which group sifting joins variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadGroupcheck(dd: *mut DdManager) -> Cudd_AggregationType {
    unsafe { access(dd, |dd| dd.groupcheck.get()) }
}

/// Sets what `Cudd_ReadGroupcheck` returns.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetGroupcheck(dd: *mut DdManager, gc: Cudd_AggregationType) {
    unsafe { access(dd, |dd| dd.groupcheck.set(gc)) }
}

/// How readily the second-difference test of group sifting joins variables.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadRecomb(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.recomb.get()) }
}

/// Sets what `Cudd_ReadRecomb` returns.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetRecomb(dd: *mut DdManager, recomb: c_int) {
    unsafe { access(dd, |dd| dd.recomb.set(recomb)) }
}

/// The percentage of nodes that may break a symmetry in group sifting.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadSymmviolation(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.symmviolation.get()) }
}

/// Sets what `Cudd_ReadSymmviolation` returns.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetSymmviolation(dd: *mut DdManager, symmviolation: c_int) {
    unsafe { access(dd, |dd| dd.symmviolation.set(symmviolation)) }
}

/// The percentage of arcs that may break a symmetry in group sifting.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadArcviolation(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.arcviolation.get()) }
}

/// Sets what `Cudd_ReadArcviolation` returns.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetArcviolation(dd: *mut DdManager, arcviolation: c_int) {
    unsafe { access(dd, |dd| dd.arcviolation.set(arcviolation)) }
}

/// The number of orders in the genetic method; 0 picks one.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadPopulationSize(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.population_size.get()) }
}

/// Sets what `Cudd_ReadPopulationSize` returns.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetPopulationSize(dd: *mut DdManager, populationSize: c_int) {
    unsafe { access(dd, |dd| dd.population_size.set(populationSize)) }
}

/// The number of crossovers in the genetic method; 0 picks one.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadNumberXovers(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.number_xovers.get()) }
}

/// Sets what `Cudd_ReadNumberXovers` returns.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_SetNumberXovers(dd: *mut DdManager, numberXovers: c_int) {
    unsafe { access(dd, |dd| dd.number_xovers.set(numberXovers)) }
}
