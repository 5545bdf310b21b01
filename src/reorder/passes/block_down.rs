//! The pass of `down.rs` for a block of variables, all of which pass a level before any passes the next.
//!
//! The cofactors of an upper variable's pairs may be pairs of lower ones. So each pair is also a node of the draft,
//! which has the variable that the pair branches at, and gets its children then. It stays as a node of that level if
//! something outside the block refers to it.

use super::draft::Draft;
use super::pass::Pass;
use super::symmetry::Symmetry;
use super::table::Table;
use crate::workspace::Workspace;
use kernel::{Edge, Fallible, FlatNode, Kind, Result};
use std::ops::Range;

#[derive(Clone, Copy)]
struct Pair {
    node: Edge,
    cofactors: [Edge; 2],
    /// Which of the block's variables the cofactors are taken by; 0 is the lowest.
    owner: u32,
}

impl Pair {
    #[inline(always)]
    fn key(&self) -> [Edge; 3] {
        [self.cofactors[0], self.cofactors[1], Edge::from_bits(self.owner)]
    }
}

#[derive(Default)]
pub struct BlockDown {
    draft: Draft,
    /// By node of the block, its pair.
    first_pairs: Vec<Edge>,
    /// By level, the pairs that branch there. Each comes after those that are its cofactors.
    waiting: Vec<Vec<Pair>>,
    /// The levels that may have any.
    busy: Range<usize>,
    /// By owner, the waiting pairs.
    widths: Vec<usize>,
    /// The waiting pairs that something outside the block refers to.
    referenced: usize,
    /// Holds every waiting pair, and `table_load` pairs in all.
    table: Table<3>,
    table_load: usize,
    size: usize,
}

impl BlockDown {
    #[inline(always)]
    fn add_pair(&mut self, workspace: &mut Workspace, pair: Pair, references: u32) -> Result<()> {
        let [high, low] = pair.cofactors.map(|f| workspace.node(f).variable);
        let variable = if workspace.level_of(high) < workspace.level_of(low) { high } else { low };
        let level = workspace.level_of(variable);
        self.busy.end = self.busy.end.max(level + 1);
        self.widths[pair.owner as usize] += 1;
        self.waiting[level].try_push(pair)?;
        Draft::add(workspace, FlatNode { variable, references, ..FlatNode::default() })
    }

    fn width(&self) -> usize {
        self.widths.iter().sum()
    }

    /// Takes the cofactors of `f`, and removes it if it is an old node that only the block referred to.
    #[inline(always)]
    fn open(&mut self, workspace: &mut Workspace, f: Edge, variable: u32) -> Result<[Edge; 2]> {
        let node = *workspace.node(f);
        if node.references == 0 && node.variable == variable && f.id() < self.draft.first {
            // Its own count goes below 0, so that it is removed only once.
            for released in [f, node.children[0], node.children[1]] {
                self.draft.release(workspace, released)?;
            }
            self.size -= 1;
        }
        Ok(workspace.cofactors(f, variable))
    }

    /// The function with these cofactors by the variable of `owner`.
    #[inline(always)]
    fn join(&mut self, workspace: &mut Workspace, kind: Kind, owner: u32, high: Edge, low: Edge) -> Result<Edge> {
        if kind.is_redundant(high, low) {
            return Ok(low);
        }
        let pair =
            Pair { node: Draft::next(workspace), cofactors: [high.regular(), low.not_if(high.is_complement())], owner };
        let found = self.table.get_or_insert(pair.key(), pair.node);
        if found == pair.node {
            self.add_pair(workspace, pair, 0)?;
        }
        Ok(found.not_if(high.is_complement()))
    }

    fn branch(&mut self, workspace: &mut Workspace, pair: Pair, variable: u32) -> Result<()> {
        let kind = workspace.diagram.kind;
        let ones = self.open(workspace, pair.cofactors[0], variable)?;
        let zeros = self.open(workspace, pair.cofactors[1], variable)?;
        let high = self.join(workspace, kind, pair.owner, ones[0], zeros[0])?;
        let low = self.join(workspace, kind, pair.owner, ones[1], zeros[1])?;
        workspace.diagram.nodes[pair.node.id()].children = [high, low];
        self.widths[pair.owner as usize] -= 1;
        if workspace.node(pair.node).references == 0 {
            self.size -= 1;
            return Ok(());
        }
        self.referenced -= 1;
        for child in [high, low] {
            let is_first = self.draft.reference(workspace, child)? == 1;
            self.referenced += usize::from(is_first & (child.id() >= self.draft.first));
        }
        Ok(())
    }
}

impl Pass for BlockDown {
    const IS_DOWNWARD: bool = true;

    fn start(&mut self, workspace: &mut Workspace, block: Range<usize>) -> Result<()> {
        self.draft.begin(workspace);
        self.first_pairs.try_resize(self.first_pairs.len().max(self.draft.first), Edge::NULL)?;
        self.waiting.try_resize(workspace.variable_count() + 1, Vec::new())?;
        self.widths.clear();
        self.widths.try_resize(block.len(), 0)?;
        // The table is filled when it is first needed.
        (self.busy, self.table_load) = (block.end..block.end, usize::MAX / 2);
        (self.size, self.referenced) = (workspace.size(), 0);
        let member = |workspace: &Workspace, level, i: usize| workspace.members(workspace.variable_at(level))[i];
        for level in block.clone() {
            for i in 0..workspace.width(level) {
                for child in workspace.node(member(workspace, level, i)).children {
                    self.draft.release(workspace, child)?;
                }
            }
        }
        for (owner, level) in (0..).zip(block.clone().rev()) {
            for i in 0..workspace.width(level) {
                let old = member(workspace, level, i);
                let FlatNode { children, references, .. } = *workspace.node(old);
                let cofactors = children.map(|f| {
                    let is_in_block = workspace.level_of(workspace.node(f).variable) < block.end;
                    if is_in_block { self.first_pairs[f.id()].not_if(f.is_complement()) } else { f }
                });
                self.first_pairs[old.id()] = Draft::next(workspace);
                self.add_pair(workspace, Pair { node: Draft::next(workspace), cofactors, owner }, references)?;
                self.referenced += usize::from(references != 0);
            }
        }
        Ok(())
    }

    fn step(&mut self, workspace: &mut Workspace, level: usize, _may_interact: bool) -> Result<usize> {
        if self.waiting[level].is_empty() {
            return Ok(self.size);
        }
        let mut branching = std::mem::take(&mut self.waiting[level]);
        if self.table_load + 2 * branching.len() > self.table.capacity() {
            self.table_load = self.width() - branching.len();
            self.table.reset(2 * (self.table_load + 2 * branching.len()))?;
            for pair in self.waiting[level + 1..self.busy.end].iter().flatten().take(self.table_load) {
                self.table.get_or_insert(pair.key(), pair.node);
            }
        }
        let (variable, nodes_before) = (workspace.variable_at(level), workspace.diagram.nodes.len());
        branching.iter().try_for_each(|&pair| self.branch(workspace, pair, variable))?;
        let new_pairs = workspace.diagram.nodes.len() - nodes_before;
        self.size += new_pairs;
        self.table_load += new_pairs;
        branching.clear();
        self.waiting[level] = branching;
        Ok(self.size)
    }

    /// A function that is referred to stays a node, and each of the block's variables at most halves a level.
    fn lower_bound(&self, ahead: usize) -> usize {
        self.size - ahead - self.width() + self.referenced.max(1 + (ahead >> self.widths.len().min(32)))
    }

    fn is_symmetric(&mut self, workspace: &Workspace, level: usize, symmetry: Symmetry) -> Result<bool> {
        let (variable, pairs) = (workspace.variable_at(level), &self.waiting[level]);
        let lowest = pairs.iter().filter(|pair| pair.owner == 0);
        let cofactors = lowest.map(|pair| pair.cofactors.map(|f| workspace.cofactors(f, variable)));
        Ok(symmetry.holds_for_nodes(workspace.diagram.kind, self.widths[0], cofactors) && {
            let from_above = workspace.members(variable).iter().map(|&node| workspace.node(node).references as usize);
            let from_block = pairs.iter().filter(|pair| pair.owner != 0).flat_map(|pair| pair.cofactors);
            let from_block =
                from_block.filter(|&f| f.id() < self.draft.first && workspace.node(f).variable == variable);
            symmetry.holds_for_arcs(workspace.width(level), from_above.sum::<usize>() + from_block.count())
        })
    }

    fn finish(&mut self, workspace: &mut Workspace) {
        self.waiting[self.busy.clone()].iter_mut().for_each(Vec::clear);
        self.draft.discard(workspace);
    }
}
