//! Optimal orders: of a whole diagram, of windows of it, and as jobs that other processes can share.
//!
//! Some levels are cut loose as a `problem`. `start` finds a good order to beat, and `search`, which explains the algorithm,
//! finds a better one or proves that there is none.

mod beam;
mod checkpoint;
mod encoding;
mod expander;
mod explorer;
mod job;
mod layer;
mod problem;
mod restrictions;
mod search;
mod session;
mod splits;
mod start;
mod store;
mod windows;

pub use checkpoint::{Checkpoint, Stage};
pub use encoding::Flaw;
pub use job::{Job, Results, Solver};
pub use search::{Frontier, Plan, Recorder};
pub use session::{Observer, default_memory};
pub use start::{TooLarge, Tried};

use crate::workspace::Workspace;
use kernel::codes::Cudd_ReorderingType;
use kernel::{Error, Kind, Manager, Result};
use search::Search;
use session::Session;
use std::ops::Range;

/// The method number of exact windows, clear of CUDD's own.
pub const RUMEN_REORDER_EXACT_WINDOWS: Cudd_ReorderingType = 31;

/// Gives the variables at `levels` their best order. Bound variables keep their levels.
///
/// If a limit stops the search, the best order so far stays, and the manager's error code names the limit.
pub fn optimize(dd: &Manager, workspace: &mut Workspace, levels: Range<usize>) -> Result<()> {
    let outcome = optimize_until_limit(dd, workspace, levels);
    tolerate_limits(dd, workspace, outcome)
}

/// Slides exact windows over `levels`. Bound variables and limits are treated as by `optimize`.
pub fn slide_windows(dd: &Manager, workspace: &mut Workspace, levels: Range<usize>) -> Result<()> {
    let outcome = slide_windows_until_limit(dd, workspace, levels);
    tolerate_limits(dd, workspace, outcome)
}

/// Like `optimize`, but a limit is returned.
pub(super) fn optimize_until_limit(dd: &Manager, workspace: &mut Workspace, levels: Range<usize>) -> Result<()> {
    Session::new(dd, workspace, levels, &|_, _| Ok(()))?.optimize()?.map_err(|size| refuse(dd, &size))
}

/// Like `slide_windows`, but a limit is returned.
pub(super) fn slide_windows_until_limit(dd: &Manager, workspace: &mut Workspace, levels: Range<usize>) -> Result<()> {
    Session::new(dd, workspace, levels, &|_, _| Ok(()))?.slide_windows()
}

/// `slide_windows` for all BDDs, without the hooks. After a limit, the manager has the best order so far.
pub fn slide_windows_observed(dd: &Manager, observer: &Observer) -> Result<()> {
    observed(dd, observer, |session| session.slide_windows())
}

/// Likewise, tells how long an exact search of all BDDs would be: the binary logarithm of its sets times their nodes.
pub fn difficulty(dd: &Manager) -> Result<Tried<u32>> {
    observed(dd, &|_, _| Ok(()), |session| session.difficulty())
}

/// The variables that some BDD has. Each needs a node in any order.
pub fn variables_in_use(dd: &Manager) -> Result<usize> {
    dd.collect_garbage()?;
    let copy = dd.snapshot(Kind::Bdd, &mut dd.without_pauses())?;
    Ok(copy.members.iter().filter(|nodes| !nodes.is_empty()).count())
}

/// Likewise for `Job::new`, but the manager gets the job's order.
pub fn start_job_observed(dd: &Manager, observer: &Observer) -> Result<Tried<Job>> {
    observed(dd, observer, |session| session.job())
}

fn observed<T>(dd: &Manager, observer: &Observer, work: impl FnOnce(&mut Session) -> Result<T>) -> Result<T> {
    let mut outcome = Err(Error::Internal);
    crate::rearrange::rearrange(dd, Kind::Bdd, |workspace| {
        outcome = work(&mut Session::new(dd, workspace, 0..workspace.variable_count(), observer)?);
        outcome.as_ref().err().filter(|error| !leaves_workspace_whole(**error)).map_or(Ok(()), |&error| Err(error))
    })?;
    outcome
}

/// No limit is looked at while a variable moves.
pub(super) fn leaves_workspace_whole(error: Error) -> bool {
    matches!(error, Error::Timeout | Error::Terminated | Error::MemoryLimit)
}

/// Tells the manager's error stream.
pub fn refuse(dd: &Manager, size: &TooLarge) -> Error {
    dd.errors().note(format_args!("Rumen: {size}\n"));
    Error::InvalidArgument
}

/// Turns a limit into the manager's error code.
pub(super) fn tolerate_limits(dd: &Manager, workspace: &Workspace, outcome: Result<()>) -> Result<()> {
    let Some(limit) = outcome.err().filter(|&error| leaves_workspace_whole(error)) else { return outcome };
    note_limit(dd, workspace.diagram.kind, limit);
    Ok(())
}

/// Tells the user that the order is not proven.
pub fn note_limit(dd: &Manager, kind: Kind, limit: Error) {
    if limit.is_interruption() {
        dd.automatic(kind).0.set(0);
    }
    dd.error_code.set(limit.code(dd.error_code.get()));
}

impl Session<'_> {
    fn optimize(&mut self) -> Result<Tried<()>> {
        let problem = match self.start()? {
            Ok(problem) if problem.size() > 0 => problem,
            other => return Ok(other.map(drop)),
        };
        let mut watch = |done| {
            self.dd.poll()?;
            (self.observer)(done, self.workspace.size()).map(|()| problem.size() - 1)
        };
        let mut search = Search::new(self.dd.threads.count(), self.max_bytes());
        let better = search.run(&problem, Plan::default(), &mut watch);
        drop(search);
        match better {
            // The workspace is whole, unlike after a failure to move a variable.
            Err(Error::OutOfMemory(_)) => Err(Error::MemoryLimit),
            better => better?.map_or(Ok(()), |better| problem.impose(self.workspace, &better.order, &mut self.up)),
        }
        .map(Ok)
    }
}
