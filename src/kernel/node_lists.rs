//! CUDD's view of a level, for a client that walks one: an array of chains, linked through the nodes' `next`.
//!
//! Each slot of our table becomes a chain of at most one node, whose `next` is set to the end mark. That word is the node's
//! state, so the state is saved, and the pending work is opened: whatever needs the nodes works the pending work off first, and that
//! puts the states back. A call in the middle of a walk then links the level again for the rest of the walk.

use super::layout::{DdManager, DdNode, DdSubtable};
use super::subtable::node_of;
use super::{Edge, Fallible, Kind, Level, Manager, Result, gather};
use std::cell::{Cell, RefCell};
use std::mem::offset_of;
use std::ptr::null_mut;

/// The `bind_var` of the table of constants, by which it is told from a level's.
pub(super) const CONSTANTS_MARK: i32 = i32::MIN;
/// Nobody says when a walk ends. It is taken to have ended after so many calls for each node, plus the spare ones.
const CALLS_PER_NODE: usize = 8;
const SPARE_CALLS: usize = 64;
/// Calls that make nodes are seldom part of a walk, so together they may cost only about this many links.
const LINKS_BESIDE_NEW_NODES: usize = 1 << 24;

// Traversals without a manager run on linked nodes, so the end mark must have none of the flags of `node.rs`.
const _: () = assert!(offset_of!(DdManager, sentinel).is_multiple_of(32) && align_of::<Manager>() >= 32);

/// A level, or `None` for the constants.
type Place = Option<(Kind, Level)>;

struct NodeList {
    place: Place,
    /// By slot.
    heads: Vec<*mut DdNode>,
    /// Each node, with its state while it is linked.
    nodes: Vec<(Edge, u64)>,
    is_linked: bool,
}

/// What changes when nodes are freed or moved. Meanwhile a table only gains nodes.
type Epoch = (i32, u32, u64);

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

impl Manager {
    /// The manager that a table belongs to. The first unused table of each array names it.
    ///
    /// # Safety
    /// `table` is one of a manager's that outlives `'a`.
    pub unsafe fn owner_of<'a>(mut table: *const DdSubtable) -> &'a Manager {
        // SAFETY: the caller's guarantee, and `publish_variables` keeps the unused table.
        unsafe {
            if (*table).bind_var.get() == CONSTANTS_MARK {
                return &*table.byte_sub(offset_of!(DdManager, constants)).cast();
            }
            while (*table).slots.get() != 0 {
                table = table.add(1);
            }
            &*(*table).entries.get().cast()
        }
    }

    fn epoch(&self) -> Epoch {
        (self.garbage_collections.get(), self.reorderings.get(), self.order_version.get())
    }

    fn place_of(&self, table: *const DdSubtable) -> Place {
        [(Kind::Bdd, &self.subtables), (Kind::Zdd, &self.subtable_z)].into_iter().find_map(|(kind, first)| {
            let level = table.addr().wrapping_sub(first.get().addr()) / size_of::<DdSubtable>();
            (level < self.variable_count(kind)).then_some((kind, level as Level))
        })
    }

    #[inline(always)]
    pub fn has_linked_nodes(&self) -> bool {
        self.node_lists.has_links.get()
    }

    /// Links the nodes of `table`, with exact counts, and returns the head of each slot's chain.
    pub fn node_list(&self, table: *const DdSubtable) -> Result<*mut *mut DdNode> {
        let (state, place) = (&self.node_lists, self.place_of(table));
        let has_grown = state.allocated_at_listing.replace(self.allocated.get()) != self.allocated.get();
        if has_grown || !self.has_linked_nodes() || !self.deferred.is_empty() {
            self.update_counts();
            self.flush_insert_buffer();
        }
        if state.listed_at.replace(self.epoch()) != self.epoch() {
            self.unlink_nodes();
            state.lists.borrow_mut().clear();
        }
        let mut lists = state.lists.borrow_mut();
        lists.room_for(1)?;
        let known = lists.iter().rposition(|list| list.place == place).map(|position| lists.remove(position));
        let mut list = known.unwrap_or(NodeList { place, heads: Vec::new(), nodes: Vec::new(), is_linked: false });
        let table = place.map_or(&self.constants, |(kind, level)| self.subtable(kind, level));
        let is_whole = list.nodes.len() == table.keys.get() as usize && list.heads.len() == table.slots.get() as usize;
        if !is_whole {
            self.fill(&mut list, table)?;
        }
        self.link(&mut list);
        state.calls_left.set(CALLS_PER_NODE * list.nodes.len() + SPARE_CALLS);
        state.walker.set(this_thread());
        let heads = list.heads.as_mut_ptr();
        lists.push(list);
        Ok(heads)
    }

    /// Keeps the array where it is, unless the table has grown.
    fn fill(&self, list: &mut NodeList, table: &DdSubtable) -> Result<()> {
        list.nodes = gather(table.nodes().map(|node| (node, 0)))?;
        list.heads.clear();
        list.heads.room_for(table.slots().len())?;
        list.heads.extend(table.slots().iter().map(|entry| match node_of(entry.get()) {
            Edge::NULL => self.end_mark(list.place),
            node => self.pointer(node),
        }));
        Ok(())
    }

    fn end_mark(&self, place: Place) -> *mut DdNode {
        if matches!(place, Some((Kind::Bdd, _))) { (&raw const self.sentinel).cast_mut() } else { null_mut() }
    }

    fn link(&self, list: &mut NodeList) {
        if !std::mem::replace(&mut list.is_linked, true) {
            let end = self.end_mark(list.place).expose_provenance() as u64;
            list.nodes.iter_mut().for_each(|(node, state)| *state = self.node(*node).state.replace(end));
        }
        self.node_lists.allocated_at_last_call.set(self.allocated.get());
        self.node_lists.has_links.set(true);
        self.pending.open();
    }

    /// Gives the nodes their states back.
    #[cold]
    pub(super) fn unlink_nodes(&self) {
        for list in self.node_lists.lists.borrow_mut().iter_mut().filter(|list| list.is_linked) {
            list.nodes.iter().for_each(|&(node, state)| self.node(node).state.set(state));
            list.is_linked = false;
        }
        self.node_lists.has_links.set(false);
    }

    /// Ends a call that began with linked nodes: links the level that was read last again, if its walk may go on.
    #[cold]
    pub fn resume_walk(&self) {
        let state = &self.node_lists;
        if state.walker.get() != this_thread() || self.has_linked_nodes() || state.listed_at.get() != self.epoch() {
            return;
        }
        self.update_counts();
        let mut lists = state.lists.borrow_mut();
        let Some(list) = lists.last_mut() else { return };
        let has_made_nodes = state.allocated_at_last_call.get() != self.allocated.get();
        let surcharge = list.nodes.len().pow(2) * CALLS_PER_NODE / LINKS_BESIDE_NEW_NODES;
        if let Some(left) = state.calls_left.get().checked_sub(1 + usize::from(has_made_nodes) * surcharge) {
            state.calls_left.set(left);
            self.link(list);
        }
    }
}
