//! The state of one reordering, with its limits and its order of turns.

use super::size_profile::Logs;
use crate::interaction::Interaction;
use crate::passes::Down;
use crate::passes::Pruning;
use crate::passes::Up;
use crate::passes::{Place, goes_down_first};
use crate::workspace::Workspace;
use kernel::{Manager, Pace, Result, clock, filled, gather};
use std::cmp::Reverse;
use std::ops::Range;

/// A drifting search has converged when this many rounds in a row gain nothing.
const MAX_STALLS: usize = 3;

/// The state of one reordering. Every method builds on sifting's passes and limits, and extends this type.
pub struct Sifter<'a> {
    pub dd: &'a Manager,
    pub workspace: &'a mut Workspace,
    /// The levels that variables may move within.
    pub levels: Range<usize>,
    pub interaction: Interaction,
    /// By variable, whether it interacts with those being sifted.
    pub is_partner: Vec<bool>,
    /// By variable, whether the one below must stay next to it. A run of tied variables is a *block*.
    pub is_tied: Vec<bool>,
    pub down: Down,
    pub up: Up,
    pub logs: Logs,
    /// The factor by which a pass may exceed the least size that it has met.
    pub max_growth: f64,
    /// The same for a pass that is in the midst of another block. Only runs have this limit.
    pub max_growth_inside_blocks: f64,
    /// The nodes that the pass of a block may draft. Only runs have this limit.
    pub max_draft: usize,
    pub pruning: Pruning,
    /// Levels passed, in measuring or in moving.
    pub swaps: usize,
    /// Whether the farthest of equal places wins, not the nearest. That leads a repeated search off a plateau.
    pub drifts: bool,
    pub pace: Pace<'a>,
    pub is_interrupted: bool,
}

impl<'a> Sifter<'a> {
    pub fn new(dd: &'a Manager, workspace: &'a mut Workspace) -> Result<Sifter<'a>> {
        let cycle = dd.reord_cycle.get().unsigned_abs();
        let is_alternate = cycle != 0 && dd.reorderings.get().is_multiple_of(cycle);
        let mut pace = dd.pace_for_copy();
        Ok(Sifter {
            dd,
            levels: 0..workspace.variable_count(),
            interaction: Interaction::new(workspace, &mut |nodes| pace.report_visits(nodes))?,
            is_partner: filled(workspace.variable_count(), false)?,
            is_tied: filled(workspace.variable_count(), false)?,
            workspace,
            down: Down::default(),
            up: Up::default(),
            logs: Logs::default(),
            max_growth: if is_alternate { dd.max_growth_alt.get() } else { dd.max_growth.get() },
            max_growth_inside_blocks: f64::INFINITY,
            max_draft: usize::MAX,
            pruning: Pruning::Exact,
            swaps: 0,
            drifts: false,
            pace,
            is_interrupted: false,
        })
    }

    /// One round, or rounds until several in a row gain nothing. After the first, variables drift.
    pub fn repeat_rounds(
        &mut self,
        to_convergence: bool,
        mut round: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let mut stalls = 0;
        while stalls < MAX_STALLS && !self.is_interrupted {
            let before = self.workspace.size();
            round(self)?;
            if !to_convergence {
                break;
            }
            stalls = if self.workspace.size() < before { 0 } else { stalls + 1 };
            self.drifts = true;
        }
        self.drifts = false;
        Ok(())
    }

    /// Runs `method`, between the lines that the `stats` feature prints.
    pub fn reported(&mut self, label: &str, method: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let started = clock::cpu_millis();
        self.report(format_args!("#:I_{label:<8}{:8}: initial size\n", self.workspace.size()));
        method(self)?;
        self.report(format_args!(
            "\n#:F_REORDER {:8}: final size\n#:T_REORDER {:8}: total time (sec)\n#:N_REORDER {:8}: total swaps\n",
            self.workspace.size(),
            (clock::cpu_millis() - started) as f64 / 1000.0,
            self.swaps
        ));
        Ok(())
    }

    fn report(&self, message: std::fmt::Arguments) {
        if cfg!(feature = "stats") {
            self.dd.output().note(message);
        }
    }

    fn report_progress(&self, size_before: usize) {
        self.report(format_args!("{}", if self.workspace.size() < size_before { '-' } else { '=' }));
    }

    pub fn afford(&self) -> Result<()> {
        self.dd.afford(self.workspace.bytes())
    }

    /// Whether the clock and the termination callback let the method go on. Fails at the memory limit.
    pub fn has_time(&mut self) -> Result<bool> {
        self.afford()?;
        Ok(!self.is_interrupted && self.goes_on_after(self.dd.poll())?)
    }

    /// Like `has_time`, within a pass that has just met so many nodes.
    pub fn has_time_after(&mut self, nodes: usize) -> Result<bool> {
        self.afford()?;
        let polled = self.pace.report_visits(nodes);
        self.goes_on_after(polled)
    }

    /// Whether the method may go on after a poll.
    pub fn goes_on_after(&mut self, polled: Result<()>) -> Result<bool> {
        match polled {
            // The order so far is kept; the caller's next poll reports the reason.
            Err(limit) if limit.is_interruption() => {
                self.dd.automatic(self.workspace.diagram.kind).0.set(0);
                self.is_interrupted = true;
            }
            polled => polled?,
        }
        Ok(!self.is_interrupted)
    }

    /// Like `has_time`, for the methods that the limit on swaps applies to.
    pub fn may_go_on(&mut self) -> Result<bool> {
        Ok(self.swaps < self.dd.sift_max_swap.get().max(0) as usize && self.has_time()?)
    }

    pub fn variables(&self, levels: Range<usize>) -> &[u32] {
        &self.workspace.diagram.order[levels]
    }

    pub fn is_bound(&self, variable: u32) -> bool {
        self.dd.is_bound(self.workspace.diagram.kind, variable as usize)
    }

    /// Whether moving `variable` is allowed, and can change anything.
    pub fn is_worth_moving(&self, variable: u32) -> bool {
        !self.is_bound(variable) && !self.workspace.members(variable).is_empty()
    }

    /// Gives `treat` the variables in turn, widest level first, until a limit is reached. It gets each with those that
    /// follow, and returns false for one that needed no turn of its own.
    pub fn take_turns_ahead(&mut self, mut treat: impl FnMut(&mut Self, &[u32]) -> Result<bool>) -> Result<()> {
        let mut variables = gather(self.variables(self.levels.clone()).iter().copied())?;
        variables.sort_unstable_by_key(|&variable| (Reverse(self.workspace.members(variable).len()), variable));
        let mut turns = 0;
        for next in 0..variables.len() {
            if turns >= self.dd.sift_max_var.get() || !self.may_go_on()? {
                break;
            }
            let before = self.workspace.size();
            if treat(self, &variables[next..])? {
                turns += 1;
                self.report_progress(before);
            }
        }
        Ok(())
    }

    pub fn take_turns(&mut self, mut treat: impl FnMut(&mut Self, u32) -> Result<bool>) -> Result<()> {
        self.take_turns_ahead(|sifter, variables| treat(sifter, variables[0]))
    }

    pub fn goes_down_first(&self, block: &Range<usize>) -> bool {
        goes_down_first(&self.levels, block)
    }

    pub fn find_partners(&mut self, block: Range<usize>) {
        let order = &self.workspace.diagram.order;
        self.interaction.partners(&order[block], &order[self.levels.clone()], &mut self.is_partner);
    }

    /// Whether no block spans the gap above `level`.
    pub fn is_gap(&self, level: usize) -> bool {
        level == self.levels.start || !self.is_tied[self.workspace.variable_at(level - 1) as usize]
    }

    /// Moves `variable` to a place that its last pass in that direction has reached.
    pub fn move_variable(&mut self, variable: u32, best: Place) -> Result<()> {
        let start = self.workspace.level_of(variable);
        self.swaps += start.abs_diff(best.level);
        match best.level.cmp(&start) {
            std::cmp::Ordering::Less => self.up.move_to(self.workspace, best.level)?,
            std::cmp::Ordering::Greater => self.down.move_to(self.workspace, best.level)?,
            std::cmp::Ordering::Equal => {}
        }
        debug_assert_eq!(self.workspace.size(), best.size, "the profile predicts the size exactly");
        Ok(())
    }

    /// The nodes at `level` that moving the sifted variables could remove.
    pub fn removable(&self, level: usize) -> usize {
        let variable = self.workspace.variable_at(level);
        if self.is_partner[variable as usize] { self.workspace.members(variable).len() } else { 0 }
    }

    /// A place must give less than this to be preferred to `best`.
    #[inline]
    pub fn to_beat(&self, best: &Place) -> usize {
        best.size + usize::from(self.drifts)
    }

    /// Notes the size at a level, and returns whether the pass may go on. Growth counts from the pass's own `lowest`.
    pub fn consider(&self, best: &mut Place, lowest: &mut usize, size: usize, level: usize) -> bool {
        if size < self.to_beat(best) {
            *best = Place { size, level };
        }
        *lowest = size.min(*lowest);
        size as f64 <= *lowest as f64 * self.max_growth
    }

    pub fn block_at(&self, level: usize) -> Range<usize> {
        let start = (self.levels.start..=level).rev().find(|&level| self.is_gap(level));
        start.unwrap_or(level)..(level + 1..=self.levels.end).find(|&level| self.is_gap(level)).unwrap_or(level)
    }

    pub fn block_of(&self, variable: u32) -> Range<usize> {
        self.block_at(self.workspace.level_of(variable))
    }

    pub fn has_bound(&self, block: Range<usize>) -> bool {
        self.variables(block).iter().any(|&variable| self.is_bound(variable))
    }

    /// Makes `levels` one block, or takes that block apart.
    pub fn tie(&mut self, levels: Range<usize>, is_tied: bool) {
        for level in levels.start..levels.end - 1 {
            self.is_tied[self.workspace.variable_at(level) as usize] = is_tied;
        }
    }
}
