//! The tasks of all levels, in one list for each lane.
//!
//! A task has two *words*, for the answers to its then- and its else-branch. A word is an edge, or a link to the task
//! further down whose result it waits for. A *place* names one word, with a flag that says to complement the answer
//! that goes there. Once a task has its result, that is in its second word; a task that needs no node has `NULL` in its
//! first. Links point only to lower levels, so on the way up they lead to results.

use crate::nodes::edge::Edge;
use crate::sys::block::Block;
use crate::sys::error::{Error, Result};
use crate::sys::memory::prefetch;
use std::hint::select_unpredictable;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

pub const LANES: usize = 4;
const TASK_BITS: u32 = 28;
const LINK: u32 = 1 << 31;
/// With more nodes than this, an edge could be taken for a link.
pub const MAX_NODES: usize = 1 << 30;
pub const TASK_BYTES: usize = 2 * size_of::<u32>();

/// A lane and a position in it.
#[derive(Clone, Copy)]
pub struct Task(u32);

impl Task {
    #[inline(always)]
    pub fn new(lane: usize, position: usize) -> Task {
        Task((lane << TASK_BITS | position) as u32)
    }

    #[inline(always)]
    pub fn plus(self, count: usize) -> Task {
        Task(self.0.wrapping_add(count as u32))
    }

    /// One of its words, for an answer that is to be complemented if `negate` is set.
    #[inline(always)]
    pub fn place(self, side: usize, negate: bool) -> u32 {
        self.0 << 2 | (side as u32) << 1 | u32::from(negate)
    }

    #[inline(always)]
    pub fn link(self) -> Edge {
        Edge::from_bits(LINK | self.0 << 1)
    }
}

#[derive(Default)]
pub struct Tasks {
    lanes: [Block<AtomicU32>; LANES],
    pub lens: [usize; LANES],
}

impl Tasks {
    #[inline]
    pub fn count(&self) -> usize {
        self.lens.iter().sum()
    }

    pub fn bytes(&self) -> usize {
        self.lanes.iter().map(Block::bytes).sum()
    }

    #[inline]
    pub fn room_for(&mut self, lane: usize, extra: usize) -> Result<()> {
        match self.lens[lane] + extra {
            len if len >> TASK_BITS != 0 => Err(Error::SwitchStrategy),
            len => self.lanes[lane].grow_to(2 * len),
        }
    }

    /// The lists, whose words are then reached without a check of the bounds.
    ///
    /// # Safety
    /// Lane 0 has room for a task, and the words are given only places and links of tasks that there is room for.
    #[inline]
    pub unsafe fn words(&mut self) -> Words<'_> {
        let mut origins = [std::ptr::null(); LANES];
        (0..LANES).for_each(|lane| {
            origins[lane] = self.lanes[lane].start().cast_const().wrapping_sub(lane << (TASK_BITS + 1))
        });
        Words { origins, lanes: &self.lanes }
    }
}

/// The lists, for threads that each write different words.
pub struct Words<'a> {
    /// For each lane, where word 0 of lane 0 would be if all were one list.
    origins: [*const AtomicU32; LANES],
    lanes: &'a [Block<AtomicU32>; LANES],
}

// SAFETY: the lists stay as they are while this borrows them, and their words are atomic.
unsafe impl Sync for Words<'_> {}

impl Words<'_> {
    #[inline(always)]
    fn address(&self, place: u32) -> *const AtomicU32 {
        self.origins[(place >> (TASK_BITS + 2)) as usize].wrapping_add((place >> 1) as usize)
    }

    #[inline(always)]
    fn word(&self, place: u32) -> &AtomicU32 {
        debug_assert!((place >> 1) as usize % (2 << TASK_BITS) < self.lanes[(place >> (TASK_BITS + 2)) as usize].len());
        // SAFETY: the condition of `Tasks::words`.
        unsafe { &*self.address(place) }
    }

    #[inline(always)]
    pub fn prefetch(&self, place: u32) {
        prefetch(self.address(place));
    }

    #[inline(always)]
    pub fn answer(&self, place: u32, answer: Edge) {
        self.word(place).store(answer.bits() ^ (place & 1), Relaxed);
    }

    #[inline(always)]
    pub fn get(&self, place: u32) -> Edge {
        Edge::from_bits(self.word(place).load(Relaxed))
    }

    /// The words of some tasks of a lane.
    #[inline(always)]
    pub fn of(&self, lane: usize, tasks: std::ops::Range<usize>) -> &[[AtomicU32; 2]] {
        // SAFETY: the list stays as it is while this borrows it.
        &unsafe { std::slice::from_raw_parts(self.lanes[lane].start(), self.lanes[lane].len()) }.as_chunks().0[tasks]
    }

    /// The edge that a word stands for, if any task that it links to has its result.
    #[inline(always)]
    pub fn resolve(&self, word: u32) -> Edge {
        let linked = self.word(select_unpredictable(word & LINK != 0, word << 1 | 2, 2)).load(Relaxed) ^ (word & 1);
        Edge::from_bits(select_unpredictable(word & LINK != 0, linked, word))
    }

    /// Like `resolve`, but `None` for a link to one of the first `unsolved` tasks of each lane.
    #[inline]
    pub fn known(&self, word: u32, unsolved: &[usize; LANES]) -> Option<Edge> {
        let task = (word & !LINK) as usize >> 1;
        let is_waiting = word & LINK != 0 && task % (1 << TASK_BITS) < unsolved[task >> TASK_BITS];
        (!is_waiting).then(|| self.resolve(word))
    }
}
