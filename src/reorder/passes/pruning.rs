//! When a pass gives up before the growth limit, because the levels ahead cannot make up for what it has lost.

/// Of the nodes that a pass could still remove in theory, it is expected to remove at most one in so many.
const DOWNWARD_DIVISOR: usize = 8;
const UPWARD_DIVISOR: usize = 4;
/// It may remove this many more, so that a tiny diagram is searched in full.
const SLACK: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub enum Pruning {
    /// By a true lower bound, which loses no better place.
    Exact,
    /// By what passes gain in practice. The few places that this loses are worth less than the time that it saves.
    Estimated,
}

impl Pruning {
    /// The least size to expect further on, for a pass that is at `size`.
    #[inline]
    pub fn bound(self, size: usize, lower_bound: usize, is_downward: bool) -> usize {
        let possible = size.saturating_sub(lower_bound);
        let expected = if is_downward { possible / DOWNWARD_DIVISOR } else { possible / UPWARD_DIVISOR };
        if self == Pruning::Exact { lower_bound } else { lower_bound.max(size.saturating_sub(expected + SLACK)) }
    }
}
