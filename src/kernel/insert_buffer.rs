//! New nodes that have yet to enter the table of their level.
//!
//! In a large manager each probe of a table waits for memory. But a node with a *young* child, one made since the last
//! flush, can only have been made since then too. So such nodes are kept in a table that fits the processor's cache, and
//! enter their own tables together, with prefetching.
//!
//! No node in a level's table has a young child. A table counts its keys in the insert buffer too, so a flush needs no memory.
//! Whatever lists, moves or fills a table by other means calls `flush_insert_buffer` first.

use super::layout::DdSubtable;
use super::memory::{Block, with_prefetch};
use super::node::FRESH;
use super::subtable::node_of;
use super::{Edge, Kind, Level, Manager};
use std::cell::Cell;

const CAPACITY: usize = if cfg!(debug_assertions) { 8 } else { 1024 };
const SLOTS: usize = 4 * CAPACITY;
/// Smaller tables stay in the processor's cache by themselves. A test build uses the insert buffer at half of all sizes.
const MIN_TABLE_SLOTS: u32 = 1 << 16;

#[derive(Default)]
pub struct InsertBuffer {
    /// Entries as in a level's table. It is empty while the insert buffer is not in use.
    slots: Block<u64>,
    /// The slot, the level and the kind of each entry.
    members: Block<[u32; 3]>,
    len: Cell<usize>,
    /// A fresh node with this number or a higher one is young.
    pub(super) first_young: Cell<usize>,
}

impl InsertBuffer {
    #[inline(always)]
    pub fn is_in_use(&self) -> bool {
        self.slots.len() != 0
    }

    pub fn bytes(&self) -> usize {
        self.slots.bytes() + self.members.bytes()
    }
}

impl Manager {
    #[inline(always)]
    pub(super) fn is_young(&self, f: Edge) -> bool {
        (f.id() >= self.insert_buffer.first_young.get()) & self.node(f).has(FRESH)
    }

    /// The node of this variable with these children, or else the slot where it belongs.
    #[inline(always)]
    pub(super) fn find_in_insert_buffer(&self, index: u32, hash: u32, children: [Edge; 2]) -> Result<Edge, usize> {
        let mut slot = (hash >> (32 - SLOTS.ilog2())).wrapping_add(index) as usize;
        loop {
            let entry = self.insert_buffer.slots.get(slot % SLOTS);
            if entry == 0 {
                return Err(slot % SLOTS);
            }
            let node = node_of(entry);
            if (entry >> 32) as u32 == hash && self.children(node) == children && self.node(node).index() == index {
                return Ok(node);
            }
            slot += 1;
        }
    }

    /// Fills the vacant slot that `find_in_insert_buffer` returned. The level's `table` must have room.
    #[inline(always)]
    pub(super) fn add_to_insert_buffer(
        &self,
        (kind, level): (Kind, Level),
        table: &DdSubtable,
        slot: usize,
        entry: u64,
    ) {
        let (insert_buffer, len) = (&self.insert_buffer, self.insert_buffer.len.get());
        insert_buffer.slots.set(slot, entry);
        insert_buffer.members.set(len, [slot as u32, level, kind as u32]);
        insert_buffer.len.set(len + 1);
        table.keys.set(table.keys.get() + 1);
        if len + 1 == CAPACITY {
            self.flush_insert_buffer();
            self.arena.prefault_ahead(&self.threads, 0);
        }
    }

    /// Afterwards every node is in its table, and none is young.
    #[inline]
    pub(super) fn flush_insert_buffer(&self) {
        self.insert_buffer.first_young.set(self.arena.high_water());
        if self.insert_buffer.len.get() != 0 {
            self.move_to_tables();
        }
    }

    #[inline(never)]
    fn move_to_tables(&self) {
        let insert_buffer = &self.insert_buffer;
        let table = |[_, level, kind]: [u32; 3]| self.subtable(Kind::BOTH[kind as usize], level);
        // SAFETY: nothing below resizes the list.
        let members = &unsafe { insert_buffer.members.as_cells() }[..insert_buffer.len.take()];
        with_prefetch(
            members,
            |member| table(member.get()).prefetch((insert_buffer.slots.get(member.get()[0] as usize) >> 32) as u32),
            |member| {
                let slot = member.get()[0] as usize;
                table(member.get()).place(insert_buffer.slots.get(slot));
                insert_buffer.slots.set(slot, 0);
            },
        );
    }

    /// Takes the insert buffer into use once the tables are large. Without the memory, the manager does without.
    pub(super) fn review_insert_buffer(&self) {
        let is_large = if cfg!(debug_assertions) {
            self.slots.get().ilog2().is_multiple_of(2)
        } else {
            self.slots.get() >= MIN_TABLE_SLOTS
        };
        if is_large == self.insert_buffer.is_in_use() {
            return;
        }
        self.flush_insert_buffer();
        let len = |wanted: usize| if is_large { wanted } else { 0 };
        match Block::zeroed(len(SLOTS)).and_then(|slots| Ok((slots, Block::zeroed(len(CAPACITY))?))) {
            Ok((slots, members)) => {
                self.insert_buffer.slots.swap(&slots);
                self.insert_buffer.members.swap(&members);
            }
            Err(error) => self.note_shortage(error),
        }
    }
}
