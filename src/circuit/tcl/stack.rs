//! Stack space for scripts and values that nest deeply.

pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(192 << 10, 4 << 20, work)
}
