//! Optimal orders.

use super::workspace::Workspace;
use crate::kernel::codes::Cudd_ReorderingType;
use crate::kernel::{Error, Manager, Result};
use std::ops::Range;

/// The method number of exact windows, clear of CUDD's own.
pub const RUMEN_REORDER_EXACT_WINDOWS: Cudd_ReorderingType = 31;

/// Gives the variables at `levels` their best order. Bound variables keep their levels.
pub fn optimize(_dd: &Manager, _workspace: &mut Workspace, _levels: Range<usize>) -> Result<()> {
    Err(Error::InvalidArgument)
}

/// Slides exact windows over `levels`.
pub fn slide_windows(_dd: &Manager, _workspace: &mut Workspace, _levels: Range<usize>) -> Result<()> {
    Err(Error::InvalidArgument)
}
