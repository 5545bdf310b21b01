//! Cascades: letting a diagram die, or reviving it.
//!
//! A live node holds a reference to each child, and a dead one holds none. So when a node dies or is revived, its
//! children lose or gain a parent, and those whose state changes by that pass it on. The walk goes breadth first, so
//! that the nodes to come are known in time to prefetch them. Its queue has the nodes that have changed and whose
//! children have not been updated yet.
//!
//! A cascade cannot fail, and the counts are wrong until it has ended. After `STEP` nodes it pauses, and is kept in
//! `PendingCounts`, so that the limits can be polled; no other may begin until it has been finished. A queue that grows
//! wide is handed to several threads (`lanes.rs`), and one that cannot grow is finished by recursion. The outcome is
//! the same in any order.

use crate::abi::layout::DdManager;
use crate::abi::visible::count;
use crate::gc::lanes::{CascadeLane, CascadeLanes, MAX_LANES, MIN_TO_SHARE, deliver};
use crate::gc::pending::{Frontier, PausedCascade, PendingCounts};
use crate::gc::tally::{STEP, Tally, adjust_dead, change_parents};
use crate::nodes::arena::{Arena, DeadFlags};
use crate::nodes::edge::{Edge, Kind};
use crate::nodes::node::Node;
use crate::sys::block::Block;
use crate::sys::error::Result;
use crate::sys::fallible::Fallible;
use crate::sys::memory::prefetch;
use crate::sys::stack;
use crate::sys::threads::jobs::Threads;
use crate::variables::order::Variables;
use std::cell::{Cell, RefCell};

const AHEAD: usize = 24;

/// The addresses of nodes that have changed their state, and whose children have yet to be updated. Outside the part in
/// use, an item is 0 or the address of some node, so that a prefetch may read ahead.
struct Queue(Block<usize>);

impl Queue {
    fn new() -> Result<Queue> {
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

/// The memory that cascades work in. One cascade runs, or is paused, at a time.
pub struct Cascades {
    queue: Queue,
    lanes: RefCell<CascadeLanes>,
    begun: Cell<u64>,
}

impl Cascades {
    pub fn new() -> Result<Cascades> {
        Ok(Cascades { queue: Queue::new()?, lanes: RefCell::default(), begun: Cell::new(0) })
    }

    /// How many cascades have begun.
    pub fn begun(&self) -> u64 {
        self.begun.get()
    }

    /// Gives back the memory of the lanes. No cascade may be paused.
    pub fn drop_lanes(&self) {
        self.lanes.take();
    }
}

/// Runs cascades. It borrows the parts, all of one manager, that a cascade reads and changes.
#[derive(Clone, Copy)]
pub struct Cascader<'m> {
    pub visible: &'m DdManager,
    pub arena: &'m Arena,
    /// By `Kind`.
    pub variables: &'m [Variables; 2],
    pub threads: &'m Threads,
    pub pending: &'m PendingCounts,
    pub state: &'m Cascades,
}

impl Cascader<'_> {
    /// Removes a reference from `f`, and begins its death if that was the last. Returns how many nodes have died. If
    /// the counts `are_exact`, the peak of live nodes is brought up to date first.
    #[inline(always)]
    pub fn release(&self, f: Edge, are_exact: bool) -> usize {
        let node = self.arena.node(f);
        let is_last = node.references() == 1;
        node.remove_reference();
        if !is_last {
            return 0;
        }
        assert!(node.was_made());
        if are_exact {
            self.visible.peak_live();
        }
        self.begin::<false>(node)
    }

    /// Revives `root` or lets it die, and leaves its count as it is. Returns how many nodes have changed. No other
    /// cascade may be paused; if this one is long, its rest becomes pending work.
    #[inline(always)]
    pub fn begin<const REVIVE: bool>(&self, root: &Node) -> usize {
        self.state.begun.set(self.state.begun.get() + 1);
        self.cascade::<REVIVE>(root.kind(), root, 0, 0)
    }

    pub fn resume(&self, paused: PausedCascade) -> usize {
        if paused.revives { self.resume_as::<true>(paused) } else { self.resume_as::<false>(paused) }
    }

    fn resume_as<const REVIVE: bool>(&self, PausedCascade { kind, frontier, .. }: PausedCascade) -> usize {
        match frontier {
            Frontier::Queue { head, tail } => self.cascade::<REVIVE>(kind, self.queued(head), head + 1, tail),
            Frontier::Lanes { count } => {
                let mut tally = Tally::default();
                if self.advance_lanes::<REVIVE>(kind, count, &mut tally) {
                    self.pause::<REVIVE>(kind, frontier);
                }
                self.count_changes::<REVIVE>(kind, tally)
            }
        }
    }

    /// Where deaths are recorded: the arena's flags, and the counter of dead nodes for each variable.
    #[inline(always)]
    fn dead_records<'a>(&'a self, kind: Kind) -> (DeadFlags<'a>, impl Fn(u32) -> &'a Cell<u32> + Copy) {
        // SAFETY: only a cascade uses them, on nodes of its root's kind. It makes no node and runs no callback.
        unsafe { (self.arena.dead_flags(), self.variables[kind as usize].dead_counters()) }
    }

    fn queued(&self, position: usize) -> &Node {
        self.arena.node(self.arena.edge_at(self.state.queue.0.get(position)))
    }

    #[cold]
    fn pause<const REVIVE: bool>(&self, kind: Kind, frontier: Frontier) {
        self.pending.resume_later(PausedCascade { revives: REVIVE, kind, frontier });
    }

    /// Does one step: updates the children of `node`, and then those of the queue from `head` to `tail`. Returns how
    /// many nodes have changed.
    #[inline(never)]
    fn cascade<'a, const REVIVE: bool>(
        &'a self,
        kind: Kind,
        mut node: &'a Node,
        mut head: usize,
        mut tail: usize,
    ) -> usize {
        let (queue, (flags, dead_counter), mut tally) = (&self.state.queue, self.dead_records(kind), Tally::default());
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
                self.pause::<REVIVE>(kind, Frontier::Queue { head, tail });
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

    /// Adds a step's tally to the manager's counters, and returns the number of its nodes.
    #[inline(always)]
    fn count_changes<const REVIVE: bool>(&self, kind: Kind, tally: Tally) -> usize {
        adjust_dead::<REVIVE>(self.visible.counters(kind).1, tally.inner);
        if tally.constants != 0 {
            [&self.visible.dead, &self.visible.constants.dead]
                .into_iter()
                .for_each(|dead| adjust_dead::<REVIVE>(dead, tally.constants));
        }
        if REVIVE {
            count(&self.visible.reclaimed, (tally.inner + tally.constants - tally.fresh) as usize);
        } else if cfg!(feature = "stats") {
            count(&self.visible.nodes_dropped, (tally.inner + tally.constants) as usize);
        }
        (tally.inner + tally.constants) as usize
    }

    /// Makes room in the queue or hands it to the lanes, and returns how many items it has then. A release cannot fail,
    /// so without memory the queue is emptied by recursion.
    #[cold]
    #[inline(never)]
    fn handle_full_queue<const REVIVE: bool>(&self, kind: Kind, head: usize, tail: usize, tally: &mut Tally) -> usize {
        let is_wide =
            tail - head >= MIN_TO_SHARE.max(self.variables[kind as usize].count() / 4) && self.threads.has_helpers();
        if is_wide && let Ok(count) = self.fill_lanes::<REVIVE>(kind, (head..tail).map(|i| self.queued(i)), tally) {
            self.pause::<REVIVE>(kind, Frontier::Lanes { count });
            return 0;
        }
        if self.state.queue.make_room(head, tail) {
            return tail - head;
        }
        (0..tail - head).for_each(|i| self.cascade_in_place::<REVIVE>(kind, self.queued(i), tally));
        0
    }

    /// Does a whole cascade by recursion, for when there is no memory for a queue.
    fn cascade_in_place<const REVIVE: bool>(&self, kind: Kind, mut node: &Node, tally: &mut Tally) {
        let (flags, dead_counter) = self.dead_records(kind);
        while tally.record_change::<REVIVE>(node, flags, dead_counter) {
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

    /// Moves a cascade from the queue to the lanes, and returns how many of those it uses. If that fails, nothing has
    /// changed.
    fn fill_lanes<'a, const REVIVE: bool>(
        &self,
        kind: Kind,
        changed: impl ExactSizeIterator<Item = &'a Node>,
        tally: &mut Tally,
    ) -> Result<usize> {
        let count = 1 << self.threads.count().min(MAX_LANES).ilog2();
        let lanes = &mut self.state.lanes.borrow_mut()[..count];
        lanes.iter_mut().try_for_each(|lane| lane.dead.try_resize(self.variables[kind as usize].count(), 0))?;
        lanes[0].room_for(count, changed.len())?;
        lanes[0].send_to_children::<REVIVE>(
            (self.arena.view(), self.dead_records(kind).0),
            count,
            changed.map(|node| self.arena.edge_to(node)),
        );
        self.merge_counts(kind, &mut lanes[0], tally);
        Ok(count)
    }

    /// Does one step on the lanes. Returns whether there may be more to do.
    fn advance_lanes<const REVIVE: bool>(&self, kind: Kind, count: usize, tally: &mut Tally) -> bool {
        let (nodes, lanes) =
            ((self.arena.view(), self.dead_records(kind).0), &mut self.state.lanes.borrow_mut()[..count]);
        let incoming = |lanes: &[CascadeLane]| lanes.iter().map(CascadeLane::incoming).sum::<usize>();
        let mut sent = 0;
        while sent < 2 * STEP {
            if incoming(lanes) == 0 {
                deliver(lanes);
            }
            let waiting = incoming(lanes);
            if waiting == 0 || lanes.iter_mut().any(|lane| lane.room_for(count, lane.incoming()).is_err()) {
                break;
            }
            self.threads
                .for_each_if(waiting >= MIN_TO_SHARE, lanes, |_, lane| lane.process_inboxes::<REVIVE>(nodes, count));
            sent += waiting;
        }
        let is_paused = sent >= 2 * STEP;
        for lane in lanes {
            self.merge_counts(kind, lane, tally);
            if !is_paused {
                // These are left only if memory ran out.
                let left = lane.inboxes.iter_mut().chain(&mut lane.outboxes).flat_map(|list| list.drain(..));
                for node in left.map(|f| self.arena.node(f)).filter(|node| change_parents::<REVIVE>(node)) {
                    self.cascade_in_place::<REVIVE>(kind, node, tally);
                }
            }
        }
        is_paused
    }

    /// Moves a lane's counts to the tables and to `tally`.
    fn merge_counts(&self, kind: Kind, lane: &mut CascadeLane, tally: &mut Tally) {
        let dead_counter = self.dead_records(kind).1;
        for (index, change) in (0..).zip(&mut lane.dead).filter(|(_, change)| **change != 0) {
            adjust_dead::<false>(dead_counter(index), std::mem::take(change));
        }
        let Tally { inner, constants, fresh } = std::mem::take(&mut lane.tally);
        *tally =
            Tally { inner: tally.inner + inner, constants: tally.constants + constants, fresh: tally.fresh + fresh };
    }
}
