//! The apply driver's state between calls, and the budget of depth-first steps that follows from it.

use crate::cache::tag::Tag;
use crate::driver::history::OperatorHistory;
use crate::driver::scratch::Levelwise;
use std::cell::Cell;

pub const UNLIMITED: u64 = 1 << 60;
const DEFAULT_THRESHOLD: u32 = 400;
/// After a wide operation the next of its kind most likely is one too, and gets this share of the threshold.
const THRESHOLD_DIVISOR: u32 = 8;
/// After a narrow one, the next gets the threshold once for every so many levels.
const LEVELS_PER_THRESHOLD: u32 = 32;
/// After an attempt that had to be given up, the threshold is at most so many times as high.
const MAX_BACKOFF: u32 = 1024;

pub struct Driver {
    /// Cache misses after which an operation goes level by level.
    pub threshold: Cell<u32>,
    /// Depth-first steps so far, and their count when the limits are next polled.
    pub steps: Cell<u64>,
    pub next_poll: Cell<u64>,
    /// An operation that starts now is only a step of another.
    pub is_solving: Cell<bool>,
    histories: [OperatorHistory; Tag::BUILT_IN],
    pub levelwise: Levelwise,
}

impl Default for Driver {
    fn default() -> Driver {
        Driver {
            threshold: Cell::new(DEFAULT_THRESHOLD),
            steps: Cell::new(0),
            next_poll: Cell::new(0),
            is_solving: Cell::new(false),
            histories: std::array::from_fn(|_| OperatorHistory::default()),
            levelwise: Default::default(),
        }
    }
}

impl Driver {
    #[inline(always)]
    pub fn history(&self, tag: Tag) -> &OperatorHistory {
        &self.histories[tag.number() % Tag::BUILT_IN]
    }

    #[inline]
    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    /// The cache misses that the next operation may have depth-first.
    #[inline(always)]
    pub fn budget(&self, tag: Tag) -> u64 {
        let (history, threshold) = (self.history(tag), u64::from(self.threshold.get()));
        let for_narrow =
            threshold * u64::from(history.levels.get().max(LEVELS_PER_THRESHOLD)) / u64::from(LEVELS_PER_THRESHOLD);
        let usual = if history.was_wide.get() { threshold / u64::from(THRESHOLD_DIVISOR) } else { for_narrow };
        let budget = usual.max(u64::from(history.wasted.get()).min(threshold * u64::from(MAX_BACKOFF)));
        if threshold == u64::from(u32::MAX) { UNLIMITED } else { budget }
    }

    /// While results are being joined, nothing holds them.
    pub fn forbids_collection(&self) -> bool {
        self.levelwise.is_joining.get()
    }

    /// The memory that the operations in progress have for their tasks.
    #[inline]
    pub fn scratch_bytes(&self) -> usize {
        self.levelwise.bytes_in_use.get()
    }
}
