//! Helpers for the fields of `DdManager` that every part uses: the counters and the streams.

use crate::abi::layout::DdManager;
use crate::sys::stream::Stream;
use std::cell::Cell;

/// Adds to one of CUDD's floating-point counters.
#[inline(always)]
pub fn count(counter: &Cell<f64>, amount: usize) {
    counter.set(counter.get() + amount as i64 as f64);
}

impl DdManager {
    pub fn output(&self) -> Stream {
        // SAFETY: the client keeps the stream open for as long as the manager has it.
        unsafe { Stream::new(self.out.get()) }
    }

    pub fn errors(&self) -> Stream {
        // SAFETY: the client keeps the stream open for as long as the manager has it.
        unsafe { Stream::new(self.err.get()) }
    }

    /// Reports table and cache events when the `verbose` feature is on.
    #[inline]
    pub(crate) fn trace(&self, message: std::fmt::Arguments) {
        if cfg!(feature = "verbose") {
            self.errors().note(message);
        }
    }
}
