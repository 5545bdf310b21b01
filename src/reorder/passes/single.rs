//! For a block of one variable, the passes of plain sifting are faster.

use super::down::Down;
use super::pass::Pass;
use super::symmetry::Symmetry;
use super::up::Up;
use crate::workspace::Workspace;
use kernel::Result;
use std::ops::Range;

impl Pass for Down {
    const IS_DOWNWARD: bool = true;

    fn start(&mut self, workspace: &mut Workspace, block: Range<usize>) -> Result<()> {
        Down::start(self, workspace, workspace.variable_at(block.start))
    }

    #[inline]
    fn step(&mut self, workspace: &mut Workspace, _level: usize, _may_interact: bool) -> Result<usize> {
        Down::step(self, workspace)
    }

    fn lower_bound(&self, ahead: usize) -> usize {
        Down::lower_bound(self, ahead)
    }

    fn is_symmetric(&mut self, workspace: &Workspace, level: usize, symmetry: Symmetry) -> Result<bool> {
        let variable = workspace.variable_at(level);
        let cofactors = self.branching(level).map(|pair| pair.map(|f| workspace.cofactors(f, variable)));
        let bypasses = workspace.members(variable).iter().map(|&node| self.other_references(workspace, node));
        Ok(symmetry.holds_for_nodes(workspace.diagram.kind, self.width(), cofactors)
            && symmetry.holds_for_arcs(workspace.width(level), bypasses.sum()))
    }

    fn finish(&mut self, workspace: &mut Workspace) {
        Down::finish(self, workspace);
    }
}

impl Pass for Up {
    const IS_DOWNWARD: bool = false;

    fn start(&mut self, workspace: &mut Workspace, block: Range<usize>) -> Result<()> {
        Up::start(self, workspace, workspace.variable_at(block.start))
    }

    #[inline]
    fn step(&mut self, workspace: &mut Workspace, _level: usize, may_interact: bool) -> Result<usize> {
        Up::step(self, workspace, may_interact)
    }

    fn lower_bound(&self, ahead: usize) -> usize {
        Up::lower_bound(self, ahead)
    }

    fn is_symmetric(&mut self, workspace: &Workspace, level: usize, symmetry: Symmetry) -> Result<bool> {
        let arcs = symmetry.arcs_from_above(workspace, level, |child| self.cofactors(child));
        arcs.map_or(Ok(false), |arcs| Ok(symmetry.holds_for_arcs(self.width(), self.references()? - arcs)))
    }

    fn finish(&mut self, _workspace: &mut Workspace) {}
}
