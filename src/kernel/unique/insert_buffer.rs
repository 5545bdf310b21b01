//! New nodes that have yet to enter the table of their level.
//!
//! In a large manager each probe of a table waits for memory. Call a node *young* if it was made since the last flush.
//! A node with a young child can only have been made since then too, so it need not be sought in its level's table.
//! Such nodes are kept here, in a table that fits the processor's cache, and a flush enters them in their own tables
//! together, with prefetching.
//!
//! No node in a level's table has a young child. A table's `keys` includes its nodes in this buffer, so a flush needs
//! no memory. Whatever lists, moves or fills a table by other means flushes the buffer first.

use crate::abi::layout::DdSubtable;
use crate::nodes::arena::Arena;
use crate::nodes::edge::{Edge, Kind, Level};
use crate::nodes::node::FRESH;
use crate::nodes::view::Nodes;
use crate::sys::block::Block;
use crate::sys::error::Result;
use crate::sys::memory::with_prefetch;
use crate::unique::subtable::node_of;
use std::cell::Cell;

const CAPACITY: usize = if cfg!(debug_assertions) { 8 } else { 1024 };
const SLOTS: usize = 4 * CAPACITY;
/// The buffer is used once all subtables together have this many slots; smaller ones stay in the processor's cache by
/// themselves. A test build turns it on and off at each doubling instead.
const MIN_TABLE_SLOTS: u32 = 1 << 16;

#[derive(Default)]
pub struct InsertBuffer {
    /// Entries as in a level's table. It is empty while the insert buffer is not in use.
    slots: Block<u64>,
    /// The slot, the level and the kind of each entry.
    members: Block<[u32; 3]>,
    len: Cell<usize>,
    /// A fresh node with this number or a higher one is young.
    first_young: Cell<usize>,
}

impl InsertBuffer {
    #[inline(always)]
    pub fn is_in_use(&self) -> bool {
        self.slots.len() != 0
    }

    pub fn bytes(&self) -> usize {
        self.slots.bytes() + self.members.bytes()
    }

    #[inline(always)]
    pub fn is_young(&self, arena: &Arena, f: Edge) -> bool {
        (f.id() >= self.first_young.get()) & arena.node(f).has(FRESH)
    }

    /// The node of this variable with these children, or else the slot where it belongs.
    #[inline(always)]
    pub fn find(&self, nodes: Nodes, index: u32, hash: u32, children: [Edge; 2]) -> std::result::Result<Edge, usize> {
        let mut slot = (hash >> (32 - SLOTS.ilog2())).wrapping_add(index) as usize;
        loop {
            let entry = self.slots.get(slot % SLOTS);
            if entry == 0 {
                return Err(slot % SLOTS);
            }
            let node = node_of(entry);
            if (entry >> 32) as u32 == hash && nodes.children(node) == children && nodes.node(node).index() == index {
                return Ok(node);
            }
            slot += 1;
        }
    }

    /// Fills the vacant slot that `find` returned, and counts the node in its level's `table`, which must have room.
    /// Returns whether the buffer is full now.
    #[inline(always)]
    pub fn add(&self, (kind, level): (Kind, Level), table: &DdSubtable, slot: usize, entry: u64) -> bool {
        let len = self.len.get();
        self.slots.set(slot, entry);
        self.members.set(len, [slot as u32, level, kind as u32]);
        self.len.set(len + 1);
        table.keys.set(table.keys.get() + 1);
        len + 1 == CAPACITY
    }

    /// Afterwards every node is in its table, and none is young.
    #[inline]
    pub fn flush<'a>(&self, arena: &Arena, table_at: impl Fn(Kind, Level) -> &'a DdSubtable) {
        self.first_young.set(arena.high_water());
        if self.len.get() != 0 {
            self.move_to_tables(table_at);
        }
    }

    #[inline(never)]
    fn move_to_tables<'a>(&self, table_at: impl Fn(Kind, Level) -> &'a DdSubtable) {
        let table = |[_, level, kind]: [u32; 3]| table_at(Kind::BOTH[kind as usize], level);
        // SAFETY: nothing below resizes the list.
        let members = &unsafe { self.members.as_cells() }[..self.len.take()];
        with_prefetch(
            members,
            |member| table(member.get()).prefetch((self.slots.get(member.get()[0] as usize) >> 32) as u32),
            |member| {
                let slot = member.get()[0] as usize;
                table(member.get()).place(self.slots.get(slot));
                self.slots.set(slot, 0);
            },
        );
    }

    /// After a collection the arena hands out low numbers again, and no fresh node has survived.
    pub fn restart_after_collection(&self) {
        self.first_young.set(0);
    }

    /// Whether the buffer pays when all subtables together have this many slots.
    pub fn suits(table_slots: u32) -> bool {
        if cfg!(debug_assertions) { table_slots.ilog2().is_multiple_of(2) } else { table_slots >= MIN_TABLE_SLOTS }
    }

    /// Gets the buffer's memory, or gives it back. The buffer must have been flushed.
    pub fn set_in_use(&self, is_in_use: bool) -> Result<()> {
        let len = |wanted: usize| if is_in_use { wanted } else { 0 };
        let (slots, members) = (Block::zeroed(len(SLOTS))?, Block::zeroed(len(CAPACITY))?);
        self.slots.swap(&slots);
        self.members.swap(&members);
        Ok(())
    }
}
