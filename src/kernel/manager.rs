//! The manager: CUDD's visible fields, followed by the engine's private state.

use super::apply::Driver;
use super::arena::Arena;
use super::cache::Cache;
use super::codes::*;
use super::collect::Collector;
use super::deferred::DeferredDeaths;
use super::hooks::Hooks;
use super::insert_buffer::InsertBuffer;
use super::layout::{DdManager, DdNode, RUMEN_CLOCK};
use super::node_lists::NodeLists;
use super::pending::PendingCounts;
use super::random::Random;
use super::recent::RecentCache;
use super::refs::Releases;
use super::roots::Roots;
use super::serials::Serials;
use super::variables::Variables;
use super::{
    Edge, Error, Exception, Kind, Level, LinearMatrix, LocalCache, Node, Result, Role, Serial, Stream, Threads, clock,
    data_limit, try_box,
};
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

#[repr(C, align(32))]
pub struct Manager {
    visible: DdManager,
    pub(super) arena: Arena,
    pub(super) cache: Cache,
    pub(super) recent: RecentCache,
    pub(super) insert_buffer: InsertBuffer,
    pub(super) serials: Serials,
    pub(super) roots: Roots,
    pub(super) releases: Releases,
    pub(super) deferred: DeferredDeaths,
    pub(super) pending: PendingCounts,
    pub(super) driver: Driver,
    pub(super) variables: [Variables; 2],
    pub(super) collector: Collector,
    /// Dead nodes that an interrupted collection has taken out of the tables, for the next one to free.
    pub(super) unfreed: Cell<u32>,
    pub(super) hook_lists: Hooks,
    #[expect(clippy::vec_box, reason = "clients have their addresses")]
    pub(super) local_caches: RefCell<Vec<Box<LocalCache>>>,
    pub(super) random: RefCell<Random>,
    pub(super) reorderer: Reorderer,
    /// Automatic reordering comes at the very node that reaches the threshold, and collections are not put off. That is
    /// slower, but gives the orders that stored checkpoints depend on.
    pub reorders_punctually: Cell<bool>,
    /// By BDD variable, up to the last that was given one.
    pub(super) roles: RefCell<Vec<Role>>,
    pub linear: RefCell<LinearMatrix>,
    /// Changes whenever a variable changes its level.
    pub order_version: Cell<u64>,
    /// The tolerance that the table of constants is hashed for.
    pub(super) hashed_epsilon: Cell<f64>,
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
    /// Random numbers come from the process's generator.
    pub shares_random: Cell<bool>,
    /// The address of the last permutation that a client passed, and how many of its items were needed.
    pub last_permutation: Cell<(usize, usize)>,
}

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
            cache: Cache::default(),
            recent: RecentCache::new()?,
            insert_buffer: InsertBuffer::default(),
            serials: Serials::default(),
            roots: Roots::default(),
            releases: Releases::new()?,
            deferred: DeferredDeaths::default(),
            pending: PendingCounts::default(),
            driver: Driver::default(),
            variables: Default::default(),
            collector: Collector::default(),
            unfreed: Cell::new(0),
            hook_lists: Hooks::default(),
            local_caches: RefCell::default(),
            random: RefCell::new(Random::new(1)),
            reorderer,
            roles: RefCell::default(),
            linear: RefCell::default(),
            order_version: Cell::new(0),
            hashed_epsilon: Cell::new(0.0),
            shortage: Cell::new(None),
            exception: Cell::new(None),
            reorders_punctually: Cell::new(false),
            threads: Threads::default(),
            helper_millis_at_start: Cell::new(0),
            map_serial: Cell::new(None),
            node_lists: NodeLists::default(),
            stop_clock: Cell::new(None),
            obeys_time_stop: Cell::new(false),
            shares_random: Cell::new(false),
            last_permutation: Cell::default(),
        })?;
        dd.set_defaults(setup);
        dd.start_cache(setup.cache_slots)?;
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
    pub fn as_pointer(&self) -> *mut DdManager {
        std::ptr::from_ref(self).cast_mut().cast()
    }

    /// Checks a pointer that came from C.
    #[inline(always)]
    pub fn edge(&self, pointer: *mut DdNode) -> Result<Edge> {
        let address = pointer.addr();
        if !self.arena.contains(address) {
            return Err(if address <= 1 { Error::NullNode } else { Error::InvalidArgument });
        }
        let edge = self.arena.edge_at(address);
        if cfg!(feature = "debug") && self.arena.is_free(edge) {
            self.errors().note(format_args!("Rumen: use of collected node {address:#x}\n"));
            return Err(Error::InvalidArgument);
        }
        Ok(edge)
    }

    /// Checks a pointer that must be a BDD or an ADD.
    #[inline(always)]
    pub fn bdd(&self, pointer: *mut DdNode) -> Result<Edge> {
        let edge = self.edge(pointer)?;
        if self.node(edge).kind() == Kind::Bdd { Ok(edge) } else { Err(Error::InvalidArgument) }
    }

    /// `bdd` without the reason for a failure, which makes it a few instructions.
    #[inline(always)]
    pub fn known_bdd(&self, pointer: *mut DdNode) -> Option<Edge> {
        let node = self.arena.node_at(pointer.addr())?;
        let edge = self.arena.edge_at(pointer.addr());
        (node.kind() == Kind::Bdd && !(cfg!(feature = "debug") && self.arena.is_free(edge))).then_some(edge)
    }

    /// Checks a pointer that must be an ADD.
    #[inline(always)]
    pub fn add(&self, pointer: *mut DdNode) -> Result<Edge> {
        Some(self.bdd(pointer)?).filter(|edge| !edge.is_complement()).ok_or(Error::InvalidArgument)
    }

    /// Checks a pointer that must be a ZDD.
    #[inline(always)]
    pub fn zdd(&self, pointer: *mut DdNode) -> Result<Edge> {
        let edge = self.edge(pointer)?;
        let is_zdd = edge == Edge::ONE || edge == Edge::ZERO || self.node(edge).kind() == Kind::Zdd;
        if is_zdd && !edge.is_complement() { Ok(edge) } else { Err(Error::InvalidArgument) }
    }

    #[inline(always)]
    pub fn pointer(&self, edge: Edge) -> *mut DdNode {
        std::ptr::with_exposed_provenance_mut(self.arena.address(edge))
    }

    #[inline(always)]
    pub fn node(&self, edge: Edge) -> &Node {
        self.arena.node(edge)
    }

    pub fn edge_to(&self, node: &Node) -> Edge {
        self.arena.edge_at(std::ptr::from_ref(node).addr())
    }

    /// The then- and else-cofactors of an inner node, with the complement mark of `f` pushed down.
    #[inline(always)]
    pub fn children(&self, f: Edge) -> [Edge; 2] {
        self.nodes(Kind::Bdd).children(f)
    }

    /// The counts of all nodes of a kind, and of its dead ones. Constants count as BDD nodes.
    #[inline(always)]
    pub(super) fn counters(&self, kind: Kind) -> (&Cell<u32>, &Cell<u32>) {
        match kind {
            Kind::Bdd => (&self.keys, &self.dead),
            Kind::Zdd => (&self.keys_z, &self.dead_z),
        }
    }

    #[inline(always)]
    pub fn live(&self, kind: Kind) -> u32 {
        let (keys, dead) = self.counters(kind);
        keys.get().wrapping_sub(dead.get())
    }

    /// Nodes that the manager has memory for, in use or not.
    pub fn node_capacity(&self) -> usize {
        self.arena.capacity()
    }
}

impl Drop for Manager {
    fn drop(&mut self) {
        self.unlink_nodes();
        self.all_subtables().for_each(|table| drop(table.release()));
        self.drop_variable_map();
        // SAFETY: it is NULL or from `malloc`.
        unsafe { libc::free(self.constant_chains.nodelist.get().cast()) };
        // SAFETY: the trees belong to the manager.
        Kind::BOTH.into_iter().for_each(|kind| unsafe { self.replace_groups(kind, None) });
    }
}

/// Adds to one of CUDD's floating-point counters.
#[inline(always)]
pub(super) fn count(counter: &Cell<f64>, amount: usize) {
    counter.set(counter.get() + amount as i64 as f64);
}
