//! Calling the client's code: hooks, and the termination callback in the middle of a long pass.

use crate::abi::codes::{CUDD_PRE_GC_HOOK, Cudd_HookType};
use crate::manager::state::Manager;
use crate::sys::clock;
use crate::sys::error::{Error, Result};
use crate::sys::threads::pace::{Limits, Pace, Pauses};
use crate::sys::unwind::catch_exception;
use std::ffi::CStr;

impl Manager {
    /// Calls the hooks in the order in which they were added, up to the first that returns 0.
    pub fn run_hooks(&self, when: Cudd_HookType, label: &CStr, data: usize) -> Result<()> {
        let mut next = 0;
        while let Some(hook) = self.hook_lists.get(when, next)? {
            if when == CUDD_PRE_GC_HOOK {
                self.count_dead_chained_constants();
            }
            // SAFETY: the client registered a function of this type.
            let call = || unsafe { hook(self.as_pointer(), label.as_ptr(), std::ptr::without_provenance_mut(data)) };
            if self.as_callback(call)? == 0 {
                return Err(Error::Declined);
            }
            // A hook may remove itself or others.
            next = self.hook_lists.position(when, Some(hook)).map_or(next, |position| position + 1);
        }
        Ok(())
    }

    /// Runs client code, which may build diagrams but starts no collection or reordering. It finishes any counting that
    /// this code leaves pending, so that the caller may go on to read reference counts.
    pub(super) fn as_callback<T>(&self, callback: impl FnOnce() -> T) -> Result<T> {
        let had_pending_work = self.pending.has_work();
        let answer = self.hook_lists.without_upkeep(|| self.call_client(callback));
        if !had_pending_work {
            self.finish_pending_counts();
        }
        answer
    }

    /// Runs the client's code, unless that has thrown since the call from C began. Fails if it has.
    #[inline]
    pub fn call_client<T>(&self, callback: impl FnOnce() -> T) -> Result<T> {
        if self.exception.get().is_some() {
            return Err(Error::Terminated);
        }
        let answer = catch_exception(callback);
        if self.has_linked_nodes() {
            self.finish_pending_counts();
        }
        answer.map_err(|exception| {
            self.exception.set(Some(exception));
            Error::Terminated
        })
    }

    /// Calls client code from inside an operation. If that code changes the order, the operation must start again.
    pub fn call_out<T>(&self, callback: impl FnOnce() -> T) -> Result<T> {
        let version = self.order_version.get();
        let answer = callback();
        if self.order_version.get() == version { Ok(answer) } else { Err(Error::Reordered) }
    }

    /// Asks the termination callback and the clock whether to go on.
    pub fn poll(&self) -> Result<()> {
        if let Some(callback) = self.termination_callback.get() {
            // SAFETY: the client registered the callback together with this argument.
            if self.call_out(|| self.as_callback(|| unsafe { callback(self.tcb_arg.get()) }))?? != 0 {
                return Err(Error::Terminated);
            }
        }
        if self.is_short_of_time(0) || self.is_past_time_stop()? { Err(Error::Timeout) } else { Ok(()) }
    }

    fn is_past_time_stop(&self) -> Result<bool> {
        if !self.obeys_time_stop.get() || self.hook_lists.is_in_callback() {
            return Ok(false);
        }
        // SAFETY: the client registered a function of this type.
        let now = self.stop_clock.get().map(|clock| self.call_client(|| unsafe { clock() }));
        Ok(now.transpose()?.unwrap_or_else(|| clock::cpu_millis() as i64 * 1000) > self.time_stop.get())
    }

    /// Runs an operation that ABC's field `TimeStop` can stop. Only some operations obey that field, because ABC
    /// expects no failure of the others.
    #[inline(always)]
    pub fn until_time_stop<T>(&self, compute: impl FnOnce() -> Result<T>) -> Result<T> {
        let outer = self.obeys_time_stop.replace(self.time_stop.get() != 0);
        let is_late = self.obeys_time_stop.get() && self.is_past_time_stop() != Ok(false);
        let result = if is_late { Err(Error::Timeout) } else { compute() };
        self.obeys_time_stop.set(outer);
        result
    }

    /// For a pass that may not stop.
    #[inline]
    pub fn without_pauses(&self) -> Pace<'_> {
        Pace::new(&self.threads, self, Pauses::None)
    }

    /// For passes over a copy of the diagrams.
    #[inline]
    pub fn pace_for_copy(&self) -> Pace<'_> {
        Pace::new(&self.threads, self, Pauses::InCopy)
    }

    /// Runs a pass that the time limit and the termination callback can stop.
    pub fn with_pauses<T>(&self, mut pass: impl FnMut(&mut Pace) -> Result<T>) -> Result<T> {
        match pass(&mut Pace::new(&self.threads, self, Pauses::InManager)) {
            Err(Error::Disturbed) => pass(&mut self.without_pauses()),
            outcome => outcome,
        }
    }

    /// A value that changes when a node is made, dies, is revived or is cached, and when nodes, tables or the cache
    /// move.
    fn fingerprint(&self) -> impl PartialEq {
        let counts = [self.allocated.get(), self.cacheinserts.get(), self.constant_index.epsilon()].map(f64::to_bits);
        let sizes = (self.arena.capacity(), self.slots.get(), self.cache_slots.get(), self.cache.used_slots());
        let events = (self.cascades.begun(), self.garbage_collections.get(), self.driver.steps());
        (counts, sizes, events, self.subtables.get(), self.subtable_z.get())
    }
}

impl Limits for Manager {
    fn poll_in_pass(&self, may_disturb: bool) -> Result<()> {
        let before = self.fingerprint();
        self.poll()?;
        if !may_disturb || self.fingerprint() == before { Ok(()) } else { Err(Error::Disturbed) }
    }
}
