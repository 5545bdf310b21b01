//! Scratch space under the manager's memory limit.
use super::walk::reachable_within;
use super::{Dag, Edge, Manager, Node, Result};

/// This much is granted at any limit, so that small diagrams can still be counted and printed.
const MIN_ROOM: usize = 256 << 10;

impl Manager {
    /// How many items of scratch space the limit leaves room for.
    pub fn room_for_items(&self, bytes_each: usize) -> usize {
        self.spare_memory().saturating_add(self.roots.reserved_bytes()).max(MIN_ROOM) / bytes_each
    }

    /// Every node under `roots`, once, constants included.
    pub fn reachable(&self, roots: &[Edge]) -> Result<Vec<&Node>> {
        reachable_within(roots.iter().map(|&root| self.node(root)), self.room_for_items(2 * size_of::<&Node>()))
    }

    /// Lists the nodes under `root`, for an algorithm that takes `bytes_each` more for each. That much counts against
    /// the limit until the call from C ends; passes that follow each other share it.
    pub fn dag<'a>(&self, root: &'a Node, bytes_each: usize) -> Result<Dag<'a>> {
        if self.maxmemhard.get() == usize::MAX {
            return Dag::of(root);
        }
        let bytes_each = bytes_each + Dag::BYTES_PER_NODE;
        let dag = Dag::within(root, self.room_for_items(bytes_each))?;
        self.roots.reserve_scratch(dag.vertices().len() * bytes_each);
        Ok(dag)
    }
}
