//! Counters and consistency checks.

use crate::capi::boundary::*;
use formats::number::General;
use formats::statistics;
use kernel::Stream;
use std::cell::Cell;

/// Reads a counter that runs only with a Cargo feature. Without it the answer is -1, which is how CUDD tells a
/// missing counter from one at 0.
fn optional(is_built_in: bool, counter: &Cell<f64>) -> f64 {
    if is_built_in { counter.get() } else { -1.0 }
}

/// Prints the manager's settings and counters to `fp`, in the lines and the order that CUDD has. Returns 1, or 0
/// without an error code if writing fails.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_PrintInfo(dd: *mut DdManager, fp: *mut FILE) -> c_int {
    unsafe { call_with_exact_counts(dd, 0, |dd| Ok(statistics::print_info(dd, Stream::new(fp)).map(|()| 1)?)) }
}

/// Checks every node and counter of the manager, and describes faults on its error stream. Returns 0 if all is
/// well, 1 if not, or CUDD_OUT_OF_MEM with the error code set if the check itself fails.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DebugCheck(dd: *mut DdManager) -> c_int {
    unsafe { call_with_exact_counts(dd, OUT_OF_MEM, |dd| Ok((!dd.is_sound()? | (dd.miscounted_tables() > 0)).into())) }
}

/// Compares the node counters with the contents of the unique table, and prints the mean length of a search to the
/// manager's output. Returns the number of wrong counters, so 0 if all is well, or CUDD_OUT_OF_MEM if the check
/// itself fails.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_CheckKeys(dd: *mut DdManager) -> c_int {
    unsafe {
        call_with_exact_counts(dd, OUT_OF_MEM, |dd| {
            let faults = dd.miscounted_tables();
            dd.output()
                .note(format_args!("Average length of non-empty lists = {}\n", General(dd.mean_search_length())));
            Ok(faults as c_int)
        })
    }
}

/// Returns the bytes that the manager has in nodes, tables and the used part of its caches, without the scratch
/// space of operations.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMemoryInUse(dd: *mut DdManager) -> usize {
    unsafe { access(dd, |dd| dd.memused.get()) }
}

/// Returns how many nodes the manager has taken memory for, whether they are alive, dead or free.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadPeakNodeCount(dd: *mut DdManager) -> c_long {
    unsafe { access(dd, |dd| dd.node_capacity() as c_long) }
}

/// Returns the most BDD and ADD nodes that were seen alive at once. It can be too high, up to about twofold,
/// because released diagrams die with a delay.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadPeakLiveNodeCount(dd: *mut DdManager) -> c_int {
    unsafe { exact_count(dd, |dd| dd.peak_live() as c_int) }
}

/// Returns the number of live BDD and ADD nodes, less the variables and predefined constants that no diagram uses.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadNodeCount(dd: *mut DdManager) -> c_long {
    unsafe { exact_count(dd, |dd| dd.nodes_in_use(Kind::Bdd) as c_long) }
}

/// Returns the number of live ZDD nodes, with the two terminals.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddReadNodeCount(dd: *mut DdManager) -> c_long {
    unsafe { exact_count(dd, |dd| dd.nodes_in_use(Kind::Zdd) as c_long) }
}

/// Returns the number of BDD and ADD nodes in the unique table, alive or dead, constants included.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadKeys(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.keys.get()) }
}

/// Returns the number of dead BDD and ADD nodes, which wait for collection and can be revived until then.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadDead(dd: *mut DdManager) -> c_uint {
    unsafe { exact_count(dd, |dd| dd.dead.get()) }
}

/// Returns how many nodes must be dead for a collection to be worthwhile. The manager adjusts this as it goes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMinDead(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.min_dead.get()) }
}

/// Returns the number of slots in the unique table, over all levels.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadSlots(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.slots.get()) }
}

/// Returns the fraction, from 0 to 1, of the unique table's slots that hold a node.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadUsedSlots(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, statistics::used_slots) }
}

/// Returns the fraction of the unique table's slots that should hold a node. It always equals `Cudd_ReadUsedSlots`,
/// because each node has a slot to itself.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ExpectedUsedSlots(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, statistics::used_slots) }
}

/// Returns the number of entries reserved for the cache. Only a part may be in use, which grows with the work.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadCacheSlots(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.cache_slots.get()) }
}

/// Returns the fraction, from 0 to 1, of the cache that holds a result.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadCacheUsedSlots(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, statistics::used_cache_slots) }
}

/// Returns how often the main cache has been searched. Many steps of an operation do without it, and are not
/// counted.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadCacheLookUps(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, Manager::cache_lookup_count) }
}

/// Returns how many of the searches that `Cudd_ReadCacheLookUps` counts have found a result.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadCacheHits(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, Manager::cache_hit_count) }
}

/// Returns the number of collections so far that had something to free.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadGarbageCollections(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.garbage_collections.get()) }
}

/// Returns the processor milliseconds spent collecting so far.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadGarbageCollectionTime(dd: *mut DdManager) -> c_long {
    unsafe { access(dd, |dd| dd.gc_time.get() as c_long) }
}

/// Returns the number of reorderings so far, of BDDs and ZDDs, automatic or requested. Shuffles do not count.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadReorderings(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.reorderings.get()) }
}

/// Returns the processor milliseconds spent on the reorderings that `Cudd_ReadReorderings` counts.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadReorderingTime(dd: *mut DdManager) -> c_long {
    unsafe { access(dd, |dd| dd.reord_time.get() as c_long) }
}

/// Returns how many nodes collection has freed, or -1 if the library was built without the `stats` feature.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadNodesFreed(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, |dd| optional(cfg!(feature = "stats"), &dd.nodes_freed)) }
}

/// Returns how many nodes dereferencing has killed, or -1 if the library was built without the `stats` feature.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadNodesDropped(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, |dd| optional(cfg!(feature = "stats"), &dd.nodes_dropped)) }
}

/// Returns how often the unique table has been searched, or -1 if the library was built without the
/// `unique-profile` feature.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadUniqueLookUps(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, |dd| optional(cfg!(feature = "unique-profile"), &dd.unique_look_ups)) }
}

/// Returns how many slots of other nodes the searches of the unique table have passed, or -1 if the library was
/// built without the `unique-profile` feature.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadUniqueLinks(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, |dd| optional(cfg!(feature = "unique-profile"), &dd.unique_links)) }
}

/// Returns how many subproblems operations have looked at, or -1 if the library was built without the `count`
/// feature.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadRecursiveCalls(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, |dd| optional(cfg!(feature = "count"), &dd.recursive_calls)) }
}

/// Returns how many nodes reordering has rewritten, or -1 if the library was built without the `count` feature.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadSwapSteps(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, |dd| optional(cfg!(feature = "count"), &dd.swap_steps)) }
}
