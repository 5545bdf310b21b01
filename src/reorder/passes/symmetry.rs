//! Whether two adjacent variables play the same part in all diagrams.

use crate::workspace::Workspace;
use kernel::{Edge, Kind};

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

    /// Tests the nodes at `level`, and if they pass, counts their children that `lower` has cofactors for.
    pub fn arcs_from_above(
        self,
        workspace: &Workspace,
        level: usize,
        lower: impl Fn(Edge) -> Option<[Edge; 2]>,
    ) -> Option<usize> {
        let (kind, members) = (workspace.diagram.kind, workspace.members(workspace.variable_at(level)));
        let children = members.iter().map(|&node| workspace.node(node).children);
        let cofactors = children.clone().map(|pair| pair.map(|f| lower(f).unwrap_or([kind.skipped_high(f), f])));
        self.holds_for_nodes(kind, members.len(), cofactors).then(|| children.flatten().filter_map(&lower).count())
    }

    /// Tests the `width` nodes of the lower variable, which have `bypasses` references that skip the upper one.
    pub fn holds_for_arcs(self, width: usize, bypasses: usize) -> bool {
        bypasses <= if let Symmetry::Extended { arc_percent, .. } = self { share(width, arc_percent) } else { 0 }
    }
}
