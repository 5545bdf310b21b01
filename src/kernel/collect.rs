//! Garbage collection, and the choice between collecting and growing.

use super::arena::SWEPT_AT_ONCE;
use super::codes::{CUDD_POST_GC_HOOK, CUDD_PRE_GC_HOOK};
use super::layout::DdSubtable;
use super::manager::count;
use super::node::DEAD;
use super::subtable::slots_for;
use super::{Edge, Error, Manager, Result, clock};
use std::cell::Cell;

// Dead nodes for each slot of the unique table that make a collection worthwhile. There are about two slots a node.
const FAST_GROWTH: f64 = 0.25;
const SLOW_GROWTH: f64 = 0.125;
const OVER_MEMORY_TARGET: f64 = 0.08;
/// So many new nodes are too few to judge by.
const BENEFIT_OF_DOUBT: f64 = 1000.0;

/// Counters as they stood after the last collection, to tell whether keeping dead nodes has paid since.
#[derive(Default)]
pub struct Rewards {
    allocated: Cell<f64>,
    reused: Cell<f64>,
}

impl Manager {
    fn reuses(&self) -> f64 {
        self.reclaimed.get() + self.cache_hit_count()
    }

    pub(super) fn review_collection_threshold(&self) {
        let allocated = self.allocated.get() - self.rewards.allocated.get();
        let is_rewarded = 4.0 * (self.reuses() - self.rewards.reused.get()) >= allocated - BENEFIT_OF_DOUBT;
        let fraction = match () {
            _ if self.memused.get() > self.maxmem.get() => OVER_MEMORY_TARGET,
            _ if self.slots.get() <= self.loose_up_to.get() && is_rewarded => FAST_GROWTH,
            _ => SLOW_GROWTH,
        };
        // A collection also reads the whole cache, which a few dead nodes do not pay for.
        let swept = self.slots.get().max(self.cache.used_slots() as u32 / 2);
        self.min_dead.set((fraction * f64::from(swept)) as u32);
        if self.gc_frac.replace(fraction) != fraction {
            self.trace(format_args!("GC fraction = {fraction:.2}\tminDead = {}\n", self.min_dead.get()));
        }
    }

    fn total_dead(&self) -> u32 {
        self.dead.get().wrapping_add(self.dead_z.get())
    }

    /// Called when free nodes run short.
    pub(super) fn collect_if_worthwhile(&self) -> Result<()> {
        self.review_collection_threshold();
        if self.gc_enabled.get() == 0 || self.total_dead() <= self.min_dead.get() {
            return Ok(());
        }
        self.pin_roots()?;
        if self.total_dead() > self.min_dead.get() { self.collect_in_operation() } else { Ok(()) }
    }

    pub(super) fn collect_in_operation(&self) -> Result<()> {
        if self.is_in_callback() {
            return Ok(());
        }
        self.call_out(|| self.collect_garbage())?.map(drop)
    }

    /// Frees the dead nodes and returns their number. A hook that fails makes that 0, and is no error.
    pub fn collect_garbage(&self) -> Result<usize> {
        if self.driver.forbids_collection() {
            return Ok(0);
        }
        self.pin_roots()?;
        self.clear_death_row();
        let collected = self.run_hooks(CUDD_PRE_GC_HOOK, c"DD", 0).and_then(|()| {
            let freed = if self.total_dead() == 0 { 0 } else { self.free_dead_nodes() };
            self.run_hooks(CUDD_POST_GC_HOOK, c"DD", 0).map(|()| freed)
        });
        if collected == Err(Error::Declined) { Ok(0) } else { collected }
    }

    fn free_dead_nodes(&self) -> usize {
        let (started, available) = (clock::cpu_millis(), self.arena.available());
        self.trace(format_args!(
            "garbage collecting ({} dead BDD nodes out of {}, min {})... ({} dead ZDD nodes out of {})...\n",
            self.dead.get(),
            self.keys.get(),
            self.min_dead.get(),
            self.dead_z.get(),
            self.keys_z.get()
        ));
        self.sweep_arena();
        // SAFETY: nothing below makes a node.
        let is_kept = unsafe { self.arena.survivors() };
        self.sweep_cache(is_kept);
        self.local_caches.borrow().iter().for_each(|cache| cache.retain(is_kept));
        for table in self.all_subtables() {
            // Judged by the load before the sweep: a level that filled up once is likely to fill up again.
            let enough = slots_for(2 * table.keys.get() as usize).max(self.init_slots.get() as usize);
            if enough < table.slots.get() as usize {
                let _ = self.resize_subtable(table, enough);
            }
        }
        self.sweep_tables(is_kept);
        self.recount_keys();

        let freed = self.arena.available() - available;
        if cfg!(feature = "stats") {
            count(&self.nodes_freed, freed);
        }
        self.rewards.allocated.set(self.allocated.get());
        self.rewards.reused.set(self.reuses());
        self.garbage_collections.set(self.garbage_collections.get().wrapping_add(1));
        self.gc_time.set(self.gc_time.get() + (clock::cpu_millis() - started));
        freed
    }

    fn sweep_arena(&self) {
        // Clients do reference a node just after its death, as in `Deref(f); f = result; Ref(f)` when the result is `f`.
        // It is still whole, so it is put right here.
        if self.arena.sweep(&self.threads) {
            let nodes = || self.all_subtables().flat_map(|table| table.nodes());
            nodes().filter(|&node| self.node(node).references() != 0).for_each(|node| self.reclaim(node));
            nodes().for_each(|node| self.arena.set_free(node, self.node(node).has(DEAD)));
        }
    }

    fn sweep_tables(&self, is_kept: impl Fn(Edge) -> bool + Copy) {
        let sweep = |table: &DdSubtable| {
            if table.dead.take() != 0 {
                table.retain(is_kept);
            }
        };
        sweep(&self.constants);
        for kind in super::Kind::BOTH {
            let count = self.variable_count(kind);
            let jobs = (self.slots.get() as usize / SWEPT_AT_ONCE).max(1);
            let sweep_levels = |levels: std::ops::Range<usize>| {
                levels.for_each(|level| sweep(self.subtable(kind, level as u32)));
                0
            };
            // SAFETY: each piece changes its own tables.
            unsafe { self.threads.sum_over_pieces(count, count.div_ceil(jobs).max(1), sweep_levels) };
        }
    }

    /// Sets the manager's node counts from those of the subtables.
    pub(super) fn recount_keys(&self) {
        for kind in super::Kind::BOTH {
            let constants = (kind == super::Kind::Bdd).then_some(&self.constants);
            let tables = self.subtables_of(kind).chain(constants);
            let sums = tables.fold((0, 0), |(keys, dead), table| (keys + table.keys.get(), dead + table.dead.get()));
            let (keys, dead) = self.counters(kind);
            keys.set(sums.0);
            dead.set(sums.1);
        }
    }
}
