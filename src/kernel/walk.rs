//! Traversals without recursion. They need no manager, as `Cudd_DagSize` and its relatives get none.

use super::node::{DEAD, SEEN};
use super::{Error, Fallible, Node, Result, prefetch};

const BATCH: usize = 16;

/// Clears the marks however the traversal ends.
struct Marked<'a>(Vec<&'a Node>);

impl<'a> Marked<'a> {
    /// There must be room in the list.
    #[inline(always)]
    fn visit(&mut self, node: &'a Node) {
        let (len, state) = (self.0.len(), node.state.get());
        // The item is written whether needed or not, as a branch on that could not be predicted.
        self.0.spare_capacity_mut()[0].write(node);
        // SAFETY: the item was just written.
        unsafe { self.0.set_len(len + usize::from(state & SEEN == 0)) };
        node.state.set(state | SEEN);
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
    marked.0.room_for(120)?;
    roots.into_iter().try_for_each(|root| marked.0.room_for(1).map(|()| marked.visit(root)))?;
    let (mut next, mut fetched) = (0, 0);
    while next < marked.0.len() {
        if marked.0.len() > most {
            return Err(Error::MemoryLimit);
        }
        // The children of one batch are on their way while those of the batch before are visited.
        let end = marked.0.len().min(next + BATCH);
        let ahead = &marked.0[fetched..marked.0.len().min(end + BATCH)];
        ahead.iter().flat_map(|node| &node.children).for_each(|child| prefetch(child.get() as *const Node));
        fetched += ahead.len();
        marked.0.room_for(2 * (end - next))?;
        for position in next..end {
            if let Some([(high, _), (low, _)]) = marked.0[position].child_nodes() {
                marked.visit(high);
                marked.visit(low);
            }
        }
        next = end;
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
}

/// Values of nodes. Meanwhile a node's count field holds its position here, and the count is kept beside the value.
struct Remembered<'a, T>(Vec<(&'a Node, u32, T)>);

impl<T> Drop for Remembered<'_, T> {
    fn drop(&mut self) {
        for (node, references, _) in &self.0 {
            node.refs.set(*references);
            node.toggle(SEEN);
        }
    }
}

/// Computes a value for each node from those of its children, and returns the root's. `inner` is called once for each
/// inner node, and also gets the complement mark of the else-edge. Fails rather than take more than `bytes`.
pub fn fold<T: Copy>(
    root: &Node,
    bytes: usize,
    leaf: impl Fn(&Node) -> T,
    inner: impl Fn(&Node, T, T, bool) -> T,
) -> Result<T> {
    let (mut known, mut path) = (Remembered(Vec::new()), Vec::<(&Node, Option<T>)>::new());
    path.room_for(32)?;
    // Dead parents are not in a node's count.
    let (most, are_counts_exact, mut node) = (bytes / size_of::<(&Node, u32, T)>(), !root.has(DEAD), root);
    loop {
        let mut value = loop {
            match node.child_nodes() {
                None => break leaf(node),
                _ if node.has(SEEN) => break known.0[node.refs.get() as usize].2,
                Some([(high, _), (low, _)]) => {
                    prefetch(low);
                    path.try_push((node, None))?;
                    node = high;
                }
            }
        };
        loop {
            let Some((parent, of_high)) = path.last_mut() else { return Ok(value) };
            let (parent, [_, (low, mark)]) = (*parent, parent.child_nodes().ok_or(Error::Internal)?);
            let Some(high) = of_high.replace(value) else {
                node = low;
                break;
            };
            value = inner(parent, high, value, mark);
            path.pop();
            // A node with one parent is not met again.
            if parent.references() != 1 || !are_counts_exact {
                if known.0.len() + path.len() >= most {
                    return Err(Error::MemoryLimit);
                }
                known.0.room_for(if known.0.is_empty() { 24 } else { 1 })?;
                known.0.push((parent, parent.refs.replace(known.0.len() as u32), value));
                parent.toggle(SEEN);
            }
        }
    }
}
