//! The sizes that one variable would give at the levels within reach, from a pass in each direction.
//!
//! What the first pass finds cuts the second short. Running beside it, the second may go further than it would have
//! afterwards; so each only keeps a log, and the logs are then read in turn.

use crate::passes::Down;
use crate::passes::Pruning;
use crate::passes::Up;
use crate::passes::{Place, goes_down_first};
use crate::workspace::Workspace;
use kernel::{Fallible, Result};
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Is told the nodes that each step has met.
type Watch<'a> = &'a dyn Fn(usize);

/// One step of a pass: a level, with any before it that could change nothing.
#[derive(Clone, Copy)]
struct LogEntry {
    /// Before the step: no place from here on gives less.
    bound: usize,
    place: Place,
}

#[derive(Default)]
#[repr(align(128))]
pub struct Log(Vec<LogEntry>);

#[derive(Default)]
pub struct Logs {
    pub down: Log,
    pub up: Log,
    /// A running average of the lesser effort of the two passes.
    pub effort: usize,
}

/// What the passes of any variable read.
pub struct SiftInputs<'a> {
    pub workspace: &'a Workspace,
    pub levels: Range<usize>,
    pub is_tied: &'a [bool],
    pub max_growth: f64,
    pub drifts: bool,
    pub pruning: Pruning,
}

/// The measurement of one variable.
pub struct SizeProfile<'a> {
    inputs: &'a SiftInputs<'a>,
    is_partner: &'a [bool],
    variable: u32,
    down_first: bool,
    /// The least size that the first pass has found so far. At 0 both passes give up.
    first_lowest: &'a AtomicUsize,
}

/// The best place for a variable, and the levels that were passed to find it.
#[derive(Clone, Copy)]
pub struct BestPlace {
    pub best: Place,
    pub swaps: usize,
}

impl<'a> SiftInputs<'a> {
    /// `first_lowest` starts at the present size.
    pub fn around(&'a self, variable: u32, is_partner: &'a [bool], first_lowest: &'a AtomicUsize) -> SizeProfile<'a> {
        let level = self.workspace.level_of(variable);
        let down_first = goes_down_first(&self.levels, &(level..level + 1));
        SizeProfile { inputs: self, is_partner, variable, down_first, first_lowest }
    }
}

impl SizeProfile<'_> {
    fn removable(&self, level: usize) -> usize {
        let variable = self.inputs.workspace.variable_at(level);
        if self.is_partner[variable as usize] { self.inputs.workspace.members(variable).len() } else { 0 }
    }

    fn is_gap(&self, level: usize) -> bool {
        level == self.inputs.levels.start || !self.inputs.is_tied[self.inputs.workspace.variable_at(level - 1) as usize]
    }

    /// Whether a place may yet be better than any so far.
    fn may_improve(&self, bound: usize, lowest: usize, is_downward: bool) -> bool {
        bound < lowest.min(self.first_lowest.load(Relaxed)) + usize::from(self.wins_ties(is_downward))
    }

    /// Whether a place in this direction is preferred to an equal one found earlier. Rising on ties leads off
    /// plateaus, and gives smaller diagrams over many reorderings than staying or sinking does.
    fn wins_ties(&self, is_downward: bool) -> bool {
        self.inputs.drifts || !is_downward && self.inputs.pruning == Pruning::Estimated
    }

    /// Notes a size between blocks, and returns whether the pass may go on.
    fn note(&self, size: usize, lowest: &mut usize, is_first: bool) -> bool {
        if size < *lowest {
            *lowest = size;
            if is_first {
                self.first_lowest.fetch_min(size, Relaxed);
            }
        }
        size as f64 <= *lowest as f64 * self.inputs.max_growth
    }

    pub fn search_down(&self, pass: &mut Down, Log(log): &mut Log, watch: Watch) -> Result<()> {
        log.clear();
        let workspace = self.inputs.workspace;
        let below = workspace.level_of(self.variable) + 1..self.inputs.levels.end;
        let (mut ahead, mut lowest) = (below.map(|level| self.removable(level)).sum::<usize>(), workspace.size());
        pass.start(workspace, self.variable)?;
        while ahead > 0 || !self.is_gap(pass.level() + 1) {
            let bound = self.inputs.pruning.bound(pass.size(), pass.lower_bound(ahead), true);
            if !self.may_improve(bound, lowest, true) {
                break;
            }
            if !self.inputs.drifts && self.is_gap(pass.level() + 1) {
                pass.skip((pass.level() + 1..).take_while(|&level| self.removable(level) == 0).count())?;
            }
            let (removable, effort) = (self.removable(pass.level() + 1), pass.effort());
            ahead -= removable;
            let size = pass.step(workspace)?;
            watch(removable + pass.effort().saturating_sub(effort));
            log.try_push(LogEntry { bound, place: Place { size, level: pass.level() } })?;
            if self.is_gap(pass.level() + 1) && !self.note(size, &mut lowest, self.down_first) {
                break;
            }
        }
        pass.finish(workspace);
        Ok(())
    }

    pub fn search_up(&self, pass: &mut Up, Log(log): &mut Log, watch: Watch) -> Result<()> {
        log.clear();
        let workspace = self.inputs.workspace;
        let above = self.inputs.levels.start..workspace.level_of(self.variable);
        let (mut ahead, mut lowest) = (above.map(|level| self.removable(level)).sum::<usize>(), workspace.size());
        pass.start(workspace, self.variable)?;
        while ahead > 0 || !self.is_gap(pass.level()) {
            let bound = self.inputs.pruning.bound(pass.size(), pass.lower_bound(ahead), false);
            if !self.may_improve(bound, lowest, false) {
                break;
            }
            if !self.inputs.drifts && self.is_gap(pass.level()) {
                pass.skip((0..pass.level()).rev().take_while(|&level| self.removable(level) == 0).count())?;
            }
            let removable = self.removable(pass.level() - 1);
            ahead -= removable;
            let size = pass.step(workspace, removable > 0)?;
            watch(removable);
            log.try_push(LogEntry { bound, place: Place { size, level: pass.level() } })?;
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

    pub fn read(&self, logs: &Logs) -> BestPlace {
        let workspace = self.inputs.workspace;
        let start = workspace.level_of(self.variable);
        let (mut best, mut swaps) = (Place { size: workspace.size(), level: start }, 0);
        for is_downward in [self.down_first, !self.down_first] {
            let mut reached = start;
            for entry in &(if is_downward { &logs.down } else { &logs.up }).0 {
                let to_beat = best.size + usize::from(self.wins_ties(is_downward));
                if entry.bound >= to_beat {
                    break;
                }
                reached = entry.place.level;
                if entry.place.size < to_beat && self.is_gap(entry.place.level + usize::from(is_downward)) {
                    best = entry.place;
                }
            }
            swaps += start.abs_diff(reached);
        }
        BestPlace { best, swaps }
    }
}
