//! The computed table.
//!
//! An entry is 16 bytes: three operands and the result. The operator takes no space, because its tag is added to
//! the hash of the operands: equal operands under different operators never share a slot.

use super::manager::count;
use super::memory::{Block, prefetch};
use super::{Edge, Fallible, Manager, Result};
use std::cell::{Cell, RefCell};

/// Clients see it as a `DdCache`, whose `data` covers the first operand.
type Entry = [Edge; 4];

/// Every tag is below the smallest size, or the scheme above would fail.
const MIN_SLOTS: usize = 1024;
const MAX_SLOTS: usize = 1 << 30;
const FIRST_CLIENT_TAG: usize = 256;
const FIRST_FUNCTION_TAG: usize = 512;
/// The soft limit, in cache entries for each slot of the unique table.
const ENTRIES_PER_UNIQUE_SLOT: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tag(u16);

impl Tag {
    /// The engine's operators. Each family numbers its own, up to the start of the next.
    pub const fn bdd(number: u8) -> Tag {
        Tag::within(0..96, number)
    }

    pub const fn add(number: u8) -> Tag {
        Tag::within(96..208, number)
    }

    pub const fn zdd(number: u8) -> Tag {
        Tag::within(208..FIRST_CLIENT_TAG as u16, number)
    }

    const fn within(family: std::ops::Range<u16>, number: u8) -> Tag {
        assert!(family.start + (number as u16) < family.end);
        Tag(family.start + number as u16)
    }

    /// For the 8-bit tags of clients' three-operand operators.
    pub const fn client(tag: u8) -> Tag {
        Tag(FIRST_CLIENT_TAG as u16 + tag as u16)
    }
}

#[derive(Default)]
pub struct Cache {
    entries: Block<Entry>,
    shift: Cell<u32>,
    /// Addresses of the client functions that have served as operators, sorted, each with its tag.
    functions: RefCell<Vec<(usize, Tag)>>,
    last_function: Cell<Option<(usize, Tag)>>,
    /// Accesses to each slot, with the `cache-profile` feature.
    accesses: Block<u64>,
}

impl Cache {
    pub fn bytes(&self) -> usize {
        self.entries.bytes() + self.accesses.bytes()
    }

    #[inline(always)]
    fn slot<const N: usize>(&self, tag: Tag, key: [Edge; N]) -> usize {
        ((Edge::hash(key) >> self.shift.get()) as usize + usize::from(tag.0)) & (self.entries.len() - 1)
    }
}

#[inline(always)]
fn widen<const N: usize>(key: [Edge; N]) -> [Edge; 3] {
    [0, 1, 2].map(|i| key.get(i).copied().unwrap_or(Edge::NULL))
}

impl Manager {
    pub(super) fn start_cache(&self, slots: usize) -> Result<()> {
        self.resize_cache(1 << slots.clamp(MIN_SLOTS, MAX_SLOTS).ilog2())
    }

    /// The result may be dead.
    #[inline(always)]
    pub fn cached<const N: usize>(&self, tag: Tag, key: [Edge; N]) -> Option<Edge> {
        let [f, g, h, result] = self.cache.entries.get(self.cache.slot(tag, key));
        let wanted = widen(key);
        if (f == wanted[0]) & (g == wanted[1]) & (h == wanted[2]) {
            count(&self.cache_hits, 1);
            return Some(result);
        }
        count(&self.cache_misses, 1);
        if self.cache_slack.get() >= 0 && self.cache_hits.get() > self.cache_misses.get() * self.min_hit.get() {
            self.double_cache();
        }
        None
    }

    #[inline(always)]
    pub fn remember<const N: usize>(&self, tag: Tag, key: [Edge; N], result: Edge) {
        let (slot, [f, g, h]) = (self.cache.slot(tag, key), widen(key));
        count(&self.cachecollisions, usize::from(self.cache.entries.get(slot)[0] != Edge::NULL));
        count(&self.cacheinserts, 1);
        self.cache.entries.set(slot, [f, g, h, result]);
        if cfg!(feature = "cache-profile") {
            self.cache.accesses.set(slot, self.cache.accesses.get(slot) + 1);
        }
    }

    #[inline(always)]
    pub(super) fn prefetch_cached<const N: usize>(&self, tag: Tag, key: [Edge; N]) {
        prefetch(self.cache.entries.start().wrapping_add(self.cache.slot(tag, key)));
    }

    /// The tag for a client's operator that is known by the address of a function.
    pub fn function_tag(&self, function: usize) -> Result<Tag> {
        if let Some((_, tag)) = self.cache.last_function.get().filter(|last| last.0 == function) {
            return Ok(tag);
        }
        let mut functions = self.cache.functions.borrow_mut();
        let position = match functions.binary_search_by_key(&function, |known| known.0) {
            Ok(position) => position,
            Err(mut position) => {
                if FIRST_FUNCTION_TAG + functions.len() == MIN_SLOTS {
                    // Out of tags: start over. Nobody keeps a tag across a callback.
                    self.flush_cache();
                    functions.clear();
                    position = 0;
                }
                functions.room_for(1)?;
                let tag = Tag((FIRST_FUNCTION_TAG + functions.len()) as u16);
                functions.insert(position, (function, tag));
                position
            }
        };
        self.cache.last_function.set(Some(functions[position]));
        Ok(functions[position].1)
    }

    pub fn flush_cache(&self) {
        if self.cache_entries_used() > 0.0 {
            count(&self.cachedeletions, self.cache_entries_used() as usize);
            self.cache.entries.clear();
        }
        self.cache_last_inserts.set(self.cacheinserts.get());
    }

    /// Drops the entries that name a node which `is_kept` rejects.
    pub(super) fn sweep_cache(&self, is_kept: impl Fn(Edge) -> bool) {
        if self.cache_entries_used() == 0.0 {
            return;
        }
        let mut dropped = 0;
        // SAFETY: the cache keeps its size during the loop.
        for slot in unsafe { self.cache.entries.as_cells() } {
            if slot.get()[0] != Edge::NULL {
                let keep = slot.get().iter().fold(true, |keep, &f| keep & is_kept(f));
                slot.set(std::hint::select_unpredictable(keep, slot.get(), Entry::default()));
                dropped += usize::from(!keep);
            }
        }
        count(&self.cachedeletions, dropped);
    }

    /// An insertion fills a slot unless it collides.
    pub fn cache_entries_used(&self) -> f64 {
        self.cacheinserts.get() - self.cachecollisions.get() - self.cachedeletions.get()
    }

    pub fn cache_hit_count(&self) -> f64 {
        self.cache_hits.get() + self.tot_cachehits.get()
    }

    pub fn cache_lookup_count(&self) -> f64 {
        self.cache_hit_count() + self.cache_misses.get() + self.tot_cache_misses.get()
    }

    /// Empty without the `cache-profile` feature.
    pub fn cache_accesses(&self) -> impl Iterator<Item = u64> + Clone {
        (0..self.cache.accesses.len()).map(|slot| self.cache.accesses.get(slot))
    }

    pub fn min_hit_percent(&self) -> u32 {
        (100.0 / (1.0 + self.min_hit.get().recip())).round() as u32
    }

    pub fn set_min_hit_percent(&self, percent: u32) {
        self.min_hit.set(f64::from(percent.min(100)) / f64::from(100 - percent.min(100)));
    }

    pub fn cache_soft_limit(&self) -> u32 {
        (ENTRIES_PER_UNIQUE_SLOT * self.slots.get() as usize).min(self.max_cache_hard.get() as usize).min(MAX_SLOTS)
            as u32
    }

    pub(super) fn review_cache_limit(&self) {
        let slots = i64::from(self.cache_slots.get());
        self.cache_slack.set((i64::from(self.cache_soft_limit()) - 2 * slots) as i32);
        // A cache far smaller than the diagrams would never reach the hit rate that earns it growth.
        if self.cache_slack.get() >= 0 && 32 * slots < i64::from(self.slots.get()) {
            self.double_cache();
        }
    }

    #[cold]
    #[inline(never)]
    fn double_cache(&self) {
        let slots = self.cache.entries.len();
        self.trace(format_args!("Resizing the cache from {slots} to {} entries\n", 2 * slots));
        if let Err(error) = self.afford(2 * self.cache.bytes()).and_then(|()| self.resize_cache(2 * slots)) {
            self.note_shortage(error);
            self.max_cache_hard.set(slots as u32);
        }
        self.count_memory();
        self.review_cache_limit();
    }

    fn resize_cache(&self, slots: usize) -> Result<()> {
        let (cache, old) = (&self.cache, Block::zeroed(slots)?);
        if cfg!(feature = "cache-profile") {
            cache.accesses.swap(&Block::zeroed(slots)?);
        }
        cache.entries.swap(&old);
        (**self).cache.set(cache.entries.start().cast());
        let old_shift = cache.shift.replace(64 - slots.ilog2());
        let mut moved = 0;
        for (slot, entry @ [f, g, h, _]) in (0..old.len()).map(|slot| (slot, old.get(slot))) {
            if f != Edge::NULL {
                let tag = slot.wrapping_sub((Edge::hash([f, g, h]) >> old_shift) as usize) % old.len();
                let slot = cache.slot(Tag(tag as u16), [f, g, h]);
                moved += usize::from(cache.entries.get(slot)[0] == Edge::NULL);
                cache.entries.set(slot, entry);
            }
        }
        // Entries of different operators can meet in the new table.
        count(&self.cachedeletions, self.cache_entries_used() as usize - moved);
        self.cache_slots.set(slots as u32);
        self.cache_last_inserts.set(self.cacheinserts.get() - moved as f64);
        // The new size starts with a debt of misses, so that it has to earn the next doubling.
        let debt = (slots as f64 * self.min_hit.get().min(100.0)).floor() + 1.0;
        self.tot_cache_misses.set(self.tot_cache_misses.get() + self.cache_misses.replace(debt) - debt);
        self.tot_cachehits.set(self.tot_cachehits.get() + self.cache_hits.take());
        Ok(())
    }
}
