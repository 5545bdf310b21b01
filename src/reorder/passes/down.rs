//! The size of the diagram with a variable x further down, found without moving it.
//!
//! A function that depends on x is a *pair* of its two x-cofactors, both nodes that exist. At first the pairs are
//! x's nodes. When x passes a level, the pairs that branch there become that level's nodes, and their cofactors are
//! pairs again, or old nodes if x no longer matters. The pairs still waiting are x's nodes. An old node of the level
//! survives if anything still refers to it.

use super::table::{NewNodes, PairTable};
use crate::workspace::Workspace;
use kernel::{Edge, Fallible, Kind, Result};
use std::hint::select_unpredictable;

struct Pair {
    cofactors: [Edge; 2],
    /// Set when the pair branches. Numbers from `Down::first_pair` on are pairs.
    children: [Edge; 2],
    level: u32,
}

/// How long the lists were when x had passed a level.
#[derive(Clone, Copy)]
struct Mark {
    pairs: usize,
    dying: usize,
}

#[derive(Default)]
#[repr(align(128))]
pub struct Down {
    variable: u32,
    start: usize,
    first_pair: usize,
    pairs: Vec<Pair>,
    /// By level, the pairs that branch there.
    waiting: Vec<Vec<u32>>,
    waiting_count: usize,
    /// Holds every waiting pair, and `table_load` pairs in all.
    table: PairTable,
    table_load: usize,
    new_nodes: Vec<[Edge; 2]>,
    /// By node, the references lost less those gained.
    lost: Vec<i32>,
    dying: Vec<Edge>,
    /// From the starting level on.
    marks: Vec<Mark>,
    size: usize,
    places: Vec<Edge>,
}

const DEAD: i32 = i32::MIN / 2;

impl Down {
    pub fn start(&mut self, workspace: &Workspace, variable: u32) -> Result<()> {
        (self.variable, self.start, self.size) = (variable, workspace.level_of(variable), workspace.size());
        self.first_pair = workspace.diagram.nodes.len();
        self.lost.try_resize(self.first_pair, 0)?;
        self.waiting.try_resize(workspace.variable_count() + 1, Vec::new())?;
        self.pairs.clear();
        self.dying.clear();
        self.marks.clear();
        for &node in workspace.members(variable) {
            self.add_pair(workspace, workspace.node(node).children)?;
            workspace.node(node).children.iter().for_each(|child| self.lost[child.id()] += 1);
        }
        self.waiting_count = self.pairs.len();
        // The table is filled when it is first needed.
        self.table_load = usize::MAX / 2;
        self.marks.try_push(Mark { pairs: self.pairs.len(), dying: 0 })
    }

    /// The level that x has reached.
    pub fn level(&self) -> usize {
        self.start + self.marks.len() - 1
    }

    /// The size of the diagram with x there.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The nodes that the pass has met.
    pub fn effort(&self) -> usize {
        self.pairs.len()
    }

    /// The number of x's nodes there.
    pub fn width(&self) -> usize {
        self.waiting_count
    }

    /// No level further down gives less, if those that interact with x have `ahead` nodes: every function that x's
    /// nodes stand for stays a node, and a level at most halves.
    #[inline]
    pub fn lower_bound(&self, ahead: usize) -> usize {
        self.size - ahead - self.width() + self.width().max(ahead / 2 + 1)
    }

    /// The children of those of x's nodes that have one at `level`, which is the next.
    pub fn branching(&self, level: usize) -> impl Iterator<Item = [Edge; 2]> {
        self.waiting[level].iter().map(|&pair| self.pairs[pair as usize].cofactors)
    }

    /// The references to a node of the next level, but for those of x's nodes.
    pub fn other_references(&self, workspace: &Workspace, node: Edge) -> usize {
        (workspace.node(node).references as i32 - self.lost[node.id()]) as usize
    }

    #[inline(always)]
    fn add_pair(&mut self, workspace: &Workspace, cofactors: [Edge; 2]) -> Result<()> {
        let level_of = |f: Edge| workspace.level_of(workspace.node(f).variable);
        let level = level_of(cofactors[0]).min(level_of(cofactors[1]));
        self.waiting[level].try_push(self.pairs.len() as u32)?;
        self.pairs.try_push(Pair { cofactors, children: [Edge::NULL; 2], level: level as u32 })
    }

    /// Takes x past one more level and returns the size of the diagram.
    #[inline]
    pub fn step(&mut self, workspace: &Workspace) -> Result<usize> {
        let level = self.level() + 1;
        if !self.waiting[level].is_empty() {
            match workspace.diagram.kind {
                Kind::Bdd => self.branch::<false>(workspace, level)?,
                Kind::Zdd => self.branch::<true>(workspace, level)?,
            }
        }
        self.marks.try_push(Mark { pairs: self.pairs.len(), dying: self.dying.len() })?;
        Ok(self.size)
    }

    /// Takes x past levels that do not interact with it.
    #[inline]
    pub fn skip(&mut self, levels: usize) -> Result<()> {
        self.marks.try_resize(self.marks.len() + levels, self.marks[self.marks.len() - 1])
    }

    fn branch<const ZDD: bool>(&mut self, workspace: &Workspace, level: usize) -> Result<()> {
        let kind = if ZDD { Kind::Zdd } else { Kind::Bdd };
        let (variable, pairs_before, dying_before) = (workspace.variable_at(level), self.pairs.len(), self.dying.len());
        let mut branching = std::mem::take(&mut self.waiting[level]);
        self.waiting_count -= branching.len();
        self.prepare_table(level, 2 * branching.len())?;
        self.dying.try_resize(dying_before + 2 * branching.len() + 1, Edge::NULL)?;
        // Little about a pair can be predicted, so this loop only lists what is to follow.
        let mut new_nodes =
            NewNodes::new(&mut self.table, &mut self.new_nodes, self.first_pair + pairs_before, 2 * branching.len())?;
        let (nodes, pairs, lost, dying) =
            (&workspace.diagram.nodes[..], &mut self.pairs[..], &mut self.lost[..], &mut self.dying[..]);
        let mut dying_count = dying_before;
        for &pair in &branching {
            let pair = &mut pairs[pair as usize];
            let mut halves = [[Edge::NULL; 2]; 2];
            for (half, f) in halves.iter_mut().zip(pair.cofactors) {
                let (node, lost) = (&nodes[f.id()], &mut lost[f.id()]);
                let is_there = node.variable == variable;
                let dies = is_there & (*lost == node.references as i32);
                (*lost, dying[dying_count]) = (select_unpredictable(dies, DEAD, *lost), f);
                dying_count += usize::from(dies);
                let child = |side: usize| node.children[side].not_if(f.is_complement());
                *half = [
                    select_unpredictable(is_there, child(0), kind.skipped_high(f)),
                    select_unpredictable(is_there, child(1), f),
                ];
            }
            for (side, child) in pair.children.iter_mut().enumerate() {
                let (one, zero) = (halves[0][side], halves[1][side]);
                *child = if kind.is_redundant(one, zero) {
                    lost[zero.id()] -= 1;
                    zero
                } else {
                    new_nodes.find_or_add(one, zero)
                };
            }
        }
        for node in &dying[dying_before..dying_count] {
            nodes[node.id()].children.iter().for_each(|child| lost[child.id()] += 1);
        }
        self.dying.truncate(dying_count);
        (0..new_nodes.len).try_for_each(|i| self.add_pair(workspace, self.new_nodes[i]))?;
        let new_pairs = self.pairs.len() - pairs_before;
        self.waiting_count += new_pairs;
        self.table_load += new_pairs;
        self.size = self.size + new_pairs - (self.dying.len() - dying_before);
        branching.clear();
        self.waiting[level] = branching;
        Ok(())
    }

    fn pair_edge(&self, pair: usize) -> Edge {
        Edge::to_node(self.first_pair + pair)
    }

    /// Pairs that have branched never come up again, so a full table is rebuilt from the waiting ones.
    fn prepare_table(&mut self, level: usize, extra: usize) -> Result<()> {
        if self.table_load + extra > self.table.capacity() {
            self.table.reset(2 * (self.waiting_count + extra))?;
            self.table_load = 0;
            if self.pairs.len() < self.waiting.len() - level {
                // Fewer pairs than levels to look through.
                for (number, pair) in self.pairs.iter().enumerate().filter(|(_, pair)| pair.level as usize > level) {
                    self.table.get_or_insert(pair.cofactors, self.pair_edge(number));
                    self.table_load += 1;
                }
            }
            let mut queues = self.waiting[level + 1..].iter();
            while self.table_load < self.waiting_count {
                for &pair in queues.next().expect("the count is that of the queues") {
                    self.table.get_or_insert(self.pairs[pair as usize].cofactors, self.pair_edge(pair as usize));
                    self.table_load += 1;
                }
            }
        }
        Ok(())
    }

    /// Ends the pass. What it found stays, for `move_to`.
    pub fn finish(&mut self, workspace: &Workspace) {
        let level = self.level();
        if self.pairs.len() < self.waiting.len() - level {
            self.pairs.iter().for_each(|pair| self.waiting[pair.level as usize].clear());
        } else {
            self.waiting[level..].iter_mut().for_each(Vec::clear);
        }
        if 8 * self.pairs.len() > self.lost.len() {
            return self.lost.fill(0);
        }
        for node in workspace.members(self.variable).iter().chain(&self.dying) {
            self.lost[node.id()] = 0;
            workspace.node(*node).children.iter().for_each(|child| self.lost[child.id()] = 0);
        }
        for child in self.pairs.iter().flat_map(|pair| pair.children) {
            if let Some(lost) = self.lost.get_mut(child.id()) {
                *lost = 0;
            }
        }
    }

    /// Moves x to a level that the pass has reached.
    pub fn move_to(&mut self, workspace: &mut Workspace, target: usize) -> Result<()> {
        let mark = self.marks[target - self.start];
        self.places.clear();
        self.places.room_for(mark.pairs)?;
        self.places.extend(workspace.members(self.variable));
        self.places.iter().chain(&self.dying[..mark.dying]).for_each(|&node| workspace.undefine(node));
        workspace.prune(self.variable);
        for (level, marks) in (self.start + 1..=target).zip(self.marks.windows(2)) {
            if marks[0].dying != marks[1].dying {
                workspace.prune(workspace.variable_at(level));
            }
        }
        self.dying[..mark.dying].iter().try_for_each(|node| workspace.free(node.regular()))?;
        while self.places.len() < mark.pairs {
            self.places.push(workspace.allocate()?);
        }
        for (pair, &node) in self.pairs.iter().zip(&self.places) {
            if pair.level as usize > target {
                workspace.define(node, self.variable, pair.cofactors)?;
            } else {
                let placed = |f: Edge| {
                    f.id().checked_sub(self.first_pair).map_or(f, |pair| self.places[pair].not_if(f.is_complement()))
                };
                workspace.define(node, workspace.variable_at(pair.level as usize), pair.children.map(placed))?;
            }
        }
        workspace.place(self.variable, target);
        Ok(())
    }
}
