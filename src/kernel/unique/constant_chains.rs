//! Constants whose values are the client's own words, such as OCaml values in mlcuddidl.
//!
//! The client finds them in a chained table of its own, and may change a word at any time. So our table of constants
//! has them under a hash of their number, and a collection takes them out of the client's chains.

use crate::abi::layout::{DdNode, RumenConstantChains};
use crate::nodes::arena::Arena;
use crate::nodes::edge::Edge;
use crate::nodes::node::Node;
use crate::sys::error::{Error, Result};
use std::cell::Cell;

/// `DD_MAX_SUBTABLE_DENSITY`.
const NODES_PER_CHAIN: u32 = 4;

/// The hash of a chained constant. It is never 0, because a client's word looks like a double near 0, and 0 is the hash
/// of those.
pub(crate) fn hash_by_number(node: Edge) -> u32 {
    (node.id() as u32).wrapping_mul(0x9e37_79b1)
}

impl RumenConstantChains {
    /// Allocates `slots` empty chains, unless there are chains already.
    pub(crate) fn start(&self, slots: u32) -> Result<()> {
        if self.nodelist.get().is_null() {
            // SAFETY: `calloc` takes any size.
            let heads = unsafe { libc::calloc(slots as usize, size_of::<*mut DdNode>()) };
            if heads.is_null() {
                return Err(Error::out_of_memory(slots as usize * size_of::<*mut DdNode>()));
            }
            self.nodelist.set(heads.cast());
            self.slots.set(slots);
            self.shift.set(32 - slots.ilog2() as i32);
            self.max_keys.set(slots * NODES_PER_CHAIN);
        }
        Ok(())
    }

    /// Shows `is_kept` each chained constant, and takes out those that it rejects.
    pub(crate) fn retain(&self, arena: &Arena, mut is_kept: impl FnMut(&Node) -> bool) {
        for slot in 0..self.slots.get() as usize {
            // SAFETY: the client keeps `slots` heads there.
            let mut link = unsafe { &*self.nodelist.get().add(slot).cast::<Cell<usize>>() };
            while let Some(node) = arena.node_at(link.get()) {
                if is_kept(node) {
                    link = &node.children[1];
                } else {
                    link.set(node.children[1].get());
                    self.keys.set(self.keys.get().wrapping_sub(1));
                }
            }
        }
    }
}
