//! Support for recursions that do not fit `Operator`: they make their own operands, or compute no diagram.

use super::Op;
use hashbrown::HashMap;
pub use kernel::deeper;
use kernel::{CONSTANT_LEVEL, Edge, Error, Kind, Level, Manager, Result, Tag};
use std::hash::Hash;

/// A test build polls far more often, so that a test's callback can collect at any point.
const STEPS_BETWEEN_POLLS: usize = if cfg!(debug_assertions) { 2 } else { 2048 };

/// Checks the limits and the termination callback whenever the caller's counter `steps` reaches a multiple of the
/// interval.
#[inline(always)]
pub fn poll_periodically(dd: &Manager, steps: usize) -> Result<()> {
    if steps.is_multiple_of(STEPS_BETWEEN_POLLS) { dd.poll() } else { Ok(()) }
}

/// One level of a recursion through the manager's cache. `compute` runs in a scope that holds `key`.
#[inline(always)]
pub fn through_cache<const N: usize>(
    dd: &Manager,
    op: Op,
    key: [Edge; N],
    compute: impl FnOnce() -> Result<Edge>,
) -> Result<Edge> {
    let tag = Tag::bdd(op as u8);
    if let Some(known) = dd.cached(tag, key) {
        return Ok(known);
    }
    let _scope = dd.hold_all(key)?;
    poll_periodically(dd, dd.cache_misses.get() as usize)?;
    deeper(compute).inspect(|&result| dd.remember(tag, key, result))
}

pub fn level(dd: &Manager, f: Edge) -> Level {
    dd.level(Kind::Bdd, f)
}

/// The then- and else-cofactors of `f` at a level that is not below its own.
#[inline(always)]
pub fn cofactors(dd: &Manager, f: Edge, at: Level) -> [Edge; 2] {
    if level(dd, f) == at { dd.children(f) } else { [f; 2] }
}

/// The top level of two functions, and the cofactors of each there. Two constants are operands that the caller's
/// terminal cases do not know, so they are refused.
#[inline(always)]
pub fn split(dd: &Manager, f: Edge, g: Edge) -> Result<(Level, [Edge; 2], [Edge; 2])> {
    match level(dd, f).min(level(dd, g)) {
        CONSTANT_LEVEL => Err(Error::InvalidArgument),
        top => Ok((top, cofactors(dd, f, top), cofactors(dd, g, top))),
    }
}

/// The node at `level` whose then-child is `solve(0)` and whose else-child is `solve(1)`.
#[inline(always)]
pub fn branch_to(dd: &Manager, level: Level, mut solve: impl FnMut(usize) -> Result<Edge>) -> Result<Edge> {
    let high = solve(0)?;
    let _scope = dd.hold_all([high])?;
    dd.branch(Kind::Bdd, level, high, solve(1)?)
}

/// The node at `level` with `taken` on `side` and `other` opposite.
pub fn branch_towards(dd: &Manager, level: Level, side: usize, taken: Edge, other: Edge) -> Result<Edge> {
    let children = [taken, other];
    dd.branch(Kind::Bdd, level, children[side], children[1 - side])
}

/// A memo table for one call. Unlike the cache, it never drops an entry. The second field is the most entries that
/// the memory limit allows.
pub struct Memo<K, V>(HashMap<K, V>, usize);

impl<K: Hash + Eq, V: Copy> Memo<K, V> {
    pub fn new(dd: &Manager) -> Self {
        // While the table grows, the old and the new one together have 3.5 slots for each entry.
        Memo(HashMap::new(), dd.spare_memory().max(1 << 16) / (4 * size_of::<(K, V, u8)>()))
    }

    /// For a table that the caller has bounded.
    pub fn unlimited() -> Self {
        Memo(HashMap::new(), usize::MAX)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn get(&self, key: K) -> Option<V> {
        self.0.get(&key).copied()
    }

    /// Stores `value` and returns it. Fails if that would pass the memory limit.
    pub fn set(&mut self, key: K, value: V) -> Result<V> {
        if self.len() >= self.1 {
            return Err(Error::MemoryLimit);
        }
        self.0.try_reserve(1).map_err(|_| Error::out_of_memory(2 * self.len() * size_of::<(K, V)>()))?;
        self.0.insert(key, value);
        Ok(value)
    }
}
