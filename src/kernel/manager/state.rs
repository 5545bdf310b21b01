//! The manager: CUDD's visible fields, followed by the engine's private state.

use crate::abi::codes::{CUDD_GROUP_CHECK7, CUDD_REORDER_SIFT};
use crate::abi::hooks::Hooks;
use crate::abi::layout::{DdManager, RUMEN_CLOCK};
use crate::cache::computed::Cache;
use crate::cache::local::LocalCaches;
use crate::cache::recent::RecentCache;
use crate::cache::serials::{Serial, Serials};
use crate::cache::tag::FunctionTags;
use crate::driver::state::Driver;
use crate::gc::cascade::Cascades;
use crate::gc::collector::Collector;
use crate::gc::death_row::DeathRow;
use crate::gc::deferred::DeferredDeaths;
use crate::gc::pending::PendingCounts;
use crate::gc::roots::Roots;
use crate::nodes::arena::Arena;
use crate::nodes::edge::{Kind, Level};
use crate::sys::clock;
use crate::sys::error::Result;
use crate::sys::fallible::try_box;
use crate::sys::memory::data_limit;
use crate::sys::random::RandomSource;
use crate::sys::stream::Stream;
use crate::sys::threads::jobs::Threads;
use crate::sys::unwind::Exception;
use crate::unique::constants::ConstantIndex;
use crate::unique::insert_buffer::InsertBuffer;
use crate::unique::node_lists::NodeLists;
use crate::variables::linear::LinearMatrix;
use crate::variables::order::Variables;
use crate::variables::roles::Roles;
use std::cell::{Cell, RefCell};
use std::ops::Deref;

/// Runs the automatic reordering method. It is passed in because the kernel does not know the algorithms.
pub type Reorderer = fn(&Manager, Kind) -> Result<()>;

/// Tables grow cheaply, and one that is larger than its level only spreads the probes over more memory.
const MAX_FIRST_SLOTS: usize = 1024;

/// The arguments of `Cudd_Init`.
pub struct Setup {
    pub variables: usize,
    pub zdd_variables: usize,
    pub subtable_slots: usize,
    pub cache_slots: usize,
    /// What the manager aims to stay under; 0 for the process's data limit.
    pub memory_target: usize,
}

impl Default for Setup {
    fn default() -> Setup {
        Setup { variables: 0, zdd_variables: 0, subtable_slots: 256, cache_slots: 1 << 18, memory_target: 0 }
    }
}

/// Derefs to its visible head, whose fields and methods are thus its own.
#[repr(C, align(32))]
pub struct Manager {
    visible: DdManager,
    pub(crate) arena: Arena,
    pub(crate) cache: Cache,
    pub(super) function_tags: FunctionTags,
    pub(crate) recent: RecentCache,
    pub(crate) insert_buffer: InsertBuffer,
    pub(super) serials: Serials,
    pub(crate) roots: Roots,
    pub(crate) cascades: Cascades,
    pub(super) death_row: DeathRow,
    pub(super) deferred: DeferredDeaths,
    pub(super) pending: PendingCounts,
    pub(crate) driver: Driver,
    pub(super) variables: [Variables; 2],
    pub(super) collector: Collector,
    pub hook_lists: Hooks,
    pub(super) local_caches: LocalCaches,
    pub random: RandomSource,
    pub(super) reorderer: Reorderer,
    /// Automatic reordering comes at the very node that reaches the threshold, and collections are not put off. That is
    /// slower, but gives the orders that stored checkpoints depend on.
    pub reorders_at_threshold: Cell<bool>,
    pub roles: Roles,
    pub linear: RefCell<LinearMatrix>,
    /// Changes whenever a variable changes its level.
    pub order_version: Cell<u64>,
    pub(super) constant_index: ConstantIndex,
    /// The size of an allocation that failed without harm, until the C layer has told the client's callback.
    pub shortage: Cell<Option<u32>>,
    /// What a callback has thrown, until the C layer throws it again.
    pub exception: Cell<Option<Exception>>,
    pub threads: Threads,
    pub(super) helper_millis_at_start: Cell<u64>,
    /// The variable map's number, the version of the order that it was last used in, and the level below the lowest
    /// variable that it changes.
    pub map_serial: Cell<Option<(Serial, u64, Level)>>,
    pub(super) node_lists: NodeLists,
    /// What `time_stop` is compared with, in place of `clock()`.
    pub stop_clock: Cell<RUMEN_CLOCK>,
    pub(super) obeys_time_stop: Cell<bool>,
    /// The address of the last permutation that a client passed, and how many of its items were needed.
    pub last_permutation: Cell<(usize, usize)>,
}

// `NodeLists` relies on this for the address of `sentinel`.
const _: () = assert!(align_of::<Manager>() >= 32);

impl Deref for Manager {
    type Target = DdManager;

    #[inline(always)]
    fn deref(&self) -> &DdManager {
        &self.visible
    }
}

impl Manager {
    pub fn new(setup: &Setup, reorderer: Reorderer) -> Result<Box<Manager>> {
        let dd = try_box(Manager {
            visible: DdManager::default(),
            arena: Arena::new()?,
            // SAFETY: it is started below, before anything looks at it.
            cache: unsafe { Cache::unallocated() },
            function_tags: FunctionTags::default(),
            recent: RecentCache::new()?,
            insert_buffer: InsertBuffer::default(),
            serials: Serials::default(),
            roots: Roots::default(),
            cascades: Cascades::new()?,
            death_row: DeathRow::default(),
            deferred: DeferredDeaths::default(),
            pending: PendingCounts::default(),
            driver: Driver::default(),
            variables: Default::default(),
            collector: Collector::default(),
            hook_lists: Hooks::default(),
            local_caches: LocalCaches::default(),
            random: RandomSource::default(),
            reorderer,
            roles: Roles::default(),
            linear: RefCell::default(),
            order_version: Cell::new(0),
            constant_index: ConstantIndex::default(),
            shortage: Cell::new(None),
            exception: Cell::new(None),
            reorders_at_threshold: Cell::new(false),
            threads: Threads::default(),
            helper_millis_at_start: Cell::new(0),
            map_serial: Cell::new(None),
            node_lists: NodeLists::default(),
            stop_clock: Cell::new(None),
            obeys_time_stop: Cell::new(false),
            last_permutation: Cell::default(),
        })?;
        dd.set_defaults(setup);
        dd.cache.start(&dd, setup.cache_slots)?;
        dd.start_variables()?;
        dd.start_constants()?;
        dd.ensure_variables(Kind::Bdd, setup.variables)?;
        dd.ensure_variables(Kind::Zdd, setup.zdd_variables)?;
        dd.count_memory();
        Ok(dd)
    }

    fn set_defaults(&self, setup: &Setup) {
        let target = if setup.memory_target == 0 { data_limit() } else { setup.memory_target };
        self.maxmem.set(target / 10 * 9);
        self.maxmemhard.set(usize::MAX);
        self.loose_up_to.set(Manager::default_loose_up_to(target));
        self.max_cache_hard.set(Manager::default_max_cache(target));
        self.set_min_hit_percent(30);
        self.init_slots.set(setup.subtable_slots.clamp(8, MAX_FIRST_SLOTS).next_power_of_two() as u32);
        self.gc_enabled.set(1);
        self.max_live.set(u32::MAX);
        self.epsilon.set(1e-12);
        self.max_reorderings.set(u32::MAX);
        self.sift_max_var.set(1000);
        self.sift_max_swap.set(2_000_000);
        self.max_growth.set(1.2);
        self.max_growth_alt.set(2.4);
        self.auto_method.set(CUDD_REORDER_SIFT);
        self.auto_method_z.set(CUDD_REORDER_SIFT);
        self.next_dyn.set(4004);
        self.count_dead.set(u32::MAX);
        self.groupcheck.set(CUDD_GROUP_CHECK7);
        self.out.set(Stream::stdout().file());
        self.err.set(Stream::stderr().file());
        self.set_start_time(clock::cpu_millis());
        self.time_limit.set(u64::MAX);
    }

    pub fn default_loose_up_to(memory_target: usize) -> u32 {
        u32::try_from(memory_target / 160).unwrap_or(u32::MAX)
    }

    pub fn default_max_cache(memory_target: usize) -> u32 {
        u32::try_from(memory_target / 96).unwrap_or(u32::MAX)
    }

    /// The pointer by which C knows this manager.
    #[inline]
    pub fn as_pointer(&self) -> *mut DdManager {
        std::ptr::from_ref(self).cast_mut().cast()
    }

    /// Nodes that the manager has memory for, in use or not.
    #[inline]
    pub fn node_capacity(&self) -> usize {
        self.arena.capacity()
    }
}

impl Drop for Manager {
    fn drop(&mut self) {
        self.node_lists.unlink(&self.arena);
        // SAFETY: nothing below touches the variables.
        unsafe { self.all_subtables() }.for_each(|table| drop(table.release()));
        self.drop_variable_map();
        // SAFETY: it is NULL or from `malloc`.
        unsafe { libc::free(self.constant_chains.nodelist.get().cast()) };
        // SAFETY: the trees belong to the manager.
        Kind::BOTH.into_iter().for_each(|kind| unsafe { self.groups(kind).replace(None) });
    }
}
