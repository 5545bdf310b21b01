//! Limits on time, memory and live nodes, and the threshold of automatic reordering.

use crate::abi::codes::CUDD_REORDER_NONE;
use crate::manager::state::Manager;
use crate::nodes::edge::{Edge, Kind};
use crate::nodes::node::Node;
use crate::nodes::walk::{Dag, reachable_within};
use crate::sys::clock;
use crate::sys::error::{Error, Result};
use crate::unique::subtable::SLOT_BYTES;
use std::cell::Cell;

/// Smaller diagrams are never reordered automatically.
const MIN_NODES_TO_REORDER: u32 = 10;
/// This much is granted at any limit, so that small diagrams can still be counted and printed.
const MIN_ROOM: usize = 256 << 10;

impl Manager {
    /// The processor milliseconds since the start time. The helpers' time is left out, or a limit would come the sooner
    /// the more cores there are.
    pub fn elapsed(&self) -> u64 {
        let of_helpers = clock::helper_millis().saturating_sub(self.helper_millis_at_start.get());
        clock::cpu_millis().wrapping_sub(self.start_time.get()).saturating_sub(of_helpers)
    }

    pub fn set_start_time(&self, millis: u64) {
        self.start_time.set(millis);
        self.helper_millis_at_start.set(clock::helper_millis());
    }

    /// Whether less than `millis` remains before the time limit.
    pub fn is_short_of_time(&self, millis: u64) -> bool {
        self.time_limit.get() != u64::MAX && self.elapsed().saturating_add(millis) > self.time_limit.get()
    }

    /// Bytes left under the hard memory limit.
    pub fn spare_memory(&self) -> usize {
        self.maxmemhard
            .get()
            .saturating_sub(self.memused.get() + self.driver.scratch_bytes() + self.roots.reserved_bytes())
    }

    /// Fails unless the hard memory limit leaves room for `bytes`.
    pub fn afford(&self, bytes: usize) -> Result<()> {
        if bytes <= self.spare_memory() { Ok(()) } else { Err(Error::MemoryLimit) }
    }

    /// Remembers, for the client's callback, an allocation that we can do without.
    pub(super) fn note_shortage(&self, error: Error) {
        if let Error::OutOfMemory(bytes) = error {
            self.shortage.set(Some(bytes));
        }
    }

    /// Brings up to date everything that follows from the sizes of the tables.
    pub fn review_limits(&self) {
        self.review_insert_buffer();
        self.count_memory();
        self.review_collection_threshold();
        self.review_cache_limit();
    }

    pub(super) fn count_memory(&self) {
        let variables: usize = self.variables.iter().map(|arrays| arrays.bytes()).sum();

        let tables = self.slots.get() as usize * SLOT_BYTES
            + self.insert_buffer.bytes()
            + self.cache.bytes()
            + self.recent.bytes()
            + self.local_caches.bytes();
        self.memused.set(size_of::<Manager>() + self.arena.bytes() + variables + tables);
    }

    /// How many nodes can surely be made before the live-node limit or a reordering is due.
    #[inline(always)]
    pub(crate) fn headroom(&self, kind: Kind) -> i64 {
        let to_reordering =
            if self.reorders_automatically(kind) { self.distance_to_reordering(kind) } else { i64::MAX / 2 };
        self.room_under_node_limit().min(to_reordering - self.roots.unpinned())
    }

    #[inline(always)]
    pub(crate) fn room_under_node_limit(&self) -> i64 {
        i64::from(self.max_live.get()) - i64::from(self.total_live()) - self.roots.unpinned()
    }

    #[inline(always)]
    fn reorders_automatically(&self, kind: Kind) -> bool {
        let (enabled, method) = self.automatic(kind);
        enabled.get() != 0
            && method.get() != CUDD_REORDER_NONE
            && (kind == Kind::Zdd || self.max_reorderings.get() > 0)
            && !self.hook_lists.is_in_callback()
    }

    /// The switch and the method of automatic reordering.
    #[inline(always)]
    pub fn automatic(&self, kind: Kind) -> (&Cell<i32>, &Cell<u32>) {
        match kind {
            Kind::Bdd => (&self.auto_dyn, &self.auto_method),
            Kind::Zdd => (&self.auto_dyn_z, &self.auto_method_z),
        }
    }

    #[inline(always)]
    fn distance_to_reordering(&self, kind: Kind) -> i64 {
        let (keys, dead) = self.counters(kind);
        i64::from(self.next_dyn.get()) - i64::from(keys.get().wrapping_sub(dead.get() & self.count_dead.get()))
    }

    /// Called before a node is made. Reorders if that is due, and then fails with `Reordered`.
    pub(crate) fn enforce_node_limits(&self, kind: Kind) -> Result<()> {
        if self.headroom(kind) > 0 {
            return Ok(());
        }
        self.pin_roots()?;
        if self.reorders_automatically(kind)
            && self.distance_to_reordering(kind) <= 0
            && self.live(kind) >= MIN_NODES_TO_REORDER
        {
            return Err(self.reorder_automatically(kind).err().unwrap_or(Error::Reordered));
        }
        if self.total_live() >= self.max_live.get() {
            self.clear_death_row();
        }
        if self.total_live() >= self.max_live.get() {
            return Err(Error::NodeLimit);
        }
        // Pinning takes time for each root, so with many roots the next look must wait a little.
        self.roots.set_unpinned(-((self.roots.len() / 64) as i64));
        Ok(())
    }

    fn reorder_automatically(&self, kind: Kind) -> Result<()> {
        if kind == Kind::Bdd {
            self.max_reorderings.set(self.max_reorderings.get() - 1);
        }
        (self.reorderer)(self, kind).inspect_err(|_| self.reordered.set(2))?;
        self.poll().inspect_err(|_| self.reordered.set(0))?;
        if self.is_short_of_time(self.reord_time.get()) {
            self.automatic(kind).0.set(0);
        }
        Ok(())
    }

    /// Runs `compute` with the live-node limit at `extra` above the present count.
    pub fn with_node_budget<T>(&self, extra: u32, compute: impl FnOnce() -> T) -> T {
        let saved = self.max_live.replace(self.total_live().saturating_add(extra));
        let was_relative = self.deferred.set_limit_relative(true);
        let result = compute();
        self.deferred.set_limit_relative(was_relative);
        self.max_live.set(saved);
        result
    }

    /// How many items of scratch space the limit leaves room for.
    #[inline]
    pub fn room_for_items(&self, bytes_each: usize) -> usize {
        self.spare_memory().saturating_add(self.roots.reserved_bytes()).max(MIN_ROOM) / bytes_each
    }

    /// Every node under `roots`, once, constants included.
    pub fn reachable(&self, roots: &[Edge]) -> Result<Vec<&Node>> {
        reachable_within(roots.iter().map(|&root| self.node(root)), self.room_for_items(2 * size_of::<&Node>()))
    }

    /// Lists the nodes under `root`, for an algorithm that takes `bytes_each` more for each. That much counts against
    /// the limit until the call from C ends; passes that follow each other share it.
    pub fn dag<'a>(&self, root: &'a Node, bytes_each: usize) -> Result<Dag<'a>> {
        if self.maxmemhard.get() == usize::MAX {
            return Dag::of(root);
        }
        let bytes_each = bytes_each + Dag::BYTES_PER_NODE;
        let dag = Dag::within(root, self.room_for_items(bytes_each))?;
        self.roots.reserve_scratch(dag.vertices().len() * bytes_each);
        Ok(dag)
    }
}
