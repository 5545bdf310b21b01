//! Whether two adjacent variables play the same part in all diagrams.

use super::Pass;
use super::sink::Sink;
use crate::kernel::{Edge, Fallible, Kind, Manager, Result};
use crate::reorder::workspace::Workspace;
use std::ops::Range;

#[derive(Clone, Copy)]
pub enum Symmetry {
    /// Exchanging the variables, or for BDDs one and the complement of the other, changes no diagram.
    Exact,
    /// Each node may have either kind of symmetry, and these percentages of the nodes and of the arcs neither.
    Extended { node_percent: i32, arc_percent: i32 },
}

fn share(count: usize, percent: i32) -> usize {
    (count * percent.max(0) as usize + 50) / 100
}

impl Symmetry {
    /// Tests the `width` nodes of the upper variable. `cofactors` may leave out those that have no lower child.
    pub fn holds_for_nodes(self, kind: Kind, width: usize, cofactors: impl Iterator<Item = [[Edge; 2]; 2]>) -> bool {
        let allowed = if let Symmetry::Extended { node_percent, .. } = self { share(width, node_percent) } else { 0 };
        let (mut passed, mut failed, mut shared) = (0, 0, [true; 2]);
        for [[f11, f10], [f01, f00]] in cofactors {
            let own = [f10 == f01, f11 == f00 && kind == Kind::Bdd];
            shared = if let Symmetry::Exact = self { [shared[0] && own[0], shared[1] && own[1]] } else { own };
            *if shared.contains(&true) { &mut passed } else { &mut failed } += 1;
            if failed > allowed {
                return false;
            }
        }
        passed > 0 && passed + allowed >= width
    }

    /// Tests the `width` nodes of the lower variable, which have `bypasses` references that skip the upper one.
    pub fn holds_for_arcs(self, width: usize, bypasses: usize) -> bool {
        bypasses <= if let Symmetry::Extended { arc_percent, .. } = self { share(width, arc_percent) } else { 0 }
    }
}

impl Sink {
    /// Tests the variables at `level` and below it.
    pub fn is_symmetric_at(&mut self, workspace: &mut Workspace, level: usize, symmetry: Symmetry) -> Result<bool> {
        self.start(workspace, level..level + 1)?;
        let answer = self.is_symmetric(workspace, level + 1, symmetry);
        self.finish(workspace);
        Ok(answer)
    }
}

/// The runs of two or more of `levels` whose variables are symmetric.
pub fn symmetric_runs(dd: &Manager, kind: Kind, levels: Range<usize>) -> Result<Vec<Range<usize>>> {
    dd.clear_death_row();
    let (mut workspace, mut sink) = (Workspace::new(dd.snapshot(kind)?)?, Sink::default());
    let mut runs: Vec<Range<usize>> = Vec::new();
    for level in levels.skip(1) {
        if sink.is_symmetric_at(&mut workspace, level - 1, Symmetry::Exact)? {
            match runs.last_mut() {
                Some(run) if run.end == level => run.end += 1,
                _ => runs.try_push(level - 1..level + 1)?,
            }
        }
    }
    Ok(runs)
}
