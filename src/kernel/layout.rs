//! The structures that `cuddInt.h` shows to C. Field names become camel case in the header.
#![allow(non_camel_case_types, non_snake_case, missing_docs)]

use super::codes::*;
use super::groups::MtrNode;
use libc::FILE;
use std::cell::Cell;
use std::ffi::{c_char, c_int, c_uint, c_ulong, c_void};
use std::ptr::null_mut;

pub type CUDD_VALUE_TYPE = f64;
pub type DdHalfWord = u32;

pub type DD_HFP = Option<unsafe extern "C-unwind" fn(*mut DdManager, *const c_char, *mut c_void) -> c_int>;
pub type DD_OOMFP = Option<unsafe extern "C-unwind" fn(usize)>;
pub type DD_THFP = Option<unsafe extern "C-unwind" fn(*const c_void) -> c_int>;
pub type DD_TOHFP = Option<unsafe extern "C-unwind" fn(*mut DdManager, *mut c_void)>;
pub type RUMEN_CLOCK = Option<unsafe extern "C-unwind" fn() -> i64>;
/// Names a two-operand operator in the cache. It is never called.
pub type DD_CTFP = Option<unsafe extern "C-unwind" fn(*mut DdManager, *mut DdNode, *mut DdNode) -> *mut DdNode>;
/// Names a one-operand operator in the cache. It is never called.
pub type DD_CTFP1 = Option<unsafe extern "C-unwind" fn(*mut DdManager, *mut DdNode) -> *mut DdNode>;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct DdChildren {
    pub T: *mut DdNode,
    pub E: *mut DdNode,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub union DdPayload {
    pub value: CUDD_VALUE_TYPE,
    pub kids: DdChildren,
}

#[repr(C)]
pub struct DdNode {
    pub index: DdHalfWord,
    pub r#ref: DdHalfWord,
    /// Not a pointer. A traversal may flip bit 0 and flip it back; the other bits are the library's.
    pub next: *mut DdNode,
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
    /// From `malloc`. The client may replace it.
    pub nodelist: Cell<*mut *mut DdNode>,
    pub shift: Cell<c_int>,
    pub slots: Cell<c_uint>,
    pub keys: Cell<c_uint>,
    pub max_keys: Cell<c_uint>,
    /// The nodes without a reference. It is counted for the hooks that run before a collection, and is 0 otherwise.
    pub dead: Cell<c_uint>,
}

/// The nodes of one level.
#[repr(C)]
#[derive(Default)]
pub struct DdSubtable {
    /// C++ can walk the level from `nodelist`. In C this is private.
    pub entries: Cell<*mut u64>,
    pub shift: Cell<c_int>,
    pub slots: Cell<c_uint>,
    /// Nodes, dead ones included.
    pub keys: Cell<c_uint>,
    /// The table doubles before `keys` passes this.
    pub max_keys: Cell<c_uint>,
    pub dead: Cell<c_uint>,
    /// Non-zero keeps the variable from being sifted.
    pub bind_var: Cell<c_int>,
}

/// An entry of the computed table. Setting `data` to NULL empties it; nothing else in it has a meaning for clients.
#[repr(C)]
pub struct DdCache {
    pub data: *mut DdNode,
    pub rest: u64,
}

/// The visible head of a manager. Only `Cudd_Init` can make one, because private state follows it.
#[repr(C)]
#[derive(Default)]
pub struct DdManager {
    pub one: Cell<*mut DdNode>,
    pub zero: Cell<*mut DdNode>,
    pub plusinfinity: Cell<*mut DdNode>,
    pub minusinfinity: Cell<*mut DdNode>,
    pub background: Cell<*mut DdNode>,

    /// It moves when it grows.
    pub cache: Cell<*mut DdCache>,
    pub cache_slots: Cell<c_uint>,
    /// Counted since the cache last grew, from a start that delays the next growth.
    pub cache_misses: Cell<f64>,
    pub cache_hits: Cell<f64>,
    /// Hits per miss above which the cache grows.
    pub min_hit: Cell<f64>,
    /// The soft limit less twice `cacheSlots`; negative when the cache cannot grow.
    pub cache_slack: Cell<c_int>,
    pub max_cache_hard: Cell<c_uint>,

    pub size: Cell<c_int>,
    pub size_z: Cell<c_int>,
    pub max_size: Cell<c_int>,
    pub max_size_z: Cell<c_int>,
    /// By level. This array and the other per-variable ones move when variables are added.
    pub subtables: Cell<*mut DdSubtable>,
    pub subtable_z: Cell<*mut DdSubtable>,
    pub constants: DdSubtable,
    pub slots: Cell<c_uint>,
    pub keys: Cell<c_uint>,
    pub keys_z: Cell<c_uint>,
    pub dead: Cell<c_uint>,
    pub dead_z: Cell<c_uint>,
    pub max_live: Cell<c_uint>,
    pub min_dead: Cell<c_uint>,
    pub gc_enabled: Cell<c_int>,
    pub gc_frac: Cell<f64>,
    pub loose_up_to: Cell<c_uint>,
    pub init_slots: Cell<c_uint>,
    pub allocated: Cell<f64>,
    pub reclaimed: Cell<f64>,
    pub perm: Cell<*mut c_int>,
    pub perm_z: Cell<*mut c_int>,
    pub invperm: Cell<*mut c_int>,
    pub invperm_z: Cell<*mut c_int>,
    pub vars: Cell<*mut *mut DdNode>,
    pub univ: Cell<*mut *mut DdNode>,
    pub epsilon: Cell<CUDD_VALUE_TYPE>,

    /// 1 after a reordering, 2 after an automatic one that failed.
    pub reordered: Cell<c_int>,
    pub reorderings: Cell<c_uint>,
    pub max_reorderings: Cell<c_uint>,
    pub sift_max_var: Cell<c_int>,
    pub sift_max_swap: Cell<c_int>,
    pub reord_cycle: Cell<c_int>,
    pub max_growth: Cell<f64>,
    pub max_growth_alt: Cell<f64>,
    pub auto_dyn: Cell<c_int>,
    pub auto_dyn_z: Cell<c_int>,
    pub auto_method: Cell<Cudd_ReorderingType>,
    pub auto_method_z: Cell<Cudd_ReorderingType>,
    pub realign: Cell<c_int>,
    pub realign_z: Cell<c_int>,
    pub next_dyn: Cell<c_uint>,
    /// A mask on `dead`: 0 makes dead nodes count towards `nextDyn`.
    pub count_dead: Cell<c_uint>,
    pub tree: Cell<*mut MtrNode>,
    pub tree_z: Cell<*mut MtrNode>,
    pub groupcheck: Cell<Cudd_AggregationType>,
    pub recomb: Cell<c_int>,
    pub symmviolation: Cell<c_int>,
    pub arcviolation: Cell<c_int>,
    pub population_size: Cell<c_int>,
    pub number_xovers: Cell<c_int>,
    pub randomize_order: Cell<c_uint>,

    /// The application's own pointer.
    pub hooks: Cell<*mut c_void>,
    pub out: Cell<*mut FILE>,
    pub err: Cell<*mut FILE>,
    pub error_code: Cell<Cudd_ErrorType>,
    pub start_time: Cell<c_ulong>,
    pub time_limit: Cell<c_ulong>,
    pub termination_callback: Cell<DD_THFP>,
    pub tcb_arg: Cell<*mut c_void>,
    pub out_of_mem_callback: Cell<DD_OOMFP>,
    pub timeout_handler: Cell<DD_TOHFP>,
    pub toh_arg: Cell<*mut c_void>,

    pub memused: Cell<usize>,
    pub maxmem: Cell<usize>,
    pub maxmemhard: Cell<usize>,
    pub garbage_collections: Cell<c_int>,
    pub gc_time: Cell<c_ulong>,
    pub reord_time: Cell<c_ulong>,
    pub tot_cachehits: Cell<f64>,
    pub tot_cache_misses: Cell<f64>,
    pub cachecollisions: Cell<f64>,
    pub cacheinserts: Cell<f64>,
    pub cache_last_inserts: Cell<f64>,
    pub cachedeletions: Cell<f64>,
    pub peak_live_nodes: Cell<c_uint>,
    /// This counter and those after it run only when their Cargo feature is on.
    pub nodes_freed: Cell<f64>,
    pub nodes_dropped: Cell<f64>,
    pub unique_look_ups: Cell<f64>,
    pub unique_links: Cell<f64>,
    pub recursive_calls: Cell<f64>,
    pub swap_steps: Cell<f64>,

    /// The partner of each of `maxSize` variables for `Cudd_bddVarMap`, from `malloc`, or NULL. A client that changes
    /// an item calls `cuddCacheFlush`.
    pub map: Cell<*mut c_int>,
    /// For the application's own use, as in ABC.
    pub b_func: Cell<*mut DdNode>,
    pub b_func2: Cell<*mut DdNode>,
    /// Unless 0, the value of `clock()` after which conjunction, disjunction, `Cudd_bddAndAbstract`, `Cudd_bddTransfer`
    /// and `Cudd_bddVarMap` fail with CUDD_TIMEOUT_EXPIRED. See `Rumen_SetStopClock`.
    pub time_stop: Cell<i64>,
    /// Empty unless `Rumen_ChainConstants` was called.
    pub constant_chains: RumenConstantChains,
    /// Reserved.
    pub padding: u64,
    /// Its address ends each chain of a BDD level's `nodelist`.
    pub sentinel: DdNode,
}
