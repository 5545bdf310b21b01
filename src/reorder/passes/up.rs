//! The size of the diagram with a variable x further up, found without moving it.
//!
//! When x passes a level, each node there that depends on x is replaced by its two x-cofactors, which are hash-consed
//! together with the nodes that do not. x's own nodes are then the dependent nodes still referenced from above.

use super::table::{NewNodes, PairTable};
use crate::workspace::Workspace;
use kernel::{Edge, Fallible, Kind, Result};
use std::hint::select_unpredictable;

/// With more independent nodes than this for each dependent one, they are filtered before they enter the table.
const MIN_RATIO_TO_FILTER: usize = 2;

/// A node that depends on x.
#[derive(Clone, Copy, Default)]
struct Dependent {
    node: Edge,
    /// Numbers from `Up::first_new` on are new nodes.
    cofactors: [Edge; 2],
    /// References other than from the dependent nodes seen so far.
    references: u32,
}

/// How long the lists were when x had passed a level.
#[derive(Clone, Copy)]
struct Mark {
    dependents: usize,
    new_nodes: usize,
}

#[derive(Default)]
#[repr(align(128))]
pub struct Up {
    variable: u32,
    start: usize,
    first_new: usize,
    /// Item 0 is a dummy, which stands for every independent node.
    dependents: Vec<Dependent>,
    /// By node, its place in `dependents`.
    positions: Vec<u32>,
    /// The children of each new node.
    new_nodes: Vec<[Edge; 2]>,
    /// The current level's dependent and independent nodes.
    split: [Vec<Edge>; 2],
    /// A bit for the hash of each cofactor that the current level needs.
    filter: Vec<u64>,
    table: PairTable,
    level_nodes: Vec<[Edge; 2]>,
    /// From the starting level up.
    marks: Vec<Mark>,
    /// Of the first `sorted_out` dependents, those that were still referenced when `references` last looked.
    referenced: Vec<u32>,
    sorted_out: usize,
    width: usize,
    size: usize,
    places: Vec<Edge>,
}

impl Up {
    pub fn start(&mut self, workspace: &Workspace, variable: u32) -> Result<()> {
        (self.variable, self.start, self.size) = (variable, workspace.level_of(variable), workspace.size());
        self.first_new = workspace.diagram.nodes.len();
        self.dependents.drain(..).for_each(|dependent| self.positions[dependent.node.id()] = 0);
        self.positions.try_resize(self.first_new, 0)?;
        self.new_nodes.clear();
        self.marks.clear();
        self.referenced.clear();
        self.sorted_out = 1;
        self.width = workspace.members(variable).len();
        self.dependents.room_for(self.width + 1)?;
        self.dependents.push(Dependent { references: 1, ..Dependent::default() });
        for &node in workspace.members(variable) {
            self.add_dependent(workspace, node, workspace.node(node).children);
        }
        self.marks.try_push(Mark { dependents: self.dependents.len(), new_nodes: 0 })
    }

    /// The level that x has reached.
    pub fn level(&self) -> usize {
        self.start + 1 - self.marks.len()
    }

    /// The size of the diagram with x there.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The nodes that the pass has found to depend on x.
    pub fn effort(&self) -> usize {
        self.dependents.len()
    }

    /// The number of x's nodes there.
    pub fn width(&self) -> usize {
        self.width
    }

    /// No level further up gives less, if those that interact with x have `ahead` nodes.
    #[inline]
    pub fn lower_bound(&self, ahead: usize) -> usize {
        self.size - ahead - self.width + 1
    }

    /// The x-cofactors of `f`, if that is one of x's nodes.
    pub fn cofactors(&self, f: Edge) -> Option<[Edge; 2]> {
        let position = self.positions[f.id()] as usize;
        (position != 0).then(|| self.dependents[position].cofactors.map(|cofactor| cofactor.not_if(f.is_complement())))
    }

    /// The references to x's nodes.
    pub fn references(&mut self) -> Result<usize> {
        self.referenced.room_for(self.dependents.len() - self.sorted_out)?;
        self.referenced.extend(self.sorted_out as u32..self.dependents.len() as u32);
        self.sorted_out = self.dependents.len();
        self.referenced.retain(|&position| self.dependents[position as usize].references != 0);
        Ok(self.referenced.iter().map(|&position| self.dependents[position as usize].references as usize).sum())
    }

    #[inline(always)]
    fn add_dependent(&mut self, workspace: &Workspace, node: Edge, cofactors: [Edge; 2]) {
        self.positions[node.id()] = self.dependents.len() as u32;
        self.dependents.push(Dependent { node, cofactors, references: workspace.node(node).references });
    }

    /// Takes x past one more level and returns the size of the diagram.
    #[inline]
    pub fn step(&mut self, workspace: &Workspace, may_interact: bool) -> Result<usize> {
        let members = workspace.members(workspace.variable_at(self.level() - 1));
        if may_interact {
            match workspace.diagram.kind {
                Kind::Bdd => self.take_cofactors::<false>(workspace, members)?,
                Kind::Zdd => self.take_cofactors::<true>(workspace, members)?,
            }
        }
        self.marks.try_push(Mark { dependents: self.dependents.len(), new_nodes: self.new_nodes.len() })?;
        Ok(self.size)
    }

    /// Takes x past levels that do not interact with it.
    #[inline]
    pub fn skip(&mut self, levels: usize) -> Result<()> {
        self.marks.try_resize(self.marks.len() + levels, self.marks[self.marks.len() - 1])
    }

    fn take_cofactors<const ZDD: bool>(&mut self, workspace: &Workspace, members: &[Edge]) -> Result<()> {
        let kind = if ZDD { Kind::Zdd } else { Kind::Bdd };
        let dependent_count = self.split_level(workspace, members)?;
        if dependent_count == 0 {
            return Ok(());
        }
        let mut independent_count = members.len() - dependent_count;
        if independent_count > MIN_RATIO_TO_FILTER * dependent_count {
            independent_count = self.filter_independent(workspace, kind, dependent_count, independent_count)?;
        }
        self.table.reset(independent_count + 2 * dependent_count)?;
        let (nodes, mut table) = (&workspace.diagram.nodes[..], self.table.open());
        for &node in &self.split[1][..independent_count] {
            table.get_or_insert(nodes[node.id()].children, node);
        }
        let (first, first_new) = (self.dependents.len(), self.first_new + self.new_nodes.len());
        self.dependents.try_resize(first + dependent_count, Dependent::default())?;
        let mut level_nodes = NewNodes::new(&mut self.table, &mut self.level_nodes, first_new, 2 * dependent_count)?;
        let ((earlier, added), positions, mut orphans) =
            (self.dependents.split_at_mut(first), &mut self.positions[..], 0);
        for ((&node, added), position) in self.split[0].iter().zip(added).zip(first as u32..) {
            let (flat, mut halves) = (&nodes[node.id()], [[Edge::NULL; 2]; 2]);
            for (half, child) in halves.iter_mut().zip(flat.children) {
                let position = positions[child.id()] as usize;
                let dependent = &mut earlier[position];

                dependent.references = dependent.references.wrapping_sub((position != 0).into());
                orphans += usize::from(dependent.references == 0);
                let own = |side: usize| dependent.cofactors[side].not_if(child.is_complement());
                *half = [
                    select_unpredictable(position != 0, own(0), kind.skipped_high(child)),
                    select_unpredictable(position != 0, own(1), child),
                ];
            }
            let mut cofactors = halves[1];
            for (low, high) in cofactors.iter_mut().zip(halves[0]) {
                if !kind.is_redundant(high, *low) {
                    *low = level_nodes.find_or_add(high, *low);
                }
            }
            (positions[node.id()], *added) = (position, Dependent { node, cofactors, references: flat.references });
        }
        let new_count = level_nodes.len;
        self.new_nodes.room_for(new_count)?;
        self.new_nodes.extend_from_slice(&self.level_nodes[..new_count]);
        self.width = self.width + dependent_count - orphans;
        self.size = self.size + new_count - orphans;
        Ok(())
    }

    /// Keeps of the independent nodes those that may be cofactors of the dependent ones, and returns how many.
    /// Testing a bit costs far less than a place in the table.
    fn filter_independent(
        &mut self,
        workspace: &Workspace,
        kind: Kind,
        dependent: usize,
        independent: usize,
    ) -> Result<usize> {
        let words = dependent.next_power_of_two().max(8);
        let bit_of = |children: [Edge; 2]| {
            let bit = (Edge::hash(children) >> (58 - words.ilog2())) as usize;
            (bit / 64, 1 << (bit % 64))
        };
        self.filter.clear();
        self.filter.try_resize(words, 0)?;
        let (nodes, filter) = (&workspace.diagram.nodes[..], &mut self.filter[..]);
        for node in &self.split[0][..dependent] {
            let [highs, lows] = nodes[node.id()].children.map(|child| {
                let position = self.positions[child.id()] as usize;
                let own = self.dependents[position].cofactors.map(|f| f.not_if(child.is_complement()));
                select_unpredictable(position != 0, own, [kind.skipped_high(child), child])
            });
            for (high, low) in highs.into_iter().zip(lows) {
                let (word, bit) = bit_of([high.regular(), low.not_if(high.is_complement())]);
                filter[word] |= bit;
            }
        }
        let (candidates, mut kept) = (&mut self.split[1][..independent], 0);
        for i in 0..candidates.len() {
            let node = candidates[i];
            let (word, bit) = bit_of(nodes[node.id()].children);
            candidates[kept] = node;
            kept += usize::from(filter[word] & bit != 0);
        }
        Ok(kept)
    }

    /// Sorts `members` into `self.split`, without a branch, and returns how many depend on x.
    fn split_level(&mut self, workspace: &Workspace, members: &[Edge]) -> Result<usize> {
        if self.split[1].len() < members.len() {
            self.split.iter_mut().try_for_each(|list| list.try_resize(members.len(), Edge::NULL))?;
        }
        let ([dependent, independent], mut count) = (&mut self.split, 0);
        let (dependent, independent) = (&mut dependent[..members.len()], &mut independent[..members.len()]);
        let (nodes, positions) = (&workspace.diagram.nodes[..], &self.positions[..]);
        for (i, &node) in members.iter().enumerate() {
            let [high, low] = nodes[node.id()].children;
            (dependent[count], independent[i - count]) = (node, node);
            count += usize::from(positions[high.id()] | positions[low.id()] != 0);
        }
        Ok(count)
    }

    /// Moves x to a level that the pass has reached.
    pub fn move_to(&mut self, workspace: &mut Workspace, target: usize) -> Result<()> {
        let marks = &self.marks[..=self.start - target];
        let dependents = &self.dependents[1..marks[marks.len() - 1].dependents];
        let levels = || {
            (target..self.start)
                .rev()
                .zip(marks.windows(2))
                .filter(|(_, marks)| marks[0].dependents != marks[1].dependents)
        };
        dependents.iter().for_each(|dependent| workspace.undefine(dependent.node));
        workspace.prune(self.variable);
        levels().for_each(|(level, _)| workspace.prune(workspace.variable_at(level)));
        // Sorted out before any node is reused, as that changes the counts.
        let mut survivors = Vec::new();
        for dependent in dependents {
            if workspace.node(dependent.node).references == 0 {
                workspace.free(dependent.node)?
            } else {
                survivors.try_push(dependent)?
            }
        }
        self.places.clear();
        self.places.room_for(marks[marks.len() - 1].new_nodes)?;
        let placed = |places: &[Edge], f: Edge| {
            f.id().checked_sub(self.first_new).map_or(f, |new| places[new].not_if(f.is_complement()))
        };
        for (level, marks) in levels() {
            for children in &self.new_nodes[marks[0].new_nodes..marks[1].new_nodes] {
                let node = workspace.allocate()?;
                workspace.define(node, workspace.variable_at(level), children.map(|f| placed(&self.places, f)))?;
                self.places.push(node);
            }
        }
        for dependent in survivors {
            workspace.define(dependent.node, self.variable, dependent.cofactors.map(|f| placed(&self.places, f)))?;
        }
        workspace.place(self.variable, target);
        Ok(())
    }

    /// Moves `variable` up to `target`, whatever that does to the size.
    pub fn lift(&mut self, workspace: &mut Workspace, variable: u32, target: usize) -> Result<()> {
        if workspace.level_of(variable) == target {
            return Ok(());
        }
        self.start(workspace, variable)?;
        while self.level() > target {
            self.step(workspace, self.width > 0)?;
        }
        self.move_to(workspace, target)
    }
}
