//! A diagram as arrays, for algorithms that attach data to its nodes.
//!
//! An *arc* is twice a node's position plus a complement mark, so an array indexed by arcs has an item for either
//! polarity of each node. Children come before their parents.

use super::recursion::poll_periodically;
use kernel::{CONSTANT_LEVEL, Edge, Error, Kind, Level, Manager, Result, filled, gather};

/// The arcs to the constant of a BDD.
pub const TRUE: usize = 0;
pub const FALSE: usize = 1;

/// The weight to give true in `weights`. It is 2^1000, so that it can be halved for some 2,000 levels before it
/// underflows.
pub const WEIGHT_OF_TRUE: f64 = f64::from_bits((1023 + 1000) << 52);

/// The most memory that any algorithm attaches to a node. It is counted against the manager's limit.
const BYTES_PER_NODE: usize = 128;

/// The nodes of these diagrams together, constants included.
pub fn size(dd: &Manager, roots: &[Edge]) -> Result<usize> {
    Ok(dd.reachable(roots)?.len())
}

struct Vertex {
    edge: Edge,
    level: Level,
    children: [u32; 2],
}

pub struct Graph {
    vertices: Vec<Vertex>,
    pub root: usize,
}

impl Graph {
    /// The graph of `f`, which is a BDD or an ADD.
    pub fn of(dd: &Manager, f: Edge) -> Result<Graph> {
        let dag = dd.dag(dd.node(f), BYTES_PER_NODE)?;
        let vertices = gather(dag.vertices().iter().map(|vertex| {
            let edge = dd.edge_to(vertex.node);
            let children = vertex
                .children
                .map_or([0; 2], |links| links.map(|link| 2 * link.position() as u32 + u32::from(link.is_complement())));
            Vertex { edge, level: dd.level(Kind::Bdd, edge), children }
        }))?;
        Ok(Graph { root: 2 * (vertices.len() - 1) + usize::from(f.is_complement()), vertices })
    }

    /// Refuses an ADD, so that `TRUE` and `FALSE` are the only leaves.
    pub fn of_bdd(dd: &Manager, f: Edge) -> Result<Graph> {
        let graph = Graph::of(dd, f)?;
        let is_bdd = graph.vertices.iter().all(|vertex| vertex.level != CONSTANT_LEVEL || vertex.edge == Edge::ONE);
        if is_bdd { Ok(graph) } else { Err(Error::InvalidArgument) }
    }

    pub fn nodes(&self) -> usize {
        self.vertices.len()
    }

    pub fn arcs(&self) -> std::ops::Range<usize> {
        0..2 * self.nodes()
    }

    /// The uncomplemented arc to each inner node.
    pub fn inner_nodes(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.arcs().step_by(2).filter(|&arc| !self.is_leaf(arc))
    }

    pub fn edge(&self, arc: usize) -> Edge {
        self.vertices[arc / 2].edge.not_if(arc % 2 == 1)
    }

    pub fn level(&self, arc: usize) -> Level {
        self.vertices[arc / 2].level
    }

    pub fn is_leaf(&self, arc: usize) -> bool {
        self.level(arc) == CONSTANT_LEVEL
    }

    /// The then-child and the else-child of an arc that is no leaf.
    pub fn children(&self, arc: usize) -> [usize; 2] {
        self.vertices[arc / 2].children.map(|child| child as usize ^ (arc % 2))
    }

    /// The cofactors at a level that is not below the arc's own.
    pub fn cofactors(&self, arc: usize, level: Level) -> [usize; 2] {
        if self.level(arc) == level { self.children(arc) } else { [arc; 2] }
    }

    /// A value for each arc, from those of its children.
    pub fn bottom_up<T: Copy>(&self, leaf: impl Fn(Edge) -> T, inner: impl Fn(usize, [T; 2]) -> T) -> Result<Vec<T>> {
        let mut values = filled(self.arcs().len(), leaf(Edge::ONE))?;
        for arc in self.arcs() {
            values[arc] = match self.is_leaf(arc) {
                true => leaf(self.edge(arc)),
                false => inner(arc, self.children(arc).map(|child| values[child])),
            };
        }
        Ok(values)
    }

    /// The minterms of each arc, scaled so that true has `whole`. An inner node never gets 0, even if its share
    /// underflows.
    pub fn weights(&self, whole: f64) -> Result<Vec<f64>> {
        self.bottom_up(
            |leaf| if super::cube::is_zero(leaf) { 0.0 } else { whole },
            |_, [high, low]| (high / 2.0 + low / 2.0).max(f64::MIN_POSITIVE),
        )
    }

    /// The number of edges that lead to each node. The root counts as having one.
    pub fn parents(&self) -> Result<Vec<u32>> {
        let mut parents = filled(self.nodes(), 0)?;
        parents[self.root / 2] = 1;
        self.inner_nodes().flat_map(|arc| self.children(arc)).for_each(|child| parents[child / 2] += 1);
        Ok(parents)
    }

    /// Which arcs the root reaches, if `successors` leads on from each inner one.
    pub fn reached(&self, successors: impl Fn(usize) -> [usize; 2]) -> Result<Vec<bool>> {
        let mut is_reached = filled(self.arcs().len(), false)?;
        is_reached[self.root] = true;
        for arc in self.arcs().rev().filter(|&arc| !self.is_leaf(arc)) {
            if is_reached[arc] {
                successors(arc).into_iter().for_each(|next| is_reached[next] = true);
            }
        }
        Ok(is_reached)
    }

    /// The BDD in which each inner arc gives way to a node with the level and the children that `plan` names.
    /// Two equal children stand for that child alone. The caller holds the original.
    pub fn rebuild(&self, dd: &Manager, plan: impl Fn(usize) -> (Level, [usize; 2])) -> Result<Edge> {
        let _scope = dd.scope();
        let is_needed = self.reached(|arc| plan(arc).1)?;
        let mut results = gather(self.arcs().map(|arc| self.edge(arc)))?;
        for (step, arc) in self.arcs().filter(|&arc| is_needed[arc] && !self.is_leaf(arc)).enumerate() {
            let (level, children) = plan(arc);
            let [high, low] = children.map(|child| results[child]);
            if level != self.level(arc) || [high, low] != self.children(arc).map(|child| self.edge(child)) {
                results[arc] = dd.hold(dd.branch(Kind::Bdd, level, high, low)?)?;
            }
            poll_periodically(dd, step + 1)?;
        }
        Ok(results[self.root])
    }
}
