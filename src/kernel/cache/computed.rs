//! The computed table, or main cache.
//!
//! All the entries that `Cudd_Init` asks for are allocated, but at first only a few are used, so that small work stays
//! in the processor's own cache. The cache grows first by using more of them, and then by doubling.

use crate::abi::layout::DdManager;
use crate::abi::visible::count;
use crate::cache::entries::{Entries, Entry, MIN_SLOTS};
use crate::cache::statistics::MAX_SLOTS;
use crate::cache::tag::Tag;
use crate::nodes::edge::Edge;
use crate::sys::block::{Block, touch_pages};
use crate::sys::error::Result;
use crate::sys::threads::pace::Pace;
use std::cell::Cell;

const FIRST_USED_SLOTS: usize = 4096;
/// A cache up to this size grows by its hit rate alone, as in CUDD. A larger one must also be crowded.
const SMALL_SLOTS: usize = 1 << 16;
/// `CUDD_CACHE_SLOTS`. Up to this, the cache may have four entries for each node, and beyond it about one.
pub(crate) const USUAL_SLOTS: usize = 1 << 18;

#[derive(Clone, Copy, Default)]
struct Counters {
    inserts: f64,
    collisions: f64,
    lookups: f64,
    hits: f64,
}

impl Counters {
    fn of(visible: &DdManager) -> Counters {
        let (inserts, collisions) = (visible.cacheinserts.get(), visible.cachecollisions.get());
        Counters { inserts, collisions, lookups: visible.cache_lookup_count(), hits: visible.cache_hit_count() }
    }
}

pub enum Growth {
    /// Take so many of the allocated `slots` into use, which needs about `bytes` more.
    UseMore { slots: usize, bytes: usize },
    /// Allocate twice as many, and use them all.
    Double,
}

pub struct Cache {
    entries: Block<Entry>,
    /// How many of the entries are in use, a power of two, and the most that ever were.
    used: Cell<usize>,
    most_used: Cell<usize>,
    /// The counters when `used` was last reviewed.
    reviewed_at: Cell<Counters>,
    shift: Cell<u32>,
    /// Accesses to each slot, with the `cache-profile` feature.
    accesses: Block<u64>,
}

impl Cache {
    /// # Safety
    /// Nothing else is done with the cache, but to drop it, until `start` has succeeded.
    pub unsafe fn unallocated() -> Cache {
        let (entries, used, most_used, reviewed_at, shift, accesses) = Default::default();
        Cache { entries, used, most_used, reviewed_at, shift, accesses }
    }

    /// Entries that were never in use take no memory.
    pub fn bytes(&self) -> usize {
        self.most_used.get() * size_of::<Entry>() + self.accesses.bytes()
    }

    pub fn used_slots(&self) -> usize {
        self.used.get()
    }

    /// # Safety
    /// The cache does not grow while the table is in use.
    #[inline(always)]
    pub unsafe fn entries(&self) -> Entries<'_> {
        // SAFETY: the caller's guarantee, and `used` is a power of two from `MIN_SLOTS` up to the length.
        unsafe { Entries::new(self.entries.as_cells().get_unchecked(..self.used.get()), self.shift.get()) }
    }

    /// Allocates the entries, as many as `Cudd_Init` asks for.
    pub fn start(&self, visible: &DdManager, slots: usize) -> Result<()> {
        let slots = 1 << slots.clamp(MIN_SLOTS, MAX_SLOTS).ilog2();
        self.resize(visible, slots, slots.min(FIRST_USED_SLOTS))
    }

    /// The entries that are allocated, in use or not.
    pub fn slots(&self) -> usize {
        self.entries.len()
    }

    /// Like `look_up`, but not counted.
    #[inline(always)]
    pub fn get<const N: usize>(&self, tag: Tag, key: [Edge; N]) -> Option<Edge> {
        // SAFETY: the table is used at once.
        unsafe { self.entries() }.get(tag, key)
    }

    /// The result may be dead.
    #[inline(always)]
    pub fn look_up<const N: usize>(&self, visible: &DdManager, tag: Tag, key: [Edge; N]) -> Option<Edge> {
        let result = self.get(tag, key);
        count(if result.is_some() { &visible.cache_hits } else { &visible.cache_misses }, 1);
        result
    }

    /// Where the entry for this key lies, for a prefetch.
    #[inline(always)]
    pub fn address_of<const N: usize>(&self, tag: Tag, key: [Edge; N]) -> *const Entry {
        // SAFETY: the table is used at once.
        unsafe { self.entries() }.slot(tag, key).as_ptr()
    }

    /// Empties the cache. As the diagrams may have shrunk, it also goes back to about one entry for each live node.
    pub fn flush(&self, visible: &DdManager, live_nodes: u32) {
        if visible.cache_entries_used() > 0.0 {
            count(&visible.cachedeletions, visible.cache_entries_used() as usize);
            // SAFETY: the table is used at once.
            unsafe { self.entries() }.slots.iter().for_each(|slot| slot.set(Entry::default()));
        }
        visible.cache_last_inserts.set(visible.cacheinserts.get());
        let used = (live_nodes as usize).next_power_of_two().max(FIRST_USED_SLOTS).min(self.used.get());
        self.used.set(used);
        self.shift.set(64 - used.ilog2());
        self.reviewed_at.set(Counters::of(visible));
    }

    /// Whether to ask `plan_growth`: all entries could have been replaced since it was last asked, or a small cache
    /// hits often.
    #[inline(always)]
    pub fn is_review_due(&self, visible: &DdManager) -> bool {
        let used = self.used.get();
        let has_turned_over = visible.cacheinserts.get() - self.reviewed_at.get().inserts > used as f64;
        has_turned_over || used < SMALL_SLOTS && used == self.entries.len() && visible.hit_rate_allows_growth()
    }

    /// The cache should grow if entries push each other out, and it either hits often or is small for a manager with
    /// room for so many `nodes`.
    pub fn plan_growth(&self, visible: &DdManager, nodes: usize) -> Option<Growth> {
        let (slots, used, now) = (self.entries.len(), self.used.get(), Counters::of(visible));
        if used == slots && slots < SMALL_SLOTS && visible.hit_rate_allows_growth() {
            return Some(Growth::Double);
        }
        let before = self.reviewed_at.replace(now);
        let is_crowded = 3.0 * (now.collisions - before.collisions) > now.inserts - before.inserts;
        let (hits, lookups) = (now.hits - before.hits, now.lookups - before.lookups);
        let fitting = 1 << nodes.max((4 * nodes).min(USUAL_SLOTS)).ilog2();
        let hits_often = hits > (lookups - hits) * visible.min_hit.get() && used < nodes.max(USUAL_SLOTS);
        if !is_crowded || used >= fitting && !hits_often {
            return None;
        }
        if used < slots {
            let wanted = fitting.clamp(2 * used, slots);
            let bytes = (used + wanted.saturating_sub(self.most_used.get())) * size_of::<Entry>();
            return Some(Growth::UseMore { slots: wanted, bytes });
        }
        (visible.cache_slack.get() >= 0).then_some(Growth::Double)
    }

    /// Spreads the entries over the first `slots` of those that are allocated.
    pub fn use_more(&self, visible: &DdManager, slots: usize) -> Result<()> {
        assert!(slots <= self.entries.len());
        let old = Block::zeroed(self.used.get())?;
        // SAFETY: the table is used at once.
        unsafe { self.entries() }.slots.iter().enumerate().for_each(|(slot, entry)| old.set(slot, entry.take()));
        self.move_entries(visible, &old, slots);
        Ok(())
    }

    pub fn double(&self, visible: &DdManager) -> Result<()> {
        self.resize(visible, 2 * self.slots(), 2 * self.slots())
    }

    #[inline(always)]
    pub fn insert<const N: usize>(&self, visible: &DdManager, tag: Tag, key: [Edge; N], result: Edge) {
        // SAFETY: the table is used at once.
        let entries = unsafe { self.entries() };
        count(&visible.cachecollisions, entries.set(tag, key, result).into());
        count(&visible.cacheinserts, 1);
        if cfg!(feature = "cache-profile") {
            let slot = entries.position(tag, key);
            self.accesses.set(slot, self.accesses.get(slot) + 1);
        }
    }

    /// Drops the entries that name a node which `is_kept` rejects.
    pub fn sweep(&self, visible: &DdManager, is_kept: impl Fn(Edge) -> bool + Copy, pace: &mut Pace) -> Result<()> {
        if visible.cache_entries_used() == 0.0 {
            return Ok(());
        }
        // SAFETY: if a callback makes the cache grow, the pass ends there.
        let entries = unsafe { self.entries() };
        let (slots, sweep) = (entries.slots, |piece| entries.retain(piece, is_kept));
        // SAFETY: each piece changes its own entries.
        unsafe { pace.sweep(slots.len(), sweep, |dropped| count(&visible.cachedeletions, dropped)) }
    }

    /// Empty without the `cache-profile` feature.
    pub fn accesses(&self) -> impl Iterator<Item = u64> + Clone {
        (0..self.accesses.len()).map(|slot| self.accesses.get(slot))
    }

    /// Takes the first `used` entries into use, which are empty, and fills them from those that were.
    fn move_entries(&self, visible: &DdManager, old: &Block<Entry>, used: usize) {
        let (old_shift, old_used) = (self.shift.replace(64 - used.ilog2()), self.used.replace(used));
        self.entries.will_use(used);
        self.most_used.set(self.most_used.get().max(used));
        // SAFETY: nothing below resizes the cache.
        let entries = unsafe { self.entries() };
        if old_used > 0 {
            touch_pages(entries.slots);
        }
        let mut moved = 0;
        for (slot, entry @ [f, g, h, _]) in (0..old_used).map(|slot| (slot, old.get(slot))) {
            if f != Edge::NULL {
                let tag = slot.wrapping_sub((Edge::hash([f, g, h]) >> old_shift) as usize) & (old_used - 1);
                moved += usize::from(entries.slot(Tag::from_number(tag), [f, g, h]).replace(entry)[0] == Edge::NULL);
            }
        }
        // Entries of different operators can meet in the new table.
        count(&visible.cachedeletions, visible.cache_entries_used() as usize - moved);
        visible.cache_last_inserts.set(visible.cacheinserts.get() - moved as f64);
    }

    fn resize(&self, visible: &DdManager, slots: usize, used: usize) -> Result<()> {
        let old = Block::untouched(slots)?;
        if cfg!(feature = "cache-profile") {
            self.accesses.swap(&Block::zeroed(slots)?);
        }
        self.entries.swap(&old);
        visible.cache.set(self.entries.start().cast());
        self.move_entries(visible, &old, used);
        visible.cache_slots.set(slots as u32);
        // The new size starts with enough misses on its account that the next doubling needs new hits.
        let debt = (slots as f64 * visible.min_hit.get().min(100.0)).floor() + 1.0;
        visible.tot_cache_misses.set(visible.tot_cache_misses.get() + visible.cache_misses.replace(debt) - debt);
        visible.tot_cachehits.set(visible.tot_cachehits.get() + visible.cache_hits.take());
        Ok(())
    }
}
