//! When to collect garbage rather than grow, and the hooks and counters around a collection.

use super::cache::USUAL_SLOTS;
use super::codes::{CUDD_POST_GC_HOOK, CUDD_PRE_GC_HOOK};
use super::manager::count;
use super::{Error, Kind, Manager, Result, clock};
use std::cell::Cell;

// Dead nodes for each slot of the unique table that make a collection worthwhile. There are about two slots a node.
const FAST_GROWTH: f64 = 0.25;
const SLOW_GROWTH: f64 = 0.125;
const OVER_MEMORY_TARGET: f64 = 0.08;
const MIN_DEAD_FOR_SMALL: u32 = 3 << 12;
const MAX_DEAD_FOR_SMALL: u32 = 3 << 17;
/// Keeping dead nodes pays while one of so many new nodes is matched by a reclaimed node or a cache hit.
const NODES_PER_REUSE: f64 = 16.0;
/// Stored checkpoints depend on when their circuit's manager collects.
const PUNCTUAL_NODES_PER_REUSE: f64 = 4.0;
/// So many new nodes are too few to judge by.
const MIN_SAMPLE: f64 = 1000.0;

/// Counters as they stood after the last collection, to tell whether keeping dead nodes has paid since.
#[derive(Default)]
pub struct Collector {
    allocated: Cell<f64>,
    reused: Cell<f64>,
    survivors: Cell<u32>,
}

impl Manager {
    fn reuses(&self) -> f64 {
        self.reclaimed.get() + self.cache_hit_count()
    }

    pub(super) fn review_collection_threshold(&self) {
        let allocated = self.allocated.get() - self.collector.allocated.get();
        let nodes_per_reuse = if self.reorders_punctually.get() { PUNCTUAL_NODES_PER_REUSE } else { NODES_PER_REUSE };
        let is_worthwhile = nodes_per_reuse * (self.reuses() - self.collector.reused.get()) >= allocated - MIN_SAMPLE;
        let fraction = match () {
            _ if self.memused.get() > self.maxmem.get() => OVER_MEMORY_TARGET,
            _ if self.slots.get() <= self.loose_up_to.get() && is_worthwhile => FAST_GROWTH,
            _ => SLOW_GROWTH,
        };
        // A collection also reads the whole cache, which a few dead nodes do not pay for.
        let swept = self.slots.get().max(self.cache.used_slots() as u32 / 2);
        let min_dead_for_small =
            if fraction == FAST_GROWTH && !self.reorders_punctually.get() { self.min_dead_for_small() } else { 0 };
        self.min_dead.set(min_dead_for_small.max((fraction * f64::from(swept)) as u32));
        if self.gc_frac.replace(fraction) != fraction {
            self.trace(format_args!("GC fraction = {fraction:.2}\tminDead = {}\n", self.min_dead.get()));
        }
    }

    /// The dead nodes that a small manager waits for. After a collection, the next operations compute again what the last
    /// ones had left for them, which takes about as long as the live nodes are many. But a tiny manager should stay within
    /// the processor's cache, and none should take much more memory than its own cache does.
    fn min_dead_for_small(&self) -> u32 {
        let survivors = self.collector.survivors.get();
        let like_cache = self.cache_slots.get().min(USUAL_SLOTS as u32) / 2;
        let most = like_cache.max(3 * survivors.min(MAX_DEAD_FOR_SMALL / 3));
        survivors.saturating_mul(32).max(MIN_DEAD_FOR_SMALL).min(most)
    }

    fn total_dead(&self) -> u32 {
        self.dead.get().wrapping_add(self.dead_z.get()).wrapping_add(self.unfreed.get())
    }

    /// Called when free nodes run short.
    pub(super) fn collect_if_worthwhile(&self) -> Result<()> {
        self.review_collection_threshold();
        if self.gc_enabled.get() == 0 || self.arena.capacity() <= self.min_dead.get() as usize {
            return Ok(());
        }
        self.update_counts_within_limits()?;
        if self.total_dead() <= self.min_dead.get() {
            return Ok(());
        }
        self.pin_roots()?;
        if self.total_dead() > self.min_dead.get() { self.collect_in_operation() } else { Ok(()) }
    }

    pub(super) fn collect_in_operation(&self) -> Result<()> {
        if self.is_in_callback() {
            return Ok(());
        }
        self.call_out(|| self.collect_within_limits())?
    }

    /// Frees the dead nodes and returns their number. A hook that fails makes that 0, and is no error.
    pub fn collect_garbage(&self) -> Result<usize> {
        let count = || {
            self.update_counts();
            Ok(())
        };
        self.collect(count, || self.free_dead_nodes(&mut self.without_pauses()))
    }

    /// Like `collect_garbage`, but the time limit and the termination callback can stop it.
    pub fn collect_within_limits(&self) -> Result<()> {
        self.collect(|| self.update_counts_within_limits(), || self.with_pauses(|pace| self.free_dead_nodes(pace)))
            .map(drop)
    }

    fn collect(&self, count: impl Fn() -> Result<()>, free: impl FnOnce() -> Result<usize>) -> Result<usize> {
        if self.driver.forbids_collection() {
            return Ok(0);
        }
        count()?;
        self.begin_pinning()?;
        count()?;
        self.clear_death_row();
        let collected = self.run_hooks(CUDD_PRE_GC_HOOK, c"DD", 0).and_then(|()| {
            self.unchain_dead_constants();
            let freed = if self.total_dead() == 0 { Ok(0) } else { self.count_collection(free) };
            let heard = self.run_hooks(CUDD_POST_GC_HOOK, c"DD", 0);
            freed.and_then(|freed| heard.map(|()| freed))
        });
        if collected == Err(Error::Declined) { Ok(0) } else { collected }
    }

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
        self.collector.allocated.set(self.allocated.get());
        self.collector.reused.set(self.reuses());
        self.collector.survivors.set(self.total_live());
        self.garbage_collections.set(self.garbage_collections.get().wrapping_add(1));
        self.gc_time.set(self.gc_time.get() + (clock::cpu_millis() - started));
        freed
    }

    /// Sets the manager's node counts from those of the subtables.
    pub(super) fn recount_keys(&self) {
        for kind in Kind::BOTH {
            let constants = (kind == Kind::Bdd).then_some(&self.constants);
            let tables = self.subtables_of(kind).chain(constants);
            let sums = tables.fold((0, 0), |(keys, dead), table| (keys + table.keys.get(), dead + table.dead.get()));
            let (keys, dead) = self.counters(kind);
            keys.set(sums.0);
            dead.set(sums.1);
        }
    }
}
