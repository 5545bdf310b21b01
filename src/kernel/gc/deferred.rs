//! Deferred deaths: a diagram that the client lets go of stays alive until something needs exact counts.
//!
//! Programs compute the same functions again and again, and a diagram that is still alive needs no revival. So the
//! release of a last outside reference lowers the count of the root alone, and enters the root in a log. While the log
//! is not empty, some nodes count as alive that should be dead, but never the other way round. Before a collection, a
//! node limit, a reordering or a report of counts, the log is *replayed*: each root is released in turn, with its
//! cascade. That also tells how many nodes were really alive at each release, for the peak count.
//!
//! A result that the client has not referenced yet must outlive the releases that came before it, although it may lie
//! below one of their roots. So it has a reference during a replay. Only the latest result can be in that state,
//! because the next result or release finds it unreferenced and replays the log at once.

use crate::abi::layout::DdManager;
use crate::gc::cascade::Cascader;
use crate::gc::pending::PendingCounts;
use crate::gc::tally::STEP;
use crate::nodes::arena::Arena;
use crate::nodes::edge::{Edge, Kind};
use crate::sys::block::Block;
use crate::sys::error::Result;
use crate::sys::memory::prefetch;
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
    /// Whether the node limit is an allowance above a count that included the deferred deaths. A replay then lowers it
    /// by as many nodes as die.
    is_limit_relative: Cell<bool>,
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

    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.len.get() >= self.log.len()
    }

    #[inline(always)]
    pub fn may_grow(&self) -> bool {
        self.log.len() < MAX_CAPACITY
    }

    pub fn grow(&self) -> Result<()> {
        self.log.grow_to(self.log.len() + FIRST_CAPACITY)
    }

    /// Logs the release of `root`, while `live` nodes count as alive. The log must not be full. The entry is written
    /// whether wanted or not, as a branch on that could not be predicted.
    #[inline(always)]
    pub fn push_if(&self, is_wanted: bool, root: Edge, live: u32) {
        let len = self.len.get();
        self.log.set(len, [root.bits(), live]);
        self.len.set(len + usize::from(is_wanted));
    }

    /// The regular edge that the client got last, or `Edge::ONE` if that needs no protection.
    #[inline(always)]
    pub fn latest_result(&self) -> Edge {
        self.latest_result.get()
    }

    #[inline(always)]
    pub fn set_latest_result(&self, f: Edge) {
        self.latest_result.set(f);
    }

    /// Stops protecting `f`, if it is the latest result.
    #[inline(always)]
    pub fn forget_result(&self, f: Edge) {
        let latest = self.latest_result.get();
        self.latest_result.set(select_unpredictable(latest == f, Edge::ONE, latest));
    }

    /// Returns the setting before.
    #[inline]
    pub fn set_limit_relative(&self, is_relative: bool) -> bool {
        self.is_limit_relative.replace(is_relative)
    }

    fn root(&self, position: usize) -> Edge {
        Edge::from_bits(self.log.get(position)[0])
    }

    /// Gives each entry a reference, so that a root dies at its last entry, and leaves the rest as pending work.
    pub fn begin_replay(&self, visible: &DdManager, arena: &Arena, pending: &PendingCounts) {
        if !self.is_empty() {
            (0..self.len.get()).for_each(|position| arena.node(self.root(position)).add_reference());
            arena.node(self.latest_result.get()).add_reference();
            self.replayed.set(Some(0));
            self.live_before.set((visible.live(Kind::Bdd), visible.total_live()));
            pending.open();
        }
    }

    /// Prefetches the likely nodes of the diagram at `position` in the log, for which a cascade would otherwise wait
    /// one by one. The nodes that were made for a root lie just before it, and are about as many as have come alive
    /// since the release before.
    #[inline(always)]
    fn prefetch_diagram(&self, arena: &Arena, position: usize) {
        let ([root, live], [_, live_before]) = (self.log.get(position), self.log.get(position - 1));
        let root = Edge::from_bits(root).id();
        let first = root.saturating_sub((live.saturating_sub(live_before) as usize).min(MAX_PREFETCHED));
        (first..root + 1).rev().step_by(2).for_each(|id| prefetch(arena.all_nodes().as_ptr().wrapping_add(id)));
    }

    /// Goes on with a replay until a cascade pauses. Returns the work done, or `None` if no replay is in progress.
    pub fn continue_replay(&self, cascader: Cascader) -> Option<usize> {
        let Cascader { visible, arena, pending, .. } = cascader;
        let (mut position, mut work, len) = (self.replayed.get()?, 0, self.len.get());
        let (bdd_before, total_before) = self.live_before.get();
        while position < len {
            if position + AHEAD < len {
                self.prefetch_diagram(arena, position + AHEAD);
            }
            let deaths = bdd_before.wrapping_sub(visible.live(Kind::Bdd));
            let live = self.log.get(position)[1].saturating_sub(deaths);
            visible.peak_live_nodes.set(visible.peak_live_nodes.get().max(live));
            work += 1 + cascader.release(self.root(position), false);
            position += 1;
            if work >= STEP || pending.has_cascade() {
                self.replayed.set(Some(position));
                return Some(work);
            }
        }
        arena.node(self.latest_result.get()).remove_reference();
        if self.is_limit_relative.get() {
            visible
                .max_live
                .set(visible.max_live.get().saturating_sub(total_before.wrapping_sub(visible.total_live())));
        }
        self.replayed.set(None);
        self.len.set(0);
        Some(work)
    }
}
