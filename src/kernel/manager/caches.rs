//! The caches as operations use them, and their growth under the memory limit.

use crate::abi::layout::DdManager;
use crate::cache::computed::Growth;
use crate::cache::local::LocalCache;
use crate::cache::serials::{Numbered, Serial};
use crate::cache::tag::Tag;
use crate::driver::history::OperatorHistory;
use crate::manager::state::Manager;
use crate::nodes::edge::Edge;
use crate::sys::error::Result;

impl Manager {
    /// The result may be dead.
    #[inline(always)]
    pub fn cached<const N: usize>(&self, tag: Tag, key: [Edge; N]) -> Option<Edge> {
        self.cache.look_up(self, tag, key).or_else(|| {
            self.review_cache_size();
            None
        })
    }

    #[inline(always)]
    pub fn remember<const N: usize>(&self, tag: Tag, key: [Edge; N], result: Edge) {
        self.cache.insert(self, tag, key, result);
    }

    /// The tag for a client's operator that is known by the address of a function.
    #[inline]
    pub fn function_tag(&self, function: usize) -> Result<Tag> {
        self.function_tags.tag_of(function, || self.flush_cache())
    }

    /// The accesses to each slot. It is empty without the `cache-profile` feature.
    #[inline]
    pub fn cache_accesses(&self) -> impl Iterator<Item = u64> + Clone {
        self.cache.accesses()
    }

    // The C layer passes these four as functions, which `Deref` does not provide.

    #[inline]
    pub fn min_hit_percent(&self) -> u32 {
        DdManager::min_hit_percent(self)
    }

    #[inline]
    pub fn cache_soft_limit(&self) -> u32 {
        DdManager::cache_soft_limit(self)
    }

    #[inline]
    pub fn cache_hit_count(&self) -> f64 {
        DdManager::cache_hit_count(self)
    }

    #[inline]
    pub fn cache_lookup_count(&self) -> f64 {
        DdManager::cache_lookup_count(self)
    }

    /// Forgets all results but those in clients' local caches.
    pub fn flush_cache(&self) {
        self.cache.flush(self, self.total_live());
        self.recent.clear();
        self.serials.clear();
        self.map_serial.set(None);
    }

    pub fn flush_all_caches(&self) {
        self.flush_cache();
        self.local_caches.clear();
    }

    #[inline(always)]
    pub(super) fn review_cache_size(&self) {
        if self.cache.is_review_due(self) {
            self.grow_cache();
        }
    }

    #[cold]
    #[inline(never)]
    fn grow_cache(&self) {
        match self.cache.plan_growth(self, self.arena.capacity()) {
            None => {}
            Some(Growth::Double) => self.double_cache(),
            // It asks for more than it takes, because near a memory limit the nodes need the rest more.
            Some(Growth::UseMore { slots, bytes }) => {
                match self.afford(4 * bytes).and_then(|()| self.cache.use_more(self, slots)) {
                    Ok(()) => self.count_memory(),
                    Err(error) => self.note_shortage(error),
                }
            }
        }
    }

    fn double_cache(&self) {
        let slots = self.cache.slots();
        self.trace(format_args!("Resizing the cache from {slots} to {} entries\n", 2 * slots));
        if let Err(error) = self.afford(2 * self.cache.bytes()).and_then(|()| self.cache.double(self)) {
            self.note_shortage(error);
            self.max_cache_hard.set(slots as u32);
        }
        self.count_memory();
        self.review_cache_limit();
    }

    /// Adapts the caches, and the use that an operator makes of them, to the work so far.
    pub(crate) fn review_caches(&self, history: &OperatorHistory) {
        history.review();
        self.review_cache_size();
        let before = self.recent.bytes();
        self.recent.grow_for(self.driver.steps.get()).unwrap_or_else(|error| self.note_shortage(error));
        if self.recent.bytes() != before {
            self.count_memory();
        }
    }

    /// Whether `claim` holds, which the tag and the key stand for. Once it has, it is not asked again for a while.
    #[inline]
    pub fn is_known_or(&self, tag: Tag, key: [Edge; 2], claim: impl FnOnce() -> bool) -> bool {
        let holds = self.recent.get(tag, key).is_some() || claim();
        if holds {
            self.recent.set(tag, key, Edge::ONE);
        }
        holds
    }

    /// A number that no entry of the cache has.
    #[inline]
    pub fn new_serial(&self) -> Serial {
        self.serials.new_serial(|| self.flush_cache())
    }

    /// Gives `items` the number that an equal list had. Only `keep_number` keeps that for later calls.
    pub fn number(&self, items: Vec<u32>, are_edges: bool) -> Numbered {
        self.serials.number(items, are_edges, || self.flush_cache())
    }

    /// The nodes that the list names must not have been collected meanwhile.
    #[inline]
    pub fn keep_number(&self, list: Numbered) -> Result<()> {
        self.serials.keep(list)
    }

    /// The cache stays in place until it is closed.
    pub fn open_local_cache(&self, key_len: usize, slots: usize, max_slots: usize) -> Result<*const LocalCache> {
        let len = (slots.max(self.slots.get() as usize / 16).clamp(2, 1 << 30)).saturating_mul(key_len + 1);
        self.afford(len.saturating_mul(size_of::<Edge>()))?;
        let place = self.local_caches.open(key_len, len, max_slots)?;
        self.count_memory();
        Ok(place)
    }

    pub fn close_local_cache(&self, cache: *const LocalCache) {
        self.local_caches.close(cache);
        self.count_memory();
    }
}

impl LocalCache {
    /// The result may be dead. After a miss the cache may grow, within the memory limit of its manager `dd`.
    pub fn get(&self, dd: &Manager, key: impl Iterator<Item = Edge> + Clone) -> Option<Edge> {
        let result = self.look_up(key);
        if result.is_none() && self.asks_to_double(dd.min_hit.get()) {
            match dd.afford(2 * self.bytes()).and_then(|()| self.double()) {
                Ok(()) => dd.count_memory(),
                Err(error) => dd.note_shortage(error),
            }
        }
        result
    }
}
