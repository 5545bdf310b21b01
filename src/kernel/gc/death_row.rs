//! CUDD's death row: last references that `Cudd_DelayedDerefBdd` keeps for a while, in case the function is computed
//! again.

use crate::nodes::edge::Edge;
use std::cell::RefCell;
use std::collections::VecDeque;

/// Regular edges, the oldest first.
#[derive(Default)]
pub struct DeathRow(RefCell<VecDeque<Edge>>);

impl DeathRow {
    /// Takes over a reference to `f`, and has `release` let go of the oldest until only `depth` are left. Returns
    /// false, and does nothing, if there is no memory.
    pub fn push(&self, f: Edge, depth: usize, release: impl FnMut(Edge)) -> bool {
        let mut row = self.0.borrow_mut();
        if row.try_reserve(1).is_err() {
            return false;
        }
        row.push_back(f.regular());
        let excess = row.len().saturating_sub(depth);
        row.drain(..excess).for_each(release);
        true
    }

    /// Hands all the references to the caller.
    pub fn take_all(&self) -> impl Iterator<Item = Edge> {
        self.0.take().into_iter()
    }

    pub fn occurrences(&self, f: Edge) -> usize {
        self.0.borrow().iter().filter(|&&waiting| waiting == f).count()
    }
}
