//! Variables: their order, their subtables, and the nodes that the manager keeps for them.

use super::layout::DdSubtable;
use super::memory::Block;
use super::node::MAX_VARIABLES;
use super::subtable::SLOT_BYTES;
use super::{CONSTANT_LEVEL, Edge, Error, Fallible, Kind, Level, Manager, Result};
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
}

impl Manager {
    #[inline(always)]
    fn of(&self, kind: Kind) -> &Variables {
        &self.variables[kind as usize]
    }

    #[inline(always)]
    pub fn variable_count(&self, kind: Kind) -> usize {
        self.of(kind).count.get()
    }

    /// The levels by `Node::slot`, and the nodes that are kept. The same rule holds as for `subtable`.
    #[inline(always)]
    pub(super) fn variable_arrays(&self, kind: Kind) -> (&[Cell<Level>], &[Cell<usize>]) {
        let arrays = self.of(kind);
        // SAFETY: the kernel keeps to that rule, and there is a kept node for each variable.
        unsafe { (arrays.levels.as_cells(), arrays.kept.as_cells().get_unchecked(..arrays.count.get())) }
    }

    #[inline(always)]
    pub(super) fn level_of_slot(&self, kind: Kind, slot: usize) -> Level {
        self.of(kind).levels.get(slot)
    }

    #[inline(always)]
    pub fn level_of(&self, kind: Kind, index: usize) -> Level {
        self.level_of_slot(kind, index + 1)
    }

    #[inline(always)]
    pub fn level(&self, kind: Kind, f: Edge) -> Level {
        self.level_of_slot(kind, self.node(f).slot())
    }

    #[inline(always)]
    pub fn index_at(&self, kind: Kind, level: Level) -> u32 {
        self.of(kind).indices.get(level as usize)
    }

    /// The variable indices from top to bottom.
    pub fn order(&self, kind: Kind) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator {
        (0..self.variable_count(kind) as Level).map(move |level| self.index_at(kind, level))
    }

    /// The reference must not be kept while variables are added, nor across a callback.
    #[inline(always)]
    pub(super) fn subtable(&self, kind: Kind, level: Level) -> &DdSubtable {
        // SAFETY: `address` checks the bound, and the kernel keeps to the rule above.
        unsafe { &*self.of(kind).subtables.address(level as usize) }
    }

    /// Finds the dead-node counter for the index of an inner node. The same rule holds as for `subtable`.
    #[inline(always)]
    pub(super) fn dead_counters<'a>(&'a self, kind: Kind) -> impl Fn(u32) -> &'a Cell<u32> + Copy {
        let (levels, subtables) = (self.of(kind).levels.start(), self.of(kind).subtables.start());
        // SAFETY: the arrays never shrink, so they have a level and a subtable for any index that a node ever had.
        move |index| unsafe { &(*subtables.add(*levels.add(index as usize + 1) as usize)).dead }
    }

    pub(super) fn subtables_of(&self, kind: Kind) -> impl Iterator<Item = &DdSubtable> {
        self.flush_insert_buffer();
        (0..self.variable_count(kind) as Level).map(move |level| self.subtable(kind, level))
    }

    pub(super) fn all_subtables(&self) -> impl Iterator<Item = &DdSubtable> {
        self.subtables_of(Kind::Bdd).chain(self.subtables_of(Kind::Zdd)).chain([&self.constants])
    }

    /// The nodes of one level, dead ones included. No node may be made while they are being listed.
    pub fn nodes_at(&self, kind: Kind, level: Level) -> impl Iterator<Item = Edge> {
        self.flush_insert_buffer();
        self.subtable(kind, level).nodes()
    }

    pub fn live_at(&self, kind: Kind, level: Level) -> u32 {
        let table = self.subtable(kind, level);
        table.keys.get() - table.dead.get()
    }

    pub fn is_bound(&self, kind: Kind, index: usize) -> bool {
        self.subtable(kind, self.level_of(kind, index)).bind_var.get() != 0
    }

    pub fn set_bound(&self, index: usize, bound: bool) {
        self.subtable(Kind::Bdd, self.level_of(Kind::Bdd, index)).bind_var.set(bound.into());
    }

    /// The BDD of an existing variable. After linear sifting it may be the parity of several indices.
    #[inline]
    pub fn projection(&self, index: usize) -> Edge {
        self.arena.edge_at(self.of(Kind::Bdd).kept.get(index))
    }

    /// The BDD of a variable, which is created if need be.
    #[inline]
    pub fn variable(&self, index: usize) -> Result<Edge> {
        self.ensure_variables(Kind::Bdd, index + 1)?;
        Ok(self.projection(index))
    }

    /// The ZDD of all sets of the variables from `level` down.
    pub fn universe(&self, level: Level) -> Edge {
        self.nodes(Kind::Zdd).universe(level)
    }

    pub(super) fn start_variables(&self) -> Result<()> {
        for kind in Kind::BOTH {
            self.reserve_variables(kind, 10)?;
            self.of(kind).levels.set(0, CONSTANT_LEVEL);
        }
        Ok(())
    }

    /// Makes the arrays long enough for `count` variables.
    pub fn reserve_variables(&self, kind: Kind, count: usize) -> Result<()> {
        if count > MAX_VARIABLES {
            return Err(Error::InvalidArgument);
        }
        let arrays = self.of(kind);
        let grown = (|| {
            arrays.levels.grow_to(count + 1)?;
            arrays.indices.grow_to(count)?;
            arrays.kept.grow_to(count)?;
            arrays.subtables.grow_to(count + 1)?;
            let room = arrays.subtables.len() - 1;
            if kind == Kind::Bdd {
                self.widen_variable_map(room)?;
            }
            [&self.max_size, &self.max_size_z][kind as usize].set(room as i32);
            Ok(())
        })();
        self.publish_variables(kind);
        grown
    }

    fn publish_variables(&self, kind: Kind) {
        let arrays = self.of(kind);
        let (size, subtables, perm, invperm, kept) = match kind {
            Kind::Bdd => (&self.size, &self.subtables, &self.perm, &self.invperm, &self.vars),
            Kind::Zdd => (&self.size_z, &self.subtable_z, &self.perm_z, &self.invperm_z, &self.univ),
        };
        size.set(arrays.count.get() as i32);
        if arrays.subtables.len() > 0 {
            // For `owner_of`. A table without slots owns no entries.
            self.subtable(kind, arrays.count.get() as Level).entries.set(self.as_pointer().cast());
        }
        subtables.set(arrays.subtables.start());
        perm.set(arrays.levels.start().wrapping_add(1).cast());
        invperm.set(arrays.indices.start().cast());
        kept.set(arrays.kept.start().cast());
    }

    /// Adds variables at the bottom of the order until there are `count`.
    #[inline]
    pub fn ensure_variables(&self, kind: Kind, count: usize) -> Result<()> {
        if count > self.variable_count(kind) { self.add_variables(kind, count, |level| level as u32) } else { Ok(()) }
    }

    /// Makes the first ZDD variables, in `order`.
    pub fn start_zdd_variables(&self, order: &[u32]) -> Result<()> {
        debug_assert_eq!(self.variable_count(Kind::Zdd), 0);
        if order.is_empty() { Ok(()) } else { self.add_variables(Kind::Zdd, order.len(), |level| order[level]) }
    }

    /// New BDD variables must have the index of their level.
    #[cold]
    fn add_variables(&self, kind: Kind, count: usize, index_at: impl Fn(usize) -> u32) -> Result<()> {
        let (arrays, old_count) = (self.of(kind), self.variable_count(kind));
        // Everything that can fail comes first, so that failure changes nothing.
        if count > MAX_VARIABLES {
            return Err(Error::InvalidArgument);
        }
        let slots = self.init_slots.get() as usize;
        self.afford((count - old_count) * (slots * SLOT_BYTES + size_of::<DdSubtable>()))?;
        self.reserve_variables(kind, count)?;
        let mut tables = Vec::new();
        (old_count..count).try_for_each(|_| tables.try_push(Block::zeroed(slots)?))?;
        if kind == Kind::Zdd {
            self.subtables_of(kind).try_for_each(|table| self.reserve_slots(table, 1, &mut self.without_pauses()))?;
        }
        self.reserve_nodes(if kind == Kind::Zdd { count } else { count - old_count })?;

        let old_universe = self.universe(0);
        for (level, entries) in (old_count..count).zip(tables) {
            self.place_variable(kind, index_at(level), level as Level);
            self.replace_entries(self.subtable(kind, level as Level), entries);
        }
        arrays.count.set(count);
        match kind {
            Kind::Bdd => (old_count..count).for_each(|index| {
                let projection = self.find_or_add(kind, index as Level, [Edge::ONE, Edge::FALSE]);
                self.reference(projection);
                arrays.kept.set(index, self.arena.address(projection));
            }),
            Kind::Zdd => {
                let levels = (0..count as Level).rev();
                let universe = levels.fold(Edge::ONE, |below, level| self.find_or_add(kind, level, [below; 2]));
                self.reference(universe);
                self.list_universe(universe);
                if old_count > 0 {
                    self.release(old_universe);
                }
            }
        }
        self.publish_variables(kind);
        self.review_limits();
        Ok(())
    }

    pub(super) fn list_universe(&self, mut universe: Edge) {
        for level in 0..self.variable_count(Kind::Zdd) {
            self.of(Kind::Zdd).kept.set(level, self.arena.address(universe));
            universe = self.children(universe)[0];
        }
    }

    pub(super) fn place_variable(&self, kind: Kind, index: u32, level: Level) {
        self.of(kind).levels.set(index as usize + 1, level);
        self.of(kind).indices.set(level as usize, index);
    }

    /// Adds a BDD variable at `level`, which exists, and returns its index.
    pub fn insert_variable(&self, level: Level) -> Result<usize> {
        let (kind, index) = (Kind::Bdd, self.variable_count(Kind::Bdd));
        self.ensure_variables(kind, index + 1)?;
        for below in (level + 1..=index as Level).rev() {
            let tables = &self.of(kind).subtables;
            // SAFETY: two items of one array, to which no reference is held.
            unsafe { std::ptr::swap(tables.address(below as usize), tables.address(below as usize - 1)) };
            self.place_variable(kind, self.index_at(kind, below - 1), below);
        }
        self.place_variable(kind, index as u32, level);
        self.widen_groups(level as usize);
        self.order_version.set(self.order_version.get() + 1);
        Ok(index)
    }

    /// Removes the `count` BDD variables with the highest indices, unless something still uses one of them.
    pub fn remove_variables(&self, count: usize) -> Result<bool> {
        let (kind, arrays) = (Kind::Bdd, self.of(Kind::Bdd));
        let doomed = arrays.count.get().saturating_sub(count)..arrays.count.get();
        self.clear_death_row();
        let is_unused = |index| {
            self.live_at(kind, self.level_of(kind, index)) == 1 && self.node(self.projection(index)).references() == 1
        };
        if self.groups(kind).is_some() || self.linear.borrow().size() > 0 || !doomed.clone().all(is_unused) {
            return Ok(false);
        }
        doomed.clone().for_each(|index| self.release(self.projection(index)));
        let collected = self.collect_garbage();
        if doomed.clone().any(|index| self.subtable(kind, self.level_of(kind, index)).keys.get() > 0) {
            // A hook has stopped the collection.
            doomed.for_each(|index| self.reference(self.projection(index)));
            return collected.map(|_| false);
        }
        let mut kept = 0;
        for level in 0..doomed.end {
            let (index, table) = (self.index_at(kind, level as Level), self.subtable(kind, level as Level));
            if doomed.contains(&(index as usize)) {
                self.slots.set(self.slots.get() - table.slots.get());
                table.bind_var.set(0);
                drop(table.release());
            } else {
                // SAFETY: two items of one array, to which no reference is held any more.
                unsafe { std::ptr::swap(arrays.subtables.address(level), arrays.subtables.address(kept)) };
                self.place_variable(kind, index, kept as Level);
                kept += 1;
            }
        }
        arrays.count.set(kept);
        self.roles.borrow_mut().truncate(kept);
        self.drop_variable_map();
        self.order_version.set(self.order_version.get() + 1);
        self.flush_cache();
        self.publish_variables(kind);
        self.review_limits();
        Ok(true)
    }
}
