//! Lossy caches that belong to one client algorithm and take keys of any length.
//!
//! They hold no references. The manager drops their stale entries when it collects, and all when it reorders.

use super::memory::Block;
use super::{Edge, Fallible, Manager, Result, try_box};
use std::cell::Cell;

pub struct LocalCache {
    /// For each slot the result, then the key.
    entries: Block<Edge>,
    key_len: usize,
    max_slots: usize,
    hits: Cell<usize>,
    lookups: Cell<usize>,
}

impl LocalCache {
    pub fn key_len(&self) -> usize {
        self.key_len
    }

    pub(super) fn bytes(&self) -> usize {
        self.entries.bytes()
    }

    fn slots(&self) -> usize {
        self.entries.len() / (self.key_len + 1)
    }

    fn start_of(&self, key: impl Iterator<Item = Edge>) -> usize {
        let hash = key.fold(0, |hash: u32, f| (Edge::hash([Edge::from_bits(hash), f]) >> 32) as u32);
        ((hash as usize * self.slots()) >> 32) * (self.key_len + 1)
    }

    pub fn insert(&self, key: impl Iterator<Item = Edge> + Clone, result: Edge) {
        let start = self.start_of(key.clone());
        [result].into_iter().chain(key).zip(start..).for_each(|(f, i)| self.entries.set(i, f));
    }

    /// The result may be dead.
    pub fn get(&self, dd: &Manager, key: impl Iterator<Item = Edge> + Clone) -> Option<Edge> {
        let start = self.start_of(key.clone());
        let result = self.entries.get(start);
        self.lookups.set(self.lookups.get() + 1);
        if result != Edge::NULL && key.zip(start + 1..).all(|(f, i)| self.entries.get(i) == f) {
            self.hits.set(self.hits.get() + 1);
            return Some(result);
        }
        let is_worthwhile = self.hits.get() as f64 > (self.lookups.get() + self.slots()) as f64 * dd.min_hit.get();
        if is_worthwhile && 2 * self.slots() <= self.max_slots {
            self.double(dd);
        }
        None
    }

    fn double(&self, dd: &Manager) {
        self.hits.set(0);
        self.lookups.set(0);
        match dd.afford(2 * self.bytes()).and_then(|()| Block::zeroed(2 * self.entries.len())) {
            Ok(old) => {
                self.entries.swap(&old);
                for start in (0..old.len()).step_by(self.key_len + 1).filter(|&start| old.get(start) != Edge::NULL) {
                    self.insert((1..=self.key_len).map(|i| old.get(start + i)), old.get(start));
                }
                dd.count_memory();
            }
            Err(error) => dd.note_shortage(error),
        }
    }

    pub(super) fn retain(&self, is_kept: impl Fn(Edge) -> bool) {
        for start in (0..self.entries.len()).step_by(self.key_len + 1) {
            if !(start..=start + self.key_len).all(|i| is_kept(self.entries.get(i))) {
                self.entries.set(start, Edge::NULL);
            }
        }
    }
}

impl Manager {
    /// The cache stays in place until it is closed.
    pub fn open_local_cache(&self, key_len: usize, slots: usize, max_slots: usize) -> Result<*const LocalCache> {
        let len = (slots.max(self.slots.get() as usize / 16).clamp(2, 1 << 30)).saturating_mul(key_len + 1);
        self.afford(len.saturating_mul(size_of::<Edge>()))?;
        let entries = Block::zeroed(len)?;
        let cache = try_box(LocalCache { entries, key_len, max_slots, hits: Cell::new(0), lookups: Cell::new(0) })?;
        let place = &raw const *cache;
        self.local_caches.borrow_mut().try_push(cache)?;
        self.count_memory();
        Ok(place)
    }

    pub fn close_local_cache(&self, cache: *const LocalCache) {
        self.local_caches.borrow_mut().retain(|other| !std::ptr::eq(&**other, cache));
        self.count_memory();
    }

    pub fn flush_all_caches(&self) {
        self.flush_cache();
        self.local_caches.borrow().iter().for_each(|cache| cache.entries.clear());
    }
}
