//! Linking a level for a client that walks `nodelist`; see `unique/node_lists.rs`.

use crate::abi::layout::{DdManager, DdNode, DdSubtable};
use crate::manager::state::Manager;
use crate::nodes::edge::{Kind, Level};
use crate::sys::error::Result;
use crate::unique::node_lists::{CONSTANTS_MARK, Epoch, Place};
use std::mem::offset_of;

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

    fn place_of(&self, table: *const DdSubtable) -> Place {
        [(Kind::Bdd, &self.subtables), (Kind::Zdd, &self.subtable_z)].into_iter().find_map(|(kind, first)| {
            let level = table.addr().wrapping_sub(first.get().addr()) / size_of::<DdSubtable>();
            (level < self.variable_count(kind)).then_some((kind, level as Level))
        })
    }

    #[inline(always)]
    pub fn has_linked_nodes(&self) -> bool {
        self.node_lists.has_links()
    }

    /// Links the nodes of `table`, with exact counts, and returns the head of each slot's chain.
    pub fn node_list(&self, table: *const DdSubtable) -> Result<*mut *mut DdNode> {
        let (lists, place) = (&self.node_lists, self.place_of(table));
        if lists.has_grown_since_listing(self) || !self.has_linked_nodes() || !self.deferred.is_empty() {
            self.update_counts();
            self.flush_insert_buffer();
        }
        lists.enter_epoch(&self.arena, self.epoch());
        // SAFETY: no callback runs below.
        let table = place.map_or(&self.constants, |(kind, level)| unsafe { self.subtable(kind, level) });
        let heads = lists.begin_walk(self, &self.arena, place, table)?;
        self.pending.open();
        Ok(heads)
    }

    /// Ends a call that began with linked nodes: links the level that was read last again, if its walk may go on.
    #[cold]
    pub fn resume_walk(&self) {
        if self.node_lists.is_walk_interrupted(self.epoch()) {
            self.update_counts();
            if self.node_lists.resume_walk(self, &self.arena) {
                self.pending.open();
            }
        }
    }

    fn epoch(&self) -> Epoch {
        (self.garbage_collections.get(), self.reorderings.get(), self.order_version.get())
    }
}
