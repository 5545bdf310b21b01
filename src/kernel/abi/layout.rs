//! The structures that `cuddInt.h` shows to C. Field names become camel case in the header.
#![allow(non_camel_case_types, non_snake_case, missing_docs)]

use crate::abi::codes::{Cudd_AggregationType, Cudd_ErrorType, Cudd_ReorderingType};
use crate::abi::groups::MtrNode;
use libc::FILE;
use std::cell::Cell;
use std::ffi::{c_char, c_int, c_uint, c_ulong, c_void};
use std::ptr::null_mut;

/// The value of an ADD constant.
pub type CUDD_VALUE_TYPE = f64;
/// The type of a node's variable index and of its reference count.
pub type DdHalfWord = u32;

/// A hook for `Cudd_AddHook`. It gets the manager, a label and a datum, which `Cudd_HookType` describes. It returns
/// 1 to go on, or 0 to skip the later hooks and stop the collection or fail the reordering. It may build diagrams,
/// and no automatic collection or reordering starts inside it.
pub type DD_HFP = Option<unsafe extern "C-unwind" fn(*mut DdManager, *const c_char, *mut c_void) -> c_int>;
/// A handler or callback for exhausted memory. It gets the size in bytes of the allocation that failed.
pub type DD_OOMFP = Option<unsafe extern "C-unwind" fn(usize)>;
/// A callback for `Cudd_RegisterTerminationCallback`. It gets the argument registered with it, and returns 0 to let
/// the operation go on, or anything else to stop it.
pub type DD_THFP = Option<unsafe extern "C-unwind" fn(*const c_void) -> c_int>;
/// A handler for `Cudd_RegisterTimeoutHandler`. It gets the manager and the argument registered with it.
pub type DD_TOHFP = Option<unsafe extern "C-unwind" fn(*mut DdManager, *mut c_void)>;
/// A clock for `Rumen_SetStopClock`. It returns the present time, in the unit of the manager's field `TimeStop`.
pub type RUMEN_CLOCK = Option<unsafe extern "C-unwind" fn() -> i64>;
/// A function whose address names a two-operand operator in the cache. The cache never calls it.
pub type DD_CTFP = Option<unsafe extern "C-unwind" fn(*mut DdManager, *mut DdNode, *mut DdNode) -> *mut DdNode>;
/// A function whose address names a one-operand operator in the cache. The cache never calls it.
pub type DD_CTFP1 = Option<unsafe extern "C-unwind" fn(*mut DdManager, *mut DdNode) -> *mut DdNode>;

/// The two edges that leave an inner node.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct DdChildren {
    /// The child for the value 1 of the node's variable. It is never complemented.
    pub T: *mut DdNode,
    /// The child for the value 0. Only in a BDD can it be complemented.
    pub E: *mut DdNode,
}

/// What a node holds; its index tells which of the two.
#[repr(C)]
#[derive(Clone, Copy)]
pub union DdPayload {
    /// The value of a constant.
    pub value: CUDD_VALUE_TYPE,
    /// The children of an inner node.
    pub kids: DdChildren,
}

/// A node of a BDD, ADD or ZDD. Take the complement mark off a pointer before reading through it.
#[repr(C)]
pub struct DdNode {
    /// The index of the node's variable, or CUDD_CONST_INDEX for a constant.
    pub index: DdHalfWord,
    /// The number of references, from parents and from outside. It stays at DD_MAXREF once it is there.
    pub r#ref: DdHalfWord,
    /// A pointer only during a walk from `nodelist`. Otherwise a traversal may flip bit 0 and flip it back, and the
    /// other bits are the library's.
    pub next: *mut DdNode,
    /// The value or the children.
    pub r#type: DdPayload,
}

impl Default for DdNode {
    fn default() -> DdNode {
        let kids = DdChildren { T: null_mut(), E: null_mut() };
        DdNode { index: 0, r#ref: 0, next: null_mut(), r#type: DdPayload { kids } }
    }
}

/// A hash table of constants that the client keeps, chained through the place of the else-child.
#[repr(C)]
#[derive(Default)]
pub struct RumenConstantChains {
    /// The first node of each of `slots` chains. The array is from `malloc`; the client may replace it, and
    /// `Cudd_Quit` frees it.
    pub nodelist: Cell<*mut *mut DdNode>,
    /// How far a 32-bit hash is shifted right to give a chain.
    pub shift: Cell<c_int>,
    /// The number of chains, a power of two.
    pub slots: Cell<c_uint>,
    /// The number of nodes in the chains.
    pub keys: Cell<c_uint>,
    /// The number of nodes past which the client should enlarge the table.
    pub max_keys: Cell<c_uint>,
    /// The nodes without a reference. It is counted for the hooks that run before a collection, and is 0 otherwise.
    pub dead: Cell<c_uint>,
}

/// The part of the unique table that holds the nodes of one level, or the constants.
#[repr(C)]
#[derive(Default)]
pub struct DdSubtable {
    /// C++ can walk the level from `nodelist`. In C this is private.
    pub entries: Cell<*mut u64>,
    /// How far a 32-bit hash is shifted right to give a slot.
    pub shift: Cell<c_int>,
    /// The number of slots, a power of two. Each holds at most one node.
    pub slots: Cell<c_uint>,
    /// The number of nodes, dead ones included.
    pub keys: Cell<c_uint>,
    /// The table doubles before `keys` passes this.
    pub max_keys: Cell<c_uint>,
    /// The number of dead nodes. It can lag behind, like the manager's `dead`.
    pub dead: Cell<c_uint>,
    /// Other than 0, it keeps the level's variable from being sifted; see `Cudd_bddBindVar`.
    pub bind_var: Cell<c_int>,
}

/// An entry of the computed table. Setting `data` to NULL empties it; nothing else in it has a meaning for clients.
#[repr(C)]
pub struct DdCache {
    /// Set this to NULL to empty the entry. Do not read it as a node.
    pub data: *mut DdNode,
    /// The library's own.
    pub rest: u64,
}

/// The visible head of a manager. Only `Cudd_Init` can make one, because private state follows it.
#[repr(C)]
#[derive(Default)]
pub struct DdManager {
    /// The constant 1, which is also true.
    pub one: Cell<*mut DdNode>,
    /// The constant 0 of ADDs, which is also the empty ZDD. False is the complement of `one`.
    pub zero: Cell<*mut DdNode>,
    /// The ADD constant for plus infinity.
    pub plusinfinity: Cell<*mut DdNode>,
    /// The ADD constant for minus infinity.
    pub minusinfinity: Cell<*mut DdNode>,
    /// The ADD constant that stands for "no entry", at first `zero`. It holds no reference.
    pub background: Cell<*mut DdNode>,

    /// The computed table. It moves when it grows.
    pub cache: Cell<*mut DdCache>,
    /// The number of entries reserved for `cache`.
    pub cache_slots: Cell<c_uint>,
    /// Misses since the cache last grew, counted from a start that delays the next growth.
    pub cache_misses: Cell<f64>,
    /// Hits since the cache last grew.
    pub cache_hits: Cell<f64>,
    /// Hits per miss above which the cache grows.
    pub min_hit: Cell<f64>,
    /// The soft limit less twice `cacheSlots`; negative when the cache cannot grow.
    pub cache_slack: Cell<c_int>,
    /// The number of entries that the cache never grows past.
    pub max_cache_hard: Cell<c_uint>,

    /// The number of BDD variables, which ADDs share.
    pub size: Cell<c_int>,
    /// The number of ZDD variables.
    pub size_z: Cell<c_int>,
    /// How many BDD variables the per-variable arrays have room for.
    pub max_size: Cell<c_int>,
    /// How many ZDD variables the per-variable arrays have room for.
    pub max_size_z: Cell<c_int>,
    /// The BDD and ADD nodes, by level. This array and the other per-variable ones move when variables are added.
    pub subtables: Cell<*mut DdSubtable>,
    /// The ZDD nodes, by level.
    pub subtable_z: Cell<*mut DdSubtable>,
    /// The constant nodes.
    pub constants: DdSubtable,
    /// The slots of all subtables together.
    pub slots: Cell<c_uint>,
    /// The number of BDD and ADD nodes, with the constants and the dead ones.
    pub keys: Cell<c_uint>,
    /// The number of ZDD nodes, with the dead ones.
    pub keys_z: Cell<c_uint>,
    /// The number of dead BDD and ADD nodes. It lags behind dereferencing until `cuddClearDeathRow`, or a function
    /// that reports counts, is called.
    pub dead: Cell<c_uint>,
    /// The number of dead ZDD nodes. It lags like `dead`.
    pub dead_z: Cell<c_uint>,
    /// The limit on live nodes, of all kinds together.
    pub max_live: Cell<c_uint>,
    /// How many nodes must be dead for a collection to be worthwhile. The manager recomputes it.
    pub min_dead: Cell<c_uint>,
    /// Other than 0 if dead nodes are collected as they pile up.
    pub gc_enabled: Cell<c_int>,
    /// The dead nodes for each slot from which `minDead` was last computed.
    pub gc_frac: Cell<f64>,
    /// The number of slots up to which the unique table may grow fast instead of being collected.
    pub loose_up_to: Cell<c_uint>,
    /// The number of slots that a new level starts with.
    pub init_slots: Cell<c_uint>,
    /// How many nodes operations have made so far.
    pub allocated: Cell<f64>,
    /// How many dead nodes have been revived so far.
    pub reclaimed: Cell<f64>,
    /// The level of each BDD variable, by index.
    pub perm: Cell<*mut c_int>,
    /// The level of each ZDD variable, by index.
    pub perm_z: Cell<*mut c_int>,
    /// The index of the BDD variable at each level.
    pub invperm: Cell<*mut c_int>,
    /// The index of the ZDD variable at each level.
    pub invperm_z: Cell<*mut c_int>,
    /// The BDD of each variable, by index. The manager keeps them referenced.
    pub vars: Cell<*mut *mut DdNode>,
    /// For each level, the ZDD of all sets of the variables from there down.
    pub univ: Cell<*mut *mut DdNode>,
    /// The distance below which a new ADD constant is taken for an existing one.
    pub epsilon: Cell<CUDD_VALUE_TYPE>,

    /// 1 after a reordering, and 2 after an automatic one that failed. A client's own recursive operator sets it to
    /// 0 before it starts, and starts again if it then finds 1.
    pub reordered: Cell<c_int>,
    /// The number of reorderings so far.
    pub reorderings: Cell<c_uint>,
    /// How many more automatic reorderings of the BDDs may happen.
    pub max_reorderings: Cell<c_uint>,
    /// The most variables that one round of sifting moves.
    pub sift_max_var: Cell<c_int>,
    /// The most levels that variables pass in one reordering.
    pub sift_max_swap: Cell<c_int>,
    /// One reordering in so many uses `maxGrowthAlt`. With 0, none does.
    pub reord_cycle: Cell<c_int>,
    /// The factor of growth at which sifting stops following a direction.
    pub max_growth: Cell<f64>,
    /// What replaces `maxGrowth` in the last reordering of each cycle.
    pub max_growth_alt: Cell<f64>,
    /// Other than 0 if the BDD variables are reordered automatically.
    pub auto_dyn: Cell<c_int>,
    /// Other than 0 if the ZDD variables are reordered automatically.
    pub auto_dyn_z: Cell<c_int>,
    /// The method of automatic reordering for BDDs.
    pub auto_method: Cell<Cudd_ReorderingType>,
    /// The method of automatic reordering for ZDDs.
    pub auto_method_z: Cell<Cudd_ReorderingType>,
    /// Other than 0 if the ZDD order follows each reordering of the BDDs.
    pub realign: Cell<c_int>,
    /// Other than 0 if the BDD order follows each reordering of the ZDDs.
    pub realign_z: Cell<c_int>,
    /// The number of nodes at which the next automatic reordering happens.
    pub next_dyn: Cell<c_uint>,
    /// A mask on `dead`: 0 makes dead nodes count towards `nextDyn`, and all ones, the default, leaves them out.
    pub count_dead: Cell<c_uint>,
    /// The root of the groups of BDD variables, or NULL. The manager owns it.
    pub tree: Cell<*mut MtrNode>,
    /// The root of the groups of ZDD variables, or NULL. The manager owns it.
    pub tree_z: Cell<*mut MtrNode>,
    /// The test by which group sifting joins variables.
    pub groupcheck: Cell<Cudd_AggregationType>,
    /// The percentage for the second-difference test of group sifting; see `Cudd_SetRecomb`.
    pub recomb: Cell<c_int>,
    /// The percentage of nodes that may break a symmetry in group sifting.
    pub symmviolation: Cell<c_int>,
    /// The percentage of arcs that may break a symmetry in group sifting.
    pub arcviolation: Cell<c_int>,
    /// The number of orders in the genetic method, or 0 to let it choose.
    pub population_size: Cell<c_int>,
    /// The number of crossovers in the genetic method, or 0 to let it choose.
    pub number_xovers: Cell<c_int>,
    /// The mask on a random number that is added to `nextDyn` after each reordering of the BDDs.
    pub randomize_order: Cell<c_uint>,

    /// The application's own pointer; see `Cudd_SetApplicationHook`.
    pub hooks: Cell<*mut c_void>,
    /// The stream that printing functions write to.
    pub out: Cell<*mut FILE>,
    /// The stream that diagnostics go to.
    pub err: Cell<*mut FILE>,
    /// The cause of the latest failure. A success leaves it as it is.
    pub error_code: Cell<Cudd_ErrorType>,
    /// The processor time, in milliseconds, from which the time limit counts.
    pub start_time: Cell<c_ulong>,
    /// The time limit in milliseconds, or ULONG_MAX for none.
    pub time_limit: Cell<c_ulong>,
    /// What long operations ask whether to stop, or NULL.
    pub termination_callback: Cell<DD_THFP>,
    /// The argument for `terminationCallback`.
    pub tcb_arg: Cell<*mut c_void>,
    /// What is told of each failed allocation, or NULL.
    pub out_of_mem_callback: Cell<DD_OOMFP>,
    /// What is called after an operation has timed out, or NULL.
    pub timeout_handler: Cell<DD_TOHFP>,
    /// The argument for `timeoutHandler`.
    pub toh_arg: Cell<*mut c_void>,

    /// The bytes in nodes, tables and caches, without the scratch space of operations.
    pub memused: Cell<usize>,
    /// Nine tenths of the memory target of `Cudd_Init`, in bytes. Above it, dead nodes are collected sooner.
    pub maxmem: Cell<usize>,
    /// The limit of `Cudd_SetMaxMemory`, in bytes.
    pub maxmemhard: Cell<usize>,
    /// The number of collections so far that had something to free.
    pub garbage_collections: Cell<c_int>,
    /// The processor milliseconds spent collecting.
    pub gc_time: Cell<c_ulong>,
    /// The processor milliseconds spent reordering.
    pub reord_time: Cell<c_ulong>,
    /// The hits that `cacheHits` no longer holds. The two add up to all hits so far.
    pub tot_cachehits: Cell<f64>,
    /// What must be added to `cacheMisses` to give all misses so far. It can be negative.
    pub tot_cache_misses: Cell<f64>,
    /// How many insertions into the cache have replaced another result.
    pub cachecollisions: Cell<f64>,
    /// How many results have been put into the cache.
    pub cacheinserts: Cell<f64>,
    /// `cacheinserts` when the cache was last emptied or resized, less the results that it kept.
    pub cache_last_inserts: Cell<f64>,
    /// How many results have been dropped from the cache, other than by a collision.
    pub cachedeletions: Cell<f64>,
    /// The most BDD and ADD nodes seen alive at once. `Cudd_ReadPeakLiveNodeCount` brings it up to date.
    pub peak_live_nodes: Cell<c_uint>,
    /// The nodes that collection has freed. It counts only in a library built with the `stats` feature.
    pub nodes_freed: Cell<f64>,
    /// The nodes that dereferencing has killed. It counts only with the `stats` feature.
    pub nodes_dropped: Cell<f64>,
    /// The searches of the unique table. It counts only with the `unique-profile` feature.
    pub unique_look_ups: Cell<f64>,
    /// The slots of other nodes that those searches passed. It counts only with the `unique-profile` feature.
    pub unique_links: Cell<f64>,
    /// The subproblems that operations have looked at. It counts only with the `count` feature.
    pub recursive_calls: Cell<f64>,
    /// The nodes that reordering has rewritten. It counts only with the `count` feature.
    pub swap_steps: Cell<f64>,

    /// The partner of each of `maxSize` variables for `Cudd_bddVarMap`, from `malloc`, or NULL. A client that changes
    /// an item calls `cuddCacheFlush`.
    pub map: Cell<*mut c_int>,
    /// For the application's own use, as in ABC.
    pub b_func: Cell<*mut DdNode>,
    /// A second node for the application's own use, as in ABC.
    pub b_func2: Cell<*mut DdNode>,
    /// Unless 0, the value of `clock()` after which conjunction, disjunction, `Cudd_bddAndAbstract`, `Cudd_bddTransfer`
    /// and `Cudd_bddVarMap` fail with CUDD_TIMEOUT_EXPIRED. See `Rumen_SetStopClock`.
    pub time_stop: Cell<i64>,
    /// The client's own table of constants. It is empty unless `Rumen_ChainConstants` was called.
    pub constant_chains: RumenConstantChains,
    /// Reserved. Clients leave it alone.
    pub padding: u64,
    /// Its address ends each chain of a BDD level's `nodelist`.
    pub sentinel: DdNode,
}
