//! A cascade on several threads. Each node belongs to one lane, which alone changes it; in each round, a lane works off
//! the nodes that it was told of, and tells the lanes of their children. The outcome is that of any other order.

use super::arena::DeadFlags;
use super::cascade::{STEP, Tally, add, change_parents};
use super::{Edge, Fallible, Kind, Manager, Node, Nodes, Result};
use std::cell::Cell;

const MAX_LANES: usize = 4;
/// Nodes in the queue from which it is worth sharing. A test build shares all it can.
pub const MIN_TO_SHARE: usize = if cfg!(debug_assertions) { 4 } else { 1024 };
/// So many neighbouring nodes belong to one lane.
const NEIGHBOURS: usize = if cfg!(debug_assertions) { 2 } else { 128 };
const BATCH: usize = 64;
/// From each inbox.
const TAKEN_AT_ONCE: usize = STEP / 4;

#[derive(Default)]
#[repr(align(128))]
pub struct CascadeLane {
    /// Nodes that gain or lose a parent, from each lane; and the same for each lane.
    inboxes: [Vec<Edge>; MAX_LANES],
    outboxes: [Vec<Edge>; MAX_LANES],
    /// Changes to the count of dead nodes, by variable.
    dead: Vec<u32>,
    tally: Tally,
}

pub type CascadeLanes = [CascadeLane; MAX_LANES];

impl CascadeLane {
    /// The nodes that the next `process_inboxes` takes.
    fn incoming(&self) -> usize {
        self.inboxes.iter().map(|inbox| inbox.len().min(TAKEN_AT_ONCE)).sum()
    }

    fn room_for(&mut self, lanes: usize, changes: usize) -> Result<()> {
        self.outboxes[..lanes].iter_mut().try_for_each(|outbox| outbox.room_for(2 * changes))
    }

    /// There must be room for the children.
    #[inline(always)]
    fn send_to_children<const REVIVE: bool>(
        &mut self,
        (nodes, flags): (Nodes, DeadFlags),
        lanes: usize,
        changed: impl Iterator<Item = Edge>,
    ) {
        let (dead, mut tally) = (Cell::from_mut(&mut self.dead[..]).as_slice_of_cells(), self.tally);
        let mut ends = [std::ptr::null_mut(); MAX_LANES];
        ends.iter_mut().zip(&mut self.outboxes).for_each(|(end, outbox)| *end = outbox.as_mut_ptr_range().end);
        for f in changed {
            if tally.record_change::<REVIVE>(nodes.node(f), flags, |index| &dead[index as usize]) {
                for child in nodes.children(f) {
                    let end = &mut ends[((child.id() / NEIGHBOURS) & (lanes - 1)) % MAX_LANES];
                    // SAFETY: there is room.
                    unsafe { end.write(child) };
                    *end = end.wrapping_add(1);
                }
            }
        }
        for (end, outbox) in ends.into_iter().zip(&mut self.outboxes) {
            // SAFETY: so much has been written.
            unsafe { outbox.set_len(end.offset_from_unsigned(outbox.as_ptr())) };
        }
        self.tally = tally;
    }

    fn process_inboxes<const REVIVE: bool>(&mut self, (nodes, flags): (Nodes, DeadFlags), lanes: usize) {
        let mut changed = [Edge::NULL; BATCH];
        for source in 0..lanes {
            let mut inbox = std::mem::take(&mut self.inboxes[source]);
            let left = inbox.len().saturating_sub(TAKEN_AT_ONCE);
            let taken = &inbox[left..];
            taken.iter().take(BATCH).for_each(|&f| nodes.prefetch(f));
            for (number, batch) in taken.chunks(BATCH).enumerate() {
                let (mut len, next) = (0, taken.get((number + 1) * BATCH..).unwrap_or_default());
                for (i, &f) in batch.iter().enumerate() {
                    nodes.prefetch(*next.get(i).unwrap_or(&f));
                    changed[len % BATCH] = f;
                    len += usize::from(change_parents::<REVIVE>(nodes.node(f)));
                }
                self.send_to_children::<REVIVE>((nodes, flags), lanes, changed[..len].iter().copied());
            }
            inbox.truncate(left);
            self.inboxes[source] = inbox;
        }
    }
}

/// Hands over what the lanes have for each other. Their inboxes must be empty.
fn deliver(lanes: &mut [CascadeLane]) {
    let count = lanes.len();
    for (from, to) in (0..count).flat_map(|from| (0..count).map(move |to| (from, to))) {
        let sent = std::mem::take(&mut lanes[from].outboxes[to]);
        lanes[from].outboxes[to] = std::mem::replace(&mut lanes[to].inboxes[from], sent);
    }
}

impl Manager {
    /// Takes over nodes that have changed and have yet to tell their children. Returns the number of lanes in use. Fails
    /// only before it has begun.
    pub(super) fn fill_lanes<'a, const REVIVE: bool>(
        &self,
        kind: Kind,
        changed: impl ExactSizeIterator<Item = &'a Node>,
        tally: &mut Tally,
    ) -> Result<usize> {
        let count = 1 << self.threads.count().min(MAX_LANES).ilog2();
        let lanes = &mut self.releases.lanes.borrow_mut()[..count];
        lanes.iter_mut().try_for_each(|lane| lane.dead.try_resize(self.variable_count(kind), 0))?;
        lanes[0].room_for(count, changed.len())?;
        lanes[0].send_to_children::<REVIVE>(
            (self.nodes(kind), self.arena.dead_flags()),
            count,
            changed.map(|node| self.edge_to(node)),
        );
        self.merge_counts(kind, &mut lanes[0], tally);
        Ok(count)
    }

    /// Does one step. Returns whether there may be more to do.
    pub(super) fn advance_lanes<const REVIVE: bool>(&self, kind: Kind, count: usize, tally: &mut Tally) -> bool {
        let (nodes, lanes) =
            ((self.nodes(kind), self.arena.dead_flags()), &mut self.releases.lanes.borrow_mut()[..count]);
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
                for node in left.map(|f| self.node(f)).filter(|node| change_parents::<REVIVE>(node)) {
                    self.cascade_in_place::<REVIVE>(kind, node, tally);
                }
            }
        }
        is_paused
    }

    /// Moves a lane's counts to the tables and to `tally`.
    fn merge_counts(&self, kind: Kind, lane: &mut CascadeLane, tally: &mut Tally) {
        let dead_counter = self.dead_counters(kind);
        for (index, change) in (0..).zip(&mut lane.dead).filter(|(_, change)| **change != 0) {
            add::<false>(dead_counter(index), std::mem::take(change));
        }
        let Tally { inner, constants, fresh } = std::mem::take(&mut lane.tally);
        *tally =
            Tally { inner: tally.inner + inner, constants: tally.constants + constants, fresh: tally.fresh + fresh };
    }
}
