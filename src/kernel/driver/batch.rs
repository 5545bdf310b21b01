//! Splitting a few dozen tasks at once.
//!
//! Each quantity has an array with an item for each task. One loop reads the tasks' nodes into these arrays. A second
//! applies the operator's terminal cases to both branches of each task; it touches no node and takes no branch, so the
//! compiler turns it into vector instructions. A third sends the branches that are not settled to their queues.

use crate::driver::case::Case;
use crate::driver::queues::Request;
use crate::driver::tasks::{LANES, Task};
use crate::nodes::edge::{Edge, Kind, Level};
use crate::nodes::term::{Term, top_level};
use crate::nodes::view::Nodes;
use std::hint::select_unpredictable;

pub const BATCH: usize = 64;
/// The queue of a request that is not needed.
const NOWHERE: u32 = u32::MAX;
/// Neighbouring nodes go to one lane, which then has their cache lines to itself.
const NEIGHBOURHOOD_BITS: u32 = if cfg!(debug_assertions) { 1 } else { 7 };

type Column<T> = [T; BATCH];

/// One operand of each task.
#[derive(Clone, Copy)]
struct Operands {
    edges: Column<Edge>,
    levels: Column<Level>,
    children: [Column<u32>; 2],
    child_levels: [Column<Level>; 2],
}

/// One branch of each task.
#[derive(Clone, Copy)]
struct Branches {
    keys: [Column<Edge>; 3],
    negates: Column<u32>,
    queues: Column<u32>,
    /// What goes into the task's word, unless a request is made for this branch.
    answers: Column<Edge>,
}

pub struct Batch {
    operands: [Operands; 3],
    branches: [Branches; 2],
    /// The result of each task, if the cache has it; else `NULL`.
    pub known: Column<Edge>,
}

impl Default for Batch {
    fn default() -> Batch {
        let (edges, numbers) = ([Edge::NULL; BATCH], [0; BATCH]);
        let operands = Operands { edges, levels: numbers, children: [numbers; 2], child_levels: [numbers; 2] };
        let branches = Branches { keys: [edges; 3], negates: numbers, queues: numbers, answers: edges };
        Batch { operands: [operands; 3], branches: [branches; 2], known: edges }
    }
}

/// Decides in which queue a request waits.
#[derive(Clone, Copy)]
pub struct Routing {
    /// The level that is being split.
    pub level: Level,
    /// The level after the last, at which the requests wait that `terminal_case` defers.
    pub deferred_level: Level,
    /// 0 sends every request to the first lane. Equal requests that were routed differently are merely solved twice.
    pub lane_mask: u32,
}

/// A level with this many requests is divided among the lanes. A test build divides all it can.
pub const MIN_TO_DIVIDE: usize = if cfg!(debug_assertions) { 6 } else { 2048 };

/// The `Routing::lane_mask` while so many requests wait. A few all go to the first lane.
pub fn lane_mask(waiting: usize) -> u32 {
    if waiting < MIN_TO_DIVIDE / 2 { 0 } else { LANES as u32 - 1 }
}

impl Routing {
    /// Where the request for a case waits: its level times `LANES`, plus its lane.
    #[inline(always)]
    pub fn queue_for<const N: usize>(self, case: &Case<N>) -> u32 {
        let level = top_level(case.operands).min(self.deferred_level);
        let near = |i: usize| case.operands[i].edge.bits() >> NEIGHBOURHOOD_BITS;
        let lane = (near(0) + 3 * near(1 % N)).wrapping_mul(0x9e37_79b1) >> (32 - LANES.ilog2());
        select_unpredictable(case.is_deferred, self.deferred_level, level) * LANES as u32 + (lane & self.lane_mask)
    }
}

/// The part of `Operator` that splits tasks. It only reads nodes, so any thread may use it.
pub trait SplitRules<const N: usize> {
    const DIAGRAMS: Kind;
    const ENDS_WITH_CUBE: bool;
    fn case_of(&self, nodes: Nodes, operands: [Term; N]) -> Case<N>;
    fn cuts_short(&self, operands: [Term; N], level: Level, branch: Edge) -> bool;
}

/// `Batch::split` for an operator whose type is not known.
pub trait SplitBatch<const N: usize>: Sync {
    fn split_batch(&self, batch: &mut Batch, nodes: Nodes, len: usize, routing: Routing);
}

impl<O: SplitRules<N> + Sync, const N: usize> SplitBatch<N> for O {
    fn split_batch(&self, batch: &mut Batch, nodes: Nodes, len: usize, routing: Routing) {
        batch.split(self, nodes, len, routing);
    }
}

impl Batch {
    /// Reads the nodes of `keys`, and starts to fetch those of `next`.
    ///
    /// # Safety
    /// The first `N` edges of each key are nodes of the kind whose levels `nodes` has.
    #[inline(always)]
    pub unsafe fn load_unchecked<const N: usize>(&mut self, nodes: Nodes, keys: &[[Edge; 3]], next: &[[Edge; 3]]) {
        let len = keys.len().min(next.len()).min(BATCH);
        for (column, operands) in self.operands[..N].iter_mut().enumerate() {
            for i in 0..len {
                let key = &keys[i];
                nodes.prefetch(next[i][column]);
                // SAFETY: the caller's guarantee.
                let node = unsafe { nodes.node_unchecked(key[column]) };
                let slots = node.child_slots();
                // SAFETY: the caller's guarantee.
                (operands.edges[i], operands.levels[i]) =
                    (key[column], unsafe { nodes.level_of_slot_unchecked(node.slot()) });
                for (side, slot) in slots.into_iter().enumerate() {
                    operands.children[side][i] = Nodes::raw_child(node, side);
                    // SAFETY: the caller's guarantee.
                    operands.child_levels[side][i] = unsafe { nodes.level_of_slot_unchecked(slot) };
                }
            }
        }
    }

    #[inline(always)]
    fn split<O: SplitRules<N>, const N: usize>(&mut self, op: &O, nodes: Nodes, len: usize, routing: Routing) {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has these instructions.
            return unsafe { self.split_with_avx2(op, nodes, len, routing) };
        }
        self.split_each(op, nodes, len, routing);
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn split_with_avx2<O: SplitRules<N>, const N: usize>(
        &mut self,
        op: &O,
        nodes: Nodes,
        len: usize,
        routing: Routing,
    ) {
        self.split_each(op, nodes, len, routing);
    }

    #[inline(always)]
    fn split_each<O: SplitRules<N>, const N: usize>(&mut self, op: &O, nodes: Nodes, len: usize, routing: Routing) {
        let level = routing.level;
        for i in 0..len.min(BATCH) {
            let mut whole = [Term::constant(Edge::NULL); N];
            let mut halves = [whole; 2];
            for (column, operands) in self.operands[..N].iter().enumerate() {
                let own = Term { edge: operands.edges[i], level: operands.levels[i] };
                let child = |side: usize| Term {
                    edge: nodes.cofactor_from_raw(own.edge, operands.children[side][i]),
                    level: operands.child_levels[side][i],
                };
                let is_cube = O::ENDS_WITH_CUBE && column == N - 1;
                let skipped = if O::DIAGRAMS == Kind::Zdd && !is_cube { Term::constant(Edge::ZERO) } else { own };
                whole[column] = own;
                halves[0][column] = Term::select(own.level == level, child(0), skipped);
                halves[1][column] = Term::select(own.level == level, child(usize::from(!is_cube)), own);
            }
            let (cases, mut known) = ([op.case_of(nodes, halves[0]), op.case_of(nodes, halves[1])], self.known[i]);
            for case in &cases {
                known =
                    select_unpredictable(case.is_done & op.cuts_short(whole, level, case.result), case.result, known);
            }
            let is_known = known != Edge::NULL;
            for (side, case) in cases.iter().enumerate() {
                let branches = &mut self.branches[side];
                (0..N).for_each(|column| branches.keys[column][i] = case.operands[column].edge);
                branches.negates[i] = case.negate.into();
                branches.queues[i] = select_unpredictable(case.is_done | is_known, NOWHERE, routing.queue_for(case));
                branches.answers[i] = select_unpredictable(is_known, [Edge::NULL, known][side], case.result);
            }
        }
    }

    #[inline(always)]
    pub fn answers(&self) -> impl Iterator<Item = [Edge; 2]> {
        self.branches[0].answers.iter().zip(&self.branches[1].answers).map(|(&high, &low)| [high, low])
    }

    /// Shows `queue` the requests of the `len` tasks from `first` on, and returns their number.
    #[inline(always)]
    pub fn requests<const N: usize, E>(
        &self,
        first: Task,
        len: usize,
        mut queue: impl FnMut(usize, Request) -> Result<(), E>,
    ) -> Result<usize, E> {
        let mut count = 0;
        for (side, branches) in self.branches.iter().enumerate() {
            let mut wanted = wanted_mask(&branches.queues) & (u64::MAX >> (BATCH - len));
            count += wanted.count_ones() as usize;
            while wanted != 0 {
                let i = wanted.trailing_zeros() as usize % BATCH;
                let edge = |column: usize| if column < N { branches.keys[column][i] } else { Edge::NULL };
                let place = first.plus(i).place(side, false) | branches.negates[i];
                queue(branches.queues[i] as usize, Request { key: [edge(0), edge(1), edge(2)], place })?;
                wanted &= wanted - 1;
            }
        }
        Ok(count)
    }
}

/// A bit for each queue that is not `NOWHERE`.
#[inline(always)]
fn wanted_mask(queues: &Column<u32>) -> u64 {
    let of_group = |group: &[u32; 32]| {
        group.iter().zip(0..).fold(0u32, |mask, (&queue, i)| mask | if queue != NOWHERE { 1 << i } else { 0 })
    };
    queues.as_chunks().0.iter().rev().fold(0, |mask, group| mask << 32 | u64::from(of_group(group)))
}
