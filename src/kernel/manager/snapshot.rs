//! A compact copy of all live diagrams of one kind, for reordering to work on, and the way back.
//!
//! The manager is untouched until `restore`, which gets all its memory first. So a reordering that fails, for any
//! reason, leaves the old order whole.

use crate::manager::state::Manager;
use crate::nodes::edge::{Edge, Kind, Level};
use crate::nodes::node::{DEAD, SATURATED};
use crate::sys::block::Block;
use crate::sys::error::{Error, Result};
use crate::sys::fallible::{Fallible, filled, gather};
use crate::sys::threads::pace::Pace;
use crate::unique::subtable::{SLOT_BYTES, node_hash, slots_for};

#[derive(Clone, Copy, Default)]
pub struct FlatNode {
    /// Then and else, as positions in `Snapshot::nodes`.
    pub children: [Edge; 2],
    /// Parents, plus one if the node is referenced from outside.
    pub references: u32,
    /// The number of variables, for a constant.
    pub variable: u32,
}

/// A node that must keep its address.
struct Anchor {
    original: Edge,
    copy: Edge,
    outside_references: u32,
    parents: u32,
}

pub struct Snapshot {
    pub kind: Kind,
    /// The predefined constants have their usual numbers. A node keeps its function for as long as it is referenced.
    pub nodes: Vec<FlatNode>,
    /// The inner nodes of each variable.
    pub members: Vec<Vec<Edge>>,
    /// Variables from top to bottom.
    pub order: Vec<u32>,
    /// Set when the variables themselves were changed, so that an equal order does not mean equal diagrams.
    pub is_transformed: bool,
    anchors: Vec<Anchor>,
    /// By BDD variable, whether its projection is a single node of its own index. Such a node is in the copy only while
    /// a diagram uses it.
    is_plain: Vec<bool>,
    /// To notice a termination callback that has changed the diagrams meanwhile, or only their reference counts.
    activity: (f64, u32, u64),
    counts: Option<u64>,
}

impl Snapshot {
    /// One that belongs to no manager.
    pub fn detached(kind: Kind, nodes: Vec<FlatNode>, members: Vec<Vec<Edge>>, order: Vec<u32>) -> Snapshot {
        let (anchors, is_plain, activity) = Default::default();
        Snapshot { kind, nodes, members, order, is_transformed: false, anchors, is_plain, activity, counts: None }
    }
}

impl Manager {
    fn activity(&self) -> (f64, u32, u64) {
        (self.allocated.get() + self.reclaimed.get(), self.total_live(), self.order_version.get())
    }

    /// A hash of the reference counts. Inline code of the client changes them, so nothing else can tell.
    fn digest_of_counts(&self, kind: Kind) -> u64 {
        // SAFETY: the tables are only read, and no callback runs.
        let nodes = unsafe { self.subtables_of(kind) }.flat_map(|table| table.nodes()).chain(self.constants.nodes());
        let term = |f: Edge| {
            let hash = Edge::hash([f, f]);
            (hash ^ hash >> 29 | 1).wrapping_mul(hash | 1).wrapping_mul(self.node(f).references().into())
        };
        nodes.map(term).fold(0, u64::wrapping_add)
    }

    /// Whether `snapshot` is still a copy of the diagrams, as `restore` requires.
    pub fn is_current(&self, snapshot: &Snapshot) -> bool {
        snapshot.activity == self.activity()
            && snapshot.order.len() == self.variable_count(snapshot.kind)
            && snapshot.counts.is_none_or(|counts| counts == self.digest_of_counts(snapshot.kind))
    }

    pub fn snapshot(&self, kind: Kind, pace: &mut Pace) -> Result<Snapshot> {
        let is_plain = |index: usize| {
            let f = self.projection(index);
            self.node(f).index() as usize == index && self.children(f) == [Edge::ONE, Edge::FALSE]
        };
        self.copy_diagrams(
            kind,
            gather((0..self.variable_count(kind)).map(|i| kind == Kind::Bdd && is_plain(i)))?,
            pace,
        )
    }

    /// A snapshot in which the BDDs of the variables are diagrams like any other, so that it may be transformed.
    pub fn snapshot_with_variables(&self, kind: Kind, pace: &mut Pace) -> Result<Snapshot> {
        self.copy_diagrams(kind, filled(self.variable_count(kind), false)?, pace)
    }

    fn copy_diagrams(&self, kind: Kind, is_plain: Vec<bool>, pace: &mut Pace) -> Result<Snapshot> {
        let (count, live) = (self.variable_count(kind), (self.live(kind) + self.constants.keys.get()) as usize);
        self.afford(live * (size_of::<FlatNode>() + 2 * size_of::<Edge>()))?;
        let copies = Block::<Edge>::zeroed(self.arena.capacity())?;
        let (mut originals, mut nodes) = (Vec::new(), Vec::new());
        originals.room_for(live + 1)?;
        nodes.room_for(live + 1)?;
        let mut copy = |original: Edge, variable: usize| {
            if copies.get(original.id()) == Edge::NULL {
                copies.set(original.id(), Edge::to_node(originals.len()));
                originals.try_push(original)?;
                nodes.try_push(FlatNode { variable: variable as u32, ..FlatNode::default() })?;
            }
            Ok::<Edge, Error>(copies.get(original.id()))
        };
        let is_live = |&f: &Edge| !self.node(f).has(DEAD);
        (0..=Edge::MINUS_INFINITY.id()).try_for_each(|id| copy(Edge::to_node(id), count).map(drop))?;
        if kind == Kind::Bdd {
            self.constants.nodes().filter(is_live).try_for_each(|constant| copy(constant, count).map(drop))?;
        }
        let mut members = filled(count, Vec::new())?;
        // SAFETY: a table is not used after the report, which may run a callback.
        for (index, table) in self.order(kind).zip(unsafe { self.subtables_of(kind) }) {
            let mut level = gather(table.nodes())?;
            // In address order, which keeps the locality that the nodes have.
            level.sort_unstable();
            level.retain(is_live);
            for node in &mut level {
                *node = copy(*node, index as usize)?;
            }
            members[index as usize] = level;
            pace.report_visits(table.keys.get() as usize)?;
        }
        for &node in members.iter().flatten() {
            let children = self.children(originals[node.id()]).map(|c| copies.get(c.id()).not_if(c.is_complement()));
            if children.iter().any(|child| child.id() == 0) {
                // Only a dereference too many can leave a live node with a dead child.
                return Err(Error::Internal);
            }
            nodes[node.id()].children = children;
            children.iter().for_each(|child| nodes[child.id()].references += 1);
            pace.report_visits(1)?;
        }
        let order = gather(self.order(kind))?;
        let (anchors, activity) = (Vec::new(), self.activity());
        let counts = self.termination_callback.get().map(|_| self.digest_of_counts(kind));
        let mut snapshot =
            Snapshot { kind, nodes, members, order, is_transformed: false, anchors, is_plain, activity, counts };
        self.anchor(&mut snapshot, &originals)?;
        Ok(snapshot)
    }

    /// Finds the nodes that are referenced from outside, which must keep their addresses. The manager's own reference
    /// to a variable does not count, so that a variable's node adds to the size only while a diagram uses it.
    fn anchor(&self, snapshot: &mut Snapshot, originals: &[Edge]) -> Result<()> {
        for (id, &original) in originals.iter().enumerate().skip(1) {
            let (node, flat) = (self.node(original), &mut snapshot.nodes[id]);
            let is_variable = flat.children == [Edge::ONE, Edge::FALSE] && snapshot.is_plain[flat.variable as usize];
            let outside_references = match node.references() {
                SATURATED => SATURATED,
                references => references.saturating_sub(flat.references + u32::from(is_variable)),
            };
            if outside_references > 0 || node.is_floating() || node.is_constant() {
                snapshot.anchors.try_push(Anchor {
                    original,
                    copy: Edge::to_node(id),
                    outside_references,
                    parents: flat.references,
                })?;
                flat.references += 1;
            } else if flat.references == 0 {
                snapshot.members[flat.variable as usize].retain(|member| member.id() != id);
            }
        }
        Ok(())
    }

    /// Replaces the diagrams and the order by those of `snapshot`. The groups follow their variables.
    pub fn restore(&self, snapshot: &Snapshot) -> Result<()> {
        let kind = snapshot.kind;
        if !snapshot.is_transformed && snapshot.order.iter().copied().eq(self.order(kind)) {
            return Ok(());
        }
        // SAFETY: the tables are only read, and no callback runs.
        let old_nodes: usize = unsafe { self.subtables_of(kind) }.map(|table| table.keys.get() as usize).sum();
        let new_nodes: usize = snapshot.members.iter().map(|level| level.len() + 1).sum();
        self.reserve_nodes(new_nodes.saturating_sub(old_nodes))?;
        let slots = |level: &Vec<Edge>| slots_for(level.len() * 3 / 2 + 1).max(self.init_slots.get() as usize);
        self.afford(snapshot.members.iter().map(slots).sum::<usize>() * SLOT_BYTES)?;
        let mut tables = Vec::new();
        for &index in &snapshot.order {
            let entries = Block::resident(slots(&snapshot.members[index as usize]))?;
            tables.try_push((entries, self.is_bound(kind, index as usize)))?;
        }
        let mut places = filled(snapshot.nodes.len(), Edge::NULL)?;
        let (groups, _) = self.groups(kind).plan(&snapshot.order)?;

        self.flush_all_caches();
        let universe = self.universe(0);
        for (level, (entries, is_bound)) in (0..).zip(tables) {
            // SAFETY: `place` moves no table, and no callback runs.
            let table = unsafe { self.subtable(kind, level) };
            table.nodes().for_each(|node| self.arena.set_free(node, true));
            self.replace_entries(table, entries);
            table.dead.set(0);
            table.bind_var.set(is_bound.into());
            self.variables_of(kind).place(snapshot.order[level as usize], level);
        }
        for anchor in &snapshot.anchors {
            places[anchor.copy.id()] = anchor.original;
            self.arena.set_free(anchor.original, false);
            // A constant keeps the references that its new parents do not give back.
            self.node(anchor.original).refs.set(anchor.outside_references);
            self.node(anchor.original).add_parents(-i64::from(anchor.parents));
        }
        self.write_levels(snapshot, &mut places);
        if kind == Kind::Zdd {
            self.list_universe(universe);
        }
        groups.apply();
        self.groups(kind).update_indices();
        self.order_version.set(self.order_version.get() + 1);
        self.recount_keys();
        self.review_limits();
        Ok(())
    }

    /// Sets the manager's node counts from those of the subtables.
    fn recount_keys(&self) {
        for kind in Kind::BOTH {
            let constants = (kind == Kind::Bdd).then_some(&self.constants);
            // SAFETY: the tables are only read, and no callback runs.
            let tables = unsafe { self.subtables_of(kind) }.chain(constants);
            let sums = tables.fold((0, 0), |(keys, dead), table| (keys + table.keys.get(), dead + table.dead.get()));
            let (keys, dead) = self.counters(kind);
            keys.set(sums.0);
            dead.set(sums.1);
        }
    }

    /// Writes the nodes of `snapshot` from the bottom up. `places` has the node for each of its positions, or NULL
    /// where one is yet to be chosen.
    fn write_levels(&self, snapshot: &Snapshot, places: &mut [Edge]) {
        let kind = snapshot.kind;
        let projection = |index: u32| snapshot.is_plain[index as usize].then(|| self.projection(index as usize));
        snapshot.order.iter().filter_map(|&index| projection(index)).for_each(|node| self.arena.set_free(node, false));
        for (level, &index) in snapshot.order.iter().enumerate().rev() {
            // SAFETY: no variable moves, and no callback runs.
            let table = unsafe { self.subtable(kind, level as Level) };
            let write = |node: Edge, references: u32, children: [Edge; 2]| {
                self.write_node(node, kind, index, 0, children);
                self.node(node).refs.set(references);
                for child in children {
                    self.node(child).add_reference();
                    self.node(child).add_parents(1);
                }
                table.insert(node_hash(children), node);
            };
            let mut unused_variable = projection(index);
            for &member in &snapshot.members[index as usize] {
                let children = snapshot.nodes[member.id()].children.map(|c| places[c.id()].not_if(c.is_complement()));
                let variable = unused_variable.take_if(|_| children == [Edge::ONE, Edge::FALSE]);
                let place = &mut places[member.id()];
                let outside_references = if *place == Edge::NULL { 0 } else { self.node(*place).references() };
                if *place == Edge::NULL {
                    *place = variable.unwrap_or_else(|| self.arena.allocate());
                }
                write(*place, outside_references.saturating_add(variable.is_some().into()), children);
            }
            unused_variable.inspect(|&node| write(node, 1, [Edge::ONE, Edge::FALSE]));
        }
    }
}
