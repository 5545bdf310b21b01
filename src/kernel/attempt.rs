//! How an operation starts, starts again after a reordering, and ends.

use super::node::DEAD;
use super::{Edge, Error, Manager, Result};

impl Manager {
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
                self.note_result(f);
                let is_dead = self.node(f).has(DEAD);
                if is_dead {
                    self.begin_cascade::<true>(self.node(f));
                }
                if self.roots.has_pins() | self.pending.has_work() {
                    result = self.finish_revival(f, is_dead, MAY_STOP);
                }
            }
            Err(error) => self.wind_up(error),
        }
        if self.root_count() == 0 {
            self.roots.unpinned.set(0);
        }
        result
    }

    /// Completes the revival of a result, and drops the pins.
    #[cold]
    fn finish_revival(&self, result: Edge, was_dead: bool, may_stop: bool) -> Result<Edge> {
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

    /// Ends a call from C that may have pinned something outside `attempt`.
    #[inline(always)]
    pub fn settle(&self, error: Option<Error>) {
        if self.roots.has_pins() {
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

    /// Calls client code from inside an operation, which is void if that code changes the order.
    pub fn call_out<T>(&self, callback: impl FnOnce() -> T) -> Result<T> {
        let version = self.order_version.get();
        let answer = callback();
        if self.order_version.get() == version { Ok(answer) } else { Err(Error::Reordered) }
    }
}
