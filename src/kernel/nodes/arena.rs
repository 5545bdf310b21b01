//! Where nodes live: one range of addresses that grows in place, so that a node also has a 31-bit number.
//!
//! The range is not reserved, which would count against `ulimit -v`. It starts far from where the system puts other
//! mappings, and grows by mapping the addresses that follow. Only where that fails is a range reserved.

use crate::nodes::edge::Edge;
use crate::nodes::free::FreeNodes;
use crate::nodes::node::{DEAD, Node};
use crate::nodes::view::{Nodes, edge_at};
use crate::sys::block::Block;
use crate::sys::clock;
use crate::sys::error::{Error, Result};
use crate::sys::memory::{HUGE_PAGE, map, prefer_huge_pages, prefetch, refuse_huge_pages, unmap};
use crate::sys::threads::jobs::Threads;
use crate::sys::threads::pace::Pace;
use std::cell::Cell;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

const NODE_BYTES: usize = size_of::<Node>();
const MAX_BYTES: usize = NODE_BYTES << 31;
/// Capacity moves in steps of whole pages, for any page size in use.
pub const STEP_NODES: usize = (64 << 10) / NODE_BYTES;
/// An arena of this size or more maps `AHEAD` bytes beyond its capacity, for a helper to fault in early.
const MIN_TO_MAP_AHEAD: usize = 8 * HUGE_PAGE;
const AHEAD: usize = 3 * HUGE_PAGE;
/// Ranges in which the system maps nothing by itself: one for 47 address bits or more, and one for 38 or more.
const UNUSED_ADDRESSES: [std::ops::Range<usize>; 2] =
    [0x2000_0000_0000..0x5000_0000_0000, 0x4_0000_0000..0x24_0000_0000];
const READ_WRITE: i32 = libc::PROT_READ | libc::PROT_WRITE;

pub struct Arena {
    base: *mut u8,
    /// Bytes of address space held from `base` on, and those of them that may be used.
    mapped: Cell<usize>,
    writable: Cell<usize>,
    capacity: Cell<usize>,
    /// One bit for each node. Handing out the lowest first keeps related nodes close together.
    free: Block<u64>,
    /// What `free` will be after the collection in progress.
    next_free: Block<u64>,
    /// For each word of those maps, whether one of its nodes has been made or has died since the last collection.
    has_dead: Block<AtomicU8>,
    /// No word of `free` before this one has a bit set.
    cursor: Cell<usize>,
    available: Cell<usize>,
    /// No node from this number on has been taken since the last collection.
    high_water: Cell<usize>,
    /// The bytes from `base` on that `prefault_ahead` has already asked for.
    prefaulted: Cell<usize>,
}

/// A flag for each 64 nodes, set if one of them may be dead, so that a collection need not read the others. Any thread
/// may set one.
#[derive(Clone, Copy)]
pub struct DeadFlags<'a> {
    words: &'a [AtomicU8],
    base: usize,
}

impl DeadFlags<'_> {
    #[inline(always)]
    pub fn flag(self, node: &Node) {
        self.flag_word((std::ptr::from_ref(node).addr() - self.base) / (64 * NODE_BYTES));
    }

    #[inline(always)]
    fn flag_word(self, word: usize) {
        // Threads that only read a flag do not take its cache line from each other.
        if self.words[word].load(Relaxed) == 0 {
            self.words[word].store(1, Relaxed);
        }
    }
}

fn map_exactly(address: usize, bytes: usize) -> Option<*mut u8> {
    let start = map(address, bytes, READ_WRITE)?;
    if start.addr() != address {
        // SAFETY: mapped just now.
        unsafe { unmap(start, bytes) };
        return None;
    }
    Some(start)
}

/// Tries random starts, first a full arena apart, then closer together as managers crowd the space.
fn map_at_unused_address(bytes: usize) -> Option<*mut u8> {
    let mut random = fastrand::Rng::with_seed(clock::nanos(libc::CLOCK_MONOTONIC));
    UNUSED_ADDRESSES.into_iter().find_map(|addresses| {
        (0..96).find_map(|attempt: usize| {
            let spacing = MAX_BYTES >> (attempt / 12);
            map_exactly(addresses.start + random.usize(..addresses.len() / spacing) * spacing, bytes)
        })
    })
}

/// Reserves a small part of the largest range that can be had, so that many more managers find room.
fn reserve() -> Option<(*mut u8, usize)> {
    (0..25).map(|halvings| (32 * MAX_BYTES) >> halvings).find_map(|largest| {
        let (start, bytes) = (map(0, largest, libc::PROT_NONE)?, (largest / 32).max((largest / 2).min(64 << 20)));
        // SAFETY: the upper part of what was just mapped.
        unsafe { unmap(start.add(bytes), largest - bytes) };
        Some((start, bytes))
    })
}

impl Arena {
    pub fn new() -> Result<Arena> {
        let bytes = STEP_NODES * NODE_BYTES;
        let quiet = map_at_unused_address(bytes).map(|start| (start, bytes));
        let (base, mapped) = quiet.or_else(reserve).ok_or(Error::out_of_memory(bytes))?;
        base.expose_provenance();
        let arena = Arena {
            base,
            mapped: Cell::new(mapped),
            writable: Cell::new(0),
            capacity: Cell::new(0),
            free: Block::default(),
            next_free: Block::default(),
            has_dead: Block::default(),
            cursor: Cell::new(0),
            available: Cell::new(0),
            high_water: Cell::new(0),
            prefaulted: Cell::new(0),
        };
        arena.grow(STEP_NODES, false)?;
        arena.allocate(); // Number 0 stands for no node.
        Ok(arena)
    }

    #[inline]
    pub fn capacity(&self) -> usize {
        self.capacity.get()
    }

    #[inline(always)]
    pub fn available(&self) -> usize {
        self.available.get()
    }

    /// No node from this number on has been taken since the last collection.
    #[inline]
    pub fn high_water(&self) -> usize {
        self.high_water.get()
    }

    pub fn bytes(&self) -> usize {
        self.capacity() * NODE_BYTES + self.free.bytes() + self.next_free.bytes() + self.has_dead.bytes()
    }

    /// How many nodes to add so that `needed` more fit and growth stays geometric.
    pub fn growth_for(&self, needed: usize) -> usize {
        let wanted = self.capacity() + needed.max(self.capacity() / 8);
        let step = if wanted * NODE_BYTES <= HUGE_PAGE { STEP_NODES } else { HUGE_PAGE / NODE_BYTES };
        wanted.next_multiple_of(step) - self.capacity()
    }

    /// Returns whether the first `end` bytes could be had.
    fn make_writable(&self, end: usize) -> bool {
        let (start, bytes) = (self.base.wrapping_add(self.writable.get()), end.saturating_sub(self.writable.get()));
        let is_granted = match bytes {
            0 => return true,
            // SAFETY: the range is ours.
            _ if end <= self.mapped.get() => unsafe { libc::mprotect(start.cast(), bytes, READ_WRITE) == 0 },
            _ => end <= MAX_BYTES && map_exactly(start.addr(), bytes).is_some(),
        };
        if is_granted {
            if bytes >= HUGE_PAGE {
                prefer_huge_pages(start, bytes);
            }
            self.writable.set(end);
            self.mapped.set(self.mapped.get().max(end));
        }
        is_granted
    }

    /// Adds `nodes`, a multiple of `STEP_NODES`. If it `maps_ahead`, it tries for a little more, for `prefault_ahead`.
    pub fn grow(&self, nodes: usize, maps_ahead: bool) -> Result<()> {
        let (old, new) = (self.capacity(), self.capacity() + nodes);
        self.free.grow_to(new / 64)?;
        self.next_free.grow_to(new / 64)?;
        self.has_dead.grow_to(new / 64)?;
        let needed = new * NODE_BYTES;
        let has_extra = maps_ahead && needed >= MIN_TO_MAP_AHEAD && self.make_writable(needed + AHEAD);
        if !has_extra && !self.make_writable(needed) {
            return Err(Error::out_of_memory(nodes * NODE_BYTES));
        }
        if !maps_ahead && self.writable.get() > needed {
            // Near a limit, what was mapped ahead must stay untouched, also as the rest of a huge page.
            refuse_huge_pages(self.base.wrapping_add(needed), self.writable.get() - needed);
            self.prefaulted.set(self.writable.get());
        }
        (old / 64..new / 64).for_each(|word| self.free.set(word, u64::MAX));
        self.capacity.set(new);
        self.available.set(self.available() + nodes);
        Ok(())
    }

    /// Takes a free node. One must be available.
    #[inline(always)]
    pub fn allocate(&self) -> Edge {
        let mut cursor = self.cursor.get();
        while self.free.get(cursor) == 0 {
            cursor += 1;
        }
        let word = self.free.get(cursor);
        self.free.set(cursor, word & (word - 1));
        self.cursor.set(cursor);
        self.available.set(self.available() - 1);
        let id = cursor * 64 + word.trailing_zeros() as usize;
        self.high_water.set(self.high_water.get().max(id + 1));
        self.flag_word(cursor);
        prefetch(self.base.wrapping_add((id + 16) * NODE_BYTES));
        Edge::to_node(id)
    }

    /// A separate supply of free nodes for each of `sizes`. Together they must be available, with `SLACK` for each.
    ///
    /// # Safety
    /// Nothing else takes or frees a node, and the arena does not grow, while one is in use. Afterwards the
    /// caller calls `count_taken`.
    pub unsafe fn divide(&self, sizes: &[usize]) -> impl Iterator<Item = FreeNodes<'_>> {
        while self.free.get(self.cursor.get()) == 0 {
            self.cursor.set(self.cursor.get() + 1);
        }
        let mut end = self.cursor.get();
        sizes.iter().map(move |&size| {
            let (first_word, mut found) = (end, 0);
            while found < size {
                if self.free.get(end) != 0 {
                    self.flag_word(end);
                }
                (found, end) = (found + self.free.get(end).count_ones() as usize, end + 1);
            }
            self.high_water.set(self.high_water.get().max(64 * end));
            // SAFETY: `get` has checked the bound, the ranges do not overlap, and the caller's guarantee.
            let words = unsafe { std::slice::from_raw_parts_mut(self.free.start().add(first_word), end - first_word) };
            FreeNodes::new(words, first_word)
        })
    }

    /// Counts the nodes that were taken from the supplies of `divide`.
    pub fn count_taken(&self, nodes: usize) {
        self.available.set(self.available() - nodes);
    }

    pub fn set_free(&self, edge: Edge, free: bool) {
        let (word, bit) = (edge.id() / 64, 1 << (edge.id() % 64));
        if self.is_free(edge) != free {
            self.free.set(word, self.free.get(word) ^ bit);
            self.available.set(if free { self.available() + 1 } else { self.available() - 1 });
            self.cursor.set(self.cursor.get().min(word));
        }
    }

    #[inline(always)]
    pub fn is_free(&self, edge: Edge) -> bool {
        self.free.get(edge.id() / 64) >> (edge.id() % 64) & 1 != 0
    }

    /// # Safety
    /// The arena does not grow while the flags are in use.
    #[inline(always)]
    pub unsafe fn dead_flags(&self) -> DeadFlags<'_> {
        // SAFETY: the caller's guarantee.
        let words = unsafe { std::slice::from_raw_parts(self.has_dead.start(), self.has_dead.len()) };
        DeadFlags { words, base: self.base.addr() }
    }

    #[inline(always)]
    fn flag_word(&self, word: usize) {
        // SAFETY: the flags are used at once.
        unsafe { self.dead_flags() }.flag_word(word);
    }

    /// Marks the dead nodes to be freed, in one pass in address order. Returns whether a client has referenced any of
    /// them since its death.
    pub fn mark_dead(&self, pace: &mut Pace) -> Result<bool> {
        // SAFETY: the pass ends if the arena grows.
        let [free, next_free] = [&self.free, &self.next_free].map(|map| unsafe { map.as_cells() });
        // SAFETY: as above.
        let flags = unsafe { self.dead_flags() };
        let (nodes, mut referenced) = (self.all_nodes().as_chunks::<64>().0, 0);
        let mark_word = |word: usize| {
            let (mut dead, mut references) = (0, 0);
            if flags.words[word].load(Relaxed) != 0 {
                for node in nodes[word].iter().rev() {
                    dead = dead << 1 | u64::from(node.has(DEAD));
                    references |= if node.has(DEAD) { node.references() } else { 0 };
                }
            }
            next_free[word].set(free[word].get() | dead);
            usize::from(references != 0)
        };
        let mark = |piece: std::ops::Range<usize>| (piece.start / 64..piece.end / 64).map(mark_word).sum();
        // SAFETY: each piece changes its own words.
        unsafe { pace.sweep(self.capacity(), mark, |words| referenced += words) }?;
        Ok(referenced > 0)
    }

    /// Takes back the mark of `mark_dead` from one node.
    pub fn unmark(&self, edge: Edge) {
        self.next_free.set(edge.id() / 64, self.next_free.get(edge.id() / 64) & !(1 << (edge.id() % 64)));
    }

    /// Tells whether a node is neither free nor marked, for a sweep over a cache. A caller may have cached any edge, so
    /// the function takes any.
    ///
    /// # Safety
    /// The arena does not grow while the function is in use.
    pub unsafe fn survivors(&self) -> impl Fn(Edge) -> bool + Copy {
        // SAFETY: the caller's guarantee.
        let free = unsafe { self.next_free.as_cells() };
        let last = free.len().checked_sub(1).expect("an arena has nodes");
        // SAFETY: the position is at most `last`.
        move |edge| unsafe { free.get_unchecked((edge.id() / 64).min(last)) }.get() >> (edge.id() % 64) & 1 == 0
    }

    /// Like `survivors`, for a sweep over a subtable.
    ///
    /// # Safety
    /// The arena does not grow while the function is in use, and that is given only edges into the arena.
    pub unsafe fn survivors_unchecked(&self) -> impl Fn(Edge) -> bool + Copy {
        // SAFETY: the caller's guarantee.
        let free = unsafe { self.next_free.as_cells() };
        // SAFETY: the caller's guarantee.
        move |edge| unsafe { free.get_unchecked(edge.id() / 64) }.get() >> (edge.id() % 64) & 1 == 0
    }

    /// Frees the nodes that `mark_dead` has marked, and returns their number.
    pub fn free_marked(&self) -> usize {
        self.free.swap(&self.next_free);
        self.cursor.set(0);
        self.high_water.set(0);
        self.has_dead.clear();
        let available = (0..self.capacity() / 64).map(|word| self.free.get(word).count_ones() as usize).sum();
        available - self.available.replace(available)
    }

    /// Has a helper fault in the pages that come after the next `nodes`. A new page can take as long as making its
    /// nodes does.
    #[inline]
    pub fn prefault_ahead(&self, threads: &Threads, nodes: usize) {
        let needed = (self.capacity() - self.available() + nodes) * NODE_BYTES;
        let end = (needed + AHEAD).min(self.writable.get()) / HUGE_PAGE * HUGE_PAGE;
        let start = self.prefaulted.get().max(needed.next_multiple_of(HUGE_PAGE));
        if start < end && self.capacity() * NODE_BYTES >= MIN_TO_MAP_AHEAD {
            self.prefaulted.set(end);
            // A reserved range need not start with a huge page.
            threads.prefault_pages((self.base.addr() + start) / HUGE_PAGE * HUGE_PAGE, (end - start) / HUGE_PAGE);
        }
    }

    #[inline(always)]
    pub fn node(&self, edge: Edge) -> &Node {
        &self.all_nodes()[edge.id()]
    }

    #[inline(always)]
    pub fn all_nodes(&self) -> &[Node] {
        // SAFETY: below `capacity` the memory is mapped for the arena's life, and any bytes make a valid `Node`.
        unsafe { std::slice::from_raw_parts(self.base.cast(), self.capacity()) }
    }

    /// The nodes that there is memory for now. The view knows no levels, and so stays valid whatever the manager does.
    #[inline(always)]
    pub fn view(&self) -> Nodes<'_> {
        Nodes::new(self.all_nodes(), &[], &[])
    }

    /// The address that C uses for `edge`, with the complement mark in bit 0.
    #[inline(always)]
    pub fn address(&self, edge: Edge) -> usize {
        self.base.addr() + edge.id() * NODE_BYTES + usize::from(edge.is_complement())
    }

    /// The inverse of `address`, for an address known to be in the arena.
    #[inline(always)]
    pub fn edge_at(&self, address: usize) -> Edge {
        edge_at(self.base.addr(), address)
    }

    /// The regular edge to a node of this arena.
    #[inline(always)]
    pub fn edge_to(&self, node: &Node) -> Edge {
        self.edge_at(std::ptr::from_ref(node).addr())
    }

    /// The node at an address that may have a complement mark.
    #[inline(always)]
    pub fn node_at(&self, address: usize) -> Option<&Node> {
        // SAFETY: as in `all_nodes`.
        if self.contains(address) { Some(unsafe { &*self.base.with_addr(address & !1).cast() }) } else { None }
    }

    #[inline(always)]
    pub fn contains(&self, address: usize) -> bool {
        let offset = (address & !1).wrapping_sub(self.base.addr());
        // The rotation makes a misaligned offset, and node 0, larger than any capacity.
        offset.rotate_right(NODE_BYTES.ilog2()).wrapping_sub(1) < self.capacity() - 1
    }
}

impl Drop for Arena {
    fn drop(&mut self) {
        // SAFETY: exactly the range that we hold.
        unsafe { unmap(self.base, self.mapped.get()) };
    }
}
