//! Linear sifting: where two variables pass each other, the upper may also be replaced by the parity of both.
//!
//! Either change permutes the four cofactors of each function that starts at one of the two levels. So the levels are
//! taken apart into such cofactors, the nodes of both outcomes are counted, and the smaller is built.

use super::sifting::{Place, Sifter};
use super::table::PairTable;
use super::workspace::Workspace;
use crate::kernel::{Edge, Fallible, Kind, Result};

/// For the values 11, 10, 01 and 00 of the upper and the lower variable, where the cofactor comes from.
type Permutation = [usize; 4];

const EXCHANGE: Permutation = [0, 2, 1, 3];

/// An exchange and then the parity: even for BDDs and odd for ZDDs, which keeps the one cofactor in place that the
/// canonical form depends on.
fn exchange_and_sum(kind: Kind) -> Permutation {
    if kind == Kind::Bdd { [0, 3, 1, 2] } else { [1, 2, 0, 3] }
}

/// What happened when the variables at `level` and below it passed each other.
#[derive(Clone, Copy)]
struct Move {
    level: usize,
    /// Nothing if they do not interact.
    permutation: Option<Permutation>,
}

impl Move {
    fn inverse(self) -> Move {
        let invert = |forward: Permutation| [0, 1, 2, 3].map(|i| forward.iter().take_while(|&&j| j != i).count());
        Move { permutation: self.permutation.map(invert), ..self }
    }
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
    /// Takes `level` and the one below it apart, and exchanges their variables.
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
        workspace.place(upper, level + 1);
        Ok(())
    }

    /// The nodes that `close` would make.
    fn count(&mut self, kind: Kind, permutation: Permutation) -> Result<usize> {
        self.table.reset(2 * self.entries.len())?;
        let mut count = 0;
        for (_, cofactors) in &self.entries {
            let (halves, is_upper) = halves(kind, cofactors, permutation);
            count += usize::from(is_upper);
            for half in halves {
                if let Some(children) = normalized(kind, half) {
                    let mark = Edge::to_node(count);
                    count += usize::from(self.table.get_or_insert(children, mark) == mark);
                }
            }
        }
        Ok(count)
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

    fn replay(&mut self, workspace: &mut Workspace, Move { level, permutation }: Move) -> Result<()> {
        let Some(permutation) = permutation else {
            workspace.place(workspace.variable_at(level), level + 1);
            return Ok(());
        };
        self.open(workspace, level)?;
        self.close(workspace, level, permutation)
    }
}

impl Sifter<'_> {
    pub(super) fn linear_round(&mut self) -> Result<()> {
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
        let down_first = self.goes_down_first(&(start..start + 1));
        for is_downward in [down_first, !down_first] {
            let size_before = best.size;
            let moves = self.sweep(open, variable, is_downward, &mut best)?;
            let is_better = best.size < size_before;
            let kept = if is_better && is_downward != down_first { start.abs_diff(best.level) } else { 0 };
            moves[kept..].iter().rev().try_for_each(|done| open.replay(self.workspace, done.inverse()))?;
            if is_better {
                path = moves;
                path.truncate(start.abs_diff(best.level));
            }
        }
        if self.workspace.level_of(variable) != best.level {
            path.iter().try_for_each(|&done| open.replay(self.workspace, done))?;
        }
        debug_assert_eq!(self.workspace.size(), best.size);
        for done in path.iter().filter(|done| done.permutation.is_some_and(|permutation| permutation != EXCHANGE)) {
            let pair = if best.level > start {
                [self.workspace.variable_at(done.level), variable]
            } else {
                [variable, self.workspace.variable_at(done.level + 1)]
            };
            self.workspace.sums.try_push(pair)?;
        }
        Ok(())
    }

    /// Moves `variable` in one direction for as long as that may pay, and returns the moves.
    fn sweep(
        &mut self,
        open: &mut OpenLevels,
        variable: u32,
        is_downward: bool,
        best: &mut Place,
    ) -> Result<Vec<Move>> {
        let (kind, mut level) = (self.workspace.diagram.kind, self.workspace.level_of(variable));
        self.find_partners(level..level + 1);
        let way = if is_downward { level + 1..self.levels.end } else { self.levels.start..level };
        let mut ahead: usize = way.map(|level| self.removable(level)).sum();
        let (mut moves, mut lowest) = (Vec::new(), self.workspace.size());
        while ahead > 0 && self.workspace.size() - ahead - self.workspace.width(level) < best.size {
            let next = if is_downward { level + 1 } else { level - 1 };
            ahead -= self.removable(next);
            let mut step = Move { level: level.min(next), permutation: None };
            let [sinking, rising] = [step.level, step.level + 1].map(|level| self.workspace.variable_at(level));
            if self.interaction.between(sinking, rising) {
                open.open(self.workspace, step.level)?;
                let mut permutation = EXCHANGE;
                if open.count(kind, exchange_and_sum(kind))? < open.count(kind, EXCHANGE)? {
                    permutation = exchange_and_sum(kind);
                    self.interaction.spread(sinking, rising);
                }
                open.close(self.workspace, step.level, permutation)?;
                step.permutation = Some(permutation);
                self.afford()?;
            } else {
                open.replay(self.workspace, step)?;
            }
            moves.try_push(step)?;
            level = next;
            self.swaps += 1;
            if !self.consider(best, &mut lowest, self.workspace.size(), level) {
                break;
            }
        }
        Ok(moves)
    }
}
