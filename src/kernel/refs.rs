//! Reference counts.

use super::cascade::Queue;
use super::node::DEAD;
use super::{Edge, Kind, Manager, Result};
use std::cell::RefCell;
use std::collections::VecDeque;

pub struct Releases {
    pub(super) queue: Queue,
    pub(super) lanes: RefCell<super::wide_cascade::Lanes>,
    /// Roots whose release `Cudd_DelayedDerefBdd` has put off, oldest first.
    death_row: RefCell<VecDeque<Edge>>,
}

impl Releases {
    pub fn new() -> Result<Releases> {
        Ok(Releases { queue: Queue::new()?, lanes: RefCell::default(), death_row: RefCell::default() })
    }
}

impl Manager {
    /// Adds a reference, and revives `f` if it is dead.
    #[inline]
    pub fn reference(&self, f: Edge) {
        let node = self.node(f);
        self.reclaim(f);
        node.add_reference();
    }

    /// Revives `f` if it is dead, and leaves its count as it is: the state in which results are handed to C.
    #[inline]
    pub fn reclaim(&self, f: Edge) {
        let node = self.node(f);
        self.catch_up();
        if node.has(DEAD) {
            self.begin_cascade::<true>(node);
            self.catch_up();
        }
    }

    /// The inverse of `reclaim`: takes over a result from C.
    pub fn adopt(&self, f: Edge) {
        self.catch_up();
        if self.node(f).is_floating() {
            self.reference(f);
            self.release(f);
        }
    }

    /// Removes a reference. If it was the last, `f` dies and releases its children.
    #[inline]
    pub fn release(&self, f: Edge) {
        self.catch_up();
        self.begin_release(f);
        self.catch_up();
    }

    /// Like `begin_cascade`.
    #[inline(always)]
    pub(super) fn begin_release(&self, f: Edge) -> usize {
        let node = self.node(f);
        let is_last = node.references() == 1;
        node.remove_reference();
        if !is_last {
            return 0;
        }
        self.peak_live();
        self.begin_cascade::<false>(node)
    }

    /// The most BDD and ADD nodes that were ever alive at once.
    #[inline]
    pub fn peak_live(&self) -> u32 {
        self.peak_live_nodes.set(self.peak_live_nodes.get().max(self.live(Kind::Bdd)));
        self.peak_live_nodes.get()
    }

    /// Like `release`, but a last reference is kept for a while, in case the function is computed again.
    pub fn release_later(&self, f: Edge) {
        let mut row = self.releases.death_row.borrow_mut();
        if self.node(f).references() != 1 || row.try_reserve(1).is_err() {
            return self.release(f);
        }
        row.push_back(f.regular());
        // Waiting nodes count as alive, and would bring reorderings on too early.
        let depth = if self.auto_dyn.get() != 0 { 1 } else { (self.loose_up_to.get() as usize / 4).max(1) };
        let excess = row.len().saturating_sub(depth);
        row.drain(..excess).for_each(|oldest| self.release(oldest));
    }

    pub fn clear_death_row(&self) {
        self.catch_up();
        self.releases.death_row.take().into_iter().for_each(|f| self.release(f));
    }

    pub fn times_in_death_row(&self, f: Edge) -> usize {
        self.releases.death_row.borrow().iter().filter(|&&waiting| waiting == f).count()
    }

    /// Whether someone other than its parents and the manager has a reference to `f`.
    #[inline(always)]
    pub fn is_referenced_from_outside(&self, f: Edge) -> bool {
        let (node, f) = (self.node(f), f.regular());
        let is_kept = || match node.kind() {
            _ if node.is_constant() => f <= Edge::MINUS_INFINITY,
            Kind::Bdd => self.projection(node.index() as usize).regular() == f,
            Kind::Zdd => self.universe(0) == f,
        };
        node.outside_references() > 1 || node.outside_references() == 1 && !is_kept()
    }
}
