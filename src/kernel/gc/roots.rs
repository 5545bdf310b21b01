//! How an operation keeps its partial results.
//!
//! Inside an operation nothing is reference-counted: new nodes are born dead, and one cascade revives the result at
//! the end. So intermediate results cost no counting, and an operation that fails has nothing to clean up.
//!
//! An edge that must survive a call that can make nodes goes on the root stack, with `hold`. Before the manager
//! collects, reorders or tests a node limit, it *pins* the stack: it takes a real reference to each root. Pins stay
//! until the next pinning or the end of the operation, so a growing result is revived only once.

use crate::gc::pending::PendingCounts;
use crate::nodes::arena::Arena;
use crate::nodes::edge::Edge;
use crate::sys::block::Block;
use crate::sys::error::Result;
use std::cell::Cell;

const GROWTH: usize = 64;

#[derive(Default)]
pub struct Roots {
    stack: Block<Edge>,
    len: Cell<usize>,
    /// Whether there are pins or reserved bytes, to let go of when the operation ends.
    has_pins: Cell<bool>,
    reserved: Cell<usize>,
    /// Nodes made since the last pinning: at most this many of the dead belong to partial results.
    unpinned: Cell<i64>,
}

impl Roots {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len.get()
    }

    #[inline(always)]
    pub fn scope(&self) -> Scope<'_> {
        Scope { roots: self, base: self.len() }
    }

    #[cold]
    fn grow(&self) -> Result<()> {
        self.stack.grow_to(self.stack.len() + GROWTH)
    }

    /// Holds `edges` until the innermost scope ends.
    #[inline(always)]
    pub fn push<const N: usize>(&self, edges: [Edge; N]) -> Result<()> {
        let len = self.len.get();
        if len + N > self.stack.len() {
            self.grow()?;
        }
        // SAFETY: there is room, as it grows by more than any `N`.
        unsafe { self.stack.start().add(len).cast::<[Edge; N]>().write(edges) };
        self.len.set(len + N);
        const { assert!(N <= GROWTH) };
        Ok(())
    }

    /// The nodes made since the last pinning: at most this many of the dead belong to partial results. It is set below
    /// 0 to put off the next test of the node limits.
    #[inline(always)]
    pub fn unpinned(&self) -> i64 {
        self.unpinned.get()
    }

    #[inline(always)]
    pub fn set_unpinned(&self, nodes: i64) {
        self.unpinned.set(nodes);
    }

    /// Has the roots referenced in place of the old pins, as pending work. `pins` is empty, and has room for all roots.
    pub fn pin(&self, arena: &Arena, pending: &PendingCounts, mut pins: Vec<Edge>) {
        // A floating node is safe as it is, and would die with its pin.
        pins.extend((0..self.len()).map(|i| self.stack.get(i)).filter(|&f| !arena.node(f).is_floating()));
        self.has_pins.set(!pins.is_empty() || self.reserved.get() > 0);
        self.unpinned.set(0);
        pending.replace_pins(pins);
    }

    /// Has the pins released, as pending work, unless an operation further out still runs.
    pub fn drop_pins(&self, pending: &PendingCounts) {
        if self.len() == 0 && self.has_pins.take() {
            self.reserved.set(0);
            pending.drop_pins();
        }
    }

    /// Counts `bytes` of scratch space against the memory limit, until the pins are dropped. Passes that follow each
    /// other share it, so only the largest counts.
    pub fn reserve_scratch(&self, bytes: usize) {
        self.reserved.set(self.reserved.get().max(bytes));
        self.has_pins.set(true);
    }

    #[inline(always)]
    pub fn has_pins(&self) -> bool {
        self.has_pins.get()
    }

    #[inline]
    pub fn reserved_bytes(&self) -> usize {
        self.reserved.get()
    }
}

/// Lets go of everything held since it was made.
pub struct Scope<'a> {
    roots: &'a Roots,
    base: usize,
}

impl Drop for Scope<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.roots.len.set(self.base);
    }
}

impl Scope<'_> {
    /// The `i`th edge held in this scope.
    #[inline]
    pub fn get(&self, i: usize) -> Edge {
        self.roots.stack.get(self.base + i)
    }

    /// Replaces the `i`th edge held in this scope.
    #[inline]
    pub fn set(&self, i: usize, f: Edge) {
        self.roots.stack.set(self.base + i, f);
    }
}
