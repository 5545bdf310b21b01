//! Lossy caches that belong to one client algorithm and take keys of any length.
//!
//! They hold no references. The manager drops their stale entries when it collects, and all when it reorders.

use crate::nodes::edge::Edge;
use crate::sys::block::Block;
use crate::sys::error::Result;
use crate::sys::fallible::{Fallible, try_box};
use std::cell::{Cell, RefCell};

pub struct LocalCache {
    /// For each slot the result, then the key.
    entries: Block<Edge>,
    key_len: usize,
    max_slots: usize,
    hits: Cell<usize>,
    lookups: Cell<usize>,
}

impl LocalCache {
    #[inline]
    pub fn key_len(&self) -> usize {
        self.key_len
    }

    pub(crate) fn bytes(&self) -> usize {
        self.entries.bytes()
    }

    #[inline]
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
    pub(crate) fn look_up(&self, key: impl Iterator<Item = Edge> + Clone) -> Option<Edge> {
        let start = self.start_of(key.clone());
        let result = self.entries.get(start);
        self.lookups.set(self.lookups.get() + 1);
        let is_hit = result != Edge::NULL && key.zip(start + 1..).all(|(f, i)| self.entries.get(i) == f);
        self.hits.set(self.hits.get() + usize::from(is_hit));
        is_hit.then_some(result)
    }

    /// Whether the cache may double, and its hit rate is above `min_hit`. If so, it starts to measure that rate anew.
    #[inline]
    pub(crate) fn asks_to_double(&self, min_hit: f64) -> bool {
        let hits_often = self.hits.get() as f64 > (self.lookups.get() + self.slots()) as f64 * min_hit;
        let asks = hits_often && 2 * self.slots() <= self.max_slots;
        if asks {
            self.hits.set(0);
            self.lookups.set(0);
        }
        asks
    }

    pub(crate) fn double(&self) -> Result<()> {
        let old = Block::zeroed(2 * self.entries.len())?;
        self.entries.swap(&old);
        for start in (0..old.len()).step_by(self.key_len + 1).filter(|&start| old.get(start) != Edge::NULL) {
            self.insert((1..=self.key_len).map(|i| old.get(start + i)), old.get(start));
        }
        Ok(())
    }

    fn retain(&self, is_kept: impl Fn(Edge) -> bool) {
        for start in (0..self.entries.len()).step_by(self.key_len + 1) {
            if !(start..=start + self.key_len).all(|i| is_kept(self.entries.get(i))) {
                self.entries.set(start, Edge::NULL);
            }
        }
    }
}

/// The local caches that are open.
#[derive(Default)]
#[expect(clippy::vec_box, reason = "clients have their addresses")]
pub struct LocalCaches(RefCell<Vec<Box<LocalCache>>>);

impl LocalCaches {
    /// Adds a cache that takes `len` edges, for keys and results together.
    pub fn open(&self, key_len: usize, len: usize, max_slots: usize) -> Result<*const LocalCache> {
        let entries = Block::zeroed(len)?;
        let cache = try_box(LocalCache { entries, key_len, max_slots, hits: Cell::new(0), lookups: Cell::new(0) })?;
        let place = &raw const *cache;
        self.0.borrow_mut().try_push(cache)?;
        Ok(place)
    }

    pub fn close(&self, cache: *const LocalCache) {
        self.0.borrow_mut().retain(|other| !std::ptr::eq(&**other, cache));
    }

    pub fn bytes(&self) -> usize {
        self.0.borrow().iter().map(|cache| cache.bytes()).sum()
    }

    pub fn clear(&self) {
        self.0.borrow().iter().for_each(|cache| cache.entries.clear());
    }

    /// Drops the entries that name a node which `is_kept` rejects.
    pub fn retain(&self, is_kept: impl Fn(Edge) -> bool + Copy) {
        self.0.borrow().iter().for_each(|cache| cache.retain(is_kept));
    }
}
