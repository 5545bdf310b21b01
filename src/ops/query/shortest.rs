//! The cheapest path to a value other than zero in a BDD or an ADD. Among equals, then-edges win.

use crate::bdd::cube::is_zero;
use crate::bdd::graph::Graph;
use crate::bdd::literals::prefixed;
use kernel::{Edge, Fallible, Kind, Manager, Result};

/// The length that stands for "no path". It is larger than any sum of 32-bit costs.
const NO_PATH: i64 = i64::MAX / 2;

pub struct ShortestPaths<'a, C> {
    dd: &'a Manager,
    graph: Graph,
    /// The costs of the then- and the else-edge, by variable index.
    costs: C,
    lengths: Vec<i64>,
}

impl<'a, C: Fn(usize) -> [i32; 2]> ShortestPaths<'a, C> {
    pub fn of(dd: &'a Manager, f: Edge, costs: C) -> Result<Self> {
        let mut paths = ShortestPaths { dd, graph: Graph::of(dd, f)?, costs, lengths: Vec::new() };
        paths.lengths = paths
            .graph
            .bottom_up(|leaf| if is_zero(leaf) { NO_PATH } else { 0 }, |arc, below| paths.best_side(arc, below).1)?;
        Ok(paths)
    }

    fn costs_at(&self, arc: usize) -> [i32; 2] {
        (self.costs)(self.dd.index_at(Kind::Bdd, self.graph.level(arc)) as usize)
    }

    fn best_side(&self, arc: usize, below: [i64; 2]) -> (usize, i64) {
        let costs = self.costs_at(arc);
        let [high, low] = [0, 1].map(|side| below[side] + i64::from(costs[side]));
        if high <= low { (0, high) } else { (1, low) }
    }

    /// `None` if the function is zero.
    pub fn length(&self) -> Option<i64> {
        Some(self.lengths[self.graph.root]).filter(|&length| length != NO_PATH)
    }

    /// The cube of the path's edges whose cost `is_listed`; false if there is no path.
    pub fn cube(&self, is_listed: impl Fn(i32) -> bool) -> Result<Edge> {
        let (mut literals, mut arc) = (Vec::new(), self.graph.root);
        while !self.graph.is_leaf(arc) {
            let children = self.graph.children(arc);
            let (side, _) = self.best_side(arc, children.map(|child| self.lengths[child]));
            if is_listed(self.costs_at(arc)[side]) {
                literals.try_push((self.graph.level(arc), side))?;
            }
            arc = children[side];
        }
        prefixed(self.dd, &literals, Edge::ONE.not_if(self.length().is_none()))
    }
}

/// A path with the fewest literals, and their number.
pub fn largest_cube(dd: &Manager, f: Edge) -> Result<(Edge, Option<i64>)> {
    let paths = ShortestPaths::of(dd, f, |_| [1, 1])?;
    Ok((paths.cube(|_| true)?, paths.length()))
}
