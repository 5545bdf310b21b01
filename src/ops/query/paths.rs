//! Enumerating the paths of a diagram, one at a time.

use crate::bdd::cube::FREE;
use kernel::{Edge, Kind, Manager, Result, filled};

/// The paths of a BDD or ADD that end neither in false nor in the background, or those of a ZDD that end in 1.
/// Else-branches come first.
pub struct Paths {
    /// The current path: 0, 1 or `FREE` for each variable.
    pub values: Vec<i32>,
    /// The index of each inner node on it, and how many those are.
    trail: Vec<u32>,
    depth: usize,
    /// The then-branches that are still to come, each with the depth of its node, and how many those are.
    branches: Vec<(Edge, u32)>,
    pending: usize,
    root: Option<Edge>,
    kind: Kind,
}

impl Paths {
    pub fn new(dd: &Manager, f: Edge) -> Result<Paths> {
        Paths::of_kind(dd, Kind::Bdd, f)
    }

    pub fn of_kind(dd: &Manager, kind: Kind, f: Edge) -> Result<Paths> {
        let count = dd.variable_count(kind);
        let (trail, branches) = (filled(count, 0)?, filled(count, (Edge::NULL, 0))?);
        Ok(Paths { values: filled(count, FREE)?, trail, depth: 0, branches, pending: 0, root: Some(f), kind })
    }

    /// Moves to the next path and returns the value at its end.
    #[inline(always)]
    pub fn advance(&mut self, dd: &Manager) -> Option<f64> {
        let skipped = if self.kind == Kind::Zdd { &dd.zero } else { &dd.background }.get();
        let one = dd.node(Edge::ONE);
        let (values, trail, branches) = (&mut self.values[..], &mut self.trail[..], &mut self.branches[..]);
        let (mut depth, mut pending, mut root) = (self.depth, self.pending, self.root.take());
        let value = loop {
            let f = match root.take() {
                Some(root) => root,
                None if pending == 0 => {
                    trail[..std::mem::take(&mut depth)].iter().for_each(|&index| values[index as usize] = FREE);
                    break None;
                }
                None => {
                    pending -= 1;
                    let (f, at) = (branches[pending].0, branches[pending].1 as usize);
                    trail[at + 1..depth].iter().for_each(|&index| values[index as usize] = FREE);
                    (values[trail[at] as usize], depth) = (1, at + 1);
                    f
                }
            };
            let (mut node, mut is_negated) = (dd.node(f), f.is_complement());
            while let Some([(high, _), (low, mark)]) = node.child_nodes() {
                (values[node.index() as usize], trail[depth]) = (0, node.index());
                branches[pending] = (dd.edge_to(high).not_if(is_negated), depth as u32);
                pending += usize::from(!(std::ptr::eq(high, one) & is_negated));
                (node, is_negated, depth) = (low, is_negated != mark, depth + 1);
            }
            if !is_negated && std::ptr::from_ref(node).addr() != skipped.addr() {
                break Some(node.value());
            }
        };
        (self.depth, self.pending) = (depth, pending);
        value
    }
}
