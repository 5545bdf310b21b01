//! How an operation keeps its partial results, and how it starts and ends.
//!
//! Inside an operation nothing is reference-counted: new nodes are born dead, and one cascade revives the result at
//! the end. So intermediate results cost no counting, and an operation that fails has nothing to clean up.
//!
//! An edge that must survive a call that can make nodes goes on the root stack, with `hold`. Before the manager
//! collects, reorders or tests a node limit, it *pins* the stack: it takes a real reference to each root. Pins stay
//! until the next pinning or the end of the operation, so a growing result is revived only once.

use super::memory::Block;
use super::node::DEAD;
use super::{Edge, Error, Fallible, Manager, Result};
use std::cell::Cell;

const GROWTH: usize = 64;

#[derive(Default)]
pub struct Roots {
    stack: Block<Edge>,
    len: Cell<usize>,
    /// There are pins or a claim, to let go of at the end.
    has_pins: Cell<bool>,
    claimed: Cell<usize>,
    /// Nodes made since the last pinning: at most this many of the dead belong to partial results.
    pub unpinned: Cell<i64>,
}

impl Roots {
    pub(super) fn claim(&self, bytes: usize) {
        self.claimed.set(self.claimed.get().max(bytes));
        self.has_pins.set(true);
    }

    pub(super) fn claimed_bytes(&self) -> usize {
        self.claimed.get()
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
        self.begin_pinning()?;
        self.catch_up_within_limits()
    }

    /// Leaves the work to the backlog.
    pub(super) fn begin_pinning(&self) -> Result<()> {
        let (roots, mut pins) = (&self.roots, Vec::new());
        pins.room_for(roots.len.get())?;
        self.catch_up();
        // A floating node is safe as it is, and would die with its pin.
        pins.extend((0..roots.len.get()).map(|i| roots.stack.get(i)).filter(|&f| !self.node(f).is_floating()));
        roots.has_pins.set(!pins.is_empty() || roots.claimed.get() > 0);
        roots.unpinned.set(0);
        self.backlog.replace_pins(pins);
        Ok(())
    }

    pub fn is_in_operation(&self) -> bool {
        self.root_count() > 0
    }

    pub(super) fn root_count(&self) -> usize {
        self.roots.len.get()
    }

    /// Runs `compute` once. Its result is alive and has no new reference.
    #[inline(always)]
    pub fn attempt(&self, compute: impl FnOnce() -> Result<Edge>) -> Result<Edge> {
        self.attempt_and_end::<false>(compute)
    }

    #[inline(always)]
    fn attempt_and_end<const MAY_STOP: bool>(&self, compute: impl FnOnce() -> Result<Edge>) -> Result<Edge> {
        let mut result = {
            let _scope = self.scope();
            compute()
        };
        match result {
            Ok(f) => {
                self.catch_up();
                let is_dead = self.node(f).has(DEAD);
                if is_dead {
                    self.begin_cascade::<true>(self.node(f));
                }
                if self.roots.has_pins.get() | self.backlog.is_open() {
                    result = self.hand_over(f, is_dead, MAY_STOP);
                }
            }
            Err(error) => self.wind_up(error),
        }
        if self.roots.len.get() == 0 {
            self.roots.unpinned.set(0);
        }
        result
    }

    /// Completes the revival of a result, and drops the pins.
    #[cold]
    fn hand_over(&self, result: Edge, was_dead: bool, may_stop: bool) -> Result<Edge> {
        let node = self.node(result);
        let was_floating = !was_dead && node.is_floating();
        node.add_reference();
        self.drop_pins();
        let mut outcome = Ok(());
        // Held, so that a callback finds an operation in progress. It may then pin again.
        if may_stop && let Ok(scope) = self.hold_all([result]) {
            outcome = self.catch_up_within_limits();
            drop(scope);
            self.drop_pins();
        }
        if outcome.is_ok() {
            self.catch_up();
        }
        if outcome.is_ok() || was_floating {
            node.remove_reference()
        } else {
            self.abandon(result)
        }
        outcome.inspect_err(|&error| self.catch_up_after(error)).map(|()| result)
    }

    #[cold]
    fn wind_up(&self, error: Error) {
        self.drop_pins();
        self.catch_up_after(error);
    }

    /// Leaves that to the backlog, unless an operation further out still runs.
    fn drop_pins(&self) {
        if self.roots.len.get() == 0 && self.roots.has_pins.take() {
            self.roots.claimed.set(0);
            self.backlog.drop_pins();
        }
    }

    /// Ends a call from C that may have pinned something outside `attempt`.
    #[inline(always)]
    pub fn settle(&self, error: Option<Error>) {
        if self.roots.has_pins.get() {
            self.drop_pins();
            error.map_or_else(|| self.catch_up(), |error| self.catch_up_after(error));
        }
    }

    /// Runs `compute` until no reordering interrupts it. Once that has succeeded, nothing fails.
    #[inline(always)]
    pub fn run(&self, compute: impl FnMut() -> Result<Edge>) -> Result<Edge> {
        self.run_and_end::<false>(compute)
    }

    /// Like `run`, if `compute` hands over nothing but its result. Then a limit can also stop the revival of that.
    #[inline(always)]
    pub fn run_pure(&self, compute: impl Fn() -> Result<Edge>) -> Result<Edge> {
        self.run_and_end::<true>(compute)
    }

    #[inline(always)]
    #[expect(clippy::redundant_closure, reason = "a closure can ask to be inlined")]
    fn run_and_end<const MAY_STOP: bool>(&self, mut compute: impl FnMut() -> Result<Edge>) -> Result<Edge> {
        self.cache.operations.set(self.cache.operations.get() + 1);
        loop {
            self.reordered.set(0);
            match self.attempt_and_end::<MAY_STOP>(
                #[inline(always)]
                || compute(),
            ) {
                Err(Error::Reordered) => {}
                result => return result,
            }
        }
    }

    /// Like `run`, for several results.
    pub fn run_all<const N: usize>(&self, compute: impl Fn() -> Result<[Edge; N]>) -> Result<[Edge; N]> {
        let mut results = [Edge::ONE; N];
        self.run(|| {
            results = compute()?;
            results.iter().for_each(|&f| self.reference(f));
            Ok(Edge::ONE)
        })?;
        results.iter().for_each(|&f| self.node(f).remove_reference());
        Ok(results)
    }

    /// Calls client code from inside an operation, which is void if that code changes the order.
    pub fn call_out<T>(&self, callback: impl FnOnce() -> T) -> Result<T> {
        let version = self.order_version.get();
        let answer = callback();
        if self.order_version.get() == version { Ok(answer) } else { Err(Error::Reordered) }
    }
}
