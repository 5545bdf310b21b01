//! The apply driver's state between calls, and the budget of depth-first steps that follows from it.

use crate::cache::tag::Tag;
use crate::driver::history::OperatorHistory;
use crate::driver::scratch::Levelwise;
use std::cell::Cell;

/// A budget of steps that is never used up.
pub const UNLIMITED: u64 = 1 << 60;
const DEFAULT_THRESHOLD: u32 = 400;
/// After a wide call, the next of that operator is most likely wide too, so its budget is the threshold divided by
/// this.
const THRESHOLD_DIVISOR: u32 = 8;
/// After a narrow call, the budget of the next is the threshold once for every so many levels that the call had.
const LEVELS_PER_THRESHOLD: u32 = 32;
/// After a level-wise run that had to be given up, the budget rises to at most this many times the threshold.
const MAX_BACKOFF: u32 = 1024;

pub struct Driver {
    /// Cache misses after which an operation goes level by level.
    pub threshold: Cell<u32>,
    /// Depth-first steps so far, and their count when the limits are next polled.
    pub steps: Cell<u64>,
    pub next_poll: Cell<u64>,
    /// Whether an operation is in progress, so that one which starts now is only a step of it.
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

    /// The cache misses that the next call of an operator may have depth-first, before it goes level by level.
    #[inline(always)]
    pub fn budget(&self, tag: Tag) -> u64 {
        let (history, threshold) = (self.history(tag), u64::from(self.threshold.get()));
        let for_narrow =
            threshold * u64::from(history.levels.get().max(LEVELS_PER_THRESHOLD)) / u64::from(LEVELS_PER_THRESHOLD);
        let usual = if history.was_wide.get() { threshold / u64::from(THRESHOLD_DIVISOR) } else { for_narrow };
        let budget = usual.max(u64::from(history.wasted.get()).min(threshold * u64::from(MAX_BACKOFF)));
        if threshold == u64::from(u32::MAX) { UNLIMITED } else { budget }
    }

    /// Whether results are being joined. Nothing holds them meanwhile, so a collection would free them.
    pub fn forbids_collection(&self) -> bool {
        self.levelwise.is_joining.get()
    }

    /// The memory that the operations in progress have for their tasks.
    #[inline]
    pub fn scratch_bytes(&self) -> usize {
        self.levelwise.bytes_in_use.get()
    }
}
