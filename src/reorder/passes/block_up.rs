//! The pass of `up.rs` for a block of variables, all of which pass a level before any passes the next.
//!
//! The nodes that one variable leaves at a level are what the next must pass, so they are nodes of the draft.

use super::draft::Draft;
use super::pass::Pass;
use super::symmetry::Symmetry;
use super::table::PairTable;
use crate::workspace::Workspace;
use kernel::{Edge, Fallible, FlatNode, Result};
use std::ops::Range;

/// A node that depends on a variable of the block.
#[derive(Clone, Copy, Default)]
struct Dependent {
    cofactors: [Edge; 2],
    /// The highest such variable, counted from 1 at the top of the block. 0 marks a node that depends on none.
    owner: u32,
}

#[derive(Default)]
pub struct BlockUp {
    draft: Draft,
    variables: u32,
    /// By node.
    dependents: Vec<Dependent>,
    /// The nodes that have an item there.
    marked: Vec<Edge>,
    /// The nodes of the level that is being passed, but for the old ones that do not depend on the block.
    level: Vec<Edge>,
    independent: Vec<Edge>,
    /// Holds both lists, and `table_load` nodes in all. A node that has left the level is never asked for again.
    table: PairTable,
    table_load: usize,
    /// The nodes of the block.
    width: usize,
    /// The nodes of its top variable, and the references to them.
    top_width: usize,
    top_arcs: usize,
    size: usize,
}

impl BlockUp {
    #[inline(always)]
    fn cofactors(&self, workspace: &Workspace, f: Edge, owner: u32) -> [Edge; 2] {
        let dependent = self.dependents[f.id()];
        let own = dependent.cofactors.map(|cofactor| cofactor.not_if(f.is_complement()));
        std::hint::select_unpredictable(dependent.owner == owner, own, [workspace.diagram.kind.skipped_high(f), f])
    }

    /// Makes the marked nodes from `first` on nodes of the block.
    fn count_in(&mut self, workspace: &Workspace, first: usize, owner: u32) {
        let nodes = &self.marked[first..];
        self.width += nodes.len();
        if owner == 1 {
            self.top_width += nodes.len();
            self.top_arcs += nodes.iter().map(|&node| workspace.node(node).references as usize).sum::<usize>();
        }
    }

    /// Sorts the nodes at `level` into the two lists, without a branch. Returns whether any depends on the block.
    fn open_level(&mut self, workspace: &Workspace, level: usize) -> Result<bool> {
        let (members, mut count) = (workspace.members(workspace.variable_at(level)), 0);
        self.level.try_resize(members.len(), Edge::NULL)?;
        self.independent.try_resize(members.len(), Edge::NULL)?;
        let (dependent, independent, dependents) =
            (&mut self.level[..], &mut self.independent[..], &self.dependents[..]);
        for (i, &node) in members.iter().enumerate() {
            let [high, low] = workspace.node(node).children;
            (dependent[count], independent[i - count]) = (node, node);
            count += usize::from(dependents[high.id()].owner | dependents[low.id()].owner != 0);
        }
        self.level.truncate(count);
        self.independent.truncate(members.len() - count);
        // The table is filled when it is first needed.
        self.table_load = usize::MAX / 2;
        Ok(count > 0)
    }

    /// Moves the nodes of the level that depend on the variable of `owner` to `marked`, without a branch.
    fn split_level(&mut self, workspace: &Workspace, owner: u32) -> Result<()> {
        let (first, mut kept) = (self.marked.len(), 0);
        self.marked.try_resize(first + self.level.len(), Edge::NULL)?;
        let (level, marked, dependents) = (&mut self.level[..], &mut self.marked[first..], &self.dependents[..]);
        for i in 0..level.len() {
            let node = level[i];
            let [high, low] = workspace.node(node).children.map(|child| dependents[child.id()].owner);
            (marked[i - kept], level[kept]) = (node, node);
            kept += usize::from((high != owner) & (low != owner));
        }
        self.marked.truncate(first + self.level.len() - kept);
        self.level.truncate(kept);
        Ok(())
    }

    /// Takes one variable past the level. No later variable sees what the `LAST` leaves, so its new nodes are only
    /// counted, and so are only the references to its own nodes.
    fn pass<const LAST: bool>(&mut self, workspace: &mut Workspace, owner: u32) -> Result<()> {
        let (kind, first) = (workspace.diagram.kind, self.marked.len());
        self.split_level(workspace, owner)?;
        let count = self.marked.len() - first;
        if count == 0 {
            return Ok(());
        }
        if self.table_load + 2 * count > self.table.capacity() {
            self.table_load = self.level.len() + self.independent.len();
            self.table.reset(self.table_load + if LAST { 2 * count } else { 3 * count })?;
            let mut table = self.table.open();
            for &node in self.level.iter().chain(&self.independent) {
                table.get_or_insert(workspace.node(node).children, node);
            }
        }
        let nodes_before = workspace.diagram.nodes.len();
        self.dependents.try_resize(self.dependents.len().max(nodes_before + 2 * count), Dependent::default())?;
        let (mut orphans, mut arcs) = (0, 0);
        for i in first..first + count {
            let (node, children) = (self.marked[i], workspace.node(self.marked[i]).children);
            let [highs, lows] = children.map(|child| self.cofactors(workspace, child, owner));
            let mut cofactors = lows;
            for (cofactor, high) in cofactors.iter_mut().zip(highs) {
                if !kind.is_redundant(high, *cofactor) {
                    let children = [high.regular(), cofactor.not_if(high.is_complement())];
                    *cofactor = self.node_for::<LAST>(workspace, children)?.not_if(high.is_complement());
                }
                if !LAST {
                    self.draft.reference(workspace, *cofactor)?;
                }
            }
            for child in children {
                let dependent = self.dependents[child.id()];
                let is_orphan = (self.draft.release(workspace, child)? == 0) & (dependent.owner == owner);
                arcs += usize::from(dependent.owner == owner);
                orphans += usize::from(is_orphan);
                if !LAST && is_orphan {
                    dependent.cofactors.iter().try_for_each(|&f| self.draft.release(workspace, f).map(drop))?;
                }
            }
            self.dependents[node.id()] = Dependent { cofactors, owner };
        }
        self.count_in(workspace, first, owner);
        if owner == 1 {
            (self.top_width, self.top_arcs) = (self.top_width - orphans, self.top_arcs - arcs);
        }
        self.width -= orphans;
        self.table_load += workspace.diagram.nodes.len() - nodes_before;
        self.size = self.size + (workspace.diagram.nodes.len() - nodes_before) - orphans;
        Ok(())
    }

    #[inline(always)]
    fn node_for<const LAST: bool>(&mut self, workspace: &mut Workspace, children: [Edge; 2]) -> Result<Edge> {
        let new = Draft::next(workspace);
        let node = self.table.get_or_insert(children, new);
        if node == new {
            Draft::add(workspace, FlatNode { children, ..FlatNode::default() })?;
            if !LAST {
                self.level.try_push(new)?;
                children.iter().try_for_each(|&child| self.draft.reference(workspace, child).map(drop))?;
            }
        }
        Ok(node)
    }
}

impl Pass for BlockUp {
    const IS_DOWNWARD: bool = false;

    fn start(&mut self, workspace: &mut Workspace, block: Range<usize>) -> Result<()> {
        self.draft.begin(workspace);
        self.dependents.try_resize(self.dependents.len().max(self.draft.first), Dependent::default())?;
        (self.variables, self.size) = (block.len() as u32, workspace.size());
        (self.width, self.top_width, self.top_arcs) = (0, 0, 0);
        for (owner, level) in (1..).zip(block) {
            let first = self.marked.len();
            for &node in workspace.members(workspace.variable_at(level)) {
                self.marked.try_push(node)?;
                self.dependents[node.id()] = Dependent { cofactors: workspace.node(node).children, owner };
            }
            self.count_in(workspace, first, owner);
        }
        Ok(())
    }

    fn step(&mut self, workspace: &mut Workspace, level: usize, may_interact: bool) -> Result<usize> {
        if may_interact && self.open_level(workspace, level)? {
            (1..self.variables).try_for_each(|owner| self.pass::<false>(workspace, owner))?;
            self.pass::<true>(workspace, self.variables)?;
        }
        Ok(self.size)
    }

    fn lower_bound(&self, ahead: usize) -> usize {
        self.size - ahead - self.width + 1
    }

    fn is_symmetric(&mut self, workspace: &Workspace, level: usize, symmetry: Symmetry) -> Result<bool> {
        let lower = |f: Edge| (self.dependents[f.id()].owner == 1).then(|| self.cofactors(workspace, f, 1));
        let arcs = symmetry.arcs_from_above(workspace, level, lower);
        Ok(arcs.is_some_and(|arcs| symmetry.holds_for_arcs(self.top_width, self.top_arcs - arcs)))
    }

    fn finish(&mut self, workspace: &mut Workspace) {
        self.marked.drain(..).for_each(|node| self.dependents[node.id()].owner = 0);
        self.draft.discard(workspace);
    }
}
