//! Finding adjacent variables that are symmetric, outside of sifting.

use super::down::Down;
use super::pass::Pass;
use super::symmetry::Symmetry;
use crate::workspace::Workspace;
use kernel::{Fallible, Kind, Manager, Result};
use std::ops::Range;

impl Symmetry {
    /// Tests the variables at `level` and below it.
    pub fn holds_at(self, workspace: &Workspace, pass: &mut Down, level: usize) -> Result<bool> {
        pass.start(workspace, workspace.variable_at(level))?;
        let answer = pass.is_symmetric(workspace, level + 1, self);
        pass.finish(workspace);
        answer
    }
}

/// The runs of two or more of `levels` whose variables are symmetric.
pub fn symmetric_runs(dd: &Manager, kind: Kind, levels: Range<usize>) -> Result<Vec<Range<usize>>> {
    dd.clear_death_row();
    let (workspace, mut pass) = (Workspace::new(dd.snapshot(kind, &mut dd.without_pauses())?)?, Down::default());
    let mut runs: Vec<Range<usize>> = Vec::new();
    for level in levels.skip(1) {
        if Symmetry::Exact.holds_at(&workspace, &mut pass, level - 1)? {
            match runs.last_mut() {
                Some(run) if run.end == level => run.end += 1,
                _ => runs.try_push(level - 1..level + 1)?,
            }
        }
    }
    Ok(runs)
}
