//! CUDD's view of a level, for a client that walks one: an array of chains, linked through the nodes' `next`.
//!
//! Each slot of our table becomes a chain of at most one node, whose `next` is set to the end mark. That word is the
//! node's state, so the state is saved here. The manager counts putting it back as pending work, which any call
//! finishes before it uses a node. A call in the middle of a walk then links the level again for the rest of the walk.

use crate::abi::layout::{DdManager, DdNode, DdSubtable};
use crate::nodes::arena::Arena;
use crate::nodes::edge::{Edge, Kind, Level};
use crate::sys::error::Result;
use crate::sys::fallible::{Fallible, gather};
use crate::unique::subtable::node_of;
use std::cell::{Cell, RefCell};
use std::mem::offset_of;
use std::ptr::null_mut;

/// The `bind_var` of the table of constants, by which it is told from a level's.
pub(crate) const CONSTANTS_MARK: i32 = i32::MIN;
/// A client does not say when its walk ends. It is taken to have ended after this many calls for each node of the
/// level, plus `SPARE_CALLS`.
const CALLS_PER_NODE: usize = 8;
const SPARE_CALLS: usize = 64;
/// Calls that make nodes are seldom part of a walk, so together they may cost only about this many links.
const LINKS_BESIDE_NEW_NODES: usize = 1 << 24;

// Traversals without a manager run on linked nodes, so the end mark must have none of the flags of `node.rs`.
const _: () = assert!(offset_of!(DdManager, sentinel).is_multiple_of(32));

/// A level, or `None` for the constants.
pub type Place = Option<(Kind, Level)>;

struct NodeList {
    place: Place,
    /// By slot.
    heads: Vec<*mut DdNode>,
    /// Each node, with its state while it is linked.
    nodes: Vec<(Edge, u64)>,
    is_linked: bool,
}

/// The counts of collections, reorderings and changes of the order. While they stay the same, tables only gain nodes.
pub type Epoch = (i32, u32, u64);

#[derive(Default)]
pub struct NodeLists {
    /// In the order of their last reading. The client has pointers to the arrays, so they outlast the links.
    lists: RefCell<Vec<NodeList>>,
    has_links: Cell<bool>,
    listed_at: Cell<Epoch>,
    allocated_at_listing: Cell<f64>,
    allocated_at_last_call: Cell<f64>,
    calls_left: Cell<usize>,
    walker: Cell<libc::pthread_t>,
}

fn this_thread() -> libc::pthread_t {
    // SAFETY: it has no conditions.
    unsafe { libc::pthread_self() }
}

impl NodeLists {
    #[inline(always)]
    pub fn has_links(&self) -> bool {
        self.has_links.get()
    }

    /// Whether nodes have been made since this was last asked.
    pub fn has_grown_since_listing(&self, visible: &DdManager) -> bool {
        self.allocated_at_listing.replace(visible.allocated.get()) != visible.allocated.get()
    }

    /// Drops the lists if they are from another epoch.
    pub fn enter_epoch(&self, arena: &Arena, epoch: Epoch) {
        if self.listed_at.replace(epoch) != epoch {
            self.unlink(arena);
            self.lists.borrow_mut().clear();
        }
    }

    /// Links the nodes of `table`, which lies at `place`, and returns the head of each slot's chain.
    pub fn begin_walk(
        &self,
        visible: &DdManager,
        arena: &Arena,
        place: Place,
        table: &DdSubtable,
    ) -> Result<*mut *mut DdNode> {
        let mut lists = self.lists.borrow_mut();
        lists.room_for(1)?;
        let known = lists.iter().rposition(|list| list.place == place).map(|position| lists.remove(position));
        let mut list = known.unwrap_or(NodeList { place, heads: Vec::new(), nodes: Vec::new(), is_linked: false });
        let is_whole = list.nodes.len() == table.keys.get() as usize && list.heads.len() == table.slots.get() as usize;
        if !is_whole {
            NodeLists::fill(visible, arena, &mut list, table)?;
        }
        self.link(visible, arena, &mut list);
        self.calls_left.set(CALLS_PER_NODE * list.nodes.len() + SPARE_CALLS);
        self.walker.set(this_thread());
        let heads = list.heads.as_mut_ptr();
        lists.push(list);
        Ok(heads)
    }

    /// Whether this thread was walking a list that is unlinked now, but still true.
    pub fn is_walk_interrupted(&self, epoch: Epoch) -> bool {
        self.walker.get() == this_thread() && !self.has_links() && self.listed_at.get() == epoch
    }

    /// Links the list that was read last again, unless its walk is taken to have ended. Returns whether it did.
    pub fn resume_walk(&self, visible: &DdManager, arena: &Arena) -> bool {
        let mut lists = self.lists.borrow_mut();
        let Some(list) = lists.last_mut() else { return false };
        let has_made_nodes = self.allocated_at_last_call.get() != visible.allocated.get();
        let surcharge = list.nodes.len().pow(2) * CALLS_PER_NODE / LINKS_BESIDE_NEW_NODES;
        let Some(left) = self.calls_left.get().checked_sub(1 + usize::from(has_made_nodes) * surcharge) else {
            return false;
        };
        self.calls_left.set(left);
        self.link(visible, arena, list);
        true
    }

    /// Lists the nodes of `table` anew. The client has the address of the array of heads, so that moves only if the
    /// table has grown.
    fn fill(visible: &DdManager, arena: &Arena, list: &mut NodeList, table: &DdSubtable) -> Result<()> {
        list.nodes = gather(table.nodes().map(|node| (node, 0)))?;
        list.heads.clear();
        list.heads.room_for(table.slots.get() as usize)?;
        list.heads.extend(table.all_entries().map(|entry| match node_of(entry) {
            Edge::NULL => NodeLists::end_mark(visible, list.place),
            node => std::ptr::with_exposed_provenance_mut(arena.address(node)),
        }));
        Ok(())
    }

    fn end_mark(visible: &DdManager, place: Place) -> *mut DdNode {
        if matches!(place, Some((Kind::Bdd, _))) { (&raw const visible.sentinel).cast_mut() } else { null_mut() }
    }

    fn link(&self, visible: &DdManager, arena: &Arena, list: &mut NodeList) {
        if !std::mem::replace(&mut list.is_linked, true) {
            let end = NodeLists::end_mark(visible, list.place).expose_provenance() as u64;
            list.nodes.iter_mut().for_each(|(node, state)| *state = arena.node(*node).state.replace(end));
        }
        self.allocated_at_last_call.set(visible.allocated.get());
        self.has_links.set(true);
    }

    /// Gives the nodes their states back.
    #[cold]
    pub fn unlink(&self, arena: &Arena) {
        for list in self.lists.borrow_mut().iter_mut().filter(|list| list.is_linked) {
            list.nodes.iter().for_each(|&(node, state)| arena.node(node).state.set(state));
            list.is_linked = false;
        }
        self.has_links.set(false);
    }
}
