//! Reference counts: changing them at once, deferring deaths (`gc/deferred.rs`), and finishing pending work
//! (`gc/pending.rs`).

use crate::abi::layout::DdNode;
use crate::gc::cascade::Cascader;
use crate::gc::pending::PinChange;
use crate::gc::tally::STEP;
use crate::manager::state::Manager;
use crate::nodes::edge::{Edge, Kind};
use crate::nodes::node::{DEAD, Node};
use crate::sys::error::{Error, Result};
use std::hint::select_unpredictable;

impl Manager {
    #[inline(always)]
    pub(super) fn cascader(&self) -> Cascader<'_> {
        let Manager { arena, variables, threads, pending, cascades, .. } = self;
        Cascader { visible: self, arena, variables, threads, pending, state: cascades }
    }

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
        self.finish_pending_counts();
        self.revive(node);
    }

    /// No work may be pending.
    #[inline(always)]
    fn revive(&self, node: &Node) {
        if node.has(DEAD) {
            self.cascader().begin::<true>(node);
            self.finish_pending_counts();
        }
    }

    /// Like `reclaim`, for a node that the client gets as a result.
    #[inline]
    pub fn hand_out(&self, f: Edge) {
        self.finish_pending_counts();
        self.revive(self.note_result(f));
    }

    /// The inverse of `hand_out`: takes over a result from C.
    pub fn adopt(&self, f: Edge) {
        self.finish_pending_counts();
        if self.node(f).is_floating() {
            self.reference(f);
            self.release(f);
        }
    }

    /// Removes a reference. If it was the last, `f` dies and releases its children.
    #[inline]
    pub fn release(&self, f: Edge) {
        self.finish_pending_counts();
        self.begin_release(f);
        self.finish_pending_counts();
    }

    /// Removes a reference, and returns how many nodes have died so far. The rest of a long cascade becomes pending
    /// work.
    #[inline(always)]
    pub(super) fn begin_release(&self, f: Edge) -> usize {
        self.cascader().release(f, self.deferred.is_empty())
    }

    /// Like `release`, but a last reference is kept for a while, in case the function is computed again.
    pub fn release_later(&self, f: Edge) {
        // Waiting nodes count as alive, and would bring reorderings on too early.
        let depth = if self.auto_dyn.get() != 0 { 1 } else { (self.loose_up_to.get() as usize / 4).max(1) };
        if self.node(f).references() != 1 || !self.death_row.push(f, depth, |oldest| self.release_deferred(oldest)) {
            self.release_deferred(f);
        }
    }

    /// Makes the counts exact, and releases what `release_later` has kept.
    pub fn clear_death_row(&self) {
        self.update_counts();
        self.death_row.take_all().for_each(|f| self.release(f));
    }

    pub fn times_in_death_row(&self, f: Edge) -> usize {
        self.death_row.occurrences(f)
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
            Kind::Bdd => self.variables_of(Kind::Bdd).kept_if_any(node.index() as usize),
            Kind::Zdd => self.variables_of(Kind::Zdd).kept_if_any(0),
        };
        match kept {
            Some(kept) => kept & !1 == std::ptr::from_ref(node).addr(),
            None => f <= Edge::MINUS_INFINITY,
        }
    }
}

// Deferred deaths.
impl Manager {
    /// Like `release`, but the nodes die later. `f` must have a reference from outside.
    #[inline(always)]
    pub fn release_deferred(&self, f: Edge) {
        let (deferred, node) = (&self.deferred, self.node(f));
        self.protect_latest_result();
        let is_last = node.outside_references() == 1;
        // `Edge::NULL` is never a result, and choosing it spares a branch.
        deferred.forget_result(select_unpredictable(is_last, f.regular(), Edge::NULL));
        // A callback may interrupt a collection or a reordering, which would not see the log.
        if (deferred.is_full() || self.hook_lists.is_in_callback()) && !self.make_room_in_log() {
            return self.release(f);
        }
        node.remove_reference();
        deferred.push_if(is_last, f, self.live(Kind::Bdd));
    }

    /// The usual case of `release_deferred`, small enough to be inlined whole. It does nothing and returns false in any
    /// other case, and for a pointer that has no reference to give up.
    #[inline(always)]
    pub fn release_at_once(&self, pointer: *mut DdNode) -> bool {
        let Some(node) = self.arena.node_at(pointer.addr()) else { return false };
        let (deferred, outside, f) =
            (&self.deferred, node.outside_references(), self.arena.edge_at(pointer.addr() & !1));
        if self.pending.has_work() || self.hook_lists.is_in_callback() || self.is_latest_result_unreferenced() {
            return false;
        }
        if outside <= 1 {
            if outside == 0 || deferred.is_full() || self.is_kept_by_manager(f, node) {
                return false;
            }
            deferred.forget_result(f);
            deferred.push_if(true, f, self.live(Kind::Bdd));
        }
        node.remove_reference();
        true
    }

    /// The usual case of handing a known result to the client. Does nothing, and returns false, in any other.
    #[inline(always)]
    pub fn hand_out_at_once(&self, f: Edge) -> bool {
        if self.pending.has_work() | self.node(f).has(DEAD) | self.is_latest_result_unreferenced() {
            return false;
        }
        self.deferred.set_latest_result(f.regular());
        self.reordered.set(0);
        true
    }

    /// Grows the log of deferred deaths, or else replays it. Returns whether a release may be logged now.
    #[cold]
    fn make_room_in_log(&self) -> bool {
        if self.hook_lists.is_in_callback() {
            return false;
        }
        if !self.deferred.may_grow() || self.deferred.grow().inspect_err(|&error| self.note_shortage(error)).is_err() {
            self.update_counts();
        }
        !self.deferred.is_full()
    }

    /// Notes that the client gets `f`, which may still be dead, and returns its node.
    #[inline(always)]
    pub(super) fn note_result(&self, f: Edge) -> &Node {
        let node = self.node(f);
        self.protect_latest_result();
        self.deferred.set_latest_result(f.regular());
        node
    }

    /// Replays the log if the latest result has no reference, before another result or release takes its place.
    #[inline(always)]
    fn protect_latest_result(&self) {
        if self.is_latest_result_unreferenced() {
            self.replay_for_unreferenced_result();
        }
    }

    #[inline(always)]
    fn is_latest_result_unreferenced(&self) -> bool {
        // SAFETY: an edge is checked before it is noted, and the arena never shrinks.
        unsafe { self.arena.view().node_unchecked(self.deferred.latest_result()) }.outside_references() == 0
    }

    #[cold]
    #[inline(never)]
    fn replay_for_unreferenced_result(&self) {
        self.update_counts();
        self.deferred.set_latest_result(Edge::ONE);
    }

    /// Makes the reference counts and the counts of dead nodes exact.
    pub fn update_counts(&self) {
        self.finish_pending_counts();
        self.deferred.begin_replay(self, &self.arena, &self.pending);
        self.finish_pending_counts();
    }

    /// Like `update_counts`, but a limit can stop it.
    pub(super) fn update_counts_within_limits(&self) -> Result<()> {
        self.catch_up_within_limits()?;
        self.deferred.begin_replay(self, &self.arena, &self.pending);
        self.catch_up_within_limits()
    }
}

// Pending work.
impl Manager {
    /// Finishes the reference counting that has begun. Deferred deaths stay deferred.
    #[inline(always)]
    pub fn finish_pending_counts(&self) {
        if self.pending.has_work() {
            self.finish_pending();
        }
    }

    /// `finish_pending_counts` at the start of a call from C.
    #[inline(always)]
    pub fn finish_pending_counts_locked(&self) {
        if self.pending.has_work() {
            self.with_counts_locked(Manager::finish_pending_counts);
        }
    }

    /// Runs `count` while no other thread does. Calls that only read may come from several threads at once.
    #[cold]
    #[inline(never)]
    pub fn with_counts_locked(&self, count: fn(&Manager)) {
        let _turn = self.pending.take_turn();
        count(self);
    }

    #[cold]
    #[inline(never)]
    fn finish_pending(&self) {
        while self.step_pending() {}
    }

    /// Like `finish_pending_counts`, but a limit can stop it.
    pub(super) fn catch_up_within_limits(&self) -> Result<()> {
        while self.step_pending() {
            self.poll()?;
        }
        Ok(())
    }

    /// Like `finish_pending_counts`, but does only one step if it was the user's clock or callback that ended the operation.
    pub(super) fn catch_up_after(&self, error: Error) {
        if self.step_pending() && !error.is_interruption() {
            self.finish_pending();
        }
    }

    /// Adds the release of `f` to the pending work.
    pub(super) fn abandon(&self, f: Edge) {
        self.pending.abandon(f).inspect(|&earlier| self.release(earlier));
    }

    /// Does about `STEP` nodes of the pending work. Returns whether any may be left.
    fn step_pending(&self) -> bool {
        let (pending, mut work) = (&self.pending, 0);
        if self.has_linked_nodes() {
            self.node_lists.unlink(&self.arena);
        }
        while work < STEP {
            if let Some(cascade) = pending.take_cascade() {
                work += 1 + self.cascader().resume(cascade);
                continue;
            }
            if let Some(replayed) = self.deferred.continue_replay(self.cascader()) {
                work += replayed;
                continue;
            }
            work += 1 + match pending.next_pin_change() {
                Some(PinChange::Reference(f)) => {
                    let node = self.node(f);
                    node.add_reference();
                    if node.has(DEAD) { self.cascader().begin::<true>(node) } else { 0 }
                }
                Some(PinChange::Release(f)) => self.begin_release(f),
                None => {
                    pending.close();
                    return false;
                }
            };
        }
        true
    }
}
