//! Reference counts, and the cascades that let a diagram die or bring it back.

use super::manager::count;
use super::memory::{Block, prefetch};
use super::node::{DEAD, FRESH};
use super::{Edge, Kind, Manager, Node, Result};
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;

const PREFETCH_DISTANCE: usize = 24;

pub struct Releases {
    /// The queue of a cascade: a ring of node addresses whose length is a power of two.
    ring: Block<usize>,
    /// Roots whose release `Cudd_DelayedDerefBdd` has put off, oldest first.
    death_row: RefCell<VecDeque<Edge>>,
}

impl Releases {
    pub fn new() -> Result<Releases> {
        Ok(Releases { ring: Block::zeroed(256)?, death_row: RefCell::default() })
    }
}

#[derive(Clone, Copy, Default)]
struct Tally {
    changed: u32,
    fresh: u32,
}

impl Manager {
    /// Adds a reference, and revives `f` if it is dead.
    #[inline]
    pub fn reference(&self, f: Edge) {
        let node = self.node(f);
        if node.has(DEAD) { self.cascade::<true>(node) } else { node.add_reference() }
    }

    /// Revives `f` if it is dead, and leaves its count as it is: the state in which results are handed to C.
    #[inline]
    pub fn reclaim(&self, f: Edge) {
        let node = self.node(f);
        if node.has(DEAD) {
            self.cascade::<true>(node);
            node.remove_reference();
        }
    }

    /// The inverse of `reclaim`: takes over a result from C.
    pub fn adopt(&self, f: Edge) {
        if self.node(f).is_floating() {
            self.reference(f);
            self.release(f);
        }
    }

    /// Removes a reference. If it was the last, `f` dies and releases its children.
    #[inline]
    pub fn release(&self, f: Edge) {
        let node = self.node(f);
        if node.references() == 1 {
            self.peak_live();
            self.cascade::<false>(node);
        } else {
            node.remove_reference();
        }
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
        self.releases.death_row.take().into_iter().for_each(|f| self.release(f));
    }

    pub fn times_in_death_row(&self, f: Edge) -> usize {
        self.releases.death_row.borrow().iter().filter(|&&waiting| waiting == f).count()
    }

    /// Adds (`REVIVE`) or removes one reference to `root`, and goes on below every node whose state that changes.
    fn cascade<const REVIVE: bool>(&self, root: &Node) {
        let (kind, dead_constants) = (root.kind(), self.constants.dead.get());
        let tally = self.cascade_breadth_first::<REVIVE>(kind, root);
        let constants = self.constants.dead.get().abs_diff(dead_constants);
        for (dead, changed) in [(self.counters(kind).1, tally.changed - constants), (&self.dead, constants)] {
            dead.set(if REVIVE { dead.get().wrapping_sub(changed) } else { dead.get().wrapping_add(changed) });
        }
        if REVIVE {
            count(&self.reclaimed, (tally.changed - tally.fresh) as usize);
        } else if cfg!(feature = "stats") {
            count(&self.nodes_dropped, tally.changed as usize);
        }
    }

    /// Breadth first, so that the nodes to come are known in time to prefetch them.
    #[inline(always)]
    fn cascade_breadth_first<const REVIVE: bool>(&self, kind: Kind, root: &Node) -> Tally {
        let (mut ring, mut mask) = (self.releases.ring.start(), self.releases.ring.len() - 1);
        let (mut head, mut tail, mut node, mut tally) = (0, 0, root, Tally::default());
        let dead_counters = self.dead_counters(kind);
        loop {
            let descend = change_count::<REVIVE>(node, dead_counters, &mut tally);
            // SAFETY: ring positions are masked. Those from `head` to `tail` hold children of inner nodes.
            unsafe {
                // Written whether needed or not: this loop has no branch that depends on the node.
                *ring.add(tail & mask) = node.children[0].get();
                *ring.add((tail + 1) & mask) = node.children[1].get();
                tail += 2 * usize::from(descend);
                if head == tail {
                    return tally;
                }
                prefetch(*ring.add((head + PREFETCH_DISTANCE) & mask) as *const Node);
                node = &*std::ptr::with_exposed_provenance(*ring.add(head & mask) & !1);
            }
            head += 1;
            if tail - head + 2 > mask {
                // Through a copy, so that the tally itself can stay in registers.
                let mut copy = tally;
                (head, tail) = self.widen_ring::<REVIVE>(kind, head, tail, &mut copy);
                tally = copy;
                (ring, mask) = (self.releases.ring.start(), self.releases.ring.len() - 1);
            }
        }
    }

    /// Doubles the ring. A release cannot fail, so without memory the queue is worked off by recursion.
    #[cold]
    #[inline(never)]
    fn widen_ring<const REVIVE: bool>(
        &self,
        kind: Kind,
        head: usize,
        tail: usize,
        tally: &mut Tally,
    ) -> (usize, usize) {
        let ring = &self.releases.ring;
        let queue = (head..tail).map(|i| ring.get(i % ring.len()));
        let Ok(wider) = Block::zeroed(2 * ring.len()) else {
            queue.for_each(|address| {
                self.cascade_in_place::<REVIVE>(kind, self.node(self.arena.edge_at(address)), tally)
            });
            return (0, 0);
        };
        queue.enumerate().for_each(|(i, address)| wider.set(i, address));
        ring.swap(&wider);
        (0, tail - head)
    }

    fn cascade_in_place<const REVIVE: bool>(&self, kind: Kind, node: &Node, tally: &mut Tally) {
        if change_count::<REVIVE>(node, self.dead_counters(kind), tally) {
            node.child_nodes()
                .into_iter()
                .flatten()
                .for_each(|(child, _)| self.cascade_in_place::<REVIVE>(kind, child, tally));
        }
    }
}

/// Returns whether the children must follow.
#[inline(always)]
fn change_count<'a, const REVIVE: bool>(
    node: &Node,
    dead_counters: impl Fn(usize) -> &'a Cell<u32>,
    tally: &mut Tally,
) -> bool {
    let (state, slot) = (node.state.get(), node.slot());
    let changes = if REVIVE { state & DEAD != 0 } else { (node.references() == 1) & (state & DEAD == 0) };
    let dead = dead_counters(slot);
    if REVIVE {
        node.add_reference();
        node.state.set(state & !(DEAD | FRESH));
        dead.set(dead.get().wrapping_sub(changes.into()));
        tally.fresh += u32::from(state & FRESH != 0);
    } else {
        node.remove_reference();
        node.state.set(state | (u64::from(changes) * DEAD));
        dead.set(dead.get().wrapping_add(changes.into()));
    }
    tally.changed += u32::from(changes);
    changes & (slot != 0)
}
