//! Letting a diagram die, or bringing it back: a walk below every node whose state changes.
//!
//! It goes breadth first, so that the nodes to come are known in time to prefetch them.

use super::arena::DeadFlags;
use super::manager::count;
use super::memory::{Block, prefetch};
use super::node::{DEAD, FRESH, PARENT};
use super::wide_cascade::MIN_TO_SHARE;
use super::{Kind, Manager, Node, Result, stack};
use std::cell::Cell;

const AHEAD: usize = 24;
/// After so many nodes a cascade pauses, and goes into the pending work.
pub const STEP: usize = if cfg!(debug_assertions) { 12 } else { 1 << 18 };

#[derive(Clone, Copy)]
pub struct Paused {
    revives: bool,
    kind: Kind,
    rest: Rest,
}

/// Where the nodes wait that a cascade has yet to pass.
#[derive(Clone, Copy)]
enum Rest {
    Queue { head: usize, tail: usize },
    Lanes { count: usize },
}

/// Addresses of nodes that have changed their state, and have yet to tell their children. Any other item is 0 or the
/// address of some node.
pub struct Queue(Block<usize>);

impl Queue {
    pub fn new() -> Result<Queue> {
        Block::zeroed(if cfg!(debug_assertions) { 2 * AHEAD } else { 256 }).map(Queue)
    }

    /// Moves the items from `head` to `tail` to the start, with room to spare. Returns whether that could be had.
    #[cold]
    #[inline(never)]
    fn make_room(&self, head: usize, tail: usize) -> bool {
        // SAFETY: both ranges lie within the array.
        unsafe { std::ptr::copy(self.0.start().add(head), self.0.start(), tail - head) };
        self.0.grow_to(2 * (tail - head + AHEAD)).is_ok()
    }
}

/// Gives `child` a parent (`REVIVE`) or takes one away. Returns whether that changes its state.
#[inline(always)]
pub(super) fn change_parents<const REVIVE: bool>(child: &Node) -> bool {
    let (state, references) = (child.state.get(), child.references());
    if REVIVE {
        child.add_reference();
        child.state.set((state & !DEAD).wrapping_add(PARENT));
        state & DEAD != 0
    } else {
        child.remove_reference();
        child.state.set(state.wrapping_sub(PARENT));
        references == 1
    }
}

/// The nodes that a cascade has changed.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub inner: u32,
    pub constants: u32,
    pub fresh: u32,
}

impl Tally {
    /// Completes the change of a node. Returns whether it has children to tell.
    #[inline(always)]
    pub fn record_change<'a, const REVIVE: bool>(
        &mut self,
        node: &Node,
        flags: DeadFlags,
        dead_counter: impl Fn(u32) -> &'a Cell<u32>,
    ) -> bool {
        let state = node.state.get();
        // A client has referenced it after its death, and now lets go again.
        if !REVIVE && state & DEAD != 0 {
            return false;
        }
        node.state.set(if REVIVE { state & !(DEAD | FRESH) } else { state | DEAD });
        if !REVIVE {
            flags.flag(node);
        }
        self.fresh += u32::from(REVIVE && state & FRESH != 0);
        if node.is_constant() {
            self.constants += 1;
            return false;
        }
        self.inner += 1;
        add::<REVIVE>(dead_counter(node.index()), 1);
        true
    }
}

#[inline(always)]
pub(super) fn add<const REVIVE: bool>(dead: &Cell<u32>, changed: u32) {
    dead.set(if REVIVE { dead.get().wrapping_sub(changed) } else { dead.get().wrapping_add(changed) });
}

impl Manager {
    /// Revives `root` or lets it die, and leaves its count as it is. Returns how many nodes have changed. the pending work
    /// must have no cascade, and gets what is left of this one.
    #[inline(always)]
    pub(super) fn begin_cascade<const REVIVE: bool>(&self, root: &Node) -> usize {
        self.pending.cascades.set(self.pending.cascades.get() + 1);
        self.cascade::<REVIVE>(root.kind(), root, 0, 0)
    }

    pub(super) fn resume_cascade(&self, paused: Paused) -> usize {
        if paused.revives { self.resume::<true>(paused) } else { self.resume::<false>(paused) }
    }

    fn resume<const REVIVE: bool>(&self, Paused { kind, rest, .. }: Paused) -> usize {
        match rest {
            Rest::Queue { head, tail } => self.cascade::<REVIVE>(kind, self.queued(head), head + 1, tail),
            Rest::Lanes { count } => {
                let mut tally = Tally::default();
                if self.advance_lanes::<REVIVE>(kind, count, &mut tally) {
                    self.pause::<REVIVE>(kind, rest);
                }
                self.count_changes::<REVIVE>(kind, tally)
            }
        }
    }

    fn queued(&self, position: usize) -> &Node {
        self.node(self.arena.edge_at(self.releases.queue.0.get(position)))
    }

    #[cold]
    fn pause<const REVIVE: bool>(&self, kind: Kind, rest: Rest) {
        self.pending.resume_later(Paused { revives: REVIVE, kind, rest });
    }

    /// Passes `node`, and then the queue from `head` to `tail`, for one step.
    #[inline(never)]
    fn cascade<'a, const REVIVE: bool>(
        &'a self,
        kind: Kind,
        mut node: &'a Node,
        mut head: usize,
        mut tail: usize,
    ) -> usize {
        let (queue, dead_counter, mut tally) = (&self.releases.queue, self.dead_counters(kind), Tally::default());
        let flags = self.arena.dead_flags();
        let (mut items, mut limit) = (queue.0.start(), queue.0.len() - AHEAD);
        loop {
            if tally.record_change::<REVIVE>(node, flags, dead_counter) {
                for side in 0..2 {
                    // SAFETY: the node is an inner one, and `tail` is at most `limit + 1`. The item is written whether
                    // needed or not, as a branch on that could not be predicted.
                    unsafe {
                        let child = node.child(side);
                        *items.add(tail) = std::ptr::from_ref(child).addr();
                        tail += usize::from(change_parents::<REVIVE>(child));
                    }
                }
            }
            if tail >= limit {
                // Through a copy, so that the tally itself can stay in registers.
                let mut copy = tally;
                (head, tail) = (0, self.handle_full_queue::<REVIVE>(kind, head, tail, &mut copy));
                (items, limit, tally) = (queue.0.start(), queue.0.len() - AHEAD, copy);
            }
            if head == tail {
                break;
            }
            if tally.inner as usize >= STEP {
                self.pause::<REVIVE>(kind, Rest::Queue { head, tail });
                break;
            }
            // SAFETY: items up to `tail` are nodes, and the array goes on past `limit`.
            unsafe {
                node = &*std::ptr::with_exposed_provenance(*items.add(head));
                if let Some(ahead) = std::ptr::with_exposed_provenance::<Node>(*items.add(head + AHEAD)).as_ref() {
                    ahead.children.iter().for_each(|child| prefetch(child.get() as *const Node));
                }
            }
            head += 1;
        }
        self.count_changes::<REVIVE>(kind, tally)
    }

    #[inline(always)]
    fn count_changes<const REVIVE: bool>(&self, kind: Kind, tally: Tally) -> usize {
        add::<REVIVE>(self.counters(kind).1, tally.inner);
        if tally.constants != 0 {
            [&self.dead, &self.constants.dead].into_iter().for_each(|dead| add::<REVIVE>(dead, tally.constants));
        }
        if REVIVE {
            count(&self.reclaimed, (tally.inner + tally.constants - tally.fresh) as usize);
        } else if cfg!(feature = "stats") {
            count(&self.nodes_dropped, (tally.inner + tally.constants) as usize);
        }
        (tally.inner + tally.constants) as usize
    }

    /// Makes room in the queue, and returns how many items it has then. A release cannot fail, so without memory the
    /// queue is worked off by recursion.
    #[cold]
    #[inline(never)]
    fn handle_full_queue<const REVIVE: bool>(&self, kind: Kind, head: usize, tail: usize, tally: &mut Tally) -> usize {
        let is_wide = tail - head >= MIN_TO_SHARE.max(self.variable_count(kind) / 4) && self.threads.has_helpers();
        if is_wide && let Ok(count) = self.fill_lanes::<REVIVE>(kind, (head..tail).map(|i| self.queued(i)), tally) {
            self.pause::<REVIVE>(kind, Rest::Lanes { count });
            return 0;
        }
        if self.releases.queue.make_room(head, tail) {
            return tail - head;
        }
        (0..tail - head).for_each(|i| self.cascade_in_place::<REVIVE>(kind, self.queued(i), tally));
        0
    }

    pub(super) fn cascade_in_place<const REVIVE: bool>(&self, kind: Kind, mut node: &Node, tally: &mut Tally) {
        while tally.record_change::<REVIVE>(node, self.arena.dead_flags(), self.dead_counters(kind)) {
            let children = node.child_nodes().into_iter().flatten();
            let mut changed = children.map(|(child, _)| child).filter(|child| change_parents::<REVIVE>(child));
            let (Some(first), second) = (changed.next(), changed.next()) else { return };
            if let Some(second) = second {
                let mut recurse = || self.cascade_in_place::<REVIVE>(kind, second, tally);
                let on_ample_stack: Result<()> = stack::deeper(|| {
                    recurse();
                    Ok(())
                });
                if on_ample_stack.is_err() {
                    recurse();
                }
            }
            node = first;
        }
    }
}
