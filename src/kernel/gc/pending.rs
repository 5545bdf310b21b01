//! Reference counting that has begun and is not finished, because it takes too long to do between two polls of the
//! limits.
//!
//! The work is, in the order in which it is done: a paused cascade, the rest of a replay of deferred deaths, and the
//! references that pins are to take or give up. The manager does it in steps. If a limit stops an operation, the rest
//! waits for whatever next needs the counts, and that calls `Manager::finish_pending_counts` first. Meanwhile the tables and the
//! cache are sound, but the counts are not.

use crate::nodes::edge::{Edge, Kind};
use std::cell::{Cell, RefCell};

#[derive(Clone, Copy)]
pub struct PausedCascade {
    pub revives: bool,
    pub kind: Kind,
    pub frontier: Frontier,
}

/// Where the nodes wait whose children a paused cascade has yet to update.
#[derive(Clone, Copy)]
pub enum Frontier {
    Queue { head: usize, tail: usize },
    Lanes { count: usize },
}

#[derive(Default)]
pub struct PendingCounts {
    has_work: Cell<bool>,
    cascade: Cell<Option<PausedCascade>>,
    pins: RefCell<Pins>,
    /// Calls that only read may come from several threads at once, and one of them may find counting to do.
    turn: parking_lot::Mutex<()>,
}

/// The references that keep an operation's partial results.
#[derive(Default)]
struct Pins {
    edges: Vec<Edge>,
    /// How many of them have their reference, and how many should.
    taken: usize,
    wanted: usize,
    /// The pins of the pinning before, which are released once the new ones have their references.
    stale: Vec<Edge>,
    /// A result whose revival a limit has stopped, so that the client never got it.
    abandoned: Option<Edge>,
}

pub enum PinChange {
    Reference(Edge),
    Release(Edge),
}

impl Pins {
    /// References come first, so that nothing dies only to be revived.
    fn next_change(&mut self) -> Option<PinChange> {
        if self.taken < self.wanted {
            self.taken += 1;
            return Some(PinChange::Reference(self.edges[self.taken - 1]));
        }
        if self.taken > self.wanted {
            self.taken -= 1;
            return Some(PinChange::Release(self.edges[self.taken]));
        }
        let last = self.stale.pop().or_else(|| self.abandoned.take());
        if last.is_none() {
            self.stale = Vec::new();
            if self.wanted == 0 {
                self.edges = Vec::new();
            }
        }
        last.map(PinChange::Release)
    }
}

impl PendingCounts {
    #[inline(always)]
    pub fn has_work(&self) -> bool {
        self.has_work.get()
    }

    /// Notes that there is work, which is kept elsewhere: a replay, or nodes that are linked for a client.
    #[inline]
    pub fn open(&self) {
        self.has_work.set(true);
    }

    #[inline(always)]
    pub fn has_cascade(&self) -> bool {
        self.cascade.get().is_some()
    }

    /// Call this once nothing is left.
    pub fn close(&self) {
        self.has_work.set(false);
    }

    /// Keeps other threads from doing the pending work until the guard is dropped.
    pub fn take_turn(&self) -> parking_lot::MutexGuard<'_, ()> {
        self.turn.lock()
    }

    pub fn take_cascade(&self) -> Option<PausedCascade> {
        self.cascade.take()
    }

    pub fn next_pin_change(&self) -> Option<PinChange> {
        self.pins.borrow_mut().next_change()
    }

    /// Adds the release of `f` to the work. Returns the edge that was waiting there, for the caller to release.
    pub fn abandon(&self, f: Edge) -> Option<Edge> {
        self.has_work.set(true);
        self.pins.borrow_mut().abandoned.replace(f)
    }

    pub fn resume_later(&self, cascade: PausedCascade) {
        self.cascade.set(Some(cascade));
        self.has_work.set(true);
    }

    /// Has `edges` referenced, and then the old pins released. No work may be pending.
    pub fn replace_pins(&self, edges: Vec<Edge>) {
        let pins = &mut *self.pins.borrow_mut();
        (pins.taken, pins.wanted) = (0, edges.len());
        pins.stale = std::mem::replace(&mut pins.edges, edges);
        self.has_work.set(true);
    }

    /// Has all pins released.
    pub fn drop_pins(&self) {
        self.pins.borrow_mut().wanted = 0;
        self.has_work.set(true);
    }
}
