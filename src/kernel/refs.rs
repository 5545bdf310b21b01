//! Reference counts.

use super::cascade::Queue;
use super::node::DEAD;
use super::{Edge, Kind, Manager, Node, Result};
use std::cell::RefCell;
use std::collections::VecDeque;

pub struct Releases {
    pub(super) queue: Queue,
    pub(super) lanes: RefCell<super::wide_cascade::CascadeLanes>,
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

    /// Like `reclaim`, for a node that the client gets as a result.
    #[inline]
    pub fn hand_out(&self, f: Edge) {
        self.catch_up();
        self.note_result(f);
        self.reclaim(f);
    }

    /// The inverse of `hand_out`: takes over a result from C.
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
        if self.deferred.is_empty() {
            self.peak_live();
        }
        self.begin_cascade::<false>(node)
    }

    /// The most BDD and ADD nodes that were ever alive at once. The counts must be exact.
    #[inline]
    pub fn peak_live(&self) -> u32 {
        self.peak_live_nodes.set(self.peak_live_nodes.get().max(self.live(Kind::Bdd)));
        self.peak_live_nodes.get()
    }

    /// Like `release`, but a last reference is kept for a while, in case the function is computed again.
    pub fn release_later(&self, f: Edge) {
        let mut row = self.releases.death_row.borrow_mut();
        if self.node(f).references() != 1 || row.try_reserve(1).is_err() {
            return self.release_deferred(f);
        }
        row.push_back(f.regular());
        // Waiting nodes count as alive, and would bring reorderings on too early.
        let depth = if self.auto_dyn.get() != 0 { 1 } else { (self.loose_up_to.get() as usize / 4).max(1) };
        let excess = row.len().saturating_sub(depth);
        row.drain(..excess).for_each(|oldest| self.release_deferred(oldest));
    }

    pub fn clear_death_row(&self) {
        self.update_counts();
        self.releases.death_row.take().into_iter().for_each(|f| self.release(f));
    }

    pub fn times_in_death_row(&self, f: Edge) -> usize {
        self.releases.death_row.borrow().iter().filter(|&&waiting| waiting == f).count()
    }

    /// Whether someone other than its parents and the manager has a reference to `f`.
    #[inline(always)]
    pub fn is_referenced_from_outside(&self, f: Edge) -> bool {
        self.node(f).outside_references() > u32::from(self.is_kept_by_manager(f.regular(), self.node(f)))
    }

    /// Whether one reference to the regular edge `f`, which leads to `node`, is the manager's own.
    #[inline(always)]
    pub(super) fn is_kept_by_manager(&self, f: Edge, node: &Node) -> bool {
        let kept = match node.kind() {
            Kind::Bdd => self.variable_arrays(Kind::Bdd).1.get(node.index() as usize),
            Kind::Zdd => self.variable_arrays(Kind::Zdd).1.first(),
        };
        match kept {
            Some(kept) => kept.get() & !1 == std::ptr::from_ref(node).addr(),
            None => f <= Edge::MINUS_INFINITY,
        }
    }
}
