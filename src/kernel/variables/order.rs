//! The variables of one kind of diagram: their order, the subtable of each level, and the nodes that the manager keeps
//! for them.

use crate::abi::layout::{DdManager, DdSubtable};
use crate::nodes::arena::Arena;
use crate::nodes::edge::{CONSTANT_LEVEL, Edge, Kind, Level};
use crate::nodes::view::Nodes;
use crate::sys::block::Block;
use crate::sys::error::Result;
use crate::unique::subtable::node_of;
use std::cell::Cell;

/// The per-variable arrays of one kind of diagram. `DdManager` points into them.
#[derive(Default)]
pub struct Variables {
    count: Cell<usize>,
    /// By `Node::slot`; C's `perm` starts at the second item.
    levels: Block<Level>,
    /// By level.
    indices: Block<u32>,
    /// By level, and at least one more that is unused.
    subtables: Block<DdSubtable>,
    /// Addresses. BDDs: the projection functions, by index. ZDDs: the family of all sets, from each level down.
    kept: Block<usize>,
}

impl Variables {
    pub fn bytes(&self) -> usize {
        self.levels.bytes() + self.indices.bytes() + self.subtables.bytes() + self.kept.bytes()
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.count.get()
    }

    /// The variables below `count` must have been placed, and have their subtables.
    pub fn set_count(&self, count: usize) {
        assert!(count <= self.kept.len() && count < self.subtables.len());
        self.count.set(count);
    }

    #[inline(always)]
    pub fn level_of_slot(&self, slot: usize) -> Level {
        self.levels.get(slot)
    }

    #[inline(always)]
    pub fn level_of(&self, index: usize) -> Level {
        self.level_of_slot(index + 1)
    }

    #[inline(always)]
    pub fn index_at(&self, level: Level) -> u32 {
        self.indices.get(level as usize)
    }

    /// A variable that does not exist yet will be made at the level of its index.
    #[inline]
    pub fn expected_level(&self, index: u32) -> Level {
        if (index as usize) < self.count() { self.level_of(index as usize) } else { index }
    }

    /// The inverse of `expected_level`.
    pub fn expected_index(&self, level: Level) -> u32 {
        if (level as usize) < self.count() { self.index_at(level) } else { level }
    }

    /// Enters a variable in the order. Its subtable does not move.
    pub fn place(&self, index: u32, level: Level) {
        self.levels.set(index as usize + 1, level);
        self.indices.set(level as usize, index);
    }

    /// Gives the constants their level, once the arrays exist.
    pub fn place_constants(&self) {
        self.levels.set(0, CONSTANT_LEVEL);
    }

    /// The address of the node that the manager keeps at `position`, for a variable that exists.
    #[inline(always)]
    pub fn kept_if_any(&self, position: usize) -> Option<usize> {
        // SAFETY: the array has at least `count` items.
        (position < self.count()).then(|| unsafe { *self.kept.start().add(position) })
    }

    #[inline(always)]
    pub fn kept(&self, position: usize) -> usize {
        self.kept.get(position)
    }

    pub fn set_kept(&self, position: usize, address: usize) {
        self.kept.set(position, address);
    }

    /// The nodes together with the levels of these variables.
    ///
    /// # Safety
    /// No variable is added, moved or removed while the view is in use. A callback may do any of these.
    #[inline(always)]
    pub unsafe fn view<'a>(&'a self, arena: &'a Arena) -> Nodes<'a> {
        // SAFETY: the caller's guarantee, and `kept` has at least `count` items.
        let (levels, kept) = unsafe { (self.levels.as_cells(), self.kept.as_cells().get_unchecked(..self.count())) };
        Nodes::new(arena.all_nodes(), levels, kept)
    }

    /// The table of a level. Beyond the last level there may be unused ones, which have no slots.
    /// Those must be neither searched nor filled.
    ///
    /// # Safety
    /// No variable is added, moved or removed while the reference is in use. A callback may do any of these.
    #[inline(always)]
    pub unsafe fn subtable(&self, level: Level) -> &DdSubtable {
        // SAFETY: `address` checks the bound, and the caller's guarantee.
        unsafe { &*self.subtables.address(level as usize) }
    }

    /// Like `subtable`, but it panics for an unused table, which must not be searched.
    ///
    /// # Safety
    /// As for `subtable`.
    #[inline(always)]
    pub unsafe fn subtable_in_use(&self, level: Level) -> &DdSubtable {
        assert!((level as usize) < self.count());
        // SAFETY: the array has more than `count` items, and the caller's guarantee.
        unsafe { &*self.subtables.start().add(level as usize) }
    }

    /// The number of nodes at a level, dead ones included.
    #[inline]
    pub fn keys_at(&self, level: Level) -> u32 {
        // SAFETY: the table is used at once.
        unsafe { self.subtable(level) }.keys.get()
    }

    #[inline]
    pub fn live_at(&self, level: Level) -> u32 {
        // SAFETY: the table is used at once.
        let table = unsafe { self.subtable(level) };
        table.keys.get() - table.dead.get()
    }

    /// Whether reordering must leave this variable where it is.
    #[inline]
    pub fn is_bound(&self, index: usize) -> bool {
        // SAFETY: the table is used at once.
        unsafe { self.subtable(self.level_of(index)) }.bind_var.get() != 0
    }

    pub fn set_bound(&self, index: usize, bound: bool) {
        // SAFETY: the table is used at once.
        unsafe { self.subtable(self.level_of(index)) }.bind_var.set(bound.into());
    }

    /// The nodes in a level's table. It looks the table up anew for each slot, as the caller may move it in between.
    pub fn nodes_at(&self, level: Level) -> impl Iterator<Item = Edge> {
        let entry = move |slot: usize| {
            // SAFETY: the table is used at once.
            let table = unsafe { self.subtable(level) };
            (slot < table.slots.get() as usize).then(|| table.entry(slot))
        };
        (0..).map_while(entry).map(node_of).filter(|&node| node != Edge::NULL)
    }

    /// Gives the counter of dead nodes for a node's variable index.
    ///
    /// # Safety
    /// No variable is added, moved or removed while the function is in use. A callback may do any of these. The
    /// function is given only the indices of inner nodes of this kind.
    #[inline(always)]
    pub unsafe fn dead_counters<'a>(&'a self) -> impl Fn(u32) -> &'a Cell<u32> + Copy {
        let (levels, subtables) = (self.levels.start(), self.subtables.start());
        // SAFETY: the caller's guarantee. The arrays never shrink, so they cover any index that a node ever had.
        move |index| unsafe { &(*subtables.add(*levels.add(index as usize + 1) as usize)).dead }
    }

    /// # Safety
    /// No reference to either subtable is used afterwards.
    pub unsafe fn swap_subtables(&self, first: Level, second: Level) {
        // SAFETY: `address` checks the bounds, and the caller's guarantee.
        unsafe { std::ptr::swap(self.subtables.address(first as usize), self.subtables.address(second as usize)) };
    }

    /// Makes the arrays long enough for `count` variables, and returns how many they have room for. They may have moved
    /// even if this fails, so `publish` must follow.
    pub fn grow_to(&self, count: usize) -> Result<usize> {
        self.levels.grow_to(count + 1)?;
        self.indices.grow_to(count)?;
        self.kept.grow_to(count)?;
        self.subtables.grow_to(count + 1)?;
        Ok(self.subtables.len() - 1)
    }

    /// Points the fields that C reads at the arrays.
    pub fn publish(&self, visible: &DdManager, owner: *mut DdManager, kind: Kind) {
        let (size, subtables, perm, invperm, kept) = match kind {
            Kind::Bdd => (&visible.size, &visible.subtables, &visible.perm, &visible.invperm, &visible.vars),
            Kind::Zdd => (&visible.size_z, &visible.subtable_z, &visible.perm_z, &visible.invperm_z, &visible.univ),
        };
        size.set(self.count.get() as i32);
        if self.subtables.len() > 0 {
            // The first unused table names the manager, for `owner_of`. It has no slots, so it owns no entries.
            // SAFETY: the table is used at once.
            unsafe { self.subtable(self.count.get() as Level) }.entries.set(owner.cast());
        }
        subtables.set(self.subtables.start());
        perm.set(self.levels.start().wrapping_add(1).cast());
        invperm.set(self.indices.start().cast());
        kept.set(self.kept.start().cast());
    }
}
