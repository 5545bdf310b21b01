//! Turning the panics of `fst-reader` on a damaged file into errors, without a message on stderr.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// None if `work` panics.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Option<T> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_GUARDED.get() {
                previous(info);
            }
        }));
    });
    let was_guarded = IS_GUARDED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    let is_from_callback = !IS_GUARDED.replace(was_guarded);
    match outcome {
        Err(payload) if is_from_callback => panic::resume_unwind(payload),
        outcome => outcome.ok(),
    }
}

/// For our own callbacks within `guarded`: a panic in one is no fault of the file, and stays a panic.
pub fn unguarded<T>(work: impl FnOnce() -> T) -> T {
    IS_GUARDED.set(false);
    let result = work();
    IS_GUARDED.set(true);
    result
}
