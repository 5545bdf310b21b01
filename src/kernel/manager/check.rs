//! Consistency checks of the tables and the reference counts.

use crate::abi::layout::DdSubtable;
use crate::manager::state::Manager;
use crate::nodes::edge::{CONSTANT_LEVEL, Edge, Kind, Level};
use crate::nodes::node::{DEAD, SATURATED};
use crate::sys::error::Result;
use crate::sys::fallible::filled;
use crate::unique::subtable::node_hash;

impl Manager {
    fn all_nodes(&self) -> impl Iterator<Item = Edge> {
        let levels = move |kind| {
            (0..self.variable_count(kind) as Level).flat_map(move |level| self.variables_of(kind).nodes_at(level))
        };
        self.flush_insert_buffer();
        Kind::BOTH.into_iter().flat_map(levels).chain(self.constants.nodes())
    }

    /// Checks every node, reports each fault on the error stream, and returns whether all is well.
    pub fn is_sound(&self) -> Result<bool> {
        let mut faults = 0;
        let mut report = |node: Edge, fault: &str| {
            let (address, node) = (self.arena.address(node), self.node(node));
            let (index, refs) = (node.index(), node.references());
            self.errors().note(format_args!("Error: {fault}\n       node {address:#x}, id = {index}, ref = {refs}\n"));
            faults += 1;
        };
        let mut parents = filled(self.arena.capacity(), 0u32)?;
        for kind in Kind::BOTH {
            // SAFETY: a check only reads.
            for (level, table) in (0..).zip(unsafe { self.subtables_of(kind) }) {
                for node in table.nodes() {
                    match self.fault_of(kind, level, node) {
                        Some(fault) => report(node, fault),
                        None if self.node(node).has(DEAD) => {}
                        None => self.children(node).iter().for_each(|child| parents[child.id()] += 1),
                    }
                }
            }
        }
        for node in self.constants.nodes() {
            if self.node(node).index() != CONSTANT_LEVEL {
                report(node, "node has illegal index");
            } else if !self.constant_index.is_in_place(self, &self.arena, node) {
                report(node, "misplaced node");
            }
        }
        for node in self.all_nodes() {
            if self.node(node).references() < parents[node.id()] {
                report(node, "ref count is below the number of live parents");
            } else if self.node(node).has(DEAD) && self.node(node).references() != 0 {
                report(node, "dead node has been referenced");
            }
        }
        Ok(faults == 0)
    }

    fn fault_of(&self, kind: Kind, level: Level, edge: Edge) -> Option<&'static str> {
        let node = self.node(edge);
        let index = self.index_at(kind, level);
        if node.index() != index || node.kind() != kind || self.level_of(kind, index as usize) != level {
            return Some("node has illegal index");
        }
        if !node.children.iter().all(|child| self.arena.contains(child.get())) {
            return Some("node has illegal Then or Else pointers");
        }
        let children @ [high, low] = self.children(edge);
        let is_below = |child: Edge| {
            let child = self.node(child);
            child.is_constant()
                || child.kind() == kind
                    && (child.index() as usize) < self.variable_count(kind)
                    && self.variables_of(kind).level_of_slot(child.slot()) > level
        };
        // SAFETY: a check only reads.
        let is_found = || {
            unsafe { self.subtable(kind, level) }.find(node_hash(children), |other| self.children(other) == children).0
        };
        let faults = [
            (children.iter().any(|&child| self.arena.is_free(child) || !is_below(child)), "node has illegal children"),
            (node.child_slots() != children.map(|child| self.node(child).slot()), "node has a damaged next field"),
            (high.is_complement() || kind == Kind::Zdd && low.is_complement(), "node has illegal form"),
            (kind.is_redundant(high, low), "node is redundant"),
            (
                !node.has(DEAD) && children.iter().any(|&child| self.node(child).has(DEAD)),
                "live node has dead children",
            ),
            (self.arena.is_free(edge) || is_found() != Ok(edge), "misplaced node"),
        ];
        faults.into_iter().find_map(|(is_wrong, fault)| is_wrong.then_some(fault))
    }

    /// Compares the counters with the tables' contents, reports each mismatch, and returns their number.
    /// A node that nobody references must count as dead, so a result that was dropped unreferenced shows here.
    pub fn miscounted_tables(&self) -> usize {
        let mut faults = 0;
        let mut compare = |what: &str, place: std::fmt::Arguments, counted: u32, found: usize| {
            let difference = i64::from(counted) - found as i64;
            if difference != 0 {
                self.errors().note(format_args!("Wrong number of {what} found in {place} (difference={difference})\n"));
                faults += 1;
            }
        };
        let unreferenced = |table: &DdSubtable| table.nodes().filter(|&f| self.node(f).references() == 0).count();
        let (mut keys, mut dead, mut slots) = (0, 0, 0);
        // SAFETY: a check only reads.
        for (number, table) in unsafe { self.all_subtables() }.enumerate() {
            compare("keys", format_args!("unique table {number}"), table.keys.get(), table.nodes().count());
            compare("dead", format_args!("unique table {number}"), table.dead.get(), unreferenced(table));
            keys += table.keys.get() as usize;
            dead += table.dead.get() as usize;
            slots += table.slots.get() as usize;
        }
        let all = format_args!("all tables");
        compare("keys", all, self.keys.get().wrapping_add(self.keys_z.get()), keys);
        compare("dead", all, self.dead.get().wrapping_add(self.dead_z.get()), dead);
        compare("slots", all, self.slots.get(), slots);
        faults
    }

    /// The slots that it takes, on average, to find a node.
    pub fn mean_search_length(&self) -> f64 {
        // SAFETY: a check only reads.
        unsafe { self.all_subtables() }.map(DdSubtable::search_lengths).sum::<usize>() as f64
            / self.all_nodes().count() as f64
    }

    /// Counts the nodes with more references than the manager's own, leaving out saturated ones.
    pub fn referenced_nodes(&self) -> usize {
        self.clear_death_row();
        let own_references = |edge: Edge| {
            let node = self.node(edge);
            match (edge, node.kind()) {
                (Edge::ONE, _) => 1 + 2 * self.variable_count(Kind::Bdd) + 2 * self.variable_count(Kind::Zdd).min(1),
                (Edge::ZERO | Edge::PLUS_INFINITY | Edge::MINUS_INFINITY, _) => 1,
                _ if node.is_constant() => 0,
                (_, Kind::Bdd) => usize::from(self.projection(node.index() as usize) == edge),
                (_, Kind::Zdd) => match self.level(Kind::Zdd, edge) {
                    level if self.universe(level) != edge => 0,
                    0 => 1,
                    _ => 2,
                },
            }
        };
        let is_referenced = |&edge: &Edge| {
            let references = self.node(edge).references();
            references != 0 && references != SATURATED && references as usize != own_references(edge)
        };
        self.all_nodes().filter(is_referenced).count()
    }

    /// Live nodes with their constants. For BDDs, less the variables and constants that only the manager uses.
    pub fn nodes_in_use(&self, kind: Kind) -> usize {
        if kind == Kind::Zdd {
            return self.live(kind) as usize + 2;
        }
        self.clear_death_row();
        let variables = (0..self.variable_count(Kind::Bdd)).map(|index| self.projection(index));
        let kept = variables.chain([Edge::ZERO, Edge::PLUS_INFINITY, Edge::MINUS_INFINITY]);
        self.live(Kind::Bdd) as usize - kept.filter(|&f| self.node(f).references() == 1).count()
    }
}
