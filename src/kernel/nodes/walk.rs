//! Traversals without recursion. They need no manager, as `Cudd_DagSize` and its relatives get none.
//!
//! `reachable` marks the nodes, and so serves only functions that do so in CUDD too. The others write to no node.

use crate::nodes::node::{DEAD, Node, SEEN};
use crate::nodes::positions::Positions;
use crate::sys::error::{Error, Result};
use crate::sys::fallible::Fallible;
use crate::sys::memory::prefetch;
use std::cell::RefCell;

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

pub(crate) fn reachable_within<'a>(roots: impl IntoIterator<Item = &'a Node>, most: usize) -> Result<Vec<&'a Node>> {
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
    #[inline]
    pub fn position(self) -> usize {
        (self.0 >> 1) as usize
    }

    #[inline]
    pub fn is_complement(self) -> bool {
        self.0 & 1 != 0
    }
}

pub struct Vertex<'a> {
    pub node: &'a Node,
    /// Then and else; `None` for a constant.
    pub children: Option<[Link; 2]>,
}

/// The nodes of one diagram, children before parents, the root last.
pub struct Dag<'a>(Vec<Vertex<'a>>);

impl<'a> Dag<'a> {
    pub(crate) const BYTES_PER_NODE: usize = size_of::<Vertex>() + Positions::BYTES_PER_NODE;

    pub fn of(root: &'a Node) -> Result<Dag<'a>> {
        Dag::within(root, usize::MAX)
    }

    pub(crate) fn within(root: &'a Node, most: usize) -> Result<Dag<'a>> {
        let mut vertices = Vec::new();
        vertices.room_for(40)?;
        let list = |node: &'a Node, children: Option<(u32, u32, bool)>| {
            if vertices.len() == most {
                return Err(Error::MemoryLimit);
            }
            let children = children.map(|(high, low, mark)| [Link(high << 1), Link(low << 1 | u32::from(mark))]);
            vertices.try_push(Vertex { node, children }).map(|()| vertices.len() as u32 - 1)
        };
        post_order(root, list, |position, _| Ok(position), |position| position, true)?;
        Ok(Dag(vertices))
    }

    #[inline]
    pub fn vertices(&self) -> &[Vertex<'a>] {
        &self.0
    }
}

/// Has `evaluate` give a value for each node, from those of its children and the complement mark of the else-edge. The
/// then-branch goes first. The value of a node that may be met again is given to `keep`, with the length of the path to
/// it, and the number that this returns leads `recall` back to it. A constant is evaluated each time unless it
/// `keeps_leaves`.
#[inline(always)]
fn post_order<'a, T: Copy>(
    root: &'a Node,
    mut evaluate: impl FnMut(&'a Node, Option<(T, T, bool)>) -> Result<T>,
    keep: impl Fn(T, usize) -> Result<u32>,
    recall: impl Fn(u32) -> T,
    keeps_leaves: bool,
) -> Result<T> {
    let (mut known, mut path) = (Positions::new()?, Vec::<(&Node, Option<T>)>::new());
    path.room_for(32)?;
    // A node with one reference is not met again. But dead parents are not in a node's count.
    let (are_counts_complete, mut node) = (!root.has(DEAD), root);
    let is_shared = |node: &Node| node.references() != 1 || !are_counts_complete;
    loop {
        let mut value = loop {
            if !keeps_leaves && node.is_constant() {
                break evaluate(node, None)?;
            }
            if is_shared(node)
                && let Some(number) = known.get(node)
            {
                break recall(number);
            }
            let Some([(high, _), (low, _)]) = node.child_nodes() else {
                let value = evaluate(node, None)?;
                known.insert(node, keep(value, path.len())?)?;
                break value;
            };
            prefetch(low);
            [high, low].into_iter().for_each(|child| known.prefetch(child));
            path.try_push((node, None))?;
            node = high;
        };
        loop {
            let Some((parent, of_high)) = path.last_mut() else { return Ok(value) };
            let (parent, [_, (low, mark)]) = (*parent, parent.child_nodes().ok_or(Error::Internal)?);
            let Some(high) = of_high.replace(value) else {
                node = low;
                break;
            };
            value = evaluate(parent, Some((high, value, mark)))?;
            path.pop();
            if is_shared(parent) {
                known.insert(parent, keep(value, path.len())?)?;
            }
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
    let (values, most) = (RefCell::new(Vec::new()), bytes / (size_of::<T>() + Positions::BYTES_PER_NODE));
    values.borrow_mut().room_for(60)?;
    let evaluate = |node, children: Option<(T, T, bool)>| {
        Ok(children.map_or_else(|| leaf(node), |(high, low, mark)| inner(node, high, low, mark)))
    };
    let keep = |value: T, depth: usize| {
        let mut values = values.borrow_mut();
        if values.len() + depth >= most {
            return Err(Error::MemoryLimit);
        }
        values.try_push(value).map(|()| values.len() as u32 - 1)
    };
    post_order(root, evaluate, keep, |number| values.borrow()[number as usize], false)
}
