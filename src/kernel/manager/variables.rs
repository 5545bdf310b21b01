//! Adding and removing variables, and reading their order and their groups.

use crate::abi::groups::{MTR_DEFAULT, MTR_FIXED, MtrNode};
use crate::abi::layout::DdSubtable;
use crate::manager::state::Manager;
use crate::nodes::edge::{Edge, Kind, Level};
use crate::nodes::node::MAX_VARIABLES;
use crate::sys::block::Block;
use crate::sys::error::{Error, Result};
use crate::sys::fallible::Fallible;
use crate::unique::subtable::SLOT_BYTES;
use crate::variables::groups::GroupTree;
use crate::variables::order::Variables;

impl Manager {
    #[inline(always)]
    pub(crate) fn variables_of(&self, kind: Kind) -> &Variables {
        &self.variables[kind as usize]
    }

    #[inline(always)]
    pub fn variable_count(&self, kind: Kind) -> usize {
        self.variables_of(kind).count()
    }

    #[inline(always)]
    pub fn level_of(&self, kind: Kind, index: usize) -> Level {
        self.variables_of(kind).level_of(index)
    }

    #[inline(always)]
    pub fn level(&self, kind: Kind, f: Edge) -> Level {
        self.variables_of(kind).level_of_slot(self.node(f).slot())
    }

    #[inline(always)]
    pub fn index_at(&self, kind: Kind, level: Level) -> u32 {
        self.variables_of(kind).index_at(level)
    }

    /// The variable indices from top to bottom.
    pub fn order(&self, kind: Kind) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator {
        (0..self.variable_count(kind) as Level).map(move |level| self.index_at(kind, level))
    }

    /// # Safety
    /// No variable is added, moved or removed while the reference is in use. A callback may do any of these.
    #[inline(always)]
    pub(crate) unsafe fn subtable(&self, kind: Kind, level: Level) -> &DdSubtable {
        // SAFETY: the caller's guarantee.
        unsafe { self.variables_of(kind).subtable(level) }
    }

    /// The tables from the top down, with all their nodes in them.
    ///
    /// # Safety
    /// As for `subtable`, for each table until the next is taken.
    pub(super) unsafe fn subtables_of(&self, kind: Kind) -> impl Iterator<Item = &DdSubtable> {
        self.flush_insert_buffer();
        // SAFETY: the caller's guarantee.
        (0..self.variable_count(kind) as Level).map(move |level| unsafe { self.subtable(kind, level) })
    }

    /// The tables of both kinds, and that of the constants.
    ///
    /// # Safety
    /// As for `subtables_of`.
    pub(super) unsafe fn all_subtables(&self) -> impl Iterator<Item = &DdSubtable> {
        // SAFETY: the caller's guarantee.
        unsafe { self.subtables_of(Kind::Bdd).chain(self.subtables_of(Kind::Zdd)) }.chain([&self.constants])
    }

    /// The nodes of one level, dead ones included. The list is unreliable if nodes are made while it is read.
    pub fn nodes_at(&self, kind: Kind, level: Level) -> impl Iterator<Item = Edge> {
        self.flush_insert_buffer();
        self.variables_of(kind).nodes_at(level)
    }

    #[inline]
    pub fn live_at(&self, kind: Kind, level: Level) -> u32 {
        self.variables_of(kind).live_at(level)
    }

    #[inline]
    pub fn is_bound(&self, kind: Kind, index: usize) -> bool {
        self.variables_of(kind).is_bound(index)
    }

    #[inline]
    pub fn set_bound(&self, index: usize, bound: bool) {
        self.variables_of(Kind::Bdd).set_bound(index, bound);
    }

    /// The BDD of an existing variable. After linear sifting it may be the parity of several indices.
    #[inline]
    pub fn projection(&self, index: usize) -> Edge {
        self.arena.edge_at(self.variables_of(Kind::Bdd).kept(index))
    }

    /// The BDD of a variable, which is created if need be.
    #[inline]
    pub fn variable(&self, index: usize) -> Result<Edge> {
        self.ensure_variables(Kind::Bdd, index + 1)?;
        Ok(self.projection(index))
    }

    /// The ZDD of all sets of the variables from `level` down.
    #[inline]
    pub fn universe(&self, level: Level) -> Edge {
        // SAFETY: the view is used at once.
        unsafe { self.nodes(Kind::Zdd) }.universe(level)
    }

    pub(super) fn start_variables(&self) -> Result<()> {
        for kind in Kind::BOTH {
            self.reserve_variables(kind, 10)?;
            self.variables_of(kind).place_constants();
        }
        Ok(())
    }

    /// Makes the arrays long enough for `count` variables.
    pub fn reserve_variables(&self, kind: Kind, count: usize) -> Result<()> {
        if count > MAX_VARIABLES {
            return Err(Error::InvalidArgument);
        }
        let grown = self.variables_of(kind).grow_to(count).and_then(|room| {
            if kind == Kind::Bdd {
                self.widen_variable_map(room)?;
            }
            [&self.max_size, &self.max_size_z][kind as usize].set(room as i32);
            Ok(())
        });
        self.variables_of(kind).publish(self, self.as_pointer(), kind);
        grown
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
        let (arrays, old_count) = (self.variables_of(kind), self.variable_count(kind));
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
            // SAFETY: a pass without pauses runs no callback.
            unsafe { self.subtables_of(kind) }
                .try_for_each(|table| self.reserve_slots(table, 1, &mut self.without_pauses()))?;
        }
        self.reserve_nodes(if kind == Kind::Zdd { count } else { count - old_count })?;

        let old_universe = self.universe(0);
        for (level, entries) in (old_count..count).zip(tables) {
            self.variables_of(kind).place(index_at(level), level as Level);
            // SAFETY: the table is used before any variable moves.
            self.replace_entries(unsafe { self.subtable(kind, level as Level) }, entries);
        }
        arrays.set_count(count);
        match kind {
            Kind::Bdd => (old_count..count).for_each(|index| {
                let projection = self.find_or_add(kind, index as Level, [Edge::ONE, Edge::FALSE]);
                self.reference(projection);
                arrays.set_kept(index, self.arena.address(projection));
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
        self.variables_of(kind).publish(self, self.as_pointer(), kind);
        self.review_limits();
        Ok(())
    }

    pub(super) fn list_universe(&self, mut universe: Edge) {
        for level in 0..self.variable_count(Kind::Zdd) {
            self.variables_of(Kind::Zdd).set_kept(level, self.arena.address(universe));
            universe = self.children(universe)[0];
        }
    }

    /// Adds a BDD variable at `level`, which exists, and returns its index.
    pub fn insert_variable(&self, level: Level) -> Result<usize> {
        let (kind, index) = (Kind::Bdd, self.variable_count(Kind::Bdd));
        self.ensure_variables(kind, index + 1)?;
        for below in (level + 1..=index as Level).rev() {
            // SAFETY: no reference to a subtable is held.
            unsafe { self.variables_of(kind).swap_subtables(below, below - 1) };
            self.variables_of(kind).place(self.index_at(kind, below - 1), below);
        }
        self.variables_of(kind).place(index as u32, level);
        self.groups(kind).widen(level as usize);
        self.order_version.set(self.order_version.get() + 1);
        Ok(index)
    }

    /// Removes the `count` BDD variables with the highest indices, unless something still uses one of them.
    pub fn remove_variables(&self, count: usize) -> Result<bool> {
        let (kind, arrays) = (Kind::Bdd, self.variables_of(Kind::Bdd));
        let doomed = arrays.count().saturating_sub(count)..arrays.count();
        self.clear_death_row();
        let is_unused = |index| {
            self.live_at(kind, self.level_of(kind, index)) == 1 && self.node(self.projection(index)).references() == 1
        };
        if self.groups(kind).root().is_some() || self.linear.borrow().size() > 0 || !doomed.clone().all(is_unused) {
            return Ok(false);
        }
        doomed.clone().for_each(|index| self.release(self.projection(index)));
        let collected = self.collect_garbage();
        if doomed.clone().any(|index| arrays.keys_at(self.level_of(kind, index)) > 0) {
            // A hook has stopped the collection.
            doomed.for_each(|index| self.reference(self.projection(index)));
            return collected.map(|_| false);
        }
        let mut kept = 0;
        for level in 0..doomed.end {
            // SAFETY: the table is used before any variable moves.
            let (index, table) = (self.index_at(kind, level as Level), unsafe { self.subtable(kind, level as Level) });
            if doomed.contains(&(index as usize)) {
                self.slots.set(self.slots.get() - table.slots.get());
                table.bind_var.set(0);
                drop(table.release());
            } else {
                // SAFETY: `table` is not used again.
                unsafe { arrays.swap_subtables(level as Level, kept as Level) };
                self.variables_of(kind).place(index, kept as Level);
                kept += 1;
            }
        }
        arrays.set_count(kept);
        self.roles.truncate(kept);
        self.drop_variable_map();
        self.order_version.set(self.order_version.get() + 1);
        self.flush_cache();
        self.variables_of(kind).publish(self, self.as_pointer(), kind);
        self.review_limits();
        Ok(true)
    }

    /// Variables past the end of `partners` stay as they are.
    pub fn set_variable_map(&self, partners: &[u32]) -> Result<()> {
        self.fill_variable_map(0..self.max_size.get() as usize, partners)?;
        self.map_serial.set(None);
        Ok(())
    }

    pub(super) fn drop_variable_map(&self) {
        self.free_variable_map();
        self.map_serial.set(None);
    }
}

impl Manager {
    #[inline]
    pub fn groups(&self, kind: Kind) -> GroupTree<'_> {
        GroupTree::new(self, kind, self.variables_of(kind))
    }

    /// A variable that does not exist yet will be made at the level of its index.
    #[inline]
    pub fn expected_level(&self, kind: Kind, index: u32) -> u32 {
        self.variables_of(kind).expected_level(index)
    }

    /// The inverse of `expected_level`.
    #[inline]
    pub fn expected_index(&self, kind: Kind, level: u32) -> u32 {
        self.variables_of(kind).expected_index(level)
    }

    /// Replaces the ZDD groups by those of the BDDs, with a fixed group of `multiplicity` ZDD variables in the place
    /// of each BDD variable.
    ///
    /// # Safety
    /// No node of the old ZDD tree is used again.
    pub unsafe fn mirror_groups(&self, multiplicity: u32) -> Result<()> {
        let root = match self.groups(Kind::Bdd).root() {
            Some(root) => Some(root.copy(multiplicity)?),
            None if multiplicity > 1 => Some(MtrNode::new(0, self.variable_count(Kind::Zdd) as u32, MTR_DEFAULT)?),
            None => None,
        };
        // SAFETY: the caller's promise.
        unsafe { self.groups(Kind::Zdd).replace(root) };
        let Some(root) = root.filter(|_| multiplicity > 1) else { return Ok(()) };
        // From the bottom up, so that each new group is found at the front of its list.
        let added = (0..self.variable_count(Kind::Bdd) as u32).rev().try_for_each(|level| {
            match root.add_group(level * multiplicity, multiplicity, MTR_FIXED) {
                // The tree need not cover every variable.
                Ok(_) | Err(Error::InvalidArgument) => Ok(()),
                Err(error) => Err(error),
            }
        });
        self.groups(Kind::Zdd).update_indices();
        added
    }
}
