//! Traversals without recursion. They need no manager, as `Cudd_DagSize` and its relatives get none.

use super::node::SEEN;
use super::{Error, Fallible, Node, Result, prefetch};

/// Clears the marks however the traversal ends.
struct Marked<'a>(Vec<&'a Node>);

impl<'a> Marked<'a> {
    #[inline(always)]
    fn visit(&mut self, node: &'a Node) -> Result<()> {
        if !node.has(SEEN) {
            self.0.try_push(node)?;
            node.toggle(SEEN);
        }
        Ok(())
    }

    fn unmark(&mut self) -> Vec<&'a Node> {
        self.0.iter().for_each(|node| node.toggle(SEEN));
        std::mem::take(&mut self.0)
    }
}

impl Drop for Marked<'_> {
    fn drop(&mut self) {
        self.unmark();
    }
}

/// Every node under `roots`, once, constants included.
pub fn reachable<'a>(roots: impl IntoIterator<Item = &'a Node>) -> Result<Vec<&'a Node>> {
    reachable_within(roots, usize::MAX)
}

pub(super) fn reachable_within<'a>(roots: impl IntoIterator<Item = &'a Node>, most: usize) -> Result<Vec<&'a Node>> {
    let mut marked = Marked(Vec::new());
    marked.0.room_for(64)?;
    roots.into_iter().try_for_each(|root| marked.visit(root))?;
    let mut next = 0;
    while let Some(&node) = marked.0.get(next) {
        if marked.0.len() > most {
            return Err(Error::MemoryLimit);
        }
        if let Some(ahead) = marked.0.get(next + 8) {
            ahead.children.iter().for_each(|child| prefetch(child.get() as *const Node));
        }
        if let Some([(high, _), (low, _)]) = node.child_nodes() {
            marked.visit(high)?;
            marked.visit(low)?;
        }
        next += 1;
    }
    Ok(marked.unmark())
}

/// A position in a `Dag`, with a complement mark.
#[derive(Clone, Copy)]
pub struct Link(u32);

impl Link {
    pub fn position(self) -> usize {
        (self.0 >> 1) as usize
    }

    pub fn is_complement(self) -> bool {
        self.0 & 1 != 0
    }
}

pub struct Vertex<'a> {
    pub node: &'a Node,
    /// Then and else; `None` for a constant.
    pub children: Option<[Link; 2]>,
    /// While the list is built, the node's count field holds its position, and the count is kept here.
    references: u32,
}

/// The nodes of one diagram, children before parents, the root last.
pub struct Dag<'a>(Vec<Vertex<'a>>);

impl<'a> Dag<'a> {
    pub(super) const BYTES_PER_NODE: usize = size_of::<Vertex>() + size_of::<&Node>();

    pub fn of(root: &'a Node) -> Result<Dag<'a>> {
        Dag::within(root, usize::MAX)
    }

    pub(super) fn within(root: &'a Node, most: usize) -> Result<Dag<'a>> {
        let mut dag = Dag(Vec::new());
        let listed = dag.list(root, most);
        for vertex in &dag.0 {
            vertex.node.refs.set(vertex.references);
            vertex.node.toggle(SEEN);
        }
        listed.map(|()| dag)
    }

    fn list(&mut self, root: &'a Node, most: usize) -> Result<()> {
        let mut path = Vec::new();
        path.room_for(64)?;
        self.0.room_for(40)?;
        path.try_push(root)?;
        while let Some(&node) = path.last() {
            let mut children = None;
            if let Some([high, low]) = node.child_nodes() {
                if !(high.0.has(SEEN) && low.0.has(SEEN)) {
                    prefetch(low.0);
                    path.try_push(if high.0.has(SEEN) { low.0 } else { high.0 })?;
                    continue;
                }
                let link = |(child, mark): (&Node, bool)| Link(child.refs.get() << 1 | u32::from(mark));
                children = Some([link(high), link(low)]);
            }
            if self.0.len() == most {
                return Err(Error::MemoryLimit);
            }
            self.0.try_push(Vertex { node, children, references: node.refs.get() })?;
            node.refs.set(self.0.len() as u32 - 1);
            node.toggle(SEEN);
            path.pop();
        }
        Ok(())
    }

    pub fn vertices(&self) -> &[Vertex<'a>] {
        &self.0
    }

    /// Computes a value for each node from those of its children, and returns the root's.
    /// `inner` gets each child's value with the complement mark of the edge.
    pub fn fold<T: Copy>(&self, leaf: impl Fn(&Node) -> T, inner: impl Fn(&Node, [(T, bool); 2]) -> T) -> Result<T> {
        let mut values: Vec<T> = Vec::new();
        values.room_for(self.0.len())?;
        for vertex in &self.0 {
            values.push(match vertex.children {
                None => leaf(vertex.node),
                Some([high, low]) => {
                    let value = |link: Link| (values[link.position()], link.is_complement());
                    inner(vertex.node, [value(high), value(low)])
                }
            });
        }
        Ok(values[values.len() - 1])
    }
}
