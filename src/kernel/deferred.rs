//! Deferred deaths: a diagram that the client lets go of stays alive until something needs exact counts.
//!
//! Programs compute the same functions again and again, and a diagram that is still alive needs no revival. So a release
//! lowers the count of the root alone, and enters it in a log. Before a collection, a node limit, a reordering or a
//! report of counts, the log is replayed in order, which also tells how many nodes were alive at each release.
//!
//! A result that the client has not referenced yet must outlive the releases that came before it, although it may lie
//! below one of their roots. Only the latest result can be in that state, because the next result or release finds it
//! unreferenced and replays the log at once.

use super::cascade::STEP;
use super::layout::DdNode;
use super::memory::Block;
use super::node::DEAD;
use super::{Edge, Kind, Manager, Result};
use std::cell::Cell;
use std::hint::select_unpredictable;

const FIRST_CAPACITY: usize = if cfg!(debug_assertions) { 4 } else { 64 };
/// A full log is replayed.
const MAX_CAPACITY: usize = if cfg!(debug_assertions) { 16 } else { 1 << 16 };
/// How many entries ahead a replay prefetches.
const AHEAD: usize = 2;
const MAX_PREFETCHED: usize = 512;

pub struct DeferredDeaths {
    /// Each root, with the number of nodes that counted as alive when it was released.
    log: Block<[u32; 2]>,
    len: Cell<usize>,
    latest_result: Cell<Edge>,
    /// The next entry of a replay in progress.
    replayed: Cell<Option<usize>>,
    /// The live BDD nodes, and the live nodes of both kinds, when that replay began.
    live_before: Cell<(u32, u32)>,
    /// The node limit is an allowance above a count that included the deferred deaths, so it falls with them.
    pub(super) is_limit_relative: Cell<bool>,
}

impl Default for DeferredDeaths {
    fn default() -> DeferredDeaths {
        DeferredDeaths {
            log: Block::default(),
            len: Cell::new(0),
            latest_result: Cell::new(Edge::ONE),
            replayed: Cell::new(None),
            live_before: Cell::default(),
            is_limit_relative: Cell::new(false),
        }
    }
}

impl DeferredDeaths {
    /// Whether no node counts as alive that should be dead.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.len.get() == 0
    }

    fn root(&self, position: usize) -> Edge {
        Edge::from_bits(self.log.get(position)[0])
    }
}

impl Manager {
    /// Like `release`, but the nodes die later. `f` must have a reference from outside.
    #[inline(always)]
    pub fn release_deferred(&self, f: Edge) {
        let (deferred, node) = (&self.deferred, self.node(f));
        self.protect_latest_result();
        let is_last = node.outside_references() == 1;
        if is_last & (deferred.latest_result.get() == f.regular()) {
            deferred.latest_result.set(Edge::ONE);
        }
        // A callback may interrupt a collection or a reordering, which would not see the log.
        if (deferred.len.get() == deferred.log.len() || self.is_in_callback()) && !self.make_room_in_log() {
            return self.release(f);
        }
        node.remove_reference();
        deferred.log.set(deferred.len.get(), [f.bits(), self.live(Kind::Bdd)]);
        deferred.len.set(deferred.len.get() + usize::from(is_last));
    }

    /// The usual case of `release_deferred`, which takes no call. Does nothing, and returns false, in any other case and
    /// for a pointer that has no reference to give up.
    #[inline(always)]
    pub fn release_at_once(&self, pointer: *mut DdNode) -> bool {
        let Some(node) = self.arena.node_at(pointer.addr()) else { return false };
        let (deferred, outside, f) =
            (&self.deferred, node.outside_references(), self.arena.edge_at(pointer.addr() & !1));
        if self.pending.has_work() || self.is_in_callback() || self.is_latest_result_unreferenced() {
            return false;
        }
        if outside <= 1 {
            let len = deferred.len.get();
            if outside == 0 || len >= deferred.log.len() || self.is_kept_by_manager(f, node) {
                return false;
            }
            let latest = deferred.latest_result.get();
            deferred.latest_result.set(select_unpredictable(latest == f, Edge::ONE, latest));
            deferred.log.set(len, [f.bits(), self.live(Kind::Bdd)]);
            deferred.len.set(len + 1);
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
        self.deferred.latest_result.set(f.regular());
        self.reordered.set(0);
        true
    }

    #[cold]
    fn make_room_in_log(&self) -> bool {
        let log = &self.deferred.log;
        if self.is_in_callback() {
            return false;
        }
        if log.len() >= MAX_CAPACITY
            || log.grow_to(log.len() + FIRST_CAPACITY).inspect_err(|&error| self.note_shortage(error)).is_err()
        {
            self.update_counts();
        }
        self.deferred.len.get() < log.len()
    }

    /// Notes that the client gets `f`, which may still be dead.
    #[inline(always)]
    pub(super) fn note_result(&self, f: Edge) {
        self.protect_latest_result();
        self.deferred.latest_result.set(f.regular());
    }

    #[inline(always)]
    fn protect_latest_result(&self) {
        if self.is_latest_result_unreferenced() {
            self.replay_for_unreferenced_result();
        }
    }

    #[inline(always)]
    fn is_latest_result_unreferenced(&self) -> bool {
        // SAFETY: it was a node when it was noted, and the arena never shrinks.
        unsafe { self.nodes(Kind::Bdd).node_unchecked(self.deferred.latest_result.get()) }.outside_references() == 0
    }

    #[cold]
    #[inline(never)]
    fn replay_for_unreferenced_result(&self) {
        self.update_counts();
        self.deferred.latest_result.set(Edge::ONE);
    }

    /// Makes the reference counts and the counts of dead nodes exact.
    pub fn update_counts(&self) {
        self.catch_up();
        self.begin_replay();
        self.catch_up();
    }

    /// Like `update_counts`, but a limit can stop it.
    pub(super) fn update_counts_within_limits(&self) -> Result<()> {
        self.catch_up_within_limits()?;
        self.begin_replay();
        self.catch_up_within_limits()
    }

    /// Gives each entry a reference, so that a root dies at its last entry, and leaves the rest to the pending work.
    fn begin_replay(&self) {
        let deferred = &self.deferred;
        if !deferred.is_empty() {
            (0..deferred.len.get()).for_each(|position| self.node(deferred.root(position)).add_reference());
            self.node(deferred.latest_result.get()).add_reference();
            deferred.replayed.set(Some(0));
            deferred.live_before.set((self.live(Kind::Bdd), self.total_live()));
            self.pending.open();
        }
    }

    /// The nodes that were made for a root lie just before it, and are about as many as have come alive since the release
    /// before. A cascade through a small diagram would otherwise wait for them one by one.
    #[inline(always)]
    fn prefetch_diagram(&self, position: usize) {
        let ([root, live], [_, live_before]) = (self.deferred.log.get(position), self.deferred.log.get(position - 1));
        let root = Edge::from_bits(root).id();
        let first = root.saturating_sub((live.saturating_sub(live_before) as usize).min(MAX_PREFETCHED));
        (first..root + 1).rev().step_by(2).for_each(|id| self.nodes(Kind::Bdd).prefetch(Edge::to_node(id)));
    }

    /// Goes on with a replay until a cascade pauses. Returns the work done, or `None` if no replay is in progress.
    pub(super) fn continue_replay(&self) -> Option<usize> {
        let deferred = &self.deferred;
        let (mut position, mut work, len) = (deferred.replayed.get()?, 0, deferred.len.get());
        let (bdd_before, total_before) = deferred.live_before.get();
        while position < len {
            if position + AHEAD < len {
                self.prefetch_diagram(position + AHEAD);
            }
            let deaths = bdd_before.wrapping_sub(self.live(Kind::Bdd));
            let live = deferred.log.get(position)[1].saturating_sub(deaths);
            self.peak_live_nodes.set(self.peak_live_nodes.get().max(live));
            work += 1 + self.begin_release(deferred.root(position));
            position += 1;
            if work >= STEP || self.pending.has_cascade() {
                deferred.replayed.set(Some(position));
                return Some(work);
            }
        }
        self.node(deferred.latest_result.get()).remove_reference();
        if deferred.is_limit_relative.get() {
            self.max_live.set(self.max_live.get().saturating_sub(total_before.wrapping_sub(self.total_live())));
        }
        deferred.replayed.set(None);
        deferred.len.set(0);
        Some(work)
    }
}
