//! What all passes have in common.

use super::symmetry::Symmetry;
use crate::workspace::Workspace;
use kernel::Result;
use std::ops::Range;

/// The size of the diagram with a variable, or the top of a block, at a level.
#[derive(Clone, Copy)]
pub struct Place {
    pub size: usize,
    pub level: usize,
}

/// Whether the end of `levels` that is nearer to `block` is the bottom. What a pass towards it finds cuts the longer
/// pass short.
pub fn goes_down_first(levels: &Range<usize>, block: &Range<usize>) -> bool {
    block.start + block.end > levels.start + levels.end
}

/// Measures the diagram with a block at other levels. After `finish` the workspace is as it was.
pub trait Pass {
    const IS_DOWNWARD: bool;

    fn start(&mut self, workspace: &mut Workspace, block: Range<usize>) -> Result<()>;

    /// Takes the block past `level`, which is the next, and returns the size of the diagram.
    fn step(&mut self, workspace: &mut Workspace, level: usize, may_interact: bool) -> Result<usize>;

    /// No place further on gives less, if the levels there that interact with the block have `ahead` nodes.
    fn lower_bound(&self, ahead: usize) -> usize;

    /// Tests the variable at `level`, which is the next, and the block's variable beside it.
    fn is_symmetric(&mut self, workspace: &Workspace, level: usize, symmetry: Symmetry) -> Result<bool>;

    fn finish(&mut self, workspace: &mut Workspace);
}
