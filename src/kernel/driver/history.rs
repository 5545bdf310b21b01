//! What is remembered of each operator's recent calls. It decides how much its next call uses the main cache, and how
//! soon that goes level by level.

use crate::nodes::edge::Level;
use std::cell::Cell;

/// Look-ups in the main cache after which their hit rate is judged.
const SAMPLE: u32 = if cfg!(debug_assertions) { 8 } else { 2048 };
/// Below this hit rate in percent, half as many levels use the main cache. From `DENSER_FROM` on, twice as many do.
const SPARSER_BELOW: u64 = 4;
const DENSER_FROM: u64 = 12;
/// At its sparsest, one level in 16 uses the main cache.
const SPARSEST: u32 = !(u32::MAX >> 4);

/// The cache hit rate and the size of an operator's recent calls.
#[derive(Default)]
pub struct OperatorHistory {
    /// The top bits of a level's hash that must be 0 for the level to use the main cache.
    level_mask: Cell<u32>,
    lookups: Cell<u32>,
    hits: Cell<u32>,
    /// Whether the last call that went level by level was wide enough to gain by it.
    pub was_wide: Cell<bool>,
    /// The levels at which that call had work.
    pub levels: Cell<u32>,
    /// Tasks that were done in vain, because the call had to start again depth-first.
    pub wasted: Cell<u32>,
}

impl OperatorHistory {
    /// Whether the subproblems at `level` use the main cache. Whole levels do, because then a repeated call stops at
    /// the next such level on every path. The golden ratio spreads them evenly, also among every second or third level.
    #[inline(always)]
    pub fn uses_cache_at(&self, level: Level) -> bool {
        level.wrapping_mul(0x9e37_79b9) & self.level_mask.get() == 0
    }

    #[inline(always)]
    pub fn count_lookups(&self, lookups: u32, hits: u32) {
        self.lookups.set(self.lookups.get().saturating_add(lookups));
        self.hits.set(self.hits.get().saturating_add(hits));
    }

    /// A look-up in a large cache costs as much as several steps, so the levels that use it follow the hit rate.
    pub fn review(&self) {
        if self.lookups.get() >= SAMPLE {
            let (percent, mask) =
                (100 * u64::from(self.hits.take()) / u64::from(self.lookups.take()), self.level_mask.get());
            self.level_mask.set(match percent {
                ..SPARSER_BELOW => (mask >> 1 | 1 << 31) & SPARSEST,
                DENSER_FROM.. => mask << 1,
                _ => mask,
            });
        }
    }
}
