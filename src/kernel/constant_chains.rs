//! Constants whose values are the client's own words, such as OCaml values in mlcuddidl.
//!
//! The client finds them in a chained table of its own, and may change a word at any time. So our table of constants has
//! them under a hash of their number, and a collection takes them out of the client's chains.

use super::layout::DdNode;
use super::node::{DEAD, FRESH};
use super::{CONSTANT_LEVEL, Edge, Error, Kind, Manager, Node, Result};
use std::cell::Cell;

/// `DD_MAX_SUBTABLE_DENSITY`.
const NODES_PER_CHAIN: u32 = 4;

/// Never 0, which is the hash of the values near 0 that such a word looks like.
pub(super) fn hash_by_number(node: Edge) -> u32 {
    (node.id() as u32).wrapping_mul(0x9e37_79b1)
}

impl Manager {
    pub fn start_constant_chains(&self) -> Result<()> {
        let (chains, slots) = (&self.constant_chains, self.init_slots.get());
        if chains.nodelist.get().is_null() {
            // SAFETY: `calloc` takes any size.
            let heads = unsafe { libc::calloc(slots as usize, size_of::<*mut DdNode>()) };
            if heads.is_null() {
                return Err(Error::out_of_memory(slots as usize * size_of::<*mut DdNode>()));
            }
            chains.nodelist.set(heads.cast());
            chains.slots.set(slots);
            chains.shift.set(32 - slots.ilog2() as i32);
            chains.max_keys.set(slots * NODES_PER_CHAIN);
        }
        Ok(())
    }

    /// A constant that equals no other, for the client to give a value and a link.
    pub fn blank_constant(&self) -> Result<Edge> {
        while self.arena.available() == 0 || !self.constants.has_room_for(1) {
            self.make_room(|| &self.constants)?;
        }
        let node = self.arena.allocate();
        self.node(node).write(Kind::Bdd, CONSTANT_LEVEL, DEAD | FRESH, [0; 2], [0; 2]);
        self.constants.insert(hash_by_number(node), node);
        self.count_new_nodes(Kind::Bdd, &self.constants, 1);
        Ok(node)
    }

    /// Shows `is_kept` each chained constant, and takes out those that it rejects.
    fn retain_chained(&self, mut is_kept: impl FnMut(&Node) -> bool) {
        let chains = &self.constant_chains;
        for slot in 0..chains.slots.get() as usize {
            // SAFETY: the client keeps `slots` heads there.
            let mut link = unsafe { &*chains.nodelist.get().add(slot).cast::<Cell<usize>>() };
            while let Some(node) = self.arena.node_at(link.get()) {
                if is_kept(node) {
                    link = &node.children[1];
                } else {
                    link.set(node.children[1].get());
                    chains.keys.set(chains.keys.get().wrapping_sub(1));
                }
            }
        }
    }

    /// For a hook that lets go of the values which the collection will free.
    pub(super) fn count_dead_chained_constants(&self) {
        if self.constant_chains.keys.get() > 0 {
            let mut dead = 0;
            self.update_counts();
            self.retain_chained(|node| {
                dead += u32::from(node.references() == 0);
                true
            });
            self.constant_chains.dead.set(dead);
        }
    }

    pub(super) fn unchain_dead_constants(&self) {
        self.retain_chained(|node| node.references() != 0);
        self.constant_chains.dead.set(0);
    }
}
