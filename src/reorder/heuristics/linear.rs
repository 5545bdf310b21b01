//! Linear sifting: where two variables pass each other, the upper may also be replaced by the parity of both.
//!
//! Either change permutes the four cofactors of each function that starts at one of the two levels. So the levels are
//! taken apart into such cofactors, from which the nodes of either outcome can be counted or built.

use crate::passes::PairTable;
use crate::passes::Place;
use crate::sifting::Sifter;
use crate::workspace::Workspace;
use kernel::{Edge, Fallible, Kind, Result};

/// For the values 11, 10, 01 and 00 of the upper and the lower variable, where the cofactor comes from.
type Permutation = [usize; 4];

const EXCHANGE: Permutation = [0, 2, 1, 3];

/// The parity is even for BDDs and odd for ZDDs, which keeps the cofactor in place that the canonical form depends on.
/// It is its own inverse.
fn sum(kind: Kind) -> Permutation {
    if kind == Kind::Bdd { [0, 3, 2, 1] } else { [2, 1, 0, 3] }
}

/// With the sifted variable at `level`, the first of `pair` was replaced by the parity of both.
#[derive(Clone, Copy)]
struct Sum {
    level: usize,
    pair: [u32; 2],
}

/// Two levels that have been taken apart.
#[derive(Default)]
struct OpenLevels {
    /// The nodes that something else refers to, with their cofactors.
    entries: Vec<(Edge, [Edge; 4])>,
    table: PairTable,
}

/// The children of a node for `[high, low]`, or nothing if there is no such node.
#[inline(always)]
fn normalized(kind: Kind, [high, low]: [Edge; 2]) -> Option<[Edge; 2]> {
    (!kind.is_redundant(high, low)).then(|| [high.regular(), low.not_if(high.is_complement())])
}

/// The cofactors by the upper variable, and whether they need a node of it.
#[inline(always)]
fn halves(kind: Kind, cofactors: &[Edge; 4], permutation: Permutation) -> ([[Edge; 2]; 2], bool) {
    let [a, b, c, d] = permutation.map(|i| cofactors[i & 3]);
    ([[a, b], [c, d]], !(kind.is_redundant(a, c) && kind.is_redundant(b, d)))
}

impl OpenLevels {
    /// Takes `level` and the one below it apart.
    fn open(&mut self, workspace: &mut Workspace, level: usize) -> Result<()> {
        let (upper, lower) = (workspace.variable_at(level), workspace.variable_at(level + 1));
        self.entries.clear();
        self.entries.room_for(workspace.width(level) + workspace.width(level + 1))?;
        for variable in [upper, lower] {
            let mut members = std::mem::take(&mut workspace.diagram.members[variable as usize]);
            for node in members.drain(..) {
                if workspace.node(node).references == 0 {
                    workspace.free(node)?;
                } else {
                    let [[a, b], [c, d]] = workspace.cofactors(node, upper).map(|f| workspace.cofactors(f, lower));
                    self.entries.push((node, [a, b, c, d]));
                }
                workspace.undefine(node);
            }
            workspace.diagram.members[variable as usize] = members;
        }
        Ok(())
    }

    /// Whether `close` would make fewer nodes than `limit`.
    fn takes_fewer(&mut self, kind: Kind, permutation: Permutation, limit: usize) -> Result<bool> {
        self.table.reset(2 * self.entries.len())?;
        let mut count = 0;
        for (_, cofactors) in &self.entries {
            if count >= limit {
                break;
            }
            let (halves, is_upper) = halves(kind, cofactors, permutation);
            count += usize::from(is_upper);
            for half in halves {
                if let Some(children) = normalized(kind, half) {
                    let mark = Edge::to_node(count);
                    count += usize::from(self.table.get_or_insert(children, mark) == mark);
                }
            }
        }
        Ok(count < limit)
    }

    fn close(&mut self, workspace: &mut Workspace, level: usize, permutation: Permutation) -> Result<()> {
        let kind = workspace.diagram.kind;
        let (upper, lower) = (workspace.variable_at(level), workspace.variable_at(level + 1));
        self.table.reset(2 * self.entries.len())?;
        // These must keep their numbers, so they come before any new node of the lower level.
        for &(node, cofactors) in &self.entries {
            if let ([_, children], false) = halves(kind, &cofactors, permutation) {
                self.table.get_or_insert(children, node);
                workspace.define(node, lower, children)?;
            }
        }
        let mut spare = workspace.allocate()?;
        for &(node, cofactors) in &self.entries {
            let (halves, true) = halves(kind, &cofactors, permutation) else { continue };
            let mut children = halves.map(|[_, low]| low);
            for (child, half) in children.iter_mut().zip(halves) {
                let Some(grandchildren) = normalized(kind, half) else { continue };
                let found = self.table.get_or_insert(grandchildren, spare);
                if found == spare {
                    workspace.define(spare, lower, grandchildren)?;
                    spare = workspace.allocate()?;
                }
                *child = found.not_if(half[0].is_complement());
            }
            workspace.define(node, upper, children)?;
        }
        workspace.free(spare)
    }

    fn add_lower_to_upper(&mut self, workspace: &mut Workspace, level: usize) -> Result<()> {
        self.open(workspace, level)?;
        self.close(workspace, level, sum(workspace.diagram.kind))
    }

    /// Exchanges the variables at `level` and below it, and returns whether their sum would then save nodes.
    fn exchange(&mut self, workspace: &mut Workspace, level: usize) -> Result<bool> {
        self.open(workspace, level)?;
        workspace.place(workspace.variable_at(level), level + 1);
        self.close(workspace, level, EXCHANGE)?;
        let (kind, nodes) = (workspace.diagram.kind, workspace.width(level) + workspace.width(level + 1));
        self.takes_fewer(kind, sum(kind).map(|i| EXCHANGE[i]), nodes)
    }
}

impl Sifter<'_> {
    pub fn linear_round(&mut self) -> Result<()> {
        let mut open = OpenLevels::default();
        self.take_turns(|sifter, variable| {
            if sifter.is_worth_moving(variable) {
                sifter.sift_linearly(&mut open, variable)?;
            }
            Ok(true)
        })
    }

    fn sift_linearly(&mut self, open: &mut OpenLevels, variable: u32) -> Result<()> {
        let start = self.workspace.level_of(variable);
        let (mut best, mut path) = (Place { size: self.workspace.size(), level: start }, Vec::new());
        let (down_first, mut made) = (self.goes_down_first(&(start..start + 1)), 0);
        for is_downward in [down_first, !down_first] {
            self.shift(variable, start)?;
            let level_before = best.level;
            let mut sums = self.sweep(open, variable, is_downward, &mut best)?;
            let reach = if best.level == level_before { 0 } else { best.level.abs_diff(start) };
            let useful = sums.partition_point(|sum| sum.level.abs_diff(start) <= reach);
            made = if is_downward == down_first { 0 } else { useful };
            sums[made..].iter().rev().try_for_each(|&sum| self.repeat_sum(open, variable, sum))?;
            if reach > 0 {
                sums.truncate(useful);
                path = sums;
            }
        }
        path[made..].iter().try_for_each(|&sum| self.repeat_sum(open, variable, sum))?;
        self.shift(variable, best.level)?;
        debug_assert_eq!(self.workspace.size(), best.size);
        path.iter().try_for_each(|sum| self.workspace.sums.try_push(sum.pair))
    }

    /// Makes `sum` again, or takes it back.
    fn repeat_sum(&mut self, open: &mut OpenLevels, variable: u32, sum: Sum) -> Result<()> {
        self.shift(variable, sum.level)?;
        open.add_lower_to_upper(self.workspace, self.workspace.level_of(sum.pair[0]))
    }

    /// Moves `variable` in one direction for as long as that may pay, and returns the sums made on the way.
    fn sweep(&mut self, open: &mut OpenLevels, variable: u32, is_downward: bool, best: &mut Place) -> Result<Vec<Sum>> {
        let mut level = self.workspace.level_of(variable);
        self.find_partners(level..level + 1);
        let way = if is_downward { level + 1..self.levels.end } else { self.levels.start..level };
        let mut ahead: usize = way.map(|level| self.removable(level)).sum();
        let (mut sums, mut lowest) = (Vec::new(), self.workspace.size());
        while ahead > 0 && self.workspace.size() - ahead - self.workspace.width(level) < best.size {
            let next = if is_downward { level + 1 } else { level - 1 };
            let upper = level.min(next);
            ahead -= self.removable(next);
            let [sinking, rising] = [upper, upper + 1].map(|level| self.workspace.variable_at(level));
            if !self.interaction.between(sinking, rising) {
                self.workspace.place(variable, next);
            } else if open.exchange(self.workspace, upper)? {
                open.add_lower_to_upper(self.workspace, upper)?;
                self.interaction.spread(sinking, rising);
                sums.try_push(Sum { level: next, pair: [rising, sinking] })?;
            }
            level = next;
            self.swaps += 1;
            self.afford()?;
            if !self.consider(best, &mut lowest, self.workspace.size(), level) {
                break;
            }
        }
        Ok(sums)
    }
}
