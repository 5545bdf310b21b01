//! Garbage collection.
//!
//! A collection first makes the counts exact and pins the partial results of any operation in progress, so that exactly
//! the garbage is dead. Between the client's hooks, it then marks the dead nodes in one pass over the arena, drops the
//! cache entries that name them, takes them out of the tables from the top down, and only then frees them.
//!
//! So wherever a limit stops it, nothing that can still be found leads to a node that cannot. Nodes that had already
//! left their tables stay dead, and the next collection frees them. `gc/collector.rs` decides when a collection pays.

use crate::abi::codes::{CUDD_POST_GC_HOOK, CUDD_PRE_GC_HOOK};
use crate::abi::visible::count;
use crate::manager::state::Manager;
use crate::nodes::edge::Kind;
use crate::nodes::node::DEAD;
use crate::sys::clock;
use crate::sys::error::{Error, Result};
use crate::sys::threads::pace::Pace;
use crate::unique::subtable::slots_for;

impl Manager {
    pub(super) fn review_collection_threshold(&self) {
        self.collector.review_threshold(self, self.cache.used_slots(), self.reorders_at_threshold.get());
    }

    /// Collects if enough nodes are dead. It is called when free nodes run short.
    pub(crate) fn collect_if_worthwhile(&self) -> Result<()> {
        self.review_collection_threshold();
        if self.gc_enabled.get() == 0 || self.arena.capacity() <= self.min_dead.get() as usize {
            return Ok(());
        }
        self.update_counts_within_limits()?;
        if self.collector.total_dead(self) <= self.min_dead.get() {
            return Ok(());
        }
        self.pin_roots()?;
        if self.collector.total_dead(self) > self.min_dead.get() { self.collect_in_operation() } else { Ok(()) }
    }

    /// Collects in the middle of an operation, unless that runs inside a callback.
    pub(crate) fn collect_in_operation(&self) -> Result<()> {
        if self.hook_lists.is_in_callback() {
            return Ok(());
        }
        self.call_out(|| self.collect_within_limits())?
    }

    /// Frees the dead nodes and returns their number. A hook that fails makes that 0, and is no error.
    pub fn collect_garbage(&self) -> Result<usize> {
        let update_counts = || {
            self.update_counts();
            Ok(())
        };
        self.collect(update_counts, || self.free_dead_nodes(&mut self.without_pauses()))
    }

    /// Like `collect_garbage`, but the time limit and the termination callback can stop it.
    pub fn collect_within_limits(&self) -> Result<()> {
        self.collect(|| self.update_counts_within_limits(), || self.with_pauses(|pace| self.free_dead_nodes(pace)))
            .map(drop)
    }

    /// Runs `free` between the hooks. `update_counts` makes the counts exact, with or without polling the limits.
    fn collect(&self, update_counts: impl Fn() -> Result<()>, free: impl FnOnce() -> Result<usize>) -> Result<usize> {
        if self.driver.forbids_collection() {
            return Ok(0);
        }
        update_counts()?;
        self.begin_pinning()?;
        update_counts()?;
        self.clear_death_row();
        let collected = self.run_hooks(CUDD_PRE_GC_HOOK, c"DD", 0).and_then(|()| {
            self.unchain_dead_constants();
            let freed = if self.collector.total_dead(self) == 0 { Ok(0) } else { self.count_collection(free) };
            let after = self.run_hooks(CUDD_POST_GC_HOOK, c"DD", 0);
            freed.and_then(|freed| after.map(|()| freed))
        });
        if collected == Err(Error::Declined) { Ok(0) } else { collected }
    }

    /// Runs `free`, and enters it in the statistics.
    fn count_collection(&self, free: impl FnOnce() -> Result<usize>) -> Result<usize> {
        let started = clock::cpu_millis();
        self.trace(format_args!(
            "garbage collecting ({} dead BDD nodes out of {}, min {})... ({} dead ZDD nodes out of {})...\n",
            self.dead.get(),
            self.keys.get(),
            self.min_dead.get(),
            self.dead_z.get(),
            self.keys_z.get()
        ));
        let freed = free();
        if cfg!(feature = "stats") {
            count(&self.nodes_freed, freed.unwrap_or(0));
        }
        self.collector.note_collection(self);
        self.garbage_collections.set(self.garbage_collections.get().wrapping_add(1));
        self.gc_time.set(self.gc_time.get() + (clock::cpu_millis() - started));
        freed
    }

    /// Marks, sweeps and frees the dead nodes, and returns their number.
    fn free_dead_nodes(&self, pace: &mut Pace) -> Result<usize> {
        // Clients do reference a node just after its death, as in `Deref(f); f = result; Ref(f)` when the result is
        // `f`. Such a node is still whole, so it is revived here.
        if self.arena.mark_dead(pace)? {
            // SAFETY: reviving a node runs no callback.
            let nodes = || unsafe { self.all_subtables() }.flat_map(|table| table.nodes());
            nodes().filter(|&node| self.node(node).references() != 0).for_each(|node| self.reclaim(node));
            nodes().filter(|&node| !self.node(node).has(DEAD)).for_each(|node| self.arena.unmark(node));
        }
        // SAFETY: the pass ends if the arena grows.
        let is_kept = unsafe { self.arena.survivors() };
        self.cache.sweep(self, is_kept, pace)?;
        self.recent.retain(is_kept);
        self.serials.retain(is_kept);
        self.local_caches.retain(is_kept);
        // SAFETY: the pass ends if the arena grows, and tables hold only nodes of the arena.
        let is_kept = unsafe { self.arena.survivors_unchecked() };
        // SAFETY: the pass also ends if a callback adds or moves a variable.
        for table in unsafe { self.all_subtables() } {
            // Judged by the load before the sweep: a level that filled up once is likely to fill up again.
            let enough = slots_for(table.keys.get() as usize / 4 * 5 + 4).max(self.init_slots.get() as usize);
            if enough < table.slots.get() as usize {
                self.resize_subtable(table, enough, pace).or_else(Error::unless_lack_of_memory)?;
            }
        }
        Kind::BOTH
            .into_iter()
            .try_for_each(|kind| self.collector.sweep_levels(self, (kind, self.variables_of(kind)), is_kept, pace))?;
        self.collector.sweep_table(self, Kind::Bdd, &self.constants, is_kept, pace)?;
        self.insert_buffer.restart_after_collection();
        Ok(self.collector.free_marked(&self.arena))
    }
}
