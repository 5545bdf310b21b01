//! Instructions that the baseline of the target lacks.

/// Runs `work`, compiled to count bits in one instruction if the processor can. That holds for the code which is
/// inlined into it, so `work` and its hot callees should be `#[inline(always)]`.
#[inline(always)]
pub fn with_bit_counting<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("popcnt") {
        #[target_feature(enable = "popcnt")]
        fn counting<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has the feature.
        return unsafe { counting(work) };
    }
    work()
}
