//! How an operation keeps its partial results.
//!
//! Inside an operation nothing is reference-counted: new nodes are born dead, and one cascade revives the result at
//! the end. So intermediate results cost no counting, and an operation that fails has nothing to clean up.
//!
//! An edge that must survive a call that can make nodes goes on the root stack, with `hold`. Before the manager
//! collects, reorders or tests a node limit, it *pins* the stack: it takes a real reference to each root. Pins stay
//! until the next pinning or the end of the operation, so a growing result is revived only once.

use super::memory::Block;
use super::{Edge, Fallible, Manager, Result};
use std::cell::Cell;

const GROWTH: usize = 64;

#[derive(Default)]
pub struct Roots {
    stack: Block<Edge>,
    len: Cell<usize>,
    /// There are pins or a claim, to let go of at the end.
    has_pins: Cell<bool>,
    reserved: Cell<usize>,
    /// Nodes made since the last pinning: at most this many of the dead belong to partial results.
    pub unpinned: Cell<i64>,
}

impl Roots {
    pub(super) fn reserve_scratch(&self, bytes: usize) {
        self.reserved.set(self.reserved.get().max(bytes));
        self.has_pins.set(true);
    }

    #[inline(always)]
    pub(super) fn has_pins(&self) -> bool {
        self.has_pins.get()
    }

    pub(super) fn reserved_bytes(&self) -> usize {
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
    pub fn get(&self, i: usize) -> Edge {
        self.roots.stack.get(self.base + i)
    }

    /// Replaces the `i`th edge held in this scope.
    pub fn set(&self, i: usize, f: Edge) {
        self.roots.stack.set(self.base + i, f);
    }
}

impl Manager {
    #[inline(always)]
    pub fn scope(&self) -> Scope<'_> {
        Scope { roots: &self.roots, base: self.roots.len.get() }
    }

    /// Keeps `f` from collection until the innermost scope, or the operation, ends.
    #[inline(always)]
    pub fn hold(&self, f: Edge) -> Result<Edge> {
        self.hold_each([f]).map(|()| f)
    }

    #[cold]
    fn grow_roots(&self) -> Result<()> {
        self.roots.stack.grow_to(self.roots.stack.len() + GROWTH)
    }

    /// Opens a scope that holds `edges`.
    #[inline(always)]
    pub fn hold_all<const N: usize>(&self, edges: [Edge; N]) -> Result<Scope<'_>> {
        let scope = self.scope();
        self.hold_each(edges)?;
        Ok(scope)
    }

    #[inline(always)]
    pub(super) fn hold_each<const N: usize>(&self, edges: [Edge; N]) -> Result<()> {
        let len = self.roots.len.get();
        if len + N > self.roots.stack.len() {
            self.grow_roots()?;
        }
        // SAFETY: there is room, as it grows by more than any `N`.
        unsafe { self.roots.stack.start().add(len).cast::<[Edge; N]>().write(edges) };
        self.roots.len.set(len + N);
        const { assert!(N <= GROWTH) };
        Ok(())
    }

    /// Makes the partial results alive, so that the node counts are exact. May run callbacks.
    pub(super) fn pin_roots(&self) -> Result<()> {
        self.update_counts_within_limits()?;
        self.begin_pinning()?;
        self.catch_up_within_limits()
    }

    /// Leaves the work to the pending work. No death may be deferred.
    pub(super) fn begin_pinning(&self) -> Result<()> {
        let (roots, mut pins) = (&self.roots, Vec::new());
        pins.room_for(roots.len.get())?;
        self.catch_up();
        // A floating node is safe as it is, and would die with its pin.
        pins.extend((0..roots.len.get()).map(|i| roots.stack.get(i)).filter(|&f| !self.node(f).is_floating()));
        roots.has_pins.set(!pins.is_empty() || roots.reserved.get() > 0);
        roots.unpinned.set(0);
        self.pending.replace_pins(pins);
        Ok(())
    }

    /// Leaves the work to the pending work, unless an operation further out still runs.
    pub(super) fn drop_pins(&self) {
        if self.roots.len.get() == 0 && self.roots.has_pins.take() {
            self.roots.reserved.set(0);
            self.pending.drop_pins();
        }
    }

    pub fn is_in_operation(&self) -> bool {
        self.root_count() > 0
    }

    #[inline(always)]
    pub(super) fn root_count(&self) -> usize {
        self.roots.len.get()
    }
}
