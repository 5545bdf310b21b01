//! Finding and making many nodes of one level at once, on several threads.
//!
//! A round has three phases, and the threads share each. First the tasks, in *slices*, write requests for nodes into
//! buffers. The level's table is divided into *parts* by the top bits of the hash, and a buffer keeps the requests for
//! each part apart. Then each part looks its requests up, and makes the missing nodes from free nodes of its own. Last,
//! each buffer delivers its nodes to the tasks.
//!
//! So threads share nothing that they write, and the numbers of the new nodes do not depend on which thread is first. A
//! request whose probe leaves its part, or meets another node with its hash, is set aside for the caller's thread.

use crate::abi::layout::DdSubtable;
use crate::driver::tasks::Words;
use crate::nodes::arena::Arena;
use crate::nodes::edge::{Edge, Kind};
use crate::nodes::free::FreeNodes;
use crate::nodes::node::{DEAD, FRESH};
use crate::nodes::view::Nodes;
use crate::sys::block::{Block, Zeroable};
use crate::sys::error::Result;
use crate::sys::fallible::Fallible;
use crate::sys::threads::jobs::Threads;
use crate::unique::subtable::{Part, Probe, node_hash, normal_form};
use std::cell::Cell;
use std::ops::Range;

/// The most requests that one job takes. A test build divides all it can.
pub const SLICE: usize = if cfg!(debug_assertions) { 3 } else { 1024 };
const MAX_SLICES: usize = 64;
const MAX_PARTS: usize = 8;
/// Requests that a part looks up before it writes their nodes.
const GROUP: usize = 256;
const AHEAD: usize = 32;

/// A node that is wanted, and where it is to be delivered. Bit 0 of the place says to complement it.
struct NodeRequest {
    children: [Edge; 2],
    place: u32,
    /// At first the hash of the children, and in the end the node.
    reply: Cell<u32>,
}

// SAFETY: it is made of integers.
unsafe impl Zeroable for NodeRequest {}

/// A lane, and the positions of some of its tasks. Each may need a node.
pub type Slice = (usize, Range<usize>);

/// The slices of tasks whose nodes are made together.
pub struct Round {
    slices: [(u32, u32, u32); MAX_SLICES],
    len: usize,
    capacity: usize,
    pub size: usize,
}

impl Round {
    /// A round for a level that has `keys` nodes. The level's table must grow to take all requests of a round, although
    /// they may turn out to be few nodes, so a small level gets small rounds.
    pub fn new(keys: u32) -> Round {
        let capacity = (keys as usize / SLICE).clamp(4, MAX_SLICES);
        Round { slices: [(0, 0, 0); MAX_SLICES], len: 0, capacity, size: 0 }
    }

    /// Returns whether there was room.
    #[inline]
    pub fn add(&mut self, (lane, positions): Slice) -> bool {
        let has_room = self.len < self.capacity;
        if has_room {
            self.slices[self.len] = (lane as u32, positions.start as u32, positions.end as u32);
            (self.len, self.size) = (self.len + 1, self.size + positions.len());
        }
        has_room
    }
}

/// The requests of one slice, by part of the table. Each part has room for all of them.
#[repr(align(128))]
struct RequestBuffer {
    requests: Block<[NodeRequest; SLICE + 1]>,
    lens: [u32; MAX_PARTS],
}

// SAFETY: through a shared reference only replies are written, each by the thread that has its part.
unsafe impl Sync for RequestBuffer {}
// SAFETY: it owns its memory.
unsafe impl Send for RequestBuffer {}

impl RequestBuffer {
    #[inline]
    fn of_part(&self, part: usize) -> &[NodeRequest] {
        // SAFETY: `address` checks the bound, and only a `RequestWriter` writes, which borrows the buffer.
        &(unsafe { &*self.requests.address(part) })[..self.lens[part] as usize]
    }
}

/// Fills a `RequestBuffer`.
pub struct RequestWriter<'a> {
    requests: &'a mut [[NodeRequest; SLICE + 1]; MAX_PARTS],
    lens: &'a mut [u32; MAX_PARTS],
    parts: u64,
}

impl RequestWriter<'_> {
    /// The request is written whether wanted or not, as a branch on that could not be predicted.
    #[inline(always)]
    pub fn add_if(&mut self, is_wanted: bool, high: Edge, low: Edge, place: u32) {
        let (children, negate) = normal_form(high, low);
        let hash = node_hash(children);
        let part = ((u64::from(hash) * self.parts) >> 32) as usize % MAX_PARTS;
        self.requests[part][self.lens[part] as usize] =
            NodeRequest { children, place: place | u32::from(negate), reply: Cell::new(hash) };
        self.lens[part] += u32::from(is_wanted);
    }
}

/// What one thread needs to fill one part of the table.
#[repr(align(128))]
struct Job<'a> {
    table: Part<'a>,
    free: FreeNodes<'a>,
    /// Those that ran into the end of the part, or into another node with their hash.
    left_over: &'a mut Vec<([Edge; 2], u32)>,
    made: usize,
}

#[derive(Default)]
pub struct NodeBatch {
    buffers: Vec<RequestBuffer>,
    left_over: [Vec<([Edge; 2], u32)>; MAX_PARTS],
    /// How many slices and parts the present round has.
    slices: usize,
    parts: usize,
}

impl NodeBatch {
    pub fn bytes(&self) -> usize {
        let left_over: usize = self.left_over.iter().map(Vec::capacity).sum();
        self.buffers.iter().map(|buffer| buffer.requests.bytes()).sum::<usize>()
            + left_over * size_of::<([Edge; 2], u32)>()
    }

    /// Has `write` put the requests of each slice in a buffer. Returns their number.
    pub fn gather_requests(
        &mut self,
        threads: &Threads,
        round: &Round,
        write: impl Fn(Slice, RequestWriter) + Sync,
    ) -> Result<usize> {
        let parts = match round.size / SLICE {
            0..2 => 1,
            2..8 => 2,
            8..32 => 4,
            _ => MAX_PARTS,
        };
        (self.slices, self.parts) = (round.len, parts);
        while self.buffers.len() < round.len {
            self.buffers.try_push(RequestBuffer { requests: Block::zeroed(MAX_PARTS)?, lens: [0; MAX_PARTS] })?;
        }
        let slice = |i: usize| (round.slices[i].0 as usize, round.slices[i].1 as usize..round.slices[i].2 as usize);
        let buffers = &mut self.buffers[..round.len];
        let fill = |i: usize, buffer: &mut RequestBuffer| {
            buffer.lens = [0; MAX_PARTS];
            // SAFETY: the block has this length, and the buffer is borrowed.
            let requests = unsafe { &mut *buffer.requests.start().cast() };
            write(slice(i), RequestWriter { requests, lens: &mut buffer.lens, parts: parts as u64 });
        };
        threads.for_each_if(parts > 1, buffers, fill);
        Ok(buffers.iter().flat_map(|buffer| buffer.lens).sum::<u32>() as usize)
    }

    /// The number of requests for each part of the table.
    fn sizes(&self) -> [usize; MAX_PARTS] {
        let (buffers, mut sizes) = (&self.buffers[..self.slices], [0; MAX_PARTS]);
        (0..self.parts).for_each(|part| sizes[part] = buffers.iter().map(|buffer| buffer.of_part(part).len()).sum());
        sizes
    }

    /// The free nodes that `make_nodes` needs for so many requests.
    pub fn free_nodes_for(&self, requests: usize) -> usize {
        requests + FreeNodes::SLACK * self.parts
    }

    /// Finds or makes a node for each request, and returns how many are new. Those are dead, and are counted only in
    /// the table's `keys` and in the arena. The table must have room for all requests, and the arena `free_nodes_for`
    /// them.
    pub fn make_nodes(
        &mut self,
        threads: &Threads,
        arena: &Arena,
        table: &DdSubtable,
        (kind, index): (Kind, u32),
    ) -> Result<usize> {
        let (buffers, parts, sizes) = (&self.buffers[..self.slices], self.parts, self.sizes());
        self.left_over.iter_mut().zip(sizes).try_for_each(|(list, size)| list.room_for(size))?;

        // SAFETY: until the jobs are dropped, nothing else uses the table or takes a node.
        let (tables, free) = unsafe { (table.divide(parts), arena.divide(&sizes[..parts])) };
        let mut jobs = [const { None }; MAX_PARTS];
        for (job, ((table, free), left_over)) in jobs.iter_mut().zip(tables.zip(free).zip(&mut self.left_over)) {
            *job = Some(Job { table, free, left_over, made: 0 });
        }
        let nodes = arena.view();
        threads.for_each(&mut jobs[..parts], |part, job| {
            let Some(job) = job else { return };
            let mut groups = buffers.iter().flat_map(|buffer| buffer.of_part(part).chunks(GROUP)).peekable();
            groups.peek().inspect(|first| job.prefetch_slots(first));
            while let Some(group) = groups.next() {
                job.fill(nodes, (kind, index), [group, groups.peek().copied().unwrap_or_default()]);
            }
        });
        let made = jobs.iter().flatten().map(|job| job.made).sum();
        arena.count_taken(made);
        table.keys.set(table.keys.get() + made as u32);
        Ok(made)
    }

    /// The number of requests that `make_nodes` has set aside.
    pub fn left_over(&self) -> usize {
        self.left_over.iter().map(Vec::len).sum()
    }

    /// Answers each request with its node. `find_or_add` gives the nodes of those that were set aside.
    pub fn deliver(&mut self, threads: &Threads, words: &Words, find_or_add: impl Fn([Edge; 2]) -> Edge) {
        let parts = self.parts;
        let deliver = |_, buffer: &mut RequestBuffer| {
            for part in 0..parts {
                buffer
                    .of_part(part)
                    .iter()
                    .for_each(|request| words.answer(request.place, Edge::from_bits(request.reply.get())));
            }
        };
        threads.for_each_if(parts > 1, &mut self.buffers[..self.slices], deliver);
        for (children, place) in self.left_over.iter_mut().flat_map(|list| list.drain(..)) {
            words.answer(place, find_or_add(children));
        }
    }
}

impl Job<'_> {
    fn prefetch_slots(&self, requests: &[NodeRequest]) {
        requests.iter().take(AHEAD).map(|request| request.reply.get()).for_each(self.table.prefetcher());
    }

    /// Finds or makes the nodes for a group of requests, and prefetches for the `next` group.
    #[inline(never)]
    fn fill(&mut self, nodes: Nodes, (kind, index): (Kind, u32), [requests, next]: [&[NodeRequest]; 2]) {
        let (mut free, mut found) = ([Edge::NULL; GROUP], [Edge::NULL; GROUP]);
        // The positions of the requests that got a new node, and of those that met an old one with their hash.
        let (mut new, mut old, mut new_count, mut old_count) = ([0u8; GROUP], [0u8; GROUP], 0, 0);
        self.free.peek(&mut free[..requests.len()]);
        let (mut table, left_over) = (self.table.reborrow(), &mut *self.left_over);
        let fetch_slot = table.prefetcher();
        for (i, request) in requests.iter().enumerate() {
            if let Some(ahead) = requests.get(i + AHEAD) {
                fetch_slot(ahead.reply.get());
            }
            match table.find_or_insert(request.reply.get(), free[new_count % GROUP]) {
                Some(Probe { node, is_new }) => {
                    [node, request.children[0], request.children[1]].into_iter().for_each(|f| nodes.prefetch(f));

                    (found[i % GROUP], new[new_count % GROUP], old[old_count % GROUP]) = (node, i as u8, i as u8);
                    (new_count, old_count) = (new_count + usize::from(is_new), old_count + usize::from(!is_new));
                }
                None => set_aside(left_over, request),
            }
        }
        self.prefetch_slots(next);
        for (&i, &node) in new[..new_count].iter().zip(&free) {
            let request = &requests[usize::from(i)];
            // SAFETY: the node is a free one, and the children are results.
            unsafe { nodes.write(node, kind, index, DEAD | FRESH, request.children) };
            request.reply.set(node.bits());
        }
        for &i in &old[..old_count] {
            let (request, node) = (&requests[usize::from(i)], found[usize::from(i) % GROUP]);
            // SAFETY: it is from the table.
            if nodes.has_children(unsafe { nodes.node_unchecked(node) }, request.children) {
                request.reply.set(node.bits())
            } else {
                set_aside(self.left_over, request)
            }
        }
        if let Some(&last) = free[..new_count].last() {
            self.free.take_through(last);
        }
        self.made += new_count;
    }
}

#[cold]
fn set_aside(left_over: &mut Vec<([Edge; 2], u32)>, request: &NodeRequest) {
    left_over.push((request.children, request.place));
}
