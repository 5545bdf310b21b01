//! Reference counting that is too long to do between two looks at the limits.
//!
//! It goes in steps. If a limit stops an operation, the rest waits for whatever next needs the counts, and that calls
//! `catch_up` first. Tables and cache are sound meanwhile.

use super::cascade::{Paused, STEP};
use super::node::DEAD;
use super::{Edge, Error, Manager, Result};
use std::cell::{Cell, RefCell};

#[derive(Default)]
pub struct PendingCounts {
    has_work: Cell<bool>,
    cascade: Cell<Option<Paused>>,
    pins: RefCell<Pins>,
    /// How many have begun.
    pub(super) cascades: Cell<u64>,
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
    /// From the pinning before.
    stale: Vec<Edge>,
    /// A result that came too late.
    abandoned: Option<Edge>,
}

enum PinChange {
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

    pub(super) fn open(&self) {
        self.has_work.set(true);
    }

    #[inline(always)]
    pub(super) fn has_cascade(&self) -> bool {
        self.cascade.get().is_some()
    }

    pub(super) fn resume_later(&self, cascade: Paused) {
        self.cascade.set(Some(cascade));
        self.has_work.set(true);
    }

    /// the pending work must be closed.
    pub(super) fn replace_pins(&self, edges: Vec<Edge>) {
        let pins = &mut *self.pins.borrow_mut();
        (pins.taken, pins.wanted) = (0, edges.len());
        pins.stale = std::mem::replace(&mut pins.edges, edges);
        self.has_work.set(true);
    }

    pub(super) fn drop_pins(&self) {
        self.pins.borrow_mut().wanted = 0;
        self.has_work.set(true);
    }
}

impl Manager {
    /// Finishes the reference counting that has begun. Deferred deaths stay deferred.
    #[inline(always)]
    pub fn catch_up(&self) {
        if self.pending.has_work() {
            self.finish_pending();
        }
    }

    /// `catch_up` at the start of a call from C.
    #[inline(always)]
    pub fn catch_up_in_turn(&self) {
        if self.pending.has_work() {
            self.in_turn(Manager::catch_up);
        }
    }

    #[cold]
    #[inline(never)]
    pub fn in_turn(&self, count: fn(&Manager)) {
        let _turn = self.pending.turn.lock();
        count(self);
    }

    #[cold]
    #[inline(never)]
    fn finish_pending(&self) {
        while self.step_pending() {}
    }

    /// Like `catch_up`, but a limit can stop it.
    pub(super) fn catch_up_within_limits(&self) -> Result<()> {
        while self.step_pending() {
            self.poll()?;
        }
        Ok(())
    }

    /// Like `catch_up`, but does only one step if it was the user's clock or callback that ended the operation.
    pub(super) fn catch_up_after(&self, error: Error) {
        if self.step_pending() && !error.is_interruption() {
            self.finish_pending();
        }
    }

    /// Adds the release of `f` to the pending work.
    pub(super) fn abandon(&self, f: Edge) {
        let earlier = self.pending.pins.borrow_mut().abandoned.replace(f);
        self.pending.has_work.set(true);
        earlier.inspect(|&earlier| self.release(earlier));
    }

    /// Returns whether any of it is left.
    fn step_pending(&self) -> bool {
        let (pending, mut work) = (&self.pending, 0);
        if self.has_linked_nodes() {
            self.unlink_nodes();
        }
        while work < STEP {
            if let Some(cascade) = pending.cascade.take() {
                work += 1 + self.resume_cascade(cascade);
                continue;
            }
            if let Some(replayed) = self.continue_replay() {
                work += replayed;
                continue;
            }
            work += 1 + match pending.pins.borrow_mut().next_change() {
                Some(PinChange::Reference(f)) => {
                    let node = self.node(f);
                    node.add_reference();
                    if node.has(DEAD) { self.begin_cascade::<true>(node) } else { 0 }
                }
                Some(PinChange::Release(f)) => self.begin_release(f),
                None => {
                    pending.has_work.set(false);
                    return false;
                }
            };
        }
        true
    }
}
