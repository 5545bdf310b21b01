//! Where a traversal keeps what it knows of each node. It writes to no node, so several threads can read one diagram.

use crate::nodes::node::Node;
use crate::sys::error::Result;
use crate::sys::fallible::filled;
use crate::sys::memory::prefetch;

/// An open-addressed table from nodes of one manager to numbers.
pub struct Positions {
    /// A node's key and its number. The key 0 is an empty slot.
    slots: Vec<[u32; 2]>,
    len: usize,
}

impl Positions {
    /// While it grows, there are two tables with six slots for each node.
    pub const BYTES_PER_NODE: usize = 6 * size_of::<[u32; 2]>();

    pub fn new() -> Result<Positions> {
        Ok(Positions { slots: filled(128, [0; 2])?, len: 0 })
    }

    /// A manager's nodes are fewer than 2^31 and lie in a row, so this tells them apart.
    #[inline(always)]
    fn key(node: &Node) -> u32 {
        (std::ptr::from_ref(node).addr() / size_of::<Node>()) as u32 | 1 << 31
    }

    #[inline(always)]
    fn home(&self, key: u32) -> usize {
        ((u64::from(key.wrapping_mul(0x9e37_79b9)) * self.slots.len() as u64) >> 32) as usize
    }

    /// The slot with this key, or else the one where it belongs.
    #[inline(always)]
    fn find(&self, key: u32) -> usize {
        let mut slot = self.home(key);
        while (self.slots[slot][0] != key) & (self.slots[slot][0] != 0) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[inline(always)]
    pub fn prefetch(&self, node: &Node) {
        prefetch(self.slots.as_ptr().wrapping_add(self.home(Positions::key(node))));
    }

    #[inline(always)]
    pub fn get(&self, node: &Node) -> Option<u32> {
        let [key, number] = self.slots[self.find(Positions::key(node))];
        (key != 0).then_some(number)
    }

    /// `node` must be absent.
    #[inline(always)]
    pub fn insert(&mut self, node: &Node, number: u32) -> Result<()> {
        if 2 * self.len >= self.slots.len() {
            self.grow()?;
        }
        let slot = self.find(Positions::key(node));
        (self.slots[slot], self.len) = ([Positions::key(node), number], self.len + 1);
        Ok(())
    }

    #[cold]
    fn grow(&mut self) -> Result<()> {
        // A small table is not worth moving often.
        let larger = filled(self.slots.len() * if self.slots.len() < 1 << 13 { 4 } else { 2 }, [0; 2])?;
        for entry in std::mem::replace(&mut self.slots, larger).into_iter().filter(|entry| entry[0] != 0) {
            let slot = self.find(entry[0]);
            self.slots[slot] = entry;
        }
        Ok(())
    }
}
