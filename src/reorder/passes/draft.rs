//! Changes to a workspace that a pass makes in order to measure, and then takes back.

use crate::workspace::Workspace;
use kernel::{Edge, Fallible, FlatNode, Result};

#[derive(Default)]
pub struct Draft {
    /// The number of the first node that the pass has added.
    pub first: usize,
    /// Old nodes that have gained a reference; with the complement mark, lost one.
    journal: Vec<Edge>,
}

impl Draft {
    pub fn begin(&mut self, workspace: &Workspace) {
        self.first = workspace.diagram.nodes.len();
    }

    /// The number that the next node will get.
    #[inline(always)]
    pub fn next(workspace: &Workspace) -> Edge {
        Edge::to_node(workspace.diagram.nodes.len())
    }

    /// Adds a node that no level lists.
    #[inline(always)]
    pub fn add(workspace: &mut Workspace, node: FlatNode) -> Result<()> {
        workspace.diagram.nodes.try_push(node)
    }

    #[inline(always)]
    fn count(workspace: &mut Workspace, entry: Edge) -> u32 {
        let references = &mut workspace.diagram.nodes[entry.id()].references;
        *references = references.wrapping_add_signed(if entry.is_complement() { -1 } else { 1 });
        *references
    }

    /// The counts of added nodes need no taking back. Which kind comes is unpredictable, so this has no branch for it.
    #[inline(always)]
    fn record(&mut self, entry: Edge) -> Result<()> {
        self.journal.try_push(entry)?;
        self.journal.truncate(self.journal.len() - usize::from(entry.id() >= self.first));
        Ok(())
    }

    /// Returns the new count.
    #[inline(always)]
    pub fn reference(&mut self, workspace: &mut Workspace, f: Edge) -> Result<u32> {
        self.record(f.regular())?;
        Ok(Draft::count(workspace, f.regular()))
    }

    /// Returns the new count.
    #[inline(always)]
    pub fn release(&mut self, workspace: &mut Workspace, f: Edge) -> Result<u32> {
        self.record(!f.regular())?;
        Ok(Draft::count(workspace, !f.regular()))
    }

    pub fn discard(&mut self, workspace: &mut Workspace) {
        for entry in self.journal.drain(..) {
            Draft::count(workspace, !entry);
        }
        workspace.diagram.nodes.truncate(self.first);
    }
}
