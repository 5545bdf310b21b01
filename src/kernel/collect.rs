//! Garbage collection, and the choice between collecting and growing.
//!
//! Dead nodes leave the caches, then the tables from the top down, and only then are they free. So wherever a limit stops
//! a collection, nothing that can still be found leads to a node that cannot.

use super::codes::{CUDD_POST_GC_HOOK, CUDD_PRE_GC_HOOK};
use super::layout::DdSubtable;
use super::manager::count;
use super::node::DEAD;
use super::pace::{PIECE, WAVE};
use super::subtable::slots_for;
use super::{Edge, Error, Kind, Level, Manager, Pace, Result, clock};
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
        self.dead.get().wrapping_add(self.dead_z.get()).wrapping_add(self.orphans.get())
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
        self.call_out(|| self.collect_within_limits())?
    }

    /// Frees the dead nodes and returns their number. A hook that fails makes that 0, and is no error.
    pub fn collect_garbage(&self) -> Result<usize> {
        let pin = || {
            self.catch_up();
            Ok(())
        };
        self.collect(pin, || self.free_dead_nodes(&mut self.without_pauses()))
    }

    /// Like `collect_garbage`, but the time limit and the termination callback can stop it.
    pub fn collect_within_limits(&self) -> Result<()> {
        self.collect(|| self.catch_up_within_limits(), || self.with_pauses(|pace| self.free_dead_nodes(pace))).map(drop)
    }

    fn collect(&self, pin: impl FnOnce() -> Result<()>, free: impl FnOnce() -> Result<usize>) -> Result<usize> {
        if self.driver.forbids_collection() {
            return Ok(0);
        }
        self.begin_pinning()?;
        pin()?;
        self.clear_death_row();
        let collected = self.run_hooks(CUDD_PRE_GC_HOOK, c"DD", 0).and_then(|()| {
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
        self.rewards.allocated.set(self.allocated.get());
        self.rewards.reused.set(self.reuses());
        self.garbage_collections.set(self.garbage_collections.get().wrapping_add(1));
        self.gc_time.set(self.gc_time.get() + (clock::cpu_millis() - started));
        freed
    }

    fn free_dead_nodes(&self, pace: &mut Pace) -> Result<usize> {
        // Clients do reference a node just after its death, as in `Deref(f); f = result; Ref(f)` when the result is `f`.
        // It is still whole, so it is put right here.
        if self.arena.condemn_dead(pace)? {
            let nodes = || self.all_subtables().flat_map(|table| table.nodes());
            nodes().filter(|&node| self.node(node).references() != 0).for_each(|node| self.reclaim(node));
            nodes().filter(|&node| !self.node(node).has(DEAD)).for_each(|node| self.arena.spare(node));
        }
        // SAFETY: the pass ends if the arena grows.
        let is_kept = unsafe { self.arena.survivors() };
        self.sweep_cache(is_kept, pace)?;
        self.local_caches.borrow().iter().for_each(|cache| cache.retain(is_kept));
        for table in self.all_subtables() {
            // Judged by the load before the sweep: a level that filled up once is likely to fill up again.
            let enough = slots_for(2 * table.keys.get() as usize).max(self.init_slots.get() as usize);
            if enough < table.slots.get() as usize {
                self.resize_subtable(table, enough, pace).or_else(Error::unless_lack_of_memory)?;
            }
        }
        Kind::BOTH.into_iter().try_for_each(|kind| self.sweep_levels(kind, is_kept, pace))?;
        self.sweep_table(Kind::Bdd, &self.constants, is_kept, pace)?;
        self.orphans.set(0);
        Ok(self.arena.free_condemned())
    }

    /// A large table is shared among the threads, and so is a run of small ones.
    fn sweep_levels(&self, kind: Kind, is_kept: impl Fn(Edge) -> bool + Copy, pace: &mut Pace) -> Result<()> {
        let (table, count) = (|level: usize| self.subtable(kind, level as Level), self.variable_count(kind));
        let mut first = 0;
        while first < count {
            let (mut end, mut slots) = (first, 0);
            while end < count && slots < WAVE * PIECE && table(end).slots.get() as usize <= 2 * PIECE {
                (end, slots) = (end + 1, slots + table(end).slots.get() as usize);
            }
            let sweep = |piece: std::ops::Range<usize>| {
                let tables = piece.map(|i| table(first + i)).filter(|table| table.dead.get() != 0);
                tables.map(|table| table.remove_dead(is_kept)).sum()
            };
            let levels_in_piece = (end - first).div_ceil((slots / PIECE).max(1)).max(1);
            // SAFETY: each piece changes its own tables.
            self.count_removed(kind, unsafe { self.threads.sum_over_pieces(end - first, levels_in_piece, sweep) });
            pace.report(slots)?;
            if end == first {
                self.sweep_table(kind, table(first), is_kept, pace)?;
            }
            first = end.max(first + 1);
        }
        Ok(())
    }

    fn sweep_table(
        &self,
        kind: Kind,
        table: &DdSubtable,
        is_kept: impl Fn(Edge) -> bool + Copy,
        pace: &mut Pace,
    ) -> Result<()> {
        if table.dead.get() == 0 {
            return Ok(());
        }
        table.remove_dead_in_waves(is_kept, pace, |removed| self.count_removed(kind, removed))
    }

    fn count_removed(&self, kind: Kind, nodes: usize) {
        let (keys, dead) = self.counters(kind);
        [keys, dead].into_iter().for_each(|counter| counter.set(counter.get().wrapping_sub(nodes as u32)));
        self.orphans.set(self.orphans.get() + nodes as u32);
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
