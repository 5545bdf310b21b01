//! Reference counting that is too long to do between two looks at the limits.
//!
//! It goes in steps. If a limit stops an operation, the rest waits for whatever next needs the counts, and that calls
//! `catch_up` first. Tables and cache are sound meanwhile.

use super::cascade::{Paused, STEP};
use super::node::DEAD;
use super::{Edge, Error, Manager, Result};
use std::cell::{Cell, RefCell};

#[derive(Default)]
pub struct Backlog {
    is_open: Cell<bool>,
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

enum Chore {
    Reference(Edge),
    Release(Edge),
}

impl Pins {
    /// References come first, so that nothing dies only to be revived.
    fn next_chore(&mut self) -> Option<Chore> {
        if self.taken < self.wanted {
            self.taken += 1;
            return Some(Chore::Reference(self.edges[self.taken - 1]));
        }
        if self.taken > self.wanted {
            self.taken -= 1;
            return Some(Chore::Release(self.edges[self.taken]));
        }
        let last = self.stale.pop().or_else(|| self.abandoned.take());
        if last.is_none() {
            self.stale = Vec::new();
            if self.wanted == 0 {
                self.edges = Vec::new();
            }
        }
        last.map(Chore::Release)
    }
}

impl Backlog {
    #[inline(always)]
    pub fn is_open(&self) -> bool {
        self.is_open.get()
    }

    pub(super) fn open(&self) {
        self.is_open.set(true);
    }

    #[inline(always)]
    pub(super) fn has_cascade(&self) -> bool {
        self.cascade.get().is_some()
    }

    pub(super) fn resume_later(&self, cascade: Paused) {
        self.cascade.set(Some(cascade));
        self.is_open.set(true);
    }

    /// The backlog must be closed.
    pub(super) fn replace_pins(&self, edges: Vec<Edge>) {
        let pins = &mut *self.pins.borrow_mut();
        (pins.taken, pins.wanted) = (0, edges.len());
        pins.stale = std::mem::replace(&mut pins.edges, edges);
        self.is_open.set(true);
    }

    pub(super) fn drop_pins(&self) {
        self.pins.borrow_mut().wanted = 0;
        self.is_open.set(true);
    }
}

impl Manager {
    /// Finishes the reference counting that has begun. Deferred deaths stay deferred.
    #[inline(always)]
    pub fn catch_up(&self) {
        if self.backlog.is_open() {
            self.clear_backlog();
        }
    }

    /// `catch_up` at the start of a call from C.
    #[inline(always)]
    pub fn catch_up_in_turn(&self) {
        if self.backlog.is_open() {
            self.in_turn(Manager::catch_up);
        }
    }

    #[cold]
    #[inline(never)]
    pub fn in_turn(&self, count: fn(&Manager)) {
        let _turn = self.backlog.turn.lock();
        count(self);
    }

    #[cold]
    #[inline(never)]
    fn clear_backlog(&self) {
        while self.step_through_backlog() {}
    }

    /// Like `catch_up`, but a limit can stop it.
    pub(super) fn catch_up_within_limits(&self) -> Result<()> {
        while self.step_through_backlog() {
            self.poll()?;
        }
        Ok(())
    }

    /// Like `catch_up`, but does only one step if it was the user's clock or callback that ended the operation.
    pub(super) fn catch_up_after(&self, error: Error) {
        if self.step_through_backlog() && !error.is_interruption() {
            self.clear_backlog();
        }
    }

    /// Adds the release of `f` to the backlog.
    pub(super) fn abandon(&self, f: Edge) {
        let earlier = self.backlog.pins.borrow_mut().abandoned.replace(f);
        self.backlog.is_open.set(true);
        earlier.inspect(|&earlier| self.release(earlier));
    }

    /// Returns whether any of it is left.
    fn step_through_backlog(&self) -> bool {
        let (backlog, mut work) = (&self.backlog, 0);
        if self.has_linked_nodes() {
            self.unlink_nodes();
        }
        while work < STEP {
            if let Some(cascade) = backlog.cascade.take() {
                work += 1 + self.resume_cascade(cascade);
                continue;
            }
            if let Some(replayed) = self.continue_replay() {
                work += replayed;
                continue;
            }
            work += 1 + match backlog.pins.borrow_mut().next_chore() {
                Some(Chore::Reference(f)) => {
                    let node = self.node(f);
                    node.add_reference();
                    if node.has(DEAD) { self.begin_cascade::<true>(node) } else { 0 }
                }
                Some(Chore::Release(f)) => self.begin_release(f),
                None => {
                    backlog.is_open.set(false);
                    return false;
                }
            };
        }
        true
    }
}
