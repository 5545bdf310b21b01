//! Diagrams as a numbered list of nodes, which is what every file format holds.

use super::text::{Attempt, Hex, Names, refuse};
use hashbrown::{HashMap, HashSet};
use kernel::layout::DdNode;
use kernel::{Edge, Error, Fallible, Manager, Result, gather};
use std::ops::{Index, Not};

/// The memory that a vertex takes, with what a writer attaches to it. It is counted against the manager's limit.
const BYTES_PER_VERTEX: usize = 64;

/// The number of a vertex, from 1, and negative for its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link(pub i32);

impl Link {
    /// A root that a file leaves out.
    pub const MISSING: Link = Link(0);

    pub fn number(self) -> usize {
        self.0.unsigned_abs() as usize
    }

    pub fn position(self) -> usize {
        self.number() - 1
    }

    pub fn is_complement(self) -> bool {
        self.0 < 0
    }

    pub fn not_if(self, negate: bool) -> Link {
        if negate { !self } else { self }
    }
}

impl Not for Link {
    type Output = Link;

    fn not(self) -> Link {
        Link(-self.0)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Vertex {
    Constant(f64),
    /// A variable, the then-child, which is never complemented, and the else-child.
    Branch(u32, Link, Link),
}

impl Vertex {
    pub fn children(self) -> impl Iterator<Item = Link> {
        if let Vertex::Branch(_, high, low) = self { Some([high, low]) } else { None }.into_iter().flatten()
    }
}

/// Children come before their parents.
#[derive(Default)]
pub struct Graph {
    pub vertices: Vec<Vertex>,
    pub roots: Vec<Link>,
}

impl Index<Link> for Graph {
    type Output = Vertex;

    fn index(&self, link: Link) -> &Vertex {
        &self.vertices[link.position()]
    }
}

impl Graph {
    pub fn iter(&self) -> impl Iterator<Item = (Link, Vertex)> {
        self.vertices.iter().enumerate().map(|(position, &vertex)| (Link(position as i32 + 1), vertex))
    }

    /// Each parent with each of its children.
    pub fn edges(&self) -> impl Iterator<Item = (Link, Link)> {
        self.iter().flat_map(|(link, vertex)| vertex.children().map(move |child| (link, child)))
    }

    pub fn constants(&self) -> impl Iterator<Item = (Link, f64)> {
        self.iter()
            .filter_map(|(link, vertex)| if let Vertex::Constant(value) = vertex { Some((link, value)) } else { None })
    }

    pub fn is_constant(&self, link: Link) -> bool {
        matches!(self[link], Vertex::Constant(_))
    }

    /// The variables that occur, ascending.
    pub fn support(&self) -> Result<Vec<usize>> {
        let mut variables = HashSet::new();
        for vertex in &self.vertices {
            if let Vertex::Branch(variable, ..) = *vertex {
                variables.try_reserve(1).map_err(|_| Error::out_of_memory(8 * variables.len()))?;
                variables.insert(variable);
            }
        }
        let mut variables = gather(variables.into_iter().map(|variable| variable as usize))?;
        variables.sort_unstable();
        Ok(variables)
    }

    /// Refuses constants but those that `format` can express.
    pub fn require_constants(&self, allowed: &[f64], format: &str) -> Attempt {
        match self.constants().find(|(_, value)| !allowed.contains(value)) {
            Some((_, value)) => refuse(format_args!("{format} cannot hold the constant {value}")),
            None => Ok(()),
        }
    }
}

/// The graph of diagrams in a manager, with variables by index. Its vertices are in post-order, then-branches first.
pub struct Listing {
    pub graph: Graph,
    /// The node of each vertex.
    pub edges: Vec<Edge>,
}

impl Listing {
    pub fn of(dd: &Manager, roots: &[Edge]) -> Result<Listing> {
        let mut listing = Listing { graph: Graph::default(), edges: Vec::new() };
        let (mut numbers, most) = (HashMap::<Edge, Link>::new(), dd.room_for_items(BYTES_PER_VERTEX));
        // Each item of `work` is an edge, and whether its children are done. If so, their links are the last two of
        // `links`.
        let (mut work, mut links) = (gather(roots.iter().rev().map(|&root| (root, false)))?, Vec::new());
        while let Some((f, has_children)) = work.pop() {
            let node = dd.node(f);
            let vertex = if has_children {
                let rest = links.len() - 2;
                let vertex = Vertex::Branch(node.index(), links[rest], links[rest + 1]);
                links.truncate(rest);
                vertex
            } else if let Some(known) = numbers.get(&f.regular()) {
                links.try_push(known.not_if(f.is_complement()))?;
                continue;
            } else if node.is_constant() {
                Vertex::Constant(node.value())
            } else {
                let [high, low] = dd.children(f.regular());
                work.room_for(3)?;
                work.extend([(f, true), (low, false), (high, false)]);
                continue;
            };
            if listing.edges.len() >= most {
                return Err(Error::MemoryLimit);
            }
            listing.graph.vertices.try_push(vertex)?;
            listing.edges.try_push(f.regular())?;
            let link = Link(listing.edges.len() as i32);
            numbers.try_reserve(1).map_err(|_| Error::out_of_memory(16 * numbers.len()))?;
            numbers.insert(f.regular(), link);
            links.try_push(link.not_if(f.is_complement()))?;
        }
        listing.graph.roots = links;
        Ok(listing)
    }
}

/// Names a node by its address, so that the name is the same in every output.
pub fn address(dd: &Manager, prefix: &'static str, f: Edge) -> Hex {
    Hex(prefix, dd.pointer(f).addr() / size_of::<DdNode>())
}

/// Diagrams to dump, with the names of their variables and roots.
pub struct Subject<'a> {
    pub dd: &'a Manager,
    pub graph: Graph,
    edges: Vec<Edge>,
    pub inputs: &'a dyn Names,
    pub outputs: &'a dyn Names,
}

impl<'a> Subject<'a> {
    pub fn new(dd: &'a Manager, roots: &[Edge], inputs: &'a dyn Names, outputs: &'a dyn Names) -> Result<Self> {
        let Listing { graph, edges } = Listing::of(dd, roots)?;
        Ok(Subject { dd, graph, edges, inputs, outputs })
    }

    pub fn address(&self, prefix: &'static str, link: Link) -> Hex {
        address(self.dd, prefix, self.edges[link.position()])
    }

    pub fn roots(&self) -> impl Iterator<Item = (usize, Link)> {
        self.graph.roots.iter().copied().enumerate()
    }
}
