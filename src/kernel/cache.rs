//! The computed table.
//!
//! An entry is 16 bytes: three operands and the result. The operator takes no space, because its tag is added to
//! the hash of the operands: equal operands under different operators never share a slot.

use super::manager::count;
use super::memory::{Block, prefetch, touch_pages};
use super::{Edge, Fallible, Manager, Pace, Result, Serial};
use std::cell::{Cell, RefCell};

/// Clients see it as a `DdCache`, whose `data` covers the first operand.
pub(super) type Entry = [Edge; 4];

/// Every tag is below the smallest size, or the scheme above would fail.
pub(super) const MIN_SLOTS: usize = 1024;
const FIRST_USED_SLOTS: usize = 4096;
/// A cache up to this size grows by its hit rate alone, as in CUDD. A larger one must also be crowded.
const SMALL_SLOTS: usize = 1 << 16;
/// `CUDD_CACHE_SLOTS`. Up to this, the cache may have four entries for each node, and beyond it about one.
pub(super) const USUAL_SLOTS: usize = 1 << 18;
const MAX_SLOTS: usize = 1 << 30;
const FIRST_CLIENT_TAG: usize = 256;
const FIRST_FUNCTION_TAG: usize = 512;
/// The soft limit, in cache entries for each slot of the unique table.
const ENTRIES_PER_UNIQUE_SLOT: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tag(u16);

impl Tag {
    pub(super) const BUILT_IN: usize = FIRST_CLIENT_TAG;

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

    pub(super) fn number(self) -> usize {
        self.0.into()
    }

    /// For the 8-bit tags of clients' three-operand operators.
    pub const fn client(tag: u8) -> Tag {
        Tag(FIRST_CLIENT_TAG as u16 + tag as u16)
    }
}

#[derive(Clone, Copy, Default)]
struct Counters {
    inserts: f64,
    collisions: f64,
    lookups: f64,
    hits: f64,
}

#[derive(Default)]
pub struct Cache {
    entries: Block<Entry>,
    /// Only so many of the entries are in use, so that small work stays in the processor's own cache.
    used: Cell<usize>,
    most_used: Cell<usize>,
    /// The counters when `used` was last reviewed.
    reviewed_at: Cell<Counters>,
    shift: Cell<u32>,
    /// Addresses of the client functions that have served as operators, sorted, each with its tag.
    functions: RefCell<Vec<(usize, Tag)>>,
    last_function: Cell<Option<(usize, Tag)>>,
    /// Accesses to each slot, with the `cache-profile` feature.
    accesses: Block<u64>,
}

impl Cache {
    /// Entries that were never in use take no memory.
    pub fn bytes(&self) -> usize {
        self.most_used.get() * size_of::<Entry>() + self.accesses.bytes()
    }

    pub fn used_slots(&self) -> usize {
        self.used.get()
    }

    /// Void once the cache is resized.
    #[inline(always)]
    pub(super) fn entries(&self) -> Entries<'_> {
        // SAFETY: the kernel keeps to the rule above, and `used` is at most the length.
        Entries { slots: unsafe { self.entries.as_cells().get_unchecked(..self.used.get()) }, shift: self.shift.get() }
    }
}

/// The cache as any thread may read it.
#[derive(Clone, Copy)]
pub struct Entries<'a> {
    slots: &'a [Cell<Entry>],
    shift: u32,
}

// SAFETY: only the manager's thread writes entries, and not while others work.
unsafe impl Sync for Entries<'_> {}

impl<'a> Entries<'a> {
    /// There are at least `MIN_SLOTS`, a power of two, and `shift` leaves as many values of a hash.
    #[inline(always)]
    pub(super) fn new(slots: &'a [Cell<Entry>], shift: u32) -> Entries<'a> {
        Entries { slots, shift }
    }

    #[inline(always)]
    fn position<const N: usize>(self, tag: Tag, key: [Edge; N]) -> usize {
        ((Edge::hash(key) >> self.shift) as usize + tag.number()) & (self.slots.len() - 1)
    }

    #[inline(always)]
    pub(super) fn slot<const N: usize>(self, tag: Tag, key: [Edge; N]) -> &'a Cell<Entry> {
        // SAFETY: a manager's cache is never empty, and the position is masked.
        unsafe { self.slots.get_unchecked(self.position(tag, key)) }
    }

    #[inline(always)]
    pub fn get<const N: usize>(self, tag: Tag, key: [Edge; N]) -> Option<Edge> {
        let ([f, g, h, result], wanted) = (self.slot(tag, key).get(), widen(key));
        let pair = |f: Edge, g: Edge| u64::from(g.bits()) << 32 | u64::from(f.bits());
        (pair(f, g) == pair(wanted[0], wanted[1]) && h == wanted[2]).then_some(result)
    }

    /// Returns whether that has pushed out another entry.
    #[inline(always)]
    pub(super) fn set<const N: usize>(self, tag: Tag, key: [Edge; N], result: Edge) -> bool {
        let [f, g, h] = widen(key);
        self.slot(tag, key).replace([f, g, h, result])[0] != Edge::NULL
    }

    /// Drops the entries that name a node which `is_kept` rejects, and returns their number.
    #[inline(always)]
    pub(super) fn retain(self, slots: std::ops::Range<usize>, is_kept: impl Fn(Edge) -> bool) -> usize {
        let mut dropped = 0;
        // A branch on each slot could not be predicted.
        for slot in &self.slots[slots] {
            let [f, g, h, result] = slot.get();
            let only_if = |is_edge: bool, word: Edge| Edge::from_bits(word.bits() * u32::from(is_edge));
            let keep = is_kept(f) & is_kept(g) & is_kept(only_if(g != Serial::MARK, h)) & is_kept(result);
            slot.set([only_if(keep, f), g, h, result]);
            dropped += usize::from(!keep & (f != Edge::NULL));
        }
        dropped
    }

    #[inline(always)]
    pub fn prefetch<const N: usize>(self, tag: Tag, key: [Edge; N]) {
        prefetch(self.slot(tag, key));
    }
}

#[inline(always)]
fn widen<const N: usize>(key: [Edge; N]) -> [Edge; 3] {
    let edge = |i: usize| key.get(i).copied().unwrap_or(Edge::NULL);
    [edge(0), edge(1), edge(2)]
}

impl Manager {
    pub(super) fn start_cache(&self, slots: usize) -> Result<()> {
        let slots = 1 << slots.clamp(MIN_SLOTS, MAX_SLOTS).ilog2();
        self.resize_cache(slots, slots.min(FIRST_USED_SLOTS))
    }

    /// The result may be dead.
    #[inline(always)]
    pub fn cached<const N: usize>(&self, tag: Tag, key: [Edge; N]) -> Option<Edge> {
        self.cached_in_recursion(tag, key).or_else(|| {
            self.review_cache_size();
            None
        })
    }

    /// For a caller that calls `review_cache_size` now and then.
    #[inline(always)]
    pub(super) fn cached_in_recursion<const N: usize>(&self, tag: Tag, key: [Edge; N]) -> Option<Edge> {
        let result = self.cache.entries().get(tag, key);
        count(if result.is_some() { &self.cache_hits } else { &self.cache_misses }, 1);
        result
    }

    #[inline(always)]
    pub(super) fn review_cache_size(&self) {
        let used = self.cache.used.get();
        let has_turned_over = self.cacheinserts.get() - self.cache.reviewed_at.get().inserts > used as f64;
        if has_turned_over || used < SMALL_SLOTS && used == self.cache.entries.len() && self.hit_rate_allows_growth() {
            self.grow_cache();
        }
    }

    #[inline(always)]
    fn hit_rate_allows_growth(&self) -> bool {
        self.cache_slack.get() >= 0 && self.cache_hits.get() > self.cache_misses.get() * self.min_hit.get()
    }

    fn cache_counters(&self) -> Counters {
        let (inserts, collisions) = (self.cacheinserts.get(), self.cachecollisions.get());
        Counters { inserts, collisions, lookups: self.cache_lookup_count(), hits: self.cache_hit_count() }
    }

    #[inline(always)]
    pub fn remember<const N: usize>(&self, tag: Tag, key: [Edge; N], result: Edge) {
        let entries = self.cache.entries();
        count(&self.cachecollisions, entries.set(tag, key, result).into());
        count(&self.cacheinserts, 1);
        if cfg!(feature = "cache-profile") {
            let slot = entries.position(tag, key);
            self.cache.accesses.set(slot, self.cache.accesses.get(slot) + 1);
        }
    }

    #[inline(always)]
    pub(super) fn prefetch_cached<const N: usize>(&self, tag: Tag, key: [Edge; N]) {
        self.cache.entries().prefetch(tag, key);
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
            self.cache.entries().slots.iter().for_each(|slot| slot.set(Entry::default()));
        }
        self.cache_last_inserts.set(self.cacheinserts.get());
        // The diagrams may have shrunk.
        let used = (self.total_live() as usize).next_power_of_two().max(FIRST_USED_SLOTS).min(self.cache.used.get());
        self.cache.used.set(used);
        self.cache.shift.set(64 - used.ilog2());
        self.cache.reviewed_at.set(self.cache_counters());
        self.recent.clear();
        self.serials.clear();
        self.map_serial.set(None);
    }

    /// Drops the entries that name a node which `is_kept` rejects.
    pub(super) fn sweep_cache(&self, is_kept: impl Fn(Edge) -> bool + Copy, pace: &mut Pace) -> Result<()> {
        if self.cache_entries_used() == 0.0 {
            return Ok(());
        }
        let entries = self.cache.entries();
        let (slots, sweep) = (entries.slots, |piece| entries.retain(piece, is_kept));
        // SAFETY: each piece changes its own entries.
        unsafe { pace.sweep(slots.len(), sweep, |dropped| count(&self.cachedeletions, dropped)) }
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
    }

    /// Grows the cache if entries push each other out, and either it is small for the diagrams or it hits often.
    #[cold]
    #[inline(never)]
    fn grow_cache(&self) {
        let (slots, used, now) = (self.cache.entries.len(), self.cache.used.get(), self.cache_counters());
        if used == slots && slots < SMALL_SLOTS && self.hit_rate_allows_growth() {
            return self.double_cache(2 * slots);
        }
        let before = self.cache.reviewed_at.replace(now);
        let is_crowded = 3.0 * (now.collisions - before.collisions) > now.inserts - before.inserts;
        let (hits, lookups) = (now.hits - before.hits, now.lookups - before.lookups);
        let nodes = self.arena.capacity();
        let fitting = 1 << nodes.max((4 * nodes).min(USUAL_SLOTS)).ilog2();
        let hits_often = hits > (lookups - hits) * self.min_hit.get() && used < nodes.max(USUAL_SLOTS);
        if !is_crowded || used >= fitting && !hits_often {
            return;
        }
        if used < slots {
            let wanted = fitting.clamp(2 * used, slots);
            let bytes = (used + wanted.saturating_sub(self.cache.most_used.get())) * size_of::<Entry>();
            // Near a memory limit, nodes need the rest more.
            let old = self.afford(4 * bytes).and_then(|()| Block::zeroed(used));
            if let Ok(old) = old.inspect_err(|&error| self.note_shortage(error)) {
                self.cache.entries().slots.iter().enumerate().for_each(|(slot, entry)| old.set(slot, entry.take()));
                self.move_entries(&old, wanted);
                self.count_memory();
            }
        } else if self.cache_slack.get() >= 0 {
            self.double_cache(2 * slots);
        }
    }

    fn double_cache(&self, used: usize) {
        let slots = self.cache.entries.len();
        self.trace(format_args!("Resizing the cache from {slots} to {} entries\n", 2 * slots));
        if let Err(error) = self.afford(2 * self.cache.bytes()).and_then(|()| self.resize_cache(2 * slots, used)) {
            self.note_shortage(error);
            self.max_cache_hard.set(slots as u32);
        }
        self.count_memory();
        self.review_cache_limit();
    }

    /// Takes the first `used` entries into use, which are empty, and fills them from those that were.
    fn move_entries(&self, old: &Block<Entry>, used: usize) {
        let cache = &self.cache;
        let (old_shift, old_used) = (cache.shift.replace(64 - used.ilog2()), cache.used.replace(used));
        cache.entries.will_use(used);
        cache.most_used.set(cache.most_used.get().max(used));
        if old_used > 0 {
            touch_pages(cache.entries().slots);
        }
        let mut moved = 0;
        for (slot, entry @ [f, g, h, _]) in (0..old_used).map(|slot| (slot, old.get(slot))) {
            if f != Edge::NULL {
                let tag = slot.wrapping_sub((Edge::hash([f, g, h]) >> old_shift) as usize) & (old_used - 1);
                moved += usize::from(cache.entries().slot(Tag(tag as u16), [f, g, h]).replace(entry)[0] == Edge::NULL);
            }
        }
        // Entries of different operators can meet in the new table.
        count(&self.cachedeletions, self.cache_entries_used() as usize - moved);
        self.cache_last_inserts.set(self.cacheinserts.get() - moved as f64);
    }

    fn resize_cache(&self, slots: usize, used: usize) -> Result<()> {
        let (cache, old) = (&self.cache, Block::untouched(slots)?);
        if cfg!(feature = "cache-profile") {
            cache.accesses.swap(&Block::zeroed(slots)?);
        }
        cache.entries.swap(&old);
        (**self).cache.set(cache.entries.start().cast());
        self.move_entries(&old, used);
        self.cache_slots.set(slots as u32);
        // The new size starts with a debt of misses, so that it has to earn the next doubling.
        let debt = (slots as f64 * self.min_hit.get().min(100.0)).floor() + 1.0;
        self.tot_cache_misses.set(self.tot_cache_misses.get() + self.cache_misses.replace(debt) - debt);
        self.tot_cachehits.set(self.tot_cachehits.get() + self.cache_hits.take());
        Ok(())
    }
}
