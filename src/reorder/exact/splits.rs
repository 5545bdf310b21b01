//! Splits, and batches of them.
//!
//! A split puts half of the variables on top, rounded down, and the rest below. A batch is the splits that agree on the
//! sides of a few *key* variables.

use super::problem::{Set, members};
use kernel::{Result, gather};

pub const MAX_KEYS: usize = 20;

/// The default is all splits.
#[derive(Clone, Copy, Default)]
pub struct Batch {
    pub top: Set,
    pub bottom: Set,
}

impl Batch {
    /// Which of `variables` variables may follow `placed`.
    pub fn allows(self, variables: usize, placed: Set) -> Set {
        let (free_levels, due) = ((variables as u32 / 2).saturating_sub(placed.count_ones()), self.top & !placed);
        match free_levels {
            0 => Set::MAX,
            _ if due.count_ones() == free_levels => due,
            _ => !self.bottom,
        }
    }
}

pub fn split_count(variables: usize) -> f64 {
    (0..variables / 2).fold(1.0, |count, i| count * (variables - i) as f64 / (i + 1) as f64).round()
}

/// The batches for a number of keys. These are the variables nearest the middle, whose side is most in doubt.
/// Batches with more keys on top take longer, and come first.
pub fn batches(variables: usize, keys: usize) -> Result<Vec<Batch>> {
    let shift = (variables - keys) / 2;
    let all: Set = ((1 << keys) - 1) << shift;
    let fits = |side: Set, levels: usize| members(side).count() <= levels;
    let patterns = (0..1 << keys).map(|pattern: Set| Batch { top: pattern << shift, bottom: all ^ pattern << shift });
    let mut batches =
        gather(patterns.filter(|batch| fits(batch.top, variables / 2) && fits(batch.bottom, variables.div_ceil(2))))?;
    batches.sort_unstable_by_key(|batch| (batch.bottom.count_ones(), batch.bottom));
    Ok(batches)
}
