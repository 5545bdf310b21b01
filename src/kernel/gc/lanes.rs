//! A cascade on several threads.
//!
//! Each node belongs to one *lane*, by its address, and only that lane changes it. In each round, a lane takes from its
//! inboxes the nodes that gain or lose a parent. For each whose state changes, it puts the children in its outboxes,
//! one for each lane. Between rounds the outboxes become inboxes. Counts of dead nodes are kept in the lane, and added
//! to the tables at the end of a step.

use crate::gc::tally::{STEP, Tally, change_parents};
use crate::nodes::arena::DeadFlags;
use crate::nodes::edge::Edge;
use crate::nodes::view::Nodes;
use crate::sys::error::Result;
use crate::sys::fallible::Fallible;
use std::cell::Cell;

pub const MAX_LANES: usize = 4;
/// How many nodes must wait for several threads to be worthwhile. It is small in a test build, so that tests share
/// their work.
pub const MIN_TO_SHARE: usize = if cfg!(debug_assertions) { 4 } else { 1024 };
/// So many neighbouring nodes belong to one lane.
const NEIGHBOURS: usize = if cfg!(debug_assertions) { 2 } else { 128 };
const BATCH: usize = 64;
/// The most nodes that a lane takes from each inbox in one round.
const TAKEN_AT_ONCE: usize = STEP / 4;

#[derive(Default)]
#[repr(align(128))]
pub struct CascadeLane {
    /// Nodes that gain or lose a parent: those that each lane has sent to this one, and those that this one sends to
    /// each.
    pub(super) inboxes: [Vec<Edge>; MAX_LANES],
    pub(super) outboxes: [Vec<Edge>; MAX_LANES],
    /// Changes to the count of dead nodes, by variable.
    pub(super) dead: Vec<u32>,
    pub(super) tally: Tally,
}

pub type CascadeLanes = [CascadeLane; MAX_LANES];

impl CascadeLane {
    /// The nodes that the next `process_inboxes` takes.
    pub fn incoming(&self) -> usize {
        self.inboxes.iter().map(|inbox| inbox.len().min(TAKEN_AT_ONCE)).sum()
    }

    pub fn room_for(&mut self, lanes: usize, changes: usize) -> Result<()> {
        self.outboxes[..lanes].iter_mut().try_for_each(|outbox| outbox.room_for(2 * changes))
    }

    /// Records the change of some nodes, and sends each child to its lane. The outboxes must have room for them all.
    #[inline(always)]
    pub fn send_to_children<const REVIVE: bool>(
        &mut self,
        (nodes, flags): (Nodes, DeadFlags),
        lanes: usize,
        changed: impl ExactSizeIterator<Item = Edge>,
    ) {
        assert!(self.outboxes[..lanes].iter().all(|outbox| outbox.capacity() - outbox.len() >= 2 * changed.len()));
        let (dead, mut tally) = (Cell::from_mut(&mut self.dead[..]).as_slice_of_cells(), self.tally);
        let mut ends = [std::ptr::null_mut(); MAX_LANES];
        ends.iter_mut().zip(&mut self.outboxes).for_each(|(end, outbox)| *end = outbox.as_mut_ptr_range().end);
        for f in changed {
            if tally.record_change::<REVIVE>(nodes.node(f), flags, |index| &dead[index as usize]) {
                for child in nodes.children(f) {
                    let end = &mut ends[((child.id() / NEIGHBOURS) & (lanes - 1)) % MAX_LANES];
                    // SAFETY: each outbox in use has room for all children.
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

    /// Does this lane's part of one round.
    pub fn process_inboxes<const REVIVE: bool>(&mut self, (nodes, flags): (Nodes, DeadFlags), lanes: usize) {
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
pub fn deliver(lanes: &mut [CascadeLane]) {
    let count = lanes.len();
    for (from, to) in (0..count).flat_map(|from| (0..count).map(move |to| (from, to))) {
        let sent = std::mem::take(&mut lanes[from].outboxes[to]);
        lanes[from].outboxes[to] = std::mem::replace(&mut lanes[to].inboxes[from], sent);
    }
}
