//! A search for small orders that improves for as long as it is given, for diagrams of any size.
//!
//! Sifting stops where many variables would have to move together. A *chain* gets past that by disturbing the order and
//! sifting near the disturbance, over and over. Several chains run at once, and their gains are merged after each round.

mod chain;
mod disturbance;
mod mover;
mod profile;
mod rounds;
mod space;
mod transfer;

pub use rounds::{Length, Plan};

use crate::cluster::Ranks;
use crate::exact;
use crate::sifting::Sifter;
use crate::workspace::Workspace;
use chain::Chain;
use kernel::codes::Cudd_ReorderingType;
use kernel::{Error, Kind, Manager, Result, gather};
use rounds::Watch;
use space::Space;

/// The method's number, clear of CUDD's own.
pub const RUMEN_REORDER_SEARCH: Cudd_ReorderingType = 32;

/// For so few levels the exact search is the quicker.
const MAX_LEVELS_TO_PROVE: usize = 12;
/// An automatic reordering will soon be out of date.
const AUTOMATIC_ROUNDS: u64 = 1;

/// Up to this size, two chains run for so many rounds before the windows do, as they gain sooner.
const MAX_NODES_TO_WARM_UP: usize = 30_000;
const WARM_UP_ROUNDS: u64 = 10;

/// Each reordering of a manager makes other choices.
fn seed_of(dd: &Manager) -> u64 {
    dd.reorderings.get().into()
}

/// How much a reordering from C spends on one group of levels.
#[derive(Clone, Copy, PartialEq)]
pub enum Depth {
    Brief,
    /// Until gains dry up. The last group to be searched gets what is left of a time limit.
    Full,
}

impl Sifter<'_> {
    /// Searches the sifter's levels. Blocks stay whole, and bound variables keep their levels. After a limit the best order
    /// so far stays, and the manager's error code names the limit.
    pub(super) fn search(&mut self, depth: Depth) -> Result<()> {
        if self.is_interrupted {
            return Ok(());
        }
        let outcome = self.search_within_limits(depth);
        self.is_interrupted = outcome.is_err();
        exact::tolerate_limits(self.dd, self.workspace, outcome)
    }

    fn search_within_limits(&mut self, depth: Depth) -> Result<()> {
        let dd = self.dd;
        let (space, threads) = (Space::of(self)?, dd.threads.count());
        let max_bytes = dd.spare_memory().min(exact::default_memory());
        let has_time_limit = dd.time_limit.get() != u64::MAX;
        let length = match depth {
            Depth::Brief => Length::Rounds(AUTOMATIC_ROUNDS),
            Depth::Full if has_time_limit && self.levels.len() == self.workspace.variable_count() => Length::Endless,
            Depth::Full => Length::UntilGainsDryUp,
        };
        let plan = Plan { seed: seed_of(dd), length, ranks: Ranks::default(), threads, max_bytes };
        let watch = &mut |_, _: &Workspace| dd.poll();
        if self.levels.clone().all(|level| self.is_gap(level)) {
            if self.levels.len() <= MAX_LEVELS_TO_PROVE {
                return exact::optimize_until_limit(dd, self.workspace, self.levels.clone());
            }
            let windows =
                |workspace: &mut Workspace| exact::slide_windows_until_limit(dd, workspace, self.levels.clone());
            if depth == Depth::Full {
                warm_up(self.workspace, &space, plan, watch, windows)
            } else {
                windows(self.workspace)
            }?;
        }
        rounds::run(self.workspace, &space, plan, watch)
    }

    /// One short chain on this thread, for a method that has converged. Returns whether it has gained anything.
    pub(super) fn run_short_chain(&mut self, effort: usize) -> Result<bool> {
        let space = Space::of(self)?;
        if space.ranges.is_empty() || self.dd.afford(4 * self.workspace.bytes()).is_err() || !self.may_go_on()? {
            return Ok(false);
        }
        let (dd, mut chain) = (self.dd, Chain::new(self.workspace, 0, seed_of(self.dd))?);
        let outcome = chain.run(&space, self.workspace, effort, &mut || dd.poll());
        let has_gained = self.goes_on_after(outcome)? && chain.best.size() < self.workspace.size();
        Ok(has_gained && chain.finish(&space)?.map(|best| self.workspace.adopt(best)).is_some())
    }
}

/// Takes the better of what `windows` and a few rounds make of the workspace, so that the search never ends above windows.
fn warm_up(
    workspace: &mut Workspace,
    space: &Space,
    plan: Plan,
    watch: &mut Watch,
    windows: impl FnOnce(&mut Workspace) -> Result<()>,
) -> Result<()> {
    if workspace.size() > MAX_NODES_TO_WARM_UP {
        return windows(workspace);
    }
    let mut copy = workspace.copy()?;
    let plan = Plan { length: Length::WarmUp(WARM_UP_ROUNDS), ranks: Ranks::default(), seed: !plan.seed, ..plan };
    let outcome =
        rounds::run(&mut copy, space, plan, &mut |_, leader| watch(0, leader)).and_then(|()| windows(workspace));
    if copy.size() < workspace.size() {
        workspace.adopt(copy);
    }
    outcome
}

/// Told the rounds that are over, and the inner nodes and the order of the best diagram so far. An error stops the search.
pub type Observer<'a> = dyn Fn(u64, usize, &[u32]) -> Result<()> + 'a;

/// Searches all BDDs of a manager without groups or bound variables. `announce` must make the other ranks call
/// `assist`. The manager gets the best order found, also when a limit is returned.
pub fn lead(dd: &Manager, plan: Plan, announce: &dyn Fn() -> Result<()>, observer: &Observer) -> Result<()> {
    let mut outcome = Ok(());
    crate::rearrange::rearrange(dd, Kind::Bdd, |workspace| {
        let space = Space::whole(workspace)?;
        let mut watch = |rounds, leader: &Workspace| {
            observer(rounds, leader.size(), &leader.diagram.order).and_then(|()| dd.poll())
        };
        let levels = 0..workspace.variable_count();
        let windows = |workspace: &mut Workspace| exact::slide_windows_until_limit(dd, workspace, levels);
        outcome = warm_up(workspace, &space, plan, &mut watch, windows);
        if let Err(error) = outcome {
            return if exact::leaves_workspace_whole(error) { Ok(()) } else { Err(error) };
        }
        if plan.ranks.count() > 1 {
            let length = match plan.length {
                Length::UntilGainsDryUp => [0, 0],
                Length::Endless => [1, 0],
                Length::Rounds(count) | Length::WarmUp(count) => [2, count],
            };
            let words = gather([plan.seed].into_iter().chain(length).chain(transfer::workspace_to_words(workspace)?))?;
            announce().and_then(|()| plan.ranks.broadcast(&words))?;
        }
        outcome = rounds::run(workspace, &space, plan, &mut watch);
        Ok(())
    })?;
    outcome
}

/// What the ranks but 0 do during `lead`. `poll` may stop the search for all.
pub fn assist(ranks: Ranks, threads: usize, max_bytes: usize, poll: &dyn Fn() -> Result<()>) -> Result<()> {
    let words = ranks.broadcast(&[])?;
    let (&[seed, kind, count], diagram) = words.split_first_chunk().ok_or(Error::Internal)?;
    let length = [Length::UntilGainsDryUp, Length::Endless, Length::Rounds(count)][kind as usize];
    let mut workspace = transfer::workspace_from_words(diagram)?;
    let space = Space::whole(&workspace)?;
    rounds::run(&mut workspace, &space, Plan { seed, length, ranks, threads, max_bytes }, &mut |_, _| poll())
}
