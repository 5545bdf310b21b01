//! Both passes of one variable, on two threads if they are long.
//!
//! What the first pass finds cuts the second short. Running beside it, the second may go further than it would have
//! afterwards; so each only keeps a log, and the logs are then read in turn.

use super::down::Down;
use super::sifting::{Place, Sifter};
use super::up::Up;
use super::workspace::Workspace;
use crate::kernel::{Fallible, Result};
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The nodes that the passes must have met, on average, for a second thread to pay.
const MIN_EFFORT_TO_SHARE: usize = if cfg!(debug_assertions) { 8 } else { 10_000 };

/// One level that a pass has passed.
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

/// What both passes read.
struct Terrain<'a> {
    workspace: &'a Workspace,
    levels: Range<usize>,
    is_partner: &'a [bool],
    is_tied: &'a [bool],
    max_growth: f64,
    drifts: bool,
    variable: u32,
    /// The least size that the first pass has found so far.
    first_lowest: AtomicUsize,
}

impl Terrain<'_> {
    fn removable(&self, level: usize) -> usize {
        let variable = self.workspace.variable_at(level);
        if self.is_partner[variable as usize] { self.workspace.members(variable).len() } else { 0 }
    }

    fn is_gap(&self, level: usize) -> bool {
        level == self.levels.start || !self.is_tied[self.workspace.variable_at(level - 1) as usize]
    }

    /// Whether a place may yet be better than any so far.
    fn has_hope(&self, bound: usize, lowest: usize) -> bool {
        bound < lowest.min(self.first_lowest.load(Relaxed)) + usize::from(self.drifts)
    }

    /// Notes a size between blocks, and returns whether the pass may go on.
    fn note(&self, size: usize, lowest: &mut usize, is_first: bool) -> bool {
        if size < *lowest {
            *lowest = size;
            if is_first {
                self.first_lowest.store(size, Relaxed);
            }
        }
        size as f64 <= *lowest as f64 * self.max_growth
    }

    fn search_down(&self, pass: &mut Down, Log(log): &mut Log, is_first: bool) -> Result<()> {
        let workspace = self.workspace;
        let below = workspace.level_of(self.variable) + 1..self.levels.end;
        let (mut ahead, mut lowest) = (below.map(|level| self.removable(level)).sum::<usize>(), workspace.size());
        pass.start(workspace, self.variable)?;
        while (ahead > 0 || !self.is_gap(pass.level() + 1)) && self.has_hope(pass.lower_bound(ahead), lowest) {
            let bound = pass.lower_bound(ahead);
            ahead -= self.removable(pass.level() + 1);
            let size = pass.step(workspace)?;
            log.try_push(Reading { bound, place: Place { size, level: pass.level() } })?;
            if self.is_gap(pass.level() + 1) && !self.note(size, &mut lowest, is_first) {
                break;
            }
        }
        pass.finish(workspace);
        Ok(())
    }

    fn search_up(&self, pass: &mut Up, Log(log): &mut Log, is_first: bool) -> Result<()> {
        let workspace = self.workspace;
        let above = self.levels.start..workspace.level_of(self.variable);
        let (mut ahead, mut lowest) = (above.map(|level| self.removable(level)).sum::<usize>(), workspace.size());
        pass.start(workspace, self.variable)?;
        while (ahead > 0 || !self.is_gap(pass.level())) && self.has_hope(pass.lower_bound(ahead), lowest) {
            let (bound, removable) = (pass.lower_bound(ahead), self.removable(pass.level() - 1));
            ahead -= removable;
            let size = pass.step(workspace, removable > 0)?;
            log.try_push(Reading { bound, place: Place { size, level: pass.level() } })?;
            if self.is_gap(pass.level()) && !self.note(size, &mut lowest, is_first) {
                break;
            }
        }
        Ok(())
    }
}

impl Sifter<'_> {
    /// The best place for a variable whose partners have been found.
    pub(super) fn survey(&mut self, variable: u32) -> Result<Place> {
        let start = Place { size: self.workspace.size(), level: self.workspace.level_of(variable) };
        let down_first = self.goes_down_first(&(start.level..start.level + 1));
        let Sifter { dd, workspace, levels, is_partner, is_tied, down, up, logs, .. } = self;
        let (levels, max_growth, drifts, first_lowest) =
            (levels.clone(), self.max_growth, self.drifts, start.size.into());
        let terrain = Terrain { workspace, levels, is_partner, is_tied, max_growth, drifts, variable, first_lowest };
        let (mut sinking, mut risen) = ([(&mut *down, &mut logs.down, Ok(()))], Ok(()));
        let sink =
            |(pass, log, sunk): &mut (&mut Down, &mut Log, _)| *sunk = terrain.search_down(pass, log, down_first);
        let mut rise = || risen = terrain.search_up(up, &mut logs.up, !down_first);
        if logs.effort >= MIN_EFFORT_TO_SHARE {
            dd.threads.beside(&mut sinking, sink, rise, None);
        } else if down_first {
            sink(&mut sinking[0]);
            rise();
        } else {
            rise();
            sink(&mut sinking[0]);
        }
        let outcome = risen.and(sinking[0].2);
        logs.effort = (7 * logs.effort + down.effort().min(up.effort())) / 8;

        let mut best = start;
        for is_downward in [down_first, !down_first] {
            let log = if is_downward { &self.logs.down } else { &self.logs.up };
            for reading in &log.0 {
                if reading.bound >= self.to_beat(&best) {
                    break;
                }
                self.swaps += 1;
                if self.is_gap(reading.place.level + usize::from(is_downward))
                    && reading.place.size < self.to_beat(&best)
                {
                    best = reading.place;
                }
            }
        }
        self.logs.down.0.clear();
        self.logs.up.0.clear();
        outcome.map(|()| best)
    }
}
