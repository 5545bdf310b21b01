//! The state that the steps of an exact search, and windows, share.

use crate::passes::Up;
use crate::sifting::Sifter;
use crate::workspace::Workspace;
use kernel::{Manager, Result, cores, gather};
use std::ops::Range;

/// Told the share of a search that is done, and the inner nodes in the best order so far. An error stops the search.
pub type Observer<'a> = dyn Fn(f64, usize) -> Result<()> + 'a;

/// Half of what the machine, or its control group, has: a search that took all would be killed rather than stopped.
pub fn default_memory() -> usize {
    cores::memory() / 2
}

/// Work on some levels of a workspace.
pub struct Session<'a> {
    pub dd: &'a Manager,
    pub workspace: &'a mut Workspace,
    pub levels: Range<usize>,
    /// By variable.
    pub is_bound: Vec<bool>,
    pub observer: &'a Observer<'a>,
    /// What the observer is told.
    pub done: f64,
    memory: usize,
    pub up: Up,
}

impl<'a> Session<'a> {
    pub fn new(
        dd: &'a Manager,
        workspace: &'a mut Workspace,
        levels: Range<usize>,
        observer: &'a Observer,
    ) -> Result<Self> {
        let is_bound = gather((0..workspace.variable_count()).map(|index| dd.is_bound(workspace.diagram.kind, index)))?;
        let memory = dd.spare_memory().min(default_memory());
        Ok(Session { dd, workspace, levels, is_bound, observer, done: 0.0, memory, up: Up::default() })
    }

    pub fn max_bytes(&self) -> usize {
        self.memory.saturating_sub(self.workspace.bytes())
    }

    pub fn poller(&self) -> impl FnMut() -> Result<()> + use<'a> {
        let (dd, observer, done, size) = (self.dd, self.observer, self.done, self.workspace.size());
        move || dd.poll().and_then(|()| observer(done, size))
    }

    /// Sifting knows no range, and moves other variables past bound ones.
    pub fn sift(&mut self, to_convergence: bool) -> Result<()> {
        if self.levels.len() == self.workspace.variable_count() && !self.is_bound.contains(&true) {
            Sifter::new(self.dd, self.workspace)?.run(to_convergence)?;
        }
        self.poller()()
    }
}
