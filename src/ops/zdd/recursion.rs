//! For recursions that the apply driver cannot run, because a step has more than two branches or mixes kinds.

use super::Op;
use kernel::{Edge, Manager, Result, Tag, deeper};

/// A test build polls far more often, so that a test's callback can collect at any point.
const POLL_INTERVAL: u64 = if cfg!(debug_assertions) { 3 } else { 2048 };

/// Runs one step after a cache miss. The operands, and whatever `step` holds, are held until it ends.
pub fn descend<T, const N: usize>(dd: &Manager, operands: [Edge; N], step: impl FnOnce() -> Result<T>) -> Result<T> {
    let _scope = dd.hold_all(operands)?;
    if (dd.cache_misses.get() as u64).is_multiple_of(POLL_INTERVAL) {
        dd.poll()?;
    }
    deeper(step)
}

/// `descend`, unless the cache has the result.
pub fn memoized<const N: usize>(
    dd: &Manager,
    op: Op,
    operands: [Edge; N],
    step: impl FnOnce() -> Result<Edge>,
) -> Result<Edge> {
    let tag = Tag::zdd(op as u8);
    match dd.cached(tag, operands) {
        Some(result) => Ok(result),
        None => descend(dd, operands, step).inspect(|&result| dd.remember(tag, operands, result)),
    }
}
