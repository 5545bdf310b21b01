//! A cascade on several threads. Each node belongs to one lane, which alone changes it; in each round, a lane works off
//! the nodes that it was told of, and tells the lanes of their children. The outcome is that of any other order.

use super::cascade::{Tally, add, tell};

use super::{Edge, Fallible, Kind, Manager, Node, Nodes, Result};
use std::cell::Cell;

const MAX_LANES: usize = 4;
/// Nodes in the queue from which it is worth sharing. A test build shares all it can.
pub const MIN_TO_SHARE: usize = if cfg!(debug_assertions) { 4 } else { 1024 };
/// So many neighbouring nodes belong to one lane.
const NEIGHBOURS: usize = if cfg!(debug_assertions) { 2 } else { 128 };
const BATCH: usize = 64;

#[derive(Default)]
#[repr(align(128))]
pub struct Lane {
    /// Nodes that gain or lose a parent, from each lane; and the same for each lane.
    inboxes: [Vec<Edge>; MAX_LANES],
    outboxes: [Vec<Edge>; MAX_LANES],
    /// Changes to the count of dead nodes, by variable.
    dead: Vec<u32>,
    tally: Tally,
}

pub type Lanes = [Lane; MAX_LANES];

impl Lane {
    fn incoming(&self) -> usize {
        self.inboxes.iter().map(Vec::len).sum()
    }

    fn room_for(&mut self, lanes: usize, changes: usize) -> Result<()> {
        self.outboxes[..lanes].iter_mut().try_for_each(|outbox| outbox.room_for(2 * changes))
    }

    /// There must be room for the children.
    #[inline(always)]
    fn pass_on<const REVIVE: bool>(&mut self, nodes: Nodes, lanes: usize, changed: impl Iterator<Item = Edge>) {
        let (dead, mut tally) = (Cell::from_mut(&mut self.dead[..]).as_slice_of_cells(), self.tally);
        let mut ends = [std::ptr::null_mut(); MAX_LANES];
        ends.iter_mut().zip(&mut self.outboxes).for_each(|(end, outbox)| *end = outbox.as_mut_ptr_range().end);
        for f in changed {
            if tally.settle::<REVIVE>(nodes.node(f), |index| &dead[index as usize]) {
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

    fn work_off<const REVIVE: bool>(&mut self, nodes: Nodes, lanes: usize) {
        let mut changed = [Edge::NULL; BATCH];
        for source in 0..lanes {
            let mut inbox = std::mem::take(&mut self.inboxes[source]);
            inbox.iter().take(BATCH).for_each(|&f| nodes.prefetch(f));
            for (number, batch) in inbox.chunks(BATCH).enumerate() {
                let (mut len, next) = (0, inbox.get((number + 1) * BATCH..).unwrap_or_default());
                for (i, &f) in batch.iter().enumerate() {
                    nodes.prefetch(*next.get(i).unwrap_or(&f));
                    changed[len % BATCH] = f;
                    len += usize::from(tell::<REVIVE>(nodes.node(f)));
                }
                self.pass_on::<REVIVE>(nodes, lanes, changed[..len].iter().copied());
            }
            inbox.clear();
            self.inboxes[source] = inbox;
        }
    }
}

impl Manager {
    /// Goes on from nodes that have changed and have yet to tell their children. Fails only before it has begun.
    pub(super) fn cascade_widely<'a, const REVIVE: bool>(
        &self,
        kind: Kind,
        changed: impl ExactSizeIterator<Item = &'a Node>,
        tally: &mut Tally,
    ) -> Result<()> {
        let (count, nodes, mut all) =
            (1 << self.threads.count().min(MAX_LANES).ilog2(), self.nodes(kind), self.releases.lanes.borrow_mut());
        let lanes = &mut all[..count];
        lanes.iter_mut().try_for_each(|lane| lane.dead.try_resize(self.variable_count(kind), 0))?;
        lanes[0].room_for(count, changed.len())?;
        lanes[0].pass_on::<REVIVE>(nodes, count, changed.map(|node| self.edge_to(node)));
        loop {
            for (from, to) in (0..count).flat_map(|from| (0..count).map(move |to| (from, to))) {
                let sent = std::mem::take(&mut lanes[from].outboxes[to]);
                lanes[from].outboxes[to] = std::mem::replace(&mut lanes[to].inboxes[from], sent);
            }
            let waiting: usize = lanes.iter().map(Lane::incoming).sum();
            if waiting == 0 || lanes.iter_mut().any(|lane| lane.room_for(count, lane.incoming()).is_err()) {
                break;
            }
            self.threads.for_each_if(waiting >= MIN_TO_SHARE, lanes, |_, lane| lane.work_off::<REVIVE>(nodes, count));
        }
        let dead_counter = self.dead_counters(kind);
        for lane in lanes {
            // These are left only if memory ran out.
            for node in lane.inboxes.iter_mut().flat_map(|inbox| inbox.drain(..)).map(|f| self.node(f)) {
                if tell::<REVIVE>(node) {
                    self.cascade_in_place::<REVIVE>(kind, node, tally);
                }
            }
            (0..).zip(lane.dead.drain(..)).for_each(|(index, change)| add::<false>(dead_counter(index), change));
            let Tally { inner, constants, fresh } = std::mem::take(&mut lane.tally);
            *tally = Tally {
                inner: tally.inner + inner,
                constants: tally.constants + constants,
                fresh: tally.fresh + fresh,
            };
        }
        Ok(())
    }
}
