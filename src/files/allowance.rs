//! Limits on the time and memory that reading a file may take.
//!
//! A few bytes of a file can ask for a great deal: a bus of a million bits, a value that doubles with each line.

use super::{Failure, Outcome};
use std::cell::Cell;

/// How much a reader may still make of its input. A fixed part lets any small file through; the rest grows with the
/// file, so that time and memory do too.
pub struct Allowance(Cell<Option<usize>>);

impl Allowance {
    pub fn new(units: usize) -> Allowance {
        Allowance(Cell::new(Some(units)))
    }

    /// Takes `units` off the allowance, and returns whether it had that many. After one refusal, all later calls are
    /// refused.
    #[inline]
    pub fn spend(&self, units: usize) -> bool {
        self.0.set(self.0.get().and_then(|left| left.checked_sub(units)));
        !self.is_overdrawn()
    }

    #[inline]
    pub fn is_overdrawn(&self) -> bool {
        self.0.get().is_none()
    }
}

pub fn has_memory(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let is_granted = probe.try_reserve_exact(bytes).is_ok();
    // An allocation that nobody looks at may be left out.
    std::hint::black_box(&probe);
    is_granted
}

/// Asks whether the process may have `bytes` more, before work whose many small allocations cannot report failure.
pub fn ensure_memory(bytes: usize, purpose: impl std::fmt::Display) -> Outcome<()> {
    let refuse = || Failure::new(format_args!("{purpose}: out of memory; this needs about {} MiB more", bytes >> 20));
    has_memory(bytes).then_some(()).ok_or_else(refuse)
}
