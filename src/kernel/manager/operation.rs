//! How an operation starts, starts again after a reordering, and ends; and how it holds its partial results.

use crate::gc::roots::Scope;
use crate::manager::state::Manager;
use crate::nodes::edge::Edge;
use crate::nodes::node::DEAD;
use crate::sys::error::{Error, Result};
use crate::sys::fallible::Fallible;

impl Manager {
    /// Runs `compute` once. Its result is alive and has no new reference.
    #[inline(always)]
    pub fn attempt(&self, compute: impl FnOnce() -> Result<Edge>) -> Result<Edge> {
        self.attempt_and_end::<false>(compute)
    }

    /// With `MAY_STOP`, a limit can also stop the revival of the result.
    #[inline(always)]
    fn attempt_and_end<const MAY_STOP: bool>(&self, compute: impl FnOnce() -> Result<Edge>) -> Result<Edge> {
        let mut result = {
            let _scope = self.scope();
            compute()
        };
        match result {
            Ok(f) => {
                self.finish_pending_counts();
                let node = self.note_result(f);
                let is_dead = node.has(DEAD);
                if is_dead {
                    self.cascader().begin::<true>(node);
                }
                if self.roots.has_pins() | self.pending.has_work() {
                    result = self.finish_revival(f, is_dead, MAY_STOP);
                }
            }
            Err(error) => self.release_pins(Some(error)),
        }
        if self.roots.len() == 0 {
            self.roots.set_unpinned(0);
        }
        result
    }

    /// Completes the revival of a result, and drops the pins. If a limit `may_stop` that and does, the result is given
    /// up.
    #[cold]
    fn finish_revival(&self, result: Edge, was_dead: bool, may_stop: bool) -> Result<Edge> {
        let node = self.node(result);
        let was_floating = !was_dead && node.is_floating();
        node.add_reference();
        self.roots.drop_pins(&self.pending);
        let mut outcome = Ok(());
        // Held, so that a callback finds an operation in progress. It may then pin again.
        if may_stop && let Ok(scope) = self.hold_all([result]) {
            outcome = self.catch_up_within_limits();
            drop(scope);
            self.roots.drop_pins(&self.pending);
        }
        if outcome.is_ok() {
            self.finish_pending_counts();
        }
        if outcome.is_ok() || was_floating {
            node.remove_reference()
        } else {
            self.abandon(result)
        }
        outcome.inspect_err(|&error| self.catch_up_after(error)).map(|()| result)
    }

    /// Lets go of the partial results of an operation that has ended, with this `error` if any.
    #[cold]
    fn release_pins(&self, error: Option<Error>) {
        self.roots.drop_pins(&self.pending);
        error.map_or_else(|| self.finish_pending_counts(), |error| self.catch_up_after(error));
    }

    /// Ends a call from C that may have pinned something outside `attempt`.
    #[inline(always)]
    pub fn finish_call(&self, error: Option<Error>) {
        if self.roots.has_pins() {
            self.release_pins(error);
        }
    }

    /// Runs `compute` until no reordering interrupts it. Once that has succeeded, nothing fails.
    #[inline(always)]
    pub fn run(&self, compute: impl FnMut() -> Result<Edge>) -> Result<Edge> {
        self.run_and_end::<false>(compute)
    }

    /// Like `run`, for a `compute` that has no effect but its result. So a limit can also stop the revival of that.
    #[inline(always)]
    pub fn run_pure(&self, compute: impl Fn() -> Result<Edge>) -> Result<Edge> {
        self.run_and_end::<true>(compute)
    }

    #[inline(always)]
    #[expect(clippy::redundant_closure, reason = "a closure can ask to be inlined")]
    fn run_and_end<const MAY_STOP: bool>(&self, mut compute: impl FnMut() -> Result<Edge>) -> Result<Edge> {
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
        // Only one unreferenced result is safe from deferred deaths.
        self.update_counts();
        results.iter().for_each(|&f| self.node(f).remove_reference());
        Ok(results)
    }

    /// Opens a scope. What is held from now on is let go when it is dropped.
    #[inline(always)]
    pub fn scope(&self) -> Scope<'_> {
        self.roots.scope()
    }

    /// Keeps `f` from collection until the innermost scope, or the operation, ends.
    #[inline(always)]
    pub fn hold(&self, f: Edge) -> Result<Edge> {
        self.roots.push([f]).map(|()| f)
    }

    /// Opens a scope that holds `edges`.
    #[inline(always)]
    pub fn hold_all<const N: usize>(&self, edges: [Edge; N]) -> Result<Scope<'_>> {
        let scope = self.scope();
        self.roots.push(edges)?;
        Ok(scope)
    }

    /// Makes the partial results alive, so that the node counts are exact. May run callbacks.
    pub(crate) fn pin_roots(&self) -> Result<()> {
        self.update_counts_within_limits()?;
        self.begin_pinning()?;
        self.catch_up_within_limits()
    }

    /// Begins to pin the roots, and leaves the referencing as pending work. No death may be deferred.
    pub(super) fn begin_pinning(&self) -> Result<()> {
        let mut pins = Vec::new();
        pins.room_for(self.roots.len())?;
        self.finish_pending_counts();
        self.roots.pin(&self.arena, &self.pending, pins);
        Ok(())
    }

    #[inline]
    pub fn is_in_operation(&self) -> bool {
        self.roots.len() > 0
    }
}
