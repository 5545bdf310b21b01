//! Both passes of one variable, on two threads if they are long.
//!
//! What the first pass finds cuts the second short. Running beside it, the second may go further than it would have
//! afterwards; so each only keeps a log, and the logs are then read in turn.

use super::down::Down;
use super::pruning::Pruning;
use super::sifting::{Place, Sifter, goes_down_first};
use super::up::Up;
use super::workspace::Workspace;
use kernel::{Fallible, Result};
use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

/// The nodes that the passes must have met, on average, for a second thread to pay.
const MIN_EFFORT_TO_SHARE: usize = if cfg!(debug_assertions) { 8 } else { 10_000 };
/// Between two looks at the limits, while the caller's thread waits for the other pass.
const WAITING_TIME: Duration = Duration::from_millis(10);

/// Is told the nodes that each step has met.
type Watch<'a> = &'a dyn Fn(usize);

/// One step of a pass: a level, with any before it that could change nothing.
#[derive(Clone, Copy)]
struct Reading {
    /// Before the step: no place from here on gives less.
    bound: usize,
    place: Place,
}

#[derive(Default)]
#[repr(align(128))]
struct Log(Vec<Reading>);

#[derive(Default)]
pub struct Logs {
    down: Log,
    up: Log,
    /// A running average of the lesser effort of the two passes.
    effort: usize,
}

/// What the passes of any variable read.
pub(super) struct Ground<'a> {
    pub workspace: &'a Workspace,
    pub levels: Range<usize>,
    pub is_tied: &'a [bool],
    pub max_growth: f64,
    pub drifts: bool,
    pub pruning: Pruning,
}

/// The same for one variable.
pub(super) struct Terrain<'a> {
    ground: &'a Ground<'a>,
    is_partner: &'a [bool],
    variable: u32,
    down_first: bool,
    /// The least size that the first pass has found so far. At 0 both passes give up.
    first_lowest: &'a AtomicUsize,
}

/// The best place for a variable, and the levels that were passed to find it.
#[derive(Clone, Copy)]
pub(super) struct Finding {
    pub best: Place,
    pub swaps: usize,
}

impl<'a> Ground<'a> {
    /// `first_lowest` starts at the present size.
    pub fn around(&'a self, variable: u32, is_partner: &'a [bool], first_lowest: &'a AtomicUsize) -> Terrain<'a> {
        let level = self.workspace.level_of(variable);
        let down_first = goes_down_first(&self.levels, &(level..level + 1));
        Terrain { ground: self, is_partner, variable, down_first, first_lowest }
    }
}

impl Terrain<'_> {
    fn removable(&self, level: usize) -> usize {
        let variable = self.ground.workspace.variable_at(level);
        if self.is_partner[variable as usize] { self.ground.workspace.members(variable).len() } else { 0 }
    }

    fn is_gap(&self, level: usize) -> bool {
        level == self.ground.levels.start || !self.ground.is_tied[self.ground.workspace.variable_at(level - 1) as usize]
    }

    /// Whether a place may yet be better than any so far.
    fn has_hope(&self, bound: usize, lowest: usize, is_downward: bool) -> bool {
        bound < lowest.min(self.first_lowest.load(Relaxed)) + usize::from(self.wins_ties(is_downward))
    }

    /// Whether a place in this direction is preferred to an equal one found earlier. Rising on ties leads off
    /// plateaus, and gives smaller diagrams over many reorderings than staying or sinking does.
    fn wins_ties(&self, is_downward: bool) -> bool {
        self.ground.drifts || !is_downward && self.ground.pruning == Pruning::Estimated
    }

    /// Notes a size between blocks, and returns whether the pass may go on.
    fn note(&self, size: usize, lowest: &mut usize, is_first: bool) -> bool {
        if size < *lowest {
            *lowest = size;
            if is_first {
                self.first_lowest.fetch_min(size, Relaxed);
            }
        }
        size as f64 <= *lowest as f64 * self.ground.max_growth
    }

    fn search_down(&self, pass: &mut Down, Log(log): &mut Log, watch: Watch) -> Result<()> {
        log.clear();
        let workspace = self.ground.workspace;
        let below = workspace.level_of(self.variable) + 1..self.ground.levels.end;
        let (mut ahead, mut lowest) = (below.map(|level| self.removable(level)).sum::<usize>(), workspace.size());
        pass.start(workspace, self.variable)?;
        while ahead > 0 || !self.is_gap(pass.level() + 1) {
            let bound = self.ground.pruning.bound(pass.size(), pass.lower_bound(ahead), true);
            if !self.has_hope(bound, lowest, true) {
                break;
            }
            if !self.ground.drifts && self.is_gap(pass.level() + 1) {
                pass.skip((pass.level() + 1..).take_while(|&level| self.removable(level) == 0).count())?;
            }
            let (removable, effort) = (self.removable(pass.level() + 1), pass.effort());
            ahead -= removable;
            let size = pass.step(workspace)?;
            watch(removable + pass.effort().saturating_sub(effort));
            log.try_push(Reading { bound, place: Place { size, level: pass.level() } })?;
            if self.is_gap(pass.level() + 1) && !self.note(size, &mut lowest, self.down_first) {
                break;
            }
        }
        pass.finish(workspace);
        Ok(())
    }

    fn search_up(&self, pass: &mut Up, Log(log): &mut Log, watch: Watch) -> Result<()> {
        log.clear();
        let workspace = self.ground.workspace;
        let above = self.ground.levels.start..workspace.level_of(self.variable);
        let (mut ahead, mut lowest) = (above.map(|level| self.removable(level)).sum::<usize>(), workspace.size());
        pass.start(workspace, self.variable)?;
        while ahead > 0 || !self.is_gap(pass.level()) {
            let bound = self.ground.pruning.bound(pass.size(), pass.lower_bound(ahead), false);
            if !self.has_hope(bound, lowest, false) {
                break;
            }
            if !self.ground.drifts && self.is_gap(pass.level()) {
                pass.skip((0..pass.level()).rev().take_while(|&level| self.removable(level) == 0).count())?;
            }
            let removable = self.removable(pass.level() - 1);
            ahead -= removable;
            let size = pass.step(workspace, removable > 0)?;
            watch(removable);
            log.try_push(Reading { bound, place: Place { size, level: pass.level() } })?;
            if self.is_gap(pass.level()) && !self.note(size, &mut lowest, !self.down_first) {
                break;
            }
        }
        Ok(())
    }

    /// Both passes, one after the other.
    pub fn search(&self, down: &mut Down, up: &mut Up, logs: &mut Logs, watch: Watch) -> Result<()> {
        if self.down_first {
            self.search_down(down, &mut logs.down, watch)?;
            self.search_up(up, &mut logs.up, watch)
        } else {
            self.search_up(up, &mut logs.up, watch)?;
            self.search_down(down, &mut logs.down, watch)
        }
    }

    pub fn read(&self, logs: &Logs) -> Finding {
        let workspace = self.ground.workspace;
        let start = workspace.level_of(self.variable);
        let (mut best, mut swaps) = (Place { size: workspace.size(), level: start }, 0);
        for is_downward in [self.down_first, !self.down_first] {
            let mut reached = start;
            for reading in &(if is_downward { &logs.down } else { &logs.up }).0 {
                let to_beat = best.size + usize::from(self.wins_ties(is_downward));
                if reading.bound >= to_beat {
                    break;
                }
                reached = reading.place.level;
                if reading.place.size < to_beat && self.is_gap(reading.place.level + usize::from(is_downward)) {
                    best = reading.place;
                }
            }
            swaps += start.abs_diff(reached);
        }
        Finding { best, swaps }
    }
}

impl Sifter<'_> {
    /// The best place for a variable whose partners have been found. `None` if time is up.
    pub(super) fn survey(&mut self, variable: u32) -> Result<Option<Finding>> {
        let Sifter { dd, workspace, levels, is_partner, is_tied, down, up, logs, pace, .. } = self;
        let ground = Ground {
            workspace,
            levels: levels.clone(),
            is_tied,
            max_growth: self.max_growth,
            drifts: self.drifts,
            pruning: self.pruning,
        };
        let first_lowest = AtomicUsize::new(workspace.size());
        let terrain = ground.around(variable, is_partner, &first_lowest);
        let (pace, polled) = (RefCell::new(pace), Cell::new(Ok(())));
        let stop_unless = |poll: &dyn Fn() -> Result<()>| {
            polled.set(polled.get().and_then(|()| poll()).inspect_err(|_| first_lowest.store(0, Relaxed)));
        };
        let watch = |nodes| stop_unless(&|| pace.borrow_mut().report_visits(nodes));
        // A callback could jump away from the stack that the helper reads.
        if logs.effort >= MIN_EFFORT_TO_SHARE && dd.termination_callback.get().is_none() && dd.threads.has_helpers() {
            let (mut sinking, mut risen) = ([(&mut *down, &mut logs.down, Ok(()))], Ok(()));
            let sink =
                |(pass, log, sunk): &mut (&mut Down, &mut Log, _)| *sunk = terrain.search_down(pass, log, &|_| ());
            let rise = || risen = terrain.search_up(up, &mut logs.up, &watch);
            dd.threads.beside(&mut sinking, sink, rise, (WAITING_TIME, &mut || stop_unless(&|| dd.poll())));
            risen.and(sinking[0].2)?;
        } else {
            terrain.search(down, up, logs, &watch)?;
        }
        logs.effort = (7 * logs.effort + down.effort().min(up.effort())) / 8;
        let (finding, polled) = (terrain.read(logs), polled.get());
        Ok(self.heed(polled)?.then_some(finding))
    }
}
