//! When to collect garbage rather than grow. A dead node may be needed again, so more of them are kept while the
//! program reuses them and memory is plentiful.

use crate::abi::layout::DdManager;
use crate::cache::computed::USUAL_SLOTS;
use crate::nodes::arena::Arena;
use crate::nodes::edge::Kind;
use std::cell::Cell;

// Dead nodes for each slot of the unique table that make a collection worthwhile. There are about two slots a node.
const FAST_GROWTH: f64 = 0.25;
const SLOW_GROWTH: f64 = 0.125;
const OVER_MEMORY_TARGET: f64 = 0.08;
const MIN_DEAD_FOR_SMALL: u32 = 3 << 12;
const MAX_DEAD_FOR_SMALL: u32 = 3 << 17;
/// Keeping dead nodes pays while there is a reclaimed node or a cache hit for every so many new nodes.
const NODES_PER_REUSE: f64 = 16.0;
/// The same for `Manager::reorders_at_threshold`. It must not change, as stored checkpoints depend on when such a manager
/// collects.
const PUNCTUAL_NODES_PER_REUSE: f64 = 4.0;
/// This many new nodes are too few to judge by, and are left out of that count.
const MIN_SAMPLE: f64 = 1000.0;

/// What is kept between collections. The counters are as they stood after the last, to tell whether keeping dead nodes
/// has paid since.
#[derive(Default)]
pub struct Collector {
    allocated: Cell<f64>,
    reused: Cell<f64>,
    survivors: Cell<u32>,
    /// Dead nodes that an interrupted collection has taken out of the tables, for the next one to free.
    unfreed: Cell<u32>,
}

/// How often an old node or result has been of use.
fn reuses(visible: &DdManager) -> f64 {
    visible.reclaimed.get() + visible.cache_hit_count()
}

impl Collector {
    /// Sets `DdManager::min_dead`, for a cache with so many slots in use.
    pub fn review_threshold(&self, visible: &DdManager, cache_slots: usize, is_punctual: bool) {
        let allocated = visible.allocated.get() - self.allocated.get();
        let nodes_per_reuse = if is_punctual { PUNCTUAL_NODES_PER_REUSE } else { NODES_PER_REUSE };
        let is_worthwhile = nodes_per_reuse * (reuses(visible) - self.reused.get()) >= allocated - MIN_SAMPLE;
        let fraction = match () {
            _ if visible.memused.get() > visible.maxmem.get() => OVER_MEMORY_TARGET,
            _ if visible.slots.get() <= visible.loose_up_to.get() && is_worthwhile => FAST_GROWTH,
            _ => SLOW_GROWTH,
        };
        // A collection also reads the whole cache, which a few dead nodes do not pay for.
        let swept = visible.slots.get().max(cache_slots as u32 / 2);
        let min_dead_for_small =
            if fraction == FAST_GROWTH && !is_punctual { self.min_dead_for_small(visible) } else { 0 };
        visible.min_dead.set(min_dead_for_small.max((fraction * f64::from(swept)) as u32));
        if visible.gc_frac.replace(fraction) != fraction {
            visible.trace(format_args!("GC fraction = {fraction:.2}\tminDead = {}\n", visible.min_dead.get()));
        }
    }

    /// How many dead nodes a small manager waits for. After a collection, the next operations compute again what the
    /// last ones had left for them, which takes time in proportion to the live nodes. So it waits for many dead nodes
    /// for each live one. But a tiny manager should stay within the processor's cache, and none should take much more
    /// memory for dead nodes than for its computed table.
    fn min_dead_for_small(&self, visible: &DdManager) -> u32 {
        let survivors = self.survivors.get();
        let like_cache = visible.cache_slots.get().min(USUAL_SLOTS as u32) / 2;
        let most = like_cache.max(3 * survivors.min(MAX_DEAD_FOR_SMALL / 3));
        survivors.saturating_mul(32).max(MIN_DEAD_FOR_SMALL).min(most)
    }

    /// The nodes that a collection would free.
    pub fn total_dead(&self, visible: &DdManager) -> u32 {
        visible.dead.get().wrapping_add(visible.dead_z.get()).wrapping_add(self.unfreed.get())
    }

    /// Starts to measure anew, at the end of a collection.
    pub fn note_collection(&self, visible: &DdManager) {
        self.allocated.set(visible.allocated.get());
        self.reused.set(reuses(visible));
        self.survivors.set(visible.total_live());
    }

    /// Counts dead nodes that have left their tables.
    pub(super) fn count_removed(&self, visible: &DdManager, kind: Kind, nodes: usize) {
        let (keys, dead) = visible.counters(kind);
        [keys, dead].into_iter().for_each(|counter| counter.set(counter.get().wrapping_sub(nodes as u32)));
        self.unfreed.set(self.unfreed.get() + nodes as u32);
    }

    /// Frees the marked nodes, once nothing leads to them. Returns their number.
    pub fn free_marked(&self, arena: &Arena) -> usize {
        self.unfreed.set(0);
        arena.free_marked()
    }
}
