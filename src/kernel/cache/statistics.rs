//! The cache's counters and limits, which C reads in `DdManager`.

use crate::abi::layout::DdManager;

pub(super) const MAX_SLOTS: usize = 1 << 30;
/// The soft limit, in cache entries for each slot of the unique table.
const ENTRIES_PER_UNIQUE_SLOT: usize = 4;

impl DdManager {
    /// The entries that hold a result. Each insertion fills one, unless it collides.
    pub fn cache_entries_used(&self) -> f64 {
        self.cacheinserts.get() - self.cachecollisions.get() - self.cachedeletions.get()
    }

    pub fn cache_hit_count(&self) -> f64 {
        self.cache_hits.get() + self.tot_cachehits.get()
    }

    pub fn cache_lookup_count(&self) -> f64 {
        self.cache_hit_count() + self.cache_misses.get() + self.tot_cache_misses.get()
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

    /// Brings `cache_slack` up to date, after the cache or the unique table has changed its size.
    pub(crate) fn review_cache_limit(&self) {
        let slots = i64::from(self.cache_slots.get());
        self.cache_slack.set((i64::from(self.cache_soft_limit()) - 2 * slots) as i32);
    }

    #[inline(always)]
    pub(super) fn hit_rate_allows_growth(&self) -> bool {
        self.cache_slack.get() >= 0 && self.cache_hits.get() > self.cache_misses.get() * self.min_hit.get()
    }
}
