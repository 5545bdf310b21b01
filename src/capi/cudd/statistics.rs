//! Counters and consistency checks.

use crate::capi::boundary::*;
use crate::dump::number::General;
use crate::dump::statistics;
use crate::kernel::Stream;
use std::cell::Cell;

/// A counter that runs only with a Cargo feature.
fn optional(is_built_in: bool, counter: &Cell<f64>) -> f64 {
    if is_built_in { counter.get() } else { -1.0 }
}

/// Prints the manager's settings and counters. Returns 1, or 0 if writing fails.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_PrintInfo(dd: *mut DdManager, fp: *mut FILE) -> c_int {
    unsafe { call_with_exact_counts(dd, 0, |dd| Ok(statistics::print_info(dd, Stream::new(fp)).map(|()| 1)?)) }
}

/// Checks every node and counter, and describes faults on the error stream. Returns 0 if all is well, 1 if not, or
/// CUDD_OUT_OF_MEM.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_DebugCheck(dd: *mut DdManager) -> c_int {
    unsafe { call_with_exact_counts(dd, OUT_OF_MEM, |dd| Ok((!dd.is_sound()? | (dd.miscounted_tables() > 0)).into())) }
}

/// Compares the node counters with the tables' contents, and prints the mean length of a search. Returns the number
/// of wrong counters.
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

/// Bytes in nodes, tables and caches, without the scratch space of operations.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMemoryInUse(dd: *mut DdManager) -> usize {
    unsafe { access(dd, |dd| dd.memused.get()) }
}

/// How many nodes the manager has taken memory for.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadPeakNodeCount(dd: *mut DdManager) -> c_long {
    unsafe { access(dd, |dd| dd.node_capacity() as c_long) }
}

/// The most BDD and ADD nodes that were seen alive at once.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadPeakLiveNodeCount(dd: *mut DdManager) -> c_int {
    unsafe { exact_count(dd, |dd| dd.peak_live() as c_int) }
}

/// Live BDD and ADD nodes, less the variables and predefined constants that no diagram uses.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadNodeCount(dd: *mut DdManager) -> c_long {
    unsafe { exact_count(dd, |dd| dd.nodes_in_use(Kind::Bdd) as c_long) }
}

/// Live ZDD nodes, with the two terminals.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_zddReadNodeCount(dd: *mut DdManager) -> c_long {
    unsafe { exact_count(dd, |dd| dd.nodes_in_use(Kind::Zdd) as c_long) }
}

/// BDD and ADD nodes in the unique table, alive or dead.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadKeys(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.keys.get()) }
}

/// Dead BDD and ADD nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadDead(dd: *mut DdManager) -> c_uint {
    unsafe { exact_count(dd, |dd| dd.dead.get()) }
}

/// How many nodes must be dead for a collection to be worthwhile.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadMinDead(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.min_dead.get()) }
}

/// Slots in the unique table, over all levels.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadSlots(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.slots.get()) }
}

/// The fraction of the unique table's slots that hold a node.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadUsedSlots(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, statistics::used_slots) }
}

/// What `Cudd_ReadUsedSlots` should be. The two agree, because each node has a slot to itself.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ExpectedUsedSlots(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, statistics::used_slots) }
}

/// The size of the cache, in entries.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadCacheSlots(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.cache_slots.get()) }
}

/// The fraction of the cache that holds a result.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadCacheUsedSlots(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, statistics::used_cache_slots) }
}

/// Searches of the cache so far.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadCacheLookUps(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, Manager::cache_lookup_count) }
}

/// Successful searches of the cache so far.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadCacheHits(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, Manager::cache_hit_count) }
}

/// Collections so far that had something to free.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadGarbageCollections(dd: *mut DdManager) -> c_int {
    unsafe { access(dd, |dd| dd.garbage_collections.get()) }
}

/// Milliseconds spent collecting.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadGarbageCollectionTime(dd: *mut DdManager) -> c_long {
    unsafe { access(dd, |dd| dd.gc_time.get() as c_long) }
}

/// Reorderings so far, automatic or requested. Shuffles do not count.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadReorderings(dd: *mut DdManager) -> c_uint {
    unsafe { access(dd, |dd| dd.reorderings.get()) }
}

/// Milliseconds spent reordering.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadReorderingTime(dd: *mut DdManager) -> c_long {
    unsafe { access(dd, |dd| dd.reord_time.get() as c_long) }
}

/// Nodes that collection has freed; -1 without the `stats` feature.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadNodesFreed(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, |dd| optional(cfg!(feature = "stats"), &dd.nodes_freed)) }
}

/// Nodes that dereferencing has killed; -1 without the `stats` feature.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadNodesDropped(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, |dd| optional(cfg!(feature = "stats"), &dd.nodes_dropped)) }
}

/// Searches of the unique table; -1 without the `unique-profile` feature.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadUniqueLookUps(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, |dd| optional(cfg!(feature = "unique-profile"), &dd.unique_look_ups)) }
}

/// Other nodes' slots that those searches passed; -1 without the `unique-profile` feature.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadUniqueLinks(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, |dd| optional(cfg!(feature = "unique-profile"), &dd.unique_links)) }
}

/// Subproblems that operations have looked at; -1 without the `count` feature.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadRecursiveCalls(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, |dd| optional(cfg!(feature = "count"), &dd.recursive_calls)) }
}

/// Nodes that reordering has rewritten; -1 without the `count` feature.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn Cudd_ReadSwapSteps(dd: *mut DdManager) -> f64 {
    unsafe { access(dd, |dd| optional(cfg!(feature = "count"), &dd.swap_steps)) }
}
